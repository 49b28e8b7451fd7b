"""Frames whose strengths, loads and sizes scatter about their means, drawn by Latin hypercube."""

import math
from dataclasses import dataclass, fields, replace

import numpy as np
from scipy.special import gammaincinv, ndtri

from quakesheet.errors import InputError, Problem
from quakesheet.structure.hinges import Hinge
from quakesheet.structure.materials import Materials
from quakesheet.structure.regular.building import Building
from quakesheet.structure.regular.members import Beam, Column, Members
from quakesheet.text import Text
from quakesheet.units import Array


@dataclass(frozen=True)
class Variation:
    """Coefficients of variation. The live load is gamma and the others normal, all independent.

    Each has one value in a storey, shared by all its members. In a steel frame `steel_strength` is that of
    the shapes, and `steel_area` the thickness of their plates.
    """

    concrete_strength: float = 0.17
    steel_strength: float = 0.096
    live_load: float = 0.30
    dead_load: float = 0.0
    """Of the slab and what it carries. The weight of beams and columns follows their sizes."""
    dimensions: float = 0.0
    cover: float = 0.0
    concrete_modulus: float = 0.0
    """Besides the scatter that it takes from √f'c."""
    steel_area: float = 0.0
    correlation: float = 0.5
    """Of a property between any two storeys. An assumption, not a measurement."""
    frames: int = 48
    """The least number. It is rounded up so that every record has as many."""
    seed: int = 1

    def __post_init__(self) -> None:
        wrong = [name for name in (*PROPERTIES, "correlation") if not 0 <= getattr(self, name) <= 1]
        if wrong or self.frames < 1 or self.seed < 0:
            raise InputError(
                Text(
                    "Give coefficients of variation and a correlation from 0 to 1, one frame or more, and a "
                    "seed of zero or more.",
                    "Dé coeficientes de variación y una correlación entre 0 y 1, uno o más marcos y una "
                    "semilla de cero o más.",
                )
            )


@dataclass(frozen=True)
class Factors:
    """One storey's properties over their means."""

    concrete_strength: float
    steel_strength: float
    live_load: float
    dead_load: float
    dimensions: float
    cover: float
    concrete_modulus: float
    steel_area: float


PROPERTIES = tuple(field.name for field in fields(Factors))


@dataclass(frozen=True)
class VariedFrame:
    building: Building
    members: Members
    materials: tuple[Materials, ...]
    """By storey. Strengths are still specified ones, which the model raises to their means."""


def draw_factors(variation: Variation, frames: int, storeys: int) -> list[tuple[Factors, ...]]:
    """By frame and storey. In every storey, each property falls once in each of `frames` equally likely strata."""
    random, rho = np.random.default_rng(variation.seed), variation.correlation
    drawn = []
    for name in PROPERTIES:
        strata = (np.arange(frames) + random.uniform(1e-9, 1 - 1e-9, frames)) / frames
        common, own = random.standard_normal((frames, 1)), random.standard_normal((frames, storeys))
        # The strata are dealt out in the order of correlated normal scores.
        ranks = (math.sqrt(rho) * common + math.sqrt(1 - rho) * own).argsort(axis=0).argsort(axis=0)
        drawn.append(_quantiles(name, getattr(variation, name), strata)[ranks])
    return [tuple(Factors(*storey) for storey in frame) for frame in np.stack(drawn, axis=-1).tolist()]


def _quantiles(name: str, variation: float, probabilities: Array) -> Array:
    if name == "live_load" and variation > 1e-6:
        shape = 1 / variation**2
        return np.asarray(gammaincinv(shape, probabilities) / shape)
    return np.asarray(1 + variation * ndtri(probabilities))


def vary(building: Building, members: Members, factors: tuple[Factors, ...]) -> VariedFrame:
    """Raises InputError for a draw that is no frame. A typed hinge's moments follow the steel's force."""
    base, slab = building.materials, building.slab_thickness * building.materials.unit_weight
    materials = tuple(
        replace(
            base,
            concrete_strength=base.concrete_strength * each.concrete_strength,
            steel_strength=base.steel_strength * each.steel_strength,
            modulus_factor=base.modulus_factor * each.concrete_modulus,
            cover=base.cover * each.cover,
            structural_strength=base.structural_strength * each.steel_strength,
        )
        for each in factors
    )
    storeys = tuple(
        replace(
            storey,
            dead_load=storey.dead_load + (each.dead_load - 1) * (slab + storey.dead_load),
            instantaneous_live_load=storey.instantaneous_live_load * each.live_load,
        )
        for storey, each in zip(building.storeys, factors, strict=True)
    )

    def levels(member: Beam | Column) -> range:
        return range(member.storeys[0], member.storeys[1] + 1)

    varied = Members(
        tuple(_beam(beam, n, factors[n - 1]) for beam in members.beams for n in levels(beam)),
        tuple(_column(column, n, factors[n - 1]) for column in members.columns for n in levels(column)),
        tuple(_beam(beam, n, factors[n - 1]) for beam in members.cross_beams for n in levels(beam)),
    )
    parts: tuple[Beam | Column, ...] = (*varied.beams, *varied.columns)
    coreless = any(min(m.width, m.depth) <= 2 * materials[m.storeys[0] - 1].cover for m in parts)
    shallow = any(beam.depth <= building.slab_thickness for beam in varied.beams)
    negative = any(getattr(each, name) <= 0 for each in factors for name in PROPERTIES)
    if negative or ((coreless or shallow) and not members.steel):
        text = Text(
            "A property was drawn at an impossible value. Lower its coefficient of variation.",
            "Una propiedad tomó un valor imposible. Reduzca su coeficiente de variación.",
        )
        raise InputError(Problem(text))
    return VariedFrame(replace(building, storeys=storeys), varied, materials)


def _beam(beam: Beam, storey: int, factors: Factors) -> Beam:
    return replace(
        beam,
        storeys=(storey, storey),
        width=beam.width * factors.dimensions,
        depth=beam.depth * factors.dimensions,
        top_steel=beam.top_steel and beam.top_steel * factors.steel_area,
        bottom_steel=beam.bottom_steel and beam.bottom_steel * factors.steel_area,
        hinge=beam.hinge and _hinge(beam.hinge, factors),
        shape=beam.shape and beam.shape.scaled(factors.dimensions, factors.steel_area),
    )


def _column(column: Column, storey: int, factors: Factors) -> Column:
    return replace(
        column,
        storeys=(storey, storey),
        width=column.width * factors.dimensions,
        depth=column.depth * factors.dimensions,
        steel=column.steel and column.steel * factors.steel_area,
        hinge=column.hinge and _hinge(column.hinge, factors),
        shape=column.shape and column.shape.scaled(factors.dimensions, factors.steel_area),
    )


def _hinge(hinge: Hinge, factors: Factors) -> Hinge:
    force = factors.steel_strength * factors.steel_area
    return replace(
        hinge, positive_moment=hinge.positive_moment * force, negative_moment=hinge.negative_moment * force
    )

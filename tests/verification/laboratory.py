"""Concrete columns of PEER's structural performance database, run through QuakeSheet's own section and hinge laws.

python tests/verification/laboratory.py DATA calibrate    fits each law to the calibration series
python tests/verification/laboratory.py DATA report       prints the manual's table, and draws its plots
"""

import csv
import math
import sys
import tempfile
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.signal import find_peaks

from quakesheet.analysis.compiled import lines
from quakesheet.analysis.compiled.compiling import compiled
from quakesheet.analysis.compiled.laws import respond
from quakesheet.analysis.compiled.packing import pack_springs
from quakesheet.structure import HingeOptions, Hoops, Materials, ModelOptions
from quakesheet.structure.hinges import end_springs
from quakesheet.structure.sections.concrete import ColumnSection
from quakesheet.structure.sections.empirical import RotationFit
from quakesheet.structure.sections.section import Placement

SEED = 1
# Whether P times the drift must be added to the force. Rigs with a tilting ram are left out, for want of its length.
LACKS_P_DELTA = {"Shear provided": True, "Feff provided": False, "Feff computed": False}
JITTER = 0.05
"""A reversal smaller than this share of the largest drift is the gauge's."""
QUANTITIES = ("strength", "stiffness", "energy", "last_strength", "drift_capacity")


@dataclass(frozen=True, eq=False)
class Specimen:
    """A cantilever, and the moments measured at its base."""

    name: str
    section: ColumnSection
    at: Placement
    drifts: np.ndarray
    moments: np.ndarray
    turns: np.ndarray
    """The steps at which the drift turns back."""

    @property
    def series(self):
        """The first author, whose name the table spells in two ways for one series."""
        return self.name.split()[0].strip(",").replace("Mugumura", "Muguruma")

    @property
    def last_peak(self):
        """The last turn at nine tenths or more of the largest drift."""
        sizes = np.abs(self.drifts[self.turns])
        return self.turns[sizes >= 0.9 * sizes.max()][-1]


class Measures(NamedTuple):
    strength: float
    stiffness: float
    """The secant at three quarters of the strength."""
    energy: float
    last_strength: float
    """At the last large peak, and taken as no less than a twentieth of the strength."""
    drift_capacity: float
    """The largest drift at which the moment is still 80 % of that direction's peak."""


def read_specimens(data):
    histories = np.loadtxt(data / "lab" / "column-histories.csv.gz", delimiter=",", skiprows=1)
    with (data / "lab" / "columns.csv").open(encoding="utf-8") as file:
        rows = [
            r for r in csv.DictReader(file) if r["FailureType"] == "Flexure" and r["P_Delta"] in LACKS_P_DELTA
        ]
    return [_specimen(row, histories[histories[:, 0] == int(row["id"])]) for row in rows if float(row["fyl"])]


def _specimen(row, history):
    def metres(name):
        return float(row[name]) / 1e3

    length, axial = metres("L_Inflection"), float(row["AxLoad"]) * 1e3
    cover = metres("cc_per") + metres("dtb_rcs") + metres("dlb") / 2
    materials = Materials(float(row["fpc"]) * 1e6, float(row["fyl"]) * 1e6, cover=cover)
    steel = math.pi / 4 * (4 * metres("dlb_c") ** 2 + (float(row["nlb"]) - 4) * metres("dlb") ** 2)
    hoops = Hoops(metres("dtb_rcs"), metres("s_rcs"), float(row["nsl"]))
    section = ColumnSection(metres("Width"), metres("Depth"), None, hoops, steel)
    drifts = history[:, 1] / 1e3 / metres("L_Measured")
    moments = (history[:, 2] * 1e3 + LACKS_P_DELTA[row["P_Delta"]] * axial * drifts) * length
    least = JITTER * np.abs(drifts).max()
    turns = np.sort(np.concatenate([find_peaks(sign * drifts, prominence=least)[0] for sign in (1, -1)]))
    for start, end in pairwise((0, *turns, drifts.size - 1)):
        onward = np.maximum if drifts[end] > drifts[start] else np.minimum
        leg = onward.accumulate(drifts[start:end])
        drifts[start:end] = np.clip(leg, *sorted(drifts[[start, end]]))
    return Specimen(row["Name"], section, Placement(materials, 2 * length, axial), drifts, moments, turns)


def split(specimens):
    """Those to calibrate on and those held out: whole series, half of them each, drawn at random."""
    series = sorted({each.series for each in specimens})
    chosen = set(np.random.default_rng(SEED).permutation(series)[: (len(series) + 1) // 2])
    return [s for s in specimens if s.series in chosen], [s for s in specimens if s.series not in chosen]


@compiled
def _bend(hinges, sides, flexibility, drifts, moments):
    """A spring in series with an elastic part. Newton's steps give way to elastic ones, which cannot cycle."""
    hinge = hinges[0]
    for step in range(drifts.size):
        rotation = hinge.rotation
        for iteration in range(60):
            moment, slope, _ = respond(hinge, sides, 0, rotation, False)
            gap = drifts[step] - rotation - flexibility * moment
            if abs(gap) < 1e-9:
                break
            rotation += gap / (1 + flexibility * (max(slope, 0.0) if 0 < iteration < 5 else hinge.stiffness))
        hinge.trial = rotation
        lines.accept_trial(hinge, sides, 0)
        moments[step] = hinge.moment


def predicted_moments(specimen, options, drifts, fit=None):
    """`fit` stands in for the product's rotation capacity while that is being calibrated."""
    section, at = specimen.section, replace(specimen.at, rotation_rule=options.hinges.rotation_rule)
    hinge = section.hinge(at)
    if fit:
        ratio = section.axial_ratio(at.axial, at.materials)
        capacity = fit.capacity(ratio, section.hoop_ratio, at.materials.concrete_strength)
        hinge = replace(hinge, positive_rotation=capacity, negative_rotation=capacity)
    share = options.column_rigidity or section.cracked_share(at)
    rigidity = section.rigidities(section.modulus(at.materials), share)[1]
    spring, _ = end_springs(hinge, rigidity, at.length, section.depth, options.hinges)
    moments = np.zeros_like(drifts)
    _bend(*pack_springs([spring]), at.length / (6 * rigidity) - 1 / spring.stiffness, drifts, moments)
    return moments


def _drift_capacity(drifts, moments):
    return np.mean([(s * drifts)[s * moments >= 0.8 * (s * moments).max()].max() for s in (1, -1)])


def _measures(specimen, drifts, moments):
    tested = moments[: specimen.drifts.size]
    strength, last = np.abs(tested).max(), specimen.last_peak
    first = np.argmax(np.abs(tested) >= 0.75 * strength)
    before = slice(first - 1, first + 1)
    secant = 0.75 * strength / abs(np.interp(0.75 * strength, np.abs(tested[before]), drifts[before]))
    left = max(tested[last] * np.sign(drifts[last]), strength / 20)
    energy = np.trapezoid(tested, specimen.drifts)
    return Measures(strength, secant, energy, left, _drift_capacity(drifts, moments))


def compare(specimen, options, fit=None):
    """Measured and predicted, and the root mean square of the moments' difference over the strength.

    The model goes on past the end of the test, in cycles that grow by a tenth, so that it always fails.
    """
    peaks = np.abs(specimen.drifts).max() * np.outer(1.1 ** np.arange(1, 16), (1, -1)).ravel()
    beyond = np.interp(
        np.arange(1, 25 * peaks.size + 1) / 25, range(peaks.size + 1), (specimen.drifts[-1], *peaks)
    )
    drifts = np.concatenate((specimen.drifts, beyond))
    moments = predicted_moments(specimen, options, drifts, fit)
    measured = _measures(specimen, specimen.drifts, specimen.moments)
    errors = (moments[: specimen.drifts.size] - specimen.moments)[1:] / measured.strength
    misfit = math.sqrt(np.average(errors**2, weights=np.abs(np.diff(specimen.drifts))))
    return measured, _measures(specimen, drifts, moments), misfit


def failed(measured):
    """Whether the test went on until a fifth of the strength was lost. If not, its drift capacity is a lower bound."""
    return measured.last_strength < 0.8 * measured.strength


def ratios(specimens, options, fit=None):
    """By quantity, measured over predicted. Drift capacities are of the columns that failed."""
    pairs = [compare(each, options, fit)[:2] for each in specimens]
    return {
        name: np.array([m[index] / p[index] for m, p in pairs if name != "drift_capacity" or failed(m)])
        for index, name in enumerate(QUANTITIES)
    }


def median_and_dispersion(values):
    return float(np.median(values)), float(np.std(np.log(values), ddof=1))


def loss(specimens, options, fit=None):
    """The mean of three errors, summed: in the loops, in the last strength, and in the drift capacity's logarithm."""
    total = 0.0
    for specimen in specimens:
        measured, predicted, misfit = compare(specimen, options, fit)
        short = math.log(measured.drift_capacity / predicted.drift_capacity)
        total += misfit + abs(measured.last_strength - predicted.last_strength) / measured.strength
        total += abs(short) if failed(measured) else max(short, 0.0)
    return total / len(specimens)


def calibrate(specimens, held, **start):
    """The options and the rotation capacity of least loss. Of the hinges `held`, those named in `start` are fitted."""

    def model(logs):
        values = np.exp(logs).tolist()
        hinges = replace(held, **dict(zip(start, values[4:], strict=True)))
        return ModelOptions.recommended(hinges=hinges), RotationFit(*values[:4])

    first = np.log([0.15, 0.13, 0.65, 0.57, *start.values()])
    simplex = np.vstack((first, first - 0.5 * np.eye(first.size)))
    settings = {"initial_simplex": simplex, "maxfev": 300, "xatol": 0.03, "fatol": 5e-4}
    best = minimize(lambda logs: loss(specimens, *model(logs)), first, method="Nelder-Mead", options=settings)
    return model(best.x)


def calibrations(specimens):
    """Each law with its own best values. The recommended one keeps its energy ratio: see docs/verification.md."""
    hinges = HingeOptions("peak_oriented", rotation_rule="tests")
    for name, law, start in (
        ("peak-oriented", "peak_oriented", {}),
        ("peak-oriented, energy ratio free", "peak_oriented", {"energy_ratio": 30.0}),
        ("Takeda", "takeda", {"cyclic_damage": 0.02}),
        ("bilinear", "bilinear", {}),
    ):
        yield name, *calibrate(specimens, replace(hinges, law=law), softening_ratio=2.0, **start)


def print_row(name, specimens, options, fit=None):
    found = ratios(specimens, options, fit)
    cells = ("{:.2f} ({:.2f})".format(*median_and_dispersion(values)) for values in found.values())
    print("|", " | ".join((name, *cells, f"{loss(specimens, options, fit):.2f}")), "|", flush=True)


def draw(held_out, folder):
    from matplotlib.figure import Figure

    models = {
        "Published": (ModelOptions(), "tab:orange"),
        "Recommended": (ModelOptions.recommended(), "tab:blue"),
    }
    figure = Figure((12, 3.2), layout="constrained")
    found = {name: ratios(held_out, options) for name, (options, _) in models.items()}
    for axes, quantity in zip(figure.subplots(1, len(QUANTITIES), sharey=True), QUANTITIES, strict=True):
        for name, (_, colour) in models.items():
            values = np.sort(found[name][quantity])
            axes.plot(
                100 * (np.arange(values.size) + 0.5) / values.size, values, ".", color=colour, label=name
            )
        axes.axhline(1, color="black", linewidth=0.8)
        axes.set(yscale="log", title=quantity.replace("_", " ").capitalize(), xlabel="Held-out columns (%)")
    ticks = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20)
    figure.axes[0].set_yticks(ticks, map(str, ticks))
    figure.axes[0].set_ylabel("Measured over predicted")
    figure.axes[0].legend()
    figure.savefig(folder / "column-ratios.png", dpi=90)

    ranked = sorted(held_out, key=lambda each: compare(each, ModelOptions.recommended())[2])
    figure = Figure((12, 6), layout="constrained")
    for row, (name, (options, colour)) in zip(
        figure.subplots(2, 3, sharey="col"), models.items(), strict=True
    ):
        for axes, share in zip(row, (0.1, 0.5, 0.9), strict=True):
            column = ranked[int(share * len(ranked))]
            moments = predicted_moments(column, options, column.drifts)
            axes.plot(
                100 * column.drifts, column.moments / 1e3, color="0.55", linewidth=0.8, label="Measured"
            )
            axes.plot(100 * column.drifts, moments / 1e3, color=colour, linewidth=0.8, label=name)
            axes.set(title=column.name, xlabel="Drift (%)", ylabel="Moment (kN·m)")
        row[0].legend()
    # The measured loops are the database's own, so they stay out of the project.
    figure.savefig(Path(tempfile.gettempdir()) / "column-loops.png", dpi=90)


def main(data, task):
    used, held_out = split(read_specimens(Path(data)))
    if task == "calibrate":
        for name, options, fit in calibrations(used):
            print(options.hinges, fit, f"loss {loss(used, options, fit):.2f}")
            print_row(name, held_out, options, fit)
        return
    print_row("Published, held out", held_out, ModelOptions())
    print_row("Recommended, held out", held_out, ModelOptions.recommended())
    print_row("Recommended, calibration series", used, ModelOptions.recommended())
    draw(held_out, Path(__file__).parents[2] / "docs" / "images")


if __name__ == "__main__":
    main(*sys.argv[1:])

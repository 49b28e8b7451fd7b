"""The linked plane frames against a space frame of the same building, with cross beams and rigid floors.

The space frame takes only its loads and Rayleigh's coefficients from the product. It has every column and
beam, P-Delta in the columns themselves, and ordinary elements.
"""

import itertools
import math

import numpy as np
import pytest

import frames
from quakesheet.analysis.opensees import library
from quakesheet.analysis.pushover import find_modes
from quakesheet.structure import ModelOptions
from quakesheet.units import KGF_CM2, G

STOREYS, BAYS, HEIGHT, SPAN = 2, 2, 3.5, 6.0
MODULUS = 14000 * math.sqrt(268) * KGF_CM2
UPRIGHT, LEVEL, STIFF = 1, 2, 1
COLUMN, BEAM = (0.4, 0.4, 1.0), (0.3, 0.5, 0.5)
"""Width, depth, and share of the gross rigidity."""


class SpaceFrame:
    """x lies along the shaking and z is up."""

    def __init__(self, model):
        self.ops = ops = library.load()
        self.tags = itertools.count(10)
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("PDelta", UPRIGHT, 1.0, 0.0, 0.0)
        ops.geomTransf("Linear", LEVEL, 0.0, 0.0, 1.0)
        ops.uniaxialMaterial("Elastic", STIFF, 1e13)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        gravity = ModelOptions().gravity(frames.building(STOREYS, BAYS, BAYS), frames.by_hinges(STOREYS))
        plan = list(itertools.product(range(BAYS + 1), repeat=2))
        below = {(i, j): self.node((i * SPAN, j * SPAN, 0.0)) for i, j in plan}
        for node in below.values():
            ops.fix(node, *[1] * 6)
        self.floors = []
        for storey in range(1, STOREYS + 1):
            joints = {(i, j): self.node((i * SPAN, j * SPAN, storey * HEIGHT)) for i, j in plan}
            weight = 0.0
            for (i, j), joint in joints.items():
                frame, line = ("interior" if j % BAYS else "exterior"), ("inner" if i % BAYS else "outer")
                weight += (load := gravity.on_joint(storey, frame, line))
                ops.load(joint, 0.0, 0.0, -load, 0.0, 0.0, 0.0)
                # The eigenvalue solver needs more masses than modes.
                ops.mass(joint, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0)
                self.member(below[i, j], joint, COLUMN, frames.COLUMN_HINGE, (0.25 * (storey > 1), 0.25))
                if i:
                    ends = joints[i - 1, j], joint
                    self.member(*ends, BEAM, frames.BEAM_HINGE, (0.2, 0.2), gravity.on_beam(storey, frame))
                if j:
                    self.elastic(joints[i, j - 1], joint, BEAM)
            self.floors.append(floor := self.node((BAYS * SPAN / 2, BAYS * SPAN / 2, storey * HEIGHT)))
            ops.fix(floor, 0, 0, 1, 1, 1, 0)
            ops.mass(floor, weight / G, 0.0, 0.0, 0.0, 0.0, 0.0)
            ops.rigidDiaphragm(3, floor, *joints.values())
            below = joints
        self.solver()
        ops.integrator("LoadControl", 0.5)
        ops.analysis("Static")
        assert ops.analyze(2) == 0
        ops.loadConst("-time", 0.0)
        ops.rayleigh(model.mass_damping, 0.0, model.stiffness_damping, 0.0)

    def solver(self):
        self.ops.wipeAnalysis()
        self.ops.constraints("Transformation")
        self.ops.numberer("RCM")
        self.ops.system("UmfPack")
        self.ops.test("NormDispIncr", 1e-6, 30)
        self.ops.algorithm("KrylovNewton")

    def node(self, place):
        self.ops.node(tag := next(self.tags), *map(float, place))
        return tag

    def elastic(self, start, end, section, stiffer=1.0):
        width, depth, share = section
        area, strong, weak = width * depth, width * depth**3 / 12, depth * width**3 / 12
        torsion = depth * width**3 * (1 / 3 - 0.2 * width / depth)
        properties = (area, MODULUS, MODULUS / 2.4, torsion, stiffer * share * strong, stiffer * share * weak)
        axes = LEVEL if section is BEAM else UPRIGHT
        self.ops.element("elasticBeamColumn", tag := next(self.tags), start, end, *properties, axes)
        return tag

    def member(self, start, end, section, hinge, zones, load=0.0):
        """Joint zone, hinge, rigid length, elastic length, and the same again in reverse."""
        ops, (width, depth, share) = self.ops, section
        origin, target = np.array(ops.nodeCoord(start)), np.array(ops.nodeCoord(end))
        whole = np.linalg.norm(target - origin)
        axis, length = (target - origin) / whole, whole - sum(zones)
        rigidity = share * MODULUS * width * depth**3 / 12
        spring = depth / 2 / rigidity
        # The elastic length leaves the member its true flexibility in both single and double curvature.
        single, double = length / (2 * rigidity) - spring, length / (6 * rigidity) - spring
        middle = length * math.sqrt(3 * double / single)
        rigid = (length - middle) / 2
        inner = []
        for joint, place, zone, sign in ((start, origin, zones[0], 1), (end, target, zones[1], -1)):
            face = place + sign * zone * axis
            outside, inside = self.node(face) if zone else joint, self.node(face)
            inner.append(self.node(face + sign * rigid * axis))
            if zone:
                self.elastic(*(joint, outside)[::sign], section, 1e3)
            # Either way round, a positive turn about y hogs a beam.
            materials = (*[STIFF] * 4, self.takeda(hinge, spring), STIFF)
            pair = (outside, inside)[::sign]
            ops.element("zeroLength", next(self.tags), *pair, "-mat", *materials, "-dir", *range(1, 7))
            self.spread(self.elastic(*(inside, inner[-1])[::sign], section, 1e3), load)
            ops.load(joint, 0.0, 0.0, load * length / 2, 0.0, 0.0, 0.0)
        self.spread(self.elastic(*inner, section, middle / (2 * single) / rigidity), load)

    def spread(self, element, load):
        if load:
            self.ops.eleLoad("-ele", element, "-type", "-beamUniform", 0.0, -load)

    def takeda(self, hinge, flexibility):
        envelope = []
        for sign, moment, capacity in (
            (1, hinge.negative_moment, hinge.negative_rotation),
            (-1, hinge.positive_moment, hinge.positive_rotation),
        ):
            peak = moment + capacity / flexibility * 0.012 / (1 - 0.012)
            turn = peak * flexibility + capacity
            envelope += [
                sign * x for x in (moment, moment * flexibility, peak, turn, moment / 5, turn + capacity)
            ]
        self.ops.uniaxialMaterial("Hysteretic", tag := next(self.tags), *envelope, 1.0, 1.0, 0.0, 0.02, 0.3)
        return tag

    def peak_drifts(self, dt, accelerations):
        ops = self.ops
        ops.timeSeries("Path", 2, "-dt", dt, "-values", *accelerations)
        ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
        self.solver()
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        sways = []
        for _ in accelerations[1:]:
            assert ops.analyze(1, dt) == 0 or ops.analyze(10, dt / 10) == 0
            sways.append([0.0, *(ops.nodeDisp(floor, 1) for floor in self.floors)])
        return np.abs(np.diff(sways)).max(axis=0) / HEIGHT


@pytest.fixture(scope="module")
def model():
    return frames.model(STOREYS, BAYS, BAYS)


def test_periods(model):
    space = 2 * np.pi / np.sqrt(SpaceFrame(model).ops.eigen(STOREYS))
    plane = frames.drive(find_modes(model)).periods
    assert plane == pytest.approx(space, rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(("intensity", "drifts"), [(0.15, (0.001, 0.003)), (2.0, (0.015, 0.05))])
def test_drifts(model, intensity, drifts):
    shaking = frames.shaking(model, frames.record(seconds=2.0, dt=0.02), period_error=0.005)
    ground = intensity / shaking.intensity * shaking.excitation.acceleration
    space = SpaceFrame(model).peak_drifts(shaking.excitation.dt, ground.tolist())
    plane = frames.drive(shaking.run(intensity, "opensees"))
    assert drifts[0] < space.max() < drifts[1]
    assert plane.storey_drifts == pytest.approx(space, rel=0.05)

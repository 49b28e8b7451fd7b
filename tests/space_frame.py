"""A second opinion on a design: an elastic three-dimensional OpenSees model and the code's rules, written apart.

Of the product it uses only the descriptions of the building and its members. Units are kgf and cm.
"""

import itertools
from functools import cache

import numpy as np

from quakesheet.analysis.opensees.library import load

GRAVITY = 980.665
KGF_CM2 = 98066.5
POINTS = (np.arange(24) + 0.5) / 24


class SpaceFrame:
    """Rigid floors and joint zones. Beams carry the true triangles and trapezia of a two-way slab."""

    def __init__(self, building, members, beam_share, column_share):
        self.building, self.n = building, len(building.storeys)
        self.bays = building.bays, building.cross_bays
        self.spans = 100.0 * building.bay_width, 100.0 * building.cross_bay_width
        self.heights = 100.0 * np.array(building.heights)
        self.slab = 100 * building.slab_thickness
        self.grid = list(itertools.product(range(self.bays[0] + 1), range(self.bays[1] + 1)))
        self.columns, self.beams = {}, {}
        for level, (i, j) in itertools.product(range(1, self.n + 1), self.grid):
            end_x, end_y = i in (0, self.bays[0]), j in (0, self.bays[1])
            frame = "exterior" if end_y else "interior"
            self.columns[level, i, j] = members.column(level, frame, "outer" if end_x else "inner")
            if i < self.bays[0]:
                self.beams[level, i, j, 0] = members.beam(level, frame)
            if j < self.bays[1]:
                self.beams[level, i, j, 1] = members.cross_beam(level, "exterior" if end_x else "interior")
        self.tags = {key: tag for tag, key in enumerate((*self.columns, *self.beams), 1)}
        self.ops = load()
        self._build(beam_share, column_share)

    def node(self, level, i, j):
        return 10_000 * level + 100 * i + j + 1

    def master(self, level):
        return 10_000 * level + 9999

    def clear_span(self, key):
        return self.spans[key[3]] - 100 * self.columns[key[:3]].depth

    def beams_at(self, level, i, j, axis):
        keys = (level, i, j, axis), (level, i - (axis == 0), j - (axis == 1), axis)
        return [self.beams[key] for key in keys if key in self.beams]

    def zone(self, level, i, j, axis):
        return max((50 * beam.depth for beam in self.beams_at(level, i, j, axis)), default=0.0)

    def _build(self, beam_share, column_share):
        ops = self.ops
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        modulus = 14000 * np.sqrt(self.building.materials.concrete_strength / KGF_CM2)
        for level, z in enumerate([0.0, *np.cumsum(self.heights)]):
            nodes = [self.node(level, i, j) for i, j in self.grid]
            for node, (i, j) in zip(nodes, self.grid, strict=True):
                ops.node(node, i * self.spans[0], j * self.spans[1], z)
                if not level:
                    ops.fix(node, 1, 1, 1, 1, 1, 1)
            if level:
                ops.node(self.master(level), *(np.multiply(self.bays, self.spans) / 2), z)
                ops.fix(self.master(level), 0, 0, 1, 1, 1, 0)
                ops.rigidDiaphragm(3, self.master(level), *nodes)
        self.column_tags = {}
        for key, column in self.columns.items():
            level, i, j = key
            side = 100 * column.depth
            # A joint is as deep as the beams of each direction, so each direction has its own element.
            for axis in (0, 1):
                tag = self.tags[key] + 100_000 * axis
                zones = self.zone(level - 1, i, j, axis), self.zone(level, i, j, axis)
                ops.geomTransf(
                    "Linear", tag, 1 - axis, axis, 0, "-jntOffset", 0, 0, zones[0], 0, 0, -zones[1]
                )
                ends = self.node(level - 1, i, j), self.node(*key)
                inertia = column_share * side**4 / 12
                ops.element(
                    "elasticBeamColumn", tag, *ends, side**2 / 2, modulus, 1.0, 1.0, inertia, 1.0, tag
                )
        for key, beam in self.beams.items():
            (level, i, j, axis), tag = key, self.tags[key]
            face = 50 * self.columns[level, i, j].depth * np.eye(3)[axis]
            ops.geomTransf("Linear", tag, 0, 0, 1, "-jntOffset", *face, *-face)
            ends = self.node(level, i, j), self.node(level, i + 1 - axis, j + axis)
            inertia = beam_share * 1e8 * beam.width * beam.depth**3 / 12
            ops.element("elasticBeamColumn", tag, *ends, 1.0, modulus, 1.0, 1.0, inertia, 1.0, tag)
        ops.timeSeries("Constant", 1)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def _solve(self):
        """Floor movements (x, y, twist); beams' sagging at both faces; columns' P and end moments by axis."""
        ops = self.ops
        assert ops.analyze(1) == 0
        floors = np.array([ops.nodeDisp(self.master(level)) for level in range(1, self.n + 1)])[:, [0, 1, 5]]
        beams = np.array([ops.eleResponse(self.tags[key], "localForce") for key in self.beams])
        x, y = (
            np.array([ops.eleResponse(self.tags[key] + shift, "localForce") for key in self.columns])
            for shift in (0, 100_000)
        )
        ops.remove("loadPattern", 1)
        columns = np.column_stack((x[:, 0] + y[:, 0], x[:, [4, 10]], y[:, [4, 10]]))
        return floors, beams[:, [4, 10]] * [1, -1], columns

    def unit_loads(self, freedom):
        """The responses to a unit load on each floor in turn: 0 and 1 push, and 5 twists."""
        found = []
        for level in range(1, self.n + 1):
            self.ops.pattern("Plain", 1, 1)
            self.ops.load(self.master(level), *np.eye(6)[freedom])
            found.append(self._solve())
        return [np.array(each) for each in zip(*found, strict=True)]

    def gravity(self, dead_factor, live_factor, live):
        """Floor weights, the load at POINTS of each beam, and the beams' and columns' forces."""
        ops, weights, on_beams = self.ops, np.zeros(self.n), []
        concrete = dead_factor * 2.4e-3
        per_area = [
            concrete * self.slab + (dead_factor * s.dead_load + live_factor * getattr(s, live)) / KGF_CM2
            for s in self.building.storeys
        ]
        on_joints = dict.fromkeys(self.columns, 0.0)
        for (level, i, j), column in self.columns.items():
            area = np.prod(self.spans) / (1 + (i in (0, self.bays[0]))) / (1 + (j in (0, self.bays[1])))
            half = concrete * (100 * column.depth) ** 2 * (self.heights[level - 1] - self.slab) / 2
            on_joints[level, i, j] += per_area[level - 1] * area + half
            if level > 1:
                on_joints[level - 1, i, j] += half
        ops.pattern("Plain", 1, 1)
        for key, beam in self.beams.items():
            (level, i, j, axis), clear = key, self.clear_span(key)
            x = (self.spans[axis] - clear) / 2 + POINTS * clear
            panels = 1 if (j, i)[axis] in (0, self.bays[1 - axis]) else 2
            reach = np.minimum(np.minimum(x, self.spans[axis] - x), min(self.spans) / 2)
            slab = per_area[level - 1] * panels * reach * clear / POINTS.size
            loads = slab + concrete * 100 * beam.width * (100 * beam.depth - self.slab) * clear / POINTS.size
            for at, force in zip(POINTS, loads, strict=True):
                ops.eleLoad("-ele", self.tags[key], "-type", "-beamPoint", 0.0, -force, at)
            for end in ((level, i, j), (level, i + 1 - axis, j + axis)):
                on_joints[end] -= slab.sum() / 2
            weights[level - 1] += loads.sum()
            on_beams.append(loads)
        for key, force in on_joints.items():
            ops.load(self.node(*key), 0, 0, -force, 0, 0, 0)
            weights[key[0] - 1] += force
        return weights, np.array(on_beams), *self._solve()[1:]


def earthquake(frame, weights, axis, ordinate, code):
    """The period, then magnitudes under shaking along one axis: edge drifts by axis, beam and column forces."""
    pushed, twisted = frame.unit_loads(axis), frame.unit_loads(5)
    root = np.sqrt(weights / GRAVITY)
    values, vectors = np.linalg.eigh(pushed[0][:, :, axis] * np.outer(root, root))
    periods, shapes = 2 * np.pi * np.sqrt(values), vectors.T / root
    forces = np.array(
        [
            ordinate(t, axis) * weights * shape * (weights @ shape) / (weights @ shape**2)
            for t, shape in zip(periods, shapes, strict=True)
        ]
    )
    shears = np.linalg.norm(np.cumsum(forces[:, ::-1], axis=1)[:, ::-1], axis=0)
    widths = np.multiply(frame.bays, frame.spans)[::-1]
    in_storeys = code.get("eccentricities", 0.1) * widths[axis] * shears
    torques = in_storeys - np.append(in_storeys[1:], 0)

    def parts(push, twist):
        return np.linalg.norm(np.tensordot(forces, push, 1), axis=0), np.abs(np.tensordot(torques, twist, 1))

    sway, twist = parts(*(np.diff(each[0], axis=1, prepend=0) for each in (pushed, twisted)))
    drifts = (sway[:, :2] + twist[:, 2:] * widths / 2) / frame.heights[:, None]
    scale = max(1, code["least_shear"](periods[-1]) * weights.sum() / shears[0])
    return periods[-1], drifts, *(scale * sum(parts(pushed[k], twisted[k])) for k in (1, 2))


def beam_strength(beam, steel, fc, fy, block=0.68):
    b, d, block = 100 * beam.width, 100 * beam.depth - 5, block * fc
    q = 1e4 * steel / (b * d) * fy / block
    return b * d**2 * block * q * (1 - q / 2)


@cache
def _surface(side, steel, fc, fy, block, resistance):
    """FR times P, Mx and My, by the angle and depth of the neutral axis, for 12 bars round the sides."""
    cells = ((np.arange(40) + 0.5) / 40 - 0.5) * side
    concrete = np.array(list(itertools.product(cells, cells)))
    rows = np.linspace(5 - side / 2, side / 2 - 5, 4)
    bars = np.array([(rows[i], rows[j]) for i in range(4) for j in range(4) if {i, j} & {0, 3}])
    neutral = np.geomspace(0.01, 5, 90)[:, None] * side
    surface = []
    for angle in np.linspace(0, np.pi / 2, 11):
        towards = np.array([np.cos(angle), np.sin(angle)])
        top = side / 2 * towards.sum()
        inside = np.clip((0.85 * neutral - (top - concrete @ towards)) / (side / 40) + 0.5, 0, 1)
        in_bars = np.clip(6000 * (1 - (top - bars @ towards) / neutral), -fy, fy) * steel / 12
        forces = np.hstack((inside * block * fc * (side / 40) ** 2, in_bars))
        if resistance:
            forces *= resistance(0.003 * ((top - (bars @ towards).min()) / neutral - 1) - fy / 2e6)
        surface.append(np.column_stack((forces.sum(axis=1), forces @ np.vstack((concrete, bars)))))
    return np.array(surface)


def column_strength(column, fc, fy, axial, towards=0.0, block=0.68, resistance=None):
    """The resultant moment at this angle from a principal axis. `resistance` gives FR from εt − εy."""
    surface = _surface(100 * column.depth, 1e4 * column.steel, fc, fy, block, resistance)
    x, y = (np.array([np.interp(axial, s[:, 0], s[:, k], 0, 0) for s in surface]) for k in (1, 2))
    return max(1e-9, np.interp(towards, np.arctan2(y, x), np.hypot(x, y)))


def recheck(building, members, factors, code):
    """The periods, and the worst demand over capacity of each check. `code` holds the test's own values."""
    frame = SpaceFrame(building, members, *code["rigidities"])
    fc, fy = building.materials.concrete_strength / KGF_CM2, building.materials.steel_strength / KGF_CM2
    weights = frame.gravity(1, 1, "instantaneous_live_load")[0]
    heavy = frame.gravity(*code["gravity"], "maximum_live_load")[1:]
    lasting = frame.gravity(*factors[:2], "instantaneous_live_load")[1:]
    x, y = (earthquake(frame, weights, axis, code["ordinate"], code) for axis in (0, 1))
    on_beams, on_columns = (np.array([x[k] + 0.3 * y[k], 0.3 * x[k] + y[k]]) for k in (2, 3))
    periods, uses = (x[0], y[0]), {}
    block, resistance = code.get("block", 0.68), code.get("resistance", _confined)

    def note(check, use):
        uses[check] = max(uses.get(check, 0.0), float(np.max(use)))

    for ordinate, allowed in code.get("levels") or [(code["ordinate"], code["allowed_drift"])]:
        along, across = (earthquake(frame, weights, axis, ordinate, code)[1] for axis in (0, 1))
        drifts = np.array([along + 0.3 * across, 0.3 * along + across])
        for axis in (0, 1):
            note("drift", drifts[:, :, axis] / allowed(periods[axis], axis))
    for row, (key, beam) in enumerate(frame.beams.items()):
        sway = factors[2] * on_beams[:, row].max(axis=0) * [1, -1]
        cases = [(heavy[0][row], heavy[1][row])] + [
            (lasting[0][row], lasting[1][row] + s * sway) for s in (1, -1)
        ]
        _check_beam(beam, frame.clear_span(key), cases, fc, fy, block, note)
    for row, (key, column) in enumerate(frame.columns.items()):
        steady, quakes = lasting[2][row], factors[2] * on_columns[:, row]
        cases = [(heavy[2][row][0], np.abs(heavy[2][row][1:]))]
        cases += [(steady[0] + s * q[0], np.abs(steady[1:]) + q[1:]) for q in quakes for s in (1, -1)]
        _check_column(column, cases, fc, fy, block, resistance, note)
        level, i, j = key
        for axis in (0, 1):
            length = frame.heights[level - 1] - frame.zone(level - 1, i, j, axis) - frame.zone(*key, axis)
            shear = max(moments[2 * axis : 2 * axis + 2].sum() for _, moments in cases) / length
            note("column shear", shear / _shear_strength(column, column.steel / 3, fc, fy))
    _check_joints(frame, lasting[2][:, 0], factors[2] * on_columns[:, :, 0].max(axis=0), fc, fy, block, note)
    frame.ops.wipe()
    return periods, uses


def _confined(strain_past_yield):
    return 0.8


def _shear_strength(member, tension_steel, fc, fy):
    b, d = 100 * member.width, 100 * member.depth - 5
    p, hoops = 1e4 * tension_steel / (b * d), member.hoops
    concrete = b * d * (0.2 + 20 * p if p < 0.015 else 0.5) * np.sqrt(0.8 * fc)
    return 0.8 * (concrete + hoops.legs * np.pi * (50 * hoops.diameter) ** 2 * fy * d / (100 * hoops.spacing))


def _check_beam(beam, clear, cases, fc, fy, block, note):
    steel = np.array([beam.top_steel, beam.bottom_steel])
    hogging, sagging = beam_strength(beam, steel, fc, fy, block)
    x = np.linspace(0, 1, 41)
    lever = np.minimum(np.outer(x, 1 - POINTS), np.outer(1 - x, POINTS)) * clear
    for loads, (left, right) in cases:
        moments = left * (1 - x) + right * x + lever @ loads
        note("hogging", -moments / (0.9 * hogging))
        note("sagging", moments / (0.9 * sagging))
    shear = beam_strength(beam, steel, fc, 1.25 * fy, block).sum() / clear + cases[1][0].sum() / 2
    note("beam shear", shear / _shear_strength(beam, steel.min(), fc, fy))
    d = 100 * beam.depth - 5
    ratios, balanced = 1e4 * steel / (100 * beam.width * d), block * fc / fy * 6000 * 0.85 / (fy + 6000)
    limits = (*(0.7 * np.sqrt(fc) / fy / ratios), *(ratios / min(0.75 * balanced, 0.025)))
    note("detailing", (*limits, hogging / 2 / sagging, 0.25 / beam.width, 4 * d / clear, _spacing(beam)))


def _check_column(column, cases, fc, fy, block, resistance, note):
    area = (100 * column.depth) ** 2
    for axial, moments in cases:
        for mx, my in (moments[[0, 2]], moments[[1, 3]]):
            strength = column_strength(column, fc, fy, axial, np.arctan2(my, mx), block, resistance)
            note("biaxial bending", np.hypot(mx, my) / strength)
        note("axial load", axial / (0.5 * fc * area))
    ratio = 1e4 * column.steel / area
    note("detailing", (0.01 / ratio, ratio / 0.04, 0.3 / column.depth, _spacing(column)))


def _spacing(member):
    return member.hoops.spacing / min((member.depth - 0.05) / 4, 24 * member.hoops.diameter, 0.3)


def _check_joints(frame, steady, swing, fc, fy, block, note):
    weakest = {
        key: min(
            column_strength(column, fc, fy, steady[row] + sign * swing[row], block=block) for sign in (1, -1)
        )
        for row, (key, column) in enumerate(frame.columns.items())
    }
    for (level, i, j), axis in itertools.product(frame.columns, (0, 1)):
        if level < frame.n:
            beams = frame.beams_at(level, i, j, axis)
            both = beam_strength(
                beams[0], np.array([beams[0].top_steel, beams[0].bottom_steel]), fc, fy, block
            )
            moment = both.sum() if len(beams) == 2 else both.max()
            note("strong columns", 1.5 * moment / (weakest[level, i, j] + weakest[level + 1, i, j]))

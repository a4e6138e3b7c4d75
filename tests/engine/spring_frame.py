"""A plane frame by the stiffness method, written apart from the product. Forces in kN and lengths in m.

Each node is a rigid plate. Each piece has freedoms of its own there, and springs tie the two together.
"""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

HELD = {"none": (), "pin": (0, 1), "roller": (1,), "side_roller": (0,)}


class Loads(NamedTuple):
    at_nodes: dict  # node: (Fx, Fy)
    between: dict  # member: [(distance from its start, (Fx, Fy))]
    lines: dict  # member: downward load for each metre
    plates: dict  # node: the weight of its joint


def joint_weights(result):
    """Plates and bolts, with 4d of shank for a head and nut. Half of a splice weighs on each end of its member."""
    members, weights = {one.id: one for one in result.members}, defaultdict(float)
    nodes = {node.id for node in result.nodes}
    for joint in result.joints:
        member, d = members[joint.member], joint.diameter_mm
        bolts = joint.bolts * np.pi * d**2 / 4 * (member.thickness_mm + 2 * joint.plate_mm + 4 * d)
        home = joint.node if joint.node in nodes else member.start if joint.id.endswith("a") else member.end
        weights[home] += (2 * joint.plate_mm * joint.plate_area_mm2 + bolts) * 7850e-11
    return dict(weights)


def loads_of(result, name):
    """The loads that a case lists. Those at the nodes are what is left of the lumped loads without the others."""
    case = result.cases[name]
    plates = joint_weights(result) if name == "self_weight" else {}
    at_nodes = {node: np.add(load, (0, plates.get(node, 0))) for node, load in case.loads_kN.items()}
    between = {member: [(one.at_m, one.force_kN) for one in own] for member, own in case.span_loads.items()}
    for member in result.members:
        whole = (0, -case.line_loads_kN_m.get(member.id, 0) * member.length_m)
        for at, force in [(member.length_m / 2, whole), *between.get(member.id, ())]:
            at_nodes[member.start] -= np.multiply(force, 1 - at / member.length_m)
            at_nodes[member.end] -= np.multiply(force, at / member.length_m)
    return Loads(at_nodes=at_nodes, between=between, lines=dict(case.line_loads_kN_m), plates=plates)


def turned(axis):
    return np.array([-axis[1], axis[0]])


class Bar:
    """A member, or its part between splices. Its own y is a quarter turn anticlockwise from its x."""

    def __init__(self, member, axis, begin, end, freedoms, modulus_MPa):
        self.member, self.begin, self.length, self.freedoms = member, begin, end - begin, freedoms
        self.axes = np.array([axis, turned(axis)])
        self.sagging = -1 if axis[0] < -1e-9 else 1
        self.ei = modulus_MPa * member.thickness_mm * member.height_mm**3 / 12 / 1e9
        ea, n = modulus_MPa * member.thickness_mm * member.height_mm / 1e3, self.length
        self.rotation = np.kron(np.eye(2), [[*self.axes[0], 0], [*self.axes[1], 0], [0, 0, 1]])
        self.stiffness = np.zeros((6, 6))
        self.stiffness[np.ix_([0, 3], [0, 3])] = ea / n * np.array([[1, -1], [-1, 1]])
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        self.stiffness[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = self.ei / n**3 * bending * np.outer(*[[1, n, 1, n]] * 2)

    def own_loads(self, loads):
        points = [(at - self.begin, self.axes @ force) for at, force in loads.between.get(self.member.id, ())]
        line = self.axes @ (0, -loads.lines.get(self.member.id, 0))
        return [(at, force) for at, force in points if 0 < at <= self.length], line

    def equivalent_loads(self, loads):
        n, (points, (wx, wy)) = self.length, self.own_loads(loads)
        total = np.array([wx * n / 2, wy * n / 2, wy * n**2 / 12, wx * n / 2, wy * n / 2, -wy * n**2 / 12])
        for at, (px, py) in points:
            a, b = at / n, 1 - at / n
            total[:3] += px * b, py * b**2 * (1 + 2 * a), py * n * a * b**2
            total[3:] += px * a, py * a**2 * (1 + 2 * b), -py * n * a**2 * b
        return total

    def along(self, loads, moved, at):
        """N, V, M and the movement square to the bar, at distances from the member's start."""
        x, own = np.asarray(at) - self.begin, self.rotation @ moved[self.freedoms]
        fx, fy, couple = (self.stiffness @ own - self.equivalent_loads(loads))[:3]
        points, (wx, wy) = self.own_loads(loads)
        axial, shear, moment = -wx * x, wy * x, wy * x**2 / 2 - couple
        curved = wy * x**4 / 24 - couple * x**2 / 2
        for place, (px, py) in [(-1e-15, (fx, fy)), *points]:
            past = np.maximum(x - place, 0)
            axial, shear = axial - px * (past > 0), shear + py * (past > 0)
            moment, curved = moment + py * past, curved + py * past**3 / 6
        return np.array([axial, shear, moment * self.sagging, own[1] + own[2] * x + curved / self.ei])


class SpringFrame:
    """`bolt_stiffness` gives a joint's kN/m for each bolt. `slips` and `turns` say which springs it is used for."""

    def __init__(self, result, bolt_stiffness=None, slips=False, turns=False):
        self.result, self.members = result, {one.id: one for one in result.members}
        self.places = {node.id: np.array([node.x_m, node.y_m]) for node in result.nodes}
        self._numbers, self._rows, self._flexibilities, self.ties = {}, [], [], {}
        self._piece = {member: piece for piece in result.pieces for member in piece}
        self._joints, self._joints_at = {one.id: one for one in result.joints}, defaultdict(list)
        for joint in result.joints:
            self._joints_at[joint.node].append(joint)
        self._bolt_stiffness, self._slips, self._turns = bolt_stiffness, slips, turns
        self.bars_of = {member.id: list(self._bars(member)) for member in result.members}
        self.bars = [bar for own in self.bars_of.values() for bar in own]
        for node in result.nodes:
            self._join(node)
        self._supports = {
            (node.id, axis): self._hold(node, axis) for node in result.nodes for axis in HELD[node.support]
        }

    def _freedoms(self, *key):
        return 3 * self._numbers.setdefault(key, len(self._numbers)) + np.arange(3)

    def _axis(self, member, node):
        """From the node into the member."""
        far = member.end if node == member.start else member.start
        return (self.places[far] - self.places[node]) / member.length_m

    def _constrain(self, terms, flexibility):
        self._rows.append(terms)
        self._flexibilities.append(flexibility)
        return len(self._rows) - 1

    def _bars(self, member):
        splices = list(dict.fromkeys(one.node for one in self.result.joints if one.node.startswith(f"{member.id}/")))
        axis, piece = self._axis(member, member.start), self._piece[member.id]
        ends = [self._freedoms(member.start, piece)]
        for splice in splices:
            for side, sense in (("a", -1), ("b", 1)):
                ends.append(self._freedoms(splice, side))
                self._tie(self._joints[splice + side], ends[-1], self._freedoms(splice), sense * axis, is_fixed=True)
        ends.append(self._freedoms(member.end, piece))
        cuts = pairwise(np.linspace(0, member.length_m, len(splices) + 2))
        for (begin, end), freedoms in zip(cuts, np.reshape(ends, (-1, 6)), strict=True):
            yield Bar(member, axis, begin, end, freedoms, self.result.timber.e0_mean_MPa)

    def _join(self, node):
        meeting = [one for one in self.result.members if node.id in (one.start, one.end)]
        pieces = defaultdict(list)
        for member in meeting:
            pieces[self._piece[member.id]].append(member)
        flattest = min(meeting, key=lambda one: round(abs(self._axis(one, node.id)[1]), 9))
        # The plate turns with the piece that runs through it, or else with the one that lies on the wall.
        carrier = next((piece for piece, own in pieces.items() if len(own) == 2), self._piece[flattest.id])
        for piece, own in pieces.items():
            joint = next((one for one in self._joints_at[node.id] if one.member in piece), None)
            axis = self._axis(self.members[joint.member] if joint else own[0], node.id)
            self._tie(joint, self._freedoms(node.id, piece), self._freedoms(node.id), axis, piece == carrier)

    def _tie(self, joint, timber, plate, axis, is_fixed):
        """Springs at the middle of the bolts if the group resists turning, and else at the node."""
        centre, slip, twist = np.zeros(2), 0, 0
        if self._slips:
            slip = 1 / (self._bolt_stiffness(joint) * joint.bolts)
        if self._turns:
            centre = (joint.centre_mm * axis + joint.offset_mm) / 1000
            twist = 1 / (self._bolt_stiffness(joint) * (bolt_places(joint) ** 2).sum() / 1e6)
        springs = [([*way, way @ turned(centre)], slip) for way in (axis, turned(axis))]
        springs += [([0, 0, 1], twist)] if self._turns or is_fixed else []
        rows = [self._constrain([(timber, terms), (plate, np.negative(terms))], give) for terms, give in springs]
        if joint:
            self.ties[joint.id] = rows, timber, axis

    def _hold(self, node, axis):
        xs = [one.x_m for one in self.result.nodes if 1 in HELD[one.support]]
        inward = (node.x_m == min(xs)) - (node.x_m == max(xs))
        lever = inward * self.result.inputs["bearing_offset_mm"] / 1000
        return self._constrain([(self._freedoms(node.id), [[1, 0, 0], [0, 1, lever]][axis])], 0)

    def _loaded_joints(self, node):
        """A node's load stands on the piece that runs through, or else on the pieces that are highest in this order."""
        joints = self._joints_at[node]
        order = ["web", "bottom", "top"]
        ranks = [3 if len(one.members) == 2 else order.index(self.members[one.member].role) for one in joints]
        return [one for one, rank in zip(joints, ranks, strict=True) if rank == max(ranks)]

    def _load_vector(self, loads, size):
        vector = np.zeros(size)
        for bar in self.bars:
            vector[bar.freedoms] += bar.rotation.T @ bar.equivalent_loads(loads)
        for node, weight in loads.plates.items():
            vector[self._freedoms(node)[1]] -= weight
        for node, force in loads.at_nodes.items():
            joints = self._loaded_joints(node)
            if not joints:
                vector[self._freedoms(node)[:2]] += force
            for joint in joints:
                # It reaches the bolts with no lever, so the moment that moving it there needs is the plate's.
                _, timber, axis = self.ties[joint.id]
                share = np.divide(force, len(joints))
                couple = joint.centre_mm / 1000 * (turned(axis) @ share) * self._turns
                vector[timber] += (*share, couple)
                vector[self._freedoms(node)[2]] -= couple
        return vector

    def solve(self, cases):
        """From {case: Loads}, return {case: Solved}."""
        size = 3 * len(self._numbers)
        matrix = np.diag([0.0] * size + [-one for one in self._flexibilities])
        for bar in self.bars:
            matrix[np.ix_(bar.freedoms, bar.freedoms)] += bar.rotation.T @ bar.stiffness @ bar.rotation
        for row, terms in enumerate(self._rows, size):
            for freedoms, factors in terms:
                matrix[row, freedoms] = matrix[freedoms, row] = factors
        solved = np.linalg.solve(matrix, np.transpose([self._load_vector(one, len(matrix)) for one in cases.values()]))
        return {
            name: Solved(self, loads, own[:size], own[size:])
            for (name, loads), own in zip(cases.items(), solved.T, strict=True)
        }


class Solved(NamedTuple):
    frame: SpringFrame
    loads: Loads
    moved: np.ndarray
    spring_forces: np.ndarray

    def along(self, member, at):
        """[N, V, M, movement square to the member; place]"""
        at = np.asarray(at, dtype=float)
        found = np.zeros((4, len(at)))
        for bar in self.frame.bars_of[member]:
            found[:, at >= bar.begin] = bar.along(self.loads, self.moved, at[at >= bar.begin])
        return found

    def displacement_mm(self, node):
        """Of the timber that the node's load stands on."""
        frame = self.frame
        freedoms = [frame.ties[one.id][1] for one in frame._loaded_joints(node)] or [frame._freedoms(node)]
        return 1000 * self.moved[np.array(freedoms)].mean(axis=0)[:2]

    def reaction(self, node):
        rows = [self.frame._supports.get((node, axis)) for axis in (0, 1)]
        return [0 if row is None else -self.spring_forces[row] for row in rows]

    def on_bolts(self, joint):
        """What the timber hands to a group: along the grain, across it, and the moments about its middle and node."""
        rows, _, axis = self.frame.ties[joint.id]
        along, across, moment = np.append(self.spring_forces[rows], 0)[:3]
        loaded = self.frame._loaded_joints(joint.node) if joint.node in self.loads.at_nodes else []
        load = turned(axis) @ self.loads.at_nodes[joint.node] / len(loaded) if joint in loaded else 0
        moving = (joint.centre_mm * (across - load) - turned(axis) @ joint.offset_mm * along) / 1000
        moments = (moment, moment + moving) if self.frame._turns else (moment - moving, moment)
        return np.array([along, across, *moments])


def bolt_places(joint):
    """[bolt; along the grain, across it], in mm from the middle of the group."""
    along = (np.arange(joint.bolts_per_row) - (joint.bolts_per_row - 1) / 2) * joint.pitch_mm
    across = (np.arange(joint.rows) - (joint.rows - 1) / 2) * joint.row_spacing_mm
    return np.array([(x, y) for x in along for y in across])


def service_stiffness(result):
    """Kser = 2 ρ^1.5 d / 23 on each of a bolt's two planes. N/mm is kN/m."""
    return lambda joint: 2 * 2 * result.timber.density_kg_m3**1.5 * joint.diameter_mm / 23


def analyses_of(result):
    """Each analysis that a design must pass, as {analysis: {case: Solved}}."""
    frames, slips = {"": SpringFrame(result)}, result.inputs["joint_slip"] == "yes"

    def ultimate(joint):
        return 2 / 3 * service_stiffness(result)(joint)

    if result.joints and slips:
        frames["slip"] = SpringFrame(result, ultimate, slips=True)
    if result.joints:
        frames["stiff_joints"] = SpringFrame(result, ultimate, slips=slips, turns=True)
    cases = {name: loads_of(result, name) for name in result.cases}
    return {name: frame.solve(cases) for name, frame in frames.items()}

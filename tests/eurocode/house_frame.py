"""The worked house's truss as a plane frame, by the stiffness method. In kN and m. It does not call the product."""

import math
from itertools import pairwise

import numpy as np

SPAN, SLOPE = 8.0, math.radians(24)
COS, SIN, TAN = math.cos(SLOPE), math.sin(SLOPE), math.tan(SLOPE)
E_MEAN = 11e6
SECTIONS = {"top": (70, 120), "bottom": (70, 95), "web": (45, 95)}  # mm
RIDGE_PURLIN = 0.21  # down each slope
STEPS = 60  # the places looked at along each element


def on_rafter(x):
    return np.array([x, min(x, SPAN - x) * TAN])


def _mirrored(name):
    return name if name in ("T3", "C") else name + "R"


NODES = {f"T{i}": on_rafter(i * SPAN / 6) for i in range(4)}
NODES |= {name: np.array([i * SPAN / 6, 0]) for i, name in enumerate(("B1", "B2", "C"), 1)}
NODES |= {_mirrored(name): np.array([SPAN - x, y]) for name, (x, y) in NODES.items()}
_HALF = {
    "top": list(pairwise(["T0", "T1", "T2", "T3"])),
    "bottom": list(pairwise(["T0", "B1", "B2", "C"])),
    "web": [("T1", "B1"), ("T1", "B2"), ("T2", "B2"), ("T2", "C"), ("T3", "C")],
}
ROLES = {
    "-".join(ends): role
    for role, pairs in _HALF.items()
    for pair in pairs
    for ends in (pair, tuple(map(_mirrored, pair)))
}
ENDS = {member: [NODES[name] for name in member.split("-")] for member in ROLES}
LENGTHS = {member: math.dist(*ends) for member, ends in ENDS.items()}
PURLINS = np.array([0, SPAN / 6, SPAN / 3, SPAN / 2 - RIDGE_PURLIN * COS])  # the x of those on the left slope


def _place(point):
    return tuple(np.round(point, 9) + 0.0)


class Frame:
    """Each rafter and the tie is one beam. Webs end in hinges. A rafter has a node wherever a load may stand."""

    def __init__(self):
        self.freedoms, self.elements = {}, []
        for member, (start, end) in ENDS.items():
            cuts = [0, 0.5, 1] if ROLES[member] == "top" else [0, 1]
            if ROLES[member] == "top" and member.endswith("T3"):
                cuts.insert(2, 1 - RIDGE_PURLIN / LENGTHS[member])
            for first, last in pairwise(cuts):
                self._add(member, start + first * (end - start), start + last * (end - start))
        self.stiffness = np.zeros((len(self.freedoms),) * 2)
        for _, _, freedoms, turn, local, _ in self.elements:
            self.stiffness[np.ix_(freedoms, freedoms)] += turn.T @ local @ turn
        self.held = [self.freedoms[_place(NODES[node]), way] for node, way in (("T0", 0), ("T0", 1), ("T0R", 1))]
        self.free = np.setdiff1d(range(len(self.freedoms)), self.held)

    def _add(self, member, start, end):
        piece = {"top": "right" if "R" in member else "left", "bottom": "tie", "web": member}[ROLES[member]]
        keys = [(_place(point), way) for point in (start, end) for way in (0, 1, piece)]
        freedoms = [self.freedoms.setdefault(key, len(self.freedoms)) for key in keys]
        length, (b, h) = math.dist(start, end), np.array(SECTIONS[ROLES[member]]) / 1e3
        c, s = (end - start) / length
        rigidity, local = E_MEAN * b * h**3 / 12, np.zeros((6, 6))
        local[np.ix_([0, 3], [0, 3])] = E_MEAN * b * h / length * np.array([[1, -1], [-1, 1]])
        scale = np.array([1, length, 1, length])
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = rigidity / length**3 * bending * np.outer(scale, scale)
        turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        self.elements.append((member, length, freedoms, turn, local, rigidity))

    def solve(self, forces=(), weights=None):
        """Take forces as (point, x and y), and each role's or member's weight for a metre.

        Return the two upward reactions, and for each member N, V, M and the downward movement along it.
        """
        loads, lines, weights = np.zeros(len(self.freedoms)), [], weights or {}
        for point, force in forces:
            loads[[self.freedoms[_place(point), way] for way in (0, 1)]] += force
        for member, length, freedoms, turn, _, _ in self.elements:
            along, across = turn[:2, :2] @ (0, -weights.get(member, weights.get(ROLES[member], 0)))
            fixed = length / 2 * np.array([along, across, across * length / 6, along, across, -across * length / 6])
            loads[freedoms] += turn.T @ fixed
            lines.append((along, across, fixed))
        moved = np.zeros(len(loads))
        moved[self.free] = np.linalg.solve(self.stiffness[np.ix_(self.free, self.free)], loads[self.free])

        found, t = {member: [] for member in ROLES}, np.linspace(0, 1, STEPS + 1)
        for element, (along, across, fixed) in zip(self.elements, lines, strict=True):
            member, length, freedoms, turn, local, rigidity = element
            own, x = turn @ moved[freedoms], t * length
            push, shear, moment = (local @ own - fixed)[:3]
            shapes = [1 - 3 * t**2 + 2 * t**3, x * (1 - t) ** 2, 3 * t**2 - 2 * t**3, x * t * (t - 1)]
            sideways = own[[1, 2, 4, 5]] @ shapes + across * x**2 * (length - x) ** 2 / (24 * rigidity)
            down = -(turn[0, 1] * (own[0] + t * (own[3] - own[0])) + turn[1, 1] * sideways)
            found[member].append([-push - along * x, shear + across * x, shear * x + across * x**2 / 2 - moment, down])
        reactions = (self.stiffness @ moved - loads)[self.held[1:]]
        return reactions, {member: np.hstack(parts) for member, parts in found.items()}

"""The outline of the plates at each node: an arm along each piece, as wide as the piece, joined into one shape.

Arms are taken anticlockwise round their node. Two neighbours meet where their edges cross, or else by a chamfer.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from xltruss.roof.connections import IN_SPAN, Connections
from xltruss.roof.truss import Truss
from xltruss.units import Bools, Floats, Ints

_IN_LINE = 0.02  # a sine below this is no angle
_SEAT_CLEARANCE = math.cos(math.radians(60))  # an arm this near to the seat's direction already covers it


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateArms:
    """The arms of all plates. They are sorted by plate, and then by angle."""

    plates: tuple[str, ...]  # the node or splice of each arm
    connections: Ints
    members: Ints
    directions: Floats
    is_seat: Bools  # it runs out behind a support, to cover the bearing
    is_bearing: Bools  # it lies on the bearing, towards the span
    is_web: Bools
    following: Ints  # the next arm, anticlockwise

    @cached_property
    def preceding(self) -> Ints:
        return np.argsort(self.following)

    @cached_property
    def turn(self) -> tuple[Floats, Floats]:
        """The cosine and the sine of the angle to the following arm."""
        (x, y), (next_x, next_y) = self.directions.T, self.directions[self.following].T
        return (x * next_x + y * next_y)[:, None, None], (x * next_y - y * next_x)[:, None, None]


def plate_arms(truss: Truss, connections: Connections) -> PlateArms:
    bearing = set(zip(truss.supported_nodes, truss.bearing_members.tolist(), strict=True))
    arms = []
    for number, connection in enumerate(connections.each):
        for arm in connection.arms:
            is_bearing = (connection.node, arm.member) in bearing
            plate = (connection.node == IN_SPAN, connection.name)
            arms.append((plate, math.atan2(arm.y, arm.x), number, arm.member, False, is_bearing))
            behind = (-arm.x * one.x - arm.y * one.y for one in truss.meeting[connection.node])
            if is_bearing and max(behind) < _SEAT_CLEARANCE:
                arms.append((plate, math.atan2(-arm.y, -arm.x), number, arm.member, True, False))
    plates, angles, numbers, members, is_seat, on_bearing = zip(*sorted(arms), strict=True)
    following: list[int] = []
    for _, own in groupby(range(len(arms)), plates.__getitem__):
        first, *others = own
        following += [*others, first]
    return PlateArms(
        plates=tuple(name for _, name in plates),
        connections=np.array(numbers),
        members=np.array(members),
        directions=np.column_stack([np.cos(angles), np.sin(angles)]),
        is_seat=np.array(is_seat),
        is_bearing=np.array(on_bearing),
        is_web=np.array([truss.roles[member] == "web" for member in members]),
        following=np.array(following),
    )


class PlateOutline:
    """Arrays run [arm, design, option]."""

    def __init__(self, arms: PlateArms, widths: Floats, least_lengths: Floats, setbacks: Floats) -> None:
        self.arms, self.half = arms, widths / 2
        cosine, sine = arms.turn
        next_half, meets = self.half[arms.following], sine > _IN_LINE
        # From the node to the crossing of the two edges: along this arm, and along the following one.
        own = np.maximum(next_half + self.half * cosine, 0) * meets / np.maximum(sine, _IN_LINE)
        other = np.maximum(self.half + next_half * cosine, 0) * meets / np.maximum(sine, _IN_LINE)
        # At an acute angle an arm runs on to the crossing, so that the plate has no neck.
        is_acute = cosine > 0
        self.lengths = np.maximum(least_lengths, np.maximum(own * is_acute, (other * is_acute)[arms.preceding]))
        # The notch between two webs stops short of the chord, whose bolts need their edge distance.
        self._clear = setbacks * arms.is_web[:, None, None]
        self.left = np.minimum(np.maximum(own, self._clear), self.lengths)
        self.right = np.minimum(np.maximum(other[arms.preceding], self._clear), self.lengths)

    @cached_property
    def areas(self) -> Floats:
        """Each arm's share of its plate, as triangles that fan out from the node."""
        arms, half, (cosine, sine) = self.arms, self.half, self.arms.turn
        own = half * (2 * self.lengths - (self.left + self.right) / 2)
        next_half, next_right = half[arms.following], self.right[arms.following]
        next_x, next_y = next_right * cosine + next_half * sine, next_right * sine - next_half * cosine
        chamfer = (self.left * next_y - half * next_x) / 2
        return np.asarray(own + (chamfer + chamfer[arms.preceding]) / 2)

    @property
    def greatest_areas(self) -> Floats:
        """Shares whose sum no plate exceeds if its arms are no wider and no longer than these.

        Beside its own rectangle, an arm may have a taper towards a wider neighbour, and a chamfer at the node.
        """
        widest = np.maximum(self.half, np.maximum(self.half[self.arms.following], self.half[self.arms.preceding]))
        return np.asarray((self.half + widest) * self.lengths + (widest**2 + self._clear**2) / 2)

    def corners(self, arm: int) -> list[complex]:
        """Of the first design, from the node, anticlockwise."""
        right, length, left, half = (one[arm, 0, 0] for one in (self.right, self.lengths, self.left, self.half))
        local = (complex(right, -half), complex(length, -half), complex(length, half), complex(left, half))
        return [point * complex(*self.arms.directions[arm]) for point in local]

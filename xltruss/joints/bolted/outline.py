"""The outline of the plates at each node."""

import math
from dataclasses import dataclass

import numpy as np

from xltruss.joints.fan import Fan, FanOutline, next_around
from xltruss.roof.connections import IN_SPAN, Connections
from xltruss.roof.truss import Truss
from xltruss.units import Bools, Floats, Ints

_SEAT_CLEARANCE = math.cos(math.radians(60))  # an arm this near to the seat's direction already covers it


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateArms(Fan):
    """The arms of all plates. They are sorted by plate, and then by angle."""

    plates: tuple[str, ...]  # the node or splice of each arm
    connections: Ints
    members: Ints
    is_seat: Bools  # it runs out behind a support, to cover the bearing
    is_bearing: Bools  # it lies on the bearing, towards the span
    is_web: Bools


def plate_arms(truss: Truss, connections: Connections) -> PlateArms:
    bearing = set(zip(truss.supported_nodes, truss.flattest_members.tolist(), strict=True))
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
    return PlateArms(
        plates=tuple(name for _, name in plates),
        connections=np.array(numbers),
        members=np.array(members),
        directions=np.column_stack([np.cos(angles), np.sin(angles)]),
        is_seat=np.array(is_seat),
        is_bearing=np.array(on_bearing),
        is_web=np.array([truss.roles[member] == "web" for member in members]),
        following=next_around(plates),
    )


class PlateOutline(FanOutline):
    arms: PlateArms

    def __init__(self, arms: PlateArms, widths: Floats, least_lengths: Floats, setbacks: Floats) -> None:
        # The notch between two webs stops short of the chord, whose bolts need their edge distance.
        self._clear = setbacks * arms.is_web[:, None, None]
        super().__init__(arms, widths, least_lengths, (self._clear, self._clear))

    @property
    def greatest_areas(self) -> Floats:
        """Shares whose sum no plate exceeds if its arms are no wider and no longer than these.

        Beside its own rectangle, an arm may have a taper towards a wider neighbour, and a chamfer at the node.
        """
        widest = np.maximum(self.half, np.maximum(self.half[self.arms.following], self.half[self.arms.preceding]))
        return np.asarray((self.half + widest) * self.lengths + (widest**2 + self._clear**2) / 2)

"""A plane truss: x runs right, y up, in mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xltruss.units import METRE, Bools, Floats, Ints

SAME_PLACE = 1.0  # mm
SUPPORTS = {"none": (False, False), "pin": (True, True), "roller": (False, True), "side_roller": (True, False)}


class Arm(NamedTuple):
    """A member as seen from one of its nodes, with the unit vector that points into it."""

    member: int
    x: float
    y: float


class Station(NamedTuple):
    """A place on a truss: a node, or else a point of a member, at a share of its length from its start."""

    node: int | None = None
    member: int = 0
    share: float = 0.0


@dataclass(frozen=True, eq=False)
class Truss:
    node_ids: tuple[str, ...]
    xy: Floats
    supports: tuple[str, ...]
    member_ids: tuple[str, ...]
    ends: Ints
    roles: tuple[str, ...]  # top, bottom or web
    families: tuple[str, ...]  # the role, or the group that the user named
    purlins: tuple[Station, ...] = ()  # left to right
    hinged_nodes: frozenset[int] = frozenset()  # no piece runs through these
    restrained_nodes: frozenset[int] = frozenset()  # held out of plane on the user's word, node by node
    mirrors: tuple[int, ...] = ()  # each member's mirror image, if the truss is symmetric
    tails: tuple[int, ...] = ()  # top chord members that run on beyond it, under battens. Each starts at its tip
    # [member, start or end, x or y]: from the node to where a web meets its chord, if that is beside the node
    end_offsets: Floats | None = None

    @cached_property
    def end_points(self) -> Floats:
        return np.asarray(self.xy[self.ends] + (0 if self.end_offsets is None else self.end_offsets))

    def end_offset(self, member: int, node: int) -> Floats:
        return np.asarray(self.end_points[member, int(self.ends[member, 1] == node)] - self.xy[node])

    @cached_property
    def lengths(self) -> Floats:
        run, rise = (self.end_points[:, 1] - self.end_points[:, 0]).T
        return np.asarray(np.hypot(run, rise))

    @cached_property
    def directions(self) -> Floats:
        """Unit vectors from start to end."""
        return np.asarray((self.end_points[:, 1] - self.end_points[:, 0]) / self.lengths[:, None])

    @cached_property
    def fixed(self) -> Bools:
        """One flag for each degree of freedom: x then y of each node."""
        return np.array([SUPPORTS[support] for support in self.supports]).ravel()

    @cached_property
    def supported_nodes(self) -> list[int]:
        return [node for node, support in enumerate(self.supports) if support != "none"]

    @cached_property
    def support_ids(self) -> tuple[str, ...]:
        return tuple(self.node_ids[node] for node in self.supported_nodes)

    @cached_property
    def meeting(self) -> list[list[Arm]]:
        """The members that meet at each node."""
        meeting: list[list[Arm]] = [[] for _ in self.node_ids]
        for member, ((start, end), (x, y)) in enumerate(zip(self.ends.tolist(), self.directions.tolist(), strict=True)):
            meeting[start].append(Arm(member=member, x=x, y=y))
            meeting[end].append(Arm(member=member, x=-x, y=-y))
        return meeting

    @cached_property
    def walls(self) -> tuple[float, float]:
        """The x of the outer supports, or of the truss's ends if its supports are one above another."""
        held = self.xy[self.supported_nodes, 0]
        xs = held if np.ptp(held) > 1 else self.xy[:, 0]
        return float(xs.min()), float(xs.max())

    @cached_property
    def bearings(self) -> Floats:
        """The x of each support that carries vertical load, left to right."""
        xs = np.sort(self.xy[self.fixed[1::2], 0])
        return np.asarray(xs[np.diff(xs, prepend=-np.inf) > SAME_PLACE])

    @cached_property
    def on_cantilever(self) -> Bools:
        """The nodes beyond the outer bearings."""
        x = self.xy[:, 0]
        return np.asarray((x < self.bearings[0] - SAME_PLACE) | (x > self.bearings[-1] + SAME_PLACE))

    @cached_property
    def span(self) -> float:
        """The longest gap between bearings; with only one, the truss's reach."""
        gaps = np.diff(self.bearings)
        return float(gaps.max() if len(gaps) else np.ptp(self.xy[:, 0]) or np.ptp(self.xy[:, 1]))

    @cached_property
    def node_spans(self) -> Floats:
        """The length that each node's deflection is measured against. Over a support it is the shorter span."""
        x, bearings = self.xy[:, 0], self.bearings
        if len(bearings) == 1:
            return np.full(len(x), self.span)
        gaps = np.concatenate([[np.inf], np.diff(bearings), [np.inf]])
        to_left, to_right = (gaps[np.searchsorted(bearings, x + step)] for step in (-SAME_PLACE, SAME_PLACE))
        # A cantilever is measured as a span twice as long.
        reach = np.where(x < bearings[0], bearings[0] - x.min(), x.max() - bearings[-1])
        return np.asarray(np.where(self.on_cantilever, 2 * reach, np.minimum(to_left, to_right)))

    @property
    def is_determinate(self) -> bool:
        """True for a stable truss whose forces do not depend on its sections."""
        return len(self.member_ids) + len(self.tails) == np.count_nonzero(~self.fixed)

    @cached_property
    def tips(self) -> list[int]:
        """The free end of each tail."""
        return [int(self.ends[tail, 0]) for tail in self.tails]

    @cached_property
    def behind_tails(self) -> dict[int, int]:
        """For each tail, the member that it continues."""
        return {
            tail: max(self.meeting[self.ends[tail, 1]], key=lambda arm: self.directions[tail] @ arm[1:]).member
            for tail in self.tails
        }

    @cached_property
    def flattest_members(self) -> Ints:
        """At each support."""
        flattest = [min(self.meeting[node], key=lambda arm: round(abs(arm.y), 12)) for node in self.supported_nodes]
        return np.array([arm.member for arm in flattest])

    @cached_property
    def bearing_members(self) -> Ints:
        """The member that sits on each wall: the flattest, or a top chord that passes over it into a tail."""
        passing = {int(self.ends[tail, 1]): member for tail, member in self.behind_tails.items()}
        return np.array(list(map(passing.get, self.supported_nodes, self.flattest_members.tolist())))

    @cached_property
    def normals(self) -> Floats:
        """Unit vectors square to each member, towards its upper side. A moment that sags is then positive."""
        return np.asarray(self.directions[:, ::-1] * (-1, 1) * self.handedness[:, None])

    @cached_property
    def handedness(self) -> Floats:
        """1 where a member's normal is a quarter turn anticlockwise from it, and -1 for one that runs leftward."""
        return np.where(self.directions[:, 0] < -1e-9, -1.0, 1.0)

    @cached_property
    def purlin_nodes(self) -> tuple[int, ...]:
        return tuple(one.node for one in self.purlins if one.node is not None)

    def point(self, station: Station) -> Floats:
        if station.node is not None:
            return np.asarray(self.xy[station.node])
        start, end = self.end_points[station.member]
        return np.asarray(start + (end - start) * station.share)

    def name_of(self, station: Station) -> str:
        """A node's id, or a member's with the distance from its start in metres."""
        if station.node is not None:
            return self.node_ids[station.node]
        return f"{self.member_ids[station.member]}@{station.share * self.lengths[station.member] / METRE:.2f}"

    def station_on(self, member: int, distance: float) -> Station:
        """Return the place at that distance from the member's start, which may be one of its nodes."""
        for end, at in enumerate((0.0, self.lengths[member])):
            if abs(distance - at) <= SAME_PLACE:
                return Station(node=int(self.ends[member, end]))
        return Station(member=member, share=float(distance / self.lengths[member]))

    def station_at(self, point: Floats, members: Ints) -> Station | None:
        """Return the place of a point that lies on one of these members."""
        offsets = point - self.end_points[members, 0]
        along = (offsets * self.directions[members]).sum(axis=1)
        beside = np.abs((offsets * self.normals[members]).sum(axis=1))
        is_on = (beside <= 10 * SAME_PLACE) & (along >= -SAME_PLACE) & (along <= self.lengths[members] + SAME_PLACE)
        return self.station_on(int(members[is_on][0]), along[is_on][0]) if is_on.any() else None

    def far_node(self, member: int, node: int) -> int:
        return int(self.ends[member, 0] + self.ends[member, 1]) - node

    def with_role(self, role: str) -> Ints:
        return np.array([member for member, own in enumerate(self.roles) if own == role], dtype=np.int64)

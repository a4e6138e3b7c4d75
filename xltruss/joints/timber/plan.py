"""The links of one truss as arrays, with their groups of fasteners. No section or force enters here.

A column is shaped [link or group, 1, 1], to meet arrays that run on by design and option.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from xltruss.errors import refusal
from xltruss.joints.system import JointLayout, JointLoads
from xltruss.joints.timber.links import POST, Hold, Limit, Link, links_of
from xltruss.joints.timber.subjects import Subject, Subjects
from xltruss.joints.timber.variant import Variant
from xltruss.units import Bools, Floats, Ints


class Outer(Enum):
    """What lies outside, under the heads."""

    BOARDS = auto()
    GUSSETS = auto()
    LEAVES = auto()
    STEEL = auto()


@dataclass(frozen=True, kw_only=True)
class FastenerGroup:
    link: Link
    outer: Outer
    leaf: int = 0  # the member whose leaves are outside
    is_second: bool = False  # of its link
    is_lap: bool = False  # it crosses the host; any other lies along the piece

    @property
    def is_on_tongue(self) -> bool:
        return self.is_second and not self.is_lap


def column(values: Iterable[Any]) -> Any:
    return np.array(list(values))[:, None, None]


@dataclass(frozen=True, eq=False, kw_only=True)
class Limits:
    """Arrays run [limit, subject, 1, 1]. A short list is filled with a line far behind the node."""

    inward: Any
    members: Ints  # [limit, subject]
    shares: Floats
    extra: Floats  # mm
    is_alike: Bools  # the member has the subject's own section

    @classmethod
    def of(cls, plan: "Plan", links: Sequence[Link], limits_of: Iterable[Sequence[Limit]]) -> "Limits":
        each, group_of = list(limits_of), plan.layout.group_of
        count, far_behind = max(1, *map(len, each), 0), Limit(1 + 0j, 0, 0.0, -1e6)
        filled = [[own[place] if place < len(own) else far_behind for own in each] for place in range(count)]
        return cls(
            inward=np.array([column(complex(one.inward) for one in row) for row in filled]),
            members=np.array([[one.member for one in row] for row in filled], dtype=np.int64),
            is_alike=np.array(
                [
                    column(group_of[one.member] == group_of[link.member] for one, link in zip(row, links, strict=True))
                    for row in filled
                ]
            ),
            shares=np.array([column(one.share for one in row) for row in filled]),
            extra=np.array([column(one.extra for one in row) for row in filled]),
        )

    def distances(self, loads: JointLoads) -> Floats:
        """From the node. Where a height is not known, it is the one that leaves most room."""
        roomiest = np.where(self.shares > 0, loads.neighbour_heights[self.members], loads.host_heights[self.members])
        return np.asarray(
            self.extra + self.shares * np.where(self.is_alike, loads.members.height[self.members], roomiest)
        )


class Plan:
    def __init__(self, layout: JointLayout, variant: Variant, bearing_length: float) -> None:
        self.layout, self.variant, self.bearing_length = layout, variant, bearing_length
        self.truss, self.connections = layout.truss, layout.connections
        self.links = links_of(layout, variant)
        self.groups = tuple(group for link in self.links for group in self._groups_of(link))
        if not self.groups:
            raise refusal("nothing_to_join", "joints")
        self.link_of: Ints = np.array([group.link.number for group in self.groups], dtype=np.int64)
        self.members, self.host_members = self.connections.members, self.connections.members[self.hosts]
        self._kept: dict[object, Any] = {}
        self._subjects: dict[tuple[int, bool], Subject] = {}

    def kept(self, make: Callable[["Plan"], Any]) -> Any:
        """Work something out from the plan once, for every design."""
        if make not in self._kept:
            self._kept[make] = make(self)
        return self._kept[make]

    def with_gussets_of(self, variant: Variant, in_common: Iterable[Callable[["Plan"], Any]]) -> "Plan":
        """Plywood and boards are joined alike. Of all that is kept, only what is `in_common` is shared."""
        other = copy(self)
        other.variant, other._kept = variant, {make: self.kept(make) for make in in_common}
        return other

    def is_pair(self, member: int) -> bool:
        return bool(self.layout.leaves[member] > 1)

    def _groups_of(self, link: Link) -> Iterator[FastenerGroup]:
        is_pair, host = self.is_pair(link.member), self.links[link.host].member
        on_piece = FastenerGroup(link=link, outer=Outer.LEAVES if is_pair else Outer.BOARDS, leaf=link.member)
        if link.is_on_gusset:
            yield FastenerGroup(link=link, outer=Outer.GUSSETS)
            yield from [replace(on_piece, is_second=True)] * is_pair
        elif link.hold is Hold.STIRRUPED:
            yield FastenerGroup(link=link, outer=Outer.STEEL)
        elif link.hold is Hold.LAPPED:
            yield FastenerGroup(link=link, outer=Outer.LEAVES, leaf=link.member if is_pair else host, is_lap=True)
        elif link.hold is not Hold.HOST:
            yield on_piece
            yield from [replace(on_piece, leaf=host, is_second=True, is_lap=True)] * (link.hold is Hold.COVERED)

    @cached_property
    def hosts(self) -> Ints:
        """A link with no host stands for its own."""
        return np.array([link.number if link.host < 0 else link.host for link in self.links])

    def of_links(self, value: Callable[[Link], Any]) -> Any:
        return column(map(value, self.links))

    def of_groups(self, value: Callable[[FastenerGroup], Any]) -> Any:
        return column(map(value, self.groups))

    def has_host(self, link: Link) -> bool:
        """True if it meets another piece that runs through the node, or on past it."""
        return link.host not in (-1, link.number) and not link.grain

    def is_bolted(self, group: FastenerGroup) -> bool:
        return self.variant.has_bolts or group.outer is Outer.STEEL

    # At the supports

    def support_at(self, link: Link) -> int:
        node, supported = self.connections.each[link.number].node, self.truss.supported_nodes
        return supported.index(node) if node in supported else -1

    @cached_property
    def bearers(self) -> list[Link]:
        """At each support, the link of the piece that sits on the wall."""
        at = {(one.node, arm.member): number for number, one in enumerate(self.connections.each) for arm in one.arms}
        return [
            self.links[at[place]]
            for place in zip(self.truss.supported_nodes, self.truss.bearing_members.tolist(), strict=True)
        ]

    def post_on(self, bearer: Link) -> Link | None:
        posts = (one for one in self.links if one.host == bearer.number and self.has_host(one) and one.sine > POST)
        return next(posts, None)

    def is_under_strap(self, link: Link) -> bool:
        """Its toe lies over the bearing, so that the strap hands it the wind's thrust."""
        support = self.support_at(link)
        return support >= 0 and self.has_host(link) and self.post_on(self.bearers[support]) is None

    def is_beside_strap(self, link: Link) -> bool:
        """It is a post on a bearing. All the uplift crosses the tail between it and the strap."""
        support = self.support_at(link)
        return support >= 0 and self.post_on(self.bearers[support]) is link

    # What each link passes on

    def held_together(self, link: Link) -> list[int]:
        """The members that must lie flush with it, between the same two faces."""
        if link.is_on_gusset:
            return [one.member for one in self.links if one.host == link.host]
        return [link.member, *[self.links[link.host].member] * link.has_lap]

    def limits(self, group: FastenerGroup) -> list[Limit]:
        """What keeps a group's fasteners out from the node."""
        link = group.link
        if group.is_on_tongue:
            return [Limit(1, link.member, 0.0)]
        if group.is_lap:
            return [self.far_face(link), *link.neighbours]
        clear_of_strap = [Limit(link.lean, link.member, 0.0, self.bearing_length / 2)] * self.is_under_strap(link)
        return [*link.faces, *link.neighbours, *clear_of_strap]

    def far_face(self, link: Link) -> Limit:
        return Limit(link.towards, self.links[link.host].member, -0.5)

    # Subjects

    def subject(self, link: Link, of_host: bool = False) -> Subject:
        if (link.number, of_host) not in self._subjects:
            self._subjects[link.number, of_host] = self._subject(link, of_host)
        return self._subjects[link.number, of_host]

    def _subject(self, link: Link, of_host: bool) -> Subject:
        own, support = self.connections.each[link.host if of_host else link.number], self.support_at(link)
        return Subject(
            id=self.connections.ids[link.number],
            row=link.number,
            connection=link.number,
            members=(own.arms[0].member, own.arms[-1].member),
            support=support,
            carries_reaction=support >= 0 and self.bearers[support] is link,
        )

    def group_id(self, group: FastenerGroup) -> str:
        return self.connections.ids[group.link.number] + group.is_second * ("/lap" if group.is_lap else "/leaves")

    def link_subjects(self, wanted: Callable[[Link], object], of_host: bool = False) -> Subjects:
        return Subjects([self.subject(link, of_host) for link in self.links if wanted(link)])

    @cached_property
    def _group_subjects(self) -> list[Subject]:
        return [replace(self.subject(one.link), id=self.group_id(one), row=row) for row, one in enumerate(self.groups)]

    def group_subjects(self, wanted: Callable[[FastenerGroup], object]) -> Subjects:
        return Subjects(list(compress(self._group_subjects, map(wanted, self.groups))))

    # Between groups and links

    @cached_property
    def first_groups(self) -> Ints:
        """Of each link. A host has none, and any stands in for it."""
        return np.minimum(np.searchsorted(self.link_of, np.arange(len(self.links))), len(self.groups) - 1)

    @cached_property
    def last_groups(self) -> Ints:
        return np.maximum(np.searchsorted(self.link_of, np.arange(len(self.links)), side="right") - 1, 0)

    @cached_property
    def places(self) -> Ints:
        """Each group's place in its link."""
        return np.array([group.is_second for group in self.groups], dtype=np.int64)

    def by_link(self, of_groups: Floats) -> Floats:
        """Add up each link's groups."""
        totals = np.zeros((2, len(self.links), *of_groups.shape[1:]))
        totals[self.places, self.link_of] = of_groups
        return np.asarray(totals.sum(axis=0))

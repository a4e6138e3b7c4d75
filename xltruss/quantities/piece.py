"""One length of timber in its place, with all that is cut into it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from xltruss.quantities.outline import Facet, dot, facets, points_of
from xltruss.quantities.shapes import joined
from xltruss.result.design import Sides
from xltruss.result.joints import Joint
from xltruss.result.records import Member, sides_of


@dataclass(frozen=True)
class BoltGroup:
    joint: Joint
    centres: tuple[complex, ...]


@dataclass(frozen=True)
class Tooth:
    """A triangle, which one piece has and another is notched for."""

    node: str
    corners: tuple[complex, ...]  # the top of its face, its root, and the end of its sole
    is_birdsmouth: bool = False  # the wall fills it, and no piece


@dataclass(frozen=True)
class Housing:
    """Where the boards of one group of fasteners are let into both faces."""

    joint: Joint
    depth: float


@dataclass(frozen=True, kw_only=True)
class Piece:
    """Its own x runs from end A to end B, and its own y towards its upper edge."""

    members: tuple[Member, ...]
    ends: tuple[str, str]
    origin: complex
    axis: complex
    upward: complex
    centre_length: float  # from node to node
    outline: tuple[complex, ...] = ()  # convex, without teeth or notches
    groups: tuple[BoltGroup, ...] = ()  # those in steel side plates
    teeth: tuple[Tooth, ...] = ()
    notches: tuple[Tooth, ...] = ()
    housings: tuple[Housing, ...] = ()
    mark: int = 0  # pieces that are cut and drilled alike share one

    def placed(self, point: complex) -> complex:
        return self.origin + point.real * self.axis + point.imag * self.upward

    @property
    def end_points(self) -> dict[str, complex]:
        """Where its centre line starts and stops, by the name of the node or splice."""
        return {self.ends[0]: self.origin, self.ends[1]: self.placed(self.centre_length)}

    def local(self, point: complex) -> complex:
        return self.turned(point - self.origin)

    def turned(self, vector: complex) -> complex:
        return complex(dot(vector, self.axis), dot(vector, self.upward))

    @property
    def section(self) -> tuple[float, float]:
        """Of one leaf."""
        return self.members[0].thickness_mm, self.members[0].height_mm

    @property
    def leaves(self) -> int:
        return self.members[0].leaves

    @property
    def sides(self) -> Sides:
        return sides_of(*self.section, self.leaves)

    @property
    def nodes(self) -> tuple[str, ...]:
        """Its ends, and the nodes that it runs through."""
        shared = ({one.start, one.end} & {other.start, other.end} for one, other in pairwise(self.members))
        return (self.ends[0], *(node for nodes in shared for node in nodes), self.ends[1])

    def _with(self, teeth: list[Tooth], notches: tuple[Tooth, ...] = ()) -> tuple[complex, ...]:
        if not teeth and not notches:
            return self.outline
        cut = joined([self.outline, *(one.corners for one in teeth)], [one.corners for one in notches])
        return tuple(cut or self.outline)

    @cached_property
    def profile(self) -> tuple[complex, ...]:
        """Its true outline."""
        return self._with(list(self.teeth), self.notches)

    @property
    def tips(self) -> tuple[float, float]:
        along = [point.real for point in (*self.outline, *(point for one in self.teeth for point in one.corners))]
        return min(along), max(along)

    @property
    def length(self) -> int:
        """From tip to tip, to the next millimetre."""
        return math.ceil(self.tips[1] - self.tips[0] - 1e-3)

    @cached_property
    def cuts(self) -> tuple[tuple[Facet, ...], ...]:
        """The faces of each end, with its teeth."""
        return tuple(
            facets(self._with([one for one in self.teeth if one.node == end]), outward)
            for end, outward in zip(self.ends, (-1, 1), strict=True)
        )


def ends_of(member: Member, nodes: Mapping[str, complex]) -> tuple[complex, complex]:
    """Of its centre line. Webs that stand apart meet their chord beside the node."""
    start, end = points_of(member.end_offsets_mm)
    return nodes[member.start] + start, nodes[member.end] + end


def laid_between(members: list[Member], first: tuple[str, complex], last: tuple[str, complex], middle: float) -> Piece:
    """Return a piece with no outline yet.

    End A is the one further from mid-span, or else the lower, so that mirror images come out alike.
    """
    outer = [(-round(abs(point.real - middle), 3), point.imag) for _, point in (first, last)]
    if outer[1] < outer[0]:
        members, first, last = members[::-1], last, first
    origin, length = first[1], abs(last[1] - first[1])
    axis = (last[1] - origin) / length
    up = 1j if abs(axis.real) > 1e-6 else complex(math.copysign(1, middle - origin.real))
    return Piece(
        members=tuple(members),
        ends=(first[0], last[0]),
        origin=origin,
        axis=axis,
        upward=axis * 1j * math.copysign(1, dot(axis * 1j, up)),
        centre_length=length,
    )

"""Each length of timber in its place: its trimmed outline and its bolts.

Unless the joint design has cut them itself, the pieces lie in one plane and butt at the nodes. No cut then reaches
past the set-back that it allows for.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from xltruss.quantities.birdsmouths import with_birdsmouths
from xltruss.quantities.notched import notched_pieces
from xltruss.quantities.outline import Cut, dot, rectangle, snapped, trimmed
from xltruss.quantities.piece import BoltGroup, Piece, laid_between
from xltruss.result.joints import Joint
from xltruss.result.records import Made, Member, project_of
from xltruss.roof.connections import RANK, RANK_THROUGH
from xltruss.roof.pieces import STRAIGHT, timber_pieces
from xltruss.roof.truss import Truss
from xltruss.units import METRE


@dataclass(frozen=True, kw_only=True)
class Splice:
    """Where two pieces meet in line."""

    name: str
    point: complex
    direction: complex
    role: str


@dataclass(frozen=True)
class _Arm:
    member: Member
    direction: complex  # away from the node
    rank: int


def truss_of(result: Made) -> Truss:
    """Return the result's geometry. Members of one role and section are one family, and so may be one piece."""
    numbers = {node.id: number for number, node in enumerate(result.nodes)}
    return Truss(
        node_ids=tuple(numbers),
        xy=np.array([(node.x_m, node.y_m) for node in result.nodes]) * METRE,
        supports=tuple(node.support for node in result.nodes),
        member_ids=tuple(member.id for member in result.members),
        ends=np.array([(numbers[member.start], numbers[member.end]) for member in result.members]),
        roles=tuple(member.role for member in result.members),
        families=tuple(f"{one.role} {one.thickness_mm} {one.height_mm}" for one in result.members),
        tails=tuple(number for number, one in enumerate(result.members) if one.is_tail),
    )


def node_points(result: Made) -> dict[str, complex]:
    return {node.id: complex(node.x_m, node.y_m) * METRE for node in result.nodes}


def _mid_span(result: Made) -> float:
    along = [node.x_m * METRE for node in result.nodes]
    return (min(along) + max(along)) / 2


def _nodes_along(run: list[Member]) -> list[str]:
    first = run[0]
    nodes = [first.end if len(run) > 1 and first.start in (run[1].start, run[1].end) else first.start]
    for member in run:
        nodes.append(member.end if member.start == nodes[-1] else member.start)
    return nodes


def _end_cuts(node: complex, own: _Arm, arms: list[_Arm]) -> tuple[list[Cut], float]:
    """Return the cuts that clear the other pieces, and how far this one runs on behind the node to close a mitre."""
    cuts, behind, height = [], 0.0, own.member.height_mm
    others = [arm for arm in arms if arm.member is not own.member and arm.rank >= own.rank]
    for other in others:
        cosine, width = dot(own.direction, other.direction), other.member.height_mm
        sine = max(math.sqrt(max(0.0, 1 - cosine**2)), 1e-9)
        away = (own.direction - cosine * other.direction) / sine  # square to the other piece
        if other.rank > own.rank and cosine > -1e-9:
            cuts.append(Cut(node + away * width / 2, away))
        elif other.rank == own.rank and (cosine > 1e-9 or width == height):
            # The mitre runs through the node and the point where the two inner edges meet.
            inward = (other.direction * height + own.direction * width) * 1j
            inward = own.direction - other.direction if width == height else inward * dot(inward, own.direction)
            cuts.append(Cut(node, inward / abs(inward)))
            if all(dot(arm.direction, own.direction + other.direction) > 1e-9 for arm in arms):
                behind = height / 2
        elif not any(_continues(other, arm) and arm.rank > own.rank for arm in others):
            cuts.append(Cut(node + own.direction * sine * width / 2, own.direction))
    return cuts, behind


def _continues(arm: _Arm, other: _Arm) -> bool:
    return dot(arm.direction, other.direction) <= -STRAIGHT and other.member.height_mm >= arm.member.height_mm


def _bolt_group(joint: Joint, at: float, inward: int, offset: float) -> BoltGroup:
    """`at` is the node's place along the piece, and `inward` the sense in which the piece leaves it."""
    through = len(joint.members) > 1
    first = -(joint.bolts_per_row - 1) * joint.pitch_mm / 2 if through else joint.setback_mm + joint.end_distance_mm
    centres = tuple(
        complex(
            at + inward * (first + bolt * joint.pitch_mm), offset + (row - (joint.rows - 1) / 2) * joint.row_spacing_mm
        )
        for bolt in range(joint.bolts_per_row)
        for row in range(joint.rows)
    )
    return BoltGroup(joint=joint, centres=centres)


class _Assembly:
    def __init__(self, result: Made, is_rough: bool) -> None:
        inputs, self._is_rough = project_of(result).inputs, is_rough
        self.points, self.stock = node_points(result), inputs.stock_length_m * METRE
        self.middle = _mid_span(result)
        members = {member.id: member for member in result.members}
        bearing = inputs.bearing_length_mm if result.hold_downs else 0.0
        self.runs = [[members[name] for name in piece] for piece in result.pieces] or [
            [result.members[number] for number in run.members]
            for run in timber_pieces(truss_of(result), self.stock, bearing)
        ]
        self.arms: dict[str, list[_Arm]] = {name: [] for name in self.points}
        for run in self.runs:
            inner = _nodes_along(run)[1:-1]
            for member in run:
                for node, far in ((member.start, member.end), (member.end, member.start)):
                    step = self.points[far] - self.points[node]
                    rank = RANK_THROUGH if node in inner else RANK[member.role]
                    self.arms[node].append(_Arm(member, step / abs(step), rank))
        self.joints: dict[tuple[str, str], list[Joint]] = {}
        for joint in result.joints:
            for name in joint.members:
                self.joints.setdefault((joint.node, name), []).append(joint)
        # The bearing is centred on the node, so the chord that sits on it runs on by half its length.
        self.seats = {anchor.node: bearing / 2 for anchor in result.hold_downs}

    def pieces(self, run: list[Member]) -> Iterator[Piece]:
        """A member that is longer than the stock is in equal parts if its splices were designed, and else whole."""
        nodes = _nodes_along(run)
        start, stop = self.points[nodes[0]], self.points[nodes[-1]]
        parts = 1 + len({node for node, member in self.joints if member == run[0].id and node not in self.points})
        if parts == 1:
            yield self._piece(run, [(name, self.points[name]) for name in nodes])
            return
        names = [nodes[0], *(f"{run[0].id}/S{number}" for number in range(1, parts)), nodes[-1]]
        stations = [(name, start + (stop - start) * number / parts) for number, name in enumerate(names)]
        for pair in pairwise(stations):
            yield self._piece(run, list(pair))

    def _piece(self, run: list[Member], stations: list[tuple[str, complex]]) -> Piece:
        forward, piece = stations[0][0], laid_between(run, stations[0], stations[-1], self.middle)
        if piece.ends[0] != forward:
            run, stations = run[::-1], stations[::-1]
        (first_cuts, before), (last_cuts, after) = (
            self._end(stations[0][0], run[0]),
            self._end(stations[-1][0], run[-1]),
        )
        blank = outline = rectangle(-before, piece.centre_length + after, run[0].height_mm)
        if self._is_rough and not before and not after:
            return replace(piece, outline=tuple(blank))
        for cut in first_cuts + last_cuts:
            outline = trimmed(outline, Cut(piece.local(cut.point), piece.turned(cut.inward)))
        groups = []
        for number, (name, point) in enumerate(stations):
            found = self.joints.get((name, run[min(number, len(run) - 1)].id), [])
            if len(found) > 1:  # a splice: its first group is on the side of the member's start
                found = [found[name == forward]]
            inward = -1 if number == len(run) else 1
            groups += [
                _bolt_group(joint, piece.local(point).real, inward, piece.turned(complex(*joint.offset_mm)).imag)
                for joint in found
            ]
        # In a design that fails, the neighbours can leave nothing of a short piece.
        kept = tuple(outline if len(outline) > 2 else blank)
        return replace(piece, outline=kept, groups=tuple(groups))

    def _end(self, node: str, member: Member) -> tuple[list[Cut], float]:
        if node not in self.arms:
            return [], 0.0
        arms = self.arms[node]
        own = next(arm for arm in arms if arm.member is member)
        cuts, behind = _end_cuts(self.points[node], own, arms)
        is_seated = own is min(arms, key=lambda arm: abs(arm.direction.imag)) and not cuts
        return cuts, self.seats.get(node, 0.0) if is_seated else behind


def unmarked_pieces(result: Made, is_rough: bool = False) -> Iterator[Piece]:
    """If `is_rough`, a piece that ends within its nodes may be left square at them, which is quicker."""
    if result.parts:
        return notched_pieces(result, node_points(result), _mid_span(result))
    assembly = _Assembly(result, is_rough)
    return (piece for run in assembly.runs for piece in assembly.pieces(run))


def _likeness(piece: Piece) -> object:
    features = [(centre, group.joint.diameter_mm) for group in piece.groups for centre in group.centres]
    features += [(corner, 0.0) for notch in piece.notches for corner in notch.corners]
    placed = frozenset((snapped(at.real - piece.tips[0], 1), snapped(at.imag, 1), size) for at, size in features)
    housings = tuple(sorted((piece.nodes.index(one.joint.node), one.depth) for one in piece.housings))
    return piece.members[0].group, piece.sides, piece.length, piece.cuts, placed, housings


def pieces_of(result: Made) -> list[Piece]:
    marks: dict[object, int] = {}
    truss = truss_of(result)
    pieces = (with_birdsmouths(piece, result, truss) for piece in unmarked_pieces(result))
    return [replace(piece, mark=marks.setdefault(_likeness(piece), len(marks) + 1)) for piece in pieces]


def splices_of(result: Made) -> list[Splice]:
    """Two webs that meet in line across a chord are no splice."""
    ends: dict[str, list[Splice]] = {}
    for piece in pieces_of(result):
        for (name, point), sense in zip(piece.end_points.items(), (1, -1), strict=True):
            end = Splice(name=name, point=point, direction=sense * piece.axis, role=piece.members[0].role)
            ends.setdefault(name, []).append(end)
    return [
        first
        for meeting in ends.values()
        for first, second in combinations(meeting, 2)
        if dot(first.direction, second.direction) <= -STRAIGHT and (first.role != "web" or len(meeting) == 2)
    ]

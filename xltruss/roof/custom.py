"""A truss given node by node."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise, product
from math import dist

import numpy as np

from xltruss.errors import InputError, Problem, refusal, unknown_name
from xltruss.language import Message
from xltruss.project.tables import CustomMember as Member
from xltruss.project.tables import CustomNode as Node
from xltruss.roof.pieces import STRAIGHT
from xltruss.roof.truss import Station, Truss
from xltruss.units import METRE, Floats, Ints

_COINCIDENT_M = 0.001
_LONGEST_MEMBER_M = 30.0  # the longest span that a standard truss may have
_MOST_NAMED = 20


def custom_truss(nodes: Sequence[Node], members: Sequence[Member]) -> Truss:
    """Return the truss, or refuse it with each faulty node and member named."""
    if problems := [*_node_faults(nodes, members), *_member_faults(nodes, members)]:
        raise InputError(problems)
    number = {node.id: index for index, node in enumerate(nodes)}
    truss = Truss(
        node_ids=tuple(number),
        xy=np.array([(node.x_m, node.y_m) for node in nodes], dtype=float) * METRE,
        supports=tuple(node.support for node in nodes),
        member_ids=tuple(member.id for member in members),
        ends=np.array([(number[member.start], number[member.end]) for member in members]),
        roles=(),
        families=tuple(member.group for member in members),
        purlins=tuple(Station(node=number[node.id]) for node in _purlins(nodes)),
        hinged_nodes=frozenset(number[node.id] for node in nodes if node.hinge),
        restrained_nodes=frozenset(number[node.id] for node in nodes if node.restrained),
    )
    if problems := list(islice(_passed_nodes(truss), _MOST_NAMED)):
        raise InputError(problems)
    found = _outline(truss)
    roles = (found.get(index, "web") if row.role == "auto" else row.role for index, row in enumerate(members))
    return replace(truss, roles=tuple(roles))


def require_roof_sized(nodes: Sequence[Node], members: Sequence[Member]) -> None:
    """Refuse nodes that were typed in a smaller unit than metres."""
    at = {node.id: (node.x_m, node.y_m) for node in nodes}
    lengths = {one: dist(at[one.start], at[one.end]) for one in members if one.start in at and one.end in at}
    longest = max(lengths, key=lengths.__getitem__, default=None)
    if longest and lengths[longest] > _LONGEST_MEMBER_M:
        width = float(np.ptp([x for x, _ in at.values()]))
        raise refusal("nodes_too_far", "nodes", width=width, member=longest.id, length=lengths[longest])


def _within(values: Floats, low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """Return each pair of a range and a value that lies in it, without trying every pair."""
    order = np.argsort(values)
    first = np.searchsorted(values[order], low, "left")
    counts = np.searchsorted(values[order], high, "right") - first
    places = np.arange(counts.sum()) + np.repeat(first - counts.cumsum() + counts, counts)
    return np.repeat(np.arange(len(low)), counts), order[places]


def _passed_nodes(truss: Truss) -> Iterator[Problem]:
    """Name each member that runs through a node without being divided there, since the two would not be joined."""
    near = np.clip(0.003 * truss.lengths, 1, 10)  # mm; allows for coordinates that were rounded
    coordinates = truss.xy[:, np.ptp(truss.xy, axis=0).argmax()]
    ends = coordinates[truss.ends]
    member, node = _within(coordinates, ends.min(axis=1) - near, ends.max(axis=1) + near)
    x, y = (truss.xy[node] - truss.xy[truss.ends[member, 0]]).T
    cos, sin = truss.directions[member].T
    from_middle = np.abs(x * cos + y * sin - truss.lengths[member] / 2)
    is_on = (np.abs(y * cos - x * sin) <= near[member]) & (from_middle < truss.lengths[member] / 2 - near[member])
    for passing, passed in zip(member[is_on].tolist(), node[is_on].tolist(), strict=True):
        name = truss.member_ids[passing]
        alongside = [own for own, *along in truss.meeting[passed] if abs(truss.directions[passing] @ along) > STRAIGHT]
        others = ", ".join(truss.member_ids[own] for own in alongside)
        key = "error.overlap" if others else "error.not_divided"
        yield Problem(Message(key, member=name, node=truss.node_ids[passed], others=others), f"members[{name}]")


def _purlins(nodes: Sequence[Node]) -> list[Node]:
    return sorted((node for node in nodes if node.purlin), key=lambda node: node.x_m)


def _outline(truss: Truss) -> dict[int, str]:
    """Return the chords: the members with nothing above their middle, or nothing below it."""
    (x0, y0), (x1, y1) = truss.xy[truss.ends[:, 0]].T, truss.xy[truss.ends[:, 1]].T
    sloping = np.flatnonzero(np.abs(x1 - x0) > 1)
    middle_x, middle_y = (x0 + x1)[sloping] / 2, (y0 + y1)[sloping] / 2
    over, point = _within(middle_x, np.minimum(x0, x1)[sloping], np.maximum(x0, x1)[sloping])
    over = sloping[over]
    above = y0[over] + (y1 - y0)[over] * (middle_x[point] - x0[over]) / (x1 - x0)[over] - middle_y[point]
    bottom, top = (np.delete(sloping, point[sign * above > 1]).tolist() for sign in (-1, 1))
    return dict.fromkeys(bottom, "bottom") | dict.fromkeys(top, "top")


def _node_faults(nodes: Sequence[Node], members: Sequence[Member]) -> Iterator[Problem]:
    used = {name for member in members for name in (member.start, member.end)}
    squares: dict[tuple[int, int], list[Node]] = {}
    for node in nodes:
        column, row = round(node.x_m / _COINCIDENT_M), round(node.y_m / _COINCIDENT_M)
        around = product((column - 1, column, column + 1), (row - 1, row, row + 1))
        near = (other for square in around for other in squares.get(square, ()))
        twin = next((o for o in near if dist((node.x_m, node.y_m), (o.x_m, o.y_m)) <= _COINCIDENT_M), None)
        if twin:
            yield Problem(Message("error.coincident", node=node.id, other=twin.id), f"nodes[{node.id}]")
        squares.setdefault((column, row), []).append(node)
        if node.id not in used:
            yield Problem(Message("error.unused_node", node=node.id), f"nodes[{node.id}]")
    purlins = _purlins(nodes)
    if len(purlins) == 1:
        yield Problem(Message("error.one_purlin", node=purlins[0].id), f"nodes[{purlins[0].id}]")
    for left, right in pairwise(purlins):
        if right.x_m - left.x_m <= _COINCIDENT_M:
            yield Problem(Message("error.stacked_purlins", node=right.id, other=left.id), f"nodes[{right.id}]")


def _member_faults(nodes: Sequence[Node], members: Sequence[Member]) -> Iterator[Problem]:
    known = {node.id for node in nodes}
    seen: dict[frozenset[str], str] = {}
    suggestions_left = 20  # each one compares with every node
    for member in members:
        name = f"members[{member.id}]"
        for end in (member.start, member.end):
            if end not in known:
                suggestions_left -= 1
                yield Problem(unknown_name(end, known if suggestions_left >= 0 else ()), name)
        pair = frozenset((member.start, member.end))
        if member.start == member.end:
            yield Problem(Message("error.no_length", member=member.id, node=member.start), name)
        elif seen.setdefault(pair, member.id) != member.id:
            yield Problem(Message("error.repeated_member", member=member.id, other=seen[pair]), name)

"""Which members are one length of timber, where it is spliced, and which members share a section."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from xltruss.roof.truss import Truss
from xltruss.units import Ints

STRAIGHT = math.cos(math.radians(1))

Links = dict[int, list[tuple[int, int]]]  # at each node, the pairs of members that continue each other


@dataclass(frozen=True)
class Run:
    """Members end to end; `nodes` has one more entry than `members`."""

    members: tuple[int, ...]
    nodes: tuple[int, ...]

    def part(self, start: int, stop: int) -> "Run":
        return Run(self.members[start:stop], self.nodes[start : stop + 1])


def link(truss: Truss, continues: Callable[[int, int, float], bool]) -> Links:
    """Pair members at each node, chords before webs and the straightest first. `continues` gets the turn's cosine."""
    links: Links = {}
    for node, meeting in enumerate(truss.meeting):
        pairs = [
            (truss.roles[a] == "web" or truss.roles[b] == "web", -cosine, a, b)
            for (a, ax, ay), (b, bx, by) in combinations(meeting, 2)
            if (cosine := -(ax * bx + ay * by)) > 0 and continues(a, b, cosine)
        ]
        taken: set[int] = set()
        for *_, a, b in sorted(pairs):
            if a not in taken and b not in taken:
                taken |= {a, b}
                links.setdefault(node, []).append((a, b))
    return links


def runs(truss: Truss, links: Links) -> list[Run]:
    """Follow the links, so that each member lies in one run. A run starts at its end that is further from mid-span."""
    onward = {(node, a): b for node, pairs in links.items() for pair in pairs for a, b in (pair, pair[::-1])}
    middle = (truss.xy[:, 0].min() + truss.xy[:, 0].max()) / 2
    ends = [(node, member) for member, pair in enumerate(truss.ends.tolist()) for node in pair]
    ends.sort(key=lambda end: (end in onward, -round(abs(truss.xy[end[0], 0] - middle), 3)))
    found, seen = [], set()
    for node, first in ends:
        members, nodes = [], [node]
        member: int | None = first
        while member is not None and member not in seen:
            seen.add(member)
            members.append(member)
            nodes.append(truss.far_node(member, nodes[-1]))
            member = onward.get((nodes[-1], member))
        if members:
            found.append(Run(tuple(members), tuple(nodes)))
    return sorted(found, key=lambda run: min(run.members))


def straight_runs(truss: Truss) -> list[Run]:
    """The longest lines of members that could be one piece. One at most passes a node."""
    links = link(truss, lambda a, b, cosine: cosine >= STRAIGHT and truss.families[a] == truss.families[b])
    return runs(truss, {node: pairs[:1] for node, pairs in links.items() if node not in truss.hinged_nodes})


def timber_pieces(truss: Truss, stock_length: float, bearing_length: float) -> list[Run]:
    """Cut each straight run into the fewest pieces of stock length, at nodes."""
    pieces = []
    for run in straight_runs(truss):
        lengths, is_bottom = truss.lengths[list(run.members)].tolist(), truss.roles[run.members[0]] == "bottom"
        for end in (0, -1):
            if is_bottom and run.nodes[end] in truss.supported_nodes:
                lengths[end] += bearing_length / 2  # it runs on to the far side of the bearing
        before, after = (int(run.members[end] in truss.tails) for end in (0, -1))
        between = lengths[before : len(lengths) - after]  # a tail is never cut from its chord
        between[0] += before * lengths[0]
        between[-1] += after * lengths[-1]
        cuts = [before + cut for cut in _cuts(between, stock_length, is_bottom)]
        pieces += [run.part(start, stop) for start, stop in zip([0, *cuts], [*cuts, len(run.members)], strict=True)]
    return pieces


def members_as_pieces(truss: Truss) -> list[Run]:
    """Each member alone, but for a tail, which stays with the member that it continues."""
    links = {int(truss.ends[tail, 1]): [(tail, member)] for tail, member in truss.behind_tails.items()}
    if links:
        return runs(truss, links)
    return [Run((member,), tuple(ends)) for member, ends in enumerate(truss.ends.tolist())]


def _cuts(lengths: list[float], stock: float, keep_symmetry: bool) -> list[int]:
    count = len(lengths)
    if sum(lengths) <= stock + 1e-6 or count == 1:
        return []
    if keep_symmetry and np.allclose(lengths, lengths[::-1]):
        options = []
        for side in range(count // 2, 0, -1):
            if side < count // 2 and sum(lengths[side : count - side]) > stock + 1e-6:
                break
            left = [*_cuts(lengths[:side], stock, False), side]
            options.append(sorted({*left, *(count - cut for cut in left)}))
        return min(options, key=len)
    cuts, used = [], 0.0
    for index, length in enumerate(lengths):
        if used and used + length > stock + 1e-6:
            cuts.append(index)
            used = 0.0
        used += length
    return cuts


def sizing_groups(truss: Truss, grouping: str, pieces: list[Run]) -> tuple[tuple[str, ...], Ints]:
    """Return the group names and each member's group. By member, a piece and its mirror image are one group."""
    labels = list(truss.families)
    if grouping == "member":
        labels = list(truss.member_ids)
        for piece in pieces or [Run((member,), ()) for member in range(len(labels))]:
            alike = [*piece.members, *(truss.mirrors[member] for member in piece.members if truss.mirrors)]
            for member in piece.members:
                labels[member] = truss.member_ids[min(alike)]
    numbers = {name: number for number, name in enumerate(dict.fromkeys(labels))}
    return tuple(numbers), np.array([numbers[label] for label in labels])

"""Where the truss is held, in its plane and out of it, and the buckling lengths that follow."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np

from xltruss.project.inputs import Inputs
from xltruss.roof.battened import CLOSEST_HOLD, BattenedRoof
from xltruss.roof.pieces import STRAIGHT, Run, link, runs
from xltruss.roof.truss import Station, Truss
from xltruss.units import Floats

_CHORD_CONTINUES = math.cos(math.radians(50))  # a chord that turns by less buckles as one length
LONGEST_UNBRACED_WEB = 1500.0  # mm, where webs are braced; a shorter one is not worth a brace
COUNTED_ON = ("runner", "web_brace")  # by the length limit of what they hold, even if that is only ever pulled


@dataclass(frozen=True, eq=False, kw_only=True)
class Restraints:
    """Out of the truss's plane."""

    unbraced_lengths: Floats  # of each member, without the webs' braces
    stated: frozenset[int]  # nodes
    assumed: frozenset[int]  # corners and splices: hinges out of plane, which need a brace whatever is stated
    splices: tuple[Station, ...]  # those between nodes, which need a brace likewise
    purlins_between: tuple[Station, ...]  # those between nodes that hold the top chord
    braced_webs: tuple[Run, ...]  # each is held at its middle
    by_roof: str = "purlin"  # or `batten`: what holds the top chord

    @property
    def buckling_lengths(self) -> Floats:
        lengths = self.unbraced_lengths.copy()
        for web in self.braced_webs:
            lengths[list(web.members)] /= 2
        return lengths

    def with_webs(self, braced: Sequence[Run]) -> "Restraints":
        return replace(self, braced_webs=tuple(braced))


def _pattern(places: Sequence[Station], rule: str) -> set[Station]:
    """Pick places by the rule, counting in from each end of the chord."""
    if rule == "ends":
        return set()
    step = 2 if rule == "every_second_node" else 1
    picked = {place for index, place in enumerate(places) if min(index, len(places) - 1 - index) % step == 0}
    return picked | set(places[(len(places) - 1) // 2 : len(places) // 2 + 1])


def _held_places(truss: Truss, inputs: Inputs) -> set[Station]:
    held = {Station(node=node) for node in (*truss.supported_nodes, *truss.restrained_nodes)}
    held |= _pattern(truss.purlins, inputs.top_restraints)
    if truss.purlins and truss.mirrors:
        held.add(truss.purlins[len(truss.purlins) // 2])  # the ridge is an end of both top chords
    elif truss.purlins and inputs.typology != "custom":
        held.add(truss.purlins[-1])  # the head of a half truss's post
    on_bottom = set(truss.ends[truss.with_role("bottom")].ravel().tolist())
    bottom = sorted(on_bottom, key=lambda node: (truss.xy[node, 0], node))
    return held | _pattern([Station(node=node) for node in bottom], inputs.bottom_restraints)


def _longest_gaps(truss: Truss, run: Run, between: dict[int, list[float]]) -> list[float]:
    """For each member of a run, the longest gap between restraints that any part of it lies in."""
    starts = list(accumulate(truss.lengths[list(run.members)].tolist(), initial=0.0))
    holds = [0.0, starts[-1]]
    for member, first_node, start in zip(run.members, run.nodes, starts, strict=False):
        is_forward = truss.ends[member, 0] == first_node
        holds += [start + truss.lengths[member] * (at if is_forward else 1 - at) for at in between.get(member, ())]
    gaps = list(pairwise(sorted(holds)))
    return [max(high - low for low, high in gaps if low < end and high > start) for start, end in pairwise(starts)]


def restraints(truss: Truss, inputs: Inputs, pieces: list[Run], splices: Sequence[Station]) -> Restraints:
    held = _held_places(truss, inputs)
    stated = {place.node for place in held if place.node is not None}
    purlins_between = tuple(place for place in truss.purlins if place in held and place.node is None)
    between: dict[int, list[float]] = {}
    for place in purlins_between:
        between.setdefault(place.member, []).append(place.share)

    def continues(a: int, b: int, cosine: float) -> bool:
        return cosine >= (_CHORD_CONTINUES if truss.roles[a] == truss.roles[b] != "web" else STRAIGHT)

    links = link(truss, continues)
    lengths, long_webs = truss.lengths.copy(), []
    for run in runs(truss, {node: pairs for node, pairs in links.items() if node not in stated}):
        lengths[list(run.members)] = _longest_gaps(truss, run, between)
        is_web = all(truss.roles[member] == "web" for member in run.members)
        if is_web and lengths[run.members[0]] > LONGEST_UNBRACED_WEB and inputs.web_restraints != "none":
            long_webs.append(run)
    passed = {node for piece in pieces for node in piece.nodes[1:-1]} if pieces else set(links) - truss.hinged_nodes
    return Restraints(
        unbraced_lengths=lengths,
        stated=frozenset(stated),
        assumed=frozenset(set(range(len(truss.node_ids))) - stated - passed),
        splices=tuple(splices),
        purlins_between=purlins_between,
        braced_webs=tuple(long_webs),
    )


def held_by_battens(roof: BattenedRoof, inputs: Inputs, pieces: list[Run], splices: Sequence[Station]) -> Restraints:
    """They hold the top chord all along, its splices included, unless `top_restraints` says that nothing does."""
    truss, is_held = roof.truss, inputs.top_restraints != "ends"
    covered = [member for member in truss.with_role("top").tolist() if is_held and member not in roof.bare_lengths]
    at_nodes = replace(inputs, top_restraints="every_node") if is_held else inputs
    found = restraints(truss, at_nodes, pieces, [one for one in splices if one.member not in covered])
    lengths = found.unbraced_lengths.copy()
    lengths[covered] = max(CLOSEST_HOLD, roof.widest_gap * (2 if inputs.top_restraints == "every_second_node" else 1))
    if not is_held:
        lengths[list(truss.tails)] *= 2
    return replace(found, unbraced_lengths=lengths, assumed=found.assumed - set(truss.tips), by_roof="batten")


def braced_places(truss: Truss, held: Restraints) -> Iterator[tuple[Station, list[int], str]]:
    """Yield each place that is held sideways, with the members that it holds and what holds it."""
    for node in sorted((held.stated | held.assumed) - set(truss.supported_nodes)):
        by_statement = held.by_roof if node in truss.purlin_nodes else "runner"
        members = [arm.member for arm in truss.meeting[node]]
        yield Station(node=node), members, by_statement if node in held.stated else "added"
    for splice in held.splices:
        yield splice, [splice.member], "added"
    for purlin in held.purlins_between:
        yield purlin, [purlin.member], "purlin"
    for web in held.braced_webs:
        middle = truss.xy[[web.nodes[0], web.nodes[-1]]].mean(axis=0)
        place = truss.station_at(middle, np.array(web.members)) or Station(member=web.members[0], share=0.5)
        yield place, list(web.members), "web_brace"


def bays(truss: Truss) -> list[Run]:
    """Return the lengths between the nodes that are held in the plane.

    A bay is one member, unless a straight line is divided at a node that no other member or support holds.
    """
    links = link(truss, lambda a, b, cosine: cosine >= STRAIGHT)
    free = {node for node in links if len(truss.meeting[node]) == 2 and truss.supports[node] == "none"}
    return runs(truss, {node: links[node] for node in free})


def lengths_in_plane(truss: Truss, own_bays: list[Run]) -> Floats:
    lengths = truss.lengths.copy()
    for bay in own_bays:
        lengths[list(bay.members)] = truss.lengths[list(bay.members)].sum()
    lengths[list(truss.tails)] *= 2
    return lengths


def free_hinges(truss: Truss, own_bays: list[Run], pieces: list[Run]) -> Floats:
    """For each member, the hinges within its bay, where nothing holds them in the plane."""
    passed = {node for piece in pieces for node in piece.nodes[1:-1]}
    counts = np.zeros(len(truss.lengths))
    for bay in own_bays:
        counts[list(bay.members)] = len(set(bay.nodes[1:-1]) - passed)
    return counts

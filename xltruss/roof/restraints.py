"""Where the truss is held out of its plane, and the buckling lengths that follow."""

import math
from dataclasses import dataclass

import numpy as np

from xltruss.project.inputs import Inputs
from xltruss.roof.pieces import STRAIGHT, Run, link, runs
from xltruss.roof.truss import Truss
from xltruss.units import Floats

_CHORD_CONTINUES = math.cos(math.radians(50))  # a chord that turns by less buckles as one length


@dataclass(frozen=True, eq=False)
class Restraints:
    buckling_lengths: Floats  # out of plane
    stated: frozenset[int]
    assumed: frozenset[int]  # corners and splices: hinges out of plane, which need a brace whatever is stated


def _pattern(nodes: list[int], truss: Truss, rule: str) -> set[int]:
    """Pick nodes by the rule, counting in from each end of the chord."""
    if rule == "ends":
        return set()
    nodes = sorted(nodes, key=lambda node: truss.xy[node, 0])
    step = 2 if rule == "every_second_node" else 1
    picked = {node for index, node in enumerate(nodes) if min(index, len(nodes) - 1 - index) % step == 0}
    return picked | set(nodes[(len(nodes) - 1) // 2 : len(nodes) // 2 + 1])


def restraints(truss: Truss, inputs: Inputs, pieces: list[Run]) -> Restraints:
    stated = {*truss.supported_nodes, *truss.restrained_nodes}
    stated |= _pattern(list(truss.purlin_nodes), truss, inputs.top_restraints)
    if truss.purlin_nodes and inputs.typology != "custom":
        stated.add(truss.purlin_nodes[len(truss.purlin_nodes) // 2])  # the ridge is an end of both top chords
    stated |= _pattern(np.unique(truss.ends[truss.with_role("bottom")]).tolist(), truss, inputs.bottom_restraints)

    def continues(a: int, b: int, cosine: float) -> bool:
        return cosine >= (_CHORD_CONTINUES if truss.roles[a] == truss.roles[b] != "web" else STRAIGHT)

    links = link(truss, continues)
    lengths = truss.lengths.copy()
    for run in runs(truss, {node: pairs for node, pairs in links.items() if node not in stated}):
        lengths[list(run.members)] = truss.lengths[list(run.members)].sum()
    passed = {node for piece in pieces for node in piece.nodes[1:-1]} if pieces else set(links)
    return Restraints(lengths, frozenset(stated), frozenset(set(range(len(truss.node_ids))) - stated - passed))

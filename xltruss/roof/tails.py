"""The top chord under battens: the members that carry the roof, and the tails that run on to its edges."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from xltruss.errors import refusal
from xltruss.formula.functions import Value
from xltruss.project.inputs import Inputs
from xltruss.roof.pieces import STRAIGHT
from xltruss.roof.surface import Roof
from xltruss.roof.truss import Station, Truss
from xltruss.units import Floats

SHORTEST_TAIL = 100.0  # mm; the roofing itself reaches this far past its last batten
_TIPS = ("E", "ER")
_OFF_THE_LINE = 10.0  # mm, for coordinates that were rounded


def _next_on_top(truss: Truss, node: int, direction: Floats) -> int | None:
    """The top chord member that leaves a node that way."""
    onward = (arm for arm in truss.meeting[node] if arm.x * direction[0] + arm.y * direction[1] >= STRAIGHT)
    return next((arm.member for arm in onward if truss.roles[arm.member] == "top"), None)


def _nodes_up_to(truss: Truss, start: int, stop: int) -> list[int]:
    """Those after `start`. The battens need a straight top chord to lie on."""
    step = truss.xy[stop] - truss.xy[start]
    direction, nodes = step / np.hypot(*step), [start]
    while nodes[-1] != stop:
        member = _next_on_top(truss, nodes[-1], direction)
        x, y = truss.xy[nodes[-1]] - truss.xy[start]
        if member is None or abs(x * direction[1] - y * direction[0]) > _OFF_THE_LINE:
            raise refusal("no_chord_under_battens", "nodes", start=truss.node_ids[start], stop=truss.node_ids[stop])
        nodes.append(truss.far_node(member, nodes[-1]))
    return nodes[1:]


def _with_tail(truss: Truss, side: int, overhang: float) -> Truss:
    """A custom top chord may already run on past the last node that was marked."""
    inner, node = truss.purlin_nodes[-2:] if side else truss.purlin_nodes[1::-1]
    step = truss.xy[node] - truss.xy[inner]
    outward = step / np.hypot(*step)
    edge = truss.xy[node] + overhang * outward
    while (member := _next_on_top(truss, node, outward)) is not None:
        node = truss.far_node(member, node)
    behind = _next_on_top(truss, node, -outward)
    if behind is None or (edge - truss.xy[node]) @ outward < SHORTEST_TAIL - 1e-6:
        return truss
    tip, root = _TIPS[side], truss.node_ids[node]
    while tip in truss.node_ids or f"{tip}-{root}" in truss.member_ids:
        tip += "_"
    return replace(
        truss,
        node_ids=(*truss.node_ids, tip),
        xy=np.vstack([truss.xy, edge]),
        supports=(*truss.supports, "none"),
        member_ids=(*truss.member_ids, f"{tip}-{root}"),
        ends=np.vstack([truss.ends, (len(truss.node_ids), node)]),
        roles=(*truss.roles, "top"),
        families=(*truss.families, truss.families[behind]),
        hinged_nodes=truss.hinged_nodes - {node},
        tails=(*truss.tails, len(truss.member_ids)),
    )


def with_tails(truss: Truss, overhang: float, high_overhang: float | None) -> Truss:
    """Every node under the roof is then marked as carrying it."""
    marked = truss.purlin_nodes
    under = [marked[0], *(node for pair in pairwise(marked) for node in _nodes_up_to(truss, *pair))]
    truss = replace(truss, purlins=tuple(Station(node=node) for node in under))
    for side, own in enumerate(Roof(truss, 1.0, overhang, high_overhang=high_overhang).overhangs.tolist()):
        truss = _with_tail(truss, side, own)
    return replace(truss, mirrors=(*truss.mirrors, *truss.tails[::-1])) if truss.mirrors else truss


def without_tails(truss: Truss) -> Truss:
    """Tails and their tips come last, so every other number stays."""
    nodes, members = len(truss.node_ids) - len(truss.tails), len(truss.member_ids) - len(truss.tails)
    return replace(
        truss,
        node_ids=truss.node_ids[:nodes],
        xy=truss.xy[:nodes],
        supports=truss.supports[:nodes],
        member_ids=truss.member_ids[:members],
        ends=truss.ends[:members],
        roles=truss.roles[:members],
        families=truss.families[:members],
        mirrors=truss.mirrors[:members],
        end_offsets=None if truss.end_offsets is None else truss.end_offsets[:members],
        tails=(),
    )


def seats_of(truss: Truss) -> dict[int, int]:
    """For each tail that starts over a wall, the member whose underside is level with that wall."""
    lowest = dict(zip(truss.supported_nodes, truss.flattest_members.tolist(), strict=True))
    return {tail: lowest[root] for tail in truss.tails if (root := int(truss.ends[tail, 1])) in lowest}


def seat_depth(inputs: Inputs, sine: float, height: Value, tie_height: Value) -> Value:
    """How far the bearing's outer corner cuts into the top chord, square to it."""
    outside = inputs.bearing_length_mm / 2 - inputs.bearing_offset_mm
    return np.maximum(height / 2 - tie_height / 2 * math.sqrt(1 - sine**2) + outside * sine, 0.0)

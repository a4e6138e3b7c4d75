"""What the builder and the engineer must be told about timber joints."""

from collections.abc import Iterator

import numpy as np

from xltruss.joints.timber.links import Link
from xltruss.joints.timber.shop.groups import groups_of
from xltruss.joints.timber.shop.parts import parts_of
from xltruss.joints.timber.shop.placed import Placed, one
from xltruss.language import Message, listing
from xltruss.quantities.outline import least_blank

_SHEET = (2440, 1220)  # mm of plywood
_LOWEST_PURLIN = 100.0  # mm; a tail that stands higher over the rafter may foul the roofing


def _over_rafter(placed: Placed, rafter: Link) -> float:
    """How far the top corner of the host's tail stands above the line of the rafter's top edge."""
    host = placed.plan.links[rafter.host]
    if placed.plan.connections.through[host.number] or placed.truss.roles[rafter.member] != "top":
        return 0.0
    return (
        placed.tail(host) * rafter.sine
        + (placed.height(host.member) * rafter.cosine - placed.height(rafter.member)) / 2
    )


def _crossing(placed: Placed) -> list[str]:
    """Members that pass each other with no node, though they lie in one plane."""
    from shapely import STRtree, linestrings

    lines, leaves = np.asarray(linestrings(placed.truss.end_points)), placed.plan.layout.leaves
    first, second = STRtree(lines).query(lines, predicate="crosses")
    apart = ~(placed.truss.ends[first, :, None] == placed.truss.ends[second, None]).any(axis=(1, 2))
    return [placed.truss.member_ids[member] for member in sorted(set(first[apart & (leaves[first] == leaves[second])]))]


def _about_fasteners(placed: Placed) -> Iterator[Message]:
    basis, groups = placed.basis, groups_of(placed)
    drilled = dict.fromkeys((own.fastener, own.diameter_mm) for own in groups if own.nails and own.drilled)
    for name, diameter in drilled:
        hole = basis.clauses.dowels.nail_hole(diameter, basis.members.timber.wood)
        yield Message("warning.drill_for_nails", name=name, hole=round(hole, 1))
    if driven := [own.fastener for own in groups if own.nails and (own.fastener, own.diameter_mm) not in drilled]:
        yield Message("warning.driven_nails", names=listing(list(dict.fromkeys(driven))))
    if any(own.bolts for own in groups):
        yield from map(Message, basis.loads.terms.on_bolts)


def warnings_of(placed: Placed) -> Iterator[Message]:
    plan, basis, straps = placed.plan, placed.basis, placed.built.hold_downs
    yield from _about_fasteners(placed)
    yield Message(
        "warning.wrapped_strap", width=float(straps.width.max()), thickness=basis.materials.strap.thickness_mm
    )
    if plan.variant.has_bolts and any(link.has_lap and plan.is_under_strap(link) for link in plan.links):
        yield Message("warning.strap_over_nuts")
    if (reach := float((straps.offset + straps.width / 2).max())) > plan.bearing_length / 2:
        yield Message("warning.strap_outside", reach=reach)
    heels = [link for link in plan.links if plan.has_host(link) and plan.support_at(link) >= 0]
    if (height := max((_over_rafter(placed, link) for link in heels), default=0)) > _LOWEST_PURLIN:
        yield Message("warning.high_tail", height=height)
    sheets = [part for part in parts_of(placed) if part.material == "plywood"]
    if sheets:
        yield Message("warning.plywood", thickness=one(placed.layers.gusset))
    blanks = {part.nodes: least_blank([complex(*point) for point in part.outline_mm]) for part in sheets}
    if large := [
        node for nodes, own in blanks.items() if own.length > _SHEET[0] or own.width > _SHEET[1] for node in nodes
    ]:
        yield Message("warning.large_gusset", nodes=listing(large))
    if placed.built.notches.is_stepped.any():
        yield Message("warning.cut_steps")
    if bare := [
        plan.connections.ids[link.number]
        for link in plan.links
        if plan.has_host(link) and not one(placed.built.is_fastened, link.number)
    ]:
        yield Message("warning.bare_struts", joints=listing(bare))
    if crossing := _crossing(placed):
        yield Message("warning.crossing", members=listing(crossing))
    if basis.counts.any():
        yield Message("warning.counted")
    yield from map(Message, (*basis.loads.terms.on_timber_joints, *basis.loads.terms.on_any))

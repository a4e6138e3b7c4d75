"""The records of one truss's nodes, members and joints."""

import numpy as np

from xltruss.design.details import hold_downs
from xltruss.design.loaded_truss import LoadedTruss
from xltruss.design.trial import Trial
from xltruss.joints.system import JointRecords
from xltruss.limits import settled
from xltruss.result.design import Pair
from xltruss.result.records import Member, Node, Woodwork
from xltruss.roof.battened import BattenedRoof
from xltruss.units import KILONEWTON, METRE, Floats


def pair_of(vector: Floats) -> Pair:
    x, y = vector.tolist()
    return x, y


def _nodes(loaded: LoadedTruss) -> tuple[Node, ...]:
    truss, roof = loaded.truss, loaded.roof
    purlins = dict(zip((one.node for one in truss.purlins), roof.purlin_counts.tolist(), strict=True)) if roof else {}
    purlins = {} if isinstance(roof, BattenedRoof) else purlins
    return tuple(
        Node(
            id=truss.node_ids[node],
            x_m=x,
            y_m=y,
            support=truss.supports[node],
            purlins=round(purlins.get(node, 0)),
            span_m=float(truss.node_spans[node]) / METRE,
            on_cantilever=bool(truss.on_cantilever[node]),
        )
        for node, (x, y) in enumerate((truss.xy / METRE).tolist())
    )


def _members(tried: Trial) -> tuple[Member, ...]:
    loaded, truss, state = tried.model.loaded, tried.model.loaded.truss, tried.strength.members
    checks = [*tried.strength.member_checks, *tried.sag_checks]
    ratios = np.zeros((len(checks), len(truss.lengths)))
    for row, check in zip(ratios, checks, strict=True):
        row[check.members] = check.ratio[:, 0, 0]
    utilisations, governing = settled(ratios.max(axis=0)), ratios.argmax(axis=0)
    greatest = state.greatest_force.max(axis=0).ravel() / KILONEWTON
    least = state.least_force.min(axis=0).ravel() / KILONEWTON
    moments, shears = np.zeros((2, len(truss.lengths)))
    if bending := state.bending:
        moments[bending.members] = bending.moments.max(axis=0).ravel() / (KILONEWTON * METRE)
        shears[bending.members] = bending.shears.max(axis=0).ravel() / KILONEWTON
    return tuple(
        Member(
            id=truss.member_ids[index],
            start=truss.node_ids[start],
            end=truss.node_ids[end],
            group=loaded.groups[loaded.group_of[index]],
            role=truss.roles[index],
            length_m=float(truss.lengths[index]) / METRE,
            buckling_length_m=float(tried.model.lengths_out_of_plane[index]) / METRE,
            buckling_length_in_plane_m=float(loaded.lengths_in_plane[index]) / METRE,
            moment_max_kNm=float(moments[index]),
            shear_max_kN=float(shears[index]),
            thickness_mm=state.thickness[index].item(),
            height_mm=state.height[index].item(),
            leaves=int(loaded.leaves[index]),
            gap_mm=state.pairs.gap[index].item() if state.pairs else 0.0,
            pack_spacing_mm=state.pairs.pack_spacing[index].item() if state.pairs else 0.0,
            end_offsets_mm=(pair_of(truss.end_offset(index, start)), pair_of(truss.end_offset(index, end))),
            is_tail=index in truss.tails,
            is_main=bool(loaded.is_main[index]),
            force_max_kN=float(greatest[index]),
            force_min_kN=float(least[index]),
            utilisation=float(utilisations[index]),
            governing=checks[governing[index]].criterion.name,
        )
        for index, (start, end) in enumerate(truss.ends.tolist())
    )


def woodwork_of(tried: Trial) -> Woodwork:
    """Of the first design."""
    loaded, ids = tried.model.loaded, tried.model.loaded.truss.member_ids
    made = tried.strength.joints.records() if tried.strength.joints else JointRecords()
    return Woodwork(
        timber=tried.model.timber,
        nodes=_nodes(loaded),
        members=_members(tried),
        pieces=tuple(tuple(ids[member] for member in piece.members) for piece in loaded.pieces),
        joints=made.joints,
        plates=made.plates,
        parts=made.parts,
        steps=made.steps,
        punched_plates=made.punched_plates,
        hold_downs=hold_downs(tried),
        _project=loaded.project,
    )

"""The records of each group of fasteners, and of each step."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from xltruss.joints.timber.materials import Fastener
from xltruss.joints.timber.plan import FastenerGroup, Outer
from xltruss.joints.timber.shop.placed import Placed, one, pairs
from xltruss.result.joints import Joint, Step

_KINDS = {Outer.BOARDS: "covers", Outer.LEAVES: "covers", Outer.GUSSETS: "gussets", Outer.STEEL: "stirrup"}


def _carried(placed: Placed, subject: str, check: str, count: float = 1.0) -> dict[str, Any]:
    own = placed.by_subject[subject][check]
    forces = {"demand_kN": own.demand * count, "capacity_kN": own.capacity * count}
    return forces | {
        "combination": own.combination,
        "analysis": own.analysis,
        "utilisation": placed.utilisation(subject),
    }


def _named(placed: Placed, fastener: Fastener, row: int, is_bolt: bool) -> dict[str, Any]:
    diameter = one(fastener.diameter, row)
    name = f"M{diameter:g}" if is_bolt else placed.basis.materials.nails[round(one(fastener.nail, row))].name
    is_drilled = np.broadcast_to(placed.basis.clauses.dowels.is_drilled(fastener.nailing), fastener.diameter.shape)
    sizes = {"diameter_mm": diameter, "length_mm": one(fastener.length, row)}
    return sizes | {"fastener": name, "drilled": is_bolt or bool(one(is_drilled, row)), "loaded_edges": 2}


def _group(placed: Placed, row: int, group: FastenerGroup) -> Joint:
    """Its demand and capacity are as if every fastener carried what the furthest does."""
    plan, built, layers, link = placed.plan, placed.built, placed.layers, group.link
    ids, is_bolt, count = placed.truss.member_ids, plan.is_bolted(group), round(one(built.count, row))
    points, stagger = placed.fasteners(row), one(layers.stagger, row) / 2
    in_row = built.field.in_row[:, row, 0, 0]
    return Joint(
        id=plan.group_id(group),
        node=placed.name(link),
        member=ids[link.member],
        members=tuple(ids[arm.member] for arm in plan.connections.each[link.number].arms),
        kind="lap" if group.is_lap else "tongue" if group.is_on_tongue else _KINDS[group.outer],
        host=ids[plan.links[link.host].member] if group.is_lap else "",
        bolts=count * is_bolt,
        nails=2 * count * (not is_bolt),
        rows=int((in_row > 0).sum()),
        bolts_per_row=round(in_row.max()) * is_bolt,
        pitch_mm=one(layers.pitch, row),
        row_spacing_mm=one(built.lattice.spacing, row),
        end_distance_mm=one(layers.end, row),
        edge_distance_mm=one(layers.edge, row),
        across_grain=group.is_lap
        or bool(plan.layout.pushed_forward[link.number] | plan.layout.pushed_back[link.number]),
        offset_mm=pairs([one(built.field.centre[1], row) * 1j * link.axis])[0],
        centre_mm=one(built.lever, row),
        points_mm=pairs(placed.at(link, (point - stagger for point in points))),
        points_behind_mm=() if is_bolt else pairs(placed.at(link, (point + stagger for point in points))),
        **_named(placed, layers.fastener, row, is_bolt),
        **_carried(placed, plan.group_id(group), "fasteners", count),
    )


def _of_packs(placed: Placed) -> Iterator[Joint]:
    packs = placed.built.packs
    for subject in packs.subjects.each if packs else ():
        assert packs
        row, stretch = subject.row, placed.built.stretches.each[subject.row]
        rows, in_row, pitch, spacing = (
            one(own, row) for own in (packs.rows, packs.in_row, packs.pitch, packs.row_spacing)
        )
        points = [
            complex(centre + (place - (in_row - 1) / 2) * pitch, (line - (rows - 1) / 2) * spacing)
            for centre in placed.pack_centres(row)
            for line in range(round(rows))
            for place in range(round(in_row))
        ]
        if not points:
            continue
        member, stagger = placed.truss.member_ids[stretch.member], one(packs.stagger, row) / 2
        yield Joint(
            id=subject.id,
            node="",
            member=member,
            members=(member,),
            kind="packs",
            bolts=0,
            nails=2 * len(points),
            rows=round(rows),
            bolts_per_row=0,
            pitch_mm=pitch,
            row_spacing_mm=spacing,
            end_distance_mm=one(packs.end, row),
            edge_distance_mm=one(packs.edge, row),
            across_grain=False,
            offset_mm=(0.0, 0.0),
            centre_mm=0.0,
            points_mm=pairs(placed.along(stretch, (point - stagger for point in points))),
            points_behind_mm=pairs(placed.along(stretch, (point + stagger for point in points))),
            **_named(placed, packs.nail, row, is_bolt=False),
            **_carried(placed, subject.id, "pack_nails"),
        )


def groups_of(placed: Placed) -> tuple[Joint, ...]:
    built = [(row, group) for row, group in enumerate(placed.plan.groups) if one(placed.built.is_built, row)]
    return (*(_group(placed, row, group) for row, group in built), *_of_packs(placed))


def steps_of(placed: Placed) -> tuple[Step, ...]:
    notches, plan, ids, found = placed.built.notches, placed.plan, placed.truss.member_ids, []
    for link in (own for own in plan.links if one(notches.is_stepped, own.number)):
        row, teeth, name = link.number, notches.teeth(link.number), plan.connections.ids[link.number]
        depths = [one(own, row) for own in (notches.front_depth, notches.rear_depth)][: len(teeth)]
        counted = map(placed.basis.clauses.steps.heel_that_counts, depths)
        step = Step(
            id=name,
            node=placed.name(link),
            member=ids[link.member],
            host=ids[plan.links[link.host].member],
            angle_deg=one(notches.degrees, row),
            depths_mm=tuple(depths),
            heel_lengths_mm=tuple(
                min(one(heel, row), most) for heel, most in zip(placed.checks.heel_lengths, counted, strict=False)
            ),
            teeth_mm=tuple(
                pairs(placed.at(link, (p.real * link.lean + p.imag * link.towards for p in tooth))) for tooth in teeth
            ),
            utilisation=placed.utilisation(name),
        )
        found.append(step)
    return tuple(found)

"""What each group of fasteners passes through, the fastener that suits it, and that fastener's spacings.

Boards and gussets need flush faces. Where the pieces differ in thickness, they are let into the thicker.
"""

from dataclasses import dataclass

import numpy as np

from xltruss.formula.clause import Formula
from xltruss.formula.functions import Value
from xltruss.joints.timber.links import Hold
from xltruss.joints.timber.materials import Materials
from xltruss.joints.timber.plan import FastenerGroup, Outer, Plan, column
from xltruss.limits import count_needed
from xltruss.standards.subjects import Members
from xltruss.units import Bools, Floats, Ints

STAGGER = 2.0  # diameters along the grain, between a nail and the one from behind


@dataclass(frozen=True, eq=False, kw_only=True)
class _Columns:
    together: Ints  # [link, member]; a short list repeats its last
    is_pair: Bools  # of each link
    outer: dict[Outer, Bools]  # of each group
    leaf: Ints
    is_bolt: Bools
    is_lap: Bools
    is_crossed: Bools  # by the direct force, at any angle
    sine: Floats  # of a lap's angle
    off_grain: Floats  # the sine between a piece and the grain of its board gussets
    is_mitred: Bools


def _columns(plan: Plan) -> _Columns:
    together, layout = [plan.held_together(link) for link in plan.links], plan.layout
    is_pushed = layout.pushed_forward | layout.pushed_back

    def off_grain(group: FastenerGroup) -> float:
        if group.outer is not Outer.GUSSETS or plan.variant.has_plywood:
            return 0.0
        return abs((group.link.axis / group.link.grain).imag)

    return _Columns(
        together=np.array([own + own[-1:] * (max(map(len, together)) - len(own)) for own in together]),
        is_pair=plan.of_links(lambda link: plan.is_pair(link.member)),
        outer={outer: column(one.outer is outer for one in plan.groups) for outer in Outer},
        leaf=np.array([one.leaf for one in plan.groups]),
        is_bolt=plan.of_groups(plan.is_bolted),
        is_lap=plan.of_groups(lambda one: one.is_lap),
        is_crossed=plan.of_groups(lambda one: one.link.hold is Hold.CENTRED or is_pushed[one.link.number]),
        sine=plan.of_groups(lambda one: one.link.sine),
        is_mitred=plan.of_groups(lambda one: one.link.is_mitred),
        off_grain=plan.of_groups(off_grain),
    )


class Layers:
    """Arrays run [link or group, design, 1]."""

    def __init__(self, plan: Plan, materials: Materials, members: Members, kit: Ints, is_handled: bool) -> None:
        """A joint that `is_handled` must take a force in any direction."""
        self._columns: _Columns = plan.kept(_columns)
        columns, thickness, self._clauses = self._columns, members.thickness, materials.clauses
        self.is_bolt, self.is_lap, is_pair = columns.is_bolt, columns.is_lap, members.leaves > 1
        inner = np.where(is_pair, members.pairs.gap, thickness) if members.pairs else thickness
        self.board = materials.board(inner.max(axis=0, keepdims=True), kit)
        self.gusset = materials.plywood("thickness_mm", kit) if plan.variant.has_plywood else self.board
        self.is_plywood = columns.outer[Outer.GUSSETS] & plan.variant.has_plywood
        self.is_steel = columns.outer[Outer.STEEL]

        # Of each link
        self.core = inner[columns.together].min(axis=1)
        self.own_width, self.host_width = (
            np.where(is_pair[own], members.width[own], self.core) for own in (plan.members, plan.host_members)
        )
        self.cover = np.where(columns.is_pair, self.core, self.board)
        self.cover_width = np.where(columns.is_pair, self.core, 2 * self.board)

        # Of each group
        self.middle = self.core[plan.link_of]
        sides = {
            Outer.BOARDS: self.board,
            Outer.GUSSETS: self.gusset,
            Outer.LEAVES: thickness[columns.leaf],
            Outer.STEEL: np.full((1, 1, 1), materials.strap.thickness_mm),
        }
        self.outer = np.select([columns.outer[one] for one in sides], list(sides.values()))
        self.fastener = materials.fastener(
            self.outer, self.middle, self.is_bolt, kit, members.timber.density_k_kg_m3, self.is_plywood
        )
        self.nailing = self.fastener.nailing
        self.diameter = diameter = self.fastener.diameter
        timber, dowels = self._clauses.fasteners, self._clauses.dowels
        self.hole = diameter + timber.HOLE_CLEARANCE * self.is_bolt
        self.stagger = STAGGER * diameter * ~self.is_bolt
        self.end = np.where(self.is_bolt, timber.end_distance(diameter), dowels.nail_end_distance(self.nailing))
        self.edge = np.where(
            self.is_bolt, timber.edge_distance(diameter, ~self.is_steel), dowels.nail_edge_distance(self.nailing)
        )
        # From the piece's own edges. Gussets end flush with a chord, and may overhang a web.
        in_boards = np.maximum(self.edge, self.end * columns.off_grain)
        in_plywood = dowels.plywood_edge_distance(diameter) * (
            self.is_plywood & (columns.is_crossed | columns.is_mitred | is_handled)
        )
        self.side = np.maximum(np.where(columns.is_mitred, in_boards, self.edge), in_plywood * ~self.is_bolt)
        self.overhang = np.maximum(in_boards - self.side, 0)
        pitch, self.gauge = self._spacings(columns.outer[Outer.GUSSETS] & ~self.is_plywood)
        self.pitch = count_needed(pitch)  # whole millimetres, to be marked out

    def _across_grain(self, sine: Value) -> Floats:
        of_nails = self._clauses.dowels.nail_across_grain(self.nailing, sine)
        return np.asarray(np.where(self.is_bolt, self._clauses.fasteners.gauge(self.diameter), of_nails))

    def _along_grain(self, cosine: Value) -> Floats:
        of_nails = self._clauses.dowels.nail_along_grain(self.nailing, cosine)
        return np.asarray(np.where(self.is_bolt, self._clauses.fasteners.along_grain(self.diameter, cosine), of_nails))

    def _spacings(self, is_on_board_gusset: Bools) -> tuple[Floats, Floats]:
        """Along the rows and between them. In a lap, neighbours stand outside the ellipse of the host's spacings."""
        columns, nails, nailing, is_nail = self._columns, self._clauses.dowels, self.nailing, ~self.is_bolt
        sine, cosine = columns.sine, np.sqrt(1 - np.minimum(columns.sine, 1) ** 2)
        along = np.where(self.is_bolt, self._clauses.fasteners.pitch(self.diameter), nails.nail_pitch(nailing))
        across, at_angle = self._across_grain(1), self._across_grain(sine)
        in_lap = np.hypot(self._along_grain(cosine) * sine, at_angle * cosine)
        in_lap = np.maximum(in_lap, nails.least_between_lapping_rows(nailing, sine, cosine) * is_nail)
        in_line = np.maximum(self._across_grain(1.0 * columns.is_crossed), nails.least_between_rows(nailing) * is_nail)
        pitch = np.where(self.is_lap, np.maximum(along, at_angle), along)
        gauge = np.where(self.is_lap, np.maximum(in_lap, self._across_grain(0)), in_line)
        any_way = np.maximum(along, across)
        return np.where(is_on_board_gusset, any_way, pitch), np.where(is_on_board_gusset, any_way, gauge)

    def _of_each_kind(self, of_bolts: Formula, of_nails: Formula, values: Value) -> Floats:
        if not self.is_bolt.any():
            return np.asarray(of_nails(values))
        return np.asarray(np.where(self.is_bolt, of_bolts(values), of_nails(values)))

    def effective_number(self, in_row: Value) -> Floats:
        """What a row of each group's fasteners counts for."""
        return self._of_each_kind(
            self._clauses.fasteners.effective_number, self._clauses.dowels.effective_nails, in_row
        )

    def number_in_row(self, effective: Floats) -> Floats:
        """Its inverse."""
        return self._of_each_kind(self._clauses.fasteners.number_in_row, self._clauses.dowels.nails_in_row, effective)

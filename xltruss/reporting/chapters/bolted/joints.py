"""The bolt groups, in the timber and in the steel, and the room that they take up."""

from collections.abc import Callable

from xltruss.formula.expression import Expr, ReportCell, Term, added, greatest, when
from xltruss.joints.bolted import rules
from xltruss.limits import PASS_LIMIT
from xltruss.project.project import steel
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.bolted.group import Group, Steels
from xltruss.reporting.chapters.bolted.in_steel import InSteel
from xltruss.reporting.chapters.bolted.in_timber import InTimber
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.joint_factors import note_reserve
from xltruss.reporting.chapters.members import COMPRESSED_KN, Bar, MemberChapter
from xltruss.reporting.paper.table import Row, Steps, table
from xltruss.units import METRE


class Joints:
    def __init__(self, book: Report, forces: Forces, members: MemberChapter) -> None:
        self._book, self._members = book, members
        self._sheet = sheet = book.sheets["joints"]
        sheet.note("joints")
        if book.is_continuous:
            sheet.note("joint_moments")
        note_reserve(book, sheet)
        self.steels = self._steels()
        self.groups = [
            Group(book, forces, joint, [members.bars[member] for member in joint.members], self.steels)
            for joint in book.result.joints
        ]
        forces.ledger.stop_printing()
        forces.ledger.begin("joint_design_forces")
        timber, plates = InTimber(book, forces, members.wood), InSteel(book)
        self._table("bolt_layout", lambda row, _, group: group.write_layout(row))
        self._table("group_properties", lambda row, _, group: group.write_properties(row))
        self._table("bolts_in_timber", timber.bolts)
        if book.is_continuous:
            self._corner_bolts(timber)
        self._table("splitting_and_spacings", timber.splitting)
        self._table("check.net_section", timber.net_section)
        if book.clauses.fasteners.TIMBER_BLOCK:
            self._table("check.timber_block", timber.block, [one for one in self.groups if not one.is_through])
        self._table("bolts_as_steel", plates.bolts)
        self._table("plates_as_steel", plates.section)
        self._table("check.block_shear", plates.block)
        if book.is_continuous:
            self._table("check.plate_bending", plates.bending)
        if book.makes("handling"):
            self._table("check.handling", timber.handling)
        self._room()
        worst = max(self.groups, key=lambda one: round(one["ηpM" if book.is_continuous else "ηp"].value, 9))
        sheet.heading("worked_joint", joint=worst.joint.id)
        Steps(sheet).show(*(cell for row in worst.rows for cell in row.numbers))

    def _steels(self) -> Steels:
        project, inputs, sheet = self._book.project, self._book.inputs, self._sheet
        bolt, plate = steel(project, inputs.bolt_steel), steel(project, inputs.plate_steel)
        sheet.heading("steels", bolt=bolt.name, plate=plate.name)
        steps = Steps(sheet)
        return Steels(
            bolt_fu=steps.editable("fub", "MPa", 0, bolt.fu_MPa, "bolt_fu"),
            plate_fy=steps.editable("fy", "MPa", 0, plate.fy_MPa, "plate_fy"),
            plate_fu=steps.editable("fu", "MPa", 0, plate.fu_MPa, "plate_fu"),
        )

    def _table(
        self, heading: str, write: Callable[[Row, ReportCell, Group], None], some: list[Group] | None = None
    ) -> None:
        self._sheet.heading(heading)
        for row, group in table(self._sheet, self.groups if some is None else some):
            write(row, row.text("joint", group.joint.id, 3), group)
            group.keep(row)

    def _corner_bolts(self, timber: InTimber) -> None:
        """A group has a second row if another situation presses its bolts harder on an edge."""
        self._sheet.heading("corner_bolts")
        self._sheet.lead("corner_bolts")
        items = [(group, *one) for group in self.groups for one in enumerate(timber.corner_situations(group))]
        for row, (group, number, situation) in table(self._sheet, items):
            timber.corner_bolt(row, row.text("joint", group.joint.id, 3), group, situation)
            if number == 0:
                group.keep(row)

    def _room(self) -> None:
        """Each member holds the groups at its ends, with half a pitch after each, and the arms of their plates."""
        book, sheet = self._book, self._sheet
        reaches: dict[str, list[Expr]] = {}
        arms: dict[str, list[Expr]] = {}
        for group in self.groups:
            for member in group.joint.members:
                reaches.setdefault(member, []).append(rules.reach(group.last_bolt, group["a1"]))
                arms.setdefault(member, []).append(group["Lp"] / 2 if group.is_through else group["Lp"])
        stock = book.inputs.stock_length_m * METRE
        is_spliced = any(bar.member.length_m * METRE > stock for bar in self._members.bars.values())
        sheet.heading("room")
        for row, (member, bar) in table(sheet, list(self._members.bars.items())):
            subject = row.text("member", member, 3)
            length = row.number("L", "mm", 0, bar.member.length_m * METRE, "member_length")
            used = row.number("Lu", "mm", 0, added(reaches[member]), "used_length")
            book.rate(row, subject, rules.JOINT_LENGTH, "ηu", used / length)
            for_bolts = row.number("ΣLp", "mm", 0, added(arms[member]), "arms_length")
            outlined = row.number("Lo", "mm", 0, book.checks[member, "plate_room"].demand, "outline_length")
            book.rate(row, subject, rules.PLATE_ROOM, "ηo", greatest(for_bolts, outlined) / length)
            if is_spliced:
                book.rate(row, subject, rules.STOCK_LENGTH, "ηe", self._over_stock(bar, length))

    def _over_stock(self, bar: Bar, length: ReportCell) -> Term:
        """A splice between nodes is a hinge, so a member that is compressed or loaded must come in one piece."""
        ratio = length / (self._book.given["stock_length_m"] * METRE)
        over = when(ratio > PASS_LIMIT, ratio, 0)
        member = bar.member.id
        is_loaded = any(
            member in case.span_loads or (member in case.line_loads_kN_m and case.action != "self_weight")
            for case in self._book.result.cases.values()
        )
        return over if is_loaded else when(bar["Nmin"] < COMPRESSED_KN, over, 0)

"""The bolt groups, in the timber and in the steel."""

from dataclasses import dataclass, field, replace

import numpy as np

from xltruss.formula.check import Criterion
from xltruss.formula.expression import Expr, ReportCell, Term, added, greatest, when
from xltruss.formula.functions import Value
from xltruss.formula.mechanics import resultant
from xltruss.joints.bolted import rules
from xltruss.joints.bolted.rules import PLATES
from xltruss.limits import PASS_LIMIT
from xltruss.project.project import steel
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect, is_tabulated
from xltruss.reporting.chapters.members import COMPRESSED_KN, Bar, MemberChapter
from xltruss.reporting.drawings import shop
from xltruss.reporting.paper.table import Row, Steps, table
from xltruss.result.records import Joint
from xltruss.units import KILONEWTON, METRE


@dataclass(kw_only=True)
class Group:
    """The cells of one bolt group, by symbol."""

    joint: Joint
    cells: dict[str, ReportCell] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)

    def __getitem__(self, symbol: str) -> ReportCell:
        return self.cells[symbol]

    @property
    def is_through(self) -> bool:
        return len(self.joint.members) > 1

    @property
    def last_bolt(self) -> Value:
        return rules.last_bolt(self["s0"], self["a3"], self["n"], self["a1"], self.is_through)


class Joints:
    def __init__(self, book: Report, combinations: Combinations, members: MemberChapter) -> None:
        self._book, self._members, self._ultimate = book, members, combinations.ultimate
        self._sheet = sheet = book.sheets["joints"]
        self._timber_rules, self._steel_rules = book.clauses.fasteners, book.clauses.steel
        self._spacings = book.cite(self._timber_rules.pitch)
        self._kmod_clause = book.cite(book.clauses.material.joint_modification_factor)
        result = book.result
        self.groups = [Group(joint=joint) for joint in result.joints]
        ids = [joint.id for joint in result.joints]
        self._along = Effect(book, combinations, ids, lambda case, name: case.joint_forces_kN[name][0])
        self._across = Effect(book, combinations, ids, lambda case, name: case.joint_forces_kN[name][1])
        if is_tabulated(result):
            annex = book.sheets["combined"]
            annex.heading("along_by_case")
            self._along.write_cases(annex, "joint", "kN")
            annex.heading("across_by_case")
            self._across.subjects = [joint.id for joint in result.joints if joint.across_grain]
            self._across.write_cases(annex, "joint", "kN")

        sheet.note("joints")
        sheet.pictures(shop.details(result))
        self._steels()
        for heading, write in (
            ("bolt_layout", self._layout),
            ("bolts_in_timber", self._bolts),
            ("timber_at_joints", self._timber),
            ("steel_at_joints", self._steel),
        ):
            sheet.heading(heading)
            for row, group in table(sheet, self.groups):
                write(row, row.text("joint", group.joint.id, 3), group)
                group.rows.append(row)
                group.cells |= {cell.quantity.symbol: cell for cell in row.numbers}
        self._room()
        worst = max(self.groups, key=lambda one: round(one["ηp"].value, 9))
        sheet.heading("worked_joint", joint=worst.joint.id)
        Steps(sheet).show(*(cell for row in worst.rows for cell in row.numbers))

    def _steels(self) -> None:
        project, inputs, sheet = self._book.project, self._book.inputs, self._sheet
        bolt, plate = steel(project, inputs.bolt_steel), steel(project, inputs.plate_steel)
        sheet.heading("steels", bolt=bolt.name, plate=plate.name)
        steps = Steps(sheet)
        self._bolt_fu = steps.editable("fub", "MPa", 0, bolt.fu_MPa, "bolt_fu")
        self.plate_fy = steps.editable("fy", "MPa", 0, plate.fy_MPa, "plate_fy")
        self._plate_fu = steps.editable("fu", "MPa", 0, plate.fu_MPa, "plate_fu")

    def _layout(self, row: Row, _: ReportCell, group: Group) -> None:
        joint, bar, cells = group.joint, self._members.bars[group.joint.member], group.cells
        row.number("b", "mm", 1, bar["b"], "thickness")
        h = row.number("h", "mm", 1, bar["h"], "height")
        d = row.editable("d", "mm", 1, joint.diameter_mm, "input.bolt_diameter_mm")
        plate = row.editable("ts", "mm", 1, joint.plate_mm, "input.plate_thickness_mm")
        rows = row.editable("r", "", 0, joint.rows, "rows")
        cells["n"] = row.editable("n", "", 0, joint.bolts_per_row, "in_row")
        timber = self._timber_rules
        cells["a1"] = row.number("a1", "mm", 0, timber.pitch(d), "pitch", self._spacings)
        cells["a3"] = row.number("a3", "mm", 0, timber.end_distance(d), "end_distance", self._spacings)
        edge = row.number("a4", "mm", 0, timber.edge_distance(d, joint.across_grain), "edge_distance", self._spacings)
        other = edge
        if joint.loaded_edges == 1:
            other = rules.other_edge(h, edge, timber.edge_distance(d, False), rows, timber.gauge(d))
        row.number("a2", "mm", 1, rules.row_spacing(h, edge, other, rows), "row_spacing")
        cells["s0"] = row.number("s0", "mm", 0, joint.setback_mm, "setback")
        length = row.number("Lp", "mm", 0, rules.plate_length(group.last_bolt, d, group.is_through), "plate_length")
        row.number("mp", "kg", 2, rules.plate_mass(plate, h, length), "plate_mass")

    def _bolts(self, row: Row, subject: ReportCell, group: Group) -> None:
        joint, b, d, name = group.joint, group["b"], group["d"], group.joint.combination
        timber, cite = self._timber_rules, self._book.cite
        row.combination(name)
        along = row.number("F0,d", "kN", 2, self._along.combined(joint.id, name), "along_grain")
        across = row.number("F90,d", "kN", 2, self._across.combined(joint.id, name), "across_grain")
        force = row.number("Fd", "kN", 2, resultant(along, across), "resultant")
        kmod = row.number("kmod,j", "", 3, self._ultimate[name].joint_kmod, "joint_kmod", self._kmod_clause)
        sine_squared = (across / greatest(force, 1e-9)) ** 2 if joint.across_grain else None
        fe = timber.embedment(d, self._members.wood.density_k, self._book.result.timber.wood, sine_squared)
        fe = row.number("fe", "MPa", 2, fe, "embedment", cite(timber.embedment))
        moment = timber.yield_moment(d, self._bolt_fu)
        moment = row.number("My", "N·mm", 0, moment, "yield_moment", cite(timber.yield_moment))
        modes = cite(timber.between_plates)
        thin = row.number("Fv,1", "N", 0, timber.between_thin_plates(fe, b, d, moment), "thin_plates", modes)
        thick = row.number("Fv,2", "N", 0, timber.between_thick_plates(fe, b, d, moment), "thick_plates", modes)
        plane = timber.between_plates(thin, thick, group["ts"], d)
        plane = row.number("Fv,Rk", "N", 0, plane, "plane_resistance", modes)
        count = group["r"] * timber.effective_number(group["n"])
        count = row.number("nef", "", 2, count, "effective", cite(timber.effective_number))
        resistance = timber.design_resistance(PLATES * count * plane, kmod) / KILONEWTON
        resistance = row.number("Rd", "kN", 2, resistance, "joint_resistance", cite(timber.design_resistance))
        self._book.rate(row, subject, timber.BOLTS, "ηp", force / resistance)

    def _timber(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, timber, joint = self._book, self._timber_rules, group.joint
        b, h, d, rows = group["b"], group["h"], group["d"], group["r"]
        bars = [self._members.bars[member] for member in joint.members]
        net = b * rules.net_width(h, rows, d + timber.HOLE_CLEARANCE)
        net = row.number("An", "mm²", 0, net, "net_area", book.cite(timber.NET_SECTION))
        pull = greatest(*(bar["Nt,d"] * KILONEWTON / (net * bar["ft0,d"]) for bar in bars), 0)
        book.rate(row, subject, timber.NET_SECTION, "ηn", pull)

        names, kmods = list(self._ultimate), np.array([one.joint_kmod.value for one in self._ultimate.values()])
        name = names[int(np.argmax(np.abs(self._across.values(joint.id, names)).round(9) / kmods))]
        row.combination(name if joint.across_grain else "–")
        across = row.number("Fs,d", "kN", 2, self._across.combined(joint.id, name), "splitting_force")
        kmod = row.number("kmod,s", "", 3, self._ultimate[name].joint_kmod, "joint_kmod", self._kmod_clause)
        far = row.number("he", "mm", 1, rules.to_far_row(h, group["a4"], rows), "far_row")
        splitting = timber.design_resistance(timber.splitting_resistance(b, h, far), kmod) / KILONEWTON
        splitting = row.number("F90,Rd", "kN", 2, splitting, "splitting_resistance", book.cite(timber.SPLITTING))
        book.rate(row, subject, timber.SPLITTING, "ηs", abs(across) / splitting)
        edges = group["a4"] + timber.edge_distance(d, joint.loaded_edges == 2)
        book.rate(row, subject, timber.EDGE_DISTANCE, "ηa4", edges / h)
        # The engine only chooses rows that fit, so this shows only once a height or a count has been edited.
        needed = row.number("hmin", "mm", 0, (rows - 1) * timber.gauge(d) + edges, "least_height", self._spacings)
        crowded: Criterion = replace(timber.EDGE_DISTANCE, name="crowded_rows")
        book.rate(row, subject, crowded, "ηa2", when(rows > 1, when(needed / h > PASS_LIMIT, needed / h, 0), 0))
        book.rate(row, subject, timber.BOLT_DIAMETER, "ηd", d / timber.largest_diameter(b))

    def _steel(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, steel, joint, plate, h = self._book, self._steel_rules, group.joint.id, group["ts"], group["h"]
        names = list(self._ultimate)
        name = names[int(np.argmax(np.hypot(*(one.values(joint, names, True) for one in (self._along, self._across)))))]
        row.combination(name)
        along = row.number("S0,d", "kN", 2, self._along.combined(joint, name, True), "along_grain")
        across = row.number("S90,d", "kN", 2, self._across.combined(joint, name, True), "across_grain")
        force = row.number("Sd", "kN", 2, resultant(along, across), "steel_force")
        d = row.number("d", "mm", 1, group["d"], "input.bolt_diameter_mm")
        count = row.number("nb", "", 0, group["r"] * group["n"], "bolt_count")
        net = rules.net_width(h, group["r"], d + (self._timber_rules.HOLE_CLEARANCE + steel.HOLE_ALLOWANCE))
        for criterion, letter, of_one_plate in (
            (steel.BOLT_SHEAR, "v", count * steel.bolt_shear(d, self._bolt_fu)),
            (steel.PLATE_BEARING, "c", count * steel.plate_bearing(d, plate, self._plate_fu)),
            (steel.PLATE_SECTION, "t", steel.plate_tension(h, net, plate, self.plate_fy, self._plate_fu)),
        ):
            resistance = PLATES * of_one_plate / KILONEWTON
            capacity = row.number(f"F{letter},Rd", "kN", 1, resistance, f"{criterion.name}_resistance")
            book.rate(row, subject, criterion, f"η{letter}", force / capacity)

    def _room(self) -> None:
        """Each member holds the groups at its ends, with half a pitch after each."""
        book, sheet = self._book, self._sheet
        reaches: dict[str, list[Expr]] = {}
        for group in self.groups:
            for member in group.joint.members:
                reaches.setdefault(member, []).append(rules.reach(group.last_bolt, group["a1"]))
        stock = book.inputs.stock_length_m * METRE
        is_spliced = any(bar["Lx"].value > stock * PASS_LIMIT for bar in self._members.bars.values())
        sheet.heading("check.joint_length")
        for row, (member, bar) in table(sheet, list(self._members.bars.items())):
            subject = row.text("member", member, 3)
            used = row.number("Lu", "mm", 0, added(reaches[member]), "used_length")
            length = row.number("L", "mm", 0, bar["Lx"], "member_length")
            book.rate(row, subject, rules.JOINT_LENGTH, "η", used / length)
            if is_spliced:
                book.rate(row, subject, rules.STOCK_LENGTH, "ηe", self._over_stock(bar))

    def _over_stock(self, bar: Bar) -> Term:
        """A splice between nodes is a hinge, so a member that is compressed or bent must come in one piece."""
        ratio = bar["Lx"] / (self._book.given["stock_length_m"] * METRE)
        over = when(ratio > PASS_LIMIT, ratio, 0)
        return over if bar.bending else when(bar["Nmin"] < COMPRESSED_KN, over, 0)

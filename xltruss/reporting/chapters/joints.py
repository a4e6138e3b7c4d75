"""The bolt groups: timber to NBR 7190-1:2022, section 7, and steel to NBR 8800:2008."""

from dataclasses import dataclass, field

import numpy as np

from xltruss.checks import bolts
from xltruss.design.result import Joint
from xltruss.limits import PASS_LIMIT
from xltruss.project.project import steel
from xltruss.reporting.book import Book
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect, is_tabulated
from xltruss.reporting.chapters.members import COMPRESSED_KN, Bar, Members
from xltruss.reporting.drawings import shop
from xltruss.reporting.paper.expression import PI, Cell, Expr, Term, added, greatest, least, sqrt, when
from xltruss.reporting.paper.table import Row, Steps, table
from xltruss.units import CUBIC_METRE, KILONEWTON, METRE

_SLIVER = 1e-3  # stands for a section that the holes use up, as in the engine


@dataclass
class Group:
    """The cells of one bolt group, by symbol."""

    joint: Joint
    cells: dict[str, Cell] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)

    def __getitem__(self, symbol: str) -> Cell:
        return self.cells[symbol]

    @property
    def last_bolt(self) -> Expr:
        """From the node. On a piece that runs through, the group is centred."""
        length = (self["n"] - 1) * self["a1"]
        return length / 2 if len(self.joint.members) > 1 else self["s0"] + self["a3"] + length


class Joints:
    def __init__(self, book: Book, combinations: Combinations, members: Members) -> None:
        self._book, self._members, self._ultimate = book, members, combinations.ultimate
        self._sheet = sheet = book.sheets["joints"]
        self._spacings = sheet.t("table_14")
        result = book.result
        self.groups = [Group(joint) for joint in result.joints]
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

    def _layout(self, row: Row, _: Cell, group: Group) -> None:
        joint, bar, cells = group.joint, self._members.bars[group.joint.member], group.cells
        row.number("b", "mm", 1, bar["b"], "thickness")
        h = row.number("h", "mm", 1, bar["h"], "height")
        d = row.editable("d", "mm", 1, joint.diameter_mm, "input.bolt_diameter_mm")
        plate = row.editable("ts", "mm", 1, joint.plate_mm, "input.plate_thickness_mm")
        rows = row.editable("r", "", 0, joint.rows, "rows")
        cells["n"] = row.editable("n", "", 0, joint.bolts_per_row, "in_row")
        cells["a1"] = row.number("a1", "mm", 0, 7 * d, "pitch", self._spacings)
        cells["a3"] = row.number("a3", "mm", 0, greatest(7 * d, 80), "end_distance", self._spacings)
        edge = row.number("a4", "mm", 0, (4 if joint.across_grain else 3) * d, "edge_distance", self._spacings)
        other = least(edge, greatest(h - edge - (rows - 1) * 4 * d, 3 * d)) if joint.loaded_edges == 1 else edge
        row.number("a2", "mm", 1, when(rows > 1, (h - edge - other) / greatest(rows - 1, 1), 0), "row_spacing")
        cells["s0"] = row.number("s0", "mm", 0, joint.setback_mm, "setback")
        arm = group.last_bolt + bolts.PLATE_END_DIAMETERS * d
        length = row.number("Lp", "mm", 0, 2 * arm if len(joint.members) > 1 else arm, "plate_length")
        row.number("mp", "kg", 2, 2 * plate * h * length * bolts.STEEL_DENSITY / CUBIC_METRE, "plate_mass")

    def _bolts(self, row: Row, subject: Cell, group: Group) -> None:
        joint, d, name = group.joint, group["d"], group.joint.combination
        row.combination(name)
        along = row.number("F0,d", "kN", 2, self._along.combined(joint.id, name), "along_grain")
        across = row.number("F90,d", "kN", 2, self._across.combined(joint.id, name), "across_grain")
        force = row.number("Fd", "kN", 2, sqrt(along**2 + across**2), "resultant")
        kmod = row.number("kmod,j", "", 3, self._ultimate[name].joint_kmod, "joint_kmod", "7.1.2")
        k90 = (1.35 if self._book.result.timber.wood == "softwood" else 0.90) + 0.015 * d
        embedment = 0.082 * (1 - 0.01 * d) * self._members.wood.density_k
        if joint.across_grain:
            embedment /= 1 + (k90 - 1) * (across / greatest(force, 1e-9)) ** 2
        fe = row.number("fe", "MPa", 2, embedment, "embedment", "6.2.5")
        moment = row.number("My", "N·mm", 0, 0.3 * self._bolt_fu * d**2.6, "yield_moment", "7.1.4")
        crushing = 0.5 * fe * group["b"] * d
        thin = row.number("Fv,1", "N", 0, least(crushing, 1.15 * sqrt(2 * moment * fe * d)), "thin_plates", "7.3")
        thick = row.number("Fv,2", "N", 0, least(crushing, 2.3 * sqrt(moment * fe * d)), "thick_plates", "7.3")
        between = thin + (thick - thin) * least(1, greatest(0, 2 * group["ts"] / d - 1))
        plane = row.number("Fv,Rk", "N", 0, between, "plane_resistance", "7.3")
        count = row.number(
            "nef", "", 2, group["r"] * least(group["n"], 8 + (group["n"] - 8) * 2 / 3), "effective", "7.1.7"
        )
        resistance = kmod * bolts.SHEAR_PLANES * count * plane / bolts.GAMMA_JOINT / KILONEWTON
        resistance = row.number("Rd", "kN", 2, resistance, "joint_resistance", "7.1.2")
        self._book.rate(row, subject, "bolts", "ηp", force / resistance, "7.3")

    def _timber(self, row: Row, subject: Cell, group: Group) -> None:
        book, joint, b, h, d = self._book, group.joint, group["b"], group["h"], group["d"]
        bars = [self._members.bars[member] for member in joint.members]
        net = b * greatest(h - group["r"] * (d + bolts.HOLE_CLEARANCE), _SLIVER)
        net = row.number("An", "mm²", 0, net, "net_area", "6.3.2")
        pull = greatest(*(bar["Nt,d"] * KILONEWTON / (net * bar["ft0,d"]) for bar in bars), 0)
        book.rate(row, subject, "net_section", "ηn", pull, "6.3.2")

        names, kmods = list(self._ultimate), np.array([one.joint_kmod.value for one in self._ultimate.values()])
        name = names[int(np.argmax(np.abs(self._across.values(joint.id, names)) / kmods))]
        row.combination(name if joint.across_grain else "–")
        across = row.number("Fs,d", "kN", 2, self._across.combined(joint.id, name), "splitting_force")
        kmod = row.number("kmod,s", "", 3, self._ultimate[name].joint_kmod, "joint_kmod", "7.1.2")
        far = row.number("he", "mm", 1, when(group["r"] > 1, h - group["a4"], h / 2), "far_row")
        splitting = kmod * 14 * b * sqrt(far / (1 - far / h)) / bolts.GAMMA_JOINT / KILONEWTON
        splitting = row.number("F90,Rd", "kN", 2, splitting, "splitting_resistance", "7.1.1")
        book.rate(row, subject, "splitting", "ηs", abs(across) / splitting, "7.1.1")
        edges = group["a4"] + 3 * d if joint.loaded_edges == 1 else 2 * group["a4"]
        book.rate(row, subject, "edge_distance", "ηa4", edges / h, self._spacings)
        # The engine only chooses rows that fit, so this shows only once a height or a count has been edited.
        needed = row.number("hmin", "mm", 0, (group["r"] - 1) * 4 * d + edges, "least_height", self._spacings)
        crowded = when(group["r"] > 1, when(needed / h > PASS_LIMIT, needed / h, 0), 0)
        book.rate(row, subject, "crowded_rows", "ηa2", crowded, self._spacings)
        book.rate(row, subject, "bolt_diameter", "ηd", d / (b / 2), "7.2")

    def _steel(self, row: Row, subject: Cell, group: Group) -> None:
        book, joint, plate, h = self._book, group.joint.id, group["ts"], group["h"]
        names = list(self._ultimate)
        name = names[int(np.argmax(np.hypot(*(one.values(joint, names, True) for one in (self._along, self._across)))))]
        row.combination(name)
        along = row.number("S0,d", "kN", 2, self._along.combined(joint, name, True), "along_grain")
        across = row.number("S90,d", "kN", 2, self._across.combined(joint, name, True), "across_grain")
        force = row.number("Sd", "kN", 2, sqrt(along**2 + across**2), "steel_force")
        d = row.number("d", "mm", 1, group["d"], "input.bolt_diameter_mm")
        count = row.number("nb", "", 0, group["r"] * group["n"], "bolt_count")
        shear = count * bolts.SHEAR_PLANES * 0.4 * PI * d**2 / 4 * self._bolt_fu / bolts.GAMMA_RUPTURE
        bearing = count * 2 * 2.4 * d * plate * self._plate_fu / bolts.GAMMA_RUPTURE
        net = greatest(h - group["r"] * (d + float(bolts.plate_hole(0.0))), _SLIVER)
        section = 2 * plate * least(h * self.plate_fy / bolts.GAMMA_YIELD, net * self._plate_fu / bolts.GAMMA_RUPTURE)
        for check, letter, resistance, clause in (
            ("bolt_shear", "v", shear, "NBR 8800 6.3.3.2"),
            ("plate_bearing", "c", bearing, "NBR 8800 6.3.3.3"),
            ("plate_section", "t", section, "NBR 8800 5.2.2"),
        ):
            capacity = row.number(f"F{letter},Rd", "kN", 1, resistance / KILONEWTON, f"{check}_resistance")
            book.rate(row, subject, check, f"η{letter}", force / capacity, clause)

    def _room(self) -> None:
        """Each member holds the groups at its ends, with half a pitch after each (Table 14)."""
        book, sheet = self._book, self._sheet
        reaches: dict[str, list[Expr]] = {}
        for group in self.groups:
            for member in group.joint.members:
                reaches.setdefault(member, []).append(group.last_bolt + group["a1"] / 2)
        stock = book.inputs.stock_length_m * METRE
        is_spliced = any(bar["Lx"].value > stock * (1 + 1e-9) for bar in self._members.bars.values())
        sheet.heading("check.joint_length")
        for row, (member, bar) in table(sheet, list(self._members.bars.items())):
            subject = row.text("member", member, 3)
            used = row.number("Lu", "mm", 0, added(reaches[member]), "used_length")
            length = row.number("L", "mm", 0, bar["Lx"], "member_length")
            book.rate(row, subject, "joint_length", "η", used / length, self._spacings)
            if is_spliced:
                book.rate(row, subject, "stock_length", "ηe", self._over_stock(bar), "6.5")

    def _over_stock(self, bar: Bar) -> Term:
        """A splice between nodes is a hinge, so a member that is compressed or bent must come in one piece."""
        ratio = bar["Lx"] / (self._book.given["stock_length_m"] * METRE)
        over = when(ratio > PASS_LIMIT, ratio, 0)
        return over if bar.bending else when(bar["Nmin"] < COMPRESSED_KN, over, 0)

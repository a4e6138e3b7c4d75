"""The checks of a bolt group in its timber. Each writes one row, in the situation that governs it."""

from dataclasses import replace

from xltruss.formula.expression import ReportCell, greatest, least, when
from xltruss.formula.functions import Value
from xltruss.formula.mechanics import resultant
from xltruss.joints import holes
from xltruss.joints.bolted import rules
from xltruss.limits import PASS_LIMIT
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.bolted.group import KILONEWTON_METRE, Group
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.joint_factors import joint_gamma, with_reserve
from xltruss.reporting.chapters.timber import Wood, design_strength
from xltruss.reporting.envelopes import Situation
from xltruss.reporting.paper.table import Row
from xltruss.units import KILONEWTON

_NO_FORCE_KN = 1e-9


class InTimber:
    def __init__(self, book: Report, forces: Forces, wood: Wood) -> None:
        self._book, self._forces, self._wood = book, forces, wood
        self._rules, self._ultimate = book.clauses.fasteners, forces.combinations.ultimate

    def _kmod(self, row: Row, situation: Situation) -> ReportCell:
        clause = self._book.cite(self._book.clauses.material.joint_modification_factor)
        return row.number("kmod,j", "", 3, self._ultimate[situation.combination].joint_kmod, "joint_kmod", clause)

    def _design(self, characteristic: Value, kmod: Value) -> Value:
        """In kN."""
        return self._rules.design_resistance(characteristic, joint_gamma(self._book), kmod) / KILONEWTON

    def _shear_plane(self, row: Row, group: Group, sine_squared: Value) -> Value:
        """Write the steps to Fv,Rk, and return it."""
        timber, cite, b, d = self._rules, self._book.cite, group["b"], group["d"]
        fe = timber.embedment(d, self._wood.density_k, self._book.result.timber.wood, sine_squared)
        fe = row.number("fe", "MPa", 2, fe, "embedment", cite(timber.embedment))
        modes = cite(timber.between_plates)
        thin = row.number("Fv,1", "N", 0, timber.between_thin_plates(fe, b, d, group["My"]), "thin_plates", modes)
        thick = row.number("Fv,2", "N", 0, timber.between_thick_plates(fe, b, d, group["My"]), "thick_plates", modes)
        return timber.between_plates(thin, thick, group["ts"], d)

    def bolts(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, timber, situation = self._book, self._rules, group.situation("bolts")
        book.name_situation(row, situation)
        along, across = group.effect(row, "F0", situation), group.effect(row, "F90", situation)
        force = row.number("Fd", "kN", 2, resultant(along, across), "resultant")
        kmod = self._kmod(row, situation)
        is_angled = book.is_continuous or group.joint.across_grain
        plane = self._shear_plane(row, group, (across / greatest(force, _NO_FORCE_KN)) ** 2 if is_angled else None)
        plane = row.number("Fv,Rk", "N", 0, plane, "plane_resistance", book.cite(timber.between_plates))
        resistance = self._design(rules.PLATES * group["nef"] * plane, kmod)
        resistance = row.number("Rd", "kN", 2, resistance, "joint_resistance", book.cite(timber.design_resistance))
        book.rate(row, subject, timber.BOLTS, "ηp", force / resistance)

    def corner_situations(self, group: Group) -> list[Situation]:
        towards_edge = self._book.situation_of(group.joint.id, "edge_force")
        return list(dict.fromkeys(filter(None, (group.situation("bolt_moment"), towards_edge))))

    def corner_bolt(self, row: Row, subject: ReportCell, group: Group, situation: Situation) -> None:
        book, timber = self._book, self._rules
        book.name_situation(row, situation)
        along, across, moment = (group.effect(row, symbol, situation) for symbol in ("F0", "F90", "Mg"))
        parts = group.on_corner_bolt(along, across, moment, group["nef"])
        bolt_along = row.number("Fb,0", "kN", 2, parts[0], "corner_along")
        bolt_across = row.number("Fb,90", "kN", 2, parts[1], "corner_across")
        force = resultant(bolt_along, bolt_across)
        plane = self._shear_plane(row, group, (bolt_across / greatest(force, _NO_FORCE_KN)) ** 2)
        kmod = self._ultimate[situation.combination].joint_kmod
        resistance = self._design(rules.PLATES * plane, kmod)
        resistance = row.number("Rb,d", "kN", 2, resistance, "bolt_resistance", book.cite(timber.design_resistance))
        book.rate(row, subject, timber.BOLT_MOMENT, "ηpM", force / resistance)
        towards_far_edge = {1: across, -1: -across, 0: 0}[group.sense]
        pressing = rules.towards_near_edge(bolt_across, towards_far_edge, group["nef"], group["sinα"])
        book.rate(row, subject, rules.EDGE_FORCE, "ηe", pressing / (group["sinα"] * resistance))

    def splitting(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, timber, situation = self._book, self._rules, group.situation("splitting")
        b, h, d, rows = group["b"], group["h"], group["d"], group["r"]
        book.name_situation(row, situation)
        across = group.effect(row, "F90", situation)
        force = abs(across)
        if book.is_continuous:
            moment = group.effect(row, "Mg", situation) * KILONEWTON_METRE
            force = (
                rules.splitting_force(across * KILONEWTON, moment, rows, group["n"], group["a1"], group["Ip"])
                / KILONEWTON
            )
        force = row.number("Fs,d", "kN", 2, force, "splitting_force")
        kmod = self._kmod(row, situation)
        far = rules.to_far_row(h, group["a4"], rows, group["e"] if book.is_continuous else 0)
        far = row.number("he", "mm", 1, far, "far_row")
        resistance = self._design(timber.splitting_resistance(b, h, far), kmod)
        resistance = row.number("F90,Rd", "kN", 2, resistance, "splitting_resistance", book.cite(timber.SPLITTING))
        book.rate(row, subject, timber.SPLITTING, "ηs", force / resistance)

        edges = group["a4"] + timber.edge_distance(d, group.joint.loaded_edges == 2)
        book.rate(row, subject, timber.EDGE_DISTANCE, "ηa4", edges / h)
        # The engine only chooses rows that fit, so this shows only once a height or a count has been edited.
        needed = (rows - 1) * timber.gauge(d) + edges
        needed = row.number("hmin", "mm", 0, needed, "least_height", book.cite(timber.gauge))
        crowded = replace(timber.EDGE_DISTANCE, name="crowded_rows")
        book.rate(row, subject, crowded, "ηa2", when(rows > 1, when(needed / h > PASS_LIMIT, needed / h, 0), 0))
        book.rate(row, subject, timber.BOLT_DIAMETER, "ηd", d / timber.largest_diameter(b))

    def block(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, timber, wood, situation = self._book, self._rules, self._wood, group.situation("timber_block")
        book.name_situation(row, situation)
        pull, kmod = greatest(group.effect(row, "F0", situation), 0), self._kmod(row, situation)
        across = group["b"] * holes.block_width(group["r"], group["a2"], group.hole)
        along = group["b"] * holes.block_sides(group["n"], group["a1"], group["a3"], group.hole)
        across = row.number("Anet,t", "mm²", 0, across, "timber_block_tension", span=2)
        along = row.number("Anet,v", "mm²", 0, along, "timber_block_shear", span=2)
        resistance = self._design(timber.timber_block(across, along, wood.ft0k, wood.fv0k), kmod)
        resistance = row.number("Fbs,Rd", "kN", 2, resistance, "joint_resistance", book.cite(timber.timber_block))
        book.rate(row, subject, timber.TIMBER_BLOCK, "ηb", pull / resistance)

    def handling(self, row: Row, subject: ReportCell, group: Group) -> None:
        """Across the grain, which is the weakest direction."""
        book, timber, b, h = self._book, self._rules, group["b"], group["h"]
        terms = book.standard.joint_terms(book.inputs, book.result.timber, 0.0)
        assert terms.handling
        issued = book.checks[group.joint.id, "handling"].demand
        force = row.number("Fr", "kN", 2, issued, "joint_symbol.Fr", book.cite(timber.HANDLING))
        kmod = row.number("kmod,r", "", 2, terms.handling.kmod, "joint_symbol.kmod,r")
        in_timber = self._design(rules.PLATES * self._shear_plane(row, group, 1), kmod)
        of_one = least(in_timber, least(group["Fv,Rd"], group["Fc,Rd"]) / group["nb"])
        resistance = row.number("Rr,d", "kN", 2, group["nef"] * of_one, "joint_resistance")
        book.rate(row, subject, timber.HANDLING, "ηh", force / resistance)
        far = rules.to_far_row(h, group["a4"], group["r"], group["e"])
        resistance = self._design(timber.splitting_resistance(b, h, far), kmod)
        resistance = row.number("F90,r", "kN", 2, resistance, "splitting_resistance", book.cite(timber.SPLITTING))
        book.rate(row, subject, timber.HANDLING_SPLITTING, "ηhs", force / resistance)

    def net_section(self, row: Row, subject: ReportCell, group: Group) -> None:
        """With none of the factors that the member's own check may take."""
        book, area, wood = self._book, group["An"], self._wood
        shares = (
            with_reserve(book, bar["Nt,d"] * KILONEWTON)
            / (area * design_strength(book, wood.ft0k, wood.gamma, bar["kmod,t"]))
            for bar in group.bars
        )
        pull = greatest(*shares, 0)
        book.rate(row, subject, self._rules.NET_SECTION, "ηn", pull)
        if book.is_continuous:
            self._net_section_bending(row, subject, group)

    def _net_section_bending(self, row: Row, subject: ReportCell, group: Group) -> None:
        """A piece that runs through takes the greater N, and the greater M, of its two members."""
        book, forces, wood, members = self._book, self._forces, self._wood, self._book.clauses.members
        situation = group.situation("net_section_bending")
        book.name_situation(row, situation)
        kmod = self._ultimate[situation.combination].kmod
        diagrams = {member: forces.diagram(member, situation) for member in group.joint.members}
        shares = []
        for letter, sign, strength in (("t", 1, wood.ft0k), ("c", -1, wood.fc0k)):
            sizes = {name: max(sign * end for end in one.extreme_axials_kN()) for name, one in diagrams.items()}
            member = max(sizes, key=sizes.__getitem__)
            value = forces.axial(member, situation, sign) if sizes[member] > 0 else 0.0
            force = row.number(f"N{letter}", "kN", 2, with_reserve(book, value), f"greatest_{letter}")
            stress = greatest(force if sign > 0 else -force, 0) * KILONEWTON / group["An"]
            share = stress / design_strength(book, strength, wood.gamma, kmod)
            shares.append(row.number(f"n{letter}", "", 3, share, "axial_share"))
        member = max(diagrams, key=lambda name: max(map(abs, diagrams[name].extreme_moments_kNm())))
        moment = row.number("Md", "kN·m", 3, with_reserve(book, forces.moment(member, situation)), "moment")
        flexure = abs(moment) * KILONEWTON_METRE / group["Wn"] / design_strength(book, wood.fmk, wood.gamma, kmod)
        flexure = row.number("m", "", 3, flexure, "bending_share")
        pulled, pushed = shares
        total = greatest(
            members.tension_with_bending(pulled, flexure), members.compression_with_bending(pushed, flexure)
        )
        book.rate(row, subject, self._rules.NET_SECTION_BENDING, "ηnM", total)

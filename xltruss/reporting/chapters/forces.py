"""The forces and reactions by case, and the annex that combines them."""

from dataclasses import dataclass

from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect, is_tabulated
from xltruss.reporting.drawings import diagrams


@dataclass(frozen=True, kw_only=True)
class Forces:
    axial: Effect
    moments: Effect
    shears: Effect
    horizontal: Effect
    vertical: Effect


def write_forces(book: Report, combinations: Combinations) -> Forces:
    result, sheet = book.result, book.sheets["forces"]
    members = [member.id for member in result.members]
    loaded = {name for case in result.cases.values() for name in case.moments_kNm}
    bent = [name for name in members if name in loaded]
    supports = [node.id for node in result.nodes if node.support != "none"]
    forces = Forces(
        axial=Effect(book, combinations, members, lambda case, name: case.forces_kN[name]),
        moments=Effect(book, combinations, bent, lambda case, name: case.moments_kNm.get(name, 0.0)),
        shears=Effect(book, combinations, bent, lambda case, name: case.shears_kN.get(name, 0.0)),
        horizontal=Effect(book, combinations, supports, lambda case, name: case.reactions_kN[name][0]),
        vertical=Effect(book, combinations, supports, lambda case, name: case.reactions_kN[name][1]),
    )
    sheet.heading("force_envelope")
    sheet.lead("forces")
    sheet.pictures(diagrams.forces(result))
    if not is_tabulated(result):
        sheet.note("too_large")
        return forces

    sheet.heading("axial_by_case")
    forces.axial.write_cases(sheet, "member", "kN")
    if bent:
        sheet.heading("moments_by_case")
        sheet.lead("bending_loads")
        forces.moments.write_cases(sheet, "member", "kN·m", 3, skip_empty=True)
        sheet.heading("shears_by_case")
        forces.shears.write_cases(sheet, "member", "kN", skip_empty=True)
    sheet.heading("vertical_reactions")
    forces.vertical.write_cases(sheet, "column.support", "kN")
    sheet.heading("horizontal_reactions")
    forces.horizontal.write_cases(sheet, "column.support", "kN")

    annex, names = book.sheets["combined"], list(combinations.ultimate)
    annex.heading("axial_by_combination")
    annex.lead("combined")
    forces.axial.write_combinations(annex, names, "kN")
    if result.hold_downs:
        annex.heading("reactions_by_combination")
        forces.vertical.write_combinations(annex, names, "kN")
    return forces

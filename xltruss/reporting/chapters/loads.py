"""The load cases, and the loads that they put on the nodes."""

from xltruss.language import table as texts
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect, is_tabulated
from xltruss.reporting.drawings import diagrams
from xltruss.reporting.paper.table import Steps, table


def case_name(book: Report, case: str, in_general: bool = False) -> str:
    """`in_general` names the kind of case, as the purlin sees it."""
    sheet, action = book.sheets["loads"], book.result.cases[case].action
    if action == "maintenance":
        return (
            sheet.t("input.maintenance_load_kN")
            if in_general
            else sheet.t("report_case.point", member=case.removeprefix("point_"))
        )
    if in_general and action == "wind":
        case = "wind_" + case.rsplit("_")[-1]
    if in_general and case == "self_weight":
        case = "own_weight"
    return sheet.t(f"report_case.{case}") if f"report_case.{case}" in texts() else case


def write_loads(book: Report, combinations: Combinations) -> None:
    sheet, result, codes = book.sheets["loads"], book.result, combinations.codes
    if result.roofing:
        sheet.heading("area_loads")
        steps, clause = Steps(sheet), book.cite(book.clauses.loads.live_pressure)
        steps.define("g", "Pa", 0, result.roofing.dead_Pa, "dead_pressure")
        steps.define("q", "Pa", 0, result.roofing.live_Pa, "live_pressure", clause)
        for symbol, name in (("gf", "ceiling_load_Pa"), ("ga", "added_load_Pa")):
            if book.given[name].value:
                steps.define(symbol, "Pa", 0, book.given[name], f"input.{name}")
        if any(case.action == "maintenance" for case in result.cases.values()):
            steps.define("P", "kN", 2, book.given["maintenance_load_kN"], "input.maintenance_load_kN", clause)
        steps.define("s", "m", 2, book.given["spacing_m"], "input.spacing_m")
    sheet.heading("load_cases")
    lifts = {}
    for row, (name, case) in table(sheet, list(result.cases.items())):
        row.text("column.case", codes[name], 1)
        row.text("description", case_name(book, name), 7)
        row.text("name_in_json", name, 4)
        row.number("ΣFx", "kN", 2, sum(x for x, _ in case.loads_kN.values()), span=2)
        lifts[name] = row.number("ΣFy", "kN", 2, sum(y for _, y in case.loads_kN.values()), span=2).value
    sheet.heading("result.load_account")
    for row, (name, case) in table(sheet, list(result.cases.items())):
        balance = case.balance
        row.text("column.case", codes[name])
        row.amount("result.loaded_area", "m²", 2, balance.area_m2)
        for key, pair in (
            ("on_area", balance.on_area_kN),
            ("other", balance.other_kN),
            ("reactions", balance.reactions_kN),
        ):
            row.amount(f"result.{key}_x", "kN", 2, pair[0])
            row.amount(f"result.{key}_y", "kN", 2, pair[1])

    winds = sorted((name for name, case in result.cases.items() if case.action == "wind"), key=lifts.__getitem__)
    sheet.heading("load_diagrams")
    sheet.lead("load_diagrams")
    for name in dict.fromkeys(["dead", "ceiling", "live", *winds[:1], *winds[-1:]]):
        if name in result.cases:
            sheet.pictures(diagrams.loads(result, name, f"{codes[name]}: {case_name(book, name)}"))
    if not is_tabulated(result):
        sheet.note("too_large")
        return
    for axis, heading in ((1, "vertical_loads"), (0, "horizontal_loads")):
        _nodal_loads(book, combinations, axis, heading)


def _nodal_loads(book: Report, combinations: Combinations, axis: int, heading: str) -> None:
    sheet, cases = book.sheets["loads"], book.result.cases.values()
    if nodes := [node.id for node in book.result.nodes if any(case.loads_kN[node.id][axis] for case in cases)]:
        sheet.heading(heading)
        effect = Effect(book, combinations, nodes, lambda case, name: case.loads_kN[name][axis])
        effect.write_cases(sheet, "column.node", "kN", 3, skip_empty=True)

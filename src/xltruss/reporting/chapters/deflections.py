"""The deflection of the truss (NBR 7190-1:2022, 8), and the spread of a scissors truss."""

from xltruss.reporting.book import Book
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect, is_tabulated
from xltruss.reporting.drawings import diagrams
from xltruss.reporting.paper.expression import Cell
from xltruss.reporting.paper.table import Steps, table
from xltruss.units import METRE


def write_deflections(book: Book, combinations: Combinations) -> None:
    result, sheet, service = book.result, book.sheets["deflections"], combinations.service
    sheet.heading("deflected_shape")
    modulus = result.timber.e0_mean_MPa * book.method.stiffness_factor(book.inputs)
    sheet.lead("deflections_slip" if result.joints and book.inputs.joint_slip else "deflections", modulus=modulus)
    sheet.pictures(diagrams.deflected(result))
    nodes = [node.id for node in result.nodes if node.support not in ("pin", "roller")]
    if not nodes:
        return
    vertical = Effect(book, combinations, nodes, lambda case, name: case.displacements_mm[name][1])
    if is_tabulated(result):
        annex = book.sheets["combined"]
        annex.heading("displacements_by_case")
        vertical.write_cases(annex, "column.node", "mm")
        annex.heading("displacements_by_combination")
        vertical.write_combinations(annex, list(service), "mm")

    kinds: dict[str, list[str]] = {}
    for name, one in service.items():
        kinds.setdefault(one.kind, []).append(name)
    sheet.heading("deflection_limits")
    steps = Steps(sheet)
    span = steps.define("L", "mm", 0, result.design.span_m * METRE, "input.span_m")
    limits: dict[str, Cell] = {
        kind: steps.define("δlim", "mm", 2, service[names[0]].limit(span), f"check.deflection_{kind}", "8.2")
        for kind, names in kinds.items()
    }
    if result.design.precamber_mm:
        steps.define("δc", "mm", 1, result.design.precamber_mm, "input.precamber_share", "8.2")
    sheet.heading("node_deflections")
    sheet.lead("node_deflections")
    for row, node in table(sheet, nodes):
        subject = row.text("column.node", node)
        for number, (kind, names) in enumerate(kinds.items(), 1):
            name_of, value = vertical.largest(node, names)
            row.combination(name_of)
            travel = row.number(f"δ{number}", "mm", 2, value)
            book.rate(row, subject, f"deflection_{kind}", f"η{number}", abs(travel) / limits[kind], "8.2")
    if result.design.spread_mm is not None:
        _spread(book, combinations, [*kinds["instant"], *kinds["final"]])


def _spread(book: Book, combinations: Combinations, names: list[str]) -> None:
    sheet = book.sheets["deflections"]
    rollers = [node.id for node in book.result.nodes if node.support == "roller"]
    sliding = Effect(book, combinations, rollers, lambda case, name: case.displacements_mm[name][0])
    sheet.heading("check.spread")
    sliding.write_cases(sheet, "column.support", "mm")
    for row, node in table(sheet, rollers):
        subject = row.text("column.support", node)
        name, value = sliding.largest(node, names)
        row.combination(name)
        travel = row.number("δx", "mm", 2, value, "spread")
        limit = row.number("δlim", "mm", 2, book.given["spread_limit_mm"], "input.spread_limit_mm")
        book.rate(row, subject, "spread", "η", abs(travel) / limit, "")

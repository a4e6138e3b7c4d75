"""The deflection of the truss (NBR 7190-1:2022, 8), and the spread of a scissors truss."""

from xltruss.reporting.book import Book
from xltruss.reporting.carpentry.pieces import truss_of
from xltruss.reporting.chapters.combinations import Combinations, Service
from xltruss.reporting.chapters.effects import Effect, is_tabulated
from xltruss.reporting.drawings import diagrams
from xltruss.reporting.paper.expression import Cell, greatest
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
    travels: dict[str, list[Cell]] = {node: [] for node in nodes}
    for row, node in table(sheet, nodes):
        subject = row.text("column.node", node)
        for number, (kind, names) in enumerate(kinds.items(), 1):
            name_of, value = vertical.largest(node, names)
            row.combination(name_of)
            travel = row.number(f"δ{number}", "mm", 2, value)
            travels[node].append(travel)
            book.rate(row, subject, f"deflection_{kind}", f"η{number}", abs(travel) / limits[kind], "8.2")
    _cantilevers(book, [service[names[0]] for names in kinds.values()], travels)
    if result.design.spread_mm is not None:
        _spread(book, combinations, [*kinds["instant"], *kinds["final"]])


def _cantilevers(book: Book, kinds: list[Service], travels: dict[str, list[Cell]]) -> None:
    """Table 21 allows a cantilever what it allows a span twice as long."""
    sheet = book.sheets["deflections"]
    reaches: dict[str, float] = {}
    for wall, outward in zip(truss_of(book.result).walls, (-1, 1), strict=True):
        beyond = {node.id: outward * (node.x_m * METRE - wall) for node in book.result.nodes if node.id in travels}
        reaches |= {node: max(beyond.values()) for node, distance in beyond.items() if distance > 1}
    if reaches:
        sheet.heading("check.deflection_cantilever")
        sheet.lead("cantilevers")
    for row, (node, reach) in table(sheet, list(reaches.items())):
        subject = row.text("column.node", node)
        length = row.number("Lb", "mm", 0, reach, "reach")
        ratios = [
            abs(row.number(f"δ{number}", "mm", 2, travel))
            / row.number(f"δlim,{number}", "mm", 2, kind.limit(2 * length))
            for number, (kind, travel) in enumerate(zip(kinds, travels[node], strict=True), 1)
        ]
        book.rate(row, subject, "deflection_cantilever", "η", greatest(*ratios), "8.2")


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

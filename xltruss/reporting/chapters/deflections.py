"""The deflection of the truss at its nodes and between them, and the spread of a scissors truss."""

import math

from xltruss.design.criteria import SPREAD
from xltruss.formula.expression import Expr, ReportCell, greatest
from xltruss.quantities.cuts import truss_of
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.contents import is_tabulated
from xltruss.reporting.drawings import diagrams
from xltruss.reporting.paper.table import Steps, table
from xltruss.result.combined import displacement_mm
from xltruss.result.records import Node
from xltruss.roof.restraints import bays
from xltruss.units import METRE

_BETWEEN_NODES = {"sag": "s", "deflection_between": "v"}  # with the letter of their symbols


def write_deflections(book: Report, combinations: Combinations, members: MemberChapter) -> None:
    result, sheet = book.result, book.sheets["deflections"]
    sheet.heading("deflected_shape")
    modulus = book.standard.modulus(result.timber, book.inputs)
    sheet.lead(
        "deflections_slip" if result.design.joints != "none" and book.inputs.joint_slip else "deflections",
        modulus=modulus,
    )
    sheet.pictures(diagrams.deflected(result))
    if nodes := [node for node in result.nodes if node.support not in ("pin", "roller")]:
        _at_nodes(book, combinations, nodes)
    _between_nodes(book, combinations, members)


def _between_nodes(book: Report, combinations: Combinations, members: MemberChapter) -> None:
    result, sheet = book.result, book.sheets["deflections"]
    bars = [bar for name, bar in members.bars.items() if any((name, check) in book.checks for check in _BETWEEN_NODES)]
    if not bars:
        return
    truss, spans = truss_of(result), {node.id: node.span_m * METRE for node in result.nodes}
    bay_lengths = {
        truss.member_ids[member]: math.dist(*truss.xy[[bay.nodes[0], bay.nodes[-1]]])
        for bay in bays(truss)
        for member in bay.members
    }
    sheet.heading("between_nodes")
    sheet.lead("between_nodes")
    for row, bar in table(sheet, bars):
        member = bar.member
        subject = row.text("member", member.id, 3)
        lengths = ([bay_lengths[member.id]], [spans[member.start], spans[member.end]])
        for (name, letter), options in zip(_BETWEEN_NODES.items(), lengths, strict=True):
            check = book.checks.get((member.id, name))
            service = combinations.service[check.combination if check else next(iter(combinations.service))]
            # Over a support, the two ends lie in different spans.
            span = min(options, key=lambda one: abs(service.limit(Expr(one)).value - (check.capacity if check else 0)))
            row.combination(service.name.value)
            travel = row.number(f"δ{letter}", "mm", 2, check.demand if check else 0.0, name)
            length = row.number(f"L{letter}", "mm", 0, span, f"{name}_length")
            limit = row.number(f"δlim,{letter}", "mm", 2, service.limit(length), "limit")
            bar.sags.append(book.rate(row, subject, book.criteria[name], f"η{letter}", travel / limit))


def _at_nodes(book: Report, combinations: Combinations, nodes: list[Node]) -> None:
    result, sheet, service = book.result, book.sheets["deflections"], combinations.service
    kinds: dict[str, list[str]] = {}
    for name, one in service.items():
        kinds.setdefault(one.kind, []).append(name)
    vertical = Effect(
        book, combinations, [one.id for one in nodes], lambda case, name: displacement_mm(result, name, case)[1]
    )
    if is_tabulated(result):
        annex = book.sheets["combined"]
        annex.heading("displacements_by_case")
        vertical.write_cases(annex, "column.node", "mm")
        annex.heading("displacements_by_combination")
        vertical.write_combinations(annex, [name for names in kinds.values() for name in names], "mm")

    sheet.heading("deflection_limits")
    steps, inside = Steps(sheet), [node for node in nodes if not node.on_cantilever]
    clause = book.cite(book.criteria["deflection_instant"])
    limits: dict[tuple[float, str], ReportCell] = {}
    for span_m in dict.fromkeys(round(node.span_m, 9) for node in inside):
        span = steps.define("L", "mm", 0, span_m * METRE, "input.span_m")
        for kind, names in kinds.items():
            limit = service[names[0]].limit(span)
            limits[span_m, kind] = steps.define("δlim", "mm", 2, limit, f"check.deflection_{kind}", clause)
    if result.design.precamber_mm:
        steps.define("δc", "mm", 1, result.design.precamber_mm, "input.precamber_share", clause)
    if inside:
        sheet.heading("node_deflections")
        sheet.lead("node_deflections")
    for row, node in table(sheet, inside):
        subject = row.text("column.node", node.id)
        for number, (kind, names) in enumerate(kinds.items(), 1):
            name_of, value = vertical.largest(node.id, names)
            row.combination(name_of)
            ratio = (
                abs(row.number(f"δ{number}", "mm", 2, value, f"check.deflection_{kind}"))
                / limits[round(node.span_m, 9), kind]
            )
            book.rate(row, subject, book.criteria[f"deflection_{kind}"], f"η{number}", ratio)
    _cantilevers(book, vertical, kinds, [node for node in nodes if node.on_cantilever])
    if result.design.spread_mm is not None:
        _spread(book, combinations, [*kinds["instant"], *kinds["final"]])


def _cantilevers(book: Report, vertical: Effect, kinds: dict[str, list[str]], nodes: list[Node]) -> None:
    sheet, service = book.sheets["deflections"], vertical.combinations.service
    if nodes:
        sheet.heading("check.deflection_cantilever")
        sheet.lead("cantilevers")
    for row, node in table(sheet, nodes):
        subject = row.text("column.node", node.id)
        span = row.number("L", "mm", 0, node.span_m * METRE, "input.span_m")
        ratios = [
            abs(row.number(f"δ{number}", "mm", 2, vertical.largest(node.id, names)[1]))
            / row.number(f"δlim,{number}", "mm", 2, service[names[0]].limit(span))
            for number, names in enumerate(kinds.values(), 1)
        ]
        book.rate(row, subject, book.criteria["deflection_cantilever"], "η", greatest(*ratios))


def _spread(book: Report, combinations: Combinations, names: list[str]) -> None:
    sheet = book.sheets["deflections"]
    rollers = [node.id for node in book.result.nodes if node.support == "roller"]
    sliding = Effect(book, combinations, rollers, lambda case, name: displacement_mm(book.result, name, case)[0])
    sheet.heading("check.spread")
    sliding.write_cases(sheet, "column.support", "mm")
    for row, node in table(sheet, rollers):
        subject = row.text("column.support", node)
        name, value = sliding.largest(node, names)
        row.combination(name)
        travel = row.number("δx", "mm", 2, value, "spread")
        limit = row.number("δlim", "mm", 2, book.given["spread_limit_mm"], "input.spread_limit_mm")
        book.rate(row, subject, SPREAD, "η", abs(travel) / limit)

"""The load cases, and where their loads act."""

from collections.abc import Sequence

from xltruss.formula.expression import ReportCell, added
from xltruss.language import table as texts
from xltruss.project.project import roofing as roofing_row
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect
from xltruss.reporting.contents import is_tabulated
from xltruss.reporting.drawings.loads import loads
from xltruss.reporting.figures import StepFigures
from xltruss.reporting.paper.table import Steps, table
from xltruss.reporting.placed_loads import node_loads_kN, span_loads_kN
from xltruss.result.records import Case, Roofing
from xltruss.roof.bays import carried_share
from xltruss.secondary.braced_bays import zones_with_gable_wind
from xltruss.units import GRAVITY, KILONEWTON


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
    elif own := book.account.case_name(book.result, case):
        return sheet.say(own)
    if in_general and case in ("snow_left", "snow_right"):
        case = "snow_lopsided"
    if in_general and case == "self_weight":
        case = "own_weight"
    return sheet.t(f"report_case.{case}") if f"report_case.{case}" in texts() else case


def _gravity_steps(book: Report, roofing: Roofing, from_tank: ReportCell | None) -> list[ReportCell]:
    result, given, of_live = book.result, book.given, book.clauses.loads.live_pressure
    v = StepFigures(book, book.sheets["loads"])
    v.let("g", "Pa", 0, roofing.dead_Pa, "dead_pressure")
    v.let("q", "Pa", 0, roofing.live_Pa, "live_pressure", of_live)
    for symbol, name in (("gf", "ceiling_load_Pa"), ("ga", "added_load_Pa"), ("gs", "solar_load_Pa")):
        if given[name].value:
            v.let(symbol, "Pa", 0, given[name], f"input.{name}")
    book.account.ceiling_live(v)
    if any(case.action == "maintenance" for case in result.cases.values()):
        v.let("P", "kN", 2, given["maintenance_load_kN"], "input.maintenance_load_kN", of_live)
    if from_tank is not None:
        v.let("Gb", "kN", 3, from_tank, "bearer_load")
    spacing = v.let("s", "m", 2, given.get("spacing_m", result.design.spacing_m), "input.spacing_m")
    if result.roofing and (share := carried_share(book.project)) > 1:
        v.let("st", "m", 3, share * spacing, "carried_width")
    return list(v.cells.values())


def print_gravity_loads(book: Report, cells: Sequence[ReportCell]) -> None:
    sheet, result, inputs = book.sheets["basis"], book.result, book.inputs
    sheet.heading("area_loads")
    for row, _ in table(sheet, [cells]):
        for cell in cells:
            row.put(cell.quantity, cell)
    if result.roofing and carried_share(book.project) > 1:
        sheet.note("truss_share")
    if "solar" in result.cases:
        end = sheet.t("top_of_slope") if inputs.solar_to_m is None else f"{book.figure(inputs.solar_to_m)} m"
        sheet.note("solar", side=book.option(inputs.solar_side), start=float(inputs.solar_from_m), end=end)
    if inputs.ceiling_access:
        sheet.note("ceiling_live")


def gable_wind_cases(book: Report) -> list[str]:
    """Those that hold what a braced bay adds to its trusses."""
    if not (book.result.secondary.bracing and book.inputs.bracing_on_trusses):
        return []
    return list(dict.fromkeys(zone.case for zone in zones_with_gable_wind(book.result.wind)))


def write_gravity_loads(book: Report, from_tank: ReportCell | None) -> list[ReportCell]:
    """Return the loads, and the own weight."""
    cells: list[ReportCell] = []
    if book.result.roofing:
        book.sheets["loads"].heading("area_loads")
        cells += _gravity_steps(book, book.result.roofing, from_tank)
    return [*cells, _own_weight(book)]


def _resultant(case: Case, axis: int) -> float:
    return sum(force[axis] for force in case.loads_kN.values())


def print_cases(book: Report, combinations: Combinations) -> None:
    """The places of a person differ only in their codes, so they share a row."""
    sheet, cases, codes = book.sheets["basis"], book.result.cases, combinations.codes
    persons = [name for name, case in cases.items() if case.action == "maintenance"]
    sheet.heading("load_cases")
    for row, name in table(sheet, [name for name in cases if name not in persons[1:]]):
        is_shared = name in persons and len(persons) > 1
        row.text("column.case", f"{codes[name]} … {codes[persons[-1]]}" if is_shared else codes[name], 2)
        row.text("description", sheet.t("report_case.each_point") if is_shared else case_name(book, name), 10)
        row.number("ΣFx", "kN", 2, _resultant(cases[name], 0), span=2)
        row.number("ΣFy", "kN", 2, _resultant(cases[name], 1), span=2)
    if with_gable := gable_wind_cases(book):
        sheet.note("gable_wind", cases=", ".join(codes[case] for case in with_gable))


def write_load_tables(book: Report, combinations: Combinations) -> None:
    sheet, result, codes = book.sheets["loads"], book.result, combinations.codes
    sheet.heading("load_cases")
    for row, name in table(sheet, list(result.cases)):
        row.text("column.case", codes[name], 1)
        row.text("description", case_name(book, name), 10)
        row.text("name_in_json", name, 5)
    sheet.heading("result.load_account")
    sheet.lead("load_account")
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

    winds = [name for name, case in result.cases.items() if case.action == "wind"]
    winds.sort(key=lambda name: _resultant(result.cases[name], 1))
    sheet.heading("load_diagrams")
    sheet.lead("load_diagrams")
    for name in dict.fromkeys(
        ["dead", "ceiling", "solar", "live", "imposed", "snow", "snow_left", *winds[:1], *winds[-1:]]
    ):
        if name in result.cases:
            sheet.pictures(loads(result, name, f"{codes[name]}: {case_name(book, name)}"))
    if is_tabulated(result):
        _load_tables(book, combinations)
    else:
        sheet.note("too_large")


def _own_weight(book: Report) -> ReportCell:
    """The first case, summed from the masses."""
    sheet, result = book.sheets["loads"], book.result
    masses = {"timber": result.design.mass_kg, "joints": result.quantities.joints_kg}
    sheet.heading("report_case.own_weight")
    steps = Steps(sheet)
    weights = [
        steps.define(f"m{name[0]}", "kg", 1, mass, f"{name}_mass") * GRAVITY for name, mass in masses.items() if mass
    ]
    if purlin := result.purlin:
        count = steps.define("np", "", 0, purlin.count, "purlin_lines")
        weights.append(count * steps.define("Gp", "N", 1, purlin.weight_N, "purlin_weight"))
    if secondary := result.secondary.on_truss_N:
        weights.append(steps.define("Gs", "N", 1, secondary, "secondary_weight"))
    whole = steps.define("G1", "kN", 3, added(weights) / KILONEWTON, "own_weight")
    if secondary:
        sheet.note("secondary_weight")
    if battens := result.secondary.battens_Pa:
        sheet.note("battens_weight", weight=battens, allowed=float(roofing_row(book.project).fittings_Pa))
    return whole


def _by_case(
    book: Report, combinations: Combinations, heading: str, header: str, unit: str, values: dict[str, dict[str, float]]
) -> None:
    """`values` runs [case][subject]. Subjects and cases that have no load are left out."""
    sheet = book.sheets["loads"]
    if subjects := list(dict.fromkeys(subject for own in values.values() for subject, load in own.items() if load)):
        sheet.heading(heading)
        effect = Effect(book, combinations, subjects, lambda case, name: values[case].get(name, 0.0))
        effect.write_cases(sheet, header, unit, 3, skip_empty=True)


def _load_tables(book: Report, combinations: Combinations) -> None:
    """A person is left out, since the name of each such case says where the load stands."""
    result = book.result
    placed = {name: node_loads_kN(result, case) for name, case in result.cases.items()}
    between: dict[str, dict[str, complex]] = {name: {} for name in result.cases}
    for name, case in result.cases.items():
        for (member, at_m), force in span_loads_kN(case).items() if case.action != "maintenance" else ():
            place = f"{member} @ {book.figure(at_m, '.3f')}"
            between[name][place] = between[name].get(place, 0) + force
    for where, header, forces in (("loads", "column.node", placed), ("span_loads", "member_at", between)):
        for sense, part in (("vertical", "imag"), ("horizontal", "real")):
            values = {name: {one: getattr(force, part) for one, force in own.items()} for name, own in forces.items()}
            _by_case(book, combinations, f"{sense}_{where}", header, "kN", values)
    labels = _line_load_labels(book)
    lines = {
        name: {labels[member]: -load for member, load in case.line_loads_kN_m.items()}
        for name, case in result.cases.items()
    }
    _by_case(book, combinations, "line_loads", "member_or_group", "kN/m", lines)


def _line_load_labels(book: Report) -> dict[str, str]:
    """A group whose members are all loaded alike has one row."""
    members, cases = book.result.members, book.result.cases.values()
    kinds: dict[str, set[tuple[float, ...]]] = {}
    for member in members:
        kinds.setdefault(member.group, set()).add(tuple(case.line_loads_kN_m.get(member.id, 0.0) for case in cases))
    whole = book.sheets["loads"].t("column.group")
    return {one.id: f"{whole}: {book.group(one.group)}" if len(kinds[one.group]) == 1 else one.id for one in members}

"""The wind, from the basic speed to the pressure on each zone."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from xltruss.formula.expression import Expr, ReportCell, Term
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import case_codes
from xltruss.reporting.chapters.wind_strips import Strips
from xltruss.reporting.figures import StepFigures
from xltruss.reporting.paper.sheet import COLUMNS, Sheet
from xltruss.reporting.paper.table import Row, repeat, table
from xltruss.result.records import Result, outline_of
from xltruss.result.wind import WindZone
from xltruss.units import METRE

_NET = "cp"  # the zone of a roof with no walls, whose coefficient is of both faces together


def _net(formula: Expr, used: float) -> Term:
    """Return the formula if it gives the pressure that was used; a rounded or typed one stays a number."""
    return formula if abs(formula.value - used) < 1e-6 else used


def _heel_mm(result: Result) -> int:
    """The lowest purlin above the lowest support, which holds for a custom truss too."""
    assert result.roofing
    support = min(node.y_m for node in result.nodes if node.support != "none")
    return max(0, round(METRE * (min(y for _, y in outline_of(result.roofing)) - support)))


@dataclass(frozen=True, kw_only=True)
class WindCells:
    """What the printed report repeats of the annex."""

    speeds: list[tuple[str, list[ReportCell]]]  # each title, and the steps to its pressure
    zones: list[tuple[WindZone, Row]]
    strips: Strips | None


def write_wind(book: Report) -> WindCells:
    sheet, wind = book.sheets["wind"], book.result.wind
    speeds, pressures, rows = [], dict[str, ReportCell](), list[tuple[WindZone, Row]]()
    for steps in book.account.winds(book.result):
        sheet.heading(steps.title.key, **steps.title.values)
        steps.write(v := StepFigures(book, sheet))
        speeds.append((sheet.say(steps.title), cells := list(v.cells.values())))
        pressures |= dict.fromkeys(steps.directions, cells[-1])
    if any(zone.strips for zone in wind.zones):
        return WindCells(speeds=speeds, zones=[], strips=Strips(book, pressures))
    for is_net, write in ((False, _zones), (True, _canopy)):
        if zones := [zone for zone in wind.zones if (zone.zone == _NET) == is_net]:
            _introduce(book, sheet, zones[0])
            rows += write(book, zones, pressures)
    return WindCells(speeds=speeds, zones=rows, strips=None)


def _print_speeds(book: Report, cells: WindCells) -> None:
    sheet = book.sheets["basis"]
    sheet.heading("report_sheet.wind")
    sheet.lead(f"wind_{book.inputs.method}")
    if heel := _heel_mm(book.result):
        sheet.lead("wind_raised_heel", height=float(heel))
    for row, (title, steps) in table(sheet, cells.speeds):
        row.text("", title, COLUMNS - len(steps))
        for cell in steps:
            row.put(cell.quantity, cell)


def print_wind(book: Report, cells: WindCells) -> None:
    """Of the zones, only those that are load cases."""
    sheet, wind = book.sheets["basis"], book.result.wind
    _print_speeds(book, cells)
    if cells.strips:
        cells.strips.print()
        return
    first_of_case = {zone.case: (zone, row) for zone, row in reversed(cells.zones)}
    cases = [first_of_case[case] for case in book.result.cases if case in first_of_case]
    for _, alike in groupby(cases, lambda pair: pair[0].zone == _NET):
        zones, rows = zip(*alike, strict=True)
        _introduce(book, sheet, zones[0])
        repeat(sheet, rows)
    if wind.zones:
        pressures = {"down": wind.purlin_down_Pa, "up": wind.purlin_up_Pa, "eaves": wind.purlin_eave_up_Pa}
        sheet.note("wind_on_purlins", ce=float(wind.purlin_ce), **{key: float(one) for key, one in pressures.items()})
    if any(zone.zone == _NET for zone in wind.zones):
        sheet.note("canopy_purlins")


def _introduce(book: Report, sheet: Sheet, zone: WindZone) -> None:
    if zone.zone == _NET:
        sheet.heading("wind_canopy")
        sheet.lead(f"canopy_{zone.profile}")
    else:
        sheet.heading("wind_zones" if book.inputs.walls == "closed" else "wind_zones_obstructed")
        sheet.lead("wind_halves" if zone.profile == "halves" else f"wind_zones_{book.inputs.method}")
    sheet.lead(f"profile_{zone.profile}")


def _zones(book: Report, zones: list[WindZone], pressures: dict[str, ReportCell]) -> Iterator[tuple[WindZone, Row]]:
    sheet, codes, profile = book.sheets["wind"], case_codes(book.result), zones[0].profile
    for row, zone in table(sheet, zones):
        row.text("wind_from", f"{book.option(zone.windward_face)}, {zone.direction}°")
        row.code("zone", zone.zone)
        row.amount("from", "m", 1, zone.from_m, 1)
        row.amount("to", "m", 1, zone.to_m, 1)
        left = row.number("Ce,1", "", 3, zone.ce_left, f"{profile}_left")
        right = row.number("Ce,2", "", 3, zone.ce_right, f"{profile}_right")
        inside = row.number("cpi", "", 3, zone.cpi, "input.internal_pressure")
        q = row.number("q", "Pa", 1, pressures[zone.direction])
        row.number("p1", "Pa", 0, _net(book.clauses.wind.net_pressure(left, inside, q), zone.left_Pa), "net_left")
        row.number("p2", "Pa", 0, _net(book.clauses.wind.net_pressure(right, inside, q), zone.right_Pa), "net_right")
        row.number("p1,b", "Pa", 0, zone.left_eave_Pa, "net_left_eave")
        row.number("p2,b", "Pa", 0, zone.right_eave_Pa, "net_right_eave")
        row.code("column.case", codes.get(zone.case, "–"))
        yield zone, row


def _canopy(book: Report, zones: list[WindZone], pressures: dict[str, ReportCell]) -> Iterator[tuple[WindZone, Row]]:
    """There is no inside, so there is no cpi, and an overhang is like the rest."""
    sheet, codes, profile = book.sheets["wind"], case_codes(book.result), zones[0].profile
    for row, zone in table(sheet, zones):
        row.text("wind_from", f"{book.option(zone.windward_face)}, {zone.direction}°", 3)
        left = row.number("cp,1", "", 3, zone.ce_left, f"{profile}_left")
        right = row.number("cp,2", "", 3, zone.ce_right, f"{profile}_right")
        q = row.number("q", "Pa", 1, pressures[zone.direction])
        row.number("p1", "Pa", 0, _net(left * q, zone.left_Pa), "net_left")
        row.number("p2", "Pa", 0, _net(right * q, zone.right_Pa), "net_right")
        row.code("column.case", codes[zone.case])
        yield zone, row

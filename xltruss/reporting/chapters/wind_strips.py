"""Wind cases that are strips across the roof, and the local pressures on its small parts."""

from collections.abc import Iterator
from itertools import groupby

from xltruss.formula.expression import Expr, ReportCell
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import case_codes
from xltruss.reporting.chapters.loads import case_name
from xltruss.reporting.drawings.roof_line import RoofLine
from xltruss.reporting.drawings.weather import wind_cases
from xltruss.reporting.figures import RowFigures, StepFigures
from xltruss.reporting.paper.table import Row, repeat, table
from xltruss.result.records import Result
from xltruss.result.wind import LocalWind, WindZone

_DIGITS = 6  # of a strip's figures, in telling a mirror image


def _pattern(zone: WindZone) -> list[tuple[str, float, float]]:
    return [(one.zone, round(one.to_x_m - one.from_x_m, _DIGITS), round(one.net_Pa, _DIGITS)) for one in zone.strips]


def _with_mirrors(result: Result) -> list[list[WindZone]]:
    """Each case, and after it the one that is its mirror image, if the roof has two like sides."""
    assert result.roofing
    zones, has_ridge = result.wind.zones, RoofLine(result, result.roofing).ridge is not None
    found: list[list[WindZone]] = []
    for zone in zones:
        twin = next((own for own in found if len(own) == 1 and _pattern(own[0]) == _pattern(zone)[::-1]), None)
        if has_ridge and twin and twin[0].windward_face != zone.windward_face:
            twin.append(zone)
        else:
            found.append([zone])
    return found


class Strips:
    def __init__(self, book: Report, pressures: dict[str, ReportCell]) -> None:
        assert book.account.strips
        self._book, self._steps, self._pressures = book, book.account.strips, pressures
        self._codes, sheet, wind = case_codes(book.result), book.sheets["wind"], book.result.wind
        self._is_closed = book.inputs.walls == "closed"
        self._walls = "closed" if self._is_closed else "open"
        sheet.heading("zone_sizes")
        self._steps.zone_sizes(sizes := StepFigures(book, sheet))
        self._sizes = list(sizes.cells.values())

        sheet.heading("wind_zones")
        sheet.lead(f"strips_{self._walls}")
        for zone in wind.zones:
            sheet.subheading(f"{self._codes[zone.case]}: {case_name(book, zone.case)}")
            self._write_case(zone, is_last=zone is wind.zones[-1])
        sheet.heading("local_wind")
        sheet.lead(f"local_{self._walls}")
        self._local = [self._write_local(row, *one) for row, one in table(sheet, list(self._in_use()))]

    def _net(self, row: Row, outside: Expr, inside: float, q: ReportCell, is_explained: bool = True) -> None:
        def means(key: str) -> str:
            return key * is_explained

        below = row.number("cpi", "", 3, inside, means("under_roof")) if self._is_closed else None
        q = row.put(q.quantity, q) if is_explained else row.number(q.quantity.symbol, "Pa", 1, q)
        net = outside * q if below is None else self._book.clauses.wind.net_pressure(outside, below, q)
        row.number("w", "Pa", 0, net, means("net_pressure"))

    def _write_case(self, zone: WindZone, is_last: bool) -> None:
        """The last one explains the symbols of all."""
        for row, strip in table(self._book.sheets["wind"], zone.strips, gap=0):
            row.text("zone", strip.zone)
            row.amount("from_x", "m", 3, strip.from_x_m)
            row.amount("to_x", "m", 3, strip.to_x_m)
            outside = row.number("cpe" if self._is_closed else "cp,net", "", 3, strip.ce)
            self._net(row, outside, strip.cpi, self._pressures[zone.direction], is_last)

    def _in_use(self) -> Iterator[tuple[str, LocalWind]]:
        """A batten's pressure is the purlin's, unless it has its own."""
        result, local = self._book.result, dict(self._book.result.wind._local)
        has_battens = any(one.kind == "batten" for one in result.secondary.timbers)
        for field, one in local.items():
            on_battens = field.startswith("batten") or field.replace("purlin", "batten") not in local
            if (has_battens and on_battens) or (result.purlin and field.startswith("purlin")):
                yield field, one

    def _write_local(self, row: Row, field: str, local: LocalWind) -> Row:
        row.text("subject", row.sheet.t(f"local_wind.{field if self._is_closed else 'open_' + field}"), 7)
        row.code("zone", local.zone)
        outside = self._steps.local_coefficient(RowFigures(self._book, row), local)
        self._net(row, outside, local.inside, next(iter(self._pressures.values())))
        return row

    def _coefficients(self, zone: WindZone) -> str:
        runs = groupby(zone.strips, lambda one: (one.zone, one.ce))
        return ";  ".join(f"{name} {self._signed(outside)}" if name != "–" else "0" for (name, outside), _ in runs)

    def _signed(self, coefficient: float) -> str:
        return self._book.figure(coefficient + 0.0, "+.2f" if round(coefficient, 2) else ".0f").replace("-", "−")

    def print(self) -> None:
        book, sheet = self._book, self._book.sheets["basis"]
        alike = _with_mirrors(book.result)
        sheet.heading("wind_zones")
        sheet.lead(f"strips_{self._walls}")
        for row, cells in table(sheet, [self._sizes]):
            for cell in cells:
                row.put(cell.quantity, cell)
        for row, (zone, *mirror) in table(sheet, alike):
            row.text("column.case", self._codes[zone.case], 1)
            if len(alike) < len(book.result.wind.zones):
                row.text("mirrored", ", ".join(self._codes[one.case] for one in mirror), 2)
            if self._is_closed:
                row.text("wind_from", f"{book.option(zone.windward_face)}, {zone.direction}°", 3)
                row.text("coefficients_closed", self._coefficients(zone), row.columns_left - 3)
                row.number("cpi", "", 2, zone.cpi)
                row.number("cu,1", "", 2, zone.strips[0].cpi, "under_left")
                row.number("cu,2", "", 2, zone.strips[-1].cpi, "under_right")
            else:
                row.text("description", case_name(book, zone.case), 8)
                row.text("coefficients_open", self._coefficients(zone), row.columns_left)
        drawn = {self._codes[zone.case]: zone for zone, *_ in alike}
        sheet.pictures(wind_cases(book.result, drawn, has_direction=self._is_closed))
        if self._local:
            sheet.heading("local_wind")
            sheet.lead(f"local_{self._walls}")
            repeat(sheet, self._local)

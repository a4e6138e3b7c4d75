"""Wind cases that are strips across the roof, and the local pressures on its small parts."""

from xltruss.formula.expression import ReportCell
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import case_codes
from xltruss.reporting.paper.table import table


class Strips:
    def __init__(self, book: Report, pressures: dict[str, ReportCell]) -> None:
        self._book, self._codes, sheet = book, case_codes(book.result), book.sheets["wind"]
        sheet.heading("wind_zones")
        strips = [(zone, one) for zone in book.result.wind.zones for one in zone.strips]
        for row, (zone, strip) in table(sheet, strips):
            row.code("column.case", self._codes[zone.case])
            row.code("zone", strip.zone)
            outside, inside = row.number("cpe", "", 3, strip.outside), row.number("cpi", "", 3, strip.inside)
            row.number("w", "Pa", 0, book.clauses.wind.net_pressure(outside, inside, pressures[zone.direction]))

    def print(self) -> None:
        """On the printed sheet."""

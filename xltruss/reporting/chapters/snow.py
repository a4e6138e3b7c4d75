"""The snow: its steps in the annex, and its cases on the printed sheet."""

from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import case_codes
from xltruss.reporting.chapters.loads import case_name
from xltruss.reporting.drawings.weather import snow_cases
from xltruss.reporting.figures import RowFigures, StepFigures
from xltruss.reporting.paper.table import Row, repeat, table
from xltruss.result.snow import Snow


class SnowChapter:
    def __init__(self, book: Report, snow: Snow) -> None:
        self._book, self._snow, sheet, codes = book, snow, book.sheets["loads"], case_codes(book.result)
        assert book.account.snow
        sheet.heading("heading.snow")
        book.account.snow.on_ground(steps := StepFigures(book, sheet))
        self._steps, self._cases = steps.cells, list[Row]()
        sheet.heading("snow_cases")
        for row, (number, case) in table(sheet, list(enumerate(snow.cases))):
            row.text("column.case", codes[case.case])
            row.text("description", case_name(book, case.case), 10)
            book.account.snow.on_roof(RowFigures(book, row, earlier=self._steps), number)
            self._cases.append(row)

    def print(self) -> None:
        sheet, snow = self._book.sheets["basis"], self._snow
        sheet.heading("heading.snow")
        sheet.lead("snow")
        for row, cells in table(sheet, [self._steps]):
            for cell in cells.values():
                row.put(cell.quantity, cell)
        repeat(sheet, self._cases)
        sheet.pictures(snow_cases(self._book.result, snow, case_codes(self._book.result)))
        if snow.overhang_kN_m:
            sheet.note("snow_on_truss" if snow.overhang_on_truss else "snow_on_eaves")

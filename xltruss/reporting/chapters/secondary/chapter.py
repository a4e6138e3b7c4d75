"""What to build, and then every calculation that the design made of it."""

from collections.abc import Sequence
from dataclasses import replace

from xltruss.reporting.book import Report
from xltruss.reporting.chapters.calculations.slots import Slot
from xltruss.reporting.chapters.calculations.tables import CalculationTables
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.chapters.purlins import PurlinChapter
from xltruss.reporting.chapters.secondary.lines import RoofCells, SecondaryLine
from xltruss.reporting.chapters.secondary.schedule import write_braced_bays, write_fixings, write_timbers
from xltruss.reporting.chapters.timber import Wood, write_timber
from xltruss.reporting.drawings.secondary import details
from xltruss.reporting.paper.sheet import Sheet
from xltruss.result.records import roof_timber_of
from xltruss.result.secondary import WorkedSum, sums_of
from xltruss.secondary.calculations import nailed_strap, tail_strength


class SecondaryChapter:
    def __init__(
        self, book: Report, combinations: Combinations, members: MemberChapter, purlins: PurlinChapter | None
    ) -> None:
        self._book, self._sheet = book, book.sheets["secondary"]
        self.timbers, self.fixings = write_timbers(book, purlins), write_fixings(book)
        if bracing := book.result.secondary.bracing:
            write_braced_bays(book, bracing)
        if pictures := details(book.result):
            book.sheets["cut_list"].heading("secondary_details")
            book.sheets["cut_list"].pictures(pictures)
        self.lines: list[SecondaryLine] = []
        sections = {one.timber.kind: one.section for one in self.timbers}
        wood = purlins.wood if purlins else self._battens_wood(members)
        origins = RoofCells(book=book, combinations=combinations, wood=wood, sections=sections)
        sums = sums_of(book.result.secondary)
        if of_tails := [one for one in sums if one.calculation == tail_strength.__name__]:
            # They are part of the truss, so they always count towards the verdict.
            self._write(book.sheets["supports"], replace(origins, wood=members.wood), of_tails)
        self._sheet.heading("secondary_calculations")
        self._sheet.lead("secondary_calculations")
        self._write(self._sheet, origins, [one for one in sums if one not in of_tails])

    def _battens_wood(self, members: MemberChapter) -> Wood:
        result, timber = self._book.result, roof_timber_of(self._book.result)
        assert timber
        return members.wood if timber == result.timber else write_timber(self._book, self._sheet, timber)

    def _write(self, sheet: Sheet, origins: RoofCells, sums: Sequence[WorkedSum]) -> None:
        """The straps come last, since their forces follow from the others."""
        above: dict[tuple[str, str], Slot] = {}
        names = dict.fromkeys(one.calculation for one in sums)
        for name in sorted(names, key=lambda name: name == nailed_strap.__name__):
            lines = [SecondaryLine(origins, one) for one in sums if one.calculation == name]
            sheet.heading(f"secondary_heading.{name}")
            sheet.lead(f"secondary_{name}")
            CalculationTables(self._book, sheet, lines, above).write()
            self.lines += lines

"""Every calculation of the joints, and the most used joint in full."""

from xltruss.joints.timber.working import CALCULATIONS
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.calculations.slots import Slot
from xltruss.reporting.chapters.calculations.tables import CalculationTables
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.joint_factors import note_reserve
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.chapters.timber_joints.actions import JointActions
from xltruss.reporting.chapters.timber_joints.lines import JointLine, Origins
from xltruss.reporting.envelopes import Situation, situations_of
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import Steps
from xltruss.result.joints import Worked
from xltruss.result.records import workings_of


def _is_hold_down(worked: Worked) -> bool:
    return worked.subject == worked.support


class TimberJointChapter:
    def __init__(self, book: Report, forces: Forces, members: MemberChapter) -> None:
        self._book, self._origins = book, Origins(book=book, members=members, actions=JointActions(book, forces))
        self.lines: list[JointLine] = []
        self._workings = workings_of(book.result)
        sheet = book.sheets["joints"]
        for note in (f"system_{book.result.design.joints}", "timber_joints", "timber_joint_names"):
            sheet.note(note)
        sheet.note("joint_moments" if book.is_continuous else "joints_pinned")
        note_reserve(book, sheet)
        forces.ledger.stop_printing()
        forces.ledger.begin("joint_design_forces")
        self._write(sheet, [one for one in self._workings if not _is_hold_down(one)])
        self._in_full(sheet)

    def write_hold_downs(self, sheet: Sheet) -> None:
        self._write(sheet, [one for one in self._workings if _is_hold_down(one)])

    def _write(self, sheet: Sheet, workings: list[Worked]) -> None:
        above: dict[tuple[str, str], Slot] = {}
        for name in CALCULATIONS:
            if lines := self._lines_of([one for one in workings if one.calculation == name]):
                sheet.heading(f"joint_heading.{name}")
                sheet.lead(f"calculation_{name}")
                CalculationTables(self._book, sheet, lines, above).write()
            for line in (one for one in lines if not one.is_loaded):
                self._origins.named.update({(line.worked.subject, one.shown.symbol): one.cell for one in line.steps})
            self.lines += lines

    def _lines_of(self, workings: list[Worked]) -> list[JointLine]:
        """A subject has a line for each situation that governs one of its checks."""
        if not workings:
            return []
        book, origins, anyone = self._book, self._origins, situations_of(self._book.result)[0]
        criteria = JointLine(origins, workings[0]).criteria

        def governing(worked: Worked) -> list[Situation]:
            found = (book.situation_of(worked.subject, criterion.name) for criterion in criteria)
            return list(dict.fromkeys(one for one in found if one and one.combination)) or [anyone]

        return [JointLine(origins, worked, situation) for worked in workings for situation in governing(worked)]

    def _in_full(self, sheet: Sheet) -> None:
        worst = max(self.lines, key=lambda line: line.utilisation).worked
        # A lap's fasteners are a subject of their own, but the timber about them is their connection's.
        own = [line for line in self.lines if line.worked.subject in (worst.subject, worst.connection)]
        for number, name in enumerate(dict.fromkeys(line.worked.calculation for line in own)):
            line = max((one for one in own if one.worked.calculation == name), key=lambda one: one.utilisation)
            under = f", {line.situation.combination}" if line.situation and line.is_loaded else ""
            subject = line.worked.subject + under
            sheet.heading("worked_calculation", subject=subject, name=sheet.t(f"joint_heading.{name}"))
            if not number:
                sheet.lead("worked_timber_joint")
            Steps(sheet).show(*(step.cell for step in line.steps))

"""Where a joint's calculation finds its figures."""

import math
from dataclasses import dataclass, field

from xltruss.formula.expression import Quantity, ReportCell, Term
from xltruss.formula.functions import Value
from xltruss.joints.timber import calculations  # noqa: F401  # fills CALCULATIONS
from xltruss.joints.timber.working import CALCULATIONS, JOINT_GAMMA, OF_SECTION, OF_TIMBER
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.calculations.line import Line
from xltruss.reporting.chapters.calculations.slots import SCALES, Slot
from xltruss.reporting.chapters.joint_factors import joint_gamma
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.chapters.timber_joints.actions import JointActions
from xltruss.reporting.chapters.timber_joints.symbols import quantity_of
from xltruss.reporting.envelopes import Situation
from xltruss.reporting.paper.table import Row
from xltruss.result.joints import Worked


@dataclass(frozen=True, kw_only=True)
class Origins:
    """Where the figures of a line come from."""

    book: Report
    members: MemberChapter
    actions: JointActions
    # By subject and symbol: the steps of force-free calculations, which later ones are given.
    named: dict[tuple[str, str], ReportCell] = field(default_factory=dict)

    def given(self, worked: Worked, symbol: str, unit: str) -> Term:
        value, cell = worked.givens[symbol] / SCALES.get(unit, 1.0), self.named.get((worked.subject, symbol))
        return cell if cell is not None and math.isclose(cell.value, value, rel_tol=1e-9) else value


class JointLine(Line):
    """With no situation it only shows what the calculation asks for and rates."""

    def __init__(self, origins: Origins, worked: Worked, situation: Situation | None = None) -> None:
        super().__init__(origins.book, worked.subject, origins.book.result.timber.wood)
        self._origins, self.worked, self.situation = origins, worked, situation
        self.situation_columns = min(len(origins.book.analyses), 2)
        CALCULATIONS[worked.calculation](self)

    def _quantity(self, symbol: str, clause: str = "") -> Quantity:
        return quantity_of(self.worked.calculation, symbol, clause)

    def _figure(self, symbol: str) -> Value:
        origins, worked = self._origins, self.worked
        if symbol in OF_TIMBER:
            return getattr(origins.members.wood, OF_TIMBER[symbol])
        if symbol == JOINT_GAMMA:
            return joint_gamma(origins.book)
        quantity = self._quantity(symbol)
        if symbol in worked.givens:
            return self._keep(Slot(quantity, origins.given(worked, symbol, quantity.unit)))
        if symbol in OF_SECTION:
            section = origins.members.sections[origins.members.bars[worked.members[0]].member.group]
            return self._keep(Slot(quantity, section[OF_SECTION.index(symbol)]))
        action = origins.actions.value(symbol, worked, self.situation) if self.situation else 1.0
        return self._keep(Slot(quantity, action, is_loaded=True))

    def name_situation(self, row: Row) -> None:
        if self.situation:
            self._book.name_situation(row, self.situation)

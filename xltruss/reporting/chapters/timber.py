"""The properties of a timber class as cells."""

from xltruss.formula.expression import Expr
from xltruss.formula.functions import Value
from xltruss.reporting.book import Report
from xltruss.reporting.figures import RowFigures
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import table
from xltruss.result.records import Timber
from xltruss.standards.account import StrengthSteps
from xltruss.standards.account import Wood as Wood


def write_strength(book: Report, sheet: Sheet, timber: Timber, of_truss: bool = False) -> StrengthSteps:
    """Return the checks of that timber, whose `wood` has the cells."""
    sheet.heading("timber", name=timber.name, wood=book.option(timber.wood))
    (steps,) = [book.account.strength(RowFigures(book, row), timber, of_truss) for row, _ in table(sheet, [timber])]
    return steps


def write_timber(book: Report, sheet: Sheet, timber: Timber) -> Wood:
    return write_strength(book, sheet, timber).wood


def design_strength(book: Report, characteristic: Expr, gamma: Expr, kmod: Expr) -> Value:
    return book.clauses.material.design_strength(characteristic, gamma, kmod)

"""The factors that any joint takes, whatever its system."""

from xltruss.formula.expression import Term
from xltruss.formula.functions import Value
from xltruss.reporting.book import Report
from xltruss.reporting.paper.sheet import Sheet


def joint_gamma(book: Report) -> Term:
    """It is a cell where it is an input."""
    return book.given.get("gamma_m_joints", book.result.timber.gamma_joint)


def usable_share(book: Report) -> float:
    return book.standard.joint_terms(book.inputs, book.result.timber, 0.0).usable_share


def with_reserve(book: Report, effect: Value) -> Value:
    """A design force, as a joint takes it."""
    share = usable_share(book)
    return effect if share == 1 else effect / share


def note_reserve(book: Report, sheet: Sheet) -> None:
    if (share := usable_share(book)) < 1:
        sheet.note("joint_reserve", share=share)

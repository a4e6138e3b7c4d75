"""Where a formula comes from, and how well that is confirmed."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import update_wrapper
from types import FunctionType
from typing import Any, TypeVar, cast

Formula = Callable[..., Any]
SameFormula = TypeVar("SameFormula", bound=Formula)


class Confirmation(Enum):
    CROSS_CHECKED = "two or more transcriptions agree"
    ONE_SOURCE = "seen in one transcription"
    RECALLED = "seen in no transcription, and taken on the safe side"
    OWN = "a rule of xltruss"


CROSS_CHECKED, ONE_SOURCE, RECALLED = Confirmation.CROSS_CHECKED, Confirmation.ONE_SOURCE, Confirmation.RECALLED


@dataclass(frozen=True, kw_only=True)
class Clause:
    document: str
    number: str
    standing: Confirmation

    @property
    def label(self) -> str:
        return f"{self.document} {self.number}".strip()


def own_rule(basis: str = "xltruss") -> Clause:
    """A rule that no standard states. `basis` may name the input that sets its limit."""
    return Clause(document=basis, number="", standing=Confirmation.OWN)


_CITED: dict[Formula, Clause] = {}


@dataclass(frozen=True)
class Document:
    """One edition of a standard."""

    name: str
    title: str

    def clause(self, number: str, standing: Confirmation) -> Clause:
        return Clause(document=self.name, number=number, standing=standing)

    def cites(self, number: str, standing: Confirmation) -> Callable[[SameFormula], SameFormula]:
        """Mark a function as the body of a clause. The function itself is left as it is."""

        def marked(formula: SameFormula) -> SameFormula:
            _CITED[formula] = self.clause(number, standing)
            return formula

        return marked

    def adopts(self, formula: SameFormula, number: str, standing: Confirmation) -> SameFormula:
        """Cite a formula that other standards have too. Each gets a twin of it, which carries its own clause."""
        twin = FunctionType(formula.__code__, formula.__globals__, argdefs=formula.__defaults__)
        return self.cites(number, standing)(cast(SameFormula, update_wrapper(twin, formula)))


def clause_of(formula: Formula) -> Clause:
    return _CITED[formula]

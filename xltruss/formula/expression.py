"""Arithmetic that is written once and gives both a spreadsheet formula and its value.

Only functions that Excel 2010 and LibreOffice Calc share are offered, and none needs array entry.
"""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import reduce
from typing import Any, TypeAlias

from xltruss.errors import column_letters

Term: TypeAlias = "Expr | float | str"

PRECEDENCE = {"<": 1, ">": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "negative": 4, "^": 5}
_ATOM = 9


class Expr:
    """A constant if `op` is empty; otherwise an operator or a function, applied to `args`."""

    __array_ufunc__ = None  # so that a numpy number on the left hands the operation over

    def __init__(self, value: Any, op: str = "", args: Sequence["Expr"] = ()) -> None:
        self.value, self.op, self.args = value, op, args

    def __add__(self, other: Term) -> "Expr":
        return _apply("+", operator.add, self, other)

    def __radd__(self, other: Term) -> "Expr":
        return _apply("+", operator.add, other, self)

    def __sub__(self, other: Term) -> "Expr":
        return _apply("-", operator.sub, self, other)

    def __rsub__(self, other: Term) -> "Expr":
        return _apply("-", operator.sub, other, self)

    def __mul__(self, other: Term) -> "Expr":
        return _apply("*", operator.mul, self, other)

    def __rmul__(self, other: Term) -> "Expr":
        return _apply("*", operator.mul, other, self)

    def __truediv__(self, other: Term) -> "Expr":
        return _apply("/", operator.truediv, self, other)

    def __rtruediv__(self, other: Term) -> "Expr":
        return _apply("/", operator.truediv, other, self)

    def __pow__(self, other: Term) -> "Expr":
        return _apply("^", operator.pow, self, other)

    def __rpow__(self, other: Term) -> "Expr":
        return _apply("^", operator.pow, other, self)

    def __neg__(self) -> "Expr":
        return _apply("negative", operator.neg, self)

    def __abs__(self) -> "Expr":
        return _apply("ABS", abs, self)

    def __lt__(self, other: Term) -> "Expr":
        return _apply("<", operator.lt, self, other)

    def __gt__(self, other: Term) -> "Expr":
        return _apply(">", operator.gt, self, other)

    def __ge__(self, other: Term) -> "Expr":
        return _apply(">=", operator.ge, self, other)

    def __and__(self, other: Term) -> "Expr":
        return _apply("&", operator.add, self, other)

    def __bool__(self) -> bool:
        raise TypeError("a formula has no truth value in Python: use when(), or its value")

    def needs_brackets(self, position: int) -> bool:
        """True if the argument at `position` would otherwise be read in another order."""
        inner = self.args[position]
        own, other = PRECEDENCE[self.op], PRECEDENCE.get(inner.op, _ATOM)
        if self.op == "negative":  # a spreadsheet negates before it raises to a power
            return other < _ATOM
        return other < own or (other == own and (position > 0 or self.op == "^"))

    def formula(self, sheet: str) -> str:
        """Return the text to type on that sheet, without the equals sign."""
        if not self.op and self.value == math.pi:
            return "PI()"
        if not self.op:
            return '"' + self.value.replace('"', '""') + '"' if isinstance(self.value, str) else f"{self.value:.15G}"
        parts = [argument.formula(sheet) for argument in self.args]
        if self.op not in PRECEDENCE:
            return f"{self.op}({','.join(parts)})"
        parts = [f"({part})" if self.needs_brackets(position) else part for position, part in enumerate(parts)]
        return f"-{parts[0]}" if self.op == "negative" else self.op.join(parts)


@dataclass(frozen=True)
class Quantity:
    symbol: str
    _: KW_ONLY
    unit: str = ""
    digits: int = 2
    meaning: str = ""  # a key of the text table
    clause: str = ""


class ReportCell(Expr):
    def __init__(self, sheet: str, row: int, column: int, definition: Expr, quantity: Quantity) -> None:
        super().__init__(definition.value, "cell")
        self.sheet, self.row, self.column, self.definition, self.quantity = sheet, row, column, definition, quantity
        self.address = f"{column_letters(column)}{row + 1}"

    def formula(self, sheet: str) -> str:
        return self.address if sheet == self.sheet else f"'{self.sheet}'!{self.address}"


class ReportColumn(Expr):
    """Cells one below another. A header that is repeated between them is text, which the functions pass over."""

    def __init__(self, cells: Sequence[ReportCell]) -> None:
        super().__init__([cell.value for cell in cells], "column")
        self.cells = cells

    def formula(self, sheet: str) -> str:
        return f"{self.cells[0].formula(sheet)}:{self.cells[-1].address}"

    def position(self, cell: ReportCell) -> int:
        return cell.row - self.cells[0].row + 1

    def match(self, wanted: Expr) -> Expr:
        """The position of the first cell that equals `wanted`, to the digits that a spreadsheet compares."""
        found = next(cell for cell in self.cells if math.isclose(cell.value, wanted.value, rel_tol=2**-48))
        return Expr(self.position(found), "MATCH", (wanted, self, Expr(0)))

    def at(self, position: Expr) -> Expr:
        found = next(cell for cell in self.cells if self.position(cell) == position.value)
        return Expr(found.value, "INDEX", (self, position))


def lift(term: Term) -> Expr:
    return term if isinstance(term, Expr) else Expr(term)


def _apply(op: str, function: Callable[..., Any], *terms: Term) -> Expr:
    args = [lift(term) for term in terms]
    return Expr(function(*(argument.value for argument in args)), op, args)


def _over_all(op: str, function: Callable[[list[float]], float], terms: Sequence[Term]) -> Expr:
    args = [lift(term) for term in terms]
    if len(args) == 1 and not isinstance(args[0], ReportColumn):
        return args[0]
    values = [value for one in args for value in (one.value if isinstance(one, ReportColumn) else [one.value])]
    return Expr(function(values), op, args)


def greatest(*terms: Term) -> Expr:
    return _over_all("MAX", max, terms)


def least(*terms: Term) -> Expr:
    return _over_all("MIN", min, terms)


def total(*terms: Term) -> Expr:
    return _over_all("SUM", math.fsum, terms)


def added(terms: Iterable[Expr]) -> Expr:
    return reduce(operator.add, terms)


def sqrt(term: Term) -> Expr:
    return _apply("SQRT", math.sqrt, term)


def logarithm(term: Term) -> Expr:
    return _apply("LN", math.log, term)


def common_logarithm(term: Term) -> Expr:
    return _apply("LOG10", math.log10, term)


def cosine(degrees: Term) -> Expr:
    return _apply("COS", math.cos, _apply("RADIANS", math.radians, degrees))


def sine(degrees: Term) -> Expr:
    return _apply("SIN", math.sin, _apply("RADIANS", math.radians, degrees))


def rounded_up(term: Term) -> Expr:
    """Round-off must not carry a whole number up to the next."""
    return _apply("ROUNDUP", lambda value, _: math.ceil(value), _apply("ROUND", round, term, 9), 0)


def when(condition: Expr, then: Term, otherwise: Term) -> Expr:
    return _apply("IF", lambda holds, first, second: first if holds else second, condition, then, otherwise)


def explained(value: float, *formulas: Term) -> Term:
    """Return the first formula that gives the value that the design used, or else that value itself."""
    return next((one for one in formulas if math.isclose(lift(one).value, value, abs_tol=1e-9)), value)


def simplified(term: Term) -> Expr:
    """Without the constants that do nothing, as in 1 × x and x + 0 × y."""
    expr = lift(term)
    if expr.op not in ("*", "+", "-"):
        return expr
    first, second = map(simplified, expr.args)
    idle = 1 if expr.op == "*" else 0
    for one, other in [(second, first), *[(first, second)] * (expr.op != "-")]:
        if not one.op and one.value in (0, idle):
            return other if one.value == idle else one
    return Expr(expr.value, expr.op, (first, second))

"""A formula as an engineer writes it: in symbols, or with its numbers. The numbers follow their cells."""

import math
from collections.abc import Callable, Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import reduce
from itertools import groupby

from xltruss.formula.expression import PRECEDENCE, Expr, Quantity, ReportCell, lift, when
from xltruss.formula.mechanics import ROOT_12

Words = list[str | Expr]

_OPERATORS = {"+": " + ", "-": " − ", "*": " · ", "/": " / ", "^": "^"}
_POWERS = {2: "²", 3: "³", 4: "⁴"}
_CONSTANTS = {math.pi: "π", ROOT_12: "√12", 1e6: "10⁶", 1e9: "10⁹", 1e-9: "10⁻⁹"}
_FUNCTIONS = {"SQRT": "√"}
_PAST_A_TIE = 1 + 1e-12  # so that round-off does not decide which way a half is rounded
_LONGEST_TEXT = 250  # characters; Excel refuses a formula with a longer quoted text than 255
_EVERY_DIGIT = Context(prec=400)


def _words(expr: Expr, cell_words: Callable[[ReportCell], Words], comma: bool) -> Words:
    if isinstance(expr, ReportCell):
        return cell_words(expr)
    if not expr.op:
        return [_CONSTANTS.get(expr.value) or f"{expr.value:.10g}".replace(".", "," if comma else ".")]
    if expr.op == "IF":
        return [when(expr.args[0], *(joined(_words(branch, cell_words, comma)) for branch in expr.args[1:]))]
    parts = [_words(argument, cell_words, comma) for argument in expr.args]
    if expr.op == "ABS":
        return ["|", *parts[0], "|"]
    if expr.op == "ROUNDUP":
        return ["⌈", *parts[0], "⌉"]
    if expr.op in ("RADIANS", "ROUND"):
        return parts[0]
    if expr.op not in PRECEDENCE:
        return [_FUNCTIONS.get(expr.op, expr.op.lower()), "(", *listed_words(parts, "; "), ")"]
    parts = [["(", *part, ")"] if expr.needs_brackets(position) else part for position, part in enumerate(parts)]
    if expr.op == "negative":
        return ["−", *parts[0]]
    if expr.op == "^" and not expr.args[1].op and expr.args[1].value in _POWERS:
        return [*parts[0], _POWERS[expr.args[1].value]]
    return [*parts[0], _OPERATORS[expr.op], *parts[1]]


def joined(words: Words) -> Expr:
    """One text, which is a formula if any of its words is."""
    parts: list[Expr] = []
    for is_text, run in groupby(words, lambda word: isinstance(word, str)):
        alike = list(run)
        if not is_text:
            parts += map(lift, alike)
        elif len(alike) == len(words):
            return Expr("".join(map(str, alike)))
        else:
            text = "".join(map(str, alike))
            parts += (Expr(text[start : start + _LONGEST_TEXT]) for start in range(0, len(text), _LONGEST_TEXT))
    return reduce(lambda left, right: left & right, parts)


def _fixed(cell: ReportCell, digits: int) -> Expr:
    nudged = cell * _PAST_A_TIE
    exact = Decimal(f"{nudged.value:.15g}").quantize(Decimal(10) ** -digits, ROUND_HALF_UP, _EVERY_DIGIT)
    return Expr(f"{exact if exact else abs(exact):f}", "FIXED", (nudged, Expr(digits), Expr(1)))


def _figure(cell: ReportCell) -> Words:
    figure = _fixed(cell, cell.quantity.digits)
    return ["(", figure, ")"] if cell.value < 0 else [figure]


def _with_mark(text: Expr, comma: bool) -> Expr:
    """FIXED follows the computer's region, so its decimal mark is changed to that of the report's language."""
    other, own = ".," if comma else ",."
    return Expr(text.value.replace(other, own), "SUBSTITUTE", (text, Expr(other), Expr(own)))


def as_text(cell: ReportCell, comma: bool, digits: int | None = None) -> Expr:
    return _with_mark(_fixed(cell, cell.quantity.digits if digits is None else digits), comma)


def symbol_words(expr: Expr, comma: bool, symbol: Callable[[Quantity], str]) -> Words:
    return _words(expr, lambda cell: [symbol(cell.quantity)], comma)


def in_symbols(expr: Expr, comma: bool, symbol: Callable[[Quantity], str]) -> Expr:
    return joined(symbol_words(expr, comma, symbol))


def in_numbers(expr: Expr, comma: bool) -> Expr:
    return _with_mark(joined(_words(expr, _figure, comma)), comma)


def listed_words(items: Iterable[Words], between: str = ";  ") -> Words:
    return [word for item in items for word in (between, *item)][1:]


def is_arithmetic(expr: Expr) -> bool:
    """False for a plain value, a copy of a cell and a look-up, which have no working to show."""

    def looks_up(part: Expr) -> bool:
        return part.op == "column" or any(looks_up(argument) for argument in part.args)

    return bool(expr.args) and not looks_up(expr)

"""The few functions that a formula needs beside arithmetic. Each works on whatever it is given."""

from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from xltruss.formula import expression
from xltruss.formula.expression import Expr

Value: TypeAlias = Any  # a number, an array of numbers, or a cell of the report


def _is_live(*values: Value) -> bool:
    return any(isinstance(value, Expr) for value in values)


def sqrt(value: Value) -> Value:
    return expression.sqrt(value) if isinstance(value, Expr) else np.sqrt(value)


def minimum(*values: Value) -> Value:
    return expression.least(*values) if _is_live(*values) else reduce(np.minimum, values)


def maximum(*values: Value) -> Value:
    return expression.greatest(*values) if _is_live(*values) else reduce(np.maximum, values)


def where(condition: Value, then: Value, otherwise: Value) -> Value:
    if isinstance(condition, Expr):
        return expression.when(condition, then, otherwise)
    if isinstance(condition, bool):
        return then if condition else otherwise
    return np.where(condition, then, otherwise)


def sine(degrees: Value) -> Value:
    return expression.sine(degrees) if isinstance(degrees, Expr) else np.sin(np.radians(degrees))


def cosine(degrees: Value) -> Value:
    return expression.cosine(degrees) if isinstance(degrees, Expr) else np.cos(np.radians(degrees))


def logarithm(value: Value) -> Value:
    """The natural one."""
    return expression.logarithm(value) if isinstance(value, Expr) else np.log(value)


def common_logarithm(value: Value) -> Value:
    return expression.common_logarithm(value) if isinstance(value, Expr) else np.log10(value)

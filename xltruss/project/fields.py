"""How an input or a table column is declared. Cells, validation, TOML and the docs all come from a Spec."""

import dataclasses
from dataclasses import MISSING, dataclass
from functools import cache
from typing import Any, Literal

AUTO = "auto"


@dataclass(frozen=True)
class Spec:
    kind: Literal["number", "integer", "choice", "flag", "name", "text"]
    unit: str = ""
    low: float = 0
    high: float = 0
    choices: tuple[str, ...] = ()
    auto: bool = False  # a number that may be `auto`, which is None inside
    heading: str = ""  # the heading that starts at this input


def _declare(spec: Spec, default: Any) -> Any:
    return dataclasses.field(default=default, metadata={"spec": spec})


def number(low: float, high: float, unit: str = "", default: Any = MISSING, heading: str = "") -> Any:
    auto = default == AUTO
    return _declare(Spec("number", unit, low, high, auto=auto, heading=heading), None if auto else default)


def integer(low: int, high: int, default: Any = MISSING) -> Any:
    auto = default == AUTO
    return _declare(Spec("integer", "", low, high, auto=auto), None if auto else default)


def choice(choices: str, default: Any = MISSING, heading: str = "") -> Any:
    return _declare(Spec("choice", choices=tuple(choices.split()), heading=heading), default)


def flag(default: bool) -> Any:
    return _declare(Spec("flag", choices=("yes", "no")), default)


def identifier(default: Any = MISSING, heading: str = "") -> Any:
    return _declare(Spec("name", heading=heading), default)


def text(default: str = "", heading: str = "") -> Any:
    return _declare(Spec("text", heading=heading), default)


@cache
def specs(record: type) -> dict[str, Spec]:
    return {field.name: field.metadata["spec"] for field in dataclasses.fields(record)}


@cache
def required(record: type) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(record) if field.default is MISSING)


def as_typed(record: Any) -> dict[str, Any]:
    """Return a record's values as a user would type them. An empty optional cell is None."""
    typed = {}
    for name, spec in specs(record.__class__).items():
        value = getattr(record, name)
        if spec.kind == "flag":
            value = "yes" if value else "no"
        elif value is None and spec.auto:
            value = AUTO
        typed[name] = value
    return typed

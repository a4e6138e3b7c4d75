"""How an input or a table column is declared. Cells, validation, TOML and the docs all come from a Spec."""

import dataclasses
from dataclasses import KW_ONLY, MISSING, dataclass
from functools import cache
from typing import Any, Literal

AUTO = "auto"


@dataclass(frozen=True)
class Spec:
    kind: Literal["number", "integer", "choice", "flag", "name", "text"]
    _: KW_ONLY
    unit: str = ""
    low: float = 0
    high: float = 0
    choices: tuple[str, ...] = ()
    auto: bool = False  # a number that may be `auto`, which is None inside
    is_of_site: bool = False  # it has no default: `auto` or nothing is None, which a standard that needs it refuses
    heading: str = ""  # the heading that starts at this input
    words: tuple[str, ...] = ()  # what may stand in place of a number, and is kept as that word
    since: int = 1  # the format that introduced it. An older file may lack it, and then takes the default


def _declare(spec: Spec, default: Any) -> Any:
    if spec.since > 1 and default is MISSING:
        raise TypeError("what older files lack needs a default")
    return dataclasses.field(default=default, metadata={"spec": spec})


def _declare_number(spec: Spec, default: Any) -> Any:
    if default == AUTO and AUTO not in spec.words:
        return _declare(dataclasses.replace(spec, auto=True), None)
    return _declare(spec, default)


def number(
    low: float, high: float, unit: str = "", default: Any = MISSING, heading: str = "", words: str = "", since: int = 1
) -> Any:
    spec = Spec("number", unit=unit, low=low, high=high, heading=heading, words=tuple(words.split()), since=since)
    return _declare_number(spec, default)


def number_or_auto(low: float, high: float, unit: str, default: float) -> Any:
    """It may be `auto`, though that is not its default."""
    return _declare(Spec("number", unit=unit, low=low, high=high, auto=True), default)


def of_site(low: float, high: float, unit: str, heading: str = "", since: int = 1) -> Any:
    spec = Spec("number", unit=unit, low=low, high=high, auto=True, is_of_site=True, heading=heading, since=since)
    return _declare(spec, None)


def integer(low: int, high: int, default: Any = MISSING, words: str = "", since: int = 1) -> Any:
    return _declare_number(Spec("integer", low=low, high=high, words=tuple(words.split()), since=since), default)


def choice(choices: str, default: Any = MISSING, heading: str = "", since: int = 1) -> Any:
    return _declare(Spec("choice", choices=tuple(choices.split()), heading=heading, since=since), default)


def flag(default: bool, since: int = 1) -> Any:
    return _declare(Spec("flag", choices=("yes", "no"), since=since), default)


def identifier(default: Any = MISSING, heading: str = "", since: int = 1) -> Any:
    return _declare(Spec("name", heading=heading, since=since), default)


def text(default: str = "", heading: str = "", since: int = 1) -> Any:
    return _declare(Spec("text", heading=heading, since=since), default)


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

"""The one way that a typed value is read, whether it comes from a cell, TOML, `--set` or Python."""

import datetime
import math
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from typing import Any

from xltruss.errors import unknown_name
from xltruss.language import Message, table
from xltruss.project import quantities
from xltruss.project.fields import AUTO, Spec
from xltruss.project.quantities import INCHES, convert, unit_typed, unreadable
from xltruss.project.quantities import UnreadableError as UnreadableError
from xltruss.project.quantities import split_section as split_section
from xltruss.project.quantities import tidy as tidy

MOST_NAME_LENGTH = 60
MOST_TEXT_LENGTH = 500
DAY_ZERO = datetime.datetime(1899, 12, 30)  # of a spreadsheet's dates, and the day of a time alone


@dataclass(frozen=True)
class Percent:
    """A number in a cell that is formatted as a percentage: 0.3 shows as 30 %."""

    fraction: float


@dataclass(frozen=True)
class Labelled:
    """A number in a cell whose format writes a unit after it."""

    number: float
    unit: str


@dataclass(frozen=True)
class ErrorValue:
    """A cell that shows an error such as #REF!."""

    code: str


@dataclass(frozen=True)
class Uncalculated:
    """A formula whose value was never saved."""


# A size outside its range that fits once divided by one of these was probably typed in that unit.
_LIKELY_UNITS = {
    "m": (("cm", 100), ("mm", 1e3)),
    "mm": (("cm", 0.1), ("m", 1e-3), ("inches", 1 / 25.4)),
    "Pa": (("kN/m²", 1e-3), ("kg/m²", 0.1)),
    "MPa": (("GPa", 1e-3), ("Pa", 1e6)),
    "kN": (("N", 1e3),),
    "m/s": (("km/h", 3.6),),
}
# Nobody means a load of 0.25 Pa or an overhang of 0.4 mm, though zero is allowed for both.
_LEAST_PLAUSIBLE = {"Pa": 10, "mm": 3}
_LEAST_SITE_PA = 100  # of snow. Less was meant in kg/m², daN/m² or kN/m²
_LONGEST_RUN = 12  # of a slope such as 4:12
_AUTO_WORDS = (AUTO, "automatico", "automatic")
_YES = {"yes", "y", "true", "sim", "s", "verdadeiro", "1"}
_NO = {"no", "n", "false", "nao", "falso", "0"}
# Choices as they are also typed. A spreadsheet makes 6.1 of 6.10.
_ALSO_TYPED = {"1": "I", "2": "II", "3": "III", "4": "IV", "5": "V", "6.10": "eq_6_10", "6.1": "eq_6_10"}
_ALSO_TYPED |= dict.fromkeys(("6.10ab", "6.10a+b", "6.10a6.10b", "6.10a+6.10b"), "eq_6_10ab")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Reduce a word to what tells it apart: no case, accents, spaces or hyphens."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("×", "x"))
    return "".join(char for char in letters if char.isalnum() or char in ".,+").replace(",", ".")


def spellings(name: str) -> list[str]:
    """Return a name and its labels in both languages, folded."""
    return [fold(text) for text in (name, *table().get(f"option.{name}", ()))]


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not tidy(raw))


def stored(raw: object) -> object:
    """Return what a cell holds, whatever its format makes of it."""
    return raw.fraction if isinstance(raw, Percent) else raw.number if isinstance(raw, Labelled) else raw


def is_in_inches(raw: object) -> bool:
    if isinstance(raw, Labelled):
        return raw.unit in INCHES
    if leaves := quantities.split_leaves(raw):
        raw = leaves[1]
    return isinstance(raw, str) and any(unit_typed(side) in INCHES for side in split_section(raw) or [raw])


def is_readable(raw: object, spec: Spec) -> bool:
    try:
        read_value(raw, spec)
    except UnreadableError:
        return False
    return True


def read_value(raw: object, spec: Spec) -> Any:
    """Return what `raw` means under `spec`, or raise UnreadableError with the remedy."""
    if isinstance(raw, ErrorValue):
        raise unreadable("error_cell", code=raw.code)
    if isinstance(raw, Uncalculated):
        raise unreadable("uncalculated")
    if is_blank(raw):
        if spec.kind == "text":
            return ""
        if spec.auto and spec.is_of_site:
            return None
        raise unreadable("empty_or_auto" if spec.auto else "empty")
    if isinstance(raw, datetime.date | datetime.time):
        return _read_moment(raw, spec)
    if not isinstance(raw, str | Real | Percent | Labelled):
        raise unreadable("not_single")
    if spec.kind in ("number", "integer"):
        return _read_number(raw, spec)
    word = _as_word(raw)
    if spec.kind in ("choice", "flag"):
        chosen = _read_choice(word, spec.choices)
        return chosen == "yes" if spec.kind == "flag" else chosen
    if spec.kind == "name" and isinstance(raw, bool):
        raise unreadable("not_name", typed=raw)
    most = MOST_NAME_LENGTH if spec.kind == "name" else MOST_TEXT_LENGTH
    if len(word) > most:
        raise unreadable("too_long", most=most)
    return word


def _read_moment(raw: datetime.date | datetime.time, spec: Spec) -> Any:
    if isinstance(raw, datetime.datetime) and raw.date() == DAY_ZERO.date():
        raw = (raw + datetime.timedelta(seconds=0.5)).time().replace(microsecond=0)
    if spec.kind == "text":
        return raw.isoformat()
    # A spreadsheet turns the slope 1:3 into three minutes past one. 22:30 could be degrees and minutes.
    if spec.unit == "°" and isinstance(raw, datetime.time) and 0 < raw.minute <= _LONGEST_RUN and not raw.second:
        return _read_number(f"{raw.hour}:{raw.minute}", spec)
    raise unreadable("date_or_fraction" if spec.unit in ("°", "mm") else "date")


def _as_word(raw: object) -> str:
    if isinstance(raw, Percent):
        return f"{raw.fraction * 100:g}%"
    if isinstance(raw, float | Labelled):
        return f"{stored(raw):.15g}"
    return tidy(str(raw))


def _read_choice(word: str, choices: tuple[str, ...]) -> str:
    folded = fold(word)
    if "yes" in choices and folded in _YES | _NO:
        return "yes" if folded in _YES else "no"
    if "none" in choices and folded in _NO:
        return "none"
    if _ALSO_TYPED.get(folded) in choices:
        return _ALSO_TYPED[folded]
    if word in choices:
        return word
    for option in choices:
        if folded in spellings(option):
            return option
    raise unreadable("choice", problem=unknown_name(word, choices), choices=", ".join(choices))


def _read_number(raw: object, spec: Spec) -> float | int | str | None:
    if isinstance(raw, bool):
        raise unreadable("boolean")
    if isinstance(raw, Percent):
        readings = [convert(raw.fraction * 100, "%", spec.unit)]
    elif isinstance(raw, Labelled):
        readings = [convert(raw.number, raw.unit, spec.unit)]
    elif isinstance(raw, str):
        folded = AUTO if fold(raw) in _AUTO_WORDS else fold(raw)
        if spec.auto and folded == AUTO:
            return None
        if word := next((word for word in spec.words if folded in spellings(word)), None):
            return word
        if spec.words and not any(map(str.isdigit, raw)):
            allowed = ", ".join((*spec.words, f"{spec.low:g} … {spec.high:g}"))
            raise unreadable("choice", problem=unknown_name(raw, spec.words), choices=allowed)
        readings = quantities.readings(raw, spec.unit)
    else:
        assert isinstance(raw, Real)
        readings = [math.inf if isinstance(raw, int) and raw.bit_length() > 1000 else float(raw)]
    if not all(map(math.isfinite, readings)):
        raise unreadable("not_number", typed=readings[0])
    plausible = [value for value in readings if _is_plausible(value, spec)]
    if len(plausible) > 1 and "/" in str(raw) and spec.unit == "°":
        raise unreadable("fraction_or_ratio", typed=tidy(str(raw)))
    if len(plausible) > 1:
        raise unreadable("ambiguous", typed=tidy(str(raw)), small=plausible[0], large=plausible[1])
    if not plausible:
        raise _out_of_range(readings[-1] if spec.unit == "°" and "/" in str(raw) else readings[0], spec)
    if spec.kind == "number":
        return plausible[0]
    if plausible[0] != round(plausible[0]):
        raise unreadable("not_whole", typed=plausible[0])
    return round(plausible[0])


def _is_plausible(value: float, spec: Spec) -> bool:
    least = _LEAST_SITE_PA if spec.is_of_site and spec.unit == "Pa" else _LEAST_PLAUSIBLE.get(spec.unit, 0)
    is_tiny = spec.low <= 0 < abs(value) < least
    return spec.low <= value <= spec.high and not is_tiny


def _out_of_range(value: float, spec: Spec) -> UnreadableError:
    likely = (unit for unit, size in _LIKELY_UNITS.get(spec.unit, ()) if _is_plausible(value / size, spec))
    unit = next(likely, None)
    named = Message("unit_name.inches") if unit == "inches" else unit
    hint = Message("error.typed_in", unit=named) if unit else Message("error.within")
    own_unit = f" {spec.unit}" if spec.unit not in ("", "°") else spec.unit
    key = "implausible" if spec.low <= value <= spec.high else "range"
    return unreadable(key, value=value, low=float(spec.low), high=float(spec.high), unit=own_unit, hint=hint)

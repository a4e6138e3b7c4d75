"""The one way that a typed value is read, whether it comes from a cell, TOML, `--set` or Python."""

import datetime
import math
import re
import unicodedata
from dataclasses import dataclass
from numbers import Real
from typing import Any

from xltruss.errors import unknown_name
from xltruss.language import Message, table
from xltruss.project.fields import AUTO, Spec

MOST_NAME_LENGTH = 60
MOST_TEXT_LENGTH = 500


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


class UnreadableError(Exception):
    def __init__(self, message: Message) -> None:
        self.message = message


def _unreadable(key: str, **values: object) -> UnreadableError:
    return UnreadableError(Message(f"error.{key}", **values))


_KGF = 9.80665
_PRESSURES = {"pa": 1, "n/m2": 1, "kpa": 1e3, "kn/m2": 1e3, "kgf/m2": _KGF, "kg/m2": _KGF, "mpa": 1e6, "n/mm2": 1e6}
_UNIT_FAMILIES: tuple[dict[str, float], ...] = (
    {"mm": 1, "cm": 10, "m": 1000, "metro": 1000, "metros": 1000},
    {"m2": 1, "cm2": 1e-4},
    _PRESSURES | {"gpa": 1e9, "dan/m2": 10, "tf/m2": _KGF * 1e3, "kn/cm2": 1e7, "kgf/cm2": _KGF * 1e4},
    {"n": 1, "dan": 10, "kn": 1e3, "kg": _KGF, "t": _KGF * 1e3, "kgf": _KGF, "tf": _KGF * 1e3},
    {"m/s": 3.6, "km/h": 1},
    {"kg/m3": 1, "g/cm3": 1e3},
    {"s": 1, "min": 60},
    dict.fromkeys(("°", "o", "deg", "degrees", "grau", "graus"), 1.0),
)
# A size outside its range that fits once divided by one of these was probably typed in that unit.
_LIKELY_UNITS = {
    "m": (("cm", 100), ("mm", 1e3)),
    "mm": (("cm", 0.1), ("m", 1e-3)),
    "Pa": (("kN/m²", 1e-3),),
    "MPa": (("GPa", 1e-3), ("Pa", 1e6)),
    "kN": (("N", 1e3),),
    "m/s": (("km/h", 3.6),),
}
# Nobody means a load of 0.25 Pa or an overhang of 0.4 mm, though zero is allowed for both.
_LEAST_PLAUSIBLE = {"Pa": 10, "mm": 3}
_YES = {"yes", "y", "true", "sim", "s", "verdadeiro", "1"}
_NO = {"no", "n", "false", "nao", "falso", "0"}
_ROMAN = ("I", "II", "III", "IV", "V")
_QUANTITY = re.compile(r"([+-]?) ?([\d.,](?:[\d., ]*\d)?[.,]?)(e[+-]?\d{1,3})? ?(\D.*)?", re.ASCII)
_SECTION = re.compile(r"([\d.,]+) ?(mm|cm|m)? ?[x×*] ?([\d.,]+) ?(mm|cm|m)?")


def tidy(text: str) -> str:
    """Drop invisible marks, and make every run of white space one plain space."""
    if text.isascii():
        return " ".join(text.split())
    visible = "".join(char for char in text if unicodedata.category(char) not in ("Cf", "Cs"))
    return " ".join(unicodedata.normalize("NFC", visible).split())


def fold(text: str) -> str:
    """Reduce a word to what tells it apart: no case, accents, spaces or hyphens."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(char for char in letters if char.isalnum() or char in ".,+").replace(",", ".")


def spellings(name: str) -> list[str]:
    """Return a name and its labels in both languages, folded."""
    return [fold(text) for text in (name, *table().get(f"option.{name}", ()))]


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not tidy(raw))


def stored(raw: object) -> object:
    """Return what a cell holds, whatever its format makes of it."""
    return raw.fraction if isinstance(raw, Percent) else raw.number if isinstance(raw, Labelled) else raw


def known_unit(text: str) -> str:
    """Return the unit that the text names, or nothing."""
    unit = _normal(text).replace(" ", "").replace("^", "")
    return unit if unit == "%" or any(unit in family for family in _UNIT_FAMILIES) else ""


def is_other_unit(text: str, unit: str) -> bool:
    """True if the text names a unit, and it is not this one."""
    try:
        return _convert(1.0, known_unit(text), unit) != 1
    except UnreadableError:
        return True


def read_value(raw: object, spec: Spec) -> Any:
    """Return what `raw` means under `spec`, or raise UnreadableError with the remedy."""
    if isinstance(raw, ErrorValue):
        raise _unreadable("error_cell", code=raw.code)
    if isinstance(raw, Uncalculated):
        raise _unreadable("uncalculated")
    if is_blank(raw):
        if spec.kind == "text":
            return ""
        raise _unreadable("empty_or_auto" if spec.auto else "empty")
    if isinstance(raw, datetime.date | datetime.time):
        if spec.kind == "text":
            return raw.isoformat()
        raise _unreadable("date")
    if not isinstance(raw, str | Real | Percent | Labelled):
        raise _unreadable("not_single")
    if spec.kind in ("number", "integer"):
        return _read_number(raw, spec)
    word = _as_word(raw)
    if spec.kind in ("choice", "flag"):
        chosen = _read_choice(word, spec.choices)
        return chosen == "yes" if spec.kind == "flag" else chosen
    if spec.kind == "name" and isinstance(raw, bool):
        raise _unreadable("not_name", typed=raw)
    most = MOST_NAME_LENGTH if spec.kind == "name" else MOST_TEXT_LENGTH
    if len(word) > most:
        raise _unreadable("too_long", most=most)
    return word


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
    if choices == _ROMAN and folded in ("1", "2", "3", "4", "5"):
        return _ROMAN[int(folded) - 1]
    if word in choices:
        return word
    for option in choices:
        if folded in spellings(option):
            return option
    raise _unreadable("choice", problem=unknown_name(word, choices), choices=", ".join(choices))


def _read_number(raw: object, spec: Spec) -> float | int | None:
    if isinstance(raw, bool):
        raise _unreadable("boolean")
    if isinstance(raw, Percent):
        readings = [_convert(raw.fraction * 100, "%", spec.unit)]
    elif isinstance(raw, Labelled):
        readings = [_convert(raw.number, raw.unit, spec.unit)]
    elif isinstance(raw, str):
        if spec.auto and fold(raw) in (AUTO, "automatico", "automatic"):
            return None
        readings = _readings(raw, spec.unit)
    else:
        assert isinstance(raw, Real)
        readings = [math.inf if isinstance(raw, int) and raw.bit_length() > 1000 else float(raw)]
    if not all(map(math.isfinite, readings)):
        raise _unreadable("not_number", typed=readings[0])
    plausible = [value for value in readings if _is_plausible(value, spec)]
    if len(plausible) > 1:
        raise _unreadable("ambiguous", typed=tidy(str(raw)), small=plausible[0], large=plausible[1])
    if not plausible:
        raise _out_of_range(readings[0], spec)
    if spec.kind == "number":
        return plausible[0]
    if plausible[0] != round(plausible[0]):
        raise _unreadable("not_whole", typed=plausible[0])
    return round(plausible[0])


def _is_plausible(value: float, spec: Spec) -> bool:
    is_tiny = spec.low <= 0 < abs(value) < _LEAST_PLAUSIBLE.get(spec.unit, 0)
    return spec.low <= value <= spec.high and not is_tiny


def _out_of_range(value: float, spec: Spec) -> UnreadableError:
    likely = (unit for unit, size in _LIKELY_UNITS.get(spec.unit, ()) if _is_plausible(value / size, spec))
    unit = next(likely, None)
    hint = Message("error.typed_in", unit=unit) if unit else Message("error.within")
    own_unit = f" {spec.unit}" if spec.unit not in ("", "°") else spec.unit
    key = "implausible" if spec.low <= value <= spec.high else "range"
    return _unreadable(key, value=value, low=float(spec.low), high=float(spec.high), unit=own_unit, hint=hint)


def _normal(text: str) -> str:
    # Superscripts stay apart from the digits before them, so that 10² is not read as 102.
    apart = re.sub(r"(?<=\d)(?=[²³¹⁰⁴-⁹¼-¾⅐-⅞])", "^", tidy(text[:100]))
    return unicodedata.normalize("NFKC", apart.replace("˚", "°")).lower().replace("−", "-").replace("–", "-")


def _readings(text: str, unit: str) -> list[float]:
    """Return each number that the text can mean, in `unit`."""
    match = _QUANTITY.fullmatch(_normal(text).removeprefix("'").removeprefix("r$").strip())
    numerals = _numerals(match[2]) if match and len(text) <= 100 else []
    if not match or not numerals:
        raise _unreadable("not_number", typed=tidy(text)[:40])
    sign, exponent, typed_unit = match[1], match[3] or "", (match[4] or "").replace(" ", "").replace("^", "")
    return [_convert(float(sign + numeral + exponent), typed_unit, unit) for numeral in numerals]


def _numerals(digits: str) -> list[str]:
    """Return the readings with a decimal point and no grouping: `1.250` has two."""
    found = []
    if re.fullmatch(r"\d+[.,]?\d*|[.,]\d+", digits):
        found.append(digits.replace(",", "."))
    grouped = re.fullmatch(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)
    if grouped:
        found.append(grouped[1].replace(grouped[2], "") + "." + (grouped[3] or "0"))
    return found


def _convert(value: float, typed_unit: str, unit: str) -> float:
    if not typed_unit:
        return value
    if typed_unit == "%" and unit == "°":
        return math.degrees(math.atan(value / 100))
    if typed_unit == "%" and not unit:
        return value / 100
    own = _normal(unit)
    for family in _UNIT_FAMILIES:
        if own in family and typed_unit in family:
            return float(f"{value * family[typed_unit] / family[own]:.14g}")
    raise _unreadable("unit" if unit else "no_unit", typed=typed_unit, unit=unit)


def split_section(raw: object) -> tuple[str, str] | None:
    """Split `6x12 cm` into its two sides, each with its unit."""
    match = _SECTION.fullmatch(_normal(raw)) if isinstance(raw, str) else None
    if not match:
        return None
    return match[1] + (match[2] or match[4] or ""), match[3] + (match[4] or match[2] or "")

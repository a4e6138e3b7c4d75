"""What a cell's number format says about the number in it."""

import datetime
import re

from xltruss.project.quantities import known_unit
from xltruss.project.values import DAY_ZERO, Labelled, Percent

_DAYS_IN_REACH = (-600_000, 2_900_000)


def number_kind(code: str) -> str:
    """Return `date`, `percent`, the unit that the format writes, or nothing."""
    positive = code.lower().split(";")[0]
    bare = re.sub(r'"[^"]*"|\\.|_.|\*.|\[(?![hms]+\])[^\]]*\]|general', "", positive)
    if re.search("[dmyhs]", bare):
        return "date"
    written = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', positive))
    return "percent" if "%" in bare else known_unit(written)


def as_shown(number: float, kind: str) -> object:
    if kind == "date":
        return DAY_ZERO + datetime.timedelta(days=min(max(number, _DAYS_IN_REACH[0]), _DAYS_IN_REACH[1]))
    return Percent(number) if kind == "percent" else Labelled(number=number, unit=kind) if kind else number

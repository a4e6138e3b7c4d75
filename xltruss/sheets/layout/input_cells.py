"""A cell that a user types in: what it shows, its number format, and what it offers and warns of."""

import math
from typing import Any

from xltruss.language import tr
from xltruss.project.fields import AUTO, Spec
from xltruss.project.values import is_readable, read_value
from xltruss.sheets.cells import Position
from xltruss.sheets.layout.new_workbook import NewWorkbook
from xltruss.sheets.plan import cell_value

_THOUSANDS = 5000  # a number that may be greater than this gets separators


def _number_format(name: str, spec: Spec) -> str:
    """A slope has none, so that a spreadsheet makes a percentage of `30%`."""
    if spec.kind == "name":
        return "@"  # stops a spreadsheet from turning an id such as 1-2 into a date
    if spec.kind != "number" or spec.unit == "°":
        return "General"
    if spec.unit in ("m", "m²", "kN") or "price" in name or (not spec.unit and spec.high <= 3):
        return "#,##0.00##"
    return "#,##0" if spec.high >= _THOUSANDS and spec.unit in ("MPa", "Pa", "L", "mm") else "General"


def shown_value(value: Any, spec: Spec, language: str) -> Any:
    """A slope that is a whole percentage shows as one, and not as 19.29004622."""
    if spec.unit == "°" and isinstance(value, float) and value != round(value, 2):
        percent = f"{round(100 * math.tan(math.radians(value)))}%"
        return percent if is_readable(percent, spec) and read_value(percent, spec) == value else value
    return cell_value(value, spec, language)


def write_input(workbook: NewWorkbook, sheet: Any, at: Position, name: str, value: Any, spec: Spec) -> None:
    style = workbook.input_style(_number_format(name, spec), is_long=name == "assumed")
    shown = shown_value(value, spec, workbook.language)
    if isinstance(shown, str) and shown:
        sheet.write_string(*at, shown, style)
    else:
        sheet.write(*at, shown or (0 if shown == 0 else None), style)


def allowed_text(spec: Spec, language: str) -> str:
    """The range of a number, and the words that may stand for it."""
    if spec.kind not in ("number", "integer"):
        return ""
    words = [
        cell_value(word, spec, language)
        for word in spec.words or ((AUTO,) if spec.auto and not spec.is_of_site else ())
    ]
    limits = {"low": float(spec.low), "high": float(spec.high), "unit": spec.unit}
    return tr("sheet.range_or" if words else "sheet.range", language, **limits, words=", ".join(map(str, words)))


def validation(spec: Spec, cell: str, language: str) -> dict[str, Any] | None:
    """A warning, not a stop: the reader takes more than a rule can list, such as `250 cm`."""
    if spec.choices:
        shown = [cell_value(choice, spec, language) for choice in spec.choices]
        return {"validate": "list", "source": shown, "error_type": "warning"}
    if not (allowed := allowed_text(spec, language)):
        return None
    # A spreadsheet keeps a slope of 30% as 0.3.
    readings = [cell, f"DEGREES(ATAN({cell}))"] if spec.unit == "°" else [cell]
    in_range = ",".join(f"AND({value}>={spec.low!r},{value}<={spec.high!r})" for value in readings)
    return {
        "validate": "custom",
        "value": f"=IF(ISNUMBER({cell}),OR({in_range}),TRUE)",
        "error_type": "warning",
        "error_message": allowed,
        "input_message": allowed,
    }

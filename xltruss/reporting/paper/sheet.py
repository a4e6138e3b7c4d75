"""A sheet that is filled from the top down, on a grid of equal columns, and breaks its own A4 pages."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from xltruss.errors import printable
from xltruss.formula.expression import Expr, Quantity, ReportCell, Term, lift
from xltruss.language import Message, reworded, table, tr
from xltruss.limits import PASS_LIMIT
from xltruss.reporting.paper.notation import Notation
from xltruss.reporting.paper.styles import Styles

COLUMNS, COLUMN_PIXELS = 16, 52
LINE = 12.0  # heights are in points
PADDING = 2.0
_PAGE = 852.0  # below the repeated rows; short of the full page, since programs scale a little differently
_TALLEST_ROW = 400.0
_CHARACTER_PIXELS = {"legend": 5.5, "heading": 8.4, "subheading": 6.6, "text_header": 6.3, "number_header": 6.3}
_SPACE_ABOVE = {"heading": 10, "subheading": 6, "paragraph": 4}
_NO_QUANTITY = Quantity("")


@dataclass(frozen=True, kw_only=True)
class Picture:
    png: bytes
    pixels: tuple[int, int]
    description: str


def text_height(text: str, span: int, style: str = "text") -> float:
    """A spreadsheet does not fit rows to merged cells, so the wrapping is estimated, on the tall side."""
    width = int((span * COLUMN_PIXELS - 12 * (style == "text")) / _CHARACTER_PIXELS.get(style, 6.0))
    lines = sum(len(textwrap.wrap(line, width, break_on_hyphens=False)) or 1 for line in text.split("\n"))
    return min(_TALLEST_ROW, lines * (LINE + 3 * (style == "heading") - (style == "legend")) + PADDING)


def _with_height(text: str, style: str) -> tuple[str, str, float]:
    return text, style, text_height(text, COLUMNS, style) + _SPACE_ABOVE[style]


class Sheet:
    def __init__(
        self, workbook: Any, styles: Styles, name: str, language: str, traits: Sequence[str], notation: Notation
    ) -> None:
        self._notation, self.symbol = notation, notation.symbol
        self.name, self.language, self.styles, self._traits = name, language, styles, traits
        self.has_comma = language == "pt-BR"
        self.worksheet = page = workbook.add_worksheet(name)
        self.row = 1  # the last that is in use; the title and the verdict come first
        self._heights: dict[int, float] = {}
        self._used = 0.0
        self._breaks: list[int] = []
        self._last_printed: int | None = None
        self.latest_heading = ""  # which a new page repeats
        self._latest_subheading = ""
        self._waiting: list[tuple[str, str, float]] = []  # text that must share a page with what follows
        page.set_column_pixels(0, COLUMNS - 1, COLUMN_PIXELS)
        page.hide_gridlines(2)
        page.set_paper(9)
        page.set_margins(left=0.6, right=0.4, top=0.4, bottom=0.55)
        page.fit_to_pages(1, 0)
        page.repeat_rows(0, 1)
        page.freeze_panes(2, 0)

    def t(self, key: str, /, **values: object) -> str:
        """Return a text, as `key:trait` words it if the roof has that trait. A bare key is of the section `report`."""
        key = key if "." in key else f"report.{key}"
        key = reworded(key, *self._traits)
        text, template = tr(key, self.language, **values), table()[key][0]
        # Only a text that has symbols of its own, since a name that is filled in may look like one.
        return text if self._notation.in_text(template) == template else self._notation.in_text(text)

    def say(self, message: Message) -> str:
        return self.t(message.key, **message.values)

    def write(
        self, row: int, column: int, span: int, term: Term, style: str, quantity: Quantity = _NO_QUANTITY
    ) -> ReportCell:
        expr = lift(term)
        look = self.styles.get(style, None if quantity is _NO_QUANTITY else quantity.digits, quantity.unit)
        if span > 1:
            self.worksheet.merge_range(row, column, row, column + span - 1, "", look)
        if expr.op:
            self.worksheet.write_formula(row, column, "=" + expr.formula(self.name), look, expr.value)
        elif isinstance(expr.value, str):
            text = "\n".join(map(printable, expr.value.split("\n")))
            # XlsxWriter would pass text between these tags into the file as raw XML.
            expr = Expr(text + " " * text.endswith("</r>"))
            self.worksheet.write_string(row, column, expr.value, look)
        else:
            expr = Expr(round(expr.value, 12) + 0)  # so that round-off in the analysis does not read as a force
            self.worksheet.write_number(row, column, expr.value, look)
        return ReportCell(self.name, row, column, expr, quantity)

    def mark_failures(self, first: ReportCell, last: ReportCell) -> None:
        # A spreadsheet ranks text above every number, so a repeated header would pass a plain "greater than".
        rule = {
            "type": "cell",
            "criteria": "between",
            "minimum": PASS_LIMIT,
            "maximum": 1e99,
            "format": self.styles.failing,
        }
        self.worksheet.conditional_format(first.row, first.column, last.row, last.column, rule)

    def _continued(self, starting: set[str]) -> list[tuple[str, str, float]]:
        """What a new page repeats at its head, given the styles of the text that starts there."""
        if "heading" in starting or not self.latest_heading:
            return []
        if self._latest_subheading and "subheading" not in starting:
            return [_with_height(self.t("continued", heading=self._latest_subheading), "subheading")]
        return [_with_height(self.t("continued", heading=self.latest_heading), "heading")]

    def make_room(self, height: float) -> bool:
        """Start a page unless this height fits below the waiting text, and write that text. True on a new page."""
        waiting, self._waiting = self._waiting, []
        turned = self._used > 0 and self._used + height + sum(tall for *_, tall in waiting) > _PAGE
        if turned:
            self._breaks.append(self.row + 1)
            self._used = 0.0
            waiting = self._continued({style for _, style, _ in waiting}) + waiting
        for text, style, tall in waiting:
            self.write(self.add_row(tall), 0, COLUMNS, text, style)
        return turned

    @property
    def room(self) -> float:
        """The height that is left on this page, below the waiting text."""
        return _PAGE - self._used - sum(tall for *_, tall in self._waiting)

    def add_row(self, height: float) -> int:
        self.row += 1
        self.grow(self.row, height)
        return self.row

    def grow(self, row: int, height: float) -> None:
        if (extra := height - self._heights.get(row, 0.0)) > 0:
            self._heights[row] = height
            self._used += extra
            self.worksheet.set_row(row, height)

    def heading(self, key: str, /, **values: object) -> None:
        self.latest_heading, self._latest_subheading = printable(self.t(key, **values)), ""
        self._waiting.append(_with_height(self.latest_heading, "heading"))

    def subheading(self, text: str) -> None:
        self._latest_subheading = text
        self._waiting.append(_with_height(text, "subheading"))

    def lead(self, key: str, /, **values: object) -> None:
        """Add a note that stays on the page of the table or figure after it."""
        self._waiting.append(_with_height(self.t(f"report_note.{key}", **values), "paragraph"))

    def note(self, key: str, /, **values: object) -> None:
        self.paragraph(self.t(f"report_note.{key}", **values))

    def paragraph(self, text: str, style: str = "paragraph") -> None:
        height = text_height(text, COLUMNS, style) + 4
        if style != "legend":  # a table leaves room for its own
            self.make_room(height)
        self.write(self.add_row(height), 0, COLUMNS, text, style)

    def pictures(self, pictures: list[Picture]) -> None:
        for picture in pictures:
            scale = (COLUMNS * COLUMN_PIXELS - 4) / picture.pixels[0]
            height = 0.75 * scale * picture.pixels[1] + 6
            self.make_room(height)
            first = self.add_row(height / 2)
            self.add_row(height / 2)
            options = {"image_data": BytesIO(picture.png), "x_scale": scale, "y_scale": scale, "y_offset": 3}
            self.worksheet.insert_image(first, 0, "figure.png", options | {"description": picture.description})

    def stop_printing(self) -> None:
        """What follows is for the screen alone."""
        self.note("not_printed")
        self._last_printed = self.row

    def finish(self, is_printed: bool) -> None:
        self.make_room(0)
        last = self._last_printed or self.row
        self.worksheet.set_h_pagebreaks([row for row in self._breaks if row <= last])
        if is_printed:
            self.worksheet.print_area(0, 0, last, COLUMNS - 1)
        else:  # Calc would export even a hidden sheet, if it had a print area
            self.worksheet.hide()

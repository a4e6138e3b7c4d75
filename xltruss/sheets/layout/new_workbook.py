"""A new workbook in the house style."""

import io
from typing import Any

import xlsxwriter

from xltruss.language import tr

NAVY, PALE, RULE = "#1F3864", "#DCE3EF", "#D9D9D9"
GREEN, AMBER, RED = ("#C6E7C9", "#14521A"), ("#FFE9A8", "#6B4E00"), ("#C00000", "#FFFFFF")
_A4 = 9
_INPUT = {"bg_color": "#FFF9E5", "font_color": "#0000C0", "border": 1, "border_color": "#C9C2A6", "locked": False}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "subtitle": {"bold": True, "font_size": 11, "font_color": NAVY},
    "header": {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True, "align": "center"},
    "heading": {"bold": True, "font_color": NAVY, "bg_color": PALE},
    "label": {"bottom": 1, "bottom_color": RULE},
    "help": {"font_size": 8, "font_color": "#595959", "text_wrap": True, "bottom": 1, "bottom_color": RULE},
    "note": {"font_size": 9, "font_color": "#595959", "italic": True, "text_wrap": True, "valign": "top"},
    "name": {"font_size": 8, "font_color": "#7F7F7F", "bottom": 1, "bottom_color": RULE},
    "key": {"font_size": 7, "font_color": "#7F7F7F", "align": "center", "shrink": True},
    "input": _INPUT | {"align": "center", "shrink": True},
    "input_text": _INPUT | {"align": "center", "shrink": True, "num_format": "@"},
    "flag": {"italic": True, "font_color": "#595959"},
}


class NewWorkbook:
    def __init__(self, language: str, has_buttons: bool) -> None:
        self.language = language
        self.has_buttons = has_buttons
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        font = {"font_name": "Arial", "font_size": 10, "valign": "vcenter"}
        self.book = xlsxwriter.Workbook(self._buffer, options | {"default_format_properties": font})
        self.styles = {name: self.book.add_format(style) for name, style in _STYLES.items()}
        self.sheets: dict[str, Any] = {}

    def add_sheet(self, key: str, title: str, heading: str = "", column: int = 0) -> Any:
        """Add an A4 sheet named `title`, with a heading in row 1 and room for buttons in row 2."""
        sheet = self.sheets[key] = self.book.add_worksheet(title)
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.center_horizontally()
        sheet.set_margins(0.6, 0.5, 0.6, 0.7)
        sheet.set_footer(f"&L&8xltruss · &A&R&8{tr('sheet.page', self.language)} &P / &N")
        sheet.set_row(0, 28)
        sheet.set_row(1, 32 if self.has_buttons and key in ("inputs", "sections", "summary") else 4)
        sheet.write_string(0, column, heading or title, self.styles["title"])
        return sheet

    def paint(self, sheet: Any, area: tuple[int, int, int, int], formula: str, **style: object) -> None:
        rule = {"type": "formula", "criteria": f"={formula}", "format": self.book.add_format(style)}
        sheet.conditional_format(*area, rule)

    def to_bytes(self) -> bytes:
        self.book.close()
        return self._buffer.getvalue()

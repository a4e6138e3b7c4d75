"""A new workbook in the house style."""

import html
import io
import re
import zipfile
from typing import Any

import xlsxwriter

from xltruss.errors import column_letters
from xltruss.language import tr
from xltruss.project.families import Family
from xltruss.project.presentation import family_text
from xltruss.sheets.plan import LINK_MARK

NAVY, PALE, RULE = "#1F3864", "#DCE3EF", "#D9D9D9"
GREEN, AMBER, RED = ("#C6E7C9", "#14521A"), ("#FFE9A8", "#6B4E00"), ("#C00000", "#FFFFFF")
_A4 = 9
_EMU = 9525  # in a pixel
_ANCHOR = re.compile(
    r"<xdr:twoCellAnchor[^>]*>(?P<corner><xdr:from>.*?</xdr:from>).*?</xdr:to>(?P<frame>.*?)</xdr:twoCellAnchor>"
)
GREY, CHANGED = "#8C8C8C", "#FFD39B"
_INPUT = {"bg_color": "#FFF9E5", "font_color": "#0000C0", "border": 1, "border_color": "#C9C2A6", "locked": False}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "subtitle": {"bold": True, "font_size": 11, "font_color": NAVY},
    "header": {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True, "align": "center"},
    "short_header": {"bold": True, "font_color": "white", "bg_color": NAVY, "align": "center", "shrink": True},
    "heading": {"bold": True, "font_color": NAVY, "bg_color": PALE},
    "label": {"bottom": 1, "bottom_color": RULE, "shrink": True},
    "help": {"font_size": 8, "font_color": "#595959", "text_wrap": True, "bottom": 1, "bottom_color": RULE},
    "note": {"font_size": 9, "font_color": "#595959", "italic": True, "text_wrap": True, "valign": "top"},
    "name": {"font_size": 8, "font_color": "#7F7F7F", "bottom": 1, "bottom_color": RULE},
    "key": {"font_size": 7, "font_color": "#7F7F7F", "align": "center", "shrink": True},
    "input": _INPUT | {"align": "center", "shrink": True},
    "link": {"font_size": 9, "font_color": "#0B57A4", "underline": 1},
    "aside": {"font_size": 9, "font_color": "#595959", "italic": True},
    "heading_help": {"font_size": 8, "font_color": "#595959", "bg_color": PALE},
    "flag": {"italic": True, "font_color": "#595959"},
}


class NewWorkbook:
    def __init__(self, language: str, family: Family, has_buttons: bool) -> None:
        self.language = language
        self.family = family
        self.has_buttons = has_buttons
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        # Calc widens its columns with the font. At this size, the first sheet fits a laptop's screen in both programs.
        font = {"font_name": "Arial", "font_size": 9.5, "valign": "vcenter"}
        self.book = xlsxwriter.Workbook(self._buffer, options | {"default_format_properties": font})
        self.styles = {name: self.book.add_format(style) for name, style in _STYLES.items()}
        self.sheets: dict[str, Any] = {}
        self._input_styles: dict[tuple[str, bool], Any] = {}
        self._chart_pixels: dict[str, tuple[int, int]] = {}  # by description
        self.button_cells: dict[str, tuple[int, int]] = {}  # by sheet: where its row of buttons would start

    def text(self, key: str) -> str:
        return family_text(key, self.family, self.language)

    def add_sheet(self, key: str, title: str, heading: str = "", column: int = 0) -> Any:
        """Add an A4 sheet named `title`, with a heading in a first row that is high enough for buttons."""
        sheet = self.sheets[key] = self.book.add_worksheet(title)
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.center_horizontally()
        sheet.set_margins(0.6, 0.5, 0.6, 0.7)
        sheet.set_footer(f"&L&8xltruss · &A&R&8{tr('sheet.page', self.language)} &P / &N")
        sheet.set_row(0, 30)
        sheet.set_row(1, 2)
        sheet.write_string(0, column, heading or title, self.styles["title"])
        return sheet

    def input_style(self, number_format: str, is_long: bool = False) -> Any:
        """A long text starts at the left, and runs on."""
        if (number_format, is_long) not in self._input_styles:
            style = _INPUT | ({"align": "left"} if is_long else {"align": "center", "shrink": True})
            self._input_styles[number_format, is_long] = self.book.add_format(style | {"num_format": number_format})
        return self._input_styles[number_format, is_long]

    def define(self, name: str, sheet: Any, *corners: tuple[int, int]) -> None:
        cells = ":".join(f"${column_letters(column)}${row + 1}" for row, column in corners)
        self.book.define_name(name, f"='{sheet.name}'!{cells}")

    def link(self, sheet: Any, at: tuple[int, int], text: str, column: str, row: str, height: int) -> None:
        """Write a link that brings some rows of the same sheet into view. `row` is a formula, so it follows them."""
        shown = LINK_MARK + text
        target = f'"#{column}"&{row}&":{column}"&({row}+{height})'
        sheet.write_formula(*at, f'=HYPERLINK(IFERROR({target},"#{column}1"),"{shown}")', self.styles["link"], shown)

    def paint(self, sheet: Any, area: tuple[int, int, int, int], formula: str, **style: object) -> None:
        rule = {"type": "formula", "criteria": f"={formula}", "format": self.book.add_format(style)}
        sheet.conditional_format(*area, rule)

    def add_chart(self, sheet: Any, at: tuple[int, int], chart: Any, description: str, left: int = 0) -> None:
        sheet.insert_chart(*at, chart, {"object_position": 2, "description": description, "x_offset": left})
        self._chart_pixels[description] = (chart.width, chart.height)

    def _with_own_size(self, anchor: re.Match[str]) -> str:
        """xlsxwriter stretches a chart between two cells. Calc's columns are wider, so it would lose its scale."""
        described = re.search(r'descr="([^"]*)"', anchor["frame"])
        pixels = self._chart_pixels.get(html.unescape(described[1]) if described else "")
        if pixels is None:
            return anchor[0]
        size = f'<xdr:ext cx="{pixels[0] * _EMU}" cy="{pixels[1] * _EMU}"/>'
        return f"<xdr:oneCellAnchor>{anchor['corner']}{size}{anchor['frame']}</xdr:oneCellAnchor>"

    def to_bytes(self) -> bytes:
        self.book.close()
        finished = io.BytesIO()
        with zipfile.ZipFile(self._buffer) as source, zipfile.ZipFile(finished, "w") as target:
            for part in source.infolist():
                content = source.read(part)
                if part.filename.startswith("xl/drawings/drawing"):
                    content = _ANCHOR.sub(self._with_own_size, content.decode()).encode()
                target.writestr(part, content, compresslevel=2)
        return finished.getvalue()

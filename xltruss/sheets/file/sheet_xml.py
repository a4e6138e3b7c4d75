"""Reading and replacing cells in a worksheet's XML. Whatever is not replaced stays byte for byte."""

import datetime
import html
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache

from xltruss.errors import Cell, column_letters, refusal
from xltruss.project.values import DAY_ZERO, ErrorValue, Uncalculated
from xltruss.sheets.cells import Block, Changes, Expected, Grid, Position, SheetLayout, Written
from xltruss.sheets.file.formats import as_shown
from xltruss.sheets.file.shared_formulas import column_number, moved

_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")
_VALUE = re.compile(r"<(?:\w+:)?v(?:\s[^>/]*)?>([^<]*)<")
_FORMULA = re.compile(r"<(?:\w+:)?f(\s[^>]*?)?(?:/>|>([^<]*)</(?:\w+:)?f>)")
_TEXT = re.compile(r"<(?:\w+:)?t(?:\s[^>/]*)?>([^<]*)<")
_PHONETIC = re.compile(r"<(?:\w+:)?rPh\b.*?rPh>", re.DOTALL)
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


def attributes(tag: str) -> dict[str, str]:
    return {name: double or single for name, double, single in _ATTRIBUTE.findall(tag)}


def position_of(address: str) -> Position:
    match = _ADDRESS.fullmatch(address)
    if not match:
        raise ValueError("a cell has no address")
    return int(match[2]) - 1, column_number(match[1])


def _unescaped(text: str) -> str:
    """XML reads every line end as LF. Excel relies on that, and saves Alt+Enter as CR LF."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n")
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), html.unescape(lines))


def _moment(text: str) -> object:
    """Read an ISO 8601 date, time or both. A time alone falls on day zero, as it does when saved as a number."""
    with suppress(ValueError):
        return datetime.datetime.fromisoformat(text).replace(tzinfo=None)
    with suppress(ValueError):
        return datetime.datetime.combine(DAY_ZERO, datetime.time.fromisoformat(text), tzinfo=None)
    return ErrorValue(text[:40])


def rich_text(xml: str) -> str:
    return _unescaped("".join(_TEXT.findall(_PHONETIC.sub("", xml) if "rPh" in xml else xml)))


def tag_prefix(xml: str) -> str:
    match = re.search(r"<(\w+:)?sheetData\b", xml)
    if not match:
        raise ValueError("a sheet has no cells")
    return match[1] or ""


def _filled_cells(xml: str) -> Iterator[tuple[dict[str, str], str]]:
    """Jump from one closing tag to the next, so that a million formatted but empty cells cost nothing."""
    prefix = tag_prefix(xml)
    opening, closing, done = f"<{prefix}c ", f"</{prefix}c>", 0
    while (end := xml.find(closing, done)) >= 0:
        start = xml.rfind(opening, done, end)
        tag, _, body = xml[start:end].partition(">")
        if start < 0 or tag.endswith("/"):
            raise ValueError("a cell has no address")
        done = end + len(closing)
        if body:
            yield attributes(tag), body


def read_cells(xml: str, strings: Sequence[str], number_kinds: Sequence[str]) -> tuple[Grid, dict[Position, str]]:
    """Return the values, and the formulas' texts. `number_kinds` says which styles are dates, percentages or units."""
    grid: Grid = {}
    formulas = {}
    for given, body in _filled_cells(xml):
        position, kind = position_of(given.get("r", "")), given.get("t", "n")
        formula, saved = _FORMULA.search(body), _VALUE.search(body)
        text = saved[1] if saved else ""
        value: object
        if formula:
            formulas[position] = formula[2] or ""
        if kind == "inlineStr":
            value = rich_text(body)
        elif not text:
            value = Uncalculated() if formula and kind != "str" else ""
        elif kind == "n":
            style = int(given.get("s", 0))
            value = as_shown(float(text), number_kinds[style] if style < len(number_kinds) else "")
        elif kind == "s":
            value = strings[int(text)]
        elif kind == "b":
            value = text.strip() in ("1", "true")
        elif kind == "d":
            value = _moment(text.strip())
        else:
            value = ErrorValue(text) if kind == "e" else _unescaped(text)
        if value != "":
            grid[position] = value
    return grid, formulas


def block_of(reference: str) -> Block:
    corners = reference.split(":")
    (top, left), (bottom, right) = position_of(corners[0]), position_of(corners[-1])
    return Block(top=top, left=left, bottom=bottom, right=right)


def _merged(xml: str) -> tuple[Block, ...]:
    merges = re.findall(r"<(?:\w+:)?mergeCell\s([^>]*)>", xml[xml.rindex("sheetData") :])
    return tuple(block_of(attributes(merge)["ref"]) for merge in merges)


def read_layout(xml: str) -> SheetLayout:
    rows = map(attributes, re.findall(rf"<{tag_prefix(xml)}row\s([^>]*(?:hidden|ht=.0)[^>]*)>", xml))
    hidden = (row for row in rows if row.get("hidden") in ("1", "true") or float(row.get("ht", 1)) == 0)
    return SheetLayout(merged=_merged(xml), hidden_rows=frozenset(int(row["r"]) - 1 for row in hidden))


@lru_cache(maxsize=4096)
def _escaped(text: str) -> str:
    return html.escape(_NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text), quote=False)


class SheetEditor:
    """Text is written inline, so the shared strings and the styles need no change."""

    def __init__(self, name: str, xml: str, number_kinds: Sequence[str]) -> None:
        self.name, self.xml, self.tag = name, xml, tag_prefix(xml)
        self._rescaling_styles = {str(style) for style, kind in enumerate(number_kinds) if kind}
        self._style_of = cache(self._column_style)
        self.removed_formula = False
        columns = map(attributes, re.findall(rf"<{self.tag}col\s[^>]*>", xml[: xml.index("sheetData")]))
        self._column_styles = [(int(one["min"]) - 1, int(one["max"]), one.get("style", "")) for one in columns]
        self._cell = re.compile(rf"<{self.tag}c\s([^>]*?)(?:/>|>(.*?)</{self.tag}c>)", re.DOTALL)

    def replaced(self, changes: Changes) -> str:
        tag = self.tag
        xml = re.sub(rf"<{tag}sheetData\s*/>", f"<{tag}sheetData></{tag}sheetData>", self.xml, count=1)
        self._refuse_merged(changes)
        xml = self._unshared(xml, changes)
        by_row: dict[int, dict[int, Written | Expected]] = {}
        for (row, column), value in changes.items():
            by_row.setdefault(row, {})[column] = value
        waiting = sorted(by_row, reverse=True)
        parts, done, end = [], 0, xml.rindex(f"</{tag}sheetData>")
        for match in re.compile(rf"<{tag}row\s([^>]*?)(?:/>|>(.*?)</{tag}row>)", re.DOTALL).finditer(xml, 0, end):
            if not waiting:
                break
            number = int(attributes(match[1])["r"]) - 1
            parts.append(xml[done : match.start()])
            done = match.start()
            while waiting and waiting[-1] <= number:
                row = waiting.pop()
                if row == number:
                    parts.append(self._row(row, by_row[row], match[1], match[2] or ""))
                    done = match.end()
                else:
                    parts.append(self._new_row(row, by_row[row]))
        parts += [xml[done:end], *(self._new_row(row, by_row[row]) for row in reversed(waiting)), xml[end:]]
        return self._with_dimension("".join(parts), [at for at, value in changes.items() if value is not None])

    def _refuse_merged(self, changes: Changes) -> None:
        """A merged range hides all its cells but the first."""
        for block in _merged(self.xml):
            for position, value in changes.items():
                if value is not None and position in block and position != (block.top, block.left):
                    raise refusal("merged", "", Cell.at(self.name, position))

    def _unshared(self, xml: str, changes: Changes) -> str:
        """Give each cell its own copy of a filled formula whose first cell is about to be replaced."""
        if not re.search(r"""\st\s*=\s*["'](?:shared|array|dataTable)""", xml):
            return xml
        replaced = {position for position, value in changes.items() if not isinstance(value, Expected)}
        firsts: dict[str, tuple[Position, str]] = {}
        for given, body in _filled_cells(xml):
            formula, position = _FORMULA.search(body), position_of(given["r"])
            own = attributes(formula[1] or "") if formula else {}
            if not formula or "ref" not in own:
                continue
            block = block_of(own["ref"])
            if own.get("t") == "shared":
                firsts |= {own["si"]: (position, html.unescape(formula[2] or ""))} if position in replaced else {}
            elif 0 < sum(at in block for at in replaced) < block.size:
                raise refusal("array_formula", "", Cell.at(self.name, position), cells=str(block))

        def on_its_own(cell: re.Match[str]) -> str:
            formula = _FORMULA.search(cell[2] or "")
            first = firsts.get(attributes(formula[1] or "").get("si", "")) if formula else None
            if not formula or not first:
                return cell[0]
            (top, left), text = first
            row, column = position_of(attributes(cell[1])["r"])
            copy = html.escape(moved(text, down=row - top, across=column - left), quote=False)
            return cell[0].replace(formula[0], f"<{self.tag}f>{copy}</{self.tag}f>", 1)

        return self._cell.sub(on_its_own, xml) if firsts else xml

    def _with_dimension(self, xml: str, written: list[Position]) -> str:
        def grown(match: re.Match[str]) -> str:
            rows, columns = zip(position_of(match[2].split(":")[-1]), *written, strict=True)
            return f"{match[1]}A1:{column_letters(max(columns))}{max(rows) + 1}"

        return re.sub(rf'(<{self.tag}dimension ref=")([^"]+)', grown, xml, count=1)

    def _column_style(self, column: int) -> str:
        return next((style for first, stop, style in self._column_styles if first <= column < stop), "")

    def _new_row(self, row: int, changes: dict[int, Written | Expected]) -> str:
        content = ""
        for column in sorted(changes):
            style = self._style_of(column)
            content += self._new_cell(f"{column_letters(column)}{row + 1}", changes[column], style, style)
        return f'<{self.tag}row r="{row + 1}">{content}</{self.tag}row>' if content else ""

    def _row(self, row: int, changes: dict[int, Written | Expected], head: str, body: str) -> str:
        given = attributes(head)
        row_style = given.get("s", "") if given.get("customFormat") in ("1", "true") else None
        old = {position_of(attributes(match[1])["r"])[1]: match for match in self._cell.finditer(body)}
        cells = {column: match[0] for column, match in old.items()}
        for column, value in changes.items():
            inherited = self._style_of(column) if row_style is None else row_style
            address = f"{column_letters(column)}{row + 1}"
            if column in old:
                cells[column] = self._in_place_of(old[column], address, value, inherited)
            elif value is not None:
                cells[column] = self._new_cell(address, value, inherited, inherited)
        content = "".join([cells[column] for column in sorted(cells)])
        if cells.keys() - old.keys():
            head = re.sub(r'\s+spans="[^"]*"', "", head)  # the hint of which columns the row uses
        return f"<{self.tag}row {head}>{content}</{self.tag}row>"

    def _in_place_of(self, old: re.Match[str], address: str, value: Written | Expected, inherited: str) -> str:
        style, formula = attributes(old[1]).get("s", ""), _FORMULA.search(old[2] or "")
        if formula and isinstance(value, Expected):
            is_there = f">{value.value}<" in old[0]
            return old[0] if is_there else self._formula_cell(address, style, formula[0], value.value)
        self.removed_formula |= bool(formula)
        return self._new_cell(address, value, style, inherited)

    def _opening(self, address: str, style: str) -> str:
        return f'<{self.tag}c r="{address}" s="{style}"' if style else f'<{self.tag}c r="{address}"'

    def _formula_cell(self, address: str, style: str, formula: str, saved: str | float) -> str:
        tag = self.tag
        kind, text = (' t="str"', _escaped(saved)) if isinstance(saved, str) else ("", repr(saved))
        return f"{self._opening(address, style)}{kind}>{formula}<{tag}v>{text}</{tag}v></{tag}c>"

    def _new_cell(self, address: str, value: Written | Expected, style: str, inherited: str) -> str:
        tag = self.tag
        if isinstance(value, Expected):
            value = value.otherwise  # a flag whose formula is gone cannot follow the inputs, so it must not claim to
        if value is None or value == "":
            return f"{self._opening(address, style)}/>" if style != inherited else ""
        if isinstance(value, str):
            text = f'<{tag}t xml:space="preserve">{_escaped(value)}</{tag}t>'
            return f'{self._opening(address, style)} t="inlineStr"><{tag}is>{text}</{tag}is></{tag}c>'
        # 20 in a cell formatted as a percentage would be read back as 2000 %.
        start = self._opening(address, "" if style in self._rescaling_styles else style)
        if isinstance(value, bool):
            return f'{start} t="b"><{tag}v>{value:d}</{tag}v></{tag}c>'
        return f"{start}><{tag}v>{repr(float(value)).removesuffix('.0')}</{tag}v></{tag}c>"

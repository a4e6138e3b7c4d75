"""LibreOffice Calc as a host: the process that calc_extension.py starts and talks to."""

import json
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from xltruss.errors import Cell, refusal
from xltruss.project.values import ErrorValue
from xltruss.sheets.formats import as_shown, number_kind
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.host import Block, Changes, Grid, SheetLayout, rectangles
from xltruss.sheets.macros.live import Structure
from xltruss.sheets.macros.session import answer_for_vba, stand_in_for


def _number_kind(kind: str) -> str:
    """Calc has said that a format after "=" is no date, and spells its keywords in the user's language."""
    literal = "".join(re.findall(r'"[^"]*"|\\.|;', kind))
    return number_kind(literal) if kind.startswith("=") else kind


def _raw(value: Any, kind: str) -> object:
    if kind in ("error", "flag"):
        return ErrorValue(value) if kind == "error" else bool(value)
    return as_shown(value, _number_kind(kind))


def _grid(cells: list[list[Any]], top: int = 0, left: int = 0) -> Grid:
    return {(row - top, column - left): _raw(value, kind) for row, column, value, kind in cells}


def _block(corners: list[int]) -> Block:
    top, left, bottom, right = corners
    return Block(top=top, left=left, bottom=bottom, right=right)


def _layout(given: dict[str, Any]) -> SheetLayout:
    merged = dict.fromkeys(map(_block, given.get("merged", ())))
    return SheetLayout(merged=tuple(merged), hidden_rows=frozenset(given.get("hidden", ())))


def _area(given: dict[str, Any]) -> Area:
    if "rows" in given:
        return Area.of(given["rows"])
    corner, (height, width) = Cell(*given["corner"]), given["size"]
    cells = _grid(given["cells"], corner.row, corner.column)
    return Area(cells, height=height, width=width, corner=corner, layout=_layout(given))


class Link:
    def __init__(self, incoming: IO[str], outgoing: IO[str]) -> None:
        self.incoming, self.outgoing = incoming, outgoing

    def _send(self, message: dict[str, object]) -> None:
        print(json.dumps(message), file=self.outgoing, flush=True)

    def serve(self) -> dict[str, Any]:
        """Answer Calc's requests, until it sends an answer of its own."""
        while line := self.incoming.readline():
            message: dict[str, Any] = json.loads(line)
            if "ask" not in message:
                return message
            given = message["with"]
            self._send({"answer": self._press(*given) if message["ask"] == "press" else self._call(*given)})
        raise SystemExit

    def ask(self, request: str, *arguments: object) -> Any:
        self._send({"ask": request, "with": arguments})
        reply = self.serve()
        if f"no attribute '{request}'" in reply.get("failure", ""):
            raise refusal("old_extension")
        if "failure" in reply:
            raise refusal("host_failed", reason=reply["failure"])
        return reply["answer"]

    def _press(self, action: str, language: str) -> str:
        from xltruss.sheets.macros.buttons import press

        return press(action, CalcSession(self), language)

    def _call(self, name: str, arguments: list[dict[str, Any]], language: str) -> object:
        return answer_for_vba(name, lambda: [_area(argument) for argument in arguments], language)


class CalcSession:
    name = "LibreOffice Calc"
    has_functions = True
    may_spawn = True

    def __init__(self, link: Link) -> None:
        self.ask = link.ask

    def read(self) -> dict[str, Grid]:
        return {sheet: _grid(cells) for sheet, cells in self.ask("read").items()}

    def structure(self, sheet: str, bands: list[Block]) -> Structure:
        found = self.ask("structure", sheet, [[band.top, band.left, band.bottom, band.right] for band in bands])
        return Structure(
            layout=_layout(found),
            arrays=tuple(map(_block, found["arrays"])),
            table_rows=tuple((name, _block(corners)) for name, corners in found["tables"]),
        )

    def write(self, sheet: str, changes: Changes) -> None:
        """60 mm in a cell that shows `0 "cm"` would be read back as 600, so such a format goes."""
        # To Calc, TRUE is the number 1, and it refuses a block that holds anything but numbers and texts.
        plain = {at: float(value) if isinstance(value, bool) else value for at, value in changes.items()}
        formatted = self.ask("write", sheet, list(rectangles(plain))) or ()
        if misleading := [(row, column) for row, column, _, kind in formatted if _number_kind(kind)]:
            self.ask("clear_formats", sheet, misleading)

    def path(self) -> Path:
        found = Path(self.ask("path"))
        return found if found.is_absolute() else stand_in_for(found.name)

    def status(self, text: str) -> None:
        self.ask("status", text)

    def show(self, cell: Cell) -> None:
        self.ask("show", cell.sheet, cell.row, cell.column)

    def calculate(self) -> None:
        self.ask("calculate")

    @contextmanager
    def paused(self) -> Iterator[None]:
        self.ask("pause")
        try:
            yield
        finally:
            self.ask("resume")

    @contextmanager
    def scratch(self, content: bytes) -> Iterator["CalcSession"]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "xltruss-self-test.xlsx")
            path.write_bytes(content)
            self.ask("open", str(path))
            try:
                yield self
            finally:
                self.ask("close")


def main() -> None:
    # The link gets its own copy of the output, so that no stray print, here or in a worker, can break a message.
    outgoing = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    Link(sys.stdin, outgoing).serve()


if __name__ == "__main__":
    main()

"""What the buttons need of a live spreadsheet, beyond reading and writing cells."""

import re
import traceback
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Protocol

from xltruss.errors import Cell
from xltruss.language import tr
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.macros.live import LiveSheets

MOST_ARRAY_TEXT = 255  # Excel refuses a returned array that holds a longer text


class Session(LiveSheets, Protocol):
    name: str
    has_functions: bool
    may_spawn: bool  # whether this process can start workers of its own

    def path(self) -> Path:
        """Return the workbook's file, or `stand_in_for` its name if it is unsaved or only on the web."""

    def status(self, text: str) -> None: ...

    def show(self, cell: Cell) -> None: ...

    def calculate(self) -> None: ...

    def paused(self) -> AbstractContextManager[None]:
        """Stop calculation and drawing, then put both back as they were."""

    def scratch(self, content: bytes) -> AbstractContextManager["Session"]:
        """Open another workbook in the same program, then throw it away."""


def stand_in_for(name: str) -> Path:
    return Path.home() / (re.sub(r'[\\/:*?"<>|]', "_", name).strip(". ") or "xltruss")


def crash_text(error: Exception, language: str) -> str:
    place = traceback.extract_tb(error.__traceback__)[-1]
    return tr(
        "macro.crash", language, reason=f"{type(error).__name__}: {error} ({Path(place.filename).name}:{place.lineno})"
    )


def answer_for_vba(name: str, arguments: Callable[[], Sequence[Area]], language: str) -> object:
    """Run a cell function. A failure goes back as a tab, its number and its reason, and VBA makes it an error."""
    from xltruss.sheets.functions.catalogue import VALUE_ERROR, Failure, call

    try:
        answer = call(name, arguments(), language)
    except Exception as error:
        answer = Failure(VALUE_ERROR, crash_text(error, language))
    if isinstance(answer, Failure):
        return f"\t{answer.code}{answer.reason}"
    if isinstance(answer, list):
        return [[cell[:MOST_ARRAY_TEXT] if isinstance(cell, str) else float(cell) for cell in row] for row in answer]
    return answer if isinstance(answer, str) else float(answer)

"""What goes back to VBA: the value of a cell function, or why it or a button failed."""

import traceback
from collections.abc import Callable, Sequence
from pathlib import Path

from xltruss.language import tr
from xltruss.sheets.functions.arguments import Area

MOST_ARRAY_TEXT = 255  # Excel refuses a returned array that holds a longer text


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
        answer = Failure(code=VALUE_ERROR, reason=crash_text(error, language))
    if isinstance(answer, Failure):
        return f"\t{answer.code}{answer.reason}"
    if isinstance(answer, list):
        return [[cell[:MOST_ARRAY_TEXT] if isinstance(cell, str) else float(cell) for cell in row] for row in answer]
    return answer if isinstance(answer, str) else float(answer)

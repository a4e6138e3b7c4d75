"""A running search in words, for the terminal and the status bar, and what is worth keeping of a stopped one."""

from typing import TypeVar

from xltruss.language import tr
from xltruss.project.inputs import Inputs
from xltruss.result.records import Result
from xltruss.result.study import Study
from xltruss.search.watch import SearchProgress, was_stopped

_Outcome = TypeVar("_Outcome", Result, Study)

QUIET_SECONDS = 1.0  # a search that ends sooner shows nothing


class Commentary:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.slopes: tuple[int, int] | None = None

    def count_slopes(self, done: int, total: int) -> None:
        self.slopes = (done, total) if done < total else None

    def say(self, key: str, **values: object) -> str:
        return tr(f"standing.{key}", self.inputs.language, **values)

    def line(self, progress: SearchProgress, how_to_stop: str = "") -> str:
        parts = [self.say("seconds", seconds=progress.seconds)]
        if self.slopes:
            parts.append(self.say("slopes", done=self.slopes[0], total=self.slopes[1]))
        if progress.best is not None:
            parts.append(self.say(progress.objective, best=float(progress.best), currency=self.inputs.currency))
            if progress.gap is not None:
                parts.append(self.say("gap", percent=100 * float(progress.gap)))
        else:
            parts.append(self.say("none"))
        if how_to_stop:
            parts.append(self.say(how_to_stop))
        return " | ".join(parts)


class NothingToKeepError(Exception):
    """A search was stopped too soon to show anything, so earlier results must stay."""


def worth_keeping(outcome: _Outcome) -> _Outcome:
    """Raise NothingToKeepError otherwise. A design that fails says nothing of the roof, if its search was stopped."""
    has_something = any(cell.design for cell in outcome.cells) if isinstance(outcome, Study) else outcome.passes
    if was_stopped() and not has_something:
        raise NothingToKeepError
    return outcome


def stop_note(outcome: Result | Study, language: str) -> str:
    if isinstance(outcome, Study) and (count := outcome.cells_not_searched):
        return tr("warning.study_stopped", language, count=count, total=len(outcome.cells))
    return tr("standing.kept", language)

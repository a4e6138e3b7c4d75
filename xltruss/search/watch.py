"""Following a search while it runs, and stopping it.

A watch covers whatever searches run inside its `with` block, so that no search has to hand it on.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any, Self

_SECONDS_BETWEEN_UPDATES = 0.25


@dataclass(frozen=True, kw_only=True)
class SearchProgress:
    """How far a search has come."""

    objective: str = "mass"
    best: float | None = None  # in kg or in money; None until a design passes
    gap: float | None = None  # the share by which a design could still be better, if that is known
    seconds: float = 0.0


class Watch:
    """`show` is called a few times a second. Once stopped, a search ends as it does at its time limit."""

    def __init__(self, show: Callable[[SearchProgress], None] | None = None) -> None:
        self._show, self._progress = show, SearchProgress()
        self._started = self._shown = time.monotonic()
        self.is_stopped = self._is_aside = self._is_owed_a_design = False

    def __enter__(self) -> Self:
        self._token = _current.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _current.reset(self._token)

    def stop(self) -> None:
        """Safe to call from `show`, from a signal handler or from another thread."""
        self.is_stopped = True

    def note(self, **changes: Any) -> None:
        if not self._is_aside:
            self._progress = replace(self._progress, **changes)

    def _update(self, now: float) -> None:
        if self._show and now - self._shown >= _SECONDS_BETWEEN_UPDATES:
            self._shown = now
            self._show(replace(self._progress, seconds=now - self._started))


_current: ContextVar[Watch | None] = ContextVar("watch", default=None)


def is_past(deadline: float) -> bool:
    """Every search asks this often, which is what keeps a watch up to date."""
    now = time.monotonic()
    if watch := _current.get():
        watch._update(now)
    return now > deadline or was_stopped()


def was_stopped() -> bool:
    watch = _current.get()
    return watch is not None and watch.is_stopped and not watch._is_owed_a_design


def note(**changes: Any) -> None:
    if watch := _current.get():
        watch.note(**changes)


def note_if_better(objective: float) -> None:
    if (watch := _current.get()) and (watch._progress.best is None or objective < watch._progress.best):
        watch.note(best=objective)


@contextmanager
def aside() -> Iterator[None]:
    """A search in here is a part of a larger one. It can be stopped, but what it notes is not shown."""
    watch = _current.get() or Watch()
    before, watch._is_aside = watch._is_aside, True
    try:
        yield
    finally:
        watch._is_aside = before


def note_design(objective: float | None) -> None:
    """A design has passed. Its objective is given if it is the best of the whole search."""
    if watch := _current.get():
        watch._is_owed_a_design = False
        if objective is not None:
            watch.note(best=objective)


@contextmanager
def until_any_design() -> Iterator[None]:
    """A stop waits for the first design that passes, without which the best so far would be of no use."""
    watch = _current.get() or Watch()
    watch._is_owed_a_design = True
    try:
        yield
    finally:
        watch._is_owed_a_design = False

"""A search at work, on standard error. A first Ctrl-C stops it and keeps its best, and a second abandons it."""

import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from xltruss.language import tr
from xltruss.project.inputs import Inputs
from xltruss.search.commentary import QUIET_SECONDS, Commentary, NothingToKeepError
from xltruss.search.watch import SearchProgress, Watch

INTERRUPTED = 130
_SECONDS_BETWEEN_LOG_LINES = 10.0


class Follower:
    """A terminal gets one line, which is rewritten. A log gets a new line now and then."""

    def __init__(self, inputs: Inputs) -> None:
        self.commentary, self.watch = Commentary(inputs), Watch(self._show)
        self._is_terminal, self._width_shown = sys.stderr.isatty(), 0
        self._due = QUIET_SECONDS if self._is_terminal else _SECONDS_BETWEEN_LOG_LINES

    def _show(self, progress: SearchProgress) -> None:
        if self._is_terminal and self.watch.is_stopped:
            self._rewrite(self.commentary.say("stopping"))
        elif self._is_terminal and progress.seconds >= self._due:
            self._rewrite(self.commentary.line(progress, "ctrl_c"))
        elif progress.seconds >= self._due:
            self._due = progress.seconds + _SECONDS_BETWEEN_LOG_LINES
            print(self.commentary.line(progress), file=sys.stderr, flush=True)

    def _rewrite(self, text: str) -> None:
        """By blanks and not by escape codes, which a legacy Windows console would print."""
        room = shutil.get_terminal_size().columns - 1
        print("\r" + text.ljust(self._width_shown)[:room], end="\r", file=sys.stderr, flush=True)
        self._width_shown = len(text)

    def clear(self) -> None:
        if self._width_shown:
            self._rewrite("")

    def count_slopes(self, done: int, total: int) -> None:
        self.commentary.count_slopes(done, total)
        is_a_tenth = done == 1 or 10 * done // total > 10 * (done - 1) // total
        if is_a_tenth and not self._is_terminal:
            print(f"{tr('terminal.slopes', self.commentary.inputs.language)} {done}/{total}", file=sys.stderr)


@contextmanager
def _stopped_by_ctrl_c(watch: Watch) -> Iterator[None]:
    def stop(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        watch.stop()

    is_ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler  # a background job ignores it
    if not is_ours or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def following(inputs: Inputs) -> Iterator[Follower]:
    """Cover the writing too, so that a first Ctrl-C that comes late loses nothing."""
    follower = Follower(inputs)
    try:
        with follower.watch, _stopped_by_ctrl_c(follower.watch):
            try:
                yield follower
            finally:
                follower.clear()
    except (KeyboardInterrupt, NothingToKeepError) as stop:
        key = "terminal.stopped" if isinstance(stop, KeyboardInterrupt) else "standing.nothing_kept"
        print(tr(key, inputs.language), file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None

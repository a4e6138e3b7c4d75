"""On a Mac a button returns at once, and Python drives Excel from the background, by Apple events."""

import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partialmethod
from pathlib import Path


def never_time_out() -> None:
    """appscript gives up after 60 s on any event: a message left open, a long calculation, a cell being edited."""
    command = importlib.import_module("appscript.reference").Command
    command.__call__ = partialmethod(command.__call__, timeout=-1)


@contextmanager
def only_run() -> Iterator[bool]:
    """Tell whether no other button is at work. A second would take the first's manual calculation for the user's."""
    if sys.platform == "win32":  # there the VBA waits for Python
        yield True
        return
    import fcntl

    lock = Path.home() / ".xltruss" / "button.lock"
    lock.parent.mkdir(exist_ok=True)
    with lock.open("w") as stream:  # the system lets go of it however the process ends
        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            is_alone = False
        else:
            is_alone = True
        yield is_alone

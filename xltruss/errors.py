"""Refusals: what is wrong, where, and the remedy."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Any

from xltruss.language import Message

MOST_PROBLEMS_SHOWN = 100


@cache
def column_letters(column: int) -> str:
    """Return A for column 0, AA for column 26."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def printable(text: str) -> str:
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)


@dataclass(frozen=True)
class Cell:
    """A place in a workbook. Rows and columns count from 0."""

    sheet: str
    row: int
    column: int

    @classmethod
    def at(cls, sheet: str, position: tuple[int, int]) -> "Cell":
        row, column = position
        return cls(sheet, row=row, column=column)

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row + 1}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.address}"


Place = Cell | str | None


@dataclass(frozen=True)
class Problem:
    message: Message
    name: str = ""
    place: Place = None

    def text(self, language: str) -> str:
        where = f"{self.place} ({self.name})" if self.place and self.name else str(self.place or self.name)
        text = f"{where}: {self.message.text(language)}" if where else self.message.text(language)
        return printable(text)


class InputError(ValueError):
    """The input is refused. `str()` lists every problem, one to a line."""

    def __init__(self, problems: Iterable[Problem], language: str = "en") -> None:
        self.problems = tuple(problems)
        self.language = language
        lines = [problem.text(language) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if len(self.problems) > MOST_PROBLEMS_SHOWN:
            lines.append(Message("error.more", count=len(self.problems) - MOST_PROBLEMS_SHOWN).text(language))
        super().__init__("\n".join(lines))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.problems, self.language)


def refusal(key: str, name: str = "", place: Place = None, /, **values: object) -> InputError:
    """Return an error with the single problem `error.<key>`, about the input `name`."""
    return InputError([Problem(Message(f"error.{key}", **values), name=name, place=place)])


def unknown_name(typed: str, known: Iterable[str]) -> Message:
    """Say that a name is unknown, and offer the nearest. A weak likeness is no guess, so then several are listed."""
    by_lower, typed = {name.lower(): name for name in known}, typed[:100]
    starts_so = [name for name in by_lower if name.startswith(f"{typed.lower()}_")]
    if len(starts_so) > 1:
        return Message("error.unknown_far", typed=typed, names=", ".join(by_lower[name] for name in starts_so[:6]))
    if alike := get_close_matches(typed.lower(), by_lower, n=1):
        return Message("error.unknown", typed=typed, nearest=by_lower[alike[0]])
    if some := get_close_matches(typed.lower(), by_lower, n=6, cutoff=0.0):
        return Message("error.unknown_far", typed=typed, names=", ".join(sorted(by_lower[name] for name in some)))
    return Message("error.unknown_none", typed=typed)

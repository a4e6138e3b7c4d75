"""Figures from outside xltruss, each beside ours. Every case is a test, and a section of docs/validation.md.

To add one, write a function that yields its figures in one of the validation_*.py files, mark it with `@case`, and run
`python tools/refresh.py`. Its docstring describes the case on the page.
"""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path


@dataclass(frozen=True, kw_only=True)
class Figure:
    name: str
    theirs: float
    ours: float
    share: float = 0.01  # the difference that is allowed, as a share of their value
    margin: float | None = None  # or in the figure's own unit, which then replaces the share

    @property
    def allowed(self) -> float:
        return self.share * abs(self.theirs) if self.margin is None else self.margin


Figures = Iterator[Figure]


@dataclass(frozen=True, kw_only=True)
class Case:
    title: str
    source: str
    description: str
    figures: Callable[[], Figures]


CASES: list[Case] = []


def case(title: str, *, source: str) -> Callable[[Callable[[], Figures]], Callable[[], Figures]]:
    def declared(figures: Callable[[], Figures]) -> Callable[[], Figures]:
        CASES.append(Case(title=title, source=source, description=inspect.getdoc(figures) or "", figures=figures))
        return figures

    return declared


def every_case() -> list[Case]:
    """File by file."""
    for path in Path(__file__).parent.glob("validation_*.py"):
        import_module(path.stem)
    return sorted(CASES, key=lambda one: one.figures.__module__)


SWEDISH_WOOD = "Swedish Wood, *Design of timber structures*, volume 3 (2022)"
PAPER = "[doi 10.1038/s41598-025-12960-1](https://doi.org/10.1038/s41598-025-12960-1)"
PORTEOUS = "Porteous and Kermani, *Structural Timber Design to Eurocode 5* (2007)"
DERIVED = "derived by separate arithmetic, and not published"
LIMTREBOKA = "*Limtreboka*, as kept in github.com/Anthrazit68/NODEMaple"

"""A whole project, read and valid."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from xltruss.errors import InputError, Place, Problem
from xltruss.language import Message
from xltruss.project import tables
from xltruss.project.families import family_of, table_names, typed_inputs, typed_rows
from xltruss.project.fields import specs
from xltruss.project.inputs import Inputs

FORMAT_VERSION = 2


@dataclass(frozen=True)
class Project:
    """Frozen inputs and tables. Equal projects hash alike, wherever they were read from."""

    inputs: Inputs
    sections: tuple[tables.Section, ...]
    choices: tuple[tables.Choice, ...]
    classes: tuple[tables.StrengthClass, ...]
    catalogue: tuple[tables.Size, ...]
    roofings: tuple[tables.RoofCovering, ...]
    openings: tuple[tables.Opening, ...]
    nodes: tuple[tables.CustomNode, ...]
    members: tuple[tables.CustomMember, ...]
    point_loads: tuple[tables.PointLoad, ...]
    bolts: tuple[tables.Bolt, ...]
    steels: tuple[tables.Steel, ...]
    plates: tuple[tables.Plate, ...]
    nails: tuple[tables.Nail, ...] = ()
    plywoods: tuple[tables.Plywood, ...] = ()
    fastener_counts: tuple[tables.FastenerCount, ...] = ()
    species: tuple[tables.Species, ...] = ()
    battens: tuple[tables.BattenSize, ...] = ()
    _places: Mapping[str, Place] = field(default_factory=dict, compare=False, repr=False)
    _source: Path | None = field(default=None, compare=False, repr=False)
    _notices: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    _deleted: frozenset[str] = field(default=frozenset(), compare=False, repr=False)  # tables, from its workbook
    _template: str = field(default="", compare=False, repr=False)  # that it started from, if that is known

    def to_dict(self) -> dict[str, Any]:
        """Return every input and table as plain values, which `load` accepts as keywords."""
        family = family_of(self.inputs.method)
        rows = {name: typed_rows(family, name, getattr(self, name)) for name in table_names(family)}
        return typed_inputs(self.inputs) | rows


def source_of(project: Project) -> Path | None:
    return project._source


def place_of(project: Project, name: str) -> Place:
    return project._places.get(name)


def template_of(project: Project) -> str:
    return project._template


def notices_of(project: Project) -> tuple[Problem, ...]:
    """Return what was typed but neither used nor refused. Every result of the project repeats them as warnings."""
    return project._notices


def lacking(project: Project, needed: Iterable[str]) -> Iterator[tuple[str, Message]]:
    """Yield each of these tables that has no rows, and what to say of it."""
    for name in needed:
        if name in project._deleted and not getattr(project, name):
            first_column = next(iter(specs(tables.TABLES[name].row)))
            yield name, Message("error.table_missing", key=f"{name}.{first_column}")
        elif not getattr(project, name):
            yield name, Message("error.no_rows")


def strength_class(project: Project, name: str) -> tables.StrengthClass | tables.Species:
    """A class, or else a species that stands for one."""
    rows: tuple[tables.StrengthClass | tables.Species, ...] = (*project.classes, *project.species)
    return next(row for row in rows if row.name == name)


def roofing(project: Project) -> tables.RoofCovering:
    return next(row for row in project.roofings if row.name == project.inputs.roofing)


def steel(project: Project, name: str) -> tables.Steel:
    return next(row for row in project.steels if row.name == name)


@contextmanager
def locating(project: Project) -> Iterator[None]:
    """Give each refusal raised inside the cell that its input came from, and the project's language."""
    try:
        yield
    except InputError as error:
        located = [replace(one, place=one.place or project._places.get(one.name)) for one in error.problems]
        raise InputError(located, project.inputs.language) from None

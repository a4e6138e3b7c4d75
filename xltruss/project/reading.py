"""From raw values, wherever they were typed, to a Project. Every problem is listed at once."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from xltruss.errors import MOST_PROBLEMS_SHOWN, InputError, Place, Problem, unknown_name
from xltruss.language import Message
from xltruss.project.consistency import inconsistencies
from xltruss.project.fields import AUTO, Spec, required, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.tables import TABLES
from xltruss.project.values import UnreadableError, fold, is_blank, read_value, spellings, split_section, tidy

NAMED_IN_TABLES = {
    "strength_class": "classes",
    "purlin_class": "classes",
    "roofing": "roofings",
    "bolt_steel": "steels",
    "plate_steel": "steels",
}


@dataclass(frozen=True)
class Entry:
    raw: object
    place: Place = None


Row = dict[str, Entry]


@dataclass
class Draft:
    """Raw values on their way to a Project. What is added later replaces what was there."""

    values: dict[str, Entry] = field(default_factory=dict)
    tables: dict[str, list[Row]] = field(default_factory=dict)
    table_places: dict[str, Place] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)  # these warn, and do not refuse

    def add(self, given: Mapping[str, object], place: Place = None) -> "Draft":
        """Add inputs and whole tables, in the shapes that TOML and Python give."""
        known = {name.lower(): name for name in (*specs(Inputs), *TABLES, "format_version")}
        for typed, raw in given.items():
            self.stop_if_hopeless()
            name = known.get(tidy(typed).lower())
            if name is None:
                self.problems.append(Problem(unknown_name(typed, known.values()), "", place))
            elif name in TABLES:
                self.tables[name] = self._rows(name, raw, place)
                self.table_places[name] = place
            else:
                self.values[name] = Entry(raw, place)
        return self

    def stop_if_hopeless(self) -> None:
        """Finding the nearest name is slow, and no more problems than these would be shown."""
        if len(self.problems) > MOST_PROBLEMS_SHOWN:
            raise InputError(self.problems)

    def _rows(self, table: str, given: object, place: Place) -> list[Row]:
        columns = list(specs(TABLES[table].row))
        if isinstance(given, Mapping):
            given = [
                {columns[0]: key, **rest} if isinstance(rest, Mapping) else [key, *_listed(rest)]
                for key, rest in given.items()
            ]
        if not isinstance(given, list | tuple):
            self.problems.append(Problem(Message("error.not_table"), table, place))
            return []
        rows = []
        for number, row in enumerate(given[: TABLES[table].most_rows + 1], 1):
            self.stop_if_hopeless()
            where = f"{place}, {table}[{number}]" if place else f"{table}[{number}]"
            if not isinstance(row, Mapping):
                if len(_listed(row)) > len(columns):
                    self.problems.append(Problem(Message("error.row_too_long", columns=", ".join(columns)), "", where))
                row = dict(zip(columns, _listed(row), strict=False))
            self.problems += [Problem(unknown_name(str(key), columns), "", where) for key in row if key not in columns]
            rows.append({column: Entry(row.get(column), where) for column in columns})
        return rows


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple) else [value]


def read_project(draft: Draft, source: Path | None = None) -> Project:
    """Read every value of the draft. Raise InputError with all that is wrong."""
    problems = list(draft.problems)
    places: dict[str, Place] = dict(draft.table_places) | {name: entry.place for name, entry in draft.values.items()}
    values = _read_entries(draft.values, specs(Inputs), "", problems)
    language = values.get("language", "en")
    if "format_version" in draft.values:
        _require_known_format(draft.values["format_version"], language)

    tables: dict[str, Any] = {}
    broken = set()
    for name in TABLES:
        count = len(problems)
        tables[name] = _read_table(name, draft.tables.get(name, []), places, problems)
        if len(problems) > count or name not in draft.tables:
            broken.add(name)
    for name, table in NAMED_IN_TABLES.items():
        if table not in broken:
            typed = values.get(name, getattr(Inputs, name))
            known = [row.name for row in tables[table]] + ([AUTO] if table == "classes" else [])
            values[name] = match_name(typed, known)
            if values[name] is None:
                problems.append(Problem(unknown_name(typed, known), name, places.get(name)))
    if problems:
        raise InputError(problems, language)

    project = Project(Inputs(**values), **tables, _places=places, _source=source, _notices=tuple(draft.notices))
    if found := list(inconsistencies(project)):
        raise InputError([Problem(message, name, places.get(name)) for name, message in found], language)
    return project


def changed(project: Project, changes: Mapping[str, object], place: Place = None) -> Project:
    """Return the project with some inputs or tables replaced, read like any other."""
    if not changes:
        return project
    draft = Draft(notices=list(project._notices)).add(project.to_dict())
    draft.values = {name: Entry(entry.raw, project._places.get(name)) for name, entry in draft.values.items()}
    return read_project(draft.add(changes, place), project._source)


def match_name(typed: str, known: Iterable[str]) -> str | None:
    """Find `D30` from `d 30`, and `clay_tile` from `telha cerâmica`."""
    folded = fold(typed)
    return next((name for name in known if name == typed or (folded and folded in spellings(name))), None)


def _require_known_format(entry: Entry, language: str) -> None:
    try:
        version = read_value(entry.raw, Spec("integer", low=1, high=1e9))
    except UnreadableError as error:
        raise InputError([Problem(error.message, "format_version", entry.place)], language) from None
    if version > FORMAT_VERSION:
        message = Message("error.newer_format", version=version, known=FORMAT_VERSION)
        raise InputError([Problem(message, "format_version", entry.place)], language)


def _read_entries(entries: Row, declared: dict[str, Spec], prefix: str, problems: list[Problem]) -> dict[str, Any]:
    values = {}
    for name, spec in declared.items():
        if name in entries:
            try:
                values[name] = read_value(entries[name].raw, spec)
            except UnreadableError as error:
                problems.append(Problem(error.message, prefix + name, entries[name].place))
    return values


def _with_section_split(row: Row, table: str, problems: list[Problem]) -> Row:
    """Spread `6x12 cm`, typed as the thickness, over both columns."""
    if "height_mm" not in row or not (sides := split_section(row["thickness_mm"].raw)):
        return row
    place = row["thickness_mm"].place
    split = {"thickness_mm": Entry(sides[0], place), "height_mm": Entry(sides[1], place)}
    if not is_blank(row["height_mm"].raw):
        height = {"height_mm": specs(TABLES[table].row)["height_mm"]}
        if _read_entries(row, height, "", []) != _read_entries(split, height, "", []):
            problems.append(Problem(Message("error.two_heights"), f"{table}.height_mm", row["height_mm"].place))
    return row | split


def _read_table(name: str, rows: list[Row], places: dict[str, Place], problems: list[Problem]) -> tuple[Any, ...]:
    table = TABLES[name]
    if len(rows) > table.most_rows:
        problems.append(Problem(Message("error.too_many_rows", most=table.most_rows), name, places.get(name)))
        return ()
    records: dict[object, Any] = {}
    first_places: dict[object, Place] = {}
    for number, row in enumerate(rows):
        row = _with_section_split(row, name, problems)
        given = {key: entry for key, entry in row.items() if key in required(table.row) or not is_blank(entry.raw)}
        values = _read_entries(given, specs(table.row), f"{name}.", problems)
        if len(values) < len(given):
            continue
        record = table.row(**values)
        place = row[required(table.row)[0]].place
        if name == "point_loads" and not {"fx_kN", "fy_kN"} & set(given):
            problems.append(Problem(Message("error.no_load"), name, place))
        key = tuple(fold(values[c]) or values[c] if c == "name" else values[c] for c in table.key) or number
        if key not in records:
            records[key], first_places[key] = record, place
            places[f"{name}[{values[table.key[0]] if table.key else number + 1}]"] = place
        elif records[key] != record or name in ("nodes", "members"):
            typed = " × ".join(str(values[column]) for column in table.key)
            problems.append(Problem(Message("error.repeated", typed=typed, first=first_places[key]), name, place))
    return tuple(records.values())

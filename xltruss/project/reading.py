"""From raw values, wherever they were typed, to a Project. Every problem is listed at once."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from xltruss.errors import MOST_PROBLEMS_SHOWN, InputError, Place, Problem, unknown_name
from xltruss.language import Message, listing
from xltruss.project.consistency import inconsistencies
from xltruss.project.families import (
    AMBIGUOUS,
    FAMILIES,
    FROM_THE_OLD_MARKET,
    SET_BY_THE_STANDARD,
    Family,
    family_of,
    input_specs,
    shipped_rows,
    table_names,
)
from xltruss.project.fields import AUTO, Spec, required, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.section_cells import disagrees, spread_section
from xltruss.project.tables import TABLES
from xltruss.project.timber_names import species_named, unknown_timber
from xltruss.project.values import (
    UnreadableError,
    fold,
    is_blank,
    is_in_inches,
    is_readable,
    read_value,
    spellings,
    tidy,
)

NAMED_IN_TABLES = {
    "strength_class": "classes",
    "purlin_class": "classes",
    "roofing": "roofings",
    "bolt_steel": "steels",
    "plate_steel": "steels",
    "nail": "nails",
}
_CATALOGUES = {name: family for family in FAMILIES for name in family.catalogues}  # names, in place of its rows
TABLES_WITH_AUTO = ("classes", "nails")  # an input may be `auto` in place of naming one of their rows
_NAMES = {name.lower(): name for name in (*specs(Inputs), *TABLES, "format_version")}


@dataclass(frozen=True)
class Entry:
    raw: object
    place: Place = None


Row = dict[str, Entry]


@dataclass(kw_only=True)
class Draft:
    """Raw values on their way to a Project. What is added later replaces what was there."""

    values: dict[str, Entry] = field(default_factory=dict)
    tables: dict[str, list[Row]] = field(default_factory=dict)
    table_places: dict[str, Place] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)  # these warn, and do not refuse
    deleted: set[str] = field(default_factory=set)  # tables that a workbook once had, and that are taken as empty
    template: str = ""
    to_retype: dict[str, Place] = field(default_factory=dict)  # since the method changed, at that place

    @property
    def family(self) -> Family | None:
        """None if the method cannot be read."""
        return family_named(self.values.get("method", Entry(Inputs.method)).raw)

    def _leave(self, old: Family, new: Family, place: Place) -> None:
        """Drop all that the new family's standards would read otherwise than it was meant."""
        is_named = {
            name: fold(str(self.values.get(name, Entry(getattr(Inputs, name))).raw)) != AUTO for name in AMBIGUOUS
        }
        self.to_retype = dict.fromkeys((*filter(is_named.get, AMBIGUOUS), *new.required), place)
        self.values = {name: one for name, one in self.values.items() if name not in (*old.own_inputs, *self.to_retype)}
        self.tables = {name: rows for name, rows in self.tables.items() if name not in old.own_tables}
        self.tables["choices"] = [row for row in self.tables.get("choices", ()) if not _is_ambiguous_choice(row)]
        for name in ("classes", *new.own_tables):
            # Their prices are in another currency.
            self.tables[name] = self._rows(name, [row | {"price_per_m3": ""} for row in shipped_rows(name, new)], place)

    def _kept_from_old_family(self, retyped: set[str | None]) -> list[str]:
        """What means the same in each family, yet was chosen for the old one's rules or market."""
        kept = [name for name in FROM_THE_OLD_MARKET if name not in self.deleted]
        for name in (name for name in SET_BY_THE_STANDARD if name in self.values):
            raw, spec = self.values[name].raw, specs(Inputs)[name]
            if is_readable(raw, spec) and read_value(raw, spec) != getattr(Inputs, name):
                kept.append(name)
        return [name for name in kept if name not in retyped]

    def add(self, given: Mapping[str, object], place: Place = None) -> "Draft":
        """Add inputs and whole tables, in the shapes that TOML and Python give."""
        method = next((raw for typed, raw in given.items() if tidy(typed).lower() == "method"), None)
        old, new = self.family, family_named(method)
        if self.values and old and new and old is not new:
            self._leave(old, new, place)
            self._add(given, place)
            self.notices.append(Problem(Message(f"notice.now_{new.name}"), name="method", place=place))
            if kept := self._kept_from_old_family(set(map(input_named, given))):
                self.notices.append(
                    Problem(Message("notice.kept", names=listing(kept, 30)), name="method", place=place)
                )
            return self
        return self._add(given, place)

    def _add(self, given: Mapping[str, object], place: Place) -> "Draft":
        spelled: dict[str, str] = {}
        for typed, raw in given.items():
            self.stop_if_hopeless()
            name = input_named(typed)
            if name is None:
                self.problems.append(Problem(unknown_name(typed, _NAMES.values()), place=place))
                continue
            # What was noticed about a value goes with it.
            self.notices = [one for one in self.notices if one.name.partition(".")[0] != name]
            if spelled.setdefault(name, typed) != typed:
                message = Message("notice.given_twice", first=spelled[name], second=typed)
                self.notices.append(Problem(message, name=name, place=place))
            if name in TABLES:
                self.tables[name] = self._rows(name, raw, place)
                self.table_places[name] = place
                self.deleted.discard(name)
            else:
                self.values[name] = Entry(raw, place=place)
        return self

    def format_version(self, language: str = "en") -> int:
        """Refuse a newer format at once: its other problems would only mislead."""
        entry = self.values.get("format_version", Entry(FORMAT_VERSION))
        try:
            version: int = read_value(entry.raw, Spec("integer", low=1, high=1e9))
        except UnreadableError as error:
            raise InputError([Problem(error.message, name="format_version", place=entry.place)], language) from None
        if version > FORMAT_VERSION:
            message = Message("error.newer_format", version=version, known=FORMAT_VERSION)
            raise InputError([Problem(message, name="format_version", place=entry.place)], language)
        return version

    def stop_if_hopeless(self) -> None:
        """Finding the nearest name is slow, and no more problems than these would be shown."""
        if len(self.problems) > MOST_PROBLEMS_SHOWN:
            raise InputError(self.problems)

    def _rows(self, table: str, given: object, place: Place) -> list[Row]:
        columns = list(specs(TABLES[table].row))
        if table == "catalogue" and isinstance(given, str) and (named := match_name(given, _CATALOGUES)):
            given = shipped_rows(named, _CATALOGUES[named])
        if isinstance(given, Mapping):
            given = self._keyed_rows(table, given, place)
        if not isinstance(given, list | tuple):
            self.problems.append(Problem(Message("error.not_table"), name=table, place=place))
            return []
        rows = []
        for number, row in enumerate(given[: TABLES[table].most_rows + 1], 1):
            self.stop_if_hopeless()
            where = f"{place}, {table}[{number}]" if place else f"{table}[{number}]"
            if not isinstance(row, Mapping):
                if len(_listed(row)) > len(columns):
                    self.problems.append(
                        Problem(Message("error.row_too_long", columns=", ".join(columns)), place=where)
                    )
                row = dict(zip(columns, _listed(row), strict=False))
            for key in (str(key) for key in row if key not in columns):
                message = _inside_table(key, table) if _is_top_level(key) else unknown_name(key, columns)
                self.problems.append(Problem(message, place=where))
            rows.append({column: Entry(row.get(column), place=where) for column in columns})
        return rows

    def _keyed_rows(self, table: str, given: Mapping[object, object], place: Place) -> list[object]:
        """In TOML, a line at the end of the file falls inside the last [table]. It is told by making no row."""
        first_column = next(iter(specs(TABLES[table].row)))
        rows: list[object] = []
        for key, rest in given.items():
            row = {first_column: key, **rest} if isinstance(rest, Mapping) else [key, *_listed(rest)]
            if _is_top_level(str(key)) and (not _is_row(table, row) or self._is_stray_spacing(key, rest)):
                self.problems.append(Problem(_inside_table(str(key), table), name=str(key), place=place))
            else:
                rows.append(row)
        return rows

    def _is_stray_spacing(self, key: object, value: object) -> bool:
        """A number makes a row of the choices too, but only an open spacing can have been chosen."""
        is_open = str(self.values.get("spacing_m", Entry(None)).raw).strip().lower() == AUTO
        return key == "spacing_m" and not isinstance(value, str) and not is_open


def input_named(typed: str) -> str | None:
    """Or the table."""
    return _NAMES.get(tidy(typed).lower())


def _is_ambiguous_choice(row: Row) -> bool:
    raw, spec = row["name"].raw, specs(TABLES["choices"].row)["name"]
    return is_readable(raw, spec) and read_value(raw, spec) in AMBIGUOUS


def family_named(method: object) -> Family | None:
    try:
        return family_of(read_value(method, specs(Inputs)["method"]))
    except UnreadableError:
        return None


def _out_of_family(draft: Draft, family: Family) -> Iterator[Problem]:
    """What was typed for other standards is never used, and never passed over in silence."""
    foreign = [name for name in draft.values if name in specs(Inputs) and name not in input_specs(family)]
    foreign += [name for name, rows in draft.tables.items() if rows and name not in table_names(family)]
    if len(foreign) == 1:
        place = draft.values[foreign[0]].place if foreign[0] in draft.values else draft.table_places.get(foreign[0])
        yield Problem(Message(f"error.not_of_{family.name}", names=foreign[0]), name=foreign[0], place=place)
    elif foreign:
        place = draft.values.get("method", Entry(None)).place
        yield Problem(Message(f"error.not_of_{family.name}", names=listing(foreign, 6)), name="method", place=place)
    for name, place in draft.to_retype.items():
        if name not in draft.values:
            yield Problem(Message(f"error.retype_{name}"), name=name, place=place)


def _is_top_level(key: str) -> bool:
    return tidy(key).lower() in (*_NAMES, "template")


def _inside_table(key: str, table: str) -> Message:
    return Message("error.inside_table", typed=key, table=f"[{table}]")


def _is_row(table: str, row: object) -> bool:
    trial = Draft().add({table: [row]})
    _read_table(table, trial.tables[table], {}, trial.problems)
    return not trial.problems


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple) else [value]


def read_project(draft: Draft, source: Path | None = None) -> Project:
    """Read every value of the draft. Raise InputError with all that is wrong."""
    problems = list(draft.problems)
    places: dict[str, Place] = dict(draft.table_places) | {name: entry.place for name, entry in draft.values.items()}
    family = draft.family
    values = _read_entries(draft.values, input_specs(family) if family else specs(Inputs), "", problems)
    language = values.get("language", "en")
    version = draft.format_version(language)
    if family and (misplaced := list(_out_of_family(draft, family))):
        raise InputError([*draft.problems, *misplaced], language)  # its other problems would only mislead
    own_tables = table_names(family) if family else TABLES
    later = {name: shipped_rows(name) for name in own_tables if TABLES[name].since > version}
    given = Draft().add(later).tables | draft.tables

    if version < FORMAT_VERSION and "roofings" in given:
        given["roofings"] = list(map(_with_shipped_gauge, given["roofings"]))
    tables: dict[str, Any] = {}
    broken = set()
    for name in TABLES:
        count = len(problems)
        tables[name] = _read_table(name, given.get(name, []), places, problems)
        if len(problems) > count:
            broken.add(name)
    for name, table in NAMED_IN_TABLES.items():
        if table not in broken and tables[table]:
            typed = values.get(name, getattr(Inputs, name))
            known = [row.name for row in tables[table]] + ([AUTO] if table in TABLES_WITH_AUTO else [])
            species = tables["species"] if table == "classes" else ()
            values[name] = match_name(typed, known) or species_named(typed, species)
            if values[name] is None:
                fault = unknown_timber(typed, known, species) if table == "classes" else unknown_name(typed, known)
                problems.append(Problem(fault, name=name, place=places.get(name)))
    if problems:
        raise InputError(problems, language)

    notices = (*draft.notices, *_sizes_in_inches(draft))
    project = Project(
        inputs=Inputs(**values),
        **tables,
        _places=places,
        _source=source,
        _notices=notices,
        _deleted=frozenset(draft.deleted),
        _template=draft.template,
    )
    if found := list(inconsistencies(project)):
        raise InputError([Problem(message, name=name, place=places.get(name)) for name, message in found], language)
    return project


def _with_shipped_gauge(row: Row) -> Row:
    """Format 1 had no gauge, without which its tile would be taken for a sheet."""
    gauges = {one["name"]: one["batten_gauge_mm"] for one in shipped_rows("roofings")}
    typed, name = row.get("batten_gauge_mm", Entry(None)), match_name(str(row["name"].raw), gauges)
    return row | {"batten_gauge_mm": Entry(gauges[name], row["name"].place)} if name and is_blank(typed.raw) else row


def draft_of(project: Project) -> Draft:
    draft = Draft(template=project._template).add(project.to_dict())
    draft.values = {name: Entry(entry.raw, place=project._places.get(name)) for name, entry in draft.values.items()}
    draft.notices = list(project._notices)
    return draft


def changed(project: Project, changes: Mapping[str, object], place: Place = None) -> Project:
    """Return the project with some inputs or tables replaced, read like any other."""
    return read_project(draft_of(project).add(changes, place), project._source) if changes else project


def match_name(typed: str, known: Iterable[str]) -> str | None:
    """Find `D30` from `d 30`, and `clay_tile` from `telha cerâmica`."""
    folded = fold(typed)
    return next((name for name in known if name == typed or (folded and folded in spellings(name))), None)


def _sizes_in_inches(draft: Draft) -> Iterator[Problem]:
    """Timber is sold by a nominal size in inches, which can be a quarter more than it measures."""
    purlin = ("purlin_thickness_mm", "purlin_height_mm")
    sides: dict[str, list[Entry]] = {name: [entry] for name, entry in draft.values.items() if name in purlin}
    for table in ("catalogue", "sections"):
        sides[table] = [row[side] for row in draft.tables.get(table, ()) for side in ("thickness_mm", "height_mm")]
    for name, entries in sides.items():
        if first := next((entry for entry in entries if is_in_inches(entry.raw)), None):
            yield Problem(Message("notice.inches"), name=name, place=first.place)


def _read_entries(entries: Row, declared: dict[str, Spec], prefix: str, problems: list[Problem]) -> dict[str, Any]:
    values = {}
    for name, spec in declared.items():
        if name in entries:
            try:
                values[name] = read_value(entries[name].raw, spec)
            except UnreadableError as error:
                problems.append(Problem(error.message, name=prefix + name, place=entries[name].place))
    return values


def _with_section_spread(row: Row, table: str, problems: list[Problem]) -> Row | None:
    """Return None if the thickness holds a section that cannot be read."""
    if "height_mm" not in row:
        return row
    place = row["thickness_mm"].place
    try:
        spread = spread_section({column: entry.raw for column, entry in row.items()})
    except UnreadableError as error:
        problems.append(Problem(error.message, name=f"{table}.thickness_mm", place=place))
        return None
    for column, raw in spread.items():
        if disagrees(column, row[column].raw, raw):
            message = Message("error.two_leaf_counts" if column == "leaves" else "error.two_heights")
            problems.append(Problem(message, name=f"{table}.{column}", place=row[column].place))
    return row | {column: Entry(raw, place=place) for column, raw in spread.items()}


def _read_table(name: str, rows: list[Row], places: dict[str, Place], problems: list[Problem]) -> tuple[Any, ...]:
    table = TABLES[name]
    if len(rows) > table.most_rows:
        problems.append(
            Problem(Message("error.too_many_rows", most=table.most_rows), name=name, place=places.get(name))
        )
        return ()
    records: dict[object, Any] = {}
    first_places: dict[object, Place] = {}
    for number, cells in enumerate(rows):
        if (row := _with_section_spread(cells, name, problems)) is None:
            continue
        given = {key: entry for key, entry in row.items() if key in required(table.row) or not is_blank(entry.raw)}
        values = _read_entries(given, specs(table.row), f"{name}.", problems)
        if len(values) < len(given):
            continue
        record = table.row(**values)
        place = row[required(table.row)[0]].place
        if name == "point_loads" and not {"fx_kN", "fy_kN"} & set(given):
            problems.append(Problem(Message("error.no_load"), name=name, place=place))
        key = tuple(fold(values[c]) or values[c] if c == "name" else values[c] for c in table.key) or number
        if key not in records:
            records[key], first_places[key] = record, place
            places[f"{name}[{values[table.key[0]] if table.key else number + 1}]"] = place
        elif records[key] != record or name in ("nodes", "members"):
            typed = " × ".join(str(values[column]) for column in table.key)
            problems.append(
                Problem(Message("error.repeated", typed=typed, first=first_places[key]), name=name, place=place)
            )
    return tuple(records.values())

"""Raw values on their way to a Project, laid one over another: a template, a file, and then overrides."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from xltruss.errors import MOST_PROBLEMS_SHOWN, InputError, Place, Problem, unknown_name
from xltruss.language import Message, listing
from xltruss.project.entries import Entry, Row, read_table
from xltruss.project.families import (
    AMBIGUOUS,
    FAMILIES,
    FROM_THE_OLD_MARKET,
    SET_BY_THE_STANDARD,
    Family,
    family_of,
    shipped_rows,
)
from xltruss.project.fields import AUTO, Spec, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION
from xltruss.project.tables import TABLES
from xltruss.project.values import (
    UnreadableError,
    fold,
    is_readable,
    read_value,
    spellings,
    tidy,
)

_CATALOGUES = {name: family for family in FAMILIES for name in family.catalogues}  # names, in place of its rows
_NAMES = {name.lower(): name for name in (*specs(Inputs), *TABLES, "format_version")}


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


def _is_top_level(key: str) -> bool:
    return tidy(key).lower() in (*_NAMES, "template")


def _inside_table(key: str, table: str) -> Message:
    return Message("error.inside_table", typed=key, table=f"[{table}]")


def _is_row(table: str, row: object) -> bool:
    trial = Draft().add({table: [row]})
    read_table(table, trial.tables[table], {}, trial.problems)
    return not trial.problems


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, list | tuple) else [value]


def match_name(typed: str, known: Iterable[str]) -> str | None:
    """Find `D30` from `d 30`, and `clay_tile` from `telha cerâmica`."""
    folded = fold(typed)
    return next((name for name in known if name == typed or (folded and folded in spellings(name))), None)

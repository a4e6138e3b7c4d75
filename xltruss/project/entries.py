"""Raw values with their places, and the reading of one set of them, or of one table."""

from dataclasses import dataclass
from typing import Any

from xltruss.errors import Place, Problem
from xltruss.language import Message
from xltruss.project.fields import Spec, required, specs
from xltruss.project.section_cells import disagrees, spread_section
from xltruss.project.tables import TABLES
from xltruss.project.values import (
    UnreadableError,
    fold,
    is_blank,
    read_value,
)


@dataclass(frozen=True)
class Entry:
    raw: object
    place: Place = None


Row = dict[str, Entry]


def read_entries(entries: Row, declared: dict[str, Spec], prefix: str, problems: list[Problem]) -> dict[str, Any]:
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


def read_table(name: str, rows: list[Row], places: dict[str, Place], problems: list[Problem]) -> tuple[Any, ...]:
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
        values = read_entries(given, specs(table.row), f"{name}.", problems)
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

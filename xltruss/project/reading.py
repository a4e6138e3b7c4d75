"""From a draft to a Project. Every problem is listed at once."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from xltruss.errors import InputError, Place, Problem, unknown_name
from xltruss.language import Message, listing
from xltruss.project.consistency import inconsistencies
from xltruss.project.draft import Draft, match_name
from xltruss.project.entries import Entry, Row, read_entries, read_table
from xltruss.project.families import (
    COUNTERPARTS,
    Family,
    input_specs,
    shipped_rows,
    table_names,
)
from xltruss.project.fields import AUTO, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.tables import TABLES
from xltruss.project.timber_names import species_named, unknown_timber
from xltruss.project.values import (
    is_blank,
    is_in_inches,
)

NAMED_IN_TABLES = {
    "strength_class": "classes",
    "purlin_class": "classes",
    "roofing": "roofings",
    "bolt_steel": "steels",
    "plate_steel": "steels",
    "nail": "nails",
}
TABLES_WITH_AUTO = ("classes", "nails")  # an input may be `auto` in place of naming one of their rows


def _out_of_family(draft: Draft, family: Family) -> Iterator[Problem]:
    """What was typed for other standards is never used, and never passed over in silence."""
    foreign = [name for name in draft.values if name in specs(Inputs) and name not in input_specs(family)]
    foreign += [name for name, rows in draft.tables.items() if rows and name not in table_names(family)]
    if len(foreign) == 1:
        place = draft.values[foreign[0]].place if foreign[0] in draft.values else draft.table_places.get(foreign[0])
        message = Message(f"error.not_of_{family.name}", names=foreign[0])
        for (own,) in (pair - {foreign[0]} for pair in COUNTERPARTS if foreign[0] in pair):
            message = Message("error.has_counterpart", own=own)
        yield Problem(message, name=foreign[0], place=place)
    elif foreign:
        place = draft.values.get("method", Entry(None)).place
        yield Problem(Message(f"error.not_of_{family.name}", names=listing(foreign, 6)), name="method", place=place)
    for name, place in draft.to_retype.items():
        if name not in draft.values:
            yield Problem(Message(f"error.retype_{name}"), name=name, place=place)


def read_project(draft: Draft, source: Path | None = None) -> Project:
    """Read every value of the draft. Raise InputError with all that is wrong."""
    problems = list(draft.problems)
    places: dict[str, Place] = dict(draft.table_places) | {name: entry.place for name, entry in draft.values.items()}
    family = draft.family
    values = read_entries(draft.values, input_specs(family) if family else specs(Inputs), "", problems)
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
        tables[name] = read_table(name, given.get(name, []), places, problems)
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


def _sizes_in_inches(draft: Draft) -> Iterator[Problem]:
    """Timber is sold by a nominal size in inches, which can be a quarter more than it measures."""
    purlin = ("purlin_thickness_mm", "purlin_height_mm")
    sides: dict[str, list[Entry]] = {name: [entry] for name, entry in draft.values.items() if name in purlin}
    for table in ("catalogue", "sections"):
        sides[table] = [row[side] for row in draft.tables.get(table, ()) for side in ("thickness_mm", "height_mm")]
    for name, entries in sides.items():
        if first := next((entry for entry in entries if is_in_inches(entry.raw)), None):
            yield Problem(Message("notice.inches"), name=name, place=first.place)

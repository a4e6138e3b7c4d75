"""The text in the `truss` cell: a whole project, so that a function needs nothing but its arguments."""

import base64
import json
import zlib
from functools import lru_cache
from typing import Any

from xltruss.errors import Cell, Problem, refusal
from xltruss.language import Message
from xltruss.project.draft import Draft, match_name
from xltruss.project.families import FAMILIES, table_names
from xltruss.project.project import FORMAT_VERSION, Project, notices_of
from xltruss.project.reading import read_project
from xltruss.project.tables import TABLES
from xltruss.project.toml_file import DEFAULT_TEMPLATE, TEMPLATES, template_draft
from xltruss.sheets.cells import Grid, SheetLayout
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.inputs.reader import read_inputs

PREFIX = "xltruss:"
STANDARD = "standard"  # stands for the shipped tables and default inputs
MOST_CELL_CHARACTERS = 32767
MOST_UNPACKED_BYTES = 3_000_000
_NOTICES = "notices"
_IN_EVERY_FORMAT = {name for name, table in TABLES.items() if table.since == 1}.intersection(
    *map(table_names, FAMILIES)
)


def encode(project: Project) -> str:
    """The shipped tables go in too, so that a saved cell means the same after an upgrade."""
    given: dict[str, Any] = project.to_dict() | {"project_name": "", "author": "", "format_version": FORMAT_VERSION}
    given |= {name: [list(row.values()) for row in given[name]] for name in TABLES if name in given}
    if notices := notices_of(project):
        given[_NOTICES] = [notice.text(project.inputs.language) for notice in notices]
    packed = zlib.compress(json.dumps(given, separators=(",", ":")).encode(), 9)
    text = PREFIX + base64.b64encode(packed).decode()
    if len(text) > MOST_CELL_CHARACTERS:
        raise refusal("model_too_large", "truss")
    return text


@lru_cache(maxsize=32)
def decode(text: str) -> Project:
    if name := match_name(text[:40], (*TEMPLATES, STANDARD)):
        return read_project(template_draft(DEFAULT_TEMPLATE if name == STANDARD else name))
    unpacker, given = zlib.decompressobj(), None
    try:
        if text.startswith(PREFIX) and len(text) <= MOST_CELL_CHARACTERS:
            packed = base64.b64decode(text.removeprefix(PREFIX), validate=True)
            given = json.loads(unpacker.decompress(packed, MOST_UNPACKED_BYTES))
    except (ValueError, zlib.error, RecursionError):
        pass
    if not isinstance(given, dict) or not unpacker.eof or not given.keys() >= _IN_EVERY_FORMAT:
        raise refusal("not_model", "truss")
    texts = given.pop(_NOTICES) if isinstance(given.get(_NOTICES), list) else []
    notices = [Problem(Message("macro.as_worded", text=str(text))) for text in texts]
    return read_project(Draft(notices=notices).add(given))


def truss_model(*areas: Area) -> str:
    grids: dict[str, Grid] = {}
    layouts: dict[str, SheetLayout] = {}
    for number, area in enumerate(areas, 1):
        corner = area.corner
        sheet, top, left = (corner.sheet, corner.row, corner.column) if corner else (f"#{number}", 0, 0)
        # Rows that run to the very end of a range may run past it, unseen.
        if corner and (last := [at for at in area.cells if at[0] == area.height - 1]):
            raise refusal("area_full", "", area.place(*min(last)))
        grids.setdefault(sheet, {}).update({(top + r, left + c): raw for (r, c), raw in area.cells.items()})
        known = layouts.get(sheet, SheetLayout())
        layouts[sheet] = SheetLayout(
            merged=tuple(dict.fromkeys((*known.merged, *area.layout.merged))),
            hidden_rows=known.hidden_rows | area.layout.hidden_rows,
        )
    found = read_inputs(grids, layouts.__getitem__)
    project = read_project(found.draft)
    used = {table.sheet for table in found.tables.values()}
    for sheet, grid in grids.items():
        if grid and sheet not in used:
            raise refusal("area_unused", "", Cell.at(sheet, min(grid)))
    return encode(project)

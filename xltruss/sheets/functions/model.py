"""The text in the `truss` cell: a whole project, so that a function needs nothing but its arguments."""

import base64
import json
import zlib
from functools import lru_cache
from typing import Any

from xltruss.errors import refusal
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.reading import Draft, match_name, read_project
from xltruss.project.tables import TABLES
from xltruss.project.toml_file import DEFAULT_TEMPLATE, TEMPLATES, template_draft
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.host import Grid
from xltruss.sheets.reader import read_inputs

PREFIX = "xltruss:"
STANDARD = "standard"  # stands for the shipped tables and default inputs
MOST_CELL_CHARACTERS = 32767
MOST_UNPACKED_BYTES = 3_000_000


def encode(project: Project) -> str:
    """The shipped tables go in too, so that a saved cell means the same after an upgrade."""
    given: dict[str, Any] = project.to_dict() | {"project_name": "", "author": "", "format_version": FORMAT_VERSION}
    given |= {name: [list(row.values()) for row in given[name]] for name in TABLES}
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
    if not isinstance(given, dict) or not unpacker.eof or not given.keys() >= TABLES.keys():
        raise refusal("not_model", "truss")
    return read_project(Draft().add(given))


def truss_model(*areas: Area) -> str:
    grids: dict[str, Grid] = {}
    for number, area in enumerate(areas, 1):
        corner = area.corner
        sheet, top, left = (corner.sheet, corner.row, corner.column) if corner else (f"#{number}", 0, 0)
        # Rows that run to the very end of a range may run past it, unseen.
        if corner and (last := [at for at in area.cells if at[0] == area.height - 1]):
            raise refusal("area_full", "", area.place(*min(last)))
        grids.setdefault(sheet, {}).update({(top + r, left + c): raw for (r, c), raw in area.cells.items()})
    return encode(read_project(read_inputs(grids).draft))

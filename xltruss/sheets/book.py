"""A workbook as a project, and as a place for results. The same code serves a file, Excel and Calc."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from xltruss.errors import Cell, InputError, refusal
from xltruss.language import LANGUAGES, reworded, table, tr
from xltruss.project.draft import Draft, match_name
from xltruss.project.entries import Entry
from xltruss.project.families import Family, family_of, input_specs, table_names, typed_inputs
from xltruss.project.fields import Spec, as_typed, specs
from xltruss.project.inputs import Inputs
from xltruss.project.presentation import family_text, input_help
from xltruss.project.project import Project, place_of
from xltruss.project.reading import read_project
from xltruss.project.section_cells import thickness_cell
from xltruss.project.tables import TABLES
from xltruss.project.toml_file import template_draft
from xltruss.project.values import is_readable, read_value
from xltruss.result.records import Result
from xltruss.result.study import Study
from xltruss.sheets import kept_options, state
from xltruss.sheets.cells import Changes, Expected, Position, Written
from xltruss.sheets.hosts.host import Host, ShowsLayout
from xltruss.sheets.inputs.reader import FoundInputs, read_inputs
from xltruss.sheets.pages import chart_points
from xltruss.sheets.pages.page import WARNING, Page, replace_page
from xltruss.sheets.pages.points import FORMAT_1_RUN_COLUMNS, RUN_COLUMNS, Points
from xltruss.sheets.pages.results import result_pages
from xltruss.sheets.pages.sketch import sketch_cells
from xltruss.sheets.pages.study import study_pages
from xltruss.sheets.plan import (
    CHARTS_KEY,
    SINGLE_TABLES,
    STATE_KEY,
    cell_value,
    column_heading,
    in_words,
    result_sheets,
)

_MOST_ROWS_SKIPPED = 10  # a new row must fall among the spare rows that the out-of-date flag watches
_FIXED_LABELS = ("input.", "help.", "heading", "table.", "table_help.", "sheet.")


@cache
def _translations(family: Family, language: str) -> dict[str, str]:
    """Map each fixed label of the other language to this one's."""
    to = LANGUAGES.index(language)
    keys = [key for key in table() if key.startswith(_FIXED_LABELS) and ":" not in key]
    pairs = [table()[reworded(key, family.name)] for key in keys]
    columns = [(name, column, family) for name, own in TABLES.items() for column in specs(own.row)]
    pairs += [(column_heading(*column, LANGUAGES[0]), column_heading(*column, LANGUAGES[1])) for column in columns]
    national = [(name, family) for name in family.national]
    pairs += [(input_help(*one, LANGUAGES[0]), input_help(*one, LANGUAGES[1])) for one in national]
    return {texts[1 - to]: texts[to] for texts in reversed(pairs) if texts[0] != texts[1]}


def _says(raw: object, spec: Spec, value: object) -> bool:
    """A name may be typed as its words."""
    if not is_readable(raw, spec):
        return False
    read = read_value(raw, spec)
    return bool(read == value or (spec.kind == "name" and match_name(read, [str(value)])))


def _with_leaves_in_thickness(
    group: Written, thickness: Written, height: Written, leaves: Written = 1
) -> list[Written]:
    """A workbook of format 1 has no column for them."""
    assert isinstance(thickness, int | float) and isinstance(leaves, int | float)
    return [group, thickness_cell(thickness, leaves), height]


def require_family(project: Project, family: Family) -> None:
    """A workbook has no cells for the inputs of another family of standards."""
    if family_of(project.inputs.method) is not family:
        raise refusal(f"workbook_of_{family.name}", "method", place_of(project, "method"))


class Book:
    """Changes are gathered first and written last, so that a refusal leaves the workbook as it was."""

    def __init__(self, host: Host) -> None:
        self.host = host
        self.grids = {sheet: dict(grid) for sheet, grid in host.read().items()}
        self.found = self._read()
        self._pending: dict[str, dict[Position, Written | Expected]] = {}

    def _read(self) -> FoundInputs:
        found = read_inputs(self.grids, self.host.layout if isinstance(self.host, ShowsLayout) else None, is_whole=True)
        if marker := found.markers.get(STATE_KEY):
            found.draft.template = str(self.grids[marker.sheet].get(state.TEMPLATE, ""))
        return found

    @property
    def _state(self) -> state.State:
        marker = self.found.markers.get(STATE_KEY)
        return state.State(self.grids[marker.sheet] if marker else {})

    def project(self) -> Project:
        return read_project(self.found.draft)

    @property
    def has_current_study(self) -> bool:
        return self._state.states(self.found, self.grids)["study"] == state.CURRENT

    def store(self, project: Project) -> None:
        """Type in whatever the project has that the cells do not, such as values from `--set`."""
        draft, typed, language = self.found.draft, typed_inputs(project.inputs), project.inputs.language
        defaults, family = as_typed(Inputs()), self.found.family
        require_family(project, family)
        for name, spec in input_specs(family).items():
            entry = draft.values.get(name, Entry(defaults[name]))
            if not _says(entry.raw, spec, getattr(project.inputs, name)):
                cell = entry.place if isinstance(entry.place, Cell) else self._add_input_row(name, language)
                self._change(
                    cell.sheet,
                    {(cell.row, cell.column): cell_value(in_words(name, typed[name], language), spec, language)},
                )
        version = {name: entry for name, entry in draft.values.items() if name == "format_version"}
        try:
            before = read_project(
                Draft(values={name: Entry(value) for name, value in typed.items()} | version, tables=draft.tables)
            )
        except InputError:
            before = None
        for name in table_names(family):
            rows = getattr(project, name)
            if name not in self.found.tables:
                assumed = () if name in draft.deleted else getattr(read_project(template_draft(family.template)), name)
                if rows != assumed:
                    raise refusal("no_place", name)
            elif before is None or getattr(before, name) != rows:
                self._fill_table(name, [list(as_typed(row).values()) for row in rows])

    def _add_input_row(self, name: str, language: str) -> Cell:
        """Give an input of a later format a row under the others, and return the cell for its value."""
        found = next(self.found.tables[name] for name in SINGLE_TABLES if name in self.found.tables)
        columns = found.columns | found.label_columns
        grid = self.grids[found.sheet]
        spare = range(max(found.rows) + 1, max(found.rows) + _MOST_ROWS_SKIPPED)
        row = next((row for row in spare if not any((row, column) in grid for column in columns.values())), None)
        if row is None:
            raise refusal("no_place", name)
        cells = {"name": name, "unit": specs(Inputs)[name].unit or None}
        cells |= {key: family_text(f"{key}.{name}", self.found.family, language) for key in found.label_columns}
        self._change(found.sheet, {(row, columns[key]): text for key, text in cells.items()})
        found.rows.append(row)
        return Cell(found.sheet, row=row, column=found.columns["value"])

    def write_result(self, result: Result, fill_sections: bool) -> None:
        """`fill_sections` hands a design that passes to Check and to the cell functions."""
        is_format_1 = self.found.is_format_1
        if fill_sections and result.passes:
            self._fill_tables(kept_options.tables_of(result.design.sections, result.choices))
        points = {"design": chart_points.design_points(result, is_format_1)}
        # A check leaves the options of the last search, so that another can still be adopted.
        if fill_sections or result.search:
            points["options"] = {} if is_format_1 else chart_points.option_points(result)
            if marker := self.found.markers.get(STATE_KEY):
                self._change(marker.sheet, kept_options.keeping(result.options))
        self._write(result_pages(result, is_format_1, tuple(points)), points, result.inputs)

    def write_study(self, study: Study) -> None:
        is_format_1 = self.found.is_format_1
        points = {"study": chart_points.study_points(study, is_format_1)}
        self._write(study_pages(study, is_format_1), points, study.best.inputs)

    def adopt(self, number: int) -> None:
        """Fill the Sections and Choices tables from an option of the last search, counted from 1."""
        language, kept = self.project().inputs.language, self._state
        options = kept_options.kept(kept.grid)
        try:
            if not options:
                raise refusal("no_options")
            if kept.states(self.found, self.grids)["options"] != state.CURRENT:
                raise refusal("options_outdated")
            if not 1 <= number <= len(options):
                raise refusal("no_such_option", number=number, count=len(options))
            if missing := [name for name in options[number - 1] if name not in self.found.tables]:
                raise refusal("no_place", missing[0])
            self._fill_tables(options[number - 1])
        except InputError as error:
            raise InputError(error.problems, language) from None
        self._record((), language)
        self._send()
        self.found = self._read()

    def _fill_tables(self, tables: kept_options.Tables) -> None:
        for name, rows in tables.items():
            self._fill_table(name, rows)

    def _change(self, sheet: str, changes: Changes) -> None:
        self._pending.setdefault(sheet, {}).update(changes)
        for position, value in changes.items():
            if value is None or value == "":
                self.grids[sheet].pop(position, None)
            else:
                self.grids[sheet][position] = value.value if isinstance(value, Expected) else value

    def _fill_table(self, name: str, rows: Sequence[Sequence[Written]]) -> None:
        found = self.found.tables.get(name)
        if found is None:
            return  # the result's warnings say that it is missing
        declared = specs(TABLES[name].row)
        if name == "sections" and "leaves" not in found.columns:
            rows = [_with_leaves_in_thickness(*row) for row in rows]
        changes: dict[Position, Written] = {
            (row, column): None for row in found.rows for column in found.columns.values()
        }
        start = found.key_row + 1
        free = [row for row in range(start, start + len(rows) + len(found.note_rows)) if row not in found.note_rows]
        if rows and free[len(rows) - 1] >= found.end_row:
            place = Cell(found.sheet, row=found.key_row, column=min(found.columns.values()))
            raise refusal("no_room", name, place, count=free[len(rows) - 1] - int(found.end_row) + 1)
        for row, values in zip(free, rows, strict=False):
            for (column, spec), value in zip(declared.items(), values, strict=False):
                if column in found.columns:
                    changes[row, found.columns[column]] = value
                elif value is not None and read_value(value, spec) != getattr(TABLES[name].row, column):
                    raise refusal("no_place", f"{name}.{column}")
        found.rows = free[: len(rows)]
        self._change(found.sheet, changes)

    def _write(self, pages: list[Page], points: Mapping[str, Points], inputs: Mapping[str, Any]) -> None:
        """`points` are by the kind of run."""
        self._place_pages(pages, inputs["language"])
        if marker := self.found.markers.get(CHARTS_KEY):
            columns = FORMAT_1_RUN_COLUMNS if self.found.is_format_1 else RUN_COLUMNS
            for kind, own in points.items():
                old = [at for at in self.grids[marker.sheet] if at[0] > 0 and at[1] in columns.get(kind, ())]
                self._change(marker.sheet, dict.fromkeys(old) | own)
            if not self.found.is_format_1:
                self._change(marker.sheet, {at: Expected(cell.value) for at, cell in sketch_cells(inputs).items()})
        self._record(tuple(points), inputs["language"])
        self._send()

    def _send(self) -> None:
        """The state sheet goes last, so the flag turns only once all else is written."""
        marker = self.found.markers.get(STATE_KEY)
        for sheet in sorted(self._pending, key=lambda sheet: marker is not None and sheet == marker.sheet):
            self.host.write(sheet, self._pending[sheet])
        self._pending = {}

    def _place_pages(self, pages: list[Page], language: str) -> None:
        markers = self.found.markers
        main = next((page for page in pages if page.key == "summary"), pages[0])  # it has the warnings
        if f"results.{main.key}" not in markers:
            raise InputError(refusal("no_result_sheet", key=f"results.{main.key}").problems, language)
        if missing := [tr(f"sheet.{page.key}", language) for page in pages if f"results.{page.key}" not in markers]:
            main.add("")
            main.text([main.say("sheets_missing", names=", ".join(missing))], WARNING)
        problems = []
        for page in pages:
            if marker := markers.get(f"results.{page.key}"):
                changes, in_the_way = replace_page(page, marker, self.grids[marker.sheet])
                problems += in_the_way
                self._change(marker.sheet, changes)
        if problems:
            raise InputError(problems, language)

    def _record(self, kinds: tuple[str, ...], language: str) -> None:
        """Number these kinds of run, copy the inputs that they rest on, and set every flag."""
        marker, unknown, kept = self.found.markers.get(STATE_KEY), tr("result.flag_unknown", language), self._state
        states = kept.states(self.found, self.grids) | dict.fromkeys(kinds, state.CURRENT)
        runs = {kind: kept.next_run(kind) for kind in kinds}
        shown = {cell.sheet: state.OUTDATED for cell in self.found.copies}
        for key, plan in result_sheets(self.found.is_format_1).items():
            if page := self.found.markers.get(f"results.{key}"):
                shown[page.sheet] = states[plan.run]
                if plan.run in runs and page.row:
                    self._change(page.sheet, {(page.row - 1, page.column): runs[plan.run][1]})
        for name, positions in self._label_cells().items():
            grid = self.grids[name]
            flag = Expected(
                state.flag_text(shown.get(name, states["design"]), language) if marker else unknown, otherwise=unknown
            )
            self._change(name, {at: flag for at in positions if grid[at] in state.flag_texts()})
            if kept.language != language:
                labels = _translations(self.found.family, language)
                self._change(name, {at: labels[str(grid[at])] for at in positions if grid[at] in labels})
        if marker:
            self._change(marker.sheet, kept.changes(states, self.found, self.grids, language) | dict(runs.values()))

    def _label_cells(self) -> dict[str, list[Position]]:
        """The cells above each table and page, and those beside the single inputs."""
        found = self.found
        pages = [cell for key, cell in found.markers.items() if key.startswith("results.")] + found.copies
        labels = {}
        for sheet in dict.fromkeys((*(one.sheet for one in found.tables.values()), *(cell.sheet for cell in pages))):
            tables = [one for one in found.tables.values() if one.sheet == sheet]
            top = min([*(one.key_row for one in tables), *(cell.row for cell in pages if cell.sheet == sheet)])
            rows = {row for one in tables for row in range(one.top_row, one.key_row)}
            columns = {column for one in tables for column in one.label_columns.values()}
            labels[sheet] = [at for at in self.grids[sheet] if at[0] < top or at[0] in rows or at[1] in columns]
        return labels

"""A new workbook that holds a project."""

from collections.abc import Callable

from xltruss.design.scheme import searched_classes
from xltruss.language import tr
from xltruss.project.families import family_of
from xltruss.project.fields import as_typed
from xltruss.project.project import Project
from xltruss.project.reading import read_project
from xltruss.project.toml_file import template_draft, template_for
from xltruss.sheets import state
from xltruss.sheets.layout.name_lists import add_name_lists
from xltruss.sheets.layout.new_workbook import NAVY, NewWorkbook
from xltruss.sheets.layout.result_sheets import lay_out_first_sheet, lay_out_result_sheet, place_charts
from xltruss.sheets.layout.single_inputs import lay_out_everyday_inputs, lay_out_further_inputs
from xltruss.sheets.layout.table_sheets import lay_out_side_by_side, lay_out_stacked
from xltruss.sheets.pages.chart_points import LEAST_CLASSES
from xltruss.sheets.pages.sketch import sketch_cells
from xltruss.sheets.plan import CHARTS_KEY, INPUT_SHEETS, RESULT_SHEETS

_INPUT_TAB, _RESULT_TAB = "#E0B400", NAVY
_TAB_BAR = 85  # per cent of the window's width


def _add_hidden_sheets(workbook: NewWorkbook, project: Project, template: str) -> None:
    for key in ("charts", "state"):
        workbook.sheets[key] = workbook.book.add_worksheet(f"xltruss_{key}")
        workbook.sheets[key].hide()
    points = workbook.sheets["charts"]
    points.write_string(0, 0, CHARTS_KEY)
    for at, cell in sketch_cells(as_typed(project.inputs)).items():
        points.write_formula(*at, "=" + cell.formula(points.name), None, cell.value)
    state.build_state(workbook.book, workbook.sheets["state"], workbook.language, template)
    add_name_lists(workbook, project)


def workbook_bytes(project: Project, finish: Callable[[NewWorkbook], None] | None = None) -> bytes:
    """Return a workbook that holds the project. `finish` may add to it, as the macro edition does."""
    language = project.inputs.language
    template = template_for(project)
    usual = read_project(template_draft(template)).inputs
    workbook = NewWorkbook(language, family_of(project.inputs.method), has_buttons=finish is not None)
    workbook.book.set_properties({"title": "xltruss"})
    workbook.book.set_tab_ratio(_TAB_BAR)
    for key in dict.fromkeys(("design", "inputs", "tables", *RESULT_SHEETS, *INPUT_SHEETS)):
        sheet = workbook.add_sheet(key, tr(f"sheet.{key}", language), column=int(key not in INPUT_SHEETS))
        sheet.set_tab_color(_INPUT_TAB if key in INPUT_SHEETS else _RESULT_TAB)
    _add_hidden_sheets(workbook, project, template)

    lay_out_everyday_inputs(workbook, project, usual)
    lay_out_first_sheet(workbook)
    lay_out_further_inputs(workbook, project, usual)
    lay_out_stacked(workbook, "tables", project)
    for key in ("sections", "custom"):
        lay_out_side_by_side(workbook, key, project)
    for key in (key for key in RESULT_SHEETS if key not in INPUT_SHEETS):
        lay_out_result_sheet(workbook, key)
    place_charts(workbook, max(LEAST_CLASSES, len(searched_classes(project))), project.inputs.currency)
    if finish:
        finish(workbook)
    return workbook.to_bytes()

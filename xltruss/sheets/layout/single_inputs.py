"""The single inputs: the everyday ones on the first sheet, and all the others in folded groups on the next."""

import math
import textwrap
from typing import Any

from xltruss.language import option_label, table, tr
from xltruss.project.families import input_specs
from xltruss.project.fields import AUTO, Spec, as_typed
from xltruss.project.inputs import Inputs
from xltruss.project.presentation import NATIONAL, input_groups, input_help
from xltruss.project.project import FORMAT_VERSION, Project
from xltruss.project.reading import NAMED_IN_TABLES, TABLES_WITH_AUTO
from xltruss.sheets.layout.flag import FLAG_ROW, add_flag
from xltruss.sheets.layout.input_cells import allowed_text, shown_value, validation, write_input
from xltruss.sheets.layout.input_marks import differs, is_idle
from xltruss.sheets.layout.input_plan import EVERYDAY, EVERYDAY_ROWS
from xltruss.sheets.layout.name_lists import ROOFING_LIST, TIMBER_LIST, TIMBER_TABLES
from xltruss.sheets.layout.new_workbook import CHANGED, GREY, NewWorkbook
from xltruss.sheets.plan import in_words

FIRST_SHEET_KEY_ROW, FIRST_SHEET_ROW_POINTS = 2, 13.5
FIRST_SHEET_WIDTHS = (23, 19, 4)  # of the label, the value and the unit. The names' column is hidden
_KEY_ROW = 4
_WIDTHS = (33, 22, 6, 82, 20)
_HELP_LINE_LENGTH = 112
_LONGEST_PROMPT, _PROMPT_LINE_LENGTH = 255, 60
_SPARE_ROWS = 50  # that the out-of-date flag watches
_NEVER_MARKED = ("project_name", "author", "language", "format_version")


class _InputRows:
    """A row has its label in column A, its value in B and its unit in C."""

    def __init__(self, workbook: NewWorkbook, key: str, project: Project, template: Inputs) -> None:
        self.workbook, self.sheet, self.language = workbook, workbook.sheets[key], workbook.language
        self.values = as_typed(project.inputs) | {"format_version": FORMAT_VERSION}
        self.usual = as_typed(template)
        self.specs = input_specs(workbook.family) | {"format_version": Spec("text")}
        self.sheet.ignore_errors({"number_stored_as_text": "B1:B400"})

    def is_changed(self, name: str) -> bool:
        return name not in _NEVER_MARKED and self.values[name] != self.usual[name]

    def _rule(self, name: str, row: int) -> dict[str, Any]:
        if name not in NAMED_IN_TABLES:
            return validation(self.specs[name], f"B{row + 1}", self.language) or {"validate": "any"}
        named = NAMED_IN_TABLES[name]
        source = TIMBER_LIST if named in TIMBER_TABLES else ROOFING_LIST if name == "roofing" else f"names_{named}"
        return {"validate": "list", "source": f"={source}", "show_error": False}

    def _prompt(self, name: str) -> str:
        """What shows while the cell is selected. It has the help too, since it may cover the column of help."""
        language, spec, help_text = self.language, self.specs[name], self.workbook.text(f"help.{name}")
        for choice in (choice for choice in spec.choices if "_" in choice):
            help_text = help_text.replace(choice, f'"{option_label(choice, language)}"')
        may_be_auto = NAMED_IN_TABLES.get(name) in TABLES_WITH_AUTO
        last = [tr("sheet.or_auto", language, auto=AUTO) if may_be_auto else allowed_text(spec, language)]
        if name not in _NEVER_MARKED and self.usual[name] != "":
            usual = shown_value(in_words(name, self.usual[name], language), spec, language)
            usual = tr("terminal.size", language, value=usual) if isinstance(usual, float) else usual
            last.append(tr("sheet.in_template", language, value=str(usual)[:_PROMPT_LINE_LENGTH]))
        room = _LONGEST_PROMPT - sum(len(line) + 1 for line in last)
        # Calc wraps no prompt by itself.
        lines = textwrap.wrap(
            textwrap.shorten(help_text, room, placeholder=" …"), _PROMPT_LINE_LENGTH, break_on_hyphens=False
        )
        return "\n".join(filter(None, (*lines, *last)))

    def write(self, row: int, name: str, name_column: int, is_marked: bool) -> str | None:
        """Return the condition under which it is marked as changed, if it may be."""
        workbook, sheet, spec, styles = self.workbook, self.sheet, self.specs[name], self.workbook.styles
        sheet.write_string(row, 0, workbook.text(f"input.{name}"), styles["label"])
        write_input(workbook, sheet, (row, 1), name, in_words(name, self.values[name], self.language), spec)
        sheet.write(row, 2, spec.unit or None, styles["label"])
        sheet.write_string(row, name_column, name, styles["name"])
        workbook.define(name, sheet, (row, 1))
        prompt = {"input_title": name, "input_message": self._prompt(name)}
        sheet.data_validation(row, 1, row, 1, self._rule(name, row) | prompt)
        return self._mark(row, name, is_marked)

    def _mark(self, row: int, name: str, is_marked: bool) -> str | None:
        workbook, sheet, spec, cell = self.workbook, self.sheet, self.specs[name], f"$B${row + 1}"
        if spec.unit:  # it would contradict `250 cm` or `30%`
            has_own_unit = f'AND(ISTEXT({cell}),{cell}<>"{AUTO}")'
            is_other = f"OR({has_own_unit},AND({cell}>0,{cell}<=1))" if name == "slope_deg" else has_own_unit
            workbook.paint(sheet, (row, 2, row, 2), is_other, num_format=";;;")
        if idle := is_idle(name, workbook.family):
            workbook.paint(sheet, (row, 0, row, 0), idle, font_color=GREY)
            workbook.paint(sheet, (row, 1, row, 1), idle, font_color=GREY, bg_color="#EFEFEF")
        if not is_marked or name in _NEVER_MARKED:
            return None
        changed = differs(cell, self.usual[name], spec)
        workbook.paint(sheet, (row, 1, row, 1), changed, bg_color=CHANGED, bold=True)
        return changed


def lay_out_everyday_inputs(workbook: NewWorkbook, project: Project, template: Inputs) -> None:
    """Every job changes these, so none is marked as changed. Each one's help shows while it is selected."""
    rows, sheet, top = _InputRows(workbook, "design", project, template), workbook.sheets["design"], FIRST_SHEET_KEY_ROW
    name_column = len(FIRST_SHEET_WIDTHS)
    for column, width in enumerate(FIRST_SHEET_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.set_column(name_column, name_column, 20, None, {"hidden": True})
    headers = [tr(f"sheet.{key}", workbook.language) for key in ("input", "value", "unit", "name")]
    sheet.write_row(top - 1, 0, headers, workbook.styles["short_header"])
    sheet.write_row(top, 1, ["everyday.value", "everyday.unit", "everyday.name"], workbook.styles["key"])
    for row, name in enumerate(EVERYDAY[workbook.family.name], top + 1):
        rows.write(row, name, name_column, is_marked=False)
    workbook.define("area_design", sheet, (top - 1, 0), (top + EVERYDAY_ROWS + _SPARE_ROWS, name_column))
    workbook.button_cells["design"] = (0, 1)
    sheet.set_selection(0, 0, 0, 0)


def _groups(workbook: NewWorkbook) -> dict[str, list[str]]:
    """The inputs that are not everyday ones, by heading."""
    groups, everyday = input_groups(workbook.family), EVERYDAY[workbook.family.name]
    groups["search"].append("format_version")
    return {heading: [name for name in names if name not in everyday] for heading, names in groups.items()}


def _write_group(rows: _InputRows, top: int, heading: str, names: list[str], is_folded: bool) -> None:
    workbook, sheet, language, styles = rows.workbook, rows.sheet, rows.language, rows.workbook.styles
    holds = workbook.text(f"heading_help.{heading}") if f"heading_help.{heading}" in table() else None
    sheet.write_row(top, 0, [workbook.text(f"heading.{heading}"), None, None], styles["heading"])
    sheet.write_row(top, 3, [holds, None], styles["heading_help"])
    sheet.set_row(top, 18, None, {"collapsed": is_folded})
    changes = []
    for row, name in enumerate(names, top + 1):
        help_text = input_help(name, workbook.family, language)
        height = max(15, 11.5 * math.ceil(len(help_text) / _HELP_LINE_LENGTH))
        sheet.set_row(row, height, None, {"level": 1, "hidden": is_folded})
        sheet.write_string(row, 3, help_text, styles["help"])
        changes.append(rows.write(row, name, len(_WIDTHS) - 1, is_marked=True))
    # Excel takes the fold from the row above a group, and Calc from the row under it.
    sheet.set_row(top + len(names) + 1, 3, None, {"collapsed": is_folded})
    if marked := list(filter(None, changes)):  # so that a change shows while its group is folded
        workbook.paint(sheet, (top, 1, top, 1), f"OR({','.join(marked)})", bg_color=CHANGED)


def lay_out_further_inputs(workbook: NewWorkbook, project: Project, template: Inputs) -> None:
    rows, sheet, styles = _InputRows(workbook, "inputs", project, template), workbook.sheets["inputs"], workbook.styles
    language, last = workbook.language, len(_WIDTHS) - 1
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.set_row(1, 14)
    sheet.write_string(1, 0, tr("sheet.inputs_legend", language), styles["aside"])
    add_flag(workbook, sheet, FLAG_ROW, 0, last, "=design_flag")
    headers = [tr(f"sheet.{key}", language) for key in ("input", "value", "unit", "help", "name")]
    sheet.write_row(_KEY_ROW - 1, 0, headers, styles["header"])
    sheet.write_row(_KEY_ROW, 0, [None, "inputs.value", "inputs.unit", None, "inputs.name"], styles["key"])
    sheet.set_row(_KEY_ROW, 10)
    sheet.outline_settings(True, False, True, False)  # a group's heading stands above it
    top = _KEY_ROW + 1
    for number, (heading, names) in enumerate(_groups(workbook).items()):
        is_open = number == 0 or heading == NATIONAL or any(map(rows.is_changed, names))
        _write_group(rows, top, heading, names, is_folded=not is_open)
        top += len(names) + 2
    workbook.define("area_inputs", sheet, (_KEY_ROW - 1, 0), (top + _SPARE_ROWS, last))
    workbook.button_cells["inputs"] = (0, 1)
    sheet.freeze_panes(_KEY_ROW, 0)
    sheet.repeat_rows(_KEY_ROW - 1)
    sheet.set_landscape()

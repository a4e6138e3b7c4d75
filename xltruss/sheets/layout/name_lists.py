"""The drop-downs of names. Hidden formulas join the classes and species, and put the roofings in words."""

from xltruss.errors import column_letters
from xltruss.language import option_label
from xltruss.project.families import table_names
from xltruss.project.project import Project
from xltruss.sheets.layout.new_workbook import NewWorkbook
from xltruss.sheets.state import SPARE_COLUMN

TIMBER_LIST, ROOFING_LIST = "names_timber", "words_roofings"
ROOFING_ROW = "roofing_row"  # of the chosen roofing, in its table
TIMBER_TABLES = ("classes", "species")
# Every click reads these cells, so they are few. A name beyond them can still be typed.
_SPARE_TIMBERS, _SPARE_ROOFINGS = 40, 12
_COLUMN = f"${column_letters(SPARE_COLUMN)}"


def _filled(table: str) -> str:
    """How far down a table is filled, or 0 if its sheet was deleted."""
    names = f"names_{table}"
    return f'=IFERROR(SUMPRODUCT(MAX(({names}<>"")*(ROW({names})-ROW(INDEX({names},1,1))+1))),0)'


def _add_timbers(workbook: NewWorkbook, project: Project) -> int:
    """Return the first row under the list."""
    sheet = workbook.sheets["state"]
    own = table_names(workbook.family)
    for row, table in enumerate(TIMBER_TABLES):
        filled = _filled(table) if table in own else "=0"
        sheet.write_formula(row, SPARE_COLUMN, filled, None, len(getattr(project, table)))
    classes, species, first = f"{_COLUMN}$1", f"{_COLUMN}$2", len(TIMBER_TABLES)
    saved = [*(row.name for row in project.classes), *(row.name for row in project.species), *[""] * _SPARE_TIMBERS]
    for number, name in enumerate(saved, 1):
        of_species = f'IF({number}<={classes}+{species},INDEX(names_species,{number}-{classes})&"","")'
        beyond = of_species if "species" in own else '""'
        formula = f'=IF({number}<={classes},INDEX(names_classes,{number})&"",{beyond})'
        sheet.write_formula(first + number - 1, SPARE_COLUMN, formula, None, name)
    at = f"'{sheet.name}'!"
    length = f"MIN(MAX({at}{classes}+{at}{species},1),{len(saved)})"
    workbook.book.define_name(TIMBER_LIST, f"=OFFSET({at}{_COLUMN}${first + 1},0,0,{length},1)")
    return first + len(saved)


def _add_roofings(workbook: NewWorkbook, project: Project, top: int) -> None:
    """Its length comes first. Then come the list, and the names that have words, each over its words."""
    sheet, at = workbook.sheets["state"], f"'{workbook.sheets['state'].name}'!"
    words = {row.name: option_label(row.name, workbook.language) for row in project.roofings}
    saved = [*words.values(), *[""] * _SPARE_ROOFINGS]
    length, first, names = f"{_COLUMN}${top + 1}", top + 1, top + 1 + len(saved)
    sheet.write_formula(top, SPARE_COLUMN, _filled("roofings"), None, len(words))
    for row, text in enumerate((*words, *words.values()), names):
        sheet.write_string(row, SPARE_COLUMN, text)
    known, worded = (f"{_COLUMN}${start + 1}:{_COLUMN}${start + len(words)}" for start in (names, names + len(words)))
    for number, text in enumerate(saved, 1):
        name = f'INDEX(names_roofings,{number})&""'
        formula = f'=IF({number}<={length},IFERROR(INDEX({worded},MATCH({name},{known},0)),{name}),"")'
        sheet.write_formula(first + number - 1, SPARE_COLUMN, formula, None, text)
    shown = f"OFFSET({at}{_COLUMN}${first + 1},0,0,MIN(MAX({at}{length},1),{len(saved)}),1)"
    workbook.book.define_name(ROOFING_LIST, f"={shown}")
    workbook.book.define_name(ROOFING_ROW, f"=IFERROR(MATCH(roofing,{ROOFING_LIST},0),MATCH(roofing,names_roofings,0))")


def add_name_lists(workbook: NewWorkbook, project: Project) -> None:
    _add_roofings(workbook, project, _add_timbers(workbook, project))

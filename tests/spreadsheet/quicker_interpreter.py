"""Short cuts through pyOpenVBA's interpreter. None of them changes an answer."""

from dataclasses import replace

from pyopenvba.formula._calc.functions import lookup
from pyopenvba.formula._calc.values import Reference
from pyopenvba.interpreter._runtime import Interpreter
from pyopenvba.interpreter._values import VBAErrorValue, VBAInt

_ROWS_OF_A_SHEET = 1_048_576
_SURVEYS = {}


def _vector(context, value, whole=lookup._vector):
    """MATCH would list a million empty cells for each whole column."""
    area = value.area if isinstance(value, Reference) else None
    if area and area.height == _ROWS_OF_A_SHEET:
        last_row, _ = context.book.used(area.sheet)
        value = Reference.of(replace(area, bottom=min(last_row + 2, area.bottom)))
    return whole(context, value)


def _run(self, *arguments, run=Interpreter.run, **options):
    return run(self, *arguments, **options)


# Python asks the system for memory whenever its stack crosses 16 kB, which the interpreter's does all the time.
# A very large frame gets a block of its own, and the calls under it have the rest of that block.
_run.__code__ = _run.__code__.replace(co_stacksize=70_000)


def install():
    lookup._vector = _vector
    Interpreter.run = _run


def _value_of(sheet, at):
    cell = sheet.cells_[at]
    if not cell.formula:
        return cell.value
    return sheet.vba_get("Cells", [VBAInt(number, "Long") for number in at]).vba_get("Value2")


def surveyed(sheet, sources, survey):
    """The VBA visits every cell of a sheet. The same VBA is not run again on the same values in the same formats."""
    values = {at: _value_of(sheet, at) for at in sorted(sheet.cells_)}
    if any(isinstance(value, VBAErrorValue) for value in values.values()):
        return survey()  # it tells what such a cell shows
    cells = tuple((at, repr(value), sheet.cells_[at].number_format) for at, value in values.items())
    key = (sources, sheet.name, sheet.used_bounds(), cells)
    if key not in _SURVEYS:
        _SURVEYS[key] = survey()
    return _SURVEYS[key]

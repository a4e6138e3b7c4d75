"""Making workbooks, and changing them as a user would. openpyxl stands in for the user's spreadsheet."""

import zipfile
from functools import cache

import openpyxl

import xltruss
from xltruss.sheets.layout.builder import workbook_bytes


@cache
def _blank(template):
    return workbook_bytes(xltruss.load(template=template, optimizer="exact", alternatives=0))


def new_book(folder, template="reference"):
    path = folder / "roof.xlsx"
    path.write_bytes(_blank(template))
    return path


def named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def key_cell(sheet, key):
    return next(cell for row in sheet.iter_rows() for cell in row if cell.value == key)


def under(book, key, row=1):
    """The cell that many rows under a key, on whichever sheet holds it."""
    cells = (cell for sheet in book if sheet.sheet_state == "visible" for line in sheet.iter_rows() for cell in line)
    return next(cell for cell in cells if cell.value == key).offset(row)


def typing(key, value, row=1):
    return lambda book: setattr(under(book, key, row), "value", value)


def edit(path, change=None, **inputs):
    book = openpyxl.load_workbook(path)
    for name, value in inputs.items():
        named(book, name).value = value
    if change:
        change(book)
    book.save(path)
    return path


def rows(path, sheet):
    """The rows of a result sheet that show anything, without the hidden column."""
    cells = openpyxl.load_workbook(path, data_only=True, read_only=True)[sheet].iter_rows(min_col=2, values_only=True)
    return [shown for row in cells if (shown := [value for value in row if value is not None])]


def parts(path):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def repack(path, changed):
    contents = parts(path) | changed
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, content in contents.items():
            package.writestr(name, content)
    return path


def with_formula(path, name, formula):
    """Put a formula in an input cell and keep its saved value, which openpyxl cannot."""
    start = f'<c r="{named(openpyxl.load_workbook(path), name).coordinate}"'.encode()
    before, _, after = parts(path)["xl/worksheets/sheet1.xml"].partition(start)
    sheet = before + start + after.replace(b"<v>", f"<f>{formula}</f><v>".encode(), 1)
    return repack(path, {"xl/worksheets/sheet1.xml": sheet})

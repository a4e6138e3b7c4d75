"""Microsoft's Open XML SDK finds nothing wrong with what we write."""

import shutil

import pytest
from office import require_validator, schema_errors
from workbooks import parts, repack

import xltruss
from xltruss.sheets.macros.build import macro_workbook_bytes


@pytest.fixture(scope="module")
def new(tmp_path_factory):
    require_validator()
    path = tmp_path_factory.mktemp("validator") / "roof.xlsm"
    path.write_bytes(macro_workbook_bytes(xltruss.load(template="house", optimizer="exact"), "excel"))
    return path


def test_a_new_macro_workbook(new):
    assert schema_errors(new) == []


def test_a_workbook_with_results_written_back(new, tmp_path):
    path = shutil.copy(new, tmp_path / "roof.xlsm")
    xltruss.optimize(path, out=path, project_name="Galpão <1> & \x01")
    assert xltruss.load(path).sections
    assert schema_errors(path) == []


def test_a_report(new, tmp_path):
    xltruss.report(new, tmp_path / "report.xlsx")
    assert schema_errors(tmp_path / "report.xlsx") == []


def test_a_file_broken_on_purpose_fails(new, tmp_path):
    part = "xl/worksheets/sheet1.xml"
    misplaced = parts(new)[part].replace(b"<sheetData>", b'<autoFilter ref="A1:B2"/><sheetData>')
    (error,) = schema_errors(repack(shutil.copy(new, tmp_path / "broken.xlsm"), {part: misplaced}))
    assert "unexpected child element" in error["description"]

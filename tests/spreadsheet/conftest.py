"""What the tests of the two editions share."""

import sys
from pathlib import Path

import pytest
from office import require_office
from spreadsheet.calc_workbook import PROJECT
from spreadsheet.live_calc import command, private_environment
from spreadsheet.mock_excel import windows_xlwings

import xltruss
from xltruss.sheets.macros.build import macro_workbook_bytes


@pytest.fixture(scope="module")
def xlwings():
    with windows_xlwings() as module:
        yield module


@pytest.fixture(scope="session")
def content():
    return macro_workbook_bytes(xltruss.load(template="reference", optimizer="exact", alternatives=0), "excel")


@pytest.fixture(scope="session")
def calc_python(tmp_path_factory):
    """This environment, by a path with spaces and accents."""
    link = tmp_path_factory.mktemp("python") / "meu ambiente é"
    link.symlink_to(sys.prefix)
    return link / Path(sys.executable).relative_to(sys.prefix)


@pytest.fixture(scope="session")
def calc_environment(tmp_path_factory, calc_python):
    require_office()
    found = private_environment(tmp_path_factory.mktemp("calc"))
    assert "lacks the xltruss extension" in command(found, "doctor", python=calc_python).stdout
    done = command(found, "setup-calc", python=calc_python)
    assert done.returncode == 0, done.stderr
    return found


@pytest.fixture(scope="session")
def calc_content():
    return macro_workbook_bytes(PROJECT, "calc")


@pytest.fixture
def calc_path(calc_content, tmp_path):
    (tmp_path / "galpão 1.xlsm").write_bytes(calc_content)
    return tmp_path / "galpão 1.xlsm"

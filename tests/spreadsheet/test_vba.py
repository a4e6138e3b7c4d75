"""The VBA compiles, and the workbook is wired to it. Also `relink` and `doctor`."""

import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
import pyvbaanalysis
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from typer.testing import CliRunner

import xltruss
from xltruss.cli.commands import app
from xltruss.sheets.file.xlsx import FileHost
from xltruss.sheets.functions.catalogue import FUNCTIONS
from xltruss.sheets.macros import link, vba_project
from xltruss.sheets.macros.build import macro_workbook_bytes, relinked_bytes
from xltruss.sheets.macros.known_values import ROWS

NAME = 'Galpão "A" & =1+1\' Shell("x")'


@pytest.fixture(scope="module")
def books():
    project = xltruss.load(template="reference", language="pt-BR", project_name=NAME)
    return {host: macro_workbook_bytes(project, host) for host in link.HOSTS}


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {name: package.read(name) for name in package.namelist()}


def saved(folder, content, name="telhado ação.xlsm"):
    (folder / name).write_bytes(content)
    return folder / name


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def colleagues(content):
    host = FileHost(content)
    host.write(link.SHEET, {(0, 1): "C:\\Users\\Ana\\python.exe", (1, 1): "/Users/ana/python"})
    return host.to_bytes()


@pytest.mark.parametrize("host", link.HOSTS)
def test_the_vba_compiles(books, host, tmp_path):
    path = saved(tmp_path, books[host])
    ours = vba_project.our_modules(host, "pt-BR")
    errors = [
        f"{name}: {one.message}"
        for name, found in pyvbaanalysis.analyze_office_file(path, only=ours).items()
        for one in found
        if one.severity.value == "error"
        and not (host == "calc" and re.search("'(ThisComponent|CreateUnoService|CreateUnoStruct)'", one.message))
    ]
    assert errors == []
    parser = ExcelApplication()  # it catches an unclosed block, which the analyser misses
    for name, source in ours.items():
        parser.add_module(source, name=name)
        assert max(map(len, source.splitlines())) < 1023
        assert not re.search(r"(.* _\n){24}", source)
    with ExcelFile(path) as book:
        assert book.validate() == []


def test_only_the_bridge_differs_between_the_editions(books):
    excel, calc = (vba_project.read_modules(books[host]) for host in link.HOSTS)
    for modules in (excel, calc):
        modules["XltrussTexts"] = re.sub("XLTRUSS_EDITION.*", "", modules["XltrussTexts"])
    assert {name for name in excel if excel[name] != calc.get(name)} == {"XltrussBridge", "xlwings", "Dictionary"}
    assert all(excel[name] == source for name, source in vba_project.xlwings_modules().items())
    assert sys.executable.encode() not in b"".join(parts(books["calc"]).values())


def test_buttons_and_sheets_are_wired_to_modules(books):
    modules, package = vba_project.read_modules(books["excel"]), parts(books["excel"])
    xml = b"".join(content for name, content in package.items() if name.endswith((".xml", ".vml"))).decode()
    bound = set(re.findall(r"<x:FmlaMacro>\[0\]!(\w+)", xml))
    assert len(bound) == 11
    assert bound == set(re.findall(r"Public Sub (\w+)", modules["XltrussButtons"]))
    code_names = re.findall(r'codeName="(\w+)"', xml)
    assert len(set(code_names)) == xml.count("<sheet ") + 1
    assert set(code_names) <= set(modules)
    everything = "".join(modules.values())
    assert not re.search("Workbook_Open|Auto_Open|Application.Volatile", everything)
    assert "Galp" not in everything


def test_every_function_has_an_example_and_a_self_test(books):
    sheet = openpyxl.load_workbook(io.BytesIO(books["excel"]))["Funções"]
    formulas = [getattr(one.value, "text", one.value) for row in sheet for one in row if one.data_type == "f"]
    assert {re.match(r"=(\w+)", formula)[1] for formula in formulas} == set(FUNCTIONS) - {
        "WIND_PEAK_PRESSURE",
        "SNOW_LOAD",
    }
    assert set(FUNCTIONS) <= {known.name for known in ROWS}


@pytest.mark.parametrize("template", ["shed", "house", "custom"])
def test_no_example_is_saved_as_an_error(template):
    project = xltruss.load(template=template)
    sheet = openpyxl.load_workbook(io.BytesIO(macro_workbook_bytes(project, "calc")), data_only=True)["Functions"]
    assert [one.coordinate for row in sheet for one in row if one.data_type == "e"] == []


@pytest.mark.parametrize("text", ["", NAME, 'a"\r\n\t: Kill "x" \' _', "ção … 🌲" * 20, "x" * 300])
def test_any_text_survives_as_a_vba_string(text):
    excel = ExcelApplication()
    source = f"Function Said() As String\nSaid = {vba_project.literal(text)}\nEnd Function"
    excel.add_module(source, name="Module1")
    assert source.isascii()
    assert excel.run("Said").encode("utf-16", "surrogatepass").decode("utf-16") == text


def test_relink_keeps_all_but_the_link(books, tmp_path):
    path = saved(tmp_path, colleagues(books["excel"]))
    with ExcelFile(path) as book:
        book.vba_project().add_module("Mine", "Sub Hello()\r\nEnd Sub\r\n")
        book.set_module("XltrussButtons", "Sub Old()\r\nEnd Sub\r\n")
        book.save()
    before = path.read_bytes()
    assert "runs another Python" in run("doctor", path).stdout

    assert run("relink", path, "--host", "excel").exit_code == 0
    after = path.read_bytes()
    changed = {name for name, content in parts(before).items() if parts(after)[name] != content}
    assert len(changed - {"xl/vbaProject.bin", "xl/workbook.xml"}) == 1
    assert xltruss.load(path).inputs.project_name == NAME
    modules, fresh = vba_project.read_modules(after), vba_project.read_modules(books["excel"])
    assert "Hello" in modules.pop("Mine")
    assert modules == fresh
    settings = link.read_settings(FileHost(after).read()[link.SHEET])
    assert {settings["INTERPRETER_WIN"], settings["INTERPRETER_MAC"]} == {sys.executable, "/Users/ana/python"}
    report = run("doctor", path).stdout
    assert "runs this Python" in report
    assert "this version's, for excel" in report


@pytest.mark.parametrize(("old", "new"), [link.HOSTS, link.HOSTS[::-1]])
def test_relink_changes_the_edition(books, old, new):
    assert vba_project.read_modules(relinked_bytes(books[old], new)) == vba_project.read_modules(books[new])


def test_relink_gives_macros_to_a_copy_of_a_plain_workbook(tmp_path):
    plain, out = tmp_path / "plain.xlsx", tmp_path / "new.xlsm"
    assert run("new", plain, "--set", "span_m=7").exit_code == 0
    assert "no xltruss macros" in str(run("relink", plain).exception)
    assert run("relink", plain, "--out", out).exit_code == 0
    assert xltruss.load(out).inputs.span_m == 7
    assert "already exists" in str(run("relink", plain, "--out", out).exception)


def test_doctor_names_each_fault(books, tmp_path):
    host = FileHost(books["excel"])
    host.write(link.SHEET, {(2, 1): "true"})
    inputs = host.read()["Projeto"]
    row = next(row for (row, _), value in inputs.items() if value == "span_m")
    host.write("Projeto", {(row, 1): 1000.0})
    done = run("doctor", saved(tmp_path, host.to_bytes(), "a=b.xlsm"))
    assert done.exit_code == 1
    for fault in (f"Projeto!B{row + 1} (span_m)", "xlwings.conf was changed", "a path with ="):
        assert fault in done.stdout


def test_a_mac_interpreter_with_spaces_gets_a_launcher_that_a_shell_can_run(tmp_path, monkeypatch):
    awkward = tmp_path / "João d'Ávila" / "python"
    awkward.parent.mkdir()
    awkward.symlink_to(sys.executable)
    monkeypatch.setattr(link, "sys", type("Mac", (), {"platform": "darwin", "executable": str(awkward)}))
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    unquoted = link.settings("excel")["INTERPRETER_MAC"] + ' -c "print(6 * 7)"'
    assert subprocess.run(unquoted, shell=True, capture_output=True, text=True, check=True).stdout == "42\n"

"""The Calc edition, in a real LibreOffice with no window."""

import math
import os
import signal
import time
from pathlib import Path

import pytest
from office import require_office
from spreadsheet.calc_workbook import FLAG, PROJECT, SUMMARY, numbers, wait_for
from spreadsheet.live_calc import LiveCalc, command, private_environment
from workbooks import cells_under

import xltruss
from xltruss.sheets.functions import model
from xltruss.sheets.macros import calc_setup
from xltruss.sheets.macros.build import macro_workbook_bytes, relinked_bytes
from xltruss.sheets.macros.known_values import ROWS


def test_doctor_finds_the_extension_and_whose_it_is(calc_environment, calc_python, calc_path):
    assert "another Python" in command(calc_environment, "doctor").stdout
    done = command(calc_environment, "doctor", calc_path, python=calc_python)
    assert (done.returncode, done.stdout.count("ok  ")) == (0, 5), done.stdout


class TestHeadless:
    @pytest.fixture(scope="class")
    @staticmethod
    def office(calc_environment):
        with LiveCalc(require_office(), calc_environment) as office:
            yield office

    @pytest.fixture
    def calc(self, office, calc_path):
        office.open(calc_path)
        office.add_sheet("Mine")
        return office

    def test_an_edit_reaches_the_functions_and_the_buttons(self, calc, calc_path):
        calc.formulas("Mine!A1:A2", [['=TRUSS_FORCE(truss;"T0-T1";"live")'], ["=TRUSS_MASS(truss)"]])
        assert numbers(calc, "Mine!A1:A2") == pytest.approx([-5.0990, 216.946], rel=1e-4)

        calc.put("Mine!C1", [[15]])
        calc.formulas("slope_deg", [["=2*$Mine.C1"]])
        best = xltruss.optimize(PROJECT, slope_deg=30)
        assert calc.value("Mine!A1") == pytest.approx(best.cases["live"].forces_kN["T0-T1"])
        assert calc.value("Mine!A1") != pytest.approx(-5.0990, rel=0.01)

        assert calc.press("optimize") == ""
        assert pytest.approx(best.design.mass_kg) in numbers(calc, SUMMARY)
        assert {row[0]: tuple(row[1:]) for row in calc.values("Sections!A7:C9")} == best.design.sections
        assert calc.state() == {"selected": ["Design", 0, 6], "automatic": True, "locked": False}

        calc.put("Sections!B7:C9", [[38, 50]] * 3)
        assert calc.shown("Mine!A2") == "#N/A"
        assert "FAILS" in calc.press("check")

        calc.put("Sections!B7:C9", [[100, 125]] * 3)
        light = calc.value("Mine!A2")
        calc.put(cells_under("classes.density_kg_m3", 3), [[900]])
        assert calc.value("Mine!A2") == pytest.approx(light * 900 / 750)

        assert calc.press("study") == ""
        assert pytest.approx(216.946 * 900 / 750, rel=1e-5) in numbers(calc, "Study!A1:J60")
        report = calc_path.with_name("galpão 1-report.xlsx")
        assert str(report) in calc.press("report")
        assert report.stat().st_size > 10_000

    def test_bad_input_is_selected_and_explained_and_the_results_stay(self, calc):
        calc.press("optimize")
        before = calc.values("Forces!A5:J40")
        calc.formulas("Mine!A1", [['=SUM(TRUSS_FORCE(truss;"T0-T1";"dead");1)']])
        calc.put("span_m", [[1000]])
        calc.automatic(False)
        message = calc.press("optimize")
        state = calc.state()
        assert f"Design!B{state['selected'][1] + 1} (span_m): 1000 is outside 3 to 30 m" in message
        assert (state["selected"][::2], state["automatic"], state["locked"]) == (["Design", 1], False, False)
        assert calc.values("Forces!A5:J40") == before
        assert calc.value(FLAG).startswith("OUT OF DATE")
        assert calc.shown("Mine!A1") == "#VALUE!"
        assert "(span_m): 1000 is outside" in calc.run("XltrussCells.XltrussReasons")
        calc.put("span_m", [["1000 cm"]])
        assert calc.run("XltrussCells.XltrussReasons") == "No error."

    def test_the_flag_follows_edits_and_buttons(self, calc):
        states = []
        for step in (lambda: calc.press("optimize"), lambda: calc.put("span_m", [[9.5]]), lambda: calc.press("check")):
            step()
            states.append(calc.value(FLAG).startswith("OUT OF DATE"))
        assert states == [False, True, False]

    def test_formats_are_read_as_in_a_file(self, calc):
        calc.number_format("More inputs!F1:H1048576", "0.0%")
        calc.put("slope_deg", [[0.5]])
        calc.number_format("slope_deg", "0%")
        calc.put("spacing_m", [["2,5 m"]])
        calc.number_format("length_m", '0 "cm"')
        calc.put("length_m", [[2400.0]])
        inputs = model.decode(calc.value("truss")).inputs
        assert inputs.length_m == 24
        calc.number_format("length_m", "0.0")
        calc.put("length_m", [[30.0]])
        assert (inputs.slope_deg, inputs.spacing_m) == (pytest.approx(math.degrees(math.atan(0.5))), 2.5)
        calc.number_format("seed", "YYYY-MM-DD")
        calc.formulas("moisture_class", [["=TRUE()"]])
        calc.formulas(cells_under("classes.ft0k_MPa", 3), [["=1/0"]])
        assert calc.shown("truss") == "#VALUE!"
        for message in (calc.press("check"), calc.run("XltrussCells.XltrussReasons")):
            assert all(part in message for part in ("(seed): this is a date", "(moisture_class): TRUE", "#DIV/0!"))

    def test_results_never_take_a_unit_from_a_format(self, calc):
        calc.number_format("Sections!B7:C8", '0 "cm"')
        calc.number_format("Sections!B9", "0%")
        calc.number_format("Sections!C9", "YYYY-MM-DD")
        for action in ("optimize", "check"):
            assert calc.press(action) == ""
            assert pytest.approx(216.946, rel=1e-5) in numbers(calc, SUMMARY)
        calc.formulas("Sections!B8:B9", [["=B7"], ["=B8"]])
        assert calc.press("optimize") == ""
        assert not calc.value(FLAG).startswith("OUT OF DATE")

    def test_no_kind_of_input_keeps_the_flag_red(self, calc):
        calc.put("project_name", [["two\nlines"]])
        calc.number_format("live_load_Pa", '"R$" #,##0.00')
        calc.put("live_load_Pa", [[250.123456]])
        calc.formulas("webs_are_main", [["=FALSE()"]])
        calc.number_format("author", "YYYY-MM-DD HH:MM")
        calc.put("author", [[45000.123456789]])
        assert calc.press("optimize") == ""
        assert not calc.value(FLAG).startswith("OUT OF DATE")

    def test_a_merged_input_is_refused_by_buttons_and_functions(self, calc):
        calc.put("Mine!A1:D3", [["A", 0, 0, "pin"], ["B", 4, 0, "roller"], ["C", 2, 1.5, ""]])
        calc.put("Mine!F1:H3", [["AC", "A", "C"], ["CB", "C", "B"], ["AB", "A", "B"]])
        calc.put("Mine!J1:L2", [["C", 0, -12], ["B", 0, ""]])
        for place in ("Mine!L1:L2", cells_under("classes.density_kg_m3", 1, 3)):
            calc.merge(place)
        calc.formulas("Mine!A5", [['=TRUSS_WHY("TRUSS_SOLVE";A1:D3;F1:H3;J1:L2;"forces")']])
        calc.formulas("Mine!A6", [['=TRUSS_WHY("TRUSS_SOLVE";A1:D3;F1:H3;J2:L2;"forces")']])
        assert all("L1:L2 are merged" in calc.value(place) for place in ("Mine!A5", "Mine!A6"))
        assert "E55:E57 are merged" in calc.press("optimize")
        assert "E55:E57 are merged" in calc.run("XltrussCells.XltrussReasons")

    def test_hidden_rows_are_used_and_warned_of(self, calc):
        calc.keep_only(cells_under("catalogue.thickness_mm", 0, 84, 1), 0, 60.0)
        calc.hide("Tables!A8")
        assert calc.press("optimize") == ""
        assert pytest.approx(216.946, rel=1e-5) in numbers(calc, SUMMARY)
        calc.calculate()
        summary = " ".join(str(one) for row in calc.values("Summary!B1:B150") for one in row)
        for text in (" ".join(summary.split()), calc.value("Functions!B5")):
            assert "Tables!A8 (roofings): these rows are hidden, and are still used: 8." in text
            assert "(catalogue): these rows are hidden" in text

    @pytest.mark.parametrize("obstacle", ["merge", "table", "array"])
    def test_results_are_not_written_into_what_they_would_break(self, calc, obstacle):
        assert calc.press("optimize") == ""
        calc.put("strength_class", [["D20"]])
        row = 1 + next(at for at, cells in enumerate(calc.values("Forces!B1:B70")) if cells == ["T0-T1"])
        if obstacle == "array":
            calc.array_formula("Sections!B7:B9", "={100|100|100}")
        elif obstacle == "table":
            calc.add_table("Mine", f"Forces!B{row}:H{row + 3}")
        else:
            calc.merge(f"Forces!C{row}:C{row + 1}")
        before = [calc.values(place) for place in ("Sections!A7:C9", SUMMARY, "Forces!A5:J40")]
        named = {"merge": f"Forces!C{row + 1}", "table": 'Table "Mine"', "array": "fills B7:B9"}
        assert named[obstacle] in calc.press("optimize")
        assert before == [calc.values(place) for place in ("Sections!A7:C9", SUMMARY, "Forces!A5:J40")]

    def test_nothing_runs_while_macros_are_disabled(self, office, calc_path):
        xltruss.optimize(calc_path, out=calc_path)
        office.open(calc_path, False, 0)
        time.sleep(1)
        assert model.decode(office.value("truss")).sections == ()

    def test_ids_stay_text(self, office, tmp_path):
        ids = ["=1+1", "-2", "@x"]
        project = xltruss.load(
            template="custom",
            optimizer="exact",
            nodes=[[ids[0], 0, 0, "pin"], [ids[1], 4, 0, "roller"], [ids[2], 2, 1.5]],
            members=[['+a"b', ids[0], ids[2], "=g"], ["1-2", ids[2], ids[1], "=g"], ["007", ids[0], ids[1], "1e3"]],
            point_loads=[["live", ids[2], 0, -12]],
        )
        (tmp_path / "ids.xlsm").write_bytes(macro_workbook_bytes(project, "calc"))
        office.open(tmp_path / "ids.xlsm")
        assert office.press("optimize") == ""
        assert {row[0] for row in office.values("Sections!A7:A8")} == {"=g", "1e3"}
        assert {'+a"b', "1-2", "007"} <= {row[0] for row in office.values("Forces!B1:B90")}
        assert office.run("XltrussCells.XltrussReasons") == "No error."

    def test_adopt_takes_an_option_and_then_another(self, calc):
        assert "holds no options" in calc.press("adopt_1")
        for name, value in (("objective", "cost"), ("strength_class", "auto"), ("alternatives", 2)):
            calc.put(name, [[value]])
        options = xltruss.optimize(PROJECT, objective="cost", strength_class="auto", alternatives=2).options
        assert calc.press("optimize") == ""
        for number in (3, 2):
            assert calc.press(f"adopt_{number}") == ""
            assert pytest.approx(options[number - 1].costs["total"]) in numbers(calc, "Design!A1:Z40")
            named = model.decode(calc.value("truss")).sections
            assert {row.group: (row.thickness_mm, row.height_mm) for row in named} == options[
                number - 1
            ].design.sections

    def test_functions_outlive_python(self, calc):
        calc.formulas("Mine!B1:B200", [['=TRUSS_FORCE(truss;"T0-T1";"live";"live_load_Pa";$A$1)']] * 200)
        (server,) = calc.servers()
        os.kill(server, signal.SIGKILL)
        wait_for(lambda: not calc.servers())
        calc.put("Mine!A1", [[125]])
        assert numbers(calc, "Mine!B1:B200") == pytest.approx([-5.0990 / 2] * 200, rel=1e-4)
        calc.array_formula("Mine!D1:G16", "=TRUSS_NODES(truss)")
        assert calc.values("Mine!D1:G2") == [["id", "x_m", "y_m", "support"], ["T0", 0, 0, "pin"]]

    def test_self_test_tells_right_from_wrong_and_touches_nothing_else(self, calc):
        calc.formulas("Self-test!F7", [["=-5.5"]])
        calc.put("span_m", [[9]])
        kept = [calc.values(place) for place in ("More inputs!A1:E190", "Design!A1:D20", "Sections!A1:G20", SUMMARY)]
        assert calc.press("self_test").startswith(f"Self-test: {len(ROWS) - 1} pass, 1 fail")
        assert calc.values("Self-test!A7:D7") == [["TRUSS_FORCE", -5.405, -5.5, "FAIL"]]
        assert kept == [
            calc.values(place) for place in ("More inputs!A1:E190", "Design!A1:D20", "Sections!A1:G20", SUMMARY)
        ]

    def test_a_workbook_of_format_1_passes_its_own_self_test_and_takes_results(self, office, tmp_path):
        old = Path(__file__).parents[1] / "workbook" / "format_1" / "custom_pt.xlsm"
        (tmp_path / old.name).write_bytes(relinked_bytes(old.read_bytes(), "calc"))
        office.open(tmp_path / old.name)
        office.calculate()  # a hidden window skips the recalculation on opening
        assert office.press("self_test").startswith("Autoteste: 26 aprovados, 0 reprovados")
        assert [row[0] for row in office.values("Autoteste!D7:D34")] == ["aprovado"] * 26 + ["", ""]
        assert office.press("optimize") == ""
        assert ["Análise", "banzos contínuos"] in office.values("Resumo!B1:C15")
        office.formulas("Resumo!K1", [['=TRUSS_MOMENT(truss;"AB";"dead";"analysis";"pinned")']])
        assert office.value("Resumo!K1") == 0

    def test_the_workbook_survives_being_saved_by_calc(self, calc, tmp_path):
        again = tmp_path / "again.xlsm"
        calc.save(again)
        assert xltruss.load(again) == PROJECT
        calc.open(again)
        calc.put("live_load_Pa", [[125]])
        assert calc.run("XltrussCells.XltrussReasons") == "No error."
        assert calc.press("optimize") == ""
        assert pytest.approx(216.946, rel=1e-5) in numbers(calc, SUMMARY)
        with pytest.raises(xltruss.InputError, match="LibreOffice saved"):
            relinked_bytes(again.read_bytes(), "excel")
        again.write_bytes(relinked_bytes(again.read_bytes(), "calc"))
        calc.open(again)
        assert calc.press("optimize") == ""


def test_a_python_that_cannot_start_is_tried_once_for_all_the_cells(calc_path, tmp_path, monkeypatch):
    broken, starts = tmp_path / "python", tmp_path / "starts"
    broken.write_text(f"#!/bin/sh\necho >> '{starts}'\necho 'No module named numpy' >&2\nexit 1\n")
    broken.chmod(0o755)
    program, environment = require_office(), private_environment(tmp_path)
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(calc_setup.sys, "executable", str(broken))
    calc_setup.install()
    with LiveCalc(program, environment) as calc:
        calc.open(calc_path)
        calc.add_sheet("Mine")
        calc.formulas("Mine!A1:A50", [[f'=TIMBER_KC("standard";"D40";{60 + row};2)'] for row in range(50)])
        assert calc.shown("Mine!A50") == "#VALUE!"
        assert "No module named numpy" in calc.run("XltrussCells.XltrussReasons")
    assert len(starts.read_text()) <= 4  # twice, and twice more if a slow computer reaches the time to retry

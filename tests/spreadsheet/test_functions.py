"""The cell functions' Python. Expected values are from method notes, publications or arithmetic done here."""

import base64
import datetime
import json
import math
import re
import zlib
from pathlib import Path
from unittest import mock

import pytest
from spreadsheet.cell_calls import cell, truss_of

import xltruss
from xltruss.errors import Cell
from xltruss.language import LANGUAGES, tr
from xltruss.project.values import ErrorValue, Percent
from xltruss.sheets.functions import designs, model
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.functions.catalogue import FUNCTIONS, NOT_AVAILABLE, VALUE_ERROR, Failure

NODES = [["A", 0, 0, "pin"], ["B", 4, 0, "roller"], ["C", 2, 1.5, None]]
MEMBERS = [["AC", "A", "C"], ["CB", "C", "B"], ["AB", "A", "B"]]
LOADS = [["C", 0, -12]]
# T0-T1 of the reference truss at 41°, from a separate program.
SELF_WEIGHT, DEAD, LIVE, DOWN, UP = -2.4627, -5.4050, -5.0990, -8.3624, 24.8833


def near(value, share=2e-4):
    return pytest.approx(value, rel=share)


@pytest.mark.parametrize(
    ("load_case", "expected"),
    [
        ("dead", DEAD),
        (" uls1 ", 1.3 * SELF_WEIGHT + 1.4 * DEAD + 1.5 * LIVE + 0.84 * DOWN),
        ("min", 1.3 * SELF_WEIGHT + 1.4 * DEAD + 0.75 * LIVE + 1.4 * DOWN),
        ("envelope", 1.3 * SELF_WEIGHT + 1.4 * DEAD + 0.75 * LIVE + 1.4 * DOWN),
        ("max", SELF_WEIGHT + DEAD + 1.05 * UP),
    ],
)
def test_force_under_a_case_a_combination_and_the_envelopes(load_case, expected):
    assert cell("TRUSS_FORCE", "reference", "T0-T1", load_case) == near(expected)


def test_reaction_deflection_utilisation_and_mass():
    assert cell("TRUSS_REACTION", "reference", "T0", "y", "min") == near((3.7895 + 8.3460 - 1.05 * 38.4227) / 2)
    assert cell("TRUSS_REACTION", "reference", "T0", "x", "dead") == pytest.approx(0, abs=1e-9)
    assert cell("TRUSS_DEFLECTION", "reference", "T4", "SLS3") == near(-0.5196 - 1.1336 + 5.6159)
    assert abs(cell("TRUSS_DEFLECTION", "reference", "*", "envelope")) == near(0.1504 * 10000 / 300, 5e-4)
    assert cell("TRUSS_UTILISATION", "reference", "web") == near(0.8948)
    assert cell("TRUSS_MASS", "reference") == near(216.946)


def test_tables_have_a_header_and_a_row_for_each():
    nodes, members, checks = (cell(name, "reference") for name in ("TRUSS_NODES", "TRUSS_MEMBERS", "TRUSS_CHECKS"))
    assert (len(nodes), len(members)) == (1 + 15, 1 + 27)
    assert next(row for row in nodes if row[0] == "T2")[1:3] == near([2.3547, 2.0469])
    assert checks[0][-1] == "utilisation"
    assert checks[1][-1] == max(row[-1] for row in checks[1:]) == cell("TRUSS_UTILISATION", "reference", "*")
    assert dict(cell("TRUSS_OPTIMIZE", "reference", "*"))["section.top"] == "75x75 mm"


def test_named_sections_are_used_and_optimize_ignores_them():
    truss = truss_of(
        template="reference", centre_hanger="no", sections=dict.fromkeys(("top", "bottom", "web"), (100, 100))
    )
    assert cell("TRUSS_MASS", truss) == near(216.946 * (100 / 75) ** 2)
    assert cell("TRUSS_MASS", truss, "sections", "auto") == cell("TRUSS_OPTIMIZE", truss, "mass_kg") == near(216.946)


def test_one_section_can_be_tried_on_the_optimum():
    rafters_m = 2 * 5 / math.cos(math.radians(41))
    heavier = cell("TRUSS_MASS", "reference", "section.top", "7,5x10 cm")
    assert heavier == near(216.946 + rafters_m * 0.075 * 0.025 * 750)


def test_an_override_wins_over_what_optimize_chose():
    best = xltruss.optimize(template="reference", optimizer="exact")
    truss = truss_of(template="reference", slope_deg="auto", sections=best.design.sections, choices=best.choices)
    for slope, expected in ((None, 41), (30, 30), (Percent(math.tan(math.radians(20))), 20)):
        nodes = cell("TRUSS_NODES", truss, *(("slope_deg", slope) if slope else ()))
        assert max(row[2] for row in nodes[1:]) == near(5 * math.tan(math.radians(expected)))


def test_a_design_that_fails_never_looks_like_a_solution():
    weak = ("section.top", "38x50")
    assert cell("TRUSS_MASS", "reference", *weak).code == NOT_AVAILABLE
    assert cell("TRUSS_UTILISATION", "reference", "*", *weak) > 1
    tiny = ("catalogue", [[38, 50]])
    for name, *rest in (
        ["TRUSS_OPTIMIZE", "mass_kg"],
        ["TRUSS_MASS"],
        ["TRUSS_FORCE", "T0-T1", "dead"],
        ["TRUSS_NODES"],
    ):
        assert cell(name, "reference", *rest, *tiny).code == NOT_AVAILABLE


@pytest.mark.parametrize("overrides", [("span_m", 9.5), ("span_m", 9.5, "catalogue", [[38, 50]]), ("span_m", 29.5)])
def test_a_thousand_cells_cost_one_analysis_even_when_it_fails(overrides):
    with mock.patch.object(designs, "_search", wraps=designs._search) as search:
        for _ in range(500):
            cell("TRUSS_FORCE", "reference", "T0-T1", "dead", *overrides)
            cell("TRUSS_OPTIMIZE", "reference", "mass_kg", *overrides)
    assert search.call_count == 1


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("reference", "T0-T9", "dead"), "T0-T9"),
        (("reference", "T0T1", "dead"), "T0-T1"),
        (("reference", None, "dead"), "required"),
        (("reference", [["T0-T1"], ["T1-T2"]], "dead"), "one value"),
        (("reference", "T0-T1", "deed"), '"dead"'),
        (("reference", "T0-T1"), "TRUSS_FORCE(truss, member, load_case"),
        (("reference", "T0-T1", "dead", "span_m"), "pairs"),
        (("reference", "T0-T1", "dead", "spam_m", 9), "span_m"),
        (("reference", "T0-T1", "dead", "span_m", 9, "SPAN_M", 8), "twice"),
        (("reference", "T0-T1", "dead", "span_m", None), "required"),
        (("reference", "T0-T1", "dead", "span_m", 1000), "cm"),
        (("reference", "T0-T1", "dead", "span_m", ErrorValue("#REF!")), "#REF!"),
        (("reference", "T0-T1", "dead", "span_m", datetime.datetime(2025, 5, 10)), "date"),
        (("reference", "T0-T1", "dead", "slope_deg", 0.3), "outside"),
        (("reference", "T0-T1", "dead", "section.tip", "75x75"), '"top"'),
        (("reference", "T0-T1", "dead", "section.top", 75), "both sides"),
        (("truss", "T0-T1", "dead"), "no quotes"),
        ((ErrorValue("#VALUE!"), "T0-T1", "dead"), "Why?"),
    ],
)
def test_bad_arguments_are_errors_with_a_reason(arguments, reason):
    answer = cell("TRUSS_FORCE", *arguments)
    assert answer.code == VALUE_ERROR
    assert reason in answer.reason
    assert cell("TRUSS_WHY", "truss_force", *arguments) == answer.reason


def test_a_search_that_is_cut_short_is_no_answer_unless_the_formula_sets_the_time(monkeypatch):
    monkeypatch.setattr(designs, "CELL_SECONDS", 0.1)
    wide = ("slope_deg", "auto", "typology", "auto", "strength_class", "auto", "optimizer", "exact")
    assert "needs more than 0.1 s" in cell("TRUSS_OPTIMIZE", "shed", "mass_kg", *wide).reason
    assert cell("TRUSS_OPTIMIZE", "shed", "status", *wide, "slope_min_deg", 25, "time_limit_s", 0.3) == "feasible"


def test_true_is_not_taken_from_the_memory_of_one():
    assert cell("TRUSS_MASS", "reference", "moisture_class", 1.0) == near(216.946)
    assert "TRUE" in cell("TRUSS_MASS", "reference", "moisture_class", True).reason


def test_reasons_are_in_the_workbooks_language():
    assert "não é conhecido" in cell("TRUSS_FORCE", "reference", "x", "dead", language="pt-BR").reason


@pytest.mark.parametrize("template", ["shed", "house", "custom", "reference"])
def test_the_truss_text_holds_the_whole_project(template):
    project = xltruss.load(template=template, span_m=7.123456789012)
    assert model.decode(model.encode(project)) == project


def test_a_damaged_or_huge_truss_text_is_refused():
    def packed(content):
        return model.PREFIX + base64.b64encode(zlib.compress(content)).decode()

    whole = json.dumps(xltruss.load().to_dict()).encode()
    assert cell("TIMBER_TENSION", packed(whole), "D40", 60, 120) == near(144)
    for text in (truss_of()[:-8], packed(b"[]"), packed(b"{}"), packed(b"[" * 10**5), packed(whole + b" " * 10**7)):
        assert "not a truss" in cell("TRUSS_MASS", text).reason


def test_a_project_too_large_for_a_cell_is_refused():
    nodes = [[f"N{at}", math.sin(at), math.cos(at)] for at in range(2500)]
    with pytest.raises(xltruss.InputError, match="too large"):
        truss_of(nodes=nodes)


def test_a_table_that_reaches_the_end_of_its_range_is_refused():
    full = Area.of([["classes.name"], ["D40"]], Cell("Classes", 5, 0))
    assert "Classes!A7" in cell("TRUSS_MODEL", full).reason


def test_solve_gives_the_statics_of_a_triangle():
    assert dict(cell("TRUSS_SOLVE", NODES, MEMBERS, LOADS, "forces")[1:]) == near({"AC": -10, "CB": -10, "AB": 8})
    pushed = cell("TRUSS_SOLVE", NODES, MEMBERS, [*LOADS, ["B", "10 kN", None]], "reactions")
    assert [row[1:] for row in pushed[1:]] == [near([-10, 6]), near([0, 6])]
    stiff = [[*row, 5000, 10000] for row in MEMBERS]
    by_virtual_work = (2 * 10e3 * (10 / 12) * 2500 + 8e3 * (8 / 12) * 4000) / (5000 * 10000)
    assert cell("TRUSS_SOLVE", NODES, stiff, LOADS, "displacements")[3][2] == near(-by_virtual_work)


def test_solve_takes_headers_in_any_order_blank_rows_and_numbers_as_ids():
    nodes = [["y_m", "Id", "x", "Apoio"], [0, 1.0, 0, "fixo"], [None] * 4, [0, 2.0, 4, "móvel"], ["1,5", 3.0, 2, None]]
    members = [[1.0, 1.0, "3"], [2.0, 3.0, 2.0], [3.0, 1.0, 2.0]]
    assert cell("TRUSS_SOLVE", nodes, members, [[3.0, 0, -12]], "forces")[3] == ["3", near(8)]


def test_solve_shares_load_by_stiffness_in_an_indeterminate_truss():
    nodes = [["L", -1, 1, "pin"], ["M", 0, 1, "pin"], ["R", 1, 1, "pin"], ["P", 0, 0, None]]
    bare = [[name, name, "P"] for name in "LMR"]
    forces = cell("TRUSS_SOLVE", nodes, [[*row, 100, 10000] for row in bare], [["P", 0, -10]], "forces")
    assert forces[2][1] == near(10 / (1 + 2 * math.cos(math.pi / 4) ** 3))
    assert "stiffness" in cell("TRUSS_SOLVE", nodes, bare, [["P", 0, -10]], "forces").reason


@pytest.mark.parametrize(
    ("nodes", "members", "loads", "reason"),
    [
        (NODES, MEMBERS[:2], LOADS, "mechanism"),
        ([*NODES, ["C", 2, 3, None]], MEMBERS, LOADS, "already given"),
        (NODES, MEMBERS, [["D", 0, -12]], '"D" is not known'),
        (NODES, MEMBERS, [["C", "abc", "x"], *LOADS], "not a number"),
        (NODES, MEMBERS, [["C", 0, -12, 5]], "too many values"),
        (NODES, MEMBERS, [[None]], "empty"),
    ],
)
def test_solve_refuses(nodes, members, loads, reason):
    assert reason in cell("TRUSS_SOLVE", nodes, members, loads, "forces").reason


def test_timber_functions_give_the_published_column():
    """Nunes, UEPG 2022: kc 0.4292 with kmod 0.54."""
    basis = ("classes", [["N", 14, 3, 5000, 500]], "load_duration", "permanent", "moisture_class", 2)
    assert cell("TIMBER_KC", "standard", "N", "15 cm", 3, *basis) == near(0.4292, 1e-3)
    resistance = 0.4292 * 0.54 * 14 / 1.4 * 150 * 200 / 1000
    assert cell("TIMBER_COMPRESSION", "standard", "N", 150, 200, 1, 3, *basis) == near(resistance, 1e-3)
    assert cell("TIMBER_COMPRESSION", "standard", "N", 200, 150, 3, 1, *basis) == near(resistance, 1e-3)
    assert cell("TIMBER_COMPRESSION", "standard", "D40", 50, 100, 1, 2.1).code == NOT_AVAILABLE


def test_timber_functions_follow_the_workbooks_class_table_and_moisture():
    truss = truss_of(classes=[["D40", 36, 6, 14500, 750, 30]], moisture_class=3)
    assert cell("TIMBER_PROPERTY", truss, "d 40", "fc0d_MPa") == near(0.7 * 0.8 * 36 / 1.4)
    assert cell("TIMBER_PROPERTY", truss, "D40", "fv0d_MPa") == near(0.7 * 0.8 * 6 / 1.8)
    assert cell("TIMBER_TENSION", truss, "D40", 60, 120) == near(0.7 * 0.8 * 30 / 1.4 * 7.2)
    assert isinstance(cell("TIMBER_TENSION", truss, "auto", 60, 120), Failure)


def test_bolt():
    """Swedish Wood example 4.3 gives 12.9 kN a plane. Across the grain that hinge mode falls by √k90."""
    basis = ("classes", [["N", 21, 4, 11000, 468]], "steels", [["4.6", 240, 360], ["A36", 250, 400]])
    assert cell("TIMBER_BOLT", "standard", "N", 90, 16, 8, 0, *basis) == near(2 * 12.9 * 0.7 / 1.4, 3e-3)
    assert cell("TIMBER_BOLT", "standard", "N", 90, 16, 8, 90, *basis) == near(12.9 / math.sqrt(1.59), 3e-3)
    brief = (*basis, "load_duration", "instantaneous")
    assert cell("TIMBER_BOLT", "standard", "N", 90, 16, 8, 0, *brief) == near(2 * 12.9 / 1.4, 3e-3)
    in_shear = 2 * 0.4 * math.pi * 25 * 400 / 1.35 / 1000
    assert cell("TIMBER_BOLT", "standard", "D60", 150, 10, 12.5, 0, "load_duration", "short") <= in_shear
    assert cell("TIMBER_BOLT", "standard", "D40", 38, 20, 8, 0).code == NOT_AVAILABLE


def test_wind_pressure():
    assert cell("WIND_PRESSURE", 40, "III", "A", 4.882, 1, 0.95) == near(680.9)
    assert cell("WIND_PRESSURE", "144 km/h", 3.0, "b", 4.882, 1, 0.95) == near(649.4)
    assert cell("WIND_PRESSURE", 32, "III", "B", 14, 1, 0.95) == near(522, 0.015)
    assert cell("WIND_PRESSURE", 40, "III", "A", 5, "auto", 1).code == VALUE_ERROR


def test_every_function_has_help_and_is_in_the_reference():
    reference = (Path(__file__).parents[2] / "docs" / "functions.md").read_text(encoding="utf-8")
    for name, function in FUNCTIONS.items():
        assert f"`{function.usage}`" in reference
        keys = [f"function.{name}", *(f"argument.{one}" for one in (*function.arguments, function.rest) if one)]
        assert all(0 < len(tr(key, language)) <= 255 for key in keys for language in LANGUAGES)
    assert set(re.findall(r"\b(?:TRUSS|TIMBER|WIND|SNOW)_[A-Z_]+", reference)) == set(FUNCTIONS)

"""The report of all that stands on and between the trusses, on roofs of each form."""

import re
from dataclasses import replace
from functools import cache

import pytest
from office import convert
from reports import build, read
from typer.testing import CliRunner

import xltruss
from xltruss.cli.commands import app
from xltruss.language import table
from xltruss.project.toml_file import toml_text
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Sheet
from xltruss.result.records import own_trusses, project_of
from xltruss.result.secondary import sums_of
from xltruss.secondary import calculations
from xltruss.sheets.pages.results import result_pages


def sized(top, bottom, web):
    return {"sections": {"top": top, "bottom": bottom, "web": web}}


COMMON = {"span_m": 5, "length_m": 9, "spacing_m": 3, "slope_deg": 20, "eaves_height_m": 3, "typology": "howe"}
COMMON |= {"wind_speed_m_s": 30, "terrain_category": "IV", "internal_pressure": "two_faces", "joints": "nailed"}
COMMON |= {"strength_class": "D40", "bottom_restraints": "every_node", "panels_per_side": 2, "centre_hanger": "yes"}
COMMON |= {"bracing_on_trusses": False} | sized([75, 150], [75, 150], [75, 75])
TILES = {"roofing": "portuguesa", "overhang_mm": 500, "sheets_per_side": 3}
TANK = {"tank_litres": 500, "catalogue": [[50, 75], [75, 100], [75, 150]], "optimizer": "exact"}
ROOFS = {
    "tiles_and_tank": TILES | TANK | {"strength_class": "cupiúba", "price_source": "A yard, 2026-06"},
    "carport": {
        "roof_form": "mono_pitch",
        "walls": "open_blocked",
        "span_m": 4,
        "slope_deg": 15,
        "overhang_mm": 1000,
        "high_overhang_mm": 300,
        "continuous_purlins": True,
        "solar_load_Pa": 150,
        "bracing_on_trusses": True,
        "language": "pt-BR",
    }
    | sized([75, 175], [75, 175], [75, 125]),
    "every_load": {
        "joints": "bolted",
        "walls": "open",
        "eaves_height_m": 4,
        "bracing_on_trusses": True,
        "ceiling_load_Pa": 100,
        "ceiling_access": True,
        "added_load_Pa": 60,
        "solar_load_Pa": 150,
        "solar_to_m": 2,
        "tank_litres": 500,
        "tank_trusses": "same_design",
    },
    "lean_to": {"roof_form": "mono_pitch", "span_m": 4, "slope_deg": 15, "bracing": "assumed"},
    "stout": TILES | {"joints": "none", "purlin_thickness_mm": 100, "purlin_height_mm": 200} | sized(*[[100, 150]] * 3),
    "thin_battens": TILES | {"battens": [["batten", 30, 10], ["common_rafter", 60, 80]]},
    "on_battens": {"roof_support": "battens", "spacing_m": 0.6, "roofing": "portuguesa", "bracing_on_trusses": True},
}
KEYS = [*ROOFS, "under_tank"]
RECALCULATED = ("tiles_and_tank", "carport", "on_battens")


@pytest.fixture(scope="module", autouse=True)
def without_figures():
    with pytest.MonkeyPatch.context() as patch:  # they take most of the time
        patch.setattr(Elevation, "draw", lambda *_, **__: [])
        patch.setattr(Sheet, "pictures", lambda *_, **__: None)
        patch.setattr(Canvas, "_png", lambda _: b"")
        yield


@cache
def designed(key):
    if key == "under_tank":
        return designed("tiles_and_tank").tank.truss
    return xltruss.check(template="shed", **COMMON | ROOFS[key])


@cache
def reported(key):
    """With its cached values."""
    report = build(designed(key))
    return replace(report, values=report.cached)


def figure(report, sheet_key, text_key, column="N"):
    """The value in the first row that starts with a text and fills that column. A step's clause may follow the text."""
    sheet = report.book.sheets[sheet_key]
    label = re.compile(re.escape(sheet.t(text_key)) + r"( \(.*\))?")
    own = {address: value for (name, address), value in report.values.items() if name == sheet.name}
    rows = (address[1:] for address, value in own.items() if address[0] == "A" and label.fullmatch(str(value)))
    return next(own[column + row] for row in rows if column + row in own)


def texts(report, sheet_key):
    name = report.book.sheets[sheet_key].name
    return [value for (sheet, _), value in report.values.items() if sheet == name and isinstance(value, str)]


def says(report, sheet_key, words):
    return any(words in text for text in texts(report, sheet_key))


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole_roof")
    built = {key: replace(reported(key)) for key in RECALCULATED}
    paths = [report.stripped(folder / f"{key}.xlsx") for key, report in built.items()]
    built["shaved"] = tiles = replace(built["tiles_and_tank"])
    batten_height = tiles.beside("cut_list", "R1", "I")
    paths.append(tiles.stripped(folder / "shaved.xlsx", {batten_height: tiles.cached[batten_height] / 2}))
    for report, path in zip(built.values(), convert(paths, "xlsx", folder / "out"), strict=True):
        report.values = read(path)[0]
    return built


@pytest.mark.parametrize("key", RECALCULATED)
def test_every_formula_recalculates_to_its_cached_value(recalculated, key):
    assert recalculated[key].disagreements() == {}


def test_a_batten_of_half_the_height_fails_the_roof(recalculated):
    issued, shaved = recalculated["tiles_and_tank"], recalculated["shaved"]
    shear, bending = (("roof/batten", name) for name in ("beam_shear", "beam_bending"))
    assert issued.verdicts() == {"PASSES"}
    assert shaved.utilisations()[shear] == pytest.approx(2 * issued.utilisations()[shear])
    assert figure(shaved, "summary", "report_symbol.greatest_now") >= shaved.utilisations()[bending] > 1
    assert shaved.verdicts() == {"▲ FAILS: do not build"}


@pytest.mark.parametrize("key", KEYS)
def test_every_check_of_a_purlin_or_a_roof_part_has_a_live_twin(key):
    report = reported(key)
    engine = {(check.subject, check.name): check.utilisation for check in report.checks()}
    engine, found = (
        {own: value for own, value in every.items() if own[0].startswith(("roof/", "purlin")) and value > 1e-9}
        for every in (engine, report.utilisations())
    )
    assert found == pytest.approx(engine, rel=1e-8)
    assert {name for sheet, name in report.book.rated if sheet == "summary"} <= {"one_thickness"}


def test_between_them_the_reports_work_every_calculation_and_name_every_part():
    written = {
        name for name, own in vars(calculations).items() if getattr(own, "__module__", "") == calculations.__name__
    }
    worked = [one for key in ROOFS for one in sums_of(designed(key).secondary)]
    assert {one.calculation for one in worked} == {name for name in written if not name.startswith("_")}
    kinds = {one.kind for key in ROOFS for one in designed(key).secondary.timbers}
    assert kinds == {
        key.removeprefix("secondary_place.") for key in table() if re.fullmatch(r"secondary_place\.\w+", key)
    }


def test_a_roof_on_battens_names_no_purlin_but_in_its_list_of_inputs(tmp_path):
    report, result = reported("on_battens"), designed("on_battens")
    xltruss.report(result, dxf=tmp_path / "roof.dxf")
    said = [text for key in report.book.sheets if key != "inputs" for text in texts(report, key)]
    said += [str(cell) for page in result_pages(result) for _, row in page.rows for cell in row]
    said += (tmp_path / "roof.dxf").read_text(encoding="utf-8").splitlines()
    assert says(report, "cut_list", "Binders")
    assert [text for text in said if re.search("purlin|common rafter", text, re.IGNORECASE)] == []


def test_every_other_wording_replaces_a_text_that_exists():
    reworded = [key.partition(":")[0] for key in table() if re.fullmatch(r"report(_note|_symbol|_shop)?\.\w+:\w+", key)]
    assert len(reworded) > 20
    of_any_family = {re.sub(":(brazil|europe)$", "", key) for key in table()}  # some have no wording but their own
    assert set(reworded) - of_any_family == set()


@pytest.mark.parametrize("key", KEYS)
def test_the_greatest_utilisation_the_verdict_and_the_cost_are_the_designs(key):
    report, result = reported(key), designed(key)
    sheet = report.book.sheets["cover"]
    assert figure(report, "cover", "report_symbol.greatest_now", "P") == pytest.approx(result.design.utilisation)
    assert report.verdicts() == {sheet.t("status.feasible") if result.passes else f"▲ {sheet.t('status.infeasible')}"}
    assert report.under("cover", sheet.t("example_cost")) == pytest.approx(result.design.cost)
    assert report.under("cut_list", report.book.sheets["cover"].t("report_symbol.trusses")) == result.quantities.trusses


def test_a_secondary_member_governs_only_if_it_fails():
    stout, failing = designed("stout"), designed("thin_battens")
    greatest = figure(reported("stout"), "summary", "report_symbol.greatest_now")
    assert figure(reported("stout"), "summary", "report_symbol.greatest_secondary") > greatest
    assert greatest == pytest.approx(stout.design.utilisation)
    assert (failing.passes, failing.design.governing.subject) == (False, "roof/batten")
    assert says(reported("thin_battens"), "cover", "Battens, ")


@pytest.mark.parametrize("key", KEYS)
def test_the_own_weight_is_what_the_supports_return(key):
    expected = designed(key).cases["self_weight"].balance.reactions_kN[1]
    assert figure(reported(key), "loads", "report_symbol.own_weight") == pytest.approx(expected)


def test_the_tank_and_the_entered_ceiling_account_for_the_other_loads():
    """500 L weigh 5.75 kN with the platform, and two trusses share them. The ceiling is 5 m × 3 m."""
    report, cases = reported("every_load"), designed("every_load").cases
    assert 2 * figure(report, "loads", "report_symbol.bearer_load") == pytest.approx(5.75 / 2)
    assert cases["dead"].balance.other_kN[1] == pytest.approx(-5.75 / 2)
    on_ceiling = figure(report, "loads", "report_symbol.ceiling_live") * 15 / 1000
    assert cases["live"].balance.other_kN[1] == pytest.approx(-on_ceiling)
    assert says(report, "basis", "(left), from 0 m above its lower edge to 2 m")


def test_purlins_over_two_bays_make_the_bays_even_and_load_the_truss_more():
    """9 m at 3 m would be three bays. Four are 2.25 m each."""
    report, purlin = reported("carport"), designed("carport").purlin
    assert report.under("cut_list", report.book.sheets["cover"].t("report_symbol.trusses")) == 5
    (cell,) = (cell for cell, value in report.values.items() if value == "1 × 4497 (terça)")
    assert report.values[cell[0], f"H{cell[1][1:]}"] == 2 * purlin.count
    assert figure(report, "loads", "report_symbol.carried_width") == 3.75


def test_the_wind_names_its_tables_and_gives_an_open_roof_no_cpi():
    cited = {key: set(re.findall(r"Ta\w+ (\d+)", " ".join(texts(reported(key), "wind")))) for key in ROOFS}
    of_roofs = {key: own & {"7", "8", "24", "25"} for key, own in cited.items()}
    assert [of_roofs[key] for key in ("tiles_and_tank", "lean_to", "carport", "every_load")] == [
        {"7"},
        {"8"},
        {"8", "24"},
        {"25"},
    ]
    assert "cpi" in texts(reported("lean_to"), "wind")
    assert "cpi" not in texts(reported("every_load"), "wind")
    assert says(reported("lean_to"), "wind", "1 is its left half")


def test_the_report_says_whether_the_truss_takes_the_wind_on_the_gable():
    assert says(reported("carport"), "cut_list", "Toda treliça é dimensionada para isso")
    assert says(reported("tiles_and_tank"), "cut_list", "do NOT include it")
    assert says(reported("every_load"), "cut_list", "Every truss is designed for it")


def test_a_mono_pitch_roof_buys_sheets_for_one_slope():
    """Nine sheets of 1.05 m cover 9 m."""
    report, sheets = reported("lean_to"), designed("lean_to").roofing.sheets_mm
    assert sum(report.values[report.beside("buying", length, "G")] for length in set(sheets)) == 9 * len(sheets)


def test_a_species_is_traced_from_its_means_and_a_class_names_its_species():
    report = reported("tiles_and_tank")
    assert figure(report, "inputs", "report_symbol.fc0k", "E") == "fc0,k = 0.7 · fc0,m"
    assert figure(report, "inputs", "report_symbol.fv0k") == pytest.approx(0.54 * 10.4)
    assert says(report, "basis", "source: NBR 7190:1997")
    assert says(reported("lean_to"), "basis", "jatobá")
    assert not says(reported("lean_to"), "basis", "cedro amargo")


@pytest.mark.parametrize("key", RECALCULATED)
def test_the_secondary_timber_and_the_straps_are_bought_as_designed(key):
    report, result = reported(key), designed(key)
    straps = report.book.sheets["buying"].t("buying_item.straps", thickness=2.0, steel="A36")
    steel = sum(one.steel_kg for one in result.secondary.fixings)
    assert report.values[report.beside("buying", straps, "K")] == pytest.approx(steel)
    marks = {mark for text in texts(report, "buying") if " × " in text for mark in re.findall(r"R\d+", text)}
    assert len(marks) == len(result.secondary.timbers)


def test_the_source_of_the_prices_replaces_the_note_on_examples():
    sourced, plain = reported("tiles_and_tank"), reported("lean_to")
    assert says(sourced, "buying", "A yard, 2026-06")
    assert not any(says(sourced, sheet, word) for sheet in ("buying", "cover") for word in ("EXAMPLES", "xample"))
    assert says(plain, "buying", "EXAMPLES")


def test_the_two_reports_of_a_roof_with_a_tank_list_each_truss_once_and_the_rest_once():
    main, apart = reported("tiles_and_tank"), reported("under_tank")
    counts = [one.under("cut_list", "Trusses in these lists") for one in (main, apart)]
    assert counts == [own_trusses(main.book.result), 2] == [2, 2]
    assert figure(main, "buying", "buying_item.tank_trusses", "O") == pytest.approx(apart.book.result.design.cost)
    assert apart.values["Summary", "A1"] == "Trusses under the tank: design report"
    for start in ("Purlins:", "Roofing:", "Tank bearers:", "Steel straps"):
        assert [any(text.startswith(start) for text in texts(one, "buying")) for one in (main, apart)] == [True, False]


def test_long_bearers_and_closer_braced_bays_reach_their_figures():
    changes = {"spacing_m": 4.5, "length_m": 18, "braced_bays_apart_m": 9, "tank_trusses": "same_design"}
    result = xltruss.check(template="shed", **COMMON | TANK | changes)
    report = build(result)
    report.values = report.cached
    assert figure(report, "tank", "report_symbol.tank_weight") == pytest.approx(result.tank.weight_kN)
    assert result.tank.weight_kN > 5.75
    assert says(report, "supports", "n = 2 trusses")
    brace = result.bracing[0]
    assert report.values[report.beside("supports", brace.node, "O")] == pytest.approx(brace.bay_force_kN)


def test_the_tanks_trusses_get_their_own_files_which_are_protected_alike(tmp_path):
    project, out, dxf = tmp_path / "project.toml", tmp_path / "roof.xlsx", tmp_path / "roof.dxf"
    result = designed("tiles_and_tank")
    for name in ("roof-tank.xlsx", "roof-tank.dxf"):
        (tmp_path / name).write_text("someone's work")
        with pytest.raises(xltruss.InputError, match=name):
            xltruss.report(result, out, dxf=dxf)
        assert [path.name for path in tmp_path.iterdir()] == [name]
        (tmp_path / name).unlink()

    project.write_text(toml_text(project_of(result), "shed"), encoding="utf-8")
    printed = CliRunner().invoke(app, ["report", str(project), "--out", str(out), "--dxf", str(dxf)]).stdout
    for name in ("roof-tank.xlsx", "roof-tank.dxf"):
        assert f"Wrote {tmp_path / name}, for the trusses under the tank" in printed
    assert read(tmp_path / "roof-tank.xlsx")[0]["Summary", "A1"] == "Trusses under the tank: design report"
    assert (tmp_path / "roof-tank.dxf").read_bytes() != dxf.read_bytes()

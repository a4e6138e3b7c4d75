"""A workbook belongs to one family of standards."""

import io
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from workbooks import edit, named, new_book, page_rows, parts, rows

import xltruss
from xltruss.cli import questions
from xltruss.cli.terminal import result_lines
from xltruss.project.families import BRAZIL, EUROPE, input_specs
from xltruss.project.toml_file import toml_text
from xltruss.sheets.layout.input_plan import NUMBER, OWN_IDLE, ZERO
from xltruss.sheets.macros.build import macro_workbook_bytes
from xltruss.sheets.pages.results import result_pages

HOUSE = "eurocode_house"
QUICK = {
    "joints": "none",
    "roof_support": "purlins",
    "spacing_m": 1.2,
    "panels_per_side": "purlins",
    "ceiling_live_Pa": 0,
}
QUICK |= {"sections": dict.fromkeys(("top", "bottom", "web"), (45, 145))}
TO_EUROPE = {"method": "eurocode", "strength_class": "C24", "terrain_category": 0}
TO_EUROPE |= {"snow_ground_Pa": 900, "wind_basic_m_s": 25}
BRAZILIAN_WORDS = r"NBR|[Cc]ode method|[Rr]eference|species|moisture|Método norma|espécie|umidade|V0\b|R\$"
EUROPEAN_WORDS = r"EN 19|EN 338|[Ee]uroc|[Ss]now|[Nn]ational|glulam|vb,0"


@pytest.fixture(scope="module")
def result():
    return xltruss.check(template=HOUSE, **QUICK)


def shown_texts(project):
    """Of the cells, prompts and drop-downs of each sheet that shows, and of the TOML file."""
    book = openpyxl.load_workbook(io.BytesIO(macro_workbook_bytes(project, "calc")), data_only=True)
    for sheet in (sheet for sheet in book if sheet.sheet_state == "visible"):
        yield from (str(value) for row in sheet.values for value in row if not str(value).startswith("xltruss:"))
        yield from (f"{rule.prompt} {rule.formula1}" for rule in sheet.data_validations.dataValidation)
    yield from toml_text(project, project._template).splitlines()


@pytest.mark.parametrize(
    "template, language, other, words",
    [
        (HOUSE, "en", BRAZIL, BRAZILIAN_WORDS),
        (HOUSE, "pt-BR", BRAZIL, BRAZILIAN_WORDS),
        ("barn", "en", EUROPE, EUROPEAN_WORDS),
    ],
)
def test_nothing_of_the_other_family_shows(template, language, other, words):
    own_inputs = set(other.own_inputs) - {"load_duration", "dominant_opening"}  # also a function's pair, and a choice
    names = "|".join((*own_inputs, *(rf"{name}\.\w+" for name in other.own_tables)))
    texts = list(shown_texts(xltruss.load(template=template, language=language)))
    assert [text for text in texts if re.search(rf"{words}|\b({names})\b", text)] == []
    assert not {"#VALUE!", "#N/A"} & set(texts)


def test_each_input_has_a_cell_and_the_national_ones_stand_together(tmp_path):
    path = new_book(tmp_path, HOUSE)
    book = openpyxl.load_workbook(path)
    assert set(input_specs(EUROPE)) <= set(book.defined_names)
    assert {named(book, name).parent.title for name in ("snow_ground_Pa", "service_class")} == {"Design"}
    first, *rest = (named(book, name) for name in EUROPE.national)
    assert [one.row - first.row for one in rest] == list(range(1, len(EUROPE.national)))
    assert "confirmed against the national annex" in first.offset(-1, 2).value
    assert named(book, "gamma_m_glulam").offset(0, 2).value.endswith("Recommended: 1.25.")
    assert xltruss.load(path) == xltruss.load(template=HOUSE, optimizer="exact", alternatives=0)


def test_values_as_engineers_type_them(tmp_path):
    path = edit(new_book(tmp_path, HOUSE), terrain_category=0, snow_ground_Pa="1,5 kN/m²", combination_rule="6.10a+b")
    inputs = xltruss.load(path).inputs
    assert (inputs.terrain_category, inputs.snow_ground_Pa, inputs.combination_rule) == ("0", 1500, "eq_6_10ab")


@pytest.mark.parametrize("typed", [None, "auto"])
def test_missing_snow_and_wind_name_their_cells(tmp_path, typed):
    path = edit(new_book(tmp_path, HOUSE), snow_ground_Pa=typed, wind_basic_m_s=typed)
    with pytest.raises(xltruss.InputError) as caught:
        xltruss.load(path)
    book = openpyxl.load_workbook(path)
    for problem, name in zip(caught.value.problems, ("snow_ground_Pa", "wind_basic_m_s"), strict=True):
        assert str(problem.place) == f"Design!{named(book, name).coordinate}"
        assert "national map" in problem.text("en")


@pytest.mark.parametrize("template, method", [("shed", "eurocode"), (HOUSE, "norma")])
def test_the_cell_cannot_change_the_family(tmp_path, template, method):
    path = edit(new_book(tmp_path, template), method=method, language="pt-BR")
    with pytest.raises(xltruss.InputError, match=r"^More inputs!B\d+ \(method\): esta planilha.*xltruss upgrade"):
        xltruss.load(path)


def test_a_format_1_workbook_crosses_over_only_into_a_new_file(tmp_path):
    old = Path(shutil.copy(Path(__file__).parents[1] / "workbook" / "format_1" / "house.xlsx", tmp_path))
    before = parts(old)
    with pytest.raises(xltruss.InputError, match="has no cells for the Eurocodes"):
        xltruss.optimize(old, out=old, **TO_EUROPE)
    with pytest.raises(xltruss.InputError, match="type the class again"):
        xltruss.upgrade(old, method="eurocode")
    done = xltruss.upgrade(old, **TO_EUROPE)
    assert parts(old) == before
    assert xltruss.load(done.path) == xltruss.load(old, **TO_EUROPE)
    assert "are kept. Confirm them, and their prices: roofings, catalogue" in " ".join(done.not_carried)
    as_toml = xltruss.upgrade(done.path, tmp_path / "roof.toml")
    assert xltruss.load(as_toml.path) == xltruss.load(done.path)
    assert xltruss.upgrade(as_toml.path).not_carried == ()


def test_what_the_old_standard_set_is_named_or_dropped():
    old = xltruss.load(live_load_Pa=250, creep_factor=0.8, strength_class="auto", choices={"Strength class": "D40"})
    crossed = xltruss.load(old, **{name: value for name, value in TO_EUROPE.items() if name != "strength_class"})
    assert crossed.choices == ()
    assert "live_load_Pa, creep_factor." in crossed._notices[-1].text("en")


def test_results_are_written_in_either_language(tmp_path):
    path = new_book(tmp_path, HOUSE)
    site = {"wind_basic_m_s": 26, "terrain_category": "III", "snow_ground_Pa": 650, "slope_deg": 30}
    xltruss.check(
        path, out=path, language="pt-BR", gamma_q=1.4, span_m=8, eaves_height_m=8 - 4 / 3**0.5, **QUICK, **site
    )
    found = rows(path, "Forces")
    assert ["snow_left", 0.8, 0.4, 520, 260] in found  # S1
    steps = found[next(at for at, row in enumerate(found) if row[-1] == "qp") + 2]
    assert steps == pytest.approx([8, 0.3, 0.215, 0.706, 1, 18.4, 0.305, 659], rel=0.006)  # W1
    assert "anexo nacional" in str(rows(path, "Summary"))
    assert "anexo nacional" in str(rows(path, "Design"))
    assert "Recomendado: 1,5." in named(openpyxl.load_workbook(path), "gamma_q").offset(0, 2).value
    assert xltruss.load(path).inputs.gamma_q == 1.4


@pytest.mark.parametrize("changes", [{"joints": "bolted"}, {"walls": "open", "peak_pressure_Pa": 800}])
def test_no_result_sheet_speaks_of_brazil(changes):
    pages = result_pages(xltruss.check(template=HOUSE, **QUICK | changes))
    texts = [str(cell) for page in pages for _, cells in page.rows for cell in cells]
    assert [text for text in texts if re.search(rf"{BRAZILIAN_WORDS}|reduction", text)] == []


def test_of_many_combinations_the_tables_keep_every_one_that_governs(result):
    tabled = {cell for _, cells in page_rows(result, "forces") for cell in cells} & set(result.combinations)
    governing = {one.combination for one in result.checks if one.combination.startswith("ULS")}
    assert governing <= tabled
    assert len(tabled) < 60 < 350 < len(result.combinations)
    listed = (
        re.match(r"[US]LS\d+(?=:| \()", str(cells[0]))
        for _, cells in page_rows(result, "loads") + page_rows(result, "wind")
        if cells
    )
    assert sorted(one[0] for one in listed if one) == sorted(result.combinations)


def test_their_envelope_of_reactions_is_that_of_all(result):
    """Format 1 has a row for every combination."""
    shortened, whole = (
        [cells for _, cells in page_rows(result, "reactions", is_format_1) if cells and "Ultimate" in str(cells[0])]
        for is_format_1 in (False, True)
    )
    assert shortened == whole != []


OTHERWISE = {"altitude_m": 1200, "terrain_category": "0", "cpi_max": 0.7, "cpi_min": -0.9, "xi": 0.95}
OTHERWISE |= {"snow_exposure": "sheltered", "snow_overhang": "yes", "snow_guards": True, "dominant_opening": True}
OTHERWISE |= {"wind_basic_m_s": 40, "orography_factor": 1.5, "peak_pressure_Pa": 700}


@pytest.mark.parametrize("rule", OWN_IDLE["europe"], ids=lambda rule: rule.name)
def test_a_greyed_input_changes_nothing(rule):
    value = rule.values.split()[-1]
    typed = {rule.name: {ZERO: 0, NUMBER: OTHERWISE.get(rule.name, 0.6)}.get(value, value)}
    project = xltruss.load(template=HOUSE, **QUICK, **typed, span_m=4, slope_deg=30 if rule.name == "walls" else 40)
    changes = {name: OTHERWISE.get(name, 0.9) for name in rule.inputs.split()}
    assert xltruss.check(project, **changes).checks == xltruss.check(project).checks


@pytest.mark.parametrize("typed, unit", [(1.5, "kN/m²"), (12, "kN/m²"), (85, "kg/m²")])
def test_snow_in_another_unit_is_refused(typed, unit):
    with pytest.raises(xltruss.InputError, match=f"Was it typed in {unit}"):
        xltruss.load(template=HOUSE, snow_ground_Pa=typed)


def test_the_wizard_lists_the_eurocodes_apart(tmp_path, monkeypatch, capsys):
    answers = iter([HOUSE, "", str(tmp_path / "roof")])
    monkeypatch.setattr("builtins.input", lambda _: next(answers))
    assert questions.ask("en") == (HOUSE, "en", tmp_path / "roof.xlsx")
    brazilian, european = capsys.readouterr().out.split("To the Eurocodes")
    assert (HOUSE in brazilian, "barn" in brazilian, HOUSE in european, "barn" in european) == (
        False,
        True,
        True,
        False,
    )


def test_the_terminal_gives_the_snow_the_wind_and_the_caution(result):
    text = " ".join(" ".join(result_lines(result)).split())
    assert f"Snow sk = {result.inputs['snow_ground_Pa']:g} Pa" in text
    assert f"Wind qp = {result.wind.peak_pressure_Pa:.0f} Pa" in text
    assert "No national annex is built in" in text
    assert not re.search(BRAZILIAN_WORDS, text)


def test_thousands_of_combinations_are_not_listed():
    many = xltruss.check(template=HOUSE, **QUICK | {"ceiling_live_Pa": 250})
    texts = [str(cells[0]) for _, cells in result_pages(many)[-1].rows if cells]
    assert f"All {len(many.combinations)} combinations were checked" in " ".join(texts)
    assert sum(text.startswith("ULS") for text in texts) < 150 < 1000 < len(many.combinations)

"""Saving the national parameters, and taking them up in another project."""

import pytest
from typer.testing import CliRunner

import xltruss
from xltruss.cli.commands import app
from xltruss.project.families import EUROPE
from xltruss.project.project import notices_of

HOUSE = "eurocode_house"
ANNEX = {"gamma_q": 1.4, "combination_rule": "eq_6_10ab", "live_load_Pa": 600, "snow_shape_light": 0}


@pytest.fixture
def annex(tmp_path):
    xltruss.national(template=HOUSE, out=tmp_path / "annex.toml", **ANNEX)
    return tmp_path / "annex.toml"


def toml(folder, text):
    (folder / "roof.toml").write_text(f'template = "{HOUSE}"\n{text}', encoding="utf-8")
    return folder / "roof.toml"


def warnings(project):
    return " ".join(one.text("en") for one in notices_of(project))


def test_every_way_to_take_it_up_gives_the_same_project(annex, tmp_path):
    expected = xltruss.load(template=HOUSE, **ANNEX)
    assert xltruss.load(template=HOUSE, national=annex) == expected
    assert xltruss.load(xltruss.load(template=HOUSE), national=xltruss.national(expected)) == expected
    assert xltruss.load(toml(tmp_path, 'national = "annex.toml"')) == expected
    assert xltruss.load(toml(tmp_path, annex.read_text(encoding="utf-8"))) == expected
    assert list(xltruss.national(expected)) == list(EUROPE.national)


def test_from_one_workbook_to_the_next_by_commands(annex, tmp_path):
    book, again = str(tmp_path / "roof.xlsx"), tmp_path / "again.toml"
    for command in (
        ["new", book, "--template", HOUSE, "--set", f"national={annex}"],
        ["national", book, "--out", str(again)],
    ):
        assert CliRunner().invoke(app, command).exit_code == 0
    assert again.read_text(encoding="utf-8") == annex.read_text(encoding="utf-8")
    assert "must be confirmed against the national annex" in again.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "text, said",
    [
        ("[national]\nsnow_ground_Pa = 500", r"\(snow_ground_Pa\): this is not a national parameter"),
        ('[national]\nmethod = "code"', r"\(method\): this is not a national parameter"),
        ("[national]\ngamma_qq = 1.4", "gamma_q"),
        ("[national]\ngamma_q = 15", "outside 1 to 2"),
        ('national = "annex.toml"\n[national]\nkcr = 1', "Delete the table, or the line"),
        ('[national]\nnational = "annex.toml"', "Delete the table, or the line"),
        ('national = "roof.toml"', "not a national parameter"),
        ('national = "Sweden"', "the name of a .toml file"),
        ('national = "gone.toml"', "gone.toml"),
    ],
)
def test_refusals(annex, tmp_path, text, said):
    with pytest.raises(xltruss.InputError, match=said):
        xltruss.load(toml(tmp_path, text))


def test_a_brazilian_project_has_none():
    for attempt in (lambda: xltruss.load(national={"live_load_Pa": 600}), lambda: xltruss.national(template="shed")):
        with pytest.raises(xltruss.InputError, match="only a project under eurocode"):
            attempt()


def test_no_typed_value_gives_way_in_silence(annex):
    beside = xltruss.load(template=HOUSE, national=annex, gamma_q=1.5)
    assert (beside.inputs.gamma_q, beside.inputs.live_load_Pa) == (1.5, 600)
    assert "gamma_q: typed beside" in warnings(beside)
    replaced = xltruss.load(xltruss.load(template=HOUSE, peak_pressure_Pa=900), national=annex)
    assert "replaces what the project had for peak_pressure_Pa." in warnings(replaced)
    assert "one site and one height" in warnings(xltruss.load(template=HOUSE, national={"peak_pressure_Pa": 900}))
    assert warnings(xltruss.load(template=HOUSE, national=annex)) == ""


def test_no_file_is_replaced_unasked(annex):
    with pytest.raises(xltruss.InputError, match="the file exists"):
        xltruss.national(out=annex)
    assert xltruss.load(template=HOUSE, national=annex).inputs.gamma_q == 1.4


@pytest.mark.parametrize("typed, rule", [(6.1, "eq_6_10"), ("6,10", "eq_6_10"), ("6.10a/b", "eq_6_10ab")])
def test_the_rule_may_be_typed_by_its_number(typed, rule):
    assert xltruss.load(template=HOUSE, combination_rule=typed).inputs.combination_rule == rule

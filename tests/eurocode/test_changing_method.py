"""A value typed for one family of standards is never read as another's in silence."""

import pytest
from european import HOUSE, checked_house

import xltruss
from xltruss.project.families import BRAZIL, EUROPE
from xltruss.project.toml_file import toml_text

SITE = {"snow_ground_Pa": 800, "wind_basic_m_s": 25}


def refused(*source, **inputs):
    with pytest.raises(xltruss.InputError) as caught:
        xltruss.load(*source, **inputs)
    return {problem.name: problem.text("en") for problem in caught.value.problems}


def strength_of(project, name):
    return next(row.fc0k_MPa for row in project.classes if row.name == name)


def test_a_brazilian_project_must_retype_its_class_and_terrain():
    problems = refused(template="house", method="eurocode", **SITE)
    assert set(problems) == {"strength_class", "terrain_category"}
    assert "24 and 27" in problems["strength_class"]


def test_a_european_project_must_retype_its_wind_speed_too():
    problems = refused(template="eurocode_house", method="code")
    assert set(problems) == {"strength_class", "terrain_category", "wind_speed_m_s"}


def test_so_must_a_project_that_is_already_loaded():
    project = xltruss.load(template="eurocode_house", strength_class="D40", purlin_class="D30")
    assert set(refused(project, method="reference")) >= {"strength_class", "purlin_class"}


def test_a_retyped_class_has_the_new_strengths_and_the_result_says_so():
    brazilian = xltruss.load(template="house", joints="none")
    project = xltruss.load(brazilian, method="eurocode", strength_class="D40", terrain_category="III", **SITE)
    assert (strength_of(brazilian, "D40"), strength_of(project, "D40")) == (40, 27)
    result = xltruss.check(project, sections=dict.fromkeys(("top", "bottom", "web"), (75, 150)))
    assert result.timber.fc0k_MPa == 27
    assert any("began under the Brazilian standards" in warning for warning in result.warnings)
    assert result.design.cost is None  # the shipped price is in another currency


def test_a_class_that_a_search_chose_does_not_cross_over():
    project = xltruss.load(strength_class="auto", choices={"strength_class": "D40", "slope_deg": "20"})
    crossed = xltruss.load(project, method="eurocode", terrain_category="II", **SITE)
    assert [row.name for row in crossed.choices] == ["slope_deg"]


@pytest.mark.parametrize("template, method", [("shed", "eurocode"), ("eurocode_house", "code")])
def test_a_whole_project_file_whose_method_is_edited_is_refused(tmp_path, template, method):
    project, path = xltruss.load(template=template), tmp_path / "roof.toml"
    text = toml_text(project, template)
    path.write_text(text.replace(f'method = "{project.inputs.method}"', f'method = "{method}"'), encoding="utf-8")
    assert "terrain categories and wind speed differ" in refused(path)["method"]


@pytest.mark.parametrize("own, other", [(BRAZIL, EUROPE), (EUROPE, BRAZIL)])
def test_no_input_of_the_other_family_is_shown_or_taken(own, other):
    typed, foreign = (xltruss.load(template=family.template).to_dict() for family in (own, other))
    assert not set(typed) & {*other.own_inputs, *other.own_tables}
    for name in other.own_inputs:
        assert list(refused(template=own.template, **{name: foreign[name]})) == [name]


def test_each_family_has_its_own_terrain_categories():
    assert xltruss.load(template="eurocode_house", terrain_category=0).inputs.terrain_category == "0"
    assert xltruss.load(template="eurocode_house", terrain_category=2).inputs.terrain_category == "II"
    assert "0, I, II, III, IV" in refused(template="eurocode_house", terrain_category="V")["terrain_category"]
    assert "terrain_category" in refused(terrain_category=0)


def test_snow_and_wind_have_no_default():
    problems = refused(method="eurocode", strength_class="C24", terrain_category="II")
    assert set(problems) == {"snow_ground_Pa", "wind_basic_m_s"}


def test_a_brazilian_class_row_is_not_filled_in_by_brazilian_rules():
    problems = refused(**HOUSE | {"classes": [["D40", 40, 6, 14500, 750]], "strength_class": "D40"})
    assert "ft0k_MPa" in problems["classes[D40]"]


def test_every_result_says_that_the_national_annex_must_be_confirmed():
    assert any("United Kingdom" in one and "Sweden" in one and "annex" in one for one in checked_house().warnings)


def test_the_templates_example_site_is_pointed_out():
    said = [checked_house(snow_ground_Pa=snow).warnings for snow in (1000, 1500)]
    assert [any("national maps: snow_ground_Pa." in one for one in own) for own in said] == [True, False]

import contextlib
import datetime
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xltruss
from xltruss.project.fields import Spec, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import notices_of
from xltruss.project.values import ErrorValue, Percent, Uncalculated, UnreadableError, is_blank, read_value


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("span_m", " 12,5\u00a0", 12.5),
        ("span_m", "\u200b12.5 m", 12.5),
        ("span_m", "12.500 mm", 12.5),
        ("span_m", "10.000", 10),
        ("span_m", "1,25E+1", 12.5),
        ("spacing_m", "250 cm", 2.5),
        ("spacing_m", "1.250", 1.25),
        ("slope_deg", "22,5°", 22.5),
        ("slope_deg", "22º", 22),
        ("slope_deg", "100 %", 45),
        ("slope_deg", Percent(0.3), 16.699244),
        ("slope_deg", " Auto", None),
        ("slope_deg", "1:3", 18.434949),
        ("slope_deg", "1 : 2,5", 21.801409),
        ("slope_deg", "4/12", 18.434949),
        ("slope_deg", "12 in 12", 45.0),
        ("slope_deg", "1 para 2", 26.565051),
        ("slope_deg", datetime.datetime(1899, 12, 30, 1, 2, 59, 999999), 18.434949),
        ("slope_deg", "22½°", 22.5),
        ("slope_step_deg", "1/2°", 0.5),
        ("precamber_share", "2/3", 0.6666667),
        ("bolt_diameter_mm", '1/2"', 12.7),
        ("bolt_diameter_mm", "5/8 pol.", 15.875),
        ("bolt_diameter_mm", "¾″", 19.05),
        ("bearing_length_mm", "5 1/2 in", 139.7),
        ("bearing_length_mm", "5-1/2”", 139.7),
        ("bearing_length_mm", "5.1/2''", 139.7),
        ("span_m", "30 ft", 9.144),
        ("span_m", "30'-6\"", 9.2964),
        ("overhang_min_mm", 0, 0.0),
        ("panels_per_side", "Terças", "purlins"),
        ("panels_per_side", "automático", "auto"),
        ("panels_per_side", "4", 4),
        ("live_load_Pa", "0,25 kN/m²", 250),
        ("live_load_Pa", "25 kgf/m2", 245.16625),
        ("dead_load_Pa", "1.234,5", 1234.5),
        ("dead_load_Pa", "1,234.5", 1234.5),
        ("dead_load_Pa", "1 234", 1234),
        ("wind_speed_m_s", "144 km/h", 40),
        ("cpi_min", "−0,805", -0.805),
        ("psi0_live", "70%", 0.7),
        ("moisture_class", "2,0", 2),
        ("strength_class", "d 30", "D30"),
        ("strength_class", "t3 d30", "T3-D30"),
        ("roofing", "Telha cerâmica", "clay_tile"),
        ("live_load_Pa", "25 daN/m²", 250.0),
        ("bolt_steel", 8.8, "8.8"),
        ("bolt_steel", "8,8", "8.8"),
        ("centre_hanger", "Sim", "yes"),
        ("centre_hanger", False, "no"),
        ("joint_slip", "NÃO", False),
        ("terrain_category", 4.0, "IV"),
        ("language", "PT-br", "pt-BR"),
        ("load_duration", "Média", "medium"),
    ],
)
def test_read_as_meant(name, typed, meant):
    read = getattr(xltruss.load(**{name: typed}).inputs, name)
    assert read == (approx(meant) if isinstance(meant, float) else meant)


@pytest.mark.parametrize(
    ("name", "typed", "message"),
    [
        ("firefly_generations", "1.000", "could be 1 or 1000"),
        ("span_m", 1000, "1000 is outside 3 to 30 m. Was it typed in cm"),
        ("ceiling_load_Pa", 0.25, "too small.*kN/m²"),
        ("span_m", "10 kN", 'unit "kn" does not fit'),
        ("span_m", "1 0", "not a number"),
        ("span_m", "1.0.0", "not a number"),
        ("span_m", "1²", "does not fit"),
        ("span_m", "10-12", "does not fit"),
        ("spacing_m", "12/5", "not a number"),
        ("spacing_m", "1:3", "not a number"),
        ("spacing_m", "2-1/2", "does not fit"),
        ("spacing_m", "1/0", "not a number"),
        ("slope_deg", "3:1", "71.5651 is outside"),
        ("slope_deg", datetime.time(22, 30), "Format the cell as Text"),
        ("slope_step_deg", "1/2", "fraction of a degree or a rise"),
        ("bolt_diameter_mm", "1/2", "typed in inches"),
        ("panels_per_side", "purlin", 'Did you mean "purlins"'),
        ("panels_per_side", 31, "outside 1 to 30"),
        ("span_m", math.nan, "not a number"),
        ("span_m", 10**400, "not a number"),
        ("span_m", True, "TRUE or FALSE"),
        ("span_m", datetime.datetime(2026, 5, 12), "date"),
        ("span_m", ErrorValue("#REF!"), "#REF!"),
        ("span_m", Uncalculated(), "no saved value"),
        ("span_m", " ", "required"),
        ("span_m", [10], "one value"),
        ("span_m", "auto", "not a number"),
        ("span_m", Percent(10), "does not fit"),
        ("moisture_class", 2.6, "whole number"),
        ("typology", "finck", 'Did you mean "fink"'),
        ("roofing", "barro", "include: clay_tile, colonial, fibre_cement_6"),
        ("strength_class", "D45", "not known"),
        ("wind_up_Pa", -900, "only the reference method"),
        ("slope_min_deg", 44, "greater than slope_max_deg"),
    ],
)
def test_refused_with_a_remedy(name, typed, message):
    with pytest.raises(xltruss.InputError, match=f"{name}: .*{message}"):
        xltruss.load(**{name: typed})


def test_sections_and_ids():
    project = xltruss.load(
        sections={"top": "6x12 cm", "web": "60 × 80", "bottom": ["7,5 cm", 100]}, nodes=[[1.0, 0, 0], [" 2 ", 1, 0]]
    )
    assert [(one.thickness_mm, one.height_mm) for one in project.sections] == [(60, 120), (60, 80), (75, 100)]
    assert [node.id for node in project.nodes] == ["1", "2"]
    for sections, message in (({"top": "6x12"}, "typed in cm"), ({"top": ["6x12 cm", 160]}, "disagrees")):
        with pytest.raises(xltruss.InputError, match=message):
            xltruss.load(sections=sections)


def test_sections_in_inches_are_read_in_full_and_say_so():
    project = xltruss.load(catalogue=["3x6 in", '4"x4"', "1 1/2 x 3 1/2 pol", '2" x 15 cm'])
    sizes = [(one.thickness_mm, one.height_mm) for one in project.catalogue]
    assert sizes == [(76.2, 152.4), (101.6, 101.6), (38.1, 88.9), (50.8, 150)]
    assert [notice.message.key for notice in notices_of(project)] == ["notice.inches"]
    assert notices_of(xltruss.load(project, catalogue=["6x12 cm"])) == ()
    with pytest.raises(xltruss.InputError, match=r'^[^\n]*"2x4" is ambiguous[^\n]*$'):
        xltruss.load(catalogue=["2x4"])


def test_repeated_rows_must_agree():
    row = ["D40", 40, 6, 14500, 750]
    assert len(xltruss.load(classes=[row, row]).classes) == 1
    with pytest.raises(xltruss.InputError, match=r"classes\[2\].*already given at classes\[1\]"):
        xltruss.load(classes=[row, ["d 40", 26, 6, 14500, 750]])


def test_messages_follow_the_language():
    with pytest.raises(xltruss.InputError, match="100,5 está fora da faixa"):
        xltruss.load(language="pt-BR", span_m=100.5)


@given(
    value=st.floats(-1e6, 1e6),
    decimals=st.sampled_from([1, 2, 4]),
    style=st.sampled_from([",.", ".,", " ,", "_.", "_,"]),
)
def test_a_formatted_number_reads_back(value, decimals, style):
    text = f"{value:,.{decimals}f}".translate(str.maketrans(",.", style)).replace("_", "")
    assert read_value(text, Spec("number", low=-1e6, high=1e6)) == approx(round(value, decimals))


@given(st.text() | st.text("0123456789.,-+e %°mc/:'\"½") | st.floats() | st.integers() | st.booleans() | st.dates())
def test_any_value_is_read_into_range_or_refused(raw):
    for spec in specs(Inputs).values():
        with contextlib.suppress(UnreadableError):
            value = read_value(raw, spec)
            if spec.is_of_site and is_blank(raw):
                assert value is None  # which its standard refuses
            elif spec.kind in ("number", "integer"):
                assert value in spec.words or spec.low <= value <= spec.high
            elif spec.kind == "choice":
                assert value in spec.choices

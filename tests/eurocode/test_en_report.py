"""The design report under the Eurocodes. LibreOffice recalculates it with no cached values."""

import math
import re
from dataclasses import replace

import pytest
from office import convert
from pytest import approx
from reports import build, read

import xltruss
from xltruss.language import table
from xltruss.project.families import BRAZIL, EUROPE
from xltruss.reporting.drawings import weather
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Sheet
from xltruss.result.wording import Wording

ROOF = {
    "template": "eurocode_house",
    "roof_support": "purlins",
    "spacing_m": 1.2,
    "span_m": 5,
    "typology": "howe",
    "centre_hanger": "no",
    "joints": "none",
    "bearing_length_mm": 150,
    "sections": {"top": [45, 120], "bottom": [45, 120], "web": [45, 70]},
}
DESIGNS = {
    "gable": {
        "slope_deg": 36,
        "load_sharing": True,
        "altitude_m": 1200,
        "snow_exposure": "sheltered",
        "snow_shape_light": 0,
        "gamma_g": 1.35,
        "psi2_snow": 0.2,
    },
    "pinned": {
        "language": "pt-BR",
        "roof_form": "mono_pitch",
        "slope_deg": 15,
        "roofing": "steel_sheet",
        "sheets_per_side": 5,
        "analysis": "pinned",
        "strength_class": "GL24h",
        "combination_rule": "eq_6_10ab",
        "ceiling_live_Pa": 500,
        "peak_pressure_Pa": 900,
        "purlin_thickness_mm": 45,
        "purlin_height_mm": 120,
        "bracing_on_trusses": False,
    },
    "open": {
        "roof_support": "battens",
        "spacing_m": 0.6,
        "span_m": 4,
        "walls": "open",
        "snow_ground_Pa": 0,
        "joints": "nailed",
        "gussets": "plywood",
        "bearing_length_mm": 100,
    },
}
# None of these changes the analysis, so the pinned report must follow each as the engine does.
EDITS = {"gamma_q": 1.7, "xi": 0.95, "psi0_imposed": 0.9, "gamma_m_glulam": 1.4, "kcr": 0.5, "bearing_factor": 1.5}
KDEF = 1.3


def _built(**inputs):
    with pytest.MonkeyPatch.context() as patch:  # figures take most of the time
        patch.setattr(Elevation, "draw", lambda *_, **__: [])
        patch.setattr(Sheet, "pictures", lambda *_, **__: None)
        patch.setattr(Canvas, "_png", lambda _: b"")
        patch.setattr(Canvas, "label", lambda *_, **__: None)
        report = build(xltruss.check(**inputs))
    return replace(report, values=report.cached)


@pytest.fixture(scope="module")
def reports():
    return {key: _built(**ROOF | inputs) for key, inputs in DESIGNS.items()}


@pytest.fixture(scope="module")
def recalculated(reports, tmp_path_factory):
    folder, pinned = tmp_path_factory.mktemp("eurocode"), reports["pinned"]
    edits = {(pinned.book.given[name].sheet, pinned.book.given[name].address): new for name, new in EDITS.items()}
    edits[pinned.beside("combinations", "Coeficiente de fluência kdef (Tabela 3.2)", "N")] = KDEF
    wanted = {"gable": (reports["gable"], {}), "pinned": (pinned, {}), "edited": (pinned, edits)}
    paths = [report.stripped(folder / f"{key}.xlsx", changes) for key, (report, changes) in wanted.items()]
    found = zip(wanted.items(), convert(paths, "xlsx", folder / "out"), strict=True)
    return {key: replace(report, values=read(path)[0]) for (key, (report, _)), path in found}


def greatest(report, check):
    return max(report.values[cell.sheet, cell.address] for cell in report.book.twins(check))


def texts(report, sheet_key=None):
    name = sheet_key and report.book.sheets[sheet_key].name
    return [one for (sheet, _), one in report.values.items() if isinstance(one, str) and name in (None, sheet)]


def rows_of(report, sheet_key, label):
    """Each row that has the label, as the list of its values."""
    name, rows = report.book.sheets[sheet_key].name, {}
    for (sheet, address), value in report.values.items():
        if sheet == name:
            rows.setdefault(address[1:], []).append(value)
    return [row for row in rows.values() if label in row]


@pytest.mark.parametrize("key", DESIGNS)
def test_every_check_is_worked_and_gives_the_engines_utilisation(reports, key):
    report = reports[key]
    assert [name for sheet, name in report.book.rated if sheet == "summary"] == []
    for check in report.checks():
        assert greatest(report, check) == approx(check.utilisation, rel=1e-8), check


def test_between_them_the_roofs_reach_each_factor(reports):
    results = [report.book.result for report in reports.values()]
    assert {one.name for result in results for one in result.checks} >= {"lateral_buckling", "oblique_bending"}
    limits = {one.capacity for result in results for one in result.checks if one.name == "compression_bending"}
    assert limits == {0.9, 1.0}
    assert {(result.timber.ksys, result.timber.product) for result in results} >= {(1.1, "sawn"), (1.0, "glulam")}


@pytest.mark.parametrize("key", ["gable", "pinned"])
def test_every_formula_recalculates_to_its_cached_value(recalculated, key):
    assert len(recalculated[key].formulas) > 2000
    assert recalculated[key].disagreements() == {}


def test_edited_factors_give_what_the_engine_gives_for_them(recalculated):
    report, issued = recalculated["edited"], recalculated["pinned"]
    again = xltruss.check(**ROOF | DESIGNS["pinned"] | EDITS, creep_factor=KDEF)
    of_truss = ("tension", "compression", "buckling", "bearing", "deflection_final", "deflection_instant")
    followed = [one for one in again.checks if one.name in of_truss or one.subject == "purlin"]
    for check in followed:
        assert greatest(report, check) == approx(check.utilisation, rel=1e-8), check
    moved = {one.name for one in followed if greatest(issued, one) != approx(one.utilisation, rel=1e-3)}
    assert moved >= {*of_truss, "shear", "oblique_bending"}
    assert report.verdicts() != issued.verdicts()


def test_each_factor_is_a_formula_and_kmod_is_that_of_the_shortest_action(reports):
    report = reports["pinned"]
    combinations = report.book.result.combinations
    name = next(
        name
        for name, one in combinations.items()
        if (one.factors.get("snow"), one.factors.get("imposed"), len(one.factors)) == (1.5, 1.05, 6)
    )
    (row,) = rows_of(report, "combinations", name)
    assert row[1:] == approx(["6.10b", *[0.85 * 1.35] * 3, "S1", 1.5, "I1", 1.05, "W1", 1.5 * 0.6, 0.9])
    line = report.beside("combinations", name, "A")[1][1:]
    assert all(("Combinações", column + line) in report.formulas for column in "DEFHJLM")
    assert {rows_of(report, "combinations", one)[0][1] for one in ("ULS1", name)} == {"6.10a", "6.10b"}
    assert len(rows_of(report, "combinations", "EQU")) == sum(
        one.kind == "equilibrium" for one in combinations.values()
    )


def test_a_combination_is_described_by_what_leads_it_and_by_its_permanent_factor(reports):
    result = reports["pinned"].book.result
    words = Wording(result, "en")

    def described(dead, **variable):
        wanted = {"dead": dead, **variable}
        others = ("self_weight", "ceiling")
        own = (
            (name, {k: v for k, v in one.factors.items() if k not in others})
            for name, one in result.combinations.items()
        )
        return words.combination(next(name for name, factors in own if factors == wanted))

    assert described(1.1475, snow=1.5, imposed=1.05) == "Snow, with imposed load"
    assert described(1.1475, snow=0.75, imposed=1.5) == "Imposed load, with snow"
    assert described(1.35, snow=0.75) == "Permanent loads, with snow"
    assert described(1.0, snow=1.5) == "Snow; permanent loads favourable; no finishes"
    assert described(0.9, wind_along_end_up=1.5) == "Wind uplift along the building; equilibrium; no finishes"


def test_the_snow_follows_the_slope_the_exposure_and_a_typed_coefficient(recalculated):
    report, shape = recalculated["gable"], 0.8 * (60 - 36) / 30
    even = shape * 1.2 * 1000
    assert rows_of(report, "basis", "Snow, even")[0][2:] == approx([shape, even] * 2)
    assert rows_of(report, "basis", "Snow, more on the right slope")[0][2:] == approx([0, 0, shape, even])
    depth = even / 3000
    assert report.under("basis", "se") == approx(3 * depth * (even / 1000) ** 2 / 3)
    assert any("with it and without" in text for text in texts(report, "basis"))


def test_the_wind_runs_from_the_basic_velocity_to_each_strip_and_to_a_batten(recalculated):
    report = recalculated["gable"]
    logarithm = math.log(5 / 0.3)  # the roof is lower than zmin of category III
    qp = (1 + 7 / logarithm) * 0.625 * (0.19 * 6**0.07 * logarithm * 24) ** 2
    assert report.under("basis", "qp") == approx(qp)
    # Table 7.4b has −1.4 and −2.0 for zone G, at both 30° and 45°.
    at_gable = [row for row in rows_of(report, "wind", "G") if row[0] == "G" and row[3] == -1.4]
    assert [row[4:] for row in at_gable] == [approx([0.2, qp, -1.6 * qp])] * 2
    (batten,) = rows_of(report, "basis", "Suction on a batten, within the walls")
    assert batten[1:] == approx(["G", 1, -1.4, -2.0, -2.0, 0.2, qp, -2.2 * qp])
    (purlin,) = rows_of(report, "basis", "Suction on a purlin, within the walls")
    assert purlin[5] == approx(-2.0 + 0.6 * math.log10(max(purlin[2], 1)))
    assert purlin[-1] == approx(report.book.result.wind.purlin_up_Pa)


@pytest.mark.parametrize("key", DESIGNS)
def test_the_annex_has_every_strip_of_every_wind_case(reports, key):
    report = reports[key]
    used = [strip.net_Pa for zone in report.book.result.wind.zones for strip in zone.strips]
    zones = {strip.zone for zone in report.book.result.wind.zones for strip in zone.strips}
    rows = [row for zone in zones for row in rows_of(report, "wind", zone) if row[0] == zone]
    assert sorted(row[-1] for row in rows) == approx(sorted(used))


def test_the_drawings_label_each_case_with_its_pressures(reports, monkeypatch):
    result, labels = reports["gable"].book.result, []
    monkeypatch.setattr(Canvas, "label", lambda _, __, text, *___, **____: labels.append(text))
    (snow,) = weather.snow_cases(result, result.snow, {"snow": "S1", "snow_left": "S2", "snow_right": "S3"})
    heavy, bare = "μ 0.64: 768", "μ 0.00: 0"
    assert labels == ["S1", heavy, heavy, "se", "se", "S2", heavy, bare, "se", "S3", bare, heavy, "se"]
    labels.clear()
    zone = next(one for one in result.wind.zones if one.case == "wind_along_end_up")
    (wind,) = weather.wind_cases(result, {"W9": zone})
    assert sorted(labels) == sorted(["⊗ W9", "F\n−599", "G\n−738", "F\n−599"])
    assert snow.png[1:4] == wind.png[1:4] == b"PNG"


def test_the_national_parameters_are_printed_and_those_that_differ_are_marked(reports, recalculated):
    printed = texts(reports["gable"], "basis")
    labels = [reports["gable"].book.sheets["basis"].t(f"input.{name}") for name in EUROPE.national]
    assert [label for label in labels if not any(one.startswith(label) for one in printed)] == []
    assert [one for one in printed if one.startswith("≠")] == ["≠ 0.00"]  # the others are typed as recommended
    assert any(one.endswith("marked ≠: μ, lopsided snow, less.") for one in printed)
    assert any("must be confirmed" in one and "United Kingdom" in one and "Sweden" in one for one in printed)
    assert "No parameter differs from its recommended value." in texts(reports["open"], "basis")
    issued, edited = (
        {one for one in texts(recalculated[key], "basis") if one[0] == "≠"} for key in ("pinned", "edited")
    )
    assert issued == {"≠ 6.10a e 6.10b", "≠ 900"}
    assert edited - issued == {"≠ 1,70", "≠ 0,95", "≠ 0,90", "≠ 1,40", "≠ 0,50"}


def test_a_rule_that_is_less_confirmed_is_listed_where_the_design_relies_on_it(reports):
    def listed(key):
        printed, language = texts(reports[key], "basis"), reports[key].book.language == "pt-BR"
        return {name.removeprefix("en_assumed.") for name, own in table().items() if own[language] in printed}

    only = {"gable": {"sharing"}, "pinned": {"pinned"}, "open": {"canopy", "canopy_places", "slip"}}
    for key, own in only.items():
        assert listed(key) & set().union(*only.values()) == own
    assert listed("gable") >= {"live", "crushing", "overhang", "underside", "structural", "worst_truss"}
    assert not listed("open") & {"crushing", "overhang", "underside"}


def _found(report, words, family):
    names = [name for name in family.own_inputs if "_" in name]
    pattern = re.compile(rf"(?<![\w,])({'|'.join([*words.split(), *names])})(?!\w)")
    return {match[0] for text in texts(report) for match in pattern.finditer(text)}


@pytest.mark.parametrize("key", DESIGNS)
def test_nothing_in_it_is_brazilian(reports, key):
    words = (
        r"NBR ABNT CREA ART Bra[sz]il\w* γw γq γg φ βM αn V0 Vk F1d q0 kmod[12] E0,med f[ct]9?0,[kd] fv0 fe[12]? IIa ψ1"
    )
    assert _found(reports[key], words, BRAZIL) == set()


def test_nothing_in_a_brazilian_report_is_european():
    sections = {"top": [60, 120], "bottom": [60, 120], "web": [60, 60]}
    report = _built(template="house", span_m=4, joints="none", sections=sections)
    words = (
        r"EN\s199[01]\S* Euroc\w+ [Ss]now γM γQ γG ξ kdef kcrit kcr ksys kh qp cpe vb,0 E0,mean f[ct],9?0,[kd] national"
    )
    assert _found(report, words, EUROPE) == set()
    assert _found(report, "NBR V0 γw", EUROPE) == {"NBR", "V0", "γw"}


def test_no_text_of_the_report_names_a_standard_unless_it_is_that_standards_own():
    own = re.compile(r":brazil$|_(code|reference)$|^report_note\.(wind_halves|canopy_\w+|species)$")
    named = [key for key, both in table().items() if key.startswith("report") and "NBR" in "".join(both)]
    assert [key for key in named if not own.search(key)] == []

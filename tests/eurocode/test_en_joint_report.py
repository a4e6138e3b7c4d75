"""The report's chapters on joints, under the Eurocodes."""

import re

import pytest
from office import convert
from pytest import approx
from reports import build, read

import xltruss
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Sheet

ROOF = {
    "template": "eurocode_house",
    "span_m": 4,
    "snow_ground_Pa": 0,  # which leaves far fewer combinations to write out
    "spacing_m": 1.2,
    "roof_support": "purlins",
    "typology": "howe",
    "centre_hanger": "yes",
    "panels_per_side": "purlins",
    "sections": {"top": [45, 170], "bottom": [45, 170], "web": [45, 95]},
}
DESIGNS = {
    "stepped": {"joints": "stepped", "gussets": "plywood", "analysis": "pinned"},
    "pairs": {
        "joints": "double_members",
        "gussets": "plywood",
        "web_spread_mm": 150,
        "language": "pt-BR",
        "sections": {"top": [25, 145, 2], "bottom": [25, 145, 2], "web": [45, 95]},
    },
    "bolted": {"joints": "bolted", "analysis": "pinned", "bolt_diameter_mm": 12},
    "punched": {"joints": "punched_plates"},
}


@pytest.fixture(scope="module")
def reports():
    with pytest.MonkeyPatch.context() as patch:  # figures take most of the time
        patch.setattr(Elevation, "draw", lambda *_, **__: [])
        patch.setattr(Sheet, "pictures", lambda *_, **__: None)
        patch.setattr(Canvas, "_png", lambda _: b"")
        return {key: build(xltruss.check(**ROOF | inputs)) for key, inputs in DESIGNS.items()}


@pytest.mark.parametrize("key", DESIGNS)
def test_each_check_has_a_formula_that_gives_the_engines_figure_and_nothing_is_brazilian(reports, key):
    report = reports[key]
    for check in report.checks():
        assert report.book.twin(check).value == approx(check.utilisation, rel=1e-7), check
    assert {name for sheet, name in report.book.rated if sheet == "summary"} <= {"plated_depth"}
    names = [sheet.name for own, sheet in report.book.sheets.items() if own in ("joints", "supports", "cut_list")]
    texts = [value for (sheet, _), value in report.cached.items() if sheet in names]
    assert [one for one in texts if re.search(r"NBR|/ 1[.,](4|10)\b", str(one))] == []


def test_a_typed_partial_factor_reaches_the_bolts_and_the_nails(reports, tmp_path):
    edited = [reports["bolted"], reports["stepped"]]
    cells = [report.book.given["gamma_m_joints"] for report in edited]
    paths = [
        report.stripped(tmp_path / f"{number}.xlsx", {(cell.sheet, cell.address): 1.3 * 1.2})
        for number, (report, cell) in enumerate(zip(edited, cells, strict=True))
    ]
    for report, path in zip(edited, convert(paths, "xlsx", tmp_path / "out"), strict=True):
        values, names = read(path)[0], {"bolts", "fasteners", "handling", "timber_block", "strap_nails", "net_section"}
        for (_, name), rated in report.book.rated.items():
            for cell in rated.utilisations if name in names else ():
                assert values[cell.sheet, cell.address] == approx(cell.value * (1 if name == "net_section" else 1.2))


def test_the_forces_on_punched_plates_are_a_printed_chapter(reports):
    report = reports["punched"]
    book, forces = report.book, report.book.result.punched_plates.forces

    def on(key):
        return [value for (sheet, _), value in report.cached.items() if sheet == book.sheets[key].name]

    assert "fabricator" in book.contents.printed
    assert {round(one.axial_kN, 6) for one in forces} <= {
        round(one, 6) for one in on("fabricator") if isinstance(one, float)
    }
    assert any("handling force of" in str(one) for one in on("fabricator"))
    for key, words in {"cover": "NOT designed", "fabricator": "NOT designed", "buying": "NOT included"}.items():
        assert any(words in str(one) for one in on(key))

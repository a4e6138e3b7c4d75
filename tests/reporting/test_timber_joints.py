"""The report's formulas for timber joints and double members, against the engine and against LibreOffice."""

import re
from dataclasses import replace

import numpy as np
import pytest
from office import convert
from reports import build, read

import xltruss
from xltruss.joints.timber.working import (
    CALCULATIONS,
    JOINT_GAMMA,
    KMODS,
    OF_SECTION,
    OF_TIMBER,
    ON_CONNECTION,
    ON_MEMBER,
    ON_STEEL,
    ON_SUPPORT,
)
from xltruss.language import table
from xltruss.reporting.chapters.timber_joints.symbols import quantity_of
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Sheet
from xltruss.result.comparisons import SystemOffer
from xltruss.result.records import workings_of
from xltruss.standards.en.method import EUROCODE
from xltruss.standards.nbr.method import BRAZILIAN


def roof(joints, top, bottom, web, **others):
    return {"joints": joints, "span_m": 4, "sections": {"top": top, "bottom": bottom, "web": web}} | others


DESIGNS = {
    "stepped": roof("stepped", [75, 200], [75, 200], [63, 75]),
    "pinned": roof("stepped", [50, 250], [50, 250], [50, 100], span_m=8, analysis="pinned", language="pt-BR"),
    "nailed": roof("nailed", [50, 125], [50, 125], [50, 75], bearing_offset_mm=50),
    "boards": roof("nailed", [50, 125], [50, 125], [50, 75], gussets="boards", heel_height_mm=400, analysis="pinned"),
    "bolts": roof("double_members", [25, 200, 2], [25, 200, 2], [63, 100], fasteners="bolts"),
    "failing": roof("double_members", [50, 75], [50, 75], [25, 75, 2], heel_height_mm=600, analysis="pinned"),
}
OFFERS = {"nailed": True, "stepped": False, "bolted": True, "double_members": False}  # whether each is proved
FORCES = (*ON_CONNECTION, *ON_MEMBER, *ON_SUPPORT)
BRAZILIAN_CALCULATIONS = {name for name in CALCULATIONS if not name.startswith("handled_")}
SUPPLIED = {JOINT_GAMMA, *OF_TIMBER, *OF_SECTION, *KMODS, *FORCES, *(force + ON_STEEL for force in FORCES)}


def with_offers(result):
    """As if a search had found a design with the first two systems, and none with the others."""
    offers = [
        SystemOffer(joints=name, status="feasible", design=result.design, joints_kg=12.5, is_proved=is_proved)
        for name, is_proved in OFFERS.items()
    ]
    offers[2:] = (replace(one, status="infeasible", design=None, joints_kg=None) for one in offers[2:])
    return replace(result, joint_systems=tuple(offers))


def with_every_calculation(result, others):
    """Give a result each calculation that no design here happens to need, with figures borrowed from the others."""
    met = [worked for one in others for worked in workings_of(one)]
    figures, added = {symbol: value for one in met for symbol, value in one.givens.items()}, []
    for name in sorted(BRAZILIAN_CALCULATIONS - {one.calculation for one in met}):
        givens = {symbol: figures.get(symbol, 10.0) for symbol in SymbolsUsed(name).asked - SUPPLIED}
        added.append(replace(workings_of(result)[0], calculation=name, givens=givens))
    return replace(result, _workings=(*workings_of(result), *added))


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("timber_joints")
    results = {key: xltruss.check(template="house", **inputs) for key, inputs in DESIGNS.items()}
    results["nailed"] = with_offers(results["nailed"])
    results["rare"] = with_every_calculation(results["boards"], results.values())
    with pytest.MonkeyPatch.context() as patch:  # figures take most of the time
        patch.setattr(Elevation, "draw", lambda *_, **__: [])
        patch.setattr(Sheet, "pictures", lambda *_, **__: None)
        patch.setattr(Canvas, "_png", lambda _: b"")
        built = {key: build(result) for key, result in results.items()}
    paths = [report.stripped(folder / f"{key}.xlsx") for key, report in built.items()]
    pinned = built["pinned"]
    header = next(cell for cell, value in pinned.cached.items() if str(value).startswith("ρk\n"))
    density = header[0], f"{header[1][0]}{int(header[1][1:]) + 1}"
    built["lighter"] = replace(pinned)
    paths.append(pinned.stripped(folder / "lighter.xlsx", {density: 0.8 * pinned.cached[density]}))
    for report, path in zip(built.values(), convert(paths, "xlsx", folder / "out"), strict=True):
        report.values = read(path)[0]
    return built


@pytest.mark.parametrize("key", [*DESIGNS, "rare"])
def test_every_formula_recalculates_to_its_cached_value(reports, key):
    assert reports[key].disagreements() == {}


@pytest.mark.parametrize("key", DESIGNS)
def test_every_check_has_a_live_twin_and_no_other_is_claimed(reports, key):
    """A row that stands for several like parts names the first, and counts the others."""
    report = reports[key]
    assert [name for sheet, name in report.book.rated if sheet == "summary"] == []
    engine = {(check.subject, check.name): check.utilisation for check in report.checks()}
    others = []
    for (subject, name), value in report.utilisations().items():
        if value > 1e-9:
            first, count = re.fullmatch(r"(.*?)(?: \(\+(\d+)\))?", subject).groups()
            assert value == pytest.approx(engine.pop((first, name)), rel=1e-8), (subject, name)
            others += [(name, value)] * int(count or 0)
    left = sorted((name, value) for (_, name), value in engine.items())
    assert [name for name, _ in left] == sorted(name for name, _ in others)
    assert [value for _, value in left] == pytest.approx([value for _, value in sorted(others)], rel=1e-8)


@pytest.mark.parametrize("key", DESIGNS)
def test_the_summary_and_the_verdict_are_the_engines(reports, key):
    report = reports[key]
    result, sheet = report.book.result, report.book.sheets["summary"]
    greatest = report.values[report.beside("summary", sheet.t("report_symbol.greatest_now"), "N")]
    assert greatest == pytest.approx(result.design.utilisation)
    assert report.verdicts() == {sheet.t("status.feasible") if result.passes else f"▲ {sheet.t('status.infeasible')}"}
    assert key != "failing" or not result.passes


def test_between_them_the_reports_work_every_calculation_and_a_pair_with_packs(reports):
    results = [report.book.result for report in reports.values()]
    assert {one.calculation for result in results for one in workings_of(result)} == BRAZILIAN_CALCULATIONS
    assert ("members", "leaf_gap") in reports["bolts"].book.rated
    assert ("supports", "strap_section") in reports["nailed"].book.rated


def test_a_changed_density_reaches_each_group_through_the_resistance_of_its_nail(reports):
    before, after = reports["pinned"].utilisations(), reports["lighter"].utilisations()
    groups = [key for key, value in before.items() if key[1] == "fasteners" and value > 1e-9]
    assert len(groups) > 10
    assert all(1.01 < after[key] / before[key] <= 1.25 + 1e-9 for key in groups)


def test_the_search_says_which_systems_pass_and_what_is_proved(reports):
    report = reports["nailed"]
    labels = ("nailed gussets" + " (chosen)" * report.book.result.passes, *map(report.book.option, list(OFFERS)[1:]))
    assert [tuple(report.values[report.beside("search", label, column)] for column in "DM") for label in labels] == [
        ("Passes, and is proved the best", 12.5),
        ("Passes; not proved the best", 12.5),
        ("No design passes", "–"),
        ("None found; not proved that none passes", "–"),
    ]


class SymbolsUsed:
    """A working that only notes its symbols."""

    wood = "hardwood"

    def __init__(self, calculation):
        self.rules = (BRAZILIAN if calculation in BRAZILIAN_CALCULATIONS else EUROCODE).clauses
        self.asked, self.steps = set(), set()
        with np.errstate(all="ignore"):  # its figures are arbitrary
            CALCULATIONS[calculation](self)

    def __getitem__(self, symbol):
        self.asked |= {symbol} - self.steps
        return np.float64(2)

    def let(self, symbol, value, source=None):
        self.steps.add(symbol)
        return value

    def rate(self, criterion, demand, capacity=None):
        assert f"check.{criterion.name}" in table()


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_calculation_has_a_heading_and_a_lead_and_each_symbol_a_unit_and_a_meaning(name):
    working = SymbolsUsed(name)
    needed = {
        quantity_of(name, symbol).meaning for symbol in (working.asked | working.steps) - {*OF_TIMBER, JOINT_GAMMA}
    }
    assert (needed | {f"joint_heading.{name}", f"report_note.calculation_{name}"}) - set(table()) == set()

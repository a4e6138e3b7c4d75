"""The exact search against plain enumeration, for each system of timber joints."""

import numpy as np
import pytest
from enumeration import assert_exact, enumerated_by
from pytest import approx
from roofs import best

import xltruss
from xltruss.design.designer import Designer
from xltruss.design.trial import Designs, Trial
from xltruss.search.box_bounds import BoxRelaxation, BoxStatics
from xltruss.search.optimizer import Optimizer

SMALL = {"span_m": 5, "spacing_m": 2, "sheets_per_side": 2, "purlin_thickness_mm": 120, "purlin_height_mm": 200}
SINGLE = [[thickness, height] for thickness in (50, 63) for height in (60, 100, 125, 175)]
WITH_LEAVES = [[25, 100], [25, 150], [25, 200], [60, 80], [60, 120], [60, 160], [60, 200]]
SYSTEMS = {
    "plywood": {"joints": "nailed", "gussets": "plywood", "catalogue": SINGLE},
    "boards": {"joints": "nailed", "gussets": "boards", "catalogue": SINGLE, "board_width_mm": 450},
    "stepped": {"joints": "stepped", "gussets": "plywood", "catalogue": SINGLE},
    "paired webs": {
        "joints": "double_members",
        "paired_members": "webs",
        "gussets": "plywood",
        "catalogue": WITH_LEAVES,
    },
    "paired chords": {
        "joints": "double_members",
        "paired_members": "chords",
        "gussets": "plywood",
        "catalogue": WITH_LEAVES,
    },
}
ROOFS = {
    "tiles, by mass": {"template": "house", "typology": "howe", "slope_deg": 25},
    "uplift, by cost": {
        "template": "shed",
        "roofing": "steel_sheet",
        "typology": "fan",
        "centre_hanger": "no",
        "objective": "cost",
    },
    "pinned": {"template": "house", "typology": "fink", "centre_hanger": "no", "analysis": "pinned"},
}


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("roof", ROOFS)
def test_each_system(system, roof):
    assert assert_exact(**SMALL, **SYSTEMS[system], **ROOFS[roof]).passes


@pytest.mark.parametrize("system", ["plywood", "stepped"])
def test_a_raised_heel(system):
    roof = {"template": "house", "slope_deg": 18, "heel_height_mm": 450, "ceiling_load_Pa": 0}
    assert assert_exact(**SMALL, **SYSTEMS[system], **roof).passes


def test_bolted_laps():
    catalogue = [[38, 125], [38, 150], [38, 200], [75, 200], [75, 250], [75, 300]]
    roof = SYSTEMS["paired webs"] | ROOFS["tiles, by mass"] | {"catalogue": catalogue, "web_spread_mm": 300}
    result = assert_exact(**SMALL, **roof, fasteners="bolts", bolts=[[10, 4], [12, 6]])
    assert result.passes
    assert {joint.kind for joint in result.joints if joint.nails} <= {"packs"}


def test_the_proof_that_nothing_passes():
    assert not assert_exact(
        **SMALL | {"spacing_m": 6}, **SYSTEMS["stepped"], **ROOFS["uplift, by cost"], wind_speed_m_s=60
    ).passes


@pytest.mark.parametrize("objective", ["mass", "cost"])
def test_auto_takes_the_best_system_and_shows_the_others(objective):
    catalogue = [[25, 100], [25, 150], [60, 80], [60, 120], [60, 160]]
    roof = SMALL | ROOFS["tiles, by mass"] | {"catalogue": catalogue, "objective": objective, "gussets": "plywood"}
    roof |= {"bolts": [[10, 4]], "plates": [[6.3, 14]], "web_spread_mm": 150, "plywood_thickness_mm": 25}
    result = assert_exact(**roof, joints="auto")
    offers = {offer.joints: offer for offer in result.joint_systems}
    assert set(offers) == {"bolted", "nailed", "stepped", "double_members"}
    totals = {
        name: offer.design.cost if objective == "cost" else offer.design.mass_kg + offer.joints_kg
        for name, offer in offers.items()
    }
    assert result.design.joints == result.choices["joints"] == min(totals, key=totals.get)
    if objective == "cost":
        assert totals["stepped"] == approx(best(**roof, joints="stepped").design.cost)


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_box_rules_out_no_design_that_would_be_tried_on_and_costs_no_more(system):
    project = xltruss.load(
        **SMALL | {"span_m": 7, "sheets_per_side": 3},
        **SYSTEMS[system],
        **ROOFS["uplift, by cost"] | {"typology": "howe", "wind_speed_m_s": 30},
    )
    designer = Designer.of(project)
    model, random = designer.model(designer.open_schemes()[-1]), np.random.default_rng(7)
    heights, groups, survivors = np.arange(50.0, 301, 25), len(model.loaded.groups), 0
    thickness = np.where(model.loaded.leaves[model.loaded.in_group.argmax(axis=1)] > 1, 38.0, 75.0)[:, None]
    for _ in range(6):
        low = random.integers(0, 7, groups)
        high, kit = low + random.integers(0, 5, groups), random.integers(model.kit_count, size=1)
        allowed = ((np.arange(11) >= low[:, None]) & (np.arange(11) <= high[:, None]))[:, None]
        relaxed = BoxRelaxation(
            model, BoxStatics(model), thickness, np.tile(heights, (groups, 1, 1)), kit, allowed, np.zeros(1, int)
        )
        options = random.integers(low, high + 1, (12, groups)).T
        designs = Designs(thickness=thickness.repeat(12, axis=1), height=heights[options], kit=kit.repeat(12))
        bare = Trial(model, designs, model.likely_to_govern, None)
        survives = np.max([check.ratio.max(axis=0)[:, 0] for check in bare.strength.necessary_checks], axis=0) <= 1
        chosen = (np.arange(groups)[:, None], 0, options)
        assert relaxed.allowed[chosen].all(axis=0)[survives].all()
        assert (relaxed.hardware[chosen].sum(axis=0) <= model.per_hardware * bare.hardware_cost)[survives].all()
        survivors += survives.sum()
    assert survivors >= 10


def test_each_variants_floor_is_no_more_than_its_least_cost():
    """The rivals pass over a variant by its floor, which boxes that were bounded ahead of need may raise."""
    catalogue = [[25, 100], [25, 150], [60, 80], [60, 120], [60, 160], [100, 200]]
    roof = SMALL | ROOFS["uplift, by cost"] | {"catalogue": catalogue, "joints": "stepped", "gussets": "auto"}
    project = xltruss.load(**roof, web_spread_mm=150, optimizer="exact")
    designer = Designer.of(project)
    optimizer, least = Optimizer(designer, designer.open_schemes()), enumerated_by(project, "gussets")
    optimizer.search()
    assert len(optimizer.findings.floors) == len(least) == 2
    for scheme, floor in optimizer.findings.floors.items():
        assert floor <= least[scheme.choices["gussets"]] * (1 + 1e-9)
    assert min(optimizer.findings.floors.values()) == approx(min(least.values()))

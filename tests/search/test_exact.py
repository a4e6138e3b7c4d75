"""The exact search against plain enumeration."""

from itertools import product

import numpy as np
import pytest
from enumeration import assert_exact, enumerated
from pytest import approx
from roofs import as_custom, best, braced_panel, checked, triangle

import xltruss
from xltruss.design.designer import Designer
from xltruss.search import findings
from xltruss.search.optimizer import Optimizer


def ragged(random, thicknesses, heights, count):
    return [
        [thickness, int(height)] for thickness in thicknesses for height in random.choice(heights, count, replace=False)
    ]


LARGE_PURLIN = {"purlin_thickness_mm": 120, "purlin_height_mm": 200}


@pytest.mark.parametrize("seed", range(16))
def test_reference_roofs(seed):
    random = np.random.default_rng(seed)
    assert_exact(
        template="reference",
        slope_deg=random.integers(6, 42),
        strength_class=random.choice(["D20", "D30", "D40", "D60"]),
        spacing_m=random.uniform(1.5, 4),
        wind_up_Pa=-random.uniform(500, 3500),
        dead_load_Pa=random.uniform(50, 600),
        **LARGE_PURLIN,
    )


@pytest.mark.parametrize("uplift", range(2000, 3600, 200))
def test_roofs_where_uplift_governs(uplift):
    catalogue = [[thickness, height] for thickness in (75, 80) for height in range(70, 130, 4)]
    roof = {"template": "reference", "slope_deg": 22, "centre_hanger": "yes", "catalogue": catalogue, **LARGE_PURLIN}
    assert assert_exact(wind_up_Pa=-uplift, **roof).design.mass_kg > best(wind_up_Pa=-1000, **roof).design.mass_kg


def test_a_heavier_group_can_be_what_saves_another():
    """Only ballast keeps this hold-down within its capacity, so the lightest sections fail and heavier ones pass."""
    loads = [["wind_up", "C", 0, 3]]
    result = assert_exact(**triangle(point_loads=loads, hold_down_capacity_kN=1.5))
    assert result.design.mass_kg >= (1.4 * 3 - 2 * 1.5) * 100 > best(**triangle(point_loads=loads)).design.mass_kg


@pytest.mark.parametrize("seed", range(14))
def test_code_roofs_with_joints(seed):
    random = np.random.default_rng(100 + seed)
    result = assert_exact(
        template=("shed", "house")[seed % 2],
        typology=("fink", "howe", "pratt", "fan", "scissors")[seed % 5],
        analysis="pinned" if seed >= 10 else "continuous",
        centre_hanger="yes",
        span_m=random.uniform(6, 8),
        roofing="steel_sheet",
        slope_deg=random.integers(20, 30),
        objective=("mass", "cost", "cost")[seed % 3],
        bolt_sizing="per_joint" if seed % 4 == 3 else "one_size",
        instant_limit_ratio=random.choice([300, 1000]),
        catalogue=ragged(random, (75, 100), range(80, 170, 10), 4),
        bolts=[[10, 4], [12, 5]],
        plates=[[6.3, 14], [12.5, 3]],
        **LARGE_PURLIN,
    )
    assert result.passes == (seed not in (4, 9))  # those two test the proof that nothing passes


ONE_KIT = {"bolt_diameter_mm": 10, "plate_thickness_mm": 9.5}
SMALL_SHED = {"template": "shed", "span_m": 7, "roofing": "steel_sheet", "sheets_per_side": 3, **LARGE_PURLIN}


@pytest.mark.parametrize("wind", [46, 48])
def test_continuous_chords_where_uplift_governs(wind):
    roof = {"template": "shed", "centre_hanger": "yes", "sheets_per_side": 4, **ONE_KIT, **LARGE_PURLIN}
    roof |= {"bottom_restraints": "every_second_node", "internal_pressure": "two_faces", "cpi_max": 0.8}
    roof["catalogue"] = [[100, height] for height in range(70, 130, 10)]
    result = assert_exact(wind_speed_m_s=wind, **roof)
    assert result.passes
    assert result.design.mass_kg > best(wind_speed_m_s=30, **roof).design.mass_kg
    worst = max((check for check in result.checks if check.combination), key=lambda check: check.utilisation)
    assert result.combinations[worst.combination].factors["self_weight"] == 1


def test_continuous_chords_where_slip_decides():
    roof = {"template": "shed", "slope_deg": 15, "centre_hanger": "yes", "wind_speed_m_s": 35}
    roof |= {"catalogue": [[75, height] for height in (75, 90, 100, 130, 140)], **ONE_KIT, **LARGE_PURLIN}
    with_slip, without = assert_exact(**roof), best(joint_slip=False, **roof)
    assert (with_slip.passes, without.passes) == (True, True)
    assert with_slip.design.mass_kg > without.design.mass_kg


@pytest.mark.parametrize("seed", range(6))
def test_continuous_chords_grouped_by_member(seed):
    random = np.random.default_rng(400 + seed)
    result = assert_exact(
        **SMALL_SHED,
        grouping="member",
        joints="none",
        typology=("fink", "howe", "pratt")[seed % 3],
        centre_hanger="yes",
        panels_per_side=2,
        slope_deg=random.uniform(12, 25),
        wind_speed_m_s=random.uniform(30, 50),
        ceiling_load_Pa=random.choice([0, 400]),
        catalogue=ragged(random, (63, 75), range(50, 260, 10), 5),
    )
    assert result.passes and len(result.design.sections) >= 4


@pytest.mark.parametrize("template", ["shed", "house"])
@pytest.mark.parametrize("grouping", ["role", "member"])
@pytest.mark.parametrize("analysis", ["continuous", "pinned"])
def test_the_templates_are_proved(template, grouping, analysis):
    result = best(template, grouping=grouping, analysis=analysis)
    assert (result.status, result.design.analysis, result.search.gap) == ("optimal", analysis, 0)


@pytest.mark.parametrize("seed", range(10))
def test_grouping_by_member(seed):
    random = np.random.default_rng(200 + seed)
    assert_exact(
        template="reference",
        grouping="member",
        typology=("fink", "howe")[seed % 2],
        centre_hanger="no",
        span_m=6,
        roofing="steel_sheet",
        sheets_per_side=2,
        slope_deg=random.uniform(8, 16),
        wind_up_Pa=-random.uniform(500, 2500),
        instant_limit_ratio=random.uniform(300, 700),
        catalogue=ragged(random, (63, 100), range(50, 260, 10), 4),
        **LARGE_PURLIN,
    )


@pytest.mark.parametrize("seed", range(4))
def test_grouping_by_member_with_joints_and_slip(seed):
    random = np.random.default_rng(300 + seed)
    result = assert_exact(
        template="custom",
        stock_length_m=6.5,
        grouping="member",
        objective=("mass", "cost")[seed % 2],
        instant_limit_ratio=1000,
        point_loads=[["live", "F", 0, -random.uniform(20, 26)]],
        catalogue=ragged(random, (100,), range(100, 260, 10), 3),
        bolt_diameter_mm=12,
        plate_thickness_mm=9.5,
        **LARGE_PURLIN,
    )
    assert len(result.design.sections) == 6


@pytest.mark.parametrize("load", [20, 60, 150])
@pytest.mark.parametrize("joints", ["none", "bolted"])
@pytest.mark.parametrize("analysis", ["pinned", "continuous"])
def test_an_indeterminate_truss(load, joints, analysis):
    catalogue = [[thickness, height] for thickness in (50, 63, 100) for height in (50, 75, 100, 150, 200)]
    assert_exact(
        **braced_panel(
            point_loads=[["live", "U1", 8, -load]],
            catalogue=catalogue,
            joints=joints,
            analysis=analysis,
            plate_thickness_mm=9.5,
            bolt_diameter_mm=12,
        )
    )


def test_a_truss_with_no_purlins():
    fink = as_custom(checked("reference", slope_deg=12), point_loads=[["live", "T4", 0, -15]])
    fink["nodes"] = [node[:4] for node in fink["nodes"]]
    assert assert_exact(template="reference", **fink).passes


def test_everything_auto():
    result = assert_exact(
        template="reference", slope_deg="auto", slope_min_deg=20, slope_max_deg=24, slope_step_deg=4, span_m=5,
        strength_class="auto", typology="auto", sheets_per_side="auto", sheet_layout="auto",
        catalogue=[[38, 50], [38, 100], [50, 50], [50, 75]],
    )  # fmt: skip
    assert result.search.variants > 100


def test_each_alternative_is_the_best_without_its_sizes():
    result = best(slope_deg=25, alternatives=3)
    assert len({tuple(one.design.sections.values()) for one in result.alternatives}) == 3
    for one in result.alternatives:
        catalogue = [
            size for size in product((38, 50, 63, 75, 100, 125, 150), range(50, 301, 25)) if size not in one.without
        ]
        project = xltruss.load(
            template="reference", slope_deg=25, centre_hanger=result.design.centre_hanger, catalogue=catalogue
        )
        assert one.design.mass_kg == approx(enumerated(project))


def test_when_nothing_passes_the_nearest_is_shown_as_failing():
    result = best(catalogue=[[38, 50], [50, 75]])
    assert (result.status, result.design.sections["web"], result.alternatives) == ("infeasible", (50, 75), ())
    assert "must not be built" in result.warnings[0]
    assert any("thicker section" in line for line in result.advice)


def test_an_unfinished_proof_is_not_called_optimal():
    unbounded = braced_panel(analysis="pinned", grouping="member")  # nothing bounds its forces
    large = xltruss.optimize(**unbounded, time_limit_s=3, firefly_generations=60)
    assert large.status == "feasible"
    assert large.search.lower_bound == approx(large.design.mass_kg * (1 - large.search.gap))
    assert large.search.local_search_mass_kg <= large.search.firefly_mass_kg
    cut_short = best(
        slope_deg="auto",
        slope_min_deg=15,
        typology="auto",
        sheet_layout="auto",
        strength_class="auto",
        time_limit_s=0.1,
    )
    assert (cut_short.status, cut_short.search.gap) == ("feasible", None)


def test_a_search_by_member_that_is_cut_short_keeps_the_best_design_by_role():
    roof = {"template": "custom", "objective": "cost"}
    by_role = best(**roof).design.cost
    with pytest.MonkeyPatch.context() as patch:
        search = findings.search_exactly

        def only_by_role(spaces, incumbent, **options):
            if spaces[0].model.loaded.inputs.grouping == "role":
                return search(spaces, incumbent, **options)
            return dict.fromkeys(spaces, 1.0)

        patch.setattr(findings, "search_exactly", only_by_role)
        result = best(**roof, grouping="member")
    assert (result.status, result.design.cost) == ("feasible", pytest.approx(by_role))


def test_a_wrong_guess_at_the_optimum_loses_no_design():
    catalogue = [[thickness, height] for thickness in (63, 75) for height in range(75, 200, 25)]
    roof = {"template": "shed", "span_m": 6, "slope_deg": 17, "centre_hanger": "yes", "catalogue": catalogue}
    project = xltruss.load(optimizer="exact", **roof)
    designer, least = Designer.of(project), enumerated(project)
    for share in (0.5, 0.8, 0.99, 1.01, 1.5):
        optimizer = Optimizer(designer, designer.open_schemes())
        optimizer.incumbent.guess = share * least
        optimizer.search()
        assert optimizer.incumbent.is_proved
        assert optimizer.incumbent.best.objective == approx(least)

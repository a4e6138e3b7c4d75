"""A design at 99.9 % of one resistance passes, and at 100.1 % fails, however it is asked for."""

import json

import pytest
from standards.by_hand import C24, KMOD, weight
from standards.projects import CALM, checked, king_post, optimized, project, triangle
from typer.testing import CliRunner

from xltruss.cli.commands import app


def member(utilisation):
    """The tie, 100 × 120 mm, in tension."""
    force = utilisation * 100 * 120 * KMOD * 14 / 1.4 / 1000
    live_kN = (1.5 * force - 1.3 * weight(C24, (100, 300), 2.5)) / 1.5
    return triangle(rafter=(100, 300), live_kN=live_kN, bearing_length_mm=600)


def joint(utilisation):
    """The tie's net section, at one row of M16 bolts."""
    hardware = {"joints": "bolted", "bolt_diameter_mm": 16, "plate_thickness_mm": 12.5, "bearing_length_mm": 600}
    sections = {"rafter": (100, 500), "tie": (100, 100)}
    own = checked(**triangle(live_kN=46, **sections, **hardware)).cases["self_weight"].forces_kN["AB"]
    force = utilisation * 100 * (100 - 17) * KMOD * 14 / 1.4 / 1000
    return triangle(live_kN=force - 1.3 * own, **sections, **hardware)


def purlin(utilisation):
    """100 × 100 mm in oblique bending under a person: 0.8 M about one axis and 0.7 × 0.6 M about the other."""
    moment = utilisation * KMOD * 24 / 1.4 * (100**3 / 6) / 1e6 / (0.8 + 0.7 * 0.6)
    spread = (1.3 * weight(C24, (100, 100), 1) + 1.4 * 0.3 * 2) * 2.4**2 / 8
    person_kN = (moment - spread) / (1.5 * 2.4 / 4)
    sections = {"rafter": [100, 180], "tie": [100, 140], "web": [100, 100]}
    return king_post(
        sections=sections, purlin_thickness_mm=100, purlin_height_mm=100, maintenance_load_kN=person_kN, **CALM
    )


def deflection(utilisation):
    """The apex, under a permanent load and φ = 3, against 4000 / 1000 mm."""
    mm_per_kN = 1000 / 11000 * (2 * 2500 / 1.2**2 + 4000 / 1.5**2) / (100 * 120)
    dead_kN = utilisation * 4 / (4 * mm_per_kN) - weight(C24, (100, 120), 2.5)
    loads = [["dead", "C", 0, -dead_kN]]
    return triangle(point_loads=loads, creep_factor=3, final_limit_ratio=1000, bearing_length_mm=600)


CHECKS = {member: "tension", joint: "net_section", purlin: "oblique_bending", deflection: "deflection_final"}
each_case = pytest.mark.parametrize("case", CHECKS, ids=lambda case: case.__name__)
each_side = pytest.mark.parametrize(("utilisation", "passes"), [(0.999, True), (1.001, False)])


@each_case
@each_side
def test_the_result(case, utilisation, passes):
    result = checked(**case(utilisation))
    assert (result.design.governing.name, result.design.utilisation) == (CHECKS[case], pytest.approx(utilisation))
    assert (result.status, result.passes) == ("feasible" if passes else "infeasible", passes)


@pytest.mark.parametrize("optimizer", ["exact", "firefly"])
@pytest.mark.parametrize("case", [member, joint, deflection], ids=lambda case: case.__name__)
@each_side
def test_the_search_takes_those_sections_only_if_they_pass(optimizer, case, utilisation, passes):
    inputs = case(utilisation)
    sections = {group: tuple(size) for group, size in inputs.pop("sections").items()}
    search = {"optimizer": optimizer, "firefly_generations": 10, "alternatives": 0}
    result = optimized(**inputs | search | {"catalogue": [list(size) for size in set(sections.values())]})
    assert (result.passes and result.design.sections == sections) == passes


def as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {as_toml(cell)}" for key, cell in value.items() if cell is not None) + "}"
    return "[" + ", ".join(map(as_toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


@each_case
@each_side
def test_the_exit_status(case, utilisation, passes, tmp_path):
    file = tmp_path / "roof.toml"
    inputs = project(**case(utilisation)).to_dict()
    file.write_text("\n".join(f"{name} = {as_toml(value)}" for name, value in inputs.items()))
    run = CliRunner().invoke(app, ["check", str(file), "--json"], catch_exceptions=False)
    assert run.exit_code == (0 if passes else 1), run.output
    assert json.loads(run.stdout)["design"]["utilisation"] == pytest.approx(utilisation)


@each_case
def test_a_value_exactly_at_its_limit_passes(case):
    assert checked(**case(1)).passes


@pytest.mark.parametrize(("span_m", "passes"), [(4.8, True), (4.8001, False)])
def test_a_strut_of_exactly_40_sides_passes(span_m, passes):
    """3000 mm over 75 mm."""
    assert checked(**triangle(span_m, rafter=(75, 120), live_kN=1)).passes == passes

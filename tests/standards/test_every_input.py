"""Every input changes some result. A new input or column fails here until it is given a case."""

import zipfile
from functools import cache

import pytest
from standards.projects import checked, king_post, optimized, project, shed, triangle

import xltruss

OPENINGS = [["left", 12, 10, True], ["right", 2, 3, False], ["front", 3, 1, False]]
FREE = {"sheets_per_side": "auto"}
SEARCH = {**FREE, "method": "reference", "sections": [], "alternatives": 0, "optimizer": "exact"}
SLOPES = {"slope_deg": "auto", "slope_min_deg": 20, "slope_max_deg": 24, "slope_step_deg": 4}
SWARM = {"optimizer": "firefly", "firefly_generations": 25, "firefly_population": 6, "grouping": "member"}
TIMBER = {"gussets": "plywood", "web_spread_mm": 0}
NAILED = king_post(**TIMBER, joints="nailed", nail="18x30", plywood_thickness_mm=20)
PAIRS = {"span_m": 5, "sheets_per_side": "auto", "sections": [], "alternatives": 0, "optimizer": "exact"}


def checks(**inputs):
    return [(one.subject, one.name, one.demand, one.capacity) for one in checked(**inputs).checks]


def costs(**inputs):
    return checked(**inputs).quantities.costs


def frame(**inputs):
    return checked(**inputs).secondary


def sentences(**inputs):
    return checked(**inputs).not_checked


def found(**inputs):
    result = optimized(**inputs)
    return result.design, result.search, result.alternatives


def cells(**inputs):
    return xltruss.study(project(**inputs)).to_dict()["cells"]


# What is looked at, and the project in which it is looked at.
SETTINGS = {
    "shed": (checks, shed()),
    "sheets": (checks, shed(**FREE)),
    "texts": (sentences, shed()),
    "scissors": (checks, shed(typology="scissors")),
    "steep": (checks, shed(slope_deg=30, **FREE)),
    "tiles": (checks, shed(roofing="clay_tile")),
    "finishes": (checks, shed(ceiling_load_Pa=150)),
    "battens": (frame, shed(roofing="clay_tile")),
    "one batten": (frame, shed(roofing="clay_tile", battens=[["batten", 50, 40], ["common_rafter", 60, 80]])),
    "eaves": (frame, shed(roofing="steel_sheet", overhang_mm=600)),
    "braced": (frame, shed(joints="bolted")),
    "mono-pitch": (checks, shed(roof_form="mono_pitch", roofing="steel_sheet", span_m=5)),
    "solar": (checks, shed(solar_load_Pa=150)),
    "tank": (checks, shed(analysis="continuous", tank_litres=500, tank_trusses="same_design")),
    "species": (checks, shed(joints="bolted", strength_class="tatajuba")),
    "species, priced": (costs, shed(strength_class="tatajuba")),
    "hill": (checks, shed(topography="hill")),
    "openings": (checks, shed(internal_pressure="openings", openings=OPENINGS)),
    "reference": (checks, shed(method="reference")),
    "open choice": (checks, shed(slope_deg="auto", choices=[["slope_deg", "25"]])),
    "king post": (checks, king_post(joints="bolted", point_loads=[["live", "F", 1, -2]])),
    "frame": (checks, shed(analysis="continuous")),
    "king post frame": (checks, king_post(analysis="continuous", point_loads=[["live", "AF", 1, -2, 0.5]])),
    "bolted": (checks, shed(joints="bolted")),
    "one plate": (checks, shed(joints="bolted", plates=[[9.5, 14]], bolts=[[10, 4], [12, 6]], added_load_Pa=500)),
    "priced": (costs, shed(joints="bolted")),
    "many lengths": (costs, shed(stock_shortest_m=2)),
    "nailed": (checks, NAILED),
    "nailed, priced": (costs, NAILED),
    "one plywood": (checks, king_post(**TIMBER, joints="nailed", plywoods=[[20, 350, 7, 10, 3]])),
    "counted": (checks, NAILED | {"fastener_counts": [["CF", 8]]}),
    "stepped": (checks, king_post(**TIMBER, joints="stepped")),
    "stepped frame": (checks, king_post(**TIMBER, joints="stepped", analysis="continuous")),
    "pairs": (found, shed(**TIMBER | PAIRS, joints="double_members", paired_members="webs", catalogue=[[50, 200]])),
    "search": (found, shed(**SEARCH)),
    "one size": (found, shed(**SEARCH, catalogue=[[100, 150]])),
    "classes": (found, shed(**SEARCH, strength_class="auto")),
    "slopes": (cells, shed(**SEARCH | SLOPES)),
    "swarm": (found, shed(**SEARCH | SWARM)),
    "swarms": (cells, shed(**SEARCH | SWARM | SLOPES | {"slope_max_deg": 20, "study_runs": 1})),
}

# Another value for each single input.
OTHER_VALUES = {
    "priced": {"stock_shortest_m": 2, "labour_per_joint": 5, "labour_per_truss": 50, "price_per_support": 300},
    "many lengths": {"stock_step_m": 3},
    "shed": {
        "method": "reference",
        "length_m": 15,
        "eaves_height_m": 6,
        "spacing_m": 2.5,
        "typology": "howe",
        "centre_hanger": "no",
        "strength_class": "T3-C30",
        "moisture_class": 4,
        "load_duration": "medium",
        "top_restraints": "ends",
        "bottom_restraints": "ends",
        "webs_are_main": True,
        "bearing_length_mm": 100,
        "roofing": "steel_sheet",
        "sheets_per_side": 5,
        "purlin_class": "T3-C30",
        "dead_load_Pa": 300,
        "live_load_Pa": 400,
        "ceiling_load_Pa": 100,
        "added_load_Pa": 100,
        "maintenance_load_kN": 2,
        "wind_speed_m_s": 45,
        "terrain_category": "II",
        "topography": "valley",
        "s1_factor": 1.2,
        "building_use": "essential",
        "s3_factor": 1.2,
        "internal_pressure": "two_faces",
        "dominant_opening_ratio": 2,
        "cpi_max": 0.3,
        "cpi_min": -0.3,
        "ce_windward": -1.5,
        "ce_leeward": -1.5,
        "ce_along_min": -1.5,
        "ce_along_max": 0.3,
        "ce_local": -2.5,
        "gamma_self_weight": 1.4,
        "gamma_dead": 1.5,
        "gamma_favourable": 0.9,
        "gamma_live": 1.6,
        "gamma_wind": 1.5,
        "psi0_live": 1,
        "psi1_live": 0.7,
        "psi2_live": 0.6,
        "psi0_wind": 0.8,
        "psi1_wind": 1,
        "wind_reduction": 1,
        "gamma_wood": 1.5,
        "gamma_wood_shear": 2,
        "creep_factor": 1.5,
        "instant_limit_ratio": 400,
        "final_limit_ratio": 200,
        "net_limit_ratio": 300,
        "precamber_share": 0.5,
        "brittle_finishes": True,
        "joints": "bolted",
        "hold_down_capacity_kN": 30,
        "heel_height_mm": 300,
        "walls": "open",
        "continuous_purlins": True,
        "ceiling_access": True,
        "solar_load_Pa": 150,
    },
    "battens": {"rafter_spacing_mm": 420, "person_on_battens": False},
    "braced": {"bracing": "assumed", "strap_thickness_mm": 3, "braced_bays_apart_m": 6},
    "mono-pitch": {"roof_form": "gable", "high_overhang_mm": 0},
    "solar": {"solar_side": "each_side", "solar_from_m": 1, "solar_to_m": 3},
    "tank": {"tank_litres": 750, "tank_x_m": 3, "tank_y_m": 7, "tank_width_m": 1.5, "tank_trusses": "own_design"},
    "frame": {"analysis": "pinned", "panels_per_side": 2, "web_restraints": "middle", "bearing_offset_mm": 50},
    "sheets": {
        "span_m": 9,
        "slope_deg": 22,
        "lap_min_mm": 200,
        "lap_max_mm": 170,
        "overhang_max_mm": 300,
        "ridge_gap_mm": 20,
    },
    "texts": {"language": "pt-BR"},
    "scissors": {"scissors_rise_ratio": 0.4, "spread_limit_mm": 10},
    "steep": {"overhang_min_mm": 300},
    "tiles": {"overhang_mm": 200},
    "finishes": {"finishes_resist_uplift": True, "gamma_finishes": 1.7},
    "hill": {"hill_slope_deg": 15, "hill_height_m": 10},
    "reference": {"wind_down_Pa": 600, "wind_up_Pa": -1500},
    "king post": {"purlin_thickness_mm": 100, "purlin_height_mm": 200},
    "bolted": {
        "stock_length_m": 4,
        "bolt_diameter_mm": 20,
        "plate_thickness_mm": 12.5,
        "bolt_steel": "8.8",
        "plate_steel": "A572-50",
        "joint_slip": False,
        "bracing_on_trusses": True,
    },
    "nailed": {"gussets": "boards", "nail": "17x27", "plywood_thickness_mm": 25},
    "stepped": {"fasteners": "bolts", "board_thickness_mm": 42, "board_width_mm": 200},
    "stepped frame": {"web_spread_mm": 150},
    "pairs": {"paired_members": "chords"},
    "one plate": {"bolt_sizing": "per_joint"},
    "search": {"grouping": "member", "sheet_layout": "auto", "optimizer": "firefly", "alternatives": 1},
    "classes": {"objective": "cost"},
    "slopes": {"slope_min_deg": 16, "slope_max_deg": 28, "slope_step_deg": 2},
    "swarm": {
        "seed": 2,
        "firefly_population": 9,
        "firefly_generations": 30,
        "firefly_beta0": 0.2,
        "firefly_gamma": 50,
        "firefly_alpha_max": 0.4,
        "firefly_alpha_min": 0.9,
        "firefly_theta": 0.5,
        "firefly_penalty": 1,
    },
    "swarms": {"study_runs": 2},
}

# Another value for each column of each table: the row that has this first cell, or the row of this number.
OTHER_CELLS = {
    ("shed", "sections", "top"): {"thickness_mm": 100, "height_mm": 175, "leaves": 2},
    ("open choice", "choices", 0): {"value": "22"},
    ("bolted", "classes", "T3-D40"): {
        "fc0k_MPa": 25,
        "fv0k_MPa": 3,
        "e0_mean_MPa": 12000,
        "density_kg_m3": 700,
        "ft0k_MPa": 20,
        "fmk_MPa": 35,
        "fc90k_MPa": 5,
        "e005_MPa": 9000,
        "density_k_kg_m3": 500,
        "wood": "softwood",
    },
    ("classes", "classes", "T3-C50"): {"searched": "yes"},
    ("priced", "classes", "T3-D40"): {"price_per_m3": 1},
    ("one size", "catalogue", 0): {"thickness_mm": 90, "height_mm": 140},
    ("sheets", "roofings", "fibre_cement_6"): {
        "weight_Pa": 200,
        "fittings_Pa": 50,
        "purlin_spacing_mm": 1400,
        "sheet_1_mm": 1250,
        "sheet_2_mm": 1500,
        "sheet_3_mm": 1800,
        "sheet_4_mm": 1570,
    },
    ("battens", "roofings", "clay_tile"): {"batten_gauge_mm": 300},
    ("eaves", "roofings", "steel_sheet"): {"free_overhang_mm": 600},
    ("one batten", "battens", 0): {"thickness_mm": 60, "height_mm": 45},
    ("battens", "battens", 5): {"use": "common_rafter"},
    ("species", "species", "tatajuba"): {
        "fc0_mean_MPa": 70,
        "ft0_mean_MPa": 70,
        "fv0_mean_MPa": 10,
        "e0_mean_MPa": 15000,
        "density_kg_m3": 900,
        "wood": "softwood",
    },
    ("species, priced", "species", "tatajuba"): {"price_per_m3": 1},
    ("priced", "roofings", "fibre_cement_6"): {"price_per_m2": 1},
    ("openings", "openings", 1): {"face": "back", "area_m2": 8, "position_m": 9, "closable": "yes"},
    ("king post", "nodes", "F"): {"x_m": 3, "y_m": 0.2, "restrained": "no"},
    ("king post", "nodes", "B"): {"purlin": "no"},
    ("king post", "nodes", "E"): {"support": "pin"},
    ("king post", "members", "CF"): {"group": "tie", "role": "bottom"},
    ("king post", "point_loads", 0): {"case": "dead", "node": "C", "fx_kN": 3, "fy_kN": -5},
    ("king post frame", "nodes", "B"): {"hinge": "yes"},
    ("king post frame", "point_loads", 0): {"offset_m": 1},
    ("one plate", "bolts", 0): {"diameter_mm": 11},
    ("priced", "bolts", 0): {"price_each": 3},
    ("bolted", "steels", "A36"): {"fy_MPa": 200, "fu_MPa": 350},
    ("one plate", "plates", 0): {"thickness_mm": 8},
    ("priced", "plates", 0): {"price_per_kg": 13},
    ("nailed", "nails", "18x30"): {"diameter_mm": 3.2, "length_mm": 75, "fu_MPa": 500},
    ("nailed, priced", "nails", "18x30"): {"price_per_kg": 20},
    ("one plywood", "plywoods", 0): {
        "thickness_mm": 24,
        "density_k_kg_m3": 450,
        "ftk_MPa": 5,
        "fck_MPa": 5,
        "fvk_MPa": 2,
    },
    ("nailed, priced", "plywoods", 1): {"price_per_m2": 50},
    ("counted", "fastener_counts", 0): {"joint": "BF", "count": 12},
}
# These name a row, or tie it to another, so that changing one alone is refused.
NAMES = {"name", "id", "start", "end", "sections.group"}
LABELS = {
    "project_name": "Celeiro Norte",
    "author": "Ana Tavares",
    "currency": "Guarani",
    "price_source": "Serraria Sul",
}
TESTED_APART = {
    "roof_support",
    "time_limit_s",
    "roofings.slope_min_deg",
    "roofings.assumed",
    "species.other_name",
    "species.source",
}
TESTED_APART |= {"spacing_min_m", "spacing_max_m"}  # with the search


@cache
def unchanged(setting):
    look, inputs = SETTINGS[setting]
    return look(**inputs)


def test_every_input_and_column_has_a_case():
    names = set(xltruss.load().to_dict())
    for _, inputs in SETTINGS.values():
        tables = {name: rows for name, rows in project(**inputs).to_dict().items() if rows and isinstance(rows, list)}
        names = names - set(tables) | {f"{name}.{column}" for name, rows in tables.items() for column in rows[0]}
        names -= {name for name in names if "." in name and name.split(".")[1] in NAMES}
    cases = {name for values in OTHER_VALUES.values() for name in values}
    cases |= {f"{table}.{column}" for (_, table, _), values in OTHER_CELLS.items() for column in values}
    assert names - NAMES == cases | set(LABELS) | TESTED_APART


@pytest.mark.parametrize(("setting", "name"), [(key, name) for key, values in OTHER_VALUES.items() for name in values])
def test_an_input_changes_the_result(setting, name):
    look, inputs = SETTINGS[setting]
    assert look(**inputs | {name: OTHER_VALUES[setting][name]}) != unchanged(setting)


@pytest.mark.parametrize(
    ("setting", "table", "row", "column"), [(*key, column) for key, values in OTHER_CELLS.items() for column in values]
)
def test_a_cell_changes_the_result(setting, table, row, column):
    look, inputs = SETTINGS[setting]
    rows = project(**inputs).to_dict()[table]
    changed = rows[row] if isinstance(row, int) else next(one for one in rows if next(iter(one.values())) == row)
    changed[column] = OTHER_CELLS[setting, table, row][column]
    assert look(**inputs | {table: rows}) != unchanged(setting)


def test_labels_reach_the_report(tmp_path):
    xltruss.report(checked(**triangle(live_kN=5, **LABELS)), tmp_path / "report.xlsx")
    with zipfile.ZipFile(tmp_path / "report.xlsx") as book:
        text = b"".join(book.read(name) for name in book.namelist() if name.startswith("xl/")).decode(errors="ignore")
    assert [label for label in LABELS.values() if label not in text] == []


def test_a_roofings_least_slope_and_its_assumed_values_are_warned_of():
    row = {"name": "panel", "weight_Pa": 260, "fittings_Pa": 40, "slope_min_deg": 5, "purlin_spacing_mm": 3000}
    plain = checked(**king_post(roofings=[row])).warnings
    for change in ({"slope_min_deg": 38}, {"assumed": "weight_Pa"}):
        assert set(checked(**king_post(roofings=[row | change])).warnings) > set(plain)


def test_a_species_answers_to_its_other_name_and_gives_its_source():
    row = {"name": "roxinho", "other_name": "pau-roxo", "source": "Laudo 17", "density_kg_m3": 900, "wood": "hardwood"}
    row |= {"fc0_mean_MPa": 70, "ft0_mean_MPa": 90, "fv0_mean_MPa": 12, "e0_mean_MPa": 17000}
    result = checked(**shed(species=[row], strength_class="Pau roxo"))
    assert result.design.strength_class == "roxinho"
    assert any("Laudo 17" in warning for warning in result.warnings)


def test_the_time_limit_ends_a_search_of_thousands_of_trusses_unproved():
    everything = {"slope_deg": "auto", "slope_step_deg": 0.5, "strength_class": "auto", "typology": "auto"}
    assert optimized(**shed(**SEARCH | everything | {"method": "code"}, time_limit_s=0.1)).status != "optimal"

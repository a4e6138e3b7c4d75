"""Which inputs stand on the first sheet, and when an input does not apply. All others go on the further sheet."""

from typing import NamedTuple

_OF_THE_BUILDING = ("roof_form", "walls", "span_m", "length_m", "eaves_height_m", "slope_deg", "spacing_m", "roofing")
# By family. There is room for no more than these.
EVERYDAY = {
    "brazil": (
        *_OF_THE_BUILDING,
        *("ceiling_load_Pa", "wind_speed_m_s", "terrain_category", "internal_pressure"),
        *("strength_class", "moisture_class", "typology", "joints", "bottom_restraints"),
    ),
    "europe": (
        *_OF_THE_BUILDING,
        *("roof_support", "ceiling_load_Pa", "snow_ground_Pa", "wind_basic_m_s", "terrain_category"),
        *("strength_class", "service_class", "typology", "joints"),
    ),
}
EVERYDAY_ROWS = max(map(len, EVERYDAY.values()))

# What an input may be, beside its own choices.
ZERO, NUMBER = "zero", "number"
LAID_TO_FIT, NOT_TILES = "laid_to_fit", "not_tiles"  # a roofing with no sheet lengths; one with no batten gauge


class Idle(NamedTuple):
    """While the input `name` is any of `values`, the `inputs` change nothing. Both lists are parted by spaces."""

    name: str
    values: str
    inputs: str


_OF_TIMBER_JOINTS = (
    "gussets fasteners paired_members web_spread_mm nail plywood_thickness_mm board_thickness_mm board_width_mm"
)
_OF_FIREFLY = (
    "firefly_population firefly_generations firefly_beta0 firefly_gamma firefly_alpha_max firefly_alpha_min "
    "firefly_theta firefly_penalty"
)
IDLE = (
    Idle("method", "code", "wind_down_Pa wind_up_Pa"),
    Idle("method", "reference", "analysis top_restraints bottom_restraints web_restraints maintenance_load_kN"),
    Idle("method", "reference", "internal_pressure dominant_opening_ratio ce_leeward ce_along_min ce_local"),
    Idle("method", "reference", "net_limit_ratio precamber_share brittle_finishes"),
    Idle("typology", "fink howe pratt fan custom", "scissors_rise_ratio"),
    Idle("typology", "fink howe pratt fan", "spread_limit_mm"),
    Idle("typology", "howe scissors custom", "centre_hanger"),
    Idle("typology", "custom", "span_m slope_deg heel_height_mm panels_per_side sheets_per_side sheet_layout"),
    Idle("spacing_m", NUMBER, "spacing_min_m spacing_max_m"),
    Idle("stock_shortest_m", "auto", "stock_step_m"),
    Idle("roof_form", "gable", "high_overhang_mm"),
    Idle("roof_form", "mono_pitch", "ridge_gap_mm"),
    Idle("roofing", LAID_TO_FIT, "sheet_layout lap_min_mm lap_max_mm overhang_min_mm overhang_max_mm ridge_gap_mm"),
    Idle("roofing", NOT_TILES, "rafter_spacing_mm"),
    Idle("roof_support", "battens", "purlin_thickness_mm purlin_height_mm continuous_purlins rafter_spacing_mm"),
    Idle("bracing", "assumed", "braced_bays_apart_m bracing_on_trusses"),
    Idle("solar_load_Pa", ZERO, "solar_side solar_from_m solar_to_m"),
    Idle("tank_litres", ZERO, "tank_x_m tank_y_m tank_width_m tank_trusses"),
    Idle("topography", "flat valley", "hill_slope_deg hill_height_m"),
    Idle("s1_factor", NUMBER, "topography hill_slope_deg hill_height_m"),
    Idle("s3_factor", NUMBER, "building_use"),
    Idle("internal_pressure", "two_faces four_faces airtight openings", "dominant_opening_ratio"),
    Idle("joints", "bolted none punched_plates", _OF_TIMBER_JOINTS),
    Idle("joints", "none punched_plates", "bolt_sizing bolt_diameter_mm bolt_steel"),
    Idle("joints", "nailed stepped double_members", "bolt_sizing"),
    Idle("joints", "nailed", "fasteners web_spread_mm"),
    Idle("joints", "nailed stepped", "paired_members"),
    Idle("optimizer", "exact", _OF_FIREFLY),
    Idle("optimizer", "exact both", "study_runs"),
)
_OF_SNOW = (
    "altitude_m snow_exposure snow_guards snow_overhang psi0_snow psi2_snow "
    "snow_shape snow_shape_heavy snow_shape_light"
)
# Beside those of IDLE that concern the family's inputs.
OWN_IDLE = {
    "europe": (
        Idle("snow_ground_Pa", ZERO, _OF_SNOW),
        Idle("peak_pressure_Pa", NUMBER, "wind_basic_m_s terrain_category orography_factor"),
        Idle("walls", "open open_blocked", "dominant_opening cpi_max cpi_min"),
        Idle("snow_shape", NUMBER, "snow_guards"),
        Idle("combination_rule", "eq_6_10", "xi"),
    ),
}

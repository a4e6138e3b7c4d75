"""A plain roof under the Eurocodes, with every input that the tests' own arithmetic relies on."""

import xltruss

HOUSE = {
    "template": "eurocode_house",
    **{"span_m": 8, "length_m": 20, "eaves_height_m": 4, "spacing_m": 2, "slope_deg": 15, "overhang_mm": 0},
    **{"typology": "howe", "panels_per_side": "purlins", "roof_support": "purlins", "roofing": "steel_sheet"},
    **{"strength_class": "C24", "joints": "none", "objective": "mass", "load_sharing": False, "stock_length_m": 9},
    **{"ceiling_load_Pa": 0, "ceiling_live_Pa": 0, "snow_ground_Pa": 1000, "peak_pressure_Pa": 1000},
    **{"bottom_restraints": "every_node", "bearing_length_mm": 200, "bearing_factor": 1},
}
SECTIONS = {"top": [70, 170], "bottom": [70, 120], "web": [70, 95]}


def checked_house(**changes):
    return xltruss.check(**HOUSE | {"sections": SECTIONS} | changes)


def total_kN(result, case):
    """Of a case's loads, to the right and upward."""
    return tuple(map(sum, zip(*result.cases[case].loads_kN.values(), strict=True)))

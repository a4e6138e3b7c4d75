"""The trusses of the worked cases. All slopes are 3-4-5 (sin 0.6, cos 0.8) unless a case says otherwise."""

import math

import pytest

import xltruss


def project(**inputs):
    """Every project of this folder is loaded here. The hand values are for hinged nodes, unless a case says so."""
    return xltruss.load(**{"analysis": "pinned"} | inputs)


def checked(**inputs):
    return xltruss.check(project(**inputs))


def continuous(**inputs):
    return checked(**inputs, analysis="continuous")


def optimized(**inputs):
    return xltruss.optimize(project(**inputs))


def custom(nodes, members, **changes):
    """A truss in moisture class 3 (kmod = 0.7 × 0.8 = 0.56) and open country, without joints."""
    return {
        "template": "custom",
        "strength_class": "T3-C24",
        "moisture_class": 3,
        "terrain_category": "II",
        "joints": "none",
        "catalogue": [[80, 160]],  # every section is named, and a short table is read sooner
        "nodes": nodes,
        "members": members,
    } | changes


def node(name, x, y, support="none", purlin=False, restrained=False):
    return {"id": name, "x_m": x, "y_m": y, "support": support, "purlin": purlin, "restrained": restrained}


def triangle(span=4.0, rise=None, rafter=(100, 120), tie=(100, 120), live_kN=0, roofed=False, **changes):
    """A pin at A, a roller at B and the apex C, which takes `live_kN`. The rafters of the 4 m span are 2.5 m long."""
    nodes = [
        node("A", 0, 0, "pin", purlin=roofed),
        node("B", span, 0, "roller", purlin=roofed),
        node("C", span / 2, rise or 0.375 * span, purlin=roofed, restrained=True),
    ]
    members = [["AC", "A", "C", "rafter"], ["CB", "C", "B", "rafter"], ["AB", "A", "B", "tie"]]
    loads = [["live", "C", 0, -live_kN]] if live_kN else []
    inputs = {"sections": {"rafter": list(rafter), "tie": list(tie)}, "point_loads": loads}
    return custom(nodes, members, **inputs | (ROOF if roofed else {}) | changes)


# 300 Pa of roofing on trusses 2.4 m apart. A purlin weighs 0.08 × 0.16 × 2.4 × 4200 = 129 N in T3-C24.
ROOF = {
    "roofings": [{"name": "panel", "weight_Pa": 260, "fittings_Pa": 40, "slope_min_deg": 0, "purlin_spacing_mm": 6000}],
    "roofing": "panel",
    "spacing_m": 2.4,
    "length_m": 14.4,
    "eaves_height_m": 3,
    "overhang_mm": 0,
    "purlin_thickness_mm": 80,
    "purlin_height_mm": 160,
}
# Equal pressures inside and out: the wind loads nothing but an overhang.
CALM = dict.fromkeys(("cpi_min", "cpi_max", "ce_windward", "ce_leeward", "ce_along_min", "ce_along_max", "ce_local"), 0)


def king_post(**changes):
    """Span 6.4 m and rise 2.4 m. The rafter panels are 1.5 m (AB, DE) and 2.5 m (BC, CD); F is at mid-span."""
    nodes = [
        node("A", 0, 0, "pin", purlin=True),
        node("B", 1.2, 0.9, purlin=True),
        node("C", 3.2, 2.4, purlin=True),
        node("D", 5.2, 0.9, purlin=True),
        node("E", 6.4, 0, "roller", purlin=True),
        node("F", 3.2, 0, restrained=True),
    ]
    groups = {"rafter": "AB BC CD DE", "tie": "AF FE", "web": "CF BF DF"}
    members = [[name, name[0], name[1], group] for group, names in groups.items() for name in names.split()]
    sections = {"rafter": [80, 180], "tie": [80, 140], "web": [80, 100]}
    return custom(nodes, members, **ROOF | {"sections": sections} | changes)


def gable(slope_deg=30, span=10.0, **changes):
    """A building of which only the wind is looked at."""
    rise = span / 2 * math.tan(math.radians(slope_deg))
    return triangle(span, rise, roofed=True, **{"span_m": span, "length_m": 30, "maintenance_load_kN": 0} | changes)


def shed(**changes):
    """The 10 m Fink truss of the shed template."""
    sections = {"top": [75, 150], "bottom": [75, 125], "web": [75, 100]}
    inputs = {"template": "shed", "centre_hanger": "yes", "sheets_per_side": 4, "sections": sections, "joints": "none"}
    return inputs | {"strength_class": "T3-D40", "moisture_class": 2, "terrain_category": "IV"} | changes


def two_bays(hinge_at=(), **changes):
    """A girder on A and E. Its top chord PQFR has a node F that nothing holds in the plane."""
    places = {"A": (0, 0), "G": (2, 0), "E": (4, 0), "P": (0, 1), "Q": (2, 1), "F": (3.8, 1), "R": (4, 1)}
    supports = {"A": "pin", "E": "roller"}
    nodes = [
        node(name, x, y, supports.get(name, "none"), restrained=True) | {"hinge": name in hinge_at}
        for name, (x, y) in places.items()
    ]
    groups = {"top": "PQ QF FR", "bottom": "AG GE", "web": "AP GQ ER PG GR"}
    members = [[name, *name, group] for group, names in groups.items() for name in names.split()]
    return custom(nodes, members, sections=dict.fromkeys(groups, (100, 120)), **changes)


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-9)


def checks_of(result, subject):
    return {check.name: check for check in result.checks if check.subject == subject}


def utilisations(result, subject):
    return {name: check.utilisation for name, check in checks_of(result, subject).items()}


def member_of(result, name):
    return next(member for member in result.members if member.id == name)


def joint_of(result, name):
    return next(joint for joint in result.joints if joint.id == name)


def assert_governs(result, subject, name, utilisation):
    """The check has this utilisation, none of its subject's is larger, and the design's is no smaller."""
    found = utilisations(result, subject)
    assert found[name] == close(utilisation)
    assert max(found.values()) == close(utilisation), found
    assert result.design.utilisation >= found[name]

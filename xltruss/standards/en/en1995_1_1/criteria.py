"""The checks of members, purlins and bearings, each declared once."""

from xltruss.formula.check import Criterion, criterion_of
from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, own_rule
from xltruss.result.check import DEFLECTION, DETAILING
from xltruss.standards.combinations import deflection_limit
from xltruss.standards.en.en1995_1_1 import EN_1995, material, members


def _axial(name: str, number: str, rule: str) -> Criterion:
    clause = EN_1995.clause(number, CROSS_CHECKED)
    return Criterion(name=name, clause=clause, unit="MPa", rule=rule, formula=material.design_strength)


def _least(name: str, unit: str, rule: str) -> Criterion:
    return Criterion(name=name, clause=own_rule(), unit=unit, rule=rule, kind=DETAILING)


def deflection(name: str, rule: str) -> Criterion:
    clause = EN_1995.clause("Table 7.2", ONE_SOURCE)
    return Criterion(name=name, clause=clause, unit="mm", rule=rule, formula=deflection_limit, kind=DEFLECTION)


TENSION = _axial("tension", "6.1.2", "N / A ≤ kh ksys ft,0,d, or 70 % of that if pinned")
COMPRESSION = _axial("compression", "6.1.4", "N / A ≤ ksys fc,0,d, or 70 % of that if pinned")
BUCKLING = criterion_of("buckling", "MPa", "the same times kc, about the more slender axis", members.buckling_factor)
LEAST_AREA = _least("least_area", "mm²", "under eurocode, a chord has the area of 35 × 68 mm, and others of 35 × 58")
LEAST_SIDE = _least("least_side", "mm", "under eurocode, each side ≥ 35 mm. For a leaf, read 22 in both rules")

TENSION_BENDING = criterion_of("tension_bending", "", "n + m ≤ 1", members.tension_with_bending)
COMPRESSION_BENDING = criterion_of(
    "compression_bending", "", "n² + m ≤ 1, or 0.9 under purlins", members.compression_with_bending
)
BUCKLING_BENDING = criterion_of(
    "buckling_bending", "", "n / kc,y + m ≤ 1 and n / kc,z + 0.7 m ≤ 1", members.buckling_with_bending
)
LATERAL_BUCKLING = criterion_of("lateral_buckling", "", "(m / kcrit)² + n / kc,z ≤ 1", members.tipping_with_compression)
OBLIQUE_BENDING = criterion_of(
    "oblique_bending", "MPa", "σy + 0.7 σz and 0.7 σy + σz ≤ fm,d, each σ over its kh", members.oblique_bending
)
SHEAR = criterion_of("shear", "MPa", "1.5 V / A ≤ kcr fv,d", members.shear_stress)
LATERAL_STABILITY = criterion_of("lateral_stability", "MPa", "σm ≤ kcrit kh fm,d", members.tipping_factor)
BEARING = criterion_of("bearing", "MPa", "R / (b lef) ≤ kc,90 fc,90,d", members.bearing_length)

PURLIN_DEFLECTION = deflection("deflection", "the purlin's w about both axes ≤ the limit of its combination")
TRUSS_DEFLECTIONS = (
    deflection("deflection_instant", "winst ≤ L / instant_limit_ratio"),
    deflection("deflection_final", "wfin ≤ L / final_limit_ratio"),
    deflection("deflection_net", "wfin less the precamber ≤ L / net_limit_ratio"),
    deflection("deflection_cantilever", "each of those limits, on twice the cantilever's length"),
    deflection("deflection_between", "each of those limits, at the points of a chord between its nodes"),
    deflection("sag", "each of those limits, on a chord's own sag and length between the nodes that hold it"),
)

ALL = {
    one.name: one
    for one in (
        *(TENSION, COMPRESSION, BUCKLING, LEAST_AREA, LEAST_SIDE, TENSION_BENDING, COMPRESSION_BENDING),
        *(BUCKLING_BENDING, LATERAL_BUCKLING, OBLIQUE_BENDING, SHEAR, LATERAL_STABILITY),
        *(BEARING, PURLIN_DEFLECTION, *TRUSS_DEFLECTIONS),
    )
}

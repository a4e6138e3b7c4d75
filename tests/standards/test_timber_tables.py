"""The tables of NBR 7190-1:2022."""

import pytest
from standards.by_hand import C24, table
from standards.projects import CALM, checked, checks_of, close, joint_of, king_post, triangle

TABLE_2 = table("""
    class  fc0k  fv0k  E0med  density
    D20    20    4     10000   500
    D30    30    5     12000   625
    D40    40    6     14500   750
    D50    50    7     16500   850
    D60    60    8     19500  1000
""")

# Transcriptions give 11.5 or 12 GPa for the mean modulus of C27. The lower is the safe one.
TABLE_3 = table("""
    class  fmk  ft0k  fc0k  fc90k  fvk  E0med  E005  rho_k  rho_mean
    C14    14    8    16     2.0   3.0   7      4.7  290     350
    C16    16   10    17     2.2   3.2   8      5.4  310     370
    C18    18   11    18     2.2   3.4   9      6.0  320     380
    C20    20   12    19     2.3   3.6   9.5    6.4  330     390
    C22    22   13    20     2.4   3.8  10      6.7  340     410
    C24    24   14    21     2.5   4.0  11      7.4  350     420
    C27    27   16    22     2.6   4.0  11.5    7.7  370     450
    C30    30   18    23     2.7   4.0  12      8.0  380     460
    C35    35   21    25     2.8   4.0  13      8.7  400     480
    C40    40   24    26     2.9   4.0  14      9.4  420     500
    C45    45   27    27     3.1   4.0  15     10    440     520
    C50    50   30    29     3.2   4.0  16     11    460     550
    D18    18   11    18     7.5   3.4   9.5    8.0  475     570
    D24    24   14    21     7.8   4.0  10      8.5  485     580
    D30    30   18    23     8.0   4.0  11      9.2  530     640
    D35    35   21    25     8.1   4.0  12     10    540     650
    D40    40   24    26     8.3   4.0  13     11    560     660
    D50    50   30    29     9.3   4.0  14     12    620     750
    D60    60   36    32    11     4.5  17     14    700     840
    D70    70   42    34    13.5   5.0  20     16.8  900    1080
""")

KMOD1 = table("""
    duration       timber  bolts
    permanent      0.60    0.60
    long           0.70    0.70
    medium         0.80    0.80
    short          0.90    0.90
    instantaneous  1.10    1.00
""")

MOISTURE = table("""
    class  kmod2  creep
    1      1.00   0.6
    2      0.90   0.8
    3      0.80   0.8
    4      0.70   2.0
""")

BETA_M = [6.0, 8.8, 12.3, 15.9, 19.5, 23.1, 26.7, 30.3, 34.0, 37.6]  # h/b = 1 to 10
BETA_M += [41.2, 44.8, 48.5, 52.1, 55.8, 59.4, 63.0, 66.7, 70.3, 74.0]  # 11 to 20


@pytest.mark.parametrize(("name", "fc", "fv", "e", "density"), TABLE_2)
def test_table_2_native_classes(name, fc, fv, e, density):
    wood = checked(**triangle(strength_class=name, live_kN=1)).timber
    assert (wood.fc0k_MPa, wood.fv0k_MPa, wood.e0_mean_MPa, wood.density_kg_m3) == (fc, fv, e, density)
    assert (wood.ft0k_MPa, wood.fmk_MPa, wood.wood) == (fc, fc, "hardwood")
    assert (wood.fc90k_MPa, wood.e005_MPa, wood.density_k_kg_m3) == close((0.25 * fc, 0.7 * e, density / 1.2))


@pytest.mark.parametrize("row", TABLE_3, ids=lambda row: row[0])
def test_table_3_structural_classes(row):
    name, fm, ft, fc, fc90, fv, e, e05, rho_k, rho = row
    wood = checked(**triangle(strength_class=f"T3-{name}", live_kN=1)).timber
    assert (wood.fmk_MPa, wood.ft0k_MPa, wood.fc0k_MPa, wood.fv0k_MPa) == (fm, ft, fc, fv)
    assert wood.fc90k_MPa == min(fc90, 0.25 * fc)
    assert (wood.e0_mean_MPa, wood.e005_MPa) == close((1000 * e, 1000 * e05))
    assert (wood.density_k_kg_m3, wood.density_kg_m3) == (rho_k, rho)
    assert wood.wood == {"C": "softwood", "D": "hardwood"}[name[0]]


@pytest.mark.parametrize(("duration", "kmod1", "kmod1_bolts"), KMOD1)
def test_table_4_load_duration(duration, kmod1, kmod1_bolts):
    result = checked(**triangle(load_duration=duration, live_kN=12, joints="bolted"))
    tension = checks_of(result, "AB")["tension"]
    assert tension.capacity == close(kmod1 * 0.8 * 14 / 1.4)
    assert result.combinations[tension.combination].joint_kmod == close(kmod1_bolts * 0.8)


@pytest.mark.parametrize("method", ["code", "reference"])
@pytest.mark.parametrize(("moisture", "kmod2", "creep"), MOISTURE)
def test_tables_5_and_20_moisture_and_creep(method, moisture, kmod2, creep):
    result = checked(**triangle(method=method, moisture_class=int(moisture), live_kN=12))
    assert checks_of(result, "AB")["tension"].capacity == close(0.7 * kmod2 * 14 / 1.4)
    final = result.combinations[checks_of(result, "C")["deflection_final"].combination]
    assert (final.factors["self_weight"], final.factors["live"]) == close((1 + creep, 0.3 * (1 + creep)))


@pytest.mark.parametrize(("ratio", "beta"), list(enumerate(BETA_M, start=1)))
def test_table_8_lateral_stability(ratio, beta):
    """σ ≤ E0,ef / (βM · L1 / b), on a rafter 2500 mm long and 30 mm thick. The table is rounded to 0.1."""
    result = checked(**triangle(rafter=(30, 30 * ratio), roofed=True, **CALM))
    capacity = checks_of(result, "AC")["lateral_stability"].capacity
    assert 0.56 * C24.e_mean / (capacity * 2500 / 30) == pytest.approx(beta, abs=0.11)


@pytest.mark.parametrize(
    ("name", "limit_mm"),
    [("deflection_instant", 4000 / 300), ("deflection_final", 4000 / 150), ("deflection_net", 4000 / 250)],
)
def test_table_21_deflection_limits(name, limit_mm):
    assert checks_of(checked(**triangle(live_kN=12)), "C")[name].capacity == close(limit_mm)


@pytest.mark.parametrize(("span_m", "limit_mm"), [(4, 8), (7.5, 15), (10, 15)])
def test_brittle_finishes_allow_a_500th_of_the_span_and_15_mm(span_m, limit_mm):
    result = checked(**triangle(span_m, live_kN=12, brittle_finishes=True))
    assert checks_of(result, "C")["deflection_variable"].capacity == close(limit_mm)


@pytest.mark.parametrize(
    ("subject", "webs_are_main", "area_mm2", "thickness_mm"),
    [
        ("AB", False, 5000, 50),  # top chord
        ("AF", False, 5000, 50),  # bottom chord
        ("BF", False, 1800, 25),  # web
        ("BF", True, 5000, 50),
        ("purlin", False, 1800, 25),
    ],
)
def test_least_sections(subject, webs_are_main, area_mm2, thickness_mm):
    checks = checks_of(checked(**king_post(webs_are_main=webs_are_main)), subject)
    assert (checks["least_area"].demand, checks["least_side"].demand) == (area_mm2, thickness_mm)


# a1 = (4 + 3 cos 0°) d, a3,t = max(7 d, 80), a4,c = 3 d and a2 = 4 d.
TABLE_14 = table("""
    d   along  end  edge  across
    10   70     80  30    40
    12   84     84  36    48
    16  112    112  48    64
    20  140    140  60    80
""")


@pytest.mark.parametrize(("d", "along", "end", "edge", "across"), TABLE_14)
def test_table_14_bolt_spacings(d, along, end, edge, across):
    def tie_joint(height):
        inputs = triangle(tie=(100, height), live_kN=20, joints="bolted", bolt_diameter_mm=d, plate_thickness_mm=6.3)
        return joint_of(checked(**inputs), "A:AB")

    two_rows, one_row = tie_joint(2 * edge + across), tie_joint(2 * edge + across - 1)
    assert (two_rows.rows, one_row.rows) == (2, 1)
    assert (two_rows.pitch_mm, two_rows.end_distance_mm) == (along, end)
    assert (two_rows.edge_distance_mm, two_rows.row_spacing_mm) == (edge, across)

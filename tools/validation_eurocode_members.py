"""Members, to EN 1995-1-1."""

from dataclasses import replace

from validation_cases import LIMTREBOKA, PORTEOUS, SWEDISH_WOOD, Figure, Figures, case

import xltruss
from xltruss.formula.mechanics import section_modulus, simple_moment, slenderness
from xltruss.project.project import strength_class
from xltruss.result.records import Timber
from xltruss.standards.en.en1995_1_1 import material, members
from xltruss.standards.en.en1995_1_1.material import design_strength

NORWEGIAN_GLULAM = 1.15  # γM


def _timber(name: str, **national: float) -> Timber:
    project = xltruss.load(template="eurocode_house", **national)
    return material.timber(strength_class(project, name), project.inputs)


def _kc(wood: Timber, length: float, side: float) -> float:
    return members.kc(slenderness(length, side), wood.fc0k_MPa, wood.e005_MPa, members.beta_c(wood))


def _relative(wood: Timber, length: float, side: float) -> float:
    return members.relative_slenderness(slenderness(length, side), wood.fc0k_MPa, wood.e005_MPa)


def _bending_strength(wood: Timber, depth: float, kmod: float) -> float:
    return members.size_factor(depth, wood) * design_strength(wood.fmk_MPa, wood.gamma_w, kmod)


def _pushed(wood: Timber, force: float, area: float, kmod: float) -> float:
    return force / area / design_strength(wood.fc0k_MPa, wood.gamma_w, kmod)


@case("Glulam columns (M2)", source=f"{LIMTREBOKA}, example 5")
def glulam_columns() -> Figures:
    """GL30c with γM = 1.15. First 190 × 675 mm under 718 kN with kmod = 0.9, free sideways over 6.9 m and then 5.685 m.
    Then 190 × 405 mm under 235 kN and 16.6 kN·m with kmod = 1.1 and no kh, about its strong axis. The book rounds to
    two figures at each step.
    """
    wood = _timber("GL30c", gamma_m_glulam=NORWEGIAN_GLULAM)
    for length, (relative, kc, ratio) in {6900: (1.9, 0.26, 1.1), 5685: (1.6, 0.38, 0.78)}.items():
        own = _kc(wood, length, 190)
        yield Figure(name=f"λrel, {length} mm", theirs=relative, ours=_relative(wood, length, 190), share=0.03)
        yield Figure(name=f"kc, {length} mm", theirs=kc, ours=own, share=0.03)
        yield Figure(
            name=f"utilisation, {length} mm", theirs=ratio, ours=_pushed(wood, 718e3, 190 * 675, 0.9) / own, share=0.03
        )
    kc = _kc(wood, 5685, 405)
    bent = 16.6e6 / section_modulus(190, 405) / design_strength(wood.fmk_MPa, wood.gamma_w, 1.1)
    ratio = members.buckling_with_bending(_pushed(wood, 235e3, 190 * 405, 1.1), bent, kc, 1)
    yield Figure(name="kc, with bending", theirs=0.91, ours=kc, share=0.03)
    yield Figure(name="utilisation, with bending", theirs=0.26, ours=ratio, share=0.03)


@case("Compression with bending about both axes (M3)", source=f"{PORTEOUS}, example 5.7.3")
def eccentric_column() -> Figures:
    """C24, 100 × 200 mm and 3.75 m long, under 39.75 kN that is 25 mm and 10 mm off centre. kmod = 0.8.
    A truss's member bends about one axis, so the second is added here.
    """
    wood, force = _timber("C24"), 39_750
    kc_y, kc_z, pushed = _kc(wood, 3750, 200), _kc(wood, 3750, 100), _pushed(wood, force, 100 * 200, 0.8)
    strong = force * 25 / section_modulus(100, 200) / _bending_strength(wood, 200, 0.8)
    weak = force * 10 / section_modulus(200, 100) / _bending_strength(wood, 100, 0.8)
    yield Figure(name="λrel,y", theirs=1.10, ours=_relative(wood, 3750, 200))
    yield Figure(name="λrel,z", theirs=2.20, ours=_relative(wood, 3750, 100))
    yield Figure(name="kc,y", theirs=0.61, ours=kc_y, margin=0.005)
    yield Figure(name="kc,z", theirs=0.19, ours=kc_z, margin=0.005)
    in_plane = members.buckling_with_bending(pushed, strong, kc_y, 1) + 0.7 * weak
    yield Figure(name="equation 6.23", theirs=0.40, ours=in_plane, margin=0.005)
    yield Figure(
        name="equation 6.24", theirs=0.96, ours=members.buckling_with_bending(pushed, strong, kc_y, kc_z) + weak
    )


@case("Compression, bending and lateral buckling (M4)", source=f"{PORTEOUS}, example 5.7.7")
def stud() -> Figures:
    """C18, 38 × 125 mm, under 2.775 kN and 0.675 kN/m on 3.75 m, and held sideways at its middle. kmod = 1.1,
    ksys = 1.1 and lef = 1937.5 mm.
    """
    wood = _timber("C18")
    fmd = material.SYSTEM_FACTOR * _bending_strength(wood, 125, 1.1)
    bent = simple_moment(0.675, 0, 3750) / section_modulus(38, 125) / fmd
    pushed = _pushed(wood, 2775, 38 * 125, 1.1) / material.SYSTEM_FACTOR
    kc_y, kc_z = _kc(wood, 3750, 125), _kc(wood, 1875, 38)
    critical = members.critical_stress(wood.e005_MPa, 1937.5, 38, 125, wood)
    kcrit = float(members.tipping_factor(members.bending_slenderness(wood.fmk_MPa, critical)))
    yield Figure(name="fm,d, MPa", theirs=17.38, ours=fmd, share=1e-3)
    yield Figure(name="σm,crit, MPa", theirs=27.9, ours=critical, share=1e-3)
    yield Figure(name="kcrit", theirs=0.96, ours=kcrit)
    yield Figure(name="equation 6.23", theirs=0.82, ours=members.buckling_with_bending(pushed, bent, kc_y, kc_z))
    yield Figure(name="equation 6.35", theirs=0.85, ours=members.tipping_with_compression(pushed, bent, kcrit, kc_z))


@case("Tension with bending (M5)", source=f"{PORTEOUS}, example 5.7.5")
def tie() -> Figures:
    """C24 with the older ft,0,k of 14 MPa, 63 × 125 mm, under 6.75 kN, 1.5 kN·m and 0.15 kN·m. kmod = 0.8."""
    wood = replace(_timber("C24"), ft0k_MPa=14)
    fmy, fmz = _bending_strength(wood, 125, 0.8), _bending_strength(wood, 63, 0.8)
    pulled = 6750 / (63 * 125) / (members.size_factor(125, wood) * design_strength(wood.ft0k_MPa, wood.gamma_w, 0.8))
    bent = members.oblique_bending(1.5e6 / section_modulus(63, 125) / fmy, 0.15e6 / section_modulus(125, 63) / fmz)
    yield Figure(name="fm,y,d, MPa", theirs=15.32, ours=fmy, share=1e-3)
    yield Figure(name="fm,z,d, MPa", theirs=17.57, ours=fmz, share=1e-3)
    yield Figure(name="equation 6.17", theirs=0.77, ours=members.tension_with_bending(pulled, bent))


@case(
    "Lateral buckling (M6, M7)",
    source=f"{SWEDISH_WOOD}, example 3.4; Benoit, Legrand and Tastet, *Calcul des structures en bois*, 2.3.2",
)
def lateral_buckling() -> Figures:
    """GL30c, 115 × 630 mm, with lef = 0.8 × 10 m + 2 h and kmod = 0.8.
    Then C24, 50 × 200 mm, with lef = 0.9 × 5 m + 2 h. The book takes the glulam by equation 6.32, as is done here.
    In a design, xltruss takes it by 6.31, which gives it less.
    """
    glulam, sawn = _timber("GL30c"), _timber("C24")
    critical = members.critical_stress(glulam.e005_MPa, members.tipping_length(8000, 630), 115, 630, sawn)
    kcrit = float(members.kcrit(glulam.fmk_MPa, glulam.e005_MPa, 8000, 115, 630, sawn))
    resistance = kcrit * _bending_strength(glulam, 630, 0.8) * section_modulus(115, 630) / 1e6
    yield Figure(name="σm,crit, glulam, MPa", theirs=19.1, ours=critical)
    yield Figure(name="kcrit, glulam", theirs=0.62, ours=kcrit)
    yield Figure(name="MRd, glulam, kN·m", theirs=90.6, ours=resistance)
    kcrit = float(members.kcrit(sawn.fmk_MPa, sawn.e005_MPa, 4500, 50, 200, sawn))
    yield Figure(name="kcrit, C24", theirs=0.602, ours=kcrit, share=1e-3)


@case("Bending and shear (M8)", source=f"{SWEDISH_WOOD}, example 3.1")
def joist() -> Figures:
    """C24, 45 × 220 mm, under 2.0 kN/m on 4.5 m, with kmod = 0.8 and kcr = 0.67."""
    wood = _timber("C24")
    cracked = design_strength(wood.fv0k_MPa, wood.gamma_w_shear, 0.8)
    yield Figure(name="M, kN·m", theirs=5.1, ours=simple_moment(2, 0, 4500) / 1e6)
    yield Figure(name="fm,d, MPa", theirs=14.8, ours=_bending_strength(wood, 220, 0.8))
    yield Figure(name="fv,d, MPa", theirs=2.46, ours=cracked / wood.kcr)
    yield Figure(name="VRd, kN", theirs=10.9, ours=cracked / members.shear_stress(1000, 45 * 220))


@case("A glulam purlin, and a bearing (M9, M10)", source=f"{LIMTREBOKA}, examples 9 and 1")
def glulam_purlin_and_bearing() -> Figures:
    """GL30c with γM = 1.15. The purlin is 115 × 360 mm, under 44.1 and 14.2 kN·m with kmod = 1.1. The bearing is
    140 × 225 mm at the end of a beam, under 75.75 kN with kmod = 0.8 and kc,90 = 1.75.
    """
    wood = _timber("GL30c", gamma_m_glulam=NORWEGIAN_GLULAM, bearing_factor=1.75)
    strong = 44.1e6 / section_modulus(115, 360) / _bending_strength(wood, 360, 1.1)
    weak = 14.2e6 / section_modulus(360, 115) / _bending_strength(wood, 115, 1.1)
    pressure = 75_750 / (140 * members.bearing_length(225))
    strength = wood.kc90 * design_strength(wood.fc90k_MPa, wood.gamma_w, 0.8)
    yield Figure(name="purlin, utilisation", theirs=0.99, ours=members.oblique_bending(strong, weak))
    yield Figure(name="bearing, σ, MPa", theirs=2.1, ours=pressure, margin=0.05)
    yield Figure(name="bearing, utilisation", theirs=0.71, ours=pressure / strength, share=0.03)

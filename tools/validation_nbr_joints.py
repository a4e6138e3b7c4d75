"""Joints and spaced members, to the Brazilian standards."""

import math
from collections.abc import Sequence

from validation_cases import DERIVED, PORTEOUS, SWEDISH_WOOD, Figure, Figures, case

import xltruss
from xltruss.formula import mechanics
from xltruss.standards.nbr.nbr7190_2022 import dowels, fasteners, material, spaced, steps


@case("A bolt at 45° to the grain", source=f"{SWEDISH_WOOD}, example 4.1")
def bolt_at_an_angle() -> Figures:
    """An 8 mm bolt with fu = 410 MPa, one 8 mm plate, and 52 mm of softwood with ρk = 390 kg/m³. The example follows
    Eurocode 5, whose characteristic values are the same here. Its one plate shares two modes with our two: crushing,
    half to each plane, and two hinges, which we reach with thicker timber. The mode with one hinge cannot occur between
    two plates, and is worked from our fe and My.
    """
    along, at_45 = fasteners.embedment(8, 390, "softwood"), fasteners.embedment(8, 390, "softwood", 0.5)
    moment = fasteners.yield_moment(8, 410)
    crushing = 2 * fasteners.plane_resistance(at_45, 52, 8, 8, 410)
    one_hinge = at_45 * 52 * 8 * (math.sqrt(2 + 4 * moment / (at_45 * 8 * 52**2)) - 1)
    two_hinges = fasteners.plane_resistance(at_45, 200, 8, 8, 410)
    yield Figure(name="My, N·mm", theirs=27_400, ours=moment, share=1e-3)
    yield Figure(name="fe along the grain, MPa", theirs=29.42, ours=along, share=1e-3)
    yield Figure(name="fe at 45°, MPa", theirs=23.82, ours=at_45, share=1e-3)
    yield Figure(name="crushing, N", theirs=9910, ours=crushing, share=1e-3)
    yield Figure(name="one hinge, N", theirs=4830, ours=one_hinge, share=1e-3)
    yield Figure(name="two hinges, N", theirs=5260, ours=two_hinges, share=1e-3)


@case("A bolt between two plates", source=f"{SWEDISH_WOOD}, example 4.3")
def bolt_between_plates() -> Figures:
    """A 16 mm bolt with fu = 360 MPa, two 8 mm plates, and 90 mm of the same softwood, along the grain."""
    plane = fasteners.plane_resistance(fasteners.embedment(16, 390, "softwood"), 90, 16, 8, 360)
    yield Figure(name="Fv,Rk of one plane, N", theirs=12_900, ours=plane)


def _modes(*, fe1: float, fe2: float, t1: float, t2: float, d: float, fu: float) -> dict[str, float]:
    """Of one plane in single shear."""
    beta, moment = fe2 / fe1, fasteners.yield_moment(d, fu)
    return {
        "Ia": dowels.crushing(fe1, t1, d),
        "Ib": dowels.crushing(fe2, t2, d),
        "Ic": dowels.tilting(fe1, beta, t1, t2, d),
        "IIa": dowels.hinge_in_second(fe1, beta, t1, d, moment),
        "IIb": dowels.hinge_in_first(fe1, beta, t2, d, moment),
        "III": dowels.two_hinges(fe1, beta, d, moment),
    }


def _modes_in_double_shear(*, fe1: float, fe2: float, t1: float, t2: float, d: float, fu: float) -> dict[str, float]:
    modes = _modes(fe1=fe1, fe2=fe2, t1=t1, t2=t2 / 2, d=d, fu=fu)
    return {"Ia": modes["Ia"], "Ib": modes["Ib"], "II": modes["IIa"], "III": modes["III"]}


def _each_mode(theirs: Sequence[float], ours: dict[str, float], label: str = "", share: float = 1e-3) -> Figures:
    for (name, force), stated in zip(ours.items(), theirs, strict=True):
        yield Figure(name=f"mode {name}{label}, N", theirs=stated, ours=force, share=share)


def _without_rope(published: Sequence[float], withdrawal: float) -> list[float]:
    return [*published[:2], *(force - withdrawal / 4 for force in published[2:])]


@case("Nails through timber", source=f"{PORTEOUS}, example 10.13.1")
def nails_through_timber() -> Figures:
    """3.35 × 65 mm nails with fu = 600 MPa pass through 36 mm of C22 and enter the middle piece by 29 mm. They are not
    drilled for, as they always are under `code`, so the book's fe = 19.4 MPa is an input. xltruss leaves out the rope
    effect, so a quarter of the book's Fax,Rk = 36.88 N is taken off its last four modes.
    """
    yield Figure(name="My, N·mm", theirs=4170, ours=fasteners.yield_moment(3.35, 600), share=1e-3)
    published = _without_rope((2340, 1880, 892.71, 945.53, 812.12, 856.09), 36.88)
    yield from _each_mode(published, _modes(fe1=19.4, fe2=19.4, t1=36, t2=29, d=3.35, fu=600), share=3e-3)


@case("Nails through plywood", source=f"{PORTEOUS}, example 10.13.2")
def nails_through_plywood() -> Figures:
    """3.0 × 50 mm nails with fu = 650 MPa pass through 12 mm of plywood with ρk = 630 kg/m³, into C18. The book's
    fe = 18.87 MPa for the undrilled timber is an input, and a quarter of its Fax,Rk = 233.47 N is taken off as above.
    """
    modes = _modes(fe1=dowels.nail_embedment_in_plywood(3, 630), fe2=18.87, t1=12, t2=38, d=3, fu=650)
    yield Figure(name="My, N·mm", theirs=3390, ours=fasteners.yield_moment(3, 650), share=3e-3)
    yield from _each_mode(_without_rope((1790, 2150, 913.27, 764, 1020, 916.89), 233.47), modes, share=3e-3)


@case(
    "Dowels in double shear",
    source="H. Stamatopoulos, NTNU course TKT4211, example C1, as kept in github.com/Anthrazit68/NODEMaple",
)
def dowels_in_double_shear() -> Figures:
    """12 mm dowels with fu = 600 MPa join 36, 48 and 36 mm of C24 along the grain. ρk = 350 kg/m³."""
    fe = fasteners.embedment(12, 350, "softwood")
    modes = _modes_in_double_shear(fe1=fe, fe2=fe, t1=36, t2=48, d=12, fu=600)
    yield from _each_mode((10_930, 7286, 6657, 9614), modes, share=3e-3)


@case(
    "Dowels in single shear",
    source="Schneider's tables, as quoted by the tests of github.com/Gcaussarieu/StructuralDesignKit_Timber",
)
def dowels_in_single_shear() -> Figures:
    """C24 with ρk = 350 kg/m³, and fu = 360 MPa, which is inferred. Each row names the diameter, and the thickness and
    the angle to the grain of both pieces. The tables follow the simplified German rule, which is mode III without its
    1.15. The least of the six modes is that program's own figure.
    """
    rows = (
        (10, 51, 0, 42, 0, 4.71, 4.81),
        (12, 60, 0, 50, 0, 6.47, 6.67),
        (12, 57, 0, 67, 90, 5.75, 6.08),
        (12, 77, 90, 44, 0, 5.75, 5.66),
        (16, 77, 0, 64, 0, 10.6, 10.89),
    )
    for d, t1, first, t2, second, tabled, least in rows:
        fe1, fe2 = (fasteners.embedment(d, 350, "softwood", angle / 90) for angle in (first, second))
        modes, label = _modes(fe1=fe1, fe2=fe2, t1=t1, t2=t2, d=d, fu=360), f"{d}; {t1} at {first}°, {t2} at {second}°"
        yield Figure(name=f"{label}: tabled, kN", theirs=tabled, ours=modes["III"] / 1150, share=2e-3)
        yield Figure(name=f"{label}: least mode, kN", theirs=least, ours=min(modes.values()) / 1000, share=2e-3)


@case("A tie spliced with cover boards", source="UFPR course notes (2009), exercise 6.1; the modes are derived")
def spliced_tie() -> Figures:
    """75 × 150 mm of garapa, with a mean fc0 of 78.4 MPa and kmod = 0.56, lies between two 25 mm boards on 1/2" bolts.
    It carries 12 kN of dead load and 15 kN of wind. The notes follow the 1997 edition, so only the force and fc0,d are
    theirs. The rest is derived under the 2022 edition, with ρk = 892 / 1.2 kg/m³ and fu = 400 MPa.
    """
    inputs, fe = xltruss.load().inputs, fasteners.embedment(12.7, 892 / 1.2, "hardwood")
    force = inputs.gamma_dead * 12 + inputs.gamma_wind * inputs.wind_reduction * 15
    modes = _modes_in_double_shear(fe1=fe, fe2=fe, t1=25, t2=75, d=12.7, fu=400)
    bolt = fasteners.design_resistance(2 * min(modes.values()), fasteners.GAMMA_JOINT, 0.56) / 1000
    yield Figure(name="Td, kN", theirs=32.6, ours=force, share=3e-3)
    yield Figure(name="fc0,d, MPa", theirs=22.0, ours=material.design_strength(0.7 * 78.4, 1.4, 0.56), share=3e-3)
    yield Figure(name="fe, MPa", theirs=53.21, ours=fe, share=1e-3)
    yield from _each_mode((16_895, 25_342, 9194, 12_608), modes)
    yield Figure(name="Rd of one bolt, kN", theirs=7.35, ours=bolt, share=1e-3)
    yield Figure(name="bolts on each side", theirs=5, ours=fasteners.number_in_row(force / bolt), margin=0)
    yield Figure(name="d over the largest allowed, mm", theirs=0.2, ours=12.7 - fasteners.largest_diameter(25))


@case("Two boards bolted to a chord", source=DERIVED)
def boards_bolted_to_a_chord() -> Figures:
    """An M12 bolt with fu = 400 MPa joins two 25 mm boards to a 60 mm chord of D40, with ρk = 625 kg/m³ and
    kmod = 0.63. The force runs along the boards. In a truss, xltruss takes every piece as loaded across its grain.
    """
    yield Figure(name="My, N·mm", theirs=76_745, ours=fasteners.yield_moment(12, 400), share=1e-3)
    derived = {
        0: (13_530, 16_236, 7543, 10_481, 6788),
        45: (13_530, 15_612, 7482, 10_378, 6734),
        90: (13_530, 15_033, 7423, 10_278, 6680),
    }
    for degrees, (*forces, bolt) in derived.items():
        fe1, fe2 = (fasteners.embedment(12, 625, "hardwood", math.sin(math.radians(one)) ** 2) for one in (0, degrees))
        modes = _modes_in_double_shear(fe1=fe1, fe2=fe2, t1=25, t2=60, d=12, fu=400)
        resistance = fasteners.design_resistance(2 * min(modes.values()), fasteners.GAMMA_JOINT, 0.63)
        yield from _each_mode(forces, modes, f" at {degrees}°")
        yield Figure(name=f"Rd at {degrees}°, N", theirs=bolt, ours=resistance, share=1e-3)


@case("A nail through a cover board", source=DERIVED)
def nail_through_a_board() -> Figures:
    """An 18 × 30 nail, which is 3.4 × 69 mm with fu = 600 MPa, is driven in a drilled hole through 25 mm of the same
    D40. The last rows are the plywood joint above, worked with no rope effect from the start.
    """
    fe, in_plywood = fasteners.embedment(3.4, 625, "hardwood"), dowels.nail_embedment_in_plywood(3, 630)
    modes = _modes(fe1=fe, fe2=fe, t1=25, t2=44, d=3.4, fu=600)
    yield Figure(name="fe, MPa", theirs=49.51, ours=fe, share=1e-3)
    yield Figure(name="My, N·mm", theirs=4336, ours=fasteners.yield_moment(3.4, 600), share=1e-3)
    yield Figure(name="least penetration, mm", theirs=41, ours=dowels.least_penetration(3.4, 25, 60), margin=0.5)
    yield from _each_mode((4208, 7406, 2560, 1650, 2695, 1389), modes)
    yield Figure(
        name="Rd, N",
        theirs=625,
        ours=fasteners.design_resistance(min(modes.values()), fasteners.GAMMA_JOINT, 0.63),
        share=1e-3,
    )
    yield Figure(name="fe of the plywood, MPa", theirs=49.84, ours=in_plywood, share=1e-3)
    modes = _modes(fe1=in_plywood, fe2=18.87, t1=12, t2=38, d=3, fu=650)
    yield from _each_mode((1794, 2151, 855, 706, 959, 859), modes, " through plywood")


@case("A double step", source="a design sheet to NBR 7190:1997, at pt.scribd.com/document/554981273")
def double_step() -> Figures:
    """A rafter of maçaranduba, 60 mm thick, meets its tie at 14° with 42.182 kN, half on each tooth. The mean fc0 and
    fv0 are 82.9 and 14.9 MPa, and kmod = 0.56. The last row is derived, with the whole force on the rear shear plane.
    """
    fc, fv = material.design_strength(0.7 * 82.9, 1.4, 0.56), material.design_strength(0.54 * 14.9, 1.8, 0.56)
    front, rear, half = steps.at_angle(fc, fc / 4, 7), steps.at_angle(fc, fc / 4, 14), 42_182 / 2
    yield Figure(name="fc0,d, MPa", theirs=23.21, ours=fc, margin=0.005)
    yield Figure(name="fv0,d, MPa", theirs=2.50, ours=fv, margin=0.005)
    yield Figure(name="fc at 7°, MPa", theirs=22.222, ours=front, margin=0.001)
    yield Figure(name="fc at 14°, MPa", theirs=19.745, ours=rear, margin=0.001)
    yield Figure(name="front depth, mm", theirs=15.7, ours=steps.depth_needed(half, 7, 60, front), margin=0.05)
    yield Figure(name="front heel, mm", theirs=139.4, ours=steps.heel_needed(half, 7, 60, fv), margin=0.05)
    yield Figure(name="rear depth, mm", theirs=17.3, ours=steps.depth_needed(half, 14, 60, rear), margin=0.05)
    yield Figure(name="rear heel, mm", theirs=272.5, ours=steps.heel_needed(2 * half, 14, 60, fv), margin=0.05)


@case("A single step", source=DERIVED)
def single_step() -> Figures:
    """37.1 kN at 25°, on 60 mm of D40 with fc0,d = 18 MPa and fv0,d = 2.1 MPa. For a face that bisects the angle, the
    derivation has the German cos²(β / 2). xltruss has the Brazilian cos(β / 2), and so cuts 2.4 % deeper.
    """
    square, bisecting = steps.at_angle(18, 4.5, 25), steps.at_angle(18, 4.5, 12.5)
    depth = steps.depth_needed(37_100, 12.5, 60, bisecting)
    yield Figure(name="fc at 25°, MPa", theirs=11.72, ours=square, margin=0.005)
    yield Figure(name="fc at 12.5°, MPa", theirs=15.78, ours=bisecting, margin=0.005)
    yield Figure(name="square face, mm", theirs=47.8, ours=steps.depth_needed(37_100, 25, 60, square), margin=0.05)
    yield Figure(name="bisecting face, mm", theirs=37.3, ours=depth, share=0.03)
    yield Figure(name="the same × cos 12.5°, mm", theirs=37.3, ours=depth * math.cos(math.radians(12.5)), margin=0.05)
    yield Figure(name="heel, mm", theirs=266.9, ours=steps.heel_needed(37_100, 25, 60, 2.1), margin=0.05)
    yield Figure(name="deepest notch in 120 mm", theirs=30, ours=steps.greatest_depth(120, 25), margin=0.05)


@case("A spaced strut", source=DERIVED)
def spaced_strut() -> Figures:
    """Two 25 × 150 mm boards stand 60 mm apart over 2175 mm, with a nailed pack at each fifth. xltruss takes the worse
    of NBR 7190:1997 and Eurocode 5.
    """
    solid, share = spaced.solid_slenderness(2175, 25, 60), spaced.inertia_share(25, 60, 5)
    taken, alone = (mechanics.slenderness(2175, spaced.equivalent_side(2175, 25, 60, packs)) for packs in (435, 0))
    yield Figure(name="Iy, mm⁴", theirs=13_937_500, ours=150 * spaced.whole_inertia(25, 60), share=1e-6)
    yield Figure(name="βI", theirs=0.2189, ours=share, margin=5e-5)
    yield Figure(name="λ, 1997", theirs=107.8, ours=spaced.slenderness_by_inertia(solid, share), margin=0.05)
    yield Figure(name="λ, Eurocode 5", theirs=130.7, ours=spaced.slenderness_with_slip(solid, 435, 25), margin=0.05)
    yield Figure(name="λ that is taken", theirs=130.7, ours=taken, margin=0.05)
    yield Figure(name="λ with no packs", theirs=301.4, ours=alone, margin=0.05)

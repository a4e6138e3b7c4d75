"""Joints, to EN 1995-1-1."""

from math import radians, sin

from validation_cases import DERIVED, LIMTREBOKA, PORTEOUS, Figure, Figures, case

from xltruss.standards.common.dowels import Nailing
from xltruss.standards.en.en1995_1_1 import dowels, fasteners, steps
from xltruss.standards.en.en1995_1_1.material import design_strength

NTNU = "H. Stamatopoulos, NTNU course TKT4211, as kept in github.com/Anthrazit68/NODEMaple"
GAMMA = 1.3
CLOSELY = 0.004  # the books round to three or four figures


def _compared(published: dict[str, float], ours: dict[str, float], label: str = "") -> Figures:
    for name, theirs in published.items():
        yield Figure(name=name + label, theirs=theirs, ours=ours[name], share=CLOSELY)


def _nailed(fh1: float, nailing: Nailing, t1: float, t2: float, fu: float) -> dict[str, float]:
    d, fh2 = nailing.diameter, dowels.nail_embedment(nailing)
    beta, moment, withdrawal = (
        fh2 / fh1,
        fasteners.yield_moment(d, fu),
        dowels.nail_withdrawal(d, nailing.density_k, t2),
    )
    turning = {
        "c": dowels.tilting(fh1, beta, t1, t2, d),
        "d": dowels.hinge_in_second(fh1, beta, t1, d, moment),
        "e": dowels.hinge_in_first(fh1, beta, t2, d, moment),
        "f": dowels.two_hinges(fh1, beta, d, moment),
    }
    modes = {"a": dowels.crushing(fh1, t1, d), "b": dowels.crushing(fh2, t2, d)}
    modes |= {name: fasteners.with_rope_effect(mode, withdrawal, "smooth_nail") for name, mode in turning.items()}
    design = fasteners.design_resistance(min(modes.values()), GAMMA, 0.8)
    return modes | {"fh,2": fh2, "My": moment, "Fax,Rk": withdrawal, "Fv,Rd": design}


@case("Eurocode: nails through timber", source=f"{PORTEOUS}, example 10.13.1")
def en_nails_through_timber() -> Figures:
    """Smooth 3.35 × 65 mm nails with fu = 600 MPa are driven, with no hole, through 36 mm of C22 and 29 mm into the
    middle piece. kmod = 0.8, and the joint carries 8.625 kN. Figures are in N and mm, and a to f are the modes. The
    rope effect is worked by xltruss's own formula here, though no design counts on it.
    """
    nailing = Nailing(3.35, 340, 36)
    ours = _nailed(dowels.nail_embedment(nailing), nailing, 36, 29, 600)
    ours["nails in each side piece"] = dowels.nails_in_row(8625 / 2 / ours["Fv,Rd"])
    ours |= {"a1": dowels.nail_along_grain(nailing, 1), "a3,t": dowels.nail_end_distance(nailing)}
    modes = {"a": 2340, "b": 1880, "c": 892.71, "d": 945.53, "e": 812.12, "f": 856.09}
    yield from _compared({"fh,2": 19.4, "My": 4170, "Fax,Rk": 36.88, **modes, "Fv,Rd": 499.77}, ours)
    yield from _compared({"nails in each side piece": 9, "a1": 33.5, "a3,t": 50.25}, ours)


@case("Eurocode: a nailed plywood gusset", source=f"{PORTEOUS}, example 10.13.2")
def en_nails_through_plywood() -> Figures:
    """Smooth 3.0 × 50 mm nails with fu = 650 MPa pass through 12 mm of birch plywood (ρk = 630 kg/m³) into C18."""
    ours = _nailed(dowels.nail_embedment_in_plywood(3, 630), Nailing(3, 320, 50), 12, 38, 650)
    modes = {"a": 1790, "b": 2150, "c": 913.27, "d": 764, "e": 1020, "f": 916.89}
    yield from _compared({"fh,2": 18.87, "My": 3390, "Fax,Rk": 233.47, **modes, "Fv,Rd": 470.15}, ours)


@case("Eurocode: withdrawal and slip of a nail", source=f"{PORTEOUS}, examples 10.13.5 and 10.13.7")
def en_withdrawal_and_slip() -> Figures:
    """A 2.65 mm nail enters wet C18 by 25 mm, and so keeps two thirds of its withdrawal. A 3.0 mm nail joins mean
    densities of 380 and 460 kg/m³, in a drilled hole.
    """
    in_a_hole = Nailing(3, 320, thinnest=20)
    ours = {
        "Fax,Rk, N": 2 / 3 * dowels.nail_withdrawal(2.65, 320, 25),
        "Kser, N/mm": dowels.nail_slip_modulus(in_a_hole, (380 * 460) ** 0.5),
    }
    yield from _compared({"Fax,Rk, N": 32.43, "Kser, N/mm": 1115}, ours)


def _double_shear(fh1: float, fh2: float, t1: float, t2: float, fu: float) -> dict[str, float]:
    moment = fasteners.yield_moment(12, fu)
    return {
        "g": dowels.crushing(fh1, t1, 12),
        "h": dowels.crushing(fh2, t2 / 2, 12),
        "j": dowels.hinge_in_second(fh1, fh2 / fh1, t1, 12, moment),
        "k": dowels.two_hinges(fh1, fh2 / fh1, 12, moment),
    }


def _two_rows(modes: dict[str, float], in_row: int, pitch: float) -> dict[str, float]:
    effective = fasteners.effective_number(in_row, pitch / 12)
    design = fasteners.design_resistance(2 * 2 * effective * min(modes.values()), GAMMA, 0.9)
    return modes | {"nef": effective, "Fd": design}


@case("Eurocode: dowels along the grain", source=f"{NTNU}, example C1")
def en_dowels_along_the_grain() -> Figures:
    """Two rows of three 12 mm dowels, 60 mm apart, join 36 + 48 + 36 mm of C24. fu = 600 MPa and kmod = 0.9. In N."""
    fh = fasteners.embedment(12, 350, "softwood")
    ours = _two_rows(_double_shear(fh, fh, 36, 48, 600), 3, 60)
    yield from _compared({"g": 10_930, "h": 7286, "j": 6657, "k": 9614, "nef": 2.11, "Fd": 38_900}, ours)


@case("Eurocode: dowels at an angle, and splitting", source=f"{NTNU}, example C2")
def en_dowels_at_an_angle() -> Figures:
    """Two rows of two 12 mm dowels, 64 mm apart, join three 80 mm pieces of C24, the outer ones at 70° to their grain.
    fu = 360 MPa. Those are 180 mm deep, and he = 120 mm.
    """
    fh1, fh2 = (fasteners.embedment(12, 350, "softwood", sin(radians(angle)) ** 2) for angle in (70, 0))
    ours = _two_rows(_double_shear(fh1, fh2, 80, 80, 360), 2, 64)
    ours |= {"fh,1": fh1, "F90,Rk": fasteners.splitting_resistance(160, 180, 120)}
    modes = {"g": 16_512, "h": 12_144, "j": 7075, "k": 6699}
    yield from _compared({"fh,1": 17.2, **modes, "nef": 1.49, "Fd": 27_600, "F90,Rk": 42_501}, ours)


@case("Eurocode: bolts with washers", source=f"{NTNU}, example C3")
def en_bolts_with_washers() -> Figures:
    """An M12 bolt with fu = 800 MPa joins 75 + 115 + 75 mm, whose embedments of 22.6 and 25.6 MPa are inputs. Its
    washers press on 1675 mm² of C30.
    """
    modes, washer = _double_shear(22.6, 25.6, 75, 115, 800), fasteners.washer_resistance(1675, 2.7)
    roped = {name: fasteners.with_rope_effect(modes[name], washer, "bolt") for name in "jk"}
    yield from _compared({"g": 20_340, "h": 17_664, "j": 9330, "k": 10_808}, modes)
    yield from _compared({"j": 11_662, "k": 13_510}, roped, ", with the rope effect")


@case("Eurocode: bolts through steel plates, across the grain", source=f"{LIMTREBOKA}, example 19")
def en_bolts_through_plates() -> Figures:
    """M16 bolts with fu = 800 MPa pass through thin side plates and GL30c of 190 × 1215 mm, with he = 608 mm and
    kmod = 0.9. The book adds the greatest rope effect, and rounds to two or three figures.
    """
    fh = fasteners.embedment(16, 390, "softwood", 1)
    plane = fasteners.plane_resistance(fh, 190, 16, 8, 800)
    one_bolt = fasteners.design_resistance(2 * fasteners.with_rope_effect(plane, 1e9, "bolt"), GAMMA, 0.9)
    yield Figure(name="fh,90, MPa", theirs=17, ours=fh)
    yield Figure(name="embedment, N", theirs=25_700, ours=dowels.crushing(fh, 190 / 2, 16))
    yield Figure(name="hinge mode, N", theirs=15_300, ours=plane)
    yield Figure(name="one bolt, kN", theirs=26, ours=one_bolt / 1000, margin=0.5)
    yield Figure(name="F90,Rk, N", theirs=92_760, ours=fasteners.splitting_resistance(190, 1215, 608), share=CLOSELY)


@case("Eurocode: block shear", source=f"{NTNU}, example C4")
def en_block_shear() -> Figures:
    """GL32c, with ft,0,k = 19.5 and fv,k = 3.5 MPa, has a net thickness of 507 mm. The block is 96 mm wide, net, and
    its area in shear is 273,240 mm².
    """
    ours = {
        "Fbs,Rk, kN": fasteners.timber_block(96 * 507, 273_240, 19.5, 3.5) / 1000,
        "in shear alone, kN": fasteners.timber_block(0, 273_240, 19.5, 3.5) / 1000,
    }
    yield from _compared({"Fbs,Rk, kN": 1423, "in shear alone, kN": 669}, ours)


@case("Eurocode: a step joint", source=DERIVED)
def en_step() -> Figures:
    """30 kN at 30°, on 100 mm of C24. The tooth is 40 mm deep and the heel 250 mm long. kmod = 0.8 and kcr = 0.67."""
    on_face = design_strength(steps.at_angle(21, 2.5, 15), GAMMA, 0.8)
    in_shear = design_strength(4.0, GAMMA / 0.67, 0.8)
    ours = {
        "fc,15,d, MPa": on_face,
        "face": steps.depth_needed(30_000, 15, 100, on_face) / 40,
        "heel": steps.heel_needed(30_000, 30, 100, in_shear) / min(250, steps.heel_that_counts(40)),
    }
    yield from _compared({"fc,15,d, MPa": 8.64, "face": 0.810, "heel": 0.630}, ours)

"""Each calculation is written once, for the design and for the report. Units are N and mm.

Loads are design values: q along a piece and P at one point, n square to the roof and t down its slope.
"""

from xltruss.formula import mechanics
from xltruss.formula.functions import Value, maximum, minimum
from xltruss.formula.mechanics import second_moment, section_modulus
from xltruss.secondary import criteria
from xltruss.secondary.seat import thinnest_chord
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.working import Working, strength


def _rate_shear(v: Working, force: Value) -> None:
    stress = v.let("τ", v.rules.members.shear_stress(force, v["b"] * v["h"]), v.rules.members.shear_stress)
    v.rate(v.rules.secondary.BEAM_SHEAR, stress, strength(v, v["fv0,k"], in_shear=True))


def _rate_beam(v: Working, moment: Value, shear: Value, free_length: Value, axial: Value = 0.0) -> None:
    """It is bent about one axis. A force along it is added as a stress."""
    b, h = v["b"], v["h"]
    stress = v.let("σ", abs(v.let("M", moment)) / section_modulus(b, h) + axial / (b * h))
    v.rate(v.rules.secondary.BEAM_BENDING, stress, strength(v, minimum(v["fm,k"], v["ft0,k"])))
    _rate_shear(v, v.let("V", abs(shear)))
    v.rate(v.rules.secondary.BEAM_STABILITY, stress, v.rules.secondary.tipping_strength(v, free_length))


def batten_strength(v: Working) -> None:
    """It runs over three common rafters or more."""
    b, h, span = v["b"], v["h"], v["L"]
    strong = v.let("σn", abs(mechanics.two_span_moment(v["qn"], v["Pn"], span)) / section_modulus(b, h))
    weak = v.let("σt", abs(mechanics.two_span_moment(v["qt"], v["Pt"], span)) / section_modulus(h, b))
    v.rate(v.rules.secondary.BEAM_BENDING, v.rules.members.oblique_bending(strong, weak), strength(v, v["fm,k"]))
    normal, lateral = (mechanics.two_span_shear(v[f"q{way}"], v[f"P{way}"], span) for way in "nt")
    _rate_shear(v, v.let("V", mechanics.resultant(normal, lateral)))


def batten_sag(v: Working) -> None:
    b, h = v["b"], v["h"]
    normal = mechanics.simple_sag(v["qn"], v["L"], v["E0"], second_moment(b, h))
    lateral = mechanics.simple_sag(v["qt"], v["L"], v["E0"], second_moment(h, b))
    v.rate(v.rules.secondary.BEAM_DEFLECTION, v.let("δ", mechanics.resultant(normal, lateral)), v["δlim"])


def rafter_strength(v: Working) -> None:
    """It may be spliced on any purlin, so it is simply supported."""
    line, point, span = v["qn"], v["Pn"], v["L"]
    moment, shear = mechanics.simple_moment(line, point, span), mechanics.two_span_shear(line, point, span)
    _rate_beam(v, moment, shear, span, axial=v["qt"] * span + v["Pt"])


def rafter_sag(v: Working) -> None:
    sag = mechanics.simple_sag(v["qn"], v["L"], v["E0"], second_moment(v["b"], v["h"]))
    v.rate(v.rules.secondary.BEAM_DEFLECTION, v.let("δ", abs(sag)), v["δlim"])


def eaves_strength(v: Working) -> None:
    """One piece lies on the first two purlins, and reaches out by a."""
    line, point, reach = v["qn"], v["Pn"], v["a"]
    moment = mechanics.cantilever_moment(line, point, reach)
    shear = maximum(abs(line * reach + point), abs(moment) / v["L,min"] + abs(line) * v["L"] / 2)
    _rate_beam(v, moment, shear, maximum(2 * reach, v["L"]), axial=v["qt"] * reach + v["Pt"])


def eaves_sag(v: Working) -> None:
    sag = mechanics.overhang_sag(v["qn"], v["Pn"], v["a"], v["L"], v["E0"] * second_moment(v["b"], v["h"]))
    v.rate(v.rules.secondary.BEAM_DEFLECTION, v.let("δ", abs(sag)), v["δlim"])


def tail_strength(v: Working) -> None:
    """The top chord reaches out by a, and is notched e deep on a bearing La long."""
    line, point, reach, b = v["qn"], v["Pn"], v["a"], v["b"]
    left = v.let("hn", maximum(v["h"] - v["e"], 1))
    bent = abs(v.let("M", mechanics.cantilever_moment(line, point, reach))) / section_modulus(b, left)
    pulled = (v["qt"] * reach + v["Pt"]) / (b * left)
    stress = v.let("σ", bent + pulled * v["fm,k"] / v["ft0,k"])
    v.rate(v.rules.secondary.BEAM_BENDING, stress, strength(v, v["fm,k"]))
    shear = v.rules.members.shear_stress(v.let("V", abs(line * reach + point)), b * left)
    kv = v.let("kv", criteria.notch_factor(v["h"], left, v["La"] / 2))
    v.rate(criteria.NOTCH_SHEAR, v.let("τ", shear), kv * strength(v, v["fv0,k"], in_shear=True))
    v.rate(criteria.NOTCH_DEPTH, v["e"], v["h"] / 2)


def bearer_strength(v: Working) -> None:
    """Its load P is spread over a length c. It is at mid-span for bending, and at one end for shear."""
    line, load, span = v["qn"], v["Pn"], v["L"]
    reaction = mechanics.simple_shear(line, load, span)
    _rate_beam(v, mechanics.simple_moment(line, load, span) - load * v["c"] / 8, reaction, span)
    v.rate(v.rules.secondary.BEAM_BEARING, reaction / (v["b"] * thinnest_chord(v.rules)), strength(v, v["fc90,k"]))


def bearer_sag(v: Working) -> None:
    span, inertia = v["L"], second_moment(v["b"], v["h"])
    sag = mechanics.simple_sag(v["qn"], span, v["E0"], inertia) + v["Pn"] * span**3 / (48 * v["E0"] * inertia)
    v.rate(v.rules.secondary.BEAM_DEFLECTION, v.let("δ", sag), v["δlim"])


def bay_shear(v: Working) -> None:
    """What one braced bay hands to each eaves: its share kw of the wind along the ridge, and half the trusses' push."""
    rules = v.rules.secondary
    wind = rules.along_ridge_force(v["q0"], v["Ag"], v["Ar"], v["nt"], v["ko"])
    wind = v.let("Wd", v["γq"] * wind, rules.along_ridge_force)
    holding = v.let("ΣFd", v.rules.bracing.system_force(v["ΣNd"], v["n"]), v.rules.bracing.system_force)
    v.let("Vb", v["kw"] * wind + holding / 2)


def brace_strut(v: Working) -> None:
    """It may lie either way up, so its own weight bends it about the weaker axis."""
    rules, own, length = v.rules.members, v.rules.secondary, v["L"]
    side, area = minimum(v["b"], v["h"]), v["b"] * v["h"]
    kc = v.let("kc", rules.kc(mechanics.slenderness(length, side), v["fc0,k"], v["E0,05"]), rules.buckling_factor)
    moment = v.let("M", mechanics.simple_moment(v["qn"], 0.0, length))
    pushed = v["N"] / area / strength(v, minimum(v["fc0,k"], v["ft0,k"]))
    bent = moment / section_modulus(area / side, side) / strength(v, v["fm,k"])
    v.rate(own.BRACE_BUCKLING, rules.buckling_with_bending(pushed, bent, kc, kc))
    own.rate_brace_size(v, length, side, area)


def nailed_crossing(v: Working) -> None:
    """A row of m nails passes through a brace t1 thick into the truss that it crosses."""
    timber, modes, d, t1 = v.rules.fasteners, v.rules.dowels, v["d"], v["t1"]
    t2 = v.let("tp", minimum(v["ℓ"] - t1, v["t2"]))
    fe = v.let("fe", modes.nail_embedment(Nailing(d, v["ρk"], t1)), modes.nail_embedment)
    moment = v.let("My", timber.yield_moment(d, v["fu"]), timber.yield_moment)
    stiff = minimum(modes.crushing(fe, minimum(t1, t2), d), modes.tilting(fe, 1, t1, t2, d))
    yielding = minimum(modes.hinge_in_second(fe, 1, minimum(t1, t2), d, moment), modes.two_hinges(fe, 1, d, moment))
    one = v.let("Fv,Rk", minimum(stiff, yielding), modes.two_hinges)
    counted = v.let("nef", modes.effective_nails(v["m"]), modes.effective_nails)
    v.rate(criteria.CROSSING_NAILS, v["N"], counted * timber.design_resistance(one, v["γj"], v["kmod,j"]))


def nailed_strap(v: Working) -> None:
    """Each of ns straps has r rows of m nails in each arm."""
    timber, nails, own, d = v.rules.fasteners, v.rules.dowels, v.rules.secondary, v["d"]
    penetration = v.let("tp", minimum(v["ℓ"] - v["ts"], v["t2"]))
    fe = v.let("fe", nails.nail_embedment(Nailing(d, v["ρk"], v["t2"])), nails.nail_embedment)
    moment = v.let("My", timber.yield_moment(d, v["fu"]), timber.yield_moment)
    one = v.let("Fv,Rk", own.through_thin_plate(fe, penetration, d, moment), own.through_thin_plate)
    counted = v.let("nef", v["ns"] * v["r"] * nails.effective_nails(v["m"]), nails.effective_nails)
    v.rate(own.STRAP_NAILS, v["N"], counted * timber.design_resistance(one, v["γj"], v["kmod,j"]))
    net_width = v["w"] - v["r"] * (d + v.rules.steel.HOLE_ALLOWANCE)
    in_steel = v.rules.steel.plate_tension(v["w"], net_width, v["ts"], v["fy"], v["fu,s"])
    v.rate(own.STRAP_TENSION, v["N"], v["ns"] * in_steel)

"""Stirrups and hold-downs: each is a strap, bent to a U round the timber."""

from xltruss.formula.functions import maximum
from xltruss.formula.mechanics import section_modulus
from xltruss.joints.holes import block_sides, net_width
from xltruss.joints.timber import criteria
from xltruss.joints.timber.calculations.fasteners import design_resistance
from xltruss.joints.timber.calculations.sections import combined_stress
from xltruss.joints.timber.working import calculation
from xltruss.standards.working import Working, strength

LEGS = 2
SEAT_DEPTH = 5.0  # mm, by which a hold-down is let into the timber. It leaves a nail 3 d from that edge


@calculation
def stirrup(v: Working) -> None:
    steel, width, thickness, d = v.rules.steel, v["w"], v["ts"], v["d"]
    pull = v.let("Ts", maximum(v["F0*"], 0))
    net = net_width(width, 1, v["dh"] + steel.HOLE_ALLOWANCE)
    v.rate(steel.PLATE_SECTION, pull, LEGS * steel.plate_tension(width, net, thickness, v["fy"], v["fu,s"]))
    v.rate(steel.BOLT_SHEAR, pull, LEGS * v["n"] * steel.bolt_shear(d, v["fu"]))
    v.rate(steel.PLATE_BEARING, pull, LEGS * v["n"] * steel.plate_bearing(d, thickness, v["fu,s"], v["fu"]))
    stress = v.let("σc", maximum(v["F0"], 0) / (v["bh"] * width))
    v.rate(criteria.STIRRUP_BEARING, stress, strength(v, v["fc90,k"]))
    v.rate(criteria.STRAP_WIDTH, width, v["h"])
    timber = v.rules.fasteners
    if timber.TIMBER_BLOCK:
        sides = v["t2"] * block_sides(v["n"], timber.pitch(d), timber.end_distance(d), v["dh"])
        block = design_resistance(v, timber.timber_block(0, sides, v["ft0,k"], v["fv0,k"]))
        v.rate(timber.TIMBER_BLOCK, maximum(v["F0"], 0), block)


@calculation
def hold_down_strap(v: Working) -> None:
    """Its legs are cast into the wall. They carry the thrust as cantilevers, z long."""
    width, thickness, timber = v["w"], LEGS * v["ts"], v["bh"]
    uplift, thrust = v.let("Ts", maximum(-v["Ry*"], 0)), abs(v["Rx*"])
    stress = v.let("σ", uplift / (thickness * width) + thrust * v["zs"] / section_modulus(thickness, width))
    v.rate(criteria.STRAP_SECTION, stress / v.rules.steel.yield_strength(v["fy"]))
    v.rate(criteria.STRAP_BEARING, uplift / (timber * width), strength(v, v["fc90,k"]))
    # The heel's covers rise towards the span, so they add to the shoulder that stops the truss moving outwards.
    of_covers = v["bc"] * v.rules.steps.at_angle(v["fc0,k"], v["fc90,k"], v["β"]) / v["fc0,k"]
    outwards = v["kx"] * v["Rx*"]
    on_shoulder = maximum(outwards / (timber + of_covers), -outwards / timber)
    v.rate(criteria.STRAP_SEAT, on_shoulder / SEAT_DEPTH, strength(v, v["fc0,k"]))
    v.rate(criteria.STRAP_WIDTH, width, v["La"])


@calculation
def hold_down_offset(v: Working) -> None:
    width, height = v["bh"], v["h"] - SEAT_DEPTH
    moment = v["Md"] + maximum(-v["Ry*"], 0) * v["xs"]
    stress = v.let("σ", moment / section_modulus(width, height))
    v.rate(criteria.STRAP_TAIL, combined_stress(v, v["Nt"], v["Nc"], width * height, stress))
    shear = maximum(-v["Ry*"], 0) * v.rules.steps.shear_near_support(v["xs"] + v["z"], v["h"])
    v.rate(
        criteria.TAIL_SHEAR, v.rules.members.shear_stress(shear, width * height), strength(v, v["fv0,k"], in_shear=True)
    )

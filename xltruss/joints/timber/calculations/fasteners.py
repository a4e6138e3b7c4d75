"""What one nail or bolt carries, what is asked of it, and whether it splits the timber."""

from xltruss.analysis.springs import moment_at_centre
from xltruss.formula.functions import Value, maximum, minimum, sqrt, where
from xltruss.formula.mechanics import resultant
from xltruss.joints.holes import on_furthest
from xltruss.joints.timber import criteria
from xltruss.joints.timber.working import calculation
from xltruss.standards.common.dowels import Nailing
from xltruss.standards.working import Working

PLANES = 2  # at each place: a bolt in double shear, or a nail from each face


def on_fasteners(v: Working) -> tuple[Value, Value, Value]:
    """Along the grain, across it, and about the group's centre. Contact takes its part of a compression."""
    along = v.let("Ff", v["ks"] * where(v["F0"] > 0, v["F0"], v["kf"] * v["F0"]))
    across = v["ks"] * v["F90"]
    return along, across, v.let("Mg", moment_at_centre(v["ks"] * v["Mn"], across, along, v["xg"], v["yg"]))


def towards_one_edge(force: Value, moment: Value, swing: Value) -> Value:
    """The most that the fasteners pressing towards one edge can add up to, when a moment makes them differ."""
    return (force + sqrt(force**2 + (swing * moment) ** 2)) / 2


def design_resistance(v: Working, characteristic: Value, kmod: str = "kmod,j") -> Value:
    return v.rules.fasteners.design_resistance(characteristic, v["γj"], v[kmod])


def splitting_resistance(v: Working, width: Value, height: Value, to_far_row: Value, kmod: str = "kmod,j") -> Value:
    return design_resistance(v, v.rules.fasteners.splitting_resistance(width, height, to_far_row), kmod)


def thinnest_timber(outer: Value, middle: Value, is_in_plywood: Value) -> Value:
    return where(is_in_plywood, middle, minimum(outer, middle))


@calculation
def nail_sizes(v: Working) -> None:
    rules = v.rules.dowels
    penetration = v.let("tp", maximum(v["ℓ"] - v["t1"], 1))
    v.rate(rules.NAIL_DIAMETER, v["d"], rules.largest_nail(v["t1"], v["t2"]))
    v.rate(rules.NAIL_PENETRATION, rules.least_penetration(v["d"], v["t1"], v["t2"]), penetration)
    v.rate(rules.NAIL_POINT, rules.least_middle(penetration, v["d"]), v["t2"])


def _embedments(v: Working, fe2: Value, in_plywood: Value) -> tuple[Value, Value, Value]:
    """Return fe1, β and My."""
    timber = v.rules.fasteners
    fe1 = v.let("fe1", where(v["ρk,p"] > 0, in_plywood(v["d"], v["ρk,p"]), fe2), in_plywood)
    return fe1, fe2 / fe1, v.let("My", timber.yield_moment(v["d"], v["fu"]), timber.yield_moment)


@calculation
def nail_modes(v: Working) -> None:
    """In single shear. A nail's embedment does not depend on the angle to the grain."""
    rules, d, t1 = v.rules.dowels, v["d"], v["t1"]
    t2 = v.let("tp", minimum(maximum(v["ℓ"] - t1, 1), v["t2"]))
    nailing = Nailing(d, v["ρk"], thinnest_timber(t1, v["t2"], v["ρk,p"] > 0))
    fe2 = v.let("fe2", rules.nail_embedment(nailing), rules.nail_embedment)
    fe1, beta, moment = _embedments(v, fe2, rules.nail_embedment_in_plywood)
    modes = (
        v.let("Ia", rules.crushing(fe1, t1, d), rules.crushing),
        v.let("Ib", rules.crushing(v["fe2"], t2, d), rules.crushing),
        v.let("Ic", rules.tilting(fe1, beta, t1, t2, d), rules.tilting),
        v.let("IIa", rules.hinge_in_second(fe1, beta, t1, d, moment), rules.hinge_in_second),
        v.let("IIb", rules.hinge_in_first(fe1, beta, t2, d, moment), rules.hinge_in_first),
        v.let("III", rules.two_hinges(fe1, beta, d, moment), rules.two_hinges),
    )
    v.let("Fv,Rk", minimum(*modes))


@calculation
def bolt_modes(v: Working) -> None:
    """In double shear. A moment can turn a bolt's force any way, so both pieces take the embedment across the grain."""
    rules, timber, d, t1, t2 = v.rules.dowels, v.rules.fasteners, v["d"], v["t1"], v["t2"]
    fe2 = v.let("fe2", timber.embedment(d, v["ρk"], v.wood, 1.0), timber.embedment)
    fe1, beta, moment = _embedments(v, fe2, rules.bolt_embedment_in_plywood)
    modes = (
        v.let("Ia", rules.crushing(fe1, t1, d), rules.crushing),
        v.let("Ib", rules.crushing(v["fe2"], t2 / 2, d), rules.crushing),
        v.let("IIa", rules.hinge_in_second(fe1, beta, t1, d, moment), rules.hinge_in_second),
        v.let("III", rules.two_hinges(fe1, beta, d, moment), rules.two_hinges),
    )
    v.let("Fv,Rk", minimum(*modes))
    v.rate(timber.BOLT_DIAMETER, d, timber.largest_diameter(minimum(t1, t2)))


@calculation
def stirrup_bolt_modes(v: Working) -> None:
    timber, d = v.rules.fasteners, v["d"]
    fe = v.let("fe2", timber.embedment(d, v["ρk"], v.wood, 1.0), timber.embedment)
    v.let("Fv,Rk", timber.plane_resistance(fe, v["t2"], d, v["t1"], v["fu"]), timber.between_plates)
    v.rate(timber.BOLT_DIAMETER, d, timber.largest_diameter(v["t2"]))


@calculation
def fastener_room(v: Working) -> None:
    v.rate(v.rules.fasteners.EDGE_DISTANCE, 2 * v["a4"], v["h"])
    v.rate(criteria.FASTENER_ROOM, v["nmin"], maximum(v["nmax"], 0.5))


@calculation
def furthest_fastener(v: Working) -> None:
    """The thrust at a support reaches the piece whose toe is under the hold-down."""
    rules, (along, across, moment) = v.rules.fasteners, on_fasteners(v)
    along = abs(along) + v["kr"] * abs(v["Rx"])
    parts = (
        on_furthest(force, v["nef"], abs(moment), v[lever] / v["Ip"])
        for force, lever in ((along, "ry"), (across, "rx"))
    )
    force = v.let("Fb", resultant(*parts))
    resistance = v.let("Rb,d", design_resistance(v, PLANES * v["Fv,Rk"]), rules.design_resistance)
    v.rate(v.rules.dowels.FASTENERS, force, resistance)


@calculation
def piece_splitting(v: Working) -> None:
    _, across, moment = on_fasteners(v)
    force = v.let("Fs", towards_one_edge(v["kV"] * abs(across), moment, v["km"]))
    resistance = splitting_resistance(v, v["bs"], v["h"], v["h"] - v["ce"])
    v.rate(v.rules.fasteners.SPLITTING, force, v.let("F90,Rd", resistance, v.rules.fasteners.splitting_resistance))


@calculation
def host_splitting(v: Working) -> None:
    """A lap presses the host's near edge when it is pulled, and the far one when it is pushed.

    The lap that is next to a hold-down takes the whole uplift, if that is more.
    """
    along, across, moment = on_fasteners(v)
    shares = []
    for sign, edge in ((1, "1"), (-1, "2")):
        direct = v["kV,h"] * (sign * along * v["sinβ"] + abs(across) * v["cosβ"])
        direct = where(v["kR"] > 0, maximum(direct, -v["Ry"]), direct) if sign > 0 else direct
        force = v.let(f"Fs,{edge}", towards_one_edge(direct, moment, v["km,h"]))
        resistance = splitting_resistance(v, v["bh"], v[f"he,{edge}"] + v[f"ce,{edge}"], v[f"he,{edge}"])
        shares.append(force / v.let(f"F90,Rd,{edge}", resistance, v.rules.fasteners.splitting_resistance))
    v.rate(criteria.HOST_SPLITTING, maximum(*shares))


@calculation
def pack_nails(v: Working) -> None:
    spaced, rules = v.rules.spaced, v.rules.fasteners
    force = v.let("Tp", spaced.pack_force(v["Nc"], v["kc"], v["L1"], v["b"], v["t2"]), spaced.pack_force)
    resistance = v.let("Rd", design_resistance(v, v["nef"] * v["Fv,Rk"]), rules.design_resistance)
    v.rate(spaced.PACK_NAILS, force, resistance)

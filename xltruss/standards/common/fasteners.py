"""A bolt in timber, in double shear between two steel plates, and what holds for any fastener."""

from xltruss.formula.functions import Value, maximum, minimum, sqrt


def embedment(diameter: Value, density_k: Value, wood: str, sine_squared: Value = None) -> Value:
    """fe along the grain, or at an angle to it that is given by the square of its sine."""
    along_grain = 0.082 * (1 - 0.01 * diameter) * density_k
    if sine_squared is None:
        return along_grain
    k90 = (1.35 if wood == "softwood" else 0.90) + 0.015 * diameter
    return along_grain / (1 + (k90 - 1) * sine_squared)


def yield_moment(diameter: Value, fu: Value) -> Value:
    """My = 0.3 fu d^2.6"""
    return 0.3 * fu * diameter**2.6


def _crushing(fe: Value, thickness: Value, diameter: Value) -> Value:
    return 0.5 * fe * thickness * diameter


def between_thin_plates(fe: Value, thickness: Value, diameter: Value, moment: Value) -> Value:
    """Fv,Rk of one shear plane: the timber crushes, or the bolt yields at its middle."""
    return minimum(_crushing(fe, thickness, diameter), 1.15 * sqrt(2 * moment * fe * diameter))


def between_thick_plates(fe: Value, thickness: Value, diameter: Value, moment: Value) -> Value:
    """Fv,Rk of one shear plane: thick plates clamp the bolt, which then yields beside them too."""
    return minimum(_crushing(fe, thickness, diameter), 2.3 * sqrt(moment * fe * diameter))


def between_plates(thin: Value, thick: Value, plate: Value, diameter: Value) -> Value:
    """A plate is thin up to d / 2 and thick from d. Between the two, Fv,Rk is linear."""
    return thin + (thick - thin) * minimum(1, maximum(0, 2 * plate / diameter - 1))


def plane_resistance(fe: Value, thickness: Value, diameter: Value, plate: Value, fu: Value) -> Value:
    """The steps from fe to Fv,Rk."""
    moment = yield_moment(diameter, fu)
    thin = between_thin_plates(fe, thickness, diameter, moment)
    thick = between_thick_plates(fe, thickness, diameter, moment)
    return between_plates(thin, thick, plate, diameter)


def design_resistance(characteristic: Value, gamma: Value, kmod: Value) -> Value:
    """Rd = kmod Rk / γ"""
    return kmod * characteristic / gamma


def gauge(diameter: Value) -> Value:
    """a2, the least distance between rows."""
    return 4 * diameter


def end_distance(diameter: Value) -> Value:
    """a3 for a loaded end, which also covers an unloaded one."""
    return maximum(7 * diameter, 80)


def edge_distance(diameter: Value, is_loaded: Value) -> Value:
    """a4: 3d, or 4d to an edge that the bolts can press towards."""
    return (3 + is_loaded) * diameter


def splitting_resistance(thickness: Value, height: Value, to_far_row: Value) -> Value:
    """F90,Rk = 14 b √(he / (1 − he / h))"""
    return 14 * thickness * sqrt(to_far_row / (1 - to_far_row / height))


def timber_slip_modulus(diameter: Value, density: Value) -> Value:
    """Kser = ρ^1.5 d / 23, of one shear plane between timbers."""
    return density**1.5 * diameter / 23


def slip_modulus(diameter: Value, density: Value) -> Value:
    """Kser is doubled for steel on timber."""
    return 2 * timber_slip_modulus(diameter, density)


def ultimate_slip_modulus(service: Value) -> Value:
    """Ku = (2/3) Kser"""
    return service * 2 / 3


def steepest_towards_edge(distance: Value, diameter: Value) -> Value:
    """The sine of the steepest angle at which a bolt may press towards an edge, from a4 = (2 + 2 sin α) d."""
    return minimum(1, maximum(distance / (2 * diameter) - 1, 0.5))

"""The least force that a standard may ask every joint to carry, in any direction."""

from xltruss.formula.functions import minimum
from xltruss.joints.timber.calculations.fasteners import PLANES, design_resistance, splitting_resistance
from xltruss.joints.timber.working import calculation
from xltruss.standards.working import Working


@calculation
def handled_fasteners(v: Working) -> None:
    """Fv,Rk is already that of the weakest direction."""
    rules = v.rules.fasteners
    resistance = design_resistance(v, PLANES * v["nef"] * v["Fv,Rk"], "kmod,r")
    v.rate(rules.HANDLING, v["Fr"], v.let("Rd", resistance, rules.design_resistance))


@calculation
def handled_piece(v: Working) -> None:
    rules = v.rules.fasteners
    resistance = splitting_resistance(v, v["bs"], v["h"], v["h"] - v["ce"], "kmod,r")
    v.rate(rules.HANDLING_SPLITTING, v["Fr"], v.let("F90,Rd", resistance, rules.splitting_resistance))


@calculation
def handled_host(v: Working) -> None:
    """Towards either edge of the piece that a lap crosses."""
    rules = v.rules.fasteners
    each = (
        splitting_resistance(v, v["bh"], v[f"he,{edge}"] + v[f"ce,{edge}"], v[f"he,{edge}"], "kmod,r") for edge in "12"
    )
    v.rate(rules.HANDLING_HOST, v["Fr"], v.let("F90,Rd", minimum(*each), rules.splitting_resistance))

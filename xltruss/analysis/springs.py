"""What a joint does to the analysis."""

from dataclasses import dataclass

from xltruss.analysis.forms import Form
from xltruss.formula.functions import Value
from xltruss.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Springs:
    """Each connection as springs at the centre of its fasteners. Arrays run [connection, design]."""

    weight: Floats  # in N, with its share of the plates
    slip: Floats  # mm for each newton, in the ultimate state
    twist: Floats  # radians for each N·mm
    lever: Floats  # from the node to the centre, along the grain
    offset: Floats  # and across it


def moment_at_centre(couple: Form, shear: Form, along: Form, lever: Value, offset: Value) -> Value:
    """The moment on a group of fasteners: that about the node, moved to the group's centre."""
    return couple - lever * shear + offset * along

"""The checks of timber joints that no standard states as such."""

from xltruss.formula.check import Criterion
from xltruss.formula.clause import own_rule
from xltruss.result.check import DETAILING, STRENGTH


def _own(name: str, unit: str, rule: str, basis: str = "xltruss", kind: str = STRENGTH) -> Criterion:
    return Criterion(name=name, clause=own_rule(basis), unit=unit, rule=rule, kind=kind)


FASTENER_ROOM = _own(
    "fastener_room", "", "two fasteners, or as many as were counted, fit at their least distances", kind=DETAILING
)
JOINT_ROOM = _own(
    "joint_room", "mm", "the joints and splices of a member fit in its length, clear of each other", kind=DETAILING
)
HOUSING = _own(
    "housing", "mm", "boards are let into each face of a thicker piece by a sixth of it at most", kind=DETAILING
)
HOUSED_BEARING = _own("housed_bearing", "MPa", "the rule of `bearing`, on the width that the housings leave")
COVER_SECTION = _own("cover_section", "", "n + m, or n / kc + m ≤ 1, on the net section of the cover boards or tongue")
COVER_SHEAR = _own("cover_shear", "MPa", "1.5 V / An ≤ fv0,d, in the cover boards or tongue")
BOARD_WIDTH = _own(
    "board_width", "mm", "a cover or a gusset can be cut from one board", "board_width_mm", kind=DETAILING
)
HOST_SECTION = _own(
    "host_section", "", "n + m, or n² + m ≤ 1, on b (h − e) less holes, with N e / 2 and a step's offset added to M"
)
HOST_BENDING = _own(
    "host_bending", "", "the same on the whole depth, with the moment of a force that enters beside the node"
)
HOST_SHEAR = _own("host_shear", "MPa", "1.5 V / An ≤ fv0,d, with z / 2h of a force that enters z from the node")
HOST_SPLITTING = _own("host_splitting", "", "the rule of `splitting`, on a piece that another laps, towards each edge")
BUTT_BEARING = _own("butt_bearing", "MPa", "N / A ≤ fc90,d, where a piece stands square on another")
STEP_ROOM = _own(
    "step_room",
    "mm",
    "a tooth stands clear of the hold-down and its neighbours, and still within its strut",
    kind=DETAILING,
)
FRONT_NOTCH = _own("front_notch", "", "n + m ≤ 1 at the front tooth of a double step, under that tooth's own force")
GUSSET_TEAR = _own(
    "gusset_tear", "kN", "a group tears out no block of plywood: across its end, and along its filled sides, times kc"
)
GUSSET_LINE = _own("gusset_line", "", "√((σ / ft,d)² + (τ / fv,d)²) ≤ 1, in the gussets along the edge of their chord")
GUSSET_SECTION = _own(
    "gusset_section",
    "",
    "n + m ≤ 1, in the gussets over a mitre. The force, halved in compression, takes the chord's own depth",
)
GUSSET_SHEAR = _own(
    "gusset_shear", "MPa", "V / A ≤ fv,d in plywood, or 1.5 V / A in boards, over a mitre or between two webs"
)
GUSSET_TAIL = _own(
    "gusset_tail", "", "√((σ / ft,d)² + (τ / fv,d)²) ≤ 1, where the gussets leave their deep part for a tail"
)
GUSSET_SPLITTING = _own("gusset_splitting", "kN", "the rule of `splitting`, on a board gusset that a web pulls on")
STIRRUP_BEARING = _own("stirrup_bearing", "MPa", "N / (b w) ≤ fc90,d, under the tie")
STRAP_WIDTH = _own(
    "strap_width", "mm", "a stirrup is no wider than its post, nor a hold-down than its bearing", kind=DETAILING
)
STRAP_SECTION = _own("strap_section", "", "T / (2 w t) + H z / (2 t w² / 6) ≤ fy,d, in the legs of a hold-down")
STRAP_BEARING = _own("strap_bearing", "MPa", "T / (b w) ≤ fc90,d, under the hold-down")
STRAP_SEAT = _own("strap_seat", "MPa", "the thrust bears on the shoulder of the hold-down's seat, along the grain")
STRAP_TAIL = _own("strap_tail", "", "n + m ≤ 1, with the moment of a hold-down that stands beside a post")
TAIL_SHEAR = _own(
    "tail_shear",
    "MPa",
    "1.5 V / A ≤ fv0,d, with z / 2h of the uplift on a hold-down that stands z from the furthest lap",
)
LONGEST_BAY = _own(
    "longest_bay", "", "the rule of `buckling_bending`, as if all packs were as far apart as the furthest two"
)

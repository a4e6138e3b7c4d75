"""The root of each tail of the top chord, where it is notched to sit on the wall.

The truss's own checks take a tail at its whole depth. Here it has what the notch leaves, and the eaves' local wind.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.result.secondary import ROOF_PART
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.tails import seat_depth, seats_of
from xltruss.secondary import calculations
from xltruss.secondary.setting import Setting
from xltruss.secondary.sums import Chosen, Parts, Sum
from xltruss.units import Floats


class Tails:
    """Sections run [member, design]. The setting has the truss's timber."""

    def __init__(self, setting: Setting, roof: BattenedRoof, group_of: list[int], is_notched: bool) -> None:
        self._roof, truss = roof, roof.truss
        self._truss, self._seats = truss, seats_of(truss) if is_notched else {}
        unlike: dict[object, int] = {}
        for tail in truss.tails:
            shape = np.round([truss.lengths[tail], truss.directions[tail, 1], *roof.on_tail(tail)], 3).tolist()
            unlike.setdefault((group_of[tail], tail in self._seats and group_of[self._seats[tail]] + 1, *shape), tail)
        kinds = ("left_tail", "right_tail") if len(unlike) > 1 else ("tail",)
        self._kinds = dict(zip(unlike.values(), kinds, strict=True))
        slopes = np.degrees(np.arcsin(np.abs(truss.directions[:, 1])))
        self._planes = {tail: replace(setting, slope_deg=float(slopes[tail])) for tail in self._kinds}

    def _spread_and_at_tip(self, tail: int) -> tuple[float, float]:
        """A share of the roof's load all along it, and a length of roof at its tip.

        Together they give the battens' shear and moment, or those of an even load if that is more.
        """
        reach, (carried, moment) = float(self._truss.lengths[tail]), self._roof.on_tail(tail)
        carried, moment = max(carried, reach), max(moment, reach**2 / 2)
        at_tip = 2 * moment / reach - carried
        return (carried - at_tip) / reach, at_tip

    def _sum(self, tail: int, width: Floats, height: Floats) -> Sum:
        setting, b, h = self._planes[tail], width[tail], height[tail]
        strip, spacing, inputs = setting.ultimate, setting.roof.spacing, setting.inputs
        depth = np.zeros(len(h))
        if tail in self._seats:
            depth = seat_depth(inputs, float(self._truss.directions[tail, 1]), h, height[self._seats[tail]])
        beam = {"a": float(self._truss.lengths[tail]), "b": b, "h": h, "e": depth, "La": inputs.bearing_length_mm}
        spread, at_tip = self._spread_and_at_tip(tail)
        loads = strip.with_edge_at_tip(strip.loads(spacing * spread, setting.weight(b * h), True), spacing)
        of_tip = strip.loads(spacing * at_tip, 0.0, True)
        loads |= {f"P{way}": loads[f"P{way}"] + of_tip[f"q{way}"] for way in "nt"}
        return setting.run(calculations.tail_strength, beam | loads, strip)

    def checks(self, width: Floats, height: Floats) -> Iterator[CheckArray]:
        for tail, kind in self._kinds.items():
            yield from self._sum(tail, width, height).of_designs(ROOF_PART + kind)

    def parts(self, width: Floats, height: Floats) -> Parts:
        """Of the first design."""
        each = (Chosen(kind=kind, sums=[self._sum(tail, width, height)]) for tail, kind in self._kinds.items())
        return Parts(chosen=tuple(each))

"""Battens that span from truss to truss."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from xltruss.project.project import roofing
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.bays import spacing_of
from xltruss.secondary.battens import batten_sums
from xltruss.secondary.setting import Setting
from xltruss.secondary.sums import Chosen, Parts
from xltruss.units import METRE, PASCAL

_DEEPEST = 2.0  # times its thickness, for a size of common rafter to serve as a batten without tipping
_MIDDLE_SUPPORT = 1.25  # times one bay's load, under a piece of two bays


def joined_on_trusses(setting: Setting, bays: int, step: float) -> Counter[float]:
    """The lengths of the fewest pieces, nearly alike, that make up a line across so many bays, each `step` long."""
    in_one = max(1, math.floor(setting.inputs.stock_length_m * METRE / step + 1e-9))
    count = math.ceil(bays / in_one)
    return Counter(step * (bays // count + (number < bays % count)) for number in range(count))


class BattenRows:
    """All have the least size that passes under the pressures of the eaves. The rafters' sizes are tried last."""

    def __init__(self, setting: Setting, roof: BattenedRoof) -> None:
        self._setting, self._gap, cover = setting, roof.widest_gap, roofing(setting.project)
        rows = [
            one
            for one in setting.project.battens
            if one.use == "batten" or one.height_mm <= _DEEPEST * one.thickness_mm
        ]
        sizes = np.array([(one.thickness_mm, one.height_mm) for one in rows])
        slopes = dict.fromkeys(round(float(pick(roof.slopes_deg)), 3) for pick in (np.max, np.min))
        self._planes = [replace(setting, slope_deg=slope) for slope in slopes]
        sums = [
            one
            for plane in self._planes
            for one in batten_sums(plane, spacing_of(setting.inputs) * METRE, self._gap, *sizes.T)
        ]
        self._chosen = Chosen.least("batten", sums, sizes.prod(axis=1) + [1e9 * (one.use != "batten") for one in rows])
        self._size, self._rows = sizes[self._chosen.option], sum(roof.batten_counts)
        self.pressure = float(setting.weight(self._size.prod())) * self._rows / roof.sloping_length
        allowance = cover.fittings_Pa * PASCAL if cover.batten_gauge_mm else 0.0  # a sheet's is for its bolts alone
        self.excess = max(0.0, self.pressure - allowance)

    def parts(self) -> Parts:
        setting = self._setting
        timbers = (
            setting.whole_pieces(self._chosen, self._size, length, count * self._rows, self._gap)
            for length, count in joined_on_trusses(setting, setting.bays, setting.bay).items()
        )
        return Parts(timbers=tuple(timbers), chosen=(self._chosen,))

    @property
    def uplift(self) -> float:
        """On the fixing of one batten to one truss, with no reduction on wind. Its own weight is not counted on."""
        lifted = max(float(-plane.on_steel.loads(self._gap, 0.0, True)["qn"].min()) for plane in self._planes)
        return _MIDDLE_SUPPORT * max(lifted, 0.0) * spacing_of(self._setting.inputs) * METRE

"""What carries an overhang: one piece that lies across the first two purlins, and reaches out beyond them.

Under tiles it is each common rafter. Under sheets it is an outrigger beside each truss, with a purlin on its tip.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from xltruss.formula.functions import Value
from xltruss.formula.mechanics import cantilever_moment
from xltruss.project.project import Project, roofing
from xltruss.result.records import Purlin
from xltruss.roof.surface import Roof
from xltruss.roof.truss import SAME_PLACE
from xltruss.secondary import calculations
from xltruss.secondary.seat import thinnest_chord
from xltruss.secondary.setting import Setting, Strip
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Chosen, Parts, Sum
from xltruss.units import Bools, Floats

Loads = dict[str, Value]
_FREE_SHARE = 0.25  # of the overhang, at most, beyond the eaves purlin
_TAIL = 100.0  # mm, of an outrigger beyond its purlins, at both ends together
_LARGER = ((60.0, 160.0), (60.0, 200.0), (80.0, 200.0), (100.0, 250.0))


def needs_outriggers(project: Project, roof: Roof) -> Bools:
    """At the left and at the right."""
    cover = roofing(project)
    return np.asarray((roof.overhangs > cover.free_overhang_mm + SAME_PLACE) & (cover.batten_gauge_mm is None))


def past_eaves_purlin(project: Project, overhang: float) -> float:
    """How far the sheets reach beyond the tip of an outrigger."""
    return min(roofing(project).free_overhang_mm, _FREE_SHARE * overhang)


def _back_spans(roof: Roof) -> Floats:
    """Between the first two purlins, at each end that has an overhang."""
    return np.asarray(np.diff(roof.distances)[[0, -1]][roof.overhangs >= min(SAME_PLACE, roof.overhangs.max())])


def cantilever_sums(setting: Setting, reach: float, b: Floats, h: Floats, loads: Callable[[Strip], Loads]) -> list[Sum]:
    spans = _back_spans(setting.roof)
    beam = {"a": reach, "L": float(spans.max()), "L,min": float(spans.min()), "b": b, "h": h}
    limits = {"δlim": setting.service.limits(2 * reach)}
    return [
        setting.run(calculations.eaves_strength, beam | loads(setting.ultimate), setting.ultimate),
        setting.run(calculations.eaves_sag, beam | loads(setting.service) | limits, setting.service),
    ]


def pull_on_purlins(setting: Setting, reach: float, loads: Loads) -> tuple[Floats, Floats]:
    """What the overhang puts on the first purlin and on the second, positive towards the roof."""
    lever = cantilever_moment(loads["qn"], loads["Pn"], reach) / float(_back_spans(setting.roof).min())
    return loads["qn"] * reach + loads["Pn"] + lever, -lever


class Outriggers:
    """They hang under the purlins. Both ends of a roof have those of its longer overhang."""

    def __init__(self, setting: Setting, purlin: Purlin) -> None:
        self._setting, self._purlin, roof = setting, purlin, setting.roof
        self.ends = needs_outriggers(setting.project, roof)
        overhang = float(roof.overhangs.max())
        self._free = past_eaves_purlin(setting.project, overhang)
        self._reach = overhang - self._free
        sizes, order = setting.stocked(_LARGER)
        b, h = sizes.T
        sums = cantilever_sums(setting, self._reach, b, h, lambda strip: self._loads(strip, b * h))
        order = order + 1e12 * (
            sizes.min(axis=1) < thinnest_chord(self._setting.rules)
        )  # thinner ones would not take the nails
        self._chosen = Chosen.least("outrigger", sums, order)
        self._size = sizes[self._chosen.option]
        self._length = self._reach + float(np.diff(roof.distances)[[0, -1]][self.ends].max()) + _TAIL
        self.weight = purlin.weight_N + float(setting.weight(self._size.prod())) * self._length  # at one end

    def _loads(self, strip: Strip, area: Value) -> Loads:
        """The eaves purlin brings the sheets' load to the tip."""
        setting, spacing = self._setting, self._setting.roof.spacing
        width = self._reach / 2 + self._free * (1 + self._free / (2 * self._reach))
        on_purlin = strip.loads(width, self._purlin.weight_N / spacing, True)
        on_purlin = strip.with_edge_along(on_purlin, 1 + self._free / self._reach)
        at_tip = {f"P{way}": on_purlin[f"P{way}"] + on_purlin[f"q{way}"] * spacing for way in "nt"}
        return strip.loads(0.0, setting.weight(area), True) | at_tip

    @property
    def _count(self) -> int:
        return int(self.ends.sum()) * (self._setting.bays + 1)

    def parts(self, purlin_utilisation: float) -> Parts:
        """The eaves purlin carries less than the first, and has its section."""
        setting, purlin = self._setting, self._purlin
        like_purlins = replace(self._chosen, kind="eaves_purlin", utilisation=purlin_utilisation)
        size, count = (
            np.array([purlin.thickness_mm, purlin.height_mm]),
            int(self.ends.sum()) * setting.bays // purlin.bays,
        )
        timbers = (
            setting.pieces(self._chosen, self._size, self._length, self._count),
            setting.pieces(like_purlins, size, setting.bay * purlin.bays, count),
        )
        return Parts(timbers=timbers, chosen=(self._chosen,))

    def forces(self) -> tuple[Floats, Floats]:
        return pull_on_purlins(self._setting, self._reach, self._loads(self._setting.on_steel, self._size.prod()))

    def ties(self, straps: Straps) -> Parts:
        """All three purlins are tied to it alike, for the greatest force of either sign."""
        return straps.tie("outrigger_tie", np.abs(self.forces()[0]), 3 * self._count, self._size)

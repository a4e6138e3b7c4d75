"""The braced bays and the runners, which hold the trusses upright and take the wind along the ridge.

Each pair of diagonals runs from the two trusses of a bay to the middle of a purlin, so one is pulled and one pushed.
"""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from xltruss.result.records import Purlin
from xltruss.result.secondary import RoofBracing, Runner
from xltruss.result.wind import Wind
from xltruss.roof.surface import Roof
from xltruss.secondary import calculations
from xltruss.secondary.braced_bays import braced_bays, exposure, heights_above_walls
from xltruss.secondary.braces import Braces, HeldPlace
from xltruss.secondary.seat import thinnest_chord
from xltruss.secondary.setting import Setting
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Chosen, Parts
from xltruss.units import KILONEWTON, METRE, Floats

LOWEST_POST = 150.0  # mm
_ARMS_AT_A_CORNER = 3  # the diagonal, the chord, and the purlin or runner


class BracingDesign(Braces):
    """Wind along the ridge and the greatest push of the trusses are taken together, with the least kmod."""

    def __init__(
        self, setting: Setting, roof: Roof, wind: Wind, purlin: Purlin, straps: Straps, places: Sequence[HeldPlace]
    ) -> None:
        super().__init__(setting, roof, straps, places)
        self._purlin, self._bays = purlin, braced_bays(setting.inputs, setting.rules)
        self._load = setting.run(
            calculations.bay_shear, self._on_one_bay(exposure(setting.inputs, setting.rules, roof, wind), places)
        )
        self._lines = [one for one in places if one.needs_runner]
        self._runners = tuple(map(self._runner, self._lines))
        in_roof = self._pairs("diagonal", self._roof.panel_lengths.tolist(), float(self._load["Vb"]))
        self.parts = Parts(chosen=(Chosen(kind="braced_bay", sums=[self._load]),)) + in_roof + self._purlin_splices()
        # Over a raised heel or a half truss's post, the roof plane does not reach the wall.
        if posts := [height for height in heights_above_walls(roof)[[0, -1]].tolist() if height >= LOWEST_POST]:
            self.parts += self._pairs("post_diagonal", posts, float(self._load["Vb"]))
        if self._runners:
            self.parts += self._runner_lines()

    def _runner(self, place: HeldPlace) -> Runner:
        roof = self._roof
        point, purlins = roof.truss.point(place.station), np.array([roof.truss.point(one) for one in roof.stations])
        (x, y), (purlin_x, purlin_y) = point / METRE, purlins[np.hypot(*(purlins - point).T).round(3).argmin()] / METRE
        name = roof.truss.name_of(place.station)
        return Runner(place=name, x_m=float(x), y_m=float(y), purlin_x_m=float(purlin_x), purlin_y_m=float(purlin_y))

    def _pairs(self, kind: str, gaps: Sequence[float], shear: float) -> Parts:
        """Diagonals across each of these gaps, in every braced bay. All have the section of the longest."""
        setting, half_bay = self._setting, self._setting.bay / 2
        lengths = Counter(round(math.hypot(half_bay, gap)) for gap in gaps)
        longest, pairs = float(max(lengths)), 2 * len(self._bays)
        per_shear = longest / half_bay / 2
        chosen, size = self._strut(kind, shear * per_shear, longest)
        timbers = tuple(setting.pieces(chosen, size, length, pairs * count) for length, count in lengths.items())
        thinnest = min(float(size.min()), thinnest_chord(self._setting.rules))
        ends = self._straps.splice(f"{kind}_end", shear * per_shear, 2 * pairs * len(gaps), thinnest, _ARMS_AT_A_CORNER)
        one_diagonal = self._stretch(longest, size) + 4 / self._straps.slip_modulus(ends.fixings[0])
        self._flexibilities.append(2 * per_shear**2 * one_diagonal)
        return Parts(timbers=timbers, chosen=(chosen,)) + ends

    def _line_splices(self, kind: str, force: float, count: int, size: Floats) -> Parts:
        splices = self._straps.splice(kind, force, count, float(size.min()))
        self._flexibilities[-1] += self._stretch(self._setting.bay, size) + 2 / self._straps.slip_modulus(
            splices.fixings[0]
        )
        return splices

    def _purlin_splices(self) -> Parts:
        """The highest purlin takes twice the mean share of the wind, since the gable is tallest there."""
        setting, purlin = self._setting, self._purlin
        wind = min(1.0, 2 / len(self._roof.panels)) * float(self._load["Wd"])
        force = wind + self._line_force([one for one in self._places if not one.needs_runner])
        count, size = (
            purlin.count * (setting.bays // purlin.bays - 1),
            np.array([purlin.thickness_mm, purlin.height_mm]),
        )
        splices = self._line_splices("purlin_splice", force, count, size)
        return splices if count else Parts()

    def _runner_lines(self) -> Parts:
        """A runner is butted at each truss, and strapped to the next and to the truss."""
        setting, force, lines = self._setting, self._line_force(self._lines), len(self._runners)
        gaps = [METRE * math.hypot(one.x_m - one.purlin_x_m, one.y_m - one.purlin_y_m) for one in self._runners]
        anchors = self._pairs("runner_diagonal", gaps, force)
        chosen, size = self._strut("runner", force, setting.bay)
        self.runner_weight = float(setting.weight(size.prod())) * setting.bay
        runners = Parts(timbers=(setting.pieces(chosen, size, setting.bay, lines * setting.bays),), chosen=(chosen,))
        return runners + anchors + self._line_splices("runner_splice", force, lines * (setting.bays + 1), size)

    def record(self) -> RoofBracing:
        setting, shear, wind = self._setting, float(self._load["Vb"]), float(self._load["Wd"])
        return RoofBracing(
            bays=self._bays,
            runners=self._runners,
            wind_kN=wind / KILONEWTON,
            shear_kN=shear / KILONEWTON,
            # As a girder between the walls, under a load that peaks at its middle.
            chord_force_kN=wind * float(self._roof.panel_lengths.sum()) / 6 / setting.bay / KILONEWTON,
            stiffness_kN_m=1 / max(self._flexibilities),
        )

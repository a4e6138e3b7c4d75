"""The load cases on the roof of a building with walls (7.2).

Every truss is designed as the worst one. So a case that lifts takes the zones at the gable, and one that presses takes
those in the middle of the building.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from xltruss.project.inputs import Inputs
from xltruss.result.wind import LocalWind, Wind, WindZone
from xltruss.standards.common.wind import net_pressure
from xltruss.standards.en.en1991_1_4 import coefficients
from xltruss.standards.en.en1991_1_4.coefficients import SIDE_WALL, SMALL_M2, Extent, for_area
from xltruss.standards.en.en1991_1_4.outline import Band, Outline, with_local

_SIDES = ("left", "right")
_SIGNS = {"s": 0, "p": 1}  # suction takes the least of a zone's two values, and pressure the greatest

Part = list[tuple[str, float]]  # zones that all take suction or all take pressure, each with where it ends


@dataclass(frozen=True, kw_only=True)
class ClosedRoof:
    inputs: Inputs
    outline: Outline
    q: float

    @property
    def _walls(self) -> tuple[float, float]:
        """Windward and leeward, in a wind across the ridge."""
        return coefficients.on_walls(self.outline.height, self.outline.walls[1] - self.outline.walls[0])

    @property
    def _inside(self) -> Extent:
        on_gable = coefficients.on_walls(self.outline.height, self.outline.length)[0]
        return coefficients.inside(self.inputs, max(self._walls[0], on_gable))

    def _direction(self, face: str) -> str:
        return "180" if self.outline.form == "monopitch" and face != self.outline.low_side else "0"

    def _zones(self, direction: str, area_m2: float = coefficients.LARGE_M2) -> dict[str, Extent]:
        return coefficients.on_roof(self.outline.form, direction, self.outline.slope_deg, area_m2)

    def _case(self, name: str, face: str, bands: Sequence[Band], walls: Sequence[float], lifts: bool) -> WindZone:
        """Under an overhang the air presses as on the wall below. One source says so, and it is never let to help."""
        outline, inside = self.outline, self._inside[lifts]
        left, right = ((max if lifts else min)(wall, inside) for wall in walls)
        strips = outline.strips(bands, face, self.q, inside, (left, right))
        direction = self._direction(face) if face in _SIDES else "90"
        return replace(outline.case(name, direction, face, self.q, inside, strips), _lifts=lifts)

    def _parts(self, face: str, at_eaves: str) -> list[Part]:
        """From the windward edge (Figures 7.7 and 7.8)."""
        outline, e = self.outline, self.outline.scale(self.outline.length)
        if outline.form == "flat":
            return [[(at_eaves, e / 10), ("H", e / 2)], [("I", math.inf)]]
        if outline.form == "monopitch" or outline.ridge is None:
            return [[(at_eaves, e / 10), ("H", math.inf)]]
        ridge = outline.from_edge(outline.ridge, face)
        return [[(at_eaves, min(e / 10, ridge)), ("H", ridge)], [("J", ridge + e / 10), ("I", math.inf)]]

    def _across(self, face: str, lifts: bool) -> Iterator[WindZone]:
        """Each slope takes suction or pressure, in every pairing that differs."""
        zones, parts = self._zones(self._direction(face)), self._parts(face, "F" if lifts else "G")
        patterns: dict[tuple[Band, ...], str] = {}
        for signs in product(_SIGNS, repeat=len(parts)):
            own = zip(parts, signs, strict=True)
            bands = (Band(zone, until, zones[zone][_SIGNS[sign]]) for part, sign in own for zone, until in part)
            patterns.setdefault(tuple(bands), "".join(signs))
        walls = self._walls if face == "left" else self._walls[::-1]
        for number, (pattern, letters) in enumerate(patterns.items(), 1):
            case = self._case(f"wind_{face}_{letters}_{'up' if lifts else 'down'}", face, pattern, walls, lifts)
            yield replace(case, _presses=not lifts and number == len(patterns))

    def _at_gable(self) -> list[Band]:
        """F reaches e / 4 from each eaves, and G lies between."""
        outline, zones = self.outline, self._zones("90")
        corner = outline.scale(outline.width) / 4
        left, right = ("Flow", "Fup") if outline.form == "monopitch" else ("F", "F")
        if outline.low_side == "right":
            left, right = right, left
        ends = ((left, corner), ("G", outline.width - corner), (right, math.inf))
        return [Band(zone, until, zones[zone].least) for zone, until in ends]

    def _along(self) -> Iterator[WindZone]:
        zones, at_gable, further = self._zones("90"), [SIDE_WALL["A"]] * 2, [SIDE_WALL["B"]] * 2
        yield self._case("wind_along_end_up", "front", self._at_gable(), at_gable, lifts=True)
        yield self._case("wind_along_up", "front", [Band("H", math.inf, zones["H"].least)], at_gable, lifts=True)
        mildest = self._case(
            "wind_along_down", "front", [Band("I", math.inf, zones["I"].greatest)], further, lifts=False
        )
        yield replace(mildest, _presses=True)

    @cached_property
    def _every_zone(self) -> list[tuple[str, Extent, Extent]]:
        """In every direction, with its cpe,10 and its cpe,1."""
        return [
            (zone, large, small)
            for direction in sorted({"90", *map(self._direction, _SIDES)})
            for (zone, large), small in zip(
                self._zones(direction).items(), self._zones(direction, SMALL_M2).values(), strict=True
            )
        ]

    def _suction(self, area_m2: float) -> tuple[LocalWind, LocalWind]:
        """The worst for that area, within the walls and beyond them."""
        by_zone = (
            (float(for_area(large.least, small.least, area_m2)), zone, large, small)
            for zone, large, small in self._every_zone
        )
        least, zone, large, small = min(by_zone)
        wall = float(for_area(self._walls[0], coefficients.WINDWARD_WALL_SMALL, area_m2))

        def over(inside: float) -> LocalWind:
            net = net_pressure(least, inside, self.q)
            return LocalWind(
                zone=zone, area_m2=area_m2, on_large=large.least, on_small=small.least, inside=inside, net_Pa=net
            )

        return over(self._inside.greatest), over(max(self._inside.greatest, wall))

    def _pressure(self) -> tuple[LocalWind, LocalWind]:
        """Likewise the greatest. An overhang is also sucked down, behind the building or beside it."""

        def worst(zones: Iterable[tuple[str, Extent]], inside: float) -> LocalWind:
            most, zone = max((extent.greatest, zone) for zone, extent in zones)
            return LocalWind(
                zone=zone, on_large=most, on_small=most, inside=inside, net_Pa=net_pressure(most, inside, self.q)
            )

        inside = worst(((zone, small) for zone, _, small in self._every_zone), self._inside.least)
        in_lee = [("I", self._zones(self._direction(face)).get("I", Extent(0, 0))) for face in _SIDES]
        behind_it, beside_it = (
            worst(in_lee, self._walls[1]),
            worst(self._zones("90").items(), coefficients.SIDE_WALL_SMALL),
        )
        return inside, max(inside, behind_it, beside_it, key=lambda one: one.net_Pa)

    def wind(self, bare: Wind, purlin_area_m2: float) -> Wind:
        across = [case for face, lifts in product(_SIDES, (False, True)) for case in self._across(face, lifts)]
        local: dict[str, LocalWind] = {}
        local["purlin_down_Pa"], local["purlin_eave_down_Pa"] = self._pressure()
        local["purlin_up_Pa"], local["purlin_eave_up_Pa"] = up, _ = self._suction(purlin_area_m2)
        local["batten_up_Pa"], local["batten_eave_up_Pa"] = self._suction(SMALL_M2)
        return replace(
            with_local(bare, local),
            zones=(*across, *self._along()),
            purlin_area_m2=purlin_area_m2,
            purlin_ce=float(for_area(up.on_large, up.on_small, purlin_area_m2)),
        )

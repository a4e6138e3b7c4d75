"""The bracing of trusses under battens: boards nailed across them, as diagonals and as binders along the nodes."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from xltruss.result.secondary import Diagonal, RoofBracing, Runner
from xltruss.result.wind import Wind
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.pieces import straight_runs
from xltruss.roof.truss import Station
from xltruss.secondary import calculations
from xltruss.secondary.batten_rows import joined_on_trusses
from xltruss.secondary.braced_bays import heights_above_walls
from xltruss.secondary.braced_groups import BracedGroups
from xltruss.secondary.braces import Braces, HeldPlace
from xltruss.secondary.bracing import LOWEST_POST
from xltruss.secondary.seat import thinnest_chord
from xltruss.secondary.setting import Setting
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Chosen, Parts
from xltruss.standards.combinations import LoadCombination
from xltruss.units import KILONEWTON, METRE, Floats

_NARROWEST, _THINNEST = 70.0, 22.0  # mm, of a board that takes two nails side by side, and does not split
_MOST_LARGER = 1.8  # times the area that a brace needs as a strut


class _Leg:
    """A straight brace across some bays. One that is not `nailed` to the trusses between is held at its ends alone."""

    def __init__(self, foot: Floats, head: Floats, bays: int, bay: float, is_nailed: bool = True) -> None:
        self.foot, self.head, self.bays = foot, head, bays
        self.step = math.hypot(bay, math.dist(foot, head) / bays)  # from truss to truss
        self.per_shear = self.step / bay
        self.free_length = self.step * (1 if is_nailed else bays)
        self.crossings = (bays - 1) * is_nailed
        self.is_reversed = False  # its foot is at the inner end of the group


class BattenBracing(Braces):
    """`holds` are the places along the top chord that battens hold, and `places` those that binders pass."""

    def __init__(
        self,
        setting: Setting,
        roof: BattenedRoof,
        wind: Wind,
        straps: Straps,
        places: Sequence[HeldPlace],
        holds: Sequence[HeldPlace],
    ) -> None:
        super().__init__(setting, roof, straps, places)
        self._groups, self._diagonals = BracedGroups(setting.inputs, setting.rules, roof), list[Diagonal]()
        self._take_worse_load(wind, [*holds, *places])
        self.parts = Parts(chosen=(Chosen(kind="braced_bay", sums=[self._load]),)) + self._in_roof() + self._on_posts()
        # The legs of a zigzag give one after another, and so do the posts under them.
        in_roof, *on_posts = self._flexibilities
        self._sway = self._greatest_shear * (in_roof * max(one.legs for one in self._groups.planes) + sum(on_posts))
        if places:
            self.parts += self._binders() + self._to_binders()

    def _take_worse_load(self, wind: Wind, places: Sequence[HeldPlace]) -> None:
        """The trusses' greatest push acts with the wind, under the wind's kmod; and alone, under the least."""
        setting, cases = self._setting, {zone.case for zone in wind.zones}
        givens = self._on_one_bay(self._groups.exposure(wind), places)
        windy = [one for one in setting.table.ultimate if cases & set(one.factors)] or setting.table.ultimate
        situations = [
            (setting.run(calculations.bay_shear, own), min(combinations, key=lambda one: one.kmod))
            for own, combinations in ((givens, windy), (givens | {"γq": 0.0}, setting.table.ultimate))
        ]
        self._wind, self._with_wind = float(situations[0][0]["Wd"]), situations[0][1]
        self._greatest_shear = float(situations[0][0]["Vb"])
        self._load, self._under = max(situations, key=lambda one: one[0]["Vb"] / one[1].kmod)
        self._shear, self._longest_lasting = float(self._load["Vb"]), situations[1][1]

    def _sizes(self) -> tuple[Floats, Floats]:
        """The battens' table may hold boards that the catalogue lacks."""
        sizes, order = super()._sizes()
        boards = np.array([(one.thickness_mm, one.height_mm) for one in self._setting.project.battens])
        sizes, order = np.sort(np.vstack([boards, sizes]), axis=1), np.concatenate([boards.prod(axis=1), order])
        suits = (sizes[:, 0] >= _THINNEST) & (sizes[:, 1] >= _NARROWEST)
        return sizes[suits], order[suits]

    def _lay(self, kind: str, legs: Sequence[_Leg]) -> None:
        """The last group is the mirror image of the first."""
        groups = self._groups
        for first in groups.firsts:
            outer, way = (first + groups.bays, -1) if first and first == groups.firsts[-1] else (first, 1)
            for leg in legs:
                ends = (outer, outer + way * leg.bays)
                (x0, y0), (x1, y1) = (leg.foot / METRE).tolist(), (leg.head / METRE).tolist()
                trusses = (ends[1], ends[0]) if leg.is_reversed else ends
                self._diagonals.append(Diagonal(kind=kind, foot_m=(x0, y0), head_m=(x1, y1), trusses=trusses))

    def _braces(
        self, kind: str, legs: Sequence[_Leg], shear: float, at_one_truss: float, under: LoadCombination
    ) -> Parts:
        """All have one section. Each end, and each joint between two lengths, is strapped for the whole force."""
        setting, count, steepest = self._setting, len(self._groups.firsts), max(legs, key=lambda one: one.per_shear)
        force = shear * steepest.per_shear
        chosen, size = self._strut(kind, force, max(one.free_length for one in legs), under.kmod)
        nailed = Parts()
        if crossings := count * sum(one.crossings for one in legs):
            on_nails, sine = at_one_truss * steepest.per_shear, 1 / min(one.per_shear for one in legs)
            nail = partial(self._straps.crossing, f"{kind}_nails", on_nails, crossings, sine, under.joint_kmod)
            chosen, size, nailed = self._wide_enough(chosen, nail)
        lengths = Counter[float]()
        for leg in legs:
            lengths += joined_on_trusses(setting, *((leg.bays, leg.step) if leg.crossings else (1, leg.free_length)))
        rounded = Counter(round(length) for length in lengths.elements())
        timbers = tuple(setting.whole_pieces(chosen, size, length, count * own) for length, own in rounded.items())
        thinnest, joints = (
            min(float(size.min()), thinnest_chord(self._setting.rules)),
            count * (lengths.total() + len(legs)),
        )
        fixings = self._straps.splice(f"{kind}_end", force, joints, thinnest, kmod=under.joint_kmod)
        give = self._stretch(steepest.step * steepest.bays, size) + 2 / self._straps.slip_modulus(fixings.fixings[0])
        give += sum(1 / self._straps.slip_modulus(one) for one in nailed.fixings)
        self._flexibilities.append(steepest.per_shear**2 * give)
        self._lay(kind, legs)
        return Parts(timbers=timbers, chosen=(chosen,)) + fixings + nailed

    def _wide_enough(self, least: Chosen, nail: Callable[[Floats], Parts]) -> tuple[Chosen, Floats, Parts]:
        """A somewhat larger board is taken if it has room for its nails, and so needs no strap at every truss.

        With no places to hold, this is only a bound for the search, and keeps the least.
        """
        (sizes, order), utilisation = self._sizes(), least.sums[0].utilisation
        may_serve = (utilisation <= 1) & (order >= order[least.option]) & (order <= _MOST_LARGER * order[least.option])
        options = sorted(np.flatnonzero(may_serve).tolist(), key=lambda one: (order[one], utilisation[one]))
        for option in options if self._places else ():
            if not (nailed := nail(sizes[option])).fixings[0].is_strap:
                return replace(least, option=option, utilisation=float(utilisation[option])), sizes[option], nailed
        return least, sizes[least.option], nail(sizes[least.option])

    def _in_roof(self) -> Parts:
        groups, legs = self._groups, []
        for plane in groups.planes:
            for number, ends in enumerate(pairwise(np.linspace(plane.foot, plane.head, plane.legs + 1))):
                legs.append(_Leg(*ends, groups.bays, groups.bay))
                legs[-1].is_reversed = number % 2 == 1
        at_one_truss = max(groups.at_one_truss(plane, self._shear) for plane in groups.planes)
        return self._braces("diagonal", legs, self._shear, at_one_truss, self._under)

    def _at_45_degrees(self, foot: Floats, head: Floats, is_nailed: bool = True) -> _Leg:
        bays = int(np.clip(round(math.dist(foot, head) / self._groups.bay), 1, self._groups.bays))
        return _Leg(foot, head, bays, self._groups.bay, is_nailed)

    def _on_posts(self) -> Parts:
        """Over a raised heel or a half truss's post, the roof plane does not reach the wall."""
        roof = self._roof
        tops = zip(roof.points[[0, -1]], heights_above_walls(roof)[[0, -1]].tolist(), strict=True)
        legs = [self._at_45_degrees(top - (0, height), top) for top, height in tops if height >= LOWEST_POST]
        if not legs:
            return Parts()
        return self._braces("post_diagonal", legs, self._shear, self._holding(self._shear), self._under)

    def _holding(self, compression: float) -> float:
        return float(self._setting.rules.bracing.brace_force(compression))

    def _binders(self) -> Parts:
        """Each is sized as the one at the ridge, which hands twice its share of the wind on to the further groups."""
        setting, groups, lines = self._setting, self._groups, len(self._places)
        wind = min(1.0, 2 / len(self._roof.panels)) * self._wind
        alone, holding = self._line_force(self._places), self._holding(max(one.compression for one in self._places))
        passed_on = wind * max(1, len(groups.firsts) - 1)
        # As the force that would be as hard on them under the wind's kmod.
        lasting, under = self._with_wind.kmod / self._longest_lasting.kmod, self._with_wind
        force, on_nails = (
            max(alone + passed_on, alone * lasting),
            max(holding + wind / (groups.bays + 1), holding * lasting),
        )
        chosen, size = self._strut("runner", force, setting.bay, under.kmod)
        self.runner_weight = float(setting.weight(size.prod())) * setting.bay
        lengths = joined_on_trusses(setting, setting.bays, setting.bay)
        timbers = tuple(setting.whole_pieces(chosen, size, length, lines * own) for length, own in lengths.items())
        found = Parts(timbers=timbers, chosen=(chosen,))
        found += self._straps.crossing(
            "runner_nails", on_nails, lines * (setting.bays + 1), 1.0, under.joint_kmod, size
        )
        if joints := lines * (lengths.total() - 1):
            found += self._straps.splice("runner_splice", force, joints, float(size.min()), kmod=under.joint_kmod)
        return found

    def _anchor(self, place: Station) -> tuple[Floats, bool]:
        """Where a binder is tied to, and whether a member leads straight there, for a diagonal to be nailed to.

        That is the nearest node under the roof along a web, or else a support along the bottom chord.
        """
        truss, point = self._roof.truss, self._roof.truss.point(place)
        members = [place.member] if place.node is None else [arm.member for arm in truss.meeting[place.node]]
        lines = [run for run in straight_runs(truss) if set(run.members) & set(members)]
        for role, ends in (("web", truss.purlin_nodes), ("bottom", truss.supported_nodes)):
            in_line = {node for run in lines if truss.roles[run.members[0]] == role for node in run.nodes}
            if reached := [node for node in ends if node in in_line]:
                return self._nearest(reached, point), True
        return self._nearest(truss.purlin_nodes, point), False

    def _nearest(self, nodes: Sequence[int], point: Floats) -> Floats:
        points = self._roof.truss.xy[list(nodes)]
        return np.asarray(points[np.hypot(*(points - point).T).round(3).argmin()])

    @property
    def _below_roof(self) -> list[HeldPlace]:
        return [one for one in self._places if one.needs_runner]

    def _to_binders(self) -> Parts:
        """A binder that the truss counts on is tied to the roof plane, or to a wall, in every group."""
        if not (places := self._below_roof):
            return Parts()
        legs = [self._at_45_degrees(self._roof.truss.point(one.station), *self._anchor(one.station)) for one in places]
        force = self._line_force(places)
        return self._braces("runner_diagonal", legs, force, self._holding(force), self._longest_lasting)

    def _runners(self) -> Iterator[Runner]:
        for one in self._places:
            point = self._roof.truss.point(one.station)
            (x, y), (to_x, to_y) = point / METRE, (self._anchor(one.station)[0] if one.needs_runner else point) / METRE
            name = self._roof.truss.name_of(one.station)
            yield Runner(place=name, x_m=float(x), y_m=float(y), purlin_x_m=float(to_x), purlin_y_m=float(to_y))

    def record(self) -> RoofBracing:
        groups, of_wind = self._groups, self._wind * float(self._load["kw"])
        return RoofBracing(
            bays=tuple(first + number for first in groups.firsts for number in range(groups.bays)),
            runners=tuple(self._runners()),
            wind_kN=self._wind / KILONEWTON,
            shear_kN=self._greatest_shear / KILONEWTON,
            chord_force_kN=max(groups.along_chord(plane, of_wind) for plane in groups.planes) / KILONEWTON,
            stiffness_kN_m=1 / max(self._flexibilities),
            sway_mm=self._sway,
            bays_in_group=groups.bays,
            diagonals=tuple(self._diagonals),
        )

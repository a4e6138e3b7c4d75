"""Under battens: where the diagonals run, the wind that each group of bays takes, and what that adds to a truss.

A diagonal is nailed under the top chords of a group of trusses. It holds each at one height, and the battens hand that
hold on to all the others. So it must cross a truss at least once in each buckling length of the slope.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xltruss.project.inputs import Inputs
from xltruss.result.wind import Wind
from xltruss.roof.battened import CLOSEST_HOLD, BattenedRoof
from xltruss.roof.bays import bay_count
from xltruss.roof.loading import Loading
from xltruss.roof.truss import Station
from xltruss.secondary.braced_bays import braced_bays, exposure, share_at_eaves
from xltruss.standards.standard import Clauses
from xltruss.units import METRE, Floats

_STEEPEST = 1.5  # a diagonal's rise up the slope, over its run along the building
_PEAK_OVER_MEAN = 2.0  # of the load along the building: a gable is tallest at the ridge


@dataclass(frozen=True, eq=False, kw_only=True)
class Plane:
    """One slope of the roof, without its tail. Its diagonals zigzag from the foot to the head."""

    foot: Floats
    head: Floats
    top_node: int
    legs: int

    @property
    def rise(self) -> float:
        """Of one leg, along the slope."""
        return float(np.hypot(*(self.head - self.foot))) / self.legs


class BracedGroups:
    """One at each end of the building, and others as braced bays would be. All are alike, and share the wind."""

    def __init__(self, inputs: Inputs, rules: Clauses, roof: BattenedRoof) -> None:
        self._inputs, self._rules, self._roof, every = inputs, rules, roof, bay_count(inputs)
        self.bay, count = inputs.length_m * METRE / every, len(braced_bays(inputs, rules))
        corners = [0, *roof.creases, len(roof.points) - 1]
        ends = [sorted(pair, key=lambda point: round(roof.points[point, 1])) for pair in pairwise(corners)]
        lengths = [math.dist(*roof.points[pair]) for pair in ends]
        self.bays = min(every // count, math.ceil(max(lengths) / min(self.bay, CLOSEST_HOLD) - 1e-9))
        self.firsts = [round(number * (every - self.bays) / max(count - 1, 1)) for number in range(count)]
        greatest_rise = self.bays * min(_STEEPEST * self.bay, CLOSEST_HOLD)
        self.planes = [
            Plane(
                foot=roof.points[low],
                head=roof.points[high],
                top_node=roof.truss.purlin_nodes[high],
                legs=math.ceil(length / greatest_rise - 1e-9),
            )
            for (low, high), length in zip(ends, lengths, strict=True)
        ]

    def exposure(self, wind: Wind) -> dict[str, float]:
        """The binders tie both gables to every group."""
        of_one = exposure(self._inputs, self._rules, self._roof, wind)
        return of_one | {"Ag": of_one["Ag"] / len(self.firsts), "nt": bay_count(self._inputs) + 1}

    def at_one_truss(self, plane: Plane, shear: float) -> float:
        """The most force along the building that a diagonal takes up where it crosses a truss."""
        on_slope = shear * (1 if self._roof.has_two_sides else 2)
        return min(shear, _PEAK_OVER_MEAN * on_slope / (plane.legs * self.bays))

    def along_chord(self, plane: Plane, shear: float) -> float:
        """The most that the diagonals add to one truss. At their foot, it takes all that they carry down the slope."""
        return shear * plane.rise * plane.legs / (self.bays * self.bay)

    def on_top_chord(self, wind: Wind) -> Loading:
        """In the sense that compresses it. It is put at the head of each slope, so that every panel has it."""
        force = float(self._rules.secondary.along_ridge_force(*self.exposure(wind).values()))
        shear = force * share_at_eaves(self._roof)
        forces = [
            (Station(node=one.top_node), (one.foot - one.head) / (one.rise * one.legs) * self.along_chord(one, shear))
            for one in self.planes
        ]
        return Loading.of(self._roof.truss, forces)

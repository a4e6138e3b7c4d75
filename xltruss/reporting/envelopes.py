"""The extremes of N, V and M along each member, over every ultimate combination and every analysis."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xltruss.quantities.cuts import truss_of
from xltruss.result.along import PLAIN, Diagram, Diagrams, analyses_of, response_of
from xltruss.result.combined import combinations_of
from xltruss.result.records import Member, Result
from xltruss.roof.truss import SAME_PLACE
from xltruss.units import METRE, Floats

_STEPS = 16  # in the length of a member, for drawing
_ROUND_OFF = 1e-11  # kN, or kN·m


@dataclass(frozen=True, kw_only=True)
class Situation:
    """One combination, in one analysis."""

    combination: str
    analysis: str = PLAIN


def situations_of(result: Result) -> list[Situation]:
    names = combinations_of(result, "ULS")
    return [Situation(combination=name, analysis=analysis) for analysis in analyses_of(result) for name in names]


def first_of_greatest(values: Floats) -> int:
    """Round-off does not choose among equals, so an analysis is named only where it is truly worse."""
    return int((values >= values.max() - _ROUND_OFF).argmax())


@dataclass(frozen=True, kw_only=True)
class Peak:
    value: float
    at_m: float
    situation: Situation


@dataclass(frozen=True, eq=False, kw_only=True)
class Envelope:
    """One effect along one member. A station is listed twice where a point force makes a step."""

    stations_m: Floats
    values: Floats  # [station, situation]
    situations: list[Situation]

    def peak(self, sign: int) -> Peak:
        """The greatest (1) or the least (-1)."""
        signed = sign * self.values
        situation = first_of_greatest(signed.max(axis=0))
        station = signed[:, situation].argmax()
        return Peak(
            value=float(self.values[station, situation]),
            at_m=float(self.stations_m[station]),
            situation=self.situations[situation],
        )

    @property
    def largest(self) -> Peak:
        """Of either sign."""
        return max(self.peak(1), self.peak(-1), key=lambda peak: round(abs(peak.value), 10))


@dataclass(frozen=True, eq=False, kw_only=True)
class Bent:
    moment: Envelope
    shear: Envelope  # with a person at the worst place, as it is checked


class Envelopes:
    """A diagram takes arrays as its factors, so that one pass serves every combination."""

    def __init__(self, result: Result) -> None:
        self.result, self.diagrams, self._situations = result, Diagrams(result), situations_of(result)
        self._offset_m = float(result.inputs["bearing_offset_mm"]) / METRE
        ultimate = [result.combinations[name] for name in combinations_of(result, "ULS")]
        self._on_timber, self._on_steel = (
            {case: np.array([factors.get(case, 0.0) for factors in each]) for case in result.cases}
            for each in ([one.factors for one in ultimate], [one.steel_factors for one in ultimate])
        )

    def _of_each_analysis(self, member: str, factors: dict[str, Any]) -> list[Diagram]:
        return [self.diagrams.factored(member, factors, analysis) for analysis in analyses_of(self.result)]

    def axial(self, member: str, on_steel: bool) -> Envelope:
        each = self._of_each_analysis(member, self._on_steel if on_steel else self._on_timber)
        places = each[0].stretch_ends()
        values = [np.concatenate([np.asarray(one.axial_kN(*place)) for one in each]) for place in places]
        return Envelope(stations_m=np.array(places)[:, 0], values=np.array(values), situations=self._situations)

    @cached_property
    def offset_bearings(self) -> dict[str, list[str]]:
        """The members that bear beside a node, with those nodes."""
        truss = truss_of(self.result)
        found: dict[str, list[str]] = {}
        for node, member in zip(truss.supported_nodes, truss.bearing_members.tolist(), strict=True):
            at_left, at_right = np.abs(truss.bearings[[0, -1]] - truss.xy[node, 0]) <= SAME_PLACE
            if self._offset_m and truss.fixed[2 * node + 1] and at_left != at_right:
                found.setdefault(truss.member_ids[member], []).append(truss.node_ids[node])
        return found

    def _with_reaction(self, shear: Envelope, member: Member, node: str) -> Envelope:
        """Between a bearing and its node, the member carries the whole reaction as shear."""
        reactions = np.array(
            [
                sum(
                    factor * response_of(self.result.cases[case], one.analysis).reactions_kN[node][1]
                    for case, factor in self.result.combinations[one.combination].factors.items()
                )
                for one in self._situations
            ]
        )
        offset = min(self._offset_m, member.length_m / 2)
        if node == member.start:
            stations = [0.0, offset, *shear.stations_m.clip(min=offset)]
            values = [-reactions, -reactions, *shear.values]
        else:
            stations = [*shear.stations_m.clip(max=member.length_m - offset), member.length_m - offset, member.length_m]
            values = [*shear.values, reactions, reactions]
        return replace(shear, stations_m=np.array(stations), values=np.array(values))

    @cached_property
    def bent(self) -> dict[str, Bent]:
        """Of each member that is bent at all."""
        return {one.id: self._bent(one) for one in self.result.members if one.moment_max_kNm > _ROUND_OFF}

    def _bent(self, member: Member) -> Bent:
        each = self._of_each_analysis(member.id, self._on_timber)
        load = np.concatenate([np.asarray(one.square_kN_m) for one in each])
        stations, moments, shears = [], [], []
        for start, end in each[0].stretches():
            first = np.concatenate([np.asarray(one.moment_kNm(start)) for one in each])
            slope = np.concatenate([np.asarray(one.shear_kN(start)) for one in each])
            checked = np.concatenate([np.asarray(one.shear_kN(start, at_worst=True)) for one in each])
            # Where the shear is zero, so that the peaks are exact.
            vertices = np.clip(np.divide(slope, load, out=np.zeros_like(load), where=load != 0), 0, end - start)
            at_vertices = first + slope * vertices - load * vertices**2 / 2
            even = np.linspace(0, end - start, 2 + int(_STEPS * (end - start) / member.length_m))
            along = np.unique([*even, vertices[at_vertices.argmax()], vertices[at_vertices.argmin()]])[:, None]
            stations.append(start + along[:, 0])
            moments.append(first + slope * along - load * along**2 / 2)
            shears.append(checked - load * along)
        moment, shear = (
            Envelope(stations_m=np.concatenate(stations), values=np.concatenate(values), situations=self._situations)
            for values in (moments, shears)
        )
        for node in self.offset_bearings.get(member.id, ()):
            shear = self._with_reaction(shear, member, node)
        return Bent(moment=moment, shear=shear)

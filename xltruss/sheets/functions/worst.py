"""The forces that sheets and cells show. Under an ultimate combination they are design values: the worst analysis."""

from collections.abc import Iterable
from functools import cache

from xltruss.limits import ROUND_OFF
from xltruss.result.along import PLAIN, Diagram, Diagrams, analyses_of
from xltruss.result.combined import factors_of, forces_kN, reaction_kN
from xltruss.result.records import Result


def largest(values: Iterable[float]) -> float:
    """The largest in size, with its sign. Of two that differ only by round-off, the first."""
    listed = list(values)
    least_size = max(map(abs, listed)) - ROUND_OFF
    return next(value for value in listed if abs(value) >= least_size)


def _sides(diagram: Diagram, at_m: float) -> list[float]:
    """A place on each side of `at_m`, since N and V jump under a point force."""
    return [(start + end) / 2 for start, end in diagram.stretches() if start - 1e-9 <= at_m <= end + 1e-9]


class Candidates:
    """Each method returns the values among which the least and the greatest lie, under one case or combination."""

    def __init__(self, result: Result) -> None:
        self._result, self._diagrams = result, Diagrams(result)
        self._means_kN, self._cases_on = cache(self._mean_forces_kN), cache(self._cases_that_load)
        self._about_mean: dict[object, list[float]] = {}

    def _is_ultimate(self, name: str) -> bool:
        combination = self._result.combinations.get(name)
        return combination is not None and combination.limit_state == "ULS"

    def _analyses(self, name: str) -> tuple[str, ...]:
        """Cases come from one analysis, so that they add up."""
        return analyses_of(self._result) if self._is_ultimate(name) else (PLAIN,)

    def _each(self, member: str, name: str) -> list[Diagram]:
        return [self._diagrams.of(member, name, analysis) for analysis in self._analyses(name)]

    def axials_kN(self, member: str, name: str, at_m: float | None = None) -> list[float]:
        if at_m is not None:
            return [one.axial_kN(at_m, side) for one in self._each(member, name) for side in _sides(one, at_m)]
        means = self._means_kN(name)[member]
        if not self._is_ultimate(name):
            return means
        return [mean + change for change in self._about_mean_kN(member, name) for mean in means]

    def _mean_forces_kN(self, name: str) -> dict[str, list[float]]:
        """Of every member at once, in each analysis."""
        by_analysis = [forces_kN(self._result, name, analysis) for analysis in self._analyses(name)]
        return {member: [forces[member] for forces in by_analysis] for member in by_analysis[0]}

    def _about_mean_kN(self, member: str, name: str) -> list[float]:
        """How far N falls and rises along a member. Only the loads on it count, so many combinations share this."""
        factors = factors_of(self._result, name)
        own = {case: factors[case] for case in self._cases_on(member) if case in factors}
        if (key := (member, *own.items())) not in self._about_mean:
            diagram = self._diagrams.factored(member, own)
            self._about_mean[key] = [extreme - diagram.mean_axial_kN for extreme in diagram.extreme_axials_kN()]
        return self._about_mean[key]

    def _cases_that_load(self, member: str) -> list[str]:
        cases = self._result.cases
        return [name for name, case in cases.items() if member in case.line_loads_kN_m or member in case.span_loads]

    def moments_kNm(self, member: str, name: str, at_m: float | None = None) -> list[float]:
        if at_m is not None:
            return [one.moment_kNm(at_m) for one in self._each(member, name)]
        return [extreme for one in self._each(member, name) for extreme in reversed(one.extreme_moments_kNm())]

    def shears_kN(self, member: str, name: str, at_m: float | None = None) -> list[float]:
        diagrams = self._each(member, name)
        if at_m is not None:
            return [one.shear_kN(at_m, side, at_worst=True) for one in diagrams for side in _sides(one, at_m)]
        return [extreme for one in diagrams for extreme in reversed(one.extreme_shears_kN())]

    def reactions_kN(self, node: str, name: str, axis: int) -> list[float]:
        return [reaction_kN(self._result, node, name, analysis)[axis] for analysis in self._analyses(name)]

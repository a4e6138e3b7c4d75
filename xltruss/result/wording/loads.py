"""Each combination in a few words, from its factors and the kinds of its cases."""

from functools import cached_property

from xltruss.language import table, tr
from xltruss.result.records import Combination, Result
from xltruss.result.wording.subjects import SubjectNames, capitalised, uncapitalised

_VARIABLE = ("live", "maintenance", "snow", "imposed", "wind")
_WEAK_SHARE = 0.5  # of the strongest wind in the same sense


class LoadWords:
    def __init__(self, result: Result, language: str, names: SubjectNames) -> None:
        self._result, self._language, self._names = result, language, names
        self._zones = {zone.case: zone for zone in result.wind.zones if zone.case}
        self._said: dict[tuple[str, bool], str] = {}

    def _say(self, key: str, **values: object) -> str:
        return tr(f"load_words.{key}", self._language, **values)

    @cached_property
    def _factors(self) -> dict[tuple[str, str], set[float]]:
        """Those that each case takes, in each kind of combination."""
        found: dict[tuple[str, str], set[float]] = {}
        for one in self._result.combinations.values():
            for case, factor in one.steel_factors.items():
                found.setdefault((one.kind, case), set()).add(factor)
        return found

    def _share(self, combination: Combination, case: str) -> float:
        """1 where the case leads, or is unfavourable."""
        return combination.steel_factors[case] / max(self._factors[combination.kind, case])

    def _is_favourable(self, combination: Combination, case: str) -> bool:
        """A factor between the least and the greatest only eases a load that is unfavourable."""
        is_least = combination.steel_factors[case] == min(self._factors[combination.kind, case])
        return is_least and self._share(combination, case) < 1

    def _cases(self, combination: Combination, *kinds: str) -> list[str]:
        return [case for case in combination.factors if self._result.cases[case].action in kinds]

    def _variable(self, combination: Combination) -> list[str]:
        """The leading case comes first. A load that is stored may act in full beside it."""
        cases = sorted(
            self._cases(combination, *_VARIABLE), key=lambda case: self._result.cases[case].action == "imposed"
        )
        return sorted(cases, key=lambda case: -self._share(combination, case))

    @cached_property
    def _lifts_kN(self) -> dict[str, float]:
        """What each wind case adds up to on the truss, upward."""
        winds = {name: case for name, case in self._result.cases.items() if case.action == "wind"}
        return {name: sum(y for _, y in case.loads_kN.values()) for name, case in winds.items()}

    def _wind(self, name: str, in_full: bool) -> str:
        zone, lift = self._zones.get(name), self._lifts_kN[name]
        sense = "uplift" if lift > 0 else "pressure"
        if not in_full or zone is None or len(self._zones) <= 2:
            return self._say(sense)
        strongest = (max if lift > 0 else min)(self._lifts_kN.values())
        wind = self._say(f"weak_{sense}" if abs(lift) < _WEAK_SHARE * abs(strongest) else sense)
        if zone.is_along_ridge:
            return self._say("along", wind=wind)
        way = "oblique" if zone.direction == "45" else "across"
        return self._say(way, wind=wind, side=self._side(zone.windward_face))

    def _side(self, face: str) -> str:
        return tr(f"option.{face}", self._language)

    def _case(self, name: str, in_full: bool) -> str:
        if (name, in_full) not in self._said:
            self._said[name, in_full] = self._new_case(name, in_full)
        return self._said[name, in_full]

    def _new_case(self, name: str, in_full: bool) -> str:
        case = self._result.cases[name]
        if case.action == "wind":
            return self._wind(name, in_full)
        if case.action != "maintenance":
            return self._say(name if in_full and f"load_words.{name}" in table() else case.action)
        if in_full and len(case.span_loads) == 1:
            return self._say("person_on", member=uncapitalised(self._names.name(*case.span_loads)))
        return self._say("person")

    def cause(self, name: str, on_roofing: bool) -> str:
        """What leads the combination, to follow the word "under". The wind may lift a purlin as it presses a truss."""
        combination, purlin = self._result.combinations[name], self._result.purlin
        variable = self._variable(combination)
        if combination.kind in ("final", "net"):
            is_brief = variable and self._result.cases[variable[0]].action != "live"
            return (
                self._say("and_creep", load=self._case(variable[0], in_full=False))
                if is_brief
                else self._say("lasting")
            )
        if not variable:
            return self._say("permanent")
        if on_roofing and purlin and variable[0] in self._lifts_kN:
            return self._say("uplift" if purlin.loads[variable[0]].normal_kN_m < 0 else "pressure")
        return self._case(variable[0], in_full=False)

    def description(self, name: str) -> str:
        combination = self._result.combinations[name]
        cases = self._variable(combination)
        variable = [self._case(case, in_full=True) for case in cases]
        if cases and self._share(combination, cases[0]) < 1:  # none of them leads
            variable.insert(0, self._say("permanent"))
        text = variable[0] if variable else self._say("permanent_alone")
        if variable[1:]:
            text = self._say("with", leading=text, others=", ".join(variable[1:]))
        return "; ".join([capitalised(text), *map(self._say, self._remarks(combination))])

    def _remarks(self, combination: Combination) -> list[str]:
        permanent = self._cases(combination, "self_weight", "dead")
        finishes = [name for name, case in self._result.cases.items() if case.action == "finishes"]
        holds = {
            "favourable": any(self._is_favourable(combination, case) for case in permanent),
            "equilibrium": combination.kind == "equilibrium",
            "no_permanent": not permanent,
            "no_finishes": bool(permanent and finishes) and not self._cases(combination, "finishes"),
            "emptied": bool(self._cases(combination, "absent")),
            "creep": combination.kind == "final",
            "precamber": combination.kind == "net",
        }
        return [key for key, applies in holds.items() if applies]

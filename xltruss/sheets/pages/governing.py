"""The combinations that a sheet sets out in full. Where there are hundreds, they are those that govern something."""

from collections.abc import Iterator

from xltruss.result.combined import combinations_of, deflection_limit_mm, displacement_mm
from xltruss.result.records import Result
from xltruss.sheets.functions.worst import Candidates

MOST_IN_FULL = 350


def _extremes(by_combination: dict[str, list[float]]) -> Iterator[str]:
    yield max(by_combination, key=lambda name: max(by_combination[name]))
    yield min(by_combination, key=lambda name: min(by_combination[name]))


def _of_forces(result: Result) -> Iterator[str]:
    """Those that give each member's and each support's greatest and least force."""
    candidates, ultimate = Candidates(result), combinations_of(result, "ULS")
    for member in result.members:
        yield from _extremes({name: candidates.axials_kN(member.id, name) for name in ultimate})
    for node in (node.id for node in result.nodes if node.support != "none"):
        for axis in (0, 1):
            yield from _extremes({name: candidates.reactions_kN(node, name, axis) for name in ultimate})


def _of_deflections(result: Result) -> Iterator[str]:
    """The worst of each kind."""
    by_kind: dict[str, dict[str, float]] = {}
    for name in combinations_of(result, "SLS"):
        own = result.combinations[name]
        shares = (abs(displacement_mm(result, at.id, name)[1]) / deflection_limit_mm(own, at) for at in result.nodes)
        by_kind.setdefault(own.kind, {})[name] = max(shares)
    return (max(shares, key=shares.__getitem__) for shares in by_kind.values())


def shown_combinations(result: Result) -> set[str]:
    if len(result.combinations) <= MOST_IN_FULL:
        return set(result.combinations)
    named = {one.combination for one in (*result.checks, *result.secondary.checks)}
    named |= {one.combination for one in result.hold_downs}
    return named.union(_of_forces(result), _of_deflections(result)) & set(result.combinations)

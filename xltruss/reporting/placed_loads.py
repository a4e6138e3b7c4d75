"""The loads of a case where they act. A result lumps them all to the nodes, and lists those between nodes again."""

from xltruss.result.records import Case, Result

_NOTHING = 1e-9  # kN


def node_loads_kN(result: Result, case: Case) -> dict[str, complex]:
    """Return the loads that act at the nodes themselves, as x + iy."""
    loads = {node: complex(*pair) for node, pair in case.loads_kN.items()}
    for member in result.members:
        between = [(one.at_m / member.length_m, complex(*one.force_kN)) for one in case.span_loads.get(member.id, ())]
        between.append((0.5, -1j * case.line_loads_kN_m.get(member.id, 0.0) * member.length_m))
        for share, force in between:
            loads[member.start] -= (1 - share) * force
            loads[member.end] -= share * force
    return {node: _cleaned(load) for node, load in loads.items()}


def span_loads_kN(case: Case) -> dict[tuple[str, float], complex]:
    """Return the point loads between nodes, by member and distance from its start."""
    loads: dict[tuple[str, float], complex] = {}
    for member, own in case.span_loads.items():
        for load in own:
            loads[member, load.at_m] = loads.get((member, load.at_m), 0) + complex(*load.force_kN)
    return {place: _cleaned(load) for place, load in loads.items()}


def _cleaned(load: complex) -> complex:
    return complex(*(part if abs(part) > _NOTHING else 0.0 for part in (load.real, load.imag)))

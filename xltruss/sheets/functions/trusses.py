"""The cell functions that read one truss's design."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields

from xltruss.result import combined
from xltruss.result.records import Check, Result
from xltruss.sheets.functions.arguments import Area, no_answer, one_of
from xltruss.sheets.functions.designs import ONE_SECTION, design_for, optimum, passing, project_for, read_overrides

ALL = "*"
Table = list[list[str | float]]
_MEMBER_COLUMNS = "id start end group length_m thickness_mm height_mm force_max_kN force_min_kN utilisation governing"
COLUMNS = {
    "TRUSS_NODES": ["id", "x_m", "y_m", "support"],
    "TRUSS_MEMBERS": _MEMBER_COLUMNS.split(),
    "TRUSS_CHECKS": [field.name for field in fields(Check)],
}


def largest(values: Iterable[float]) -> float:
    return max(values, key=abs)


_ENVELOPES: dict[str, Callable[[Iterable[float]], float]] = {"envelope": largest, "max": max, "min": min}


def _under(result: Result, load_case: Area, limit_state: str, values: Callable[[str], Iterable[float]]) -> float:
    """Return the value under a case or a combination, or an envelope over one limit state."""
    name = one_of(load_case, "load_case", [*result.cases, *result.combinations, *_ENVELOPES])
    if name not in _ENVELOPES:
        return largest(values(name))
    return _ENVELOPES[name](value for one in combined.combinations_of(result, limit_state) for value in values(one))


def truss_force(truss: Area, member: Area, load_case: Area, *overrides: Area) -> float:
    result = design_for(truss, overrides)
    name = one_of(member, "member", next(iter(result.cases.values())).forces_kN)
    return _under(result, load_case, "ULS", lambda one: [combined.force_kN(result, name, one)])


def truss_utilisation(truss: Area, subject: Area, *overrides: Area) -> float:
    result = design_for(truss, overrides)
    known: dict[str, float] = {ALL: result.design.utilisation}
    # One name may be a member, a group and a node at once. It then stands for the worst of them.
    for name, utilisation in (
        *((check.subject, check.utilisation) for check in result.checks),
        *((name, member.utilisation) for member in result.members for name in (member.id, member.group)),
    ):
        known[name] = max(known.get(name, 0.0), utilisation)
    return known[one_of(subject, "subject", known)]


def truss_reaction(truss: Area, node: Area, direction: Area, load_case: Area, *overrides: Area) -> float:
    result = design_for(truss, overrides)
    name = one_of(node, "node", next(iter(result.cases.values())).reactions_kN)
    axis = "xy".index(one_of(direction, "direction", ("x", "y")))
    return _under(result, load_case, "ULS", lambda one: [combined.reaction_kN(result, name, one)[axis]])


def truss_deflection(truss: Area, node: Area, load_case: Area, *overrides: Area) -> float:
    result = design_for(truss, overrides)
    nodes = [one.id for one in result.nodes]
    name = one_of(node, "node", [*nodes, ALL])
    chosen = nodes if name == ALL else [name]
    return _under(result, load_case, "SLS", lambda one: [combined.displacement_mm(result, at, one)[1] for at in chosen])


def truss_mass(truss: Area, *overrides: Area) -> float:
    return passing(design_for(truss, overrides), "design_fails").design.mass_kg


def truss_optimize(truss: Area, item: Area, *overrides: Area) -> str | float | Table:
    result = optimum(project_for(truss, read_overrides(overrides)))
    design = result.design
    items: dict[str, str | float | None] = {
        "status": result.status,
        "mass_kg": design.mass_kg,
        "cost": design.cost,
        "utilisation": design.utilisation,
        "governing": design.governing.name,
        "typology": design.typology,
        "slope_deg": design.slope_deg,
        "strength_class": design.strength_class,
    }
    items |= {ONE_SECTION + group: f"{b:g}x{h:g} mm" for group, (b, h) in design.sections.items()}
    name = one_of(item, "item", [*items, ALL])
    if name == ALL:
        return [[key, value] for key, value in items.items() if value is not None]
    if (found := items[name]) is None:
        raise no_answer("no_cost")
    return found


def _table(rows: Iterable[object], columns: Sequence[str]) -> Table:
    return [list(columns), *([getattr(row, column) for column in columns] for row in rows)]


def truss_nodes(truss: Area, *overrides: Area) -> Table:
    return _table(design_for(truss, overrides).nodes, COLUMNS["TRUSS_NODES"])


def truss_members(truss: Area, *overrides: Area) -> Table:
    return _table(design_for(truss, overrides).members, COLUMNS["TRUSS_MEMBERS"])


def truss_checks(truss: Area, *overrides: Area) -> Table:
    """The worst come first, so that a range that is too short still shows what governs."""
    checks = sorted(design_for(truss, overrides).checks, key=lambda check: -check.utilisation)
    return _table(checks, COLUMNS["TRUSS_CHECKS"])

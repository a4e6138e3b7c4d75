"""The cell functions that read one truss's design."""

from collections.abc import Callable, Iterable, Sequence

from xltruss.errors import refusal
from xltruss.project.fields import Spec
from xltruss.project.section_cells import section_text, thickness_cell
from xltruss.result import combined
from xltruss.result.records import Result
from xltruss.sheets.functions.arguments import Area, no_answer, one_of, split_pair, value_of
from xltruss.sheets.functions.designs import ONE_SECTION, design_for, optimum, passing, project_for, read_overrides
from xltruss.sheets.functions.worst import Candidates, largest

ALL = "*"
POSITION = "at_m"
_POSITION_SPEC = Spec("number", unit="m", low=0, high=1000)
_ROUNDED_LENGTH_M = 0.005  # a length copied from a sheet may lie this far past the end
Table = list[list[str | float]]
# Users' formulas count these columns, so they never follow the records.
_MEMBER_COLUMNS = "id start end group length_m thickness_mm height_mm force_max_kN force_min_kN utilisation governing"
COLUMNS = {
    "TRUSS_NODES": ["id", "x_m", "y_m", "support"],
    "TRUSS_MEMBERS": _MEMBER_COLUMNS.split(),
    "TRUSS_CHECKS": ["subject", "name", "clause", "combination", "demand", "capacity", "unit", "utilisation"],
}
_ENVELOPES: dict[str, Callable[[Iterable[float]], float]] = {"envelope": largest, "max": max, "min": min}


def _under(result: Result, load_case: Area, limit_state: str, values: Callable[[str], Iterable[float]]) -> float:
    """Return the value under a case or a combination, or an envelope over one limit state."""
    name = one_of(load_case, "load_case", [*result.cases, *result.combinations, *_ENVELOPES])
    if name not in _ENVELOPES:
        return largest(values(name))
    return _ENVELOPES[name](value for one in combined.combinations_of(result, limit_state) for value in values(one))


def _along_member(
    effect: Callable[[Candidates, str, str, float | None], list[float]],
    truss: Area,
    member: Area,
    load_case: Area,
    pairs: Sequence[Area],
) -> float:
    position, overrides = split_pair(pairs, POSITION)
    result = design_for(truss, overrides)
    lengths = {one.id: one.length_m for one in result.members}
    name, at_m = one_of(member, "member", lengths), None
    if position:
        at_m = value_of(position, POSITION, _POSITION_SPEC)
        if at_m > lengths[name] + _ROUNDED_LENGTH_M:
            raise refusal("past_member", POSITION, position.place(), member=name, length=lengths[name])
        at_m = min(at_m, lengths[name])
    candidates = Candidates(result)
    return _under(result, load_case, "ULS", lambda one: effect(candidates, name, one, at_m))


def truss_force(truss: Area, member: Area, load_case: Area, *overrides: Area) -> float:
    return _along_member(Candidates.axials_kN, truss, member, load_case, overrides)


def truss_moment(truss: Area, member: Area, load_case: Area, *overrides: Area) -> float:
    return _along_member(Candidates.moments_kNm, truss, member, load_case, overrides)


def truss_shear(truss: Area, member: Area, load_case: Area, *overrides: Area) -> float:
    return _along_member(Candidates.shears_kN, truss, member, load_case, overrides)


def truss_utilisation(truss: Area, subject: Area, *overrides: Area) -> float:
    result = design_for(truss, overrides)
    known: dict[str, float] = {ALL: result.design.utilisation}
    # One name may be a member, a group and a node at once. It then stands for the worst of them.
    for name, utilisation in (
        *((check.subject, check.utilisation) for check in (*result.checks, *result.secondary.checks)),
        *((name, member.utilisation) for member in result.members for name in (member.id, member.group)),
    ):
        known[name] = max(known.get(name, 0.0), utilisation)
    return known[one_of(subject, "subject", known)]


def truss_reaction(truss: Area, node: Area, direction: Area, load_case: Area, *overrides: Area) -> float:
    result = design_for(truss, overrides)
    name = one_of(node, "node", next(iter(result.cases.values())).reactions_kN)
    axis = "xy".index(one_of(direction, "direction", ("x", "y")))
    candidates = Candidates(result)
    return _under(result, load_case, "ULS", lambda one: candidates.reactions_kN(name, one, axis))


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
    items |= {ONE_SECTION + group: section_text(*size) for group, size in design.sections.items()}
    # The table of them all keeps its rows, because a range of fixed size would lose the last.
    by_name_only: dict[str, str | float | None] = {
        "analysis": design.analysis,
        "panels_per_side": design.panels_per_side,
        "joints": design.joints,
        "heel_height_mm": design.heel_height_mm,
        "joints_kg": result.quantities.joints_kg,
        "roof_form": design.roof_form,
        "trusses": result.quantities.trusses,
    }
    by_name_only |= {f"cost.{part}": cost for part, cost in result.quantities.costs.items()}
    name = one_of(item, "item", [*items, *by_name_only, ALL])
    if name == ALL:
        return [[key, value] for key, value in items.items() if value is not None]
    if (found := (items | by_name_only)[name]) is None:
        raise no_answer("no_cost")
    return found


def _table(rows: Iterable[object], columns: Sequence[str]) -> Table:
    return [list(columns), *([getattr(row, column) for column in columns] for row in rows)]


def truss_nodes(truss: Area, *overrides: Area) -> Table:
    return _table(design_for(truss, overrides).nodes, COLUMNS["TRUSS_NODES"])


def truss_members(truss: Area, *overrides: Area) -> Table:
    """A pair's thickness is a text, so that no formula can take one leaf for the whole member."""
    members, columns = design_for(truss, overrides).members, COLUMNS["TRUSS_MEMBERS"]
    table = _table(members, columns)
    for row, member in zip(table[1:], members, strict=True):
        row[columns.index("thickness_mm")] = thickness_cell(member.thickness_mm, member.leaves)
    return table


def truss_checks(truss: Area, *overrides: Area) -> Table:
    """The worst come first, so that a range that is too short still shows what governs."""
    checks = sorted(design_for(truss, overrides).checks, key=lambda check: -check.utilisation)
    return _table(checks, COLUMNS["TRUSS_CHECKS"])

"""TRUSS_SOLVE: any plane truss, from ranges of nodes, members and loads."""

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np

from xltruss.analysis.stability import require_stable
from xltruss.analysis.stiffness import Kinematics, solve
from xltruss.errors import InputError, Problem, refusal, unknown_name
from xltruss.language import Message
from xltruss.project import tables
from xltruss.project.fields import Spec, specs
from xltruss.project.values import UnreadableError, is_blank, read_value
from xltruss.roof.custom import custom_truss
from xltruss.sheets.functions.arguments import Area, one_of, records
from xltruss.sheets.functions.trusses import Table
from xltruss.units import KILONEWTON


def _columns(record: type, names: str) -> dict[str, Spec]:
    return {name: specs(record)[name] for name in names.split()}


_NODES = _columns(tables.CustomNode, "id x_m y_m support")
_STIFFNESS = {
    "area_mm2": Spec("number", unit="mm²", low=1, high=1e7),
    "modulus_MPa": Spec("number", unit="MPa", low=500, high=1e6),
}
_MEMBERS = _columns(tables.CustomMember, "id start end") | _STIFFNESS
_LOADS = _columns(tables.PointLoad, "node fx_kN fy_kN")
_OPTIONAL = {"support", "fx_kN", "fy_kN", *_STIFFNESS}

Row = dict[str, Any]


def _read(area: Area, name: str, columns: dict[str, Spec], most: int, problems: list[Problem]) -> list[Row]:
    found = records(area, name, list(columns))
    if not found or len(found) > most:
        raise refusal("too_many_rows" if found else "no_rows", name, area.place(), most=most)
    rows: list[Row] = []
    for record in found:
        rows.append({})
        for column, (raw, place) in record.items():
            try:
                if column not in _OPTIONAL or not is_blank(raw):
                    rows[-1][column] = read_value(raw, columns[column])
            except UnreadableError as error:
                problems.append(Problem(error.message, name=f"{name}.{column}", place=place))
    return rows


def _repeats(rows: list[Row], name: str) -> Iterable[Problem]:
    first: dict[str, int] = {}
    for number, row in enumerate(rows, 1):
        if "id" in row and first.setdefault(row["id"], number) != number:
            yield Problem(Message("error.repeated", typed=row["id"], first=f"{name}[{first[row['id']]}]"), name=name)


def _pairs(header: str, names: Iterable[str], values: list[list[float]], kept: Collection[int]) -> Table:
    rows = enumerate(zip(names, values, strict=True))
    body: Table = [[name, *pair] for index, (name, pair) in rows if index in kept]
    return [[*header.split()], *body]


def truss_solve(nodes: Area, members: Area, loads: Area, item: Area) -> Table:
    wanted = one_of(item, "item", ("forces", "reactions", "displacements"))
    problems: list[Problem] = []
    node_rows = _read(nodes, "nodes", _NODES, tables.TABLES["nodes"].most_rows, problems)
    member_rows = _read(members, "members", _MEMBERS, tables.TABLES["members"].most_rows, problems)
    load_rows = _read(loads, "loads", _LOADS, tables.TABLES["point_loads"].most_rows, problems)
    if problems := [*problems, *_repeats(node_rows, "nodes"), *_repeats(member_rows, "members")]:
        raise InputError(problems)
    truss = custom_truss(
        [tables.CustomNode(**row) for row in node_rows],
        [tables.CustomMember(id=row["id"], start=row["start"], end=row["end"], group="") for row in member_rows],
    )
    kinematics = Kinematics(truss)
    require_stable(kinematics)

    number = {name: index for index, name in enumerate(truss.node_ids)}
    applied = np.zeros((len(number), 2))
    for row in load_rows:
        if row["node"] not in number:
            raise InputError([Problem(unknown_name(row["node"], number), name="loads.node")])
        applied[number[row["node"]]] += (row.get("fx_kN", 0) * KILONEWTON, row.get("fy_kN", 0) * KILONEWTON)
    rigidity = np.array([row.get("area_mm2", 0) * row.get("modulus_MPa", 0) for row in member_rows], dtype=float)
    if not rigidity.all():
        if wanted == "displacements" or not truss.is_determinate:
            raise refusal("needs_stiffness", "members", members.place())
        rigidity[:] = 1  # a determinate truss has the same forces whatever its members
    solution = solve(kinematics, (rigidity / truss.lengths)[:, None], applied.reshape(-1, 1, 1))

    if wanted == "forces":
        forces = (solution.forces.reshape(-1, 1) / KILONEWTON).tolist()
        return _pairs("member force_kN", truss.member_ids, forces, range(len(forces)))
    if wanted == "reactions":
        reactions = (solution.reactions.reshape(-1, 2) / KILONEWTON).tolist()
        return _pairs("node rx_kN ry_kN", number, reactions, truss.supported_nodes)
    return _pairs("node ux_mm uy_mm", number, solution.displacements.reshape(-1, 2).tolist(), range(len(number)))

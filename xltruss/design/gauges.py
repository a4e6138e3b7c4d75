"""The limits on a truss's displacements."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from xltruss.design.criteria import SPREAD
from xltruss.formula.check import CheckArray, Criterion
from xltruss.roof.truss import Truss
from xltruss.standards.combinations import CombinationTable
from xltruss.units import Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class Gauge:
    """One limit, read at some nodes under some combinations."""

    criterion: Criterion
    freedoms: Ints
    subjects: tuple[str, ...]
    combinations: tuple[str, ...]
    factors: Floats  # [combination, case]
    limits: Floats  # [combination, node, 1, 1]

    def check(self, readings: Floats) -> CheckArray:
        """`readings` are the displacements over their limits."""
        return CheckArray(
            criterion=self.criterion,
            subjects=self.subjects,
            demand=np.abs(readings),
            capacity=1.0,
            combinations=self.combinations,
            times=self.limits,
        )


def _gauge(
    truss: Truss, table: CombinationTable, criterion: Criterion, freedoms: Ints, limits: dict[int, Floats]
) -> Gauge:
    """`limits` has an entry for each service combination that applies, by its row in the table."""
    return Gauge(
        criterion=criterion,
        freedoms=freedoms,
        subjects=tuple(truss.node_ids[node] for node in (freedoms // 2).tolist()),
        combinations=tuple(table.service[row].name for row in limits),
        factors=table.deflection[list(limits)],
        limits=np.array(list(limits.values()))[..., None, None],
    )


def deflection_gauges(truss: Truss, table: CombinationTable, criteria: Mapping[str, Criterion]) -> Iterator[Gauge]:
    """One for each kind of combination between the supports, and one for all kinds on the cantilevers."""
    can_sag = ~truss.fixed[1::2]
    kinds = dict.fromkeys(one.kind for one in table.service)

    def gauge(name: str, freedoms: Ints, applies: Container[str]) -> Gauge:
        spans = truss.node_spans[freedoms // 2]
        limits = {row: one.limit(spans) for row, one in enumerate(table.service) if one.kind in applies}
        return _gauge(truss, table, criteria[name], freedoms, limits)

    if len(inside := 2 * np.flatnonzero(can_sag & ~truss.on_cantilever) + 1):
        yield from (gauge(f"deflection_{kind}", inside, [kind]) for kind in kinds)
    if len(beyond := 2 * np.flatnonzero(can_sag & truss.on_cantilever) + 1):
        yield gauge("deflection_cantilever", beyond, kinds)


def spread_gauge(truss: Truss, table: CombinationTable, limit_mm: float) -> Gauge:
    roller = np.array([2 * truss.supports.index("roller")])
    rows = [row for row, one in enumerate(table.service) if one.kind in ("instant", "final")]
    return _gauge(truss, table, SPREAD, roller, dict.fromkeys(rows, np.array([limit_mm])))

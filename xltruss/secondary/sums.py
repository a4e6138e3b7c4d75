"""Running a calculation for every combination and every size on offer, and keeping the size that is chosen."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.clause import Formula
from xltruss.formula.functions import Value
from xltruss.limits import first_greatest, settled
from xltruss.result.records import Check, Timber
from xltruss.result.secondary import ROOF_PART, Strapping, Timbering, WorkedSum
from xltruss.standards.standard import Clauses
from xltruss.standards.working import Calculation
from xltruss.units import KILONEWTON, Floats

# Beside what it is given, a calculation may ask for these fields of its timber.
OF_TIMBER = {
    "fc0,k": "fc0k_MPa",
    "ft0,k": "ft0k_MPa",
    "fm,k": "fmk_MPa",
    "fv0,k": "fv0k_MPa",
    "fc90,k": "fc90k_MPa",
    "E0": "e0_mean_MPa",
    "E0,05": "e005_MPa",
    "γw": "gamma_w",
    "γw,v": "gamma_w_shear",
}


class Sum:
    """A `Working` whose givens are numbers, or arrays that run [combination, option]."""

    def __init__(
        self,
        steps: Calculation,
        rules: Clauses,
        timber: Timber,
        givens: Mapping[str, Value],
        combinations: Sequence[str] = ("",),
    ) -> None:
        self.rules, self.wood = rules, timber.wood
        self._name, self._timber, self._givens, self._combinations = steps.__name__, timber, givens, combinations
        self._shape = np.broadcast_shapes((len(combinations), 1), *map(np.shape, givens.values()))
        self._taken: dict[str, None] = {}
        self._steps: dict[str, Value] = {}
        self._rated: list[tuple[Criterion, Value, Value]] = []
        steps(self)

    def __getitem__(self, symbol: str) -> Value:
        if symbol in OF_TIMBER:
            return getattr(self._timber, OF_TIMBER[symbol])
        if symbol in self._steps:
            return self._steps[symbol]
        self._taken[symbol] = None
        return self._givens[symbol]

    def let(self, symbol: str, value: Value, source: Formula | None = None) -> Value:
        self._steps[symbol] = value
        return value

    def rate(self, criterion: Criterion, demand: Value, capacity: Value = None) -> None:
        self._rated.append((criterion, demand, 1.0 if capacity is None else capacity))

    def _full(self, values: Value) -> Floats:
        return np.broadcast_to(np.asarray(values, dtype=float), self._shape)

    @property
    def utilisation(self) -> Floats:
        """Of each option."""
        return settled(np.max([self._full(demand / capacity) for _, demand, capacity in self._rated], axis=(0, 1)))

    def _governing(self, option: int) -> list[int]:
        return [int(first_greatest(self._full(demand / capacity)[:, option])) for _, demand, capacity in self._rated]

    def checks(self, subject: str, option: int) -> list[Check]:
        found = []
        for (criterion, *sides), row in zip(self._rated, self._governing(option), strict=True):
            demand, capacity = (self._full(side)[row, option] for side in sides)
            unit = KILONEWTON if criterion.unit == "kN" else 1.0
            check = Check(
                subject=subject,
                name=criterion.name,
                clause=criterion.clause.label,
                combination=self._combinations[row],
                demand=float(demand / unit),
                capacity=float(capacity / unit),
                unit=criterion.unit,
                kind=criterion.kind,
                utilisation=float(settled(np.asarray(demand / capacity))),
            )
            found.append(check)
        return found

    def of_designs(self, subject: str) -> Iterator[CheckArray]:
        """Its checks, where each option is one design of the truss."""
        for criterion, demand, capacity in self._rated:
            is_loaded = np.ndim(demand) > 1
            ratio, scale = (self._full(one)[: None if is_loaded else 1] for one in (demand / capacity, capacity))
            yield CheckArray(
                criterion=criterion,
                subjects=(subject,),
                demand=ratio[:, None, :, None],
                capacity=1.0,
                combinations=tuple(self._combinations) if is_loaded else ("",),
                times=scale[:, None, :, None],
            )

    def worked(self, subject: str, option: int) -> list[WorkedSum]:
        """One for each combination that governs a check."""
        return [
            WorkedSum(
                calculation=self._name,
                subject=subject,
                combination=self._combinations[row],
                givens={symbol: float(self._full(self._givens[symbol])[row, option]) for symbol in self._taken},
            )
            for row in dict.fromkeys(self._governing(option) or [0])
        ]


@dataclass(frozen=True, eq=False, kw_only=True)
class Chosen:
    """One option of some sums, for one kind of part."""

    kind: str
    sums: Sequence[Sum]
    option: int = 0
    utilisation: float = 0.0

    @classmethod
    def least(cls, kind: str, sums: Sequence[Sum], amounts: Floats) -> "Chosen":
        """The option of least amount that passes, or else the one that fails least."""
        utilisation = np.max([one.utilisation for one in sums], axis=0)
        option = int(np.lexsort((utilisation, amounts, np.maximum(utilisation, 1)))[0])
        return cls(kind=kind, sums=sums, option=option, utilisation=float(utilisation[option]))


@dataclass(frozen=True, eq=False, kw_only=True)
class Parts:
    timbers: tuple[Timbering, ...] = ()
    fixings: tuple[Strapping, ...] = ()
    chosen: tuple[Chosen, ...] = ()

    def __add__(self, other: "Parts") -> "Parts":
        return Parts(
            timbers=self.timbers + other.timbers,
            fixings=self.fixings + other.fixings,
            chosen=self.chosen + other.chosen,
        )

    @property
    def utilisation(self) -> float:
        return max((one.utilisation for one in self.chosen), default=0.0)

    def checks(self) -> list[Check]:
        """A part that two sums check alike, such as a rafter in its span and at the eaves, has the worse of the two."""
        every = [
            check for one in self.chosen for own in one.sums for check in own.checks(ROOF_PART + one.kind, one.option)
        ]
        worst: dict[tuple[str, str], Check] = {}
        for check in every:
            key = (check.subject, check.name)
            worst[key] = max(worst.get(key, check), check, key=lambda one: one.utilisation)
        return list(worst.values())

    def worked(self) -> tuple[WorkedSum, ...]:
        return tuple(
            line for one in self.chosen for own in one.sums for line in own.worked(ROOF_PART + one.kind, one.option)
        )

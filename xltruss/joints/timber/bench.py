"""Running a calculation on arrays, for all its subjects, combinations and designs at once."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.clause import Formula
from xltruss.formula.functions import Value
from xltruss.joints.system import JointLayout, JointLoads
from xltruss.joints.timber.subjects import Subjects
from xltruss.joints.timber.working import JOINT_GAMMA, ON_CONNECTION, ON_MEMBER, ON_STEEL, ON_SUPPORT
from xltruss.result.joints import Worked
from xltruss.roof.connections import IN_SPAN
from xltruss.standards.standard import Clauses
from xltruss.standards.working import Calculation
from xltruss.units import KILONEWTON, Bools, Floats

Givens = Mapping[str, Value]  # each is a number, or runs [row, design, option]


class Situations:
    """The timber, the sections and the forces that calculations ask for.

    With `axial_only`, a connection has no force but that along its grain, and none at all if it carries a reaction.
    """

    def __init__(self, layout: JointLayout, loads: JointLoads, clauses: Clauses, axial_only: bool = False) -> None:
        self.layout, self.loads, self.clauses, self._axial_only = layout, loads, clauses, axial_only
        wood = loads.members.timber
        self.shape = loads.members.height.shape[1:]
        self._known: dict[tuple[str, Subjects], Value] = {}
        self._constants = {
            "fc0,k": wood.fc0k_MPa,
            "ft0,k": wood.ft0k_MPa,
            "fm,k": wood.fmk_MPa,
            "fv0,k": wood.fv0k_MPa,
            "fc90,k": wood.fc90k_MPa,
            "E0,05": wood.e005_MPa,
            "ρk": wood.density_k_kg_m3,
            "γw": wood.gamma_w,
            "γw,v": wood.gamma_w_shear,
            JOINT_GAMMA: wood.gamma_joint,
            "kmod": loads.members.kmod,
            "kmod,j": loads.kmod,
        }

    @cached_property
    def _of_members(self) -> dict[str, Floats]:
        members = self.loads.members
        pulled, pushed = np.maximum(members.greatest_force, 0), np.maximum(-members.least_force, 0)
        return {"Nt": pulled, "Nc": pushed, "Md": members.moments, "Vd": members.shears}

    def value(self, symbol: str, subjects: Subjects) -> Value:
        if symbol in self._constants:
            return self._constants[symbol]
        if (symbol, subjects) not in self._known:
            self._known[symbol, subjects] = self._worked_out(symbol, subjects)
        return self._known[symbol, subjects]

    def _worked_out(self, symbol: str, subjects: Subjects) -> Value:
        name, members = symbol.removesuffix(ON_STEEL), self.loads.members
        effects = self.loads.on_timber if name == symbol else self.loads.on_steel
        if name in ON_MEMBER:
            first, second = (self._of_members[name][:, own] for own in subjects.members)
            return np.maximum(first, second)
        if name in ON_SUPPORT:
            reactions = effects.reaction_x if name == "Rx" else effects.reaction_y
            return reactions[:, subjects.supports] * ((subjects.supports >= 0) & (not self._axial_only))[:, None, None]
        if name in ON_CONNECTION:
            return self._on_connection(name, subjects, ON_STEEL * (name != symbol))
        return {"b": members.thickness, "h": members.height}[name][subjects.members[0]]

    def _on_connection(self, name: str, subjects: Subjects, mark: str) -> Value:
        effects, own = self.loads.on_steel if mark else self.loads.on_timber, subjects.connections
        if self._axial_only:
            return effects.along[:, own] * (1 - subjects.carries_reaction) if name == "F0" else 0.0
        if name == "Mn":
            # In a pinned truss, only a splice has a moment: that of its member.
            is_splice = (self.layout.connections.nodes[own] == IN_SPAN)[:, None, None]
            return effects.couple[:, own] if effects.has_moments else self.value("Md", subjects) * is_splice
        force = (effects.along if name == "F0" else effects.across)[:, own]
        if not subjects.carries_reaction.any():
            return force
        x, y = (self.layout.connections.axes if name == "F0" else self.layout.connections.normals)[own].T[
            ..., None, None
        ]
        return force + subjects.carries_reaction * (
            x * self.value("Rx" + mark, subjects) + y * self.value("Ry" + mark, subjects)
        )


class Bench:
    """One calculation, run. `applies` says for which rows and designs it is needed."""

    def __init__(
        self,
        steps: Calculation,
        situations: Situations,
        subjects: Subjects,
        givens: Givens,
        applies: Bools | bool = True,
    ) -> None:
        self.rules, self.wood = situations.clauses, situations.loads.members.timber.wood
        self.name, self.subjects, self._situations, self._givens = steps.__name__, subjects, situations, givens
        self._shape = (len(subjects), *situations.shape)
        self._applies = self._of_subjects(applies)
        self._values: dict[str, Value] = {}
        self._taken: list[str] = []
        self.checks: list[CheckArray] = []
        if len(subjects):
            steps(self)

    def _of_subjects(self, values: Value) -> Value:
        return values.take(self.subjects.rows, axis=0) if isinstance(values, np.ndarray) and len(values) > 1 else values

    def __getitem__(self, symbol: str) -> Value:
        if symbol in self._values:
            return self._values[symbol]
        if symbol not in self._givens:
            return self.let(symbol, self._situations.value(symbol, self.subjects))
        self._taken.append(symbol)
        return self.let(symbol, self._of_subjects(self._givens[symbol]))

    def let(self, symbol: str, value: Value, source: Formula | None = None) -> Value:
        self._values[symbol] = value
        return value

    def rate(self, criterion: Criterion, demand: Value, capacity: Value = None) -> None:
        capacity = 1.0 if capacity is None else capacity
        ratio = np.asarray(demand / capacity if self._applies is True else demand * (self._applies / capacity))
        is_loaded = ratio.ndim > len(self._shape)
        check = CheckArray(
            criterion=criterion,
            subjects=self.subjects.ids,
            demand=ratio
            if ratio.shape[1:] == self._shape
            else np.broadcast_to(ratio, (len(ratio) if is_loaded else 1, *self._shape)),
            capacity=1.0,
            combinations=self._situations.loads.members.combinations if is_loaded else ("",),
            times=capacity,
            per=KILONEWTON if criterion.unit == "kN" else 1.0,
            members=self.subjects.members[0],
        )
        self.checks.append(check)

    def put(self, symbol: str, rows: Floats) -> None:
        """Write one of its steps into the rows of its subjects."""
        if symbol in self._values:
            rows[self.subjects.rows] = self._values[symbol]

    def raise_to_worst(self, rows: Floats) -> None:
        """Raise the rows of its subjects to their greatest utilisation."""
        for check in self.checks:
            rows[self.subjects.rows] = np.maximum(rows[self.subjects.rows], check.ratio)

    def worked(self) -> Iterator[Worked]:
        """For the first design."""
        layout = self._situations.layout

        def listed(values: Value) -> list[float]:
            return list(np.broadcast_to(values, self._shape)[:, 0, 0].astype(float).tolist())

        givens = {symbol: listed(self._values[symbol]) for symbol in self._taken}
        for place in np.flatnonzero(listed(self._applies)).tolist():
            subject = self.subjects.each[place]
            x, y = layout.connections.axes[subject.connection].tolist()
            yield Worked(
                calculation=self.name,
                subject=subject.id,
                connection=layout.connections.ids[subject.connection],
                members=tuple(dict.fromkeys(layout.truss.member_ids[member] for member in subject.members)),
                support=layout.truss.support_ids[subject.support] if subject.support >= 0 else "",
                carries_reaction=(x, y) if subject.carries_reaction else None,
                givens={symbol: values[place] for symbol, values in givens.items()},
            )

"""What a standard is handed to check: members, purlins and bearings, each with its sections and forces.

The exact search relies on one property of every check of these: no utilisation falls when a force grows away from zero.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.clause import Formula
from xltruss.formula.mechanics import section_modulus
from xltruss.result.records import PURLIN, Timber
from xltruss.units import Bools, Floats, Ints

ROUND_OFF_FORCE = 1e-3  # N


@dataclass(frozen=True, eq=False, kw_only=True)
class Bending:
    """The members that are bent, under the combinations that bend any."""

    members: Ints
    combinations: Ints
    moments: Floats  # [combination, member, design, 1]: the greatest along the member, and never negative
    shears: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Pairs:
    """How the members that have two leaves are put together. Both are zero for any other."""

    gap: Floats  # [member, design, 1]
    pack_spacing: Floats  # [member, design, option]; zero where there are no packs


@dataclass(eq=False, kw_only=True)
class Members:
    ids: tuple[str, ...]
    lengths: Floats  # [member, 1, 1]
    lengths_in_plane: Floats  # for buckling
    lengths_out_of_plane: Floats
    is_main: Bools  # [member]
    timber: Timber
    thickness: Floats  # [member, design, option], of one leaf
    height: Floats
    leaves: Ints  # [member, 1, 1]
    pairs: Pairs | None  # None if every member is a single piece
    combinations: tuple[str, ...]
    kmod: Floats  # [combination, 1, 1, 1]
    greatest_force: Floats  # [combination, member, design, 1], anywhere along the member
    least_force: Floats
    least_force_ever: Floats  # [member, design, 1], with no reduction on wind
    bending: Bending | None
    is_loaded_at_nodes: bool  # for the most part, as it is by purlins
    is_continuous: bool  # so that every member has shear, and hands some to its joints

    @cached_property
    def width(self) -> Floats:
        """Of all leaves together."""
        return self.thickness * self.leaves

    @cached_property
    def area(self) -> Floats:
        return self.width * self.height

    def _of_every_member(self, name: str) -> Floats:
        found = np.zeros(self.greatest_force.shape)
        if self.bending:
            found[np.ix_(self.bending.combinations, self.bending.members)] = getattr(self.bending, name)
        return found

    @cached_property
    def moments(self) -> Floats:
        """The greatest along each member, bent or not."""
        return self._of_every_member("moments")

    @cached_property
    def shears(self) -> Floats:
        return self._of_every_member("shears")

    @cached_property
    def tension(self) -> Floats:
        """Over kmod, so that combinations compare."""
        return self.greatest_force / self.kmod

    @cached_property
    def compression(self) -> Floats:
        return -self.tension if self.least_force is self.greatest_force else -self.least_force / self.kmod

    @cached_property
    def is_compressed(self) -> Bools:
        return self.least_force_ever < -ROUND_OFF_FORCE

    @cached_property
    def numbers(self) -> Ints:
        return np.arange(len(self.ids))

    def side_out_of_plane(self, of_pair: Formula) -> Floats:
        """The thickness that resists buckling sideways. `of_pair` is the standard's rule for two leaves."""
        if self.pairs is None:
            return self.thickness
        return np.asarray(of_pair(self.lengths_out_of_plane, self.thickness, self.pairs.gap, self.pairs.pack_spacing))

    def least_size_checks(self, least_size: Formula, of_area: Criterion, of_side: Criterion) -> Iterator[CheckArray]:
        """`least_size` gives the least area and side of one leaf, for a main or another member with so many."""
        least = np.array(list(map(least_size, self.is_main.tolist(), self.leaves.ravel().tolist())))
        least_area, least_side = least.T[:, :, None, None]
        yield self.size_check(of_area, least_area, self.thickness * self.height)
        yield self.size_check(of_side, least_side, np.minimum(self.thickness, self.height))

    def axial_check(self, criterion: Criterion, force: Floats, strength: Floats | float) -> CheckArray:
        """Compare a force over kmod with a design strength at kmod = 1."""
        return CheckArray(
            criterion=criterion,
            subjects=self.ids,
            demand=force,
            capacity=self.area * strength,
            combinations=self.combinations,
            times=self.kmod,
            per=self.area,
            members=self.numbers,
        )

    def size_check(self, criterion: Criterion, demand: Floats, capacity: Floats | float) -> CheckArray:
        """A rule that is the same in every combination."""
        return CheckArray(
            criterion=criterion, subjects=self.ids, demand=demand[None], capacity=capacity, members=self.numbers
        )


class BentMembers:
    """Those that bend in the plane of the truss, with each one's greatest N, V and M. All three are over kmod."""

    def __init__(self, members: Members, bending: Bending) -> None:
        self.numbers = bent = bending.members
        self.thickness, self.height, self.area = members.thickness[bent], members.height[bent], members.area[bent]
        self.length_in_plane, self.length_out_of_plane = (
            members.lengths_in_plane[bent],
            members.lengths_out_of_plane[bent],
        )
        self.modulus = section_modulus(members.width[bent], self.height)
        self._kmod = members.kmod[bending.combinations]
        picked, is_bent = np.ix_(bending.combinations, bent), bending.moments > 0
        tension, compression = members.tension[picked] * is_bent, members.compression[picked] * is_bent
        # One member can be pulled at one end and pushed at the other.
        self.is_pulled, self.is_pushed = tension >= 0, compression > 0
        self.tension, self.compression = np.maximum(tension, 0), np.maximum(compression, 0)
        self.moment, self.shear = bending.moments / self._kmod, bending.shears / self._kmod
        self._subjects = tuple(members.ids[member] for member in bent)
        self._names = tuple(members.combinations[number] for number in bending.combinations)

    def interaction(self, criterion: Criterion, total: Floats, limit: float = 1.0) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=self._subjects,
            demand=total,
            capacity=limit,
            combinations=self._names,
            members=self.numbers,
        )

    def stress_check(
        self, criterion: Criterion, effect: Floats, strength: Floats | float, per_stress: Floats
    ) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=self._subjects,
            demand=effect,
            capacity=per_stress * strength,
            combinations=self._names,
            times=self._kmod,
            per=per_stress,
            members=self.numbers,
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Purlins:
    """Trial sections of a simply supported purlin. Arrays run [combination, 1, design, 1]."""

    timber: Timber
    thickness: Floats
    height: Floats
    span: float
    combinations: tuple[str, ...]
    kmod: Floats
    strong_stress: Floats  # from bending square to the roof
    weak_stress: Floats
    shear: Floats
    service_combinations: tuple[str, ...]
    deflection: Floats
    deflection_limits: Floats

    def stress_check(self, criterion: Criterion, stress: Floats, strength: Floats | float) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=(PURLIN,),
            demand=stress / self.kmod,
            capacity=strength,
            combinations=self.combinations,
            times=self.kmod,
        )

    def deflection_check(self, criterion: Criterion) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=(PURLIN,),
            demand=self.deflection / self.deflection_limits,
            capacity=1.0,
            combinations=self.service_combinations,
            times=self.deflection_limits,
        )

    def size_check(self, criterion: Criterion, least: float, size: Floats) -> CheckArray:
        return CheckArray(criterion=criterion, subjects=(PURLIN,), demand=np.full((1, 1, 1, 1), least), capacity=size)


@dataclass(frozen=True, eq=False, kw_only=True)
class Bearings:
    ids: tuple[str, ...]
    members: Ints  # the member that sits on each
    timber: Timber
    width: Floats  # [support, design, option]
    length: float  # along the grain
    combinations: tuple[str, ...]
    kmod: Floats
    reactions: Floats  # [combination, support, design, 1], positive where it presses

    def check(self, criterion: Criterion, area: Floats, strength: float) -> CheckArray:
        return CheckArray(
            criterion=criterion,
            subjects=self.ids,
            demand=self.reactions / self.kmod,
            capacity=area * strength,
            combinations=self.combinations,
            times=self.kmod,
            per=area,
            members=self.members,
        )

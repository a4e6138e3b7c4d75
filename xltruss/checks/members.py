"""Member checks. A method is a list of these functions.

The exact search relies on one property of them all: no utilisation falls when a force grows away from zero.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.checks import timber as formulas
from xltruss.checks.rating import Rating
from xltruss.checks.timber import K_M, Timber
from xltruss.units import Bools, Floats, Ints

ROUND_OFF_FORCE = 1e-3
SLENDERNESS_LIMIT = 140.0  # 6.5.3
STRUT_LENGTH_LIMIT, TIE_LENGTH_LIMIT = 40.0, 50.0  # times the side (9.3)
LEAST_MAIN, LEAST_SECONDARY = (5000.0, 50.0), (1800.0, 25.0)  # area and side (9.2.1)


@dataclass(frozen=True, eq=False)
class Bending:
    """The members that carry a load between their nodes, under the combinations that have one."""

    members: Ints
    combinations: Ints
    moments: Floats  # [combination, member, 1, 1]
    shears: Floats


@dataclass(frozen=True, eq=False)
class Framing:
    """What the checks need to know that no section changes."""

    ids: tuple[str, ...]
    lengths: Floats  # [member, 1, 1]
    lengths_out_of_plane: Floats
    is_main: Bools
    combinations: tuple[str, ...]
    kmod: Floats  # [combination, 1, 1, 1]
    bending: Bending | None


@dataclass(eq=False)
class Members:
    framing: Framing
    timber: Timber
    thickness: Floats  # [member, design, option]
    height: Floats
    forces: Floats  # [combination, member, design, 1]
    least_force: Floats  # [member, design, 1], with no reduction on wind

    @cached_property
    def area(self) -> Floats:
        return self.thickness * self.height

    @cached_property
    def tension(self) -> Floats:
        """Over kmod, so that combinations compare."""
        return self.forces / self.framing.kmod

    @cached_property
    def compression(self) -> Floats:
        return -self.tension

    @cached_property
    def is_compressed(self) -> Bools:
        return self.least_force < -ROUND_OFF_FORCE

    @cached_property
    def slenderness(self) -> Floats:
        in_plane = formulas.slenderness(self.framing.lengths, self.height)
        return np.asarray(np.maximum(in_plane, formulas.slenderness(self.framing.lengths_out_of_plane, self.thickness)))

    def kc(self, slenderness: Floats) -> Floats:
        relative = formulas.relative_slenderness(slenderness, self.timber.fc0k_MPa, self.timber.e005_MPa)
        return formulas.buckling_factor(relative)

    def stress_check(self, name: str, clause: str, force: Floats, strength: Floats | float) -> Rating:
        framing, resistance = self.framing, self.area * (strength / self.timber.gamma_w)
        return Rating(
            name, f"NBR 7190-1 {clause}", "MPa", framing.ids, force, resistance, framing.combinations,
            times=framing.kmod, per=self.area, members=np.arange(len(framing.ids)),
        )  # fmt: skip

    def rule(self, name: str, clause: str, unit: str, demand: Floats, capacity: Floats | float) -> Rating:
        ids = self.framing.ids
        return Rating(name, f"NBR 7190-1 {clause}", unit, ids, demand[None], capacity, members=np.arange(len(ids)))


MemberCheck = Callable[[Members], Iterator[Rating]]


def axial_strength(members: Members) -> Iterator[Rating]:
    """Tension (Eq. 17), compression (Eq. 16), and buckling about the more slender axis (Eq. 13)."""
    wood = members.timber
    yield members.stress_check("tension", "6.3.2", members.tension, wood.ft0k_MPa)
    yield members.stress_check("compression", "6.3.3", members.compression, wood.fc0k_MPa)
    yield members.stress_check(
        "buckling", "6.5.5", members.compression, members.kc(members.slenderness) * wood.fc0k_MPa
    )


def slenderness_limits(members: Members) -> Iterator[Rating]:
    compressed = members.is_compressed
    yield members.rule("slenderness", "6.5.3", "", members.slenderness * compressed, SLENDERNESS_LIMIT)
    sides = members.framing.lengths / np.minimum(members.thickness, members.height)
    yield members.rule("tie_length", "9.3", "", sides * ~compressed, TIE_LENGTH_LIMIT)


def least_sizes(members: Members) -> Iterator[Rating]:
    sides = members.slenderness / np.sqrt(12)
    yield members.rule("strut_length", "9.3", "", sides * members.is_compressed, STRUT_LENGTH_LIMIT)
    area, side = np.where(members.framing.is_main[:, None], LEAST_MAIN, LEAST_SECONDARY).T[:, :, None, None]
    yield members.rule("least_area", "9.2.1", "mm²", area, members.area)
    yield members.rule("least_side", "9.2.1", "mm", side, np.minimum(members.thickness, members.height))


def bending_with_axial_force(members: Members) -> Iterator[Rating]:
    """Each panel is taken as simply supported, and bends in the plane of the truss."""
    framing, wood, bending = members.framing, members.timber, members.framing.bending
    if bending is None:
        return
    bent = bending.members
    thickness, height, area = members.thickness[bent], members.height[bent], members.area[bent]
    kmod = framing.kmod[bending.combinations]
    axial = members.tension[np.ix_(bending.combinations, bent)] * (bending.moments > 0)
    modulus = formulas.section_modulus(thickness, height)
    flexure = bending.moments / kmod / (modulus * (wood.fmk_MPa / wood.gamma_w))
    pull = np.maximum(axial, 0) / (area * (wood.ft0k_MPa / wood.gamma_w))
    push = np.maximum(-axial, 0) / (area * (wood.fc0k_MPa / wood.gamma_w))
    in_plane = members.kc(formulas.slenderness(framing.lengths[bent], height))
    out_of_plane = members.kc(formulas.slenderness(framing.lengths_out_of_plane[bent], thickness))
    subjects = tuple(framing.ids[member] for member in bent)
    names = tuple(framing.combinations[number] for number in bending.combinations)

    def rating(
        name: str, clause: str, load: Floats, strength: Floats | float = 1.0, per: Floats | None = None
    ) -> Rating:
        clause = f"NBR 7190-1 {clause}"
        if per is None:
            return Rating(name, clause, "", subjects, load, strength, names, members=bent)
        return Rating(name, clause, "MPa", subjects, load / kmod, per * strength, names, kmod, per, bent)

    pushed = axial < 0
    yield rating("tension_bending", "6.3.6", (pull + flexure) * ~pushed)
    yield rating("compression_bending", "6.3.7", (push**2 + flexure) * pushed)
    stability = np.maximum(push / in_plane + flexure, push / out_of_plane + K_M * flexure)
    yield rating("buckling_bending", "6.5.5", stability * pushed)
    shear_strength = wood.fv0k_MPa / wood.gamma_w_shear
    yield rating("shear", "6.4.2", bending.shears, shear_strength, formulas.shear_area(thickness, height))
    tipping = formulas.lateral_buckling_stress(wood.e0_mean_MPa, framing.lengths_out_of_plane[bent], thickness, height)
    yield rating("lateral_stability", "6.5.6", bending.moments, tipping, modulus)

"""The stirrups under the ties, and the hold-downs over the bearings. Each is as wide as its forces need."""

import math
from functools import cached_property

import numpy as np

from xltruss.formula.functions import Value
from xltruss.formula.mechanics import STEEL_DENSITY
from xltruss.joints.timber.basis import Basis, Outlay
from xltruss.joints.timber.bench import Bench
from xltruss.joints.timber.calculations import sections, steel
from xltruss.joints.timber.fields import Field
from xltruss.joints.timber.links import Contact, Hold, Link
from xltruss.joints.timber.plan import Plan, column
from xltruss.joints.timber.subjects import Subject, Subjects
from xltruss.limits import count_needed
from xltruss.units import CUBIC_METRE, Floats

ANCHORAGE = 300.0  # mm of each leg of a hold-down, in the wall; an assumption, for the quantities alone
LEAST_WIDTH = 30.0  # mm
_WIDTH_STEP = 5.0
_END_DIAMETERS = 3.0  # from a stirrup's last bolt to its end, so that bearing governs, not tear-out
_EDGE_DIAMETERS = 2.0


def strap_mass(basis: Basis, width: Value, length: Value) -> Value:
    return width * length * basis.materials.strap.thickness_mm * STEEL_DENSITY / CUBIC_METRE


def _rounded(*widths: Value) -> Floats:
    return _WIDTH_STEP * count_needed(np.max(np.broadcast_arrays(LEAST_WIDTH, *widths), axis=0) / _WIDTH_STEP)


def _for_bearing(basis: Basis, force: Floats, timber_width: Floats) -> Floats:
    wood = basis.members.timber
    strength = basis.clauses.material.design_strength(wood.fc90k_MPa, wood.gamma_w)
    return np.asarray((force / basis.members.kmod).max(axis=0) / (timber_width * strength))


def _of_steel(basis: Basis) -> dict[str, Value]:
    grade = basis.materials.plate_steel
    return {"ts": basis.materials.strap.thickness_mm, "fy": grade.fy_MPa, "fu,s": grade.fu_MPa}


class Stirrups:
    """Arrays run [link, design, option]."""

    def __init__(self, basis: Basis, field: Field) -> None:
        plan, layers, rules, grade = basis.plan, basis.layers, basis.clauses.steel, basis.materials.plate_steel
        groups, self._basis, tie = plan.first_groups, basis, basis.members.width[plan.host_members]
        diameter, hole = layers.diameter[groups], layers.hole[groups]
        per_thickness = np.maximum(basis.loads.on_steel.along.max(axis=0), 0) / (
            steel.LEGS * basis.materials.strap.thickness_mm
        )
        self.width = _rounded(
            _for_bearing(basis, basis.loads.on_timber.along, tie),
            per_thickness / rules.plate_tension(1.0, 1.0, 1.0, grade.fy_MPa, grade.fu_MPa),
            per_thickness / rules.rupture_strength(grade.fu_MPa) + hole + rules.HOLE_ALLOWANCE,
            2 * _EDGE_DIAMETERS * diameter,
        )
        self.top = field.along[1][groups] + _END_DIAMETERS * diameter
        self.bottom = -basis.members.height[plan.host_members] / 2 - basis.materials.strap.thickness_mm
        self.length = steel.LEGS * (self.top - self.bottom) + tie
        self.mass = strap_mass(basis, self.width, self.length) * basis.roster.is_stirrup
        bolts = {"d": diameter, "dh": hole, "fu": layers.fastener.fu[groups], "n": np.maximum(field.count[groups], 1)}
        self.bench = Bench(
            steel.stirrup,
            basis.situations,
            basis.roster.stirrups,
            _of_steel(basis) | bolts | {"w": self.width, "bh": tie, "t2": layers.middle[groups]},
        )


class _Seats:
    def __init__(self, plan: Plan) -> None:
        posts = [plan.post_on(bearer) for bearer in plan.bearers]
        toes = [self._toe(plan, bearer) for bearer in plan.bearers]
        self.links = np.array([bearer.number for bearer in plan.bearers])
        self.posts = np.array([(post or bearer).member for post, bearer in zip(posts, plan.bearers, strict=True)])
        self.post_runs = column(1 / post.sine if post else 0.0 for post in posts)
        self.toes = np.array([(toe or bearer).member for toe, bearer in zip(toes, plan.bearers, strict=True)])
        self.toe_rises = column(1 / toe.cosine if toe else 1.0 for toe in toes)
        # Where the rafter passes over the wall into a tail, it is the bearer, and the tie is its toe.
        self.is_rafter = column(bearer.member in plan.truss.behind_tails.values() for bearer in plan.bearers)
        self.own_rises = column(1 / max(abs(bearer.axis.real), 0.1) for bearer in plan.bearers)
        # A rafter that does not bear on a step hands the thrust through its covers' nails.
        is_covered = [
            bool(toe and toe.hold is Hold.COVERED and toe.contact is Contact.NONE and not plan.is_pair(toe.member))
            for toe in toes
        ]
        self.has_covers, self.toe_angles = (
            column(is_covered),
            column(math.degrees(math.asin(toe.sine)) if toe else 0.0 for toe in toes),
        )
        self.inward = column(math.copysign(1, toe.axis.real) if toe else 1.0 for toe in toes)
        self.subjects = Subjects(
            [
                Subject(id=name, row=support, connection=bearer.number, members=(member, member), support=support)
                for support, (name, bearer, member) in enumerate(
                    zip(plan.truss.support_ids, plan.bearers, plan.truss.bearing_members.tolist(), strict=True)
                )
            ]
        )

    @staticmethod
    def _toe(plan: Plan, bearer: Link) -> Link | None:
        toes = [one for one in plan.links if one.host == bearer.number and plan.is_under_strap(one)]
        return max(toes, key=lambda one: one.sine, default=None)


class HoldDowns:
    """A strap passes over the timber at each node, or beside the post that stands there. Arrays run [support, ...]."""

    def __init__(self, basis: Basis, furthest_laps: Floats) -> None:
        seats: _Seats = basis.plan.kept(_Seats)
        self._basis, self._seats, self.links = basis, seats, seats.links
        self._furthest_laps = furthest_laps[seats.links]
        heights, on_steel = basis.members.height, basis.loads.on_steel
        # Boards that are let into the timber leave less of it on the wall.
        left = np.array(np.broadcast_to(basis.layers.own_width, basis.layers.host_width.shape))
        np.minimum.at(left, basis.plan.hosts, np.where(basis.roster.has_lap, basis.layers.host_width, np.inf))
        self.timber_width, self.below = left[seats.links], basis.heights[seats.links] / 2
        self.above = np.maximum(self.below, heights[seats.toes] * seats.toe_rises / 2)
        reaches_seat = heights[seats.toes] * seats.toe_rises / 2 >= self.below
        self._covers_in_seat = 2 * basis.layers.board * (seats.has_covers & reaches_seat & ~seats.is_rafter)
        self.above = np.where(seats.is_rafter, np.maximum(self.above, self.below * seats.own_rises), self.above)
        self.below = np.where(seats.is_rafter, np.maximum(self.below, heights[seats.toes] / 2), self.below)
        uplift, thickness = np.maximum(-on_steel.reaction_y, 0), steel.LEGS * basis.materials.strap.thickness_mm
        strength = basis.clauses.steel.yield_strength(basis.materials.plate_steel.fy_MPa) * thickness
        # The width at which tension and bending together reach the steel's strength.
        bending = 6 * np.abs(on_steel.reaction_x) * (self.above + self.below)
        for_steel = ((uplift + np.sqrt(uplift**2 + 4 * strength * bending)) / (2 * strength)).max(axis=0)
        self.width = _rounded(for_steel, _for_bearing(basis, uplift, self.timber_width))
        self.offset = (heights[seats.posts] * seats.post_runs + self.width * (seats.post_runs > 0)) / 2
        outside = self.timber_width + 2 * np.maximum(basis.layers.board, basis.layers.gusset)
        self.length = steel.LEGS * (self.above + self.below + ANCHORAGE) + outside
        self.mass = strap_mass(basis, self.width, self.length)

    @cached_property
    def benches(self) -> list[Bench]:
        basis, subjects = self._basis, self._seats.subjects
        givens = _of_steel(basis) | {"w": self.width, "bh": self.timber_width, "zs": self.above + self.below}
        givens |= {"La": basis.plan.bearing_length, "xs": self.offset, "z": self._furthest_laps}
        givens |= {"bc": self._covers_in_seat, "β": self._seats.toe_angles, "kx": self._seats.inward}
        return [
            Bench(steel.hold_down_strap, basis.situations, subjects, givens),
            Bench(
                sections.housed_bearing,
                basis.situations,
                subjects,
                givens,
                self.timber_width < basis.members.width[subjects.members[0]],
            ),
            Bench(steel.hold_down_offset, basis.situations, subjects, givens, self.offset > 0),
        ]


def least_straps(basis: Basis) -> Outlay:
    """Of each link: the narrowest hold-down that wraps its chord."""
    masses, bearers = basis.zeros(len(basis.plan.links)), [link.number for link in basis.plan.bearers]
    masses[bearers] = strap_mass(basis, LEAST_WIDTH, 2 * (basis.heights[bearers] + ANCHORAGE))
    return basis.of_straps(masses)

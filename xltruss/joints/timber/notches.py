"""The steps: one tooth if it will do, else two, and else none, so that the cover boards carry the thrust.

Only the rafter at a heel may not do without.

A single tooth is set back until it lies on the strut's axis, and the two of a double step lie either side of it.
So the thrust runs along the axis that was analysed. Distances are along the host, from the node.
Arrays run [link, design, option].
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from xltruss.formula.functions import Value
from xltruss.joints.system import JointLoads
from xltruss.joints.timber.links import Contact, Limit, Link
from xltruss.joints.timber.plan import Limits, Plan
from xltruss.limits import PASS_LIMIT, count_needed
from xltruss.quantities.outline import dot
from xltruss.standards.standard import Clauses
from xltruss.units import Bools, Floats

_DEPTH_STEP = 5.0  # mm
_LEAST_SOLE = 20.0  # mm behind a tooth
_DEEPEST_REAR_TOOTH = 0.6  # of the strut's height
_NO_END = 1e6  # mm


@dataclass(frozen=True, eq=False, kw_only=True)
class _Angles:
    may_step: Bools
    must_step: Bools
    may_double: Bools
    degrees: Floats
    degrees_for_depth: Floats
    opposite_run: Floats  # 1 / tan β of a step that leans the other way, or _NO_END
    clear_of_strap: Floats
    neighbours: Limits
    towards: Any
    lean: Any


def _angles(plan: Plan) -> _Angles:
    steps = [link for link in plan.links if link.contact is Contact.STEP]

    def others(link: Link, on_same_edge: bool) -> list[Link]:
        beside = [one for one in steps if one.host == link.host and one is not link]
        return [one for one in beside if (dot(one.towards * one.axis, link.towards * link.axis) > 0) == on_same_edge]

    def degrees(link: Link) -> float:
        return float(np.degrees(np.arcsin(link.sine))) if link.contact is Contact.STEP else 45.0

    def in_front(link: Link) -> list[Limit]:
        return [one for one in link.neighbours if dot(one.inward, link.lean) > 1e-6]

    return _Angles(
        may_step=plan.of_links(lambda link: link.contact is Contact.STEP),
        must_step=plan.of_links(
            lambda link: (
                link.contact is Contact.STEP and plan.is_under_strap(link) and plan.truss.roles[link.member] == "top"
            )
        ),
        may_double=plan.of_links(lambda link: not plan.connections.through[link.host] and not others(link, True)),
        degrees=plan.of_links(degrees),
        degrees_for_depth=plan.of_links(lambda link: 90.0 if others(link, False) else degrees(link)),
        opposite_run=plan.of_links(
            lambda link: min((one.cosine / one.sine for one in others(link, True)), default=_NO_END)
        ),
        clear_of_strap=plan.of_links(lambda link: plan.bearing_length / 2 if plan.is_under_strap(link) else -_NO_END),
        neighbours=Limits.of(plan, plan.links, map(in_front, plan.links)),
        towards=plan.of_links(lambda link: complex(link.towards)),
        lean=plan.of_links(lambda link: complex(link.lean)),
    )


class Notches:
    """`thrust` is the greatest compression, over kmod."""

    def __init__(self, plan: Plan, loads: JointLoads, clauses: Clauses, width: Floats, thrust: Floats) -> None:
        angles: _Angles = plan.kept(_angles)
        self._rules, self._clauses, self._wood = clauses.steps, clauses, loads.members.timber
        self._width, self.degrees, self.degrees_for_depth = width, angles.degrees, angles.degrees_for_depth
        self.height, self.host_height = loads.members.height[plan.members], loads.host_heights[plan.host_members]
        beta = np.radians(angles.degrees)
        self._sine, self._tangent, self._face_slope = np.sin(beta), np.tan(beta), np.tan(beta / 2)
        self.toe, self.sole_end = (self._on_edge(side, 0.0) for side in (-1, 1))
        self._earliest = np.maximum(
            np.maximum(self.toe, angles.clear_of_strap), self._clear_of_neighbours(angles, loads)
        )
        self._deepest = np.minimum(self._rules.greatest_depth(self.host_height, angles.degrees_for_depth), self.height)
        # Two steps that lean apart share the timber between them.
        self.timber_in_front = (self.host_height - self._deepest) / 2 * (1 / self._tangent + angles.opposite_run)

        single, is_single = self._single(thrust)
        front, rear, is_double = self._double(thrust)
        self.is_double: Bools = angles.may_step & angles.may_double & is_double & ~is_single
        self.is_too_weak: Bools = angles.must_step & ~is_single & ~self.is_double
        self.is_single: Bools = (angles.may_step & is_single) | self.is_too_weak
        self.is_stepped: Bools = self.is_single | self.is_double
        self.is_left_to_covers: Bools = angles.may_step & ~self.is_stepped
        single = np.maximum(single, self._rules.LEAST_DEPTH)
        self.front_depth = np.where(self.is_double, front, single)
        self.rear_depth = np.where(self.is_double, rear, single)
        self.depth: Floats = self.rear_depth * self.is_stepped
        self.front = np.where(self.is_double, self._earliest, self._set_back(single))
        self.rear = np.where(self.is_double, self._rear_face(rear), self.front)

    def _on_edge(self, side: int, depth: Floats | float) -> Floats:
        """Where the strut's upper (−1) or lower (1) edge reaches a depth in the host."""
        return np.asarray((self.host_height / 2 - depth) / self._tangent + side * self.height / (2 * self._sine))

    def _clear_of_neighbours(self, angles: _Angles, loads: JointLoads) -> Floats:
        inward, distances = (
            angles.neighbours.inward,
            angles.neighbours.distances(loads),
        )
        up, along = ((inward * one.conjugate()).real for one in (angles.towards, angles.lean))
        crossings = (distances - up * self.host_height / 2) / np.maximum(along, 1e-6)
        return np.asarray(crossings.max(axis=0))

    def _set_back(self, depth: Floats) -> Floats:
        on_axis = (self.host_height - depth) / (2 * self._tangent) - depth / 2 * self._face_slope
        return np.asarray(np.maximum(on_axis, self._earliest))

    def _rear_face(self, depth: Floats) -> Floats:
        return self._on_edge(1, depth) - depth * self._tangent

    def heel_needed(self, force: Value, degrees: Floats) -> Floats:
        strength = self._clauses.material.design_strength(self._wood.fv0k_MPa, self._wood.gamma_w_shear)
        return np.asarray(self._rules.heel_needed(force, degrees, self._width, strength))

    def _depth_needed(self, force: Floats, face: Floats, heel: Floats, is_rear: bool = False) -> Floats:
        rules, wood = self._rules, self._wood
        strength = self._clauses.material.design_strength(
            rules.at_angle(wood.fc0k_MPa, wood.fc90k_MPa, face), wood.gamma_w
        )
        for_face = (rules.rear_depth_needed if is_rear else rules.depth_needed)(force, face, self._width, strength)
        return np.asarray(np.maximum(np.maximum(for_face, heel / rules.heel_that_counts(1.0)), rules.LEAST_DEPTH))

    def _rounded(self, depth: Floats) -> Floats:
        return np.asarray(np.minimum(count_needed(depth / _DEPTH_STEP) * _DEPTH_STEP, self._deepest))

    def _single(self, thrust: Floats) -> tuple[Floats, Bools]:
        heel = self.heel_needed(thrust, self.degrees)
        depth = self._depth_needed(thrust, self.degrees / 2, heel)
        has_sole = self._earliest + depth * self._face_slope + _LEAST_SOLE <= self.sole_end
        return self._rounded(depth), (depth <= self._deepest * PASS_LIMIT) & has_sole & (heel <= self.timber_in_front)

    def _double(self, thrust: Floats) -> tuple[Floats, Floats, Bools]:
        half_angle = self.degrees / 2
        front = self._depth_needed(thrust / 2, half_angle, self.heel_needed(thrust / 2, half_angle))
        rear = self._depth_needed(thrust / 2, self.degrees, self.heel_needed(thrust, self.degrees), is_rear=True)
        rear = np.maximum(rear, self._rules.least_rear_depth(front))
        has_sole = self._earliest + front * self._face_slope + _LEAST_SOLE <= self._rear_face(rear + _DEPTH_STEP)
        fits = has_sole & (rear <= np.minimum(self._deepest, _DEEPEST_REAR_TOOTH * self.height) * PASS_LIMIT)
        rear = self._rounded(rear)
        return np.minimum(self._rounded(front), self._rules.greatest_front_depth(rear)), rear, fits

    def figures(self, heel_lengths: tuple[Value, Value]) -> dict[str, Value]:
        """Those that a step's calculation takes."""
        return {
            "t2": self._width,
            "β": self.degrees,
            "βe": self.degrees_for_depth,
            "e1": self.front_depth,
            "e2": self.rear_depth,
            "lv1": heel_lengths[0],
            "lv2": heel_lengths[1],
            "es,1": np.abs(self.offsets[0]),
            "La": self._earliest + self.front_depth * self._face_slope + _LEAST_SOLE,
            "L": self.sole_end,
        }

    @property
    def tooth_centres(self) -> tuple[Floats, Floats]:
        front = self.front + self.front_depth / 2 * self._face_slope
        return front, np.where(self.is_double, self.rear + self.rear_depth / 2 * self._tangent, front)

    @property
    def offsets(self) -> tuple[Floats, Floats]:
        """Of each tooth's centre, square to the strut and positive above its axis."""
        front, rear = (
            ((self.host_height - depth) / (2 * self._tangent) - centre) * self._sine
            for centre, depth in zip(self.tooth_centres, (self.front_depth, self.rear_depth), strict=True)
        )
        return front, rear

    def teeth(self, link: int) -> list[list[complex]]:
        """Of the first design: along the host, and across it from its axis."""

        def of(values: Value) -> float:
            return float(np.broadcast_to(values, self.depth.shape)[link, 0, 0])

        face, end, depth = of(self.host_height) / 2 * 1j, of(self.sole_end), of(self.front_depth)
        front = [of(self.front) + face, of(self.front) + depth * (of(self._face_slope) - 1j) + face]
        if not of(1.0 * self.is_double):
            return [[*front, end + face]]
        start = of(self.rear) + face
        return [[*front, start], [start, start + of(self.rear_depth) * (of(self._tangent) - 1j), end + face]]

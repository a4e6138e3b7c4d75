"""What plates that nobody has designed yet are taken to weigh, and how they are taken to give."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xltruss.analysis.springs import Springs
from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.clause import own_rule
from xltruss.formula.mechanics import STEEL_DENSITY, resultant
from xltruss.joints.punched.forces import forces_of, is_plated
from xltruss.joints.system import JointLayout, JointLoads, JointRecords
from xltruss.language import Message
from xltruss.limits import PASS_LIMIT, count_needed
from xltruss.project.inputs import Inputs
from xltruss.result.check import DETAILING
from xltruss.result.joints import HoldDown, PunchedPlates, Worked
from xltruss.units import CUBIC_METRE, GRAVITY, KILONEWTON, METRE, Floats

# All are assumptions. A plate that is fully used slips about as much, whatever its size.
SLIP = 0.5  # mm at each member's end, under its greatest design force and before creep
_ULTIMATE_SLIP = 1.5  # over that in service
_THICKNESS, _LENGTH = 1.5, 2.0  # mm; and of the plate on each piece, over that piece's depth
_LEAST_CHORD, _LEAST_WEB = 68.0, 58.0  # mm of depth, as is recalled of EN 14250

PLATED_DEPTH = Criterion(
    name="plated_depth",
    clause=own_rule(),
    unit="mm",
    rule="under punched plates, a chord is at least 68 mm deep, and a web 58",
    kind=DETAILING,
)
WHOLE_MEMBER = Criterion(
    name="whole_member",
    clause=own_rule("stock_length_m"),
    unit="mm",
    rule="under punched plates, every member comes in one piece, so that a splice is always at a node",
    kind=DETAILING,
)


@dataclass(eq=False, kw_only=True)
class PunchedJoints:
    """Arrays run [connection, design, option]. The one `choice` is the force that each plate is made for."""

    layout: JointLayout
    loads: JointLoads
    inputs: Inputs
    given: Floats | None

    def __post_init__(self) -> None:
        self._is_plated = is_plated(self.layout)[:, None, None]
        self._heights = self.loads.members.height[self.layout.connections.members]

    @cached_property
    def _needed(self) -> Floats:
        """In whole kN, so that it settles. The reserve of a pinned truss is left out, since it makes plates stiffer."""
        effects, terms = self.loads.on_steel, self.loads.terms
        greatest = resultant(effects.along, effects.across).max(axis=0) * terms.usable_share
        least = terms.handling.force if terms.handling else KILONEWTON
        return KILONEWTON * count_needed(np.maximum(greatest, least) / KILONEWTON)

    @cached_property
    def choice(self) -> Floats:
        return self._needed[None, ..., 0] if self.given is None else self.given

    def grown(self) -> "PunchedJoints":
        return replace(self, given=np.maximum(self.choice, self._needed[..., 0]))

    @cached_property
    def _slip(self) -> Floats:
        return np.asarray(self._is_plated * SLIP / self.choice[0, ..., None])

    @cached_property
    def _masses(self) -> Floats:
        return np.asarray(self._is_plated * 2 * _THICKNESS * _LENGTH * self._heights**2 * STEEL_DENSITY / CUBIC_METRE)

    @cached_property
    def springs(self) -> Springs:
        """Against turning, each holds a square as deep as its piece."""
        slip = _ULTIMATE_SLIP * self._slip[..., 0]
        twist = slip / (self._heights[..., 0] ** 2 / 6)
        return Springs(weight=self._masses[..., 0] * GRAVITY, slip=slip, twist=twist, lever=0 * slip, offset=0 * slip)

    @cached_property
    def checks(self) -> list[CheckArray]:
        members, stock = self.loads.members, self.inputs.stock_length_m * METRE
        least = np.where(np.array(self.layout.truss.roles) == "web", _LEAST_WEB, _LEAST_CHORD)[:, None, None]
        too_long = members.lengths * (members.lengths > stock * PASS_LIMIT) * np.ones(members.height.shape)
        return [
            members.size_check(PLATED_DEPTH, least, members.height),
            members.size_check(WHOLE_MEMBER, too_long, stock),
        ]

    @property
    def checks_of_section(self) -> list[CheckArray]:
        return self.checks

    @property
    def necessary_checks(self) -> list[CheckArray]:
        return self.checks

    @property
    def slip_per_newton(self) -> Floats:
        return self.loads.terms.slip_creep * self._slip

    def slip_range(self, strained: Any) -> tuple[Floats, Floats]:
        return 0 * self._slip, np.full_like(self._slip, np.inf)

    @property
    def cost(self) -> Floats:
        """Only their maker can price them."""
        return 0 * self.mass

    @property
    def least_cost(self) -> Floats:
        return 0 * self._masses

    @property
    def mass(self) -> Floats:
        return np.asarray(self._masses.sum(axis=0)[:, 0])

    @property
    def least_mass(self) -> Floats:
        return self._masses

    def lasting(self, by_cost: bool) -> Floats:
        return self.cost if by_cost else self.mass

    def left_over(self, trusses: int) -> float:
        return 0.0

    @property
    def heaviest_start(self) -> Floats:
        return 0 * self._masses

    def warnings(self) -> Iterator[Message]:
        yield Message("warning.punched_plates")

    def records(self) -> JointRecords:
        terms = self.loads.terms
        plates = PunchedPlates(
            slip_mm=SLIP * self.inputs.joint_slip,
            mass_kg=float(self.mass[0]),
            usable_share=terms.usable_share,
            handling_kN=terms.handling.force / KILONEWTON if terms.handling else None,
            handling_kmod=terms.handling.kmod if terms.handling else None,
            forces=tuple(forces_of(self.layout, self.loads)),
        )
        return JointRecords(punched_plates=plates)

    def workings(self) -> tuple[Worked, ...]:
        return ()

    def anchored(self, support: int, hold_down: HoldDown) -> HoldDown:
        return hold_down

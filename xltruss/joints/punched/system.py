"""Punched plates, as a joint system."""

from collections.abc import Iterator

import numpy as np

from xltruss.errors import refusal
from xltruss.formula.check import single_check
from xltruss.joints.bolted.rules import ONE_THICKNESS
from xltruss.joints.punched.design import PunchedJoints
from xltruss.joints.system import JointLayout, JointLoads, Traits
from xltruss.project.inputs import Inputs
from xltruss.result.records import WHOLE_TRUSS, Check
from xltruss.roof.truss import Truss
from xltruss.units import Floats, Ints


class PunchedSystem:
    traits = Traits(
        name="punched_plates", starts_weightless=True, inputs=("plate_steel", "joint_slip"), unchecked="punched_plates"
    )
    kit_count, likeliest_kit = 1, 0

    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs

    def joins(self, chords: float, webs: float) -> bool:
        return chords == webs

    def unpriced(self) -> list[str]:
        return []

    def require_suited(self, layout: JointLayout) -> None:
        if (layout.leaves > 1).any():
            raise refusal("punched_on_leaves", "joints")

    def design(self, layout: JointLayout, loads: JointLoads, kit: Ints, choice: Floats | None) -> PunchedJoints:
        return PunchedJoints(layout=layout, loads=loads, inputs=self._inputs, given=choice)

    def heaviest(self, truss: Truss, thickness: Floats, heights: Floats, kits: Ints | None) -> Floats:
        return np.full_like(heights, np.inf)

    def section_checks(self, thicknesses: list[float]) -> Iterator[Check]:
        if min(thicknesses) < max(thicknesses):
            yield single_check(ONE_THICKNESS, WHOLE_TRUSS, max(thicknesses), min(thicknesses))

"""Bolted side plates, as a joint system."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from xltruss.formula.check import single_check
from xltruss.joints.bolted.design import BoltedJoints
from xltruss.joints.bolted.kits import kits_of
from xltruss.joints.bolted.patterns import Groups
from xltruss.joints.bolted.rules import ONE_THICKNESS
from xltruss.joints.bolted.setbacks import Setbacks, setbacks_of
from xltruss.joints.system import JointLayout, JointLoads
from xltruss.language import Message
from xltruss.project.project import Project, steel
from xltruss.result.records import WHOLE_TRUSS, Check
from xltruss.standards.standard import Standard
from xltruss.units import Ints


class BoltedPlates:
    def __init__(self, project: Project, standard: Standard) -> None:
        self._inputs, self._clauses, self._kits = project.inputs, standard.clauses, kits_of(project)
        self._bolt_steel = steel(project, project.inputs.bolt_steel)
        self._plate_steel = steel(project, project.inputs.plate_steel)
        self._setbacks: WeakKeyDictionary[JointLayout, Setbacks] = WeakKeyDictionary()

    @property
    def kit_count(self) -> int:
        return len(self._kits.plates)

    def unpriced(self) -> list[str]:
        prices = {"bolts": self._kits.bolt_prices, "plates": self._kits.plate_prices}
        return [table for table, values in prices.items() if np.isnan(values).any()]

    def design(self, layout: JointLayout, loads: JointLoads, kit: Ints) -> BoltedJoints:
        if layout not in self._setbacks:
            self._setbacks[layout] = setbacks_of(layout.connections)
        groups = Groups(
            layout=layout,
            loads=loads,
            clauses=self._clauses,
            bolt_steel=self._bolt_steel,
            plate_steel=self._plate_steel,
            plate=self._kits.plates[kit][None, :, None],
        )
        return BoltedJoints(
            groups=groups, clearances=self._setbacks[layout], inputs=self._inputs, kits=self._kits, kit=kit
        )

    def section_checks(self, thicknesses: list[float]) -> Iterator[Check]:
        if min(thicknesses) < max(thicknesses):
            yield single_check(ONE_THICKNESS, WHOLE_TRUSS, max(thicknesses), min(thicknesses))

    def warnings(self) -> Iterator[Message]:
        yield Message("warning.seat", length=self._inputs.bearing_length_mm)

"""Bolted side plates, as a joint system."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from xltruss.errors import refusal
from xltruss.formula.check import single_check
from xltruss.joints.bolted.design import BoltedJoints
from xltruss.joints.bolted.groups import Groups
from xltruss.joints.bolted.kits import kits_of
from xltruss.joints.bolted.outline import PlateArms, plate_arms
from xltruss.joints.bolted.rules import ONE_THICKNESS, bolt_mass, plate_mass
from xltruss.joints.bolted.setbacks import Setbacks, setbacks_of
from xltruss.joints.system import JointLayout, JointLoads, Traits
from xltruss.project.project import Project, steel
from xltruss.result.records import WHOLE_TRUSS, Check
from xltruss.roof.truss import Truss
from xltruss.standards.standard import Standard
from xltruss.units import GRAVITY, Floats, Ints

_USUAL_BOLT = 12.0  # mm


class BoltedPlates:
    traits = Traits(
        name="bolted",
        on_steel_seat=True,
        inputs=("bolt_sizing", "bolt_diameter_mm", "plate_thickness_mm", "bolt_steel", "plate_steel", "joint_slip"),
        unchecked="joint_details",
    )

    def __init__(self, project: Project, standard: Standard) -> None:
        self._inputs, self._clauses, self._kits = project.inputs, standard.clauses, kits_of(project)
        self._bolt_steel = steel(project, project.inputs.bolt_steel)
        self._plate_steel = steel(project, project.inputs.plate_steel)
        self._geometry: WeakKeyDictionary[JointLayout, tuple[Setbacks, PlateArms]] = WeakKeyDictionary()

    def joins(self, chords: float, webs: float) -> bool:
        return chords == webs

    @property
    def kit_count(self) -> int:
        return len(self._kits.plates)

    @property
    def likeliest_kit(self) -> int:
        return int(np.abs(self._kits.diameters[:, 0] - _USUAL_BOLT).argmin())

    def unpriced(self) -> list[str]:
        prices = {"bolts": self._kits.bolt_prices, "plates": self._kits.plate_prices}
        return [table for table, values in prices.items() if np.isnan(values).any()]

    def require_suited(self, layout: JointLayout) -> None:
        if (layout.leaves > 1).any():
            raise refusal("plates_on_leaves", "joints")

    def design(self, layout: JointLayout, loads: JointLoads, kit: Ints, choice: Floats | None) -> BoltedJoints:
        if layout not in self._geometry:
            self._geometry[layout] = setbacks_of(layout.connections), plate_arms(layout.truss, layout.connections)
        clearances, arms = self._geometry[layout]
        groups = Groups(
            layout=layout,
            loads=loads,
            clauses=self._clauses,
            bolt_steel=self._bolt_steel,
            plate_steel=self._plate_steel,
            plate=self._kits.plates[kit][None, :, None],
        )
        return BoltedJoints(
            groups=groups, clearances=clearances, arms=arms, inputs=self._inputs, kits=self._kits, kit=kit, given=choice
        )

    def heaviest(self, truss: Truss, thickness: Floats, heights: Floats, kits: Ints | None) -> Floats:
        """At most, plates cover a member from end to end, with bolts at their closest spacings throughout."""
        rules, lengths, deepest = self._clauses.fasteners, truss.lengths[:, None], heights.max(axis=0)
        plate = self._kits.plates.max() if kits is None else self._kits.plates[kits]
        diameters = self._kits.priced_diameters[:, None, None]
        bolts_per_area = bolt_mass(diameters, thickness, plate) / (rules.pitch(diameters) * rules.gauge(diameters))
        # Beside its own width, an arm may have a taper and a chamfer towards a wider one, and a seat.
        area = heights * lengths + (deepest - heights) * lengths / 2 + deepest**2 / 2
        np.add.at(area, truss.bearing_members, deepest * self._inputs.bearing_length_mm / 2)
        return np.asarray((plate_mass(plate, area) + area * bolts_per_area.max(axis=0)) * GRAVITY)

    def section_checks(self, thicknesses: list[float]) -> Iterator[Check]:
        if min(thicknesses) < max(thicknesses):
            yield single_check(ONE_THICKNESS, WHOLE_TRUSS, max(thicknesses), min(thicknesses))

"""A loaded truss in one class of timber, with its purlin: all that is fixed before sections are tried."""

from functools import cached_property

from xltruss.analysis.pinned import PinnedResponse
from xltruss.design.criteria import PURLIN_SPACING
from xltruss.design.loaded_truss import LoadedTruss
from xltruss.design.purlins import PurlinDesign
from xltruss.design.scheme import Scheme
from xltruss.errors import refusal
from xltruss.formula.check import single_check
from xltruss.project.project import roofing, strength_class
from xltruss.quantities.prices import bill_of
from xltruss.result.records import PURLIN, Check
from xltruss.units import CUBIC_METRE


class Model:
    def __init__(self, loaded: LoadedTruss, scheme: Scheme, purlin: PurlinDesign | None) -> None:
        project, inputs, standard = loaded.project, loaded.inputs, loaded.standard
        self.loaded, self.scheme, self.purlin, self.joints = loaded, scheme, purlin, scheme.joints
        self.timber = standard.timber(strength_class(project, scheme.strength_class), inputs)
        self.density = self.timber.density_kg_m3 / CUBIC_METRE
        self.kit_count = self.joints.kit_count if self.joints else 1
        self.bill = bill_of(project, self.timber, loaded.roof, purlin.purlin if purlin else None)

        loads = loaded.loads.copy()
        if purlin and loaded.roof:
            loads[0] += loaded.roof.purlin_weights().ravel() * purlin.purlin.weight_N
        self.response = PinnedResponse(
            statics=loaded.statics, loads=loads, modulus=standard.modulus(self.timber, inputs)
        )

        # The objective is fixed + per_kg × the truss's mass + per_hardware × the cost of its joints.
        self.by_cost = inputs.objective == "cost"
        self.fixed, self.per_kg, self.per_hardware = 0.0, 1.0, 0.0
        if self.by_cost:
            if unpriced := self.bill.unpriced() + (self.joints.unpriced() if self.joints else []):
                raise refusal("no_price", "objective", tables=", ".join(unpriced))
            self.fixed = self.bill.purlins + self.bill.roofing
            self.per_kg = self.bill.trusses * self.bill.timber_per_kg
            self.per_hardware = float(self.bill.trusses)

    @cached_property
    def roofing_checks(self) -> list[Check]:
        """A standard truss has its purlins where the roofing needs them; a custom one may not."""
        roof = self.loaded.roof
        if self.loaded.shape.layout or not roof:
            return []
        most = roofing(self.loaded.project).purlin_spacing_mm
        return [single_check(PURLIN_SPACING, PURLIN, float(roof.panel_lengths.max()), most)]

    @property
    def fixed_utilisation(self) -> float:
        """The worst of the checks that no section of the truss can change."""
        return max([self.purlin.utilisation if self.purlin else 0.0, *(one.utilisation for one in self.roofing_checks)])

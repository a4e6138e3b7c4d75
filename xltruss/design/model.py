"""A frame in one class of timber, with its purlin: all that is fixed before sections are tried."""

import math
from functools import cached_property

import numpy as np

from xltruss.checks.purlin import SUBJECT
from xltruss.checks.rating import Check
from xltruss.checks.timber import timber
from xltruss.design.frame import Frame
from xltruss.design.hardware import Kits, kits, price, truss_count
from xltruss.design.methods import has_joints
from xltruss.design.purlins import PurlinDesign, design_purlin
from xltruss.design.table import CombinationTable
from xltruss.design.variants import Shape, Variant
from xltruss.errors import refusal
from xltruss.limits import utilisation_of
from xltruss.loads.combinations import Actions
from xltruss.project.fields import AUTO
from xltruss.project.project import Project, roofing, strength_class
from xltruss.units import CUBIC_METRE, METRE, SQUARE_METRE, Floats

_FRAMES_KEPT = 16


class Model:
    def __init__(self, frame: Frame, variant: Variant, purlin: PurlinDesign | None, offered: Kits | None) -> None:
        project, inputs = frame.project, frame.inputs
        self.frame, self.variant, self.purlin, self.kits = frame, variant, purlin, offered
        self.timber = timber(strength_class(project, variant.strength_class), inputs)
        self.density = self.timber.density_kg_m3 / CUBIC_METRE
        self.modulus = self.timber.e0_mean_MPa * frame.method.stiffness_factor(inputs)
        self.loads = frame.loads.copy()  # [case, degree of freedom], without the truss's own weight
        self.trusses = truss_count(inputs)
        self.price_per_kg = price(strength_class(project, self.timber.name).price_per_m3) / self.timber.density_kg_m3
        self.purlin_volume_m3 = self.purlin_cost = self.roof_area_m2 = self.roofing_cost = 0.0
        if purlin and frame.roof:
            own = purlin.purlin
            self.loads[0] += frame.roof.purlin_weights().ravel() * own.weight_N
            self.purlin_volume_m3 = own.count * own.thickness_mm * own.height_mm / SQUARE_METRE * inputs.length_m
            self.purlin_cost = self.purlin_volume_m3 * price(strength_class(project, own.timber.name).price_per_m3)
            self.roof_area_m2 = frame.roof.sloping_length / METRE * inputs.length_m
            self.roofing_cost = self.roof_area_m2 * price(roofing(project).price_per_m2)

        self.by_cost = inputs.objective == "cost"
        if self.by_cost:
            prices = {"classes": self.price_per_kg + self.purlin_cost, "roofings": self.roofing_cost}
            if offered:
                prices |= {"bolts": offered.bolt_prices.sum(), "plates": offered.plate_prices.sum()}
            if unpriced := [table for table, value in prices.items() if math.isnan(value)]:
                raise refusal("no_price", "objective", tables=", ".join(unpriced))
        # The objective is fixed + per_kg × the truss's mass + per_hardware × the cost of its bolts and plates.
        self.fixed = self.purlin_cost + self.roofing_cost if self.by_cost else 0.0
        self.per_kg = self.trusses * self.price_per_kg if self.by_cost else 1.0
        self.per_hardware = float(self.trusses) if self.by_cost else 0.0

    @property
    def kit_count(self) -> int:
        return len(self.kits.plates) if self.kits else 1

    @cached_property
    def fixed_quantities(self) -> Floats:
        """[case, quantity], without the truss's own weight. Only for a superposed frame."""
        return np.asarray(self.loads @ self.frame.influence.T)

    @cached_property
    def roofing_checks(self) -> list[Check]:
        """A standard truss has its purlins where the roofing needs them; a custom one may not."""
        roof = self.frame.roof
        if self.frame.shape.layout or not roof:
            return []
        widest, most = float(roof.panel_lengths.max()), roofing(self.frame.project).purlin_spacing_mm
        return [Check(SUBJECT, "purlin_spacing", "roofings", "", widest, most, "mm", utilisation_of(widest, most))]

    @property
    def fixed_utilisation(self) -> float:
        """The worst of the checks that no section of the truss can change."""
        return max([self.purlin.utilisation if self.purlin else 0.0, *(one.utilisation for one in self.roofing_checks)])


class Models:
    """Builds the models of one project, sharing what they have in common."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._kits = kits(project) if has_joints(project.inputs) else None
        self._tables: dict[Actions, CombinationTable] = {}
        self._frames: dict[Shape, Frame] = {}
        self._purlins: dict[object, PurlinDesign] = {}

    def frame(self, shape: Shape) -> Frame:
        if shape not in self._frames:
            if len(self._frames) >= _FRAMES_KEPT:
                del self._frames[next(iter(self._frames))]
            self._frames[shape] = Frame(self.project, shape, self._tables)
        return self._frames[shape]

    def model(self, variant: Variant) -> Model:
        frame, inputs = self.frame(variant.shape), self.project.inputs
        name = variant.strength_class if inputs.purlin_class == AUTO else inputs.purlin_class
        key = (variant.shape.slope_deg, variant.shape.layout, name)
        if frame.roof and key not in self._purlins:
            if len(self._purlins) >= 16 * _FRAMES_KEPT:
                self._purlins.clear()
            self._purlins[key] = design_purlin(frame, frame.roof, timber(strength_class(self.project, name), inputs))
        return Model(frame, variant, self._purlins.get(key), self._kits)

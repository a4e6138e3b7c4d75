"""The cell functions for one member or one bolt."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from xltruss.errors import InputError, Problem, refusal
from xltruss.formula.mechanics import slenderness
from xltruss.joints.bolted.rules import PLATES
from xltruss.limits import PASS_LIMIT
from xltruss.project import tables
from xltruss.project.fields import AUTO, Spec, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, steel
from xltruss.project.project import strength_class as class_or_species
from xltruss.result.records import Timber
from xltruss.sheets.functions.arguments import Area, no_answer, one_of, split_pair, value_of
from xltruss.sheets.functions.designs import project_for, read_overrides
from xltruss.standards.known import standard_of
from xltruss.standards.standard import Clauses
from xltruss.units import KILONEWTON, METRE

DURATION = "load_duration"  # a pair that sets kmod, also where it is not an input
_THICKNESS, _HEIGHT = specs(tables.Size).values()
_LENGTH = Spec("number", unit="m", low=0.05, high=50)


@dataclass(frozen=True)
class _Basis:
    project: Project
    wood: Timber
    duration: str  # empty for the one that the standard takes by itself

    @property
    def clauses(self) -> Clauses:
        return standard_of(self.project.inputs).clauses

    def properties(self) -> dict[str, float]:
        """Of the material alone, with no factor for size, cracks or load sharing."""
        material, wood, inputs = self.clauses.material, self.wood, self.project.inputs
        kmod = material.kmod(inputs, self.duration)
        known = {name: value for name, value in asdict(wood).items() if name.endswith(("_MPa", "_kg_m3"))}
        for name in ("fc0", "ft0", "fm", "fc90", "fv0"):
            gamma = wood.gamma_w_shear * wood.kcr if name == "fv0" else wood.gamma_w
            known[f"{name}d_MPa"] = material.design_strength(known[f"{name}k_MPa"], gamma, kmod)
        return known | {"kmod": kmod, "kcr": wood.kcr, "creep_factor": material.creep_factor(inputs)}

    def kc(self, plain: float) -> float:
        members, wood = self.clauses.members, self.wood
        return float(members.kc(plain, wood.fc0k_MPa, wood.e005_MPa, members.beta_c(wood)))


def _basis(truss: Area, strength_class: Area, pairs: Sequence[Area]) -> _Basis:
    duration, overrides = split_pair(pairs, DURATION)
    changes = read_overrides(overrides)
    if "strength_class" in map(str.lower, changes):
        raise refusal("repeated_override", "strength_class")
    name = value_of(strength_class, "strength_class", Spec("name"))
    project = project_for(truss, changes | {"strength_class": name, "purlin_class": AUTO})
    if project.inputs.strength_class == AUTO:
        raise refusal("auto_argument", "strength_class", strength_class.place())
    row, standard = class_or_species(project, project.inputs.strength_class), standard_of(project.inputs)
    if faults := [Problem(why, name=at) for at, why in standard.refusals(project) if at == f"classes[{row.name}]"]:
        raise InputError(faults)
    typed = value_of(duration, DURATION, specs(Inputs)[DURATION]) if duration else ""
    return _Basis(project, standard.timber(row, project.inputs), typed)


def _slenderness(length_m: float, side_mm: float) -> float:
    return float(slenderness(length_m * METRE, side_mm))


def timber_property(truss: Area, strength_class: Area, item: Area, *overrides: Area) -> float:
    known = _basis(truss, strength_class, overrides).properties()
    return known[one_of(item, "item", known)]


def timber_kc(truss: Area, strength_class: Area, side_mm: Area, length_m: Area, *overrides: Area) -> float:
    basis = _basis(truss, strength_class, overrides)
    return basis.kc(_slenderness(value_of(length_m, "length_m", _LENGTH), value_of(side_mm, "side_mm", _HEIGHT)))


def timber_compression(
    truss: Area,
    strength_class: Area,
    thickness_mm: Area,
    height_mm: Area,
    length_in_plane_m: Area,
    length_out_of_plane_m: Area,
    *overrides: Area,
) -> float:
    basis = _basis(truss, strength_class, overrides)
    thickness, height = value_of(thickness_mm, "thickness_mm", _THICKNESS), value_of(height_mm, "height_mm", _HEIGHT)
    greatest = max(
        _slenderness(value_of(length_in_plane_m, "length_in_plane_m", _LENGTH), height),
        _slenderness(value_of(length_out_of_plane_m, "length_out_of_plane_m", _LENGTH), thickness),
    )
    limit = basis.clauses.members.SLENDERNESS_LIMIT
    if greatest > limit * PASS_LIMIT:
        raise no_answer("too_slender", slenderness=greatest, most=limit)
    return basis.kc(greatest) * basis.properties()["fc0d_MPa"] * float(thickness * height) / KILONEWTON


def timber_tension(truss: Area, strength_class: Area, thickness_mm: Area, height_mm: Area, *overrides: Area) -> float:
    basis = _basis(truss, strength_class, overrides)
    thickness, height = value_of(thickness_mm, "thickness_mm", _THICKNESS), value_of(height_mm, "height_mm", _HEIGHT)
    kh = basis.clauses.members.size_factor(max(thickness, height), basis.wood)
    return float(kh * basis.properties()["ft0d_MPa"] * thickness * height / KILONEWTON)


def timber_bolt(
    truss: Area,
    strength_class: Area,
    thickness_mm: Area,
    diameter_mm: Area,
    plate_mm: Area,
    angle_deg: Area,
    *overrides: Area,
) -> float:
    """Return the least of the timber's modes, the bolt's shear and the plates' bearing."""
    basis = _basis(truss, strength_class, overrides)
    project, wood, inputs, clauses = basis.project, basis.wood, basis.project.inputs, basis.clauses
    bolts = clauses.fasteners
    thickness = value_of(thickness_mm, "thickness_mm", _THICKNESS)
    diameter = value_of(diameter_mm, "diameter_mm", specs(tables.Bolt)["diameter_mm"])
    plate = value_of(plate_mm, "plate_mm", specs(tables.Plate)["thickness_mm"])
    angle = math.radians(value_of(angle_deg, "angle_deg", Spec("number", unit="°", low=0, high=180)))
    if diameter > bolts.largest_diameter(thickness):
        raise no_answer("bolt_too_thick")
    bolt_fu, plate_fu = (steel(project, name).fu_MPa for name in (inputs.bolt_steel, inputs.plate_steel))
    embedment = bolts.embedment(diameter, wood.density_k_kg_m3, wood.wood, math.sin(angle) ** 2)
    plane = bolts.plane_resistance(embedment, thickness, diameter, plate, bolt_fu)
    in_timber = bolts.design_resistance(plane, wood.gamma_joint, clauses.material.joint_kmod(inputs, basis.duration))
    in_steel = (
        clauses.steel.bolt_shear(diameter, bolt_fu),
        clauses.steel.plate_bearing(diameter, plate, plate_fu, bolt_fu),
    )
    return PLATES * min(map(float, (in_timber, *in_steel))) / KILONEWTON

"""The cell functions for one member, one bolt or one wind speed."""

import math
from collections.abc import Sequence
from dataclasses import asdict, replace

from xltruss.errors import refusal
from xltruss.formula.mechanics import slenderness
from xltruss.joints.bolted.rules import PLATES
from xltruss.limits import PASS_LIMIT
from xltruss.project import tables
from xltruss.project.fields import AUTO, Spec, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, steel
from xltruss.project.project import strength_class as class_or_species
from xltruss.result.records import Timber
from xltruss.sheets.functions.arguments import Area, no_answer, one_of, value_of
from xltruss.sheets.functions.designs import project_for, read_overrides
from xltruss.standards.known import standard_of
from xltruss.standards.standard import Clauses
from xltruss.units import KILONEWTON, METRE

_THICKNESS, _HEIGHT = specs(tables.Size).values()
_LENGTH = Spec("number", unit="m", low=0.05, high=50)


def _basis(truss: Area, strength_class: Area, overrides: Sequence[Area]) -> tuple[Project, Timber]:
    changes = read_overrides(overrides)
    if "strength_class" in map(str.lower, changes):
        raise refusal("repeated_override", "strength_class")
    name = value_of(strength_class, "strength_class", Spec("name"))
    project = project_for(truss, changes | {"strength_class": name, "purlin_class": AUTO})
    if project.inputs.strength_class == AUTO:
        raise refusal("auto_argument", "strength_class", strength_class.place())
    row = class_or_species(project, project.inputs.strength_class)
    return project, standard_of(project.inputs).timber(row, project.inputs)


def _clauses(project: Project) -> Clauses:
    return standard_of(project.inputs).clauses


def _properties(project: Project, wood: Timber) -> dict[str, float]:
    material = _clauses(project).material
    kmod = material.kmod(project.inputs)
    known = {name: value for name, value in asdict(wood).items() if name.endswith(("_MPa", "_kg_m3"))}
    for name in ("fc0", "ft0", "fm", "fc90", "fv0"):
        gamma = wood.gamma_w_shear if name == "fv0" else wood.gamma_w
        known[f"{name}d_MPa"] = material.design_strength(known[f"{name}k_MPa"], gamma, kmod)
    return known | {"kmod": kmod}


def _slenderness(length_m: float, side_mm: float) -> float:
    return float(slenderness(length_m * METRE, side_mm))


def _kc(project: Project, wood: Timber, plain: float) -> float:
    return float(_clauses(project).members.kc(plain, wood.fc0k_MPa, wood.e005_MPa))


def timber_property(truss: Area, strength_class: Area, item: Area, *overrides: Area) -> float:
    known = _properties(*_basis(truss, strength_class, overrides))
    return known[one_of(item, "item", known)]


def timber_kc(truss: Area, strength_class: Area, side_mm: Area, length_m: Area, *overrides: Area) -> float:
    project, wood = _basis(truss, strength_class, overrides)
    return _kc(
        project, wood, _slenderness(value_of(length_m, "length_m", _LENGTH), value_of(side_mm, "side_mm", _HEIGHT))
    )


def timber_compression(
    truss: Area,
    strength_class: Area,
    thickness_mm: Area,
    height_mm: Area,
    length_in_plane_m: Area,
    length_out_of_plane_m: Area,
    *overrides: Area,
) -> float:
    project, wood = _basis(truss, strength_class, overrides)
    thickness, height = value_of(thickness_mm, "thickness_mm", _THICKNESS), value_of(height_mm, "height_mm", _HEIGHT)
    greatest = max(
        _slenderness(value_of(length_in_plane_m, "length_in_plane_m", _LENGTH), height),
        _slenderness(value_of(length_out_of_plane_m, "length_out_of_plane_m", _LENGTH), thickness),
    )
    limit = _clauses(project).members.SLENDERNESS_LIMIT
    if greatest > limit * PASS_LIMIT:
        raise no_answer("too_slender", slenderness=greatest, most=limit)
    return float(
        _kc(project, wood, greatest) * _properties(project, wood)["fc0d_MPa"] * thickness * height / KILONEWTON
    )


def timber_tension(truss: Area, strength_class: Area, thickness_mm: Area, height_mm: Area, *overrides: Area) -> float:
    strength = _properties(*_basis(truss, strength_class, overrides))["ft0d_MPa"]
    area = value_of(thickness_mm, "thickness_mm", _THICKNESS) * value_of(height_mm, "height_mm", _HEIGHT)
    return float(strength * area / KILONEWTON)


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
    project, wood = _basis(truss, strength_class, overrides)
    inputs, clauses = project.inputs, _clauses(project)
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
    in_timber = bolts.design_resistance(plane, wood.gamma_joint, clauses.material.joint_kmod(inputs))
    in_steel = (
        clauses.steel.bolt_shear(diameter, bolt_fu),
        clauses.steel.plate_bearing(diameter, plate, plate_fu, bolt_fu),
    )
    return PLATES * min(map(float, (in_timber, *in_steel))) / KILONEWTON


def wind_pressure(
    wind_speed_m_s: Area, terrain_category: Area, size_class: Area, height_m: Area, s1_factor: Area, s3_factor: Area
) -> float:
    given = {
        "wind_speed_m_s": wind_speed_m_s,
        "terrain_category": terrain_category,
        "s1_factor": s1_factor,
        "s3_factor": s3_factor,
    }
    inputs = Inputs(
        **{name: value_of(area, name, replace(specs(Inputs)[name], auto=False)) for name, area in given.items()}
    )
    wind = standard_of(inputs).clauses.wind
    height = wind.floored_height(
        value_of(height_m, "height_m", Spec("number", unit="m", low=0.5, high=500)), inputs.terrain_category
    )
    return float(wind.wind_speed(inputs, "", one_of(size_class, "size_class", ("A", "B", "C")), height).q_Pa)

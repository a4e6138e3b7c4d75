"""The timber's strengths, and what time and moisture do to them."""

from collections.abc import Iterator

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE
from xltruss.project.inputs import Inputs
from xltruss.project.tables import Species, StrengthClass
from xltruss.result.records import Timber
from xltruss.roof.actions import Kind
from xltruss.standards.common import members as common
from xltruss.standards.en.en1995_1_1 import EN_1995

DURATIONS = ("permanent", "long", "medium", "short", "instantaneous")
KMOD = {  # Table 3.1, by service class, for sawn timber, glulam and plywood alike
    1: (0.6, 0.7, 0.8, 0.9, 1.1),
    2: (0.6, 0.7, 0.8, 0.9, 1.1),
    3: (0.5, 0.55, 0.65, 0.7, 0.9),
}
KDEF = {1: 0.6, 2: 0.8, 3: 2.0}  # Table 3.2
SYSTEM_FACTOR, WIDEST_SHARING_M = 1.1, 1.2  # 6.6. The spacing is recalled, and one maker's trusses use it
_NEVER_DERIVED = ("ft0k_MPa", "fmk_MPa", "fc90k_MPa", "e005_MPa", "density_k_kg_m3")

design_strength = EN_1995.adopts(common.design_strength, "2.4.1", CROSS_CHECKED)


def durations(inputs: Inputs) -> dict[Kind, str]:
    return {
        "live": inputs.live_duration,
        "maintenance": inputs.live_duration,
        "imposed": inputs.imposed_duration,
        "snow": inputs.snow_duration,
        "wind": inputs.wind_duration,
    }


@EN_1995.cites("Table 3.1", CROSS_CHECKED)
def kmod(inputs: Inputs, duration: str = "") -> float:
    """kmod of the service class, for that duration or else for the snow's."""
    return KMOD[inputs.service_class][DURATIONS.index(duration or inputs.snow_duration)]


joint_kmod = joint_modification_factor = kmod


@EN_1995.cites("Table 3.2", CROSS_CHECKED)
def creep_factor(inputs: Inputs) -> float:
    """kdef of the service class, unless it is typed."""
    return KDEF[inputs.service_class] if inputs.creep_factor is None else inputs.creep_factor


def shares_load(inputs: Inputs) -> bool:
    return inputs.load_sharing and inputs.spacing_m is not None and inputs.spacing_m <= WIDEST_SHARING_M + 1e-9


def gaps_in(row: StrengthClass) -> Iterator[str]:
    """The columns that are empty. No rule here works one out from the others."""
    return (name for name in _NEVER_DERIVED if getattr(row, name) is None)


@EN_1995.cites("6.1.5", ONE_SOURCE)
def greatest_bearing_factor(row: StrengthClass, contact_mm: float) -> float:
    """kc,90 may be 1.5 for sawn softwood, and 1.75 for glulam on up to 400 mm. Otherwise it is 1."""
    if row.wood != "softwood":
        return 1.0
    if row.product == "glulam":
        return 1.75 if contact_mm <= 400 else 1.0
    return 1.5


def timber(row: StrengthClass | Species, inputs: Inputs) -> Timber:
    assert isinstance(row, StrengthClass)  # a project with species, or with gaps in its classes, was refused
    gamma = inputs.gamma_m_glulam if row.product == "glulam" else inputs.gamma_m_sawn
    return Timber(
        name=row.name,
        fc0k_MPa=row.fc0k_MPa,
        fv0k_MPa=row.fv0k_MPa,
        e0_mean_MPa=row.e0_mean_MPa,
        density_kg_m3=row.density_kg_m3,
        **{name: getattr(row, name) for name in _NEVER_DERIVED},
        wood=row.wood,
        product=row.product,
        gamma_w=gamma,
        gamma_w_shear=gamma / inputs.kcr,
        gamma_joint=inputs.gamma_m_joints,
        kcr=inputs.kcr,
        ksys=SYSTEM_FACTOR if shares_load(inputs) else 1.0,
        kc90=min(inputs.bearing_factor, greatest_bearing_factor(row, inputs.bearing_length_mm)),
    )

"""The result of a design. Its fields are the keys of the JSON result."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from xltruss.project.project import Project
from xltruss.result.check import Check as Check
from xltruss.result.comparisons import Alternative, CostPoint, RoofOption, Search, SystemOffer
from xltruss.result.design import Design, Pair, Sides
from xltruss.result.frozen import Outcome, Record
from xltruss.result.joints import HoldDown, Joint, Part, PlatePair, PunchedPlates, Step, Worked
from xltruss.result.remedy import Remedy
from xltruss.result.secondary import Secondary
from xltruss.result.snow import Snow
from xltruss.result.wind import Wind

PURLIN, WHOLE_TRUSS = "purlin", "truss"  # the subjects of checks that are of no member, node or joint


@dataclass(frozen=True, kw_only=True)
class Timber:
    """Characteristic values, and the factors on them."""

    name: str
    fc0k_MPa: float
    ft0k_MPa: float
    fmk_MPa: float
    fv0k_MPa: float
    fc90k_MPa: float
    e0_mean_MPa: float
    e005_MPa: float
    density_kg_m3: float
    density_k_kg_m3: float
    wood: str
    gamma_w: float
    gamma_w_shear: float  # over kcr, so that every check of shear allows for cracks
    gamma_joint: float
    product: str = "sawn"  # or glulam
    kcr: float = 1.0
    ksys: float = 1.0  # on the truss's members
    kc90: float = 1.0  # on its bearings


@dataclass(frozen=True, kw_only=True)
class PurlinLoad:
    """One case on the most loaded purlin. `normal` is towards the roof and `lateral` down the slope."""

    normal_kN_m: float
    lateral_kN_m: float
    normal_kN: float  # at mid-span for bending, at the support for shear
    lateral_kN: float


@dataclass(frozen=True, kw_only=True)
class Purlin(Record):
    timber: Timber
    thickness_mm: float
    height_mm: float
    span_m: float
    slope_deg: float
    loaded_width_mm: float
    weight_N: float  # that one line of purlins puts on a truss
    count: int  # in one bay
    bays: int  # that one piece runs over
    carries_outriggers: bool
    loads: dict[str, PurlinLoad]


@dataclass(frozen=True, kw_only=True)
class PurlinPlace:
    on: str  # a node, or else the member that it stands on
    x_m: float
    y_m: float
    count: int  # two at a ridge, unless they are placed apart


@dataclass(frozen=True, kw_only=True)
class Roofing:
    name: str
    sheets_mm: tuple[float, ...]  # from the eaves up; none where the roofing is laid to fit
    lap_mm: float
    overhang_mm: float
    overhangs_mm: Pair  # left and right. They differ only on a mono-pitch roof
    panels_mm: tuple[float, ...]
    dead_Pa: float
    live_Pa: float
    purlins: tuple[PurlinPlace, ...]  # left to right, as the analysis places them
    battens: tuple[PurlinPlace, ...] = ()  # in place of the purlins, where they lie straight on the trusses
    batten_timber: Timber | None = None  # of those, and of their bracing
    _outline_m: tuple[Pair, ...] = field(default=(), repr=False)  # the top chord's axis, without the overhangs


def outline_of(roofing: Roofing) -> tuple[Pair, ...]:
    return roofing._outline_m


@dataclass(frozen=True, kw_only=True)
class Node:
    id: str
    x_m: float
    y_m: float
    support: str
    purlins: int  # a ridge counts its two, even where they stand a little down the slope
    span_m: float  # the length that its deflection limits refer to: twice the reach, on a cantilever
    on_cantilever: bool


@dataclass(frozen=True, kw_only=True)
class Member:
    id: str
    start: str
    end: str
    group: str
    role: str
    length_m: float
    buckling_length_m: float  # out of plane
    thickness_mm: float  # of one leaf
    height_mm: float
    is_main: bool
    force_max_kN: float  # over the ultimate combinations
    force_min_kN: float
    utilisation: float  # of the member's own checks; its joints are apart
    governing: str
    buckling_length_in_plane_m: float
    moment_max_kNm: float  # the greatest of either sign, along the member and over the ultimate combinations
    shear_max_kN: float
    leaves: int
    gap_mm: float  # between two leaves
    pack_spacing_mm: float  # the most between the packs that join two leaves; 0 if they need none
    end_offsets_mm: tuple[
        Pair, Pair
    ]  # x and y from each node to where it meets its chord; zero unless webs stand apart
    is_tail: bool = False  # of the top chord, under battens. It starts at its free tip


@dataclass(frozen=True, kw_only=True)
class Balance:
    """The account of one case: the reactions must return the load on the area and all other loads."""

    area_m2: float  # of roof or ceiling, as the pressure is measured: on the slope, or on plan
    on_area_kN: Pair  # pressure × area, without reference to the nodes
    other_kN: Pair  # point loads, and the structure's own weight
    reactions_kN: Pair


@dataclass(frozen=True, kw_only=True)
class SpanLoad:
    """A force between a member's nodes."""

    at_m: float  # from its start
    force_kN: Pair


@dataclass(frozen=True, kw_only=True)
class Response(Record):
    """The forces of one case, in one analysis. A moment that sags is positive."""

    forces_kN: dict[str, float]  # the mean along each member
    end_moments_kNm: dict[str, Pair]  # at each member's start and end
    reactions_kN: dict[str, Pair]
    joint_forces_kN: dict[str, Pair]  # along and across the grain, by joint id
    joint_moments_kNm: dict[str, Pair]  # about the centre of the fasteners, and about the node; anticlockwise


@dataclass(frozen=True, kw_only=True)
class Case(Response):
    """Its own forces are those of the plain analysis, in which ends are hinged and nothing slips."""

    action: str
    loads_kN: dict[str, Pair]  # every load, lumped to the nodes
    displacements_mm: dict[str, Pair]
    moments_kNm: dict[str, float]  # at mid-length
    shears_kN: dict[str, float]  # the greatest along the member
    line_loads_kN_m: dict[str, float]  # downward, for each metre of member
    span_loads: dict[str, tuple[SpanLoad, ...]]
    analyses: dict[str, Response]  # the others: `slip` and `stiff_joints`
    balance: Balance


@dataclass(frozen=True, kw_only=True)
class Combination(Record):
    limit_state: str
    kind: str
    factors: dict[str, float]
    steel_factors: dict[str, float]  # with no reduction on wind
    kmod: float
    joint_kmod: float
    limit_ratio: float | None
    limit_mm: float | None  # for the longest span
    _most_mm: float = field(default=math.inf, repr=False)  # whatever the span


@dataclass(frozen=True, kw_only=True)
class Brace:
    node: str  # or a member and a distance in metres from its start, as in B2-M@1.85
    stated: bool  # False where the truss needs it at a corner or splice, whatever the inputs say
    compression_kN: float
    force_kN: float
    bay_force_kN: float
    stiffness_kN_m: float
    held_by: str  # purlin, batten, runner, added (where it is not stated) or web_brace
    members: tuple[str, ...]  # those that it holds
    x_m: float
    y_m: float

    @property
    def is_by_roof(self) -> bool:
        return self.held_by in ("purlin", "batten")


@dataclass(frozen=True, kw_only=True)
class Quantities(Record):
    """The roofing, purlins and costs are for the whole roof, and the rest for one truss."""

    trusses: int  # with any that carry a tank
    timber_m3: float
    bolts: dict[str, int]
    plates_kg: float  # with stirrups and wrapped straps
    boards_m3: float  # cover boards, board gussets, tongues and packs
    plywood_m2: float
    nails_kg: float
    joints_kg: float  # all of those, as the self-weight counts them
    purlins_m3: float
    roofing_m2: float
    secondary_m3: float  # battens, common rafters, eaves, bracing and a tank's bearers
    costs: dict[str, float | None]


@dataclass(frozen=True, kw_only=True)
class Tank:
    litres: float
    weight_kN: float  # full, with its platform
    width_m: float
    x_m: float
    y_m: float  # from the front gable
    bearers_x_m: tuple[float, ...]
    trusses: tuple[int, ...]  # that carry it, counted from 0 at the front gable
    shares: tuple[float, ...]  # of its weight, on each of those
    truss: "Result | None" = field(default=None, repr=False)  # their design, if it is not that of all the others
    is_apart: bool = False  # true within that second design, which is then built and costed for these trusses alone


@dataclass(frozen=True, kw_only=True)
class Result(Outcome):
    status: str  # optimal, feasible or infeasible
    inputs: dict[str, Any] = field(repr=False)
    design: Design
    roofing: Roofing | None = field(repr=False)
    wind: Wind = field(repr=False)
    snow: Snow | None = field(repr=False)
    timber: Timber = field(repr=False)
    purlin: Purlin | None = field(repr=False)
    nodes: tuple[Node, ...] = field(repr=False)
    members: tuple[Member, ...] = field(repr=False)
    pieces: tuple[tuple[str, ...], ...] = field(repr=False)  # the members of each continuous length, end to end
    cases: dict[str, Case] = field(repr=False)
    combinations: dict[str, Combination] = field(repr=False)
    checks: tuple[Check, ...] = field(repr=False)
    joints: tuple[Joint, ...] = field(repr=False)
    plates: tuple[PlatePair, ...] = field(repr=False)
    parts: tuple[Part, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    punched_plates: PunchedPlates | None = field(repr=False)  # if `joints` is that
    hold_downs: tuple[HoldDown, ...] = field(repr=False)
    bracing: tuple[Brace, ...] = field(repr=False)
    secondary: Secondary = field(repr=False)
    tank: Tank | None = field(repr=False)
    species: tuple[str, ...] = field(repr=False)  # those of the table that are at least as good as its timber
    quantities: Quantities = field(repr=False)
    choices: dict[str, str] = field(repr=False)
    warnings: tuple[str, ...] = field(repr=False)  # those to act on, then the next two lists
    building_notes: tuple[str, ...] = field(repr=False)  # the warnings that tell the builder what to do
    standing_notes: tuple[str, ...] = field(repr=False)  # those that only say what was assumed
    advice: tuple[str, ...] = field(repr=False)  # what would help a design that fails
    not_checked: tuple[str, ...] = field(repr=False)
    _project: Project = field(repr=False, compare=False)
    _workings: tuple[Worked, ...] = field(repr=False, compare=False)
    search: Search | None = field(default=None, repr=False)
    alternatives: tuple[Alternative, ...] = field(default=(), repr=False)
    joint_systems: tuple[SystemOffer, ...] = field(default=(), repr=False)  # if `joints` is auto
    options: tuple[RoofOption, ...] = field(default=(), repr=False)  # if the objective is cost; this roof is the first
    cost_by_spacing: tuple[CostPoint, ...] = field(default=(), repr=False)  # if `spacing_m` is auto
    cost_by_slope: tuple[CostPoint, ...] = field(default=(), repr=False)  # if `slope_deg` is auto
    remedies: tuple[Remedy, ...] = field(default=(), repr=False)  # if `optimize` found nothing that passes

    @property
    def passes(self) -> bool:
        return self.status != "infeasible"


@dataclass(frozen=True, kw_only=True)
class Woodwork:
    """As much of a result as says how its truss is made. A search prices many of these."""

    timber: Timber
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    pieces: tuple[tuple[str, ...], ...]
    joints: tuple[Joint, ...]
    plates: tuple[PlatePair, ...]
    parts: tuple[Part, ...]
    steps: tuple[Step, ...]
    punched_plates: PunchedPlates | None
    hold_downs: tuple[HoldDown, ...]
    _project: Project


Made = Result | Woodwork


def project_of(result: Made) -> Project:
    """With the spacing that was chosen."""
    return result._project


def typed_project_of(result: Result) -> Project:
    """With the spacing open, if it was."""
    project = result._project
    return (
        replace(project, inputs=replace(project.inputs, spacing_m=None)) if "spacing_m" in result.choices else project
    )


def own_trusses(result: Result) -> int:
    """How many trusses are built to this design."""
    tank, every = result.tank, result.quantities.trusses
    if tank and tank.is_apart:
        return len(tank.trusses)
    return every - len(tank.trusses) if tank and tank.truss else every


def roof_timber_of(result: Result) -> Timber | None:
    """Of all that is not a truss. None if there is no roof."""
    return result.purlin.timber if result.purlin else result.roofing.batten_timber if result.roofing else None


def support_of(result: Result) -> str:
    """What the roofing lies on: `purlins` or `battens`. Some texts have a wording for the second."""
    return str(result.inputs["roof_support"])


def workings_of(result: Result) -> tuple[Worked, ...]:
    return result._workings


def sides_of(thickness: float, height: float, leaves: int) -> Sides:
    return (thickness, height) if leaves == 1 else (thickness, height, leaves)

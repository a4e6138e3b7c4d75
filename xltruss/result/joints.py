"""The joints of one truss, their parts, and its hold-downs."""

from dataclasses import dataclass

from xltruss.result.design import Pair
from xltruss.result.frozen import Record


@dataclass(frozen=True, kw_only=True)
class Joint:
    """One group of fasteners. Its rows are spread evenly between the edge distances.

    What belongs to steel side plates alone is zero in the other systems.
    """

    id: str
    node: str  # or the name of a splice between nodes; empty for a member's packs
    member: str
    members: tuple[str, ...]  # two, where the piece runs through the node
    bolts: int
    diameter_mm: float
    plate_mm: float = 0.0
    demand_kN: float
    capacity_kN: float
    combination: str
    utilisation: float  # the largest of the joint's checks
    rows: int
    bolts_per_row: int
    pitch_mm: float
    row_spacing_mm: float
    end_distance_mm: float
    edge_distance_mm: float  # from the loaded edge, if only one is
    setback_mm: float = 0.0  # from the node to where the end distance starts
    across_grain: bool
    plate_length_mm: float = 0.0
    plate_mass_kg: float = 0.0
    loaded_edges: int  # that the fasteners can press towards: 0, 1 or 2
    offset_mm: Pair  # x and y, from the piece's axis to the middle of the rows
    analysis: str  # of the combination
    centre_mm: float  # from the node to the middle of the group, along the grain
    plate_area_mm2: float = 0.0  # its share of one plate's outline
    free_length_mm: float = 0.0  # over which its plates could buckle
    kind: str = "plates"  # what it fastens: plates, gussets, covers, lap, tongue, stirrup or packs
    fastener: str = ""  # a nail's name, or a bolt's, such as M12
    nails: int = 0  # on both faces together
    drilled: bool = True  # False for nails that are driven with no hole
    length_mm: float = 0.0  # of a nail, or the grip of a bolt
    host: str = ""  # of a lap: the member that it crosses
    # In the truss's own x and y, unless the group is in plates. Nails from behind stand beside those in front.
    points_mm: tuple[Pair, ...] = ()
    points_behind_mm: tuple[Pair, ...] = ()


@dataclass(frozen=True, kw_only=True)
class PlatePair:
    """The two like plates at a node or splice."""

    node: str
    thickness_mm: float
    mass_kg: float  # of both
    outline_mm: tuple[Pair, ...]  # anticlockwise, in the truss's own x and y


@dataclass(frozen=True, kw_only=True)
class Part:
    """One thing to cut, in a truss whose joints are of timber. Its outline is in the truss's own x and y."""

    kind: str  # piece, gusset, cover, tongue, pack, stirrup or strap
    material: str  # timber, plywood or steel
    nodes: tuple[str, ...]  # a piece's two ends; for any other part, each node or splice that it serves
    members: tuple[str, ...]
    thickness_mm: float
    count: int  # 2 where one lies on each face
    outline_mm: tuple[Pair, ...]  # anticlockwise
    grain: Pair  # a unit vector
    amount: float  # of all `count`, as they are priced: m³ of timber, m² of plywood or kg of steel
    length_mm: float = 0.0  # of steel, before it is bent
    housings_mm: tuple[tuple[str, float], ...] = ()  # of a piece: each joint whose boards are let in, and how deep


@dataclass(frozen=True, kw_only=True)
class Step:
    """Where the end of a piece is notched into another."""

    id: str
    node: str
    member: str
    host: str
    angle_deg: float
    depths_mm: tuple[float, ...]  # of each tooth, from the front
    heel_lengths_mm: tuple[float, ...]  # of the host in front of each tooth, as counted in shear
    teeth_mm: tuple[tuple[Pair, ...], ...]  # the outline of each
    utilisation: float


@dataclass(frozen=True, kw_only=True)
class PlateForce:
    """The design forces that one piece hands to the punched plates of a node, together in one combination."""

    joint: str
    node: str
    members: tuple[str, ...]  # two where the piece runs through the node; it then hands over the difference
    combination: str
    analysis: str
    kmod: float
    axial_kN: float  # from the node into the first member, so that tension is positive
    shear_kN: float  # a quarter turn anticlockwise from that
    moment_kNm: float  # about the node, anticlockwise


@dataclass(frozen=True, kw_only=True)
class PunchedPlates:
    """They are not designed. This is what was allowed for them, and what their maker must design them for."""

    slip_mm: float  # at each member's end, under its greatest design force
    mass_kg: float  # in one truss
    usable_share: float  # of a plate's capacity
    handling_kN: float | None  # on every joint, in any direction in the plane; None if the standard has none
    handling_kmod: float | None
    forces: tuple[PlateForce, ...]


@dataclass(frozen=True, kw_only=True)
class Worked(Record):
    """One calculation for one subject, with the figures that it was given, so that the report can set it out."""

    calculation: str
    subject: str
    connection: str  # whose forces it takes
    members: tuple[str, ...]  # whose section and forces it takes
    support: str  # whose reactions it takes
    carries_reaction: Pair | None  # the connection's axis, if the reaction passes through its fasteners
    givens: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class HoldDown:
    """With no reduction on wind. The strap is zero when joints are not designed, and has no bolts if it wraps."""

    node: str
    uplift_kN: float
    horizontal_kN: float
    combination: str
    bolts: int
    diameter_mm: float
    strap_width_mm: float
    strap_thickness_mm: float
    resultant_kN: float  # the greatest of uplift and thrust together, in any one combination

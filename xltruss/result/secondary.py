"""All that a roof needs beside its trusses and purlins. The fields are keys of the JSON result."""

from dataclasses import dataclass, field

from xltruss.result.check import Check
from xltruss.result.design import Pair
from xltruss.result.frozen import Record

ROOF_PART = "roof/"  # and then a kind: the subject of a check of one of these


@dataclass(frozen=True, kw_only=True)
class Timbering:
    """Like pieces, in the purlins' timber."""

    # batten, common_rafter, outrigger, eaves_purlin, runner, diagonal, runner_diagonal, post_diagonal or bearer
    kind: str
    thickness_mm: float
    height_mm: float  # square to the roof
    length_m: float  # of one piece
    count: int  # in the whole roof
    spacing_mm: float = 0.0  # of battens and common rafters
    utilisation: float

    @property
    def volume_m3(self) -> float:
        return self.count * self.length_m * self.thickness_mm * self.height_mm / 1e6


@dataclass(frozen=True, kw_only=True)
class Strapping:
    """Like connections, each of flat steel straps that are nailed to the pieces that they join."""

    kind: str  # purlin_tie, rafter_tie, outrigger_tie, purlin_splice, runner_splice, or a diagonal's kind and _end
    force_kN: float  # on one connection
    count: int  # in the whole roof
    straps: int  # at each
    arms: int  # the pieces that one strap is nailed to
    nails: int  # in each arm
    rows: int  # side by side, across the strap
    nail: str
    width_mm: float
    thickness_mm: float
    length_mm: float  # of one strap, over all its arms
    steel_kg: float  # these two are for the whole roof
    nails_kg: float
    utilisation: float

    @property
    def is_strap(self) -> bool:
        """Where a brace is nailed straight to a truss, the strap has no size."""
        return self.width_mm > 0


@dataclass(frozen=True, kw_only=True)
class Runner:
    """A line of timber along the building. In a braced bay, two diagonals join it to the middle of a purlin."""

    place: str  # as in `bracing`
    x_m: float
    y_m: float
    purlin_x_m: float
    purlin_y_m: float


@dataclass(frozen=True, kw_only=True)
class Diagonal:
    """Under battens: one straight brace, across several trusses."""

    kind: str  # diagonal, runner_diagonal or post_diagonal
    foot_m: Pair  # x and y, in the plane of a truss
    head_m: Pair
    trusses: tuple[int, int]  # at its foot and at its head, counted from 0 at the front gable


@dataclass(frozen=True, kw_only=True)
class RoofBracing:
    """In a braced bay, two diagonals cross each gap between purlins, from the trusses to the upper one's middle."""

    bays: tuple[int, ...]  # the braced ones, counted from 0 at the front gable
    runners: tuple[Runner, ...]
    wind_kN: float  # along the ridge, on one braced bay; a design value
    shear_kN: float  # at each eaves of a braced bay, with the forces that hold the trusses
    chord_force_kN: float  # that this wind adds to the chords beside a braced bay
    stiffness_kN_m: float  # at one braced place
    bays_in_group: int = 1  # under battens, so many neighbouring bays are braced as one, and the forces are of them all
    diagonals: tuple[Diagonal, ...] = ()  # these two only under battens
    sway_mm: float = 0.0  # of the ridge, along the building, under the design load

    @property
    def between_trusses(self) -> list[tuple[int, int]]:
        """The first and the last truss of each braced bay, or group of them."""
        return [(bay, bay + self.bays_in_group) for bay in self.bays[:: self.bays_in_group]]


@dataclass(frozen=True, kw_only=True)
class WorkedSum(Record):
    """One calculation with the figures that it was given, in N and mm, so that the report can set it out."""

    calculation: str
    subject: str
    combination: str
    givens: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class Secondary:
    timbers: tuple[Timbering, ...] = ()
    fixings: tuple[Strapping, ...] = ()
    bracing: RoofBracing | None = None
    battens_Pa: float = 0.0  # the weight of the battens and common rafters
    batten_uplift_kN: float = 0.0  # on the fixing of a batten to a truss, where it lies straight on one
    on_truss_N: float = 0.0  # what all these add to one truss's `self_weight`, beyond the roofing's fittings
    # Each part is sized to suit, so these would only hide how hard the truss works. Any that fails is in `checks` too.
    checks: tuple[Check, ...] = field(default=(), repr=False)
    _sums: tuple[WorkedSum, ...] = field(default=(), repr=False, compare=False)


def sums_of(secondary: Secondary) -> tuple[WorkedSum, ...]:
    return secondary._sums

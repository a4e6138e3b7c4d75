"""What a joint system must supply. Arrays run [connection, design, option]."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Protocol

from xltruss.analysis.effects import Effects
from xltruss.analysis.springs import Springs
from xltruss.formula.check import CheckArray
from xltruss.language import Message
from xltruss.result.joints import HoldDown, Joint, Part, PlatePair, PunchedPlates, Step, Worked
from xltruss.result.records import Check
from xltruss.roof.connections import Connections
from xltruss.roof.pieces import Run
from xltruss.roof.truss import Truss
from xltruss.standards.joint_terms import JointTerms
from xltruss.standards.subjects import Members
from xltruss.units import Bools, Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class JointLayout:
    """What the joints of one truss need to know that no section changes."""

    truss: Truss
    pieces: list[Run]
    connections: Connections
    leaves: Ints  # [member]
    group_of: Ints  # members of one group have one section
    is_strut: Bools  # [member]: the roof's weight compresses it, or may do for all that statics can tell
    loaded_between: Bools  # [member]: it carries more than its own weight between its nodes
    bearing_levers: Floats  # [support]: how far to the right of its node it bears
    # Whether a load can ever cross the grain along the connection's normal, and against it.
    pushed_forward: Bools
    pushed_back: Bools


@dataclass(frozen=True, eq=False, kw_only=True)
class JointLoads:
    members: Members
    kmod: Floats  # of fasteners, as [combination, 1, 1, 1]
    on_timber: Effects
    on_steel: Effects  # with no reduction on wind
    terms: JointTerms
    neighbour_heights: Floats  # of the members that a piece is cut back to clear; a bound passes the least
    host_heights: Floats  # of the members that a piece laps or is notched into; a bound passes the greatest

    def with_reserve(self) -> "JointLoads":
        """Where only a share of a joint's capacity may be used, every force on it is divided by that share."""
        share, members, bending = self.terms.usable_share, self.members, self.members.bending
        if share == 1:
            return self
        members = replace(
            members,
            greatest_force=members.greatest_force / share,
            least_force=members.least_force / share,
            bending=bending and replace(bending, moments=bending.moments / share, shears=bending.shears / share),
        )
        on_timber, on_steel = (one.like(one.values / share) for one in (self.on_timber, self.on_steel))
        return replace(self, members=members, on_timber=on_timber, on_steel=on_steel)


@dataclass(frozen=True, kw_only=True)
class JointRecords:
    """The joints of one design, as its result holds them."""

    joints: tuple[Joint, ...] = ()
    plates: tuple[PlatePair, ...] = ()
    parts: tuple[Part, ...] = ()
    steps: tuple[Step, ...] = ()
    punched_plates: PunchedPlates | None = None


@dataclass(frozen=True, kw_only=True)
class Traits:
    """What a system asks of the truss around it."""

    name: str  # its value of the `joints` input
    choices: dict[str, str] = field(default_factory=dict)  # what tells it from its other variants, by input name
    paired: str = ""  # `webs` or `chords`, if a search gives those two leaves
    web_spread: float = 0.0  # mm between the webs of a node, along their chord
    splices_in_span: bool = False  # a piece is continuous through its splices. Otherwise it is cut at nodes
    on_steel_seat: bool = False  # its plates stand on the wall, so a tail passes over it with no notch
    starts_weightless: bool = False  # the bare timber must pass its necessary checks, so no weight need be bounded
    inputs: tuple[str, ...]  # those that it uses, of all that only joints use
    unchecked: str  # the key of a text

    @property
    def of_truss(self) -> object:
        """Equal for systems that join the same truss, whichever of its members have two leaves."""
        return self.web_spread, self.splices_in_span, self.starts_weightless, self.on_steel_seat


class JointDesign(Protocol):
    """The joints of a batch of designs, under given forces."""

    @property
    def choice(self) -> Floats:
        """The system's own numbers that say what was chosen, as [number, connection, design]."""

    def grown(self) -> "JointDesign":
        """Return joints that are no smaller anywhere, and larger where these forces ask for it."""

    @property
    def springs(self) -> Springs: ...

    @property
    def checks(self) -> list[CheckArray]: ...

    @property
    def checks_of_section(self) -> list[CheckArray]:
        """Those of `checks` that `grown` does not try to mend."""

    @property
    def necessary_checks(self) -> list[CheckArray]:
        """Checks that neither more force nor a larger joint can ease. The exact search rules designs out by them."""

    @property
    def slip_per_newton(self) -> Floats:
        """In service, with what it creeps beyond the timber."""

    @property
    def cost(self) -> Floats:
        """Of one truss, as [design]. NaN if a price is missing."""

    @property
    def least_cost(self) -> Floats:
        """The least that each connection can cost, under these forces or greater."""

    @property
    def mass(self) -> Floats:
        """In kg, likewise."""

    @property
    def least_mass(self) -> Floats: ...

    def lasting(self, by_cost: bool) -> Floats:
        """The cost or the mass, as [design], of those parts that `grown` never makes smaller."""

    def left_over(self, trusses: int) -> Floats | float:
        """For each truss, the least cost of what these trusses leave of the whole sheets that they need."""

    @property
    def heaviest_start(self) -> Floats:
        """A weight in N that each connection cannot exceed before it grows, with these forces and heights or less."""

    def slip_range(self, strained: "JointDesign") -> tuple[Floats, Floats]:
        """The least and the greatest `slip_per_newton`, under any forces from these up to the strained design's."""

    def warnings(self) -> Iterator[Message]: ...

    def records(self) -> JointRecords:
        """Of the first design."""

    def workings(self) -> tuple[Worked, ...]:
        """Likewise, if the report sets its calculations out by itself."""

    def anchored(self, support: int, hold_down: HoldDown) -> HoldDown:
        """Add the parts that tie a support down."""


class JointSystem(Protocol):
    traits: Traits

    def joins(self, chords: float, webs: float) -> bool:
        """Whether a search tries chords and webs of these thicknesses together."""

    @property
    def kit_count(self) -> int:
        """The number of ways to choose the hardware for a whole truss. The search tries each."""

    @property
    def likeliest_kit(self) -> int:
        """The one to try first, where any design that passes will do."""

    def unpriced(self) -> list[str]:
        """The tables that lack a price."""

    def require_suited(self, layout: JointLayout) -> None:
        """Refuse a truss that it cannot join. Only typed sections lead to one."""

    def design(self, layout: JointLayout, loads: JointLoads, kit: Ints, choice: Floats | None) -> JointDesign:
        """With no `choice`, take the least joints that carry the direct forces."""

    def heaviest(self, truss: Truss, thickness: Floats, heights: Floats, kits: Ints | None) -> Floats:
        """A weight in N that the joints on a member cannot exceed in a design that passes, as [member, design].

        With no `kits`, it holds for all of them.
        """

    def section_checks(self, thicknesses: list[float]) -> Iterator[Check]:
        """Rules that the search never breaks, but typed sections may."""

"""What a joint system must supply. Arrays run [connection, design, option]."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from xltruss.analysis.effects import Effects
from xltruss.formula.check import CheckArray
from xltruss.language import Message
from xltruss.result.records import Check, HoldDown, Joint
from xltruss.roof.connections import Connections
from xltruss.roof.truss import Truss
from xltruss.standards.subjects import Members
from xltruss.units import Bools, Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class JointLayout:
    """What the joints of one truss need to know that no section changes."""

    truss: Truss
    connections: Connections
    kmod: Floats  # [combination, 1, 1, 1]
    # Whether a load can ever cross the grain along the connection's normal, and against it.
    pushed_forward: Bools
    pushed_back: Bools


@dataclass(frozen=True, eq=False, kw_only=True)
class JointLoads:
    members: Members
    on_timber: Effects
    on_steel: Effects  # with no reduction on wind
    neighbour_heights: Floats  # of the members that a piece is cut back to clear; a bound passes the least


class JointDesign(Protocol):
    """The joints of a batch of designs. More force must never ease one of its checks: the exact search relies on it."""

    @property
    def checks(self) -> list[CheckArray]: ...

    @property
    def slip_per_newton(self) -> Floats: ...

    @property
    def cost(self) -> Floats:
        """Of one truss, as [design]. NaN if a price is missing."""

    @property
    def mass(self) -> Floats:
        """In kg, for each connection."""

    def least_cost(self, strained: "JointDesign", are_forces_bounded: bool) -> Floats:
        """The least that each connection can cost, under any forces from this design's up to the strained one's."""

    def slip_range(self, strained: "JointDesign") -> tuple[Floats, Floats]:
        """The least and the greatest `slip_per_newton`, over the same range of forces."""

    def records(self) -> tuple[Joint, ...]:
        """The joints of the first design."""

    def anchored(self, support: int, hold_down: HoldDown) -> HoldDown:
        """Add the parts that tie a support down."""


class JointSystem(Protocol):
    @property
    def kit_count(self) -> int:
        """The number of ways to choose the hardware for a whole truss. The search tries each."""

    def unpriced(self) -> list[str]:
        """The tables that lack a price."""

    def design(self, layout: JointLayout, loads: JointLoads, kit: Ints) -> JointDesign: ...

    def section_checks(self, thicknesses: list[float]) -> Iterator[Check]:
        """Rules that the search never breaks, but typed sections may."""

    def warnings(self) -> Iterator[Message]: ...

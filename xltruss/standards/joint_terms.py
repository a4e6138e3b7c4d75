"""What a standard asks of every joint, beyond its formulas."""

from dataclasses import dataclass

from xltruss.language import reworded


@dataclass(frozen=True, kw_only=True)
class Handling:
    """A force that every joint must carry, in any direction in the plane of the truss.

    A standard that has one declares the checks HANDLING, HANDLING_SPLITTING and HANDLING_HOST with its fasteners.
    """

    force: float  # N
    kmod: float


@dataclass(frozen=True, kw_only=True)
class JointTerms:
    usable_share: float = 1.0  # of a joint's capacity. The forces on joints are divided by it
    slip_creep: float = 1.0  # on slip in service, where it creeps more than the timber does
    handling: Handling | None = None
    # The keys of warnings for each kind of joint.
    on_bolts: tuple[str, ...] = ()
    on_timber_joints: tuple[str, ...] = ()
    on_any: tuple[str, ...] = ()
    family: str = ""  # if it words what a system leaves unchecked in its own way

    def unchecked(self, name: str) -> str:
        return reworded(f"unchecked.{name}", self.family).removeprefix("unchecked.")

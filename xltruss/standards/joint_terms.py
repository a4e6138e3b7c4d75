"""What a standard asks of every joint, beyond its formulas."""

from dataclasses import dataclass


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
    # The keys of texts: warnings for each kind of joint, and what is put before the name of a list of things unchecked.
    on_bolts: tuple[str, ...] = ()
    on_timber_joints: tuple[str, ...] = ()
    on_any: tuple[str, ...] = ()
    unchecked_prefix: str = ""

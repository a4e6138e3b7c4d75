"""What the roof frame may assume of the truss under it."""

from xltruss.standards.standard import Clauses


def thinnest_chord(rules: Clauses) -> float:
    """The roof frame is designed before the truss, so it sits on and is nailed to the least that is allowed."""
    return float(rules.members.least_size(is_main=True, leaves=1)[1])

"""Wind on a surface, and on the building as a whole."""

from xltruss.formula.functions import Value


def net_pressure(outside: Value, inside: Value, q: Value) -> Value:
    """The difference of the two coefficients times q, positive towards the surface."""
    return (outside - inside) * q


def force_along_ridge(q: Value, on_walls: float, gable: Value, roof: Value, trusses: Value, is_open: Value) -> Value:
    """`on_walls` is the coefficient of both gables together. An open roof takes half as much again."""
    on_gables = (on_walls + on_walls / 2 * is_open) * gable
    friction = 0.04 * (1 + is_open) * roof
    return q * (on_gables + friction + 0.25 * is_open * trusses * gable)

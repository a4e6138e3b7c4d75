"""Listing the choices of one option for each group that a bound cannot rule out, most promising first."""

from collections.abc import Callable, Iterator

import numpy as np

from xltruss.search.bounds import SLACK, greatest, least
from xltruss.units import Bools, Floats, Ints

# Lagrange multipliers, as shares of the objective: each gives a valid bound, and the last rules out what must fail.
_MULTIPLIERS = (0.03, 0.07, 0.15, 0.25, 0.4, 0.6, 0.85, 1.2, 1.8, 3.0, 6.0, 20.0, 1e4)
_CHUNK = 256


def _still_to_come(per_group: Floats) -> Floats:
    """Return, for each group, the sum over the groups after it."""
    return np.asarray(np.cumsum(per_group[..., ::-1], axis=-1)[..., ::-1] - per_group)


def candidates(
    costs: Floats,
    masses: Floats,
    allowed: Bools,
    window: tuple[float, float],
    limits: list[Floats],
    ceiling: Callable[[], float],
) -> Iterator[Ints]:
    """Yield batches of [group, design] options, depth first; a batch may be empty.

    Left out are designs whose mass is outside the window, whose cost reaches the ceiling as it then stands, or whose
    terms in one of the `limits` add up to more than 1. All tables are [group, option].
    """
    groups = len(costs)
    scale = float(least(costs, allowed).sum())
    priced = [costs] + [
        costs + scale * multiplier * (terms - (1 + SLACK) / groups) for terms in limits for multiplier in _MULTIPLIERS
    ]
    order = np.argsort(least(costs, allowed) - greatest(costs, allowed), kind="stable")
    tables, masses, allowed = np.array(priced)[:, order], masses[order], allowed[order]
    rest = _still_to_come(least(tables, allowed))
    lightest_rest, heaviest_rest = _still_to_come(least(masses, allowed)), _still_to_come(greatest(masses, allowed))
    unsort = np.argsort(order)

    stack = [(np.zeros((1, 0), dtype=np.int16), np.zeros((1, len(tables))), np.zeros(1))]
    while stack:
        chosen, sums, mass = stack.pop()
        level = chosen.shape[1]
        options = np.flatnonzero(allowed[level])
        sums = (sums[:, None] + tables[:, level, options].T).reshape(-1, len(tables))
        mass = (mass[:, None] + masses[level, options]).ravel()
        bound = (sums + rest[:, level]).max(axis=1)
        inside = (mass + lightest_rest[level] <= window[1] * (1 + SLACK)) & (
            mass + heaviest_rest[level] >= window[0] * (1 - SLACK)
        )
        kept = np.flatnonzero(inside & (bound < ceiling()))
        kept = kept[np.argsort(bound[kept], kind="stable")]
        chosen = np.column_stack([chosen[kept // len(options)], options[kept % len(options)].astype(np.int16)])
        if level + 1 == groups:
            yield chosen[:, unsort].T.astype(np.int64)
            continue
        for start in reversed(range(0, len(kept), _CHUNK)):
            part = kept[start : start + _CHUNK]
            stack.append((chosen[start : start + _CHUNK], sums[part], mass[part]))
        yield np.zeros((groups, 0), dtype=np.int64)

"""When a value counts as within its limit. A rule that is met exactly must not fail, or cost a bolt, by round-off."""

import numpy as np

from xltruss.units import Floats, Ints

ROUND_OFF = 1e-9  # relative
PASS_LIMIT = 1 + ROUND_OFF


def settled(utilisation: Floats) -> Floats:
    """Return the utilisations, with those that only round-off lifts above 1 set to 1."""
    return np.where((utilisation > 1) & (utilisation <= PASS_LIMIT), 1.0, utilisation)


def count_needed(amount: Floats) -> Floats:
    """Round up. What this leaves short is well within PASS_LIMIT."""
    return np.asarray(np.ceil(amount * (1 - ROUND_OFF / 10)))


def count_that_fits(amount: Floats) -> Floats:
    """Round down."""
    return np.asarray(np.floor(amount * (1 + ROUND_OFF / 10)))


def first_greatest(values: Floats) -> Ints:
    """Like argmax over the first axis, but round-off does not choose among equals, such as mirror images."""
    greatest = values.max(axis=0)
    return np.asarray((values >= greatest - 1e-12 * (np.abs(greatest) + 1e-3)).argmax(axis=0))

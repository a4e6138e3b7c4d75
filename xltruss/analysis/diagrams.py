"""The extremes of N, V and M along each member. Arrays run [combination, member, design, 1]."""

from dataclasses import dataclass

import numpy as np

from xltruss.analysis.effects import Effects, SpanEffects
from xltruss.analysis.spans import Spans
from xltruss.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Extremes:
    greatest_force: Floats
    least_force: Floats
    moment: Floats  # the greatest of either sign
    shear: Floats


def parabola_peak(first: Floats, last: Floats, bulge: Floats) -> Floats:
    """The greatest |M| of a stretch: at an end, or where the shear is zero if that lies within it."""
    rise = last - first
    # The vertex's distance from the middle, as a share of the stretch.
    vertex = np.minimum(np.maximum(rise / (8 * bulge + 1e-30), -0.5), 0.5)
    at_vertex = first + rise * (0.5 + vertex) + bulge * (1 - 4 * vertex * vertex)
    return np.asarray(np.maximum(np.maximum(np.abs(first), np.abs(last)), np.abs(at_vertex)))


def _by_member(pick: np.ufunc, values: Floats, spans: Spans) -> Floats:
    """Reduce the stretches, on the third axis from the end, to their members."""
    firsts, *others = spans.stretches_by_member
    found = values.take(firsts, axis=-3)
    for later in others:
        pick(found, values.take(later, axis=-3), out=found)
    return np.asarray(found)


def _range(ends: tuple[Floats, Floats], spans: Spans) -> tuple[Floats, Floats]:
    return _by_member(np.minimum, np.minimum(*ends), spans), _by_member(np.maximum, np.maximum(*ends), spans)


def simply_supported(spans: Spans, alone: SpanEffects) -> tuple[Floats, Floats]:
    """Return the greatest moment and shear of members that are hinged at both ends."""
    moments = _by_member(np.maximum, parabola_peak(*alone.moments, alone.bulge), spans)
    least_shear, greatest_shear = _range(alone.shears, spans)
    return moments, np.maximum(greatest_shear, -least_shear)


def extremes(spans: Spans, alone: SpanEffects, effects: Effects) -> Extremes:
    """`effects` may hold the combinations of several analyses, which share the span loads in `alone`."""
    members, starts, ends = spans.stretches
    shape = effects.axial.shape

    def by_analysis(values: Floats) -> Floats:
        return values.reshape(-1, len(alone.values), *shape[1:])

    axial, at_start = by_analysis(effects.axial), by_analysis(effects.start_moment)
    rise = by_analysis(effects.end_moment) - at_start
    own_start, own_rise = at_start.take(members, axis=2), rise.take(members, axis=2)
    first = own_start + own_rise * starts[:, None, None] + alone.moments[0]
    last = own_start + own_rise * ends[:, None, None] + alone.moments[1]
    from_end_moments = rise / spans.truss.lengths[:, None, None]
    least_shear, greatest_shear = _range(alone.shears, spans)
    least_axial, greatest_axial = _range(alone.axials, spans)
    return Extremes(
        greatest_force=(axial + greatest_axial).reshape(shape),
        least_force=(axial + least_axial).reshape(shape),
        moment=_by_member(np.maximum, parabola_peak(first, last, alone.bulge), spans).reshape(shape),
        shear=np.maximum(from_end_moments + greatest_shear, -from_end_moments - least_shear).reshape(shape),
    )


def least_force(spans: Spans, alone: SpanEffects, effects: Effects) -> Floats:
    """The least axial force anywhere in each member, under any combination, as [member, design, 1]."""
    least_axial = _by_member(np.minimum, np.minimum(*alone.axials), spans)
    return np.asarray((effects.axial.reshape(-1, *least_axial.shape) + least_axial).min(axis=(0, 1)))

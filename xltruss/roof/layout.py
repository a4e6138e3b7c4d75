"""Sheets place the purlins, and by default purlins place the nodes (doi 10.1038/s41598-025-12960-1)."""

import math
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, pairwise, product

from xltruss.project.inputs import Inputs
from xltruss.project.spacing import on_battens
from xltruss.project.tables import RoofCovering
from xltruss.units import METRE

RIDGE_PURLIN_DROP = 210.0  # the ridge purlin may sit this far below the apex, under the ridge piece's fixing
MOST_SHEETS = 30
MOST_ORDERINGS = 1100  # with more ways than this to lay a side, sheets are laid longest first or shortest first
_LONG_EAVES = 800.0
_ROUND_OFF = 1e-6


@dataclass(frozen=True)
class Layout:
    """One slope of the roof, from the eaves up."""

    sheets: tuple[float, ...]  # empty where the roofing is cut or laid to fit
    lap: float
    overhang: float
    panels: tuple[float, ...]  # between purlin nodes, along the slope
    is_cut: bool = False
    high_overhang: float | None = None  # of a mono-pitch roof; None where the slope ends at a ridge

    @property
    def key(self) -> str:
        return "+".join(f"{sheet:.0f}" for sheet in self.sheets) or "even"


def least_lap(inputs: Inputs, slope_deg: float) -> float:
    if inputs.lap_min_mm is not None:
        return inputs.lap_min_mm
    return 250.0 if slope_deg < 10 else 200.0 if slope_deg < 15 else 140.0


def sets_sheet_overhang(inputs: Inputs) -> bool:
    """No overhang, or a very long one, holds for sheets too, unless their own limits were typed."""
    limits = (inputs.overhang_min_mm, inputs.overhang_max_mm)
    is_extreme = inputs.overhang_mm == 0 or inputs.overhang_mm > _LONG_EAVES
    return is_extreme and limits == (Inputs.overhang_min_mm, Inputs.overhang_max_mm)


def layouts(inputs: Inputs, roofing: RoofCovering, slope_deg: float, may_cut: bool, slopes: int = 2) -> list[Layout]:
    """Return every layout that the inputs leave open, for a roof of one slope or two."""
    rafter = inputs.span_m * METRE / slopes / math.cos(math.radians(slope_deg))
    counts = [inputs.sheets_per_side] if inputs.sheets_per_side else list(range(1, MOST_SHEETS + 1))
    if roofing.sheet_lengths and sets_sheet_overhang(inputs):
        inputs = replace(inputs, overhang_min_mm=inputs.overhang_mm, overhang_max_mm=inputs.overhang_mm)
    usual = inputs.overhang_min_mm if roofing.sheet_lengths else inputs.overhang_mm
    high = None if slopes == 2 else usual if inputs.high_overhang_mm is None else inputs.high_overhang_mm
    if not roofing.sheet_lengths and on_battens(inputs):
        return [Layout((), 0.0, inputs.overhang_mm, (rafter,), high_overhang=high)]
    if not roofing.sheet_lengths:
        enough = [count for count in counts if rafter / count <= roofing.purlin_spacing_mm + _ROUND_OFF]
        counts = [count for count in enough if count <= 2 * enough[0]]
        return [Layout((), 0.0, inputs.overhang_mm, (rafter / count,) * count, high_overhang=high) for count in counts]
    side = _Side(inputs, roofing, rafter, least_lap(inputs, slope_deg), high)
    found = []
    for count in counts:
        valid = side.whole_sheets(count)
        found += valid if inputs.sheet_layout == "auto" else valid[:1]
    if may_cut and not found:
        return next(([cut] for count in counts if (cut := side.cut_sheets(count))), [])
    return found


def _preference(layout: Layout) -> tuple[float, float, list[float]]:
    """The least total length, then the most even panels, then the longer sheets lower down."""
    unevenness = round(sum(panel**2 for panel in layout.panels), 3)
    return sum(layout.sheets), unevenness, [-sheet for sheet in layout.sheets]


@dataclass(frozen=True)
class _Side:
    inputs: Inputs
    roofing: RoofCovering
    rafter: float
    least_lap: float
    high_overhang: float | None

    @property
    def _short_of_top(self) -> float:
        """From the top sheet's upper edge to the end of the rafter."""
        return self.inputs.ridge_gap_mm if self.high_overhang is None else -self.high_overhang

    def whole_sheets(self, count: int) -> list[Layout]:
        lengths = self.roofing.sheet_lengths
        shortest = self._total(count, self.least_lap, self.inputs.overhang_min_mm) - _ROUND_OFF
        longest = self._total(count, self.inputs.lap_max_mm, self.inputs.overhang_max_mm) + _ROUND_OFF
        if count * lengths[0] < shortest or count * lengths[-1] > longest:
            return []
        if len(lengths) ** count <= MOST_ORDERINGS:
            orders = set(product(lengths, repeat=count))
        else:
            mixes = list(combinations_with_replacement(lengths, count))
            orders = {*mixes, *(mix[::-1] for mix in mixes)}
        laid = (self._lay(sheets) for sheets in orders if shortest <= sum(sheets) <= longest)
        return sorted((layout for layout in laid if layout), key=_preference)

    def cut_sheets(self, count: int) -> Layout | None:
        length = math.ceil(self._total(count, self.least_lap, self.inputs.overhang_min_mm) / count)
        return self._lay((float(length),) * count, is_cut=True) if length <= self.roofing.sheet_lengths[0] else None

    def _total(self, count: int, lap: float, overhang: float) -> float:
        return self.rafter + overhang + (count - 1) * lap - self._short_of_top

    def _lay(self, sheets: tuple[float, ...], is_cut: bool = False) -> Layout | None:
        laps = len(sheets) - 1
        spare = sum(sheets) + self._short_of_top - self.rafter
        lap = max(self.least_lap, (spare - self.inputs.overhang_max_mm) / laps) if laps else 0.0
        overhang = max(0.0, spare - laps * lap)
        purlins, lower_edge = [0.0], -overhang
        for sheet in sheets[:-1]:
            lower_edge += sheet - lap
            purlins.append(lower_edge + lap / 2)
        panels = tuple(upper - lower for lower, upper in pairwise([*purlins, self.rafter]))
        widest = max((*panels[:-1], panels[-1] - RIDGE_PURLIN_DROP * (self.high_overhang is None)))
        if (
            lap > self.inputs.lap_max_mm + _ROUND_OFF
            or widest > self.roofing.purlin_spacing_mm + _ROUND_OFF
            or min(panels) <= RIDGE_PURLIN_DROP
        ):
            return None
        return Layout(sheets, lap, overhang, panels, is_cut, self.high_overhang)

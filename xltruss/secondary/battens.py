"""Under tiles: the battens (ripas), and the common rafters (caibros) that carry them and form the eaves."""

import math
from itertools import product

import numpy as np

from xltruss.formula.functions import Value
from xltruss.project.project import roofing
from xltruss.roof.patches import edges_of, ridge_of
from xltruss.secondary import calculations
from xltruss.secondary.eaves import cantilever_sums, pull_on_purlins
from xltruss.secondary.setting import Setting, Strip
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Chosen, Parts, Sum
from xltruss.units import PASCAL, Floats

_SPACINGS = (600.0, 550.0, 500.0, 450.0, 400.0, 350.0, 300.0)  # mm, of common rafters


def batten_sums(setting: Setting, span: Value, gauge: float, b: Floats, h: Floats) -> list[Sum]:
    beam, weight = {"L": span, "b": b, "h": h}, setting.weight(b * h)
    ultimate, service = (
        strip.with_edge_along(strip.loads(gauge, weight, True, setting.inputs.person_on_battens))
        for strip in (setting.ultimate, setting.service)
    )
    limits = {"δlim": setting.service.limits(span)}
    return [
        setting.run(calculations.batten_strength, beam | ultimate, setting.ultimate),
        setting.run(calculations.batten_sag, beam | service | limits, setting.service),
    ]


class TileFrame:
    """The spacing and the two sizes that take least timber. Options run over each size at each spacing."""

    def __init__(self, setting: Setting, gauge: float) -> None:
        self._setting, self._gauge = setting, gauge
        self._allowance = roofing(setting.project).fittings_Pa * PASCAL
        typed = setting.inputs.rafter_spacing_mm
        self._spacings = np.array([typed] if typed else _SPACINGS)
        battens, self._batten_sizes = self._best_at_each_spacing("batten", None)
        batten_weights = setting.weight(self._batten_sizes.prod(axis=1)) / gauge
        rafters, self._rafter_sizes = self._best_at_each_spacing("common_rafter", batten_weights)
        depths = self._batten_sizes.prod(axis=1) / gauge + self._rafter_sizes.prod(axis=1) / self._spacings
        worst = [
            max(1.0, batten.utilisation, rafter.utilisation) for batten, rafter in zip(battens, rafters, strict=True)
        ]
        self._best = best = int(np.lexsort((depths.round(9), worst))[0])
        self._batten, self._rafter, self.spacing = battens[best], rafters[best], float(self._spacings[best])
        self.pressure = float(setting.weight(depths[best]))  # their weight, on each mm² of slope
        self.excess = max(0.0, self.pressure - self._allowance)  # over what the roofing's fittings allow for

    def _best_at_each_spacing(self, use: str, batten_weights: Floats | None) -> tuple[list[Chosen], Floats]:
        sizes = [(one.thickness_mm, one.height_mm) for one in self._setting.project.battens if one.use == use]
        spacing, b, h = np.array([(own, *size) for own, size in product(self._spacings, sizes)]).T
        if batten_weights is None:
            sums = batten_sums(self._setting, spacing, self._gauge, b, h)
        else:
            sums = self._rafter_sums(spacing, b, h, np.repeat(batten_weights, len(sizes)))
        utilisation = np.max([one.utilisation for one in sums], axis=0)
        ranked = np.lexsort((utilisation, b * h, np.maximum(utilisation, 1), -spacing))
        best = ranked[:: len(sizes)].tolist()
        chosen = [Chosen(kind=use, sums=sums, option=one, utilisation=float(utilisation[one])) for one in best]
        return chosen, np.column_stack([b, h])[best]

    def _rafter_sums(self, spacing: Floats, b: Floats, h: Floats, batten_weights: Floats) -> list[Sum]:
        setting, roof = self._setting, self._setting.roof
        weight = setting.weight(b * h) + spacing * np.maximum(batten_weights - self._allowance, 0)
        span, is_exposed = float(roof.panel_lengths.max()), bool(roof.beyond_walls.any())
        beam = {"L": span, "b": b, "h": h}

        def in_span(strip: Strip) -> dict[str, Value]:
            return beam | strip.loads(spacing, weight, is_exposed)

        def at_eaves(strip: Strip) -> dict[str, Value]:
            return strip.with_edge_at_tip(strip.loads(spacing, weight, True), spacing)

        limits = {"δlim": setting.service.limits(span)}
        sums = [
            setting.run(calculations.rafter_strength, in_span(setting.ultimate), setting.ultimate),
            setting.run(calculations.rafter_sag, in_span(setting.service) | limits, setting.service),
        ]
        if reach := float(roof.overhangs.max()):
            sums += cantilever_sums(setting, reach, b, h, at_eaves)
        return sums

    def _slopes(self) -> list[float]:
        roof = self._setting.roof
        (first, last), ridge = edges_of(roof), ridge_of(roof)
        return [ridge - first, last - ridge] if roof.has_two_sides else [last - first]

    @property
    def _lines(self) -> int:
        """Of common rafters, along the building."""
        return math.ceil(self._setting.length / self.spacing - 1e-9) + 1

    def parts(self) -> Parts:
        setting, slopes = self._setting, [round(length, 6) for length in self._slopes()]
        rows = sum(math.ceil(length / self._gauge - 1e-9) + 1 for length in slopes)
        battens = setting.pieces(self._batten, self._batten_sizes[self._best], setting.length, rows, self._gauge)
        rafters = (
            setting.pieces(
                self._rafter, self._rafter_sizes[self._best], own, slopes.count(own) * self._lines, self.spacing
            )
            for own in dict.fromkeys(slopes)
        )
        return Parts(timbers=(battens, *rafters), chosen=(self._batten, self._rafter))

    def ties(self, straps: Straps) -> Parts:
        """One holds each common rafter down on each purlin. Its own weight is not counted on."""
        setting, roof = self._setting, self._setting.roof
        inside = setting.on_steel.loads(self.spacing, 0.0, bool(roof.beyond_walls.any()))
        outside = setting.on_steel.with_edge_at_tip(setting.on_steel.loads(self.spacing, 0.0, True), self.spacing)
        first, second = pull_on_purlins(setting, float(roof.overhangs.max()), outside)
        lifted = np.maximum(-inside["qn"], 0) * float(roof.panel_lengths.max())
        pull = np.maximum(np.maximum(-first, 0) + lifted / 2, np.maximum(-second, 0) + 1.25 * lifted)
        count = self._lines * int(roof.purlin_counts.sum())
        return straps.tie("rafter_tie", pull, count, self._rafter_sizes[self._best], least_straps=1)

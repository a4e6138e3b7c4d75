"""Loading the purlin and choosing its section, before the truss is sized."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xltruss.design.loaded_truss import LoadedTruss
from xltruss.formula import mechanics
from xltruss.formula.check import CheckArray, by_combination
from xltruss.formula.functions import Value
from xltruss.limits import settled
from xltruss.project.project import roofing
from xltruss.result.records import Check, Purlin, PurlinLoad, Timber
from xltruss.roof.actions import PurlinPressure
from xltruss.roof.bays import purlin_bays, spacing_of, truss_share
from xltruss.roof.layout import RIDGE_PURLIN_DROP
from xltruss.roof.surface import Roof
from xltruss.standards.combinations import LoadCombination
from xltruss.standards.subjects import Purlins
from xltruss.units import KILONEWTON, METRE, Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class PurlinDesign:
    purlin: Purlin
    at_eaves: Purlin  # with its own loads alone. It may have less roofing than the others to hold it down
    utilisation: float
    trials: list[CheckArray]  # of every section that was tried
    advisories: list[CheckArray]
    chosen: int

    def checks(self, advisory: bool = False) -> list[Check]:
        return [one for tried in (self.advisories if advisory else self.trials) for one in tried.records(self.chosen)]


@dataclass(frozen=True, kw_only=True)
class _Widths:
    """Of roof, along the slope."""

    inner: float  # on the most loaded inner purlin
    inside_eaves: float  # on an eaves purlin, from its panel
    outside_eaves: float  # and from the overhang, with its leverage
    edge_leverage: float  # on an eaves purlin, of a load at the tip of the overhang

    @property
    def greatest(self) -> float:
        return max(self.inner, self.inside_eaves + self.outside_eaves)


def _widths(loaded: LoadedTruss, roof: Roof) -> _Widths:
    spans = roof.panel_lengths.copy()
    if loaded.shape.layout and loaded.shape.layout.sheets and roof.has_two_sides:
        # The ridge purlin moves down the slope only as far as the top sheet needs.
        top = [roof.ridge - 1, roof.ridge]
        reach = roofing(loaded.project).purlin_spacing_mm
        spans[top] = np.maximum(np.minimum(spans[top], reach), spans[top] - RIDGE_PURLIN_DROP)
    inner = (spans[:-1] + spans[1:]) / 2 / roof.purlin_counts[1:-1]
    eaves, overhang = spans[[0, -1]], roof.overhangs.max()
    return _Widths(
        inner=float(inner.max(initial=0)),
        inside_eaves=float(eaves.max() / 2),
        outside_eaves=float(overhang * (1 + overhang / (2 * eaves.min()))),
        edge_leverage=float(1 + overhang / eaves.min()),
    )


def _load(pressure: PurlinPressure, widths: _Widths, slope: float, has_cantilever: bool) -> PurlinLoad:
    cos, sin = math.cos(slope), math.sin(slope)
    weight = pressure.on_slope + pressure.on_plan * cos
    downward = weight * widths.greatest
    if pressure.at_edge:
        on_eaves = weight * (widths.inside_eaves + widths.outside_eaves)
        downward = max(downward, on_eaves + pressure.at_edge * widths.edge_leverage)
    # Where the truss itself reaches beyond a wall, inner purlins lie under the eaves' pressure too.
    inside = pressure.square_at_eaves if has_cantilever else pressure.square
    on_eaves_purlin = inside * widths.inside_eaves + pressure.square_at_eaves * widths.outside_eaves
    square = max(inside * widths.inner, on_eaves_purlin, key=abs)
    return PurlinLoad(
        normal_kN_m=downward * cos + square,
        lateral_kN_m=downward * sin,
        normal_kN=pressure.point * cos / KILONEWTON,
        lateral_kN=pressure.point * sin / KILONEWTON,
    )


def purlin_moment(bays: int, line: Value, point: Value, span: Value) -> Value:
    return (mechanics.simple_moment if bays == 1 else mechanics.two_span_moment)(line, point, span)


def purlin_shear(bays: int, carries_outriggers: bool, line: Value, point: Value, span: Value) -> Value:
    """An outrigger brings a whole bay's load to one end of the purlin, so the load is taken twice."""
    return (mechanics.simple_shear if bays == 1 else mechanics.two_span_shear)(
        2 * line if carries_outriggers else line, point, span
    )


def purlin_sag(bays: int, line: Value, permanent: Value, span: Value, modulus: Value, inertia: Value) -> Value:
    """Over two bays, what is not permanent may lie on one alone. Under uplift, that is on the safe side too."""
    if bays == 1:
        return mechanics.simple_sag(line, span, modulus, inertia)
    return mechanics.two_span_sag(permanent, line - permanent, span, modulus, inertia)


def purlin_uplift(purlin: Purlin, combinations: Sequence[LoadCombination]) -> Floats:
    """On the truss that takes most, with no reduction on wind, as [combination, 1]."""
    span = purlin.span_m * METRE
    by_case = {case: load.normal_kN_m * span for case, load in purlin.loads.items()}
    by_case["self_weight"] = purlin.weight_N / truss_share(purlin.bays) * math.cos(math.radians(purlin.slope_deg))
    pressing = [sum(one.steel_factors.get(case, 0.0) * load for case, load in by_case.items()) for one in combinations]
    return np.asarray(-truss_share(purlin.bays) * np.array(pressing)[:, None])


@dataclass(frozen=True, eq=False, kw_only=True)
class _Beam:
    """Trial sections, as [1, design, 1], at one slope."""

    timber: Timber
    thickness: Floats
    height: Floats
    span: float
    slope_deg: float
    loads: dict[str, PurlinLoad]  # all but its own weight
    permanent: frozenset[str]  # of those cases
    bays: int
    carries_outriggers: bool

    def _combined(
        self, combinations: Sequence[LoadCombination], only_permanent: bool = False
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the normal and lateral line loads in N/mm, then the point loads in N."""
        factors = np.array([[one.factors.get(case, 0.0) for case in self.loads] for one in combinations])
        factors *= [case in self.permanent or not only_permanent for case in self.loads]
        by_case = [
            (one.normal_kN_m, one.lateral_kN_m, one.normal_kN * KILONEWTON, one.lateral_kN * KILONEWTON)
            for one in self.loads.values()
        ]
        normal, lateral, normal_point, lateral_point = (factors @ np.array(by_case)).T[:, :, None, None, None]
        weight_factor = by_combination([one.factors.get("self_weight", 0.0) for one in combinations])
        weight = weight_factor * mechanics.line_weight(self.timber.density_kg_m3, self.thickness * self.height)
        slope = math.radians(self.slope_deg)
        return normal + weight * math.cos(slope), lateral + weight * math.sin(slope), normal_point, lateral_point

    def analysed(self, ultimate: Sequence[LoadCombination], service: Sequence[LoadCombination]) -> Purlins:
        b, h, span = self.thickness, self.height, self.span
        normal, lateral, normal_point, lateral_point = self._combined(ultimate)
        strong_moment = np.abs(purlin_moment(self.bays, normal, normal_point, span))
        weak_moment = np.abs(purlin_moment(self.bays, lateral, lateral_point, span))
        normal_shear = purlin_shear(self.bays, self.carries_outriggers, normal, normal_point, span)
        lateral_shear = purlin_shear(self.bays, self.carries_outriggers, lateral, lateral_point, span)
        whole = self._combined(service)
        permanent = self._combined(service, only_permanent=True) if self.bays > 1 else whole
        normal_sag, lateral_sag = (
            purlin_sag(self.bays, whole[way], permanent[way], span, self.timber.e0_mean_MPa, inertia)
            for way, inertia in enumerate((mechanics.second_moment(b, h), mechanics.second_moment(h, b)))
        )
        return Purlins(
            timber=self.timber,
            thickness=b,
            height=h,
            span=span,
            combinations=tuple(one.name for one in ultimate),
            kmod=by_combination([one.kmod for one in ultimate]),
            strong_stress=strong_moment / mechanics.section_modulus(b, h),
            weak_stress=weak_moment / mechanics.section_modulus(h, b),
            shear=mechanics.resultant(normal_shear, lateral_shear),
            service_combinations=tuple(one.name for one in service),
            deflection=mechanics.resultant(normal_sag, lateral_sag),
            deflection_limits=by_combination([float(one.limit(span)) for one in service]),
        )


def design_purlin(
    loaded: LoadedTruss, roof: Roof, wood: Timber, pressures: dict[str, PurlinPressure], carries_outriggers: bool
) -> PurlinDesign:
    """Return the lightest section that passes at every slope of the roof, or else the one that fails least."""
    inputs, standard, widths = loaded.inputs, loaded.standard, _widths(loaded, roof)
    sizes = [(size.thickness_mm, size.height_mm) for size in loaded.project.catalogue]
    if inputs.purlin_thickness_mm and inputs.purlin_height_mm:
        sizes = [(inputs.purlin_thickness_mm, inputs.purlin_height_mm)]
    thickness, height = np.array(sizes).T[:, None, :, None]
    span, bays = spacing_of(inputs) * METRE, purlin_bays(inputs)
    permanent = frozenset(action.name for action in loaded.actions if action.kind in ("dead", "finishes"))
    has_cantilever = bool(roof.beyond_walls.any())

    beams, analysed, trials = [], [], []
    for slope_deg in dict.fromkeys(np.round(roof.slopes_deg, 9).tolist()):
        loads = {name: _load(one, widths, math.radians(slope_deg), has_cantilever) for name, one in pressures.items()}
        beam = _Beam(
            timber=wood,
            thickness=thickness,
            height=height,
            span=span,
            slope_deg=slope_deg,
            loads=loads,
            permanent=permanent,
            bays=bays,
            carries_outriggers=carries_outriggers,
        )
        beams.append(beam)
        analysed.append(beam.analysed(loaded.table.ultimate, loaded.table.service))
        trials.append([one for check in standard.purlin_checks for one in check(analysed[-1])])
    by_slope = np.array([np.max([one.ratio[0, :, 0] for one in checks], axis=0) for checks in trials])
    utilisation, area = settled(by_slope.max(axis=0)), (thickness * height).ravel()
    chosen = int(np.lexsort((utilisation, area, np.maximum(utilisation, 1)))[0])
    worst = int(by_slope[:, chosen].argmax())

    purlin = Purlin(
        timber=wood,
        thickness_mm=sizes[chosen][0],
        height_mm=sizes[chosen][1],
        span_m=span / METRE,
        bays=bays,
        carries_outriggers=carries_outriggers,
        slope_deg=beams[worst].slope_deg,
        loaded_width_mm=widths.greatest,
        weight_N=float(mechanics.line_weight(wood.density_kg_m3, area[chosen])) * roof.spacing,
        count=int(roof.purlin_counts.sum()),
        loads=beams[worst].loads,
    )
    eaves, slope = replace(widths, inner=0.0), math.radians(purlin.slope_deg)
    on_eaves = {name: _load(one, eaves, slope, has_cantilever) for name, one in pressures.items()}
    return PurlinDesign(
        purlin=purlin,
        at_eaves=replace(purlin, loaded_width_mm=eaves.greatest, loads=on_eaves),
        utilisation=float(utilisation[chosen]),
        trials=trials[worst],
        advisories=[one for check in standard.purlin_advisories for one in check(analysed[worst])],
        chosen=chosen,
    )

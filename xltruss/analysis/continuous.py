"""A truss as it is built: each piece a beam through its nodes, with every load where it acts.

How stiff a joint is can only be bracketed, so the truss is analysed up to three times and must pass them all.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.analysis.effects import Effects, SpanEffects
from xltruss.analysis.forms import scaled, stacked
from xltruss.analysis.frame import Frame
from xltruss.analysis.solvers import Equilibrium, least_energy, solve_directly
from xltruss.analysis.spans import Superposition
from xltruss.analysis.springs import Springs, moment_at_centre
from xltruss.formula.mechanics import second_moment
from xltruss.units import Floats

RIGID = ""  # the pieces are hinged at their ends, and nothing slips
SLIP = "slip"  # the same, with every connection slipping
STIFF_JOINTS = "stiff_joints"  # the connections slip, and also resist turning
_ON_JOINTS = ("along", "across", "couple", "shear")


@dataclass(frozen=True, eq=False, kw_only=True)
class Reduced:
    """The effects of a small frame and then its members' strains, in the terms of the force method."""

    of_loads: Floats
    fixed: Superposition
    of_redundants: Floats


class ContinuousResponse:
    """A frame under its load cases. The first case is self-weight, to which each design adds its own."""

    def __init__(self, frame: Frame, loads: Floats, modulus: float) -> None:
        self.frame, self.loads, self.modulus = frame, loads, modulus  # loads run [load, case]
        self._reduced: dict[Equilibrium, Reduced] = {}

    @cached_property
    def alone(self) -> Superposition:
        return Superposition(self.frame.spans.on_stretches.values, self.loads, self.frame.spans.weight_count)

    def reduced(self, equilibrium: Equilibrium) -> Reduced:
        if equilibrium not in self._reduced:
            of_loads, of_redundants = self.frame.reduced(equilibrium)
            fixed = Superposition(of_loads, self.loads, self.frame.spans.weight_count)
            self._reduced[equilibrium] = Reduced(of_loads=of_loads, fixed=fixed, of_redundants=of_redundants)
        return self._reduced[equilibrium]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Analysis:
    """What one analysis takes the joints to be. Arrays run [connection, design]."""

    equilibrium: Equilibrium
    slip: Floats | None = None
    turning: Springs | None = None


class ContinuousSolution:
    """A batch of designs. `direct` solves each on its own, without the redundants that the search relies on."""

    def __init__(
        self, response: ContinuousResponse, thickness: Floats, height: Floats, weights: Floats, direct: bool
    ) -> None:
        self._response, self._frame, self._weights = response, response.frame, weights
        self._is_direct = direct or not self._frame.is_dense
        self._effect_count = self._frame.effects.values.shape[0]
        self.inertia = second_moment(thickness, height)
        self._flexibility = self._frame.member_flexibilities(response.modulus, thickness * height, self.inertia)

    @cached_property
    def alone(self) -> SpanEffects:
        return self._frame.spans.on_stretches.like(self._response.alone.of(self._weights))

    @cached_property
    def load_vectors(self) -> Floats:
        """[load, case, design]"""
        loads = np.repeat(self._response.loads[:, :, None], self._weights.shape[1], axis=2)
        loads[: len(self._weights), 0] += self._weights
        return loads

    def effects(self, springs: Springs | None, may_slip: bool) -> tuple[tuple[str, ...], Effects]:
        """Return the names of the analyses, and the cases of one after those of another."""
        analyses = {RIGID: _Analysis(equilibrium=self._frame.hinged)}
        if springs:
            slip = springs.slip if may_slip else None
            if may_slip:
                analyses[SLIP] = _Analysis(equilibrium=self._frame.hinged, slip=slip)
            analyses[STIFF_JOINTS] = _Analysis(equilibrium=self._frame.joined, slip=slip, turning=springs)
        values = np.concatenate([self._solve(one, with_movements=False)[0] for one in analyses.values()])
        return tuple(analyses), self._frame.effects.like(values)

    def service(self, slip: Floats | None) -> tuple[Effects, Floats]:
        """Return the effects with hinged ends and this slip, and the [case, freedom, design] displacements."""
        spans, is_free = self._frame.spans, ~self._frame.truss.fixed
        values, movements = self._solve(_Analysis(equilibrium=self._frame.hinged, slip=slip), with_movements=True)
        at_nodes = movements[:, spans.weight_count : spans.weight_count + len(is_free)]
        x_and_y = at_nodes.reshape(len(values), 2, -1, values.shape[-1]).swapaxes(1, 2)
        return self._frame.effects.like(values), x_and_y.reshape(at_nodes.shape) * is_free[:, None]

    def _solve(self, analysis: _Analysis, with_movements: bool) -> tuple[Floats, Floats]:
        """Return the effects, and how far each load moves, both as [case, row, design]."""
        flexibility = [self._flexibility]
        flexibility += [] if analysis.slip is None else [analysis.slip, analysis.slip]
        flexibility += [analysis.turning.twist] if analysis.turning else []
        solve = self._solve_each if self._is_direct else self._solve_batch
        return solve(analysis, np.concatenate(flexibility), with_movements)

    def _solve_batch(self, analysis: _Analysis, flexibility: Floats, with_movements: bool) -> tuple[Floats, Floats]:
        reduced, places = self._response.reduced(analysis.equilibrium), self._frame.effects.places
        designs = flexibility.shape[1]

        def strains(rows: Floats) -> Floats:
            """From [(design), row, column], pick the rows that store energy."""
            parts = [rows[..., self._effect_count :, :]]
            if analysis.slip is not None:
                parts += [rows[..., places["along"], :], rows[..., places["across"], :]]
            if turning := analysis.turning:
                couple, shear, along = (rows[..., places[name], :] for name in ("couple", "shear", "along"))
                parts = [np.broadcast_to(part, (designs, *part.shape[-2:])) for part in parts]
                parts.append(
                    moment_at_centre(couple, shear, along, turning.lever.T[..., None], turning.offset.T[..., None])
                )
            return np.concatenate(parts, axis=-2)

        fixed = reduced.fixed.of(self._weights).transpose(2, 1, 0)
        redundants = least_energy(strains(reduced.of_redundants), strains(fixed), flexibility)
        values = fixed + reduced.of_redundants @ redundants
        movements = np.zeros((0, 0, 0))
        if with_movements:
            # Virtual work: each deformation, times the same strain in any state that balances a unit load.
            movements = strains(reduced.of_loads).swapaxes(-1, -2) @ (strains(values) * flexibility.T[..., None])
        return np.ascontiguousarray(values[:, : self._effect_count].transpose(2, 1, 0)), movements.transpose(2, 1, 0)

    def _solve_each(self, analysis: _Analysis, flexibility: Floats, with_movements: bool) -> tuple[Floats, Floats]:
        effects = self._frame.effects
        along, across, couple, shear = (effects.values[effects.places[name]] for name in _ON_JOINTS)
        values, movements = [], []
        for design in range(flexibility.shape[1]):
            strains = [self._frame.member_strains, *(() if analysis.slip is None else (along, across))]
            if turning := analysis.turning:
                levered = scaled(turning.lever[:, design], shear), scaled(turning.offset[:, design], along)
                strains.append(moment_at_centre(couple, *levered, lever=1, offset=1))
            loads = self.load_vectors[..., design]
            solved = solve_directly(analysis.equilibrium, stacked(strains), flexibility[:, design], loads)
            values.append((effects.values @ solved.state).T)
            movements.append(solved.movements.T)
        return np.stack(values, axis=-1), np.stack(movements, axis=-1)

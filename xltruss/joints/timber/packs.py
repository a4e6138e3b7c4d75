"""The packs between two leaves. They are nailed, and spread evenly between the joints at each stretch's ends."""

from functools import cached_property

import numpy as np

from xltruss.formula.mechanics import slenderness
from xltruss.joints.timber.basis import Basis, Outlay
from xltruss.joints.timber.bench import Bench
from xltruss.joints.timber.calculations import fasteners, sections
from xltruss.joints.timber.fields import MOST_ROWS
from xltruss.joints.timber.layers import STAGGER
from xltruss.joints.timber.plan import Plan
from xltruss.joints.timber.room import Stretches
from xltruss.joints.timber.subjects import Subjects
from xltruss.limits import PASS_LIMIT, count_needed, count_that_fits
from xltruss.units import Floats

_LEAST_IN_ROW = 2
_LEAST_LENGTH = 1.5  # times the gap (Eurocode 5; recalled)


def buckling_factors(basis: Basis) -> Floats:
    """Of each member, out of the truss's plane."""
    members, clauses, length = basis.members, basis.clauses, basis.members.lengths_out_of_plane
    assert members.pairs
    side = clauses.spaced.equivalent_side(length, members.thickness, members.pairs.gap, members.pairs.pack_spacing)
    return np.asarray(clauses.members.kc(slenderness(length, side), members.timber.fc0k_MPa, members.timber.e005_MPa))


def _subjects(plan: Plan) -> Subjects:
    stretches: Stretches = plan.kept(Stretches)
    return stretches.named("/packs", plan.layout.leaves[stretches.members] > 1)


class Packs:
    """Arrays run [stretch, design, option]. From each end: `ties` to the joint's fasteners, and `parts` to its edge."""

    def __init__(self, basis: Basis, ties: Floats, parts: Floats) -> None:
        members, dowels, self._basis = basis.members, basis.clauses.dowels, basis
        assert members.pairs
        self.subjects: Subjects = basis.plan.kept(_subjects)
        own = basis.plan.kept(Stretches).members
        self.spacing, self.height, self.leaf = (
            members.pairs.pack_spacing[own],
            members.height[own],
            members.thickness[own],
        )
        self.gap = np.maximum(members.pairs.gap[own], 1.0)
        self.nail = nail = basis.materials.fastener(
            self.leaf, self.gap, np.zeros(1, dtype=bool), basis.kit, members.timber.density_k_kg_m3
        )
        self.edge, self.end = dowels.nail_edge_distance(nail.nailing), dowels.nail_end_distance(nail.nailing)
        self.pitch, self.stagger = count_needed(dowels.nail_pitch(nail.nailing)), STAGGER * nail.diameter
        self._givens = {
            "d": nail.diameter,
            "ℓ": nail.length,
            "fu": nail.fu,
            "t1": self.leaf,
            "t2": self.gap,
            "ρk,p": 0.0,
        }
        self._givens |= {"kc": buckling_factors(basis)[own], "L1": self.spacing, "Fv,Rk": np.ones(self.gap.shape)}
        Bench(fasteners.nail_modes, basis.situations, self.subjects, self._givens).put("Fv,Rk", self._givens["Fv,Rk"])

        needed = np.full((len(own), *basis.shape), float(basis.clauses.spaced.LEAST_PACK_NAILS))
        Bench(fasteners.pack_nails, basis.situations, self.subjects, self._givens | {"nef": 1.0}).raise_to_worst(needed)
        most_rows = np.clip(count_that_fits((self.height - 2 * self.edge) / self.pitch) + 1, 1, MOST_ROWS)
        self.in_row = np.maximum(dowels.nails_in_row(needed / most_rows), _LEAST_IN_ROW)
        self._effective_in_row = dowels.effective_nails(self.in_row)
        self.rows = count_needed(needed / self._effective_in_row)
        self.row_spacing = (self.height - 2 * self.edge) / np.maximum(self.rows - 1, 1) * (self.rows > 1)
        self.length = np.maximum((self.in_row - 1) * self.pitch + 2 * self.end + self.stagger, _LEAST_LENGTH * self.gap)
        self._own, lengths = own, basis.plan.kept(Stretches).lengths
        span = lengths - ties.sum(axis=0)
        wanted = np.maximum(count_needed(span / np.maximum(self.spacing, 1)) - 1, 0) * (self.spacing > 0)
        self.count = np.minimum(wanted, count_that_fits(np.maximum(lengths - parts.sum(axis=0), 0) / self.length))
        # Even bays, unless a joint is in the way. Then the end bay is longer, and the others are closed up.
        start, stop = parts[0] + self.length / 2, lengths - parts[1] - self.length / 2
        even, solid = span / (self.count + 1), np.maximum(self.count - 1, 0) * self.length
        self.first = np.maximum(np.minimum(ties[0] + even, stop - solid), start)
        last = np.minimum(np.maximum(lengths - ties[1] - even, self.first + solid), stop)
        self.step = (last - self.first) / np.maximum(self.count - 1, 1) * (self.count > 1)
        at_ends = np.maximum(self.first - ties[0], lengths - ties[1] - self.first - self.step * (self.count - 1))
        self._longest_bay = np.where(self.count > 0, np.maximum(at_ends, self.step), span)

    @cached_property
    def benches(self) -> list[Bench]:
        """A pack that is longer than its spacing has no room."""
        room = {"a4": self.edge, "nmin": self.rows * self.in_row, "nmax": self.rows * self._most_in_row()}
        givens = self._givens | room | {"nef": self.rows * self._effective_in_row}
        each = (fasteners.nail_sizes, fasteners.nail_modes, fasteners.fastener_room, fasteners.pack_nails)
        situations, is_long = (
            self._basis.situations,
            (self.spacing > 0) & (self._longest_bay > self.spacing * PASS_LIMIT),
        )
        bay = {
            "L1": np.maximum(self._longest_bay, 1.0),
            "t2": self.gap,
            "Ly": self._basis.members.lengths_out_of_plane[self._own],
        }
        return [
            *(Bench(steps, situations, self.subjects, givens, self.count > 0) for steps in each),
            Bench(sections.longest_bay, situations, self.subjects, bay, is_long),
        ]

    def _most_in_row(self) -> Floats:
        return np.maximum(count_that_fits((self.spacing - 2 * self.end - self.stagger) / self.pitch) + 1, 0)

    @property
    def outlay(self) -> Outlay:
        """Of each stretch."""
        places = self.count * self.rows * self.in_row
        nails = Outlay(mass=places * self.nail.mass, cost=places * self.nail.price)
        return nails + self._basis.of_boards(self.count * self.length * self.height * self.gap)

"""The least that the joints can be, under the forces along their pieces alone.

Whatever fails here fails as designed. It stays so if a force grows, a neighbour deepens or a host gets shallower,
so the exact search rules designs out by it.
"""

from functools import cached_property

import numpy as np

from xltruss.formula.check import CheckArray
from xltruss.joints.timber.basis import Basis, Outlay
from xltruss.joints.timber.bench import Bench, Situations
from xltruss.joints.timber.calculations import fasteners, gussets, sections, steps
from xltruss.joints.timber.fields import Field, Lattice
from xltruss.joints.timber.gussets import GussetArms
from xltruss.joints.timber.room import Stretches
from xltruss.joints.timber.roster import SHARED_EVENLY
from xltruss.joints.timber.straps import least_straps
from xltruss.limits import count_needed


class LeastJoints:
    """Groups that were counted are left out."""

    def __init__(self, basis: Basis) -> None:
        self._basis = basis
        self._situations = Situations(basis.plan.layout, basis.loads, basis.clauses, axial_only=True)
        self._notches = notches = basis.notches(basis.thrust(self._situations))
        self._passed_on = basis.passed_on(notches)
        self._is_built = basis.needs_fasteners(notches) & (basis.counts == 0)
        self._lattice = Lattice(basis.plan, basis.layers, basis.loads, basis.clauses, notch=0.0)
        self._needed = basis.needed(self._situations, self._passed_on)
        self._field = Field(
            self._lattice, self._lattice.at_level(self._lattice.level_for(self._needed) * self._is_built)
        )

    def _of_groups(self) -> list[Bench]:
        """As if every place were filled, and no force were off the centre."""
        basis, lattice, roster, plan = self._basis, self._lattice, self._basis.roster, self._basis.plan
        low, high = lattice.extremes(lattice.towards, lattice.first, lattice.last, lattice.room > 0)
        shallowest = basis.loads.neighbour_heights[plan.host_members[plan.link_of]]
        givens = basis.to_groups(
            self._passed_on | {"sinβ": roster.sine, "cosβ": roster.cosine, "bh": basis.layers.host_width}
        )
        givens |= dict.fromkeys(("xg", "yg", "rx", "ry", "km,h", "kR"), 0.0) | {
            "Fv,Rk": basis.plane_resistance,
            "nef": np.maximum(basis.layers.effective_number(lattice.room).sum(axis=0), 0.5),
            "Ip": 1.0,
            "a4": basis.layers.side,
            "nmin": float(lattice.rules.LEAST_BOLTS),
            "nmax": lattice.room.sum(axis=0),
            "kV,h": np.where(roster.is_at_support, SHARED_EVENLY, roster.shear_share)[plan.link_of],
            "he,1": lattice.host_height / 2 - low,
            "ce,1": np.maximum(shallowest / 2 + low, basis.layers.edge),
            "he,2": lattice.host_height / 2 + high,
            "ce,2": basis.layers.edge,
        }
        each = (
            (fasteners.fastener_room, roster.every_group),
            (fasteners.furthest_fastener, roster.every_group),
            (fasteners.host_splitting, roster.laps),
        )
        return [Bench(own, self._situations, subjects, givens, self._is_built) for own, subjects in each]

    def _of_links(self) -> list[Bench]:
        basis, layers, first = self._basis, self._basis.layers, self._basis.plan.first_groups
        thickness = basis.members.thickness[basis.plan.members]
        givens = self._passed_on | dict.fromkeys(("xg", "yg", "es", "Lf"), 0.0)
        givens |= {
            "nl": basis.members.leaves[basis.plan.members],
            "Δb": basis.members.leaves[basis.plan.members] * thickness - layers.own_width,
            "r": self._lattice.rows[first],
            "a2": self._lattice.spacing[first],
            "dh": layers.hole[first],
            "bc": layers.cover_width,
            "tc": layers.cover,
        }
        each = ((sections.piece_section, basis.roster.fastened), (sections.cover_section, basis.roster.covered))
        return [Bench(own, self._situations, subjects, givens, self._is_built[first]) for own, subjects in each]

    def _of_gussets(self) -> list[Bench]:
        """A web's nails are as high in a board as they can be, and the board is the widest."""
        basis, roster, plan = self._basis, self._basis.roster, self._basis.plan
        if not roster.is_on_gusset.any():
            return []
        arms: GussetArms = plan.kept(GussetArms)
        chord = basis.loads.neighbour_heights[plan.host_members] / 2
        above = self._field.along[0][plan.first_groups] * roster.sine + chord
        givens = basis.of_gusset_material | self._passed_on | dict.fromkeys(("xg", "yg", "hg"), 0.0)
        givens |= {"cosθ": roster.sine, "sinθ": roster.cosine, "kV": roster.hanging_share, "ce,1": above}
        givens["he,1"] = np.maximum(basis.materials.inputs.board_width_mm - above, 1.0)
        each = ((gussets.gusset_section, arms.equals), (gussets.gusset_splitting, arms.split))
        return [Bench(own, self._situations, subjects, givens) for own, subjects in each]

    def _of_heels(self) -> Bench:
        givens = self._notches.figures((np.inf, np.inf))
        return Bench(
            steps.tooth_strength, self._situations, self._basis.roster.steps_by_strut, givens, self._notches.is_too_weak
        )

    def _room(self) -> Bench:
        basis, first = self._basis, self._basis.plan.first_groups
        stretches: Stretches = basis.plan.kept(Stretches)
        along = (self._field.along[1] + basis.layers.pitch / 2) * (self._field.count > 0) * ~basis.layers.is_lap
        own = np.maximum(along[first] * ~basis.roster.is_host, stretches.setbacks(basis.heights, basis.loads))
        start, stop = stretches.at_ends(np.stack([own, 0 * own]))
        return Bench(
            sections.joint_room, self._situations, stretches.subjects, {"La": start, "Lb": stop, "L": stretches.lengths}
        )

    @cached_property
    def checks(self) -> list[CheckArray]:
        benches = [
            *self._basis.fastener_benches(self._is_built),
            *self._of_groups(),
            *self._of_links(),
            *self._of_gussets(),
            self._of_heels(),
            self._room(),
        ]
        return [check for bench in benches for check in bench.checks]

    @cached_property
    def outlay(self) -> Outlay:
        """Of each link. Its boards or gussets are no shorter than its rows, with an end distance."""
        basis, layers, roster, plan = self._basis, self._basis.layers, self._basis.roster, self._basis.plan
        count = np.where(layers.is_lap, count_needed(self._needed) * self._is_built, self._field.count)
        rows = (self._field.in_row.max(axis=0) - 1) * layers.pitch + layers.end
        area = (rows * (self._field.count > 0))[plan.first_groups] * basis.heights
        boards = basis.of_boards(area * layers.cover_width * roster.has_cover)
        return basis.of_fasteners(count) + boards + basis.of_gussets(area * roster.is_on_gusset) + least_straps(basis)

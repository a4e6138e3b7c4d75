"""Every calculation of the joints as built, with the figures that it is given."""

from functools import cached_property

import numpy as np

from xltruss.formula.functions import Value
from xltruss.joints.timber.bench import Bench
from xltruss.joints.timber.built import Built
from xltruss.joints.timber.calculations import fasteners, handling, sections, steps
from xltruss.joints.timber.calculations.steel import SEAT_DEPTH
from xltruss.joints.timber.roster import SHARED_EVENLY
from xltruss.joints.timber.subjects import Subjects
from xltruss.limits import count_needed, count_that_fits
from xltruss.standards.working import Calculation
from xltruss.units import Floats

_HEEL_STEP = 10.0  # mm


class TimberChecks:
    def __init__(self, built: Built) -> None:
        self._built, self._basis, self._field = built, built.basis, built.field
        self._plan, self._roster, self._layers = built.basis.plan, built.basis.roster, built.basis.layers

    def _run(self, steps: Calculation, subjects: Subjects, givens: dict[str, Value], applies: Value = True) -> Bench:
        return Bench(steps, self._basis.situations, subjects, givens, applies)

    # The groups of fasteners

    @cached_property
    def _across_host(self) -> tuple[Floats, Floats]:
        return self._field.extremes(self._built.lattice.towards)

    def _shared_at_strap(self) -> Floats:
        """The share of a group over a bearing that lies on one side of the hold-down."""
        straps, (first, last) = self._built.hold_downs, self._field.along
        offsets = self._basis.zeros(len(self._plan.links))
        offsets[straps.links] = straps.offset
        return np.asarray(
            np.minimum(SHARED_EVENLY + offsets[self._plan.link_of] / (last - first + self._layers.pitch), 1)
        )

    @cached_property
    def _of_groups(self) -> dict[str, Value]:
        basis, built, field, layers, roster, links = (
            self._basis,
            self._built,
            self._field,
            self._layers,
            self._roster,
            self._plan.link_of,
        )
        (low, high), (right, left), half = self._across_host, field.across, built.lattice.host_height / 2
        polar, (rx, ry), least = field.polar_moment, field.furthest, built.lattice.rules.LEAST_BOLTS
        radius = np.sqrt(polar / np.maximum(field.count, 1))
        is_over_bearing = roster.is_at_support[links] & (np.abs(built.along_host) <= self._plan.bearing_length / 2)
        in_gussets = np.where(roster.is_on_gusset[links] & ~roster.is_on_tongue, layers.middle, np.inf)
        thinner = np.minimum(
            in_gussets,
            np.where(roster.has_cover, np.minimum(layers.cover_width, layers.own_width), layers.own_width)[links],
        )
        uncounted = layers.effective_number(basis.counts)
        return basis.to_groups(
            built.passed_on | {"sinβ": roster.sine, "cosβ": roster.cosine, "bh": layers.host_width}
        ) | {
            "Fv,Rk": basis.plane_resistance,
            "nef": np.maximum(np.where(field.count < basis.counts, uncounted, field.effective), 0.5),
            "Ip": polar,
            "xg": built.lever,
            "yg": field.centre[1],
            "rx": rx,
            "ry": ry,
            "a4": layers.side,
            "nmin": np.maximum(basis.counts, least),
            "nmax": np.where((basis.counts > 0) & (basis.counts < least), basis.counts, built.lattice.room.sum(axis=0)),
            "kV": np.where((roster.is_at_support & roster.is_centred)[links], self._shared_at_strap(), 1.0),
            "kR": 1.0 * roster.is_beside_strap[links],
            "kV,h": np.where(is_over_bearing, SHARED_EVENLY, roster.shear_share[links]),
            "km": field.count * np.minimum(radius, rx) / polar,
            "km,h": field.count * radius / polar,
            "bs": thinner,
            "ce": built.lattice.height / 2 - np.minimum(left, -right),
            "he,1": half - low,
            "ce,1": half + low,
            "he,2": half + high,
            "ce,2": half - high,
        }

    @cached_property
    def by_more_fasteners(self) -> list[Bench]:
        """Those that longer rows could mend."""
        roster = self._roster
        each = [
            (fasteners.furthest_fastener, roster.every_group),
            (fasteners.piece_splitting, roster.every_group),
            (fasteners.host_splitting, roster.laps),
        ]
        if self._basis.of_handling:
            each += [
                (handling.handled_fasteners, roster.every_group),
                (handling.handled_piece, roster.every_group),
                (handling.handled_host, roster.laps),
            ]
        givens = self._of_groups | self._basis.of_handling
        return [self._run(steps, subjects, givens, self._built.is_built) for steps, subjects in each]

    # The timber at each link

    @cached_property
    def _of_pieces(self) -> dict[str, Value]:
        built, layers, plan, members = self._built, self._layers, self._plan, self._basis.members
        first, last, (x_first, x_last) = plan.first_groups, plan.last_groups, self._field.along
        own = np.where(self._roster.is_on_tongue[last], built.lattice.rows[last], 0)
        beyond_gussets = (x_first + built.shift)[last] - x_last[first]
        between = np.where(self._roster.has_lap, x_first[first] - self._field.centre[0][last], beyond_gussets)
        front, rear = built.notches.offsets
        return built.passed_on | {
            "nl": members.leaves[plan.members],
            "Δb": (members.width[plan.members] - layers.own_width) * built.is_fastened,
            "r": np.maximum(built.lattice.rows[first], own) * built.is_fastened,
            "a2": built.lattice.spacing[first],
            "dh": np.maximum(layers.hole[first], layers.hole[last]),
            "es": np.abs(front + rear) / 2 * built.notches.is_stepped,
            "xg": built.lever[np.where(self._roster.has_lap[:, 0, 0], first, last)],
            "yg": self._field.centre[1][first],
            "bc": layers.cover_width,
            "tc": layers.cover,
            "Lf": np.maximum(np.where(self._roster.is_splice, 2 * x_first[first], between), 0),
            "wb": self._basis.heights,
            "wb,max": self._basis.materials.inputs.board_width_mm,
            "t2": layers.core,
            "bmax": self._thickest(),
            "lc": self._basis.heights * self._roster.bearing_share,
        }

    def _thickest(self) -> Floats:
        """Of the single pieces that a link's boards, gussets or leaves are let into."""
        members, plan = self._basis.members, self._plan
        single = members.thickness * (members.leaves == 1)
        of_both = np.maximum(single[plan.members], single[plan.host_members] * self._roster.has_lap)
        return np.asarray(np.maximum(of_both, self._layers.core))

    @cached_property
    def heel_lengths(self) -> tuple[Floats, Floats]:
        """In front of each tooth. A tail is cut long enough."""
        built, notches, rules = self._built, self._built.notches, self._basis.clauses.steps
        whole = notches.heel_needed(built.sizes.thrust, notches.degrees)
        front = np.where(notches.is_double, notches.heel_needed(built.sizes.thrust / 2, notches.degrees / 2), whole)
        front, whole = (
            np.maximum(count_needed(one / _HEEL_STEP) * _HEEL_STEP, rules.LEAST_HEEL) for one in (front, whole)
        )
        return np.minimum(front, notches.timber_in_front), np.maximum(whole, front + notches.rear - notches.front)

    @cached_property
    def _of_hosts(self) -> dict[str, Value]:
        built, layers, plan, members, notches = (
            self._built,
            self._layers,
            self._plan,
            self._basis.members,
            self._built.notches,
        )
        laps, is_lapped, (low, high) = plan.last_groups, self._roster.has_lap & built.is_fastened, self._across_host
        # Holes that are not in one line across the host are counted as if they were.
        in_line = count_that_fits((high - low) / np.minimum(layers.pitch, layers.gauge)) + 1
        holes = np.maximum(np.minimum(in_line, self._field.count), 2)[laps] * is_lapped
        depth = np.maximum(notches.depth, SEAT_DEPTH * self._roster.is_at_support)
        between_edges = members.height[plan.host_members] - depth - 2 * layers.edge[laps]
        return {
            "nl": members.leaves[plan.host_members],
            "Δb": (members.width[plan.host_members] - layers.host_width) * is_lapped,
            "e": depth,
            "ev": np.maximum(notches.front_depth * notches.is_double, SEAT_DEPTH * self._roster.is_at_support),
            "es": self._of_pieces["es"],
            "r": holes,
            "a2": np.maximum(between_edges, 0) / np.maximum(holes - 1, 1),
            "dh": layers.hole[laps],
            "sinβ": self._roster.sine,
            "cosβ": self._roster.cosine,
            "z": np.maximum(
                np.abs(built.along_host)[laps] * is_lapped,
                np.abs(np.mean(notches.tooth_centres, axis=0)) * notches.is_stepped,
            ),
            "z0": np.abs(self._roster.shift),
            "kt": 1.0 * ~self._roster.is_only_guest_at_end,
            **notches.figures(self.heel_lengths),
        }

    def _room(self) -> Bench:
        stretches = self._built.stretches
        start, stop = np.where(stretches.may_merge, *map(stretches.at_ends, self._built.reaches))
        return self._run(sections.joint_room, stretches.subjects, {"La": start, "Lb": stop, "L": stretches.lengths})

    @cached_property
    def of_section(self) -> list[Bench]:
        """Those that no growth is meant to mend."""
        built, roster, pieces, is_fastened = self._built, self._roster, self._of_pieces, self._built.is_fastened
        return [
            *self._basis.fastener_benches(built.is_built),
            self._run(fasteners.fastener_room, roster.every_group, self._of_groups, built.is_built),
            self._run(sections.piece_section, roster.fastened, pieces),
            self._run(sections.housings, roster.fastened, pieces, is_fastened & (pieces["bmax"] > pieces["t2"])),
            self._run(sections.cover_section, roster.covered, pieces, is_fastened),
            self._run(sections.board_widths, roster.covered_by_boards, pieces, is_fastened),
            self._run(steps.butt_bearing, roster.butts, pieces),
            self._run(sections.host_section, roster.on_hosts, self._of_hosts),
            self._run(sections.host_beside_node, roster.on_hosts, self._of_hosts),
            *(built.gussets.of_section(built.passed_on) if built.gussets else ()),
            *(built.packs.benches if built.packs else ()),
            *built.hold_downs.benches,
            self._room(),
        ]

    @cached_property
    def by_longer_arms(self) -> list[Bench]:
        return self._built.gussets.mendable(self._built.passed_on) if self._built.gussets else []

    @cached_property
    def of_stirrups(self) -> list[Bench]:
        return [self._built.stirrups.bench] if self._built.stirrups else []

    @cached_property
    def all(self) -> list[Bench]:
        notches = self._built.notches
        teeth = ((steps.single_step, notches.is_single), (steps.double_step, notches.is_double))
        of_steps = [self._run(own, self._roster.steps, self._of_hosts, applies) for own, applies in teeth]
        return [*self.of_section, *self.by_more_fasteners, *of_steps, *self.by_longer_arms, *self.of_stirrups]

"""Every ultimate check of a truss, under forces that are exact for a design or are a bound for many."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.checks import bolts
from xltruss.checks.joints import JointForces, Patterns, room_for_bolts, shortest_passing, splices_in_span
from xltruss.checks.members import Members
from xltruss.checks.rating import Rating
from xltruss.design.model import Model
from xltruss.limits import count_needed
from xltruss.units import KILONEWTON, Floats, Ints


@dataclass(eq=False)
class Strength:
    model: Model
    thickness: Floats  # [member, design, option]
    height: Floats
    on_timber: Floats  # [combination, quantity, design, 1]
    on_steel: Floats  # the same, with no reduction on wind
    kit: Ints | None  # for each design; None leaves the joints out
    neighbour_heights: Floats

    @cached_property
    def members(self) -> Members:
        frame = self.model.frame
        least = (self.on_steel if frame.method.struts_see_full_wind else self.on_timber)[:, frame.forces].min(axis=0)
        forces = self.on_timber[:, frame.forces]
        return Members(frame.framing, self.model.timber, self.thickness, self.height, forces, least)

    @cached_property
    def pattern_options(self) -> list[Patterns]:
        """The patterns for each bolt size of the kit."""
        frame, kits = self.model.frame, self.model.kits
        if self.kit is None or not kits or not frame.jointing:
            return []
        forces = JointForces(
            *(on[:, part] for on in (self.on_timber, self.on_steel) for part in (frame.along, frame.across))
        )
        plate, sizes = kits.plates[self.kit][None, :, None], kits.diameters[self.kit].T[:, None, :, None]
        return [Patterns(frame.jointing, self.members, forces, diameter, plate) for diameter in sizes]

    @cached_property
    def patterns(self) -> Patterns | None:
        return shortest_passing(self.pattern_options) if self.pattern_options else None

    @cached_property
    def setbacks(self) -> Floats:
        assert self.model.frame.jointing
        return self.model.frame.jointing.connections.setbacks(self.height, self.neighbour_heights)

    @property
    def uplift(self) -> Floats:
        """[combination, support, design, 1]"""
        return -self.on_steel[:, self.model.frame.reactions][:, 1::2]

    @cached_property
    def anchor_force(self) -> Floats:
        """The resultant of uplift and thrust on each hold-down."""
        return np.asarray(np.hypot(np.maximum(self.uplift, 0), self.on_steel[:, self.model.frame.reactions][:, ::2]))

    @cached_property
    def anchor_bolts(self) -> Floats:
        """The bolts, of the kit's smallest size, that tie each support's plates to its strap."""
        smallest = self.pattern_options[0]
        needed = self.anchor_force.max(axis=0) / np.minimum(smallest.shear, smallest.bearing)
        return np.asarray(np.maximum(count_needed(needed), bolts.LEAST_BOLTS))

    @cached_property
    def anchor_cost(self) -> Floats:
        assert self.model.kits
        return np.asarray(
            (self.anchor_bolts * self.model.kits.bolt_price(self.pattern_options[0].diameter)).sum(axis=0)
        )

    def connection_cost(self, patterns: Patterns, count: Floats) -> Floats:
        kits = self.model.kits
        assert kits and self.kit is not None
        plates = patterns.plate_mass(self.setbacks) * kits.plate_prices[self.kit][:, None]
        return count * kits.bolt_price(patterns.diameter) + plates

    @cached_property
    def ratings(self) -> list[Rating]:
        frame = self.model.frame
        found = [rating for check in frame.method.member_checks for rating in check(self.members)]
        if frame.method.details:
            found += self._supports()
        if self.patterns and frame.jointing:
            found += [*self.patterns.ratings, room_for_bolts(self.patterns, self.setbacks)]
            found += splices_in_span(frame.jointing, self.members, frame.stock_length)
        return found

    def _supports(self) -> list[Rating]:
        """Bearing takes αn = 1, because a heel lies at the end of its chord."""
        frame, wood = self.model.frame, self.model.timber
        subjects = tuple(frame.truss.node_ids[node] for node in frame.truss.supported_nodes)
        names, kmod, owners = frame.table.names, frame.table.kmod, frame.bearing_members
        area = self.thickness[owners] * frame.inputs.bearing_length_mm
        pressing, resistance = self.on_timber[:, frame.reactions][:, 1::2] / kmod, area * wood.fc90k_MPa / wood.gamma_w
        found = [
            Rating("bearing", "NBR 7190-1 6.3.3", "MPa", subjects, pressing, resistance, names, kmod, area, owners)
        ]
        if self.patterns and frame.jointing:
            steel = frame.jointing.plate_steel
            seat = bolts.plate_seat(frame.inputs.bearing_length_mm, self.patterns.plate, steel.fy_MPa) / KILONEWTON
            on_seat = -self.uplift / KILONEWTON
            found.append(Rating("plate_seat", "NBR 8800 6.6.2", "kN", subjects, on_seat, seat, names, members=owners))
        if capacity := frame.inputs.hold_down_capacity_kN:
            pull = self.anchor_force / KILONEWTON
            found.append(
                Rating("hold_down", "hold_down_capacity_kN", "kN", subjects, pull, capacity, names, members=owners)
            )
        return found

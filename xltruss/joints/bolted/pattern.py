"""Where the bolts of each group stand. No force enters here. Arrays run [connection, design, option]."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.joints.bolted import rules
from xltruss.joints.bolted.groups import Bolts
from xltruss.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltPattern:
    bolts: Bolts
    rows: Floats
    in_row: Floats
    setback: Floats

    @cached_property
    def count(self) -> Floats:
        return np.asarray(self.rows * self.in_row)

    @cached_property
    def effective_count(self) -> Floats:
        return np.asarray(self.rows * self.bolts.timber_rules.effective_number(self.in_row))

    @cached_property
    def other_edge(self) -> Floats:
        bolts = self.bolts
        return np.asarray(
            rules.other_edge(bolts.groups.height, bolts.edge, bolts.least_other_edge, self.rows, bolts.gauge)
        )

    @cached_property
    def row_spacing(self) -> Floats:
        return np.asarray(rules.row_spacing(self.bolts.groups.height, self.bolts.edge, self.other_edge, self.rows))

    @cached_property
    def shift(self) -> Floats:
        """How far the group has given way from its loaded edge."""
        return np.asarray(rules.given_way(self.bolts.edge, self.other_edge))

    @cached_property
    def offset(self) -> Floats:
        """The same, along the connection's normal. Bolts press against the timber's force, so they give way with it."""
        return self.shift * self.bolts.groups.sense

    @cached_property
    def nearest_edge(self) -> Floats:
        return np.asarray(rules.nearest_edge(self.bolts.groups.height, self.rows, self.row_spacing, self.shift))

    @cached_property
    def run(self) -> Floats:
        """From the first bolt of a row to its last."""
        return np.asarray((self.in_row - 1) * self.bolts.pitch)

    @cached_property
    def last_bolt(self) -> Floats:
        bolts = self.bolts
        last = rules.last_bolt(self.setback, bolts.end_distance, self.in_row, bolts.pitch, bolts.groups.is_through)
        return np.asarray(last)

    @cached_property
    def centre(self) -> Floats:
        return self.last_bolt - self.run / 2

    @cached_property
    def reach(self) -> Floats:
        return np.asarray(rules.reach(self.last_bolt, self.bolts.pitch))

    @cached_property
    def plate_arm(self) -> Floats:
        """From the node to the plates' end."""
        return np.asarray(rules.plate_length(self.last_bolt, self.bolts.diameter, is_through=False))

    @cached_property
    def polar_moment(self) -> Floats:
        return np.asarray(rules.polar_moment(self.rows, self.in_row, self.bolts.pitch, self.row_spacing))

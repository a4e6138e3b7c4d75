"""What loads do to a truss, by name."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from xltruss.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class _Named:
    """Each effect runs [case or combination, subject, ...]. They share one array, so that one product combines all."""

    values: Floats
    places: dict[str, slice]

    @staticmethod
    def places_of(named: Mapping[str, Any]) -> dict[str, slice]:
        """Where each array lies once they are stacked on their first axis."""
        places, start = {}, 0
        for name, values in named.items():
            places[name] = slice(start, start + values.shape[0])
            start += values.shape[0]
        return places

    @classmethod
    def of(cls, **named: Floats) -> Self:
        """From arrays that run [subject, case, ...]."""
        values = np.ascontiguousarray(np.concatenate(list(named.values())).swapaxes(0, 1))
        return cls(values=values, places=cls.places_of(named))

    def like(self, values: Floats) -> Self:
        """Return the same effects with other values."""
        return type(self)(values=values, places=self.places)

    def combined(self, factors: Floats) -> Self:
        """From [combination, case] factors. A last axis is added, for the options that the checks try.

        If the cases of several analyses follow one another, so do their combinations.
        """
        cases, rest = factors.shape[1], self.values.shape[1:]
        by_analysis = self.values.reshape(len(self.values) // cases, cases, -1)
        return self.like((factors @ by_analysis).reshape(-1, *rest, 1))

    def _named(self, name: str) -> Floats:
        return self.values[:, self.places[name]]


class Effects(_Named):
    @property
    def axial(self) -> Floats:
        """The mean of each member. Tension is positive."""
        return self._named("axial")

    @property
    def reaction_x(self) -> Floats:
        """Of each support, on the truss."""
        return self._named("reaction_x")

    @property
    def reaction_y(self) -> Floats:
        return self._named("reaction_y")

    @property
    def along(self) -> Floats:
        """The force that the timber hands to each connection, along its grain."""
        return self._named("along")

    @property
    def across(self) -> Floats:
        return self._named("across")

    @property
    def has_moments(self) -> bool:
        """False for a pinned truss, which has none of the effects below."""
        return "start_moment" in self.places

    @property
    def start_moment(self) -> Floats:
        """Of each member. A moment that sags is positive."""
        return self._named("start_moment")

    @property
    def end_moment(self) -> Floats:
        return self._named("end_moment")

    @property
    def couple(self) -> Floats:
        """The moment that the timber hands to each connection, about its node and anticlockwise."""
        return self._named("couple")

    @property
    def shear(self) -> Floats:
        """The part of `across` that is the members' own shear, and so has a lever about the node."""
        return self._named("shear")


class SpanEffects(_Named):
    """Of the stretches of simply supported members, at the first and the last end of each."""

    @property
    def moments(self) -> tuple[Floats, Floats]:
        return self._named("first_moment"), self._named("last_moment")

    @property
    def bulge(self) -> Floats:
        """How far the moment at the middle exceeds the mean of those two."""
        return self._named("bulge")

    @property
    def shears(self) -> tuple[Floats, Floats]:
        return self._named("first_shear"), self._named("last_shear")

    @property
    def axials(self) -> tuple[Floats, Floats]:
        return self._named("first_axial"), self._named("last_axial")

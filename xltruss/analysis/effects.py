"""What loads do to a truss, by name."""

from dataclasses import dataclass

import numpy as np

from xltruss.analysis.stiffness import apply
from xltruss.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Effects:
    """Each effect runs [case or combination, subject, ...]. They share one array, so that one product combines all."""

    values: Floats
    places: dict[str, slice]

    @classmethod
    def of(cls, **named: Floats) -> "Effects":
        """From arrays that run [subject, case, ...]."""
        places, start = {}, 0
        for name, values in named.items():
            places[name] = slice(start, start + len(values))
            start += len(values)
        return cls(values=np.ascontiguousarray(np.concatenate(list(named.values())).swapaxes(0, 1)), places=places)

    def like(self, values: Floats) -> "Effects":
        """Return the same effects with other values."""
        return Effects(values=values, places=self.places)

    def combined(self, factors: Floats) -> "Effects":
        """From [combination, case] factors. A last axis is added, for the options that the checks try."""
        return self.like(apply(factors, self.values)[..., None])

    def _named(self, name: str) -> Floats:
        return self.values[:, self.places[name]]

    @property
    def axial(self) -> Floats:
        """Of each member. Tension is positive."""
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

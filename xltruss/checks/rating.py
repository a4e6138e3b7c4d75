"""One check, applied to many subjects, combinations and designs at once.

Arrays end in two axes, [design, option]. Forces vary by design alone, so that a search can try many heights, the
options, against one set of forces.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.limits import settled
from xltruss.units import Floats, Ints


@dataclass(frozen=True)
class Check:
    subject: str
    name: str
    clause: str
    combination: str  # empty for a rule of geometry
    demand: float
    capacity: float
    unit: str
    utilisation: float


@dataclass(eq=False)
class Rating:
    name: str
    clause: str
    unit: str
    subjects: tuple[str, ...]
    load: Floats  # [combination, subject, design, option]
    resistance: Floats | float  # [subject, design, option]
    combinations: tuple[str, ...] = ("",)
    times: Floats | float = 1.0  # load and resistance, × times / per, are the demand and the capacity in `unit`
    per: Floats | float = 1.0
    members: Ints | None = None  # the member whose section decides each subject; None if no single one does

    @cached_property
    def ratio(self) -> Floats:
        """The utilisation under the worst combination, as [subject, design, option]."""
        worst = self.load[0] if len(self.load) == 1 else self.load.max(axis=0)
        return np.asarray(worst / self.resistance)

    def records(self, design: int = 0, negligible: float = 1e-9) -> list[Check]:
        """Return a record for each subject that this check bears on."""
        shape = (len(self.load), *self.ratio.shape)
        load, resistance, scale = (
            np.broadcast_to(array, shape)[:, :, design, 0]
            for array in (self.load, self.resistance, self.times / self.per)
        )
        worst = (load.argmax(axis=0), np.arange(len(self.subjects)))
        rows = zip(
            self.subjects,
            worst[0].tolist(),
            (load[worst] * scale[worst]).tolist(),
            (resistance[worst] * scale[worst]).tolist(),
            settled(self.ratio[:, design, 0]).tolist(),
            strict=True,
        )
        return [
            Check(subject, self.name, self.clause, self.combinations[combination], demand, capacity, self.unit, ratio)
            for subject, combination, demand, capacity, ratio in rows
            if not ratio <= negligible
        ]


def by_combination(values: list[float]) -> Floats:
    return np.array(values)[:, None, None, None]

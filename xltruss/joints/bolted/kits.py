"""The bolts and plates on offer."""

from dataclasses import dataclass

import numpy as np

from xltruss.errors import refusal
from xltruss.project.project import Project
from xltruss.quantities.prices import price
from xltruss.units import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Kits:
    """A kit is one plate thickness, and the bolt sizes that a truss may use with it. An unknown price is NaN."""

    plates: Floats  # [kit]
    plate_prices: Floats
    diameters: Floats  # [kit, size]
    priced_diameters: Floats
    bolt_prices: Floats

    def bolt_price(self, diameter: Floats) -> Floats:
        return self.bolt_prices[np.searchsorted(self.priced_diameters, diameter)]


def _offered(prices: dict[float, float], wanted: float | None, name: str, table: str) -> list[float]:
    if wanted is not None and wanted not in prices:
        raise refusal("not_stocked", name, value=wanted, table=table)
    return sorted(prices) if wanted is None else [wanted]


def kits_of(project: Project) -> Kits:
    inputs = project.inputs
    bolt_prices = {row.diameter_mm: price(row.price_each) for row in project.bolts}
    plate_prices = {row.thickness_mm: price(row.price_per_kg) for row in project.plates}
    diameters = _offered(bolt_prices, inputs.bolt_diameter_mm, "bolt_diameter_mm", "bolts")
    plates = _offered(plate_prices, inputs.plate_thickness_mm, "plate_thickness_mm", "plates")
    sets = [diameters] if inputs.bolt_sizing == "per_joint" else [[diameter] for diameter in diameters]
    return Kits(
        plates=np.repeat(plates, len(sets)),
        plate_prices=np.repeat([plate_prices[plate] for plate in plates], len(sets)),
        diameters=np.array(sets * len(plates)),
        priced_diameters=np.array(diameters),
        bolt_prices=np.array([bolt_prices[diameter] for diameter in diameters]),
    )

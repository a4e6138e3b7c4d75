"""The catalogue as arrays. A searched truss has one thickness, and each group has its own height."""

from collections.abc import Collection, Iterable

import numpy as np

from xltruss.design.trial import Designs
from xltruss.project.tables import Size
from xltruss.units import Ints


class Stock:
    def __init__(self, catalogue: Iterable[Size], without: Collection[tuple[float, float]] = ()) -> None:
        by_thickness: dict[float, list[float]] = {}
        for thickness, height in sorted({(size.thickness_mm, size.height_mm) for size in catalogue} - set(without)):
            by_thickness.setdefault(thickness, []).append(height)
        self.thicknesses = np.array(list(by_thickness))
        self.counts = np.array([len(heights) for heights in by_thickness.values()], dtype=np.int64)
        width = int(self.counts.max(initial=0))
        # [thickness, option], rising; a short row repeats its last height
        self.heights = np.array([row + row[-1:] * (width - len(row)) for row in by_thickness.values()])
        self.stocked = np.arange(width) < self.counts[:, None]

    def __bool__(self) -> bool:
        return bool(len(self.thicknesses))

    def designs(self, rows: Ints, options: Ints, kits: Ints) -> Designs:
        """From each design's thickness row and kit, and the [group, design] options."""
        thickness = np.broadcast_to(self.thicknesses[rows], options.shape)
        return Designs(thickness=thickness, height=self.heights[rows, options], kit=kits)

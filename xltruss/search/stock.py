"""The catalogue as arrays. A searched truss has one thickness, and each group has its own height."""

from collections.abc import Collection, Iterable

import numpy as np

from xltruss.design.trial import Designs
from xltruss.project.tables import Size
from xltruss.units import Bools, Ints


class Stock:
    def __init__(self, catalogue: Iterable[Size]) -> None:
        by_thickness: dict[float, list[float]] = {}
        for thickness, height in sorted({(size.thickness_mm, size.height_mm) for size in catalogue}):
            by_thickness.setdefault(thickness, []).append(height)
        self.thicknesses = np.array(list(by_thickness))
        self.counts = np.array([len(heights) for heights in by_thickness.values()], dtype=np.int64)
        width = int(self.counts.max(initial=0))
        # [thickness, option], rising; a short row repeats its last height
        self.heights = np.array([row + row[-1:] * (width - len(row)) for row in by_thickness.values()])
        self.stocked = np.arange(width) < self.counts[:, None]

    def without(self, sizes: Collection[tuple[float, float]]) -> Bools:
        """Return `stocked`, less these sizes."""
        left = self.stocked.copy()
        for thickness, height in sizes:
            left &= (self.thicknesses[:, None] != thickness) | (self.heights != height)
        return left

    def designs(self, rows: Ints, options: Ints, kits: Ints) -> Designs:
        """From each design's thickness row and kit, and the [group, design] options."""
        thickness = np.broadcast_to(self.thicknesses[rows], options.shape)
        return Designs(thickness=thickness, height=self.heights[rows, options], kit=kits)

"""Inside the package, forces are in N, lengths in mm and stresses in MPa. These convert at the edge."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]

METRE = 1e3
KILONEWTON = 1e3
PASCAL = 1e-6
SQUARE_METRE = METRE**2
CUBIC_METRE = METRE**3
GRAVITY = 10.0  # N/kg, rounded up as the loading standards do

"""Combinations as matrices over the cases."""

import numpy as np

from xltruss.checks.rating import by_combination
from xltruss.loads.combinations import Combination
from xltruss.units import Floats


class CombinationTable:
    def __init__(self, combinations: list[Combination], cases: list[str]) -> None:
        def matrix(rows: list[dict[str, float]]) -> Floats:
            return np.array([[row.get(case, 0.0) for case in cases] for row in rows])

        self.all = combinations
        self.ultimate = [one for one in combinations if one.limit_state == "ULS"]
        self.service = [one for one in combinations if one.limit_state == "SLS"]
        self.names = tuple(one.name for one in self.ultimate)
        self.timber = matrix([one.factors for one in self.ultimate])
        self.steel = matrix([one.steel_factors for one in self.ultimate])
        self.deflection = matrix([one.factors for one in self.service])
        self.kmod = by_combination([one.kmod for one in self.ultimate])
        self.joint_kmod = by_combination([one.joint_kmod for one in self.ultimate])

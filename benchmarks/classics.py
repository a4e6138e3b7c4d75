"""The 10-bar and 52-bar discrete sizing problems, solved by Firefly and the local search with their defaults."""

import numpy as np

from xltruss.analysis.stiffness import Kinematics, solve
from xltruss.project.inputs import Inputs
from xltruss.roof.truss import Truss
from xltruss.search.firefly import fly
from xltruss.search.local import improve
from xltruss.search.problem import SizingProblem

ANALYSES = 10_000
TEN_BAR_AREAS_IN2 = """
    1.62 1.8 1.99 2.13 2.38 2.62 2.63 2.88 2.93 3.09 3.13 3.38 3.47 3.55 3.63 3.84 3.87 3.88 4.18 4.22
    4.49 4.59 4.8 4.97 5.12 5.74 7.22 7.97 11.5 13.5 13.9 14.2 15.5 16 16.9 18.8 19.9 22 22.9 26.5 30 33.5"""
FIFTY_TWO_BAR_AREAS_MM2 = """
    71.613 90.968 126.451 161.29 198.064 252.258 285.161 363.225 388.386 494.193 506.451 641.289
    645.16 792.256 816.773 939.998 1008.385 1045.159 1161.288 1283.868 1374.191 1535.481 1690.319 1696.771 1858.061
    1890.319 1993.544 2019.351 2180.641 2238.705 2290.318 2341.931 2477.414 2496.769 2503.221 2696.769 2722.575 2896.768
    2961.284 3096.768 3206.445 3303.219 3703.218 4658.055 5141.925 5503.215 5999.988 6999.986 7419.34 8709.66 8967.724
    9161.272 9999.98 10322.56 10903.204 12129.008 12838.684 14193.52 14774.164 15806.42 17096.74 18064.48 19354.8
    21612.86"""


def _problem(xy, pinned, groups, loaded, force, areas, modulus, density, stress_limit, displacement_limit=np.inf):
    ends = np.array([bar for group in groups for bar in group])
    group_of = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    supports = tuple("pin" if node in pinned else "none" for node in range(len(xy)))
    truss = Truss((), np.array(xy, dtype=float), supports, (), ends, (), ())
    kinematics, catalogue = Kinematics(truss), np.array(areas.split(), dtype=float)
    loads = np.zeros((len(xy), 2))
    loads[loaded] = force

    def analyse(positions):
        area = catalogue[positions].T[group_of]
        solved = solve(kinematics, modulus * area / truss.lengths[:, None], loads.reshape(-1, 1, 1))
        ratios = [solved.forces[:, 0] / area / stress_limit, solved.displacements[:, 0] / displacement_limit]
        return density * truss.lengths @ area, np.abs(np.vstack(ratios)).T

    return SizingProblem(np.full(len(groups), len(catalogue) - 1), analyse)


def ten_bar():
    """In inches, kips and pounds."""
    xy = [(x, y) for x in (720, 360, 0) for y in (360, 0)]
    bars = [(4, 2), (2, 0), (5, 3), (3, 1), (2, 3), (0, 1), (4, 3), (5, 2), (2, 1), (3, 0)]
    return _problem(xy, (4, 5), [[bar] for bar in bars], [1, 3], (0, -100), TEN_BAR_AREAS_IN2, 1e4, 0.1, 25, 2)


def fifty_two_bar():
    """Four storeys of three braced bays, in mm, N and kg."""
    xy = [(2000 * column, 3000 * storey) for storey in range(5) for column in range(4)]
    groups = []
    for base in range(0, 16, 4):
        groups.append([(base + column, base + 4 + column) for column in range(4)])
        groups.append([(base + bay + side, base + 5 + bay - side) for bay in range(3) for side in (0, 1)])
        groups.append([(base + 4 + bay, base + 5 + bay) for bay in range(3)])
    return _problem(xy, range(4), groups, [16, 17, 18, 19], (1e5, 2e5), FIFTY_TWO_BAR_AREAS_MM2, 207e3, 7.86e-6, 180)


BEST_KNOWN = {ten_bar: 5490.74, fifty_two_bar: 1902.606}


def best_weight(make_problem, seed):
    """Return the weight found, infinite if it fails, and the number of analyses."""
    problem = make_problem()
    run = fly(problem, Inputs(), [(seed, 0)])[0]
    position = improve(problem, run.position, ANALYSES - problem.analyses, seed)
    weight, ratios = problem.analyse(position[None])
    return float(weight[0]) if ratios.max() <= 1 else np.inf, problem.analyses

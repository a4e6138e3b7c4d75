"""Finding mechanisms from the members' directions alone, so that loads, stiffness and scale play no part."""

import numpy as np

from xltruss.analysis.stiffness import Kinematics
from xltruss.errors import refusal
from xltruss.language import listing
from xltruss.roof.pieces import Run
from xltruss.roof.truss import Truss

_FREE_MOTION = 1e-6  # a motion that stretches the members by less than this share of itself is a mechanism
_SHIFT = 1e-13  # lets a singular matrix be factorised


def loose_nodes(kinematics: Kinematics) -> list[str]:
    """Return the nodes that can move while no member changes length."""
    truss = kinematics.truss
    if not len(kinematics.free):
        return []
    displace = kinematics.factorise(np.ones((kinematics.matrix.shape[0], 1)), _SHIFT)
    # Inverse iteration, from an irregular start, settles on a blend of all the softest motions.
    motion = np.sin(np.arange(1.0, len(truss.fixed) + 1) ** 2)[:, None, None]
    for _ in range(4):
        motion = displace(motion)
        motion /= np.linalg.norm(motion)
    if np.linalg.norm(kinematics.elongations(motion)) > _FREE_MOTION:
        return []
    travel = np.hypot(*motion.reshape(-1, 2).T)
    return [name for name, own in zip(truss.node_ids, travel, strict=True) if own > _FREE_MOTION * travel.max()]


def require_stable(kinematics: Kinematics) -> None:
    if loose := loose_nodes(kinematics):
        too_few = np.count_nonzero(kinematics.truss.fixed) < 3
        raise refusal("few_supports" if too_few else "mechanism", "nodes", nodes=listing(loose, 40))


def _kink(truss: Truss, before: int, node: int, after: int) -> dict[int, float]:
    """How far a node moves off the line between its two neighbours."""
    step = truss.xy[after] - truss.xy[before]
    length = float(np.hypot(*step))
    share = float(np.hypot(*(truss.xy[node] - truss.xy[before]))) / length
    weights = {node: 1.0, before: share - 1, after: -share}
    normal = (-step[1] / length, step[0] / length)
    return {2 * at + axis: weight * normal[axis] for at, weight in weights.items() for axis in (0, 1)}


def require_stable_frame(truss: Truss, pieces: list[Run], bays: list[Run]) -> None:
    """Bending may hold a tail, and a node within a straight bay. The truss must not rely on it against sway."""
    tails = [
        Run((tail, member), (*truss.ends[tail].tolist(), truss.far_node(member, truss.ends[tail, 1])))
        for tail, member in truss.behind_tails.items()
    ]
    for held_straight in (bays + tails, pieces):
        triples = [run.nodes[index : index + 3] for run in held_straight for index in range(len(run.nodes) - 2)]
        require_stable(Kinematics(truss, [_kink(truss, *nodes) for nodes in triples]))

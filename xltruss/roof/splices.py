"""Where a piece that is longer than the stock is spliced between its nodes."""

import math

import numpy as np

from xltruss.roof.pieces import Run
from xltruss.roof.truss import Station, Truss

TAIL_ALLOWANCE = 400.0  # mm that a chord may run on past its last node
_USUAL_DEPTH, _USUAL_JOINT = 120.0, 150.0  # mm: of a piece, and of a joint beyond where the pieces part
_ROOM_FOR_ONE = 1500.0  # mm; a longer member offers more places than its middle


def equal_parts(truss: Truss, stock_length: float) -> list[Station]:
    """Divide each member that is longer than the stock."""
    parts = np.ceil(truss.lengths / stock_length - 1e-9).astype(int).tolist()
    return [Station(member=member, share=cut / own) for member, own in enumerate(parts) for cut in range(1, own)]


def _likely_force(truss: Truss, place: Station) -> float:
    """In proportion: the moment of an even load, over the truss's depth. It is 1 for a chord that has no depth."""
    x, (left, right) = truss.point(place)[0], truss.walls
    (x1, y1), (x2, y2) = (truss.xy[truss.ends[:, end]].T for end in (0, 1))
    is_crossed = (np.minimum(x1, x2) <= x) & (x <= np.maximum(x1, x2)) & (np.abs(x2 - x1) > 1)
    heights = (y1 + (y2 - y1) * (x - x1) / np.where(is_crossed, x2 - x1, 1))[is_crossed]
    depth = float(np.ptp(heights)) if len(heights) else 0.0
    return abs((x - left) * (right - x)) / max(depth * (right - left), 1.0) if depth > 1 else 1.0


def _likely_reach(truss: Truss, member: int, node: int) -> float:
    """How much of a member the joint at one end takes up. A piece at a sharp angle lies along it for long."""
    own = next(arm for arm in truss.meeting[node] if arm.member == member)
    cosine = max((own.x * arm.x + own.y * arm.y for arm in truss.meeting[node] if arm is not own), default=-1.0)
    reach = _USUAL_DEPTH / 2 * math.sqrt((1 + cosine) / max(1 - cosine, 1e-6)) + _USUAL_JOINT * (1 + max(cosine, 0))
    return min(reach, 0.45 * float(truss.lengths[member]))


def _places(truss: Truss, run: Run, stock_length: float) -> list[tuple[float, float, Station]]:
    """Each place for a splice: its distance along the run, how crowded its fasteners would be, and the place."""
    found, start = [], 0.0
    for member, node in zip(run.members, run.nodes, strict=False):
        length = float(truss.lengths[member])
        count = max(2 * math.floor(length / (2 * _ROOM_FOR_ONE)) + 1, math.ceil(2 * length / stock_length) - 1)
        before, after = (_likely_reach(truss, member, end) for end in (node, truss.far_node(member, node)))
        for number in range(1, count + 1) if member not in truss.tails else ():
            at = before + (length - before - after) * number / (count + 1)
            share, room = at / length, min(at - before, length - after - at, _ROOM_FOR_ONE)
            place = Station(member=member, share=share if truss.ends[member, 0] == node else 1 - share)
            found.append((start + share * length, round(_likely_force(truss, place) / room, 12), place))
        start += length
    return found


def least_strained(truss: Truss, run: Run, stock_length: float) -> list[Station]:
    """The fewest splices, where the force is least for the room that there is."""
    tail = TAIL_ALLOWANCE * (truss.roles[run.members[0]] != "web")
    tails = [
        tail * (truss.roles[run.members[0]] == "bottom" or truss.xy[end, 0] in truss.walls)
        for end in (run.nodes[0], run.nodes[-1])
    ]
    end = float(truss.lengths[list(run.members)].sum()) + tails[1]
    if end + tails[0] <= stock_length + 1e-6:
        return []
    # For each place, the best way to reach it: the number of splices, their crowding, and the splices.
    best: list[tuple[float, tuple[int, float], list[Station]]] = [(-tails[0], (0, 0.0), [])]
    for at, crowding, place in [*_places(truss, run, stock_length), (end, 0.0, Station())]:
        within_reach = [one for one in best if at - one[0] <= stock_length + 1e-6] or best[-1:]
        _, (count, total), splices = min(within_reach, key=lambda one: one[1])
        best.append((at, (count + 1, total + crowding), [*splices, place]))
    return best[-1][2][:-1]

"""Plain names for the nodes and members of any truss, from their roles and where they lie.

A gable is counted from each eaves towards the ridge. Any other truss is counted from the left.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from xltruss.language import tr
from xltruss.result.records import Member, Node, Result

_SAME_LINE_M = 0.005
_RANKS = ("top", "bottom", "web")


class Spot(NamedTuple):
    what: str  # a key of the section `place`
    side: str  # left, right or middle; empty on a truss that has no ridge
    number: int = 0  # among those of its kind and side; 0 if it is the only one

    def text(self, language: str, with_side: bool = True) -> str:
        name = tr(f"place.{self.what}_{self.side}" if self.side and with_side else f"place.{self.what}", language)
        if not self.number:
            return name
        return tr("wording.panel" if self.what in _RANKS else "wording.numbered", language, name=name, n=self.number)


class TrussPlaces:
    def __init__(self, result: Result) -> None:
        self._nodes = {node.id: node for node in result.nodes}
        self.meeting: dict[str, list[Member]] = defaultdict(list)
        for member in result.members:
            self.meeting[member.start].append(member)
            self.meeting[member.end].append(member)
        self._supports = sorted((node for node in result.nodes if node.support != "none"), key=lambda one: one.x_m)
        self._ridge = self._find_ridge()
        self.nodes = self._numbered((node.id, self._node(node), node.x_m, node.y_m) for node in result.nodes)
        self.members = self._numbered((one.id, self._member(one), *self._middle(one)) for one in result.members)

    def _role(self, node: Node) -> str:
        return min((member.role for member in self.meeting[node.id]), key=_RANKS.index)

    def _find_ridge(self) -> Node | None:
        """The one highest node of the top chord, if the chord falls away on both sides of it."""
        chord = sorted((node for node in self._nodes.values() if self._role(node) == "top"), key=lambda one: -one.y_m)
        if len(chord) < 3 or chord[0].y_m - chord[1].y_m < _SAME_LINE_M:
            return None
        xs = [node.x_m for node in chord]
        return chord[0] if min(xs) + _SAME_LINE_M < chord[0].x_m < max(xs) - _SAME_LINE_M else None

    def _side(self, x: float) -> str:
        if self._ridge is None:
            return ""
        return "middle" if abs(x - self._ridge.x_m) < _SAME_LINE_M else "left" if x < self._ridge.x_m else "right"

    def _middle(self, member: Member) -> tuple[float, float]:
        start, end = self._nodes[member.start], self._nodes[member.end]
        return (start.x_m + end.x_m) / 2, (start.y_m + end.y_m) / 2

    def _outer_support(self, x: float) -> str:
        """The side of the outermost support that lies at x, if one does."""
        left, right = self._supports[0].x_m, self._supports[-1].x_m
        if right - left < _SAME_LINE_M:
            return ""
        return "left" if abs(x - left) < _SAME_LINE_M else "right" if abs(x - right) < _SAME_LINE_M else ""

    def _node(self, node: Node) -> Spot:
        roles, over = {member.role for member in self.meeting[node.id]}, self._outer_support(node.x_m)
        if node.support != "none":
            return Spot("heel" if over and roles >= {"top", "bottom"} else "support", over)
        if any(member.is_tail and member.start == node.id for member in self.meeting[node.id]):
            return Spot("tip", self._end_at(node.x_m))
        if node is self._ridge:
            return Spot("ridge", "")
        if over and "top" in roles and self._ends_chord(node):
            return Spot("chord_end", over)
        return Spot(f"{self._role(node)}_node", self._side(node.x_m))

    def _end_at(self, x: float) -> str:
        return "left" if 2 * x < self._supports[0].x_m + self._supports[-1].x_m else "right"

    def _ends_chord(self, node: Node) -> bool:
        return sum(member.role == "top" and not member.is_tail for member in self.meeting[node.id]) == 1

    def _member(self, member: Member) -> Spot:
        start, end = self._nodes[member.start], self._nodes[member.end]
        side = self._side(self._middle(member)[0])
        if member.is_tail:
            return Spot("tail", self._end_at(start.x_m))
        if member.role != "web":
            return Spot(member.role, side)
        if abs(start.x_m - end.x_m) > _SAME_LINE_M:
            return Spot("diagonal" if abs(start.y_m - end.y_m) > _SAME_LINE_M else "collar", side)
        if self._ridge in (start, end):
            return Spot("king_post", "")
        if over := self._outer_support(start.x_m):
            return Spot("post", over)
        return Spot("vertical", side)

    def _numbered(self, found: Iterable[tuple[str, Spot, float, float]]) -> dict[str, Spot]:
        inwards = sorted(found, key=lambda one: (round(-one[2] if one[1].side == "right" else one[2], 3), one[3]))
        alike, so_far, spots = Counter(spot for _, spot, _, _ in inwards), Counter[Spot](), {}
        for name, spot, _, _ in inwards:
            so_far[spot] += 1
            spots[name] = spot._replace(number=so_far[spot] if alike[spot] > 1 else 0)
        return spots

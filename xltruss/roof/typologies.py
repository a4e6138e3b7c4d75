"""The standard trusses. Each lays out a half, which stands alone or is mirrored; names on the right end in R."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise

import numpy as np

from xltruss.roof.truss import Station, Truss

CENTRE = "C"  # the bottom node at mid-span
_FOOT = "B0"  # the support under a raised heel
_HEEL_STRUT = (_FOOT, "T1")
# On a steep Fink the square struts would meet at mid-span, so their feet stop at this share of the half span.
_FINK_REACH = 0.92


@dataclass
class _Half:
    half_span: float
    slope: float
    panels: int
    bottom_rise: float  # of a scissors truss, as a share of the roof's
    heel: float
    nodes: dict[str, tuple[float, float]]
    bottom: list[str]
    webs: list[tuple[str, str]] = field(default_factory=list)

    @property
    def top(self) -> list[str]:
        return [f"T{number}" for number in range(self.panels + 1)]

    def x(self, top: int) -> float:
        return self.nodes[f"T{top}"][0]

    def add_bottom(self, x: float, name: str = "", rise: float = 0.0) -> str:
        name = name or f"B{len(self.bottom)}"
        self.nodes[name] = (x, x * math.tan(self.slope) * rise)
        self.bottom.append(name)
        return name

    def add_hanger(self, rise: float = 0.0) -> None:
        self.webs.append((f"T{self.panels}", self.add_bottom(self.half_span, CENTRE, rise)))


def _fink(half: _Half) -> None:
    """Struts square to the rafter: the lower ones stand on the bottom chord, the upper ones on the tie to the apex."""
    count, main = half.panels, half.panels // 2
    if not main:
        return
    cos, sin = math.cos(half.slope), math.sin(half.slope)
    from_heel = half.heel * sin / cos  # what a raised heel adds to each foot's distance
    stretch = min(1 / cos**2, _FINK_REACH * half.half_span / (half.x(main) + from_heel * cos**2))
    for top in range(1, main + 1):
        foot = half.add_bottom((half.x(top) + from_heel * cos**2) * stretch)
        half.webs.append((f"T{top}", foot))
        if top < main:
            half.webs.append((foot, f"T{top + 1}"))
    foot_x = half.nodes[half.bottom[-1]][0]
    run, rise = half.half_span - foot_x, half.nodes[f"T{count}"][1]
    tie = [half.bottom[-1]]
    for top in range(main + 1, count):
        name = "M" if count - main == 2 else f"M{top - main}"
        along = (half.x(top) / cos + half.heel * sin - foot_x * cos) / (run * cos + rise * sin)
        half.nodes[name] = (foot_x + along * run, along * rise)
        half.webs += [(f"T{top}", name), (name, f"T{top - 1}")]
        tie.append(name)
    half.webs += pairwise([*tie, f"T{count}"])


def _w_truss(half: _Half) -> None:
    """A Fink of two top panels, whose bottom chord is in thirds."""
    foot = half.add_bottom(2 * half.half_span / 3)
    half.webs += [("T1", foot), (foot, "T2")]


def _howe(half: _Half, rise: float = 0.0) -> None:
    """Verticals, and diagonals that fall towards mid-span."""
    for top in range(1, half.panels):
        half.webs.append((f"T{top}", half.add_bottom(half.x(top), rise=rise)))
        half.webs.append((f"T{top}", f"B{top + 1}" if top + 1 < half.panels else CENTRE))
    half.add_hanger(rise)


def _pratt(half: _Half) -> None:
    """Verticals, and diagonals that rise towards mid-span."""
    for top in range(1, half.panels):
        foot = half.add_bottom(half.x(top))
        half.webs += [(f"T{top}", foot), (foot, f"T{top + 1}")]


def _fan(half: _Half) -> None:
    """Each bottom node serves up to three top nodes."""
    for middle in range(2, half.panels + 1, 2):
        x = half.x(middle) if middle < half.panels else (half.x(middle - 1) + half.half_span) / 2
        foot = half.add_bottom(x)
        half.webs += [(f"T{top}", foot) for top in range(middle - 1, min(middle + 1, half.panels) + 1)]


def _scissors(half: _Half) -> None:
    _howe(half, half.bottom_rise)


TYPOLOGIES: dict[str, Callable[[_Half], None]] = {
    "fink": _fink,
    "howe": _howe,
    "pratt": _pratt,
    "fan": _fan,
    "scissors": _scissors,
}
W_TRUSS = "w"  # what a Fink becomes under battens
ALWAYS_HUNG = ("howe", "scissors")  # their king post is needed for stability


def _laid_out(
    typology: str, run: float, slope_deg: float, panels: tuple[float, ...], rise: float, heel: float
) -> _Half:
    """A raised heel stands on a post. A strut from the post's foot takes the rafter's thrust, and has its section."""
    slope = math.radians(slope_deg)
    xs = [0.0, *(along * math.cos(slope) for along in accumulate(panels[:-1])), run]
    points = {f"T{number}": (x, heel + x * math.tan(slope)) for number, x in enumerate(xs)}
    foot, webs = (_FOOT, [("T0", _FOOT), _HEEL_STRUT]) if heel else ("T0", [])
    half = _Half(run, slope, len(panels), rise, heel, points | {foot: (0.0, 0.0)}, [foot], webs)
    (TYPOLOGIES | {W_TRUSS: _w_truss})[typology](half)
    return half


def _assembled(
    nodes: dict[str, tuple[float, float]],
    members: dict[tuple[str, str], str],
    supports: tuple[str, str],
    purlins: list[str],
    heel_struts: list[tuple[str, str]],
) -> Truss:
    """It is pinned on the left, and on a roller on the right."""
    number = {name: place for place, name in enumerate(nodes)}
    return Truss(
        node_ids=tuple(nodes),
        xy=np.array(list(nodes.values())),
        supports=tuple({supports[0]: "pin", supports[1]: "roller"}.get(name, "none") for name in nodes),
        member_ids=tuple(f"{start}-{end}" for start, end in members),
        ends=np.array([(number[start], number[end]) for start, end in members]),
        roles=tuple(members.values()),
        families=tuple("top" if pair in heel_struts else role for pair, role in members.items()),
        purlins=tuple(Station(node=number[name]) for name in purlins),
    )


def half_truss(typology: str, span: float, slope_deg: float, panels: tuple[float, ...], heel: float = 0.0) -> Truss:
    """Return the truss of a mono-pitch roof. It rises to the right, where it stands on a post."""
    half = _laid_out(typology, span, slope_deg, panels, 0.0, heel)
    if CENTRE not in half.nodes:
        half.add_hanger()
    high_foot = f"B{len(half.bottom) - 1}"
    named = {name: name for name in half.nodes} | {CENTRE: high_foot}
    roles = (("top", pairwise(half.top)), ("bottom", pairwise(half.bottom)), ("web", half.webs))
    members = {(named[start], named[end]): role for role, pairs in roles for start, end in pairs}
    nodes = {named[name]: point for name, point in half.nodes.items()}
    return _assembled(nodes, members, (half.bottom[0], high_foot), half.top, [_HEEL_STRUT])


def standard_truss(
    typology: str,
    span: float,
    slope_deg: float,
    panels: tuple[float, ...],
    hanger: bool,
    bottom_rise: float = 0.0,
    heel: float = 0.0,
) -> Truss:
    """Return the gable truss whose top nodes are `panels` apart along the rafter."""
    half = _laid_out(typology, span / 2, slope_deg, panels, bottom_rise, heel)
    top, foot = half.top, half.bottom[0]
    if hanger and CENTRE not in half.nodes:
        half.add_hanger()

    image = {name: name if name in (top[-1], CENTRE) else f"{name}R" for name in half.nodes}
    nodes = half.nodes | {image[name]: (span - x, y) for name, (x, y) in half.nodes.items()}
    members: dict[tuple[str, str], str] = {}
    for role, pairs in (("top", pairwise(top)), ("bottom", pairwise(half.bottom)), ("web", half.webs)):
        left = list(pairs)
        middle = [(half.bottom[-1], image[half.bottom[-1]])] if role == "bottom" and CENTRE not in nodes else []
        members |= dict.fromkeys([*left, *middle, *((image[a], image[b]) for a, b in left)], role)

    image |= {right: left for left, right in image.items()}
    member_number = {frozenset(pair): number for number, pair in enumerate(members)}
    purlins = [*top, *(image[name] for name in top[-2::-1])]
    heel_struts = [_HEEL_STRUT, (image[foot], image[top[1]])] if heel else []
    return replace(
        _assembled(nodes, members, (foot, image[foot]), purlins, heel_struts),
        mirrors=tuple(member_number[frozenset((image[start], image[end]))] for start, end in members),
    )

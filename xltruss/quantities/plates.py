"""Each pair of side plates in its place: its outline, its holes, and the blank that it is cut from."""

from collections.abc import Sequence
from dataclasses import dataclass

from xltruss.quantities.cuts import Piece
from xltruss.quantities.outline import Blank, least_blank, snapped
from xltruss.result.records import Result


@dataclass(frozen=True, kw_only=True)
class Hole:
    centre: complex
    bolt_mm: float


@dataclass(frozen=True, kw_only=True)
class SidePlate:
    """Points are in the truss's own x and y."""

    node: str
    mark: str  # plates that are alike, or mirror images, share one
    thickness_mm: float
    outline: tuple[complex, ...]
    holes: tuple[Hole, ...]
    blank: Blank


def _likeness(outline: Sequence[complex], holes: Sequence[Hole]) -> object:
    """The same for a plate wherever it stands, and for its mirror image."""
    middle = sum(hole.centre for hole in holes) / len(holes)
    points = [(corner - middle, 0.0) for corner in outline] + [(one.centre - middle, one.bolt_mm) for one in holes]
    return frozenset(
        frozenset((snapped(side * point.real, 1), snapped(point.imag, 1), size) for point, size in points)
        for side in (1, -1)
    )


def plates_of(result: Result, pieces: Sequence[Piece]) -> list[SidePlate]:
    holes: dict[str, list[Hole]] = {}
    for piece in pieces:
        for group in piece.groups:
            own = [Hole(centre=piece.placed(centre), bolt_mm=group.joint.diameter_mm) for centre in group.centres]
            holes.setdefault(group.joint.node, []).extend(own)
    marks: dict[object, str] = {}
    found = []
    for pair in result.plates:
        outline = tuple(complex(*point) for point in pair.outline_mm)
        plate = SidePlate(
            node=pair.node,
            mark=marks.setdefault(_likeness(outline, holes[pair.node]), f"PL{len(marks) + 1}"),
            thickness_mm=pair.thickness_mm,
            outline=outline,
            holes=tuple(holes[pair.node]),
            blank=least_blank(outline),
        )
        found.append(plate)
    return found


def by_mark(plates: Sequence[SidePlate]) -> list[list[SidePlate]]:
    alike: dict[str, list[SidePlate]] = {}
    for plate in plates:
        alike.setdefault(plate.mark, []).append(plate)
    return list(alike.values())

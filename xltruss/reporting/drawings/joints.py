"""A dimensioned drawing of each distinct joint, with its notches apart, and of the packs and hold-downs."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from xltruss.quantities.fittings import Fitting
from xltruss.quantities.outline import Cut, bounds, in_strip
from xltruss.quantities.piece import Piece
from xltruss.quantities.sites import Carpentry, Site
from xltruss.reporting.drawings import measures
from xltruss.reporting.drawings.built import FILLS, WALL, Silhouette, box, of_fitting, of_piece, paint
from xltruss.reporting.drawings.canvas import BLUE, GREY, INK, RED, Canvas
from xltruss.reporting.drawings.joint_notes import JointNotes
from xltruss.reporting.drawings.panels import Panel

_IN_LINE = 0.05  # the sine below which two pieces do not cross
_STUB = 50.0  # mm of each piece that is drawn beyond its joint


def letter(number: int) -> str:
    """Names a group within its joint, on the drawing and in the schedule."""
    return ascii_lowercase[number % 26] * (1 + number // 26)


def _stub(piece: Piece, site: Site, outlines: Sequence[Sequence[complex]]) -> Silhouette:
    """The piece as far as any of the outlines lie on it, and until it is clear of the other pieces."""
    half = piece.section[1] / 2 + 1
    crossing = [other for other in site.pieces if abs(piece.turned(other.axis).imag) > _IN_LINE]
    along = [piece.local(point).real for point in site.points.values()]
    for outline in (*outlines, *(of_piece(other).outline for other in crossing)):
        along += [piece.local(corner).real for corner in in_strip(outline, piece.origin, piece.upward, half)]
    for name, inward in zip(piece.ends, (1, -1), strict=True):
        corners = [at.real for at in piece.outline if inward * (at.real - piece.centre_length / 2) < 0]
        along += corners if name in site.points else []
    breaks = (
        Cut(piece.placed(min(along) - _STUB), piece.axis),
        Cut(piece.placed(max(along) + _STUB), -piece.axis),
    )
    return of_piece(piece, breaks)


def _corners(shapes: Sequence[Silhouette]) -> list[complex]:
    return [corner for shape in shapes for corner in shape.corners]


def _name_pieces(canvas: Canvas, site: Site, stubs: Sequence[Silhouette]) -> None:
    """Each mark goes where its piece leaves the drawing."""
    middle = sum(site.points.values()) / len(site.points)
    for piece, stub in zip(site.pieces, stubs, strict=True):
        along = [piece.local(corner).real for corner in stub.corners] or [0.0]
        far = max((min(along), max(along)), key=lambda at: abs(piece.placed(at) - middle))
        outward = piece.axis if far == max(along) else -piece.axis
        canvas.label(canvas.at(piece.placed(far)), f"#{piece.mark}", outward, BLUE)


def _cross_nodes(canvas: Canvas, site: Site) -> None:
    """With those beside them, of webs that stand apart."""
    ends = [point for piece in site.pieces for name, point in piece.end_points.items() if name in site.points]
    centres = [canvas.at(point) for point in (*site.points.values(), *ends)] if site.kind != "pack" else []
    canvas.lines([(centre - arm, centre + arm) for centre in centres for arm in (1.5, 1.5j)], RED, 0.7)


def _joint(site: Site, notes: JointNotes) -> Panel:
    boards = [one for one in site.fittings if one.kind != "strap"]
    outlines = [one.outline for one in boards] + [one.front for one in site.fixings]
    stubs = [_stub(piece, site, outlines) for piece in site.pieces]
    shapes = stubs + [of_fitting(one) for one in boards]
    floor = Cut(bounds(_corners(shapes))[0], 1j)
    shapes += [of_fitting(one, [floor]) for one in site.fittings if one.kind == "strap"]

    def draw(canvas: Canvas) -> None:
        paint(canvas, shapes, site.fixings)
        _cross_nodes(canvas, site)
        measures.along_pieces(canvas, site)
        measures.along_hosts(canvas, site)
        _name_pieces(canvas, site, stubs)
        for number, fixing in enumerate(site.fixings):
            # Beyond the group, where it hides no fastener. A lap has its free timber behind it.
            way = -1 if fixing.joint.kind == "lap" else 1
            middle = fixing.rows[len(fixing.rows) // 2]
            last = fixing.placed(middle.along[-1 if way > 0 else 0], middle.across)
            canvas.label(canvas.at(last), letter(number), way * fixing.axis * 1.2, RED, bold=True)

    lines = notes.of_site(site, [letter(number) for number in range(len(site.fixings))])
    return Panel(points=_corners(shapes), paint=draw, caption=notes.caption(site.kind, site), notes=lines)


def _steps(site: Site, notes: JointNotes) -> Iterator[Panel]:
    """The bare timber, since covers hide the notches."""
    notched = [
        (host, name, teeth)
        for host in site.pieces
        for name in site.points
        if (teeth := [tooth for tooth in host.notches if tooth.node == name and not tooth.is_birdsmouth])
    ]
    stubs = [_stub(piece, site, []) for piece in site.pieces]

    def draw(canvas: Canvas) -> None:
        paint(canvas, stubs)
        _cross_nodes(canvas, site)
        for host, name, teeth in notched:
            measures.notches(canvas, host, site.points[name], teeth)
            for root in (tooth.corners[1] for tooth in teeth):
                depth, inward = host.section[1] / 2 - abs(root.imag), -host.upward * root.imag / abs(root.imag or 1)
                canvas.label(canvas.at(host.placed(root)), f"t = {notes.figure(depth)}", inward, RED)
        _name_pieces(canvas, site, stubs)

    if notched:
        yield Panel(
            points=_corners(stubs), paint=draw, caption=notes.caption("steps", site), notes=notes.of_steps(site)
        )


def _hold_down(site: Site, strap: Fitting, bearing: float, notes: JointNotes) -> Panel:
    """On its wall, and beside that from the end, as it is bent."""
    node, (low, high) = site.points[strap.node], bounds(strap.outline)
    bearer = next(piece for piece in site.pieces if strap.members[0] in (member.id for member in piece.members))
    seat = node.imag - bearer.section[1] / 2
    wall = box(node.real - bearing / 2, node.real + bearing / 2, low.imag, seat)
    near = [Cut(node + way * 2 * bearing, -way) for way in (1, -1, 1j)]
    shapes = [*(of_piece(piece, near) for piece in site.pieces), of_fitting(strap)]
    shapes += [of_fitting(one, near) for one in site.fittings if one.kind != "strap"]
    left, across = bounds(_corners(shapes))[1].real + 2 * _STUB, strap.across_bend
    foot, other_foot, other_top, top = box(left, left + across, low.imag, high.imag)
    bend = [foot, top, other_top, other_foot]
    width = bearer.leaves * bearer.section[0] + bearer.members[0].gap_mm * (bearer.leaves - 1)
    on_faces = max((one.thickness_mm for one in site.fittings if one.count > 1), default=0.0)
    boards, timber = (
        box(left + (across - own) / 2, left + (across + own) / 2, seat, high.imag)
        for own in (min(width + 2 * on_faces, across), min(width, across))
    )

    def draw(canvas: Canvas) -> None:
        canvas.shapes([[canvas.at(at) for at in wall]], WALL, GREY)
        paint(canvas, shapes)
        _cross_nodes(canvas, site)
        for outline, fill in ((boards, FILLS["timber"]), (timber, shapes[0].fill)):
            canvas.shapes([[canvas.at(at) for at in outline]], fill, INK)
        canvas.lines([[canvas.at(at) for at in bend]], BLUE, 1.6)
        off = measures.STAND_OFF
        measures.chain(canvas, wall[0], 1, (0, bearing), -1j * off * measures.SECOND_LINE)
        measures.chain(canvas, low, 1, (0, (high - low).real), -1j * off)
        if abs(beside := (low + high).real / 2 - node.real) > 1:
            measures.chain(canvas, complex(node.real, seat), 1, (0, beside), -2j * off)
        measures.chain(canvas, bend[1], 1, (0, across), 1j * off)
        measures.chain(canvas, bend[3], 1j, (0, seat - low.imag, high.imag - low.imag), off)

    caption = notes.caption("hold_down", site)
    return Panel(points=[*_corners(shapes), *wall, *bend], paint=draw, caption=caption, notes=notes.of_strap(strap))


def panels_of(carpentry: Carpentry, sites: Sequence[Site]) -> Iterator[Panel]:
    notes, bearing = JointNotes(carpentry), float(carpentry.result.inputs["bearing_length_mm"])
    for site in sites:
        yield _joint(site, notes)
        yield from _steps(site, notes)
    held = {strap.mark: (site, strap) for site in reversed(sites) if (strap := site.fitting("strap"))}
    for site, strap in held.values():
        yield _hold_down(site, strap, bearing, notes)

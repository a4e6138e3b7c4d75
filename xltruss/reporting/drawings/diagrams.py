"""The line diagrams of the truss. A line style or a sign goes with every colour."""

from itertools import pairwise

from xltruss.reporting.drawings.canvas import AMBER, BLUE, GREY, INK, RED, WIDTH, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.check import STRENGTH
from xltruss.result.combined import combinations_of, displacement_mm
from xltruss.result.records import Member, Result
from xltruss.units import METRE

_NO_FORCE_KN = 0.005
_HIGH_UTILISATION = 0.8
_TALLEST_OVERVIEW = 30.0  # mm of paper; it shares the first page with all else
_SAG = 7.0  # the greatest displacement, in mm of paper


def overview(result: Result) -> list[Picture]:
    view = Elevation(result)

    def paint(canvas: Canvas) -> None:
        view.members(canvas, result.members)
        view.purlins(canvas)
        view.nodes(canvas)

    size = view.high - view.low
    return view.draw(paint, view.text("overview", width=size.real, rise=size.imag), 4, 5, (), _TALLEST_OVERVIEW)


def dimensioned(result: Result) -> list[Picture]:
    view, is_custom = Elevation(result), result.design.typology == "custom"
    feet = {name for one in result.members if one.role == "bottom" for name in (one.start, one.end)}
    stations = sorted({round(x, 3) for x in (view.low.real, view.high.real, *(view.points[one].real for one in feet))})
    tips = {one.start for one in result.members if one.is_tail}
    floor = min(point.imag for name, point in view.points.items() if name not in tips)
    rise = max(point.imag for name, point in view.points.items() if name not in tips) - floor

    def paint(canvas: Canvas) -> None:
        view.members(canvas, result.members)
        view.nodes(canvas)
        left, right = canvas.at(view.low), canvas.at(complex(view.high.real, view.low.imag))
        if right.real > left.real:
            canvas.dimension(left - 20j, right - 20j, f"{view.high.real - view.low.real:.0f}")
        for start, stop in pairwise(stations if view.is_labelled and len(stations) > 2 else ()):
            first, second = (canvas.at(complex(x, view.low.imag)) - 14j for x in (start, stop))
            if canvas.shows((start + stop) / 2):
                canvas.dimension(first, second, f"{stop - start:.0f}")
            else:
                canvas.lines([(first, second)], GREY, 0.5)
        if rise > 1 and canvas.high.imag >= view.high.imag - 1 and (canvas.shows(view.high) or canvas.shows(view.low)):
            foot = right + 6 if canvas.shows(view.high) else complex(4, left.imag)
            foot += 1j * (floor - view.low.imag) * canvas.scale
            canvas.dimension(foot + 1j * rise * canvas.scale, foot, f"{rise:.0f}")
        view.name_nodes(canvas)
        view.label_members(canvas, lambda one: f"{one.id}\n" * is_custom + f"{one.length_m * METRE:.0f}")

    caption = view.text("dimensioned", slope=result.design.slope_deg, rise=rise)
    return view.draw(paint, caption, below=22, labelled=["top"])


def forces(result: Result) -> list[Picture]:
    view = Elevation(result)

    def senses(member: Member) -> tuple[bool, bool]:
        return member.force_max_kN > _NO_FORCE_KN, member.force_min_kN < -_NO_FORCE_KN

    def text(member: Member) -> str:
        pairs = zip((member.force_max_kN, member.force_min_kN), senses(member), strict=True)
        return "\n".join(view.figure(force, "+.1f") for force, occurs in pairs if occurs) or "0"

    def paint(canvas: Canvas) -> None:
        loaded = [one for one in result.members if any(senses(one))]
        view.members(canvas, [one for one in result.members if not any(senses(one))], GREY, 0.8, "dotted")
        view.members(canvas, [one for one in loaded if one.force_max_kN >= -one.force_min_kN], BLUE, 1.1, "dashed")
        view.members(canvas, [one for one in loaded if one.force_max_kN < -one.force_min_kN], RED, 2.0)
        view.nodes(canvas)
        view.label_members(canvas, text)

    return view.draw(paint, view.text("forces"), 7, 9)


def utilisation(result: Result) -> list[Picture]:
    """A rule of size often governs a whole chord, so the utilisation in stress is shown first."""
    view = Elevation(result)
    stressed = dict.fromkeys((member.id for member in result.members), 0.0)
    for check in result.checks:
        if check.subject in stressed and check.kind == STRENGTH:
            stressed[check.subject] = max(stressed[check.subject], check.utilisation)

    def text(member: Member) -> str:
        stress, overall = (view.figure(value, ".2f") for value in (stressed[member.id], member.utilisation))
        mark = "▲" * (member.utilisation > 1)
        return mark + overall if stress == overall else f"{stress}\n({mark}{overall})"

    def paint(canvas: Canvas) -> None:
        passing = [one for one in result.members if one.utilisation <= 1]
        view.members(canvas, [one for one in passing if stressed[one.id] <= _HIGH_UTILISATION], GREY, 0.8)
        view.members(canvas, [one for one in passing if stressed[one.id] > _HIGH_UTILISATION], AMBER, 1.9)
        view.members(canvas, [one for one in result.members if one.utilisation > 1], RED, 3.2)
        view.nodes(canvas)
        view.name_nodes(canvas)
        view.label_members(canvas, text)

    return view.draw(paint, view.text("utilisation"))


def deflected(result: Result) -> list[Picture]:
    view = Elevation(result)
    checks = [one for one in result.checks if one.name.startswith("deflection_") and one.name != "deflection_between"]
    worst = max(checks, key=lambda check: check.utilisation, default=None)
    name = worst.combination if worst else combinations_of(result, "SLS")[0]
    moves = {node: complex(*displacement_mm(result, node, name)) for node in view.points}
    largest = max(map(abs, moves.values()))
    if largest < 1e-9:
        return []

    def paint(canvas: Canvas) -> None:
        view.members(canvas, result.members, GREY, 0.6, "dashed")
        moved = {node: canvas.at(point) + moves[node] * _SAG / largest for node, point in view.points.items()}
        canvas.lines(
            [(moved[one.start], moved[one.end]) for one in result.members], BLUE, 1.1 if view.is_labelled else 0.4
        )
        view.nodes(canvas)
        if worst and 0 < moved[worst.subject].real < WIDTH:
            sag = view.figure(moves[worst.subject].imag, "+.1f")
            canvas.dots([moved[worst.subject]], 1.6, INK)
            canvas.label(moved[worst.subject], f"{worst.subject}\n{sag} mm", -1j, bold=True)

    return view.draw(paint, view.text("deflected", name=name), 12, 15, labelled=())

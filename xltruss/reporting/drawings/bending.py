"""The envelopes of moment and shear, drawn square to each member."""

import numpy as np

from xltruss.reporting.drawings.canvas import BLUE, INK, RED, Canvas
from xltruss.reporting.drawings.elevation import Elevation
from xltruss.reporting.envelopes import Envelope, Envelopes, Peak
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Member, Result

_DEPTH = 7.0  # mm of paper, for the greatest value
_LABEL_ROOM = 4.0
_LEAST_LABELLED = 0.25  # of the greatest value, for a web's peak and for a chord's second peak
_SIGNS = ((1, BLUE, "#1B5FA838", "solid"), (-1, RED, "#B0002038", "dashed"))


def moments(envelopes: Envelopes) -> list[Picture]:
    """A moment is drawn on the side that it stretches."""
    found = {member: bent.moment for member, bent in envelopes.bent.items()}
    return _draw(envelopes.result, found, "moments", towards_upper_side=-1)


def shears(envelopes: Envelopes) -> list[Picture]:
    found = {member: bent.shear for member, bent in envelopes.bent.items()}
    return _draw(envelopes.result, found, "shears", towards_upper_side=1)


def _draw(result: Result, envelopes: dict[str, Envelope], caption: str, towards_upper_side: int) -> list[Picture]:
    view, members = Elevation(result), [one for one in result.members if one.id in envelopes]
    greatest = max(abs(envelope.largest.value) for envelope in envelopes.values())
    pattern = "+.2f" if greatest >= 0.2 else "+.3f"
    on_chords = {
        role: np.ravel([np.linspace(*view.ends(one), 21) for one in result.members if one.role == role])
        for role in ("top", "bottom")
    }

    def plotted(canvas: Canvas, member: Member, at_m: float, value: float) -> complex:
        step = towards_upper_side * value * _DEPTH / greatest
        return canvas.at(view.along(member, at_m)) + view.upper_side(member) * step

    def curve(canvas: Canvas, member: Member, sign: int) -> list[complex]:
        envelope = envelopes[member.id]
        values = sign * (sign * envelope.values).max(axis=1).clip(min=0)
        points = [(0.0, 0.0), *zip(envelope.stations_m.tolist(), values.tolist(), strict=True), (member.length_m, 0.0)]
        return [plotted(canvas, member, *point) for point in points]

    def label_place(canvas: Canvas, member: Member, peak: Peak) -> tuple[complex, complex]:
        """Near a heel there is no room between the chords, so the label goes outside the truss."""
        point, upper = view.along(member, peak.at_m), view.upper_side(member)
        side = upper * towards_upper_side * (1 if peak.value > 0 else -1)
        if member.role != "web" and (side == upper) == (member.role == "bottom"):
            others = on_chords["top" if member.role == "bottom" else "bottom"]
            if np.abs(others - point).min(initial=np.inf) * canvas.scale < _DEPTH + _LABEL_ROOM:
                return canvas.at(point) - side, -side
        return plotted(canvas, member, peak.at_m, peak.value), side

    def label_peaks(canvas: Canvas) -> None:
        """Two members that peak alike over one node share a label."""
        peaks = [(one, envelopes[one.id].peak(sign)) for one in members for sign in (1, -1)]
        written = set()
        for member, peak in sorted(peaks, key=lambda pair: -abs(pair[1].value)):
            is_chords_largest = member.role != "web" and peak == envelopes[member.id].largest
            is_wanted = is_chords_largest or abs(peak.value) >= _LEAST_LABELLED * greatest
            point, text = view.along(member, peak.at_m), view.figure(peak.value, pattern)
            key = (round(point.real), round(point.imag), text)
            if is_wanted and canvas.shows(point) and key not in written:
                written.add(key)
                is_greatest = abs(peak.value) > greatest * (1 - 1e-9)
                anchor, side = label_place(canvas, member, peak)
                canvas.label(anchor, text, side, BLUE if peak.value > 0 else RED, is_greatest)

    def paint(canvas: Canvas) -> None:
        for sign, colour, fill, dashes in _SIGNS:
            canvas.shapes([curve(canvas, member, sign) for member in members], fill, colour, dashes)
        view.members(canvas, result.members, INK, 0.7)
        view.nodes(canvas)
        if view.is_labelled:
            label_peaks(canvas)

    return view.draw(paint, view.text(caption, greatest=greatest), 13, 13)

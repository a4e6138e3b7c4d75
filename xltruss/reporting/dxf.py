"""The elevation of the truss and the roof plan as a DXF drawing: full size, in millimetres, on layers."""

import cmath
import hashlib
import math
from collections.abc import Sequence
from io import StringIO
from itertools import pairwise

from ezdxf import units
from ezdxf.filemanagement import new

from xltruss.language import tr
from xltruss.quantities.cuts import node_points
from xltruss.quantities.fittings import Fitting
from xltruss.quantities.fixings import Fixing
from xltruss.quantities.outline import bounds
from xltruss.quantities.piece import Piece, ends_of
from xltruss.quantities.sites import Carpentry
from xltruss.reporting.drawings.plan_geometry import RoofPlan, has_plan
from xltruss.reporting.drawings.roof_words import truss_numbers
from xltruss.reporting.dxf_pen import Pen, pair
from xltruss.reporting.dxf_plan import add_plan
from xltruss.result.records import Result, own_trusses, project_of
from xltruss.standards.known import standard_of

LAYERS = {"TIMBER": 7, "AXES": 8, "BOLTS": 1, "PLATES": 5, "DIMENSIONS": 94, "TEXT": 7}  # with their colour indices
_TIMBER_JOINT_LAYERS = {"GUSSETS": 3, "COVERS": 30, "PACKS": 42, "STRAPS": 5, "NAILS": 1, "NAILS_BEHIND": 9}
_LAYER_OF = {"gusset": "GUSSETS", "cover": "COVERS", "tongue": "PACKS", "pack": "PACKS", "plate": "PLATES"}
_LAYER_OF |= dict.fromkeys(("stirrup", "strap"), "STRAPS")
_STYLE = "TRUSS"


class _Drawing:
    def __init__(self, result: Result) -> None:
        self.result, self.points, self.language = result, node_points(result), str(result.inputs["language"])
        self.on_top = {name for one in result.members if one.role == "top" for name in (one.start, one.end)}
        self.document = new("R2010", units=units.MM)
        self.space = self.document.modelspace()
        for name, colour in (LAYERS | (_TIMBER_JOINT_LAYERS if result.parts else {})).items():
            self.document.layers.add(name, color=colour)
        self.low, self.high = bounds(list(self.points.values()))
        self.letter = min(60.0, max(20.0, abs(self.high - self.low) / 200))  # the height of text
        self.clear = max(member.height_mm for member in result.members) / 2 + 4 * self.letter
        self._pen = Pen(self.document, self.letter, _STYLE, "TEXT", "DIMENSIONS")

    def pieces(self, pieces: Sequence[Piece]) -> None:
        for piece in pieces:
            self._pen.outline(map(piece.placed, piece.profile), "TIMBER")
            height, sides = piece.section[1], (*piece.sides[2:], *piece.section)
            angle = (math.degrees(cmath.phase(piece.axis)) + 89) % 180 - 89
            first = piece.members[0].length_m * 1e3 if len(piece.members) > 1 else piece.centre_length
            size = min(1.0, 0.35 * height / self.letter)
            name = f"#{piece.mark} " + "x".join(f"{side:g}" for side in sides)
            self._pen.text(name, piece.placed(complex(min(first, piece.centre_length) / 2, height / 4)), angle, size)

    def fittings(self, fittings: Sequence[Fitting]) -> None:
        for fitting in fittings:
            self._pen.outline(fitting.outline, _LAYER_OF[fitting.kind])
            name = f"{fitting.mark} t={fitting.thickness_mm:g}"
            if fitting.kind == "plate":
                self._pen.text(name, self._beside_plate(fitting), size=0.7)
            else:
                self._pen.text(name, sum(fitting.outline) / len(fitting.outline), size=0.4)

    def _beside_plate(self, plate: Fitting) -> complex:
        """A splice between nodes has no name beside it."""
        place = self._beside(plate.node) if plate.node in self.points else min(plate.outline, key=lambda one: one.imag)
        return place + (1j if plate.node in self.on_top else -1j) * 1.3 * self.letter

    def fasteners(self, fixings: Sequence[Fixing]) -> None:
        for fixing in fixings:
            in_front = "NAILS" if fixing.joint.nails else "BOLTS"
            for layer, centres in ((in_front, fixing.front), ("NAILS_BEHIND", fixing.behind)):
                for centre in centres:
                    self.space.add_circle(pair(centre), fixing.joint.diameter_mm / 2, dxfattribs={"layer": layer})

    def _beside(self, node: str) -> complex:
        return self.points[node] + (1j if node in self.on_top else -1j) * (self.clear - 2.5 * self.letter)

    def axes(self) -> None:
        for member in self.result.members:
            start, stop = sorted(ends_of(member, self.points), key=pair)
            self.space.add_line(pair(start), pair(stop), dxfattribs={"layer": "AXES"})
            if member.role == "top":
                along = (stop - start) / abs(stop - start)
                self._pen.dimension(start, stop, start + 1j * along * self.clear, math.degrees(cmath.phase(along)))
        for name in self.points:
            self._pen.text(name, self._beside(name))

    def overall_dimensions(self) -> None:
        feet = {name for one in self.result.members if one.role == "bottom" for name in (one.start, one.end)}
        stations = sorted({round(self.points[name].real, 3) for name in feet})
        level, corner = self.low.imag, complex(self.high.real, self.low.imag)
        for left, right in pairwise(stations if len(stations) > 2 else ()):
            self._pen.dimension(complex(left, level), complex(right, level), self.low - 1j * (self.clear + self.letter))
        if self.high.real > self.low.real:
            self._pen.dimension(self.low, corner, self.low - 1j * (self.clear + 4 * self.letter))
        if self.high.imag > self.low.imag:
            apex = max(self.points.values(), key=lambda point: point.imag)
            self._pen.dimension(corner, apex, corner + 2 * self.clear, 90)

    def _about_the_tank(self) -> str:
        tank = self.result.tank
        if not (tank and (tank.is_apart or tank.truss)):
            return ""
        key = "dxf_tank_truss" if tank.is_apart else "dxf_not_under_tank"
        return tr(f"report_plan.{key}", self.language, numbers=truss_numbers(tank))

    @property
    def floor(self) -> float:
        """Below all the notes."""
        return self.low.imag - self.clear - 30 * self.letter

    def title(self) -> None:
        result, language = self.result, self.language
        seat = float(result.inputs["bearing_length_mm"])
        caution = standard_of(project_of(result).inputs).caution
        bearing = "report_shop.dxf" if result.parts else "warning.seat" if result.joints else "warning.no_joints"
        bearing = "result.system_punched_plates" if result.punched_plates else bearing
        lines = [
            tr("status.feasible" if result.passes else "status.infeasible", language),
            str(result.inputs["project_name"]),
            tr("report_figure.dxf", language, name=result.design.strength_class, count=own_trusses(result)),
            self._about_the_tank(),
            tr(bearing, language, length=seat),
            tr(caution, language) if caution else "",
            tr("status.review", language),
        ]
        for number, line in enumerate(filter(None, lines)):
            place = self.low - 1j * (self.clear + (9 + 2.2 * number) * self.letter)
            self._pen.text(line, place, size=1.0 if number else 2.0, centred=False)
        size = self.high - self.low
        self.document.set_modelspace_vport(max(size.real, 2 * size.imag), pair(self.low + size / 2))


def dxf_bytes(result: Result) -> bytes:
    """Return the drawing. Its marks are those of the report's cut list."""
    drawing = _Drawing(result)
    carpentry = Carpentry(result)
    drawing.pieces(carpentry.pieces)
    drawing.fittings(carpentry.fittings)
    drawing.fasteners(carpentry.fixings)
    drawing.axes()
    drawing.overall_dimensions()
    drawing.title()
    if result.roofing and has_plan(result):
        add_plan(drawing.document, RoofPlan(result, result.roofing), complex(drawing.low.real, drawing.floor))
    stream = StringIO()
    drawing.document.write(stream)
    body = drawing.document.encode(stream.getvalue())
    return _seal(body) + body


def _seal(body: bytes) -> bytes:
    """A DXF comment with the digest of all that follows it."""
    return b"999\nxltruss %s\n" % hashlib.sha256(body).hexdigest().encode()


def is_untouched(content: bytes) -> bool:
    """True for a drawing that is still as `dxf_bytes` made it, whatever its line ends."""
    content = content.replace(b"\r\n", b"\n")
    body = content[len(_seal(b"")) :]
    return content == _seal(body) + body

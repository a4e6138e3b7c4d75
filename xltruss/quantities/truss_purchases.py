"""What to buy for some like trusses, and the work of making them.

Nothing is bought for less than the design counts, from node to node and before any end is trimmed. That leaves the ends
to be marked in place, and makes the design's own quantities a bound for the search.
"""

import math
from collections import Counter
from collections.abc import Iterator

from xltruss.formula.mechanics import rod_mass
from xltruss.project.inputs import Inputs
from xltruss.quantities.cuts import unmarked_pieces
from xltruss.quantities.fittings import blank_of
from xltruss.quantities.piece import Piece
from xltruss.quantities.prices import price_where, timber_price
from xltruss.quantities.purchase import Cutting, Purchase, by_the_kilogram, counted, in_bars, whole
from xltruss.quantities.stock import SHEET_AREA, SHEET_MM, blanks_per_sheet, yard_of
from xltruss.result.joints import Part
from xltruss.result.records import Made, project_of
from xltruss.units import CUBIC_METRE, SQUARE_METRE

_BOARD_WIDTH_STEP = 25  # mm; a board gusset is sawn from the next such width
_PLATES = 2  # at each joint


def cutting_of_piece(piece: Piece, trusses: int) -> Cutting:
    return Cutting(piece.section, max(piece.length, math.ceil(piece.centre_length - 1e-3)), piece.leaves * trusses)


def cutting_of_board(part: Part, trusses: int) -> Cutting:
    blank = blank_of(part)
    width = _BOARD_WIDTH_STEP * math.ceil(blank.width / _BOARD_WIDTH_STEP) if part.kind == "gusset" else blank.width
    untrimmed = part.amount * CUBIC_METRE / (part.count * part.thickness_mm * width)
    return Cutting((part.thickness_mm, width), max(blank.length, math.ceil(untrimmed - 1e-3)), part.count * trusses)


def _sheets_for(gusset: Part) -> float:
    """A blank that is larger than a sheet is counted by its area."""
    blank = blank_of(gusset)
    in_a_sheet = blanks_per_sheet(blank.length, blank.width) or SHEET_AREA / (blank.length * blank.width)
    return max(gusset.count / in_a_sheet, gusset.amount * SQUARE_METRE / SHEET_AREA)


def _plywood(truss: Made, gussets: list[Part], trusses: int) -> Purchase:
    thickness, sheets = gussets[0].thickness_mm, whole(trusses * sum(map(_sheets_for, gussets)))
    return Purchase(
        part="hardware",
        item="plywood",
        details={"thickness": thickness, "sheets": sheets, "length": SHEET_MM[0], "width": SHEET_MM[1]},
        unit="m²",
        needed=trusses * sum(one.amount for one in gussets),
        bought=sheets * SHEET_AREA / SQUARE_METRE,
        price=price_where(project_of(truss).plywoods, "thickness_mm", thickness, "price_per_m2"),
    )


def _steel(truss: Made, item: str, thickness: float, mass: float) -> Purchase:
    """It is bought cut to shape, by weight."""
    project = project_of(truss)
    return Purchase(
        part="hardware",
        item=item,
        details={"thickness": thickness, "steel": project.inputs.plate_steel},
        unit="kg",
        needed=mass,
        bought=mass,
        price=price_where(project.plates, "thickness_mm", thickness, "price_per_kg"),
    )


def _bolts(truss: Made, trusses: int) -> Iterator[Purchase]:
    """Those of one diameter are listed by their grip. Through plates, all take the longest."""
    project, counts = project_of(truss), Counter[tuple[float, float]]()
    thickest = max(member.thickness_mm for member in truss.members)
    through_plates = thickest + _PLATES * truss.plates[0].thickness_mm if truss.plates else 0.0
    for joint in truss.joints:
        counts[joint.diameter_mm, through_plates or joint.length_mm] += joint.bolts
    for anchor in truss.hold_downs:
        counts[anchor.diameter_mm, through_plates] += anchor.bolts
    for (diameter, grip), count in sorted((+counts).items()):
        each = price_where(project.bolts, "diameter_mm", diameter, "price_each")
        yield counted(
            "hardware", "bolts", trusses * count, each, diameter=diameter, grip=grip, steel=project.inputs.bolt_steel
        )


def _nails(truss: Made, trusses: int) -> Iterator[Purchase]:
    nailed = (joint for joint in truss.joints if joint.nails)
    masses = ((one.fastener, trusses * one.nails * float(rod_mass(one.diameter_mm, one.length_mm))) for one in nailed)
    return by_the_kilogram("hardware", "nails", masses, project_of(truss).nails)


def truss_materials(truss: Made, trusses: int) -> Iterator[Purchase]:
    project, timber = project_of(truss), truss.timber.name
    yard, per_m3 = yard_of(project.inputs), timber_price(project, timber)
    pieces = (cutting_of_piece(piece, trusses) for piece in unmarked_pieces(truss, is_rough=True))
    yield in_bars("timber", "truss_timber", pieces, yard, timber, per_m3)

    def of_joints(material: str) -> list[Part]:
        return [part for part in truss.parts if part.material == material and part.kind != "piece"]

    if boards := of_joints("timber"):
        yield in_bars("hardware", "boards", (cutting_of_board(one, trusses) for one in boards), yard, timber, per_m3)
    if gussets := of_joints("plywood"):
        yield _plywood(truss, gussets, trusses)
    if truss.plates:
        yield _steel(truss, "plates", truss.plates[0].thickness_mm, trusses * sum(one.mass_kg for one in truss.plates))
    if straps := of_joints("steel"):
        yield _steel(truss, "flat_bar", straps[0].thickness_mm, trusses * sum(one.amount for one in straps))
    yield from _bolts(truss, trusses)
    yield from _nails(truss, trusses)


def truss_work(inputs: Inputs, trusses: int, joints: int, supports: int) -> list[Purchase]:
    """`joints` are the nodes and splices of one truss. What has no price is left out."""
    every = (
        counted("labour", "joint_labour", trusses * joints, inputs.labour_per_joint),
        counted("labour", "truss_labour", trusses, inputs.labour_per_truss),
        counted("supports", "supports", trusses * supports, inputs.price_per_support),
    )
    return [one for one in every if one.price]


def truss_purchases(truss: Made, trusses: int) -> list[Purchase]:
    joints = {node.id for node in truss.nodes} | {joint.node for joint in truss.joints if joint.node}
    joints -= {member.start for member in truss.members if member.is_tail}
    supports = sum(node.support != "none" for node in truss.nodes)
    return [*truss_materials(truss, trusses), *truss_work(project_of(truss).inputs, trusses, len(joints), supports)]

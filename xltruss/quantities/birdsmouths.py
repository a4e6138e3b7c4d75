"""The notch with which a top chord sits on the wall, where it passes over it into a tail."""

import math
from dataclasses import replace

from xltruss.quantities.piece import Piece, Tooth
from xltruss.result.records import Made, project_of
from xltruss.roof.tails import seat_depth, seats_of
from xltruss.roof.truss import Truss

_LEAST_DEPTH = 0.5  # mm


def with_birdsmouths(piece: Piece, result: Made, truss: Truss) -> Piece:
    """Steel plates stand on a seat of their own, so that their chord stays whole."""
    inputs, notches = project_of(result).inputs, []
    for tail, tie in seats_of(truss).items() if not result.plates else ():
        (run, sine), root = truss.directions[tail].tolist(), int(truss.ends[tail, 1])
        height, tie_height = result.members[tail].height_mm, result.members[tie].height_mm
        depth = float(seat_depth(inputs, sine, height, tie_height))
        if result.members[tail] in piece.members and depth > _LEAST_DEPTH and sine > 0:
            inward = math.copysign(1, run)
            outside = inward * (inputs.bearing_length_mm / 2 - inputs.bearing_offset_mm)
            corner = complex(*truss.xy[root]) - outside - 0.5j * tie_height
            corners = (corner - 1j * depth / abs(run), corner, corner + inward * depth / sine)
            notches.append(Tooth(truss.node_ids[root], tuple(map(piece.local, corners)), is_birdsmouth=True))
    return replace(piece, notches=(*notches, *piece.notches)) if notches else piece

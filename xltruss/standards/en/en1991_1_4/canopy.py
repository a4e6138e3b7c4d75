"""The load cases on a roof with no walls (7.3). Its coefficients are net, and positive downwards."""

import math
from collections.abc import Iterator
from dataclasses import replace

from xltruss.project.inputs import Inputs
from xltruss.result.wind import LocalWind, Wind, WindZone
from xltruss.roof.bays import spacing_of
from xltruss.standards.en.en1991_1_4 import coefficients
from xltruss.standards.en.en1991_1_4.outline import Band, Outline, with_local

CLOSE_SPACING_M = 1.2


def _case(outline: Outline, q: float, name: str, face: str, bands: list[Band]) -> WindZone:
    lifts = bands[0].coefficient < 0
    strips = outline.strips(bands, face, q, 0.0, (0.0, 0.0))
    case = outline.case(f"wind_{name}_{'up' if lifts else 'down'}", "0", face, q, 0.0, strips)
    return replace(case, _lifts=lifts, _presses=not lifts)


def _of_whole_roof(outline: Outline, q: float, force: float) -> Iterator[WindZone]:
    """Two slopes take cf together, and each alone. One slope takes it evenly, or a quarter of the way from an edge."""
    yield _case(outline, q, "open", "left", [Band("cf", math.inf, force)])
    for face in ("left", "right"):
        if outline.form == "duopitch" and outline.ridge is not None:
            loaded = Band("cf", outline.from_edge(outline.ridge, face), force)
        else:
            loaded = Band("cf", outline.width / 2, 2 * force)
        yield _case(outline, q, f"{face}_open", face, [loaded, Band("–", math.inf, 0.0)])


def canopy_wind(inputs: Inputs, outline: Outline, q: float, bare: Wind) -> Wind:
    form = "duopitch" if outline.form == "duopitch" else "monopitch"
    zones = coefficients.on_canopy(form, outline.slope_deg, inputs.walls == "open_blocked")
    cases = [case for force in zones.pop("cf")[::-1] for case in _of_whole_roof(outline, q, force)]
    # Trusses that stand as close as purlins are loaded like them, so those near a gable lie wholly in its zone.
    if spacing_of(inputs) <= CLOSE_SPACING_M + 1e-9:
        cases += [_case(outline, q, "end_open", "left", [Band("B", math.inf, own)]) for own in zones["B"][::-1]]

    def on(coefficient: float, zone: str) -> LocalWind:
        return LocalWind(zone=zone, on_large=coefficient, on_small=coefficient, inside=0.0, net_Pa=coefficient * q)

    up = on(*min((one.least, zone) for zone, one in zones.items()))
    down = on(*max((one.greatest, zone) for zone, one in zones.items()))
    wind = with_local(bare, {"purlin_down_Pa": down, "purlin_up_Pa": up})
    return replace(wind, zones=tuple(cases), purlin_ce=up.on_large, purlin_eave_up_Pa=up.net_Pa)

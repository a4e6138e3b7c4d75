"""The wind on a roof: that of a closed building, or of a canopy. The reference height is the top of the roof."""

from dataclasses import replace

from xltruss.errors import refusal
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.result.wind import Wind, WindOutline
from xltruss.roof.bays import spacing_of
from xltruss.roof.surface import Roof
from xltruss.standards.en.en1991_1_4.canopy import canopy_wind
from xltruss.standards.en.en1991_1_4.closed import ClosedRoof
from xltruss.standards.en.en1991_1_4.outline import Outline
from xltruss.standards.en.en1991_1_4.peak import peak_at
from xltruss.units import METRE

TALLEST_M = 15.0  # below this, the structural factor cs cd is 1 (6.2)


def _purlin_area_m2(inputs: Inputs, roof: Roof) -> float:
    """All purlins have one section and one tie, so they take the coefficient of the one that carries least roof."""
    panel = float(roof.panel_lengths.min())
    return spacing_of(inputs) * min(panel, panel / 2 + float(roof.overhangs.min())) / METRE


def _peak(inputs: Inputs, height_m: float) -> Wind:
    q, peak = inputs.peak_pressure_Pa, None
    if q is None:
        assert inputs.wind_basic_m_s  # a project without it was refused
        if height_m > TALLEST_M:
            raise refusal("en_tall", "eaves_height_m", height=height_m, most=TALLEST_M)
        peak = peak_at(height_m, inputs.wind_basic_m_s, inputs.terrain_category, inputs.orography_factor)
        q = peak.q_Pa
    return Wind(q_0_Pa=q, q_90_Pa=q, speeds=(), peak_pressure_Pa=q, peak=peak)


def wind_on(project: Project, roof: Roof | None) -> Wind:
    inputs = project.inputs
    if roof is None:
        return _peak(inputs, inputs.eaves_height_m)
    outline = Outline.of(inputs, roof)
    sizes = WindOutline(
        slope_deg=outline.slope_deg, height_m=outline.height, length_m=outline.length, width_m=outline.width
    )
    bare = replace(_peak(inputs, outline.height), _outline=sizes)
    if inputs.walls != "closed":
        return canopy_wind(inputs, outline, bare.q_0_Pa, bare)
    return ClosedRoof(inputs=inputs, outline=outline, q=bare.q_0_Pa).wind(bare, _purlin_area_m2(inputs, roof))

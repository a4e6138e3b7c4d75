"""The cell functions for one wind speed or one fall of snow. Each serves one family of standards."""

from dataclasses import replace

from xltruss.project.families import BRAZIL, EUROPE, Family, input_specs
from xltruss.project.fields import Spec
from xltruss.project.inputs import Inputs
from xltruss.sheets.functions.arguments import Area, one_of, value_of
from xltruss.standards.known import standard_of

_HEIGHT = Spec("number", unit="m", low=0.5, high=500)
_HEIGHT_OF_PEAK = replace(_HEIGHT, high=200)  # the reach of its profile
_SLOPE = Spec("number", unit="°", low=0, high=90)


def _inputs(family: Family, **given: Area) -> Inputs:
    """Each argument is read as the family's input of that name, but is never `auto`."""
    own = input_specs(family)
    values = {name: value_of(area, name, replace(own[name], auto=False)) for name, area in given.items()}
    return Inputs(method=family.methods[0], **values)


def wind_pressure(
    wind_speed_m_s: Area, terrain_category: Area, size_class: Area, height_m: Area, s1_factor: Area, s3_factor: Area
) -> float:
    inputs = _inputs(
        BRAZIL,
        wind_speed_m_s=wind_speed_m_s,
        terrain_category=terrain_category,
        s1_factor=s1_factor,
        s3_factor=s3_factor,
    )
    wind = standard_of(inputs).clauses.wind
    height = wind.floored_height(value_of(height_m, "height_m", _HEIGHT), inputs.terrain_category)
    return float(wind.wind_speed(inputs, "", one_of(size_class, "size_class", ("A", "B", "C")), height).q_Pa)


def wind_peak_pressure(wind_basic_m_s: Area, terrain_category: Area, height_m: Area, orography_factor: Area) -> float:
    inputs = _inputs(
        EUROPE, wind_basic_m_s=wind_basic_m_s, terrain_category=terrain_category, orography_factor=orography_factor
    )
    height, wind = value_of(height_m, "height_m", _HEIGHT_OF_PEAK), standard_of(inputs).clauses.wind
    return float(wind.peak_at(height, inputs.wind_basic_m_s, inputs.terrain_category, inputs.orography_factor).q_Pa)


def snow_load(snow_ground_Pa: Area, slope_deg: Area, snow_exposure: Area, snow_guards: Area) -> float:
    inputs = _inputs(EUROPE, snow_ground_Pa=snow_ground_Pa, snow_exposure=snow_exposure, snow_guards=snow_guards)
    snow = standard_of(inputs).clauses.snow
    assert snow
    shape = snow.shape_coefficient(value_of(slope_deg, "slope_deg", _SLOPE), inputs.snow_guards)
    return float(snow.on_roof(shape, snow.EXPOSURE[inputs.snow_exposure], inputs.snow_ground_Pa))

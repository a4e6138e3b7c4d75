"""From the basic speed to the dynamic pressure (NBR 6123:2023, 4.2 and 5)."""

import math

import numpy as np

from xltruss.formula.clause import CROSS_CHECKED
from xltruss.formula.functions import Value
from xltruss.project.inputs import Inputs
from xltruss.result.wind import WindSpeed
from xltruss.standards.common.wind import net_pressure as net_pressure
from xltruss.standards.nbr.nbr6123_2023 import NBR_6123

# Table 1: the gradient height in m, then b and p for classes A, B and C.
_TERRAIN = {
    "I": (250, (1.10, 1.11, 1.12), (0.06, 0.065, 0.07)),
    "II": (300, (1.00, 1.00, 1.00), (0.085, 0.09, 0.10)),
    "III": (350, (0.94, 0.94, 0.93), (0.10, 0.105, 0.115)),
    "IV": (420, (0.86, 0.85, 0.84), (0.12, 0.125, 0.135)),
    "V": (500, (0.74, 0.73, 0.71), (0.15, 0.16, 0.175)),
}
_GUST_FACTORS = (1.00, 0.98, 0.95)  # Table 2
_S3 = {"essential": 1.11, "crowded": 1.06, "ordinary": 1.00, "unoccupied": 0.95, "temporary": 0.83}  # Table 4


@NBR_6123.cites("5.2", CROSS_CHECKED)
def topographic_factor(topography: str, hill_slope_deg: float, hill_height_m: float, height_m: float) -> float:
    """Return S1 (5.2). On a hill it is the value at the crest."""
    if topography != "hill":
        return 0.9 if topography == "valley" else 1.0
    reach = max(0.0, 2.5 - height_m / hill_height_m)

    def gentle(slope_deg: float) -> float:
        return math.tan(math.radians(slope_deg - 3))

    if 6 <= hill_slope_deg <= 17:
        return 1 + reach * gentle(hill_slope_deg)
    return 1 + reach * float(np.interp(hill_slope_deg, (3, 6, 17, 45), (0, gentle(6), gentle(17), 0.31)))


def size_class(largest_dimension_m: float) -> str:
    """Return the class of the face that the wind meets (5.3.2)."""
    return "A" if largest_dimension_m <= 20 else "B" if largest_dimension_m <= 50 else "C"


def floored_height(height_m: float, category: str) -> float:
    """S2 is constant below 5 m, or 10 m in category V."""
    return max(height_m, 10.0 if category == "V" else 5.0)


@NBR_6123.cites("5.3", CROSS_CHECKED)
def roughness_factor(b: Value, gust_factor: Value, height_m: Value, p: Value) -> Value:
    """S2 = b Fr (z / 10)^p"""
    return b * gust_factor * (height_m / 10) ** p


@NBR_6123.cites("4.2", CROSS_CHECKED)
def characteristic_speed(basic_speed: Value, s1: Value, s2: Value, s3: Value) -> Value:
    """Vk = V0 S1 S2 S3"""
    return basic_speed * s1 * s2 * s3


@NBR_6123.cites("4.2", CROSS_CHECKED)
def dynamic_pressure(speed: Value) -> Value:
    """q = 0.613 Vk², in Pa."""
    return 0.613 * speed**2


def wind_speed(inputs: Inputs, direction: str, face_class: str, height_m: float) -> WindSpeed:
    """Return every step to q for one direction."""
    gradient_height, bs, ps = _TERRAIN[inputs.terrain_category]
    column = "ABC".index(face_class)
    b, gust_factor, p = bs[column], _GUST_FACTORS[column], ps[column]
    # S1 falls with height, so it is taken at the eaves.
    on_site = topographic_factor(inputs.topography, inputs.hill_slope_deg, inputs.hill_height_m, inputs.eaves_height_m)
    s1 = inputs.s1_factor or on_site
    s2 = roughness_factor(b, gust_factor, min(height_m, gradient_height), p)
    s3 = inputs.s3_factor or _S3[inputs.building_use]
    speed = characteristic_speed(inputs.wind_speed_m_s, s1, s2, s3)
    return WindSpeed(
        direction=direction,
        size_class=face_class,
        height_m=height_m,
        s1=s1,
        b=b,
        fr=gust_factor,
        p=p,
        s2=s2,
        s3=s3,
        vk_m_s=speed,
        q_Pa=dynamic_pressure(speed),
    )

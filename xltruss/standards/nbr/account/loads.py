"""The live load on a ceiling, and the wind from V0 to q."""

from functools import partial

from xltruss.formula.clause import clause_of
from xltruss.formula.expression import explained
from xltruss.language import Message
from xltruss.result.records import Result, project_of
from xltruss.result.wind import WindSpeed
from xltruss.standards.account import Figures, WindSteps
from xltruss.standards.nbr.nbr6120_2019 import ceiling_live_pressure
from xltruss.standards.nbr.nbr6123_2023 import speed as rules


def ceiling_live(v: Figures) -> None:
    if pressure := ceiling_live_pressure(v.inputs):
        v.let("qf", "Pa", 0, pressure, "ceiling_live", ceiling_live_pressure)


def _speed(speed: WindSpeed, v: Figures) -> None:
    of_terrain, of_q = clause_of(rules.roughness_factor).number, clause_of(rules.dynamic_pressure).number
    basic = v.let("V0", "m/s", 1, v.given["wind_speed_m_s"], "basic_speed")
    s1 = v.let("S1", "", 3, speed.s1, "s1", clause_of(rules.topographic_factor).number)
    height = v.let("z", "m", 3, speed.height_m, "wind_height")
    b = v.let("bm", "", 2, speed.b, "terrain_parameter", of_terrain)
    p = v.let("p", "", 3, speed.p, "terrain_exponent", of_terrain)
    gust = v.let("Fr", "", 2, speed.fr, "gust_factor", of_terrain)
    s2 = v.let("S2", "", 4, explained(speed.s2, rules.roughness_factor(b, gust, height, p)), "s2", of_terrain)
    s3 = v.let("S3", "", 2, speed.s3, "s3")
    vk = v.let("Vk", "m/s", 2, rules.characteristic_speed(basic, s1, s2, s3), "characteristic_speed", of_q)
    v.let("q", "Pa", 1, rules.dynamic_pressure(vk), "dynamic_pressure", of_q)


def winds(result: Result) -> list[WindSteps]:
    category = project_of(result).inputs.terrain_category
    return [
        WindSteps(
            title=Message(f"report.wind_{speed.direction}", size_class=speed.size_class, category=category),
            directions=(speed.direction,),
            write=partial(_speed, speed),
        )
        for speed in result.wind.speeds
    ]


def wind_summary(result: Result) -> Message:
    inputs, q = project_of(result).inputs, max(result.wind.q_0_Pa, result.wind.q_90_Pa)
    return Message("report.wind_site", speed=float(inputs.wind_speed_m_s), category=inputs.terrain_category, q=q)

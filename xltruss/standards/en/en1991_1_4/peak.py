"""From the basic velocity to the peak pressure qp (4.2 to 4.5). cdir, cseason and kI are 1."""

from xltruss.formula.clause import CROSS_CHECKED
from xltruss.formula.functions import Value, logarithm
from xltruss.result.wind import WindPeak
from xltruss.standards.common.wind import net_pressure as net_pressure
from xltruss.standards.en.en1991_1_4 import EN_1991_1_4

# Table 4.1: the roughness length z0 and the least height, in m.
TERRAIN = {"0": (0.003, 1.0), "I": (0.01, 1.0), "II": (0.05, 2.0), "III": (0.3, 5.0), "IV": (1.0, 10.0)}
AIR_DENSITY = 1.25  # kg/m³


@EN_1991_1_4.cites("4.2 to 4.5", CROSS_CHECKED)
def terrain_factor(roughness_m: Value) -> Value:
    """kr = 0.19 (z0 / 0.05)^0.07"""
    return 0.19 * (roughness_m / 0.05) ** 0.07


@EN_1991_1_4.cites("4.2 to 4.5", CROSS_CHECKED)
def roughness_factor(terrain: Value, height_m: Value, roughness_m: Value) -> Value:
    """cr = kr ln(z / z0)"""
    return terrain * logarithm(height_m / roughness_m)


@EN_1991_1_4.cites("4.2 to 4.5", CROSS_CHECKED)
def mean_velocity(roughness: Value, orography: Value, basic: Value) -> Value:
    """vm = cr co vb"""
    return roughness * orography * basic


@EN_1991_1_4.cites("4.2 to 4.5", CROSS_CHECKED)
def turbulence(orography: Value, height_m: Value, roughness_m: Value) -> Value:
    """Iv = 1 / (co ln(z / z0))"""
    return 1 / (orography * logarithm(height_m / roughness_m))


@EN_1991_1_4.cites("4.2 to 4.5", CROSS_CHECKED)
def peak_pressure(intensity: Value, mean: Value) -> Value:
    """qp = (1 + 7 Iv) ρ vm² / 2, in Pa."""
    return (1 + 7 * intensity) * 0.5 * AIR_DENSITY * mean**2


def peak_at(height_m: float, basic_m_s: float, category: str, orography: float = 1.0) -> WindPeak:
    roughness_m, least_height_m = TERRAIN[category]
    height_m = max(height_m, least_height_m)
    terrain = terrain_factor(roughness_m)
    roughness = float(roughness_factor(terrain, height_m, roughness_m))
    mean = mean_velocity(roughness, orography, basic_m_s)
    intensity = float(turbulence(orography, height_m, roughness_m))
    return WindPeak(
        basic_m_s=basic_m_s,
        height_m=height_m,
        roughness_m=roughness_m,
        terrain_factor=terrain,
        roughness_factor=roughness,
        orography_factor=orography,
        mean_m_s=mean,
        turbulence=intensity,
        q_Pa=peak_pressure(intensity, mean),
    )

"""Wind, to the Brazilian standard."""

from itertools import product

from validation_cases import DERIVED, PAPER, Figure, Figures, case

import xltruss
from xltruss.standards.nbr.nbr6123_2023.canopy import two_slope_canopy
from xltruss.standards.nbr.nbr6123_2023.speed import wind_speed


@case("A two-slope canopy", source=DERIVED)
def open_gable() -> Figures:
    """The net coefficients of a roof with no walls, at four slopes."""
    worked = {0.10: (0.84, -0.2, -0.68, -1), 0.27: (1.248, 0.31, -0.578, -1), 0.35: (1.44, 0.55, -0.53, -1)}
    worked[0.50] = (1.8, 0.7, 0.15, -0.5)
    for tangent, theirs in worked.items():
        ours = [one for pair in two_slope_canopy(tangent) for one in pair]
        for (number, slope), own, other in zip(product((1, 2), ("windward", "leeward")), ours, theirs, strict=True):
            yield Figure(name=f"tan θ = {tangent:g}, case {number}, {slope}", theirs=other, ours=own, margin=5e-4)


@case("Wind on a building 14 m high", source="a course exercise on NBR 6123")
def wind_exercise() -> Figures:
    """V0 = 32 m/s, S1 = 1, S3 = 0.95, category III and class B. The exercise reads S2 = 0.96 from the table."""
    speed = wind_speed(xltruss.load(wind_speed_m_s=32, s3_factor=0.95).inputs, "90", "B", 14)
    yield Figure(name="S2, worked from the formula", theirs=0.9543, ours=speed.s2, margin=5e-5)
    yield Figure(name="q, Pa", theirs=522, ours=speed.q_Pa, share=0.015)


@case("Wind on the published shed", source=f"{PAPER}, Eqs. 3 and 4")
def published_wind() -> Figures:
    """The `reference` template. Its V0, S3 and terrain were inferred from the paper's speeds, so this shows that they
    fit, and is no independent test of S2.
    """
    wind = xltruss.optimize(template="reference", optimizer="exact").wind
    yield Figure(name="q along the ridge, Pa", theirs=678, ours=wind.q_0_Pa, margin=0.5)
    yield Figure(name="q across the ridge, Pa", theirs=646, ours=wind.q_90_Pa, margin=0.5)
    yield Figure(name="pressure, Pa", theirs=410, ours=wind.purlin_down_Pa, margin=0.5)
    yield Figure(name="suction, Pa", theirs=-1220, ours=wind.purlin_up_Pa, margin=0.5)


@case("The same shed under the code method", source="separate arithmetic")
def wind_with_the_floor() -> Figures:
    """At 10° its ridge is 4.88 m high. The paper takes S2 there, and `code` at 5 m."""
    wind = xltruss.optimize(slope_deg=10, s3_factor=0.95, joints="none", optimizer="exact", alternatives=0).wind
    yield Figure(name="q along the ridge, Pa", theirs=680.9, ours=wind.q_0_Pa, margin=0.05)
    yield Figure(name="q across the ridge, Pa", theirs=649.4, ours=wind.q_90_Pa, margin=0.05)

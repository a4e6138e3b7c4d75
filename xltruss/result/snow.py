"""The snow on a roof. Its pressures are vertical, on plan."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class SnowCase:
    case: str
    shape_left: float  # μ. A roof of one slope has the same on both sides
    shape_right: float
    left_Pa: float
    right_Pa: float


@dataclass(frozen=True, kw_only=True)
class Snow:
    ground_Pa: float
    exposure_factor: float
    cases: tuple[SnowCase, ...]  # the even one is first
    overhang_kN_m: float  # of snow that hangs over the eaves, on what carries them
    overhang_on_truss: bool  # the truss's own cases have it too
    _slope_deg: float = 0.0  # the least
    _is_held: bool = False  # by guards or panels, so that it cannot slide

"""The wind on a roof: each step to the pressures."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class WindSpeed:
    """The steps to q for one direction."""

    direction: str  # 0 is along the ridge, 90 across it, 45 between, and `local` is for purlins
    size_class: str
    height_m: float
    s1: float
    b: float
    fr: float
    p: float
    s2: float
    s3: float
    vk_m_s: float
    q_Pa: float


@dataclass(frozen=True, kw_only=True)
class WindPeak:
    """The steps to the peak pressure qp."""

    basic_m_s: float
    height_m: float
    roughness_m: float  # z0
    terrain_factor: float  # kr
    roughness_factor: float  # cr
    orography_factor: float  # co
    mean_m_s: float
    turbulence: float  # Iv
    q_Pa: float


@dataclass(frozen=True, kw_only=True)
class WindStrip:
    """One width of roof over the truss, with one pressure."""

    zone: str
    from_x_m: float
    to_x_m: float
    ce: float  # outside, or the net coefficient of a roof with no walls
    cpi: float  # inside; under an overhang, it may be the wall's ce
    net_Pa: float


@dataclass(frozen=True, kw_only=True)
class WindZone:
    """Net pressures (Ce − cpi) q, positive towards the surface."""

    direction: str  # 0, 45 or 90, as the standard counts it
    windward_face: str
    zone: str
    from_m: float  # along the building, from the windward gable
    to_m: float
    ce_left: float
    ce_right: float
    cpi: float
    q_Pa: float
    left_Pa: float
    right_Pa: float
    left_eave_Pa: float
    right_eave_Pa: float
    case: str = ""  # empty if the zone lies between two others that are load cases
    # What left and right mean: the two `slopes`; the `halves` of one slope; or its edges, with `linear` change between.
    # With `strips`, they are the means of the two slopes.
    profile: str = "slopes"
    strips: tuple[WindStrip, ...] = ()
    _lifts: bool = False  # true for the greatest internal pressure, or the most suction
    _presses: bool = False  # true if no other case of its direction presses harder anywhere

    @property
    def is_along_ridge(self) -> bool:
        return self.windward_face in ("front", "back")


@dataclass(frozen=True, kw_only=True)
class LocalWind:
    """The worst pressure of one sense, on a small part of the roof."""

    zone: str
    area_m2: float | None = None  # None if the coefficient is the same for any
    on_large: float  # the coefficient for a large area, and for a small one
    on_small: float
    inside: float
    net_Pa: float


@dataclass(frozen=True, kw_only=True)
class WindOutline:
    """What sets the coefficients, and the sizes of the zones."""

    slope_deg: float
    height_m: float
    length_m: float
    width_m: float  # with the overhangs


@dataclass(frozen=True, kw_only=True)
class Wind:
    q_0_Pa: float
    q_90_Pa: float
    speeds: tuple[WindSpeed, ...]
    zones: tuple[WindZone, ...] = ()
    purlin_ce: float = 0.0
    purlin_down_Pa: float = 0.0
    purlin_up_Pa: float = 0.0
    purlin_eave_up_Pa: float = 0.0
    # Where a standard tells these from the purlins' own:
    purlin_eave_down_Pa: float | None = None
    purlin_area_m2: float | None = None
    batten_up_Pa: float | None = None
    batten_eave_up_Pa: float | None = None
    peak_pressure_Pa: float | None = None
    peak: WindPeak | None = None  # None also if qp is typed
    _outline: WindOutline | None = None
    _local: tuple[tuple[str, LocalWind], ...] = ()  # each with the name of the field above that holds its pressure

"""The Eurocodes' steps, as the design report sets them out."""

from xltruss.standards.account import Account, SnowSteps, StripSteps
from xltruss.standards.en.account import basis, snow, wind
from xltruss.standards.en.account.factors import EuropeanFactors
from xltruss.standards.en.account.strength import EuropeanStrength
from xltruss.standards.en.account.symbols import SYMBOLS

ACCOUNT = Account(
    symbols=SYMBOLS,
    main_inputs=(
        *("service_class", "load_sharing", "bearing_factor", "ceiling_live_Pa"),
        *("snow_ground_Pa", "altitude_m", "snow_exposure", "snow_guards", "wind_basic_m_s", "dominant_opening"),
    ),
    live_inputs=("xi", "kcr", "bearing_factor"),
    automatic=basis.automatic,
    assumed=basis.assumed,
    ceiling_live=basis.ceiling_live,
    snow=SnowSteps(snow.on_ground, snow.on_roof),
    strips=StripSteps(wind.zone_sizes, wind.local_coefficient),
    winds=wind.winds,
    wind_summary=wind.summary,
    case_name=wind.case_name,
    variable={"Q": ("live", "maintenance", "snow"), "I": ("imposed",), "W": ("wind",)},
    factors=EuropeanFactors,
    strength=EuropeanStrength,
)

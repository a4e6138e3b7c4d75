"""The Eurocodes' steps, as the design report sets them out."""

from xltruss.standards.account import Account, SnowSteps, StripSteps
from xltruss.standards.en.account import basis, snow, wind
from xltruss.standards.en.account.factors import EuropeanFactors
from xltruss.standards.en.account.strength import EuropeanStrength

ACCOUNT = Account(
    symbols={
        **{"fc0,k": "fc,0,k", "ft0,k": "ft,0,k", "fv0,k": "fv,k", "fc90,k": "fc,90,k"},
        **{"ft0,d": "ft,0,d", "fc0,d": "fc,0,d", "E0,med": "E0,mean", "ρ": "ρmean"},
        **{"σt,d": "σt,0,d", "σc,d": "σc,0,d", "σM,d": "σm,d", "σMx,d": "σm,y,d", "σMy,d": "σm,z,d"},
        **{"F1d": "Fd", "Fd": "Fd,bay", "K": "C", "q": "qk", "P": "Qk"},
    },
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

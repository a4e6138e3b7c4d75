"""The Brazilian standards' steps, as the design report sets them out."""

from xltruss.standards.account import Account
from xltruss.standards.nbr.account import loads
from xltruss.standards.nbr.account.factors import BrazilianFactors
from xltruss.standards.nbr.account.strength import BrazilianStrength

ACCOUNT = Account(
    main_inputs=(
        *("moisture_class", "load_duration"),
        *("wind_speed_m_s", "topography", "building_use", "internal_pressure"),
    ),
    live_inputs=("wind_reduction",),
    ceiling_live=loads.ceiling_live,
    winds=loads.winds,
    wind_summary=loads.wind_summary,
    variable={"Q": ("live", "maintenance"), "W": ("wind",)},
    factors=BrazilianFactors,
    strength=BrazilianStrength,
)

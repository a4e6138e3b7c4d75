"""What the examples of the Functions sheet ask about, in each family of standards."""

from dataclasses import dataclass

Arguments = tuple[str | float, ...]


@dataclass(frozen=True, kw_only=True)
class ExamplePlan:
    may_search: bool  # whether a project's own search can be short enough for a cell
    what_if: tuple[str, tuple[float, ...]]  # an input and its values, tried on the named sections
    what_if_subject: str
    stand_in: tuple[str, Arguments]  # a template and its overrides, whose search is short enough for a cell
    strength_class: str  # if the project has it
    section: tuple[float, float]
    plate_mm: float
    duration: Arguments  # the pair that states it, where no input does
    weather: dict[str, Arguments]  # by function


PLANS = {
    "brazil": ExamplePlan(
        may_search=True,
        what_if=("wind_speed_m_s", (30.0, 45.0)),
        what_if_subject="*",
        stand_in=("reference", ()),
        strength_class="D40",
        section=(60, 120),
        plate_mm=6.3,
        duration=(),
        weather={"WIND_PRESSURE": (40, "III", "B", 6, 1, 1)},
    ),
    "europe": ExamplePlan(
        may_search=False,  # snow multiplies the combinations
        what_if=("snow_ground_Pa", (750.0, 1500.0)),
        what_if_subject="top",
        stand_in=("eurocode_house", ("joints", "none", "objective", "mass")),
        strength_class="C24",
        section=(45, 120),
        plate_mm=6,
        duration=("load_duration", "medium"),
        weather={"WIND_PEAK_PRESSURE": (24, "III", 6, 1), "SNOW_LOAD": (1000, 27, "normal", "no")},
    ),
}

"""The snow, and a wind that is given by its peak pressure and by strips of roof."""

from collections.abc import Iterator, Sequence

from xltruss.language import tr
from xltruss.result.records import Result
from xltruss.result.snow import Snow
from xltruss.result.wind import Wind, WindZone
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.page import NamedRow, Page


def write_snow(page: Page, snow: Snow) -> None:
    page.title("snow_title", ground=snow.ground_Pa, exposure=snow.exposure_factor)
    rows = [(one.case, one.shape_left, one.shape_right, round(one.left_Pa), round(one.right_Pa)) for one in snow.cases]
    page.table("case shape_left shape_right snow_on_left:Pa snow_on_right:Pa", rows, decimals=3)
    if snow.overhang_kN_m:
        key = "snow_on_eaves_and_truss" if snow.overhang_on_truss else "snow_on_eaves"
        page.text([page.say(key, load=snow.overhang_kN_m)])


def _write_peak(page: Page, result: Result) -> None:
    peak = result.wind.peak
    if peak is None:
        page.title("peak_typed", value=result.wind.peak_pressure_Pa)
        return
    page.title("peak_title", speed=peak.basic_m_s, category=result.inputs["terrain_category"])
    steps: NamedRow = {
        "z:m": peak.height_m,
        "z0:m": peak.roughness_m,
        "kr": peak.terrain_factor,
        "cr": peak.roughness_factor,
        "co": peak.orography_factor,
        "vm:m/s": peak.mean_m_s,
        "iv": peak.turbulence,
        "qp:Pa": round(peak.q_Pa),
    }
    page.named_table([steps], decimals=3)
    page.text([page.say("peak_steps")])


def _strip_rows(zone: WindZone, has_walls: bool, language: str) -> Iterator[Sequence[Written]]:
    """Only the first row of a case names it."""
    case: Sequence[Written] = (zone.case, tr(f"option.{zone.windward_face}", language))
    for strip in zone.strips:
        coefficients = (strip.ce, strip.cpi) if has_walls else (strip.ce,)
        yield (*case, strip.zone, strip.from_x_m, strip.to_x_m, *coefficients, round(strip.net_Pa))
        case = (None, None)


def _write_strips(page: Page, result: Result) -> None:
    has_walls = result.inputs["walls"] == "closed"
    key, coefficients = ("strips", "cpe cpi") if has_walls else ("strips_open", "cp")
    page.title(f"{key}_title")
    page.text([page.say(f"{key}_note")])
    rows = [row for zone in result.wind.zones for row in _strip_rows(zone, has_walls, page.language)]
    page.table(f"case wind_from zone strip_from:m strip_to:m {coefficients} net:Pa", rows, decimals=2)


def _local_texts(page: Page, wind: Wind) -> Iterator[str]:
    if wind.purlin_area_m2 is not None:
        yield page.say("local_area", area=wind.purlin_area_m2, ce=wind.purlin_ce)
    yield page.say("purlin_wind_open", up=wind.purlin_up_Pa, eave=wind.purlin_eave_up_Pa, down=wind.purlin_down_Pa)
    if wind.purlin_eave_down_Pa is not None:
        yield page.say("local_eaves_down", down=wind.purlin_eave_down_Pa)
    if wind.batten_up_Pa is not None:
        yield page.say("local_battens", up=wind.batten_up_Pa, eave=wind.batten_eave_up_Pa)


def write_peak_wind(page: Page, result: Result) -> None:
    _write_peak(page, result)
    if result.wind.zones:
        _write_strips(page, result)
        page.title("on_small_parts")
        page.text(_local_texts(page, result.wind))

"""The sheets of the actions: loads and wind."""

from xltruss.language import tr
from xltruss.result.records import Combination, Node, Result
from xltruss.result.wind import WindSpeed, WindZone
from xltruss.result.wording import Wording
from xltruss.sheets.pages.page import ROW, NamedRow, Page
from xltruss.sheets.pages.weather import write_peak_wind, write_snow

_CANOPY = "cp"  # the zone of a roof with no walls


def _node_row(node: Node, language: str) -> NamedRow:
    return {
        "node": node.id,
        "x:m": node.x_m,
        "y:m": node.y_m,
        "support": None if node.support == "none" else tr(f"option.{node.support}", language),
        "purlins": node.purlins or None,
    }


def _write_between_nodes(page: Page, result: Result) -> None:
    spread = [(name, *load) for name, case in result.cases.items() for load in case.line_loads_kN_m.items()]
    if spread:
        page.title("line_loads")
        page.table("case member line_load:kN/m", [(case, member, -load) for case, member, load in spread])
    forces = [
        (name, member, load.at_m, *load.force_kN)
        for name, case in result.cases.items()
        for member, loads in case.span_loads.items()
        for load in sorted(loads, key=lambda load: load.at_m)
    ]
    if forces:
        page.title("span_loads")
        page.table("case member from_start:m fx:kN fy:kN", forces)


def write_loads(page: Page, result: Result) -> None:
    page.title("load_account")
    balances = {name: case.balance for name, case in result.cases.items()}
    page.table(
        "case loaded_area:m² on_area_x:kN on_area_y:kN other_x:kN other_y:kN reactions_x:kN reactions_y:kN",
        [(name, one.area_m2, *one.on_area_kN, *one.other_kN, *one.reactions_kN) for name, one in balances.items()],
    )
    page.title("nodes")
    page.named_table([_node_row(node, page.language) for node in result.nodes])
    page.title("members")
    page.table("member start end length:m", [(one.id, one.start, one.end, one.length_m) for one in result.members])
    if result.roofing:
        places = result.roofing.purlins or result.roofing.battens
        page.title("purlin_places")
        page.table("stands_on x:m y:m purlins", [(one.on, one.x_m, one.y_m, one.count) for one in places])
    _write_between_nodes(page, result)
    _write_combinations(page, result)


def _sum_text(page: Page, one: Combination) -> str:
    terms = " + ".join(page.say("term", factor=factor, case=case) for case, factor in one.factors.items())
    kind = page.say("kmod", value=one.kmod) if one.limit_state == "ULS" else page.say(f"kind_{one.kind}")
    return f"({kind}) = {terms}"


def _write_combinations(page: Page, result: Result) -> None:
    page.title("combinations")
    words = Wording(result)
    for name in page.shown(result.combinations):
        page.text([f"{name}: {words.combination(name)}"])
        page.text([_sum_text(page, result.combinations[name])], ROW, bullet="    ")


def write_other_combinations(page: Page, result: Result) -> None:
    """They come last, so that they part no two tables."""
    page.title("other_combinations")
    page.text(f"{name} {_sum_text(page, one)}" for name, one in result.combinations.items() if name in page.left_out)


def _speed_row(page: Page, speed: WindSpeed) -> NamedRow:
    return {
        "direction": page.say(f"direction_{speed.direction}"),
        "size_class": speed.size_class,
        "z:m": speed.height_m,
        "s1": speed.s1,
        "b": speed.b,
        "fr": speed.fr,
        "p": speed.p,
        "s2": speed.s2,
        "s3": speed.s3,
        "vk:m/s": speed.vk_m_s,
        "q:Pa": speed.q_Pa,
    }


def _zone_row(zone: WindZone, language: str) -> NamedRow:
    face = tr(f"option.{zone.windward_face}", language)
    return {
        "wind_from": f"{face} ({zone.direction}°)",
        "zone": zone.zone,
        "from:m": zone.from_m,
        "to:m": zone.to_m,
        "ce_left": zone.ce_left,
        "ce_right": zone.ce_right,
        "cpi": zone.cpi,
        "q:Pa": round(zone.q_Pa),
        "net_left:Pa": round(zone.left_Pa),
        "net_right:Pa": round(zone.right_Pa),
        "case": zone.case or "—",
    }


def _canopy_row(zone: WindZone, language: str) -> NamedRow:
    """The empty column gives the case's long name room."""
    return {
        "wind_from": _zone_row(zone, language)["wind_from"],
        "cp_left": zone.ce_left,
        "cp_right": zone.ce_right,
        "q:Pa": round(zone.q_Pa),
        "net_left:Pa": round(zone.left_Pa),
        "net_right:Pa": round(zone.right_Pa),
        "-": None,
        "case": zone.case,
    }


def _write_zones(page: Page, result: Result) -> None:
    walled = [zone for zone in result.wind.zones if zone.zone != _CANOPY]
    canopy = [zone for zone in result.wind.zones if zone.zone == _CANOPY]
    if walled:
        page.title("wind_zones")
        page.named_table([_zone_row(zone, page.language) for zone in walled], decimals=3)
        page.text([page.say("profile_halves")] * (walled[0].profile == "halves"))
        page.text([page.say(f"zones_{result.inputs['method']}")])
    if canopy:
        page.title("wind_canopy")
        page.named_table([_canopy_row(zone, page.language) for zone in canopy], decimals=3)
        page.text([page.say(f"profile_{canopy[0].profile}"), page.say("canopy_note")])


def write_wind(page: Page, result: Result) -> None:
    wind = result.wind
    if result.snow:
        write_snow(page, result.snow)
    if wind.peak_pressure_Pa is not None:
        write_peak_wind(page, result)
        return
    page.title("wind_speed", speed=result.inputs["wind_speed_m_s"], category=result.inputs["terrain_category"])
    page.named_table([_speed_row(page, speed) for speed in wind.speeds], decimals=3)
    page.text([page.say("wind_steps")])
    if not wind.zones:
        return
    _write_zones(page, result)
    page.title("wind_purlins")
    # With no walls, each extreme may come from a different rule, so no one Ce gives them.
    key = "purlin_wind_open" if any(zone.zone == _CANOPY for zone in wind.zones) else "purlin_wind"
    pressures = {"up": wind.purlin_up_Pa, "down": wind.purlin_down_Pa, "eave": wind.purlin_eave_up_Pa}
    page.text([page.say(key, ce=wind.purlin_ce, **pressures)])

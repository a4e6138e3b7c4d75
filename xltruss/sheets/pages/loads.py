"""The sheets of the actions: loads and wind."""

from xltruss.language import tr
from xltruss.result.records import Result
from xltruss.sheets.pages.page import ROW, Page


def write_loads(page: Page, result: Result) -> None:
    page.title("load_account")
    balances = {name: case.balance for name, case in result.cases.items()}
    page.table(
        "case loaded_area:m² on_area_x:kN on_area_y:kN other_x:kN other_y:kN reactions_x:kN reactions_y:kN",
        [(name, one.area_m2, *one.on_area_kN, *one.other_kN, *one.reactions_kN) for name, one in balances.items()],
    )
    page.title("nodes")
    page.table(
        "node x:m y:m support purlins",
        [
            (
                n.id,
                n.x_m,
                n.y_m,
                None if n.support == "none" else tr(f"option.{n.support}", page.language),
                n.purlins or None,
            )
            for n in result.nodes
        ],
    )
    page.title("combinations")
    for name, one in result.combinations.items():
        terms = " + ".join(page.say("term", factor=factor, case=case) for case, factor in one.factors.items())
        kind = page.say("kmod", value=one.kmod) if one.limit_state == "ULS" else page.say(f"kind_{one.kind}")
        page.text([f"{name} ({kind}) = {terms}"], ROW)


def write_wind(page: Page, result: Result) -> None:
    wind, language = result.wind, page.language
    page.title("wind_speed", speed=result.inputs["wind_speed_m_s"], category=result.inputs["terrain_category"])
    page.table(
        "direction size_class z:m s1 b fr p s2 s3 vk:m/s q:Pa",
        [
            (
                page.say(f"direction_{s.direction}"),
                s.size_class,
                s.height_m,
                s.s1,
                s.b,
                s.fr,
                s.p,
                s.s2,
                s.s3,
                s.vk_m_s,
                s.q_Pa,
            )
            for s in wind.speeds
        ],
    )
    page.text([page.say("wind_steps")])
    if not wind.zones:
        return
    page.title("wind_zones")
    page.table(
        "wind_from zone from:m to:m ce_left ce_right cpi q:Pa net_left:Pa net_right:Pa case",
        [
            (f"{tr(f'option.{z.windward_face}', language)} ({z.direction}°)", z.zone, z.from_m, z.to_m,
             z.ce_left, z.ce_right, z.cpi, round(z.q_Pa), round(z.left_Pa), round(z.right_Pa), z.case or "—")
            for z in wind.zones
        ],
    )  # fmt: skip
    page.text([page.say(f"zones_{result.inputs['method']}")])
    page.title("wind_purlins")
    page.text(
        [
            page.say(
                "purlin_wind",
                ce=wind.purlin_ce,
                up=wind.purlin_up_Pa,
                down=wind.purlin_down_Pa,
                eave=wind.purlin_eave_up_Pa,
            )
        ]
    )

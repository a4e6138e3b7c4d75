"""What the plan's legend and the notes of the details say about each kind of piece."""

import math

from xltruss.language import listing, reworded, tr
from xltruss.reporting.drawings.plan_geometry import NAILED_ACROSS, RoofPlan
from xltruss.reporting.drawings.roof_line import fixing, timbering
from xltruss.result.records import Result, Tank, own_trusses, support_of
from xltruss.units import METRE

_MOST_PLACES = 30


class RoofWords:
    def __init__(self, result: Result) -> None:
        self._result, self.language = result, str(result.inputs["language"])

    def text(self, key: str, /, **values: object) -> str:
        return self._say(f"report_plan.{key}", **values)

    def _say(self, key: str, /, **values: object) -> str:
        return tr(reworded(key, support_of(self._result)), self.language, **values)

    def pieces(self, kind: str) -> str:
        one = timbering(self._result, kind)
        assert one
        name, key = self._say(f"roof_part.{kind}"), "spaced_pieces" if one.spacing_mm else "pieces"
        return self.text(key, name=name, b=one.thickness_mm, h=one.height_mm, spacing=round(one.spacing_mm))

    def purlins(self) -> str:
        purlin = self._result.purlin
        assert purlin
        return self.text("purlin" if purlin.bays == 1 else "long_purlin", b=purlin.thickness_mm, h=purlin.height_mm)

    def straps(self, *kinds: str) -> list[str]:
        """Of those kinds that the roof has."""
        return [
            self.text(
                "straps" if one.is_strap else "nails_alone",
                name=self._say(f"roof_part.{one.kind}"),
                count=one.straps,
                width=one.width_mm,
                thickness=one.thickness_mm,
                length=float(one.length_mm),
                nails=one.nails,
                nail=one.nail,
                arms=one.arms,
            )
            for one in filter(None, (fixing(self._result, kind) for kind in kinds))
        ]

    def key_to(self, kind: str, plan: RoofPlan) -> str:
        """One line of the plan's legend."""
        result, tank = self._result, self._result.tank
        match kind:
            case "purlin":
                return self.purlins()
            case "truss":
                return self.text(kind, count=own_trusses(result))
            case "tank_truss" if tank:
                return self.text(kind if tank.truss else "same_tank_truss", numbers=truss_numbers(tank))
            case "tank" if tank:
                x, y = tank.x_m * METRE - min(plan.walls.values()), tank.y_m * METRE
                return self.text(kind, litres=tank.litres, x=x, y=y)
            case "to_brace_tank":
                return self.text(kind, places=listing(list(plan.unheld_under_tank)))
            case "hold_down":
                held = (*result.hold_downs, *(tank.truss.hold_downs if tank and tank.truss else ()))
                return self.text(kind, uplift=math.ceil(10 * max(one.uplift_kN for one in held)) / 10)
            case "runner" | "to_brace":
                places = [f"{x - min(plan.walls.values()):.0f}" for x in plan.braced_lines]
                what = self.pieces(kind) if kind == "runner" else self.text(kind)
                return self.text("set_out", what=what, places=listing(places, _MOST_PLACES))
            case "fall":
                slope = result.design.slope_deg
                return self.text(kind, degrees=float(slope), percent=100 * math.tan(math.radians(slope)))
            case "common_rafter" | "batten":
                return self.text("some_shown", pieces=self.pieces(kind))
            case "runner_diagonal" | "post_diagonal":
                return self.text("pair_here", pieces=self.pieces(kind))
            case "web_diagonal" | "wall_diagonal":
                return self.pieces(next(own for own, shown in NAILED_ACROSS.items() if shown == kind))
            case _:
                return self.pieces(kind) if timbering(result, kind) else self.text(kind)


def truss_numbers(tank: Tank) -> str:
    """As the plan numbers them."""
    return ", ".join(str(number + 1) for number in tank.trusses)

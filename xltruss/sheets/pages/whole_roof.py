"""The roof beyond one truss, in words and amounts, shared by the sheets and the terminal."""

from dataclasses import replace

from xltruss.language import listing, option_label, reworded, table, tr
from xltruss.result.records import Result, Tank, support_of
from xltruss.result.secondary import Strapping, Timbering
from xltruss.sheets.pages.phrases import failure_texts

Fact = tuple[str, str]
_MOST_BAYS_NAMED = 16


def roof_facts(result: Result) -> list[Fact]:
    """A truss with no purlins has none."""
    roofing, inputs, language = result.roofing, result.inputs, result.inputs["language"]
    if roofing is None:
        return []

    def say(key: str, **values: object) -> str:
        return tr(reworded(f"result.{key}", support_of(result)), language, **values)

    form = say("other_form") if result.design.roof_form == "other" else option_label(result.design.roof_form, language)
    count, length, (left, right) = result.quantities.trusses, float(inputs["length_m"]), roofing.overhangs_mm
    facts = [
        (tr("input.roof_form", language), say("form_and_walls", form=form, walls=say(f"walls_{inputs['walls']}"))),
        (say("cost_roofing"), option_label(roofing.name, language)),
        (say("overhangs"), say("one_overhang" if left == right else "two_overhangs", left=left, right=right)),
        (say("trusses"), say("trusses_apart", count=count, bay=length / (count - 1), length=length)),
    ]
    if result.snow:
        even = result.snow.cases[0].left_Pa
        facts.append((say("snow_fact"), say("snow_on_roof", ground=result.snow.ground_Pa, even=even)))
    if result.wind.peak_pressure_Pa is not None:
        facts.append((say("wind_fact"), say("peak_on_roof", value=result.wind.peak_pressure_Pa)))
    if result.purlin and result.purlin.bays > 1:
        facts.append((say("purlins"), say("purlins_over_two")))
    if bracing := result.secondary.bracing:
        between = [f"{first + 1}–{last + 1}" for first, last in bracing.between_trusses]
        facts.append((say("braced_bays"), listing(between, _MOST_BAYS_NAMED)))
    if bracing and bracing.runners:
        facts.append((say("runners_at"), listing([one.place for one in bracing.runners])))
    return facts


def timbers_by_kind(result: Result) -> list[Timbering]:
    """Those of one kind differ only in length, so each kind is one entry, with the mean length."""
    kinds: dict[str, list[Timbering]] = {}
    for one in result.secondary.timbers:
        kinds.setdefault(one.kind, []).append(one)
    merged = []
    for own in kinds.values():
        count = sum(one.count for one in own)
        merged.append(replace(own[0], count=count, length_m=sum(one.count * one.length_m for one in own) / count))
    return merged


def part_name(result: Result, kind: str) -> str:
    return tr(reworded(f"roof_part.{kind}", support_of(result)), result.inputs["language"])


def straps_text(fixing: Strapping, language: str) -> str:
    if not fixing.is_strap:
        return "—"
    size = tr("result.strap_size", language, width=float(fixing.width_mm), thickness=float(fixing.thickness_mm))
    return tr("result.so_many", language, count=fixing.straps, what=size)


def nails_text(fixing: Strapping, language: str) -> str:
    return tr("result.so_many", language, count=fixing.nails, what=fixing.nail)


def cost_name(part: str, result: Result) -> str:
    key = reworded(f"result.cost_{part}", support_of(result))
    return tr(key, result.inputs["language"]) if key in table() else part


def costs_by_part(result: Result) -> list[tuple[str, float | None]]:
    """The total comes last. A part that costs nothing is left out, and one with no price is None."""
    costs = result.quantities.costs
    keys = {name: name for name in costs if name != "total" and costs[name] != 0} | {"total": "total"}
    if "tank" in keys and result.tank and result.tank.truss:
        keys["tank"] = "tank_and_trusses"
    return [(cost_name(key, result), costs[name]) for name, key in keys.items()]


def tank_title(tank: Tank, language: str) -> str:
    numbers = ", ".join(str(number + 1) for number in tank.trusses)
    return tr("result.tank_title", language, numbers=numbers, litres=float(tank.litres))


def tank_remarks(roof: Result, truss: Result, most_failures: int) -> list[str]:
    """What fails in the tank's truss, and the warnings that are its alone."""
    return [*failure_texts(truss)[:most_failures], *(text for text in truss.warnings if text not in roof.warnings)]

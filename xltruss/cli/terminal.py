"""Results as text."""

import textwrap
from collections.abc import Iterable, Sequence

from xltruss.cli.options import option_lines
from xltruss.errors import printable
from xltruss.language import reworded, tr
from xltruss.result.comparisons import SystemOffer
from xltruss.result.records import Result, Tank
from xltruss.result.secondary import Strapping, Timbering
from xltruss.result.study import Study
from xltruss.result.wording import Wording, governing_by_kind, percent, warnings_to_act_on
from xltruss.result.wording.subjects import capitalised
from xltruss.sheets.pages.hardware import hardware_amounts, offer_status, offers_note, ranked_offers, system_text
from xltruss.sheets.pages.phrases import (
    advice_lists,
    analysis_text,
    group_text,
    search_masses,
    shape_text,
    size_text,
    traits_of,
)
from xltruss.sheets.pages.study import heat_map_key, heat_map_rows, study_grid
from xltruss.sheets.pages.whole_roof import (
    costs_by_part,
    nails_text,
    part_name,
    roof_facts,
    straps_text,
    tank_remarks,
    tank_title,
    timbers_by_kind,
)

_WIDTH = 100
_MOST_LISTED, _MOST_GROUPS = 20, 60


def _wrapped(text: str, first: str = "", rest: str = "  ") -> list[str]:
    """No id is cut at its hyphen, and no figure is parted from its percent sign."""
    joined = text.replace(" %", "\N{NO-BREAK SPACE}%")
    lines = textwrap.wrap(joined, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)
    return [line.replace("\N{NO-BREAK SPACE}", " ") for line in lines]


def _bullets(items: Iterable[str]) -> list[str]:
    return [line for item in items for line in _wrapped(item, "  - ", "    ")]


def _list(title: str, items: Iterable[str]) -> list[str]:
    lines = _bullets(items)
    return ["", title, *lines] if lines else []


def _joint_facts(result: Result) -> list[tuple[str, str]]:
    if result.design.joints == "none":
        return []
    language, bolts = result.inputs["language"], result.quantities.bolts
    facts = [(tr("result.joints", language), system_text(result.design.joints, language))]
    if bolts:
        facts.append((tr("result.bolts", language), ", ".join(f"{count} {size}" for size, count in bolts.items())))
    for name, amount, unit in hardware_amounts(result):
        facts.append(
            (name, tr("terminal.volume" if unit == "m³" else "terminal.number", language, value=amount) + f" {unit}")
        )
    if names := sorted({joint.fastener for joint in result.joints if joint.nails}):
        facts.append((tr("terminal.nail_sizes", language), ", ".join(names)))
    return facts


def _offer_text(offer: SystemOffer, result: Result) -> str:
    language, facts = result.inputs["language"], []
    if design := offer.design:
        facts.append(tr("terminal.offer_mass", language, timber=design.mass_kg, joints=offer.joints_kg))
        if design.cost is not None:
            facts.append(tr("terminal.offer_cost", language, currency=result.inputs["currency"], cost=design.cost))
    return f"{system_text(offer.joints, language)}: " + "; ".join([*facts, offer_status(offer, language)])


def _offer_lines(result: Result) -> list[str]:
    texts = [_offer_text(offer, result) for offer in ranked_offers(result)]
    note = _wrapped(offers_note(result), "  ") if texts else []
    return [*_list(tr("result.joint_systems", result.inputs["language"]), texts), *note]


def _aligned(facts: Sequence[tuple[str, str]]) -> list[str]:
    width = max(len(label) for label, _ in facts)
    return [line for label, value in facts for line in _wrapped(value, f"  {label:<{width}}  ", " " * (width + 4))]


def _section_facts(result: Result) -> list[tuple[str, str]]:
    """A group that the user named keeps its spelling."""
    language, sections = result.inputs["language"], list(result.design.sections.items())[:_MOST_GROUPS]
    names = {group: group_text(group, language) for group, _ in sections}
    return [
        (group if names[group] == group != "web" else capitalised(names[group]), f"{size_text(size)} mm")
        for group, size in sections
    ]


def _governing_facts(result: Result) -> list[tuple[str, str]]:
    words = Wording(result)
    return [(words.kind(kind), words.in_full(check)) for kind, check in governing_by_kind(result).items()]


def _cost_text(cost: float | None, language: str) -> str:
    return tr("result.no_price", language) if cost is None else tr("summary.amount", language, value=float(cost))


def _money(cost: float | None, result: Result) -> str:
    amount = _cost_text(cost, result.inputs["language"])
    return amount if cost is None else f"{result.inputs['currency']} {amount}"


def _tank_lines(roof: Result, tank: Tank) -> list[str]:
    truss, language = tank.truss, roof.inputs["language"]
    if truss is None:
        return _list(tank_title(tank, language), [tr("result.tank_same", language)])
    facts = [
        (tr("result.tank_verdict", language), tr(f"status.{truss.status}", language)),
        (tr("result.truss", language), shape_text(truss)),
        (tr("result.analysis", language), analysis_text(truss)),
        (tr("summary.mass", language), tr("terminal.kilograms", language, mass=truss.design.mass_kg)),
        *_governing_facts(truss),
        *_section_facts(truss),
        *_joint_facts(truss),
        (tr("result.tank_cost", language, currency=roof.inputs["currency"]), _cost_text(truss.design.cost, language)),
    ]
    return ["", tank_title(tank, language), *_aligned(facts), *_bullets(tank_remarks(roof, truss, _MOST_LISTED))]


def _timber_text(one: Timbering, result: Result) -> str:
    language = result.inputs["language"]
    return tr(
        "summary.timbers",
        language,
        name=part_name(result, one.kind),
        section=size_text((one.thickness_mm, one.height_mm)),
        spacing=tr("terminal.every", language, spacing=round(one.spacing_mm, 1)) if one.spacing_mm else "",
        count=one.count,
        used=percent(one.utilisation, language),
    )


def _fixing_text(one: Strapping, result: Result) -> str:
    language = result.inputs["language"]
    return tr(
        "summary.fixing" if one.is_strap else "summary.nailing",
        language,
        name=part_name(result, one.kind),
        count=one.count,
        straps=straps_text(one, language),
        nails=nails_text(one, language),
        used=percent(one.utilisation, language),
    )


def _roof_lines(result: Result) -> list[str]:
    language, facts = result.inputs["language"], roof_facts(result)
    costs = [(name, _cost_text(cost, language)) for name, cost in costs_by_part(result)]
    digits = max(len(text) for _, text in costs)
    return [
        *(["", tr("result.whole_roof", language), *_aligned(facts)] if facts else []),
        *(_tank_lines(result, result.tank) if result.tank else []),
        *_list(
            tr(reworded("result.roof_timbers", *traits_of(result)), language),
            (_timber_text(one, result) for one in timbers_by_kind(result)),
        ),
        *_list(tr("result.roof_fixings", language), (_fixing_text(one, result) for one in result.secondary.fixings)),
        "",
        f"{tr('result.costs', language)}, {result.inputs['currency']}",
        *_aligned([(name, text.rjust(digits)) for name, text in costs]),
    ]


def _design_facts(result: Result) -> list[tuple[str, str]]:
    design, language = result.design, result.inputs["language"]
    facts = [
        (tr("result.truss", language), shape_text(result)),
        (tr("result.analysis", language), analysis_text(result)),
        (tr(reworded("input.strength_class", *traits_of(result)), language), design.strength_class),
        *_section_facts(result),
    ]
    if purlin := result.purlin:
        size = size_text((purlin.thickness_mm, purlin.height_mm))
        facts.append((capitalised(tr("option.purlin", language)), f"{size} mm"))
    facts += _joint_facts(result)
    masses = [(tr("summary.mass", language), design.mass_kg)]
    if result.search and len(searches := search_masses(result.search, language)) > 1:
        masses += searches
    facts += [(label, tr("terminal.kilograms", language, mass=mass)) for label, mass in masses]
    return [*facts, (tr("summary.cost", language), _money(design.cost, result))]


def _warning_lines(result: Result) -> list[str]:
    language = result.inputs["language"]
    own = [text for text in warnings_to_act_on(result) if text not in result.building_notes]
    return [
        *_list(tr("wording.to_act_on", language), own),
        *_list(tr("wording.building_notes", language), result.building_notes),
    ]


def _alternative_lines(result: Result) -> list[str]:
    language = result.inputs["language"]
    texts = (
        tr(
            "summary.alternative",
            language,
            without=", ".join(map(size_text, one.without)),
            sizes=", ".join(map(size_text, one.design.sections.values())),
            mass=one.design.mass_kg,
            used=percent(one.design.utilisation, language),
        )
        for one in result.alternatives
    )
    return _list(tr("result.alternatives", language), texts)


def _closing_line(result: Result) -> str:
    """A terminal shows the end of a long text, so the verdict comes again."""
    language, governing = result.inputs["language"], governing_by_kind(result)
    shown = governing.get("strength", result.design.governing) if result.passes else result.design.governing
    cost = [] if result.design.cost is None or not result.passes else [_money(result.design.cost, result)]
    return " | ".join((tr(f"status.{result.status}", language), *cost, Wording(result).rated(shown)))


def result_lines(result: Result) -> list[str]:
    language, words = result.inputs["language"], Wording(result)
    failing = [
        words.in_full(check)
        for check in sorted(result.checks, key=lambda one: -one.utilisation)
        if check.utilisation > 1
    ]
    lines = [
        tr(f"status.{result.status}", language),
        *_aligned(_design_facts(result)),
        "",
        tr("summary.governing", language),
        *_aligned(_governing_facts(result)),
        *_list(tr("result.failing", language, count=len(failing)), failing[:_MOST_LISTED]),
        *(line for key, texts in advice_lists(result) for line in _list(tr(f"result.{key}", language), texts)),
        *_warning_lines(result),
        *_roof_lines(result),
        *_offer_lines(result),
        *_alternative_lines(result),
        *_list(tr("wording.standing_notes", language), (*result.standing_notes, tr("status.review", language))),
        *option_lines(result, _WIDTH),
        "",
        *_wrapped(_closing_line(result)),
    ]
    return [printable(line) for line in lines]


def study_lines(study: Study) -> list[str]:
    language = study.best.inputs["language"]
    classes, rows = study_grid(study)[0], heat_map_rows(study)
    lines = [
        tr(f"result.{heat_map_key(study)}", language),
        " " * 7 + "".join(f"{name:>13}" for name in classes),
    ]
    for slope, values in rows.items():
        cells = (value if isinstance(value, str) else tr("terminal.number", language, value=value) for value in values)
        lines.append(f"{slope:>6.4g}°" + "".join(f"{cell:>13}" for cell in cells))
    return [*lines, ""]

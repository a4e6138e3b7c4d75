"""What to buy beside the trusses: purlins, secondary timber, straps with their nails, and roofing."""

import math
from collections.abc import Iterator, Sequence

from xltruss.project.inputs import Inputs
from xltruss.project.project import Project, roofing
from xltruss.quantities.prices import price, strap_price, timber_price
from xltruss.quantities.purchase import Cutting, Purchase, by_the_kilogram, in_bars
from xltruss.quantities.stock import KERF_MM, yard_of
from xltruss.result.records import Purlin, Timber
from xltruss.result.secondary import Strapping, Timbering
from xltruss.roof.bays import bay_count
from xltruss.units import METRE

COSTED_AS = (
    dict.fromkeys(("batten", "common_rafter", "outrigger", "eaves_purlin"), "battens")
    | dict.fromkeys(("runner", "diagonal", "runner_diagonal", "post_diagonal"), "bracing")
    | {"bearer": "tank"}
)
_END_TO_END = ("batten", "runner", "eaves_purlin")  # laid like the purlins, with a kerf's gap between two


def _with_gap(length: float) -> int:
    return math.floor(length - KERF_MM + 1e-6)


def cutting_of_purlins(inputs: Inputs, purlin: Purlin) -> Cutting:
    in_line = bay_count(inputs) // purlin.bays
    section = (purlin.thickness_mm, purlin.height_mm)
    return Cutting(section, _with_gap(inputs.length_m * METRE / in_line), purlin.count * in_line)


def cutting_of_secondary(timber: Timbering) -> Cutting:
    length = timber.length_m * METRE
    cut = _with_gap(length) if timber.kind in _END_TO_END else math.ceil(length - 1e-6)
    return Cutting((timber.thickness_mm, timber.height_mm), cut, timber.count)


def _fixings(project: Project, fixings: Sequence[Strapping]) -> Iterator[Purchase]:
    steel = sum(one.steel_kg for one in fixings)
    details: dict[str, float | str] = {
        "thickness": project.inputs.strap_thickness_mm,
        "steel": project.inputs.plate_steel,
    }
    yield Purchase(
        part="fixings",
        item="straps",
        details=details,
        unit="kg",
        needed=steel,
        bought=steel,
        price=strap_price(project),
    )
    yield from by_the_kilogram("fixings", "strap_nails", ((one.nail, one.nails_kg) for one in fixings), project.nails)


def roof_purchases(
    project: Project,
    area: float,
    wood: Timber,
    purlin: Purlin | None,
    timbers: Sequence[Timbering],
    fixings: Sequence[Strapping],
) -> Iterator[Purchase]:
    """`area` is of the slopes, in m². Each part of the cost has bars of its own."""
    inputs, name, cover = project.inputs, wood.name, roofing(project)
    yard, per_m3 = yard_of(inputs), timber_price(project, name)
    if purlin:
        yield in_bars("purlins", "purlins", [cutting_of_purlins(inputs, purlin)], yard, name, per_m3)
    for part in dict.fromkeys(COSTED_AS.values()):
        if own := [cutting_of_secondary(one) for one in timbers if COSTED_AS[one.kind] == part]:
            yield in_bars(part, part, own, yard, name, per_m3)
    if fixings:
        yield from _fixings(project, fixings)
    yield Purchase(
        part="roofing",
        item="roofing",
        details={"name": cover.name},
        unit="m²",
        needed=area,
        bought=area,
        price=price(cover.price_per_m2),
    )

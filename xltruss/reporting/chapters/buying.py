"""The buying list, whose total is the design's cost, and the mass of one truss."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from xltruss.formula.expression import Expr, Quantity, ReportCell, ReportColumn, rounded_up, total
from xltruss.quantities.buying_list import buying_list
from xltruss.quantities.purchase import Purchase
from xltruss.quantities.sites import Carpentry
from xltruss.reporting.book import Report, is_apart
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.chapters.stock_bars import write_bars
from xltruss.reporting.paper.table import Row, Steps, table
from xltruss.result.records import Roofing
from xltruss.units import METRE

_SHEET_COVER_M = 1.05  # a 1.10 m sheet less its side lap; an assumption, in a cell that can be changed
_DIGITS = {"m³": 3, "m²": 1, "kg": 1, "each": 0}


@dataclass(frozen=True)
class Totals:
    mass: ReportCell
    cost: ReportCell | None


def _name(book: Report, purchase: Purchase) -> str:
    details = {key: book.option(value) if isinstance(value, str) else value for key, value in purchase.details.items()}
    return book.sheets["buying"].t(f"buying_item.{purchase.item}", **details)


def _about_the_prices(book: Report) -> None:
    sheet, result = book.sheets["buying"], book.result
    sheet.lead("prices", source=book.option(book.inputs.price_source))
    sheet.lead("buying_units")
    sheet.lead("not_priced")
    if result.punched_plates:
        sheet.lead("punched_not_priced")
    if not any(result.quantities.costs[part] for part in ("labour", "supports")):
        sheet.lead("no_labour")
    if result.plates:
        sheet.lead("hold_downs_not_priced")
    if result.tank and result.tank.truss:
        sheet.lead("tank_priced_apart")


def _write_costs(book: Report, purchases: Sequence[Purchase], volumes: dict[str, Expr]) -> ReportCell | None:
    sheet, currency, costs = book.sheets["buying"], book.inputs.currency, []
    sheet.heading("cost")
    _about_the_prices(book)
    for row, one in table(sheet, purchases, gap=0):
        row.text("item", _name(book, one), 7)
        row.text("", sheet.t("each") if one.unit == "each" else one.unit, 1)
        row.amount("buying.needed", "", _DIGITS[one.unit], one.needed)
        bought = row.amount("to_buy", "", _DIGITS[one.unit], volumes.get(one.item, one.bought))
        if one.is_priced:
            price = row.editable(sheet.t("example_price"), currency, 2, one.price, span=2)
            costs.append(row.amount("buying.cost", currency, 0, bought * price))
        else:
            row.number(sheet.t("example_price"), currency, 2, sheet.t("no_price"), span=2)
            row.amount("buying.cost", currency, 0, "–")
    if len(costs) < len(purchases):
        sheet.note("no_total")
        return None
    row = Row(sheet, with_header=False)
    row.text("", sheet.t("buying.total"), 14)
    return row.put(Quantity("C", unit=currency, digits=0), total(ReportColumn(costs)), 2, "total")


def _write_sheets(book: Report, cover: Roofing) -> None:
    sheet = book.sheets["buying"]
    sheet.heading("roofing_named", name=book.option(cover.name))
    steps = Steps(sheet)
    width = steps.editable("w", "m", 2, _SHEET_COVER_M, "sheet_cover")
    across = steps.define("nw", "", 0, rounded_up(book.given["length_m"] / width), "sheets_across")
    slopes = 1 if book.inputs.roof_form == "mono_pitch" else 2
    sheet.add_row(6)
    for row, (sheet_mm, per_side) in table(sheet, list(Counter(cover.sheets_mm).items())):
        row.amount("sheet_length", "mm", 0, sheet_mm, 3)
        up = row.amount("input.sheets_per_side", "", 0, per_side, 3)
        row.amount("whole_roof", "", 0, slopes * up * across)


def _write_mass(book: Report, members: MemberChapter) -> ReportCell:
    sheet, lengths, volumes = book.sheets["geometry"], dict.fromkeys(members.sections, 0.0), []
    for member in book.result.members:
        lengths[member.group] += member.length_m * member.leaves
    sheet.heading("timber_as_designed")
    sheet.lead("timber_as_designed")
    if any(member.leaves > 1 for member in book.result.members):
        sheet.lead("shop_leaves")
    for row, (group, (thickness, height, *_)) in table(sheet, list(members.sections.items())):
        row.text("column.group", book.group(group), 4)
        b, h = row.number("b", "mm", 1, thickness), row.number("h", "mm", 1, height)
        length = row.amount("length", "m", 3, lengths[group])
        volumes.append(row.amount("volume", "m³", 4, b * h * length / METRE**2))
    return Steps(sheet).define("m", "kg", 1, members.wood.density * total(ReportColumn(volumes)), "truss_mass")


def write_purchases(book: Report, carpentry: Carpentry) -> ReportCell | None:
    """Return the total, or None if a price is missing."""
    purchases = buying_list(book.result)
    return _write_costs(book, purchases, write_bars(book, purchases, carpentry))


def write_buying(book: Report, carpentry: Carpentry, members: MemberChapter) -> Totals:
    result, cost = book.result, write_purchases(book, carpentry)
    if result.roofing and result.roofing.sheets_mm and not is_apart(result):
        _write_sheets(book, result.roofing)
    return Totals(mass=_write_mass(book, members), cost=cost)

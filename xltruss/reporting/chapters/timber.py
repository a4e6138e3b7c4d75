"""The properties of a timber class as cells, and the formulas that members and purlins share (NBR 7190-1:2022)."""

from dataclasses import dataclass

from xltruss.checks.timber import Timber
from xltruss.reporting.book import Book
from xltruss.reporting.paper.expression import PI, Cell, Expr, greatest, sqrt
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import table


@dataclass(frozen=True)
class Wood:
    fc0k: Cell
    ft0k: Cell
    fmk: Cell
    fv0k: Cell
    fc90k: Cell
    e0_mean: Cell
    e005: Cell
    density: Cell
    density_k: Cell
    gamma: Cell
    gamma_shear: Cell


def write_timber(book: Book, sheet: Sheet, timber: Timber) -> Wood:
    sheet.heading("timber", name=timber.name, wood=book.option(timber.wood))
    (wood,) = [
        Wood(
            row.editable("fc0,k", "MPa", 1, timber.fc0k_MPa, "fc0k"),
            row.editable("ft0,k", "MPa", 1, timber.ft0k_MPa, "ft0k"),
            row.editable("fm,k", "MPa", 1, timber.fmk_MPa, "fmk"),
            row.editable("fv0,k", "MPa", 1, timber.fv0k_MPa, "fv0k"),
            row.editable("fc90,k", "MPa", 2, timber.fc90k_MPa, "fc90k"),
            row.editable("E0,med", "MPa", 0, timber.e0_mean_MPa, "e0_mean", 2),
            row.editable("E0,05", "MPa", 0, timber.e005_MPa, "e005", 2),
            row.editable("ρ", "kg/m³", 0, timber.density_kg_m3, "density"),
            row.editable("ρk", "kg/m³", 0, timber.density_k_kg_m3, "density_k"),
            row.number("γw", "", 2, book.given["gamma_wood"], "gamma_wood"),
            row.number("γw,v", "", 2, book.given["gamma_wood_shear"], "gamma_wood_shear"),
        )
        for row, _ in table(sheet, [timber])
    ]
    return wood


def beta_m(thickness: Expr, height: Expr) -> Expr:
    """Return βM (6.5.6, Table 8 in closed form)."""
    aspect = greatest(height / thickness, 1)
    return 4 / PI * 4 / 1.4 * aspect**1.5 / sqrt(aspect - 0.63)


def tipping_stress(wood: Wood, kmod: Expr, beta: Expr, free_length: Expr, thickness: Expr) -> Expr:
    """Return E0,ef / (βM L1 / b) (6.5.6)."""
    return kmod * wood.e0_mean / (beta * free_length / thickness)

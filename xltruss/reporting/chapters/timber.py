"""The properties of a timber class as cells."""

from dataclasses import dataclass

from xltruss.formula.expression import Expr, ReportCell
from xltruss.formula.functions import Value
from xltruss.reporting.book import Report
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import table
from xltruss.result.records import Timber


@dataclass(frozen=True, kw_only=True)
class Wood:
    fc0k: ReportCell
    ft0k: ReportCell
    fmk: ReportCell
    fv0k: ReportCell
    fc90k: ReportCell
    e0_mean: ReportCell
    e005: ReportCell
    density: ReportCell
    density_k: ReportCell
    gamma: ReportCell
    gamma_shear: ReportCell


def write_timber(book: Report, sheet: Sheet, timber: Timber) -> Wood:
    sheet.heading("timber", name=timber.name, wood=book.option(timber.wood))
    (wood,) = [
        Wood(
            fc0k=row.editable("fc0,k", "MPa", 1, timber.fc0k_MPa, "fc0k"),
            ft0k=row.editable("ft0,k", "MPa", 1, timber.ft0k_MPa, "ft0k"),
            fmk=row.editable("fm,k", "MPa", 1, timber.fmk_MPa, "fmk"),
            fv0k=row.editable("fv0,k", "MPa", 1, timber.fv0k_MPa, "fv0k"),
            fc90k=row.editable("fc90,k", "MPa", 2, timber.fc90k_MPa, "fc90k"),
            e0_mean=row.editable("E0,med", "MPa", 0, timber.e0_mean_MPa, "e0_mean", 2),
            e005=row.editable("E0,05", "MPa", 0, timber.e005_MPa, "e005", 2),
            density=row.editable("ρ", "kg/m³", 0, timber.density_kg_m3, "density"),
            density_k=row.editable("ρk", "kg/m³", 0, timber.density_k_kg_m3, "density_k"),
            gamma=row.number("γw", "", 2, book.given["gamma_wood"], "gamma_wood"),
            gamma_shear=row.number("γw,v", "", 2, book.given["gamma_wood_shear"], "gamma_wood_shear"),
        )
        for row, _ in table(sheet, [timber])
    ]
    return wood


def tipping_stress(book: Report, wood: Wood, kmod: Expr, beta: Expr, free_length: Expr, thickness: Expr) -> Value:
    return book.clauses.members.tipping_stress(kmod * wood.e0_mean, beta, free_length, thickness)


def design_strength(book: Report, characteristic: Expr, gamma: Expr, kmod: Expr) -> Value:
    return book.clauses.material.design_strength(characteristic, gamma, kmod)

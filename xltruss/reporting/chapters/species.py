"""What timber to buy: how a species' means become characteristic values, or which species meet a class."""

from xltruss.design.species import species_meeting
from xltruss.formula.expression import Expr, least
from xltruss.project.project import strength_class
from xltruss.project.tables import Species
from xltruss.reporting.book import Report
from xltruss.reporting.paper.table import Steps
from xltruss.result.records import Result, Timber, roof_timber_of


def _timbers(result: Result) -> list[Timber]:
    return list(dict.fromkeys([result.timber, roof_timber_of(result) or result.timber]))


def _about_means(book: Report, species: Species) -> list[str]:
    sheet = book.sheets["inputs"]
    mistyped = [sheet.t("report_note.species_mistyped")] * ("†" in species.source)
    return [sheet.t("report_note.species", source=species.source or "?"), *mistyped]


def species_notes(book: Report) -> list[str]:
    """Where the means of each species come from, which the printed report must say too."""
    rows = (strength_class(book.project, timber.name) for timber in _timbers(book.result))
    return list(dict.fromkeys(text for row in rows if isinstance(row, Species) for text in _about_means(book, row)))


def write_species(book: Report) -> None:
    sheet = book.sheets["inputs"]
    for timber in _timbers(book.result):
        sheet.heading("timber", name=timber.name, wood=book.option(timber.wood))
        row = strength_class(book.project, timber.name)
        if isinstance(row, Species):
            _from_means(book, row, timber)
        elif names := species_meeting(book.project, book.standard, timber):
            sheet.note("class_met_by", name=timber.name, species=", ".join(names))
        else:
            sheet.paragraph(sheet.t("warning.class_met_by_none", name=timber.name))


def _scaled(basis: Expr, value: float) -> Expr:
    """The factor is read from the value that the design used, so that the two cannot differ."""
    return Expr(round(value / basis.value, 9)) * basis


def _from_means(book: Report, species: Species, timber: Timber) -> None:
    sheet, material = book.sheets["inputs"], book.clauses.material
    of_means, of_class = book.cite(material.class_of_species), book.cite(material.timber)
    for text in _about_means(book, species):
        sheet.paragraph(text)
    steps = Steps(sheet)
    fc0 = steps.define("fc0,m", "MPa", 1, species.fc0_mean_MPa, "fc0_mean")
    ft0 = steps.define("ft0,m", "MPa", 1, species.ft0_mean_MPa, "ft0_mean")
    fv0 = steps.define("fv0,m", "MPa", 1, species.fv0_mean_MPa, "fv0_mean")
    modulus = steps.define("E0,med", "MPa", 0, species.e0_mean_MPa, "e0_mean")
    density = steps.define("ρ", "kg/m³", 0, species.density_kg_m3, "density")
    fc0k = steps.define("fc0,k", "MPa", 2, _scaled(fc0, timber.fc0k_MPa), "fc0k", of_means)
    steps.define("ft0,k", "MPa", 2, _scaled(least(fc0, ft0), timber.ft0k_MPa), "ft0k", of_means)
    steps.define("fm,k", "MPa", 2, _scaled(least(fc0, ft0), timber.fmk_MPa), "fmk", of_means)
    steps.define("fv0,k", "MPa", 2, _scaled(fv0, timber.fv0k_MPa), "fv0k", of_means)
    steps.define("fc90,k", "MPa", 2, _scaled(fc0k, timber.fc90k_MPa), "fc90k", book.cite(book.criteria["bearing"]))
    steps.define("E0,05", "MPa", 0, _scaled(modulus, timber.e005_MPa), "e005", of_class)
    lighter_by = round(timber.density_kg_m3 / timber.density_k_kg_m3, 9)
    steps.define("ρk", "kg/m³", 0, density / lighter_by, "density_k", of_class)

"""Every input in an annex, and on the printed sheet those that the design rests on."""

from xltruss.errors import printable
from xltruss.formula.expression import Expr, Quantity
from xltruss.project.families import family_of, input_specs
from xltruss.project.fields import AUTO, as_typed, specs
from xltruss.project.inputs import Inputs
from xltruss.project.tables import TABLES
from xltruss.reporting.book import Report
from xltruss.reporting.paper.table import facts, table
from xltruss.reporting.paper.working import Words, as_text, joined, listed_words

# The inputs that formulas read, and that the analysis does not depend on.
_LIVE_PREFIXES = ("gamma_", "psi")
_LIVE_SUFFIXES = ("_limit_ratio", "_limit_mm", "_capacity_kN", "precamber_share", "bearing_length_mm")
# Any other input is printed if it is not at its default, unless it is under one of the headings below.
_ALWAYS_PRINTED = (
    *("span_m", "walls", "length_m", "eaves_height_m", "spacing_m", "slope_deg", "strength_class"),
    *("top_restraints", "bottom_restraints", "bearing_length_mm", "roofing", "bracing"),
    *(
        "terrain_category",
        "instant_limit_ratio",
        "final_limit_ratio",
        "net_limit_ratio",
        "joints",
        "bolt_steel",
        "plate_steel",
    ),
)
_WHOLLY_PRINTED, _NOT_PRINTED = ("factors",), ("project", "search")


def _is_live(book: Report, name: str) -> bool:
    return name in book.account.live_inputs or name.startswith(_LIVE_PREFIXES) or name.endswith(_LIVE_SUFFIXES)


def _by_heading(book: Report) -> dict[str, list[str]]:
    sections: dict[str, list[str]] = {}
    for name, spec in input_specs(family_of(book.inputs.method)).items():
        if spec.heading:
            names = sections.setdefault(spec.heading, [])
        names.append(name)
    return sections


def _in_words(book: Report, name: str) -> str:
    value = book.result.inputs[name]
    if value == AUTO and name in book.result.choices:
        return f"{book.option(AUTO)} → {book.option(book.result.choices[name])}"
    return str(value if specs(Inputs)[name].kind == "text" else book.option(value))


def write_inputs(book: Report) -> None:
    sheet, automatic = book.sheets["inputs"], book.account.automatic(book.result, book.inputs)
    sheet.note("inputs")
    for heading, names in _by_heading(book).items():
        sheet.heading(f"heading.{heading}")
        for row, name in table(sheet, names, header=False):
            value, unit = book.result.inputs[name], specs(Inputs)[name].unit
            is_automatic = value == AUTO and name in automatic
            value = automatic[name] if is_automatic else value
            row.text("", sheet.t(f"input.{name}"), 5)
            row.text("", name, 4)
            if isinstance(value, int | float):
                quantity = Quantity(name, unit=unit, digits=len(f"{value:.6f}".rstrip("0").partition(".")[2]))
                book.given[name] = row.put(quantity, value, 2, "editable" if _is_live(book, name) else "fixed")
                row.text("", f"{unit} ← {book.option(AUTO)}".lstrip() if is_automatic else unit, 5)
            else:
                row.text("", _in_words(book, name), 7)


def _stated(book: Report, name: str) -> Words:
    sheet, cell = book.sheets["basis"], book.given.get(name)
    label = sheet.t(f"input.{name}")
    label += " " if label.endswith("/") else ": "
    if cell is None:
        return [label, printable(_in_words(book, name))]
    figure: Expr | str = book.figure(cell.value, ".5g")
    if _is_live(book, name):
        figure = as_text(cell, sheet.has_comma, max(cell.quantity.digits, 2 * (cell.value < 10)))
    return [label, figure, f" {cell.quantity.unit}".rstrip().replace(" °", "°")]


def _main_inputs(book: Report) -> None:
    """The national parameters have a table of their own."""
    sheet, national, pairs = book.sheets["basis"], family_of(book.inputs.method).national, []
    for heading, every in _by_heading(book).items():
        names = [name for name in every if name not in national]
        always = names if heading in _WHOLLY_PRINTED else (*_ALWAYS_PRINTED, *book.account.main_inputs)
        shown = [name for name in names if name in always or getattr(book.inputs, name) != getattr(Inputs, name)]
        if shown and heading not in _NOT_PRINTED:
            pairs.append((sheet.t(f"heading.{heading}"), joined(listed_words(_stated(book, name) for name in shown))))
    sheet.heading("report_sheet.inputs")
    sheet.lead("main_inputs")
    facts(sheet, pairs, 2)


def print_inputs(book: Report) -> None:
    _main_inputs(book)
    sheet = book.sheets["basis"]
    for name in ("openings", "point_loads"):
        if rows := getattr(book.project, name):
            sheet.heading(f"table.{name}")
        for row, record in table(sheet, rows):
            for column, value in as_typed(record).items():
                spec = specs(TABLES[name].row)[column]
                if isinstance(value, int | float):
                    row.amount(f"column.{column}", spec.unit, 3, value)
                else:
                    row.text(f"column.{column}", value if spec.kind == "name" else book.option(value or "–"), 3)

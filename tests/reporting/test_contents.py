"""What the report says and draws, and how its formulas are put into words."""

import itertools
import re
import zipfile
from dataclasses import replace
from io import BytesIO

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from xltruss.formula.expression import Expr, Quantity, ReportCell, sqrt
from xltruss.project.reading import changed
from xltruss.quantities.sites import Carpentry
from xltruss.reporting.drawings import bending, diagrams, model, shop
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.envelopes import Envelopes
from xltruss.reporting.paper.working import in_numbers, in_symbols
from xltruss.reporting.workbook import report_bytes
from xltruss.result.records import project_of
from xltruss.search.checker import check_project
from xltruss.search.studies import study_project


def part(data, name):
    with zipfile.ZipFile(BytesIO(data)) as package:
        return package.read(name).decode()


def test_brackets_keep_pythons_order_in_a_spreadsheet_and_in_words():
    a, b = (
        ReportCell("One", 0, 0, Expr(-3.0), Quantity("a", digits=1)),
        ReportCell("Two", 1, 1, Expr(4.0), Quantity("b", digits=0)),
    )
    assert (-(a**2)).formula("One") == "-(A1^2)"  # a spreadsheet reads -A1^2 as (-A1)^2
    assert (a - (b - 1) / (a * b)).formula("Two") == "'One'!A1-(B2-1)/('One'!A1*B2)"
    half = 0.5 * sqrt(a**2 + b**2)
    assert half.value == 2.5
    assert in_symbols(half, comma=False, symbol=lambda one: one.symbol).value == "0.5 · √(a² + b²)"
    assert in_numbers(half, comma=True).value == "0,5 · √((-3,0)² + 4²)"


@pytest.mark.parametrize("name", ["flat", "steep", "scissors", "braced"])
def test_labels_neither_overlap_nor_leave_the_figure(design, name, monkeypatch):
    figures = []
    monkeypatch.setattr(Canvas, "_png", lambda canvas: figures.append(canvas._figure) or b"")
    result = design(name, language="pt-BR")
    for draw in (diagrams.dimensioned, diagrams.forces, diagrams.utilisation, diagrams.deflected):
        draw(result)
    for draw in (model.hinges, model.bracing):
        draw(result)
    for draw in (bending.moments, bending.shears) if Envelopes(result).bent else ():
        draw(Envelopes(result))
    shop.assembly(Carpentry(result))
    labels = 0
    for figure in figures:
        figure.set_dpi(200)
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [(text.get_text(), text.get_window_extent(renderer).padded(-1)) for text in figure.axes[0].texts]
        assert [(a, b) for (a, one), (b, other) in itertools.combinations(boxes, 2) if one.overlaps(other)] == []
        assert [
            text for text, box in boxes if not (figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max))
        ] == []
        labels += len(boxes)
    assert labels > 3 * len(result.members)


def test_a_study_and_every_warning_are_reported(design):
    changes = {"slope_min_deg": 30, "slope_max_deg": 40, "slope_step_deg": 10, "sheets_per_side": "auto"}
    changes |= {"optimizer": "firefly", "study_runs": 2, "firefly_generations": 10}
    study = study_project(changed(project_of(design("reference", language="en")), changes))
    data = report_bytes(study.best, study)
    texts = part(data, "xl/sharedStrings.xml")
    assert all(text in texts for text in (*study.best.warnings, *study.best.not_checked, "EXAMPLES, not quotations"))
    number = re.findall(r'<sheet name="([^"]*)"', part(data, "xl/workbook.xml")).index("Search") + 1
    shown = {
        round(float(text), 6) for text in re.findall(r"<v>([\d.]+)</v>", part(data, f"xl/worksheets/sheet{number}.xml"))
    }
    masses = {round(cell.design.mass_kg, 6) for cell in study.cells if cell.status == "optimal"}
    assert len(masses) > 4
    assert masses <= shown


def test_a_missing_price_gives_no_total(design):
    project = project_of(design("triangle", language="en"))
    unpriced = replace(project, bolts=tuple(replace(bolt, price_each=None) for bolt in project.bolts))
    texts = part(report_bytes(check_project(unpriced)), "xl/sharedStrings.xml")
    assert "there is no total" in texts
    assert "Cost of the roof, at example prices" not in texts


def test_a_large_truss_is_drawn_without_labels_and_says_so(design):
    result = design("girder", joints="none")
    texts = part(report_bytes(result), "xl/sharedStrings.xml")
    assert "the drawings carry no labels" in texts
    assert all(f"<t>{member.id}</t>" in texts for member in result.members)
    assert len(diagrams.forces(result)) == 1

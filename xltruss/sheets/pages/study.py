"""What the Study sheet says. Format 1 has a second sheet for the cells."""

from bisect import bisect_left
from collections.abc import Sequence

from xltruss.language import option_label, tr
from xltruss.project.fields import AUTO
from xltruss.result.design import Design
from xltruss.result.study import NOT_SEARCHED, Study, StudyCell
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.hardware import counts_joints_mass
from xltruss.sheets.pages.page import FAILS, HEADER, PASSES, ROW, WARNING, NamedRow, Page
from xltruss.sheets.pages.phrases import check_text, sections_text, traits_of
from xltruss.sheets.pages.shapes import DECIMALS, HEAD_AT_RIGHT, HEAT, RowShape
from xltruss.sheets.plan import result_sheets


def study_grid(study: Study) -> tuple[list[str], dict[float, list[float | None]]]:
    """Return the classes, and for each slope the objective of each class, or None where nothing passes."""
    rows: dict[float, list[float | None]] = {}
    for cell in study.cells:
        value = cell.design.objective if cell.design and cell.status != "infeasible" else None
        rows.setdefault(cell.slope_deg, []).append(value)
    return list(dict.fromkeys(cell.strength_class for cell in study.cells)), rows


def heat_map_rows(study: Study) -> dict[float, list[float | str]]:
    """Return for each slope the objective of each class, or in words why there is none."""
    rows: dict[float, list[float | str]] = {}
    for cell in study.cells:
        why = "cell_not_searched" if cell.status == NOT_SEARCHED else "none_passes"
        value = cell.design.objective if cell.design and cell.status != "infeasible" else None
        rows.setdefault(cell.slope_deg, []).append(value or tr(f"result.{why}", study.best.inputs["language"]))
    return rows


def heat_map_key(study: Study) -> str:
    return "heat_map_with_joints" if counts_joints_mass(study.best) else f"heat_map_{study.best.inputs['objective']}"


def _chosen(study: Study, design: Design) -> NamedRow:
    """What each cell chose for the joints and the heel, if they are open."""
    inputs = study.best.inputs
    every: tuple[tuple[str, Written, bool], ...] = (
        ("joints", option_label(design.joints, inputs["language"]), inputs["joints"] == AUTO),
        ("timber_and_joints:kg", design.objective, counts_joints_mass(study.best)),
        ("heel:mm", design.heel_height_mm, inputs["heel_height_mm"] == AUTO),
    )
    return {column: value for column, value, is_shown in every if is_shown}


def _cell_row(page: Page, study: Study, cell: StudyCell) -> Sequence[Written]:
    design, runs = cell.design, cell.firefly
    start = (cell.slope_deg, cell.strength_class)
    if design is None:
        return (*start, page.say(f"cell_{cell.status}"), None, cell.note)
    passes = cell.status != "infeasible"
    row: list[Written] = [*start, page.say(f"cell_{cell.status}"), design.mass_kg if passes else None]
    row += [sections_text(design) if passes else None, check_text(design.governing, page.language), design.utilisation]
    row += [value if passes else None for value in _chosen(study, design).values()]
    if runs:
        gap = None if runs.median_gap is None else 100 * runs.median_gap
        row += [runs.best, runs.median, runs.spread, 100 * runs.feasibility_rate, gap]
    return row


def _write_heat_map(page: Page, study: Study) -> None:
    classes, rows = study_grid(study)[0], heat_map_rows(study)
    found = sorted(value for values in rows.values() for value in values if not isinstance(value, str))
    columns = tuple(range(len(classes) + 1))

    def look(value: float | str) -> str:
        return DECIMALS[1] if isinstance(value, str) else HEAT[bisect_left(found, value) * len(HEAT) // len(found)]

    page.title(heat_map_key(study))
    if count := study.cells_not_searched:
        page.text([tr("warning.study_stopped", page.language, count=count, total=len(study.cells))], WARNING)
    page.add(HEADER, page.say("slope") + ", °", *classes, shape=RowShape(columns, HEAD_AT_RIGHT * len(columns)))
    for slope, values in rows.items():
        shape = RowShape(columns, DECIMALS[1] + "".join(map(look, values)))
        page.add(ROW, slope, *values, shape=shape)


def study_pages(study: Study, is_format_1: bool = False) -> list[Page]:
    best, language = study.best, study.best.inputs["language"]
    pages = [
        Page(key, language, is_format_1) for key, plan in result_sheets(is_format_1).items() if plan.run == "study"
    ]
    design, overview, cells = best.design, pages[0], pages[-1]
    for page in pages:
        page.traits = traits_of(best)
        page.add(PASSES if best.passes else FAILS, tr(f"status.{best.status}", language))
    key = "study_best" if best.passes else "study_nearest"
    system = f"; {option_label(design.joints, language)}" if best.inputs["joints"] == AUTO else ""
    overview.text(
        [
            overview.say(
                key,
                slope=design.slope_deg,
                name=design.strength_class,
                mass=design.mass_kg,
                sections=sections_text(design) + system,
            )
        ]
    )
    overview.leave_room_for_chart()
    _write_heat_map(overview, study)
    if not is_format_1:
        cells.part("study_cells")
    cells.title("study_cells")
    columns = " ".join(
        ["slope:° class status mass:kg sections_short:mm governing utilisation", *_chosen(study, design)]
    )
    if runs := max((cell.firefly.runs for cell in study.cells if cell.firefly), default=0):
        columns += " runs_best runs_median runs_spread runs_passing:% runs_gap:%"
        cells.text([cells.say("runs_note", runs=runs)])
    cells.table(columns, [_cell_row(cells, study, cell) for cell in study.cells])
    return pages

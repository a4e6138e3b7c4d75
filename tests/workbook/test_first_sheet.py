"""The first sheet, the further inputs and the tables, as a new workbook lays them out."""

import datetime
import math
from dataclasses import replace

import openpyxl
import pytest
from office import convert
from pytest import approx
from roofs import checked, triangle
from whole_roofs import whole_roof
from workbooks import delete_rows, edit, named, new_book, page_rows, rows, under

import xltruss
from xltruss.project.families import BRAZIL, input_specs
from xltruss.project.fields import specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import notices_of
from xltruss.sheets.layout import input_plan
from xltruss.sheets.layout.builder import workbook_bytes
from xltruss.sheets.layout.input_marks import differs, is_idle
from xltruss.sheets.macros.build import macro_workbook_bytes
from xltruss.sheets.pages import points, sketch
from xltruss.sheets.pages.drawing import truss_points
from xltruss.sheets.pages.joint_drawing import drawn_node, joint_points
from xltruss.sheets.pages.results import result_pages


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    path = tmp_path_factory.mktemp("first") / "casa.xlsm"
    path.write_bytes(macro_workbook_bytes(xltruss.load(template="tile_house", tank_litres=500), "calc"))
    return openpyxl.load_workbook(path, data_only=True)


def test_twelve_tabs_show_and_each_input_has_one_cell(house):
    assert [sheet.title for sheet in house if sheet.sheet_state == "visible"][::11] == ["Design", "Functions"]
    assert sum(sheet.sheet_state == "visible" for sheet in house) == 12
    listed = [row[3] for row in house["Design"].values] + [row[4] for row in house["More inputs"].values]
    assert sorted(name for name in listed if name in specs(Inputs)) == sorted(input_specs(BRAZIL))
    assert {named(house, name).parent.title for name in ("wind_speed_m_s", "roofing", "span_m")} == {"Design"}


def test_choices_are_words_and_examples_do_not_look_like_faults(house):
    shown = [named(house, name).value for name in ("roofing", "internal_pressure", "slope_deg", "language")]
    assert shown == ["portuguesa tile", "two permeable faces", "35%", "English"]
    assert "#N/A" not in {cell for row in house["Functions"].values for cell in row}


def test_only_a_group_that_differs_from_the_template_starts_open(house):
    sheet = house["More inputs"]
    names = ("project_name", "solar_side", "gamma_dead", "objective")
    assert [sheet.row_dimensions[named(house, name).row].hidden for name in names] == [False, False, True, True]


def test_the_first_sheet_fits_a_laptop(house):
    """Beside a spreadsheet's own bars, 1366 × 768 leaves about 1300 × 470 pixels."""
    sheet = house["Design"]
    columns = [one for one in sheet.column_dimensions.values() if not one.hidden]
    assert sum(7.43 * one.width * (one.max - one.min + 1) for one in columns) < 1300
    many = checked(grouping="member", joints="none")
    last = 3 + max(len(page_rows(one, "design")) for one in (many, whole_roof("tiles"), whole_roof("tank")))
    shown = [one for number, one in sheet.row_dimensions.items() if number <= last and not one.hidden]
    assert len(shown) == last - 1
    assert sum(one.height for one in shown) / 0.75 < 470


def test_one_table_may_hold_all_the_inputs(tmp_path):
    def move(book):
        for name in input_plan.EVERYDAY["brazil"]:
            book["More inputs"].append([None, named(book, name).value, None, None, name])
        book.remove(book["Design"])

    path = edit(new_book(tmp_path), move)
    assert xltruss.load(path) == xltruss.load(template="reference", optimizer="exact", alternatives=0)
    xltruss.optimize(path, out=path)
    assert rows(path, "Summary")[-1][0].endswith("were not written: Design.")


def test_deleting_a_row_of_one_table_leaves_the_others_whole(tmp_path):
    path = new_book(tmp_path)
    before = xltruss.load(path)
    after = xltruss.load(edit(path, lambda book: delete_rows(book["Tables"], under(book, "species.name").row, 2)))
    assert (after, notices_of(after)) == (replace(before, species=before.species[2:]), ())


def test_a_table_is_never_written_into_the_next(tmp_path):
    path = new_book(tmp_path)
    before, gaps = path.read_bytes(), [["left", 1 + number] for number in range(17)]
    with pytest.raises(xltruss.InputError, match=r"\(openings\): this table would run into .* it needs 2 more"):
        xltruss.optimize(path, out=path, openings=gaps)
    assert path.read_bytes() == before
    xltruss.optimize(path, out=path, openings=gaps[:15])
    assert (len(xltruss.load(path).openings), notices_of(xltruss.load(path))) == (15, ())


def test_a_workbook_that_changed_during_the_search_is_read_again(tmp_path):
    path = new_book(tmp_path)
    project = xltruss.load(path)
    edit(path, lambda book: book["Design"].__setitem__("R4", "typed meanwhile"))
    xltruss.optimize(project, out=path)
    assert openpyxl.load_workbook(path)["Design"]["R4"].value == "typed meanwhile"


def sketch_of(path):
    """The left eaves, the ridge and the right eaves, from the foot of the left wall; the labels; and the ground."""
    sheet = openpyxl.load_workbook(path, data_only=True)["xltruss_charts"]

    def at(row, column):
        return complex(sheet.cell(row + 3, column + 1).value, sheet.cell(row + 3, column + 2).value)

    foot = at(1, sketch.WALLS_COLUMN)
    gable = [at(row, sketch.ROOF_COLUMN) - foot for row in range(3)]
    labels = [sheet.cell(row + 3, sketch.LABELS_COLUMN + 3).value for row in range(4)]
    return [point / gable[2].real for point in gable], labels, abs(at(2, sketch.WALLS_COLUMN) - foot) > 1


def test_formulas_alone_draw_the_sketch_and_grey_and_mark_the_inputs(tmp_path):
    greyed = ("tank_x_m", "lap_max_mm", "rafter_spacing_mm", "nail", "high_overhang_mm")

    def ask(book):
        changed = [differs("span_m", 10.0, specs(Inputs)["span_m"]), differs("walls", "closed", specs(Inputs)["walls"])]
        book.create_sheet("Asked").append(
            [f"={one}" for one in (*(is_idle(name, BRAZIL) for name in greyed), *changed)]
        )

    def typed(name, **inputs):
        (tmp_path / name).mkdir()
        return edit(new_book(tmp_path / name, "shed"), ask, **inputs).rename(tmp_path / f"{name}.xlsx")

    lean = {"roof_form": "uma água", "walls": "open", "span_m": "500 cm", "slope_deg": "30%", "eaves_height_m": 2.5}
    others = {"roofing": "clay tile", "tank_litres": 500, "joints": "nailed"}
    paths = [typed("ratio", slope_deg=datetime.time(1, 4), walls="fechada"), typed("lean", **lean, **others)]
    ratio, leaning, open_slope = convert(
        [*paths, typed("auto", slope_deg="auto", span_m=99)], "xlsx", tmp_path / "calc"
    )
    assert sketch_of(ratio) == (approx([0.4j, 0.5 + 0.525j, 1 + 0.4j]), ["10 m", "4 m", "14° (25%)", "30 m"], True)
    expected = (approx([0.5j, 1 + 0.8j, 1 + 0.8j]), ["5 m", "2.5 m", "16.7° (30%)", "30 m"], False)
    assert sketch_of(leaning) == expected
    assert sketch_of(open_slope)[1] == ["?", "4 m", "auto", "30 m"]
    answers = [next(openpyxl.load_workbook(one, data_only=True)["Asked"].values) for one in (ratio, leaning)]
    assert answers == [(1, 0, 1, 1, 1, 0, 0), (0, 1, 0, 0, 0, 1, 1)]

    # Calc shows a file's saved values until it is told to recalculate.
    path = new_book(tmp_path, "shed")
    sections = dict.fromkeys(("top", "bottom", "web"), (75, 150))
    xltruss.check(path, out=path, **lean, roofing="steel_sheet", typology="howe", sections=sections, joints="none")
    assert sketch_of(path) == expected


def another_value(name, present):
    spec = specs(Inputs)[name]
    if spec.kind == "flag":
        return not present
    if spec.choices:
        return next(one for one in spec.choices if one != present)
    if spec.kind == "name":
        return {"nail": "18x30", "bolt_steel": "8.8"}[name]
    usual = {
        "lap_min_mm": 180,
        "lap_max_mm": 250,
        "overhang_min_mm": 100,
        "overhang_max_mm": 150,
        "bolt_diameter_mm": 12,
    }
    usual |= {"spacing_min_m": 1, "solar_from_m": 1, "tank_y_m": 5, "firefly_alpha_min": 0.1, "span_m": 7}
    middle = (2 * spec.low + spec.high) / 3
    return usual.get(name, round(middle) if spec.kind == "integer" else middle)


STANDS_FOR = {input_plan.ZERO: 0, input_plan.LAID_TO_FIT: "steel_sheet", input_plan.NOT_TILES: "steel_sheet"}
NUMBERS = {"spacing_m": 3, "s1_factor": 1.1, "s3_factor": 1.1}


@pytest.mark.parametrize("rule", input_plan.IDLE, ids=lambda rule: f"{rule.name}={rule.values}")
def test_a_greyed_input_changes_nothing(rule):
    for value in rule.values.split():
        project = {"template": "house", "span_m": 4, "length_m": 8, "roofing": "fibre_cement_6", "joints": "none"}
        project["sections"] = dict.fromkeys(("top", "bottom", "web"), (50, 150))
        if value == "custom":
            project = {
                "template": "custom",
                "joints": "none",
                "sections": dict.fromkeys(("rafter", "tie", "web"), (60, 120)),
            }
        if value == "battens":
            project["spacing_m"] = 0.8
        if value == "double_members":
            project["sections"] = project["sections"] | {"web": (25, 150, 2)}
        project[rule.name] = NUMBERS[rule.name] if value == input_plan.NUMBER else STANDS_FOR.get(value, value)
        project["openings"] = [["left", 2, 3], ["right", 1, 3]]
        before = xltruss.check(**project)
        changes = {
            name: another_value(name, getattr(xltruss.load(**project).inputs, name)) for name in rule.inputs.split()
        }
        if value == "code":
            with pytest.raises(xltruss.InputError, match="only the reference method"):
                xltruss.check(**project | changes)
            continue
        after = xltruss.check(**project | changes)
        assert (after.design, after.checks, after.quantities) == (before.design, before.checks, before.quantities)


def column_of(drawn, column, width=2):
    return [tuple(drawn[row, column + across] for across in range(width)) for row, at in sorted(drawn) if at == column]


def test_the_drawing_shows_strength_and_is_red_for_any_failure():
    """Its tie is strong enough, but is too thin for a main member."""
    result = xltruss.check(**triangle(analysis="pinned", sections={"rafter": [100, 120], "tie": [40, 150]}))
    tension = next(one for one in result.checks if one.subject == "AB" and one.name.startswith("tension"))
    drawn = truss_points(result)
    (left, y), (right, _) = column_of(drawn, points.MEMBERS_COLUMN + 6)
    (figure,) = [text for _, below, text in column_of(drawn, points.RATINGS_COLUMN, 3) if below < y]
    assert 100 * tension.utilisation - 1 < int(figure) < 50
    apex = max(height for _, height in column_of(drawn, points.MEMBERS_COLUMN))
    assert (apex - y) / (right - left) == approx(1.5 / 4)
    tie = next(cells for _, cells in page_rows(result, "design") if cells[:1] == ("Tie",))
    assert tie[1:3] == ("40 × 150", approx(int(figure) / 100, abs=0.005))


@pytest.mark.parametrize("joints", ["bolted", "nailed"])
def test_the_most_used_joint_is_drawn_to_scale(joints):
    result = checked("house", {"top": [75, 175], "bottom": [75, 150], "web": [75, 100]}, joints=joints, span_m=5)
    node, drawn = drawn_node(result), joint_points(result)
    groups = [joint for joint in result.joints if joint.node == node]
    dots = column_of(drawn, points.FASTENERS_COLUMN)
    assert len(dots) == sum(joint.bolts or len(joint.points_mm) for joint in groups)
    assert all(0 < x < 276 and 0 < y < 162 for x, y in dots)
    corners = [complex(*point) for point in column_of(drawn, points.JOINT_TIMBER_COLUMN)]
    slopes = {
        round(math.degrees(math.atan2(abs(step.imag), abs(step.real))))
        for step in map(complex.__sub__, corners, corners[1:])
    }
    assert 25 in slopes


def test_the_first_sheets_costs_add_up_and_it_tells_of_a_tanks_own_trusses():
    shown = [cells for _, cells in page_rows(whole_roof("tiles"), "design") if len(cells) == 9]
    (name, total), *parts = [cells[7:] for cells in shown[1:]]
    assert (name, total, len(parts)) == ("Total", approx(whole_roof("tiles").design.cost), 5)
    assert sum(cost for _, cost in parts) == approx(total)
    assert "tank's trusses DIFFER" in page_rows(whole_roof("tank"), "design")[-1][1][0]


def test_the_summary_leads_with_what_governs_and_ends_with_the_standing_notes():
    shown = [cells[0] for _, cells in page_rows(whole_roof("tiles"), "summary") if cells]
    assert shown[1:5] == ["Strength", "Deflection", "Detailing rules", "To act on"]
    order = [shown.index(title) for title in ("To act on", "Sections", "Cost by part", "Not checked")]
    assert order == sorted(order)


def test_a_columns_decimals_follow_its_unit_and_not_its_values():
    page = next(page for page in result_pages(xltruss.check(**triangle())) if page.key == "forces")
    row = page.rows.index(("r", ("AB", "A", "B", 4.0)))
    assert page.shapes[row].looks == "ttt2"


def test_a_workbook_remembers_its_template(tmp_path):
    (tmp_path / "barn.xlsx").write_bytes(workbook_bytes(xltruss.load(template="barn")))
    book = openpyxl.load_workbook(xltruss.upgrade(tmp_path / "barn.xlsx").path)
    assert book["More inputs"].row_dimensions[named(book, "objective").row].hidden


def test_a_run_leaves_the_roofing_in_words(tmp_path):
    path = edit(new_book(tmp_path), roofing="Fibrocimento de 6 mm")
    for changes, shown in (({}, "Fibrocimento de 6 mm"), ({"roofing": "fibre_cement_8"}, "fibre cement, 8 mm")):
        xltruss.optimize(path, out=path, **changes)
        assert named(openpyxl.load_workbook(path), "roofing").value == shown

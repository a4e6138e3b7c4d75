"""The Functions sheet: the `truss` cell, and a live example of each cell function."""

from dataclasses import dataclass

from xltruss.errors import InputError, column_letters
from xltruss.language import tr
from xltruss.project.fields import AUTO
from xltruss.project.project import Project
from xltruss.sheets.functions import catalogue, model, trusses
from xltruss.sheets.functions.arguments import Area
from xltruss.sheets.layout.new_workbook import NAVY, PALE, RULE, NewWorkbook
from xltruss.sheets.macros.example_plan import PLANS
from xltruss.sheets.plan import INPUT_SHEETS
from xltruss.standards.known import standard_of

MODEL_FORMULA = f"=TRUSS_MODEL({','.join(f'area_{key}' for key in INPUT_SHEETS)})"
_NOT_CALCULATED = "#N/A"
# A cell's own time limit would make the saved values depend on how busy the computer is.
_UNHURRIED = ("time_limit_s", 86400.0, "optimizer", "exact")
_MOST_VARIANTS, _MOST_MEMBERS = 40, 100
_MOST_GROUPS, _MOST_GROUPS_IF_DETERMINATE = 4, 12
_ROWS_IF_UNKNOWN = 200
_LAST_COLUMN = 10
_LEFT_SUPPORT = 'IF(ISNUMBER(TRUSS_REACTION(truss, "B0", "y", "max")), "B0", "T0")'  # only a raised heel has B0
_SLOPES, _SPACINGS = (20.0, 30.0), (2.0, 2.5)
_TRIANGLE: tuple[list[list[object]], ...] = (
    [["id", "x_m", "y_m", "support"], ["A", 0, 0, "pin"], ["B", 4, 0, "roller"], ["C", 2, 1.5, None]],
    [["id", "start", "end"], ["AC", "A", "C"], ["CB", "C", "B"], ["AB", "A", "B"]],
    [["node", "fx_kN", "fy_kN"], ["C", 0, -12]],
)


@dataclass(frozen=True)
class Reference:
    """An argument that is a name or an address, with what its cells hold."""

    text: str
    rows: list[list[object]]


Argument = Reference | str | float


def _formula(name: str, arguments: tuple[Argument, ...]) -> str:
    def written(one: Argument) -> str:
        if isinstance(one, Reference):
            return one.text
        return '"' + one.replace('"', '""') + '"' if isinstance(one, str) else f"{one:g}"

    return f"={name}({', '.join(map(written, arguments))})"


def _is_small(project: Project) -> bool:
    """Tell from the inputs alone, never from a clock, whether the search is short enough to run for a preview."""
    inputs = project.inputs
    if inputs.optimizer == "firefly" or inputs.grouping == "member" or AUTO in (inputs.typology, inputs.sheet_layout):
        return False
    if AUTO in (inputs.panels_per_side, inputs.joints, inputs.heel_height_mm) or inputs.tank_litres:
        return False
    variants = sum(row.searched for row in project.classes) if inputs.strength_class == AUTO else 1
    if inputs.typology != "custom":
        slopes = (
            (inputs.slope_max_deg - inputs.slope_min_deg) / inputs.slope_step_deg if inputs.slope_deg is None else 0
        )
        return variants * (slopes + 1) <= _MOST_VARIANTS
    reactions = sum({"pin": 2, "none": 0}.get(node.support, 1) for node in project.nodes)
    is_pinned = inputs.analysis == "pinned" or not standard_of(inputs).checks_bending
    is_determinate = is_pinned and len(project.members) + reactions == 2 * len(project.nodes)
    groups = len({member.group or member.id for member in project.members})
    most_groups = _MOST_GROUPS_IF_DETERMINATE if is_determinate else _MOST_GROUPS
    return variants <= _MOST_VARIANTS and len(project.members) <= _MOST_MEMBERS and groups <= most_groups


class _Examples:
    """Each formula is saved with its value, for a previewer and for a workbook whose macros are still off."""

    def __init__(self, workbook: NewWorkbook, project: Project) -> None:
        self.workbook, self.project, self.language, self.row = workbook, project, workbook.language, 2
        self.sheet = workbook.add_sheet("functions", tr("examples.sheet", self.language))
        rule = {"bottom": 1, "bottom_color": RULE}
        self.number = workbook.book.add_format(rule | {"num_format": "0.000", "align": "right", "shrink": True})
        self.code = workbook.book.add_format(
            rule | {"font_name": "Courier New", "font_size": 8, "indent": 1, "text_wrap": True}
        )
        try:
            self.truss = Reference(text="truss", rows=[[model.encode(project)]])
        except InputError:
            self.truss = Reference(text="truss", rows=[[_NOT_CALCULATED]])
        self.plan = PLANS[workbook.family.name]
        self.is_small = self.plan.may_search and _is_small(project)
        self.waiting = tr("examples.after_optimize", self.language)

    def live(self, name: str, arguments: tuple[Argument, ...], until_then: str | None = None) -> str:
        """A search that is too long for a cell would only hold up the workbook, and then show #N/A."""
        formula = _formula(name, arguments)
        if self.is_small or not name.startswith("TRUSS_") or self.truss not in arguments:
            return formula
        return f'=IF(COUNTA(names_sections)=0,"{self.waiting if until_then is None else until_then}",{formula[1:]})'

    def value(self, name: str, arguments: tuple[Argument, ...]) -> catalogue.Answer:
        if name.startswith("TRUSS_") and self.truss in arguments:
            if not self.is_small:
                return self.waiting
            arguments += _UNHURRIED
        elif name == "TRUSS_OPTIMIZE":
            arguments += _UNHURRIED
        areas = [Area.of(one.rows if isinstance(one, Reference) else [[one]]) for one in arguments]
        answer = catalogue.call(name, areas, self.language)
        if isinstance(answer, catalogue.Failure):
            return "#N/A" if answer.code == catalogue.NOT_AVAILABLE else "#VALUE!"
        return answer

    def span(self, first: int, last: int, text: str, style: object) -> None:
        self.sheet.merge_range(self.row, first, self.row, last, "", style)
        self.sheet.write_string(self.row, first, text, style)

    def heading(self, key: str) -> None:
        self.row += 1
        self.span(0, _LAST_COLUMN, self.workbook.text(f"examples.{key}"), self.workbook.styles["heading"])
        self.row += 1

    def explain(self, name: str, formula: str) -> None:
        self.sheet.set_row(self.row, 25)
        self.span(2, 5, formula, self.code)
        self.span(6, _LAST_COLUMN, self.workbook.text(f"function.{name}"), self.workbook.styles["help"])
        self.row += 1

    def single(self, name: str, *arguments: Argument) -> None:
        formula = _formula(name, arguments)
        self.sheet.write_string(self.row, 0, name, self.workbook.styles["label"])
        self.sheet.write_formula(self.row, 1, self.live(name, arguments), self.number, self.value(name, arguments))
        self.explain(name, formula)

    def table(self, name: str, *arguments: Argument, column: int = 0) -> int:
        """Write a table that spills, under its explanation. Return its height."""
        formula, found = self.live(name, arguments, ""), self.value(name, arguments)
        # In Calc, and in an Excel that cannot spill, the table keeps the size that it is saved with.
        rows = found if isinstance(found, list) else [[found] * len(trusses.COLUMNS[name])] * _ROWS_IF_UNKNOWN
        header = self.workbook.book.add_format({"bold": True, "font_color": NAVY, "bg_color": PALE, "align": "right"})
        corners = (self.row, column, self.row + len(rows) - 1, column + len(rows[0]) - 1)
        self.sheet.write_dynamic_array_formula(*corners, formula, header, "" if found == self.waiting else rows[0][0])
        # Past the end of a table that cannot spill, a spreadsheet shows #N/A.
        under_first = (self.row + 1, *corners[1:])
        self.workbook.paint(
            self.sheet, under_first, f"ISNA({column_letters(column)}{self.row + 2})", font_color="white"
        )
        for r, cells in enumerate(rows):
            for c, cell in enumerate(cells):
                if (r or c) and isinstance(found, list):
                    self.sheet.write(self.row + r, column + c, cell, self.number if r else header)
        return len(rows)

    def model_cell(self) -> None:
        self.span(0, _LAST_COLUMN, tr("examples.introduction", self.language), self.workbook.styles["note"])
        self.sheet.set_row(self.row, 40)
        self.row += 1
        # The format shows a word in place of the long text.
        style = self.workbook.book.add_format({"num_format": ';;;"truss"', "bold": True, "align": "right"})
        self.sheet.write_string(self.row, 0, "TRUSS_MODEL", self.workbook.styles["label"])
        self.sheet.write_formula(self.row, 1, MODEL_FORMULA, style, self.truss.rows[0][0])
        self.workbook.book.define_name("truss", f"='{self.sheet.name}'!$B${self.row + 1}")
        self.explain("TRUSS_MODEL", "=TRUSS_MODEL(area_design, area_inputs, …)")
        # Whatever reading the inputs refused or warned of is shown here, unasked.
        why = ("TRUSS_NODES", self.truss)
        if self.is_small:
            self.sheet.write_formula(self.row, 1, _formula("TRUSS_WHY", why), None, self.value("TRUSS_WHY", why))
        else:  # with no sections yet, only a model that is refused has anything to explain
            is_waiting = "AND(COUNTA(names_sections)=0,ISTEXT(truss))"
            self.sheet.write_formula(self.row, 1, f'=IF({is_waiting},"",{_formula("TRUSS_WHY", why)[1:]})', None, "")

    def on_the_truss(self) -> None:
        truss, project = self.truss, self.project
        is_custom = project.inputs.typology == "custom"
        heel = project.inputs.heel_height_mm
        member = project.members[0].id if is_custom else "T0-T1"
        supports = (node.id for node in project.nodes if node.support != "none")
        support: Argument = next(supports, "") if is_custom else "B0" if heel else "T0"
        if heel == AUTO and not is_custom:
            support = Reference(text=_LEFT_SUPPORT, rows=[[_NOT_CALCULATED]])
        self.heading("on_truss")
        if not self.is_small:
            self.span(0, _LAST_COLUMN, self.workbook.text("examples.optimize_first"), self.workbook.styles["note"])
            self.row += 1
        self.single("TRUSS_FORCE", truss, member, "ULS1")
        self.single("TRUSS_MOMENT", truss, member, "envelope")
        self.single("TRUSS_SHEAR", truss, member, "dead", "at_m", 0)
        self.single("TRUSS_UTILISATION", truss, "*")
        self.single("TRUSS_REACTION", truss, support, "y", "max")
        self.single("TRUSS_DEFLECTION", truss, "*", "envelope")
        self.single("TRUSS_MASS", truss)
        searched, overrides = (truss, ()) if self.is_small else self.plan.stand_in
        self.single("TRUSS_OPTIMIZE", searched, "mass_kg", *overrides)

    def what_if(self) -> None:
        """A long search would hold up every edit, only to give #N/A. So that project's own sections are tried."""
        values: tuple[float, ...]
        function, item, name, values = "TRUSS_OPTIMIZE", "mass_kg", "slope_deg", _SLOPES
        if not self.is_small:
            is_by_role = self.project.inputs.typology != "custom" and self.project.inputs.grouping == "role"
            subject = self.plan.what_if_subject if is_by_role else "*"
            function, item, (name, values) = "TRUSS_UTILISATION", subject, self.plan.what_if
        elif self.project.inputs.typology == "custom":
            name, values = "spacing_m", _SPACINGS
        self.heading("what_if")
        for value in values:
            arguments = (self.truss, item, name, Reference(text=f"A{self.row + 1}", rows=[[value]]))
            formula = _formula(function, arguments)
            self.sheet.write_number(self.row, 0, value, self.workbook.styles["input"])
            live = self.live(function, arguments)
            self.sheet.write_formula(self.row, 1, live, self.number, self.value(function, arguments))
            self.span(2, _LAST_COLUMN, formula, self.code)
            self.row += 1

    def on_their_own(self) -> None:
        truss, plan, names = self.truss, self.plan, [row.name for row in self.project.classes]
        wood, (thickness, height) = plan.strength_class if plan.strength_class in names else names[:3][-1], plan.section
        self.heading("on_own")
        self.single("TIMBER_PROPERTY", truss, wood, "fc0d_MPa", *plan.duration)
        self.single("TIMBER_KC", truss, wood, thickness, 2)
        self.single("TIMBER_COMPRESSION", truss, wood, thickness, height, 2, 2, *plan.duration)
        self.single("TIMBER_TENSION", truss, wood, thickness, height, *plan.duration)
        self.single("TIMBER_BOLT", truss, wood, thickness, 12, plan.plate_mm, 0, *plan.duration)
        for name, own in plan.weather.items():
            self.single(name, *own)
        arguments = ("TIMBER_KC", truss, wood, thickness, 2000)
        why = _formula("TRUSS_WHY", arguments)
        self.sheet.write_string(self.row, 0, "TRUSS_WHY", self.workbook.styles["label"])
        self.explain("TRUSS_WHY", why)
        self.sheet.write_formula(self.row, 1, why, None, self.value("TRUSS_WHY", arguments))
        self.row += 1

    def triangle(self) -> None:
        self.heading("any_truss")
        top, left, ranges = self.row + 1, 0, []
        for rows in _TRIANGLE:
            for r, cells in enumerate(rows):
                self.sheet.write_row(top + r, left, cells, self.workbook.styles["input" if r else "header"])
            right = left + len(rows[0]) - 1
            ranges.append(
                Reference(text=f"{column_letters(left)}{top + 1}:{column_letters(right)}{top + len(rows)}", rows=rows)
            )
            left = right + 1
        self.titled("TRUSS_SOLVE", *ranges, "forces")
        self.row += len(_TRIANGLE[0]) + 1
        self.row += self.table("TRUSS_SOLVE", *ranges, "forces")

    def titled(self, name: str, *arguments: Argument) -> None:
        self.sheet.write_string(self.row, 0, name, self.workbook.styles["label"])
        self.explain(name, _formula(name, arguments))

    def tables(self) -> None:
        """They stand side by side at the foot of the sheet, where each has room to grow."""
        names = {"TRUSS_MEMBERS": 0, "TRUSS_NODES": 12, "TRUSS_CHECKS": 17}
        self.heading("tables")
        for name in names:
            self.titled(name, self.truss)
        self.sheet.print_area(0, 0, self.row + 30, _LAST_COLUMN)
        self.row += 1
        for name, column in names.items():
            self.table(name, self.truss, column=column)


def add_functions_sheet(workbook: NewWorkbook, project: Project) -> None:
    examples = _Examples(workbook, project)
    examples.sheet.set_landscape()
    examples.sheet.set_row(1, 32)
    examples.sheet.set_column(0, 0, 23)
    examples.sheet.set_column(1, 24, 13)
    examples.model_cell()
    examples.on_the_truss()
    examples.what_if()
    examples.on_their_own()
    examples.triangle()
    examples.tables()

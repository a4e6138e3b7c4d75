"""The first page: what was designed, for what, how hard it works, and what its approver must act on."""

from datetime import date
from importlib.metadata import version
from itertools import accumulate

from xltruss.formula.expression import Quantity, ReportCell, greatest, least
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.buying import Totals
from xltruss.reporting.chapters.checks import write_named
from xltruss.reporting.chapters.design_facts import joints_text, sections_text
from xltruss.reporting.chapters.governing import GoverningChecks
from xltruss.reporting.chapters.supports import OnSupports
from xltruss.reporting.chapters.tank import truss_numbers
from xltruss.reporting.drawings import diagrams
from xltruss.reporting.paper.sheet import COLUMNS, text_height
from xltruss.reporting.paper.table import Row, facts, table
from xltruss.result.records import own_trusses
from xltruss.result.wording import warnings_to_act_on

_LABEL_SPAN = 3
_SIGNING_ROOM = 22.0  # points, over the line to sign on


class Cover:
    def __init__(self, book: Report) -> None:
        self._book, self._sheet, self._result = book, book.sheets["cover"], book.result

    def _facts(self, pairs: dict[str, str]) -> None:
        facts(self._sheet, [(self._sheet.t(key), text) for key, text in pairs.items() if text], _LABEL_SPAN)

    def project(self) -> None:
        sheet, inputs, today = self._sheet, self._book.inputs, date.today()
        day = sheet.t("date_pattern", day=today.day, month=today.month, year=today.year)
        sheet.add_row(4)
        self._facts(
            {
                "input.project_name": inputs.project_name or "–",
                "input.author": inputs.author or "–",
                "issued": f"{day}; xltruss {version('xltruss')}; {sheet.t(f'status.{self._result.status}')}",
                "input.method": sheet.t(f"report_note.method_{inputs.method}"),
            }
        )
        sheet.pictures(diagrams.overview(self._result))

    def _truss(self) -> str:
        book, design = self._book, self._result.design
        shape = {"typology": book.option(design.typology), "span": design.span_m, "slope": float(design.slope_deg)}
        text = self._sheet.t("truss_summary", **shape, count=own_trusses(self._result), spacing=float(design.spacing_m))
        return text + self._sheet.t("with_heel", height=float(design.heel_height_mm)) * bool(design.heel_height_mm)

    def _timber(self) -> str:
        book, purlin = self._book, self._result.purlin
        text = f"{self._result.design.strength_class}: {sections_text(book, self._result.design)}"
        if purlin is None:
            return text
        other = f", {purlin.timber.name}" * (purlin.timber.name != self._result.timber.name)
        return f"{text}; {book.option('purlin')} {book.section((purlin.thickness_mm, purlin.height_mm))}{other}"

    def _loads(self) -> str:
        book, sheet, roofing = self._book, self._sheet, self._result.roofing
        texts = []
        if roofing:
            texts += [f"{book.option(roofing.name)}: {roofing.dead_Pa:.0f} Pa"]
            texts += [f"{sheet.t('report_case.live').lower()}: {roofing.live_Pa:.0f} Pa"]
        for name in ("ceiling", "added", "solar"):
            if pressure := getattr(book.inputs, f"{name}_load_Pa"):
                texts.append(f"{sheet.t(f'report_case.{name}').lower()}: {pressure:.0f} Pa")
        if pressure := book.inputs.ceiling_live_Pa:
            texts.append(f"{sheet.t('input.ceiling_live_Pa').lower()}: {pressure:.0f} Pa")
        return "; ".join([*texts, *[sheet.t("typed_point_loads")] * bool(book.project.point_loads)])

    def _wind(self) -> str:
        book, inputs = self._book, self._book.inputs
        if self._result.roofing is None:
            return ""
        site = self._sheet.say(book.account.wind_summary(self._result))
        size = {"length": float(inputs.length_m), "height": float(inputs.eaves_height_m)}
        return self._sheet.t("wind_summary", site=site, **size, walls=book.option(inputs.walls))

    def _snow(self) -> str:
        if (snow := self._result.snow) is None:
            return ""
        on_roof = max(max(one.left_Pa, one.right_Pa) for one in snow.cases)
        return self._sheet.t("snow_summary", ground=float(snow.ground_Pa), roof=float(on_roof))

    def _tank(self) -> str:
        if (tank := self._result.tank) is None:
            return ""
        key = "tank_summary_second" if tank.truss else "tank_summary"
        return self._sheet.t(key, litres=float(tank.litres), numbers=truss_numbers(tank))

    def design(self) -> None:
        self._sheet.heading("design_as_issued")
        self._facts(
            {
                "heading.truss": self._truss(),
                "timber_mm": self._timber(),
                "input.joints": joints_text(self._book, self._result),
                "heading.loads": self._loads(),
                "heading.snow": self._snow(),
                "report_sheet.wind": self._wind(),
                "input.tank_litres": self._tank(),
            }
        )

    def figures(self, supports: OnSupports, totals: Totals) -> None:
        """Side by side, each under its name."""
        sheet = self._sheet
        thrust = greatest(*supports.cells("Rx,max"), -least(*supports.cells("Rx,min")))
        for row, _ in table(sheet, [totals], gap=0):
            if self._book.has_full_reactions:  # or else they would be too low to anchor for
                row.amount("support_down", "kN", 1, greatest(*supports.cells("Ry,max")), 3)
                row.amount("support_up", "kN", 1, greatest(*supports.cells("Td")), 2)
                row.amount("support_sideways", "kN", 1, thrust, 2)
            row.amount("report_symbol.truss_mass", "kg", 1, totals.mass, 4)
            if totals.cost is not None:
                row.put(Quantity(sheet.t("example_cost"), unit=totals.cost.quantity.unit, digits=0), totals.cost, 5)

    def checks(self, governing: GoverningChecks, greatest_now: ReportCell) -> None:
        book, sheet = self._book, self._sheet
        sheet.heading("what_governs")
        of_tank = [one for one in governing.of_rules if governing.sheet_of(one) == "tank"]
        checks, kind = [*governing.of_parts, *of_tank], ""
        for row, check in table(sheet, checks, gap=0):
            label = sheet.t("report_sheet.tank") if check in of_tank else book.words.kind(check.kind)
            row.text("", "" if label == kind else label, _LABEL_SPAN)
            write_named(book, row, check)
            kind = label
        row = Row(sheet, with_header=False)
        row.text("", sheet.t("report_symbol.greatest_now"), _LABEL_SPAN)
        row.text("", sheet.t("secondary_if_failing") * ("secondary" in book.sheets), row.columns_left - 1)
        cell = row.percent(greatest_now)
        sheet.mark_failures(cell, cell)

    def warnings_and_signature(self, failures: int) -> None:
        """As many warnings as leave the signature on this page. The next sheet has them all."""
        book, sheet, result = self._book, self._sheet, self._result
        contents = book.contents
        chapters = "; ".join(f"{contents.mark(key)}. {book.sheets[key].name}" for key in contents.chapters[1:])
        where = "report_note.cover_full" if contents.is_full else "report_note.cover_annexes"
        closing = [sheet.t(where, chapters=chapters), sheet.t("status.review")]
        of_failures = [sheet.t("report_note.failure_count", count=failures)] * bool(failures)
        urgent = warnings_to_act_on(result)

        def the_rest(shown: int) -> str:
            more = sheet.t("report_note.more_to_act_on", count=len(urgent) - shown) * (shown < len(urgent))
            return more + sheet.t("report_note.before_signing")

        sheet.heading("wording.to_act_on")
        always = [*of_failures, the_rest(0), *closing, sheet.t("signature")]
        room = sheet.room - _SIGNING_ROOM - sum(text_height(text, COLUMNS) + 4 for text in always)
        heights = accumulate(text_height(text, COLUMNS) for text in urgent)
        shown = [text for text, height in zip(urgent, heights, strict=True) if height <= room]
        sheet.make_room(0)
        for text in (*of_failures, *shown, the_rest(len(shown))):
            Row(sheet, with_header=False).text("", text, COLUMNS)
        for text in closing:
            sheet.paragraph(text)
        sheet.add_row(_SIGNING_ROOM)
        sheet.paragraph(sheet.t("signature"))


def write_cover(
    book: Report, governing: GoverningChecks, supports: OnSupports, greatest_now: ReportCell, totals: Totals
) -> None:
    cover = Cover(book)
    cover.project()
    cover.design()
    cover.figures(supports, totals)
    cover.checks(governing, greatest_now)
    cover.warnings_and_signature(len(governing.failing))

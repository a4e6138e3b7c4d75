"""What Optimize, Check, Adopt, Study and Report do. Each returns what to tell the user, if anything."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from xltruss.errors import Cell, refusal
from xltruss.files import tank_file, write_files
from xltruss.language import tr
from xltruss.project.project import Project, locating
from xltruss.result.records import Result
from xltruss.result.study import Study
from xltruss.search.checker import check_project, design_to_report
from xltruss.search.commentary import QUIET_SECONDS, Commentary, stop_note, worth_keeping
from xltruss.search.optimum import optimize_project
from xltruss.search.watch import SearchProgress, Watch, was_stopped
from xltruss.sheets.book import Book
from xltruss.sheets.hosts.live import LiveHost
from xltruss.sheets.hosts.session import Session

_ADVICE_IN_A_BOX = 3  # a message box cuts a long text short


class Job:
    """One press of a button, on the workbook as it now stands."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self._read()
        self.project: Project = self.book.project()
        self.language = self.project.inputs.language
        self.commentary = Commentary(self.project.inputs)
        self.was_stopped = self._was_left_to_the_user = False
        session.status(tr("macro.working", self.language))

    def _read(self) -> None:
        self.session.calculate()  # an input may be a formula, and calculation may be manual
        self.host = LiveHost(self.session)
        self.book = Book(self.host)

    @contextmanager
    def searching(self) -> Iterator[None]:
        """A long search shows its best so far in the status bar, and the user may stop it."""

        def show(progress: SearchProgress) -> None:
            if progress.seconds < QUIET_SECONDS:
                return
            self._was_left_to_the_user = True
            self.session.status("xltruss: " + self.commentary.line(progress, stopper.hint))
            if stopper.is_pressed():
                watch.stop()

        with self.session.listening() as stopper, Watch(show) as watch:
            yield
        self.was_stopped = watch.is_stopped

    def study(self) -> Study:
        from xltruss.search.studies import study_project

        return study_project(self.project, None, self.commentary.count_slopes, self.session.may_spawn)

    def write(self, change: Callable[[Book], None], then_show: str) -> None:
        self.session.status(tr("macro.writing", self.language))
        with locating(self.project):
            if self._was_left_to_the_user:  # a spreadsheet that takes a click on Stop takes edits too
                self._read()
                if self.book.project() != self.project:
                    raise refusal("changed_meanwhile")
            with self.session.paused():
                change(self.book)
                self.host.commit()
        self.session.calculate()
        markers = self.book.found.markers
        if marker := markers.get(f"results.{then_show}") or markers.get("results.summary"):  # format 1 has no Design
            self.session.show(Cell(marker.sheet, row=0, column=marker.column + 1))

    def verdict(self, outcome: Result | Study) -> str:
        result = outcome.best if isinstance(outcome, Study) else outcome
        stopped = [stop_note(outcome, self.language)] if self.was_stopped else []
        failed = [] if result.passes else [tr("status.infeasible", self.language), *result.advice[:_ADVICE_IN_A_BOX]]
        if len(result.advice) > _ADVICE_IN_A_BOX:
            failed.append(tr("wording.more_advice", self.language))
        return "\n\n".join((*stopped, *failed))


def optimize(session: Session) -> str:
    job = Job(session)
    with job.searching():
        result = worth_keeping(optimize_project(job.project))
    job.write(lambda book: book.write_result(result, fill_sections=True), "design")
    return job.verdict(result)


def check(session: Session) -> str:
    job = Job(session)
    with job.searching():
        result = worth_keeping(check_project(job.project))
    job.write(lambda book: book.write_result(result, fill_sections=False), "design")
    return job.verdict(result)


def adopt(session: Session, number: int) -> str:
    def write(book: Book) -> None:
        book.adopt(number)  # again, since the workbook may have been read afresh
        book.write_result(result, fill_sections=False)

    job = Job(session)
    job.book.adopt(number)  # the open workbook is not changed before the results are ready
    with job.searching():
        result = worth_keeping(check_project(job.book.project()))
    job.write(write, "design")
    return job.verdict(result)


def study(session: Session) -> str:
    job = Job(session)
    with job.searching():
        found = worth_keeping(job.study())
    job.write(lambda book: book.write_study(found), "study")
    return job.verdict(found)


def report_path(workbook: Path, language: str) -> Path:
    """Beside the workbook, and never over an earlier report."""
    stem = f"{workbook.stem}-{tr('macro.report_name', language)}"
    names = (f"{stem}.xlsx" if number == 1 else f"{stem}-{number}.xlsx" for number in count(1))
    return next(path for path in map(workbook.with_name, names) if not path.exists() and not tank_file(path).exists())


def report(session: Session) -> str:
    from xltruss.reporting.workbook import report_bytes

    job = Job(session)
    project = job.project
    with job.searching():
        result = worth_keeping(design_to_report(project))
        # The sheet holds too little of a study, so it is run again.
        found = job.study() if job.book.has_current_study and not was_stopped() else None
    session.status(tr("macro.reporting", job.language))
    path = report_path(session.path(), job.language)
    with locating(project):
        reports = {path: report_bytes(result, found)}
        if result.tank and result.tank.truss:
            reports[tank_file(path)] = report_bytes(result.tank.truss)
        write_files(reports)
    written = (tr("macro.report_written", job.language, path=one) for one in reports)
    return "\n\n".join(filter(None, (*written, job.verdict(result))))

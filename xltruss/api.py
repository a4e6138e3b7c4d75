"""The Python face of the commands. What only one of them needs is imported there, so that the others start fast."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from xltruss.design.designer import require_covered
from xltruss.errors import Place, Problem, refusal
from xltruss.files import MOST_FILE_BYTES, read_file, tank_file, write_file, write_files
from xltruss.language import Message
from xltruss.project.families import EUROPE, family_of, typed_inputs
from xltruss.project.national import add_with_national
from xltruss.project.project import FORMAT_VERSION, Project, locating, notices_of, source_of
from xltruss.project.reading import changed, draft_of, read_project
from xltruss.project.toml_file import (
    DEFAULT_TEMPLATE,
    national_lines,
    read_toml,
    template_draft,
    template_for,
    toml_text,
)
from xltruss.quantities.prices import has_tank_trusses
from xltruss.result.records import Result, project_of, typed_project_of
from xltruss.result.study import Study
from xltruss.search.checker import check_project, design_to_report
from xltruss.search.optimum import optimize_project
from xltruss.search.watch import SearchProgress, Watch
from xltruss.sheets import disk
from xltruss.sheets.book import Book
from xltruss.sheets.file.xlsx import FileHost

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from xltruss.search.studies import Progress
    from xltruss.sheets.upgrading import Upgrade

File: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Project | File | None
Watcher: TypeAlias = Callable[[SearchProgress], object]
Outcome = TypeVar("Outcome")


def read(source: Source, template: str | None, inputs: dict[str, object], place: Place = None) -> Project:
    project = _read(source, template, inputs, place)
    require_covered(project)
    return project


def _read(source: Source, template: str | None, inputs: dict[str, object], place: Place) -> Project:
    path = Path(source) if isinstance(source, str | os.PathLike) else None
    if template is not None and (isinstance(source, Project) or disk.is_workbook(path)):
        raise refusal("template_unused", "template")
    if isinstance(source, Project):
        return read_project(add_with_national(draft_of(source), inputs, place), source_of(source)) if inputs else source
    if path is None:
        draft = template_draft(template or DEFAULT_TEMPLATE)
    elif disk.is_workbook(path):
        draft = disk.workbook_draft(path, list(inputs))
    elif path.suffix.lower() == ".toml":
        draft = read_toml(path, template).draft
    else:
        raise refusal("old_format" if path.suffix.lower() == ".xls" else "project_kind", "", str(path))
    return read_project(add_with_national(draft, inputs, place), path.absolute() if path else None)


def run(
    project: Project,
    out: File | None,
    force: bool,
    work: Callable[[Project], Outcome],
    write: Callable[[Book, Outcome], None],
) -> Outcome:
    if out is None:
        return work(project)
    with locating(project):
        disk.check_destination(project, Path(out), force)
        outcome = work(project)
        disk.save_results(project, Path(out), lambda book: write(book, outcome))
    return outcome


def write_optimum(book: Book, result: Result) -> None:
    book.write_result(result, fill_sections=True)


def write_checked(book: Book, result: Result) -> None:
    book.write_result(result, fill_sections=False)


def _watched_by(watcher: Watcher | None) -> AbstractContextManager[object]:
    if watcher is None:
        return nullcontext()
    watch: Watch = Watch(lambda progress: watch.stop() if watcher(progress) else None)
    return watch


def load(source: Source = None, *, template: str | None = None, **inputs: object) -> Project:
    """Read an .xlsx, .xlsm or .toml project, or a template. Keywords replace inputs and whole tables.

    Raises InputError, which lists every problem.
    """
    return read(source, template, inputs)


def optimize(
    source: Source = None,
    *,
    template: str | None = None,
    out: File | None = None,
    force: bool = False,
    watch: Watcher | None = None,
    **inputs: object,
) -> Result:
    """Find the best design over all that the project leaves `auto`.

    `out` is the workbook to write it to. One that someone else made or saved is replaced only with `force`.
    `watch` gets a `SearchProgress` a few times a second. If it returns true, the search stops with the best so far.
    """
    project = read(source, template, inputs)
    with _watched_by(watch):
        return run(project, out, force, optimize_project, write_optimum)


def check(
    source: Source = None,
    *,
    template: str | None = None,
    out: File | None = None,
    force: bool = False,
    **inputs: object,
) -> Result:
    """Check the sections that the project names."""
    project = read(source, template, inputs)
    return run(project, out, force, check_project, write_checked)


def with_option(source: Result | File, number: int) -> Project:
    """Return the project with the sections and choices of one option of its last search."""
    if isinstance(source, Result):
        project, count = typed_project_of(source), len(source.options)
        with locating(project):
            if not count:
                raise refusal("result_has_no_options")
            if number not in range(1, count + 1):
                raise refusal("no_such_option", number=number, count=count)
        option = source.options[int(number) - 1]
        return changed(project, {"sections": option.design.sections, "choices": option.choices})
    project = load(source)
    with locating(project):
        if not isinstance(source, str | os.PathLike) or not disk.is_workbook(Path(source)):
            raise refusal("options_need_workbook")
    book = disk.open_book(Path(source))
    book.adopt(number)
    adopted = book.project()
    return replace(project, sections=adopted.sections, choices=adopted.choices)


def adopt(source: Result | File, number: int, *, out: File | None = None, force: bool = False) -> Result:
    """Check one of the roofs that `optimize` offered, counted from 1. `source` is its result, or its workbook.

    `out` gets the option's sections, choices and results. It keeps the options, so that another can be adopted.
    """

    def write(book: Book, checked: Result) -> None:
        if isinstance(source, Result):
            offered = {name: getattr(source, name) for name in ("options", "cost_by_spacing", "cost_by_slope")}
            write_optimum(book, replace(checked, **offered))
        else:
            write_checked(book, checked)

    return run(with_option(source, number), out, force, check_project, write)


def study(
    source: Source = None,
    *,
    template: str | None = None,
    out: File | None = None,
    force: bool = False,
    executor: "Executor | None" = None,
    progress: "Progress | None" = None,
    watch: Watcher | None = None,
    **inputs: object,
) -> Study:
    """Find the best design for each slope and class.

    `progress` is called with the slopes done and their number, and `watch` is as in `optimize`.
    """
    from xltruss.search.studies import study_project

    work = partial(study_project, executor=executor, progress=progress)
    with _watched_by(watch):
        return run(read(source, template, inputs), out, force, work, Book.write_study)


def _protect_drawing(path: Path) -> None:
    from xltruss.reporting.dxf import is_untouched

    size = path.stat().st_size if path.is_file() else 0
    if size > MOST_FILE_BYTES or (size and not is_untouched(read_file(path))):
        raise refusal("not_our_drawing", "", str(path))


def _protect_outputs(project: Project, out: File | None, dxf: File | None, force: bool) -> None:
    if out is not None and disk.is_source(project, Path(out)):
        raise refusal("report_over_project", "", str(out))
    if out is not None:
        disk.protect(Path(out), force)
    if dxf is not None and not force:
        _protect_drawing(Path(dxf))


def _for_tank(out: File | None, dxf: File | None) -> tuple[Path | None, Path | None]:
    return (None if out is None else tank_file(out)), (None if dxf is None else tank_file(dxf))


def check_report_request(
    project: Project, out: File | None, dxf: File | None, *, full: bool, shop: bool, force: bool
) -> None:
    """Refuse before the search, not after it."""
    with locating(project):
        if out is None and (dxf is None or full or shop):
            raise refusal("no_out", "out")
        if full and shop:
            raise refusal("full_and_shop", "shop")
        for path, suffix in ((out, ".xlsx"), (dxf, ".dxf")):
            if path is not None and Path(path).suffix.lower() != suffix:
                raise refusal("out_kind", "", str(path), kinds=suffix)
        _protect_outputs(project, out, dxf, force)
        if has_tank_trusses(project.inputs):
            _protect_outputs(project, *_for_tank(out, dxf), force)


def _outputs(
    result: Result, out: File | None, dxf: File | None, study: Study | None, *, full: bool, shop: bool
) -> dict[Path, bytes]:
    contents = {}
    if out is not None:
        from xltruss.reporting.workbook import report_bytes

        contents[Path(out)] = FileHost(report_bytes(result, study, full=full, shop=shop)).to_bytes(as_output=True)
    if dxf is not None:
        from xltruss.reporting.dxf import dxf_bytes

        contents[Path(dxf)] = dxf_bytes(result)
    return contents


def report(
    source: Source | Result = None,
    out: File | None = None,
    *,
    template: str | None = None,
    dxf: File | None = None,
    study: Study | None = None,
    full: bool = False,
    shop: bool = False,
    force: bool = False,
    **inputs: object,
) -> Result:
    """Write the design report to `out`, and the drawing to `dxf`. It optimizes first if no sections are named.

    With `full` its annexes print too, and with `shop` only its drawings and lists do.
    Trusses under a tank that have their own design get theirs too, as `<name>-tank.xlsx` and `<name>-tank.dxf`.
    """
    if isinstance(source, Result) and (inputs or template):
        raise refusal("result_is_fixed", ", ".join(inputs) or "template")
    project = project_of(source) if isinstance(source, Result) else read(source, template, inputs)
    with locating(project):
        check_report_request(project, out, dxf, full=full, shop=shop, force=force)
        result = source if isinstance(source, Result) else design_to_report(project)
        contents = _outputs(result, out, dxf, study, full=full, shop=shop)
        if result.tank and result.tank.truss:
            contents |= _outputs(result.tank.truss, *_for_tank(out, dxf), None, full=full, shop=shop)
        write_files(contents)
    return result


def _protect_from_new(project: Project, path: Path, force: bool) -> None:
    if disk.is_source(project, path):
        raise refusal("upgrade_over_original", "", str(path))
    if path.exists() and not force:
        raise refusal("exists", "", str(path))


def national_text(project: Project) -> str:
    with locating(project):
        if not family_of(project.inputs.method).national:
            raise refusal("no_national", "method")
    return "\n".join(national_lines(project, "national.in_own_file")) + "\n"


def national(
    source: Source = None,
    out: File | None = None,
    *,
    template: str | None = None,
    force: bool = False,
    **inputs: object,
) -> dict[str, object]:
    """Return the project's national parameters, and save them to `out`, a .toml file.

    Another project takes up either the dictionary or the file's name, as its `national`.
    """
    project = load_for_national(source, template, inputs)
    text = national_text(project)
    if out is not None:
        with locating(project):
            if Path(out).suffix.lower() != ".toml":
                raise refusal("out_kind", "", str(out), kinds=".toml")
            _protect_from_new(project, Path(out), force)
            write_file(Path(out), text.encode("utf-8"))
    typed = typed_inputs(project.inputs)
    return {name: typed[name] for name in family_of(project.inputs.method).national}


def load_for_national(source: Source, template: str | None, inputs: dict[str, object], place: Place = None) -> Project:
    """The site's snow and wind need not be known yet. With no project, the values are the recommended ones."""
    return _read(source, EUROPE.template if source is None and template is None else template, inputs, place)


def write_project(project: Project, path: Path, host: str | None, force: bool) -> None:
    """Write a new file with no results. Its suffix picks the kind."""
    suffix = path.suffix.lower()
    with locating(project):
        if suffix not in (*disk.WORKBOOK_SUFFIXES, ".toml"):
            raise refusal("out_kind", "", str(path), kinds=".xlsm, .xlsx, .toml")
        if host is not None and (suffix != ".xlsm" or host not in ("excel", "calc")):
            raise refusal("bad_host", "", "--host")
        _protect_from_new(project, path, force)
        if suffix == ".toml":
            write_file(path, toml_text(project, template_for(project)).encode("utf-8"))
        else:
            write_file(path, disk.new_workbook(project, suffix, host))


def upgrade(
    source: File, out: File | None = None, *, host: str | None = None, force: bool = False, **inputs: object
) -> "Upgrade":
    """Carry a project's inputs and tables into a new file of today's format. The original is never changed.

    `out` may be of another kind. By default it stands beside the original, as in `roof-format2.xlsx`.
    Keywords replace inputs. That is how a workbook passes to another family of standards.
    """
    return carry_over(read(source, None, inputs), Path(source), out, host, force)


def carry_over(project: Project, old: Path, out: File | None, host: str | None, force: bool) -> "Upgrade":
    from xltruss.sheets.upgrading import Upgrade, left_in_toml, left_in_workbook

    if disk.is_workbook(old):
        book = disk.open_book(old)
        assert isinstance(book.host, FileHost)
        left = list(left_in_workbook(book, book.host))
    else:
        left = list(left_in_toml(read_toml(old).text))
    new = old.with_stem(f"{old.stem}-format{FORMAT_VERSION}") if out is None else Path(out)
    write_project(project, new, host, force)
    remarks: tuple[Message | Problem, ...] = (*left, *notices_of(project))
    return Upgrade(path=new, not_carried=tuple(remark.text(project.inputs.language) for remark in remarks))

"""The commands that design a roof."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from xltruss import api
from xltruss.cli import questions
from xltruss.cli.following import INTERRUPTED, Follower, following
from xltruss.cli.spreadsheet import register
from xltruss.cli.terminal import result_lines, study_lines
from xltruss.errors import refusal
from xltruss.files import tank_file
from xltruss.language import Message, table, tr
from xltruss.project.families import family_of
from xltruss.project.project import Project, notices_of
from xltruss.project.toml_file import TEMPLATES
from xltruss.result.records import Result
from xltruss.result.study import Study
from xltruss.search.checker import check_project, design_to_report
from xltruss.search.commentary import stop_note, worth_keeping
from xltruss.search.optimum import optimize_project
from xltruss.sheets import disk
from xltruss.sheets.book import Book

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

Source = Annotated[Path | None, typer.Argument(metavar="[PROJECT]", help="An .xlsx, .xlsm or .toml file.")]
Template = Annotated[
    str | None, typer.Option(metavar="NAME", help=f"{', '.join(TEMPLATES)}. The first is the default.")
]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Replace an input. Repeatable.")
]
Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the workbook, with its results, here.")]
Force = Annotated[bool, typer.Option("--force", help="Replace a workbook or drawing that someone made or saved.")]
Host = Annotated[str | None, typer.Option(help="For .xlsm: excel or calc. By default, what suits this system.")]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"xltruss {version('xltruss')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Print the version.")] = False,
) -> None:
    """Design timber roof trusses to the Brazilian standards or the Eurocodes.

    A qualified engineer must review any design.
    """


def _inputs(settings: list[str] | None) -> dict[str, object]:
    inputs: dict[str, object] = {}
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not equals:
            raise refusal("bad_set", "", "--set", typed=setting)
        inputs[name.strip()] = value
    return inputs


def _project(source: Path | None, template: str | None, settings: list[str] | None) -> Project:
    return api.read(source, template, _inputs(settings), "--set")


def _finish(outcome: Result | Study, follower: Follower, as_json: bool, closing: Sequence[Message]) -> NoReturn:
    result = outcome.best if isinstance(outcome, Study) else outcome
    language = result.inputs["language"]
    if as_json:
        print(outcome.to_json(), flush=True)
    else:
        lines = study_lines(outcome) if isinstance(outcome, Study) else []
        print(*lines, *result_lines(result), *(one.text(language) for one in closing), sep="\n", flush=True)
    if follower.watch.is_stopped:
        print(stop_note(outcome, language), file=sys.stderr)
    raise typer.Exit(0 if result.passes else 1)


def _written(*paths: Path | None) -> list[Message]:
    return [Message("terminal.written", path=path) for path in paths if path]


def _how_to_adopt(result: Result, out: Path | None) -> list[Message]:
    if len(result.options) < 2:
        return []
    return [Message("summary.how_to_adopt", path=_quoted(out)) if out else Message("summary.adopt_needs_out")]


def _study(project: Project, follower: Follower) -> Study:
    from xltruss.search.studies import study_project

    return study_project(project, None, follower.count_slopes, may_spawn=True)


def _quoted(path: Path) -> str:
    return str(path) if re.fullmatch(r"[\w./-]+", str(path)) else f'"{path}"'


def _print_notices(project: Project) -> None:
    for notice in notices_of(project):
        print("- " + notice.text(project.inputs.language))


def _write_new(project: Project, file: Path, host: str | None, force: bool) -> None:
    """The file keeps no warning of how its values were read, so they are given now."""
    language, reminder = project.inputs.language, f"new.site:{family_of(project.inputs.method).name}"
    api.write_project(project, file, host, force)
    print(tr("terminal.written", language, path=file))
    _print_notices(project)
    if reminder in table():
        print(tr(reminder, language))


def _new_by_asking() -> None:
    language = questions.system_language()
    try:
        template, language, file = questions.ask(language)
    except (KeyboardInterrupt, EOFError):
        print("\n" + tr("terminal.stopped", language), file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None
    _write_new(api.load(template=template, language=language), file, None, force=False)
    key = {".toml": "next_toml", ".xlsm": "next_buttons"}.get(file.suffix.lower(), "next")
    print(tr(f"new.{key}", language, path=_quoted(file), out=_quoted(file.with_suffix(".xlsx"))))


@app.command()
def new(
    context: typer.Context,
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="An .xlsm (with buttons), .xlsx or .toml file.")
    ] = None,
    template: Template = None,
    settings: Settings = None,
    host: Host = None,
    force: Force = False,
) -> None:
    """Write a starting project. With no arguments, ask for the kind of building, the language and a file name."""
    if file is None:
        is_bare = template is None and host is None and not settings and not force
        if not (is_bare and questions.has_someone_to_ask()):
            context.fail("Missing argument 'FILE', as in: xltruss new roof.xlsx")
        _new_by_asking()
        return
    _write_new(_project(None, template, settings), file, host, force)


@app.command()
def upgrade(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="An .xlsx, .xlsm or .toml file. It is never changed.")],
    out: Annotated[Path | None, typer.Option(metavar="NEW", help="The new file. By default, beside OLD.")] = None,
    settings: Settings = None,
    host: Host = None,
    force: Force = False,
) -> None:
    """Carry a project's inputs and tables into a new file of today's format."""
    project = _project(old, None, settings)
    done, language = api.carry_over(project, old, out, host, force), project.inputs.language
    print(tr("terminal.written", language, path=done.path))
    if done.not_carried:
        print(tr("upgrade.heading", language, path=old), *done.not_carried, sep="\n- ")


@app.command()
def national(
    source: Source = None,
    template: Template = None,
    settings: Settings = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE.toml", help="Save the table here.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file.")] = False,
) -> None:
    """Print or save the national parameters of a Eurocode project, so that another can take them up."""
    project = api.load_for_national(source, template, _inputs(settings), "--set")
    if out is None:
        print(api.national_text(project), end="")
        return
    api.national(project, out, force=force)
    print(tr("terminal.written", project.inputs.language, path=out))
    _print_notices(project)
    print(tr("national.how_to_use", project.inputs.language, path=_quoted(out)))


@app.command()
def optimize(
    source: Source = None,
    template: Template = None,
    settings: Settings = None,
    out: Out = None,
    as_json: Json = False,
    force: Force = False,
) -> None:
    """Find the best design over all that the project leaves auto."""
    project = _project(source, template, settings)
    with following(project.inputs) as follower:
        result = api.run(project, out, force, lambda own: worth_keeping(optimize_project(own)), api.write_optimum)
    _finish(result, follower, as_json, [*_written(out), *_how_to_adopt(result, out)])


@app.command()
def check(
    source: Source = None,
    template: Template = None,
    settings: Settings = None,
    out: Out = None,
    as_json: Json = False,
    force: Force = False,
) -> None:
    """Check the sections that the project names."""
    project = _project(source, template, settings)
    with following(project.inputs) as follower:
        result = api.run(project, out, force, lambda own: worth_keeping(check_project(own)), api.write_checked)
    _finish(result, follower, as_json, _written(out))


@app.command()
def adopt(
    source: Annotated[Path, typer.Argument(metavar="PROJECT", help="A workbook that optimize has written.")],
    number: Annotated[int, typer.Argument(metavar="N", help="The option's number, from 1.")],
    out: Out = None,
    as_json: Json = False,
    force: Force = False,
) -> None:
    """Take one of the roofs that optimize offered: name its sections and choices, and check it."""
    project = api.with_option(source, number)
    with following(project.inputs) as follower:
        result = api.run(project, out, force, lambda own: worth_keeping(check_project(own)), api.write_checked)
    _finish(result, follower, as_json, _written(out) or [Message("summary.not_adopted", path=_quoted(source))])


@app.command()
def study(
    source: Source = None,
    template: Template = None,
    settings: Settings = None,
    out: Out = None,
    as_json: Json = False,
    force: Force = False,
) -> None:
    """Find the best design for each slope and class."""
    project = _project(source, template, settings)
    with following(project.inputs) as follower:
        found = api.run(project, out, force, lambda own: worth_keeping(_study(own, follower)), Book.write_study)
    _finish(found, follower, as_json, _written(out))


@app.command()
def report(
    source: Source = None,
    template: Template = None,
    settings: Settings = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE.xlsx", help="Write the report here.")] = None,
    dxf: Annotated[Path | None, typer.Option(metavar="FILE.dxf", help="Write the elevation here, in mm.")] = None,
    with_study: Annotated[bool, typer.Option("--study", help="Run the study, and put it in the report.")] = False,
    full: Annotated[bool, typer.Option("--full", help="Show and print the annexes too.")] = False,
    shop: Annotated[bool, typer.Option("--shop", help="Show and print only the drawings and lists.")] = False,
    as_json: Json = False,
    force: Force = False,
) -> None:
    """Write the design report. It optimizes first if no sections are named."""
    project = _project(source, template, settings)
    api.check_report_request(project, out, dxf, full=full, shop=shop, force=force)
    # A study that stands in the workbook is run again, because the sheet holds too little of it.
    has_study = with_study or (source and disk.is_workbook(source) and disk.open_book(source).has_current_study)
    with following(project.inputs) as follower:
        result = worth_keeping(design_to_report(project))
        found = _study(project, follower) if out and has_study and not follower.watch.is_stopped else None
        api.report(result, out, dxf=dxf, study=found, full=full, shop=shop, force=force)
    for_tank = [tank_file(path) for path in (out, dxf) if path and result.tank and result.tank.truss]
    _finish(
        result,
        follower,
        as_json,
        [*_written(out, dxf), *(Message("terminal.written_for_tank", path=one) for one in for_tank)],
    )


register(app)

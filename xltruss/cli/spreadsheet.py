"""The commands that connect a spreadsheet to Python. Each imports what it needs, so that the others start fast."""

from pathlib import Path
from typing import Annotated

import typer

from xltruss.errors import InputError, refusal
from xltruss.files import read_file, write_file
from xltruss.language import LANGUAGES, tr

Host = Annotated[str | None, typer.Option(metavar="excel|calc", help="By default, whichever suits this system.")]
Language = Annotated[str, typer.Option(metavar="en|pt-BR", help="The language of the messages.")]


def _known(language: str) -> str:
    from xltruss.project.draft import match_name

    if (found := match_name(language, LANGUAGES)) is None:
        raise refusal("unknown", "--language", typed=language, nearest=LANGUAGES[1])
    return found


def doctor(
    project: Annotated[
        Path | None, typer.Argument(metavar="[PROJECT]", help="The workbook that does not work.")
    ] = None,
    host: Host = None,
    language: Language = "en",
) -> None:
    """Tell why the spreadsheet cannot reach Python, and how to mend it."""
    from xltruss import api
    from xltruss.sheets.macros.build import chosen_host
    from xltruss.sheets.macros.doctor import examine

    language, faults = _known(language), 0
    if project and project.suffix.lower() == ".toml":  # it has no link to examine
        api.load(project)
        project = None
    for finding in examine(project, chosen_host(host)):
        faults += not finding.is_fine
        text = "".join(char if char.isprintable() or char == "\n" else " " for char in finding.message.text(language))
        print(f"{tr('doctor.fine' if finding.is_fine else 'doctor.fault', language):<7}{text}")
    raise typer.Exit(1 if faults else 0)


def relink(
    workbook: Annotated[Path, typer.Argument(metavar="FILE", help="A workbook from another computer or version.")],
    host: Host = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a copy here, and leave FILE as it is.")
    ] = None,
    language: Language = "en",
) -> None:
    """Link a workbook's macros to this computer's Python. Its inputs and all else in it are kept."""
    from xltruss import api
    from xltruss.sheets.macros import build

    language, target = _known(language), out or workbook
    if target.suffix.lower() != ".xlsm":
        raise refusal("out_kind", "", str(out), kinds=".xlsm") if out else refusal("no_macros", "", str(workbook))
    if out and out.exists():
        raise refusal("relink_exists", "", str(out))
    try:
        if workbook.suffix.lower() != ".xlsm":
            raise build.CannotRelinkError(())
        content, outcome = build.relinked_bytes(read_file(workbook), host), "relinked"
    except build.CannotRelinkError as error:
        if out is None:
            raise InputError(error.problems, language) from None
        content, outcome = build.macro_workbook_bytes(api.load(workbook), host), "rebuilt"
    write_file(target, content, copied_from=workbook if outcome == "relinked" else None)
    print(tr(f"doctor.{outcome}", language, path=target, host=build.chosen_host(host)))


def setup_calc(
    remove: Annotated[bool, typer.Option("--remove", help="Uninstall the extension.")] = False,
    language: Language = "en",
) -> None:
    """Install the LibreOffice extension through which Calc reaches this Python."""
    from xltruss.sheets.macros import calc_setup

    language = _known(language)
    (calc_setup.remove if remove else calc_setup.install)()
    print(tr("doctor.removed" if remove else "doctor.installed", language))


def register(app: typer.Typer) -> None:
    for command in (doctor, relink, setup_calc):
        app.command()(command)

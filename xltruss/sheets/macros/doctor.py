"""Finding out why a spreadsheet cannot reach Python."""

import locale
import re
import sys
import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from xltruss.errors import InputError
from xltruss.files import download_mark, read_file
from xltruss.language import Message
from xltruss.sheets.book import Book
from xltruss.sheets.file.xlsx import FileHost
from xltruss.sheets.macros import calc_setup, link, trial_run, vba_project

_MAC_SCRIPTS = "Library/Application Scripts/com.microsoft.Excel"


@dataclass(frozen=True)
class Finding:
    is_fine: bool
    message: Message


def _finding(is_fine: object, fine: str, faulty: str, /, **values: object) -> Finding:
    return Finding(is_fine=bool(is_fine), message=Message(f"doctor.{fine if is_fine else faulty}", **values))


def _starts(host: str) -> Iterator[Finding]:
    reason = trial_run.try_buttons(host) or (trial_run.try_calc_server() if host == "calc" else "")
    yield _finding(not reason, "python", "python_fails", path=sys.executable, reason=reason)
    system: str = sys.platform
    if host == "excel" and system == "win32":
        reason = trial_run.try_excel_server()
        yield _finding(not reason, "server", "server_fails", reason=reason)


def _dll(version: str) -> Finding:
    folder, name = Path(sys.executable).parent, f"xlwings64-{version}.dll"
    is_there = any((place / name).is_file() for place in (folder, folder.parent))
    faulty = "arm_python" if sysconfig.get_platform() == "win-arm64" else "no_dll"
    return _finding(is_there, "dll", faulty, name=name, folder=folder)


def _installed_xlwings() -> str:
    try:
        return metadata.version("xlwings")
    except metadata.PackageNotFoundError:
        return "-"


def _excel_setup() -> Iterator[Finding]:
    pins = (re.fullmatch(r"xlwings ?== ?(\S+)", one) for one in metadata.requires("xltruss") or ())
    found, wanted = _installed_xlwings(), next(pin[1] for pin in pins if pin)
    yield _finding(found == wanted, "xlwings", "xlwings_differs", found=found, wanted=wanted)
    system: str = sys.platform
    if system == "win32":
        yield _dll(found)
        if not _fits_code_page(sys.executable) or "%" in sys.executable or "$(" in sys.executable:
            yield Finding(is_fine=False, message=Message("doctor.awkward_interpreter", path=sys.executable))
    elif system == "darwin":
        yield _finding((Path.home() / _MAC_SCRIPTS / f"xlwings-{found}.applescript").is_file(), "script", "no_script")
    else:
        yield Finding(is_fine=False, message=Message("doctor.no_excel"))


def _fits_code_page(text: str) -> bool:
    """xlwings loads its DLL with LoadLibraryA, which knows only the system's code page."""
    try:
        text.encode(locale.getencoding())
    except UnicodeEncodeError:
        return False
    return True


def _calc_setup() -> Iterator[Finding]:
    if calc_setup.find_unopkg() is None:
        yield Finding(is_fine=False, message=Message("error.no_office"))
        return
    listing = calc_setup.listing()
    yield _finding(listing, "extension", "no_extension")
    if listing:
        yield _finding(calc_setup.extension_version() in listing.split(), "extension_current", "extension_differs")


def _settings(host: FileHost, modules: dict[str, str], path: Path) -> Iterator[Finding]:
    settings = link.read_settings(host.read().get(link.SHEET, {}))
    named = settings.get(link.interpreter_key(), "")
    # The workbook's interpreter is compared and never run: the file may be a stranger's.
    yield _finding(named == link.interpreter(), "linked", "other_interpreter", named=named or "-")
    if settings.get("ADD_WORKBOOK_TO_PYTHONPATH", "").lower() != "false":
        yield Finding(is_fine=False, message=Message("doctor.bad_settings"))
    if f'XLWINGS_VERSION As String = "{_installed_xlwings()}"' not in modules.get("xlwings", ""):
        yield Finding(is_fine=False, message=Message("doctor.old_macros"))
    unsafe = '$`|\\"' if sys.platform == "darwin" else '^"'
    if found := {char for char in unsafe if char in str(path.absolute())} | ({"="} & set(path.name)):
        yield Finding(is_fine=False, message=Message("doctor.awkward_name", characters=" ".join(sorted(found))))


def _inputs(host: FileHost) -> Finding:
    try:
        Book(host).project()
    except InputError as error:
        return Finding(is_fine=False, message=Message("doctor.bad_inputs", problems=error))
    return Finding(is_fine=True, message=Message("doctor.inputs"))


def examine(path: Path | None, host: str) -> Iterator[Finding]:
    """A workbook's own edition decides which host is examined."""
    if path is not None:
        content = read_file(path)
        book = FileHost(content)
        modules = vba_project.read_modules(content) if path.suffix.lower() == ".xlsm" else {}
        yield _inputs(book)
        if re.search(rb"ZoneId=[34]", download_mark(path)):
            yield Finding(is_fine=False, message=Message("doctor.blocked"))
        if edition := vba_project.edition_of(modules):
            host = edition.host
            fresh = vba_project.our_modules(host, edition.language)
            is_current = edition == vba_project.edition_of(fresh) and fresh.keys() <= modules.keys()
            yield _finding(is_current, "macros", "old_macros", host=host)
            if host == "excel":
                yield from _settings(book, modules, path)
        else:
            yield Finding(is_fine=False, message=Message("error.no_macros"))
    yield from _starts(host)
    yield from _excel_setup() if host == "excel" else _calc_setup()

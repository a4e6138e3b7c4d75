"""Starting each host's server as the spreadsheet will, and asking it one thing. Each returns why it failed, if so."""

import importlib
import json
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Callable
from contextlib import suppress

from xltruss.sheets.macros import excel_server

_SECONDS = 60
_PYTHON = (sys.executable, *excel_server.PYTHON_FLAGS)
_FUNCTION, _ARGUMENTS = "TIMBER_TENSION", ("standard", "D40", 60.0, 120.0)


def _last_line(log: bytes) -> str:
    return log.decode(errors="replace").strip().rpartition("\n")[2] or "?"


def _fault_in(answer: object) -> str:
    return "" if isinstance(answer, float) else str(answer).lstrip("\t0123456789") or "?"


def _run(arguments: tuple[str, ...], given: str = "", judge: Callable[[bytes], str] = lambda _: "") -> str:
    try:
        line = (*_PYTHON, *arguments)
        done = subprocess.run(line, input=given.encode(), capture_output=True, timeout=_SECONDS, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        return str(error)
    return _last_line(done.stderr) if done.returncode else judge(done.stdout)


def try_buttons(host: str) -> str:
    return _run(("-c", f"import xltruss.sheets.macros.{host}, xltruss.sheets.macros.buttons"))


def try_calc_server() -> str:
    def judge(output: bytes) -> str:
        line = _last_line(output)
        return _fault_in(json.loads(line)["answer"]) if line.startswith('{"answer"') else line

    request = {"ask": "call", "with": [_FUNCTION, [{"rows": [[one]]} for one in _ARGUMENTS], "en"]}
    return _run(("-m", "xltruss.sheets.macros.calc"), json.dumps(request) + "\n", judge)


def _call_over_com(class_id: str, process: "subprocess.Popen[bytes]") -> str | None:
    """Return None if the server ended before it could be reached."""
    com, client = importlib.import_module("pythoncom"), importlib.import_module("win32com.client")
    deadline = time.monotonic() + _SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            server = com.CoCreateInstance(class_id, None, com.CLSCTX_LOCAL_SERVER, com.IID_IDispatch)
        except com.com_error:
            time.sleep(0.1)
            continue
        given = [_FUNCTION, "en", *(part for one in _ARGUMENTS for part in (one, ""))]
        return _fault_in(client.Dispatch(server).CallUDF(excel_server.FUNCTIONS_MODULE, "cell", given))
    return None


def try_excel_server() -> str:
    class_id = f"{{{uuid.uuid4()}}}"
    line = (*_PYTHON, "-m", excel_server.__name__, class_id)
    with tempfile.TemporaryFile() as log:
        try:
            with subprocess.Popen(line, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=log) as process:
                try:
                    fault = _call_over_com(class_id, process)
                finally:
                    with suppress(OSError):
                        process.kill()
        except Exception as error:  # pywin32 has errors of its own, and may be what is broken
            return f"{type(error).__name__}: {error}"
        log.seek(0)
        return _last_line(log.read()) if fault is None else fault

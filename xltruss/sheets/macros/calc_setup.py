"""Installing the LibreOffice extension. It names this interpreter, so a Calc workbook need not."""

import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
import zlib
from importlib.resources import files
from pathlib import Path

from xltruss.errors import refusal

IDENTIFIER = "org.xltruss.bridge"
_SECONDS = 120
_USUAL_PLACES = ("/Applications/LibreOffice.app/Contents/MacOS", r"C:\Program Files\LibreOffice\program")
_MANIFEST = """<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="bridge.py"
    manifest:media-type="application/vnd.sun.star.uno-component;type=Python"/>
  <manifest:file-entry manifest:full-path="Jobs.xcu" manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_JOBS = """<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="Jobs" oor:package="org.openoffice.Office">
  <node oor:name="Jobs">
    <node oor:name="xltruss" oor:op="replace">
      <prop oor:name="Service"><value>org.xltruss.Bridge</value></prop>
      <prop oor:name="Context"><value>com.sun.star.sheet.SpreadsheetDocument</value></prop>
    </node>
  </node>
  <node oor:name="Events">
    <node oor:name="OnLoad" oor:op="fuse">
      <node oor:name="JobList"><node oor:name="xltruss" oor:op="replace"/></node>
    </node>
  </node>
</oor:component-data>
"""
_DESCRIPTION = """<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="{identifier}"/>
  <version value="{version}"/>
  <display-name><name lang="en">xltruss</name></display-name>
</description>
"""


def _source() -> bytes:
    return (files("xltruss.sheets.macros") / "calc_extension.py").read_bytes()


def extension_version() -> str:
    """Its last part tells one interpreter and one source from another."""
    return f"1.{zlib.crc32(_source() + os.fsencode(sys.executable))}"


def extension_bytes() -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        package.writestr("META-INF/manifest.xml", _MANIFEST)
        package.writestr("description.xml", _DESCRIPTION.format(identifier=IDENTIFIER, version=extension_version()))
        package.writestr("Jobs.xcu", _JOBS)
        package.writestr("bridge.py", _source())
        package.writestr("settings.json", json.dumps({"interpreter": sys.executable}))
    return content.getvalue()


def find_unopkg() -> str | None:
    return shutil.which("unopkg") or shutil.which("unopkg", path=os.pathsep.join(_USUAL_PLACES))


def _unopkg(*arguments: str) -> "subprocess.CompletedProcess[str]":
    program = find_unopkg()
    if program is None:
        raise refusal("no_office")
    # For root, LibreOffice installs only for all users.
    scope = ["--shared"] if sys.platform != "win32" and os.geteuid() == 0 else []
    # LibreOffice looks for its Python on the path, where a virtual environment's would hide it.
    own = Path(sys.executable).parent if sys.prefix != sys.base_prefix else None
    path = os.pathsep.join(folder for folder in os.get_exec_path() if Path(folder) != own)
    try:
        return subprocess.run(
            [program, *arguments, *scope],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_SECONDS,
            env=os.environ | {"PATH": path},
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise refusal("unopkg_failed", reason=str(error)) from None


def _require(done: "subprocess.CompletedProcess[str]") -> None:
    if done.returncode:
        raise refusal("unopkg_failed", reason=(done.stderr or done.stdout).strip()[-400:])


def install() -> None:
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, "xltruss.oxt")
        package.write_bytes(extension_bytes())
        _require(_unopkg("add", "--force", str(package)))


def remove() -> None:
    _require(_unopkg("remove", IDENTIFIER))


def listing() -> str:
    """Return what LibreOffice says of the extension: nothing unless it is installed and enabled."""
    done = _unopkg("list", IDENTIFIER)
    return done.stdout if done.returncode == 0 and "is registered: yes" in done.stdout else ""

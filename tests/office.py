"""LibreOffice for tests: skipped where it is missing, except in CI."""

import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest


def require_office():
    program = shutil.which("soffice")
    if program is None:
        if os.environ.get("CI"):
            pytest.fail("CI must run the LibreOffice tests, and soffice is not on the PATH")
        pytest.skip("LibreOffice (soffice) is not installed")
    return program


def convert(paths, to, out_dir):
    """Load each file and save it as `to`, in a private profile. Return the new paths."""
    program = require_office()
    with tempfile.TemporaryDirectory() as profile:
        command = [program, f"-env:UserInstallation={Path(profile).as_uri()}", "--headless", "--convert-to", to]
        command += ["--outdir", str(out_dir), *map(str, paths)]
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True
        )
        try:
            process.wait(timeout=240)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            raise
    return [Path(out_dir) / f"{Path(path).stem}.{to.split(':')[0]}" for path in paths]

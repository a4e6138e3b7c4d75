"""Run xltruss from this folder with nothing but Python. The first use installs it into .venv.

python run.py optimize --out roof.xlsx    any xltruss command
python run.py test                        the tests
python run.py bench                       the benchmarks
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extra: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()[:12]
    stamp = ENVIRONMENT / f"installed-{extra}-{wanted}"
    if stamp.exists():
        return
    print("Installing into .venv, once…", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    command = [PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else "."]
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit("The installation failed. The messages above say why.")
    stamp.touch()


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        install("test")
        # By default, files with few tests would go last, and those are the slowest.
        in_two_processes = ["-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"]
        return subprocess.call([PYTHON, "-m", "pytest", "-q", *in_two_processes, *arguments[1:]], cwd=ROOT)
    if arguments[:1] == ["bench"]:
        install("bench")
        return subprocess.call([PYTHON, ROOT / "benchmarks" / "run.py", *arguments[1:]])
    install("")
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is for xltruss, which keeps the best that it has found
    return subprocess.call([PYTHON, "-m", "xltruss", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)

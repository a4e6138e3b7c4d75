"""A private LibreOffice with the extension installed, under a watchdog."""

import contextlib
import json
import os
import select
import signal
import subprocess
import sys
import uuid
from pathlib import Path

SYSTEM_PYTHON = "/usr/bin/python3"
WATCHDOG_SECONDS = 120


def private_environment(folder):
    """Both places that an extension can go to, the user's and (for root) the shared one, lie in `folder`."""
    (folder / "shared").mkdir(parents=True, exist_ok=True)
    path = [one for one in os.get_exec_path() if not (Path(one) / "python3").exists() or one in ("/usr/bin", "/bin")]
    return os.environ | {
        "UserInstallation": (folder / "profile").as_uri(),
        "UNO_SHARED_PACKAGES_CACHE": (folder / "shared").as_uri(),
        "PATH": os.pathsep.join(path),
        "LC_ALL": "C.UTF-8",
    }


def command(environment, *arguments, python=sys.executable):
    line = [str(python), "-m", "xltruss", *map(str, arguments)]
    return subprocess.run(line, env=environment, capture_output=True, text=True, timeout=WATCHDOG_SECONDS, check=False)


class LiveCalc:
    """Any method of calc_driver.Driver can be called on this."""

    def __init__(self, program, environment, headless=True):
        pipe = f"xltruss-{uuid.uuid4().hex}"
        line = [program, f"-env:UserInstallation={environment['UserInstallation']}", f"--accept=pipe,name={pipe};urp;"]
        line += ["--norestore", "--nologo", "--nodefault", *(["--headless"] if headless else [])]
        self.office = subprocess.Popen(line, env=environment, stdout=subprocess.DEVNULL, start_new_session=True)
        self.driver = subprocess.Popen(
            [SYSTEM_PYTHON, "-I", str(Path(__file__).with_name("calc_driver.py")), pipe],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def __getattr__(self, name):
        def ask(*arguments):
            print(json.dumps([name, *arguments], default=str), file=self.driver.stdin, flush=True)
            if not select.select([self.driver.stdout], [], [], WATCHDOG_SECONDS)[0]:
                self.stop()
                raise TimeoutError(f"LibreOffice hung in {name}{arguments}")
            reply = json.loads(self.driver.stdout.readline())
            assert "error" not in reply, reply["error"]
            return reply["value"]

        return ask

    def value(self, place):
        return self.values(place)[0][0]

    def press(self, action):
        """Run a button as far as its message box, and return the message."""
        return self.run("XltrussBridge.BridgePress", action)

    def servers(self):
        """Return the ids of the xltruss processes that this LibreOffice started."""
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                is_ours = os.getpgid(int(folder.name)) == self.office.pid
                if is_ours and b"xltruss.sheets.macros.calc" in (folder / "cmdline").read_bytes():
                    found.append(int(folder.name))
        return found

    def stop(self):
        self.driver.kill()
        self.driver.communicate()
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.office.pid, signal.SIGKILL)
        self.office.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

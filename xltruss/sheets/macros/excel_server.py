"""The process that answers Excel's cell functions, through xlwings' COM server.

xlwings' DLL waits two minutes for a server that is alive and out of reach, and not at all for one that has ended. So
whatever goes wrong here must end the process.
"""

import importlib
import os
import sys
import threading
from collections.abc import Sized

# bridge_excel.bas gives the same. -P keeps the current folder off the path, and -E another program's PYTHONHOME.
PYTHON_FLAGS = ("-E", "-P", "-B")
FUNCTIONS_MODULE = "xltruss.sheets.macros.excel"
SECONDS_TO_BE_CALLED = 15.0


def _end_unless_called(called_modules: Sized) -> None:
    """An Excel from the Microsoft Store cannot see the server, though it runs."""
    if not called_modules:
        print("Nothing could reach the COM server.", file=sys.stderr, flush=True)
        os._exit(1)


def serve(class_id: str) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and threads slow a busy computer
    os.chdir(sys.prefix)  # or Windows would not let the user's folder be renamed
    # xlwings hides a broken pywin32 until its server is imported by name.
    server = importlib.import_module("xlwings.com_server")
    for module in (FUNCTIONS_MODULE, "xltruss.sheets.functions.catalogue"):
        importlib.import_module(module)
    called = importlib.import_module("xlwings.udfs").udf_modules
    watchdog = threading.Timer(SECONDS_TO_BE_CALLED, _end_unless_called, [called])
    watchdog.daemon = True
    watchdog.start()
    server.serve(class_id)


if __name__ == "__main__":
    serve(sys.argv[1])

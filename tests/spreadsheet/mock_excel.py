"""A stand-in for Excel on Windows, made of real parts wherever one runs here.

Real: our VBA and xlwings' VBA (in pyOpenVBA's interpreter), xlwings' Windows engine, COM server class and
converters, and our Python. Stood in for: the shell, xlwings' DLL, and COM, which `Com` imitates as pywin32 shows it.
"""

import ctypes
import datetime
import importlib
import re
import shlex
import sys
import types
from contextlib import contextmanager
from decimal import Decimal
from functools import partial
from pathlib import Path
from unittest import mock

from pyopenvba.apps.excel import ExcelApplication, _dimensions
from pyopenvba.exceptions import VBARuntimeError, VBAUnsupportedError
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import (
    EMPTY,
    MISSING,
    NOTHING,
    NULL,
    VBAArray,
    VBADate,
    VBAErrorValue,
    VBAInt,
    VBASingle,
)
from spreadsheet import quicker_interpreter

from xltruss.sheets.macros.vba_project import read_modules

HWND = 4242
FOLDER = "C:\\Users\\João da Silva\\Obras & Projetos"
INTERPRETER = "C:\\Users\\João da Silva\\meu ambiente\\Scripts\\python.exe"
DLL = "C:\\Users\\João da Silva\\meu ambiente\\xlwings64-0.37.8.dll"
_MOCKED = (
    "pywintypes pythoncom win32api win32con win32event win32gui win32process win32timezone win32com win32com.client "
    "win32com.server win32com.server.util win32com.server.dispatcher win32com.server.policy xlwings._win32patch"
)
_BOUND_TO_XLWINGS = ("xlwings", "xltruss.sheets.macros.excel", "xltruss.sheets.hosts.excel")
_ERROR_BASE, _OMITTED = -2146828288, -2147352572


class ComError(Exception):
    hresult = -2147352567


def to_python(value):
    if isinstance(value, VBAObject):
        return Com(value)
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(to_python(value.get([at])) for at in spans[0])
        return tuple(tuple(to_python(value.get([row, column])) for column in spans[1]) for row in spans[0])
    for kind, convert in (
        (VBAErrorValue, lambda: _ERROR_BASE + value.number),
        (VBADate, lambda: value.to_datetime().replace(tzinfo=datetime.UTC)),
        (Decimal, lambda: Decimal(value)),
        (VBAInt, lambda: int(value)),
        (VBASingle, lambda: float(value)),
    ):
        if isinstance(value, kind):
            return convert()
    return None if value is EMPTY or value is NULL or value is NOTHING else _OMITTED if value is MISSING else value


def to_vba(value):
    if isinstance(value, Com):
        return value.inner
    if isinstance(value, list | tuple):
        is_table = isinstance(value[0], list | tuple)
        array = VBAArray([(0, len(value) - 1), *([(0, len(value[0]) - 1)] if is_table else [])])
        for row, line in enumerate(value):
            for at, one in [([row, column], one) for column, one in enumerate(line)] if is_table else [([row], line)]:
                array.set(at, to_vba(one))
        return array
    return VBAInt(value, "Long") if type(value) is int else MISSING if value is None else value


class Com:
    """A VBA object as pywin32 presents it."""

    _METHODS = ("Range", "Cells", "Calculate", "Open", "Close")

    def __init__(self, inner):
        object.__setattr__(self, "inner", inner)

    def _get(self, name, *arguments):
        try:
            return to_python(self.inner.vba_get(name, [to_vba(one) for one in arguments]))
        except VBARuntimeError as error:
            raise ComError(str(error)) from None

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        if name == "Hwnd":
            return HWND
        if name == "Run":
            return self._run
        if name == "Open":
            return lambda path, *_: self._get(name, path)
        if name == "Close":
            return lambda **_: self._get(name, False)
        return (lambda *arguments: self._get(name, *arguments)) if name in self._METHODS else self._get(name)

    def _run(self, macro, *arguments):
        book, name = re.fullmatch(r"'((?:[^']|'')+)'!(\w+)", macro).groups()
        assert book.replace("''", "'") == self.Workbooks(1).Name
        interpreter = self.inner.interpreter
        run = partial(interpreter.run, name, list(arguments))
        if name == "XltrussSurvey":
            sheet = self.Workbooks(arguments[0]).Worksheets(arguments[1]).inner
            return quicker_interpreter.surveyed(sheet, interpreter.sources, run)
        return to_python(run())

    def __setattr__(self, name, value):
        if name == "EnableCancelKey":
            self.inner.interpreter.run("SetCancelKey", [to_vba(value)])
        else:
            self.inner.vba_set(name, to_vba(value))

    def __call__(self, *index):
        return self._get("Item", *index)

    def __iter__(self):
        return map(to_python, self.inner.vba_iterate())


def _row_quarters(self, row, measure=_dimensions.SheetDimensions.row_quarters):
    """The interpreter will not guess the height of wrapped text. All that matters here is that it has some."""
    try:
        return measure(self, row)
    except VBAUnsupportedError:
        return 160


_dimensions.SheetDimensions.row_quarters = _row_quarters
quicker_interpreter.install()


@contextmanager
def windows_xlwings():
    """Import xlwings as Windows would, over mocks of pywin32, and forget it afterwards."""

    def forget():
        for name in [name for name in sys.modules if name.startswith(_BOUND_TO_XLWINGS)]:
            del sys.modules[name]

    forget()
    mocks = {name: mock.MagicMock() for name in _MOCKED.split()}
    for name, module in mocks.items():
        if (parent := name.rpartition(".")[0]) in mocks:
            setattr(mocks[parent], name.rpartition(".")[2], module)
    mocks["pywintypes"].configure_mock(com_error=ComError, TimeType=datetime.datetime)
    mocks["win32com.client"].configure_mock(CDispatch=Com, DispatchBaseClass=Com, Dispatch=lambda one, **_: one)
    mocks["xlwings._win32patch"].CoClassBaseClass = Com
    mocks["win32com.server.util"].unwrap.side_effect = ValueError
    mocks["win32api"].GetAsyncKeyState.return_value = 0  # no key is down
    mocks["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules.update(mocks)
    libraries = dict.fromkeys(("windll", "oledll", "PyDLL"), mock.MagicMock())
    try:
        xlwings = importlib.import_module("xlwings")
        with mock.patch.multiple(ctypes, create=True, **libraries):
            engine = importlib.import_module("xlwings._xlwindows")
        xlwings.engines.add(xlwings.main.Engine(impl=engine.engine))
        xlwings.engines.active = xlwings.engines["excel"]
        importlib.import_module("xlwings.com_server")
        udfs = importlib.import_module("xlwings.udfs")
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
        yield xlwings
    finally:
        forget()
        for name in mocks:
            sys.modules.pop(name, None)


class Outside(VBAObject):
    """What lies beyond VBA: WScript.Shell, the disk, and the COM server that the DLL would start."""

    def __init__(self, excel):
        self.excel, self.commands, self.servers, self.has_python, self.instead = excel, [], 0, True, None
        self.server_is_dead, self.has_dll, self.start_error, self.dies_when_called = False, True, "", False

    @method
    def Exists(self, path):
        return self.has_python and path == INTERPRETER

    @method
    def Start(self, command):
        self.commands.append(command)
        self.servers, self.server_is_dead = self.servers + 1, self.dies_when_called
        return self.start_error or self

    @method
    def Load(self, path):
        return VBAInt(self.has_dll and path == DLL, "Long")

    def _server(self):
        if self.server_is_dead:
            raise VBARuntimeError(462, "The remote server machine does not exist")
        return self.excel.xlwings.com_server.XLPython()

    @method
    def Str(self, value):
        return self._server().Str(to_python(value))

    @method
    def CallUDF(self, module, name, arguments, book=None, caller=None):
        return to_vba(self._server().CallUDF(module, name, to_python(arguments), None, None))

    @method
    def ExpandEnvironmentStrings(self, text):
        return text

    @method
    def Popup(self, text, seconds, title, kind):
        self.excel.popups.append(text)

    @method
    def Run(self, command, style, wait):
        """Run the Python of the command line in this process, with its arguments."""
        self.commands.append(command)
        if self.instead:
            return VBAInt(self.instead(), "Long")
        code, rest = re.fullmatch(r'.* -B -c "(.*)" +(--wb=.*) 2> .*', command).groups()
        argv = ["-c", *shlex.split(rest)]
        xlwings = self.excel.xlwings
        with (
            mock.patch.object(sys, "argv", argv),
            mock.patch.object(sys, "path", list(sys.path)),
            mock.patch.object(xlwings.main, "sys", types.SimpleNamespace(platform="win32", argv=argv)),
            mock.patch.object(xlwings._xlwindows, "get_xl_app_from_hwnd", {HWND: self.excel.com}.get),
        ):
            exec(code.replace('\\"', '"'), {})
        return VBAInt(0, "Long")


_STAND_INS = f"""
Public outside As Object
Private isEscIgnored As Boolean
Public Sub Connect(ByVal given As Object)
    Set outside = given
End Sub
Public Sub SetCancelKey(ByVal mode As Long)
    isEscIgnored = (mode = 0)
End Sub
Public Function IgnoresEsc() As Boolean
    IgnoresEsc = isEscIgnored
End Function
Public Function FileExists(ByVal path As String) As Boolean
    FileExists = outside.Exists(path)
End Function
Public Function WScript() As Object
    Set WScript = outside
End Function
Public Function XLPy()
    Set XLPy = outside.Start(XLPyCommand())
End Function
Public Function LoadDll(ByVal path As String) As Long
    LoadDll = outside.Load(path)
End Function
Public Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal line1 As String, ByVal mode As Long) As Long
    Dim started As Variant
    started = Array(outside.Start(line1))
    If IsObject(started(0)) Then
        Set result = started(0)
    Else
        result = started(0)
        XLPyDLLActivateAuto = -1
    End If
End Function
Public Function Environ(ByVal name As String) As String
    Environ = "C:\\Temp"
End Function
Public Function ReadFile(ByVal name As String) As String
    ReadFile = "the log"
End Function
Public Function GetFullName(ByVal book As Object) As String
    GetFullName = "{FOLDER}\\" & book.Name
End Function
"""


def _runnable(name, source):
    """Work round what the interpreter lacks."""
    source = re.sub(r"(?m)^Attribute \w+\..*", "", source.replace("\r\n", "\n"))
    source = re.sub(r"(?m)^.*Declare .*Function (LoadDll|XLPyDLLActivateAuto) .*", "", source)
    if name == "xlwings":
        source = re.sub(r"(?m)^(\s*#.*?) *'.*$", r"\1", source)
        source = re.sub(r"(GetConfig\([^()]*\)) = True", r"CBool(\1)", source)
        replaced = "FileExists|WScript|XLPy|ReadFile|GetFullName"
        source = re.sub(rf"(?ms)^(?:Public )?Function (?:{replaced})\(.*?^End Function", "", source)
        source = source.replace("Kill LOG_FILE", "").replace("Application.Hwnd", str(HWND))
        source = source.replace("Application.Path", '"C:/Office"')
        source = source.replace("ThisWorkbook.FullName", "GetFullName(ThisWorkbook)")
    source = source.replace("Application.EnableCancelKey =", "SetCancelKey")
    source = re.sub(r"(?m)^ *DoEvents$", "", source) if name == "XltrussBridge" else source  # a test clicks by itself
    source = source.replace("Application.CalculateFull", "Application.Calculate")
    # XltrussDescribe needs Excel's own dialog, and a failure in it is ignored there too.
    return source.replace("Application.Caller", "Empty").replace("app.MacroOptions", "'")


class MockExcel:
    def __init__(self, xlwings, path, modules=None):
        """`modules` replace some of the workbook's own."""
        self.xlwings, self.popups = xlwings, []
        self.app = ExcelApplication.open(path, with_vba=False)
        sources = read_modules(Path(path).read_bytes()) | (modules or {})
        self.app.interpreter.sources = tuple(sources.items())
        for name, source in sources.items():
            if name.startswith(("Xltruss", "xlwings")):
                self.app.add_module(_runnable(name, source), name=name)
        self.app.add_module(_STAND_INS, name="StandIns")
        self.outside, self.com = Outside(self), Com(self.app.application)
        self.app.run("Connect", self.outside)
        self.book = self.com.Workbooks(1)
        self.range("xlwings.conf!B1").Value = INTERPRETER

    def range(self, place):
        sheet, _, address = place.rpartition("!")
        return self.book.Worksheets(sheet).Range(address) if sheet else self.book.Names(place).RefersToRange

    def session(self):
        from xltruss.sheets.hosts.excel import ExcelSession

        return ExcelSession(self.xlwings.Book(impl=self.xlwings._xlwindows.Book(self.book)))

    def add_table(self, place):
        """Make a Table whose first row is its header."""
        cells, from_range, has_header = self.range(place), VBAInt(1, "Long"), VBAInt(1, "Long")
        cells.Worksheet.ListObjects.inner.vba_get("Add", [from_range, cells.inner, MISSING, has_header])

    def press(self, macro):
        """Run a button, and return the text of each message box."""
        dialogs = self.app.interpreter.dialogs
        dialogs.clear()
        self.app.run(macro)
        return [dialog[1] for dialog in dialogs]

    def call(self, name, *arguments):
        """Run a wrapper. An error comes back as `Error 2015`."""
        answer = self.app.run(name, *map(to_vba, arguments))
        return repr(answer) if isinstance(answer, VBAErrorValue) else answer

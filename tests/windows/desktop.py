"""The stand-in for Excel as other processes meet it on Windows: by its windows, COM and xlwings's DLL.

The add-in's own VBA presses the buttons, and each starts a real Python that calls back over COM.
"""

import ctypes
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pythoncom
import win32con
import win32event
import win32gui
from win32com.client import VARIANT
from win32com.server.policy import DynamicPolicy
from win32com.server.util import wrap

import com_excel
import vba_host
from quakesheet_addin.books.book import CellError
from quakesheet_addin.excel.places import PYTHON_ARGUMENTS, places
from quakesheet_addin.excel.serving import UDF_MODULE
from quakesheet_addin.functions import FUNCTIONS
from windows.steps import PATIENCE

WM_GETOBJECT, OBJID_NATIVEOM = 0x3D, 0xFFFFFFF0
RANGE_INTERFACE = "{00020846-0000-0000-C000-000000000046}"
ARRAY = pythoncom.VT_ARRAY | pythoncom.VT_VARIANT
LEFT_OUT = VARIANT(pythoncom.VT_ERROR, -2147352572)


def pump_until(done):
    """Answers COM calls while it waits, as Excel does."""
    deadline = time.monotonic() + PATIENCE
    while not done():
        assert time.monotonic() < deadline, "no answer in time"
        win32event.MsgWaitForMultipleObjects([], False, 100, win32event.QS_ALLINPUT)
        pythoncom.PumpWaitingMessages()


def show_windows(application):
    """xlwings asks the innermost of three nested windows for the application. Returns the outermost."""
    served = com_excel.served(application)
    # pywin32 gives an interface's address nowhere but in its text.
    address = ctypes.c_void_p(int(repr(served).split()[-1].rstrip(">"), 16))
    interface = bytes(memoryview(pythoncom.IID_IDispatch))
    hand_over = ctypes.windll.oleacc.LresultFromObject
    hand_over.restype = ctypes.c_ssize_t

    def receive(window, message, first, second, kept_alive=served):
        if message == WM_GETOBJECT and second & 0xFFFFFFFF == OBJID_NATIVEOM:
            return hand_over(interface, ctypes.c_size_t(first), address)
        return win32gui.DefWindowProc(window, message, first, second)

    windows = [0]
    for name in ("XLMAIN", "XLDESK", "EXCEL7"):
        kind = win32gui.WNDCLASS()
        kind.lpszClassName, kind.lpfnWndProc = name, receive
        win32gui.RegisterClass(kind)
        style = win32con.WS_CHILD if windows[-1] else 0
        windows.append(win32gui.CreateWindow(name, name, style, 0, 0, 9, 9, windows[-1], 0, 0, None))
    return windows[1]


def enter_formula(cell, formula):
    """The two that Self-test enters. The function's answer comes from the real server."""
    results = {
        "=1/0": lambda: CellError("#DIV/0!"),
        "=QS_PROBABILITY(0.01,50)": lambda: call("QS_PROBABILITY", 0.01, 50.0),
    }
    book, area = cell.Worksheet.Parent.cells, cell.area
    book.write(area, [[None]])
    book._workbook.sheet(area.sheet).values[area.row, area.column] = results[formula]()


# What xlwings asks of a range as it enters a formula.
com_excel.Range.Formula = property(fset=enter_formula)
com_excel.Range.Row = property(lambda cells: cells.area.row)
com_excel.Range.Column = property(lambda cells: cells.area.column)
com_excel.Range.Rows = property(lambda cells: com_excel.Com(Count=cells.area.rows))
com_excel.Range.Columns = property(lambda cells: com_excel.Com(Count=cells.area.columns))


class Excel:
    """What `vba_host` asks of an Excel."""

    mac = False

    def __init__(self):
        self.application = com_excel.Application()
        self.window = self.application.Hwnd = show_windows(self.application)

    def open(self, path):
        workbook = self.application.open(path)
        return SimpleNamespace(
            name=workbook.Name, fullname=workbook.FullName, cells=workbook.cells, app=self, window=self.window
        )


class AddIn(vba_host.AddIn):
    """`calls` holds the COM calls of each start of Python."""

    def __init__(self, language):
        super().__init__(Excel(), places().exchange, language)
        self.calls = []

    def _run(self, command, window, wait):
        com_excel.CALLS.clear()
        with tempfile.TemporaryFile() as output:
            python = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
            pump_until(lambda: python.poll() is not None)
            output.seek(0)
            assert python.returncode == 0, output.read().decode("mbcs")
        self.calls.append(com_excel.CALLS.total())

    def wait(self, until=lambda: False):
        """Once a second, as Excel's timer: the add-in measures its patience in polls."""
        deadline = time.monotonic() + PATIENCE
        while self.application.timers and not until():
            assert time.monotonic() < deadline, self.application.statuses[-1]
            time.sleep(1)
            self.tick()


class _RangePolicy(DynamicPolicy):
    """xlwings knows a range by the type that it declares."""

    def _GetTypeInfoCount_(self):
        return 1

    def _GetTypeInfo_(self, index, lcid):
        return 0, _range_type()


@cache
def _range_type():
    path = str(Path(tempfile.mkdtemp(), "excel.tlb"))
    library = pythoncom.CreateTypeLib2(pythoncom.SYS_WIN32, path)
    declaration = library.CreateTypeInfo("Range", pythoncom.TKIND_DISPATCH)
    declaration.SetGuid(RANGE_INTERFACE)
    declaration.LayOut()
    library.SaveAllChanges()
    return pythoncom.LoadTypeLib(path).GetTypeInfo(0)


def as_range(value):
    Com = com_excel.Com
    rows, columns = (len(value), len(value[0])) if isinstance(value, tuple) else (1, 1)
    sheet = Com(Parent=Com(Application=com_excel.Application()))
    cells = Com(
        Value=value, Worksheet=sheet, Row=1, Column=1, Rows=Com(Count=rows), Columns=Com(Count=columns)
    )
    return wrap(cells, usePolicy=_RangePolicy)


@cache
def function_server():
    """Started as the add-in's XLPy starts it, and ended with this process."""
    library = ctypes.WinDLL(str(next(Path(sys.prefix).glob("xlwings64-*.dll"))))
    command = " ".join((f'"{sys.executable}"', *PYTHON_ARGUMENTS, "serve", "$(CLSID)"))
    # A VARIANT, whose second word points at the server or at a complaint.
    answer = (ctypes.c_void_p * 3)()
    # The DLL waits only a minute, which a very busy machine can overrun.
    started = any(library.XLPyDLLActivateAuto(answer, command.encode("mbcs"), 1) == 0 for _ in range(3))
    assert started, ctypes.wstring_at(answer[1])
    return pythoncom.ObjectFromAddress(answer[1], pythoncom.IID_IDispatch)


def call(name, *arguments):
    """A worksheet function, as its VBA wrapper calls it."""
    server, missing = function_server(), [LEFT_OUT] * (len(FUNCTIONS[name].arguments) - len(arguments))
    # Each array is wrapped, or pywin32 would merge them with the list that holds them.
    given = [VARIANT(ARRAY, each) if isinstance(each, tuple) else each for each in arguments]
    array = VARIANT(ARRAY, [LEFT_OUT if each is None else each for each in given] + missing)
    member = server.GetIDsOfNames("CallUDF")
    return server.Invoke(
        member, 0, pythoncom.DISPATCH_METHOD, True, UDF_MODULE, name, array, None, as_range(None)
    )

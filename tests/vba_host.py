"""The add-in's own VBA, run by pyOpenVBA's interpreter against the stand-in for Excel.

The interpreter has no file statements, so Python stands in for Files.bas, as it does for Excel's objects.
"""

import shlex
import sys
import time
from pathlib import Path

from pyopenvba.apps.excel._bridge import ExcelBridge
from pyopenvba.interpreter import MISSING, NOTHING, Interpreter, VBAArray, VBAObject, member, method, setter
from pyopenvba.interpreter._preprocess import strip_directives
from pyopenvba.interpreter._runtime import UNRESOLVED, HostBridge

from quakesheet_addin.excel.answering import answer_file
from quakesheet_addin.excel.building import Setup, modules
from quakesheet_addin.excel.places import PYTHON_ARGUMENTS

RUNNABLE = ("EntryPoints", "Exchange", "Errand", "Platform", "Messages", "Settings", "Wording")


class Thing(VBAObject):
    """An object whose members are given, as values or functions."""

    def __init__(self, **members):
        self.members = {name.lower(): value for name, value in members.items()}

    def vba_get(self, name, args=(), named=None):
        found = self.members[name.lower()]
        return found(*args) if callable(found) else found


class Workbook(VBAObject):
    def __init__(self, double):
        self.double = double

    @member
    def Name(self):
        return self.double.name

    @member
    def FullName(self):
        return self.double.fullname

    @method
    def Windows(self, Index):
        return Thing(Hwnd=getattr(self.double, "window", 4321))

    @method
    def Worksheets(self, Index):
        return Thing(Cells=lambda row, column: Thing(place=(self.double.name, Index, int(row), int(column))))

    @method
    def SaveCopyAs(self, Filename):
        self.double.cells._target, self.double.cells._expected = Path(Filename), None
        self.double.cells.commit()


class Workbooks(VBAObject):
    def __init__(self, excel):
        self.excel, self.all = excel, []

    @method(default=True)
    def Item(self, Index):
        return next(book for book in self.all if book.Name() == Index)

    @method
    def Open(self, Filename):
        self.all.append(Workbook(self.excel.open(Path(Filename))))
        return self.all[-1]

    def vba_iterate(self):
        return iter(self.all)


class Application(VBAObject):
    @member
    def Version(self):
        return "16.0"

    @member
    def OperatingSystem(self):
        return "Windows (64-bit) NT 10.00"

    @member
    def Build(self):
        return 17928

    def __init__(self):
        self.statuses, self.timers, self.selected, self.chosen = [], [], None, False

    @setter("StatusBar")
    def show_status(self, value):
        self.statuses.append(value)

    @member
    def PathSeparator(self):
        return "\\" if sys.platform == "win32" else "/"

    @method
    def OnTime(self, EarliestTime, Procedure, LatestTime, Schedule):
        self.timers = [*self.timers, Procedure] if Schedule is MISSING else self.timers[:-1]

    @method
    def Goto(self, Reference):
        self.selected = Reference.members["place"]

    @method
    def Calculate(self):
        pass

    @method
    def GetSaveAsFilename(self, InitialFilename, FileFilter):
        return self.chosen

    @method
    def GetOpenFilename(self, MultiSelect):
        return self.chosen and VBAArray([(1, len(self.chosen))], items=list(map(str, self.chosen)))


class AddIn(HostBridge):
    """`started` lists each start of Python. With `python_works` false, it starts and says nothing."""

    constant = ExcelBridge.constant

    def __init__(self, excel, exchange, language="en"):
        self.excel, self.application, self.workbooks = excel, Application(), Workbooks(excel)
        self.exchange, self.started, self.background, self.python_works = exchange, [], [], True
        self.vba = Interpreter(self)
        python = Path(sys.executable)
        for file, source in modules(Setup(python, python.parent, exchange, language)).items():
            name, kind = file.split(".")
            if name in RUNNABLE:
                source = strip_directives(source, constants={"Mac": excel.mac})
                self.vba.add_module(source, name=name, kind="class" if kind == "cls" else "standard")
        self.globals = {
            "workbooks": lambda *name: self.workbooks.Item(*name) if name else self.workbooks,
            "activeworkbook": lambda: self.workbooks.all[-1] if self.workbooks.all else NOTHING,
            "thisworkbook": lambda: Thing(Name="quakesheet.xlam"),
            "applescripttask": lambda script, handler, request: self.background.append(request) or "",
            "readmessage": lambda path: Path(path).read_text("ascii").strip() if Path(path).exists() else "",
            "writemessage": lambda path, message: Path(path).write_text(message + "\n", "ascii"),
            "removefile": lambda path: Path(path).unlink(missing_ok=True),
            "makefolder": lambda path: Path(path).mkdir(exist_ok=True),
        }

    def global_object(self, name):
        return self.application if name == "application" else UNRESOLVED

    def has_global_member(self, name):
        return name.lower() in self.globals

    def call_global(self, name, args, named):
        return self.globals[name.lower()](*args)

    def create(self, type_name):
        assert type_name == "WScript.Shell"
        return Thing(Run=self._run)

    def _run(self, command, window, wait):
        *program, request = (word.strip('"') for word in shlex.split(command, posix=False))
        assert program == [sys.executable, *PYTHON_ARGUMENTS, "answer"] and wait is True
        self._answer(request)

    def _answer(self, request):
        self.started.append(request)
        if self.python_works:
            answer_file(Path(request))

    def open(self, path):
        return self.workbooks.Open(str(path)).double

    def close(self, double):
        self.workbooks.all.remove(self.workbooks.Item(double.name))
        self.excel.books.remove(double)

    def ribbon(self, tag):
        self.vba.run("QuakeSheetRibbon", [Thing(Tag=tag)])

    def button(self, action, double):
        self.vba.run("QuakeSheetButton", [action, double.name])

    def tick(self):
        while self.background:
            self._answer(self.background.pop())
        assert self.application.timers == ["'quakesheet.xlam'!QuakeSheetPoll"]
        self.application.timers = []
        self.vba.run("QuakeSheetPoll")

    def wait(self, until=lambda: False):
        """Lets the timer fire for as long as the add-in sets it."""
        deadline = time.monotonic() + 300
        while self.application.timers and not until():
            assert time.monotonic() < deadline
            self.tick()
            time.sleep(0.1)

    @property
    def dialogs(self):
        return [dialog[1] for dialog in self.vba.dialogs]

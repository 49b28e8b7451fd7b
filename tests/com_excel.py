"""Excel's COM objects, as far as QuakeSheet uses them, over FileBooks that are never saved. Calls are counted.

Every call goes through `Com.invoke`. On any system, `through_xlwings` puts xlwings's own Windows engine on
top. On Windows, `served` makes a real COM object of the application, for another process to call.
"""

import atexit
import ctypes
import importlib.util
import sys
from collections import Counter
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from types import SimpleNamespace
from unittest.mock import MagicMock, patch

import xlwings

from excel_double import COM_ERRORS, as_typed
from quakesheet_addin.books.addresses import absolute_reference, parse_area, parse_block
from quakesheet_addin.books.book import Area, CellError
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.books.live_names import LISTING_MACRO

CALLS = Counter()
"""By member. Each step of an enumeration counts as one, as it does in COM."""


class ExcelError(Exception):
    """What Excel itself refuses."""


class Com:
    """Members start with a capital. `Item` is the default one."""

    def __init__(self, **members):
        vars(self).update(members)

    def invoke(self, name, *arguments, put=False):
        CALLS[name] += 1
        if put:
            return setattr(self, name, *arguments)
        member = getattr(self, name)
        return member(*arguments) if callable(member) else member

    def is_method(self, name):
        return callable(vars(self).get(name, getattr(type(self), name, None)))

    def _dynamic_(self, name, lcid, flags, arguments):
        """The entrance of pywin32's DynamicPolicy."""
        import pythoncom
        import winerror
        from win32com.server.exception import COMException
        from win32com.server.util import NewEnum, unwrap

        name = {"_value_": "Item"}.get(name.lower(), name)
        if name.lower() == "_newenum":
            CALLS["Next"] += len(self.items)
            return NewEnum([served(item) for item in self.items])
        name = {known.lower(): known for known in dir(self) if known[0].isupper()}.get(name.lower())
        if name is None:
            raise COMException(scode=winerror.DISP_E_MEMBERNOTFOUND)
        if flags == pythoncom.DISPATCH_PROPERTYGET and not arguments and self.is_method(name):
            raise COMException(scode=winerror.DISP_E_BADPARAMCOUNT)
        given = [unwrap(each) if type(each).__name__ == "PyIDispatch" else each for each in arguments]
        try:
            put = flags & (pythoncom.DISPATCH_PROPERTYPUT | pythoncom.DISPATCH_PROPERTYPUTREF)
            answer = self.invoke(name, *given, put=put)
        except ExcelError as error:
            raise COMException(str(error), scode=winerror.E_FAIL) from error
        if isinstance(answer, tuple):
            # pywin32 would take a tuple for a result followed by output arguments.
            return list(answer)
        return served(answer) if isinstance(answer, Com) else answer


def served(thing):
    from win32com.server.policy import DynamicPolicy
    from win32com.server.util import wrap

    return wrap(thing, usePolicy=DynamicPolicy)


class Collection(Com):
    Count = property(lambda self: len(self.items))

    def Item(self, key):
        found = [self.items[key - 1]] if isinstance(key, int) else self.called(key)
        if not found:
            raise ExcelError("Subscript out of range")
        return found[0]

    def called(self, name):
        return [item for item in self.items if item.Name.lower() == name.lower()]


class Application(Com):
    """`add_in` tells whether QuakeSheet's macros are loaded."""

    Calculation, ScreenUpdating, Version, Hwnd, add_in = -4105, True, "16.0", 1, True
    Application = property(lambda self: self)
    ActiveWorkbook = property(lambda self: self.Workbooks.items[-1])

    def __init__(self):
        self.Workbooks = Collection(items=[])

    def open(self, path):
        self.Workbooks.items.append(Workbook(self, path))
        return self.ActiveWorkbook

    def Calculate(self):
        """A FileBook calculates whatever is read."""

    def Run(self, macro, book):
        if not self.add_in or macro != LISTING_MACRO:
            raise ExcelError(f"Cannot run the macro {macro}")
        return "\n".join(f"{name.Name}\t{name.RefersTo}" for name in self.Workbooks.Item(book).Names.items)


class Workbook(Com):
    PrecisionAsDisplayed = False

    def __init__(self, application, path):
        self.Application, self.Name, self.FullName = application, path.name, str(path)
        self.cells = FileBook(path)
        sheets = [Sheet(Name=sheet.name, Parent=self) for sheet in self.cells._workbook.sheets()]
        self.Worksheets, self.ActiveSheet = Collection(items=sheets, Parent=self), sheets[0]
        self.Names = Names(book=self, items=[])
        for scope, _, element in self.cells._workbook.name_elements():
            name = element.get("name") if scope is None else f"'{scope}'!{element.get('name')}"
            self.Names.items.append(Name(Name=name, book=self, reference=f"={element.text}"))


class Names(Collection):
    def Add(self, name, reference):
        """The active sheet's own name is found before the workbook's."""
        found = self.called(f"'{self.book.ActiveSheet.Name}'!{name}") or self.called(name)
        if not found:
            found = [Name(Name=name, book=self.book)]
            self.items = sorted([*self.items, *found], key=lambda each: each.Name)
        found[0].RefersTo = reference
        return found[0]


class Name(Com):
    RefersTo = property(lambda self: self.reference)

    @RefersTo.setter
    def RefersTo(self, reference):
        self.reference = reference
        if "!" not in self.Name:
            self.book.cells.define(self.Name, parse_area(reference))


class Sheet(Com):
    ProtectContents = FilterMode = False
    Visible = property(fset=lambda self, shown: self.Parent.cells.show(self.Name, bool(shown)))

    def Range(self, block):
        return Range(Worksheet=self, area=parse_block(self.Name, block))

    @property
    def UsedRange(self):
        """Larger than the values, as formats make it."""
        extent = self.Parent.cells.extent(self.Name)
        return Range(Worksheet=self, area=Area(self.Name, 2, 2, extent.rows + 3, extent.columns + 1))


class Range(Com):
    MergeCells = False
    Address = property(lambda self: absolute_reference(self.area).rpartition("!")[2])

    @property
    def Value2(self):
        rows = tuple(
            tuple(COM_ERRORS.get(c.code, COM_ERRORS["#N/A"]) if isinstance(c, CellError) else c for c in row)
            for row in self.Worksheet.Parent.cells.read(self.area)
        )
        return rows[0][0] if self.area == replace(self.area, rows=1, columns=1) else rows

    @Value2.setter
    def Value2(self, rows):
        if self.Worksheet.ProtectContents:
            raise ExcelError("The cell or chart you're trying to change is on a protected sheet.")
        assert (len(rows), len(rows[0])) == (self.area.rows, self.area.columns)
        rows = [rows[0]] * len(rows) if self.Worksheet.FilterMode else rows
        self.Worksheet.Parent.cells.write(self.area, [[as_typed(value) for value in row] for row in rows])


class Dispatch:
    """What pywin32 gives a client for a COM object."""

    def __init__(self, target):
        vars(self)["_target"] = target

    def __getattr__(self, name):
        if not hasattr(type(self._target), name) and name not in vars(self._target):
            # xlwings would answer an AttributeError by asking again for ever.
            raise NotImplementedError(f"{type(self._target).__name__}.{name}")
        if self._target.is_method(name):
            return Method(self._target, name).call
        return _received(self._target.invoke(name))

    def __setattr__(self, name, value):
        self._target.invoke(name, value, put=True)

    def __call__(self, key):
        return _received(self._target.invoke("Item", key))

    def __iter__(self):
        for item in self._target.items:
            CALLS["Next"] += 1
            yield Dispatch(item)


class Method:
    def __init__(self, target, name):
        self.target, self.name = target, name

    def call(self, *arguments):
        return _received(self.target.invoke(self.name, *arguments))


def _received(answer):
    return Dispatch(answer) if isinstance(answer, Com) else answer


@cache
def windows_engine():
    """A copy of xlwings's `_xlwindows`, loaded with stand-ins for pywin32."""
    modules = ("win32api", "win32con", "pythoncom", "win32com", "win32gui", "win32process", "win32timezone")
    absent = {name: MagicMock(__file__="") for name in (*modules, "xlwings._win32patch")}
    absent["pywintypes"] = SimpleNamespace(com_error=type("com_error", (Exception,), {}), TimeType=Method)
    absent["xlwings._win32patch"].CoClassBaseClass = Dispatch
    absent["win32com.client"] = absent["win32com"].client
    absent["win32com.client"].CDispatch = absent["win32com.client"].DispatchBaseClass = Dispatch
    spec = importlib.util.find_spec("xlwings._xlwindows")
    engine = importlib.util.module_from_spec(spec)
    with ExitStack() as stack:
        stack.enter_context(patch.dict(sys.modules, absent))
        for name in ("oledll", "windll", "PyDLL"):
            stack.enter_context(patch.object(ctypes, name, MagicMock(), create=True))
        spec.loader.exec_module(engine)
    atexit.unregister(engine.cleanup)
    return engine


def through_xlwings(workbook):
    """The `xlwings.Book`, reached as `Book.caller()` reaches it once it has found Excel's window."""
    engine = windows_engine()
    application = engine.COMRetryObjectWrapper(Dispatch(workbook.Application))
    return xlwings.App(impl=engine.App(xl=application)).books[workbook.Name]

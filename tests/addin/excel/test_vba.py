"""The VBA as it stands in the built files."""

import importlib.util
import io
import re
import sys
import warnings
import zipfile
from functools import cache
from pathlib import PurePosixPath, PureWindowsPath
from types import ModuleType, SimpleNamespace
from unittest.mock import MagicMock

import pytest
import xlwings
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from pyopenvba import ExcelFile
from pyopenvba.interpreter import Interpreter, parse_module
from pyopenvba.interpreter._preprocess import strip_directives
from pyvbaanalysis import analyze_office_file

import excel_limits
from quakesheet_addin.excel import building, serving, wrappers
from quakesheet_addin.excel.answering import ACTIONS
from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.kinds import kind_names
from quakesheet_addin.macros import project
from quakesheet_addin.macros.messages import escape, unescape
from quakesheet_addin.macros.ribbon import ribbon

HOME = PureWindowsPath(r"C:\Users\José Núñez & Cía")
SETUP = building.Setup(HOME / "env/Scripts/python.exe", HOME / "env", HOME / "quakesheet/excel", "es")
RESERVED = """and any as boolean byref byte byval call case circle close const currency date decimal dim do double
each else empty end enum eqv erase event exit false fix for friend function get global goto if imp in input
int integer is len let like lock long loop me mod new next not nothing null on open option optional or print
private public put rem resume return scale seek select set shared single spc static stop string sub tab then
to true type until variant wend while with write xor abs array sgn"""


@cache
def read_back(path):
    with warnings.catch_warnings(action="ignore"):
        from oletools.olevba import VBA_Parser

    parser = VBA_Parser(str(path))
    try:
        return {name: code.replace("\r\n", "\n") for *_, name, code in parser.extract_macros()}
    finally:
        parser.close()


def macros(modules):
    return set(re.findall(r"^Public Sub (\w+)", "\n".join(modules.values()), re.MULTILINE))


@pytest.fixture(scope="module")
def add_in(tmp_path_factory):
    path = tmp_path_factory.mktemp("built") / "quakesheet.xlam"
    path.write_bytes(building.add_in(SETUP))
    return path


@pytest.fixture(params=["add_in", "tiny"])
def built(request):
    return request.getfixturevalue(request.param)


def test_excel_would_accept_the_add_in(add_in):
    assert excel_limits.faults(add_in) == []


def test_the_build_is_reproducible(add_in):
    assert building.add_in(SETUP) == add_in.read_bytes()
    assert {entry.date_time[0] for entry in zipfile.ZipFile(add_in).infolist()} == {1980}


def test_every_module_reads_back(add_in):
    found = read_back(add_in)
    for name, source in building.modules(SETUP).items():
        assert found[name].endswith(source), name
    assert "BSD 3-clause license" in found["XlwingsLink.cls"]


@pytest.mark.slow
def test_the_static_check_passes(built):
    problems = [(module, p.code, p.message) for module, ps in analyze_office_file(built).items() for p in ps]
    loose = {("xlwings_udfs",), ("LibreOffice",)}
    assert tuple(sorted(module for module, code, _ in problems if code == "option-explicit-missing")) in loose
    assert [problem for problem in problems if problem[1] != "option-explicit-missing"] == []
    with ExcelFile(built) as workbook:
        assert workbook.validate() == []


@pytest.mark.slow
@pytest.mark.parametrize("system", [{"Mac": True, "Win64": False}, {"Win64": False}, {"Win64": True}])
def test_every_module_parses_on_every_system(built, system):
    """The static check overlooks a block left open."""
    for name, source in read_back(built).items():
        assert source.isascii() and max(map(len, source.splitlines())) < 1024
        # This parser knows no WithEvents.
        parse_module(strip_directives(source.replace("WithEvents ", ""), constants=system), name=name)


@pytest.mark.parametrize("language", ["en", "es"])
def test_every_control_of_the_ribbon_calls_something(add_in, language):
    root = etree.fromstring(ribbon(language))
    buttons, identities = root.findall(".//{*}button"), root.xpath("//@id")
    assert len(set(identities)) == len(identities)
    assert {button.get("onAction") for button in buttons} <= macros(read_back(add_in))
    tags = {button.get("tag") for button in buttons}
    assert {tag.split()[0] for tag in tags} == ACTIONS.keys() - {"collect", "selftest-run"}
    assert {f"new {kind} {units}" for kind in kind_names() for units in ("si", "mks")} <= tags


def test_the_ribbon_is_linked_and_every_action_exists(add_in):
    package = zipfile.ZipFile(add_in)
    assert package.read(building.RIBBON_PART) == ribbon("es")
    assert building.RIBBON_PART in etree.fromstring(package.read("_rels/.rels")).xpath("//@Target")
    for module, function in (target.split(".") for target in ACTIONS.values()):
        assert callable(getattr(importlib.import_module(f"quakesheet_addin.excel.{module}"), function))


def test_buttons_and_timers_name_macros_that_exist(add_in, tiny):
    own, theirs = read_back(tiny), read_back(add_in)
    drawing = zipfile.ZipFile(tiny).read("xl/drawings/vmlDrawing1.vml").decode()
    bound = set(re.findall(r"FmlaMacro>\[0\]!(\w+)<", drawing))
    assert bound == {"QuakeSheetRun", "QuakeSheetCheck"} and bound <= macros(own)
    called = set(re.findall(r"'!(QuakeSheet\w+)", "".join([*own.values(), *theirs.values()])))
    assert called == {"QuakeSheetButton", "QuakeSheetPoll"} and called <= macros(theirs)


@pytest.mark.parametrize("loaded", [False, True])
def test_a_button_calls_the_add_in_or_explains_how_to_get_it(tiny, loaded):
    modules, vba = read_back(tiny), Interpreter()
    for name in ("StartSheet", "LibreOffice", "Messages", "Wording"):
        vba.add_module(modules[f"{name}.bas"], name=name)
    excel = "Public IsAddin, Name\nSub Run(macro, action, book)\nMsgBox macro & action & book\nEnd Sub"
    vba.add_module(excel, name="Stub", kind="class")
    vba.add_module(
        f"""Public ThisComponent
        Function Application()\nSet Application = New Stub\nEnd Function
        Function ThisWorkbook()\nSet ThisWorkbook = New Stub\nThisWorkbook.Name = "a.xlsm"\nEnd Function
        Function Workbooks(name)\nIf Not {loaded} Then Err.Raise 9
        Set Workbooks = New Stub\nWorkbooks.IsAddin = True\nEnd Function""",
        name="Excel",
    )
    vba.run("QuakeSheetRun")
    assert ("QuakeSheetButtonruna.xlsm" if loaded else "install.cmd") in vba.dialogs[0][1]


def test_no_setting_is_read_and_no_shell_is_used(add_in):
    code = "\n".join(line for s in read_back(add_in).values() for line in s.splitlines() if line[:1] != "'")
    for word in ("GetConfig", ".conf", "PYTHONPATH", "cmd.exe", "prepare_sys_path", "xlwings.pro"):
        assert word not in code
    vba = Interpreter()
    for file in ("Messages.bas", "Settings.bas", "XlwingsLink.cls"):
        source = building.modules(SETUP)[file].replace("Private Function", "Function")
        vba.add_module(source, name=file.partition(".")[0])
    assert vba.run("XLPyCommand") == f'"{SETUP.python}" -E -P -m quakesheet_addin.excel serve $(CLSID)'


def test_no_formula_can_reach_a_dll(add_in):
    declared = {
        (name, scope)
        for name, source in read_back(add_in).items()
        for scope in re.findall(r"^ *(\w*) ?Declare ", source, re.MULTILINE)
    }
    assert declared == {("XlwingsLink.cls", "Private")}


def test_no_formula_can_choose_a_file_or_a_command(load_add_in):
    add_in = load_add_in()
    add_in.python_works = False
    # This interpreter raises an error at any statement that touches a file.
    add_in.vba.add_module(project.sources("Files.bas")["Files.bas"], name="Files")
    own = str(add_in.exchange / "1A-2.request")
    for path in (str(add_in.exchange / ".." / "a"), f'{own}" "b', f"{own}%TEMP%", r"\\server\a", "a.request"):
        for call in (["StartPython"], ["ReadMessage"], ["RemoveFile"], ["WriteMessage", "words"]):
            assert not add_in.vba.run(call[0], [path, *call[1:]])
        assert add_in.vba.run("IsOwnFile", [path]) is False
    assert add_in.vba.run("StartPython", [own]) and add_in.started == [own]


def test_no_directive_negates_a_constant(built):
    """Mac and Win64 are 1 where they hold, so Not leaves them true."""
    assert not re.findall(r"#(?:Else)?If .*\bNot\b.*", "\n".join(read_back(built).values()))


def test_the_server_loads_the_functions_before_it_sees_a_workbook(monkeypatch):
    calls = []
    for name in ("get_udf_module", "serve"):
        monkeypatch.setattr(xlwings, name, lambda *given: calls.append(given), raising=False)
    serving.serve("{id}")
    assert calls == [(serving.UDF_MODULE, None), ("{id}",)]


@pytest.fixture
def windows_udfs(monkeypatch):
    """xlwings's own module for UDFs, and ours registered through it."""
    for name in ("pythoncom", "pywintypes", "win32com", "win32com.client") * (sys.platform != "win32"):
        monkeypatch.setitem(sys.modules, name, MagicMock())

    def fresh(name):
        module = importlib.util.module_from_spec(spec := importlib.util.find_spec(name))
        spec.loader.exec_module(module)
        return module

    theirs = fresh("xlwings.udfs")
    monkeypatch.setattr(xlwings, "func", theirs.xlfunc)
    monkeypatch.setattr(xlwings, "arg", theirs.xlarg)
    return theirs, fresh(serving.UDF_MODULE)


def test_a_function_that_fails_unexpectedly_is_logged(windows_udfs, monkeypatch, caplog):
    monkeypatch.setattr(type(FUNCTIONS["QS_PROBABILITY"]), "evaluate", lambda *given: {}["cause"])
    with pytest.raises(KeyError):
        windows_udfs[1].QS_PROBABILITY([[0.01]], [[50.0]])
    assert "KeyError: 'cause'" in caplog.text


def test_links_are_mended_and_the_timer_set_as_a_workbook_comes_to_the_front():
    source = project.sources("ThisWorkbook.cls")["ThisWorkbook.cls"]
    assert "host_WorkbookOpen" not in source
    vba = Interpreter()
    vba.add_module(
        source.replace("WithEvents ", "").replace(" As Workbook", "").replace("Private Sub", "Sub"),
        name="Events",
    )
    book = r"""Public FullName, Saved
        Function LinkSources(kind)
        LinkSources = Array("C:\Ana\QuakeSheet.xlam", "D:\here\quakesheet.xlam", "C:\loads.xlsx")
        End Function
        Sub ChangeLink(old, fresh, kind)
        MsgBox old & ">" & fresh
        End Sub"""
    vba.add_module(book, name="Stub", kind="class")
    rest = r"""Public xlExcelLinks, xlLinkTypeExcelLinks
        Function ThisWorkbook()
        Set ThisWorkbook = New Stub
        ThisWorkbook.FullName = "D:\here\quakesheet.xlam"
        End Function
        Sub ScheduleNextPoll()
        MsgBox "timer"
        End Sub
        Sub DescribeFunctions()
        End Sub"""
    vba.add_module(rest, name="Excel")
    for _ in range(2):
        vba.run("host_WorkbookActivate", [vba.run("ThisWorkbook")])
    mended = r"C:\Ana\QuakeSheet.xlam>D:\here\quakesheet.xlam"
    assert [dialog[1] for dialog in vba.dialogs] == ["timer", mended] * 2


def test_the_wrappers_are_those_of_xlwings(windows_udfs):
    theirs, ours = windows_udfs
    generated = io.StringIO()
    for name in FUNCTIONS:
        alone = ModuleType("alone")
        setattr(alone, name, getattr(ours, name))
        theirs.generate_vba_wrapper(serving.UDF_MODULE, alone, generated, SimpleNamespace(Name="a.xlam"))
    expected, written = (
        [line.strip() for line in text.splitlines() if line.strip()]
        for text in (generated.getvalue(), wrappers.wrappers())
    )
    assert written[1:] == expected and len(expected) > 10 * len(FUNCTIONS)
    names = {argument.name for function in FUNCTIONS.values() for argument in function.arguments}
    assert not names & {*RESERVED.split(), "failed"}


def test_the_function_dialog_gets_every_help_text():
    vba = Interpreter()
    vba.add_module(project.sources("Messages.bas")["Messages.bas"], name="Messages")
    vba.add_module(wrappers.descriptions("es"), name="FunctionHelp")
    vba.add_module("Function Application()\nSet Application = New Stub\nEnd Function", name="Excel")
    recorder = """Sub MacroOptions(Macro, Description, Category, ArgumentDescriptions)
        MsgBox Macro & "|" & Description & "|" & Join(ArgumentDescriptions, "|")\nEnd Sub"""
    vba.add_module(recorder, name="Stub", kind="class")
    vba.run("DescribeFunctions")
    assert [dialog[1] for dialog in vba.dialogs] == [
        "|".join([f"'quakesheet.xlam'!{name}", f.help.es, *(a.help.es for a in f.arguments)])
        for name, f in FUNCTIONS.items()
    ]


@pytest.mark.slow
@given(st.text(st.characters(max_codepoint=0xFFFF, exclude_categories=["Cs"]), max_size=400))
def test_any_text_crosses_both_ways(words):
    vba = Interpreter()
    vba.add_module(project.sources("Messages.bas")["Messages.bas"], name="Messages")
    vba.add_module(project.constants({"Sample": words}), name="Samples")
    assert vba.run("Sample") == words
    assert vba.run("ValueOf", [f"akey=x|key={escape(words)}|z=y|", "key"]) == words
    assert re.fullmatch("[A-Za-z0-9%]*", sent := vba.run("Escaped", [words])) and unescape(sent) == words


def test_characters_beyond_one_unit_cross_as_pairs():
    assert escape("😀") == "%D83D%DE00" and unescape("%D83D%DE00") == "😀"


def test_the_applescript_quotes_both_paths():
    python = PurePosixPath('/Users/José "J"/bin/python')
    script = building.applescript(building.Setup(python, python, python, "en")).decode("utf-16")
    assert r'(quoted form of "/Users/José \"J\"/bin/python")' in script
    assert "(quoted form of requestPath)" in script

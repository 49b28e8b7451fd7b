"""The VBA side of the worksheet functions, from their declarations."""

from quakesheet.text import Language
from quakesheet_addin.excel.places import ADD_IN
from quakesheet_addin.excel.serving import UDF_MODULE
from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.functions.declaration import Function
from quakesheet_addin.macros.project import literal


def wrappers() -> str:
    """What xlwings's Import Functions would write. That needs Excel, and access to its VBA projects."""
    return "\n".join(('#Const App = "Microsoft Excel"\n', *map(_wrapper, FUNCTIONS.values())))


def descriptions(language: Language) -> str:
    """The help of Excel's function dialog. One procedure a function keeps each within VBA's size limit."""
    calls = "".join(f"    Describe_{name}\n" for name in FUNCTIONS)
    return "\n".join(
        (
            "Option Explicit\nOption Private Module\n",
            f"Public Sub DescribeFunctions()\n{calls}End Sub\n",
            *(_description(function, language) for function in FUNCTIONS.values()),
        )
    )


def _wrapper(function: Function) -> str:
    name = function.name
    parameters = ", ".join(f"Optional {a.name}" if a.optional else a.name for a in function.arguments)
    call = f'XLPy.CallUDF("{UDF_MODULE}", "{name}", Array({", ".join(a.name for a in function.arguments)})'
    return f"""\
Function {name}({parameters})
#If App = "Microsoft Excel" Then
    If TypeOf Application.Caller Is Range Then On Error GoTo failed
    {name} = {call}, ActiveWorkbook, Application.Caller)
    Exit Function
#Else
    {name} = {call})
    Exit Function
#End If
failed:
    {name} = Err.Description
End Function
"""


def _description(function: Function, language: Language) -> str:
    # Not "#If Not Mac": VBA's own constants are 1 where they hold, and Not 1 is true as well.
    hints = "".join(
        f"    hints({at}) = {literal(argument.help.say(language))}\n"
        for at, argument in enumerate(function.arguments)
    )
    return f"""\
Private Sub Describe_{function.name}()
#If Mac Then
#Else
    Dim summary As String, hints(0 To {len(function.arguments) - 1}) As String
    summary = {literal(function.help.say(language))}
{hints}    Application.MacroOptions Macro:="'{ADD_IN}'!{function.name}", Description:=summary, _
        Category:="QuakeSheet", ArgumentDescriptions:=hints
#End If
End Sub
"""

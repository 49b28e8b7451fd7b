Option Explicit
Option Private Module

' All that differs between Windows and macOS. No command line holds anything taken from a workbook.

' True if Python has finished. On a Mac it has not: Excel answers Python only once the macro has ended.
Public Function StartPython(ByVal requestPath As String) As Boolean
    If Not IsOwnFile(requestPath) Then Exit Function
#If Mac Then
    Dim ignored As String
    ignored = AppleScriptTask("quakesheet.applescript", "StartPython", requestPath)
#Else
    Dim launcher As Object
    Set launcher = CreateObject("WScript.Shell")
    launcher.Run PythonCommand() & " answer """ & requestPath & """", 0, True
    StartPython = True
#End If
End Function

' Tells Python which of several running copies of Excel has the workbook.
Public Function WindowHandle(ByVal book As Object) As String
#If Mac Then
    WindowHandle = "0"
#Else
    WindowHandle = CStr(book.Windows(1).Hwnd)
#End If
End Function

' Empty if the user cancels.
Public Function ChooseNewFile(ByVal suggestion As String) As String
    Dim chosen As Variant
#If Mac Then
    chosen = Application.GetSaveAsFilename(suggestion & ".xlsm")
#Else
    chosen = Application.GetSaveAsFilename(suggestion, Word_FileTypes())
#End If
    If VarType(chosen) = vbString Then ChooseNewFile = chosen
End Function

' One path a line.
Public Function ChooseFiles() As String
    Dim chosen As Variant
#If Mac Then
    chosen = Application.GetOpenFilename()
#Else
    chosen = Application.GetOpenFilename(MultiSelect:=True)
#End If
    If IsArray(chosen) Then
        ChooseFiles = Join(chosen, vbLf)
    ElseIf VarType(chosen) = vbString Then
        ChooseFiles = chosen
    End If
End Function

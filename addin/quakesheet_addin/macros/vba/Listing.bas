Option Explicit
Option Private Module

' Python calls this: asking for each defined name from another process would take thousands of calls.
' A line a name, in Excel's order: the name, a tab, and what it refers to.
Public Function QuakeSheetNames(ByVal bookName As String) As String
    Dim defined As Object, entries() As String, i As Long
    ' Python takes an empty answer as a failure. An unhandled one would show VBA's own dialog.
    On Error GoTo Unlisted
    Set defined = Workbooks(bookName).Names
    ReDim entries(1 To defined.Count)
    For i = 1 To defined.Count
        entries(i) = defined.Item(i).Name & vbTab & Replace(defined.Item(i).RefersTo, vbLf, " ")
    Next i
    QuakeSheetNames = Join(entries, vbLf)
Unlisted:
End Function

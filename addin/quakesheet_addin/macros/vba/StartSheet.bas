Option Explicit

' The buttons of the first sheet. In Excel they call the QuakeSheet add-in.

Public Sub QuakeSheetRun()
    Press "run"
End Sub

Public Sub QuakeSheetCheck()
    Press "check"
End Sub

Private Sub Press(ByVal action As String)
    If InLibreOffice() Then
        PressInLibreOffice action
    ElseIf AddInIsLoaded() Then
        Application.Run "'quakesheet.xlam'!QuakeSheetButton", action, ThisWorkbook.Name
    Else
        MsgBox Word_NoAddIn(), vbExclamation, "QuakeSheet"
    End If
End Sub

' Asked first, because Application.Run would look for a file of that name in the current folder.
Private Function AddInIsLoaded() As Boolean
    On Error Resume Next
    AddInIsLoaded = Workbooks("quakesheet.xlam").IsAddin
End Function

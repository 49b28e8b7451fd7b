Option Explicit

' The macros that the ribbon, the workbooks' buttons and the timer call.

Private busy As Boolean

Public Sub QuakeSheetRibbon(control As IRibbonControl)
    Press control.Tag, ActiveWorkbook
End Sub

Public Sub QuakeSheetButton(ByVal action As String, ByVal bookName As String)
    Press action, Workbooks(bookName)
End Sub

' Excel holds this back while a cell is being edited or a dialog is open.
Public Sub QuakeSheetPoll()
    On Error GoTo Failed
    If Not busy Then
        busy = True
        IgnoreEscape
        PollErrands
        busy = False
    End If
    ScheduleNextPoll
    Exit Sub
Failed:
    ReportFailure "poll", Err.Number, Err.Description
End Sub

Private Sub Press(ByVal action As String, ByVal book As Object)
    If busy Then Exit Sub
    busy = True
    On Error GoTo Failed
    IgnoreEscape
    Perform action, book
    busy = False
    ScheduleNextPoll
    Exit Sub
Failed:
    ReportFailure action, Err.Number, Err.Description
End Sub

Private Sub Perform(ByVal action As String, ByVal book As Object)
    Dim chosen As String, parts As Variant
    ' The ribbon's New gives "new KIND UNITS".
    parts = Split(action, " ")
    If parts(0) = "new" Then
        chosen = ChooseNewFile(parts(1))
        If chosen <> "" Then Ask "new", Nothing, Entry("kind", parts(1)) & Entry("units", parts(2)) & Entry("target", chosen)
    ElseIf action = "help" Or action = "selftest" Then
        Ask action, Nothing, ""
    ElseIf action = "support" Then
        Ask action, Nothing, Entry("excel", ExcelVersion())
    ElseIf book Is Nothing Then
        MsgBox Word_NoWorkbook(), vbExclamation, "QuakeSheet"
    ElseIf action = "records" Then
        chosen = ChooseFiles()
        If chosen <> "" Then Ask action, book, Entry("files", chosen)
    ElseIf action = "review" Or action = "report" Then
        Application.Calculate
        chosen = NewStem() & ".copy"
        If InStr(book.Name, ".") > 0 Then chosen = chosen & Mid$(book.Name, InStrRev(book.Name, "."))
        book.SaveCopyAs chosen
        Ask action, book, Entry("copy", chosen)
    ElseIf action = "cancel" Then
        If Not CancelRuns(book) Then Ask action, book, ""
    Else
        Ask action, book, ""
    End If
End Sub

' Esc would offer to end the macro, which forgets every run. Excel undoes this when the macro ends.
Private Sub IgnoreEscape()
    On Error Resume Next
    Application.EnableCancelKey = xlDisabled
End Sub

Private Function ExcelVersion() As String
    On Error Resume Next
    ExcelVersion = Application.Version
    ExcelVersion = ExcelVersion & ", " & Application.OperatingSystem
    ExcelVersion = ExcelVersion & ", build " & Application.Build
End Function

' Called from error handlers, where a second error would show VBA's own dialog and forget every run.
Private Sub ReportFailure(ByVal action As String, ByVal number As Long, ByVal cause As String)
    On Error Resume Next
    LogFailure action, number, cause
    Application.StatusBar = False
    MsgBox Word_Failed() & vbLf & vbLf & cause, vbCritical, "QuakeSheet"
    busy = False
    ScheduleNextPoll
End Sub

Option Explicit
Option Private Module

' Requests to Python, its replies, and the watch on runs, all through files in the user's own folder.
' A poll only reads a file and sets the status bar: it starts no Python and leaves Undo alone.

Private Const RUN_PATIENCE As Long = 30
Private Const REPLY_PATIENCE As Long = 600

Private errands As New Collection
Private stems As Long
Private nextPoll As Date
Private pollPending As Boolean

Public Function NewStem() As String
    MakeFolder ExchangeParent()
    MakeFolder ExchangeFolder()
    stems = stems + 1
    NewStem = PathOf(Hex$(CLng(Timer * 1000)) & "-" & Hex$(stems))
End Function

Public Sub Ask(ByVal action As String, ByVal book As Object, ByVal details As String)
    Dim fileStem As String, request As String
    fileStem = NewStem()
    request = Entry("action", action) & Entry("language", RibbonLanguage()) & details
    If Not book Is Nothing Then
        request = request & Entry("book", book.Name) & Entry("address", book.FullName) & Entry("window", WindowHandle(book))
    End If
    RemoveFile fileStem & ".reply"
    WriteMessage fileStem & ".request", request
    Application.StatusBar = Word_Working()
    If StartPython(fileStem & ".request") Then
        TakeReply book, fileStem
    Else
        Await book, fileStem, False
    End If
End Sub

Private Sub TakeReply(ByVal book As Object, ByVal fileStem As String)
    Dim reply As String, opened As Object
    reply = ReadMessage(fileStem & ".reply")
    RemoveFile fileStem & ".reply"
    Application.StatusBar = False
    If reply = "" Then
        LogFailure "no reply", 0, ""
        MsgBox Word_NoAnswer(), vbCritical, "QuakeSheet"
        Exit Sub
    End If
    If ValueOf(reply, "watch") <> "" Then
        ForgetRuns book
        Await book, PathOf(ValueOf(reply, "watch")), True
    End If
    If ValueOf(reply, "sheet") <> "" Then SelectCell book, reply
    If ValueOf(reply, "open") <> "" Then Set opened = Workbooks.Open(ValueOf(reply, "open"))
    If ValueOf(reply, "say") <> "" Then MsgBox ValueOf(reply, "say"), vbInformation, "QuakeSheet"
    If ValueOf(reply, "warn") <> "" Then MsgBox ValueOf(reply, "warn"), vbExclamation, "QuakeSheet"
    If ValueOf(reply, "next") <> "" Then Ask ValueOf(reply, "next"), opened, ""
End Sub

Private Sub SelectCell(ByVal book As Object, ByVal reply As String)
    ' A cell of a hidden sheet cannot be selected. The message names it anyway.
    On Error Resume Next
    Application.Goto book.Worksheets(ValueOf(reply, "sheet")).Cells(CLng(ValueOf(reply, "row")), CLng(ValueOf(reply, "column")))
End Sub

Private Sub Await(ByVal book As Object, ByVal fileStem As String, ByVal forRun As Boolean)
    Dim job As Errand
    Set job = New Errand
    Set job.Book = book
    job.Stem = fileStem
    job.IsRun = forRun
    errands.Add job
End Sub

' An errand leaves the list before it is acted on, so one that fails is not tried for ever.
Public Sub PollErrands()
    Dim i As Long, job As Errand, seen As String, progress As String
    For i = 1 To errands.Count
        Set job = errands(i)
        If IsClosed(job.Book) Then
            errands.Remove i
            If job.IsRun Then WriteMessage job.Stem & ".cancel", "cancel"
            Application.StatusBar = False
            Exit Sub
        ElseIf job.IsRun Then
            seen = ReadMessage(job.Stem & ".progress")
            If seen = "" Or seen = job.LastSeen Then
                job.QuietPolls = job.QuietPolls + 1
            Else
                job.QuietPolls = 0
                job.LastSeen = seen
            End If
            ' With a Protected View window in front there is no active workbook, and no calculation mode to set.
            If (ValueOf(seen, "ended") <> "" Or job.QuietPolls > RUN_PATIENCE) And Not (ActiveWorkbook Is Nothing) Then
                errands.Remove i
                Ask "collect", job.Book, Entry("run", Mid$(job.Stem, Len(PathOf("")) + 1))
                Exit Sub
            End If
            progress = progress & job.Book.Name & ": " & ValueOf(job.LastSeen, "status") & "    "
        Else
            job.QuietPolls = job.QuietPolls + 1
            If ReadMessage(job.Stem & ".reply") <> "" Or job.QuietPolls > REPLY_PATIENCE Then
                errands.Remove i
                TakeReply job.Book, job.Stem
                Exit Sub
            End If
        End If
    Next i
    If progress <> "" Then Application.StatusBar = Left$(progress, 250)
End Sub

' True if the workbook had a run. It stays watched until it has stopped.
Public Function CancelRuns(ByVal book As Object) As Boolean
    Dim job As Errand
    For Each job In errands
        If job.IsRun And (job.Book Is book) Then
            WriteMessage job.Stem & ".cancel", "cancel"
            CancelRuns = True
        End If
    Next job
End Function

Private Sub ForgetRuns(ByVal book As Object)
    Dim i As Long, job As Errand
    For i = errands.Count To 1 Step -1
        Set job = errands(i)
        If job.IsRun And (job.Book Is book) Then
            errands.Remove i
            WriteMessage job.Stem & ".cancel", "cancel"
        End If
    Next i
End Sub

' If Excel refuses the timer, the runs stay listed, and the next button or change of workbook sets it.
Public Sub ScheduleNextPoll()
    On Error GoTo Refused
    DropPendingPoll
    If errands.Count = 0 Then Exit Sub
    nextPoll = Now + TimeSerial(0, 0, 1)
    Application.OnTime nextPoll, PollMacro()
    pollPending = True
    Exit Sub
Refused:
    LogFailure "timer", Err.Number, Err.Description
End Sub

Public Sub LogFailure(ByVal action As String, ByVal number As Long, ByVal cause As String)
    On Error Resume Next
    WriteMessage NewStem() & ".failure", Entry("action", action) & Entry("number", CStr(number)) & Entry("cause", cause)
End Sub

' A timer left pending would make Excel open the add-in again.
Public Sub StopEverything()
    Dim job As Errand
    DropPendingPoll
    On Error Resume Next
    For Each job In errands
        If job.IsRun Then WriteMessage job.Stem & ".cancel", "cancel"
    Next job
    Set errands = New Collection
    Application.StatusBar = False
End Sub

Private Sub DropPendingPoll()
    If Not pollPending Then Exit Sub
    pollPending = False
    ' Excel raises an error if that poll has already fired.
    On Error Resume Next
    Application.OnTime nextPoll, PollMacro(), , False
End Sub

' With the add-in's name, so that a workbook's macro of the same name is never the one called.
Private Function PollMacro() As String
    PollMacro = "'" & ThisWorkbook.Name & "'!QuakeSheetPoll"
End Function

Private Function PathOf(ByVal fileName As String) As String
    PathOf = ExchangeFolder() & Application.PathSeparator & fileName
End Function

' True for a plain name in the folder of the exchange.
Public Function IsOwnFile(ByVal filePath As String) As Boolean
    Dim folder As String
    folder = PathOf("")
    If Left$(filePath, Len(folder)) <> folder Then Exit Function
    IsOwnFile = Not (Mid$(filePath, Len(folder) + 1) Like "*[!0-9A-Za-z.-]*")
End Function

' By identity, not by name: Save As renames a workbook, and another may be opened under its old name.
Private Function IsClosed(ByVal book As Object) As Boolean
    Dim candidate As Object
    If book Is Nothing Then Exit Function
    For Each candidate In Workbooks
        If candidate Is book Then Exit Function
    Next candidate
    IsClosed = True
End Function

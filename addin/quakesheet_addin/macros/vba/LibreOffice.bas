Option Private Module

' No Option Explicit: Excel must compile this too, and takes LibreOffice's ThisComponent and
' GetProcessServiceManager for empty variables.

Private Const PATIENCE As Long = 120

Private busy As Boolean

' Application.Name is no guide: LibreOffice answers "Microsoft Excel".
Public Function InLibreOffice() As Boolean
    On Error Resume Next
    InLibreOffice = ThisComponent.supportsService("com.sun.star.sheet.SpreadsheetDocument")
End Function

Public Sub PressInLibreOffice(ByVal action As String)
    If busy Then Exit Sub
    busy = True
    On Error GoTo Failed
    RunProgram action
    busy = False
    Exit Sub
Failed:
    busy = False
    MsgBox Word_Failed() & vbLf & vbLf & Err.Description, vbCritical, "QuakeSheet"
End Sub

Private Sub RunProgram(ByVal action As String)
    Dim document As Object, scratch As Object, programUrl As String, replyUrl As String, reply As String
    Set document = ThisComponent
    programUrl = FindProgram()
    If programUrl = "" Then
        MsgBox Word_NoProgram(), vbExclamation, "QuakeSheet"
        Exit Sub
    End If
    If document.isModified() Then
        If MsgBox(Word_SaveFirst(), vbOKCancel + vbQuestion, "QuakeSheet") <> vbOK Then Exit Sub
        document.store
    End If
    Set scratch = UnoService("com.sun.star.io.TempFile")
    replyUrl = scratch.Uri & ".reply"
    ' Escaped leaves only letters, digits and %, so a file's name can be neither an option nor a command.
    Shell """" & programUrl & """ button " & action & " " & Escaped(document.getURL()) & " " & Escaped(replyUrl), vbHide
    reply = AwaitReply(replyUrl)
    RemoveFile replyUrl
    If reply = "" Then MsgBox Word_NoAnswer(), vbCritical, "QuakeSheet"
    If ValueOf(reply, "sheet") <> "" Then
        document.getCurrentController().Select document.getSheets().getByName(ValueOf(reply, "sheet")).getCellByPosition(CLng(ValueOf(reply, "column")) - 1, CLng(ValueOf(reply, "row")) - 1)
    End If
    If ValueOf(reply, "open") <> "" Then Workbooks.Open ValueOf(reply, "open")
    If ValueOf(reply, "say") <> "" Then MsgBox ValueOf(reply, "say"), vbInformation, "QuakeSheet"
    If ValueOf(reply, "warn") <> "" Then MsgBox ValueOf(reply, "warn"), vbExclamation, "QuakeSheet"
End Sub

Public Function IsOwnFile(ByVal filePath As String) As Boolean
    IsOwnFile = (Right$(filePath, 6) = ".reply")
End Function

' Empty if the program falls silent.
Private Function AwaitReply(ByVal replyUrl As String) As String
    Dim seen As String, lastSeen As String, quietPolls As Long
    Application.StatusBar = Word_Working()
    Do While quietPolls < PATIENCE
        Application.Wait Now + TimeSerial(0, 0, 2)
        DoEvents
        seen = ReadMessage(replyUrl)
        If ValueOf(seen, "ended") <> "" Then
            AwaitReply = seen
            Exit Do
        ElseIf seen = "" Or seen = lastSeen Then
            quietPolls = quietPolls + 1
        Else
            quietPolls = 0
            lastSeen = seen
            Application.StatusBar = ValueOf(seen, "status")
        End If
    Loop
    Application.StatusBar = False
End Function

' Only in folders given by their full path: a bare name might be looked for in the current folder.
Private Function FindProgram() As String
    Dim folders As Variant, folder As Variant, ending As String, rooted As String, url As String
    If Environ("SystemRoot") <> "" Then
        folders = Split(Environ("PATH") & ";" & Environ("USERPROFILE") & "\.local\bin", ";")
        ending = "\quakesheet.exe"
        rooted = "?:\*"
    Else
        folders = Split(Environ("PATH") & ":" & Environ("HOME") & "/.local/bin", ":")
        ending = "/quakesheet"
        rooted = "/*"
    End If
    For Each folder In folders
        If folder Like rooted Then
            url = UnoService("com.sun.star.ucb.FileContentProvider").getFileURLFromSystemPath("", folder & ending)
            If url <> "" Then
                If UnoService("com.sun.star.ucb.SimpleFileAccess").exists(url) Then
                    FindProgram = url
                    Exit Function
                End If
            End If
        End If
    Next folder
End Function

Private Function UnoService(ByVal serviceName As String) As Object
    Dim manager As Object
    Set manager = GetProcessServiceManager
    Set UnoService = manager.createInstance(serviceName)
End Function

Option Explicit
Option Private Module

' A cell's formula can call even a private module's functions, so each refuses a file that is not ours.

' Empty for a file that is absent, or that Python is replacing at this instant.
Public Function ReadMessage(ByVal filePath As String) As String
    Dim channel As Integer, content As String
    If Not IsOwnFile(filePath) Then Exit Function
    channel = FreeFile
    On Error GoTo Unreadable
    Open filePath For Input As #channel
    If Not EOF(channel) Then Line Input #channel, content
    Close #channel
    ReadMessage = content
Unreadable:
End Function

Public Sub WriteMessage(ByVal filePath As String, ByVal message As String)
    Dim channel As Integer
    If Not IsOwnFile(filePath) Then Exit Sub
    channel = FreeFile
    Open filePath For Output As #channel
    Print #channel, message
    Close #channel
End Sub

Public Sub RemoveFile(ByVal filePath As String)
    If Not IsOwnFile(filePath) Then Exit Sub
    On Error Resume Next
    Kill filePath
End Sub

Public Sub MakeFolder(ByVal folderPath As String)
    On Error Resume Next
    MkDir folderPath
End Sub

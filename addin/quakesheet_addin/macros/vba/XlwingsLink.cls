' QuakeSheet's own versions of the two procedures that XLPy calls. Those of xlwings take the interpreter
' and the module path from the active workbook and its folder.

Private Function XLPyCommand() As String
    XLPyCommand = PythonCommand() & " serve $(CLSID)"
End Function

Private Sub XLPyLoadDLL()
#If Mac Then
    Err.Raise 1000, Description:=Word_WindowsOnly()
#Else
    If LoadLibrary(LibraryFolder() & "\" & XLPyDLLName) = 0 Then Err.Raise 1000, Description:=Word_NoLibrary()
#End If
End Sub

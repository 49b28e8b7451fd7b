Option Explicit

Private WithEvents host As Application
Private described As Boolean

Private Sub Workbook_Open()
    Set host = Application
End Sub

Private Sub Workbook_BeforeClose(Cancel As Boolean)
    StopEverything
    ThisWorkbook.Saved = True
End Sub

' Not WorkbookOpen: for a workbook that is leaving Protected View, Excel may refuse calls until this event.
Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    ScheduleNextPoll
    MendLinks Wb
    DescribeOnce
End Sub

' MacroOptions fails while no workbook is in view, as at start-up, so it waits for one.
Private Sub DescribeOnce()
    If described Then Exit Sub
    On Error GoTo NotYet
    DescribeFunctions
    described = True
NotYet:
    ThisWorkbook.Saved = True
End Sub

' Excel saves a QS_ formula with the add-in's path, which differs from one computer to the next.
Private Sub MendLinks(ByVal Wb As Workbook)
    Dim sources As Variant, source As Variant
    On Error GoTo Unchanged
    sources = Wb.LinkSources(xlExcelLinks)
    If Not IsArray(sources) Then Exit Sub
    For Each source In sources
        If LCase$(source) Like "*[\/:]quakesheet.xlam" And LCase$(source) <> LCase$(ThisWorkbook.FullName) Then
            Wb.ChangeLink source, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next source
Unchanged:
End Sub

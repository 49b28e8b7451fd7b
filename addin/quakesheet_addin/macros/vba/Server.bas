Option Explicit
Option Private Module

' What the worksheet functions call. The link is a class because a cell's formula can reach the functions
' of any ordinary module, and one of those of xlwings's DLL takes a command line.
Public Function XLPy() As Variant
    Dim link As XlwingsLink
    Set link = New XlwingsLink
    Set XLPy = link.XLPy()
End Function

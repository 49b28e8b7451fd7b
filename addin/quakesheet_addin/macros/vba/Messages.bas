Option Explicit
Option Private Module

' A message is one line of ASCII, key=value|key=value, so no code page can alter it.
' In a value, %XXXX stands for one UTF-16 unit. messages.py is the other side.

Public Function Escaped(ByVal words As String) As String
    Dim i As Long, code As Long, result As String
    For i = 1 To Len(words)
        code = AscW(Mid$(words, i, 1))
        If code < 0 Then code = code + 65536
        If (code >= 48 And code <= 57) Or (code >= 65 And code <= 90) Or (code >= 97 And code <= 122) Then
            result = result & ChrW(code)
        Else
            result = result & "%" & Right$("000" & Hex$(code), 4)
        End If
    Next i
    Escaped = result
End Function

Public Function Unescaped(ByVal words As String) As String
    Dim pieces As Variant, i As Long, code As Long, result As String
    If words = "" Then Exit Function
    pieces = Split(words, "%")
    result = pieces(0)
    For i = 1 To UBound(pieces)
        code = CLng("&H" & Left$(pieces(i), 2)) * 256 + CLng("&H" & Mid$(pieces(i), 3, 2))
        result = result & ChrW(code) & Mid$(pieces(i), 5)
    Next i
    Unescaped = result
End Function

Public Function Entry(ByVal key As String, ByVal words As String) As String
    Entry = key & "=" & Escaped(words) & "|"
End Function

Public Function ValueOf(ByVal message As String, ByVal key As String) As String
    Dim first As Long, rest As String
    first = InStr(1, "|" & message, "|" & key & "=", vbBinaryCompare)
    If first = 0 Then Exit Function
    rest = Mid$(message, first + Len(key) + 1) & "|"
    ValueOf = Unescaped(Left$(rest, InStr(rest, "|") - 1))
End Function

Option Explicit

' Something that Excel is waiting for: a run's end, or on a Mac any reply from Python.

Public Book As Object
Public Stem As String
Public IsRun As Boolean
Public LastSeen As String
Public QuietPolls As Long

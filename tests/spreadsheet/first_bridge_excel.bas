' The bridge from Excel to Python, through xlwings.
Option Explicit
Option Private Module

Private Const MODULE_NAME As String = "xltruss.sheets.macros.excel"
Private Const BLOCK_CELLS As Long = 20000
Private Const MOST_ARGUMENT_CELLS As Long = 1000000

Private server As Object

Public Function BridgePress(ByVal action As String) As String
    Dim mode As Long, wasUpdating As Boolean, command1 As String
    BridgePress = Obstacle()
    If BridgePress <> "" Then Exit Function
    command1 = "import " & MODULE_NAME & " as e; e.main('" & action & "', '" & XLTRUSS_LANGUAGE & "')"
#If Mac Then
    ' This returns at once, so only Python can put the settings back.
    RunPython command1
#Else
    XltrussDescribe
    mode = Application.Calculation
    wasUpdating = Application.ScreenUpdating
    On Error GoTo Failed
    RunPython command1
Restore:
    ' Python does this too, unless it was killed.
    On Error Resume Next
    Application.Calculation = mode
    Application.ScreenUpdating = wasUpdating
    Application.StatusBar = False
    Exit Function
Failed:
    BridgePress = XltrussText("no_python") & vbLf & Err.Description
    Resume Restore
#End If
End Function

' xlwings puts the workbook's path on a command line as it is, and cuts its name at an equals sign.
Private Function Obstacle() As String
    Dim unsafe As String, i As Long
#If Mac Then
    unsafe = "$`|\" & Chr$(34)
#Else
    unsafe = "^" & Chr$(34)
    If Not FileExists(GetConfig("INTERPRETER_WIN")) Then Obstacle = XltrussText("no_interpreter")
#End If
    If InStr(ThisWorkbook.Name, "=") > 0 Then Obstacle = XltrussText("bad_path") & " ="
    For i = 1 To Len(unsafe)
        If InStr(ThisWorkbook.FullName, Mid$(unsafe, i, 1)) > 0 Then
            Obstacle = XltrussText("bad_path") & " " & Mid$(unsafe, i, 1)
        End If
    Next i
End Function

' Python gets the function's name and the language, then each argument's values and its description.
Public Function BridgeCall(ByVal given As Variant) As Variant
#If Mac Then
    BridgeCall = vbTab & "2042" & XltrussText("no_mac_functions")
#Else
    Dim plain() As Variant, area As Object, filled As Object, i As Long
    ReDim plain(0 To 2 * UBound(given) + 1)
    plain(0) = given(0)
    plain(1) = XLTRUSS_LANGUAGE
    For i = 1 To UBound(given)
        If IsObject(given(i)) Then
            Set area = given(i)
            Set filled = FilledRows(area)
            If area.Areas.Count > 1 Or CellCount(filled) > MOST_ARGUMENT_CELLS Then
                BridgeCall = vbTab & "2015" & XltrussText("bad_range")
                Exit Function
            End If
            plain(2 * i) = filled.Value
            plain(2 * i + 1) = Described(area, filled)
        Else
            plain(2 * i) = given(i)
            plain(2 * i + 1) = ""
        End If
    Next i
    If Not server Is Nothing Then
        ' Finding the server is slow, so it is kept until a call to it fails.
        On Error Resume Next
        BridgeCall = server.CallUDF(MODULE_NAME, "cell", plain, ThisWorkbook, Application.Caller)
        If Err.Number = 0 Then Exit Function
        On Error GoTo 0
        Set server = Nothing
    End If
    If Obstacle() <> "" Then
        BridgeCall = vbTab & "2015" & Obstacle()
        Exit Function
    End If
    Set server = XLPy()
    BridgeCall = server.CallUDF(MODULE_NAME, "cell", plain, ThisWorkbook, Application.Caller)
#End If
End Function

Public Function BridgeError(ByVal code As Long) As Variant
    BridgeError = CVErr(code)
End Function

Public Sub BridgeCalculate()
    Application.CalculateFull
End Sub

Private Function CellCount(ByVal area As Object) As Double
    CellCount = CDbl(area.Rows.Count) * area.Columns.Count
End Function

Private Function FilledRows(ByVal area As Object) As Object
    Dim kept As Long, most As Long, middle As Long
    kept = 1
    most = area.Rows.Count
    Do While kept < most
        middle = (kept + most) \ 2
        If Application.WorksheetFunction.CountA(area.Cells(middle + 1, 1).Resize(most - middle, area.Columns.Count)) = 0 Then
            most = middle
        Else
            kept = middle + 1
        End If
    Loop
    Set FilledRows = area.Resize(kept, area.Columns.Count)
End Function

' One line for where the range is, then one for each cell whose value does not tell the whole story.
Private Function Described(ByVal area As Object, ByVal filled As Object) As String
    Dim values As Variant, one As Variant, mark As String, i As Long, j As Long
    Described = Join(Array(area.Row, area.Column, area.Rows.Count, area.Columns.Count, area.Worksheet.Name), vbTab)
    values = filled.Value
    If Not IsArray(values) Then
        one = values
        ReDim values(1 To 1, 1 To 1)
        values(1, 1) = one
    End If
    For i = 1 To UBound(values, 1)
        For j = 1 To UBound(values, 2)
            one = values(i, j)
            mark = ""
            If IsError(one) Then
                mark = "error" & vbTab & filled.Cells(i, j).Text
            ElseIf VarType(one) = vbDouble Then
                mark = "format" & vbTab & filled.Cells(i, j).NumberFormat
                If InStr(mark, "%") + InStr(mark, """") + InStr(mark, "\") = 0 Then mark = ""
            End If
            If mark <> "" Then Described = Described & vbLf & i & vbTab & j & vbTab & Replace(mark, vbLf, " ")
        Next j
    Next i
End Function

' Python calls this to learn which blocks of a sheet hold anything: formats may run to the last row.
Public Function XltrussSurvey(ByVal bookName As String, ByVal sheetName As String) As String
    XltrussSurvey = Blocks(Application.Workbooks(bookName).Worksheets(sheetName).UsedRange)
End Function

Private Function Blocks(ByVal area As Object) As String
    Dim height As Long, width1 As Long, half As Long, filled As Object
    If Application.WorksheetFunction.CountA(area) = 0 Then Exit Function
    height = area.Rows.Count
    width1 = area.Columns.Count
    If CellCount(area) <= BLOCK_CELLS Then
        Set filled = FilledRows(area)
        Blocks = Described(filled, filled) & vbLf & vbLf
    ElseIf height >= width1 Then
        half = height \ 2
        Blocks = Blocks(area.Resize(half, width1)) & Blocks(area.Cells(half + 1, 1).Resize(height - half, width1))
    Else
        half = width1 \ 2
        Blocks = Blocks(area.Resize(height, half)) & Blocks(area.Cells(1, half + 1).Resize(height, width1 - half))
    End If
End Function

Public Function XltrussPath(ByVal bookName As String) As String
    XltrussPath = Application.Workbooks(bookName).FullName
End Function

Public Sub XltrussShow(ByVal bookName As String, ByVal sheetName As String, ByVal address1 As String)
    On Error Resume Next ' a hidden or protected sheet may forbid it
    Application.Goto Application.Workbooks(bookName).Worksheets(sheetName).Range(address1)
End Sub

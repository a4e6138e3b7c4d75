' The bridge from LibreOffice Calc to Python, through the extension that "xltruss setup-calc" installs.
Option Explicit
Option Private Module

' Calc shows saved values on loading, and the inputs may have been changed by a command since.
Public Sub Auto_Open()
    Dim wasModified As Boolean
    On Error Resume Next
    wasModified = ThisComponent.isModified()
    BridgeCalculate
    ThisComponent.setModified wasModified
End Sub

Private Function Send(ByVal kind As String, ByVal given As Variant) As Variant
    Dim job As Variant, request As Variant
    Set job = CreateUnoService("org.xltruss.Bridge")
    If IsNull(job) Then Err.Raise 1000, "xltruss", XltrussText("no_extension")
    Set request = CreateUnoStruct("com.sun.star.beans.NamedValue")
    request.Name = kind
    request.Value = Array(ThisComponent, XLTRUSS_LANGUAGE, given)
    Send = job.execute(Array(request))
End Function

Public Function BridgePress(ByVal action As String) As String
    BridgePress = Send("press", action)
End Function

Public Function BridgeCall(ByVal given As Variant) As Variant
    Dim plain() As Variant, table() As Variant, reply As Variant, line1 As Variant, i As Long, j As Long
    ReDim plain(0 To UBound(given))
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            Set plain(i) = given(i).CellRange
        Else
            plain(i) = given(i)
        End If
    Next i
    reply = Send("call", plain)
    If Not IsArray(reply) Then
        BridgeCall = reply
        Exit Function
    End If
    ReDim table(0 To UBound(reply), 0 To UBound(reply(0)))
    For i = 0 To UBound(reply)
        line1 = reply(i)
        For j = 0 To UBound(line1)
            table(i, j) = line1(j)
        Next j
    Next i
    BridgeCall = table
End Function

Public Function BridgeError(ByVal code As Long) As Variant
    Dim unfit(0, 0, 0) As Variant ' with no extension: Calc shows #VALUE! for an array of three dimensions
    On Error GoTo Failed
    BridgeError = Send("error", code)
    Exit Function
Failed:
    BridgeError = unfit
End Function

Public Sub BridgeCalculate()
    ThisComponent.calculateAll
End Sub

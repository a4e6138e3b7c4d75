' What every cell function runs, and how a failure is explained. This module is the same in Excel and in Calc.
Option Explicit
Option Private Module

Private Const MOST_MESSAGE_LENGTH As Long = 1000 ' a message box cuts off the rest without a sign
Private Const VALUE_ERROR As Long = 2015

Private isCollecting As Boolean
Private reasons As String

' Python reports a failure as a tab, the error's four digits, and the reason.
Public Function XltrussAnswer(ByVal functionName As String, ByVal named As Variant, ByVal rest As Variant) As Variant
    Dim given() As Variant, one As Variant, reply As Variant, i As Long, count As Long
    On Error GoTo Failed
    ReDim given(0 To UBound(named) - LBound(named) + UBound(rest) - LBound(rest) + 2)
    given(0) = functionName
    For Each one In Array(named, rest)
        For i = LBound(one) To UBound(one)
            count = count + 1
            If IsObject(one(i)) Then
                Set given(count) = one(i)
            Else
                given(count) = one(i)
            End If
        Next i
    Next one
    reply = BridgeCall(given)
    If Not IsArray(reply) Then
        If Left$(CStr(reply), 1) = vbTab Then
            XltrussAnswer = XltrussFailure(functionName, CLng(Mid$(reply, 2, 4)), Mid$(reply, 6))
            Exit Function
        End If
    End If
    XltrussAnswer = reply
    Exit Function
Failed:
    XltrussAnswer = XltrussFailure(functionName, VALUE_ERROR, XltrussText("no_python") & vbLf & Err.Description)
End Function

Public Function XltrussFailure(ByVal functionName As String, ByVal code As Long, ByVal reason As String) As Variant
    If isCollecting And Len(reasons) < MOST_MESSAGE_LENGTH And InStr(reasons, reason) = 0 Then
        reasons = reasons & functionName & ": " & reason & vbLf & vbLf
    End If
    XltrussFailure = BridgeError(code)
End Function

' Calculates afresh, so that no reason outlives its error.
Public Function XltrussReasons() As String
    reasons = ""
    isCollecting = True
    BridgeCalculate
    isCollecting = False
    If reasons = "" Then reasons = XltrussText("no_error")
    XltrussReasons = reasons
End Function

Public Sub XltrussTell(ByVal message As String)
    If Len(message) > MOST_MESSAGE_LENGTH Then message = Left$(message, MOST_MESSAGE_LENGTH) & " [...]"
    MsgBox message, vbInformation, "xltruss"
End Sub

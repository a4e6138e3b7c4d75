"""How the symbols of the calculations are shown. They work in N and mm, whatever unit a column has."""

from xltruss.formula.expression import Quantity
from xltruss.language import table

_BY_FORMAT = {
    ("", 0): "nl r n nmin nmax kr kR kt kg kx",
    ("", 1): "nef ks kτ λy",
    ("", 3): "kV kV,h kf kF kF,90 kφ kc kmod kmod,j kmod,r sinβ cosβ sinθ cosθ",
    ("°", 1): "β βe",
    ("mm", 0): "ℓ L La Lb Lf L1 Ly lt wb wb,max w ll lg hg lv1 lv2 lv1,req lv2,req",
    ("mm", 1): "b h d dh t1 t2 tp tc tg ts Δb bc bh bs bmax a2 a4 xg yg xl yl xs zs z z0 rx ry lc"
    " ce ce,1 ce,2 he,1 he,2 e ev e1 e2 e1,req e2,req es es,1",
    ("1/mm", 4): "km km,h",
    ("mm²", 0): "An Ip",
    ("mm³", 0): "Wn",
    ("N", 0): "Ia Ib Ic IIa IIb III Fv,Rk",
    ("N·mm", 0): "My",
    ("kN", 2): "F0 F0* F90 Nt Nc Vd Rx Rx* Ry Ry* Vt Fr Ff Fs Fs,1 Fs,2 Fg Fn Ns Ts Tp Rd F90,Rd F90,Rd,1 F90,Rd,2",
    ("kN", 3): "Fb Rb,d",
    ("kN·m", 3): "Mn Md Mg Ml",
    ("MPa", 0): "fu fu,s fy",
    ("MPa", 2): "fe1 fe2 ft,g fc,g fv,g fc,θ1 fc,θ2 σ σc τ",
    ("kg/m³", 0): "ρk,p",
}
_FORMATS = {symbol: shown for shown, symbols in _BY_FORMAT.items() for symbol in symbols.split()}


def quantity_of(calculation: str, symbol: str, clause: str = "") -> Quantity:
    """A symbol that means something else in one calculation has a text under `calculation:symbol`."""
    unit, digits = _FORMATS[symbol]
    own = f"joint_symbol.{calculation}:{symbol}"
    meaning = own if own in table() else f"joint_symbol.{symbol}"
    return Quantity(symbol, unit=unit, digits=digits, meaning=meaning, clause=clause)

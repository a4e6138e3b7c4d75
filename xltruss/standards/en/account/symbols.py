"""The Eurocodes' symbols, for those that the report would write."""

_EVERYWHERE = {
    **{"fc0,k": "fc,0,k", "ft0,k": "ft,0,k", "fv0,k": "fv,k", "fc90,k": "fc,90,k", "E0,med": "E0,mean"},
    **{"fc0,d": "fc,0,d", "ft0,d": "ft,0,d", "fv0,d": "fv,d", "fc90,d": "fc,90,d"},
    **{"σt,d": "σt,0,d", "σc,d": "σc,0,d", "σM,d": "σm,d", "σMx,d": "σm,y,d", "σMy,d": "σm,z,d"},
    **{"fe": "fh", "fe1": "fh,1", "fe2": "fh,2", "My": "My,Rk"},
    **{"γw": "γM", "γj": "γM,j", "γq": "γQ", "q0": "qp", "kM": "km"},
}
_MODES = {"Ia": "a", "Ib": "b", "Ic": "c", "IIa": "d", "IIb": "e", "III": "f"}  # of a fastener's failure (8.2.2)
_BY_MEANING = {
    **{"report_symbol.density": "ρmean", "report_symbol.live_pressure": "qk", "input.maintenance_load_kN": "Qk"},
    **{"report_symbol.length_y": "Lz", "joint_symbol.λy": "λz", "input.gamma_m_joints": "γM,j"},
    **{"report_symbol.brace_force": "Fd", "report_symbol.bay_force": "Fd,bay", "report_symbol.brace_stiffness": "C"},
    **{f"joint_symbol.{mode}": f"Fv({letter})" for mode, letter in _MODES.items()},
}
SYMBOLS = _EVERYWHERE | _BY_MEANING

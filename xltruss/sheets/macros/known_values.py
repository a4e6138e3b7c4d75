"""What the self-test expects. No value here came from this package."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Known:
    name: str
    formula: str  # PERCENT stands for a cell that holds a slope of 41° as a percentage
    expected: float
    source: str  # a key of the text table, under `origin`
    tolerance: float = 2e-4  # a share of the value, as its digits allow


REFERENCE_MASS_KG = 216.946  # 75 × 75 mm throughout
PERCENT_SLOPE = 0.8692867378162267
_TRIANGLE = '{"A",0,0,"pin";"B",4,0,"roller";"C",2,1.5,"none"},{"AC","A","C";"CB","C","B";"AB","A","B"},{"C",0,-12}'
_COLUMN = '"classes",{"N",14,3,5000,500}'  # E0,05 = 0.7 × 5000
_JOINT = '"classes",{"N",21,4,11000,468},"steels",{"4.6",240,360;"A36",250,400}'  # ρk = 468 / 1.2

FORMULAS = (
    Known("TRUSS_FORCE", 'TRUSS_FORCE("reference","T0-T1","dead")', -5.4050, "program"),
    Known("TRUSS_UTILISATION", 'TRUSS_UTILISATION("reference","web")', 0.8948, "program"),
    Known("TRUSS_REACTION", 'TRUSS_REACTION("reference","T0","y","dead")', 8.3460 / 2, "program"),
    Known("TRUSS_DEFLECTION", 'TRUSS_DEFLECTION("reference","T4","dead")', -1.1336, "program"),
    Known("TRUSS_MASS", 'TRUSS_MASS("reference")', REFERENCE_MASS_KG, "program"),
    Known("TRUSS_OPTIMIZE", 'TRUSS_OPTIMIZE("reference","mass_kg")', REFERENCE_MASS_KG, "program"),
    Known("TRUSS_NODES", 'VLOOKUP("T1",TRUSS_NODES("reference"),2,FALSE)', 1.0793, "program"),
    Known("TRUSS_MEMBERS", 'VLOOKUP("T0-B1",TRUSS_MEMBERS("reference"),5,FALSE)', 1.8949, "program"),
    Known("TRUSS_CHECKS", 'VLOOKUP("T2-B2",TRUSS_CHECKS("reference"),8,FALSE)', 0.8948, "program"),
    Known("TRUSS_SOLVE", f'INDEX(TRUSS_SOLVE({_TRIANGLE},"forces"),2,2)', -10, "statics"),
    Known("TIMBER_PROPERTY", 'TIMBER_PROPERTY("standard","D40","fc0d_MPa")', 0.7 * 40 / 1.4, "arithmetic"),
    Known("TIMBER_KC", f'TIMBER_KC("standard","N",150,3,{_COLUMN})', 0.4292, "column", 1e-3),
    Known(
        "TIMBER_COMPRESSION",
        f'TIMBER_COMPRESSION("standard","N",150,150,3,3,{_COLUMN},"load_duration","permanent","moisture_class",2)',
        0.4292 * 0.54 * 14 / 1.4 * 150 * 150 / 1000,
        "column",
        1e-3,
    ),
    Known("TIMBER_TENSION", 'TIMBER_TENSION("standard","D40",60,120)', 0.7 * 40 / 1.4 * 60 * 120 / 1000, "arithmetic"),
    Known("TIMBER_BOLT", f'TIMBER_BOLT("standard","N",90,16,8,0,{_JOINT})', 2 * 12.9 * 0.7 / 1.4, "joint", 5e-3),
    Known("WIND_PRESSURE", 'WIND_PRESSURE(40,"III","A",4.882,1,0.95)', 680.9, "program"),
    Known(
        "TRUSS_WHY", 'IF(ISNUMBER(FIND("T0-T1",TRUSS_WHY("TRUSS_FORCE","reference","T0-T1x","dead"))),1,0)', 1, "rule"
    ),
    Known("override", 'TRUSS_FORCE("reference","T0-T1","live","live_load_Pa","0,125 kN/m2")', -5.0990 / 2, "program"),
    Known("percent", 'TRUSS_OPTIMIZE("reference","slope_deg","slope_deg",PERCENT)', 41, "arithmetic"),
    Known("value_error", 'ERROR.TYPE(TRUSS_FORCE("reference","nothing","dead"))', 3, "rule"),
    Known("no_answer", 'ERROR.TYPE(TRUSS_MASS("reference","section.top","38x50 mm"))', 7, "rule"),
)
MODEL = Known("TRUSS_MODEL", "", 1, "model")
# Check and Report run with every section changed to 100 × 100 mm.
BUTTONS = (
    Known("optimize", "", REFERENCE_MASS_KG, "program"),
    Known("study", "", REFERENCE_MASS_KG, "program"),
    Known("check", "", REFERENCE_MASS_KG * (100 / 75) ** 2, "program"),
    Known("report", "", REFERENCE_MASS_KG * (100 / 75) ** 2, "program"),
)
ROWS = (*FORMULAS, MODEL, *BUTTONS)

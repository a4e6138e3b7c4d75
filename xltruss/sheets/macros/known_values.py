"""What the self-test expects. No value here came from this package."""

from dataclasses import KW_ONLY, dataclass


@dataclass(frozen=True)
class Known:
    name: str
    _: KW_ONLY
    formula: str  # PERCENT stands for a cell that holds a slope of 41° as a percentage
    expected: float
    source: str  # a key of the text table, under `origin`
    tolerance: float = 2e-4  # a share of the value, as its digits allow


REFERENCE_MASS_KG = 216.946  # 75 × 75 mm throughout
PERCENT_SLOPE = 0.8692867378162267
_TRIANGLE = '{"A",0,0,"pin";"B",4,0,"roller";"C",2,1.5,"none"},{"AC","A","C";"CB","C","B";"AB","A","B"},{"C",0,-12}'
_COLUMN = '"classes",{"N",14,3,5000,500}'  # E0,05 = 0.7 × 5000
_JOINT = '"classes",{"N",21,4,11000,468},"steels",{"4.6",240,360;"A36",250,400}'  # ρk = 468 / 1.2
# 2 kN at 1 m along a tie of 4 m, which is hinged at both ends.
_BEAM = (
    '"nodes",{"A",0,0,"pin";"B",4,0,"roller";"C",2,1.5,"none"},"members",{"AC","A","C","g";"CB","C","B","g";"AB","A","B","g"},'
    '"point_loads",{"live","AB",0,-2,1},"sections",{"g",100,200}'
)

FORMULAS = (
    Known("TRUSS_FORCE", formula='TRUSS_FORCE("reference","T0-T1","dead")', expected=-5.4050, source="program"),
    Known("TRUSS_UTILISATION", formula='TRUSS_UTILISATION("reference","web")', expected=0.8948, source="program"),
    Known(
        "TRUSS_REACTION", formula='TRUSS_REACTION("reference","T0","y","dead")', expected=8.3460 / 2, source="program"
    ),
    Known("TRUSS_DEFLECTION", formula='TRUSS_DEFLECTION("reference","T4","dead")', expected=-1.1336, source="program"),
    Known("TRUSS_MASS", formula='TRUSS_MASS("reference")', expected=REFERENCE_MASS_KG, source="program"),
    Known(
        "TRUSS_OPTIMIZE", formula='TRUSS_OPTIMIZE("reference","mass_kg")', expected=REFERENCE_MASS_KG, source="program"
    ),
    Known("TRUSS_NODES", formula='VLOOKUP("T1",TRUSS_NODES("reference"),2,FALSE)', expected=1.0793, source="program"),
    Known(
        "TRUSS_MEMBERS",
        formula='VLOOKUP("T0-B1",TRUSS_MEMBERS("reference"),5,FALSE)',
        expected=1.8949,
        source="program",
    ),
    Known(
        "TRUSS_CHECKS", formula='VLOOKUP("T2-B2",TRUSS_CHECKS("reference"),8,FALSE)', expected=0.8948, source="program"
    ),
    Known("TRUSS_SOLVE", formula=f'INDEX(TRUSS_SOLVE({_TRIANGLE},"forces"),2,2)', expected=-10, source="statics"),
    Known(
        "TIMBER_PROPERTY",
        formula='TIMBER_PROPERTY("standard","D40","fc0d_MPa")',
        expected=0.7 * 40 / 1.4,
        source="arithmetic",
    ),
    Known(
        "TIMBER_KC",
        formula=f'TIMBER_KC("standard","N",150,3,{_COLUMN})',
        expected=0.4292,
        source="column",
        tolerance=1e-3,
    ),
    Known(
        "TIMBER_COMPRESSION",
        formula=f'TIMBER_COMPRESSION("standard","N",150,150,3,3,{_COLUMN},"load_duration","permanent","moisture_class",2)',
        expected=0.4292 * 0.54 * 14 / 1.4 * 150 * 150 / 1000,
        source="column",
        tolerance=1e-3,
    ),
    Known(
        "TIMBER_TENSION",
        formula='TIMBER_TENSION("standard","D40",60,120)',
        expected=0.7 * 40 / 1.4 * 60 * 120 / 1000,
        source="arithmetic",
    ),
    Known(
        "TIMBER_BOLT",
        formula=f'TIMBER_BOLT("standard","N",90,16,8,0,{_JOINT})',
        expected=2 * 12.9 * 0.7 / 1.4,
        source="joint",
        tolerance=5e-3,
    ),
    Known("WIND_PRESSURE", formula='WIND_PRESSURE(40,"III","A",4.882,1,0.95)', expected=680.9, source="program"),
    Known(
        "TRUSS_WHY",
        formula='IF(ISNUMBER(FIND("T0-T1",TRUSS_WHY("TRUSS_FORCE","reference","T0-T1x","dead"))),1,0)',
        expected=1,
        source="rule",
    ),
    Known(
        "override",
        formula='TRUSS_FORCE("reference","T0-T1","live","live_load_Pa","0,125 kN/m2")',
        expected=-5.0990 / 2,
        source="program",
    ),
    Known(
        "percent",
        formula='TRUSS_OPTIMIZE("reference","slope_deg","slope_deg",PERCENT)',
        expected=41,
        source="arithmetic",
    ),
    Known("value_error", formula='ERROR.TYPE(TRUSS_FORCE("reference","nothing","dead"))', expected=3, source="rule"),
    Known(
        "no_answer", formula='ERROR.TYPE(TRUSS_MASS("reference","section.top","38x50 mm"))', expected=7, source="rule"
    ),
)
MODEL = Known("TRUSS_MODEL", formula="", expected=1, source="model")
# Check and Report run with every section changed to 100 × 100 mm.
BUTTONS = (
    Known("optimize", formula="", expected=REFERENCE_MASS_KG, source="program"),
    Known("study", formula="", expected=REFERENCE_MASS_KG, source="program"),
    Known("check", formula="", expected=REFERENCE_MASS_KG * (100 / 75) ** 2, source="program"),
    Known("report", formula="", expected=REFERENCE_MASS_KG * (100 / 75) ** 2, source="program"),
)
# A stored workbook keeps its rows, and lacks these. A new one goes at the end.
LATER_FORMULAS = (
    Known("TRUSS_MOMENT", formula=f'TRUSS_MOMENT("custom","AB","live",{_BEAM})', expected=2 * 1 * 3 / 4, source="beam"),
    Known(
        "TRUSS_SHEAR",
        formula=f'TRUSS_SHEAR("custom","AB","live","at_m",3,{_BEAM})',
        expected=-2 * 1 / 4,
        source="beam",
    ),
    Known(
        "WIND_PEAK_PRESSURE",
        formula='WIND_PEAK_PRESSURE(26,"III",8,1)',
        expected=659,
        source="single_storey",
        tolerance=5e-3,
    ),
    Known("SNOW_LOAD", formula='SNOW_LOAD(650,8.5,"normal","no")', expected=520, source="single_storey"),
)
ROWS = (*FORMULAS, MODEL, *BUTTONS, *LATER_FORMULAS)

"""The calculations of timber joints, and the figures that each may ask for."""

from xltruss.standards.working import Calculation

# Beside what it is given, any calculation may ask for these.
OF_TIMBER = {
    "fc0,k": "fc0k",
    "ft0,k": "ft0k",
    "fm,k": "fmk",
    "fv0,k": "fv0k",
    "fc90,k": "fc90k",
    "E0,05": "e005",
    "ρk": "density_k",
    "γw": "gamma",
    "γw,v": "gamma_shear",
}
OF_SECTION = ("b", "h")  # b is of one leaf
ON_CONNECTION = ("F0", "F90", "Mn")  # along the grain, across it, and about the node
ON_MEMBER = ("Nt", "Nc", "Md", "Vd")  # the greatest of each, and never negative
ON_SUPPORT = ("Rx", "Ry")
ON_STEEL = "*"  # after a force: with no reduction on wind
JOINT_GAMMA = "γj"
KMODS = ("kmod", "kmod,j")

CALCULATIONS: dict[str, Calculation] = {}


def calculation(steps: Calculation) -> Calculation:
    """Let the report find it by its name."""
    CALCULATIONS[steps.__name__] = steps
    return steps

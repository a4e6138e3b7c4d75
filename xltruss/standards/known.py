"""The standard behind each value of the `method` input."""

from xltruss.project.inputs import Inputs
from xltruss.standards.nbr.method import BRAZILIAN
from xltruss.standards.reference.method import PUBLISHED
from xltruss.standards.standard import Standard

STANDARDS = {"code": BRAZILIAN, "reference": PUBLISHED}


def standard_of(inputs: Inputs) -> Standard:
    return STANDARDS[inputs.method]

"""The standard behind each value of the `method` input. Each is imported when it is first asked for."""

from functools import cache
from pkgutil import resolve_name

from xltruss.project.inputs import Inputs
from xltruss.standards.standard import Standard

STANDARDS = {
    "code": "nbr.method:BRAZILIAN",
    "reference": "reference.method:PUBLISHED",
    "eurocode": "en.method:EUROCODE",
}


@cache
def _named(method: str) -> Standard:
    standard: Standard = resolve_name(f"{__package__}.{STANDARDS[method]}")
    return standard


def standard_of(inputs: Inputs) -> Standard:
    return _named(inputs.method)

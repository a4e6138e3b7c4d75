"""docs/validation.md: the cases of validation_cases.py, with today's values."""

import numpy as np
from validation_cases import Figure, every_case

INTRODUCTION = """# Validation

Each figure from a source stands beside the one that xltruss computes, and a test fails if they differ by more than is
allowed. Published figures, other than those of the `reference` method's paper, are quoted second-hand, from public
repositories that cite them. No complete timber truss, purlin or bolted joint published to the Brazilian standards was
found, so [the worked shed](worked-shed.md) follows one whole roof by separate arithmetic.

`python tools/refresh.py` writes this page from [the cases](../tools/validation_cases.py). Its head says how to add one.
"""


def _number(value: float, digits: int = 5) -> str:
    """Round-off must not change the page from one machine to the next."""
    rounded = round(float(value), 9) + 0.0
    return np.format_float_positional(rounded, precision=digits, fractional=False, trim="-").replace("-", "−")


def _difference(figure: Figure) -> str:
    if not figure.theirs:
        return _number(figure.ours)
    return f"{_number(round(100 * (figure.ours / figure.theirs - 1), 2))} %"


def _row(figure: Figure) -> str:
    allowed = f"{_number(100 * figure.share)} %" if figure.margin is None else f"±{_number(figure.margin)}"
    cells = (figure.name, _number(figure.theirs), _number(figure.ours), _difference(figure), allowed)
    return f"| {' | '.join(cells)} |"


def validation_page() -> str:
    lines = [INTRODUCTION.rstrip()]
    for case in every_case():
        lines += ["", f"## {case.title}", "", case.description, "", f"Source: {case.source}.", ""]
        lines += ["| Figure | Source | xltruss | Difference | Allowed |", "|---|---:|---:|---:|---:|"]
        lines += [_row(figure) for figure in case.figures()]
    return "\n".join(lines) + "\n"

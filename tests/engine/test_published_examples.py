"""The cases of docs/validation.md, which tools/validation_cases.py declares."""

import runpy
from pathlib import Path

import pytest

CASES = runpy.run_path(Path(__file__).parents[2] / "tools" / "validation_cases.py")["CASES"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.figures.__name__)
def test_our_figures_agree_with_the_source(case):
    figures = list(case.figures())
    assert figures
    assert [one for one in figures if not abs(one.ours - one.theirs) <= one.allowed] == []

"""The cases of docs/validation.md, which the files tools/validation_*.py declare."""

import pytest
from validation_cases import every_case


@pytest.mark.parametrize("case", every_case(), ids=lambda case: case.figures.__name__)
def test_our_figures_agree_with_the_source(case):
    figures = list(case.figures())
    assert figures
    assert [one for one in figures if not abs(one.ours - one.theirs) <= one.allowed] == []

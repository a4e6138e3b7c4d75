"""The formulas that tell when an input does not apply, and when it differs from its template."""

from typing import Any

from xltruss.language import LANGUAGES, option_label
from xltruss.project.families import Family, input_specs
from xltruss.project.fields import Spec
from xltruss.sheets.layout.input_cells import shown_value
from xltruss.sheets.layout.input_plan import IDLE, LAID_TO_FIT, NOT_TILES, NUMBER, OWN_IDLE, ZERO
from xltruss.sheets.layout.name_lists import ROOFING_ROW

_OF_THE_ROOFING = {LAID_TO_FIT: "roofings_sheets", NOT_TILES: "roofings_gauges"}  # names of columns of its table
_LONGEST_TEXT = 250  # in a formula


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _spellings(word: str) -> list[str]:
    return list({text.lower(): text for text in (word, *(option_label(word, one) for one in LANGUAGES))}.values())


def _tests(name: str, value: str) -> list[str]:
    if value in _OF_THE_ROOFING:
        return [f"IF(ISNUMBER({ROOFING_ROW}),COUNT(INDEX({_OF_THE_ROOFING[value]},{ROOFING_ROW},0))=0,FALSE)"]
    if value in (ZERO, NUMBER):
        return [f"ISNUMBER({name})" if value == NUMBER else f"{name}=0"]
    return [f"{name}={_quoted(spelling)}" for spelling in _spellings(value)]


def is_idle(name: str, family: Family) -> str | None:
    """A choice in a spelling that is not listed greys nothing."""
    shared = (rule for rule in IDLE if rule.name in input_specs(family))
    rules = [rule for rule in (*shared, *OWN_IDLE.get(family.name, ())) if name in rule.inputs.split()]
    tests = [test for rule in rules for value in rule.values.split() for test in _tests(rule.name, value)]
    return f"OR({','.join(tests)})" if tests else None


def differs(cell: str, usual: Any, spec: Spec) -> str:
    """`usual` is the template's value, as it would be typed."""
    if isinstance(usual, str):
        same = [f"LEFT({cell},{_LONGEST_TEXT})={_quoted(text[:_LONGEST_TEXT])}" for text in _spellings(usual)]
        return f"NOT(OR({','.join(same)}))"
    same = [f"IF(ISNUMBER({cell}),ABS({cell}-{usual!r})<1E-9,FALSE)"]
    if isinstance(percent := shown_value(usual, spec, LANGUAGES[0]), str):
        same += [f"{cell}={_quoted(percent)}", f"{cell}={percent}"]
    return f"NOT(OR({','.join(same)}))"

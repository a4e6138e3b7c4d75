"""Rules about the source that import-linter cannot hold."""

import ast
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from pathlib import Path

import pytest

import xltruss

PACKAGE = Path(xltruss.__file__).parent
SOURCES = {path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}
OUTSIDE_STANDARDS = {path: source for path, source in SOURCES.items() if not path.startswith("standards/")}
HELP_SECTIONS = ("help", "table_help", "function")


def test_no_class_name_is_defined_twice():
    homes = defaultdict(list)
    for path, source in SOURCES.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(path)
    assert homes["InputError"] == ["errors.py"]
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


def is_method(node):
    """True of `method`, `inputs.method` and `inputs["method"]`."""
    match node:
        case ast.Name(id="method") | ast.Attribute(attr="method") | ast.Subscript(slice=ast.Constant("method")):
            return True
    return False


def is_literal(node):
    return isinstance(node, ast.Constant | ast.Tuple | ast.List | ast.Set)


def asks_which_method(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Match) and is_method(node.subject):
            return True
        sides = [node.left, *node.comparators] if isinstance(node, ast.Compare) else []
        if any(map(is_method, sides)) and any(map(is_literal, sides)):
            return True
    return False


@pytest.mark.parametrize(
    "source",
    [
        'inputs.method == "code"',
        '"code" != result.inputs["method"]',
        'method in ("code", "reference")',
        'match inputs.method:\n case "code": pass',
    ],
)
def test_a_question_about_the_method_is_seen(source):
    assert asks_which_method(source)


def test_only_the_standards_ask_which_method_it_is():
    assert [path for path, source in OUTSIDE_STANDARDS.items() if asks_which_method(source)] == []


def test_only_the_standards_name_nbr():
    assert [path for path, source in OUTSIDE_STANDARDS.items() if re.search(r"\bNBR", source)] == []


def test_of_the_shared_texts_only_help_names_nbr():
    sections = set()
    for path in (PACKAGE / "language").glob("*.toml"):
        texts = tomllib.loads(path.read_text(encoding="utf-8"))
        sections |= {section for section, entries in texts.items() if "NBR" in str(entries)}
    assert sections <= set(HELP_SECTIONS)


def test_a_standards_texts_are_read_without_importing_it():
    code = (
        "import sys; from xltruss.language import table; "
        "print('error.not_gable' in table(), 'xltruss.standards' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True", "False"]

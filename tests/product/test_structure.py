"""Rules about the source that import-linter cannot hold."""

import ast
from collections import defaultdict
from pathlib import Path

import xltruss

PACKAGE = Path(xltruss.__file__).parent
SOURCES = {path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}


def test_no_class_name_is_defined_twice():
    homes = defaultdict(list)
    for path, source in SOURCES.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(path)
    assert homes["InputError"] == ["errors.py"]
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}

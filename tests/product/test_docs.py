import re
import runpy
from pathlib import Path

import pytest

import xltruss
from xltruss.language import table
from xltruss.sheets.builder import workbook_bytes
from xltruss.sheets.xlsx import FileHost

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_generated_files_are_in_step():
    """If not, run `python tools/refresh.py`."""
    page = runpy.run_path(ROOT / "tools" / "refresh.py")["inputs_page"]()
    assert (ROOT / "docs" / "inputs.md").read_text(encoding="utf-8") == page
    assert (
        FileHost((ROOT / "templates" / "shed.xlsx").read_bytes()).read()
        == FileHost(workbook_bytes(xltruss.load())).read()
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_example_projects_run(tmp_path):
    examples = re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / "usage.md").read_text(encoding="utf-8"), re.DOTALL)
    assert len(examples) == 2
    for example in examples:
        (tmp_path / "roof.toml").write_text(example, encoding="utf-8")
        assert xltruss.optimize(tmp_path / "roof.toml", optimizer="exact").status == "optimal"


def test_the_docs_list_all_that_a_result_says_is_not_checked():
    page = " ".join((ROOT / "docs" / "methods.md").read_text(encoding="utf-8").split())
    assert [
        english for key, (english, _) in table().items() if key.startswith("unchecked.") and english not in page
    ] == []

"""Write the files that follow from the code: three pages of docs/, and templates/shed.xlsx."""

from pathlib import Path

from checks_page import checks_page
from validation_page import validation_page

import xltruss
from xltruss.language import tr
from xltruss.project.families import EUROPE
from xltruss.project.fields import Spec, as_typed, required, specs
from xltruss.project.inputs import Inputs
from xltruss.project.presentation import family_text
from xltruss.project.tables import TABLES
from xltruss.sheets.layout.builder import workbook_bytes

ROOT = Path(__file__).resolve().parents[1]
INTRODUCTION = """# Inputs

An input has one name: in the workbook (a defined name), in `--set`, in TOML and in Python. The defaults are those of
the `shed` template. "Code method" marks an input that `reference` does not use. `python tools/refresh.py` writes this
page from the declarations.
"""


def allowed(spec: Spec) -> str:
    if spec.kind in ("number", "integer"):
        words = "".join(f", `{word}`" for word in spec.words or (("auto",) if spec.auto else ()))
        return f"{spec.low:g} to {spec.high:g} {spec.unit}".strip() + words
    return ", ".join(f"`{choice}`" for choice in spec.choices) or spec.kind


def inputs_page() -> str:
    lines = [INTRODUCTION.rstrip()]
    for name, value in as_typed(xltruss.load().inputs).items():
        spec = specs(Inputs)[name]
        if spec.heading:
            lines += ["", f"## {tr(f'heading.{spec.heading}', 'en')}", ""]
            lines += ["| Name | Default | Values | Meaning |", "|---|---|---|---|"]
        default = f"{value:g}" if isinstance(value, float) else value
        meaning = f"{tr(f'input.{name}', 'en')}. {tr(f'help.{name}', 'en')}"
        if (european := family_text(f"help.{name}", EUROPE, "en")) not in meaning:
            meaning += f" **Under `eurocode`:** {european}"
        lines.append(f"| `{name}` | {default} | {allowed(spec)} | {meaning} |")
    lines += ["", "## Tables", "", "Columns in bold are required. A row given as a list follows this order."]
    for name, table in TABLES.items():
        lines += ["", f"### `{name}`", "", f"{tr(f'table_help.{name}', 'en')} Up to {table.most_rows} rows.", ""]
        lines += ["| Column | Values | Meaning |", "|---|---|---|"]
        for column, spec in specs(table.row).items():
            shown = f"**`{column}`**" if column in required(table.row) else f"`{column}`"
            lines.append(f"| {shown} | {allowed(spec)} | {tr(f'column.{column}', 'en')} |")
    return "\n".join(lines) + "\n"


PAGES = {"inputs.md": inputs_page, "checks.md": checks_page, "validation.md": validation_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (ROOT / "docs" / name).write_text(page(), encoding="utf-8")
    (ROOT / "templates" / "shed.xlsx").write_bytes(workbook_bytes(xltruss.load()))

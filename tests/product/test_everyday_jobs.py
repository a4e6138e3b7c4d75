"""Roofs as an engineer would type them, from a new workbook to a written result and a report."""

import openpyxl
import pytest

import xltruss
from xltruss.sheets.disk import new_workbook

SITE = {"wind_speed_m_s": 35, "terrain_category": "IV", "eaves_height_m": 3, "spacing_m": 3}
JOBS = {
    "tiled house at 30 %": ("house", {"span_m": 6, "length_m": 8, "slope_deg": "30%"}, "only 16.7°"),
    "carport shorter than its span": ("shed", {"span_m": 6, "length_m": 5, "slope_deg": "27%"}, "shorter than"),
}


@pytest.mark.parametrize("job", JOBS)
def test_a_job_runs_through(job, tmp_path):
    template, inputs, warning = JOBS[job]
    book, report = tmp_path / "job.xlsx", tmp_path / "report.xlsx"
    book.write_bytes(new_workbook(xltruss.load(template=template, **SITE, **inputs), ".xlsx"))
    result = xltruss.optimize(book, out=book)
    assert result.status == "optimal"
    assert xltruss.report(book, report).design.sections == result.design.sections
    for path in (book, report):
        sheets = openpyxl.load_workbook(path, read_only=True, data_only=True)
        texts = " ".join(str(value) for sheet in sheets for row in sheet.values for value in row if value)
        assert "PASSES" in texts
        assert warning in texts

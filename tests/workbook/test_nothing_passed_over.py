"""Whatever is typed inside an input table is used, refused or named in a warning."""

import pytest
from workbooks import edit, new_book

import xltruss


def test_a_load_merged_down_three_rows_is_refused(tmp_path):
    def change(book):
        for row, node in enumerate("BCD", 7):
            for column, value in zip("NOP", ("dead", node, 0), strict=True):
                book["Custom"][f"{column}{row}"] = value
        book["Custom"]["Q7"] = -10
        book["Custom"].merge_cells("Q7:Q9")

    with pytest.raises(xltruss.InputError, match=r"Custom!Q7 .*Q7:Q9 are merged"):
        xltruss.load(edit(new_book(tmp_path, "custom"), change))


def test_hidden_rows_are_named(tmp_path):
    path = edit(new_book(tmp_path), lambda book: book["Catalogue"].row_dimensions.group(8, 9, hidden=True))
    assert "Catalogue!A8 (catalogue): these rows are hidden, and are still used: 8, 9." in str(
        xltruss.optimize(path).warnings
    )

"""What a spreadsheet must offer: reading and writing blocks of cells. A file, Excel and Calc each do."""

from typing import Protocol, runtime_checkable

from xltruss.sheets.cells import Changes, Grid, SheetLayout


@runtime_checkable
class ShowsLayout(Protocol):
    """A host that can also tell merged cells and hidden rows."""

    def layout(self, sheet: str) -> SheetLayout:
        """Asked only of the sheets that hold input tables."""


class Host(Protocol):
    def read(self) -> dict[str, Grid]:
        """Return the cells of every sheet that are not empty, by sheet name."""

    def write(self, sheet: str, changes: Changes) -> None:
        """Set the values of these cells and of no others. Formats stay."""

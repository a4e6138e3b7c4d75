"""Where the calculation of a secondary member finds its figures, and how they are shown."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from xltruss.formula.expression import Quantity, ReportCell, Term
from xltruss.formula.functions import Value
from xltruss.language import table
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.calculations.line import Line
from xltruss.reporting.chapters.calculations.slots import SCALES, Slot
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.joint_factors import joint_gamma
from xltruss.reporting.chapters.timber import Wood
from xltruss.reporting.paper.table import Row
from xltruss.result.records import roof_timber_of
from xltruss.result.secondary import ROOF_PART, WorkedSum
from xltruss.secondary import calculations
from xltruss.secondary.sums import OF_TIMBER

Section = tuple[ReportCell, ReportCell]

_BY_FORMAT = {
    ("", 0): "n ko ns r m",
    ("", 1): "nt nef",
    ("", 2): "γq γj",
    ("", 3): "kmod kmod,j kc kcrit kw kv",
    ("mm", 0): "L L,min La a c ℓ w",
    ("mm", 1): "b h hn e d ts t1 t2 tp",
    ("mm", 2): "δ δlim",
    ("m²", 2): "Ag Ar",
    ("N", 0): "Fv,Rk",
    ("N·mm", 0): "My",
    ("kN", 2): "ΣNd ΣFd Wd Vb N",
    ("kN", 3): "Pn Pt V",
    ("kN/m", 3): "qn qt",
    ("kN·m", 3): "M",
    ("Pa", 1): "q0",
    ("MPa", 0): "fu fu,s fy",
    ("MPa", 2): "σ σn σt τ fe",
    ("kg/m³", 0): "ρk",
}
_FORMATS = {symbol: shown for shown, symbols in _BY_FORMAT.items() for symbol in symbols.split()}
_OF_THE_COMBINATION = ("qn", "qt", "Pn", "Pt", "N", "δlim", "kmod", "kmod,j")
_WOOD_CELLS = {"gamma_w": "gamma", "gamma_w_shear": "gamma_shear"}  # the others are their fields without the unit


@dataclass(frozen=True, kw_only=True)
class RoofCells:
    book: Report
    combinations: Combinations
    wood: Wood  # that of the purlins
    sections: dict[str, Section]  # by kind

    def of_timber(self, symbol: str) -> ReportCell:
        field = OF_TIMBER[symbol]
        cell: ReportCell = getattr(self.wood, _WOOD_CELLS.get(field, field.removesuffix("_MPa")))
        return cell

    def _cells(self, worked: WorkedSum, symbol: str) -> Iterator[ReportCell]:
        """Those that a given may have come from. A calculation with no combination takes the least kmod."""
        ultimate = self.combinations.ultimate
        own = [ultimate[worked.combination]] if worked.combination in ultimate else ultimate.values()
        if symbol in ("b", "h") and (section := self.sections.get(worked.subject.removeprefix(ROOF_PART))):
            yield section[symbol == "h"]
        if symbol in ("kmod", "kmod,j"):
            yield from (one.kmod if symbol == "kmod" else one.joint_kmod for one in own)
        if symbol == "γj" and isinstance(gamma := joint_gamma(self.book), ReportCell):
            yield gamma
        if symbol == "γq":
            yield self.book.given[self.book.clauses.loads.WIND_FACTOR]

    def given(self, worked: WorkedSum, symbol: str, unit: str) -> Term:
        value = worked.givens[symbol] / SCALES.get(unit, 1.0)
        return next((cell for cell in self._cells(worked, symbol) if math.isclose(cell.value, value)), value)


class SecondaryLine(Line):
    def __init__(self, origins: RoofCells, worked: WorkedSum) -> None:
        book = origins.book
        super().__init__(book, book.subject(worked.subject), (roof_timber_of(book.result) or book.result.timber).wood)
        self._origins, self._worked = origins, worked
        getattr(calculations, worked.calculation)(self)

    def _quantity(self, symbol: str, clause: str = "") -> Quantity:
        """A symbol that means something else in one calculation has a text under `calculation:symbol`."""
        unit, digits = _FORMATS[symbol]
        own = f"secondary_symbol.{self._worked.calculation}:{symbol}"
        meaning = own if own in table() else f"secondary_symbol.{symbol}"
        return Quantity(symbol, unit=unit, digits=digits, meaning=meaning, clause=clause)

    def _figure(self, symbol: str) -> Value:
        if symbol in OF_TIMBER:
            return self._origins.of_timber(symbol)
        quantity = self._quantity(symbol)
        given = self._origins.given(self._worked, symbol, quantity.unit)
        return self._keep(Slot(quantity, given, is_loaded=symbol in _OF_THE_COMBINATION))

    def name_situation(self, row: Row) -> None:
        row.combination(self._worked.combination or "–")

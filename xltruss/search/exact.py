"""The exact search, by whichever branch and bound suits the analysis."""

from xltruss.design.model import Model
from xltruss.search.boxes import BoxSearch
from xltruss.search.incumbent import Incumbent
from xltruss.search.stock import Stock
from xltruss.search.windows import WindowSearch


def search_exactly(model: Model, stock: Stock, incumbent: Incumbent) -> None:
    """Better the incumbent with this model's optimum, or prove that it cannot be bettered."""
    (BoxSearch if model.is_enclosed else WindowSearch)(model, stock, incumbent).run()

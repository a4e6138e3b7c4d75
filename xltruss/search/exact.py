"""The exact search, by whichever branch and bound suits the analysis."""

from collections.abc import Sequence

from xltruss.design.model import Model
from xltruss.search.boxes import BoxSearch
from xltruss.search.incumbent import Incumbent
from xltruss.search.stock import Stock
from xltruss.search.windows import WindowSearch


def search_exactly(models: Sequence[Model], stock: Stock, incumbent: Incumbent) -> None:
    """Better the incumbent with the best design of these models, or prove that it cannot be bettered."""
    BoxSearch([model for model in models if model.is_enclosed], stock, incumbent).run()
    for model in models:
        if not model.is_enclosed:
            WindowSearch(model, stock, incumbent).run()

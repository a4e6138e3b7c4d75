"""The report has one symbol for each quantity. A standard that writes it otherwise has it changed as it is shown."""

import re
from collections.abc import Mapping

from xltruss.formula.expression import Quantity


class Notation:
    def __init__(self, own: Mapping[str, str]) -> None:
        """`own` is keyed by a symbol, or by the key of its meaning where its symbol also stands for other things."""
        self._own = own
        self._whole_symbol = re.compile(rf"(?<![\w,])({'|'.join(map(re.escape, own))})(?!,?\w)") if own else None

    def symbol(self, quantity: Quantity) -> str:
        """One with no meaning is an input, or a name that the user gave."""
        own, symbol, meaning = self._own, quantity.symbol, quantity.meaning
        if not meaning:
            return own.get(f"input.{symbol}", symbol)
        return own.get(meaning if "." in meaning else f"report_symbol.{meaning}") or own.get(symbol, symbol)

    def in_text(self, text: str) -> str:
        return self._whole_symbol.sub(lambda found: self._own[found[0]], text) if self._whole_symbol else text

"""A formula that was filled down is saved once, in its first cell. The others hold only its number."""

import re
from functools import cache

from xltruss.errors import column_letters

_ROWS, _COLUMNS = 1_048_576, 16_384
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?\d{1,7}"
_LITERAL = r""""[^"]*"|'[^']*'|\[(?:[^\[\]]|\[[^\[\]]*\])*\]"""  # a text, a sheet's name, or a column of a Table
_REFERENCE = rf"(?<![\w.$])({_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.(!\[])"
_TOKEN = re.compile(f"{_LITERAL}|{_REFERENCE}")


@cache
def column_number(letters: str) -> int:
    """Return 0 for column A, 26 for column AA."""
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def moved(formula: str, down: int, across: int) -> str:
    """Return the formula as it reads when it is filled that far from its own cell."""

    def moved_part(part: re.Match[str]) -> str:
        if part[0].startswith("$"):
            return part[0]
        if part[0].isdigit():
            return str((int(part[0]) - 1 + down) % _ROWS + 1)
        return column_letters((column_number(part[0]) + across) % _COLUMNS)

    def moved_token(token: re.Match[str]) -> str:
        is_reference = token[1] and all(column_number(one) < _COLUMNS for one in re.findall("[A-Z]+", token[1]))
        return re.sub(f"{_COLUMN}|{_ROW}", moved_part, token[1]) if is_reference else token[0]

    return _TOKEN.sub(moved_token, formula)

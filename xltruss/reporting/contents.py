"""The sheets of a report, and which of them print.

Excel and Calc both leave a hidden sheet out when the whole workbook is printed, and both still calculate it.
Each sheet starts a page, so the printed ones are few and long.
"""

from string import ascii_uppercase

from xltruss.result.records import Result
from xltruss.result.secondary import sums_of

FOR_THE_ENGINEER = ("cover", "basis", "checks")
FOR_THE_SHOP = ("tank", "cut_list", "fabricator", "buying")
ANNEXES = (
    *("summary", "inputs", "geometry", "wind", "loads", "combinations", "forces", "members", "worked"),
    *("deflections", "purlins", "joints", "supports", "secondary", "search", "combined"),
)
MOST_TABULATED = 25_000  # members × ultimate combinations; beyond it the tables would run to hundreds of pages
_MOST_COUNTED = 300  # combinations of a frame, which has no table of every member in each


def is_tabulated(result: Result) -> bool:
    ultimate = sum(one.limit_state == "ULS" for one in result.combinations.values())
    if result.design.analysis == "continuous":
        ultimate = min(ultimate, _MOST_COUNTED)
    return len(result.members) * ultimate <= MOST_TABULATED


def is_apart(result: Result) -> bool:
    """True for the second design of a roof, which is of the trusses under its tank and of nothing else."""
    return bool(result.tank and result.tank.is_apart)


class Contents:
    def __init__(self, result: Result, *, full: bool = False, shop: bool = False) -> None:
        if full and shop:
            raise ValueError("a report prints in full, or for the shop alone, but not both")
        wanted = {"wind": result.roofing is not None, "purlins": result.purlin is not None}
        wanted |= {"joints": bool(result.joints), "combined": is_tabulated(result), "tank": result.tank is not None}
        wanted["fabricator"] = result.punched_plates is not None
        wanted["secondary"] = bool(sums_of(result.secondary)) and not is_apart(result)
        self.keys = [key for key in (*FOR_THE_ENGINEER, *FOR_THE_SHOP, *ANNEXES) if wanted.get(key, True)]
        self.annexes = [key for key in self.keys if key in ANNEXES]
        self.chapters = [key for key in self.keys if key not in self.annexes]
        self.is_full, self.is_for_shop = full, shop
        self.printed = self.keys if full else [key for key in self.chapters if key in FOR_THE_SHOP or not shop]

    def mark(self, key: str) -> str:
        """Chapters have numbers, and annexes letters."""
        return ascii_uppercase[self.annexes.index(key)] if key in self.annexes else str(self.chapters.index(key) + 1)

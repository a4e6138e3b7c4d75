"""The table of every text that a user reads: each key has its English and its Portuguese."""

from functools import cache
from pathlib import Path

import tomli  # tomllib, compiled: every command reads the whole table

LANGUAGES = ("en", "pt-BR")
_SWAPPED_SEPARATORS = str.maketrans(".,", ",.")


def _sources() -> list[Path]:
    """A standard keeps its own texts. They are found by path, because importing it would load the whole engine."""
    folder = Path(__file__).parent
    return [*sorted(folder.glob("*.toml")), *sorted(folder.with_name("standards").rglob("*texts.toml"))]


@cache
def table() -> dict[str, tuple[str, str]]:
    """Return the TOML files of this folder, and each standard's texts.toml, as one table keyed `section.name`."""
    texts: dict[str, tuple[str, str]] = {}
    for source in _sources():
        for section, entries in tomli.loads(source.read_text(encoding="utf-8")).items():
            for name, (english, portuguese) in entries.items():
                key = f"{section}.{name}"
                if key in texts:
                    raise KeyError(f"{key} is in the text table twice")
                texts[key] = (english, portuguese)
    return texts


class _LocalNumber(float):
    def __format__(self, spec: str) -> str:
        return format(float(self), spec or "g").translate(_SWAPPED_SEPARATORS)


def tr(key: str, language: str, /, **values: object) -> str:
    """Return the text for `key` with its values filled in. Portuguese gets decimal commas."""
    template = table()[key][LANGUAGES.index(language)]
    filled: dict[str, object] = {}
    for name, value in values.items():
        if isinstance(value, Message):
            value = value.text(language)
        elif isinstance(value, float) and language == "pt-BR":
            value = _LocalNumber(value)
        filled[name] = value
    return template.format(**filled)


class Message:
    """A text whose language is chosen later."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def text(self, language: str = "en") -> str:
        return tr(self.key, language, **self.values)

    def __repr__(self) -> str:
        return f"Message({self.key!r}, {self.values!r})"


def reworded(key: str, *traits: str) -> str:
    """Return `key:trait` for the first trait that has a wording of its own, or else the key."""
    return next((own for trait in traits if (own := f"{key}:{trait}") in table()), key)


def option_label(word: str, language: str) -> str:
    """Return a choice in that language, or as it is if it has no label."""
    return tr(f"option.{word}", language) if f"option.{word}" in table() else word


def listing(names: list[str], most: int = 12) -> str:
    """Join names for a message, cut short when there are many."""
    return ", ".join(names[:most]) + (f", … (+{len(names) - most})" if len(names) > most else "")

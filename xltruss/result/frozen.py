"""What makes a record frozen all the way down, and turns it into JSON."""

import dataclasses
import json
from typing import Any, NoReturn


class FrozenDict(dict[Any, Any]):
    """Unlike the frozendict package's, its `copy()` and `|` give a plain dict, which callers go on to edit."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a result cannot be changed: edit a copy, such as dict(value)")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)


class Record:
    """The base of every frozen dataclass that holds a dictionary."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if type(value) is dict:
                object.__setattr__(self, name, FrozenDict(value))


def plain(value: Any) -> Any:
    """Return a record as dictionaries, lists and numbers. Fields that start with an underscore are left out."""
    if isinstance(value, float | str | int) or value is None:
        return value
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return {one.name: plain(getattr(value, one.name)) for one in dataclasses.fields(value) if one.name[0] != "_"}


class Outcome(Record):
    """What a command returns."""

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON result as plain values."""
        return dict(plain(self))

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), allow_nan=False)

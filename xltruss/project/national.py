"""The national parameters as one table, which `national` gives in place or by the name of its file."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path

from xltruss.errors import Place, Problem, refusal, unknown_name
from xltruss.language import Message, listing
from xltruss.project.draft import Draft, input_named
from xltruss.project.entries import Entry
from xltruss.project.families import FAMILIES
from xltruss.project.fields import specs
from xltruss.project.inputs import Inputs
from xltruss.project.presentation import NATIONAL
from xltruss.project.toml_syntax import parse_toml
from xltruss.project.values import is_blank, is_readable, read_value, tidy

_PARAMETERS = [name for family in FAMILIES for name in family.national]
_OF_ONE_SITE = "peak_pressure_Pa"


def _is_national(key: object) -> bool:
    return tidy(str(key)).lower() == NATIONAL


def _saved_table(name: str | os.PathLike[str], place: Place, folder: Path) -> tuple[dict[str, object], Path]:
    """The file's `[national]` line may be left out."""
    path = folder / name
    if path.suffix.lower() != ".toml":
        raise refusal("national_kind", NATIONAL, place)
    values = parse_toml(path).values
    inside = values.pop(NATIONAL) if isinstance(values.get(NATIONAL), dict) else {}
    if twice := sorted(values.keys() & inside.keys()):
        raise refusal("repeated_override", twice[0], path.name)
    if not values and not inside:
        raise refusal("national_empty", NATIONAL, path.name)
    return values | inside, path


def _strays(table: Mapping[str, object], place: Place) -> Iterator[Problem]:
    for typed in table:
        if _is_national(typed):
            yield Problem(Message("error.national_twice"), name=NATIONAL, place=place)
        elif not input_named(typed) and typed != "template":
            yield Problem(unknown_name(typed, _PARAMETERS), name=NATIONAL, place=place)
        elif input_named(typed) not in _PARAMETERS:
            yield Problem(Message("error.not_national"), name=typed, place=place)


def _meaning(name: str, entry: Entry | None) -> object:
    spec = specs(Inputs)[name]
    if entry is None:
        return getattr(Inputs, name)
    return read_value(entry.raw, spec) if is_readable(entry.raw, spec) else entry.raw


def _notice(draft: Draft, key: str, names: list[str], place: Place) -> None:
    if names:
        draft.notices.append(Problem(Message(f"notice.{key}", names=listing(names)), name=NATIONAL, place=place))


def _take(draft: Draft, table: Mapping[str, object], typed_beside: set[str | None], place: Place) -> None:
    """A parameter that is typed beside the table wins. Where either replaces a user's value, a warning says so."""
    before = dict(draft.values)
    draft.add(table, place)
    differing = [
        name for name in _PARAMETERS if _meaning(name, before.get(name)) != _meaning(name, draft.values.get(name))
    ]
    draft.values |= {name: before[name] for name in differing if name in typed_beside}
    replaced = [
        name
        for name in differing
        if name not in typed_beside and _meaning(name, before.get(name)) != getattr(Inputs, name)
    ]
    _notice(draft, "national_overruled", [name for name in differing if name in typed_beside], place)
    _notice(draft, "national_replaces", replaced, place)


def add_with_national(draft: Draft, given: Mapping[str, object], place: Place = None, folder: Path = Path()) -> Draft:
    """Like `Draft.add`, but `national` may be among the names. Its file is looked for in `folder`."""
    others = {name: raw for name, raw in given.items() if not _is_national(name)}
    draft.add(others, place)
    typed_beside = set(map(input_named, others))
    for raw in (raw for name, raw in given.items() if _is_national(name)):
        if draft.family and not draft.family.national:
            draft.problems += refusal("no_national", NATIONAL, place).problems
            break
        if isinstance(raw, Mapping):
            table, where = {str(name): value for name, value in raw.items()}, place
        elif isinstance(raw, str | os.PathLike) and not is_blank(raw):
            table, path = _saved_table(raw, place, folder)
            where = path.name
        else:
            raise refusal("national_kind", NATIONAL, place)
        draft.problems += _strays(table, where)
        own = {typed: value for typed, value in table.items() if input_named(typed) in _PARAMETERS}
        _take(draft, own, typed_beside, where)
        is_from_elsewhere = not (isinstance(raw, Mapping) and place)
        gives_qp = _OF_ONE_SITE in set(map(input_named, own)) - typed_beside
        if is_from_elsewhere and gives_qp and _meaning(_OF_ONE_SITE, draft.values[_OF_ONE_SITE]) is not None:
            _notice(draft, "national_has_qp", [_OF_ONE_SITE], where)
    return draft

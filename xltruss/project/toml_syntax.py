"""Reading a TOML file, however it was saved, and writing a value for one."""

import codecs
import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xltruss.errors import Problem, refusal
from xltruss.files import read_file
from xltruss.language import Message, listing

MOST_TOML_BYTES = 2_000_000
_NOT_UTF_8 = re.compile("[\udc80-\udcff]")  # what `surrogateescape` makes of such a byte
_NATIONAL_TWICE = re.compile(r"^[ \t]*national[ \t]*=.*^[ \t]*\[national\]", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True, kw_only=True)
class Parsed:
    text: str
    values: dict[str, Any]
    notices: list[Problem]


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    return content.decode("utf-8-sig", "surrogateescape")


def _as_windows_1252(byte: re.Match[str]) -> str:
    return byte[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def parse_toml(path: Path) -> Parsed:
    content, text = read_file(path, MOST_TOML_BYTES), ""
    try:
        decoded = _decode(content).replace("\r\n", "\n").replace("\r", "\n")
        # Byte by byte, so that one line pasted from an old editor leaves the accents of the others as they are.
        text = _NOT_UTF_8.sub(_as_windows_1252, decoded).replace("\xa0", " ")
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        if "[national]" in text and _NATIONAL_TWICE.search(text):
            raise refusal("national_twice", "national", path.name) from None
        raise refusal("bad_toml", "", path.name, reason=str(error)[:200]) from None
    guessed = [str(number) for number, line in enumerate(decoded.split("\n"), 1) if _NOT_UTF_8.search(line)]
    notice = Problem(Message("notice.code_page", lines=listing(guessed)), place=path.name)
    return Parsed(text=text, values=values, notices=[notice] if guessed else [])


def literal(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {literal(one)}" for key, one in value.items() if one not in (None, "")) + " }"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")

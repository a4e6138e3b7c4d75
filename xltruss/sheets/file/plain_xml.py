"""XML can spell one sheet in many ways. These bring the rare spellings to the one that spreadsheets write."""

import codecs
import html
import re

from xltruss.errors import column_letters
from xltruss.sheets.file.sheet_xml import attributes, position_of, tag_prefix

# An opening that is never closed runs to the end, so that the text is scanned once.
_CDATA_OR_COMMENT = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)", re.DOTALL)


def decoded(content: bytes) -> str:
    """A part is UTF-8 or UTF-16. It is always written back as UTF-8."""
    if not content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-8")
    return re.sub(r"""^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*""", r"\1UTF-8", content.decode("utf-16"))


def with_plain_text(xml: str) -> str:
    """Escape what stands in CDATA sections, and drop comments."""
    if "<!" not in xml:
        return xml
    return _CDATA_OR_COMMENT.sub(lambda match: html.escape(match[1] or "", quote=False), xml)


def with_addresses(xml: str) -> str:
    """Give every row and cell its `r` attribute. One that has none follows the one before it."""
    prefix = tag_prefix(xml)
    start, end = xml.index("sheetData"), xml.rindex("sheetData")
    unusual = re.compile(rf"<{prefix}(?:c|row)(?=[\s/>])(?! r=)|</{prefix}(?:c|row)\s")
    if not unusual.search(xml, start, end):
        return xml
    row = column = -1

    def addressed(match: re.Match[str]) -> str:
        nonlocal row, column
        closing, name, rest = match.groups()
        if closing:
            return f"</{prefix}{name}>"
        given = attributes(rest).get("r")
        if name == "row":
            row, column = int(given) - 1 if given else row + 1, -1
            address = str(row + 1)
        else:
            column = position_of(given)[1] if given else column + 1
            address = f"{column_letters(column)}{row + 1}"
        return f"<{prefix}{name} {rest.lstrip()}>" if given else f'<{prefix}{name} r="{address}"{rest}>'

    cells = re.sub(rf"<(/?){prefix}(c|row)(?=[\s/>])([^<>]*)>", addressed, xml[start:end])
    return xml[:start] + cells + xml[end:]

"""A design's sections, joints and governing check, each in a line of words."""

from xltruss.reporting.book import Report
from xltruss.result.design import Design
from xltruss.result.records import Result
from xltruss.result.wording import Wording, governing_by_kind

_MOST_SECTIONS_LISTED = 8


def sections_text(book: Report, design: Design) -> str:
    if len(design.sections) > _MOST_SECTIONS_LISTED:
        return "; ".join(book.section(size) for size in sorted(set(design.sections.values())))
    return "; ".join(f"{book.group(group)} {book.section(size)}" for group, size in design.sections.items())


def joints_text(book: Report, result: Result) -> str:
    sheet = book.sheets["cover"]
    if result.punched_plates:
        return sheet.t("result.system_punched_plates")
    if not result.joints:
        return sheet.t("warning.no_joints")
    if result.plates:
        return sheet.t("joints_summary", bolts=", ".join(result.quantities.bolts), plate=result.joints[0].plate_mm)
    kinds = {"nails": [one for one in result.joints if one.nails], "bolts": [one for one in result.joints if one.bolts]}
    fasteners = [
        f"{book.option(kind)} {', '.join(sorted({one.fastener for one in own}))}" for kind, own in kinds.items() if own
    ]
    return "; ".join([book.option(result.design.joints).capitalize(), *fasteners])


def governing_facts(result: Result) -> list[tuple[str, str]]:
    """The name of each kind of check, and the one that governs it."""
    words = Wording(result)
    return [(words.kind(kind), words.in_full(check)) for kind, check in governing_by_kind(result).items()]

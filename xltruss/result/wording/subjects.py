"""A plain name for the subject of any check."""

import re
from functools import cached_property

from xltruss.language import reworded, table, tr
from xltruss.result.records import PURLIN, WHOLE_TRUSS, Member, Result, support_of
from xltruss.result.secondary import ROOF_PART
from xltruss.result.wording.places import TrussPlaces

# What follows the id of a member or a joint: a part of the joint, a splice or its half, or a stretch between splices.
_ENDING = re.compile(r"/(?:(?P<part>lap|leaves|packs)|S(?P<splice>\d+)(?P<half>[ab]?)|(?P<stretch>\d+))$")


def uncapitalised(text: str) -> str:
    """A text that starts with a Greek symbol or an abbreviation is left as it is."""
    is_word = text[:1] < "\N{GREEK CAPITAL LETTER ALPHA}" and not text[1:2].isupper()
    return text[:1].lower() + text[1:] if is_word else text


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


class SubjectNames:
    def __init__(self, result: Result, language: str) -> None:
        self._result, self._language = result, language

    @cached_property
    def _places(self) -> TrussPlaces:
        return TrussPlaces(self._result)

    @cached_property
    def _joints(self) -> dict[str, tuple[str, Member]]:
        return {f"{node}:{one.id}": (node, one) for node, own in self._places.meeting.items() for one in own}

    def name(self, subject: str) -> str:
        """An id that the user gave to two things, or that is not of this truss, stays as it is."""
        places, language = self._places, self._language
        meanings = [spots[subject].text(language) for spots in (places.nodes, places.members) if subject in spots]
        if key := _key_of(subject):
            meanings.append(tr(reworded(key, support_of(self._result)), language))
        if meanings:
            return meanings[0] if len(meanings) == 1 else subject
        if subject in self._joints:
            return self._joint(*self._joints[subject])
        ending = _ENDING.search(subject)
        if ending is None or (whole := self.name(subject[: ending.start()])) == subject[: ending.start()]:
            return subject
        if ending["part"]:
            return tr(f"wording.of_{ending['part']}", language, name=whole)
        if ending["splice"]:
            return tr("wording.of_splice", language, name=whole, n=ending["splice"] + ending["half"])
        return tr("wording.of_stretch", language, name=whole, n=ending["stretch"])

    def _joint(self, node: str, member: Member) -> str:
        """The node, and as little of the member's name as tells it from the others there."""
        at, own = self._places.nodes[node], self._places.members[member.id]
        alike = {one.id for one in self._places.meeting[node] if one.role == member.role}
        is_whole_chord = member.role != "web" and any(alike <= set(piece) for piece in self._result.pieces)
        if is_whole_chord:
            piece = tr(f"place.{member.role}", self._language)
        elif member.role != "web" and at.side != own.side and len(alike) == 2 and at.side in ("", "middle"):
            piece = own._replace(number=0).text(self._language)
        else:
            piece = own.text(self._language, with_side=own.side != at.side)
        return f"{at.text(self._language)}, {uncapitalised(piece)}"


def _key_of(subject: str) -> str:
    if subject in (PURLIN, WHOLE_TRUSS):
        return f"place.{subject}"
    key = f"roof_part.{subject.removeprefix(ROOF_PART)}"
    return key if subject.startswith(ROOF_PART) and key in table() else ""

"""The changes that might give a failing project a design. None lowers a load or relaxes a check."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xltruss.design.designer import Designer
from xltruss.design.notes import is_of_tail
from xltruss.joints.known import SYSTEMS
from xltruss.language import Message, reworded
from xltruss.project.families import Family, family_of
from xltruss.project.fields import AUTO
from xltruss.project.project import strength_class
from xltruss.project.tables import Species
from xltruss.result.design import Pair
from xltruss.result.records import PURLIN, Result
from xltruss.units import METRE

_HEELS = (300, 600, 900, 1200)  # mm
_HIGHEST_HEEL = 0.1  # of the span
_LONGER_BEARINGS = (25, 50, 100, 200)  # mm more
_LONGEST_BEARING = 600
_SHORT_OVERHANGS = (600, 400, 300, 200)  # mm
_DEEPER_BY = (50, 100)  # mm
_DEEPEST = 400  # mm; sawn timber is not sold beyond this
_THINNEST_CHORD = 50  # mm
_SPACING_SHARES = (0.85, 0.7, 0.5)
_STEEPER_BY = (5, 10, 15)  # degrees
_STEEPEST = 45
_FLAT_TIED = ("howe", "pratt", "fan", "fink")
_MM_PER_CM = 10


@dataclass(frozen=True)
class Change:
    inputs: dict[str, object]
    phrase: Message

    def together_with(self, other: "Change") -> "Change":
        return Change(self.inputs | other.inputs, Message("remedy.both", first=self.phrase, second=other.phrase))


@dataclass(frozen=True)
class Ladder:
    """Changes of one kind, the least first."""

    rungs: Sequence[Change] = ()
    utmost: Change | None = None  # if this does not help, the rungs are not worth trying


def _rising(rungs: Sequence[Change]) -> Ladder:
    return Ladder(rungs, rungs[-1] if rungs else None)


def _change(key: str, name: str, value: object) -> Change:
    return Change({name: value}, Message(f"remedy.{key}", value=value))


def _option(key: str, name: str, word: str) -> Change:
    return Change({name: word}, Message(f"remedy.{key}", value=word, label=Message(f"option.{word}")))


def _size_phrase(key: str, size: Pair, family: Family) -> Message:
    thickness, height = (float(side) for side in size)
    centimetres = {"thickness_cm": thickness / _MM_PER_CM, "height_cm": height / _MM_PER_CM}
    return Message(reworded(f"remedy.{key}", family.name), thickness=thickness, height=height, **centimetres)


def _area(size: Pair) -> tuple[float, float]:
    return size[0] * size[1], size[0]


class Changes:
    """Each ladder is empty where its change does not apply, or where the search was free to make it already."""

    def __init__(self, designer: Designer) -> None:
        self.project, self.standard, self.inputs = designer.project, designer.standard, designer.project.inputs
        self._stocked = tuple((size.thickness_mm, size.height_mm) for size in self.project.catalogue)
        self._family = family_of(self.inputs.method)
        self._is_standard = self.inputs.typology != "custom"
        # With other webs, a load that names a node would move.
        self._may_move_nodes = self._is_standard and not self.project.point_loads

    def heels(self) -> Ladder:
        now, highest = self.inputs.heel_height_mm, _HIGHEST_HEEL * self.inputs.span_m * METRE
        if isinstance(now, str) or not (self._is_standard and self.standard.designs_details):
            return Ladder()
        return Ladder([_change("heel", "heel_height_mm", heel) for heel in _HEELS if now < heel <= highest])

    def sizes(self) -> Ladder:
        deepest = dict(sorted(self._stocked))  # by thickness
        deeper = {
            (thickness, height + more)
            for thickness, height in deepest.items()
            for more in _DEEPER_BY
            if thickness >= min(_THINNEST_CHORD, max(deepest)) and height + more <= _DEEPEST
        }
        larger = [
            size for size in sorted(deeper.union(self._family.usual_sizes), key=_area) if not self._has_as_large(size)
        ]
        rungs = [
            Change({"catalogue": (*self._stocked, size)}, _size_phrase("size", size, self._family)) for size in larger
        ]
        return Ladder(rungs, Change({"catalogue": (*self._stocked, *larger)}, rungs[-1].phrase) if rungs else None)

    def _has_as_large(self, size: Pair) -> bool:
        return any(thickness >= size[0] and height >= size[1] for thickness, height in self._stocked)

    def bearings(self) -> Ladder:
        longer = (round(self.inputs.bearing_length_mm) + more for more in _LONGER_BEARINGS)
        return Ladder([_change("bearing", "bearing_length_mm", one) for one in longer if one <= _LONGEST_BEARING])

    def overhangs(self) -> Ladder:
        shorter = (one for one in _SHORT_OVERHANGS if one < self.inputs.overhang_mm)
        return _rising([_change("overhang", "overhang_mm", one) for one in shorter])

    def joint_systems(self) -> Ladder:
        if self.inputs.joints in (AUTO, "none") or not self.standard.designs_details:
            return Ladder()
        return Ladder([_option("joints", "joints", name) for name in SYSTEMS if name != self.inputs.joints])

    def typologies(self) -> Ladder:
        if self.inputs.typology == AUTO or not self._may_move_nodes:
            return Ladder()
        return Ladder([_option("typology", "typology", name) for name in _FLAT_TIED if name != self.inputs.typology])

    def panels(self) -> Ladder:
        if self.inputs.panels_per_side == AUTO or not (self._may_move_nodes and self.standard.checks_bending):
            return Ladder()
        return Ladder([_change("panels", "panels_per_side", AUTO)])

    def sheets(self) -> Ladder:
        if self.inputs.sheets_per_side is None or not self._may_move_nodes:
            return Ladder()
        return Ladder([_change("sheets", "sheets_per_side", AUTO)])

    def restraints(self) -> Ladder:
        tighter = {"bottom_restraints": "every_node", "top_restraints": "every_node"}
        if self.inputs.web_restraints == "none":
            tighter["web_restraints"] = AUTO
        return Ladder(
            [
                _change(name, name, value)
                for name, value in tighter.items()
                if getattr(self.inputs, name) != value and name not in self.standard.unused_inputs
            ]
        )

    def spacings(self) -> Ladder:
        if (now := self.inputs.spacing_m) is None:
            return Ladder([])
        closer = dict.fromkeys(round(share * now, 1) for share in _SPACING_SHARES)
        return _rising([_change("spacing", "spacing_m", spacing) for spacing in closer if spacing < now])

    def slopes(self) -> Ladder:
        now = self.inputs.slope_deg
        if now is None or not self._is_standard:
            return Ladder()
        steeper = [round(now) + more for more in _STEEPER_BY]
        return Ladder([_change("slope", "slope_deg", slope) for slope in steeper if slope <= _STEEPEST])

    def classes(self) -> Ladder:
        return self._stronger("strength_class")

    def purlin_classes(self) -> Ladder:
        return self._stronger("purlin_class")

    def _stronger(self, name: str) -> Ladder:
        """Keep to the same kind of timber, which the user's supplier is likely to have."""
        if getattr(self.inputs, name) == AUTO:
            return Ladder()
        now = strength_class(self.project, getattr(self.inputs, name))
        if isinstance(now, Species):
            strengths = {row.name: row.fc0_mean_MPa for row in self.project.species if row.wood == now.wood}
        else:
            alike = (row for row in self.project.classes if (row.wood, row.searched) == (now.wood, now.searched))
            strengths = {row.name: row.fc0k_MPa for row in alike}
        stronger = sorted((one for one in strengths if strengths[one] > strengths[now.name]), key=strengths.__getitem__)
        return _rising([_change(name, name, one) for one in stronger])

    def purlin_sizes(self) -> Ladder:
        """A purlin that is not typed comes from the catalogue."""
        thickness, height = self.inputs.purlin_thickness_mm, self.inputs.purlin_height_mm
        if thickness is None or height is None:
            return Ladder(self.sizes().rungs)  # a rung whose purlin fails takes no time
        sizes = sorted({*self._stocked, *self._family.usual_sizes}, key=_area)
        return Ladder(
            [
                Change(
                    {"purlin_thickness_mm": size[0], "purlin_height_mm": size[1]},
                    _size_phrase("purlin", size, self._family),
                )
                for size in sizes
                if size[0] >= thickness and size[1] >= height and size != (thickness, height)
            ]
        )


Kind = Callable[[Changes], Ladder]

FOR_PURLINS: tuple[Kind, ...] = (
    *(Changes.purlin_sizes, Changes.spacings, Changes.purlin_classes),
    *(Changes.classes, Changes.sheets),
)
_FOR_JOINTS = (Changes.heels, Changes.sizes, Changes.joint_systems, Changes.typologies, Changes.panels)
_FOR_SLENDERNESS = (Changes.restraints, Changes.sizes, Changes.typologies, Changes.panels)
_FOR_STRENGTH = (Changes.sizes, Changes.heels, Changes.typologies, Changes.classes)
_FOR_ANCHORS = (Changes.spacings, Changes.slopes)
_THE_REST = (Changes.restraints, Changes.spacings, Changes.classes, Changes.slopes, Changes.sheets)
_OF_LENGTH = ("slenderness", "strut_length", "tie_length")
_OF_SLENDERNESS = (*_OF_LENGTH, "buckling", "buckling_bending", "lateral_buckling", "lateral_stability")


def for_the_truss(nearest: Result, designer: Designer) -> list[Kind]:
    """Order the kinds of change by what fails worst in the nearest design."""
    of_truss = [check for check in nearest.checks if check.subject != PURLIN]
    worst = max(of_truss, key=lambda check: check.utilisation)
    name = worst.name
    if name == "hold_down":
        return list(_FOR_ANCHORS)
    if name in _OF_SLENDERNESS or any(one.name in _OF_LENGTH and one.utilisation > 1 for one in of_truss):
        first: Sequence[Kind] = _FOR_SLENDERNESS
    elif name == "bearing":
        first = (Changes.bearings, Changes.sizes, Changes.spacings)
    elif is_of_tail(nearest, worst):
        first = (Changes.overhangs, *_FOR_STRENGTH)
    elif name in designer.standard.criteria:
        first = _FOR_STRENGTH
    else:
        first = _FOR_JOINTS
    return list(dict.fromkeys([*first, *_FOR_JOINTS, *_THE_REST]))

"""Turns the schemes of one project into models, sharing what they have in common."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from xltruss.design.deck import Deck
from xltruss.design.kept import Kept
from xltruss.design.loaded_truss import LoadedTruss
from xltruss.design.model import Model
from xltruss.design.scheme import Scheme, open_classes
from xltruss.design.schemes import Schemes
from xltruss.errors import InputError, Problem
from xltruss.joints.known import joint_systems_of
from xltruss.joints.system import JointSystem
from xltruss.project.fields import AUTO
from xltruss.project.project import Project, locating, strength_class
from xltruss.roof.bays import open_spacings
from xltruss.roof.forms import RoofForm, Shape, form_of, open_shapes
from xltruss.standards.combinations import ActionLabel, CombinationTable
from xltruss.standards.known import standard_of
from xltruss.standards.standard import Standard

_ROOM, _DECKS_KEPT = 16_000, 32  # see LoadedTruss.bulk
_GOLDEN_RATIO = 0.6180339887498949


def require_covered(project: Project) -> None:
    """Refuse inputs that the project's standard cannot use."""
    with locating(project):
        if found := list(standard_of(project.inputs).refusals(project)):
            raise InputError(Problem(message, name) for name, message in found)


class Designer:
    def __init__(self, project: Project, standard: Standard, form: RoofForm, joints: list[JointSystem | None]) -> None:
        self.project, self.standard, self.form, self.joints = project, standard, form, joints
        self._tables: dict[tuple[ActionLabel, ...], CombinationTable] = {}
        self._trusses: Kept[Scheme, LoadedTruss] = Kept(_ROOM, lambda loaded: loaded.bulk)
        self._models: Kept[Scheme, Model] = Kept(_ROOM, lambda model: model.loaded.bulk)
        first: dict[object, JointSystem | None] = {}
        self._alike = {one: first.setdefault(one and one.traits.of_truss, one) for one in joints}
        self._decks: Kept[object, Deck] = Kept(_DECKS_KEPT, lambda _: 1)

    @classmethod
    def of(cls, project: Project) -> "Designer":
        """Use the standard, the roof form and the joint systems that the inputs name."""
        require_covered(project)
        standard = standard_of(project.inputs)
        return cls(project, standard, form_of(project.inputs), joint_systems_of(project, standard))

    def _is_covered(self, slope_deg: float) -> bool:
        """By the standard's wind. A custom truss has slopes of its own."""
        inputs = self.project.inputs
        return inputs.typology == "custom" or slope_deg <= self.standard.steepest_slope_deg(inputs)

    def shapes_at(self, slope_deg: float) -> list[Shape]:
        shapes = self.form.shapes_at(self.project, slope_deg, self.standard.may_cut_sheets)
        return shapes if self._is_covered(slope_deg) else []

    def schemes(self, shapes: Sequence[Shape], classes: Sequence[str]) -> Schemes:
        """Order the shapes so that any first few spread over all, which helps a search to prune and to stop early."""
        inputs, spread = self.project.inputs, sorted(range(len(shapes)), key=lambda index: index * _GOLDEN_RATIO % 1)
        return Schemes(
            form=self.form,
            shapes=tuple(shapes[index] for index in spread),
            spacings=(None,) if inputs.spacing_m else tuple(open_spacings(inputs)),
            classes=tuple(classes),
            joints=tuple(self.joints),
        )

    def open_schemes(self) -> Schemes:
        """Return all that the project leaves `auto`."""
        shapes = open_shapes(self.form, self.project, self.standard.may_cut_sheets)
        # With none that the wind covers, the first is kept, and is refused with the reason.
        shapes = [shape for shape in shapes if self._is_covered(shape.slope_deg)] or shapes
        return self.schemes(shapes, open_classes(self.project))

    def model(self, scheme: Scheme) -> Model:
        """Schemes whose joints ask the same of the truss share it, and its analysis."""
        alike = replace(scheme, joints=self._alike[scheme.joints])
        model = self._models.get(alike, partial(self._model, alike))
        return model if alike == scheme else model.with_joints_of(scheme)

    def _model(self, scheme: Scheme) -> Model:
        bare = replace(scheme, strength_class="")
        loaded = self._trusses.get(bare, partial(LoadedTruss, self.project, self.standard, bare, self._tabulate))
        return Model(loaded, scheme, self._deck(loaded, scheme))

    def _tabulate(self, labels: tuple[ActionLabel, ...]) -> CombinationTable:
        if labels not in self._tables:
            combinations = self.standard.combinations(self.project.inputs, labels)
            cases = [label.name for label in labels]
            self._tables[labels] = CombinationTable(combinations, cases, self.standard.takes_full_wind)
        return self._tables[labels]

    def _deck(self, loaded: LoadedTruss, scheme: Scheme) -> Deck | None:
        if loaded.roof is None:
            return None
        inputs = self.project.inputs
        name = scheme.strength_class if inputs.purlin_class == AUTO else inputs.purlin_class
        key = (scheme.shape.roof_plane, scheme.spacing, name, loaded.table)  # its checks name that table's combinations
        wood = self.standard.timber(strength_class(self.project, name), inputs)
        return self._decks.get(key, partial(Deck, loaded, loaded.roof, wood))

"""The three systems of timber joints, each as the variants that the inputs leave open."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from weakref import WeakKeyDictionary

import numpy as np

from xltruss.errors import refusal
from xltruss.joints.system import JointLayout, JointLoads, Traits
from xltruss.joints.timber.basis import Basis
from xltruss.joints.timber.counts import counts_of
from xltruss.joints.timber.design import TimberJoints
from xltruss.joints.timber.materials import Materials
from xltruss.joints.timber.plan import Plan
from xltruss.joints.timber.room import Stretches
from xltruss.joints.timber.roster import Roster
from xltruss.joints.timber.variant import Variant
from xltruss.project.fields import AUTO, specs
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.result.records import Check
from xltruss.roof.truss import Truss
from xltruss.standards.standard import Standard
from xltruss.units import Floats, Ints

_MOST_THINNER = 15.0  # mm, of a web than its chord. Boards are let into the chord by half of it, and no more is neat
_THICKEST_LEAF = 50.0  # mm
_OPEN_TO = {
    "nailed": ("gussets",),
    "stepped": ("gussets", "fasteners", "web_spread_mm"),
    "double_members": ("paired_members", "gussets", "fasteners", "web_spread_mm"),
}
_SPREADS = {"stepped": ["0", "150"], "double_members": ["150", "300"]}  # mm, that `auto` tries
_USED_BY_ALL = (
    "nail",
    "board_thickness_mm",
    "board_width_mm",
    "plywood_thickness_mm",
    "plate_thickness_mm",
    "plate_steel",
    "joint_slip",
)
_OF_BOLTS = ("bolt_diameter_mm", "bolt_steel")
_FIRST_PLANS: WeakKeyDictionary[JointLayout, dict[Variant, Plan]] = WeakKeyDictionary()


def _plan_of(layout: JointLayout, variant: Variant, bearing_length: float) -> Plan:
    """Variants that differ only in what their gussets are made of share most of the work."""
    first, alike = _FIRST_PLANS.setdefault(layout, {}), replace(variant, has_plywood=False)
    if alike in first:
        return first[alike].with_gussets_of(variant, in_common=(Roster, Stretches))
    # The plan holds a copy of the layout, since one that held the key would never be let go.
    first[alike] = Plan(JointLayout(**vars(layout)), variant, bearing_length)
    return first[alike]


class TimberSystem:
    def __init__(self, name: str, choices: dict[str, str], project: Project, standard: Standard) -> None:
        self._project, has_plywood = project, choices["gussets"] == "plywood"
        self._variant = Variant(
            has_plywood=has_plywood,
            is_all_gussets=has_plywood and name == "nailed",
            has_steps=name == "stepped",
            has_bolts=choices.get("fasteners") == "bolts",
        )
        self.traits = Traits(
            name=name,
            choices=choices,
            paired=choices.get("paired_members", ""),
            web_spread=float(choices.get("web_spread_mm", 0)),
            splices_in_span=True,
            starts_weightless=True,
            inputs=(*choices, *_USED_BY_ALL, *_OF_BOLTS * ("fasteners" in choices)),
            unchecked="timber_joint_details",
        )
        self._materials = Materials(project, standard.clauses, self._variant)
        self._plans: WeakKeyDictionary[JointLayout, tuple[Plan, Floats]] = WeakKeyDictionary()

    def joins(self, chords: float, webs: float) -> bool:
        if not self.traits.paired:
            return chords == webs or (self._variant.has_steps and 0 < chords - webs <= _MOST_THINNER)
        leaf, single = (webs, chords) if self.traits.paired == "webs" else (chords, webs)
        return bool(leaf <= min(single, _THICKEST_LEAF) and single <= self._materials.clauses.spaced.greatest_gap(leaf))

    @property
    def kit_count(self) -> int:
        return self._materials.kit_count

    @property
    def likeliest_kit(self) -> int:
        return self.kit_count - 1

    def unpriced(self) -> list[str]:
        return self._materials.unpriced()

    def _plan(self, layout: JointLayout) -> tuple[Plan, Floats]:
        if layout not in self._plans:
            plan = _plan_of(layout, self._variant, self._project.inputs.bearing_length_mm)
            self._plans[layout] = plan, counts_of(plan, self._project)
        return self._plans[layout]

    def require_suited(self, layout: JointLayout) -> None:
        self._plan(layout)

    def design(self, layout: JointLayout, loads: JointLoads, kit: Ints, choice: Floats | None) -> TimberJoints:
        plan, counts = self._plan(layout)
        return TimberJoints(Basis(plan, self._materials, counts, loads, kit), choice)

    def heaviest(self, truss: Truss, thickness: Floats, heights: Floats, kits: Ints | None) -> Floats:
        return np.full_like(heights, np.inf)

    def section_checks(self, thicknesses: list[float]) -> Iterator[Check]:
        yield from ()


def _options(system: str, which: str, inputs: Inputs) -> list[str]:
    chosen = getattr(inputs, which)
    if which != "web_spread_mm":
        return [one for one in specs(Inputs)[which].choices if one != AUTO and chosen in (one, AUTO)]
    if inputs.analysis == "pinned":
        if chosen:
            raise refusal("needs_continuous", which)
        return ["0"]
    return [f"{chosen or 0:.10g}"] if chosen is not None or inputs.typology == "custom" else _SPREADS[system]


def variants_of(name: str, project: Project, standard: Standard) -> list[TimberSystem]:
    every = product(*(_options(name, which, project.inputs) for which in _OPEN_TO[name]))
    return [TimberSystem(name, dict(zip(_OPEN_TO[name], chosen, strict=True)), project, standard) for chosen in every]

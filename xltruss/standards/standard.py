"""What a standard must supply."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import ModuleType

from xltruss.formula.check import CheckArray, Criterion
from xltruss.formula.clause import Document
from xltruss.language import Message
from xltruss.project.inputs import Inputs
from xltruss.project.project import Project
from xltruss.project.tables import Species, StrengthClass
from xltruss.result.records import Timber
from xltruss.result.snow import Snow
from xltruss.result.wind import Wind
from xltruss.roof.actions import Action, Kind, Loader
from xltruss.roof.surface import Roof
from xltruss.standards.account import Account
from xltruss.standards.combinations import ActionLabel, LoadCombination
from xltruss.standards.joint_terms import JointTerms
from xltruss.standards.subjects import Bearings, Members, Purlins

MemberCheck = Callable[[Members], Iterator[CheckArray]]
PurlinCheck = Callable[[Purlins], Iterator[CheckArray]]


@dataclass(frozen=True, kw_only=True)
class Clauses:
    """The modules that hold the formulas. The report, the joints and the cell functions call them by name."""

    material: ModuleType
    members: ModuleType
    loads: ModuleType
    wind: ModuleType
    bracing: ModuleType
    fasteners: ModuleType
    dowels: ModuleType
    steps: ModuleType
    spaced: ModuleType
    steel: ModuleType
    secondary: ModuleType
    snow: ModuleType | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Standard:
    documents: Mapping[str, Document]  # by subject, as the report lists them
    clauses: Clauses
    criteria: Mapping[str, Criterion]  # every check that it makes of the truss, by name

    # Loads
    wind: Callable[[Project, Roof | None], Wind]
    snow: Callable[[Inputs, Roof | None], Snow | None]
    durations: Callable[[Inputs], Mapping[Kind, str]]  # of the variable actions
    steepest_slope_deg: Callable[[Inputs], float]  # that its wind covers
    actions: Callable[[Loader, Wind], list[Action]]
    combinations: Callable[[Inputs, Sequence[ActionLabel]], list[LoadCombination]]
    takes_full_wind: bool  # on supports, and in deciding whether a member is ever compressed

    # Timber
    timber: Callable[[StrengthClass | Species, Inputs], Timber]
    modulus: Callable[[Timber, Inputs], float]  # for the truss's deflection
    member_checks: tuple[MemberCheck, ...]
    purlin_checks: tuple[PurlinCheck, ...]
    purlin_advisories: tuple[PurlinCheck, ...]  # these only warn

    # The truss as it is built. A standard without them takes every node as held, and designs no joint or hold-down.
    bearing_check: Callable[[Bearings], CheckArray] | None
    joint_terms: Callable[[Inputs, Timber, float], JointTerms]  # from the truss's overall length too
    designs_details: bool
    checks_bending: bool  # without it, the truss is pinned and loaded only at its nodes
    may_cut_sheets: bool  # where no layout of whole sheets fits

    # What it says
    account: Account  # of its steps, in the design report
    refusals: Callable[[Project], Iterator[tuple[str, Message]]]  # the input to blame, and the message
    warnings: Callable[[Project, Roof | None, Wind], Iterator[Message]]
    caution: str  # the key of a text that every result and drawing must carry, if any
    unused_inputs: tuple[str, ...]
    not_checked: tuple[str, ...]

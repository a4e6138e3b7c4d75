"""What a standard says of itself in the design report: the steps that are its own, in its own symbols.

The report lays out the tables and finds the forces. It hands a standard one row at a time, as `Figures`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from xltruss.formula.check import Criterion
from xltruss.formula.clause import Confirmation, Formula
from xltruss.formula.expression import Expr, ReportCell, Term
from xltruss.formula.functions import Value
from xltruss.language import Message
from xltruss.project.inputs import Inputs
from xltruss.result.records import Result, Timber
from xltruss.result.wind import LocalWind
from xltruss.roof.actions import Kind

Source = Formula | Criterion | str  # what has a clause, or the number of one


class Figures(Protocol):
    """A row of a table, or a calculation that is set out step by step. `means` is a key of `[report_symbol]`."""

    result: Result
    inputs: Inputs
    given: Mapping[str, ReportCell]  # the cell of each numeric input

    def __getitem__(self, symbol: str) -> ReportCell:
        """A figure that is already written, of the same subject."""

    def let(self, symbol: str, unit: str, digits: int, term: Term, means: str = "", source: Source = "") -> ReportCell:
        """A formula, or else a fixed value."""

    def editable(
        self, symbol: str, unit: str, digits: int, value: float, means: str, source: Source = ""
    ) -> ReportCell: ...

    def rate(self, criterion: Criterion, symbol: str, ratio: Term) -> ReportCell:
        """A utilisation, which counts towards the verdict."""

    def makes(self, criterion: Criterion) -> bool:
        """True if the design had this check, of this kind of subject."""


@dataclass(frozen=True, kw_only=True)
class Wood:
    """A timber's properties, and the factors on them."""

    fc0k: ReportCell
    ft0k: ReportCell
    fmk: ReportCell
    fv0k: ReportCell
    fc90k: ReportCell
    e0_mean: ReportCell
    e005: ReportCell
    density: ReportCell
    density_k: ReportCell
    gamma: ReportCell
    gamma_shear: ReportCell
    gamma_joint: Value


class StrengthSteps(ABC):
    """The checks of one timber. A row already has b, h and kmod, and a member's has A and its buckling too."""

    axes: tuple[str, str]  # the letters of buckling in the truss's plane, and out of it
    slenderness: Source
    interactions: Mapping[int, tuple[str, ...]]  # the checks of N with M, by the sign of N
    has_member_factors = False

    def __init__(self, v: Figures, timber: Timber, of_truss: bool) -> None:
        self.timber, self.of_truss = timber, of_truss
        self.wood = Wood(
            fc0k=v.editable("fc0,k", "MPa", 1, timber.fc0k_MPa, "fc0k"),
            ft0k=v.editable("ft0,k", "MPa", 1, timber.ft0k_MPa, "ft0k"),
            fmk=v.editable("fm,k", "MPa", 1, timber.fmk_MPa, "fmk"),
            fv0k=v.editable("fv0,k", "MPa", 1, timber.fv0k_MPa, "fv0k"),
            fc90k=v.editable("fc90,k", "MPa", 2, timber.fc90k_MPa, "fc90k"),
            e0_mean=v.editable("E0,med", "MPa", 0, timber.e0_mean_MPa, "e0_mean"),
            e005=v.editable("E0,05", "MPa", 0, timber.e005_MPa, "e005"),
            density=v.editable("ρ", "kg/m³", 0, timber.density_kg_m3, "density"),
            density_k=v.editable("ρk", "kg/m³", 0, timber.density_k_kg_m3, "density_k"),
            **self.partial_factors(v),
        )

    @abstractmethod
    def partial_factors(self, v: Figures) -> dict[str, Value]:
        """Return those fields of `Wood`."""

    def member_factors(self, v: Figures) -> None:
        """What a member's section and lengths alone decide, beside kc."""
        raise NotImplementedError

    @abstractmethod
    def buckling_parameter(self, relative: Expr) -> Expr: ...

    @abstractmethod
    def axial_strength(self, v: Figures, sign: int, kmod: Expr) -> Expr:
        """Return the stress that a member may reach, in tension (1) or in compression (-1)."""

    @abstractmethod
    def member_limits(self, v: Figures, side: Expr, is_strut: Expr) -> None:
        """The rules of slenderness. `side` resists buckling out of plane."""

    @abstractmethod
    def member_shear(self, v: Figures, force: Expr) -> None: ...

    @abstractmethod
    def member_tipping(self, v: Figures, stress: Expr) -> None: ...

    @abstractmethod
    def shares(self, v: Figures, sign: int, axial_stress: Expr, bending_stress: Expr) -> tuple[Expr, Expr]:
        """Return n and m: each stress over its strength."""

    @abstractmethod
    def interacting(self, v: Figures, n: Expr, m: Expr) -> Iterator[tuple[str, str, Expr]]:
        """Yield the name, symbol and utilisation of each of `interactions`."""

    @abstractmethod
    def bearing(self, v: Figures, force: Expr, width: Expr, length: Expr) -> None: ...

    @abstractmethod
    def purlin_factors(self, v: Figures) -> None:
        """What its b, h and span L alone decide."""

    @abstractmethod
    def purlin_strength(self, v: Figures, strong: Expr, weak: Expr, shear: Expr) -> None:
        """From its two bending stresses and its shear force."""


class Factored(NamedTuple):
    """One combination, as formulas."""

    factors: Mapping[str, Term]  # by case, with no reduction on wind
    equation: str = ""


class FactorSteps(Protocol):
    """Made on the `Figures` where kmod and creep are to be stated."""

    kmod_source: Source

    def factored(self, name: str) -> Factored: ...

    def reduced_wind(self, v: Figures, name: str, full: Mapping[str, ReportCell]) -> Mapping[str, ReportCell]:
        """Return the factor that timber takes on the combination's wind case, if it has one."""

    def kmods(self, v: Figures, name: str) -> tuple[ReportCell, ReportCell]:
        """Return that of the members, and that of the joints."""


class WindSteps(NamedTuple):
    title: Message
    directions: tuple[str, ...]  # of the zones that take this pressure
    write: Callable[[Figures], None]  # its last figure is the pressure


class StripSteps(NamedTuple):
    """For a wind whose cases are strips across the roof."""

    zone_sizes: Callable[[Figures], None]
    local_coefficient: Callable[[Figures, LocalWind], Expr]


class SnowSteps(NamedTuple):
    on_ground: Callable[[Figures], None]
    on_roof: Callable[[Figures, int], None]  # in the case of that number, with the figures of `on_ground`


class Assumed(NamedTuple):
    standing: Confirmation
    text: Message


@dataclass(frozen=True, kw_only=True)
class Account:
    symbols: Mapping[str, str] = field(default_factory=dict)  # its own, as `paper/notation.py` of the report takes them
    main_inputs: tuple[str, ...]  # of its own: those that are printed even at their defaults
    live_inputs: tuple[str, ...] = ()  # beside γ and ψ: those that only its formulas read
    automatic: Callable[[Result, Inputs], Mapping[str, float]] = lambda *_: {}  # what `auto` means, for those inputs
    assumed: Callable[[Result], Iterator[Assumed]] = lambda _: iter(())

    ceiling_live: Callable[[Figures], None]
    snow: SnowSteps | None = None
    winds: Callable[[Result], list[WindSteps]]
    strips: StripSteps | None = None
    wind_summary: Callable[[Result], Message]
    case_name: Callable[[Result, str], Message | None] = lambda *_: None  # where `[report_case]` will not do

    variable: Mapping[str, tuple[Kind, ...]]  # by letter. A combination holds at most one case of each
    factors: Callable[[Figures], FactorSteps]
    strength: type[StrengthSteps]

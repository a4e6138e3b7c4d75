"""EN 1990:2002, combinations, with what EN 1995-1-1 adds to them for timber (2.2.3 and 3.1.3)."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from xltruss.formula.clause import CROSS_CHECKED, ONE_SOURCE, Document
from xltruss.formula.functions import Value
from xltruss.project.inputs import Inputs
from xltruss.roof.actions import Kind
from xltruss.standards.combinations import (
    NONE,
    ActionLabel,
    Factors,
    LoadCombination,
    named,
    numbered,
    on_permanent,
    tidy,
    with_emptied,
)
from xltruss.standards.en.en1995_1_1 import EN_1995, material

EN_1990 = Document(name="EN 1990", title="EN 1990:2002")

HIGH_SITE_M = 1000.0
Situation = tuple[str, tuple[str, ...]]  # the variable action that leads, and those that go with it


@EN_1990.cites("Table A1.1", CROSS_CHECKED)
def psi(inputs: Inputs) -> dict[Kind, tuple[float, float]]:
    """ψ0 and ψ2 of each kind of action. Snow has 0.5 and 0, or 0.7 and 0.2 above 1000 m, unless they are typed."""
    psi0_snow, psi2_snow = (0.7, 0.2) if inputs.altitude_m > HIGH_SITE_M else (0.5, 0.0)
    return {
        "live": (0.0, 0.0),
        "maintenance": (0.0, 0.0),
        "imposed": (inputs.psi0_imposed, inputs.psi2_imposed),
        "snow": (
            psi0_snow if inputs.psi0_snow is None else inputs.psi0_snow,
            psi2_snow if inputs.psi2_snow is None else inputs.psi2_snow,
        ),
        "wind": (inputs.psi0_wind, 0.0),
    }


@EN_1995.cites("2.2.3", ONE_SOURCE)
def with_creep(share: Value, lasting_share: Value, kdef: Value) -> Value:
    """The factor on an action's instant deflection: 1 or ψ0 of it acts, and ψ2 of it creeps. Both are 1 for G."""
    return share + lasting_share * kdef


class Combining:
    def __init__(self, inputs: Inputs, actions: Sequence[ActionLabel]) -> None:
        self._inputs, self._actions = inputs, actions
        self._durations = {action.name: action.duration for action in actions}
        by_kind = psi(inputs)
        self._psi0, self._psi2 = (
            {NONE: 0.0} | {one.name: by_kind[one.kind][which] for one in actions if one.kind in by_kind}
            for which in (0, 1)
        )
        self._snows, self._imposed, self._winds = (named(actions, kind) for kind in ("snow", "imposed", "wind"))

    def _permanent(self, factor: float) -> Factors:
        return on_permanent(self._actions, factor, factor, factor)

    def _holding_down(self, factor: float) -> Factors:
        """Finishes may not be there yet, or any more."""
        return on_permanent(self._actions, factor, factor, factor * self._inputs.finishes_resist_uplift)

    def _shares(self, leading: str, others: Sequence[str]) -> Factors:
        return {name: self._psi0[name] for name in others} | {leading: 1.0}

    def _ultimate(self, permanent: Factors, shares: Factors, kind: str = "strength") -> LoadCombination:
        """The shortest action sets kmod."""
        factors = tidy(permanent | {name: self._inputs.gamma_q * share for name, share in shares.items()})
        kmod = max(material.kmod(self._inputs, self._durations[name]) for name in factors)
        return LoadCombination(
            limit_state="ULS", kind=kind, factors=factors, steel_factors=factors, kmod=kmod, joint_kmod=kmod
        )

    def _situations(self, roof_loads: list[str], winds: list[str]) -> Iterator[Situation]:
        """Each action leads in turn, with and without each other kind. A roof's live load meets no snow or wind."""
        snows, imposed = self._snows, self._imposed
        for leading, other in product(roof_loads, [NONE, *imposed]):
            yield leading, (other,)
        for leaders, *kinds in ((snows, imposed, winds), (imposed, snows, winds), (winds, snows, imposed)):
            yield from product(leaders, product(*([NONE, *kind] for kind in kinds)))

    def strength(self) -> Iterator[LoadCombination]:
        """Equation 6.10, or else 6.10a and 6.10b (6.4.3.2)."""
        inputs, weather = self._inputs, (self._snows, self._imposed, self._winds)
        is_split = inputs.combination_rule == "eq_6_10ab"
        heavy = self._permanent(inputs.gamma_g)
        beside_leader = self._permanent(inputs.xi * inputs.gamma_g) if is_split else heavy
        yield self._ultimate(heavy, {})
        for situation in self._situations(named(self._actions, "live", "maintenance"), self._winds):
            yield self._ultimate(beside_leader, self._shares(*situation))
        for others in product(*([NONE, *kind] for kind in weather)) if is_split else ():
            yield self._ultimate(heavy, self._shares(NONE, others))
        for situation in self._situations(named(self._actions, "live"), self._winds):
            yield self._ultimate(self._holding_down(inputs.gamma_g_favourable), self._shares(*situation))

    def equilibrium(self) -> Iterator[LoadCombination]:
        """Against uplift (Table A1.2(A)). Members and joints take these too, since they pass the uplift on."""
        situations: Iterable[Situation] = ((wind, ()) for wind in self._winds)
        if self._inputs.typology == "custom":  # on a cantilever, any load can lift a support
            situations = self._situations(named(self._actions, "live", "maintenance"), self._winds)
        holding = self._holding_down(self._inputs.gamma_g_equilibrium)
        yield from (self._ultimate(holding, self._shares(*one), "equilibrium") for one in situations)

    def _deflection(self, kind: str, factors: Factors) -> LoadCombination:
        own, ratio = tidy(factors), getattr(self._inputs, f"{kind}_limit_ratio")
        return LoadCombination(limit_state="SLS", kind=kind, factors=own, steel_factors=own, limit_ratio=ratio)

    def service(self) -> Iterator[LoadCombination]:
        """The characteristic combination (6.5.3). Only a wind that presses can add to what the other loads do."""
        pressing = [action.name for action in self._actions if action.presses]
        situations = self._situations(named(self._actions, "live"), pressing)
        variable = [self._shares(*situation) for situation in situations]
        yield from (self._deflection("instant", self._permanent(1.0) | shares) for shares in variable)
        yield from (self._deflection("instant", self._holding_down(1.0) | {wind: 1.0}) for wind in self._winds)
        kdef = material.creep_factor(self._inputs)
        for (kind, camber), shares in product((("final", 0.0), ("net", self._inputs.precamber_share)), variable):
            crept = {name: with_creep(share, self._psi2[name], kdef) for name, share in shares.items()}
            yield self._deflection(kind, self._permanent(with_creep(1.0, 1.0, kdef) - camber) | crept)


def combinations(inputs: Inputs, actions: Sequence[ActionLabel]) -> list[LoadCombination]:
    combining = Combining(inputs, actions)
    return numbered(with_emptied([*combining.strength(), *combining.equilibrium(), *combining.service()], actions))

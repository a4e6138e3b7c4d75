"""What the joints of a batch start from, whether they are to be designed or only bounded."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xltruss.formula.functions import Value
from xltruss.joints.system import JointLoads
from xltruss.joints.timber.bench import Bench, Givens, Situations
from xltruss.joints.timber.calculations import fasteners, handling
from xltruss.joints.timber.layers import Layers
from xltruss.joints.timber.materials import MEAN_DENSITY, Materials
from xltruss.joints.timber.notches import Notches
from xltruss.joints.timber.plan import Plan
from xltruss.joints.timber.roster import Roster
from xltruss.limits import count_needed
from xltruss.standards.subjects import ROUND_OFF_FORCE
from xltruss.units import CUBIC_METRE, SQUARE_METRE, Bools, Floats, Ints

_THRUST_STEP = 500.0  # N; a step is sized for the next multiple, so that it settles


@dataclass(frozen=True, eq=False, kw_only=True)
class Outlay:
    """What some parts weigh and cost."""

    mass: Value
    cost: Value

    def __add__(self, other: "Outlay") -> "Outlay":
        return Outlay(mass=self.mass + other.mass, cost=self.cost + other.cost)


def _of_some(amount: Floats, each: Value) -> Floats:
    """None of something costs nothing, even if its price is unknown."""
    return np.where(amount > 0, amount * each, 0)


class Basis:
    def __init__(self, plan: Plan, materials: Materials, counts: Floats, loads: JointLoads, kit: Ints) -> None:
        self.plan, self.materials, self.counts, self.loads, self.kit = plan, materials, counts, loads, kit
        self.roster: Roster = plan.kept(Roster)
        self.clauses, self.members = materials.clauses, loads.members
        self.layers = Layers(plan, materials, loads.members, kit, is_handled=bool(loads.terms.handling))
        self.situations = Situations(plan.layout, loads, self.clauses)
        self.heights, self.shape = loads.members.height[plan.members], self.situations.shape
        self.splice_factor = np.where(self.roster.is_splice, self.clauses.dowels.STIFF_SPLICE_FACTOR, 1.0)

    def zeros(self, rows: int) -> Floats:
        return np.zeros((rows, *self.shape))

    # One fastener

    @cached_property
    def _of_fasteners(self) -> Givens:
        layers, fastener = self.layers, self.layers.fastener
        in_plywood = layers.is_plywood * self.materials.plywood("density_k_kg_m3", self.kit)
        return {
            "d": fastener.diameter,
            "ℓ": fastener.length,
            "fu": fastener.fu,
            "t1": layers.outer,
            "t2": layers.middle,
            "ρk,p": in_plywood,
        }

    def fastener_benches(self, is_built: Bools | bool = True) -> list[Bench]:
        roster = self.roster
        each = (
            (fasteners.nail_sizes, roster.nailed),
            (fasteners.nail_modes, roster.nailed),
            (fasteners.bolt_modes, roster.bolted),
            (fasteners.stirrup_bolt_modes, roster.in_stirrups),
        )
        return [Bench(steps, self.situations, subjects, self._of_fasteners, is_built) for steps, subjects in each]

    @cached_property
    def plane_resistance(self) -> Floats:
        found = np.zeros(self.layers.diameter.shape)
        for bench in self.fastener_benches():
            bench.put("Fv,Rk", found)
        return found

    @cached_property
    def stiffness(self) -> Floats:
        """Of the fasteners at one place, in service. Two materials take the geometric mean of their densities."""
        layers, rules, density = self.layers, self.clauses.fasteners, self.members.timber.density_kg_m3
        outer = np.where(layers.is_plywood, self.plywood_density, density)
        mean = np.sqrt(outer * density)
        of_nails = self.clauses.dowels.nail_slip_modulus(layers.nailing, mean)
        in_timber = np.where(layers.is_bolt, rules.timber_slip_modulus(layers.diameter, mean), of_nails)
        return np.asarray(
            fasteners.PLANES * np.where(layers.is_steel, rules.slip_modulus(layers.diameter, density), in_timber)
        )

    @cached_property
    def of_gusset_material(self) -> dict[str, Value]:
        timber = self.members.timber
        strengths: list[Value] = [timber.ft0k_MPa, timber.fc0k_MPa, timber.fv0k_MPa]
        if self.plan.variant.has_plywood:
            strengths = [self.materials.plywood(name, self.kit) for name in ("ftk_MPa", "fck_MPa", "fvk_MPa")]
        return dict(zip(("ft,g", "fc,g", "fv,g"), strengths, strict=True)) | {"tg": self.layers.gusset}

    # The direct forces

    @cached_property
    def of_handling(self) -> dict[str, Value]:
        """Empty if the standard has no such force."""
        least = self.loads.terms.handling
        return {"Fr": least.force, "kmod,r": least.kmod} if least else {}

    def thrust(self, situations: Situations) -> Floats:
        pushed = (-situations.value("F0", self.roster.every_link) / self.members.kmod).max(axis=0)
        return np.asarray(_THRUST_STEP * count_needed(np.maximum(pushed, 0) / _THRUST_STEP) * (self.roster.share == 0))

    def notches(self, thrust: Floats) -> Notches:
        return Notches(self.plan, self.loads, self.clauses, self.layers.core, thrust)

    def needs_fasteners(self, notches: Notches) -> Bools:
        """Of each group. Handling may pull any."""
        is_pulled = (self.loads.on_steel.along.max(axis=0) > ROUND_OFF_FORCE) | bool(self.of_handling)
        return np.asarray(
            (~self.roster.may_go_bare | notches.is_left_to_covers | is_pulled)[self.plan.link_of] | (self.counts > 0)
        )

    def passed_on(self, notches: Notches, extra_in_compression: Floats | float = 0.0) -> dict[str, Value]:
        """The figures of each link that say how much of its force its fasteners take."""
        share = np.where(notches.is_left_to_covers, 1.0, self.roster.share) + extra_in_compression
        return {"ks": self.splice_factor, "kf": share, "kr": 1.0 * self.roster.is_under_strap}

    def to_groups(self, of_links: Givens) -> dict[str, Value]:
        return {symbol: values[self.plan.link_of] for symbol, values in of_links.items()}

    def needed(self, situations: Situations, passed_on: Givens) -> Floats:
        """The effective number on one face that each group's direct force needs."""
        one_at_the_centre = {"nef": 1.0, "Ip": 1.0, "xg": 0.0, "yg": 0.0, "rx": 0.0, "ry": 0.0}
        givens = self.to_groups(passed_on) | one_at_the_centre | {"Fv,Rk": self.plane_resistance}
        (check,) = Bench(fasteners.furthest_fastener, situations, self.roster.every_group, givens).checks
        least = self.layers.effective_number(self.clauses.fasteners.LEAST_BOLTS)
        if self.of_handling:
            bench = Bench(handling.handled_fasteners, situations, self.roster.every_group, givens | self.of_handling)
            least = np.maximum(least, bench.checks[0].ratio)
        return np.asarray(np.maximum(check.ratio, least))

    # Mass and price

    @cached_property
    def plywood_density(self) -> Floats:
        return MEAN_DENSITY * self.materials.plywood("density_k_kg_m3", self.kit)

    def of_boards(self, volume: Floats) -> Outlay:
        timber = self.members.timber
        return Outlay(
            mass=volume / CUBIC_METRE * timber.density_kg_m3,
            cost=_of_some(volume / CUBIC_METRE, self.materials.timber_price(timber.name)),
        )

    def of_gussets(self, area: Floats) -> Outlay:
        """`area` is of one face."""
        volume = 2 * area * self.layers.gusset
        if not self.plan.variant.has_plywood:
            return self.of_boards(volume)
        cost = _of_some(2 * area / SQUARE_METRE, self.materials.plywood("price_per_m2", self.kit))
        return Outlay(mass=volume / CUBIC_METRE * self.plywood_density, cost=cost)

    def of_fasteners(self, count: Floats) -> Outlay:
        """From each group's count, for each link."""
        fastener = self.layers.fastener
        return Outlay(
            mass=self.plan.by_link(count * fastener.mass), cost=self.plan.by_link(_of_some(count, fastener.price))
        )

    def of_straps(self, mass: Floats) -> Outlay:
        return Outlay(mass=mass, cost=_of_some(mass, self.materials.strap_price))

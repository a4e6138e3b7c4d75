"""What the bracing of any roof shares: the places that it holds, their push, and the sizing of a strut."""

from collections.abc import Sequence
from dataclasses import dataclass

from xltruss.roof.connections import RANK
from xltruss.roof.surface import Roof
from xltruss.roof.truss import Station
from xltruss.secondary import calculations
from xltruss.secondary.braced_bays import share_at_eaves, trusses_held
from xltruss.secondary.setting import Setting
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Chosen
from xltruss.units import Floats

_LARGER = tuple((float(side),) * 2 for side in range(50, 425, 25))


@dataclass(frozen=True, kw_only=True)
class HeldPlace:
    station: Station
    compression: float  # the greatest in the members that it holds
    needs_runner: bool  # no purlin holds it
    role: str  # of the chord that it is on, or else `web`
    is_optional: bool  # a web's brace, which a final design may do without


class Braces:
    def __init__(self, setting: Setting, roof: Roof, straps: Straps, places: Sequence[HeldPlace]) -> None:
        self._setting, self._straps, self._places = setting, straps, places
        self._roof = roof  # on this very truss; the setting's may stand on another with the same purlins
        self._held = trusses_held(setting.inputs, setting.rules)
        self._flexibilities: list[float] = []
        self.runner_weight = 0.0  # of one bay's length

    def _on_one_bay(self, exposed: dict[str, float], places: Sequence[HeldPlace]) -> dict[str, float]:
        # The load that compresses one chord pulls the other.
        inputs, rules = self._setting.inputs, self._setting.rules
        at_places = {role: [one.compression for one in places if one.role == role] for role in RANK}
        pushed = {role: rules.bracing.pushing(forces, is_chord=role != "web") for role, forces in at_places.items()}
        return exposed | {
            "γq": getattr(inputs, rules.loads.WIND_FACTOR),
            "ΣNd": pushed["web"] + max(pushed["top"], pushed["bottom"]),
            "n": self._held,
            "kw": share_at_eaves(self._roof),
        }

    def _line_force(self, places: Sequence[HeldPlace]) -> float:
        rules = self._setting.rules.bracing
        return float(
            rules.bay_force(rules.brace_force(max((one.compression for one in places), default=0)), self._held)
        )

    def _sizes(self) -> tuple[Floats, Floats]:
        return self._setting.stocked(_LARGER)

    def _strut(self, kind: str, force: float, length: float, kmod: float = 0.0) -> tuple[Chosen, Floats]:
        setting = self._setting
        sizes, order = self._sizes()
        b, h = sizes.T
        weight = getattr(setting.inputs, setting.rules.loads.WEIGHT_FACTOR) * setting.weight(b * h)
        givens = {
            "N": force,
            "L": length,
            "b": b,
            "h": h,
            "qn": weight,
            "kmod": kmod or float(setting.ultimate.kmod.min()),
        }
        chosen = Chosen.least(kind, [setting.run(calculations.brace_strut, givens)], order)
        return chosen, sizes[chosen.option]

    def _stretch(self, length: float, size: Floats) -> float:
        """Under a force of 1 N."""
        setting = self._setting
        return length / (float(setting.ultimate.kmod.min() * size.prod()) * setting.timber.e0_mean_MPa)

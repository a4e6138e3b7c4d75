"""All the timber and steel of a roof but its trusses, designed from the tiles down."""

from functools import cached_property

import numpy as np

from xltruss.design.deck import Deck
from xltruss.design.loaded_truss import LoadedTruss
from xltruss.quantities.purchase import Purchase
from xltruss.result.records import Timber
from xltruss.result.secondary import Secondary
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.connections import RANK
from xltruss.roof.loading import Loading
from xltruss.roof.restraints import COUNTED_ON, Restraints, braced_places
from xltruss.roof.surface import Roof
from xltruss.roof.truss import Station
from xltruss.secondary.batten_bracing import BattenBracing
from xltruss.secondary.braces import HeldPlace
from xltruss.secondary.bracing import BracingDesign
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Parts
from xltruss.standards.subjects import ROUND_OFF_FORCE
from xltruss.units import KILONEWTON, PASCAL, Floats

# The forces of a pinned truss are raised, so that few real ones have more.
_HEAVY_FRAME = 400 * PASCAL  # the weight of truss and purlins, at most
_MARGIN = 1.1
_FROM_BENDING = 0.02  # of the greatest force: what continuous chords may put into an idle member


def _likely_compression(loaded: LoadedTruss, roof: Roof) -> Floats:
    """In each member, whatever its section: the worse of a weightless truss and a very heavy one."""
    truss = loaded.truss
    heavy = loaded.loads.copy()
    heavy[0] = roof.on_slope(_HEAVY_FRAME).loading.lumped(truss).ravel()
    combined = np.vstack([loaded.table.strength.full_wind @ loads for loads in (loaded.loads, heavy)])
    if (axial := loaded.pinned_forces(combined)) is None:
        return np.zeros(len(truss.lengths))
    return np.asarray(np.maximum(_FROM_BENDING * np.abs(axial).max() - _MARGIN * axial.min(axis=0), 0))


class RoofFrame:
    """A deck on one truss, with its fixings and bracing.

    The bracing is sized for likely forces, so that its cost is known before the search. A final design gives its own,
    and the greater of the two then holds.
    """

    def __init__(
        self,
        loaded: LoadedTruss,
        deck: Deck,
        truss_timber: Timber,
        held: Restraints | None,
        compression: Floats | float = 0.0,
    ) -> None:
        assert loaded.roof
        self._loaded, self._roof, self.deck = loaded, loaded.roof, deck
        self._timber, self._held, self._compression = truss_timber, held, compression

    def under(self, held: Restraints | None, compression: Floats) -> "RoofFrame":
        """Return the frame for one design's own braces and forces."""
        if held is self._held and not (self.bracing and (compression > self._likely).any()):
            return self
        return RoofFrame(self._loaded, self.deck, self._timber, held, compression)

    @cached_property
    def _likely(self) -> Floats:
        return _likely_compression(self._loaded, self._roof)

    @cached_property
    def _places(self) -> list[HeldPlace]:
        if self._held is None:
            return []
        truss, found = self._loaded.truss, []
        compression = np.maximum(self._likely, self._compression)
        for station, members, held_by in braced_places(truss, self._held):
            force, is_optional = float(compression[members].max()), held_by == "web_brace"
            if force > ROUND_OFF_FORCE or held_by in COUNTED_ON:
                place = HeldPlace(
                    station=station,
                    compression=force,
                    needs_runner=held_by != self._held.by_roof and station.node not in truss.purlin_nodes,
                    role=max((truss.roles[member] for member in members), key=RANK.__getitem__),
                    is_optional=is_optional,
                )
                found.append(place)
        return found

    @cached_property
    def _binders(self) -> list[HeldPlace]:
        """Under battens, one passes every node of the chords, whether or not the truss counts on it."""
        if self._held is None:
            return []
        truss, counted_on = self._loaded.truss, {one.station: one for one in self._places if one.needs_runner}
        on_chords = {
            int(node): role for role in ("bottom", "top") for node in truss.ends[truss.with_role(role)].ravel()
        }
        others = (
            HeldPlace(station=Station(node=node), compression=0.0, needs_runner=False, role=role, is_optional=False)
            for node, role in sorted(on_chords.items())
            if node not in (*truss.supported_nodes, *truss.tips) and Station(node=node) not in counted_on
        )
        return [*counted_on.values(), *others]

    def _along_top_chord(self) -> list[HeldPlace]:
        """A place for each buckling length that battens hold."""
        if self._held is None:
            return []
        truss, compression = self._loaded.truss, np.maximum(self._likely, self._compression)
        chord = [member for member in truss.with_role("top").tolist() if member not in truss.tails]
        counts = np.ceil(np.cumsum([0, *(truss.lengths / self._held.unbraced_lengths)[chord]]) - 1e-9)
        return [
            HeldPlace(
                station=Station(member=member),
                compression=float(compression[member]),
                needs_runner=False,
                role="top",
                is_optional=False,
            )
            for member, count in zip(chord, np.diff(counts).astype(int).tolist(), strict=True)
            for _ in range(count)
        ]

    @cached_property
    def bracing(self) -> BracingDesign | BattenBracing | None:
        if not self._loaded.is_braced:
            return None
        setting, roof, wind = self.deck.setting, self._roof, self._loaded.wind
        if isinstance(roof, BattenedRoof):
            straps = Straps(setting, None, self._timber)
            return BattenBracing(setting, roof, wind, straps, self._binders, self._along_top_chord())
        assert self.deck.purlin
        purlin = self.deck.purlin.purlin
        return BracingDesign(setting, roof, wind, purlin, Straps(setting, purlin, self._timber), self._places)

    @cached_property
    def parts(self) -> Parts:
        return self.deck.parts + self.deck.ties(self._timber) + self.bracing.parts if self.bracing else self.deck.parts

    @cached_property
    def purchases(self) -> list[Purchase]:
        return self.deck.purchases(self.parts)

    @property
    def secondary_m3(self) -> float:
        return float(sum(one.volume_m3 for one in self.parts.timbers))

    @property
    def mass(self) -> float:
        """Of all its timber."""
        return (self.deck.purlins_m3 + self.secondary_m3) * self.deck.setting.timber.density_kg_m3

    @cached_property
    def weights(self) -> Loading | None:
        """On one truss, beside the purlins'. A runner on a web may be left out later, so it is not counted."""
        roof, deck, found = self._roof, self.deck, []
        if deck.excess:
            found.append(roof.on_slope(deck.excess).loading)
        if deck.outriggers:
            forces = np.zeros((len(roof.stations), 2))
            forces[[0, -1], 1] = -deck.outriggers.weight * deck.outriggers.ends
            found.append(roof.at_purlins(forces))
        if self._loaded.inputs.bracing_on_trusses and self.bracing:
            every = self._binders if deck.rows else [one for one in self._places if one.needs_runner]
            lines = [one for one in every if not one.is_optional]
            hung = Loading.of(roof.truss, ((one.station, (0.0, -self.bracing.runner_weight)) for one in lines))
            found.append(Loading(at_nodes=hung.lumped(roof.truss)))
        return sum(found[1:], found[0]) if found else None

    @property
    def weight(self) -> float:
        return -float(self.weights.lumped(self._roof.truss)[:, 1].sum()) if self.weights else 0.0

    def record(self, on_truss: float, tails: Parts) -> Secondary:
        return Secondary(
            timbers=self.parts.timbers,
            fixings=self.parts.fixings,
            bracing=self.bracing.record() if self.bracing else None,
            battens_Pa=self.deck.pressure / PASCAL,
            batten_uplift_kN=self.deck.rows.uplift / KILONEWTON if self.deck.rows else 0.0,
            on_truss_N=on_truss,
            checks=tuple(self.parts.checks()),
            _sums=(tails + self.parts).worked(),
        )

"""What lies on the trusses, from the tiles down. Trusses with the same roof plane share one deck."""

from dataclasses import replace

import numpy as np

from xltruss.design.loaded_truss import LoadedTruss
from xltruss.design.purlins import PurlinDesign, design_purlin, purlin_uplift
from xltruss.project.project import roofing
from xltruss.quantities.purchase import Purchase
from xltruss.quantities.roof_purchases import roof_purchases
from xltruss.result.records import Timber
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.equipment import TankPlace
from xltruss.roof.surface import Roof
from xltruss.secondary.batten_rows import BattenRows
from xltruss.secondary.battens import TileFrame
from xltruss.secondary.bearers import bearers
from xltruss.secondary.eaves import Outriggers, needs_outriggers
from xltruss.secondary.setting import Setting
from xltruss.secondary.straps import Straps
from xltruss.secondary.sums import Parts
from xltruss.units import METRE, SQUARE_METRE


class Deck:
    """Either battens alone, or purlins and what lies on them."""

    def __init__(self, loaded: LoadedTruss, roof: Roof, wood: Timber) -> None:
        project, gauge = loaded.project, roofing(loaded.project).batten_gauge_mm
        self.setting = setting = Setting(
            project=project,
            rules=loaded.standard.clauses,
            roof=roof,
            table=loaded.table,
            pressures={action.name: action.on_purlin for action in loaded.actions if action.on_purlin},
            timber=wood,
        )
        self.rows = BattenRows(setting, roof) if isinstance(roof, BattenedRoof) else None
        self.tiles = TileFrame(setting, gauge) if loaded.standard.designs_details and gauge and not self.rows else None
        battens = self.rows or self.tiles
        self.pressure, self.excess = (battens.pressure, battens.excess) if battens else (0.0, 0.0)
        self.parts = battens.parts() if battens else Parts()
        self.purlin: PurlinDesign | None = None
        self.outriggers: Outriggers | None = None
        self.purlins_m3, self.roofing_m2 = 0.0, roof.sloping_length / METRE * project.inputs.length_m
        if not self.rows:
            self._add_purlins(loaded, roof)
        if project.inputs.tank_litres:
            self.parts += bearers(setting, TankPlace.of(project.inputs))
        self._ties: dict[str, Parts] = {}

    def _add_purlins(self, loaded: LoadedTruss, roof: Roof) -> None:
        setting, dead = self.setting, self.setting.pressures["dead"]
        heavier = {**setting.pressures, "dead": replace(dead, on_slope=dead.on_slope + self.excess)}
        has_outriggers = loaded.standard.designs_details and bool(needs_outriggers(loaded.project, roof).any())
        self.purlin = design_purlin(loaded, roof, setting.timber, heavier, has_outriggers)
        purlin = self.purlin.purlin
        if has_outriggers:
            self.outriggers = Outriggers(setting, purlin)
            self.parts += self.outriggers.parts(self.purlin.utilisation)
        self.purlins_m3 = purlin.count * purlin.thickness_mm * purlin.height_mm / SQUARE_METRE * loaded.inputs.length_m

    def purchases(self, parts: Parts) -> list[Purchase]:
        """For any purlins and the roofing, with these parts."""
        setting, purlin = self.setting, self.purlin.purlin if self.purlin else None
        return list(
            roof_purchases(setting.project, self.roofing_m2, setting.timber, purlin, parts.timbers, parts.fixings)
        )

    def ties(self, truss_timber: Timber) -> Parts:
        """Against uplift."""
        if self.purlin is None:
            return Parts()
        if truss_timber.name not in self._ties:
            setting, purlin = self.setting, self.purlin.purlin
            straps = Straps(setting, purlin, truss_timber)
            pull = np.maximum(*(purlin_uplift(one, setting.table.ultimate) for one in (purlin, self.purlin.at_eaves)))
            found = straps.tie("purlin_tie", pull, purlin.count * (setting.bays + 1))
            for above in (self.tiles, self.outriggers):
                found += above.ties(straps) if above else Parts()
            self._ties[truss_timber.name] = found
        return self._ties[truss_timber.name]

"""The checks of timber joints, each written once: see `working`. The report's legend explains the symbols."""

from xltruss.joints.timber.calculations import fasteners, gussets, handling, sections, steel, steps

__all__ = ["fasteners", "gussets", "handling", "sections", "steel", "steps"]

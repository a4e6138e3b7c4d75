"""Details of what holds the roof together: the eaves, a braced bay and a purlin's tie."""

from dataclasses import replace

from xltruss.reporting.drawings.braced_bay import bay_panels
from xltruss.reporting.drawings.braced_group import group_panels
from xltruss.reporting.drawings.eaves import eaves_panels
from xltruss.reporting.drawings.panels import pictures_of
from xltruss.reporting.drawings.plan_geometry import has_plan
from xltruss.reporting.drawings.purlin_tie import tie_panel
from xltruss.reporting.drawings.roof_line import fixing
from xltruss.reporting.paper.sheet import Picture
from xltruss.result.records import Result

_LEAST_SHARED_SCALE = 1 / 50  # these have few dimensions, and no fasteners to count


def details(result: Result) -> list[Picture]:
    """Empty where the roof has none of these, and for the tank's own truss."""
    roofing, purlin = result.roofing, result.purlin
    if not (roofing and has_plan(result)):
        return []
    panels = list(eaves_panels(result, roofing, purlin))
    if purlin is None:
        panels += group_panels(result)
    else:
        panels += bay_panels(result, roofing, purlin)
        panels += [tie_panel(result, tie, purlin)] if (tie := fixing(result, "purlin_tie")) else []
    return pictures_of([replace(panel, least_shared_scale=_LEAST_SHARED_SCALE) for panel in panels])

"""All that a result says to buy."""

from xltruss.quantities.prices import price
from xltruss.quantities.purchase import Purchase, counted
from xltruss.quantities.roof_purchases import roof_purchases
from xltruss.quantities.truss_purchases import truss_purchases
from xltruss.result.records import Result, own_trusses, project_of, roof_timber_of


def buying_list(result: Result) -> list[Purchase]:
    """The trusses under a tank are one line, if they have a design of their own. Its list holds them alone."""
    found, tank, secondary = truss_purchases(result, own_trusses(result)), result.tank, result.secondary
    if (wood := roof_timber_of(result)) and not (tank and tank.is_apart):
        area = result.quantities.roofing_m2
        found += roof_purchases(project_of(result), area, wood, result.purlin, secondary.timbers, secondary.fixings)
    if tank and tank.truss:
        count = len(tank.trusses)
        found.append(counted("tank", "tank_trusses", count, price(tank.truss.design.cost) / count))
    return found

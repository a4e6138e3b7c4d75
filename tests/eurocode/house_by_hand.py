"""The worked house's loads, combinations and checks. In kN and m, with sections in mm. It does not call the product."""

import math
from functools import cache
from itertools import pairwise, product

import numpy as np
from eurocode.house_frame import COS, ENDS, LENGTHS, PURLINS, ROLES, SECTIONS, SIN, SPAN, TAN, Frame, on_rafter

LENGTH, BAY, OVERHANG, HEIGHT = 14.4, 1.8, 0.4, 3 + SPAN / 2 * TAN
EDGE = OVERHANG * COS
ROOFING, CEILING, LOFT, LIVE, SNOW = 0.2, 0.3, 0.25, 0.4, 0.8 * 1.0  # kN/m²
PURLIN, BEARING, DENSITY = (70, 120), 200, 4.2  # mm, mm and kN/m³
FM, FT, FC, FC90, FV, E05, GAMMA_M, KDEF = 24, 14.5, 21, 2.5, 4, 7400, 1.3, 0.8
# By the first word of a case: ψ0, ψ2 and kmod.
VARIABLE = {"imposed": (0.7, 0.3, 0.8), "snow": (0.5, 0, 0.8), "wind": (0.6, 0, 0.9)}
VARIABLE |= dict.fromkeys(("live", "point"), (0, 0, 0.9))


def at_slope(at_15, at_30):
    return at_15 + (at_30 - at_15) * (24 - 15) / 15


LOG = math.log(5 / 0.3)  # the ridge is below the least height of terrain III
MEAN_WIND = 0.19 * (0.3 / 0.05) ** 0.07 * LOG * 24
QP = (1 + 7 / LOG) * 1.25 / 2 * MEAN_WIND**2 / 1e3
E_ACROSS = min(LENGTH, 2 * HEIGHT)
WINDWARD = {  # F, G and H, in suction and in pressure
    "s": (at_slope(-0.9, -0.5), at_slope(-0.8, -0.5), at_slope(-0.3, -0.2)),
    "p": (at_slope(0.2, 0.7), at_slope(0.2, 0.7), at_slope(0.2, 0.4)),
}
LEEWARD = {"s": (at_slope(-1.0, -0.5), -0.4), "p": (0, 0)}  # J and I
ALONG = {"F": at_slope(-1.3, -1.1), "G": at_slope(-1.3, -1.4), "H": at_slope(-0.6, -0.8), "I": -0.5}
WALL_D, WALL_E = (np.interp(HEIGHT / SPAN, (0.25, 1), ends) for ends in ((0.7, 0.8), (-0.3, -0.5)))
CPI = {"down": -0.3, "up": 0.2}


def on_purlins(pressure, acts, breaks=()):
    """The forces of a pressure that varies with x. It `acts` on the `slope`, on `plan` or `square` to the roof."""
    forces = []
    cuts = np.unique([-EDGE, *PURLINS, SPAN / 2, *(min(x, SPAN - x) for x in breaks)])
    for (start, end), is_right in product(pairwise(cuts), (False, True)):
        middle = (start + end) / 2
        load = pressure(SPAN - middle if is_right else middle) * (end - start) * BAY / (1 if acts == "plan" else COS)
        direction = np.array([-SIN if is_right else SIN, -COS] if acts == "square" else [0, -1])
        # The lever rule. The overhang stands on the eaves purlin alone.
        lower = min(max(np.searchsorted(PURLINS, middle) - 1, 0), 2)
        share = max(0, (middle - PURLINS[lower]) / (PURLINS[lower + 1] - PURLINS[lower]))
        for x, part in zip(PURLINS[lower : lower + 2], (1 - share, share), strict=True):
            forces.append((on_rafter(SPAN - x if is_right else x), direction * load * part))
    return forces


def by_side(left, right, acts):
    return on_purlins(lambda x: left if x < SPAN / 2 else right, acts)


def gravity():
    """Each case's forces, and its weight along the members of each role."""
    purlin = DENSITY * math.prod(PURLIN) / 1e6 * BAY
    timber = {role: DENSITY * b * h / 1e6 for role, (b, h) in SECTIONS.items()}
    cases = {
        "self_weight": ([(on_rafter(x), (0, -purlin)) for x in (*PURLINS, *(SPAN - PURLINS))], timber),
        "dead": (by_side(ROOFING, ROOFING, "slope"),),
        "ceiling": ((), {"bottom": CEILING * BAY}),
        "imposed": ((), {"bottom": LOFT * BAY}),
    }
    middles = {one: sum(ENDS[one])[0] / 2 for one in ROLES if ROLES[one] == "bottom"}
    cases["imposed_left"] = ((), {one: LOFT * BAY for one, x in middles.items() if x < SPAN / 2})
    cases["imposed_right"] = ((), {one: LOFT * BAY for one, x in middles.items() if x > SPAN / 2})
    for name, more, less in (("snow", SNOW, SNOW / 2), ("live", LIVE, 0)):
        for ending, sides in {"": (more, more), "_left": (more, less), "_right": (less, more)}.items():
            cases[name + ending] = (by_side(*sides, "plan"),)
    return cases | {f"point_{one}": ([(sum(ENDS[one]) / 2, (0, -1))],) for one in ROLES if ROLES[one] == "top"}


def across(side, signs, in_f, cpi, walls, carried=1):
    """Wind across the ridge, on a truss that carries so much of a bay, with the share `in_f` of it beside a gable."""
    (f, g, h), (j, i) = WINDWARD[signs[0]], LEEWARD[signs[1]]
    breaks = (E_ACROSS / 10 - EDGE, SPAN / 2, SPAN / 2 + E_ACROSS / 10)

    def pressure(x):
        x = x if side == "left" else SPAN - x
        above = (in_f * f + (1 - in_f) * g, h, j, i)[np.searchsorted(breaks, x)]
        return carried * QP * (above - (walls[0] if x < 0 else walls[1] if x > SPAN else cpi))

    return (on_purlins(pressure, "square", breaks),)


def along(shares, e, cpi, wall):
    """Wind along the ridge, on a truss that carries these shares of a bay: in F and G, in H, and in I."""

    def pressure(x):
        at_gable = ALONG["F" if min(x, SPAN - x) < e / 4 - EDGE else "G"]
        below = cpi if 0 < x < SPAN else wall
        return QP * (np.dot(shares, (at_gable, ALONG["H"], ALONG["I"])) - below * sum(shares))

    return (on_purlins(pressure, "square", [e / 4 - EDGE]),)


def winds_of_one_design():
    """As xltruss states them: a whole bay lies in the worst zone, and the air under the eaves never helps."""
    cases, width = {}, SPAN + 2 * EDGE
    for side, first, second, sense in product(("left", "right"), "sp", "sp", CPI):
        walls = (WALL_D, CPI["up"]) if sense == "up" else (CPI["down"], WALL_E)
        cases[f"wind_{side}_{first}{second}_{sense}"] = across(side, first + second, sense == "up", CPI[sense], walls)
    return cases | {
        "wind_along_end_up": along((1, 0, 0), width, CPI["up"], CPI["up"]),
        "wind_along_up": along((0, 1, 0), width, CPI["up"], CPI["up"]),
        "wind_along_down": along((0, 0, 1), width, CPI["down"], -0.8),
    }


def carried(truss, start, end):
    """The share of a bay that a truss takes from this length of roof, through simply supported purlins."""

    def up_to(y):
        bays = np.clip(y / BAY - truss, -1, 1)
        return bays - bays * abs(bays) / 2

    return up_to(end) - up_to(start)


def winds_of_each_truss():
    """With the zones where Figures 7.5 and 7.8 put them. Trusses beyond the middle repeat these, or take less."""
    cases, e = {}, min(SPAN, 2 * HEIGHT)
    for truss, sense in product((0, 1, 2, 4), CPI):
        whole = carried(truss, 0, LENGTH)
        in_f = carried(truss, 0, E_ACROSS / 4) / whole
        for side, first, second in product(("left", "right"), "sp", "sp"):
            name = f"wind_{truss}_{side}_{first}{second}_{sense}"
            cases[name] = across(side, first + second, in_f, CPI[sense], (WALL_D, WALL_E), whole)
        zones = [carried(truss, *ends) for ends in pairwise((0, e / 10, e / 2, LENGTH))]
        walls = [carried(truss, *ends) for ends in pairwise((0, e / 5, e, LENGTH))]
        cases[f"wind_{truss}_along_{sense}"] = along(zones, e, CPI[sense], np.dot(walls, (-1.2, -0.8, -0.5)) / whole)
    return cases


def kind_of(case):
    return case.partition("_")[0]


def leading_in_turn(cases, roof_loads):
    """Each set of variable actions that may meet, as their shares: 1 of the one that leads, and ψ0 of the others."""

    def any_of(*kinds):
        return [None, *(case for case in cases if kind_of(case) in kinds)]

    loft = any_of("imposed")
    for met in (*product(loft, any_of("snow"), any_of("wind")), *product(loft, any_of(*roof_loads))):
        shares = {case: VARIABLE[kind_of(case)][0] for case in met if case}
        for leader in shares or [None]:
            yield {case: share for case, share in (shares | {leader: 1}).items() if case and share}


def ultimate(cases):
    """Equation 6.10, and equilibrium. The ceiling is left out where weight helps. Each has its factors and kmod."""
    heavy, light = dict.fromkeys(("self_weight", "dead", "ceiling"), 1.35), {"self_weight": 1, "dead": 1}
    rows = [
        (weight | {case: 1.5 * share for case, share in shares.items()}, shares)
        for weight, shares in product((heavy, light), leading_in_turn(cases, ("live", "point")))
    ]
    rows += [({"self_weight": 0.9, "dead": 0.9, case: 1.5}, [case]) for case in cases if kind_of(case) == "wind"]
    return [(factors, max((VARIABLE[kind_of(one)][2] for one in acting), default=0.6)) for factors, acting in rows]


def service(cases, kdef):
    """The characteristic combinations, with creep if kdef is given."""
    return [
        dict.fromkeys(("self_weight", "dead", "ceiling"), 1 + kdef)
        | {case: share + VARIABLE[kind_of(case)][1] * kdef for case, share in shares.items()}
        for shares in leading_in_turn(cases, ("live",))
    ]


def matrix(rows, cases):
    return np.array([[row.get(case, 0) for case in cases] for row in rows])


def kh(depth):
    return min(max((150 / depth) ** 0.2, 1), 1.3)


def kc(length, side):
    relative = length * 1e3 * math.sqrt(12) / side / math.pi * math.sqrt(FC / E05)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    return min(1, 1 / (k + math.sqrt(k**2 - relative**2)))


def kcrit(length, b, h):
    relative = math.sqrt(FM * h * (length * 1e3 + 2 * h) / (0.78 * b**2 * E05))
    return 1 if relative <= 0.75 else 1.56 - 0.75 * relative if relative <= 1.4 else relative**-2


class House:
    def __init__(self, winds):
        frame = Frame()
        self.solved = {name: frame.solve(*loads) for name, loads in (gravity() | winds).items()}
        rows, kmods = zip(*ultimate(self.solved), strict=True)
        self.factors, self.design = matrix(rows, self.solved), np.array(kmods) / GAMMA_M
        self.reactions = self.factors @ [reactions for reactions, _ in self.solved.values()]

    def along(self, member, effect):
        """[case, place], of N, V, M or the downward movement."""
        return np.array([members[member]["NVMw".index(effect)] for _, members in self.solved.values()])

    def forces(self, member):
        """The greatest tension, compression, shear and moment along a member, in each combination."""
        axial, shear, moment = (self.factors @ self.along(member, effect) for effect in "NVM")
        return axial.max(axis=1).clip(0), (-axial).max(axis=1).clip(0), abs(shear).max(axis=1), abs(moment).max(axis=1)

    def utilisations(self, member):
        """Every node is held sideways, so a member's length is all its buckling lengths."""
        (b, h), length = SECTIONS[ROLES[member]], LENGTHS[member]
        tension, compression, shear, moment = (1e3 * force / self.design / (b * h) for force in self.forces(member))
        t, c, m = tension / (kh(h) * FT), compression / FC, 6e3 * moment / h / (kh(h) * FM)
        found = {
            "tension_bending": (t + m) * (t > 0),
            "compression_bending": (c**2 + m) / 0.9 * (c > 0),
            "buckling_bending": np.maximum(c / kc(length, h) + m, c / kc(length, b) + 0.7 * m) * (c > 0),
            "lateral_buckling": ((m / kcrit(length, b, h)) ** 2 + c / kc(length, b)) * (c > 0),
            "lateral_stability": m / kcrit(length, b, h),
            "shear": 1.5 * shear / (0.67 * FV),
        }
        return {name: values.max() for name, values in found.items()}

    def governing(self, member):
        return max(self.utilisations(member).values())

    def bearing(self):
        stress = self.reactions.max(axis=1) * 1e3 / (SECTIONS["bottom"][0] * (BEARING + 30))
        return (stress / (self.design * FC90)).max()

    def uplift(self):
        return -self.reactions.min()

    def deflections(self, member, kdef):
        """The greatest at each place along a member, in mm."""
        return 1e3 * (matrix(service(self.solved, kdef), self.solved) @ self.along(member, "w")).max(axis=0)


@cache
def one_design():
    return House(winds_of_one_design())


@cache
def each_truss():
    return House(winds_of_each_truss())


PANEL = SPAN / 6 / COS
HANGING = min(3 / (SNOW / 3), SNOW) * SNOW**2 / 3  # se, in kN/m
LOADED_AREA = BAY * (PANEL / 2 + OVERHANG)  # of the eaves purlin, which is the least
LOCAL_CPE = -2.0 - (-2.0 - ALONG["G"]) * math.log10(LOADED_AREA)  # zone G at the gable is the worst


def purlin_loads(at_eaves):
    """By case, in kN/m: the vertical load, and that square to the roof."""
    inside, outside = (PANEL / 2, OVERHANG * (1 + OVERHANG / 2 / PANEL)) if at_eaves else (PANEL, 0)
    width, small_wall = inside + outside, 1 - (1 - WALL_D) * math.log10(LOADED_AREA)
    # Beside the building, zone A of the wall sucks an overhang down, with cpe,1 = −1.4.
    pressing = inside * (WINDWARD["p"][1] - CPI["down"]) + outside * (ALONG["I"] + 1.4)
    return {
        "dead": (ROOFING * width, 0),
        "live": (LIVE * COS * width, 0),
        "snow": (SNOW * COS * width + at_eaves * HANGING * (1 + OVERHANG / PANEL), 0),
        "wind_down": (0, QP * pressing),
        "wind_up": (0, QP * (inside * (LOCAL_CPE - CPI["up"]) + outside * (LOCAL_CPE - small_wall))),
    }


def worst_purlin_loads():
    """As xltruss states them: in each case, those of the purlin that takes most."""
    inner, eaves = purlin_loads(False), purlin_loads(True)
    return {case: max(inner[case], eaves[case], key=np.linalg.norm) for case in inner}


def purlin_checks(loads):
    """A simply supported beam, bent about both axes."""
    (b, h), span = PURLIN, BAY * 1e3
    loads = loads | {"self_weight": (DENSITY * b * h / 1e6, 0), "point": (0, 0)}
    lines = np.array([(down * COS + square, down * SIN) for down, square in loads.values()])
    points = np.outer([case == "point" for case in loads], (1e3 * COS, 1e3 * SIN))
    rows, kmods = zip(*ultimate(loads), strict=True)
    factors = matrix(rows, loads) / np.array(kmods)[:, None] * GAMMA_M
    moments = abs(factors @ (lines * span**2 / 8 + points * span / 4))
    strong, weak = (6 * moments / (b * h * h * kh(h) * FM, h * b * b * kh(b) * FM)).T
    shear = np.hypot(*(factors @ (lines * span / 2 + points)).T)
    sags = 5 * lines * span**4 / (384 * 11_000 * np.array([b * h**3, h * b**3]) / 12)
    instant, final = (np.hypot(*(matrix(service(loads, kdef), loads) @ sags).T).max() for kdef in (0, KDEF))
    return {
        "oblique_bending": np.maximum(strong + 0.7 * weak, 0.7 * strong + weak).max(),
        "shear": 1.5 * shear.max() / (0.67 * b * h * FV),
        "lateral_stability": strong.max() / kcrit(BAY, b, h),
        "deflection": max(instant / (span / 300), final / (span / 250)),
    }

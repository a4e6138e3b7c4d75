"""The standards' arithmetic, written apart from the product. Forces in kN, sections in mm and stresses in MPa."""

import math
from typing import NamedTuple

import numpy as np


class Wood(NamedTuple):
    name: str
    fm: float
    ft: float
    fc: float
    fc90: float
    fv: float
    e_mean: float
    e_05: float
    rho_k: float
    rho: float


C24 = Wood("T3-C24", fm=24, ft=14, fc=21, fc90=2.5, fv=4, e_mean=11000, e_05=7400, rho_k=350, rho=420)
D40 = Wood("T3-D40", fm=40, ft=24, fc=26, fc90=8.3, fv=4, e_mean=13000, e_05=11000, rho_k=560, rho=660)
D70 = Wood("T3-D70", fm=70, ft=42, fc=34, fc90=13.5, fv=5, e_mean=20000, e_05=16800, rho_k=900, rho=1080)
WOODS = [C24, D40]
KMOD = 0.7 * 0.8  # long duration, moisture class 3
KMOD_PERMANENT = 0.6 * 0.8


def named(wood):
    return wood.name


def table(text):
    """The rows of a table that is written with spaces. Cells are numbers where they can be, and a dot is empty."""

    def cell(word):
        try:
            return float(word)
        except ValueError:
            return None if word == "." else word

    return [tuple(cell(word) for word in line.split()) for line in text.strip().splitlines()[1:]]


def weight(wood, section, length_m):
    return wood.rho * 10 * section[0] * section[1] * length_m / 1e9


def kc(wood, length_mm, side):
    """NBR 7190-1 6.5.4 and 6.5.5, with βc = 0.2."""
    relative = length_mm * math.sqrt(12) / side / math.pi * math.sqrt(wood.fc / wood.e_05)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    return 1 if relative <= 0.3 else 1 / (k + math.sqrt(k**2 - relative**2))


def beta_m(ratio):
    """The closed form of NBR 7190-1 Table 8."""
    return 4 / math.pi * 4 / 1.4 * ratio**1.5 / math.sqrt(ratio - 0.63)


def bolt_plane(wood, d, t, plate, angle_deg=0, fu=400):
    """Fv,Rk of one shear plane, between two outer steel plates (NBR 7190-1 6.2.5 and 7.3)."""
    k90 = 0.015 * d + (1.35 if wood.name.startswith("T3-C") else 0.90)
    angle = np.radians(angle_deg)
    fe = 0.082 * (1 - 0.01 * d) * wood.rho_k / (k90 * np.sin(angle) ** 2 + np.cos(angle) ** 2)
    my = 0.3 * fu * d**2.6
    thin = np.minimum(0.5 * fe * t * d, 1.15 * np.sqrt(2 * my * fe * d))
    thick = np.minimum(0.5 * fe * t * d, 2.3 * np.sqrt(my * fe * d))
    return (thin + (thick - thin) * np.interp(plate, [0.5 * d, d], [0, 1])) / 1000


def statics(result, loads):
    """Member forces and support reactions by the method of joints, from {node: (Fx, Fy)}."""
    row = {node.id: 2 * index for index, node in enumerate(result.nodes)}
    place = {node.id: np.array([node.x_m, node.y_m]) for node in result.nodes}
    directions = {"none": (), "pin": (0, 1), "roller": (1,), "side_roller": (0,)}
    held = [(node.id, axis) for node in result.nodes for axis in directions[node.support]]
    matrix = np.zeros((2 * len(row), len(result.members) + len(held)))
    for column, member in enumerate(result.members):
        along = place[member.end] - place[member.start]
        matrix[row[member.start] : row[member.start] + 2, column] = along / np.linalg.norm(along)
        matrix[row[member.end] : row[member.end] + 2, column] = -along / np.linalg.norm(along)
    for column, (name, axis) in enumerate(held, start=len(result.members)):
        matrix[row[name] + axis, column] = 1
    solution = np.linalg.solve(matrix, [-force for name in row for force in loads.get(name, (0, 0))])
    forces = {member.id: solution[column] for column, member in enumerate(result.members)}
    reactions = {name: [0.0, 0.0] for name, _ in held}
    for column, (name, axis) in enumerate(held, start=len(result.members)):
        reactions[name][axis] = solution[column]
    return forces, reactions


def movement(result, e_MPa, loads, node, direction=(0, -1)):
    """A node's movement in mm, by virtual work."""
    forces, _ = statics(result, loads)
    unit, _ = statics(result, {node: direction})
    flexibility = {m.id: m.length_m * 1e6 / (e_MPa * m.thickness_mm * m.height_mm) for m in result.members}
    return sum(forces[name] * unit[name] * flexibility[name] for name in forces)


class Combination(NamedTuple):
    timber: dict[str, float]
    steel: dict[str, float]
    kmod1: float


def ultimate(cases, live=1.5, wind=1.4, psi_live=0.5, psi_wind=0.6, reduction=0.75, kmod1=0.7, high=None, low=None):
    """The normal combinations of NBR 8681 over the named cases."""
    high = high or {"self_weight": 1.3, "dead": 1.4, "ceiling": 1.5, "added": 1.5}
    low = low or {"self_weight": 1.0, "dead": 1.0}
    lives = [name for name in cases if name.startswith("live")]
    winds = [name for name in cases if name.startswith("wind")]
    people = [name for name in cases if name.startswith("point")]
    found = []
    for factors in (high, low):
        permanent = {name: factor for name, factor in factors.items() if name in cases}
        if factors is high:
            found.append(Combination(permanent, permanent, 0.6))
        for leading in lives + (people if factors is high else []):
            others = [{}] + [{name: wind * psi_wind} for name in winds if leading in lives]
            found += [Combination(one := permanent | {leading: live} | other, one, kmod1) for other in others]
        for leading in winds:
            for other in [{}] + [{name: live * psi_live} for name in lives]:
                timber = permanent | other | {leading: wind * reduction}
                found.append(Combination(timber, timber | {leading: wind}, kmod1))
    return found


def combined(result, factors, field, key):
    """Σ factor × the value that each case holds for one member, node or joint."""
    return sum(factor * np.array(getattr(result.cases[name], field).get(key, 0)) for name, factor in factors.items())

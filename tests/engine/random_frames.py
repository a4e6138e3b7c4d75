"""Seeded girders of every kind that a custom truss can be."""

import math
import random
from itertools import pairwise


def random_frame(seed, bays=None, **changes):
    """A level bottom chord and a straight, sloping top chord, with posts and diagonals.

    Some bays have both diagonals, some chords are divided or hinged, and the supports may leave cantilevers.
    Return the inputs, and the nodes at which a chord is continuous.
    """
    dice = random.Random(seed)
    bays = bays or dice.randint(3, 5)
    xs = [0.0]
    for _ in range(bays):
        xs.append(round(xs[-1] + dice.uniform(1.2, 2.4), 2))
    depth, slope = dice.uniform(1, 1.6), dice.choice([0, 1.5, -0.4]) / xs[-1]
    held = dice.choice([{0: "pin", bays: "roller"}, {1: "roller", bays: "pin"}, {0: "pin", bays - 1: "pin"}])
    held |= dice.choice([{}, {}, {2: "roller"}]) if bays > 3 else {}
    nodes, members, through = [], [], set()

    def add_member(start, end, group):
        start, end = dice.choice([(start, end), (end, start)])
        members.append([f"{start}-{end}", start, end, group])

    for row, group, height in (("L", "bottom", lambda x: 0), ("U", "top", lambda x: depth + slope * x)):
        chord = {f"{row}{i}": x for i, x in enumerate(xs)}
        divided = dice.randrange(bays)
        chord[f"{row}x"] = xs[divided] + dice.uniform(0.3, 0.7) * (xs[divided + 1] - xs[divided])
        names = sorted(chord, key=chord.get)
        inner = [name for name in names[1:-1] if name != f"{row}x"]
        hinges = {name for index, name in enumerate(inner, 1) if dice.random() < 0.25 or index % 5 == 0}
        through |= set(names[1:-1]) - hinges
        for name in names:
            support = next((kind for i, kind in held.items() if name == f"L{i}"), "none")
            place = {"x_m": chord[name], "y_m": height(chord[name])}
            nodes.append({"id": name, **place, "support": support, "hinge": name in hinges})
        for start, end in pairwise(names):
            add_member(start, end, group)
    for i in range(bays + 1):
        add_member(f"L{i}", f"U{i}", "post")
    for i in range(bays):
        for a, b in dice.choice([["LU"], ["UL"], ["LU", "UL"]]):
            add_member(f"{a}{i}", f"{b}{i + 1}", "diagonal")
    dice.shuffle(members)

    at = {node["id"]: (node["x_m"], node["y_m"]) for node in nodes}
    loads = []
    for case in ("dead", "live", "wind_up"):
        for name, start, end, _ in dice.choices(members, k=4):
            offset = round(dice.uniform(0.05, 0.95) * math.dist(at[start], at[end]), 2)
            loads.append([case, name, dice.uniform(-1, 1), dice.uniform(-2, 1), offset])
        loads += [[case, name, dice.uniform(-3, 3), dice.uniform(-9, 3)] for name in dice.sample(list(at), 3)]
    inputs = {
        "template": "custom",
        "strength_class": "T3-C24",
        "joints": "none",
        "stock_length_m": 15,
        "nodes": nodes,
        "members": members,
        "sections": {group: [100, dice.randrange(90, 220)] for group in ("top", "bottom", "post", "diagonal")},
        "point_loads": loads,
        "ceiling_load_Pa": 200,
    }
    return inputs | changes, through

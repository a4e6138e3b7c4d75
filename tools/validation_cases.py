"""Figures from outside xltruss, each beside ours. Every case is a test, and a section of docs/validation.md.

To add one, write a function that yields its figures, mark it with `@case`, and run `python tools/refresh.py`.
Its docstring describes the case on the page.
"""

import inspect
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise, product

import xltruss
from xltruss.formula import mechanics
from xltruss.result.along import Diagrams
from xltruss.result.records import Result
from xltruss.standards.nbr.nbr6123_2023.speed import wind_speed
from xltruss.standards.nbr.nbr7190_2022 import fasteners, material, members


@dataclass(frozen=True, kw_only=True)
class Figure:
    name: str
    theirs: float
    ours: float
    share: float = 0.01  # the difference that is allowed, as a share of their value
    margin: float | None = None  # or in the figure's own unit, which then replaces the share

    @property
    def allowed(self) -> float:
        return self.share * abs(self.theirs) if self.margin is None else self.margin


Figures = Iterator[Figure]


@dataclass(frozen=True, kw_only=True)
class Case:
    title: str
    source: str
    description: str
    figures: Callable[[], Figures]


CASES: list[Case] = []


def case(title: str, *, source: str) -> Callable[[Callable[[], Figures]], Callable[[], Figures]]:
    def declared(figures: Callable[[], Figures]) -> Callable[[], Figures]:
        CASES.append(Case(title=title, source=source, description=inspect.getdoc(figures) or "", figures=figures))
        return figures

    return declared


SWEDISH_WOOD = "Swedish Wood, *Design of timber structures*, volume 3 (2022)"
PAPER = "[doi 10.1038/s41598-025-12960-1](https://doi.org/10.1038/s41598-025-12960-1)"


@dataclass(frozen=True, kw_only=True)
class _Column:
    area: float
    force: float
    fc0k: float
    e005: float
    kmod: float
    beta_c: float

    def buckling(self, *, side: float, length: float, published: dict[str, float], label: str = "") -> Figures:
        slenderness = mechanics.slenderness(length, side)
        relative = members.relative_slenderness(slenderness, self.fc0k, self.e005)
        kc = members.buckling_factor(relative, members.buckling_parameter(relative, self.beta_c))
        strength = kc * material.design_strength(self.fc0k, 1.4, self.kmod)
        ours = {"λ": slenderness, "λrel": relative, "kc": kc, "utilisation": self.force / self.area / strength}
        for name, theirs in published.items():
            yield Figure(name=name + label, theirs=theirs, ours=ours[name])


@case("A sawn column", source="Nunes, UEPG 2022, pp. 53 to 55")
def sawn_column() -> Figures:
    """150 × 150 mm and 3 m long, under 0.8014 kN. fc0,k = 14 MPa, E0,05 = 3500 MPa, kmod = 0.54 and βc = 0.2."""
    column = _Column(area=150 * 150, force=801.4, fc0k=14, e005=3500, kmod=0.54, beta_c=0.2)
    published = {"λ": 69.282, "λrel": 1.395, "kc": 0.4292, "utilisation": 0.0155}
    yield from column.buckling(side=150, length=3000, published=published)


@case("A column with two buckling lengths", source="Santos, UFAL 2026, example 4.1")
def column_with_two_lengths() -> Figures:
    """150 × 250 mm under 150 kN, free over 1.5 m across its smaller side and 4.5 m across its larger.
    fc0,k = 26 MPa, E0,05 = 9400 MPa, kmod = 0.532 and βc = 0.1.
    """
    column = _Column(area=150 * 250, force=150e3, fc0k=26, e005=9400, kmod=0.532, beta_c=0.1)
    published = {"λ": 34.64, "λrel": 0.580, "kc": 0.961, "utilisation": 0.42}
    yield from column.buckling(side=150, length=1500, published=published, label=", smaller side")
    published = {"λ": 62.33, "λrel": 1.044, "kc": 0.732, "utilisation": 0.55}
    yield from column.buckling(side=250, length=4500, published=published, label=", larger side")


@case("A beam", source="Santos, UFPB 2024, beam V18")
def beam() -> Figures:
    """200 × 375 mm in class T3-D30, with kmod = 0.456, Md = 39.964 kN·m and Vd = 45.174 kN."""
    project = xltruss.load()
    wood = material.timber(next(row for row in project.classes if row.name == "T3-D30"), project.inputs)
    fmd = material.design_strength(wood.fmk_MPa, wood.gamma_w, 0.456)
    fvd = material.design_strength(wood.fv0k_MPa, wood.gamma_w_shear, 0.456)
    bending = members.oblique_bending(39.964e6 / mechanics.section_modulus(200, 375), 0)
    shear = members.shear_stress(45_174, 200 * 375)
    yield Figure(name="fm,d, MPa", theirs=9.77, ours=fmd)
    yield Figure(name="fv,d, MPa", theirs=1.01, ours=fvd)
    yield Figure(name="utilisation in bending", theirs=0.8725, ours=bending / fmd, share=1e-3)
    yield Figure(name="utilisation in shear", theirs=0.8916, ours=shear / fvd, share=1e-3)


@case("Lateral stability", source="NBR 7190-1:2022, Table 8, as transcribed")
def lateral_stability() -> Figures:
    """xltruss takes βM from a closed form, and not from the table."""
    for aspect, tabled in {1: 6.0, 2: 8.8, 3: 12.3, 5: 19.5, 10: 37.6, 20: 74.0}.items():
        yield Figure(name=f"βM at h/b = {aspect}", theirs=tabled, ours=members.beta_m(1.0, aspect), margin=0.1)


@case("A bolt at 45° to the grain", source=f"{SWEDISH_WOOD}, example 4.1")
def bolt_at_an_angle() -> Figures:
    """An 8 mm bolt with fu = 410 MPa, one 8 mm plate, and 52 mm of softwood with ρk = 390 kg/m³. The example follows
    Eurocode 5, whose characteristic values are the same here. Its one plate shares two modes with our two: crushing,
    half to each plane, and two hinges, which we reach with thicker timber. The mode with one hinge cannot occur between
    two plates, and is worked from our fe and My.
    """
    along, at_45 = fasteners.embedment(8, 390, "softwood"), fasteners.embedment(8, 390, "softwood", 0.5)
    moment = fasteners.yield_moment(8, 410)
    crushing = 2 * fasteners.plane_resistance(at_45, 52, 8, 8, 410)
    one_hinge = at_45 * 52 * 8 * (math.sqrt(2 + 4 * moment / (at_45 * 8 * 52**2)) - 1)
    two_hinges = fasteners.plane_resistance(at_45, 200, 8, 8, 410)
    yield Figure(name="My, N·mm", theirs=27_400, ours=moment, share=1e-3)
    yield Figure(name="fe along the grain, MPa", theirs=29.42, ours=along, share=1e-3)
    yield Figure(name="fe at 45°, MPa", theirs=23.82, ours=at_45, share=1e-3)
    yield Figure(name="crushing, N", theirs=9910, ours=crushing, share=1e-3)
    yield Figure(name="one hinge, N", theirs=4830, ours=one_hinge, share=1e-3)
    yield Figure(name="two hinges, N", theirs=5260, ours=two_hinges, share=1e-3)


@case("A bolt between two plates", source=f"{SWEDISH_WOOD}, example 4.3")
def bolt_between_plates() -> Figures:
    """A 16 mm bolt with fu = 360 MPa, two 8 mm plates, and 90 mm of the same softwood, along the grain."""
    plane = fasteners.plane_resistance(fasteners.embedment(16, 390, "softwood"), 90, 16, 8, 360)
    yield Figure(name="Fv,Rk of one plane, N", theirs=12_900, ours=plane)


@case("Wind on a building 14 m high", source="a course exercise on NBR 6123")
def wind_exercise() -> Figures:
    """V0 = 32 m/s, S1 = 1, S3 = 0.95, category III and class B. The exercise reads S2 = 0.96 from the table."""
    speed = wind_speed(xltruss.load(wind_speed_m_s=32, s3_factor=0.95).inputs, "90", "B", 14)
    yield Figure(name="S2, worked from the formula", theirs=0.9543, ours=speed.s2, margin=5e-5)
    yield Figure(name="q, Pa", theirs=522, ours=speed.q_Pa, share=0.015)


@case("Wind on the published shed", source=f"{PAPER}, Eqs. 3 and 4")
def published_wind() -> Figures:
    """The `reference` template. Its V0, S3 and terrain were inferred from the paper's speeds, so this shows that they
    fit, and is no independent test of S2.
    """
    wind = xltruss.optimize(template="reference", optimizer="exact").wind
    yield Figure(name="q along the ridge, Pa", theirs=678, ours=wind.q_0_Pa, margin=0.5)
    yield Figure(name="q across the ridge, Pa", theirs=646, ours=wind.q_90_Pa, margin=0.5)
    yield Figure(name="pressure, Pa", theirs=410, ours=wind.purlin_down_Pa, margin=0.5)
    yield Figure(name="suction, Pa", theirs=-1220, ours=wind.purlin_up_Pa, margin=0.5)


@case("The same shed under the code method", source="separate arithmetic")
def wind_with_the_floor() -> Figures:
    """At 10° its ridge is 4.88 m high. The paper takes S2 there, and `code` at 5 m."""
    wind = xltruss.optimize(slope_deg=10, s3_factor=0.95, joints="none", optimizer="exact", alternatives=0).wind
    yield Figure(name="q along the ridge, Pa", theirs=680.9, ours=wind.q_0_Pa, margin=0.05)
    yield Figure(name="q across the ridge, Pa", theirs=649.4, ours=wind.q_90_Pa, margin=0.05)


def _simple_fink_forces(tan: float) -> dict[str, float]:
    top = [["A", 0, 0, "pin"], ["B", 3, 3 * tan], ["C", 6, 6 * tan], ["D", 9, 3 * tan], ["E", 12, 0, "roller"]]
    names = ("AB", "BC", "CD", "DE", "AF", "FG", "GE", "BF", "FC", "CG", "GD")
    result = xltruss.check(
        template="custom",
        nodes=[*top, ["F", 4, 0], ["G", 8, 0]],
        members=[[name, *name, "all"] for name in names],
        point_loads=[["live", node, 0, -1] for node in "BCD"],
        sections={"all": [100, 100]},
    )
    return dict(result.cases["live"].forces_kN)


@case("The forces in a simple Fink truss", source="statics, in closed form")
def simple_fink() -> Figures:
    """A to E are the top nodes, at the quarter points, with 1 kN on B, C and D. F and G are the bottom nodes, at the
    third points. At a slope t, the top chord carries −1.5 / sin t and −1.25 / sin t, the bottom chord 1.5 / tan t and
    1 / tan t, and the webs ∓0.25 √(1 + 9 tan² t) / tan t.
    """
    for degrees in (5, 20, 33.7):
        tan, sin = math.tan(math.radians(degrees)), math.sin(math.radians(degrees))
        web = 0.25 * math.sqrt(1 + 9 * tan**2) / tan
        closed_form = {"AB": -1.5 / sin, "BC": -1.25 / sin, "AF": 1.5 / tan, "FG": 1 / tan, "BF": -web, "FC": web}
        forces = _simple_fink_forces(tan)
        for member, force in closed_form.items():
            yield Figure(name=f"{member} at {degrees}°, kN", theirs=force, ours=forces[member], share=1e-6)


def _glulam_truss() -> Result:
    """At half scale, in which a force is a quarter of the true one, a moment an eighth and a deflection a half."""
    bay, loads_per_member = 15 / 7, 20
    bottom = {f"B{i}": (bay * i, 0.0) for i in range(8)}
    top = {
        f"T{i}": (x, 1.6875 - 0.025 * abs(x - 7.5)) for i, x in enumerate([0, *(bay * (i + 0.5) for i in range(7)), 15])
    }
    places = bottom | top | {"H": (7.5, 0.0)}
    supports = {"B0": "pin", "B7": "roller"}
    chords = [*pairwise(top), *pairwise(sorted([*bottom, "H"], key=places.__getitem__))]
    webs = [("B0", "T0"), ("B7", "T8"), *((f"B{i + side}", f"T{i + 1}") for i in range(7) for side in (0, 1))]
    loads = []
    for start, end in pairwise(top):
        run, length = top[end][0] - top[start][0], math.dist(top[start], top[end])
        for part, (name, kN_m) in product(range(loads_per_member), {"dead": 4.6, "live": 30.8}.items()):
            force = kN_m / 2 * run / loads_per_member
            loads.append([name, start + end, 0, -force, length * (part + 0.5) / loads_per_member])
    return xltruss.check(
        template="custom",
        joints="none",
        stock_length_m=15,
        classes=[["GL30c", 24.5, 3.5, 13_000, 2 * 500]],
        strength_class="GL30c",
        nodes=[
            {"id": name, "x_m": x, "y_m": y, "support": supports.get(name, "none"), "hinge": name in ("H", "T4")}
            for name, (x, y) in places.items()
        ],
        members=[[a + b, a, b, group] for group, pairs in (("chord", chords), ("web", webs)) for a, b in pairs],
        sections={"chord": [240, 225], "web": [240, 157.5]},
        point_loads=loads,
    )


@case(
    "A glulam truss with continuous chords",
    source="*Limtreboka*, example 11, as kept in github.com/Anthrazit68/NODEMaple",
)
def glulam_truss() -> Figures:
    """A Warren truss of 30 m in seven bays, 3 m deep at its ends and 3.375 m at mid-span, where each chord has a hinge.
    The chords are 480 × 450 mm and the pinned webs 480 × 315 mm, with E = 13,000 MPa. It carries its own 3.7 kN/m,
    4.6 kN/m of roofing and 30.8 kN/m of snow. Forces are under 1.2 G + 1.5 S, and movements under 1.6 G + 0.62 S.
    Its sections are wider than xltruss takes, so it is analysed at half scale, with twenty point loads on each top
    member. The book counts shear deformation, which xltruss does not, and its program lumps spread loads, which lowers
    its shear.
    """
    result = _glulam_truss()
    ultimate, final = {"self_weight": 1.2, "dead": 1.2, "live": 1.5}, {"self_weight": 1.6, "dead": 1.6, "live": 0.62}
    drawn = {member.id: Diagrams(result).factored(member.id, ultimate) for member in result.members}
    top, bottom = ([drawn[one.id] for one in result.members if one.role == role] for role in ("top", "bottom"))
    reaction = sum(factor * result.cases[name].reactions_kN["B0"][1] for name, factor in ultimate.items())
    yield Figure(name="reaction, kN", theirs=843, ours=4 * reaction)
    yield Figure(name="top chord N, kN", theirs=-1835, ours=4 * min(one.mean_axial_kN for one in top))
    yield Figure(name="bottom chord N, kN", theirs=1868, ours=4 * max(one.mean_axial_kN for one in bottom))
    for number, (member, theirs) in enumerate({"B0T1": -976, "B1T1": 711, "B1T2": -692}.items(), 1):
        yield Figure(name=f"diagonal {number} N, kN", theirs=theirs, ours=4 * drawn[member].mean_axial_kN)
    moment = max(one.extreme_moments_kNm()[1] for one in top)
    shear = max(abs(force) for one in top for force in one.extreme_shears_kN())
    yield Figure(name="top chord span moment, kN·m", theirs=89, ours=8 * moment)
    yield Figure(name="top chord V, kN", theirs=126, ours=4 * shear, share=0.05)

    def moved(node: str, axis: int) -> float:
        return 2 * sum(factor * result.cases[name].displacements_mm[node][axis] for name, factor in final.items())

    yield Figure(name="deflection, mm", theirs=29, ours=max(-moved(node.id, 1) for node in result.nodes), margin=1)
    yield Figure(name="movement of the roller, mm", theirs=8, ours=moved("B7", 0), margin=0.5)

"""Members, to the Brazilian standards."""

from dataclasses import dataclass

from validation_cases import Figure, Figures, case

import xltruss
from xltruss.formula import mechanics
from xltruss.standards.nbr.nbr7190_2022 import material, members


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

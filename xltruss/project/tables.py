"""The rows of the tables that a user can edit. Column labels are in language/inputs.toml."""

from dataclasses import dataclass

from xltruss.project.fields import choice, flag, identifier, integer, number, text


@dataclass(frozen=True)
class StrengthClass:
    """An empty optional cell is worked out from the others, by the rules of the standard."""

    name: str = identifier()
    fc0k_MPa: float = number(5, 150, "MPa")
    fv0k_MPa: float = number(0.5, 25, "MPa")
    e0_mean_MPa: float = number(2000, 40000, "MPa")
    density_kg_m3: float = number(200, 1500, "kg/m³")
    ft0k_MPa: float | None = number(3, 200, "MPa", None)
    fmk_MPa: float | None = number(5, 200, "MPa", None)
    fc90k_MPa: float | None = number(0.5, 40, "MPa", None)
    e005_MPa: float | None = number(1500, 40000, "MPa", None)
    density_k_kg_m3: float | None = number(150, 1500, "kg/m³", None)
    wood: str = choice("hardwood softwood", "softwood")  # softwood has the lower embedment across the grain
    searched: bool = flag(True)
    price_per_m3: float | None = number(0, 1e7, "", None)
    product: str = choice("sawn glulam", "sawn", since=2)


@dataclass(frozen=True)
class Species:
    """The means of small clear specimens, at 12 % moisture."""

    name: str = identifier()
    fc0_mean_MPa: float = number(10, 150, "MPa")
    ft0_mean_MPa: float = number(10, 250, "MPa")
    fv0_mean_MPa: float = number(1, 30, "MPa")
    e0_mean_MPa: float = number(2000, 40000, "MPa")
    density_kg_m3: float = number(200, 1500, "kg/m³")
    wood: str = choice("hardwood softwood", "softwood")
    price_per_m3: float | None = number(0, 1e7, "", None)
    other_name: str = text()
    source: str = text()


@dataclass(frozen=True)
class BattenSize:
    """The height is square to the roof, so a batten that lies flat is thicker than it is high."""

    use: str = choice("batten common_rafter")
    thickness_mm: float = number(10, 400, "mm")
    height_mm: float = number(10, 800, "mm")


@dataclass(frozen=True)
class Size:
    thickness_mm: float = number(20, 600, "mm")
    height_mm: float = number(20, 800, "mm")


@dataclass(frozen=True)
class Section:
    group: str = identifier()
    thickness_mm: float = number(20, 600, "mm")  # of one leaf
    height_mm: float = number(20, 800, "mm")
    leaves: int = integer(1, 2, 1, since=2)


@dataclass(frozen=True)
class FastenerCount:
    """As counted on an existing truss: the bolts of one group, or its nails on both faces together."""

    joint: str = identifier()
    count: int = integer(1, 1000)


@dataclass(frozen=True)
class Choice:
    """What Optimize chose for an input that is `auto`, so that Check looks at the same truss."""

    name: str = choice(
        "slope_deg strength_class typology centre_hanger sheets_per_side sheet_layout panels_per_side "
        "heel_height_mm joints gussets fasteners paired_members web_spread_mm spacing_m"
    )
    value: str = text()


@dataclass(frozen=True)
class RoofCovering:
    """With no sheet lengths, the roofing is cut or laid to fit and the purlins are evenly spaced."""

    name: str = identifier()
    weight_Pa: float = number(10, 3000, "Pa")
    fittings_Pa: float = number(0, 1000, "Pa")
    slope_min_deg: float = number(0, 45, "°")
    purlin_spacing_mm: float = number(300, 6000, "mm")
    sheet_1_mm: float | None = number(600, 6000, "mm", None)
    sheet_2_mm: float | None = number(600, 6000, "mm", None)
    sheet_3_mm: float | None = number(600, 6000, "mm", None)
    sheet_4_mm: float | None = number(600, 6000, "mm", None)
    price_per_m2: float | None = number(0, 1e6, "", None)
    assumed: str = text()
    batten_gauge_mm: float | None = number(100, 1000, "mm", None, since=2)  # of tiles, which lie on battens
    free_overhang_mm: float = number(50, 1200, "mm", 400.0, since=2)  # of a sheet, past its last purlin

    @property
    def sheet_lengths(self) -> tuple[float, ...]:
        lengths = (self.sheet_1_mm, self.sheet_2_mm, self.sheet_3_mm, self.sheet_4_mm)
        return tuple(sorted({length for length in lengths if length}, reverse=True))


@dataclass(frozen=True)
class Opening:
    face: str = choice("left right front back")
    area_m2: float = number(0.001, 2000, "m²")
    position_m: float | None = number(0, 300, "m", None)
    closable: bool = flag(False)


@dataclass(frozen=True)
class CustomNode:
    id: str = identifier()
    x_m: float = number(-500, 500, "m")
    y_m: float = number(-500, 500, "m")
    support: str = choice("none pin roller side_roller", "none")
    purlin: bool = flag(False)
    restrained: bool = flag(False)
    hinge: bool = flag(False, since=2)


@dataclass(frozen=True)
class CustomMember:
    id: str = identifier()
    start: str = identifier()
    end: str = identifier()
    group: str = identifier()
    role: str = choice("auto top bottom web", "auto")


@dataclass(frozen=True)
class PointLoad:
    """`node` may name a member. The load then acts `offset_m` from its start, or at its middle."""

    case: str = choice("dead live wind_down wind_up")
    node: str = identifier()
    fx_kN: float = number(-2000, 2000, "kN", 0.0)
    fy_kN: float = number(-2000, 2000, "kN", 0.0)
    offset_m: float | None = number(0, 500, "m", None, since=2)


@dataclass(frozen=True)
class Bolt:
    diameter_mm: float = number(9.5, 30, "mm")  # the least allowed, and the reach of the embedment formula
    price_each: float | None = number(0, 1e5, "", None)


@dataclass(frozen=True)
class Steel:
    name: str = identifier()
    fy_MPa: float = number(150, 1200, "MPa")
    fu_MPa: float = number(250, 1400, "MPa")


@dataclass(frozen=True)
class Plate:
    thickness_mm: float = number(3, 40, "mm")
    price_per_kg: float | None = number(0, 1e5, "", None)


@dataclass(frozen=True)
class Nail:
    name: str = identifier()
    diameter_mm: float = number(2, 8, "mm")  # up to the reach of the embedment formula
    length_mm: float = number(30, 300, "mm")
    fu_MPa: float = number(250, 1400, "MPa")
    price_per_kg: float | None = number(0, 1e5, "", None)


@dataclass(frozen=True)
class Plywood:
    """Its strengths are in the plane of the sheet, in the weakest direction."""

    thickness_mm: float = number(6, 50, "mm")
    density_k_kg_m3: float = number(200, 1000, "kg/m³")
    ftk_MPa: float = number(1, 60, "MPa")
    fck_MPa: float = number(1, 60, "MPa")
    fvk_MPa: float = number(0.5, 20, "MPa")
    price_per_m2: float | None = number(0, 1e6, "", None)


@dataclass(frozen=True, kw_only=True)
class Table:
    row: type
    key: tuple[str, ...]  # the columns that tell rows apart; none if equal rows add up
    most_rows: int
    since: int = 1  # the format that introduced it. An older file may lack it, and then takes the shipped rows
    warn_if_missing: bool = False  # no input says whether it is needed, yet its rows would change the result


TABLES = {
    "sections": Table(row=Section, key=("group",), most_rows=5000, warn_if_missing=True),
    "choices": Table(row=Choice, key=("name",), most_rows=20, warn_if_missing=True),
    "classes": Table(row=StrengthClass, key=("name",), most_rows=200),
    "catalogue": Table(row=Size, key=("thickness_mm", "height_mm"), most_rows=2000),
    "roofings": Table(row=RoofCovering, key=("name",), most_rows=100),
    "openings": Table(row=Opening, key=(), most_rows=200),
    "nodes": Table(row=CustomNode, key=("id",), most_rows=2600),
    "members": Table(row=CustomMember, key=("id",), most_rows=5000),
    "point_loads": Table(row=PointLoad, key=(), most_rows=5000, warn_if_missing=True),
    "bolts": Table(row=Bolt, key=("diameter_mm",), most_rows=12),
    "steels": Table(row=Steel, key=("name",), most_rows=50),
    "plates": Table(row=Plate, key=("thickness_mm",), most_rows=12),
    "nails": Table(row=Nail, key=("name",), most_rows=50, since=2),
    "plywoods": Table(row=Plywood, key=("thickness_mm",), most_rows=12, since=2),
    "species": Table(row=Species, key=("name",), most_rows=200, since=2),
    "battens": Table(row=BattenSize, key=("use", "thickness_mm", "height_mm"), most_rows=100, since=2),
    "fastener_counts": Table(row=FastenerCount, key=("joint",), most_rows=5000, since=2, warn_if_missing=True),
}

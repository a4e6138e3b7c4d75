"""Parts of a result in words, shared by the sheets and the terminal."""

from xltruss.language import table, tr
from xltruss.project.families import family_of
from xltruss.result.comparisons import Alternative, Search
from xltruss.result.design import Design, Sides
from xltruss.result.records import PURLIN, WHOLE_TRUSS, Check, Result, support_of
from xltruss.result.secondary import ROOF_PART
from xltruss.result.wording import Wording

_ALWAYS_HUNG = ("howe", "scissors")  # so their hanger goes without saying


def size_text(size: Sides) -> str:
    """Two leaves come first, as they are typed."""
    return " × ".join(f"{side:g}" for side in (*size[2:], *size[:2]))


def side_cells(size: Sides) -> tuple[float | str, float]:
    """The thickness and the height. Two leaves show in the thickness, so that no table needs a column for them."""
    return size_text((*size[2:], size[0])) if size[2:] else size[0], size[1]


def sections_text(design: Design) -> str:
    """Each group's size, or the distinct sizes if there are many groups."""
    sizes = list(design.sections.values())
    shown = sizes if len(sizes) <= 3 else sorted(set(sizes))
    return ", ".join(map(size_text, shown[:4])) + (", …" if len(shown) > 4 else "")


def subject_text(subject: str, language: str) -> str:
    """A user may name a member `roof/x`, which stays as it is."""
    key = f"roof_part.{subject.removeprefix(ROOF_PART)}"
    if subject.startswith(ROOF_PART) and key in table():
        return tr(key, language)
    return tr("option.purlin", language) if subject == PURLIN else subject


def subject_code(check: Check) -> str | None:
    """Return the id of its member, node or joint, if it is of one."""
    has_id = check.subject not in (PURLIN, WHOLE_TRUSS) and not check.subject.startswith(ROOF_PART)
    return check.subject if has_id else None


def check_text(check: Check, language: str) -> str:
    name, subject = tr(f"check.{check.name}", language), subject_text(check.subject, language)
    return ", ".join(part for part in dict.fromkeys((name, subject, check.combination)) if part)


def group_text(group: str, language: str) -> str:
    return tr(f"option.{group}", language) if group in ("top", "bottom", "web") else group


def failure_texts(result: Result) -> list[str]:
    """Each check that fails, the worst first."""
    failing = sorted((check for check in result.checks if check.utilisation > 1), key=lambda check: -check.utilisation)
    return list(map(Wording(result).in_full, failing))


def advice_lists(result: Result) -> list[tuple[str, list[str]]]:
    """The key of each list's title, and its sentences. Remedies were tried, and come first."""
    tried = [one.text for one in result.remedies]
    others = [text for text in result.advice if text not in tried]
    lists = (("remedies", tried), ("untried_advice" if tried else "advice", others))
    return [(key, texts) for key, texts in lists if texts]


def shape_text(result: Result) -> str:
    design, language, spacing = result.design, result.inputs["language"], result.design.spacing_m
    typology = tr(f"option.{design.typology}", language)
    if design.roof_form == "mono_pitch" and design.typology != "custom":
        typology = tr("result.half_truss", language, typology=typology)
    typology += (
        tr("result.with_hanger", language) if design.centre_hanger and design.typology not in _ALWAYS_HUNG else ""
    )
    shape = tr("result.shape", language, typology=typology, span=design.span_m, slope=design.slope_deg, spacing=spacing)
    return shape + (tr("result.with_heel", language, height=design.heel_height_mm) if design.heel_height_mm else "")


def traits_of(result: Result) -> tuple[str, ...]:
    """What may reword a text about the result."""
    return support_of(result), family_of(result.inputs["method"]).name


def analysis_text(result: Result) -> str:
    design, language = result.design, result.inputs["language"]
    chords = tr(f"result.analysis_{design.analysis}", language)
    if design.typology == "custom":
        return chords
    key = "one_panel" if design.panels_per_side == 1 else "panels"
    return chords + "; " + tr(f"result.{key}", language, count=design.panels_per_side)


def alternative_text(one: Alternative, language: str) -> str:
    sizes = ", ".join(map(size_text, one.without))
    return tr("result.without", language, sizes=sizes, mass=one.design.mass_kg, utilisation=one.design.utilisation)


def search_masses(search: Search, language: str) -> list[tuple[str, float]]:
    """Each search that found a design, with its mass."""
    masses = {"exact": search.exact_mass_kg, "firefly": search.firefly_mass_kg, "local": search.local_search_mass_kg}
    return [(tr(f"result.by_{name}", language), mass) for name, mass in masses.items() if mass is not None]

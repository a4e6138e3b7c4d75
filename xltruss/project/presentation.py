"""How a family of standards shows the inputs to its users: in which groups, and in which words."""

from xltruss.language import option_label, reworded, tr
from xltruss.project.families import Family, input_specs
from xltruss.project.fields import as_typed
from xltruss.project.inputs import Inputs

NATIONAL = "national"


def family_text(key: str, family: Family, language: str) -> str:
    """`key:europe` rewords `key` for that family."""
    return tr(reworded(key, family.name), language)


def input_help(name: str, family: Family, language: str) -> str:
    """A national parameter keeps its recommended value in sight, after its own has been changed."""
    text = family_text(f"help.{name}", family, language)
    if name not in family.national or getattr(Inputs, name) is None:
        return text
    value = as_typed(Inputs())[name]
    shown = option_label(value, language) if isinstance(value, str) else tr("terminal.size", language, value=value)
    return f"{text} {tr('sheet.recommended', language, value=shown)}"


def input_groups(family: Family) -> dict[str, list[str]]:
    """The family's inputs, by heading. The national parameters stand together, at the end."""
    groups: dict[str, list[str]] = {}
    heading = ""
    for name, spec in input_specs(family).items():
        heading = spec.heading or heading
        if name not in family.national:
            groups.setdefault(heading, []).append(name)
    return groups | ({NATIONAL: list(family.national)} if family.national else {})

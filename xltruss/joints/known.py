"""The systems behind each value of the `joints` input."""

from collections.abc import Callable, Sequence
from functools import partial

from xltruss.errors import refusal
from xltruss.joints.bolted.system import BoltedPlates
from xltruss.joints.system import JointSystem
from xltruss.project.fields import AUTO
from xltruss.project.project import Project
from xltruss.standards.standard import Standard

PUNCHED = "punched_plates"


def _of_timber(name: str, project: Project, standard: Standard) -> Sequence[JointSystem]:
    from xltruss.joints.timber.system import variants_of

    return variants_of(name, project, standard)


# Each gives its variants. `auto` tries them in this order.
SYSTEMS: dict[str, Callable[[Project, Standard], Sequence[JointSystem]]] = {
    "nailed": partial(_of_timber, "nailed"),
    "bolted": lambda project, standard: [BoltedPlates(project, standard)],
    "stepped": partial(_of_timber, "stepped"),
    "double_members": partial(_of_timber, "double_members"),
}


def joint_systems_of(project: Project, standard: Standard) -> list[JointSystem | None]:
    """Return None alone where no joints are designed."""
    chosen = project.inputs.joints
    if project.fastener_counts and chosen in ("none", "bolted", PUNCHED, AUTO):
        raise refusal("counts_need_system", "joints")
    if chosen == PUNCHED and standard.designs_details:  # never part of `auto`, since it would win by leaving plates out
        from xltruss.joints.punched.system import PunchedSystem

        return [PunchedSystem(project.inputs)]
    names = [name for name in SYSTEMS if chosen in (name, AUTO) and standard.designs_details]
    return [variant for name in names for variant in SYSTEMS[name](project, standard)] or [None]

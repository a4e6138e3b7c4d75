"""The system behind each value of the `joints` input."""

from collections.abc import Callable

from xltruss.joints.bolted.system import BoltedPlates
from xltruss.joints.system import JointSystem
from xltruss.project.project import Project
from xltruss.standards.standard import Standard

SYSTEMS: dict[str, Callable[[Project, Standard], JointSystem]] = {"bolted": BoltedPlates}


def joint_system_of(project: Project, standard: Standard) -> JointSystem | None:
    """Return None where no joints are designed."""
    make = SYSTEMS.get(project.inputs.joints)
    return make(project, standard) if make and standard.designs_details else None

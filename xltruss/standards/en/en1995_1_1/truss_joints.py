"""What the standard asks of every joint of a truss: a least force, a reserve if it is pinned, and creep."""

import math

from xltruss.formula.clause import ONE_SOURCE
from xltruss.project.inputs import Inputs
from xltruss.result.records import Timber
from xltruss.standards.en.en1995_1_1 import EN_1995, fasteners, material, members
from xltruss.standards.joint_terms import Handling, JointTerms

_HANDLING_KMOD = material.KMOD[2][material.DURATIONS.index("short")]
_PLYWOOD_CREEP = 4 / 3  # its kdef over the timber's, in the service class where that is greatest (Table 3.2)


@EN_1995.cites("2.3.2", ONE_SOURCE)
def slip_creep(kdef: float) -> float:
    """(1 + kdef,joint) / (1 + kdef), with kdef,joint = 2 √(kdef kdef,plywood).

    That is exact for a permanent load on plywood gussets. It is put on all slip in service, which is the safe side.
    """
    return (1 + 2 * kdef * math.sqrt(_PLYWOOD_CREEP)) / (1 + kdef)


def joint_terms(inputs: Inputs, timber: Timber, overall_length: float) -> JointTerms:
    force = fasteners.handling_force(overall_length)
    return JointTerms(
        usable_share=members.PINNED_SHARE if inputs.analysis == "pinned" else 1.0,
        slip_creep=slip_creep(material.creep_factor(inputs)),
        handling=Handling(force=force, kmod=_HANDLING_KMOD),
        on_bolts=("warning.en_hole_clearance", "warning.en_washers"),
        on_timber_joints=("warning.en_borrowed_rules", *["warning.en_glulam_boards"] * (timber.product == "glulam")),
        on_any=("warning.en_hardwood_splitting",) * (timber.wood == "hardwood"),
        family="europe",
    )

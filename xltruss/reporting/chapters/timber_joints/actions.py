"""The design forces that a calculation asks for, in kN and kN·m. Each is what the engine's bench means by it."""

from xltruss.formula.expression import Quantity, Term, greatest, lift
from xltruss.joints.timber.working import KMODS, ON_MEMBER, ON_STEEL, ON_SUPPORT
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.joint_factors import with_reserve
from xltruss.reporting.envelopes import Situation
from xltruss.result.along import response_of
from xltruss.result.joints import Worked


class JointActions:
    def __init__(self, book: Report, forces: Forces) -> None:
        self._book, self._forces = book, forces
        nodes = {node.id for node in book.result.nodes}
        self._splices = {joint.id for joint in book.result.joints if joint.node not in nodes}

    def value(self, symbol: str, worked: Worked, situation: Situation) -> Term:
        if symbol in KMODS:
            ultimate = self._forces.combinations.ultimate[situation.combination]
            return ultimate.kmod if symbol == "kmod" else ultimate.joint_kmod
        effect: Term = with_reserve(self._book, self._effect(symbol, worked, situation))
        return effect

    def _effect(self, symbol: str, worked: Worked, situation: Situation) -> Term:
        forces, name, on_steel = self._forces, symbol.removesuffix(ON_STEEL), symbol.endswith(ON_STEEL)
        if name in ON_MEMBER:
            return self._on_members(name, worked, situation)
        if name in ON_SUPPORT:
            reactions = forces.horizontal if name == "Rx" else forces.vertical
            return reactions.combined(worked.support, situation, on_steel) if worked.support else 0.0
        if name == "Mn" and not self._book.is_continuous:
            return self._on_members("Md", worked, situation) if worked.connection in self._splices else 0.0
        return self._on_connection(name, worked, situation, on_steel)

    def _on_members(self, name: str, worked: Worked, situation: Situation) -> Term:
        """A piece that runs through its node takes the greater of its two members'."""
        forces = self._forces
        if name in ("Nt", "Nc"):
            sign = 1 if name == "Nt" else -1
            axials = (lift(forces.axial(member, situation, sign)) for member in worked.members)
            return greatest(*(one if sign > 0 else -one for one in axials), 0)
        effect = forces.moment if name == "Md" else forces.shear
        each = [lift(effect(member, situation)) for member in worked.members]
        return greatest(*map(abs, each)) if any(one.op for one in each) else max(abs(one.value) for one in each)

    def _on_connection(self, name: str, worked: Worked, situation: Situation, on_steel: bool) -> Term:
        axis = worked.carries_reaction if name != "Mn" else None

        def of_case(case: str) -> float:
            response = response_of(self._book.result.cases[case], situation.analysis)
            if name == "Mn":
                return response.joint_moments_kNm[worked.connection][1]
            force = complex(*response.joint_forces_kN[worked.connection])
            if axis:
                force += complex(*response.reactions_kN[worked.support]) / complex(*axis)
            return force.real if name == "F0" else force.imag

        quantity = Quantity(name + "+R" * bool(axis), unit="kN·m" if name == "Mn" else "kN", digits=3)
        return self._forces.ledger.design_value(worked.connection, quantity, situation, of_case, on_steel)

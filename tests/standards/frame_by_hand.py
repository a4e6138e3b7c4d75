"""The checks of a continuous truss, on the forces of the spring model. Bolts are taken one at a time.

Each check is an array over every combination of every analysis. Forces are in kN and moments in kN·m.
"""

import math
from itertools import pairwise

import numpy as np
from engine.spring_frame import analyses_of, bolt_places, turned
from standards.by_hand import beta_m, bolt_plane, kc, ultimate
from standards.projects import member_of


def buckling_share(length, plate, fy):
    """χ of NBR 8800 5.3.3, with E = 200 GPa. Up to KL / r = 25 a plate only yields (6.5.4)."""
    slenderness = length * math.sqrt(12) / plate
    reduced = math.sqrt(fy / (math.pi**2 * 200_000 / max(slenderness, 1) ** 2))
    return 1 if slenderness <= 25 else 0.658 ** (reduced**2) if reduced <= 1.5 else 0.877 / reduced**2


class FrameByHand:
    def __init__(self, result, wood, kmod2=0.8, kmod1=0.7, bolt_fu=400, plate_steel=(250, 400)):
        self.result, self.wood, self.bolt_fu, (self.fy, self.fu) = result, wood, bolt_fu, plate_steel
        self.solved, rows = analyses_of(result), ultimate(result.cases, kmod1=kmod1)
        self.timber = np.array([[row.timber.get(case, 0) for case in result.cases] for row in rows])
        self.steel = np.array([[row.steel.get(case, 0) for case in result.cases] for row in rows])
        self.analyses = np.repeat(list(self.solved), len(rows))
        self.design = np.tile([row.kmod1 * kmod2 / 1.4 for row in rows], len(self.solved))

    def _combined(self, factors, read):
        """[what is read; combination; ...]"""
        each = [[read(case, solved) for case, solved in cases.items()] for cases in self.solved.values()]
        return np.concatenate([np.tensordot(factors, own, 1) for own in each]).swapaxes(0, 1)

    def forces(self, member):
        """The greatest tension, compression, shear and moment along a member."""
        loads = [solved.loads.between.get(member.id, ()) for solved in self.solved[""].values()]
        cuts = sorted({0, member.length_m, *(at for own in loads for at, _ in own)})
        places = np.ravel([np.linspace(low + 1e-9, high - 1e-9, 3) for low, high in pairwise(cuts)])
        start, end = (self.solved[""]["dead"].frame.places[name] for name in (member.start, member.end))

        def read(case, solved):
            found = solved.along(member.id, places)[:3]
            if case == f"point_{member.id}":
                # For shear, the person stands at the member's end: the whole weight, and not half.
                square = self.result.inputs["maintenance_load_kN"] * (end - start)[0] / member.length_m
                found[1] += square / 2 * np.sign(member.length_m / 2 - places)
            return found

        axial, shear, moment = self._combined(self.timber, read)
        first, middle, last = moment[:, 0::3], moment[:, 1::3], moment[:, 2::3]
        curve, rise = 2 * (first - 2 * middle + last), 4 * middle - 3 * first - last
        vertex = np.clip(-rise / (2 * curve + 1e-20), 0, 1)
        peak = abs(np.hstack([first, last, first + rise * vertex + curve * vertex**2])).max(axis=1)
        return np.maximum(axial.max(axis=1), 0), np.maximum(-axial.min(axis=1), 0), abs(shear).max(axis=1), peak

    def member(self, member):
        wood, design, b, h = self.wood, self.design, member.thickness_mm, member.height_mm
        tension, compression, shear, moment = self.forces(member)
        for node in self.result.nodes if self.result.inputs["bearing_offset_mm"] else ():
            if node.support != "none" and node.id in (member.start, member.end) and member.role == "bottom":
                _, reaction = self._combined(self.timber, lambda _, solved, at=node.id: solved.reaction(at))
                shear = np.maximum(shear, abs(reaction))
        pulled, pushed = 1e3 * tension / (b * h * wood.ft * design), 1e3 * compression / (b * h * wood.fc * design)
        stress = 1e6 * moment / (b * h**2 / 6)
        bent, free_mm = stress / (wood.fm * design), 1000 * member.buckling_length_m
        sideways, in_plane = kc(wood, free_mm, b), kc(wood, 1000 * member.buckling_length_in_plane_m, h)
        stability = np.maximum(pushed / in_plane + bent, pushed / sideways + 0.7 * bent)
        return {
            "tension": pulled,
            "compression": pushed,
            "buckling": pushed / min(sideways, in_plane),
            "tension_bending": (pulled + bent) * (pulled > 0),
            "compression_bending": (pushed**2 + bent) * (pushed > 0),
            "buckling_bending": stability * (pushed > 0),
            "shear": 1.5e3 * shear / (b * h) / (wood.fv * design * 1.4 / 1.8),
            "lateral_stability": stress / (1.4 * design * wood.e_mean / (beta_m(max(h / b, 1)) * free_mm / b)),
        }

    def joint(self, joint):
        return self._in_timber(joint) | self._net_section(joint) | self._in_steel(joint)

    def _rows(self, joint):
        """Each row's distance from the piece's axis, in the sense of the force across the grain."""
        axis = self.solved[""]["dead"].frame.ties[joint.id][2]
        return np.unique(bolt_places(joint)[:, 1]) + turned(axis) @ joint.offset_mm

    def _on_each_bolt(self, joint, factors, counted):
        """The group's forces, and [along, across; combination; bolt]."""
        whole = along, across, moment, _ = self._combined(factors, lambda _, solved: solved.on_bolts(joint))
        x, y = bolt_places(joint).T
        per_mm = 1000 * moment[:, None] / (x**2 + y**2).sum()
        return whole, (along[:, None] / counted - per_mm * y, across[:, None] / counted + per_mm * x)

    def _in_timber(self, joint):
        piece, d, n = member_of(self.result, joint.member), joint.diameter_mm, joint.bolts_per_row
        b, h, rows = piece.thickness_mm, piece.height_mm, self._rows(joint)
        counted = joint.rows * min(n, 8 + 2 / 3 * (n - 8))

        def resistance(along, across):
            angles = np.degrees(np.arctan2(across, along))
            return 2 * self.design * bolt_plane(self.wood, d, b, joint.plate_mm, angles, self.bolt_fu)

        (along, across, moment, _), on_bolts = self._on_each_bolt(joint, self.timber, counted)
        corner = abs(np.array(on_bolts)).max(axis=2)
        # A force that the timber hands over in one sense is answered by bolts that press towards the other edge.
        to_edges = {sense: (h / 2 + sense * rows).min() for sense in (1, -1)}
        edge_force = 0 * along
        for sense, distance in to_edges.items():
            if distance < 4 * d - 1e-9:
                pressing = np.maximum(sense * across, 0) / counted + corner[1] - abs(across) / counted
                pressing = pressing if joint.loaded_edges else corner[1]
                edge_force = np.maximum(edge_force, pressing / (max(distance / d - 2, 1) / 2 * resistance(*corner)))
        # The force is taken to vary in a straight line along the group, which must cover the sum over its bolts.
        half = 1000 * abs(moment) * joint.rows * (n > 1) * n**2 / 8 * joint.pitch_mm / (bolt_places(joint) ** 2).sum()
        splitting = np.where(4 * half > abs(across), (abs(across) + 4 * half) ** 2 / (16 * half + 1e-20), abs(across))
        on_plain_bolts = self._on_each_bolt(joint, self.timber, joint.bolts)[1][1]
        assert all((splitting >= np.maximum(sense * on_plain_bolts, 0).sum(axis=1) - 1e-9).all() for sense in (1, -1))
        he = h / 2 + min(rows.max(), -rows.min())
        return {
            "bolts": np.hypot(along, across) / (counted * resistance(along, across)),
            "bolt_moment": np.hypot(*corner) / resistance(*corner),
            "edge_force": edge_force,
            "splitting": 1000 * splitting / (14 * b * math.sqrt(he / (1 - he / h)) * self.design),
        }

    def _net_modulus(self, joint, thickness, hole):
        h, rows = member_of(self.result, joint.member).height_mm, self._rows(joint)
        inertia = thickness * (h**3 / 12 - sum(hole**3 / 12 + hole * row**2 for row in rows))
        return inertia / (h / 2 + abs(rows.mean()))

    def _net_section(self, joint):
        wood, piece, hole = self.wood, member_of(self.result, joint.member), joint.diameter_mm + 1
        tension, compression, _, moment = np.max([self.forces(member_of(self.result, m)) for m in joint.members], 0)
        area = piece.thickness_mm * (piece.height_mm - joint.rows * hole)
        pulled, pushed = 1e3 * tension / (area * wood.ft), 1e3 * compression / (area * wood.fc)
        bent = 1e6 * moment / (self._net_modulus(joint, piece.thickness_mm, hole) * wood.fm * self.design)
        return {
            "net_section": pulled / self.design,
            "net_section_bending": np.maximum(pulled / self.design, (pushed / self.design) ** 2) + bent,
        }

    def _in_steel(self, joint):
        h, d, t = member_of(self.result, joint.member).height_mm, joint.diameter_mm, joint.plate_mm
        fy, fu = self.fy, self.fu
        (along, across, moment, at_node), on_bolts = self._on_each_bolt(joint, self.steel, joint.bolts)
        on_bolt, hole, is_through = 1000 * np.hypot(*on_bolts).max(axis=1), d + 3, len(joint.members) == 2
        net = min(h - joint.rows * hole, 0.85 * h)
        section = 1000 * np.hypot(along, across) / (2 * t * min(h * fy / 1.1, net * fu / 1.35))
        buckling = (
            -1000 * along * (not is_through) / (2 * buckling_share(joint.free_length_mm, t, fy) * t * h * fy / 1.1)
        )
        bending = 1e6 * np.maximum(abs(moment), abs(at_node)) / (self._net_modulus(joint, 2 * t, hole) * fy / 1.1)
        run, rows = (joint.bolts_per_row - 1) * joint.pitch_mm + 3 * d, self._rows(joint)
        plane = 0.6 * min(fy * run, fu * (run - (joint.bolts_per_row - 0.5) * hole))
        between = np.ptp(rows) - (joint.rows - 1) * hole
        block = t * (fu * between + plane + min(plane, fu * (h / 2 - abs(rows).max() - hole / 2))) / 1.35
        return {
            "bolt_shear": on_bolt / (2 * 0.4 * math.pi * d**2 / 4 * self.bolt_fu / 1.35),
            "plate_bearing": on_bolt / (2 * 2.4 * d * t * fu / 1.35),
            "plate_section": section,
            "plate_buckling": buckling,
            "plate_bending": np.maximum(section, buckling) + bending,
            "block_shear": 1000 * (abs(along) if is_through else along) / (2 * block),
        }


def worst(checks):
    return {name: max(float(values.max()), 0) for name, values in checks.items()}

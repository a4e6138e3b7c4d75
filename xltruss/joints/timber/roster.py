"""Which links and groups each calculation is for, and the figures of theirs that no design changes."""

from collections.abc import Iterable

import numpy as np

from xltruss.joints.timber.links import Contact, Hold, Link
from xltruss.joints.timber.plan import Outer, Plan, column
from xltruss.joints.timber.subjects import Subject, Subjects
from xltruss.quantities.outline import dot
from xltruss.units import Bools

# Splitting answers to the greater shear beside a joint. That is a share of its force where both sides take some:
# over a bearing, and for a web between two others, which a lopsided load does not strain alike.
SHARED_EVENLY, _SHARED_UNEVENLY = 1 / 2, 2 / 3


def _has_cover(plan: Plan, link: Link) -> bool:
    """Or a tongue."""
    return link.hold in (Hold.COVERED, Hold.SPLICED) or (link.hold is Hold.GUSSETED and plan.is_pair(link.member))


def _has_host_in_reach(plan: Plan, link: Link) -> bool:
    return plan.has_host(link) and not link.is_on_gusset


def _bears_whole_force(plan: Plan, link: Link) -> bool:
    is_square_butt = link.hold is Hold.COVERED and link.contact is Contact.BUTT
    return link.contact is Contact.STEP or (is_square_butt and bool(plan.layout.is_strut[link.member]))


def _members(members: Iterable[int], plan: Plan) -> Subjects:
    return Subjects(
        [Subject(id=plan.truss.member_ids[one], row=one, connection=0, members=(one, one)) for one in members]
    )


class Roster:
    def __init__(self, plan: Plan) -> None:
        links, groups, roles = plan.link_subjects, plan.group_subjects, plan.truss.roles
        self.every_link, self.every_group = links(lambda _: True), groups(lambda _: True)
        self.nailed = groups(lambda one: not plan.is_bolted(one))
        self.bolted = groups(lambda one: plan.is_bolted(one) and one.outer is not Outer.STEEL)
        self.in_stirrups = groups(lambda one: one.outer is Outer.STEEL)
        self.laps = groups(lambda one: one.is_lap)
        self.fastened = links(lambda link: link.hold is not Hold.HOST)
        self.covered = links(lambda link: _has_cover(plan, link))
        self.covered_by_boards = links(lambda link: _has_cover(plan, link) and not plan.is_pair(link.member))
        self.on_hosts = links(lambda link: _has_host_in_reach(plan, link), of_host=True)
        self.steps = links(lambda link: link.contact is Contact.STEP, of_host=True)
        self.steps_by_strut = links(lambda link: link.contact is Contact.STEP)
        self.butts = links(lambda link: link.contact is Contact.BUTT)
        self.stirrups = links(lambda link: link.hold is Hold.STIRRUPED)

        self.has_cover: Bools = plan.of_links(lambda link: _has_cover(plan, link))
        self.has_lap: Bools = plan.of_links(lambda link: link.has_lap)
        self.is_on_gusset: Bools = plan.of_links(lambda link: link.is_on_gusset)
        self.is_host: Bools = plan.of_links(lambda link: link.hold is Hold.HOST)
        self.is_splice: Bools = plan.of_links(lambda link: link.hold is Hold.SPLICED)
        self.is_stirrup: Bools = plan.of_links(lambda link: link.hold is Hold.STIRRUPED)
        self.is_at_support: Bools = plan.of_links(lambda link: plan.support_at(link) >= 0)
        self.shear_share = plan.of_links(lambda link: _SHARED_UNEVENLY if link.is_flanked else 1.0)
        self.is_centred: Bools = plan.of_links(lambda link: link.hold is Hold.CENTRED)
        # Both halves of a splice are made alike. Any other group stands for its own other half.
        self.other_halves = np.arange(len(plan.groups))
        halves = plan.first_groups[self.is_splice[:, 0, 0]]
        self.other_halves[halves] = halves.reshape(-1, 2)[:, ::-1].ravel()
        self.is_on_tongue: Bools = plan.of_groups(lambda one: one.is_on_tongue)
        # A strut that is only ever pushed into its step, or square onto its chord, needs no cover.
        self.may_go_bare: Bools = ~self.is_at_support & plan.of_links(
            lambda link: roles[link.member] == "web" and _bears_whole_force(plan, link)
        )
        self.shift = plan.of_links(lambda link: dot(link.offset, link.lean * link.axis))  # along its host
        self.share = plan.of_links(
            lambda link: float(link.contact is Contact.NONE)
        )  # of a compression, on its fasteners
        self.is_under_strap: Bools = plan.of_links(plan.is_under_strap)
        self.sine, self.cosine = (
            plan.of_links(lambda link: link.sine),
            plan.of_links(lambda link: abs(link.towards.imag)),
        )
        self.hanging_share = np.where(self.cosine < 1e-6, SHARED_EVENLY, 1.0)  # a web on a mitre hangs from both sides
        self.is_only_guest_at_end: Bools = column(~plan.connections.through[plan.hosts]) & plan.of_links(
            lambda link: not link.neighbours
        )
        self.host_runs_through: Bools = column(plan.connections.through[plan.hosts])

        # A neighbour may cut away the half of a butt that lies towards it.
        self.bearing_share = plan.of_links(lambda link: 0.5 if link.neighbours else 1.0)
        self.is_beside_strap: Bools = plan.of_links(plan.is_beside_strap)

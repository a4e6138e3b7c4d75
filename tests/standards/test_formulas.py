"""Single formulas, against sums over every bolt, fibre or point."""

from importlib import import_module
from itertools import product

import numpy as np
import pytest
from standards.projects import close


def module(name):
    """Imported late, so that tools/mutate.py can put an edited one in its place."""
    return import_module(f"xltruss.{name}")


def centred(count, spacing):
    return (np.arange(count) - (count - 1) / 2) * spacing


def test_the_polar_moment_of_a_group():
    by_bolt = sum(x**2 + y**2 for x, y in product(centred(4, 70), centred(3, 45)))
    assert module("joints.bolted.rules").polar_moment(3, 4, 70, 45) == close(by_bolt)


@pytest.mark.parametrize("offset", [-12, 0, 12])
def test_the_net_modulus_loses_each_hole(offset):
    """The stress is taken at the edge that is further from the holes' middle."""
    fibres = centred(16_000, 0.01)
    is_solid = np.abs(fibres[:, None] - offset - centred(2, 60)).min(axis=1) > 5.5
    expected = 75 * 0.01 * (fibres[is_solid] ** 2).sum() / (80 + abs(offset))
    assert module("joints.bolted.rules").net_modulus(75, 160, 2, 60, offset, 11) == close(expected)


@pytest.mark.parametrize(("across", "moment"), [(0, 9e5), (4e3, 9e5), (4e3, -9e5), (-4e3, 9e5), (9e4, 1e4)])
def test_the_splitting_force_is_that_of_the_bolts_which_press_one_way(across, moment):
    places = centred(400, 1.5)
    polar = 2 * (places**2).sum()
    on_each = abs(across) / 800 + moment * places / polar
    found = module("joints.bolted.rules").splitting_force(across, moment, 2, 400, 1.5, polar)
    assert found == pytest.approx(2 * on_each[on_each > 0].sum(), rel=1e-4)


def test_the_areas_of_a_block():
    """A shear plane runs through two holes and half of the third."""
    rules = module("joints.bolted.rules")
    assert rules.block_areas(6, 170, 3, 13) == close((6 * 170, 6 * (170 - 2.5 * 13)))
    assert rules.block_tension_areas(6, 3, 45, 30, 13) == close((6 * 2 * 32, 6 * 23.5))
    assert rules.block_tension_areas(6, 1, 0, 5, 13) == (0, 0)


def test_a_group_on_a_piece_that_runs_through_is_centred():
    rules = module("joints.bolted.rules")
    assert (rules.last_bolt(50, 80, 4, 70, True), rules.last_bolt(50, 80, 4, 70, False)) == (105, 340)
    assert (rules.plate_length(105, 10, True), rules.plate_length(340, 10, False)) == (270, 370)
    assert rules.row_spacing(100, 40, 30, 1) == 0


def test_the_seat_takes_the_edges_of_both_plates():
    assert module("joints.bolted.rules").seat_resistance(150, 6, 200) == 360_000


@pytest.mark.parametrize(("in_row", "effective"), [(2, 2), (8, 8), (11, 10), (20, 16)])
def test_the_effective_number_and_its_inverse(in_row, effective):
    fasteners = module("standards.nbr.nbr7190_2022.fasteners")
    assert (fasteners.effective_number(in_row), fasteners.number_in_row(effective)) == close((effective, in_row))


def test_the_ultimate_slip_modulus_and_the_steepest_angle_to_an_edge():
    fasteners = module("standards.nbr.nbr7190_2022.fasteners")
    assert fasteners.ultimate_slip_modulus(9000) == close(6000)
    assert [fasteners.steepest_towards_edge(edge, 10) for edge in (30, 35, 40, 70)] == close([0.5, 0.75, 1, 1])


def test_a_long_grip_takes_one_percent_for_each_millimetre_and_a_half():
    factor = module("standards.nbr.nbr8800_2008").long_grip_factor
    assert [factor(grip, 10) for grip in (30, 50, 80)] == close([1, 1, 1.2])


def test_a_plates_net_section_counts_for_85_percent_at_most():
    assert module("standards.nbr.nbr8800_2008").plate_tension(200, 190, 6, 400, 450) == close(6 * 170 * 450 / 1.35)


def test_round_off_neither_fails_a_limit_nor_changes_a_count():
    limits, near = module("limits"), np.array([1 - 1e-12, 1 + 1e-12])
    assert limits.settled(np.array([1 + 1e-12, 1 + 1e-8])).tolist() == [1, 1 + 1e-8]
    assert limits.count_needed(np.array([*(3 * near), 3 + 1e-8])).tolist() == [3, 3, 4]
    assert limits.count_that_fits(np.array([*(3 * near), 3 - 1e-8])).tolist() == [3, 3, 2]


def test_the_peak_of_a_parabola():
    first, last, bulge = np.random.default_rng(0).uniform(-1, 1, (3, 200))
    share = np.linspace(0, 1, 4001)[:, None]
    sampled = np.abs(first + (last - first) * share + 4 * bulge * share * (1 - share)).max(axis=0)
    assert module("analysis.diagrams").parabola_peak(first, last, bulge) == close(sampled)

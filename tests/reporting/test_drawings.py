"""What the figures show: the envelopes, the loads, the purlins, the hinges and the braces."""

import math

import pytest

from xltruss.reporting.drawings import bending, model
from xltruss.reporting.drawings.canvas import Canvas
from xltruss.reporting.drawings.roofing import purlin_stations
from xltruss.reporting.envelopes import Envelopes
from xltruss.reporting.placed_loads import node_loads_kN, span_loads_kN


@pytest.fixture
def drawn(monkeypatch):
    """The arguments of each call to a canvas, by method. Nothing is rendered."""
    calls = {}

    def spy(name):
        method = getattr(Canvas, name)
        calls[name] = []
        monkeypatch.setattr(Canvas, name, lambda *args, **more: calls[name].append(args) or method(*args, **more))

    for name in ("label", "dots", "shapes"):
        spy(name)
    monkeypatch.setattr(Canvas, "_png", lambda _: b"")
    return calls


@pytest.mark.parametrize("name", ["shed", "king_post", "two_spans", "pinned", "no_joints", "hinged_strut"])
def test_the_peaks_of_the_envelopes_are_the_members_own(design, name):
    result = design(name, language="en")
    bent = Envelopes(result).bent
    assert len(bent) >= 4
    for member in result.members:
        own = bent.get(member.id)
        peaks = (abs(own.moment.largest.value), abs(own.shear.largest.value)) if own else (0, 0)
        assert peaks == pytest.approx((member.moment_max_kNm, member.shear_max_kN), abs=1e-9)


def test_the_peak_of_each_chord_is_labelled(design, drawn):
    result = design("shed", language="en")
    for draw, field in ((bending.moments, "moment_max_kNm"), (bending.shears, "shear_max_kN")):
        drawn["label"].clear()
        draw(Envelopes(result))
        sizes = {text[1:] for _, _, text, *_ in drawn["label"]}
        assert sizes >= {f"{getattr(member, field):.2f}" for member in result.members if member.role != "web"}


def test_a_sagging_moment_is_drawn_below_its_tie(design, drawn):
    bending.moments(Envelopes(design("pinned", language="en")))
    canvas, sagging, *_ = drawn["shapes"][0]
    level = canvas.at(0).imag
    ties = [curve for curve in sagging if (curve[0].imag, curve[-1].imag) == pytest.approx((level, level))]
    assert ties
    assert all(curve[len(curve) // 2].imag < level - 0.5 for curve in ties)


def test_a_load_between_nodes_is_not_also_listed_at_them(design):
    result = design("two_spans", language="en")
    on_tie = [(at, load) for (member, at), load in span_loads_kN(result.cases["dead"]).items() if member == "AB"]
    assert on_tie == [pytest.approx((0.8, 0.3 - 1j))]
    assert node_loads_kN(result, result.cases["dead"])["B"] == 0
    assert set(node_loads_kN(result, result.cases["ceiling"]).values()) == {0}
    at_tie = next(pair for pair in result.plates if pair.node == "B")
    assert -node_loads_kN(result, result.cases["self_weight"])["B"].imag > at_tie.mass_kg / 100  # and its bolts


def test_purlins_are_measured_along_the_slope_and_over_the_ridge(design):
    custom, king_post = design("custom", language="en"), design("king_post", language="en")
    panel = math.hypot(1500, 750)
    stations = purlin_stations(custom, custom.roofing)
    assert [place.on for place, _ in stations] == ["A", "B", "BC", "CD", "D", "E"]
    expected = [0, panel, 2 * panel - 210, 2 * panel + 210, 3 * panel, 4 * panel]
    assert [along for _, along in stations] == pytest.approx(expected)

    stations = purlin_stations(king_post, king_post.roofing)
    assert [place.on for place, _ in stations] == ["T0", *["T0-T1"] * king_post.design.sheets_per_side]
    assert stations[-1][1] == pytest.approx(2500 / math.cos(math.radians(25)) - 210)


def test_both_ends_of_every_piece_are_drawn_hinged_and_a_splice_is_named(design, drawn):
    """Two rafters, two halves of the tie and three webs."""
    model.hinges(design("custom", language="en"))
    assert len(drawn["dots"][0][1]) == 2 * 7
    assert [text for _, _, text, *_ in drawn["label"]] == ["F\nsplice"]


def test_each_web_brace_is_marked_in_its_place(design, drawn):
    result = design("braced", language="pt-BR")
    on_webs = [brace for brace in result.bracing if brace.held_by == "web_brace"]
    model.bracing(result)
    canvas, diamonds, *_ = drawn["shapes"][-1]
    assert on_webs
    assert [sum(one) / 4 for one in diamonds] == pytest.approx(
        [canvas.at(complex(one.x_m, one.y_m) * 1000) for one in on_webs]
    )
    assert {text for _, _, text, *_ in drawn["label"]} >= {brace.node for brace in on_webs}

"""Steps and butts, which carry compression alone."""

from xltruss.formula.functions import Value, cosine, maximum, minimum
from xltruss.formula.mechanics import section_modulus
from xltruss.joints.timber import criteria
from xltruss.joints.timber.calculations.sections import combined_stress
from xltruss.joints.timber.working import calculation
from xltruss.standards.working import Working, strength


def _thrust(v: Working) -> Value:
    return v.let("Ns", maximum(-v["F0"], 0))


def _strength_at(v: Working, symbol: str, degrees: Value) -> Value:
    at_angle = v.rules.steps.at_angle
    return v.let(symbol, strength(v, at_angle(v["fc0,k"], v["fc90,k"], degrees)), at_angle)


def _depth(v: Working, tooth: str, force: Value, degrees: Value) -> Value:
    needed = v.rules.steps.depth_needed if tooth == "1" else v.rules.steps.rear_depth_needed
    return v.let(f"e{tooth},req", needed(force, degrees, v["t2"], _strength_at(v, f"fc,θ{tooth}", degrees)), needed)


def _heel(v: Working, tooth: str, force: Value, degrees: Value) -> tuple[Value, Value]:
    """The length that is needed, and the length that counts."""
    rules = v.rules.steps
    needed = rules.heel_needed(force, degrees, v["t2"], strength(v, v["fv0,k"], in_shear=True))
    counted = minimum(v[f"lv{tooth}"], rules.heel_that_counts(v[f"e{tooth}"]))
    return v.let(f"lv{tooth},req", needed, rules.heel_needed), counted


def tooth_strength(v: Working) -> None:
    rules, thrust = v.rules.steps, _thrust(v)
    v.rate(rules.STEP_FACE, _depth(v, "1", thrust, v["β"] / 2), v["e1"])
    v.rate(rules.STEP_HEEL, *_heel(v, "1", thrust, v["β"]))


@calculation
def single_step(v: Working) -> None:
    rules = v.rules.steps
    tooth_strength(v)
    v.rate(rules.STEP_DEPTH, v["e1"], rules.greatest_depth(v["h"], v["βe"]))
    v.rate(criteria.STEP_ROOM, maximum(v["La"], 0), v["L"])


@calculation
def double_step(v: Working) -> None:
    rules, thrust = v.rules.steps, _thrust(v)
    v.rate(rules.STEP_FACE, _depth(v, "1", thrust / 2, v["β"] / 2), v["e1"])
    v.rate(rules.STEP_REAR_FACE, _depth(v, "2", thrust / 2, v["β"]), v["e2"])
    v.rate(rules.STEP_HEEL, *_heel(v, "1", thrust / 2, v["β"] / 2))
    v.rate(rules.STEP_REAR_HEEL, *_heel(v, "2", thrust, v["β"]))
    v.rate(rules.STEP_DEPTH, v["e2"], rules.greatest_depth(v["h"], v["βe"]))

    # The front tooth's force passes beside the node, so it bends the host until the rear tooth's balances it.
    pull, left = thrust / 2 * cosine(v["β"]), v["h"] - v["e1"]
    moment = thrust / 2 * v["es,1"] + pull * v["e1"] / 2
    v.rate(criteria.FRONT_NOTCH, combined_stress(v, pull, 0, v["t2"] * left, moment / section_modulus(v["t2"], left)))


@calculation
def butt_bearing(v: Working) -> None:
    stress = v.let("σc", _thrust(v) / (v["t2"] * v["lc"]))
    v.rate(criteria.BUTT_BEARING, stress, strength(v, v["fc90,k"]))

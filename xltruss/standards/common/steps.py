"""Timber that bears on timber in a step joint. β is the angle between the two pieces."""

from xltruss.formula.functions import Value, cosine, maximum, minimum, sine


def at_angle(along: Value, across: Value, degrees: Value) -> Value:
    """Hankinson's strength at an angle to the grain."""
    return along * across / (along * sine(degrees) ** 2 + across * cosine(degrees) ** 2)


def depth_needed(force: Value, degrees: Value, thickness: Value, strength: Value) -> Value:
    """e = N cos θ / (b fc,θ,d), for a face at θ to the grain that takes the whole force."""
    return force * cosine(degrees) / (thickness * strength)


def heel_needed(force: Value, degrees: Value, thickness: Value, strength: Value) -> Value:
    """a = N cos β / (b fv0,d), the length of timber in front of a tooth."""
    return force * cosine(degrees) / (thickness * strength)


def heel_that_counts(depth: Value) -> Value:
    """No more than 8 e of the heel counts in shear."""
    return 8 * depth


def greatest_depth(height: Value, degrees: Value) -> Value:
    """h / 4 up to 50°, and h / 6 from 60°. A piece that is notched on both edges takes the second."""
    return height * (1 / 4 - minimum(maximum(degrees - 50, 0), 10) / 120)


def greatest_front_depth(rear: Value) -> Value:
    """The front tooth is at most 0.8 of the rear one, and 10 mm shallower."""
    return minimum(0.8 * rear, rear - 10)


def least_rear_depth(front: Value) -> Value:
    """The inverse of `greatest_front_depth`."""
    return maximum(front / 0.8, front + 10)

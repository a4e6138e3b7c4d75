"""What must be said with the table of forces on punched plates, on a sheet and in the report alike."""

from collections.abc import Iterator

from xltruss.language import Message
from xltruss.result.joints import PunchedPlates


def punched_notes(plates: PunchedPlates) -> Iterator[Message]:
    if plates.handling_kN:
        yield Message("punched.handling", force=plates.handling_kN, kmod=plates.handling_kmod)
    else:
        yield Message("punched.no_handling")
    if plates.usable_share < 1:
        yield Message("punched.reserve", share=100 * plates.usable_share)
    yield Message("punched.slip", slip=plates.slip_mm) if plates.slip_mm else Message("punched.no_slip")
    yield Message("punched.weight", mass=plates.mass_kg)
    yield Message("punched.signs")
    yield Message("punched.rows")

"""The places where a text can be read in more than one way."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from auditor.reading.errors import Unreadable

Reading = Mapping[str, int]
"""The option taken at each such place. A place that is not named takes option 0, the usual one."""
EDITION = 2
"""That of the readers. A certificate of version 1 holds texts alone, and is read with the wordings of edition 1."""
SHIFTS = (0, 1, -1, 2, -2, 3, 4, -3)
"""For each option of "shift", the index that a series' constant term stands for."""
_UNUSUAL = {
    "binomial": ("with binomial(n,k) = binomial(n,n-k) for k <= n < 0", "with binomial(n,k) = 0 for n < 0"),
    "shift": tuple(f"with its constant term standing for a({shift})" for shift in SHIFTS[1:]),
    "exponential": ("as an exponential generating function",),
    "missing bracket": ("with one unbalanced bracket mended",),
    "square brackets": ("with square brackets as floor",),
    "division": ('with a product after "/" as the divisor',),
    "mod": ('with "mod" applied to one term, not to the sum',),
    "unsigned Stirling numbers": ("with unsigned Stirling numbers",),
    "parameter": ("with elliptic integrals that take the square of the modulus",),
    "range": ("with one range for all its cases",),
    "constant term": ("with 1 as the constant term of its series",),
    "index": ("with the other sequence's index shifted",),
    "first term": ("with the sum starting at a later term",),
    "member": ("as another of the series that it equates",),
    "branch": ("with a root of its auxiliary equation chosen",),
    "fractional index": ("with a built-in sequence's formula taken as it stands at a fractional index",),
    "harmonic": ("with a harmonic number as the sum that it is at any argument",),
    "model": ("in one of the less usual senses of its words",),
}


def departures(what: str, reading: Reading) -> Iterator[str]:
    """A sentence on how the reading departs from the usual one, if it does. Which formula of a line is no departure."""
    taken = [(phrases, reading[place]) for place, phrases in _UNUSUAL.items() if reading.get(place)]
    if taken:
        yield f"The {what} is read {' and '.join(phrases[min(k, len(phrases)) - 1] for phrases, k in taken)}."


class Choices:
    """Hands out the options of one reading, and notes which others there were."""

    def __init__(self, reading: Reading | None = None, edition: int = EDITION) -> None:
        self.reading, self.edition = dict(reading or {}), edition
        self.met: dict[str, int] = {}

    def pick(self, place: str, options: int) -> int:
        self.met[place] = options
        if not 0 <= (choice := self.reading.get(place, 0)) < options:
            raise Unreadable(f'there is no option {choice} for "{place}"')
        return choice

    def require_offered(self) -> None:
        """Once the text is read: raise Unreadable if the reading names a place that it did not have."""
        if self.reading.keys() - self.met.keys():
            raise Unreadable("the reading names a choice that the text does not offer")

"""The places where a text can be read in more than one way."""

from __future__ import annotations

from collections.abc import Mapping

from auditor.language.errors import Unreadable

Reading = Mapping[str, int]
"""The option taken at each such place. A place that is not named takes option 0, the usual one."""


class Choices:
    """Hands out the options of one reading, and notes which others there were."""

    def __init__(self, reading: Reading | None = None) -> None:
        self.reading = dict(reading or {})
        self.met: dict[str, int] = {}

    def pick(self, place: str, options: int) -> int:
        self.met[place] = options
        if not 0 <= (choice := self.reading.get(place, 0)) < options:
            raise Unreadable(f'there is no option {choice} for "{place}"')
        return choice

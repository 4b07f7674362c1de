"""Names that define a sequence in words. Each module or folder here reads one family, and is found by being here."""

from __future__ import annotations

import pkgutil
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Protocol, cast

from auditor.core.statements import Definition
from auditor.reading.choices import EDITION
from auditor.reading.errors import Unreadable

Line = tuple[str, int]
"""For the name of a table: ("column", k), ("row", n), ("diagonal", 0), or ROWS."""
ROWS = ("rows", 0)
"""A whole triangle, read by rows."""
_OF_EDITION_1 = ("arrays", "triangles")


class Reader(Protocol):
    """What a family's module defines."""

    def is_about(self, text: str) -> bool:
        """A quick test of whether an entry's name may be of this family."""

    def read(self, text: str, line: Line | None, edition: int) -> Sequence[Definition]:
        """The sensible meanings of the text, the likeliest first. Raises Unreadable, or gives none."""


@cache
def _readers() -> dict[str, Reader]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    return {name: cast(Reader, import_module(f"{__name__}.{name}")) for name in names}


def may_define(text: str) -> bool:
    return any(reader.is_about(text) for reader in _readers().values())


def read_definitions(text: str, line: Line | None = None, edition: int = EDITION) -> list[Definition]:
    """What every family makes of the text. If none reads it, the objection raised is that of a family that it is of."""
    found: list[Definition] = []
    objections: list[Unreadable] = []
    for name, reader in _readers().items():
        try:
            found += reader.read(text, line, edition) if edition > 1 or name in _OF_EDITION_1 else ()
        except Unreadable as error:
            objections.insert(0 if reader.is_about(text) else len(objections), error)
    if not found:
        raise objections[0] if objections else Unreadable("it is no definition of a kind that is known")
    return found

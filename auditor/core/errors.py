"""Why a statement could not be evaluated."""

from __future__ import annotations

from auditor.algebra.errors import TooLarge, Undefined, Unsupported

__all__ = ["Mismatch", "Missing", "OutsideDomain", "TooLarge", "Undefined", "Unknown", "Unsupported"]


class Unknown(Unsupported):
    """A term is needed that is neither known nor determined."""


class Missing(Unsupported):
    """A term is named that lies before the sequence begins."""


class OutsideDomain(Undefined):
    """A function is needed outside the domain on which the statement defines it, so its value is not known."""


class Mismatch(Unsupported):
    """A statement disagrees with the known term at index n."""

    def __init__(self, n: int, sides: tuple[object, object] | None = None) -> None:
        super().__init__(n)
        self.n, self.sides = n, sides

    def __str__(self) -> str:
        return f"it disagrees with the known terms at n = {self.n}"

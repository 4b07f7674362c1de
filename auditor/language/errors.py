"""Why a statement could not be read or evaluated."""

from __future__ import annotations

from auditor.algebra.errors import TooLarge, Undefined, Unsupported

__all__ = ["Mismatch", "Missing", "TooLarge", "Undefined", "Unknown", "Unreadable", "Unsupported"]


class Unreadable(Exception):
    """The text was not understood. The message points at the place."""

    def __init__(self, cause: str, text: str = "", position: int | None = None) -> None:
        super().__init__(cause, text, position)
        self.cause, self.text, self.position = cause, text, position

    def __str__(self) -> str:
        if self.position is None:
            return self.cause
        near = self.text[max(0, self.position - 12) : self.position + 18].strip()
        return f'{self.cause} at column {self.position + 1}, near "{near}"'


class Unknown(Unsupported):
    """A term is needed that is neither known nor determined."""


class Missing(Unsupported):
    """A term is named that lies before the sequence begins."""


class Mismatch(Unsupported):
    """A statement disagrees with the known term at index n."""

    def __init__(self, n: int) -> None:
        super().__init__(n)
        self.n = n

    def __str__(self) -> str:
        return f"it disagrees with the known terms at n = {self.n}"

"""Why a statement could not be read or evaluated."""

from __future__ import annotations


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


class Unsupported(Exception):
    """The statement is understood, but lies outside what this routine handles."""


class TooLarge(Unsupported):
    """The work would pass a stated limit. The message names the limit."""


class Undefined(Unsupported):
    """An expression has no value at this index: a pole, or the factorial of a negative number."""


class Unknown(Unsupported):
    """A term is needed that is neither known nor determined."""

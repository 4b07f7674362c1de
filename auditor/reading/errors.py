"""Why a text could not be read."""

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

"""The errors that a user can mend."""

from __future__ import annotations


class InputError(Exception):
    """Bad input. The message names the file, the place, the cause and, where there is one, the remedy."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause, self.file, self.line = cause, file, line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause

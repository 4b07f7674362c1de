"""The two kinds of bad input that a caller treats apart from the rest."""

from auditor.errors import InputError


class Unreached(InputError):
    """The site failed or refused, and nothing can stand in for it."""


class NoSequence(InputError):
    """The entry is dead, allocated or recycled."""

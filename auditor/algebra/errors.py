"""Why a computation gives no value."""

from __future__ import annotations


class Unsupported(Exception):
    """The input is understood, but lies outside what this routine handles."""


class TooLarge(Unsupported):
    """The work would pass a stated limit. The message names the limit."""


class Undefined(Unsupported):
    """An expression has no value here: a pole, or the factorial of a negative integer."""

"""Taking values from the JSON of a certificate. Each function raises Rejected for one of the wrong kind."""

from __future__ import annotations

import re
from typing import Any, TypeVar

from flint import fmpq

from auditor.deciding.certificates.encoding import number
from auditor.kernel.verify import Rejected

T = TypeVar("T")


def typed(value: object, kind: type[T], place: str) -> T:
    if not isinstance(value, kind) or (isinstance(value, bool) and kind is not bool):
        raise Rejected(f"{place} is not of type {kind.__name__}")
    return value


def with_keys(value: object, keys: str, place: str) -> dict[str, Any]:
    found = typed(value, dict, place)
    if set(found) != set(keys.split()):
        raise Rejected(f"{place} must have exactly the keys {', '.join(keys.split())}")
    return found


def whole_number(value: object, place: str, limit: int = 10**9) -> int:
    if abs(index := typed(value, int, place)) > limit:
        raise Rejected(f"{place} passes the limit of {limit}")
    return index


def optional_index(value: object, place: str) -> int | None:
    return None if value is None else whole_number(value, place)


def items_of(value: object, place: str, least: int, most: int) -> list[Any]:
    if not least <= len(found := typed(value, list, place)) <= most:
        raise Rejected(f"{place} must have between {least} and {most} items")
    return found


def exact_number(value: object, pattern: str = r"-?[0-9]+(/[1-9][0-9]*)?") -> fmpq:
    if not re.fullmatch(pattern, text := typed(value, str, "a number")):
        raise Rejected(f'"{text[:30]}" is not a number of the kind that belongs there')
    return number(text)

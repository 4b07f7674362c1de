"""Verifies certificates from anyone, under limits. It uses no database, network or prover."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, Self

from auditor.results import Checked
from auditor.runner.settings import exceeded
from auditor.runner.worker import Stopped, Worker

LARGEST = 64 << 20
"""Bytes in one file of certificates."""
_SPACE = re.compile(r"[ \t\r\n]*")


class Checker:
    def __init__(self, timeout: float, memory: int) -> None:
        self._timeout, self._memory = timeout, memory
        self._worker = Worker(f"{__name__}:work", memory)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._worker.close()

    def check(self, content: bytes) -> Iterator[Checked]:
        """A verdict for each certificate: one JSON object, several in a row, or a list of them."""
        if len(content) > LARGEST:
            yield Checked(False, f"it is larger than the limit of {LARGEST >> 20} MB")
            return
        for part in self._ask("split", content):
            yield from [part] if isinstance(part, Checked) else self._ask("verify", part)

    def _ask(self, action: str, content: bytes) -> list[Any]:
        try:
            return list(self._worker.run((action, content), self._timeout))
        except Stopped as stopped:
            if stopped.cause == "crash":
                return [Checked(False, f"the check could not finish ({stopped.detail})")]
            return [Checked(False, exceeded(stopped.cause, self._timeout, self._memory))]


def work(action: str, content: bytes) -> Iterator[bytes | Checked]:
    """Runs in the worker, for even parsing JSON can take any amount of memory."""
    from auditor.deciding.certificates.checking import check

    if action == "split":
        yield from _split(content)
    else:
        yield check(json.loads(content))


def _split(content: bytes) -> Iterator[bytes | Checked]:
    decoder = json.JSONDecoder(object_pairs_hook=_distinct, parse_constant=_no_constant, parse_int=_short)
    try:
        text, position, count = content.decode(json.detect_encoding(content)), 0, 0
        while (position := _SPACE.match(text, position).end()) < len(text):  # type: ignore[union-attr]
            value, position = decoder.raw_decode(text, position)
            for item in value if isinstance(value, list) else [value]:
                if not isinstance(item, dict):
                    raise ValueError("it holds something other than a JSON object")
                count += 1
                yield json.dumps(item).encode()
        if not count:
            yield Checked(False, "it holds no certificate")
    except json.JSONDecodeError as error:
        yield Checked(False, f"it is not JSON: {error.msg} at line {error.lineno}, column {error.colno}")
    except UnicodeDecodeError:
        yield Checked(False, "it is not text")
    except RecursionError:
        yield Checked(False, "it is nested too deeply")
    except ValueError as error:
        yield Checked(False, str(error))


def _distinct(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """With a key given twice, a reader of the file and the kernel might each see a different claim."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f'it gives the key "{key[:40]}" twice')
        found[key] = value
    return found


def _no_constant(name: str) -> None:
    raise ValueError(f"it is not JSON: it holds {name}")


def _short(digits: str) -> int:
    if len(digits) > 100:
        raise ValueError("it holds an integer of over 100 digits; a certificate writes large numbers as strings")
    return int(digits)

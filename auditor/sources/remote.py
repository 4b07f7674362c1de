"""Entries, b-files and linked files from the site or the cache. Only what was read without fault is cached."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from auditor.errors import InputError
from auditor.reading.subject import Entry
from auditor.sources import bfile, cache, entry
from auditor.sources.client import Client, Failure, Missing
from auditor.sources.numbers import bfile_name
from auditor.sources.text import MEGABYTE, decode

T = TypeVar("T")
LINKED_BYTES = 4 * MEGABYTE


@dataclass(frozen=True)
class Fetched(Generic[T]):
    value: T | None
    live: bool = False
    why: str | None = None
    """Why it is not live."""
    outage: bool = False


class Remote:
    def __init__(self, folder: Path, url: str, offline: bool) -> None:
        self._folder = folder
        self._client = None if offline else Client(url, folder)

    def close(self) -> None:
        if self._client:
            self._client.close()

    def entry_path(self, number: str) -> Path:
        return self._folder / number[:4] / f"{number}.entry"

    def bfile_path(self, number: str) -> Path:
        return self._folder / number[:4] / f"{number}.bfile"

    def linked_path(self, name: str) -> Path:
        return self._folder / f"A{name[1:4]}" / f"{name}.linked"

    def linked(self, name: str, *, ask: bool = True) -> Fetched[str]:
        """A text file of an entry's, such as a229401.txt."""
        page, path = f"/A{name[1:7]}/{name}", self.linked_path(name)
        return self._fetch(page, path, LINKED_BYTES, lambda body: decode(body, name), ask, True)

    def entry(self, number: str, *, ask: bool = True) -> Fetched[Entry]:
        def parse(body: bytes) -> Entry:
            found = entry.parse_entry(body, number, number)
            if found.number != number:
                raise InputError(f"this is the entry {found.number}")
            return found

        return self._fetch(f"/{number}?fmt=json", self.entry_path(number), entry.MAX_BYTES, parse, ask, False)

    def bfile(self, number: str, *, stand_in: bool, ask: bool = True) -> Fetched[bfile.BFile]:
        name = bfile_name(number)
        return self._fetch(
            *(f"/{number}/{name}", self.bfile_path(number), bfile.MAX_BYTES),
            *(lambda body: bfile.parse_bfile(body, name), ask, stand_in),
        )

    def _fetch(
        self, page: str, path: Path, limit: int, parse: Callable[[bytes], T], ask: bool, stand_in: bool
    ) -> Fetched[T]:
        copy = cache.load(path)
        why, outage = None if self._client else "the run is offline", False
        if self._client and ask:
            try:
                reply = self._client.get(page, limit, copy, hurried=stand_in or copy is not None)
                value = parse(reply.body)
                if reply != copy:
                    cache.save(path, reply)
                return Fetched(value, live=True)
            except Failure as failure:
                # The OEIS deletes no page, so the loss of one that was there is the site's fault.
                why, outage = str(failure), copy is not None or not isinstance(failure, Missing)
            except InputError as error:
                why, outage = f"what {self._client.host} sent cannot be used ({error})", True
        try:
            return Fetched(parse(copy.body) if copy else None, False, why, outage)
        except InputError:
            return Fetched(None, False, why, outage)

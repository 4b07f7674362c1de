"""Ties targets to their place in the database, and to the sources that they are read from."""

from __future__ import annotations

import json
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from auditor.runner.settings import Settings
from auditor.sources import targets
from auditor.sources.targets import Target
from auditor.store.codec import storable
from auditor.store.records import Origin

if TYPE_CHECKING:
    from auditor.reading.subject import Entry, Subject
    from auditor.sources.library import Library


@dataclass(frozen=True)
class Job:
    origin: Origin
    given: Target | None = None
    """None for a job that comes from the database."""

    @property
    def is_spec(self) -> bool:
        return self.origin.spec is not None


class Locator:
    """Paths beside the data folder are stored relative to it, so that a project can be moved or copied whole."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._lock = settings, threading.Lock()
        self._home = os.path.join(os.path.dirname(os.path.abspath(settings.data)), "")
        self._mirror = self._portable(os.path.abspath(settings.mirror)) if settings.mirror else None
        self._libraries: dict[str | None, Library] = {}
        self.context = f"{settings.offline:d} {self._home} {self._mirror or ''}"
        """The settings that choose which files a target is read from."""
        self.passed_over = 0
        if self._mirror:
            self._open(self._mirror)  # a folder that is no checkout is one error, not one for each target

    def close(self) -> None:
        for library in list(self._libraries.values()):
            library.close()

    def expand(self, arguments: Sequence[str], known: Callable[[], set[str]]) -> Iterator[Job]:
        """An entry that the database knows is never passed over, for its conjecture may have been removed."""
        keys = cache(known)
        for target in targets.expand(arguments, lambda target: self._key(target) in keys(), self._pass):
            place = target.address if target.kind == "number" else self._portable(target.address)
            address = json.dumps([target.kind, place, self._mirror])
            yield Job(Origin(self._key(target), address, storable(place) if target.kind == "spec" else None), target)

    def revive(self, origin: Origin) -> Job:
        """The target where it was last read, unless another mirror has been named since."""
        if not self._mirror:
            return Job(origin)
        kind, place, _ = json.loads(origin.address)
        if kind == "file" and place.endswith(inside := os.path.join("seq", origin.key[:4], f"{origin.key}.seq")):
            place = os.path.join(self._mirror, inside)
        return Job(Origin(origin.key, json.dumps([kind, place, self._mirror]), origin.spec))

    def target(self, job: Job) -> Target:
        if job.given:
            return job.given
        kind, place, _ = json.loads(job.origin.address)
        return targets.target(place if kind == "number" else os.path.join(self._home, place))

    def is_gone(self, job: Job) -> bool:
        kind, place, _ = json.loads(job.origin.address)
        return kind != "number" and not os.path.isfile(os.path.join(self._home, place))

    def load(self, job: Job) -> Subject:
        return self._library(job).load(self.target(job))

    def entry(self, job: Job, number: str) -> Entry | None:
        return self._library(job).entry(number, self.target(job))

    def files(self, job: Job, sequence: str, references: Iterable[str], linked: Iterable[str]) -> list[Path] | None:
        """Those that the results depend on; None if they depend on the site."""
        return self._library(job).files(self.target(job), sequence, tuple(references), linked)

    def _library(self, job: Job) -> Library:
        return self._open(json.loads(job.origin.address)[2])

    def _open(self, mirror: str | None) -> Library:
        from auditor.sources.library import Library

        settings = self._settings
        with self._lock:
            if mirror not in self._libraries:
                self._libraries[mirror] = Library(
                    settings.data,
                    offline=settings.offline,
                    oeis_url=settings.oeis_url,
                    mirror=Path(self._home, mirror) if mirror else None,
                )
            return self._libraries[mirror]

    def _key(self, target: Target) -> str:
        """An entry is one target, whether it comes from the site, a mirror or a file named for it."""
        return target.number or storable(f"{target.kind}:{self._portable(target.address)}")

    def _portable(self, path: str) -> str:
        return path.removeprefix(self._home) or "."

    def _pass(self) -> None:
        self.passed_over += 1

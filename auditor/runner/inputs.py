"""All that a result depends on. While none of it changes, the stored result is as good as a new one."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from auditor.deciding import plugins
from auditor.runner.settings import Settings
from auditor.version import __version__

if TYPE_CHECKING:
    from auditor.reading.subject import Entry, Subject
    from auditor.runner.rounds import Decided

_DECIDING = ("algebra", "core", "kernel", "reading", "provers", "deciding", "sources", "runner")
_PASSING_KEYWORDS = {"new", "changed"}


@dataclass(frozen=True)
class Inputs:
    statement: str
    """A digest of the spec or the entry."""
    terms: str
    references: dict[str, str | None]
    """A digest of each entry that was asked for; None for one that could not be had."""
    linked: list[str]
    """The linked files that were looked for."""
    tool: str
    plugins: str
    provers: list[str]
    minimal: bool
    limits: dict[str, float]
    """The limits that cut the work short, by the name of their setting."""

    @staticmethod
    def of(subject: Subject, decided: Decided, settings: Settings) -> Inputs:
        references = {number: entry_digest(entry) for number, entry in decided.references.items()}
        means = (tool(), plugins.fingerprint(), sorted(set(settings.provers)), bool(settings.minimal))
        linked = sorted({claim.linked.name for claim in subject.claims if claim.linked})
        digests = statement_digest(subject), terms_digest(subject), references, linked
        return Inputs(*digests, *means, _reached(decided, settings))

    @staticmethod
    def load(text: str | None) -> Inputs | None:
        """None too for the form of another release, whose results are decided again in any case."""
        stored = {"linked": []} | json.loads(text) if text else {}
        return Inputs(**stored) if stored.keys() == _KEYS else None

    def dump(self) -> str:
        return json.dumps(vars(self), separators=(",", ":"))

    def outgrown_by(self, settings: Settings) -> Iterator[str]:
        """The reasons to decide the same statement and terms again."""
        if self.tool != tool():
            yield "auditor changed"
        if self.plugins != plugins.fingerprint() or self.provers != sorted(set(settings.provers)):
            yield "the provers changed"
        if settings.minimal and not self.minimal:
            yield "the minimal form was asked for"
        yield from (f"{_flag(name)} was raised" for name, was in self.limits.items() if _limit(settings, name) > was)
        if settings.force:
            yield "--force was given"


_KEYS = {field.name for field in fields(Inputs)}


@cache
def tool() -> str:
    """The version, with a digest of the code: a checkout that is pulled changes without a new version."""
    code = hashlib.sha256()
    for package in _DECIDING:
        for path in sorted(Path(__file__).parent.with_name(package).rglob("*.py")):
            code.update(path.read_bytes())
    return f"{__version__}+{code.hexdigest()[:12]}"


def statement_digest(subject: Subject) -> str:
    """A table's lines are left out, since they follow from the terms; so is the reason why a file could not be had."""
    claims = [
        vars(claim)
        | {"table_line": claim.table_line and (claim.table_line.direction, claim.table_line.index)}
        | {"linked": claim.linked and (claim.linked.name, claim.linked.text)}
        for claim in subject.claims
    ]
    entry = entry_digest(subject.entry)
    return _digest((subject.sequence, subject.title, claims, subject.premises, subject.check_to, entry))


def terms_digest(subject: Subject) -> str:
    known = subject.known
    return known.sha256 + (f" {_digest(known.conflict)}" if known.conflict else "")


def entry_digest(entry: Entry | None) -> str | None:
    return _digest(vars(entry) | {"keywords": sorted(entry.keywords - _PASSING_KEYWORDS)}) if entry else None


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:24]


def _flag(setting: str) -> str:
    return "--" + setting.replace("_", "-")


def _limit(settings: Settings, name: str) -> float:
    return {"timeout": settings.timeout, "memory": settings.memory, "max_states": settings.state_limit}[name]


def _reached(decided: Decided, settings: Settings) -> dict[str, float]:
    said = " ".join(
        f"{result.reason} {' '.join(attempt.reason for attempt in result.attempts)}" for result in decided.results
    )
    # A search for a repair or a minimal form may have been given up without a word, after its share of the time.
    if decided.seconds > settings.timeout / 10:
        said += _flag("timeout")
    return {name: _limit(settings, name) for name in ("timeout", "memory", "max_states") if _flag(name) in said}

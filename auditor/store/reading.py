"""Questions to the database."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime
from itertools import islice
from pathlib import Path
from typing import Any, Self, TypeVar

from sqlalchemy import Executable, func, null, select

from auditor.results import Result, Verdict
from auditor.store import codec, schema
from auditor.store.database import Database
from auditor.store.records import Audit, Change, ChangeKind, Dossier, Stored
from auditor.store.schema import about, audits, results, runs, targets, visits

T = TypeVar("T")
BATCH = 200

_CURRENT = targets.join(audits, audits.c.id == targets.c.audit_id).join(results)
_CHANGES = select(schema.changes, targets.c.sequence).join(targets)


def batches(items: Iterable[T], size: int = BATCH) -> Iterator[list[T]]:
    source = iter(items)
    while batch := list(islice(source, size)):
        yield batch


class Store:
    """A database, open for reading."""

    def __init__(self, database: Database) -> None:
        self._database = database

    @classmethod
    def open(cls, data: Path, *, create: bool = False) -> Self:
        return cls(Database(data, create=create))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._database.close()

    @property
    def identity(self) -> str:
        """A random name that tells this database from any other."""
        return str(self._all(select(about.c.identity))[0][0])

    def revision(self) -> int:
        """A number that grows with every change to a result, and not when results are merely confirmed."""
        return int(self._all(select(about.c.revision))[0][0])

    def updated(self) -> datetime | None:
        """When the revision last grew."""
        time: datetime | None = self._all(select(about.c.updated))[0][0]
        return time

    def changed_since(self, revision: int) -> list[str]:
        query = select(targets.c.sequence).where(targets.c.revision > revision)
        return sorted({sequence for (sequence,) in self._all(query)})

    def spelling(self, name: str) -> str:
        """A sequence's name as it is stored: `a32123` is A032123, unless a spec has that very name."""
        number = re.fullmatch(r"[Aa]([0-9]{1,6})", name)
        if not number or self._all(select(targets.c.id).where(targets.c.sequence == name)):
            return name
        return f"A{number[1]:0>6}"

    def counts(self) -> dict[Verdict, int]:
        query = select(results.c.verdict, func.count()).select_from(_CURRENT).group_by(results.c.verdict)
        return dict(self._all(query))

    def current(
        self, verdicts: Collection[Verdict] = (), sequences: Iterable[str] | None = None, evidence: bool = False
    ) -> Iterator[Stored]:
        """The results that stand, by sequence and then in the order of the claims."""
        query = (
            select(
                *(results.c.claim, results.c.verdict, results.c.terms_sha256, results.c.summary),
                results.c.evidence if evidence else null(),
                *(targets.c.terms_source, targets.c.terms_note, audits.c.time, audits.c.tool_version),
                *(targets.c.spec, targets.c.unreached_since, targets.c.unreached_why),
            )
            .select_from(_CURRENT)
            .order_by(targets.c.sequence, targets.c.id, results.c.position)
        )
        if verdicts:
            query = query.where(results.c.verdict.in_(verdicts))
        for names in batches(self.changed_since(0) if sequences is None else sorted(set(sequences))):
            for claim, verdict, sha, summary, proof, source, note, *rest in self._all(
                query.where(targets.c.sequence.in_(names))
            ):
                columns = {"claim": claim, "verdict": verdict, "terms_sha256": sha}
                result = codec.decode(columns | {"terms_source": source, "terms_note": note}, summary, proof)
                yield Stored(result, *rest)

    def changes(self, limit: int | None = 100, kinds: Collection[ChangeKind] = (), after: int = 0) -> list[Change]:
        """The latest changes, newest first, among those whose id is above `after`."""
        query = _CHANGES.where(schema.changes.c.id > after)
        if kinds:
            query = query.where(schema.changes.c.kind.in_(kinds))
        return [_change(row) for row in self._all(query.order_by(schema.changes.c.id.desc()).limit(limit))]

    def dossier(self, name: str) -> Dossier | None:
        return next(self.dossiers([name]), None)

    def dossiers(self, names: Iterable[str]) -> Iterator[Dossier]:
        """The dossier of each sequence that has a result or once had a claim."""
        for batch in batches(map(codec.storable, names), BATCH // 4):
            current: dict[str, list[Stored]] = defaultdict(list)
            for stored in self.current(sequences=batch, evidence=True):
                current[codec.storable(stored.result.sequence)].append(stored)
            changes: dict[str, list[Change]] = defaultdict(list)
            caused: dict[int | None, list[Change]] = defaultdict(list)
            for row in self._all(_CHANGES.where(targets.c.sequence.in_(batch)).order_by(schema.changes.c.id)):
                change = _change(row)
                changes[change.sequence].append(change)
                caused[row.audit_id].append(change)
            history = self._history(batch, caused)
            for name in batch:
                past = [result for audit in reversed(history[name]) for result in audit.results]
                if current[name] or any(result.claim for result in past):
                    title = next((result.title for result in past if result.title), None)
                    yield Dossier(name, title, tuple(current[name]), tuple(history[name]), tuple(changes[name]))

    def _history(self, names: list[str], caused: dict[int | None, list[Change]]) -> dict[str, list[Audit]]:
        owned = audits.join(targets, audits.c.target_id == targets.c.id)
        wanted = targets.c.sequence.in_(names)
        columns = (results.c[name] for name in codec.COLUMNS)
        listed = select(results.c.audit_id, results.c.summary, *columns).select_from(owned.join(results))
        found: dict[int, list[Result]] = defaultdict(list)
        for audit_id, summary, *values in self._all(listed.where(wanted).order_by(*results.primary_key)):
            found[audit_id].append(codec.decode(dict(zip(codec.COLUMNS, values, strict=True)), summary))
        query = (
            select(
                *(audits.c.id, targets.c.sequence, audits.c.time, audits.c.tool_version, targets.c.spec),
                *(audits.c.cause, func.count(), func.max(runs.c.started)),
            )
            .select_from(owned.join(visits).join(runs))
            .where(wanted)
            .group_by(audits.c.id)
            .order_by(audits.c.id)
        )
        history: dict[str, list[Audit]] = defaultdict(list)
        for audit_id, name, time, version, spec, cause, count, last in self._all(query):
            told = tuple(found[audit_id]), tuple(caused[audit_id])
            history[name].append(Audit(time, version, spec, cause, *told, count, max(time, last)))
        return history

    def _all(self, query: Executable, parameters: dict[str, Any] | None = None) -> Sequence[Any]:
        """Rows are fetched whole: a cursor left open would pin the write-ahead log while a caller works."""
        with self._database.reading() as connection:
            return connection.execute(query, parameters).all()


def _change(row: Any) -> Change:
    return Change(row.id, row.time, row.sequence, row.kind, row.text, row.claim, row.before, row.after)

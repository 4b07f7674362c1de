"""Results as JSON: the public record of `--json`, and the columns that the database keeps."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, replace
from datetime import datetime
from typing import Any

from auditor.results import Attempt, Result, Step, Suggestion
from auditor.store.records import Change, Difference, Dossier, Stored

CONTRACT = (
    *("sequence", "claim", "kind", "verdict", "reason", "holds_from", "counterexample", "checked_to"),
    *("terms_source", "premise", "basis", "prover", "seconds"),
)
_ADDITIONS = (
    "title",
    "by",
    "date",
    "expect",
    "table_line",
    "already_settled",
    "known_to",
    "terms_sha256",
    "terms_note",
    "statement",
    "premise_statement",
    "linked_file",
    "linked_text",
    "witnessed",
)
_SUGGESTIONS = ("repair", "minimal")
_EVIDENCE = ("steps", "model", "attempts", "profile", "failures", "certificate")
COLUMNS = ("claim", "verdict", "terms_source", "terms_sha256")
"""The fields that have a column to themselves, so that plain SQL can ask about them."""
_FIELDS = frozenset(field.name for field in fields(Result))
_SUMMARY = tuple(field.name for field in fields(Result) if field.name not in (*COLUMNS, *_EVIDENCE))


def as_json(result: Result) -> dict[str, Any]:
    """The record that `--json` prints for a claim."""
    record = {key: getattr(result, key) for key in (*CONTRACT, *_ADDITIONS)}
    record["seconds"] = round(result.seconds, 6)
    record["exceptions"] = list(result.exceptions)
    record["findings"] = list(result.findings)
    for key in _SUGGESTIONS:
        offered: Suggestion | None = getattr(result, key)
        record[key] = offered and {part: value for part, value in vars(offered).items() if part != "certificate"}
    return record


def stored_as_json(stored: Stored) -> dict[str, Any]:
    """The record that `status --json` prints."""
    return as_json(stored.result) | {
        "spec": stored.spec,
        "audited": timestamp(stored.audited),
        "tool_version": stored.tool_version,
        "unreached_since": timestamp(stored.unreached_since),
    }


def change_as_json(change: Change | Difference) -> dict[str, Any]:
    return {key: getattr(change, key) for key in ("kind", "text", "claim", "before", "after")}


def history_as_json(dossier: Dossier) -> Iterator[dict[str, Any]]:
    """A record for each claim of each audit, oldest first."""
    for audit in dossier.history:
        about = {"cause": audit.cause, "runs": audit.runs}
        for result in audit.results:
            stored = Stored(result, audit.time, audit.tool_version, audit.spec)
            yield stored_as_json(stored) | about | {"changes": changes_as_json(audit.changes, result)}


def changes_as_json(changes: Iterable[Change | Difference], result: Result) -> list[dict[str, Any]]:
    """The changes that bear on one result: those of its claim, and those of the sequence as a whole."""
    return [change_as_json(c) for c in changes if c.claim in (None, result.claim) or c.kind == "removed"]


def timestamp(time: datetime | None) -> str | None:
    return time.isoformat(timespec="seconds") if time else None


def storable(text: str) -> str:
    """SQLite refuses lone surrogates, which is how Python holds the bytes of a file name that are not UTF-8."""
    return text if text.isascii() else text.encode("utf-8", "backslashreplace").decode()


def encode(result: Result) -> dict[str, Any]:
    """A row of the results table. The bulky evidence is kept apart, so that listing results never reads it."""
    summary = {key: value for key in _SUMMARY if (value := getattr(result, key)) not in (None, ())}
    evidence = {key: value for key in _EVIDENCE if (value := getattr(result, key))}
    for key in _SUGGESTIONS:
        if key in summary:
            evidence[key], summary[key] = summary[key], replace(summary[key], certificate=None)
    row = {key: getattr(result, key) for key in COLUMNS}
    return row | {"summary": _dump(summary), "evidence": _dump(evidence)}


def decode(columns: Mapping[str, Any], summary: str, evidence: str | None = None) -> Result:
    return Result(**(_load(summary) | (_load(evidence) if evidence else {}) | dict(columns)))


def restore(result: Result, evidence: str) -> Result:
    """The result with the evidence that it was decoded without."""
    return replace(result, **_load(evidence))


def _load(text: str) -> dict[str, Any]:
    return {key: _revive(key, value) for key, value in json.loads(text).items() if key in _FIELDS}


def _dump(parts: dict[str, Any]) -> str:
    return json.dumps(parts, separators=(",", ":"), default=vars)


def _revive(key: str, value: Any) -> Any:
    if key in _SUGGESTIONS:
        return Suggestion(**value)
    if not isinstance(value, list):
        return value
    if key == "steps":
        return tuple(Step(step["text"], tuple(step["formulas"])) for step in value)
    if key == "attempts":
        return tuple(Attempt(**attempt) for attempt in value)
    return tuple(tuple(item) if isinstance(item, list) else item for item in value)

"""The table of claims. It is kept in parts, so that an update reads from the database only the parts that changed."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path

from auditor.report import wording
from auditor.report.files import encoded, put
from auditor.report.paths import is_oeis, page_of
from auditor.store.codec import CONTRACT, stored_as_json
from auditor.store.records import Stored

SHOWN = 5
CONCERNS = {
    "refuted": "Refuted",
    "conflict": "Conflicts",
    "repair": "Repairs",
    "finding": "Formulas that miss",
    "error": "Errors",
    "unreached": "Not reached",
}
_COLUMNS = (*CONTRACT, "title", "by", "date", "table_line", "already_settled", "audited", "unreached_since", "page")
_FORMAT = 1


@dataclass
class Concern:
    """How many claims need a person for one reason, and the first few: sequence, address and what to know."""

    count: int = 0
    first: list[list[str]] = field(default_factory=list)

    def add(self, count: int, items: list[list[str]]) -> None:
        self.count += count
        self.first = [*self.first, *(item for item in items if item[::2] not in [f[::2] for f in self.first])][:SHOWN]


def _concerns(stored: Stored) -> dict[str, str]:
    result, found = stored.result, {}
    if result.verdict in CONCERNS:
        found[str(result.verdict)] = wording.conclusion(result)
    if result.repair:
        found["repair"] = wording.standing(result.repair)
    if result.findings:
        found["finding"] = result.findings[0]
    if stored.unreached_since:
        found["unreached"] = f"Not reached since {wording.moment(stored.unreached_since)}."
    return found


def _line(values: Iterable[object]) -> str:
    """A spreadsheet runs a cell that begins like a formula, unless an apostrophe goes before it."""
    cells = (
        f"'{v}" if isinstance(v, str) and (v.lstrip().startswith(tuple("=+-@")) or v.startswith(("\t", "\r"))) else v
        for v in values
    )
    csv.writer(text := io.StringIO()).writerow(cells)
    return text.getvalue()


def write_part(folder: Path, part: str, claims: Iterable[Stored]) -> None:
    rows, records, lines = [], [], []
    concerns = {name: Concern() for name in CONCERNS}
    for sequence, group in groupby(claims, lambda stored: stored.result.sequence):
        page = page_of(sequence)
        for number, stored in enumerate(group, 1):
            result, address, found = stored.result, f"{page}#claim-{number}", _concerns(stored)
            record = stored_as_json(stored) | {"page": address}
            records.append(json.dumps(record))
            lines.append(_line(record[column] for column in _COLUMNS))
            for name, text in found.items():
                concerns[name].add(1, [[sequence, address, wording.clipped(wording.typeset(text), 200)]])
            # The order is that of FIELDS in table.js.
            rows.append(
                [
                    *(sequence, number, "" if is_oeis(sequence) else page, wording.clipped(result.title or "", 240)),
                    *(wording.clipped(result.claim or result.reason or "", 240), result.by or "", result.kind),
                    *(result.verdict, wording.outcome(result), result.prover or "", f"{stored.audited:%Y-%m-%d %H:%M}"),
                    [*found, *["settled"] * bool(result.already_settled)],
                ]
            )
    # A page that is opened from a file may load scripts, but not data.
    put(
        folder / "table" / f"{part}.js",
        f"(window.claimParts ??= []).push({json.dumps(rows, separators=(',', ':'))});\n",
    )
    put(folder / ".parts" / f"{part}.records", ",\n".join(records))
    put(folder / ".parts" / f"{part}.lines", "".join(lines))
    put(folder / ".parts" / f"{part}.concerns", json.dumps(concerns, default=vars))


def has_part(folder: Path, part: str) -> bool:
    kept = (folder / ".parts" / f"{part}.{suffix}" for suffix in ("records", "lines", "concerns"))
    return all(path.is_file() for path in (folder / "table" / f"{part}.js", *kept))


def join(folder: Path, parts: list[str]) -> dict[str, Concern]:
    """Write the whole table as JSON and CSV, and gather what needs a person."""

    def each(suffix: str) -> Iterator[bytes]:
        return filter(None, ((folder / ".parts" / f"{part}.{suffix}").read_bytes() for part in parts))

    def as_json() -> Iterator[bytes]:
        yield b'{"format": "auditor-claims", "version": %d, "claims": [\n' % _FORMAT
        yield from (b",\n" * bool(i) + records for i, records in enumerate(each("records")))
        yield b"\n]}\n"

    def as_csv() -> Iterator[bytes]:
        yield encoded(_line(_COLUMNS))
        yield from each("lines")

    put(folder / "claims.json", as_json())
    put(folder / "claims.csv", as_csv())
    concerns = {name: Concern() for name in CONCERNS}
    for kept in each("concerns"):
        for name, concern in json.loads(kept).items():
            concerns[name].add(concern["count"], concern["first"])
    return concerns

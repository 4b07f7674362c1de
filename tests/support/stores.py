"""Fills a database with results, without deciding anything."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from auditor.results import Result
from auditor.runner import changes
from auditor.store.records import Origin
from auditor.store.writing import Journal


def fill(data: Path, results: Iterable[Result], time: datetime | None = None, unreached: str | None = None) -> None:
    """Record one run. Each sequence's results replace those it had."""
    grouped = defaultdict(list)
    for result in results:
        grouped[result.sequence].append(result)
    with Journal.open(data, create=True) as journal:
        if time:
            journal.clock = lambda: time
        journal.begin("run")
        for sequence, found in grouped.items():
            memory = journal.recall([sequence]).get(sequence)
            differences = changes.of_claims(memory and memory.results, found) + changes.of_reach(memory, unreached)
            cause = "the terms changed" if memory else "first audit"
            journal.record(Origin(sequence, "{}"), memory, sequence, found, cause, differences, unreached=unreached)
        journal.finish()

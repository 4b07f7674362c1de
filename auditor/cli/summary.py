"""What `run` and `reaudit` print, as each target is finished and at the end."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Callable

from auditor.cli import text
from auditor.results import Verdict
from auditor.runner.changes import moment
from auditor.runner.target_results import Audited
from auditor.store.codec import as_json, changes_as_json, timestamp

_WARNINGS = 10
"""How many targets of an outage are named. The rest are counted."""


class Summary:
    """The style is "json", "full", "lines" (one for each claim) or "changes" (only what is news)."""

    def __init__(self, style: str, echo: Callable[[str, bool], None]) -> None:
        self._style, self._echo = style, echo
        self._counts: Counter[Verdict] = Counter()
        self._targets = self._reused = self._changed = self._unreached = 0
        self.failed, self.verdicts_changed = False, 0

    @property
    def decided(self) -> int:
        return self._targets - self._reused

    def add(self, audited: Audited) -> None:
        self._targets += bool(audited.results)
        self._reused += audited.reused and bool(audited.results)
        self._unreached += bool(audited.unreached_since)
        self._counts.update(result.verdict for result in audited.results)
        self.failed |= audited.failed
        self.verdicts_changed += sum(change.kind == "verdict" for change in audited.changes)
        news = [change for change in audited.changes if change.kind != "unreached"]
        if self._style != "changes":
            news = [change for change in news if change.kind != "new"]
        self._changed += any(change.kind != "reached" for change in news)

        name, lines = text.plain(audited.sequence), self._lines(audited)
        if lines:
            self._echo("\n".join(lines), False)
        for change in news:
            self._echo(f"{name}  {text.change(change)}", self._style == "json")
        if audited.note and self._style != "changes":
            self.remark(audited.note if audited.sequence in audited.note else f"{name}: {audited.note}")
        if audited.unreached_since and self._unreached <= _WARNINGS:
            self.remark(f"{name}: not reached since {moment(audited.unreached_since)}: {audited.unreached_why}")
        if self._style == "json":
            for result in audited.results:
                if result.verdict == "error":
                    self.remark(f"{name}: error: {result.reason}")
                elif result.expect not in (None, result.verdict):
                    self.remark(f"{name}: expected {result.expect}, but the verdict is {result.verdict}")

    def _lines(self, audited: Audited) -> list[str]:
        if self._style == "json":
            common = {"reused": audited.reused, "unreached_since": timestamp(audited.unreached_since)}
            return [
                json.dumps(as_json(result) | common | {"changes": changes_as_json(audited.changes, result)})
                for result in audited.results
            ]
        if self._style == "full" and audited.results:
            return [*text.details(audited.results), ""]
        return [text.line(result) for result in audited.results if self._style == "lines" or audited.fails(result)]

    def conclude(self, passed_over: int) -> None:
        total = self._counts.total()
        parts = [f"{text.counted(total, 'claim')}: {text.tally(self._counts)}." if total else "No claims were audited."]
        if self._style == "changes" and total:
            changed = f"{text.counted(self._changed, 'sequence')} and {text.counted(self.verdicts_changed, 'verdict')}"
            parts.append(f"{changed} changed." if self._changed else "Nothing changed.")
        elif self._reused:
            which = "The" if self._reused == self._targets else f"For {text.counted(self._reused, 'sequence')} the"
            parts.append(f"{which} stored results were reused (--force decides again).")
        if self._unreached:
            parts.append(f"Not reached: {text.counted(self._unreached, 'sequence')}.")
        if passed_over:
            parts.append(f"Passed over, with no conjecture: {passed_over:,}.")
        self.remark(" ".join(parts))

    def remark(self, words: str) -> None:
        """Prose, which must stay out of the JSON."""
        self._echo(text.plain(words), self._style == "json")

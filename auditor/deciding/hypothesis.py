"""A premise under one reading, together with the terms that it has been seen to reproduce."""

from __future__ import annotations

import time
from dataclasses import dataclass, field, replace
from functools import cached_property

from auditor.core.errors import Mismatch, Unsupported
from auditor.deciding.certificates.format import Quoted
from auditor.kernel.premises import agreement, late_index, scope_of
from auditor.kernel.workspace import Workspace
from auditor.reading.subject import Premise

FIRST_TERMS = 14
_FORGIVEN = 4


@dataclass
class Hypothesis:
    premise: Premise
    givens: dict[str, Quoted]
    workspace: Workspace
    rivals: list[Hypothesis] = field(default_factory=list)
    """Other readings of the same formula that also fit the first terms."""

    def __post_init__(self) -> None:
        self.statement, self.scope = self.givens["a"].statement, scope_of(self.givens, self.workspace)
        self.sequence = sequence = self.scope.defined("a")
        self.scan = agreement(self.scope, sequence)
        self._goal, end = self.scan.reach(sequence.terms.last), self.scan.relation.end
        self._goal = self._goal if end is None else min(self._goal, end)

    def add(self, name: str, given: Quoted) -> None:
        """Bring in an entry that only the claim refers to."""
        if name not in self.scope.sequences:
            self.scope.define(name, given.terms, given.statement, given.start)

    @cached_property
    def late(self) -> int:
        """The furthest index that its formula names."""
        return late_index(self.statement)

    @property
    def confirmed(self) -> bool:
        return self.scan.last >= self._goal

    @property
    def evidence(self) -> int:
        """How many of the first known terms are not 0. A zero confirms little, since so many readings give it."""
        return len(list(filter(None, self.sequence.terms.values[:200])))

    def fitted(self, forgiving: bool) -> Hypothesis:
        """This one once it has reproduced the first terms, or one that starts past a few that it gets wrong.

        Entries often leave out a formula's range, so `forgiving` lets it start late. Raises Mismatch or Unsupported.
        """
        scan, begin = self.scan, self.scan.last + 1
        self.scope.reserve(min(self.sequence.terms.last, begin + 40))
        scan.advance(min(self._goal, begin + FIRST_TERMS - 1), patience=_FORGIVEN + 1)
        if scan.stopped:
            raise scan.stopped
        gaps = [] if self.sequence.recursive else scan.undefined
        if (wrong := scan.wrong_initial_value()) is not None:
            raise Mismatch(wrong)
        if not scan.failures and not gaps:
            return self
        start = max(scan.failures + gaps) + 1
        if scan.failures and (not forgiving or start > begin + _FORGIVEN or self._goal - start < 9):
            n = scan.failures[forgiving and len(scan.failures) > 1 and scan.failures[0] == begin]
            raise Mismatch(n, scan.sides(n))
        if start > begin + 2 * _FORGIVEN or start > self._goal:
            raise Unsupported(f"it has no value at n = {gaps[-1]}")
        later = {**self.givens, "a": replace(self.givens["a"], start=start)}
        return Hypothesis(self.premise, later, self.workspace).fitted(forgiving=False)

    def confirm(self, seconds: float = float("inf")) -> None:
        """Check the premise on further known terms, for about this long. Raises Mismatch or Unsupported."""
        scan, end, batch = self.scan, time.monotonic() + seconds, 1
        self.scope.reserve(self.sequence.terms.last)
        while not self.confirmed and time.monotonic() < end:
            began = time.monotonic()
            scan.advance(min(self._goal, scan.last + batch), patience=1)
            batch = batch * 2 if time.monotonic() - began < 0.02 else max(1, batch // 2)
            if scan.failures:
                raise Mismatch(scan.failures[0], scan.sides(scan.failures[0]))
            if scan.stopped:
                raise scan.stopped
            if scan.undefined and not self.sequence.recursive:
                raise Unsupported(f"it has no value at n = {scan.undefined[0]}")


def first_difference(other: Hypothesis, hypothesis: Hypothesis, indices: range) -> int | None:
    other.scope.reserve(indices.stop)
    return next((n for n in indices if other.sequence.value(n) != hypothesis.sequence.value(n)), None)

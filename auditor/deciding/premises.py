"""Find which premises of a sequence can be read, and reproduce its terms."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from auditor.core import expr as e
from auditor.core.errors import Mismatch, Unsupported
from auditor.core.statements import Definition, GeneratingFunction, Statement, expressions, references
from auditor.core.terms import Terms
from auditor.deciding.certificates.format import Quotation, Quoted
from auditor.deciding.classics import built_in_givens
from auditor.deciding.deadline import Clock, OutOfTime
from auditor.deciding.fitted_formulas import fitted_reason
from auditor.deciding.hypothesis import Hypothesis, first_difference
from auditor.kernel.premises import scope_of
from auditor.kernel.workspace import Workspace
from auditor.reading.entries.premises import find_premises
from auditor.reading.errors import Unreadable
from auditor.reading.names import ROWS, read_definitions
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.reader import Formula, Read, premise_as, readings
from auditor.reading.notation.unfolding import LENIENT
from auditor.reading.subject import Entry, Premise, Subject, TableLine

MAX_DEPTH = 4
MIN_TERMS = 6
_FOR_ENTRIES = {"missing bracket", *LENIENT}
"""Readings that make allowances, which a spec does not get: its author can mend it."""


class NotAtHand(Unsupported):
    """An entry that a statement refers to has not been fetched, or could not be."""


@dataclass
class Dropped:
    """A premise that cannot be used."""

    premise: Premise
    reason: str
    mismatch: int | None = None
    unreadable: bool = False
    doubtful: bool = False
    """Whether the mismatch may come from our reading rather than from the formula."""
    finding: str | None = None
    """For a name whose every reading misses the terms in the same way, both values."""


@dataclass
class References:
    """Other entries as givens: each with its terms and, where one fits them, a formula."""

    entries: Mapping[str, Entry | None]
    workspace: Workspace
    clock: Clock
    wanted: set[str] = field(default_factory=set)
    _known: dict[str, dict[str, Quoted]] = field(default_factory=dict)

    def of(self, statement: Statement | Definition, chain: tuple[str, ...]) -> dict[str, Quoted]:
        numbers = sorted(references(statement) - CLASSICS.keys())
        if missing := [number for number in numbers if self.entries.get(number) is None]:
            self.wanted.update(number for number in missing if number not in self.entries and number not in chain)
            raise NotAtHand(f"it refers to {missing[0]}, whose entry is not at hand")
        if set(numbers) & set(chain) or (numbers and len(chain) > MAX_DEPTH):
            raise Unsupported("its references run in a circle, or too deep")
        others = {name: given for number in numbers for name, given in self._entry(number, chain).items()}
        return built_in_givens(statement) | others

    def _entry(self, number: str, chain: tuple[str, ...]) -> dict[str, Quoted]:
        if number not in self._known:
            entry = self.entries[number]
            assert entry
            if not entry.terms:
                raise Unsupported(f"it refers to {number}, which has no terms")
            if entry.keywords & {"tabl", "tabf"}:
                self._known[number] = {number: _table(entry)}
                return self._known[number]
            inner = References(self.entries, self.workspace, self.clock, _known=self._known)
            premises = tuple(premise for premise in find_premises(entry) if not premise.counting)
            found = Premises(premises, entry.terms, inner, (*chain, number), entry)
            givens = {number: Quoted(entry.terms)}
            for hypothesis in sorted(found, key=_difficulty):
                if not fitted_reason(hypothesis, entry, None) and found.confirm(hypothesis):
                    givens = {number if name == "a" else name: given for name, given in hypothesis.givens.items()}
                    break
            else:
                self.wanted |= inner.wanted
            self._known[number] = givens
        return self._known[number]


def _table(entry: Entry) -> Quoted:
    """The table with the first text that defines it as a triangle, or else with its terms alone."""
    for text in (entry.name, *(premise.text for premise in find_premises(entry))):
        with suppress(Unreadable, Unsupported):
            given = Quoted(entry.terms, read_definitions(text, ROWS)[0], source=Quotation(text, line=ROWS))
            scope_of({entry.number: given})
            return given
    return Quoted(entry.terms)


def _difficulty(hypothesis: Hypothesis) -> tuple[int, int, bool]:
    """Explicit formulas first: they give the shortest proofs."""
    nodes = (
        [node for expr in expressions(hypothesis.statement) for node in e.walk(expr)] if hypothesis.statement else []
    )
    hard = sum(
        isinstance(node, e.Big) or (isinstance(node, e.Call) and node.name.startswith(("stirling", "coefficient")))
        for node in nodes
    )
    ordinary = isinstance(hypothesis.statement, GeneratingFunction) and not hypothesis.statement.exponential
    return hard, len(hypothesis.givens.keys() - CLASSICS.keys()), not ordinary


class Premises:
    """The usable premises of one sequence, best first. Each premise is read only when it is first asked for."""

    def __init__(
        self,
        premises: tuple[Premise, ...],
        terms: Terms,
        others: References,
        chain: tuple[str, ...],
        entry: Entry | None,
        line: TableLine | None = None,
    ) -> None:
        self._terms, self._others, self._chain, self._entry = terms, others, chain, entry
        self._line = (line.direction, line.index) if line else None
        self._definitions = [premise for premise in premises if premise.basis != "formula"]
        self._formulas = [premise for premise in premises if premise.basis == "formula"]
        self._hypotheses: list[Hypothesis] = []
        self.dropped: list[Dropped] = []

    def __iter__(self) -> Iterator[Hypothesis]:
        seen: list[Hypothesis] = []
        while True:
            if fresh := next((f for f in self._hypotheses if not any(f is other for other in seen)), None):
                seen.append(fresh)
                yield fresh
            elif self._definitions:
                self._hypotheses += self._read(self._definitions.pop(0))
            elif self._formulas:
                formulas, self._formulas = self._formulas, []
                self._hypotheses += sorted(
                    (hypothesis for premise in formulas for hypothesis in self._read(premise)), key=_difficulty
                )
            else:
                return

    def ready(self) -> list[Hypothesis]:
        return list(self._hypotheses)

    def drop(self, hypothesis: Hypothesis, reason: str, mismatch: int | None = None) -> None:
        self._hypotheses = [other for other in self._hypotheses if other is not hypothesis]
        self.dropped.append(
            Dropped(hypothesis.premise, reason, mismatch, doubtful=bool(hypothesis.givens["a"].source.reading))
        )

    def confirm(self, hypothesis: Hypothesis, seconds: float = float("inf")) -> bool:
        """Whether the premise reproduces the known terms, as far as this many seconds reach. If not, it is dropped."""
        try:
            hypothesis.confirm(seconds)
        except Unsupported as error:
            self.drop(hypothesis, str(error), error.n if isinstance(error, Mismatch) else None)
            return False
        return True

    def _read(self, premise: Premise) -> list[Hypothesis]:
        clock = self._others.clock
        try:
            with clock.share(0.95 if premise.counting or not self._entry else 0.15):
                return self._models(premise) if premise.counting else self._formulas_of(premise)
        except OutOfTime:
            self._others.workspace.forget()
            self.dropped.append(Dropped(premise, clock.excuse))
            return []

    def _models(self, premise: Premise) -> list[Hypothesis]:
        problems: list[Unsupported] = []
        try:
            meanings = list(enumerate(read_definitions(premise.text, self._line)))
            for position, meaning in meanings:
                try:
                    enough = not self._entry or len(self._terms) >= 3
                    hypothesis = self._model(premise, position, meaning) if enough else None
                    if hypothesis is None or (self._entry and hypothesis.scan.held < 3):
                        raise Unsupported("too few terms are known to confirm the reading")
                    if hypothesis.evidence < MIN_TERMS and (n := self._parting(hypothesis, meanings[position + 1 :])):
                        self.dropped.append(
                            Dropped(premise, f"two readings of it fit every known term, and differ at n = {n}")
                        )
                        return []
                    return [hypothesis]
                except Unsupported as error:
                    problems.append(error)
        except Unreadable as error:
            self.dropped.append(Dropped(premise, str(error), unreadable=True))
            return []
        worst = next((problem for problem in problems if not isinstance(problem, Mismatch)), problems[0])
        reason = f"the counting model read from it is not accepted: {worst}"
        finding = None
        if isinstance(worst, Mismatch) and worst.sides:
            miss = f"gives {worst.sides[1]} at n = {worst.n}, and the known term is {worst.sides[0]}"
            reason = f"the counting model read from it is not accepted: it {miss}"
            if all(
                isinstance(other, Mismatch) and (other.n, other.sides) == (worst.n, worst.sides) for other in problems
            ):
                finding = f"Counted as it is worded, the definition {miss}."
        mismatch = worst.n if isinstance(worst, Mismatch) else None
        self.dropped.append(Dropped(premise, reason, mismatch, doubtful=True, finding=finding))
        return []

    def _model(self, premise: Premise, position: int, meaning: Definition) -> Hypothesis:
        source = Quotation(premise.text, {"model": position} if position else {}, True, self._line)
        givens = {**self._others.of(meaning, self._chain), "a": Quoted(self._terms, meaning, source=source)}
        hypothesis = Hypothesis(premise, givens, self._others.workspace).fitted(forgiving=False)
        hypothesis.confirm()
        return hypothesis

    def _parting(self, hypothesis: Hypothesis, meanings: list[tuple[int, Definition]]) -> int | None:
        """An index soon after the known terms at which another reading that fits them gives another count."""
        later = range(self._terms.last + 1, self._terms.last + 12)
        for position, meaning in meanings:
            with suppress(Mismatch):
                if n := first_difference(self._model(hypothesis.premise, position, meaning), hypothesis, later):
                    return n
        return None

    def _formulas_of(self, premise: Premise) -> list[Hypothesis]:
        """One hypothesis for each formula on the line that has a reading which fits."""
        found: dict[int, Hypothesis] = {}
        failed: dict[int, Dropped] = {}

        def worth_trying(reading: Mapping[str, int]) -> bool:
            formula, changes = reading.get("formula", 0), reading.keys() - {"formula"}
            if changes & _FOR_ENTRIES and not self._entry:
                return False
            if changes & LENIENT and "no value" not in getattr(failed.get(formula), "reason", ""):
                return False
            if formula in found:  # a convention that the known terms do not test may still matter later
                return (
                    changes <= {"binomial", "square brackets", "division", "branch"}
                    and found[formula].late > self._terms.last // 2
                )
            return (
                formula not in failed
                or failed[formula].mismatch is not None
                or bool(changes - {"shift", "exponential", "constant term", "binomial"})
                or "determine" in failed[formula].reason
            )

        for reading, read in readings(premise.text, premise_as, worth_trying):
            formula = reading.get("formula", 0)
            outcome = (
                Dropped(premise, str(read), unreadable=True)
                if isinstance(read, Unreadable)
                else self._fit(premise, read)
            )
            if isinstance(outcome, Dropped):
                failed.setdefault(formula, outcome)
            elif formula in found:
                found[formula].rivals.append(outcome)
            else:
                found[formula] = outcome
        self.dropped += [
            problem
            for formula, problem in failed.items()
            if formula not in found and (problem.mismatch is not None or not found)
        ]
        return list(found.values())

    def _fit(self, premise: Premise, read: Read[Formula]) -> Hypothesis | Dropped:
        try:
            givens = {
                **self._others.of(read.statement, self._chain),
                "a": Quoted(self._terms, read.statement, source=Quotation(premise.text, read.reading)),
            }
            hypothesis = Hypothesis(premise, givens, self._others.workspace).fitted(forgiving=bool(self._entry))
            guessed = read.reading.keys() - {"formula"}
            evidence = len(list(filter(None, self._terms.values[:40]))) if guessed else len(self._terms)
            if (self._entry or guessed) and min(
                evidence, self._terms.last - hypothesis.scan.strict_from + 1
            ) < MIN_TERMS:
                raise Unsupported("too few terms are known to confirm the reading")
        except Mismatch as error:
            # Each other way to read a bracket or a division is tried too, so those leave no doubt.
            doubts = [doubt for doubt in read.doubts if "square brackets" not in doubt and '"/"' not in doubt]
            doubtful = bool(doubts or references(read.statement) - CLASSICS.keys())
            return Dropped(premise, str(error), error.n, doubtful=doubtful)
        except (Unsupported, RecursionError, OverflowError) as error:
            return Dropped(premise, str(error))
        return hypothesis


def premises_of(subject: Subject, others: References, line: TableLine | None = None) -> Premises:
    premises = find_premises(subject.entry) if subject.entry else subject.premises
    if line:
        premises = tuple(premise for premise in premises if premise.counting)
    return Premises(
        premises, line.terms if line else subject.known.terms, others, (subject.sequence,), subject.entry, line
    )


def usable_premises(subject: Subject) -> tuple[Premise, ...]:
    """The premises that a drafted spec can state as they stand: each reproduces every known term in its range."""
    found = premises_of(subject, References(subject.references, Workspace(), Clock(60)))
    usable = [
        hypothesis.premise
        for hypothesis in list(found)
        if found.confirm(hypothesis, 2)
        and not (subject.entry and fitted_reason(hypothesis, subject.entry, None))
        and _FOR_ENTRIES.isdisjoint(hypothesis.givens["a"].source.reading)
    ]
    spec = replace(subject, entry=None, premises=tuple(dict.fromkeys(usable)))
    strict = premises_of(spec, References(subject.references, Workspace(), Clock(60)))
    fitting = [hypothesis.premise for hypothesis in strict]
    return tuple(dict.fromkeys(p for p in fitting if all(p != dropped.premise for dropped in strict.dropped)))

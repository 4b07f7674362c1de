"""Check a relation index by index, and sort its failures into start-up exceptions and counterexamples."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

from flint import fmpq

from auditor.algebra.constants import Constant, Number
from auditor.core import expr as e
from auditor.core.affine import line
from auditor.core.errors import Missing, OutsideDomain, Undefined, Unknown, Unsupported
from auditor.core.functions import is_guard
from auditor.core.statements import EVERYWHERE, Relation
from auditor.kernel.scope import Scope

MAX_FAILURES = 100
_MINUS_ONE = fmpq(-1)


def past_start_up(offset: int, order: int) -> int:
    """The first index at which a claim with no range is allowed no exception."""
    return offset + 2 * order + 10


def _rising(indices: Iterable[e.Expr]) -> list[tuple[fmpq, fmpq]]:
    return [found for found in map(line, indices) if found and found[0] > 0]


def _always_named(expr: e.Expr, name: str) -> Iterator[e.Expr]:
    """The indices of the terms that are needed at every n: those in no case or sum, and behind no Iverson bracket."""
    parts = e.children(expr)
    if isinstance(expr, e.Term) and expr.name == name:
        yield expr.index
    elif isinstance(expr, e.Big):
        parts = parts[:2]
    elif isinstance(expr, e.Call) and expr.name in ("if", "and", "or"):
        parts = parts[:1]
    elif isinstance(expr, e.Mul):
        parts = tuple(filter(is_guard, parts))[:1] or parts
    for part in parts:
        yield from _always_named(part, name)


def _differ(left: Number, right: Number, n: int) -> bool:
    """Transcendental constants may have relations that we do not know."""
    difference = left + right * _MINUS_ONE
    if isinstance(difference, Constant) and not difference.is_algebraic:
        raise Unsupported(f"at n = {n} its value holds a transcendental constant, so it cannot be compared exactly")
    return left != right


class Scan:
    def __init__(self, relation: Relation, scope: Scope, name: str = "a") -> None:
        self.relation, self.scope, self.name = relation, scope, name
        compiled = scope.evaluator.compile
        self._left, self._right = compiled(relation.left), compiled(relation.right)
        self._applies = compiled(relation.when) if relation.when else None
        offset = scope[name].offset
        nodes = e.walk(relation.left) + e.walk(relation.right) + (e.walk(relation.when) if relation.when else [])
        self._lines = _rising(node.index for node in nodes if type(node) is e.Term and node.name == name)
        shifts = [int(c.p) for slope, c in self._lines if slope == 1 and c.q == 1]
        self.order = max(shifts, default=0) - min(shifts, default=0)
        needed = self._lines
        if any(isinstance(node, e.Big | e.Call) for node in nodes):
            needed = _rising(_always_named(e.sub(relation.left, relation.right), name))
        # With no term that is always needed, as in a partial sum, a stated range may begin before the offset.
        earliest = offset if relation.start is None or relation.start <= EVERYWHERE else min(offset, relation.start)
        self.first = max((int(((offset - c) / slope).ceil()) for slope, c in needed), default=earliest)
        self.ranged = relation.start is not None or relation.end is not None
        self.strict_from = relation.begins(self.first) if self.ranged else past_start_up(offset, self.order)
        """From here on every failure refutes."""
        self.last = self.first - 1
        """The last index reached."""
        self.checked_to: int | None = None
        """The last index at which both sides had a value, and were compared."""
        self.clear_to: int | None = None
        """The same, but before the gap, and before any failure that refutes or is not yet excused."""
        self.gap: int | None = None
        """The first index that the claim must answer for, and at which it has no value that we know."""
        self.holds_from = self.first
        self.held = 0
        self.failures: list[int] = []
        self.undefined: list[int] = []
        self.outside: list[int] = []
        """Those of the undefined indices at which a function is only outside its domain, and may yet have a value."""
        self.skipped: list[int] = []
        """The indices, after one in its range that was compared, at which it names a term that does not exist."""
        self.exceptions: list[int] = []
        self.counterexample: int | None = None
        self.stopped: Unknown | None = None
        self._pending: list[int] = []
        """The failures that decide the verdict: the early ones not yet excused, and the first that refutes."""
        self._streak = 0

    def value(self, n: int) -> Number:
        return self.scope[self.name].value(n)

    def reach(self, index: int) -> int:
        """The last n at which the relation names no term past this index."""
        return min((int(((index - c) / slope).floor()) for slope, c in self._lines), default=index)

    def sides(self, n: int) -> tuple[Number, Number]:
        values = {"n": n}
        return self._left(values), self._right(values)

    def wrong_initial_value(self, need_all: bool = False) -> int | None:
        """The first stated value that is wrong. One that is not known raises Unknown only with `need_all`."""
        sequence = self.scope[self.name]
        for n, value in self.relation.initial:
            with suppress(*() if need_all else (Unknown,)):
                if n >= sequence.offset and _differ(sequence.value(n), value, n):
                    return n
        return None

    def advance(self, last: int, patience: int = MAX_FAILURES) -> None:
        """Go on to `last`, or until the terms run out, or until `patience` failures have come and one refutes."""
        last = last if self.relation.end is None else min(last, self.relation.end)
        for n in range(self.last + 1, last + 1):
            if self.counterexample is not None and len(self.failures) >= patience:
                return
            try:
                if self._applies is None or self._applies({"n": n}):
                    self._record(n, *self.sides(n))
            except Unknown as error:
                self.stopped = error
                return
            except Undefined as error:
                self.holds_from = n + 1
                self.undefined.append(n)
                self.outside += [n] * (outside := isinstance(error, OutsideDomain))
                if self.gap is None and n >= (self.relation.begins(self.first) if outside else self.strict_from):
                    self.gap = n
            except Missing:
                self.holds_from = n + 1
                self.skipped += [n] * (self.checked_to is not None and self.checked_to >= self.strict_from)
            self.last = n

    def _record(self, n: int, left: Number, right: Number) -> None:
        if left == right or not _differ(left, right, n):
            self.checked_to = n
            self.held, self._streak = self.held + 1, self._streak + 1
            if self._streak == 3 and self.counterexample is None:
                self.exceptions, self._pending = self.exceptions + self._pending, []
            if not self._pending and self.gap is None:
                self.clear_to = n
            return
        self.checked_to = n
        self.failures.append(n)
        self.holds_from, self._streak = n + 1, 0
        if self.counterexample is None and n >= self.strict_from:
            self._pending.append(n)
            self.counterexample = self._pending[0]
        elif self.counterexample is None and not self.ranged:
            self._pending.append(n)

    @property
    def deciding_failures(self) -> list[int]:
        """Those on which `refutation` rests. A stated value that is wrong needs no other."""
        return self._pending if self.refutation() != self.wrong_initial_value() else []

    @property
    def why_gap(self) -> str:
        if self.gap in self.outside:
            return f"at n = {self.gap} it needs a special function outside the domain on which that is read"
        return f"it has no value at n = {self.gap}"

    @property
    def unsettled(self) -> int | None:
        """An early failure that three good indices have not yet followed."""
        return self._pending[0] if self._pending and self.counterexample is None else None

    def refutation(self) -> int | None:
        """The counterexample, given that there are no more terms to look at."""
        found = self.counterexample if self.counterexample is not None or self._streak else self.unsettled
        return min((n for n in (found, self.wrong_initial_value()) if n is not None), default=None)

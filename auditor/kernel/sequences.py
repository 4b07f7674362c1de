"""Sequences as their statements determine them, beyond the known terms."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from flint import fmpq, fmpq_poly

from auditor.algebra.constants import Number, factorial
from auditor.algebra.operators import Operator
from auditor.algebra.series import Series
from auditor.core import expr as e
from auditor.core.affine import shift_of
from auditor.core.errors import Mismatch, Missing, TooLarge, Undefined, Unknown, Unsupported
from auditor.core.evaluate import Compiled, Evaluator
from auditor.core.expand import composed, expand, with_numbers
from auditor.core.expr import Add, Call, Expr, Mul, Term
from auditor.core.statements import GeneratingFunction, Relation, own_terms
from auditor.core.terms import Terms
from auditor.kernel.lemmas.algebraic_series import explicit
from auditor.kernel.lemmas.elimination import NotAlgebraic

MAX_STEPS = 200_000
MAX_TOTAL_BITS = 1 << 32
_KEPT = 1000
"""So many of the known terms are kept as rational numbers, since they are asked for again and again."""


class Sequence(ABC):
    offset: int
    horizon = 0
    """How far it will be asked for, if all goes well. Work done in batches is sized by this."""

    @abstractmethod
    def value(self, n: int) -> Number: ...


class Modelled(Sequence):
    """The sequence of a model. Its lemma gives it values and, for a proof, overrides any one of these three."""

    def formula(self) -> Relation | None:
        """A relation a(n) = ..., with the start of its range."""
        return None

    def annihilated_from(self, operator: Operator) -> int | None:
        """An index from which the sequence satisfies the recurrence. Raises Unsupported if it does not."""
        return None

    def series(self) -> Expr:
        """Its ordinary generating function."""
        raise Unsupported("a sequence in the formula has no known ordinary generating function")

    def line(self, place: str) -> Modelled:
        """For a table, the sequence along one of its lines."""
        raise Unknown("a sequence that is no table is used as one")


def _linear_in(expr: Expr, unknown: Term) -> tuple[Expr, Expr]:
    """(slope, rest) with expr = slope * unknown + rest."""
    if expr == unknown:
        return e.ONE, e.ZERO
    if isinstance(expr, e.Big) or unknown not in e.walk(expr):
        return e.ZERO, expr
    match expr:
        case Add(terms):
            slopes, rests = zip(*(_linear_in(term, unknown) for term in terms), strict=True)
            return e.add(*slopes), e.add(*rests)
        case Mul(factors) if len(holding := [f for f in factors if unknown in e.walk(f)]) == 1:
            others = [factor for factor in factors if factor is not holding[0]]
            slope, rest = (part if part == e.ZERO else e.mul(*others, part) for part in _linear_in(holding[0], unknown))
            return slope, rest
        case Call("if", (condition, then, otherwise)) if unknown not in e.walk(condition):
            pairs = zip(_linear_in(then, unknown), _linear_in(otherwise, unknown), strict=True)
            slope, rest = (e.call("if", condition, *pair) for pair in pairs)
            return slope, rest
    raise Unknown("the relation cannot be solved for its last term")


class Defined(Sequence):
    """The known terms, continued by a relation if there is one."""

    def __init__(self, name: str, terms: Terms, relation: Relation | None, evaluator: Evaluator) -> None:
        self.name, self.terms, self.relation, self.offset = name, terms, relation, terms.offset
        self._evaluator = evaluator
        self._stated = dict(relation.initial) if relation else {}
        self.past_stated = max([self.offset, *(n + 1 for n in self._stated)])
        """The first index after every value that the relation states apart from its formula."""
        self._derived: dict[int, Number] = {}
        self._reached, self._bits = terms.last, 0
        self._busy: set[int] = set()
        self.conventional = False
        """Whether a term that it derived rests on a convention."""

    @cached_property
    def solved(self) -> Relation:
        """The relation as name(n) = right, for the n at which it applies."""
        if self.relation is None:
            raise Unknown("no premise determines further terms")
        residual = self.relation.residual
        shifts = {shift: term for term in own_terms(residual, self.name) if (shift := shift_of(term.index)) is not None}
        if not shifts:
            raise Unknown("the formula does not give every term")
        top = max(shifts)
        residual = e.transform(
            residual,
            lambda t: shifts[top] if isinstance(t, Term) and t.name == self.name and shift_of(t.index) == top else t,
        )
        slope, rest = _linear_in(residual, shifts[top])
        start, end = (None if n is None else n + top for n in (self.relation.start, self.relation.end))
        if slope == e.ZERO:
            raise Unknown("the last term cancels in the formula")
        right = e.div(e.neg(rest), slope)
        if (self.relation.left, slope, self.relation.when) == (shifts[top], e.ONE, None):
            right = self.relation.right
        elif not isinstance(slope, e.Num):
            # Where the slope is 0 there is no value, even if an Iverson bracket is 0 too.
            right = e.add(right, e.div(e.ZERO, slope))
        return Relation(Term(self.name, e.N), e.shifted(right, -top), start, end)

    @cached_property
    def recursive(self) -> bool:
        return bool(own_terms(self.solved.right, self.name))

    @cached_property
    def _next(self) -> Compiled:
        return self._evaluator.compile(self.solved.right)

    def value(self, n: int) -> Number:
        if (known := self._derived.get(n)) is not None:
            return known
        if 0 <= (place := n - self.offset) < len(self.terms.values):
            known = fmpq(self.terms.values[place])
            if place < _KEPT:
                self._derived[n] = known
            return known
        if n in self._stated:
            return self._stated[n]
        if n < self.offset:
            raise Missing(f"the sequence has no term at n = {n}")
        if self.recursive and not self._busy:
            if n - self._reached > MAX_STEPS:
                raise TooLarge(f"running a recurrence passes the limit of {MAX_STEPS} steps")
            for k in range(self._reached + 1, n):
                self._reached = k
                if k not in self._stated:
                    with suppress(Unknown):  # a recurrence for one residue class may not need this term
                        self._derive(k)
        return self._derive(n)

    def _derive(self, n: int) -> Number:
        start, end = self.solved.start, self.solved.end
        if n in self._derived:
            return self._derived[n]
        if (
            n in self._busy
            or len(self._busy) > 40
            or (start is not None and n < start)
            or (end is not None and n > end)
        ):
            raise Unknown(f"the premise does not determine the term at n = {n}")
        self._busy.add(n)
        before, self._evaluator.conventional = self._evaluator.conventional, False
        try:
            value = self._next({"n": n})
            self.conventional |= self._evaluator.conventional
        except (Undefined, Missing) as error:
            raise Unknown(f"the premise does not determine the term at n = {n}") from error
        finally:
            self._busy.discard(n)
            self._evaluator.conventional |= before
        size = value.height_bits() if isinstance(value, fmpq) else 0
        self._bits += size
        if self._bits > MAX_TOTAL_BITS or size > 1 << 24:
            raise TooLarge("the terms pass the limit of 512 MB in all, or of 2 MB each")
        self._derived[n] = value
        return value


class Coefficients(Sequence):
    """The sequence that a generating function expands to. The known terms choose among an equation's roots."""

    def __init__(
        self,
        statement: GeneratingFunction,
        terms: Terms,
        evaluator: Evaluator,
        lookup: Callable[[str], Expr],
        claimed: bool,
    ) -> None:
        self.statement, self.offset, self._claimed = statement, terms.offset, claimed
        self._terms, self._evaluator, self._lookup = terms, evaluator, lookup
        self._expansion: Series | None = None

    def _known(self, power: int) -> fmpq:
        n = power + self.statement.shift
        if n < self.offset:
            return fmpq(self.statement.constant if power == 0 else 0)
        if n not in self._terms:
            raise Unknown("the known terms ran out")
        return fmpq(self._terms[n], factorial(power) if self.statement.exponential else 1)

    def _referring(self, expr: Expr) -> Expr:
        def resolved(node: Expr) -> Expr:
            if isinstance(node, Call) and node.name.startswith("gf:"):
                return composed(self._lookup(node.name[3:]), node.args[0], self._evaluator)
            return node

        expr = with_numbers(expr, self._evaluator)
        refers = any(isinstance(node, Call) and node.name.startswith("gf:") for node in e.walk(expr))
        return e.transform(expr, resolved) if refers else expr

    @cached_property
    def series(self) -> Expr:
        """The generating function, free of references, and of unknowns unless its equation is not algebraic."""
        equations = tuple((name, self._referring(a), self._referring(b)) for name, a, b in self.statement.equations)
        self.statement = replace(self.statement, series=self._referring(self.statement.series), equations=equations)
        try:
            return explicit(self.statement, self._known, self._evaluator, self._claimed)
        except NotAlgebraic:
            return self.statement.series
        except Mismatch as error:
            raise Mismatch(max(self.offset, error.n + self.statement.shift)) from None

    def expansion(self, n: int) -> Series:
        """The series, at least as far as the power that stands for this index."""
        power = n - self.statement.shift
        if self._expansion is None or power >= self._expansion.end:
            wanted = self.horizon - self.statement.shift + 12
            end = min(max(48, 6 * power), wanted) if power < wanted else power * 3 // 2
            self._expansion = self._expanded(max(end, power + 1))
        if self._claimed and self._expansion.low < min(0, self.offset - self.statement.shift, self._expansion.end):
            raise Unsupported("it has a pole at 0, so it is no power series")
        return self._expansion

    def value(self, n: int) -> Number:
        coefficient = self.expansion(n)[power := n - self.statement.shift]
        if not self.statement.exponential:
            return coefficient
        return coefficient * factorial(power) if power >= 0 else fmpq(0)

    def _expanded(self, end: int) -> Series:
        series = self.series
        if not any(isinstance(node, Call) and node.name.startswith("unknown:") for node in e.walk(series)):
            return expand(series, end, self._evaluator)
        # A = F(A). If knowing A modulo x^m gives F(A) further than that, those coefficients are forced.
        match self.statement.equations:
            case ((_, Call(name, (e.X,)) as left, right),) if left == series and end <= 400:
                known = Series.of(fmpq_poly([self._known(0), self._known(1)]), 0, 2)
                while known.end < end:
                    better = expand(right, known.end + 8, self._evaluator, {name: known})
                    if better.end <= known.end or better.low < 0:
                        break
                    if changed := [i for i in range(known.end) if better[i] != known[i]]:
                        raise Mismatch(changed[0] + self.statement.shift)
                    known = better
                else:
                    return known
        raise Unsupported("the functional equation is not algebraic, and iterating it does not give further terms")

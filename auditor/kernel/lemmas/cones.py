"""Lemma. If the limits and supports of a multiple sum cut out a unimodular cone, its generating function is a sum over
free variables, which the binomial theorem removes one at a time.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import combinations, combinations_with_replacement

from flint import fmpq, fmpq_mat

from auditor.core import expr as e
from auditor.core.affine import affine, tidy
from auditor.core.errors import Unsupported
from auditor.core.expr import Big, Call, Expr, Num, Pow, Var, conjuncts
from auditor.core.functions import BINOMIALS
from auditor.kernel.lemmas.hypergeometric_terms import may_lack_value, products

Tail = Callable[[Expr, int, Expr], Expr]
"""From c(n), k and g, the sum of c(n)*g^n over n >= k."""
Row = tuple[fmpq, ...]
"""A linear form that is to be at least 0: its coefficient for each variable, then its constant."""


@dataclass(frozen=True)
class Cone:
    """A product summed over the integer points that meet some linear limits; n is one of the variables."""

    total: Expr
    variables: tuple[str, ...]
    limits: tuple[Expr, ...]
    body: Expr

    @staticmethod
    def pieces(total: Big) -> list[Cone]:
        ranges: list[Big] = []
        body: Expr = total
        while inner := next((f for f in e.factors_of(body) if isinstance(f, Big) and f.operator == "sum"), None):
            if len(ranges) == 5:
                raise Unsupported("more than five nested sums")
            name = f"k{len(ranges)}_"
            ranges.append(Big("sum", name, inner.low, inner.high, e.ONE))
            others = list(e.factors_of(body))
            others.remove(inner)
            body = e.mul(*others, e.substitute(inner.body, {inner.variable: Var(name)}))
        limits = [
            limit
            for r in ranges
            for limit in (
                e.sub(Var(r.variable), e.neg(_bare(e.neg(r.low)))),
                e.sub(_bare(r.high), Var(r.variable)),
            )
        ]
        variables = ("n", *(r.variable for r in ranges))
        return [
            Cone(
                reduce(lambda b, r: Big("sum", r.variable, r.low, r.high, b), reversed(ranges), piece),
                variables,
                tuple(limits),
                piece,
            )
            for term in e.terms_of(body)
            for piece in products(term, frozenset(variables))
        ]

    def _row(self, form: Expr) -> Row:
        """The condition form >= 0 on integer points, with coprime integer slopes."""
        found = affine(form)
        if found is None:
            raise Unsupported("a limit or argument in a multiple sum is not linear")
        slopes = [found.get(name, fmpq(0)) for name in self.variables]
        scale = reduce(fmpq.gcd, slopes, fmpq(0)) or fmpq(1)
        return (*(c / scale for c in slopes), fmpq((found[""] / scale).floor()))

    def _supports(self, limits: list[Row]) -> Iterator[Row]:
        """Conditions outside which some factor is zero, within the limits."""
        binomials = [
            f for f in e.factors_of(self.body) if isinstance(f, Call) and f.name in BINOMIALS and _integral(*f.args)
        ]
        bottoms = [self._row(f.args[1]) for f in binomials if f.name != "binomial_symmetric"]
        yield from bottoms
        known = limits + bottoms
        for factor in binomials * 2:  # one binomial's support may show that another's top is not negative
            top = self._row(factor.args[0])
            if factor.name == "binomial_counting" or _follows(top, known):
                found = [self._row(e.sub(*factor.args)), self._row(factor.args[1])]
                known = list(dict.fromkeys(known + found))
                yield from found
        yield from self._brackets()

    def _brackets(self) -> list[Row]:
        return [self._row(form) for part in e.factors_of(self.body) for form in _guarded(part)]

    def generating_function(self, tail: Tail) -> tuple[Expr, int]:
        """The sum of total * x^n over all n, and an index before which the total is zero.

        Let u be limits and supports that form a basis of the integer lattice, such that u >= 0 implies every
        limit. Then the sum runs over u >= 0 freely: any other point is outside the limits or has a zero factor.
        A zero binomial excuses no pole, so a factor that may have one must depend on no u that such a point lacks.
        """
        limits = [self._row(limit) for limit in self.limits]
        size = len(self.variables)
        problem = Unsupported("the multiple sum does not run over a simple cone")
        for basis in combinations(dict.fromkeys([*limits, *self._supports(limits)]), size):
            matrix = fmpq_mat([list(row[:-1]) for row in basis])
            if abs(matrix.det()) != 1:
                continue
            inverse = matrix.inv()
            free = [e.sub(Var(f"u{j}"), Num(basis[j][-1])) for j in range(size)]
            change = {
                name: tidy(e.add(*(e.mul(Num(inverse[i, j]), free[j]) for j in range(size))))
                for i, name in enumerate(self.variables)
            }
            if all(_nonnegative(e.substitute(limit, change)) for limit in self.limits):
                body = tidy(e.substitute(self.body, change))
                risky = e.free_variables(e.mul(*filter(may_lack_value, e.factors_of(body))))
                if any(f"u{j}" in risky and not _follows(u, limits + self._brackets()) for j, u in enumerate(basis)):
                    continue
                try:
                    return _summed(body, change["n"], size, tail)
                except Unsupported as error:
                    problem = error
        raise problem


def _follows(form: Row, known: list[Row]) -> bool:
    """Whether the form is at least a sum of up to three known ones, and so at least 0."""
    choices = (rows for count in (1, 2, 3) for rows in combinations_with_replacement(known, count))
    sums = (tuple(map(sum, zip(*rows, strict=True))) for rows in choices)
    return any(row[:-1] == form[:-1] and row[-1] <= form[-1] for row in sums)


def _bare(upper_limit: Expr) -> Expr:
    return upper_limit.args[0] if isinstance(upper_limit, Call) and upper_limit.name == "floor" else upper_limit


def _integral(*forms: Expr) -> bool:
    return all((found := affine(form)) and all(c.q == 1 for c in found.values()) for form in forms)


def _nonnegative(form: Expr) -> bool:
    found = affine(form)
    return found is not None and min(found.values()) >= 0


def _guarded(factor: Expr) -> list[Expr]:
    """The forms that an Iverson bracket requires to be at least 0, if that is all that it requires."""
    if isinstance(factor, Call) and factor.name == "if" and factor.args[1:] == (e.ONE, e.ZERO):
        parts = list(conjuncts(factor.args[0]))
        if all(isinstance(part, Call) and part.name == "<=" for part in parts):
            return [e.sub(*reversed(e.children(part))) for part in parts]
    return []


def _summed(body: Expr, index: Expr, size: int, tail: Tail) -> tuple[Expr, int]:
    """The sum of body * x^index over all u >= 0."""
    weights: dict[str, Expr] = dict.fromkeys(["", *(f"u{j}" for j in range(size))], e.ONE)

    def absorb(base: Expr, exponent: Expr) -> None:
        for name, c in (affine(exponent) or {}).items():
            weights[name] = e.mul(weights[name], e.power(base, Num(c)) if c else e.ONE)

    slopes = affine(index) or {}
    if len(slopes) <= size or any(c <= 0 for name, c in slopes.items() if name):
        raise Unsupported("the multiple sum has infinitely many terms")
    absorb(e.X, index)
    factors = []
    for factor in e.factors_of(body):
        if (
            isinstance(factor, Pow)
            and isinstance(factor.base, Num)
            and factor.base.value
            and _integral(factor.exponent)
        ):
            absorb(factor.base, factor.exponent)
        elif not ((guards := _guarded(factor)) and all(map(_nonnegative, guards))):
            factors.append(factor)
    while len(weights) > 1:
        for name in list(weights)[1:]:
            holding = [factor for factor in factors if name in e.free_variables(factor)]
            if len(holding) == 1 and (closed := _binomial_series(holding[0], name, weights[name])):
                del weights[name]
                absorb(*closed)
            elif all(e.free_variables(factor) == {name} for factor in holding):
                series = tail(e.substitute(e.mul(*holding), {name: e.N}), 0, weights.pop(name))
                weights[""] = e.mul(weights[""], series)
            else:
                continue
            factors = [factor for factor in factors if factor not in holding]
            break
        else:
            raise Unsupported("no variable of the multiple sum can be summed by the binomial theorem")
    return e.mul(weights[""], *factors), int(slopes[""].p)


def _binomial_series(factor: Expr, name: str, y: Expr) -> tuple[Expr, Expr] | None:
    """(base, exponent) of Sum_u binomial(t, u)*y^u = (1+y)^t, or of Sum_u binomial(t+u, u)*y^u = (1-y)^(-t-1)."""
    if not isinstance(factor, Call) or factor.name not in BINOMIALS or not _integral(*factor.args):
        return None
    top, bottom = factor.args
    if tidy(e.sub(top, bottom)) == Var(name) and _nonnegative(bottom):
        bottom = Var(name)
    if bottom != Var(name) or (factor.name == "binomial_counting" and not _nonnegative(top)):
        return None
    if name not in e.free_variables(top):
        return e.add(e.ONE, y), top
    rest = tidy(e.sub(top, bottom))
    return None if name in e.free_variables(rest) else (e.sub(e.ONE, y), e.sub(e.MINUS_ONE, rest))

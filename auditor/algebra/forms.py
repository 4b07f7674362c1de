"""Polynomials over Q(m) in constants, exponentials c^m and opaque sequences of m."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from auditor.algebra.constants import Number, Unit, combine, parts_of, raised, unit
from auditor.algebra.errors import TooLarge
from auditor.algebra.rational import Quotient, Rational, constant

MAX_MONOMIALS = 20_000
MAX_PERIOD = 2520


class Atom(NamedTuple):
    """The term of the named sequence at slope*m + shift. With slope 0 it is the rising factorial (name)_m."""

    name: str
    slope: int = 0
    shift: int = 0


class Monomial(NamedTuple):
    """unit * base^m * the atoms to their powers. A base of None stands for 1."""

    unit: Unit = ()
    base: Number | None = None
    atoms: tuple[tuple[Atom, int], ...] = ()


Form = dict[Monomial, Rational]
"""No coefficient is zero, so the zero form is empty."""

PLAIN = Monomial()


def rational(value: Rational) -> Form:
    return {PLAIN: value} if value else {}


def linear(slope: int | fmpq, shift: int | fmpq) -> Form:
    return rational(Quotient.of(fmpq_poly([shift, slope])))


def number(value: Number) -> Form:
    if isinstance(value, fmpq):
        return {PLAIN: constant(value)} if value else {}
    return {Monomial(product): constant(scale) for product, scale in parts_of(value) if scale}


def single(monomial: Monomial) -> Form:
    return {monomial._replace(base=None if monomial.base == 1 else monomial.base): constant(1)}


def as_number(form: Form) -> Number | None:
    if len(form) == 1 and (only := form.get(PLAIN)):
        return only.top[0] if only.top.degree() == 0 and only.bottom.is_one() else None
    if any(m.atoms or m.base is not None or c.top.degree() > 0 or c.bottom.degree() > 0 for m, c in form.items()):
        return None
    return combine((monomial.unit, c.top[0]) for monomial, c in form.items())


def _collected(parts: Iterable[tuple[Monomial, Rational]]) -> Form:
    total: Form = {}
    for monomial, c in parts:
        total[monomial] = total[monomial] + c if monomial in total else c
    if len(total) > MAX_MONOMIALS:
        raise TooLarge(f"an expression passes the limit of {MAX_MONOMIALS} monomials")
    return {monomial: c for monomial, c in total.items() if c}


def plus(*forms: Form) -> Form:
    return _collected(part for form in forms for part in form.items())


def negated(form: Form) -> Form:
    return {monomial: -c for monomial, c in form.items()}


def times(first: Form, *others: Form) -> Form:
    for other in others:
        if len(first) == 1 == len(other):
            ((u, c),), ((v, d),) = first.items(), other.items()
            first = dict([_product(u, v, c * d)])
            continue
        if len(first) * len(other) > 20 * MAX_MONOMIALS:
            raise TooLarge(f"an expression passes the limit of {MAX_MONOMIALS} monomials")
        first = _collected(_product(u, v, c * d) for u, c in first.items() for v, d in other.items())
    return first


def _product(u: Monomial, v: Monomial, c: Rational) -> tuple[Monomial, Rational]:
    if u == PLAIN or v == PLAIN:
        return (v if u == PLAIN else u), c
    product = u.unit or v.unit
    if u.unit and v.unit:
        scale, product = unit(u.unit + v.unit)
        c = c.scaled(scale)
    base = u.base if v.base is None else v.base if u.base is None else u.base * v.base
    powers = dict(u.atoms)
    for atom, count in v.atoms:
        powers[atom] = powers.get(atom, 0) + count
    return Monomial(product, None if base == 1 else base, tuple(sorted(p for p in powers.items() if p[1]))), c


def reciprocal(monomial: Monomial) -> Form:
    base = None if monomial.base is None else raised(monomial.base, fmpq(-1))
    rest = Monomial((), base, tuple((atom, -count) for atom, count in monomial.atoms))
    return times(number(raised(combine([(monomial.unit, fmpq(1))]), fmpq(-1))), single(rest))

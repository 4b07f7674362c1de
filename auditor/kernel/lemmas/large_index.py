"""Lemma. For m past a threshold, a polynomial has the sign of its leading term and no root, a floor or remainder is
fixed on each residue class, and a factorial is a rational function times exponentials and rising factorials.
"""

from __future__ import annotations

from functools import reduce
from math import lcm

from flint import fmpq, fmpq_poly, fmpz

from auditor.algebra import constants, forms
from auditor.algebra.errors import TooLarge, Undefined, Unsupported
from auditor.algebra.forms import MAX_PERIOD, PLAIN, Atom, Form, Monomial
from auditor.algebra.rational import Quotient, past_roots

MAX_GAMMA = 1000
ONE = forms.number(fmpq(1))


class NeedsPeriod(Unsupported):
    """The expression is uniform only on the residue classes of m modulo `factor`."""

    def __init__(self, factor: int) -> None:
        super().__init__(f"the formula has a period past the limit of {MAX_PERIOD}")
        self.factor = factor


class Eventual:
    """Each form returned equals the function that it stands for at every m >= threshold."""

    def __init__(self) -> None:
        self.threshold = 0
        self._gammas: dict[tuple[int, fmpz, fmpz, bool], Form] = {}

    def avoid(self, poly: fmpq_poly) -> None:
        """Go past the integer roots of a nonzero polynomial."""
        self.threshold = max(self.threshold, past_roots(poly) or 0)

    def is_negative(self, poly: fmpq_poly) -> bool:
        """Whether the polynomial is eventually below 0. Past Cauchy's bound it has the sign of its leading term."""
        lead = poly.leading_coefficient()
        if poly.degree() == 1:
            root = -poly[0] / lead
            self.threshold = max(self.threshold, int(root.ceil() if lead > 0 else root.floor() + 1))
        elif poly.degree() > 1:
            self.threshold = max(self.threshold, int(max(abs(c / lead) for c in poly.coeffs()).floor()) + 2)
        return lead < 0

    def polynomial(self, form: Form) -> fmpq_poly:
        if any(monomial.base is not None and monomial.base == -1 for monomial in form):
            raise NeedsPeriod(2)
        if form.keys() - {PLAIN} or (form and not form[PLAIN].bottom.is_one()):
            raise Unsupported("an index, exponent or condition is not a polynomial in n")
        return form[PLAIN].top if form else fmpq_poly()

    def line(self, form: Form) -> fmpq_poly:
        """The form as slope*m + shift, with an integer slope."""
        poly = self.polynomial(form)
        if poly.degree() > 1:
            raise Unsupported("an index, exponent or factorial is not linear in n")
        if poly[1].q != 1:
            raise NeedsPeriod(int(poly[1].q))
        return poly

    def inverse(self, form: Form) -> Form:
        """Exponentials and rising factorials of positive numbers never vanish, so only the coefficient can."""
        if (value := forms.as_number(form)) is not None:
            return forms.number(constants.raised(value, fmpq(-1)))
        if any(monomial.base == -1 for monomial in form):
            raise NeedsPeriod(2)
        (monomial, c), *others = form.items()
        if others or any(atom.slope for atom, _ in monomial.atoms):
            raise Unsupported("it divides by something other than a hypergeometric term")
        self.avoid(c.top)
        return forms.times(forms.reciprocal(monomial), forms.rational(Quotient.of(c.bottom, c.top)))

    def power(self, base: Form, exponent: Form) -> Form:
        value, fixed = forms.as_number(base), forms.as_number(exponent)
        if isinstance(fixed, fmpq) and value is not None:
            return forms.number(constants.raised(value, fixed))
        if isinstance(fixed, fmpq) and fixed.q == 1:
            base, count = self.inverse(base) if fixed < 0 else base, abs(int(fixed.p))
            if base.keys() == {PLAIN}:
                return forms.rational(base[PLAIN] ** count)
            if count == 1:
                return base
            if count > 100:
                raise TooLarge("a power of a sequence passes the limit of 100")
            return forms.times(*[base] * count) if count else ONE
        if value is None:
            raise Unsupported("a power has n in its base, and its exponent is not a fixed integer")
        if value == -1 and (exponent.keys() != {PLAIN} or exponent[PLAIN].top.degree() > 1):
            return forms.number(constants.raised(value, self.remainder(exponent, fmpq(2))))
        line = self.line(exponent)
        if value == 0:
            if self.is_negative(line - fmpq(1, line.denom())):
                raise Undefined("division by zero")
            return {}
        growth = forms.single(Monomial(base=constants.raised(value, line[1])))
        return forms.times(growth, forms.number(constants.raised(value, line[0])))

    def remainder(self, form: Form, modulus: fmpq) -> fmpq:
        """The constant r in [0, modulus) such that (form - r)/modulus is an integer.

        Write form/modulus as a sum of p(m)*c^m with integers c, and let q be the common denominator. If c^2 = c
        modulo q, then c^m may be replaced by c for m >= 1. What is left must have integer coefficients but for its
        constant term.
        """
        bases = [fmpq(1) if monomial.base is None else monomial.base for monomial in form]
        whole = [base.p for base in bases if isinstance(base, fmpq) and base.q == 1]
        if len(whole) < len(form) or any(m.unit or m.atoms or not c.bottom.is_one() for m, c in form.items()):
            raise Unsupported("a floor, remainder or gcd of something other than polynomials and integer powers")
        polys = [c.top / modulus for c in form.values()]
        q = reduce(fmpz.lcm, (poly.denom() for poly in polys), fmpz(1))
        for c in whole:
            steps = next((k for k in range(1, MAX_PERIOD + 1) if pow(c, 2 * k, q) == pow(c, k, q)), MAX_PERIOD + 1)
            if steps > 1:
                raise NeedsPeriod(steps)
            self.threshold = max(self.threshold, int(c != 1))
        total = sum((poly * c for poly, c in zip(polys, whole, strict=True)), fmpq_poly())
        if (period := lcm(*(int(c.q) for c in total.coeffs()[1:]))) > 1:
            raise NeedsPeriod(period)
        return (total[0] - total[0].floor()) * modulus

    def factorial(self, line: fmpq_poly, reciprocal: bool = False) -> Form:
        """line!, or 1/line!, which is 0 at a negative integer."""
        if line[0].q == 1 and self.is_negative(line):
            if reciprocal:
                return {}
            raise Undefined("the factorial of a negative integer")
        key = int(line[1].p), line[0].p, line[0].q, reciprocal
        if key not in self._gammas:
            self._gammas[key] = self.inverse(self.factorial(line)) if reciprocal else self._gamma(key[0], line[0] + 1)
        return self._gammas[key]

    def _gamma(self, slope: int, shift: fmpq) -> Form:
        """Gamma(slope*m + shift), in rising factorials (b)_m with 0 < b <= 1.

        With shift = p + steps and p in (0, 1], it is Gamma(p) * (p)_(slope*m) times `steps` linear factors. By Gauss,
        (p)_(s*m) = s^(s*m) * Product_{j<s} ((p+j)/s)_m; and (p)_(-s*m) = (-1)^(s*m)/(1-p)_(s*m).
        """
        if not slope:
            return forms.number(constants.gamma(shift))
        steps, size = int(shift.ceil()) - 1, abs(slope)
        if max(abs(steps), size) > MAX_GAMMA:
            raise TooLarge(f"a number inside a factorial or binomial passes the limit of {MAX_GAMMA}")
        point, sign = shift - steps, 1 if slope > 0 else -1
        first = point if slope > 0 else 1 - point
        atoms = tuple(sorted((Atom(str((first + j) / size)), sign) for j in range(size)))
        growth = forms.single(Monomial((), fmpq(slope) ** slope, atoms))
        product = fmpq_poly([1])
        for i in range(min(steps, 0), max(steps, 0)):
            product *= fmpq_poly([point + i, slope])
        factors = forms.rational(Quotient.of(product))
        return forms.times(
            growth, forms.number(constants.gamma(point)), factors if steps >= 0 else self.inverse(factors)
        )

    def binomial(self, convention: str, top: fmpq_poly, bottom: fmpq_poly) -> Form:
        """Follows `Evaluator.binomial` case by case, with eventual signs in place of signs."""
        integral = top[0].q == 1
        if bottom[0].q != 1:
            if integral:
                return {}
            bottom = top - bottom
            if bottom[0].q != 1:
                raise Unsupported("a binomial coefficient of two unrelated fractions")
        if integral and self.is_negative(top):
            if convention == "binomial_symmetric" and not self.is_negative(top - bottom):
                bottom = top - bottom
            if convention == "binomial_counting" or self.is_negative(bottom):
                return {}
            sign = self.power(forms.negated(ONE), forms.rational(Quotient.of(bottom)))
            return forms.times(sign, self.binomial(convention, bottom - top - 1, bottom))
        if integral and (bottom.is_zero() or bottom == top):
            return ONE
        below = forms.times(self.factorial(bottom, True), self.factorial(top - bottom, True))
        return below and forms.times(below, self.factorial(top))

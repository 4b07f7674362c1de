"""Exact constants: rational combinations of radicals, powers of Pi and e, and values of Gamma."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq, fmpz

from auditor.algebra.errors import TooLarge, Undefined, Unsupported

MAX_BITS = 1 << 24

Unit = tuple[tuple[str, fmpq], ...]
"""A product of powers, sorted by base. A base is a name, or else -1 or a prime, with an exponent between 0 and 1."""


def _is_number(base: str) -> bool:
    return not base[0].isalpha()


def unit(powers: Iterable[tuple[str, fmpq]]) -> tuple[fmpq, Unit]:
    """A product of powers as a rational number times a unit."""
    total: dict[str, fmpq] = {}
    for base, exponent in powers:
        total[base] = total.get(base, fmpq(0)) + exponent
    scale = fmpq(1)
    for base in filter(_is_number, total):
        whole = total[base].floor()
        scale *= whole_power(fmpq(fmpz(base)), int(whole))
        total[base] -= whole
    return scale, tuple(sorted((base, exponent) for base, exponent in total.items() if exponent))


def whole_power(base: fmpq, exponent: int) -> fmpq:
    if not base and exponent < 0:
        raise Undefined("division by zero")
    if base.height_bits() <= 1:
        return base ** (exponent and 2 - exponent % 2)
    if abs(exponent) * (base.height_bits() - 1) > MAX_BITS:
        raise TooLarge(f"a power passes the limit of {MAX_BITS} bits")
    return base**exponent


def unit_power(scale: fmpq, base: Unit, exponent: fmpq) -> tuple[fmpq, Unit]:
    """The principal value of (scale * base)^exponent, for a scale that is not zero."""
    powers = [(name, own * exponent) for name, own in base]
    if exponent.q == 1:
        factor, result = unit(powers)
        return factor * whole_power(scale, int(exponent.p)), result
    if any(name == "-1" for name, _ in base) or (scale < 0 and exponent.q != 2):
        raise Unsupported("a root of a negative or complex number")
    if scale.height_bits() > 120:
        raise TooLarge("a number under a root passes the limit of 120 bits")
    for part, sign in ((scale.p, 1), (scale.q, -1)):
        powers += [(str(prime), exponent * count * sign) for prime, count in part.factor()]
    return unit([*powers, ("-1", exponent)] if scale < 0 else powers)


@dataclass(frozen=True)
class Constant:
    """A sum of rational multiples of units that is not formally rational."""

    parts: tuple[tuple[Unit, fmpq], ...]

    def __add__(self, other: Number) -> Number:
        return combine((*self.parts, *parts_of(other)))

    def __mul__(self, other: Number) -> Number:
        products = ((unit(u + v), c * d) for u, c in self.parts for v, d in parts_of(other))
        return combine((product, scale * factor) for (scale, product), factor in products)

    __radd__, __rmul__ = __add__, __mul__

    @property
    def is_algebraic(self) -> bool:
        """If so, it is truly irrational: distinct products of radicals of primes are linearly independent."""
        return all(_is_number(base) for product, _ in self.parts for base, _ in product)


Number = fmpq | Constant


def parts_of(value: Number) -> tuple[tuple[Unit, fmpq], ...]:
    return value.parts if isinstance(value, Constant) else (((), value),)


def combine(parts: Iterable[tuple[Unit, fmpq]]) -> Number:
    total: dict[Unit, fmpq] = {}
    for product, scale in parts:
        total[product] = total.get(product, fmpq(0)) + scale
    kept = tuple(sorted((product, scale) for product, scale in total.items() if scale))
    return Constant(kept) if any(product for product, _ in kept) else total.get((), fmpq(0))


def named(name: str, exponent: fmpq | int = 1) -> Number:
    return combine([(unit([(name, fmpq(exponent))])[1], fmpq(1))])


def raised(base: Number, exponent: fmpq) -> Number:
    """The principal value of base^exponent, with 0^0 = 1."""
    if isinstance(base, fmpq) and (exponent.q == 1 or not base):
        return whole_power(base, int(exponent.p))
    if len(parts := parts_of(base)) == 1:
        scale, product = unit_power(parts[0][1], parts[0][0], exponent)
        return combine([(product, scale)])
    if exponent.q != 1:
        raise Unsupported("a root of a sum of irrational constants")
    if abs(exponent) * (2 + max(scale.height_bits() for _, scale in parts)) > MAX_BITS:
        raise TooLarge(f"a power passes the limit of {MAX_BITS} bits")
    step = _inverse(base) if exponent < 0 else base
    result: Number = fmpq(1)
    for bit in bin(abs(int(exponent.p)))[2:]:
        result = result * result * step if bit == "1" else result * result
        if len(parts_of(result)) > 64:
            raise TooLarge("a constant passes the limit of 64 irrational parts")
    return result


def _inverse(value: Number) -> Number:
    """Clear one square root at a time by multiplying with the conjugate."""
    parts = parts_of(value)
    if len(parts) == 1:
        return raised(value, fmpq(-1))
    if not all(_is_number(base) and exponent.q == 2 for product, _ in parts for base, exponent in product):
        raise Unsupported("division by a sum of constants other than square roots")
    root = parts[-1][0][0]
    conjugate = combine((product, -scale if root in product else scale) for product, scale in parts)
    return conjugate * _inverse(value * conjugate)


def factorial(n: int) -> fmpz:
    return fmpz.fac_ui(fmpz(n))


def gamma(value: fmpq) -> Number:
    """Gamma(value), as a rational multiple of Gamma at a point of (0, 1]."""
    steps = int(value.ceil()) - 1
    if abs(steps) * abs(steps).bit_length() > MAX_BITS:
        raise TooLarge(f"a factorial passes the limit of {MAX_BITS} bits")
    if value.q == 1:
        if steps < 0:
            raise Undefined("the factorial of a negative integer")
        return fmpq(factorial(steps))
    point = value - steps
    scale = rising(point, steps) if steps >= 0 else 1 / rising(value, -steps)
    return scale * (named("Pi", point) if point.q == 2 else named(f"Gamma({point})"))


def rising(start: fmpq, count: int) -> fmpq:
    """start * (start + 1) * ... with `count` factors."""
    if count * (start.height_bits() + count.bit_length()) > MAX_BITS:
        raise TooLarge(f"a product passes the limit of {MAX_BITS} bits")
    if start.q == 1:
        return fmpq(start.p.rising(count))
    product, top, step = fmpz(1), start.p, start.q
    for i in range(count):
        product *= top + i * step
    return fmpq(product, step**count)


def cosine(angle: Number) -> Number:
    """cos(angle), for the multiples of Pi/4 and Pi/6."""
    turn = angle * named("Pi", -1)
    if isinstance(turn, Constant) or turn.q not in (1, 2, 3, 4, 6):
        raise Unsupported("a sine or cosine of an angle other than a multiple of Pi/4 or Pi/6")
    twelfths = abs((int((turn * 12).p) + 12) % 24 - 12)
    square = {0: 4, 2: 3, 3: 2, 4: 1, 6: 0}[min(twelfths, 12 - twelfths)]
    return raised(fmpq(square, 4), fmpq(1, 2)) * fmpq(1 if twelfths < 6 else -1)


def floor(value: Number) -> fmpz:
    """The exact floor. Real square roots are enclosed between integers, ever more tightly."""
    if isinstance(value, fmpq):
        return value.floor()
    if not all(base.isdigit() and power.q == 2 for product, _ in value.parts for base, power in product):
        raise Unsupported("the floor or sign of a constant other than a sum of real square roots")
    bits = 16
    while True:
        low = fmpz(0)
        for product, scale in value.parts:
            square = scale * scale * fmpz(4) ** bits
            for base, _ in product:
                square *= fmpz(base)
            root = square.floor().isqrt()
            low += root if scale > 0 else -root - 1
        if low >> bits == (low + len(value.parts)) >> bits:
            return low >> bits
        bits *= 2

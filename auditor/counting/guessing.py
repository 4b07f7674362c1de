"""Guesses of recurrences. Nothing here is trusted: whoever uses a guess verifies it exactly."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from flint import fmpz, fmpz_mod_poly_ctx

from auditor.language.errors import Unsupported

if TYPE_CHECKING:
    from auditor.counting.counters import Counter

_SPARE_TERMS = 4


def _primes() -> Iterator[int]:
    return (candidate for candidate in range(2**62 - 1, 2, -2) if fmpz(candidate).is_probable_prime())


def guess_recurrence(terms: Sequence[int]) -> list[int] | None:
    """Integers 1, c_1, ..., c_r such that the sum of c_j*terms[n-j] seems to vanish for all n >= r, with r least.

    Berlekamp-Massey modulo primes, lifted by the Chinese remainder theorem until another prime changes nothing.
    """
    lifted: list[int] = []
    modulus = 1
    # A coefficient is at most the product of 1 + |root| over all roots, and the terms grow like the largest root.
    enough = 4 * (len(terms) + max((term.bit_length() for term in terms), default=0)) + 256
    for prime in _primes():
        polynomial = fmpz_mod_poly_ctx(prime).minpoly([term % prime for term in terms])
        residues = [int(c) for c in reversed(polynomial.coeffs())]
        if 2 * (len(residues) - 1) + _SPARE_TERMS > len(terms) or modulus.bit_length() > enough:
            break
        if len(residues) < len(lifted):  # the prime divides a Hankel determinant
            continue
        if len(residues) > len(lifted):
            lifted, modulus = [0] * len(residues), 1
        inverse = pow(modulus, -1, prime)
        steps = [((r - c) * inverse + prime // 2) % prime - prime // 2 for c, r in zip(lifted, residues, strict=True)]
        if not any(steps):
            return lifted
        lifted = [c + modulus * step for c, step in zip(lifted, steps, strict=True)]
        modulus *= prime
    return None


def minimal_recurrence(counter: Counter) -> list[fmpz]:
    """The coefficients c_0, ..., c_r of the shortest recurrence that the counts satisfy from some index on."""
    length = 16
    while (bound := counter.order_bound) is not None:
        guess = guess_recurrence([counter.count(counter.first + m) for m in range(length)])
        if guess:
            while not guess[-1]:
                guess.pop()
            if counter.recurrence_start(guess) is not None:
                return [fmpz(c) for c in guess]
        if length > 2 * bound + _SPARE_TERMS:
            break
        length += length // 4
    raise Unsupported("no recurrence with constant coefficients was found for the counts")

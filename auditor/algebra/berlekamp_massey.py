"""Guesses of recurrences. Nothing here is trusted: whoever uses a guess verifies it exactly."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from flint import fmpz, fmpz_mod_poly_ctx

SPARE_TERMS = 4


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
        if 2 * (len(residues) - 1) + SPARE_TERMS > len(terms) or modulus.bit_length() > enough:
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

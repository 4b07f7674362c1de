"""Sequences that so many entries refer to that their formulas are built in. The formulas are the OEIS's."""

from __future__ import annotations

# A-number: (offset, a(n) if it has a short closed form, ordinary generating function if it is algebraic)
CLASSICS: dict[str, tuple[int, str | None, str | None]] = {
    "A000012": (0, "1", "1/(1-x)"),
    "A000027": (1, "n", "x/(1-x)^2"),
    "A000032": (0, "Lucas(n)", "(2-x)/(1-x-x^2)"),
    "A000045": (0, "Fibonacci(n)", "x/(1-x-x^2)"),
    "A000079": (0, "2^n", "1/(1-2*x)"),
    "A000108": (0, "Catalan(n)", "(1-sqrt(1-4*x))/(2*x)"),
    "A000129": (0, None, "x/(1-2*x-x^2)"),
    "A000142": (0, "n!", None),
    "A000166": (0, "n!*Sum_{k=0..n} (-1)^k/k!", None),
    "A000204": (1, "Lucas(n)", "x*(1+2*x)/(1-x-x^2)"),
    "A000217": (0, "n*(n+1)/2", "x/(1-x)^3"),
    "A000225": (0, "2^n-1", "x/((1-x)*(1-2*x))"),
    "A000244": (0, "3^n", "1/(1-3*x)"),
    "A000254": (0, "n!*harmonic(n)", None),
    "A000290": (0, "n^2", "x*(1+x)/(1-x)^3"),
    "A000302": (0, "4^n", "1/(1-4*x)"),
    "A000522": (0, "n!*Sum_{k=0..n} 1/k!", None),
    "A000957": (0, None, "(1-sqrt(1-4*x))/(3-sqrt(1-4*x))"),
    "A000984": (0, "binomial(2*n,n)", "1/sqrt(1-4*x)"),
    "A001003": (0, None, "(1+x-sqrt(1-6*x+x^2))/(4*x)"),
    "A001006": (0, None, "(1-x-sqrt(1-2*x-3*x^2))/(2*x^2)"),
    "A001045": (0, "(2^n-(-1)^n)/3", "x/(1-x-2*x^2)"),
    "A001147": (0, "(2*n)!/(n!*2^n)", None),
    "A001405": (0, "binomial(n,floor(n/2))", "(sqrt((1+2*x)/(1-2*x))-1)/(2*x)"),
    "A001700": (0, "binomial(2*n+1,n+1)", "(1/sqrt(1-4*x)-1)/(2*x)"),
    "A001764": (0, "binomial(3*n,n)/(2*n+1)", "reversion(x/(1+x)^3) + 1"),
    "A001850": (0, None, "1/sqrt(1-6*x+x^2)"),
    "A002293": (0, "binomial(4*n,n)/(3*n+1)", "reversion(x/(1+x)^4) + 1"),
    "A002294": (0, "binomial(5*n,n)/(4*n+1)", "reversion(x/(1+x)^5) + 1"),
    "A002426": (0, None, "1/sqrt(1-2*x-3*x^2)"),
    "A004148": (0, None, "(1-x+x^2-sqrt(1-2*x-x^2-2*x^3+x^4))/(2*x^2)"),
    "A005043": (0, None, "(1+x-sqrt(1-2*x-3*x^2))/(2*x*(1+x))"),
    "A006318": (0, None, "(1-x-sqrt(1-6*x+x^2))/(2*x)"),
}

TRIANGLES = {"A007318": "binomial", "A008277": "stirling2", "A048993": "stirling2", "A048994": "stirling1"}

# The word by which a text may describe one of them.
BY_WORD = {
    "catalan": "A000108",
    "fibonacci": "A000045",
    "fine": "A000957",
    "lucas": "A000032",
    "motzkin": "A001006",
    "pell": "A000129",
    "riordan": "A005043",
    "trinomial": "A002426",
}

# What a letter means by custom, where the text does not define it: as a sequence, and as a series.
BY_LETTER = {"C": "A000108", "c": "A000108", "F": "A000045", "L": "A000032", "M": "A001006"}

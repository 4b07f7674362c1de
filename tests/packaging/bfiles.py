"""Compute the b-files that data/ ships: `python tests/packaging/bfiles.py data`."""

import sys
from math import comb, factorial
from pathlib import Path


def stirling(n):
    return sum(factorial(n + 3) // (2 * k) for k in range(3, n + 4))


def strings(n):
    return (2 ** (n - 1) + 2 ** (n // 2)) // 2


def laguerre(n):
    return -sum((-1) ** k * comb(n, k) * 2 ** (n - k) * (factorial(n) // factorial(k)) for k in range(n + 1))


def beads(n):
    return (comb(2 * n, n) + (0 if n % 2 else comb(n, n // 2))) // 2


FILES = {
    "b001711.txt": (stirling, range(441)),
    "b005418.txt": (strings, range(1, 1001)),
    "b025166.txt": (laguerre, range(401)),
    "b032123.txt": (beads, range(1001)),
}


def content(name):
    term, indices = FILES[name]
    return "".join(f"{n} {term(n)}\n" for n in indices).encode()


if __name__ == "__main__":
    for name in FILES:
        (Path(sys.argv[1]) / name).write_bytes(content(name))

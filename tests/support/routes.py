"""Random premises for each route, each with its terms computed directly, by code that shares nothing with auditor."""

from fractions import Fraction
from functools import cache
from math import comb, factorial, gcd, prod

LENGTH = 110


def choose(top, bottom):
    if bottom < 0:
        return 0
    return comb(top, bottom) if top >= 0 else (-1) ** bottom * comb(bottom - top - 1, bottom)


def closed_form(rng):
    p, q, c, s = rng.randint(1, 3), rng.randint(2, 4), rng.choice([-2, -1, 2, 3]), rng.randint(-3, 3)
    fibonacci = cache(lambda n: n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2))
    pieces = [
        (f"binomial({p + 1}*n{s:+}, n)", lambda n: choose((p + 1) * n + s, n)),
        (f"binomial({s}-n, n-{p})", lambda n: choose(s - n, n - p)),
        (f"({c})^n*(n{s:+})", lambda n: c**n * (n + s)),
        (f"floor((n^2{s:+})/{q})", lambda n: (n * n + s) // q),
        (f"[n even]*binomial(n, n/2 - {p})", lambda n: 0 if n % 2 else choose(n, n // 2 - p)),
        (f"(n+{p})!*H(n+{p})", lambda n: sum(factorial(n + p) // k for k in range(1, n + p + 1))),
        (f"gcd(2^n{s:+}, {2 * q - 1})", lambda n: gcd(2**n + s, 2 * q - 1)),
        (f"Fibonacci({p}*n)", lambda n: fibonacci(p * n)),
        (f"max(n, {3 * q + p})", lambda n: max(n, 3 * q + p)),
        (f"(-1)^binomial(n,2)*({c})^floor(n/2)", lambda n: (-1) ** comb(n, 2) * c ** (n // 2)),
    ]
    chosen = rng.sample(pieces, rng.randint(1, 2))
    return "a(n) = " + " + ".join(text for text, _ in chosen), [sum(f(n) for _, f in chosen) for n in range(LENGTH)]


def single_sum(rng):
    forms = [(1, 0, 0, 1), (1, -1, 0, 1), (1, 1, 0, 1), (0, 2, 0, 1), (1, 0, 0, 2), (2, 0, 1, -1), (0, 1, 1, -1)]
    factors = [(*rng.choice(forms), rng.randint(-2, 2), rng.randint(-1, 1)) for _ in range(rng.randint(1, 2))]
    c, low, top, cut = rng.choice([-2, -1, 1, 2]), rng.randint(0, 2), rng.randint(-2, 2), rng.choice([1, 1, 2])
    text = "*".join(f"binomial({a}*n+({b})*k{s:+}, {d}*n+({f})*k{t:+})" for a, b, d, f, s, t in factors)

    def summand(n, k):
        return c**k * prod(choose(a * n + b * k + s, d * n + f * k + t) for a, b, d, f, s, t in factors)

    values = [sum(summand(n, k) for k in range(low, (n + top) // cut + 1)) for n in range(LENGTH)]
    return f"a(n) = Sum_{{k={low}..floor((n{top:+})/{cut})}} ({c})^k*{text}", values


def double_sum(rng):
    c, d, step = rng.choice([-1, 2, 3]), rng.choice([-2, 1, 2]), rng.randint(1, 2)
    inner = [sum(c**j * comb(k, j) * comb(2 * j, j) for j in range(k + 1)) for k in range(LENGTH)]
    values = [sum(d**k * inner[k] * choose(k, n - step * k) for k in range(n + 1)) for n in range(LENGTH)]
    return f"a(n) = Sum_{{k=0..n}} Sum_{{j=0..k}} ({c})^j*({d})^k*C(k,j)*C(2*j,j)*C(k,n-{step}*k)", values


def _times(first, second):
    return [sum(first[i] * second[n - i] for i in range(n + 1)) for n in range(LENGTH)]


def _root(poly, exponent):
    values = [Fraction(1)]
    for n in range(1, LENGTH):
        values.append(sum((exponent * i - n + i) * c * values[n - i] for i, c in enumerate(poly) if 0 < i <= n) / n)
    return values


def radical(rng):
    p, q, c, power = rng.randint(1, 3), rng.randint(-2, 2), rng.randint(-2, 2), rng.choice([-3, -1, 1])
    late = rng.randint(0, 9)
    values = _times(_root([1, -4 * p, 4 * q], Fraction(power, 2)), [c**n for n in range(LENGTH)])
    values[late] += 1
    return f"G.f.: (1-{4 * p}*x{4 * q:+}*x^2)^({power}/2)/(1{-c:+}*x) + x^{late}", [int(v) for v in values]


def exponential(rng):
    c, p, q = rng.randint(-2, 2), rng.randint(1, 3), rng.randint(1, 2)
    name, series = rng.choice(
        [
            (f"log(1+{p}*x)", lambda n: Fraction(-((-p) ** n), n) if n else 0),
            (f"arctan({p}*x)", lambda n: Fraction(p**n * (-1) ** (n // 2), n) if n % 2 else 0),
            (f"cos({p}*x)", lambda n: 0 if n % 2 else Fraction(p**n * (-1) ** (n // 2), factorial(n))),
            (
                f"BesselI({q},2*x)",
                lambda n: 0 if (n - q) % 2 or n < q else Fraction(choose(n, (n - q) // 2), factorial(n)),
            ),
            (f"1/(1-{p}*x)^{q}", lambda n: p**n * comb(n + q - 1, n)),
        ]
    )
    values = _times([series(n) for n in range(LENGTH)], [Fraction(c**n, factorial(n)) for n in range(LENGTH)])
    return f"E.g.f.: exp({c}*x)*{name}", [int(v * factorial(n)) for n, v in enumerate(values)]


def _quadratic(p, q, step):
    values = [1]
    for n in range(1, LENGTH):
        values.append(p * values[-1] + q * sum(values[k] * values[n - step - k] for k in range(n - step + 1)))
    return values


def equation(rng):
    p, q, step = rng.randint(-2, 3), rng.choice([-1, 1, 2]), rng.randint(1, 3)
    return f"G.f. A(x) satisfies A(x) = 1 {p:+}*x*A(x) {q:+}*x^{step}*A(x)^2", _quadratic(p, q, step)


def convolution(rng):
    p, q, step = rng.randint(-2, 3), rng.choice([-1, 1, 2]), rng.randint(1, 3)
    text = f"a(n) = {p}*a(n-1) {q:+}*Sum_{{k=0..n-{step}}} a(k)*a(n-{step}-k) for n > 0, a(0) = 1"
    return text, _quadratic(p, q, step)


def recurrence(rng):
    p, s, c = rng.randint(1, 2), rng.randint(-3, 2), rng.choice([-1, 2])
    text, extra = rng.choice(
        [("(n-1)!", lambda n: factorial(n - 1)), (f"({c})^n", lambda n: c**n), ("floor(n/2)", lambda n: n // 2)]
    )
    values = [1]
    for n in range(1, LENGTH):
        values.append((p * n + s) * values[-1] + extra(n))
    return f"a(0) = 1, a(n) = ({p}*n{s:+})*a(n-1) + {text} for n > 0", values


ROUTES = [closed_form, single_sum, double_sum, radical, exponential, equation, convolution, recurrence]

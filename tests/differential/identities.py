"""Pairs of expressions that are equal where all is well, drawn so as to stray to where it is not.

No pair is trusted: the oracle decides each index. Some are the tempting mistake itself, such as a function and 0.
"""

from fractions import Fraction
from functools import partial
from random import Random

from tests.differential.trees import bracket, call, coefficient, hypergeom, lift, n, name, product, total, x

HALF = Fraction(1, 2)
ZERO, ONE = lift(0), lift(1)
binomial, catalan, factorial = partial(call, "binomial"), partial(call, "Catalan"), partial(call, "!")
double, falling, rising = partial(call, "!!"), partial(call, "FallingFactorial"), partial(call, "Pochhammer")
fibonacci, lucas, gamma = partial(call, "Fibonacci"), partial(call, "Lucas"), partial(call, "Gamma")
harmonic, stirling = partial(call, "H"), partial(call, "Stirling2")
laguerre, legendre = partial(call, "LaguerreL"), partial(call, "LegendreP")
floor, sqrt, exp, log = partial(call, "floor"), partial(call, "sqrt"), partial(call, "exp"), partial(call, "log")


class Draw(Random):
    """Seeded choices."""

    def pick(self, *options):
        return self.choice(options)

    def chance(self, probability):
        return self.random() < probability

    def seldom(self, *options):
        """Options that are slow for the product: all of them now and then, and otherwise none."""
        return options if self.chance(0.12) else ()

    def late(self):
        """An index past the known terms. The oracle's work grows with it, so most are modest."""
        return self.randint(11, 24) if self.chance(0.7) else self.randint(25, 70)

    def threshold(self):
        return self.late() if self.chance(0.8) else self.randint(0, 12)

    def argument(self):
        """For a special function: plain, negative, fractional, or changing late."""
        if self.chance(0.45):
            return self.pick(n, n, n, n + 1, n + 2, n - 1, n - 3, 2 * n)
        if self.chance(0.4):
            return self.pick(-n, -n - 1, n / 2, n + HALF, (n - 1) / 2, HALF - n, floor(n / 2), 3 - n)
        t = self.late()
        return self.pick(t - n, t - n, t - n, n - t, (t - n) / 2, call("abs", n - t), call("min", n, t))

    def limit(self):
        if self.chance(0.75):
            return self.pick(n, n, n, n, n + 1, n - 1, n - 2)
        return self.pick(n / 2, floor(n / 2), self.late() - n, n - self.late(), call("min", n, self.late()))

    def guard(self):
        """A factor that is 0 on the known terms, mostly, and not later."""
        t = self.threshold()
        if self.chance(0.65):
            return bracket(n, self.pick(">", ">", ">=", "="), t)
        return self.pick(
            call("max", 0, n - t),
            n - call("min", n, t),
            call("abs", n - t) + n - t,
            bracket(2 * (n - t), ">", 1),
            bracket(n, ">", t) * bracket(n, "<", t + 3),
            bracket(n, ">", t) * bracket(call("mod", n, 2), "=", 1),
            *self.seldom(*[floor(n / (t + 1))] * 6, bracket(n**2, ">", lift(t) ** 2)),
        )


def running_sums(draw):
    k, j, m, t, c = name("k"), name("j"), draw.limit(), draw.late(), draw.randint(2, 3)
    body = draw.pick(1 / (k - t), 1 / (k - t), k / (2 * (k - t) - 1), factorial(t - k), c**k / (t - k), 1 / k, k**2)
    running = total(k, 1, m, body)
    return draw.pick(
        (total(k, 1, m, k), m * (m + 1) / 2),
        (total(k, 0, m, c**k), (c ** (m + 1) - 1) / (c - 1)),
        (total(k, 1, m, 1 / (k * (k + 1))), m / (m + 1)),
        (total(k, 0, m, k * factorial(k)), factorial(m + 1) - 1),
        (total(k, 1, m, 1 / ((k - t) * (k - t - 1))), 1 / lift(-t) - 1 / (m - t)),
        (total(k, 1, m, 1 / (k - t) - 1 / (k - t)), ZERO),
        (total(k, 1, m, (k - t) / (k - t)), m),
        (total(k, 1, m, bracket(k, "<", t) * (1 / (k - t))), total(k, 1, call("min", m, t - 1), 1 / (k - t))),
        (total(k, 0, m, bracket(k, draw.pick(">", "="), t) * c**k), ZERO),
        (running, running),
        (running, total(j, 1, m, ONE) * running / m),
        (total(k, 1, m + 1, 1 / (k - t)) - total(j, 1, m, 1 / (j - t)), 1 / (m + 1 - t)),
        (total(k, 1, m, total(j, 1, k, j)), m * (m + 1) * (m + 2) / 6),
        (total(k, 1, m, total(j, 1, k, 1 / j)), (m + 1) * harmonic(m) - m),
        (total(k, 1, m, total(j, 1, k, 1 / (j - t)) - total(j, 1, k - 1, 1 / (j - t))), total(k, 1, m, 1 / (k - t))),
        (total(k, t, m, c), c * call("max", 0, m - t + 1)),
        (total(k, t, m, c), c * (m - t + 1)),
    )


def definite_sums(draw):
    k, j, m, t, c = name("k"), name("j"), draw.limit(), draw.late(), draw.randint(1, 3)
    return draw.pick(
        (total(k, 0, m, binomial(m, k)), 2**m),
        (total(k, 0, m, binomial(m, k) * c**k), (c + 1) ** m),
        (total(k, 0, m, (-1) ** k * binomial(m, k)), bracket(m, "=", 0)),
        (total(k, 0, m, k * binomial(m, k)), m * 2 ** (m - 1)),
        (total(k, 0, m, binomial(m, k) ** 2), binomial(2 * m, m)),
        (total(k, 0, m, binomial(m, k) / (k + 1)), (2 ** (m + 1) - 1) / (m + 1)),
        (total(k, 0, m / 2, binomial(m - k, k)), fibonacci(m + 1)),
        (total(k, 0, m, binomial(k, c)), binomial(m + 1, c + 1)),
        (total(k, 0, t, binomial(n, k)), 2**n),
        (total(k, 0, n, binomial(t, k)), total(k, 0, t, binomial(t, k) * bracket(k, "<=", n))),
        (total(k, 0, n, binomial(n, k) * (k - t) / (k - t)), 2**n),
        (total(k, 0, n, 1 / (n - k - t)), total(k, 0, n, 1 / (k - t))),
        (total(k, 0, n + c, factorial(n) / factorial(k) / factorial(n - k)), 2**n),
        (total(k, 0, c, 1 / (n + k - t) - 1 / (n + k + 1 - t)), 1 / (n - t) - 1 / (n + c + 1 - t)),
        (total(k, 0, m, total(j, 0, k, binomial(k, j))), 2 ** (m + 1) - 1),
        (total(k, 0, c, total(j, 0, m, j * k)), c * (c + 1) * m * (m + 1) / 4),
        (total(k, 0, 1, (-1) ** k * total(j, 1, m, 1 / (j - t))), ZERO),
        (total(k, -m, m, k), ZERO),
    )


def products(draw):
    k, j, m, t, c = name("k"), name("j"), draw.limit(), draw.late(), draw.randint(2, 3)
    return draw.pick(
        (product(k, 1, m, c * k), c**m * factorial(m)),
        (product(k, 1, m, (k + 1) / k), m + 1),
        (product(k, 1, m, 2 * k - 1), double(2 * m - 1)),
        (product(k, 1, m, (4 * k - 2) / (k + 1)), catalan(m)),
        (product(k, 0, m - 1, k - t), rising(-t, m)),
        (product(k, 0, m - 1, t - k), factorial(t) / factorial(t - m)),
        (product(k, 1, m, (k - t) / (k - t)), ONE),
        (product(k, 1, m, (k - t - 1) / (k - t)), t / (t - m)),
        (product(k, 1, m, (k - t) / (k - t - 1)), (t - m) / t),
        (product(k, 1, m, k - t) * product(j, 1, m, 1 / (j - t)), ONE),
        (product(k, 1, m, bracket(k, "<", t)), ONE),
        (product(k, 0, c - 1, m - k), falling(m, c)),
        (product(k, t, m, c), c ** call("max", 0, m - t + 1)),
        (product(k, 1, m, total(j, 1, k, 1)), factorial(m)),
        (total(k, 0, m, product(j, 1, k, c)), (c ** (m + 1) - 1) / (c - 1)),
    )


def shadowed_names(draw):
    """Each pair is an expression and what it is worth, or what it would be worth were a name taken wrongly."""
    u = name(draw.choice("eeiixn"))
    v, k = name(draw.choice([u.label, "e", "i", "k"])), name("k")
    c, m = draw.randint(1, 3), draw.pick(n, n, n + 1)
    if draw.chance(0.3):
        # These would cancel if the inner sum did not depend on the outer index.
        inner = total(k, 1, m, draw.pick(u, u, u * k, u + k, u**2))
        return total(u, 0, draw.pick(1, 3), (-1) ** u * inner), ZERO
    return draw.pick(
        (total(u, 0, m, u), m * (m + 1) / 2),
        (total(u, 0, m, u**2), m * (m + 1) * (2 * m + 1) / 6),
        (total(u, 0, c, u**n), total(k, 0, c, k**n)),
        (total(u, 1, m, total(v, 1, u, v)), m * (m + 1) * (m + 2) / 6),
        (total(u, 1, m, u * total(v, 1, c, v)), c * (c + 1) * m * (m + 1) / 4),
        (total(u, 1, m, total(v, 1, c, v) * u), c * (c + 1) * m * (m + 1) / 4),
        (total(u, 0, c, (-1) ** u * total(k, 1, m, u)), draw.pick(ZERO, m * total(k, 0, c, (-1) ** k * k))),
        (total(u, 1, c, total(k, 1, m, u**k)), total(v, 1, m, total(name("j"), 1, c, name("j") ** v))),
        (total(u, 0, c, total(k, 1, m, u**2)), draw.pick(-(c + 1) * m, m * total(k, 0, c, k**2))),
        (total(u, 1, 2, total(k, 1, m, 1 / (k + u))), 2 * harmonic(m + 1) + 1 / (m + 2) - Fraction(5, 2)),
        (total(u, 1, 2, (-1) ** u * product(k, 1, m, u)), draw.pick(ZERO, 2**m - 1)),
        (total(u, 0, m, binomial(m, u)), 2**m),
        (product(u, 1, m, u), factorial(m)),
        (total(u, 1, c, harmonic(u)) * n, n * total(k, 1, c, harmonic(k))),
        (total(u, 0, c, legendre(u, 3)) * n, n * total(k, 0, c, legendre(k, 3))),
        *draw.seldom((total(u, 0, 1, laguerre(m, u)), 1 + laguerre(m, 1))),
        (total(k, 1, m, total(k, 1, k, total(k, 1, k, 1))), binomial(m + 2, 3)),
    )


def polynomials(draw):
    k, m, z = name("k"), draw.argument(), draw.pick(0, 1, 1, -1, 2, 3, 3)
    p, q = (lambda degree: legendre(degree, z)), (lambda degree: laguerre(degree, z))
    return draw.pick(
        (p(m), p(-m - 1)),
        (p(m), draw.pick(ZERO, ONE)),
        (legendre(m, 1), ONE),
        (legendre(m, -1), (-1) ** m),
        (legendre(m, 3), total(k, 0, m, binomial(m, k) * binomial(m + k, k))),
        (laguerre(m, 0), ONE),
        (q(m), draw.pick(ZERO, hypergeom([-m], [1], z))),
        *draw.seldom(
            ((m + 1) * p(m + 1), (2 * m + 1) * z * p(m) - m * p(m - 1)),
            ((m + 1) * q(m + 1), (2 * m + 1 - z) * q(m) - m * q(m - 1)),
        ),
        (laguerre(m, 1, 0), m + 1),
        (laguerre(2, m, z), (z * z - 2 * z * (m + 2) + (m + 1) * (m + 2)) / 2),
    )


def factorials(draw):
    m, z = draw.argument(), draw.pick(1, 2, 3, HALF, HALF, -HALF, 0, -2, -draw.late())
    z, c = lift(z), draw.pick(-2, -1, 0, 1, 2, 3)
    return draw.pick(
        (rising(1, m), factorial(m)),
        (rising(z, m + 1), (z + m) * rising(z, m)),
        (rising(z, m), draw.pick(ZERO, ONE, gamma(z + m) / gamma(z))),
        (rising(z, -m) * rising(1 - z, m), (-1) ** m),
        (rising(m, c), falling(m + c - 1, c)),
        (rising(m, -1), 1 / (m - 1)),
        (4**m * rising(HALF, m), factorial(2 * m) / factorial(m)),
        (falling(z, m), draw.pick(ZERO, (-1) ** m * rising(-z, m))),
        (falling(m, c), factorial(m) / factorial(m - c)),
        (falling(n, m + 1), (n - m) * falling(n, m)),
        (double(m), draw.pick(ZERO, ONE, m * double(m - 2))),
        (double(m) * double(m - 1), factorial(m)),
        (double(2 * m), 2**m * factorial(m)),
        (double(2 * m - 1), 2**m * rising(HALF, m)),
        (gamma(m + 1), draw.pick(factorial(m), m * gamma(m))),
        (gamma(m + HALF) / gamma(HALF), double(2 * m - 1) / 2**m),
        (factorial(m + 1) / factorial(m), m + 1),
        (1 / factorial(m), draw.pick(ZERO, (m + 1) / factorial(m + 1))),
        (0 * factorial(m), ZERO),
    )


def counting_functions(draw):
    k, m, c = name("k"), draw.argument(), draw.randint(0, 3)
    return draw.pick(
        (catalan(m), draw.pick(ZERO, binomial(2 * m, m) / (m + 1), binomial(2 * m, m) - binomial(2 * m, m + 1))),
        ((m + 2) * catalan(m + 1), (4 * m + 2) * catalan(m)),
        (fibonacci(m + 1), fibonacci(m) + fibonacci(m - 1)),
        (fibonacci(-m), draw.pick(ZERO, fibonacci(m), (-1) ** (m + 1) * fibonacci(m))),
        (fibonacci(2 * m), fibonacci(m) * lucas(m)),
        (lucas(m), draw.pick(fibonacci(m - 1) + fibonacci(m + 1), lucas(-m), (-1) ** m * lucas(-m))),
        (harmonic(m + 1), harmonic(m) + 1 / (m + 1)),
        (harmonic(m), draw.pick(total(k, 1, m, 1 / k), harmonic(floor(m)))),
        (harmonic(m, 2), harmonic(m - 1, 2) + 1 / m**2),
        (stirling(m, 2), 2 ** (m - 1) - 1),
        (stirling(m, 1), ONE),
        (stirling(m, 0), ZERO),
        (stirling(m + 1, c + 1), (c + 1) * stirling(m, c + 1) + stirling(m, c)),
        (stirling(m, m - 1), binomial(m, 2)),
        (stirling(c + 1, m), ZERO),
    )


def binomials(draw):
    m, t, c = draw.argument(), draw.late(), draw.randint(0, 3)
    k = draw.pick(lift(c), lift(c), n, n - c, t - n)
    return draw.pick(
        (binomial(m, k), binomial(m, m - k)),
        (binomial(m, k), binomial(m - 1, k) + binomial(m - 1, k - 1)),
        (binomial(m, k), (-1) ** k * binomial(k - m - 1, k)),
        (binomial(m, k), factorial(m) / factorial(k) / factorial(m - k)),
        (binomial(m, 2), m * (m - 1) / 2),
        (binomial(m, m), ONE),
        (binomial(n, t), ZERO),
        (binomial(t, m + 1) * (m + 1), binomial(t, m) * (t - m)),
        (binomial(2 * m, m), 2 * binomial(2 * m - 1, m)),
        (binomial(2 * m, m), (-4) ** m * binomial(-HALF, m)),
    )


def hypergeometric_series(draw):
    m, t, c, z = draw.argument(), draw.late(), draw.randint(1, 3), draw.pick(-1, 1, 2, -2)
    ending = [-n, -n / 2, (1 - n) / 2, c - n / 2, c - n, lift(-c), lift(-t), n - t, t - n]
    upper, lower = draw.sample(ending, draw.randint(2, 3)), [draw.pick(1, 2, HALF, -n, -2 * n, -t, t - n, n - t)]
    return draw.pick(
        (hypergeom([-m, c], [c], z), (1 - z) ** m),
        (hypergeom([-m, c], [c + 2], 1), rising(2, m) / rising(c + 2, m)),
        (hypergeom([-m, -m], [1], 1), binomial(2 * m, m)),
        (hypergeom([-n, -c], [1], 1), binomial(n + c, n)),
        (hypergeom([-n, -c], [-c], -1), 2**n),
        (hypergeom([-c, m], [1], z), draw.pick(ZERO, ONE)),
        (hypergeom([-n, 1], [-t], 1), (t + 1) / (t + 1 - n)),
        (hypergeom([-c, 1], [m], 1), (m - 1) / (m + c - 1)),
        (hypergeom([-1, m], [t - n], z), 1 - z * m / (t - n)),
        (hypergeom([-n, c - n, t - n], [1, c], 0), ONE),
        (hypergeom([-c, upper[0]], lower, z), hypergeom([upper[0], -c], lower, z)),
        *draw.seldom(
            (hypergeom([-n / 2, (1 - n) / 2], [-n], -4), fibonacci(n + 1)),
            (hypergeom([-n / 2, (1 - n) / 2], [HALF], 4), (3**n + (-1) ** n) / 2),
            (hypergeom([-n, -t], [1], 1), binomial(n + t, n)),
            (hypergeom([-n, -t], [-t], -1), 2**n),
            *[(hypergeom(upper, lower * (len(upper) - 1), 0), ONE)] * 3,
            (hypergeom(upper[:2], lower, z), hypergeom(upper[1::-1], lower, z)),
            *[(hypergeom([-n / 2, (1 - n) / 2, third], [1, c], 0), ONE) for third in (c - n / 2, c - n, upper[0])],
        ),
    )


def steps(draw):
    t, s, c = draw.late(), draw.threshold(), draw.randint(2, 5)
    least, most = call("min", n, t), call("max", n, t)
    return draw.pick(
        (least + most, n + t),
        (least, n),
        (most - least, draw.pick(t - n, call("abs", n - t))),
        (call("max", 2 * n - t, n), n),
        (call("min", n**2, t * n), n**2),
        (call("min", call("max", n, s), t), call("max", n, s)),
        (floor(n / t), draw.pick(ZERO, bracket(n, ">=", t))),
        (floor((t - n) / (t + 3)), ZERO),
        (floor(t / (n + 2)), floor(t / (n + 2)) * bracket(n, "<", t - draw.randint(0, 3))),
        (floor((n - t) / 2) + call("ceiling", (n - t) / 2), n - t),
        (c * floor((n - t) / c) + call("mod", n - t, c), n - t),
        (call("mod", n + 1, t), n + 1),
        (bracket(n, "<", t) + bracket(n, draw.pick(">", ">="), t), ONE),
        (bracket(n, "<=", s) + bracket(n, "=", s + draw.randint(2, 5)), ZERO),
        (bracket(n, draw.pick("<", ">", "<="), t) * (1 / (n - t)) * (n - t), bracket(n, "<", t)),
        (call("sign", t - n), ONE),
        ((n**2 - lift(s) ** 2) / (n - s), n + s),
        (0 ** call("abs", n - t), ZERO),
        (0 ** (t - n), bracket(n, "=", t)),
        (sqrt((n - t) ** 2), draw.pick(t - n, n - t, call("abs", n - t))),
        (((-c) ** (2 * n)) ** HALF, draw.pick(c**n, (-c) ** n)),
    )


def coefficients(draw):
    t, c, m = draw.late(), draw.randint(1, 3), draw.pick(n, n, n, n + 1, n - 1)
    left, right = branches(draw)
    return draw.pick(
        (coefficient(m, (1 + c * x) ** n), binomial(n, m) * c**m),
        (coefficient(m, (1 + x) ** (2 * n)), binomial(2 * n, m)),
        (coefficient(n, (1 - x) * (1 + x) ** (2 * n)), catalan(n)),
        (coefficient(n, (1 + x) ** n / (1 - x)), 2**n),
        (coefficient(n, (1 + x**t) * (1 + x) ** n), ONE),
        (coefficient(n, (1 + x + x**t) ** n), ONE),
        (coefficient(n, (1 + x) ** n / x**c), ZERO),
        (coefficient(n, x**c * (1 / (1 - x)) ** n), binomial(2 * n - c - 1, n - c)),
        (coefficient(n, (x + x**2) ** n), ONE),
        (coefficient(n, (x - 1) ** (2 * n)), (-1) ** n * binomial(2 * n, n)),
        (coefficient(n, sqrt((x - 1) ** 2) ** n), draw.pick(ONE, (-1) ** n)),
        (coefficient(n, ((x - 1) ** 2) ** (n / 2)), draw.pick(ONE, (-1) ** n)),
        (coefficient(c, (1 + x) ** (t - n)), binomial(t - n, c)),
        (coefficient(t - n, 1 / (1 - x)), ONE),
        (coefficient(c, left * (1 + x) ** n), coefficient(c, right * (1 + x) ** n)),
    )


def branches(draw):
    """A pair of series."""
    c = draw.randint(1, 3)
    base = draw.pick(x - 1, c * x - 1, x - 2, x**2 + x - 1, 1 - c * x, 1 + x, -x, x**2 - x)
    two, four = draw.pick(2, 2, sqrt(4), sqrt(4), 4**HALF, sqrt(9) - 1), draw.pick(4, sqrt(16))
    sign, v = draw.pick(1, -1), draw.pick(HALF, HALF, -HALF, 3 * HALF)
    return draw.pick(
        (sqrt(base**two), sign * base),
        *[((base**two) ** v, base ** (lift(two) * v)), (sqrt(base**two), base ** (lift(two) / 2))] * 2,
        ((base**two) ** v, sign * base ** (2 * v)),
        ((base**four) ** Fraction(1, 4), sign * base),
        (sqrt(base**four), base**two),
        (sqrt(base * base), sign * base),
        (sqrt(1 - 2 * c * x + c * c * x**2), sign * (1 - c * x)),
        (sqrt(base**two * (1 - 4 * x)), sign * base * sqrt(1 - 4 * x)),
        (sqrt((x - 1) / (c * x - 1)), sqrt(1 - x) / sqrt(1 - c * x)),
        (sqrt(1 - 4 * x) ** two, 1 - 4 * x),
        (sqrt(4 - 4 * x), 2 * sign * sqrt(1 - x)),
        (sqrt(x**2 + x**3), sign * x * sqrt(1 + x)),
        (sqrt(x) * sqrt(x + x**2), x * sqrt(1 + x)),
        (log((c * x - 1) ** two), 2 * log(1 - c * x)),
        (exp(c * log(1 + x)), (1 + x) ** c),
        (exp(x) ** two, exp(2 * x)),
        (1 / (x - x**2), 1 / x + 1 / (1 - x)),
        ((1 - sqrt(1 - 4 * x)) / (2 * x), 2 / (1 + sqrt(1 - 4 * x))),
        (1 / (base - base), ZERO),
    )


FAMILIES = {
    "running sums": running_sums,
    "definite sums": definite_sums,
    "products": products,
    "shadowed names": shadowed_names,
    "polynomials": polynomials,
    "factorials": factorials,
    "counting functions": counting_functions,
    "binomials": binomials,
    "hypergeom": hypergeometric_series,
    "steps": steps,
    "coefficients": coefficients,
}

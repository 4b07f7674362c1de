"""The functions and constants of the notation, and the ways that each is spelt."""

from __future__ import annotations

# Canonical name: the numbers of arguments it takes, and its other spellings, in lower case without underscores.
FUNCTIONS: dict[str, tuple[tuple[int, ...], str]] = {
    "binomial": ((2,), "binom bin choose comb"),
    "binomial_symmetric": ((2,), ""),
    "binomial_counting": ((2,), ""),
    "factorial": ((1,), ""),
    "double_factorial": ((1,), "doublefactorial factorial2"),
    "gamma": ((1,), ""),
    "pochhammer": ((2,), "risingfactorial risefac"),
    "falling_factorial": ((2,), "fallingfactorial fallfac"),
    "floor": ((1,), ""),
    "ceiling": ((1,), "ceil"),
    "round": ((1,), ""),
    "abs": ((1,), ""),
    "sign": ((1,), "sgn signum"),
    "mod": ((2,), ""),
    "gcd": ((2,), ""),
    "lcm": ((2,), ""),
    "min": ((2,), ""),
    "max": ((2,), ""),
    "delta": ((2,), "kroneckerdelta"),
    "if": ((3,), ""),
    "catalan": ((1,), "catalannumber cat"),
    "fibonacci": ((1,), "fib"),
    "lucas": ((1,), "lucasl"),
    "harmonic": ((1, 2), "harmonicnumber"),
    "stirling1": ((2,), "stirlings1"),
    "stirling2": ((2,), "stirlings2"),
    "sqrt": ((1,), ""),
    "exp": ((1,), ""),
    "log": ((1,), "ln"),
    "sin": ((1,), ""),
    "cos": ((1,), ""),
    "tan": ((1,), ""),
    "sec": ((1,), ""),
    "sinh": ((1,), ""),
    "cosh": ((1,), ""),
    "tanh": ((1,), ""),
    "sech": ((1,), ""),
    "arcsin": ((1,), "asin"),
    "arccos": ((1,), "acos"),
    "arctan": ((1,), "atan"),
    "arcsinh": ((1,), "asinh"),
    "arctanh": ((1,), "atanh"),
    "erf": ((1,), ""),
    "erfi": ((1,), ""),
    "BesselI": ((2,), ""),
    "BesselJ": ((2,), ""),
    "EllipticK": ((1,), ""),
    "EllipticE": ((1,), ""),
    "LaguerreL": ((2, 3), "laguerre"),
    "LegendreP": ((2,), "legendre"),
    "hypergeom": ((3,), "hypergeometric hypergeometricpfq hyper"),
    "diff": ((2,), "dif deriv derivative"),
    "reversion": ((1, 2, 3), "seriesreversion serreverse revert inverseseries"),
    "sum": ((), "add"),
    "product": ((), "prod mul"),
    "integral": ((), "int integrate"),
}

SPELLINGS = {
    spelling: name
    for name, (_, others) in FUNCTIONS.items()
    for spelling in (name.lower().replace("_", ""), *others.split())
}

CONSTANTS = {"pi": "Pi", "infinity": "infinity", "inf": "infinity", "oo": "infinity", "infty": "infinity"}

"""The functions of the notation: their spellings, and the definitions of those that are not primitive."""

from __future__ import annotations

# Canonical name: the numbers of arguments it takes, and its other spellings, in lower case without underscores.
FUNCTIONS: dict[str, tuple[tuple[int, ...], str]] = {
    "binomial": ((2,), "binom bin choose comb"),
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

# How binomial(n, k) goes on for an integer n < 0. Readings try them in this order.
BINOMIALS = (
    "binomial",  # n*(n-1)*...*(n-k+1)/k! for k >= 0, and 0 for k < 0
    "binomial_symmetric",  # as that, but binomial(n, n-k) for k <= n, as in Maple and Mathematica
    "binomial_counting",  # 0
)

# Functions that are written in terms of others. Their arguments are u, v and w.
DEFINITIONS = {
    ("gamma", 1): "(u-1)!",
    ("double_factorial", 1): "if(mod(u,2) = 0, 2^(u/2)*(u/2)!, (u+1)!/(2^((u+1)/2)*((u+1)/2)!))",
    ("pochhammer", 2): "binomial(u+v-1,v)*v!",
    ("falling_factorial", 2): "binomial(u,v)*v!",
    ("ceiling", 1): "-floor(-u)",
    ("round", 1): "floor(u+1/2)",
    ("mod", 2): "u - v*floor(u/v)",
    ("abs", 1): "if(u < 0, -u, u)",
    ("sign", 1): "if(u < 0, -1, if(u = 0, 0, 1))",
    ("min", 2): "if(u < v, u, v)",
    ("max", 2): "if(u < v, v, u)",
    ("lcm", 2): "abs(u*v)/gcd(u,v)",
    ("delta", 2): "if(u = v, 1, 0)",
    ("catalan", 1): "binomial(2*u,u)/(u+1)",
    ("fibonacci", 1): "(((1+sqrt(5))/2)^u - ((1-sqrt(5))/2)^u)/sqrt(5)",
    ("lucas", 1): "((1+sqrt(5))/2)^u + ((1-sqrt(5))/2)^u",
    ("harmonic", 1): "Sum_{k=1..u} 1/k",
    ("harmonic", 2): "Sum_{k=1..u} 1/k^v",
    ("LaguerreL", 2): "Sum_{k=0..u} binomial(u,k)*(-v)^k/k!",
    ("LaguerreL", 3): "Sum_{k=0..u} binomial(u+v,u-k)*(-w)^k/k!",
    ("LegendreP", 2): "Sum_{k=0..u} binomial(u,k)*binomial(u+k,k)*((v-1)/2)^k",
    ("tan", 1): "sin(u)/cos(u)",
    ("sec", 1): "1/cos(u)",
    ("tanh", 1): "sinh(u)/cosh(u)",
    ("sech", 1): "1/cosh(u)",
    ("EllipticK", 1): "Pi/2*hypergeom([1/2,1/2],[1],u^2)",
    ("EllipticE", 1): "Pi/2*hypergeom([-1/2,1/2],[1],u^2)",
    ("erf", 1): "2*u/sqrt(Pi)*hypergeom([1/2],[3/2],-u^2)",
    ("erfi", 1): "2*u/sqrt(Pi)*hypergeom([1/2],[3/2],u^2)",
    # The rest serve to expand a series: in this form an argument such as sqrt(3*x) needs no irrational number.
    ("sin", 1): "u*hypergeom([],[3/2],-u^2/4)",
    ("cos", 1): "hypergeom([],[1/2],-u^2/4)",
    ("sinh", 1): "u*hypergeom([],[3/2],u^2/4)",
    ("cosh", 1): "hypergeom([],[1/2],u^2/4)",
    ("arcsin", 1): "u*hypergeom([1/2,1/2],[3/2],u^2)",
    ("arcsinh", 1): "u*hypergeom([1/2,1/2],[3/2],-u^2)",
    ("arctan", 1): "u*hypergeom([1/2,1],[3/2],-u^2)",
    ("arctanh", 1): "u*hypergeom([1/2,1],[3/2],u^2)",
    ("arccos", 1): "2*arcsin(sqrt((1-u)/2))",
    ("BesselI", 2): "(v/2)^u/u!*hypergeom([],[u+1],v^2/4)",
    ("BesselJ", 2): "(v/2)^u/u!*hypergeom([],[u+1],-v^2/4)",
}

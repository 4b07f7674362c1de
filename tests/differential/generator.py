"""One case for each seed: a plain sequence, with an identity worked into the claim or the premise."""

import math
from dataclasses import dataclass, replace

from tests.differential.identities import (
    FAMILIES,
    HALF,
    ONE,
    ZERO,
    Draw,
    binomial,
    branches,
    catalan,
    exp,
    factorial,
    fibonacci,
    legendre,
    sqrt,
)
from tests.differential.oracle import Evaluator, Terms
from tests.differential.trees import Case, Equation, GeneratingFunction, Range, Tree, a, lift, n, x
from tests.differential.values import rational

KNOWN = 8


@dataclass(frozen=True)
class Sequence:
    """A closed form, a recurrence lead*a(n) = rest, and generating functions, which agree from n = 0 on."""

    closed: Tree
    lead: Tree | int
    rest: Tree
    ordinary: Tree | None = None
    exponential: Tree | None = None


SEQUENCES = (
    *[Sequence(ONE, 1, a(-1), 1 / (1 - x), exp(x))] * 10,
    Sequence(n + 1, 1, 2 * a(-1) - a(-2), 1 / (1 - x) ** 2, (1 + x) * exp(x)),
    Sequence(n**2, 1, a(-1) + 2 * n - 1, (x + x**2) / (1 - x) ** 3, (x + x**2) * exp(x)),
    *[Sequence(2**n, 1, 2 * a(-1), 1 / (1 - 2 * x), exp(2 * x))] * 3,
    Sequence(3**n - (-1) ** n, 1, 2 * a(-1) + 3 * a(-2), 4 * x / (1 - 2 * x - 3 * x**2), exp(3 * x) - exp(-x)),
    Sequence(factorial(n), 1, n * a(-1), exponential=1 / (1 - x)),
    Sequence(fibonacci(n), 1, a(-1) + a(-2), x / (1 - x - x**2)),
    Sequence(binomial(2 * n, n), n, (4 * n - 2) * a(-1), 1 / sqrt(1 - 4 * x)),
    Sequence(catalan(n), n + 1, (4 * n - 2) * a(-1), (1 - sqrt(1 - 4 * x)) / (2 * x)),
)
DELANNOY = Sequence(legendre(n, 3), n, (6 * n - 3) * a(-1) - (n - 1) * a(-2), 1 / sqrt(1 - 6 * x + x**2))


def generate(seed):
    draw = Draw(seed)
    family = draw.choice([*FAMILIES, "shadowed names", "recurrences", "recurrences", "o.g.f.", "o.g.f.", "e.g.f."])
    while True:
        offset, sequence = draw.pick(-1, 0, 0, 0, 1, 1, 2), draw.pick(*SEQUENCES, *draw.seldom(DELANNOY))
        if family in FAMILIES:
            premise, claim = _with_identity(draw, sequence, *FAMILIES[family](draw))
        elif family == "recurrences":
            premise, claim = _recurrences(draw, sequence)
        else:
            premise, claim = _with_series(draw, sequence, family == "e.g.f.")
        if isinstance(claim, Equation):
            claim = replace(claim, range=_range(draw, offset))
        horizon = _horizon(premise, claim)
        if case := _with_terms(draw, Case(family, premise, claim, (), offset, horizon), sequence):
            return case


def _plain(draw, sequence, series=True):
    """One true statement of the sequence."""
    if series and draw.chance(0.15):
        return _series(sequence, draw.chance(0.3))
    return Equation(a(), sequence.closed) if draw.chance(0.6) else Equation(sequence.lead * a(), sequence.rest)


def _series(sequence, exponential):
    if sequence.ordinary is None or (exponential and sequence.exponential):
        return GeneratingFunction(sequence.exponential, True)
    return GeneratingFunction(sequence.ordinary)


def _plus(statement, extra):
    if isinstance(statement, Equation):
        return replace(statement, right=statement.right + extra)
    return replace(statement, series=statement.series + extra)


def _with_identity(draw, sequence, left, right):
    if draw.chance(0.5):
        left, right = right, left
    plain, other = _plain(draw, sequence, series=False), _plain(draw, sequence)
    secret, form = left - right, draw.random()
    if form < 0.3:
        claim = Equation(a(), right)
        return Equation(a(), left), _plus(claim, draw.guard()) if draw.chance(0.15) else claim
    if form < 0.36:
        return Equation(a(), left), Equation(a() - a(-1), right - _moved(right, -1))
    if form < 0.46:
        return other, Equation(plain.left * left, plain.right * right)
    if draw.chance(0.55):
        secret = draw.guard() * secret
    if form < 0.85:
        return other, _plus(plain, secret)
    return _plus(plain, secret), other


def _moved(tree, shift):
    """The tree with n + shift for n, where n is free."""
    if tree.op == "term":
        return a(tree.label + shift)
    if tree.op == "name":
        return (n + shift if shift > 0 else n - -shift) if tree.label == "n" else tree
    parts = [_moved(part, shift) for part in tree.parts]
    if tree.op in ("Sum", "Product") and tree.label == "n":
        parts[-1] = tree.parts[-1]
    return replace(tree, parts=tuple(parts))


def _recurrences(draw, sequence):
    """Shifts, multiples, and premises that begin late, end early or lose their leading coefficient."""
    left, right, t = sequence.lead * a(), sequence.rest, draw.threshold()
    rule, residual, factor = Equation(left, right), left - right, draw.pick(n - t, n + 3, draw.guard(), (-1) ** n)
    shift = draw.pick(1, 2, -1)
    claim = draw.pick(
        Equation(a(), sequence.closed),
        Equation(_moved(left, shift), _moved(right, shift)),
        Equation(_moved(a(), shift), _moved(sequence.closed, shift)),
        Equation(factor * left, factor * right),
        Equation(left / (n - t), right / (n - t)),
        Equation(residual + factor * _moved(residual, -1), ZERO),
        Equation(a() * a(-1), sequence.closed * _moved(sequence.closed, -1)),
        _series(sequence, draw.chance(0.3)),
    )
    if isinstance(claim, Equation) and draw.chance(0.35):
        claim = _plus(claim, draw.guard() * draw.pick(ONE, a(), a(-1)))
    premise = draw.pick(
        _plain(draw, sequence),
        rule,
        Equation((n - t) * left, (n - t) * right),
        _plus(rule, draw.guard() * draw.pick(ONE, a(-1))),
        replace(_plain(draw, sequence, series=False), range=Range(low=draw.randint(2, 5))),
        replace(_plain(draw, sequence, series=False), range=Range(high=draw.late())),
    )
    return premise, claim


def _with_series(draw, sequence, exponential):
    series, t = _series(sequence, exponential), draw.threshold()
    left, right = branches(draw)
    late = draw.late()
    extra = draw.pick(
        *[x**t * (left - right)] * 7,
        left - right,
        x**t * left,
        x ** (t + 3) / x**3,
        x**t / (1 - x) - x**t - x ** (t + 1) / (1 - draw.pick(1, 2) * x),
        draw.pick(x ** (late + HALF), x**late * sqrt(x), x**late * sqrt(x + x**2)),
        x ** (late + HALF) * draw.pick(sqrt(x), sqrt(x) - x**HALF, left - right),
        1 / x ** draw.randint(1, 3),
    )
    form = draw.random()
    if form < 0.2:
        factor = draw.pick(ONE, 1 / (1 - x), series.series)
        return replace(series, series=factor * left), replace(series, series=factor * right)
    if form < 0.75:
        return _plain(draw, sequence), _plus(series, extra)
    return _plus(series, extra), _plain(draw, sequence)


def _range(draw, offset):
    if draw.chance(0.45):
        return Range()
    low = offset + draw.randint(0, 5) if draw.chance(0.75) else draw.late()
    parity = draw.randint(0, 1)
    return draw.pick(
        *[Range(low)] * 6,
        Range(low, max(low + 2, draw.late())),
        Range(high=draw.late()),
        Range(low, parity=parity),
        Range(parity=parity),
    )


def _horizon(*statements):
    """Past the thresholds, which are the large numbers that the statements hold."""
    trees = [tree for statement in statements for tree in statement.walk()]
    numbers = [math.ceil(abs(tree.label)) for tree in trees if _large(tree)]
    numbers += [limit for s in statements for limit in (s.range.low, s.range.high) if limit]
    # An upper limit of n/2 or of n - t carries a threshold in the summand further out.
    stretched = any(
        any(map(_large, tree.parts[2].walk())) and any(part.op == "/" or _large(part) for part in tree.parts[1].walk())
        for tree in trees
        if tree.op in ("Sum", "Product")
    )
    return max([16, *numbers]) * (2 if stretched else 1) + 8


def _large(tree):
    return tree.op == "number" and abs(tree.label) > 10


def _with_terms(draw, case, sequence):
    """The case with the terms that its premise gives, or None unless they are surely whole numbers."""
    premise, offset = case.premise, case.offset
    given = -premise.shifts[0]
    if premise.range.low is not None:
        given = max(given, premise.range.low - offset)
    known = [Evaluator().value(sequence.closed, {"n": index}) for index in range(offset, offset + given)]
    if premise.range.low is not None and rational(known[0] if known else None) and draw.chance(0.5):
        known[0] += 1
    if not all(map(rational, known)):
        return None
    terms = Terms(premise, known, offset, offset + KNOWN)
    values = [terms(index) for index in range(offset, offset + KNOWN)]
    if terms.first_free < math.inf or not all(map(rational, values)):
        return None
    scale = math.lcm(*(value.denominator for value in values))
    return replace(case, terms=tuple(values)) if scale == 1 else _scaled(case, values, scale)


def _scaled(case, values, scale):
    """Two closed forms with fractional values serve once both are multiplied by the common denominator."""
    statements = case.premise, case.claim
    if not all(isinstance(s, Equation) and s.left.op == "term" and len(s.shifts) == 1 for s in statements):
        return None
    premise, claim = (replace(statement, right=lift(scale) * statement.right) for statement in statements)
    return replace(case, premise=premise, claim=claim, terms=tuple(int(value * scale) for value in values))

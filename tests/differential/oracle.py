"""What is true of a case at each index. It uses the standard library and its neighbours, and nothing of the product."""

import math
import operator
from enum import Enum
from functools import reduce

from tests.differential import special
from tests.differential.series import NoSeries, Series
from tests.differential.trees import GeneratingFunction
from tests.differential.values import POLE, UNKNOWN, add, divide, multiply, power, rational, spoiled, subtract, tidy

RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}
ARITHMETIC = {"+": add, "-": subtract, "^": power}
SLACK = 8
"""Extra terms of a series, for those that a division by a power of x uses up."""
REACH = 260
"""The last index that is evaluated, should a verdict name one beyond the horizon."""


def _has(tree, op):
    return any(part.op == op for part in tree.walk())


class Evaluator:
    """Values of trees. `term` gives a(n) at an index, and `reading` is that of binomial(n,k) with n < 0."""

    def __init__(self, term=None, reading="usual"):
        self.term, self.reading = term, reading
        self.partial = {}

    def value(self, tree, names):
        op = tree.op
        if op == "name":
            return names[tree.label]
        if op == "number":
            return tidy(tree.label)
        if op in ARITHMETIC:
            return ARITHMETIC[op](self.value(tree.parts[0], names), self.value(tree.parts[1], names))
        if op == "term":
            return self.term(names["n"] + tree.label)
        if op == "*":
            return self._product(tree, names)
        if op in ("Sum", "Product"):
            return self._fold(tree, names)
        if op == "coefficient":
            return self._coefficient(tree, names)
        values = [self.value(part, names) for part in tree.parts]
        if op == "call":
            return special.apply(tree.label, values, self.reading)
        if op == "/":
            return self._quotient(tree, *values)
        if op == "neg":
            return multiply(-1, *values)
        if not all(map(rational, values)):
            return spoiled(*values) or UNKNOWN
        if op == "bracket":
            return int(RELATIONS[tree.label](*values))
        return special.hypergeometric(values[: tree.label], values[tree.label : -1], values[-1])

    def _product(self, tree, names):
        """A bracket that is 0 makes its product 0. How deep in a factor it may lie is not laid down."""
        values = []
        for part in tree.parts:
            values.append(self.value(part, names))
            if part.op == "bracket" and values[-1] == 0:
                return 0
        result = reduce(multiply, values)
        if result is POLE and any(v == 0 and _has(p, "bracket") for p, v in zip(tree.parts, values, strict=True)):
            return UNKNOWN
        return result

    def _quotient(self, tree, top, bottom):
        above, below = tree.parts
        if bottom is POLE and _has(below, "call"):
            # 1/k! is 0 at a negative integer. Nothing is laid down for other poles of functions, or a pole over one.
            plain = below.label == "!" and not _has(below.parts[0], "/") and not _has(below.parts[0], "call")
            return 0 if plain and rational(top) else UNKNOWN
        result = divide(top, bottom)
        return UNKNOWN if result is POLE and top == 0 and _has(above, "bracket") else result

    def _fold(self, tree, names):
        """A sum or a product. Partial results are kept, so a running sum costs one term for each index."""
        low, high, body = self.value(tree.parts[0], names), self.value(tree.parts[1], names), tree.parts[2]
        if not (rational(low) and rational(high)):
            return spoiled(low, high) or UNKNOWN
        low, high = math.ceil(low), math.floor(high)
        step, empty = (add, 0) if tree.op == "Sum" else (multiply, 1)
        key = (tree, low, *(names[letter] for letter in body.free if letter != tree.label))
        partial, inner = self.partial.setdefault(key, [empty]), dict(names)
        for index in range(low + len(partial) - 1, high + 1):
            inner[tree.label] = index
            partial.append(step(partial[-1], self.value(body, inner)))
        return partial[max(0, high - low + 1)]

    def _coefficient(self, tree, names):
        index = self.value(tree.parts[0], names)
        if type(index) is not int:
            return spoiled(index) or UNKNOWN
        try:
            series = self.series(tree.parts[1], names, max(index, 0))
        except NoSeries as error:
            return error.args[0]
        return series.at(index) if series.fractional_from is None else UNKNOWN

    def series(self, tree, names, last):
        """The expansion in x, as far as x^last."""
        if "x" not in tree.free:
            return Series({0: self._constant(tree, names)})
        if tree.op == "name":
            return Series({2: 1})
        depth = 2 * (last + SLACK)
        first = self.series(tree.parts[0], names, last)
        if tree.op == "^":
            return first.to_the(self._constant(tree.parts[1], names), depth)
        rest = [self.series(part, names, last) for part in tree.parts[1:]]
        match tree.label or tree.op:
            case "+" | "-":
                return first.plus(*rest, 1 if tree.op == "+" else -1)
            case "neg":
                return Series({}).plus(first, -1)
            case "*":
                return reduce(Series.times, rest, first)
            case "/":
                return first.times(rest[0].to_the(-1, depth))
            case "sqrt":
                return first.to_the(special.HALF, depth)
            case "exp":
                return first.exp(depth)
            case "log":
                return first.log(depth)
        raise ValueError(f"not a series: {tree}")

    def _constant(self, tree, names):
        value = self.value(tree, names)
        if not rational(value):
            raise NoSeries(spoiled(value) or UNKNOWN)
        return value


class Coefficients:
    """The terms that a generating function gives."""

    def __init__(self, statement, last):
        self.exponential, self.mark, self.fractional_from = statement.exponential, None, None
        try:
            self.series = Evaluator().series(statement.series, {}, last)
            self.fractional_from = self.series.fractional_from
        except NoSeries as error:
            self.mark = error.args[0]

    def __call__(self, index):
        if self.mark:
            return self.mark
        if self.fractional_from is not None and index >= self.fractional_from:
            return UNKNOWN
        if not self.exponential:
            return self.series.at(index)
        return multiply(self.series.at(index), math.factorial(index)) if index >= 0 else UNKNOWN


class Terms:
    """The known terms, and then those of the premise. One that it leaves free is given a value made from `filler`."""

    def __init__(self, premise, known, offset, last, filler=1009):
        self.premise, self.offset, self.filler = premise, offset, filler
        self.values, self.first_free = dict(enumerate(known, offset)), math.inf
        self.evaluator = Evaluator(self)
        self.coefficients = Coefficients(premise, last) if isinstance(premise, GeneratingFunction) else None

    def __call__(self, index):
        if index not in self.values:
            recursive = len(self.premise.shifts) > 1
            for step in range(self.offset + len(self.values), index + 1) if recursive else (index,):
                self.values[step] = self._next(step)
        return self.values[index]

    def _next(self, index):
        if self.coefficients:
            value = self.coefficients(index)
            return UNKNOWN if value is POLE else value
        if index in self.premise.range:
            lead = Evaluator(lambda _: 1).value(self.premise.left, {"n": index})
            rest = self.evaluator.value(self.premise.right, {"n": index})
            if lead == 0 and rest != 0:
                return UNKNOWN  # No sequence obeys the premise.
            if (value := divide(rest, lead)) is not POLE:
                return value
        self.first_free = min(self.first_free, index)
        return self.filler * (index**3 + self.filler)


class Status(Enum):
    HOLDS = "holds"
    FAILS = "fails"
    NO_VALUE = "has no value"
    FREE = "depends on a term that the premise does not determine"
    ABSENT = "names a term before the offset"
    UNSURE = "is not decided by the oracle"


class Oracle:
    """The status of a case's claim at each index. `shift` reads a claimed g.f. as written for another offset."""

    def __init__(self, case, reading="usual", shift=0):
        self.case, self.shift, self.statuses = case, shift, {}
        self.first = case.offset - case.claim.shifts[0]
        given = case.premise, case.terms, case.offset, case.horizon
        self.terms = Terms(*given)
        self.other_terms = self.terms if self.terms.coefficients else Terms(*given, filler=-7919)
        self.evaluators = Evaluator(self.terms, reading), Evaluator(self.other_terms, reading)
        series = isinstance(case.claim, GeneratingFunction)
        self.claimed = Coefficients(case.claim, case.horizon) if series else None

    @property
    def fractional(self):
        """Whether the claim is a generating function with a fractional power of x."""
        return self.claimed is not None and self.claimed.fractional_from is not None

    def status(self, index):
        if index not in self.statuses:
            self.statuses[index] = self._status(index)
        return self.statuses[index]

    def _status(self, index):
        if index < self.first:
            # Behind a bracket that is 0, a term may be taken as not named.
            masked = any(t.op == "*" and _has(t, "bracket") and _has(t, "term") for t in self.case.claim.walk())
            return Status.UNSURE if masked else Status.ABSENT
        if index > REACH:
            return Status.UNSURE
        residual = self._residual(self.evaluators[0], index)
        if residual is POLE:
            return Status.NO_VALUE
        if residual is UNKNOWN:
            return Status.UNSURE
        named = [index + shift for shift in self.case.claim.shifts]
        if named[-1] >= self.terms.first_free and any(self.terms(k) != self.other_terms(k) for k in named):
            return Status.UNSURE if residual == self._residual(self.evaluators[1], index) else Status.FREE
        return Status.HOLDS if residual == 0 else Status.FAILS

    def _residual(self, evaluator, index):
        if self.claimed:
            return subtract(evaluator.term(index), self.claimed(index + self.shift))
        claim, names = self.case.claim, {"n": index}
        return subtract(evaluator.value(claim.left, names), evaluator.value(claim.right, names))

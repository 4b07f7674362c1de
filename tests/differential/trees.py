"""Expression trees and statements, and their text in OEIS notation. Nothing here evaluates."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property


@dataclass(frozen=True, eq=False)
class Tree:
    """An operation, its operands, and a label: a number, a name, a relation or a shift."""

    op: str
    parts: tuple = ()
    label: object = None

    def __add__(self, other):
        return self if _is(other, 0) else Tree("+", (self, lift(other)))

    def __radd__(self, other):
        return lift(other) + self

    def __sub__(self, other):
        return self if _is(other, 0) else Tree("-", (self, lift(other)))

    def __rsub__(self, other):
        return lift(other) - self

    def __mul__(self, other):
        sides = (self, lift(other))
        return Tree("*", tuple(factor for side in sides for factor in (side.parts if side.op == "*" else (side,))))

    def __rmul__(self, other):
        return self if _is(other, 1) else lift(other) * self

    def __truediv__(self, other):
        return Tree("/", (self, lift(other)))

    def __rtruediv__(self, other):
        return lift(other) / self

    def __pow__(self, other):
        return Tree("^", (self, lift(other)))

    def __rpow__(self, other):
        return lift(other) ** self

    def __neg__(self):
        return Tree("neg", (self,))

    def __str__(self):
        return _text(self)[0]

    def walk(self):
        yield self
        for part in self.parts:
            yield from part.walk()

    @cached_property
    def free(self):
        """The names that it depends on. An index is bound in the body alone, not in the limits."""
        if self.op == "name":
            return frozenset([self.label])
        names = [part.free for part in self.parts]
        if self.op in ("Sum", "Product", "coefficient"):
            names[-1] -= {self.label}
        return frozenset("n" if self.op == "term" else ()).union(*names)


def _is(value, number):
    return isinstance(value, int) and value == number


def lift(value):
    return value if isinstance(value, Tree) else Tree("number", label=Fraction(value))


def _node(op, label, *parts):
    return Tree(op, tuple(map(lift, parts)), label)


def name(letter):
    return Tree("name", label=letter)


def a(shift=0):
    """The term a(n + shift)."""
    return Tree("term", label=shift)


def call(function, *arguments):
    return _node("call", function, *arguments)


def bracket(left, relation, right):
    return _node("bracket", relation, left, right)


def total(index, low, high, body):
    return _node("Sum", index.label, low, high, body)


def product(index, low, high, body):
    return _node("Product", index.label, low, high, body)


def hypergeom(upper, lower, argument):
    return _node("hypergeom", len(upper), *upper, *lower, argument)


def coefficient(power, series):
    return _node("coefficient", "x", power, series)


n, x = name("n"), name("x")

SUM, TERM, POWER, ATOM = range(4)


def _at(level, tree):
    text, own = _text(tree)
    return text if own >= level else f"({text})"


def _list(trees):
    return ",".join(map(str, trees))


def _text(tree):
    """The text and how tightly it binds. Brackets are generous, so that it has one reading."""
    parts, label = tree.parts, tree.label
    match tree.op:
        case "number":
            return str(label), SUM if label < 0 else ATOM if label.denominator == 1 else TERM
        case "name":
            return label, ATOM
        case "term":
            return f"a(n{label:+})" if label else "a(n)", ATOM
        case "+" | "-":
            return f"{parts[0]} {tree.op} {_at(TERM, parts[1])}", SUM
        case "neg":
            return f"-{_at(ATOM, parts[0])}", SUM
        case "*":
            return "*".join(_at(POWER, part) for part in parts), TERM
        case "/":
            return f"{_at(TERM, parts[0])}/{_at(POWER, parts[1])}", TERM
        case "^":
            return f"{_at(ATOM, parts[0])}^{_at(ATOM, parts[1])}", POWER
        case "call" if label in ("!", "!!"):
            return _at(ATOM, parts[0]) + label, POWER
        case "call":
            return f"{label}({_list(parts)})", ATOM
        case "bracket":
            return f"[{parts[0]} {label} {parts[1]}]", ATOM
        case "Sum" | "Product":
            return f"({tree.op}_{{{label}={parts[0]}..{parts[1]}}} {_at(ATOM, parts[2])})", ATOM
        case "hypergeom":
            return f"hypergeom([{_list(parts[:label])}],[{_list(parts[label:-1])}],{parts[-1]})", ATOM
        case "coefficient":
            return f"([x^{_at(ATOM, parts[0])}] ({parts[1]}))", ATOM
    raise ValueError(tree.op)


@dataclass(frozen=True)
class Range:
    low: int | None = None
    high: int | None = None
    parity: int | None = None

    @property
    def stated(self):
        return self != NO_RANGE

    def reaches(self, index):
        """Whether the index is in the range once its lower limit is dropped, as it is for `holds_from`."""
        return (self.high is None or index <= self.high) and self.parity in (None, index % 2)

    def __contains__(self, index):
        return self.reaches(index) and (self.low is None or index >= self.low)

    def __str__(self):
        if not self.stated:
            return ""
        parity = {0: "even", 1: "odd"}.get(self.parity)
        if self.low is None and self.high is None:
            return f" for n {parity}"
        if self.high is None:
            limits = f"n >= {self.low}"
        else:
            limits = f"n <= {self.high}" if self.low is None else f"{self.low} <= n <= {self.high}"
        return f" for {limits} and {parity}" if parity else f" for {limits}"


NO_RANGE = Range()


@dataclass(frozen=True)
class Equation:
    """As a premise, its left side is a(n) or a multiple of it, and its right side names only earlier terms."""

    left: Tree
    right: Tree
    range: Range = NO_RANGE

    def walk(self):
        return (self.left - self.right).walk()

    @cached_property
    def shifts(self):
        return sorted({tree.label for tree in self.walk() if tree.op == "term"})

    def __str__(self):
        return f"{self.left} = {self.right}{self.range}"


@dataclass(frozen=True)
class GeneratingFunction:
    series: Tree
    exponential: bool = False
    range = NO_RANGE
    shifts = (0,)

    def walk(self):
        return self.series.walk()

    def __str__(self):
        return f"{'E.g.f.' if self.exponential else 'G.f.'}: {self.series}"


@dataclass(frozen=True)
class Case:
    family: str
    premise: Equation | GeneratingFunction
    claim: Equation | GeneratingFunction
    terms: tuple
    offset: int
    horizon: int
    """An index past every threshold in the two statements."""

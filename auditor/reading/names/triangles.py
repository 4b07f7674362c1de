"""The name of a triangle that gives its rules: one for the inner entries, and one for each edge."""

from __future__ import annotations

from flint import fmpq

from auditor.core import expr as e
from auditor.core.affine import affine, line, shift_of
from auditor.core.evaluate import whole
from auditor.core.expr import Call, Expr, Num, Var, conjuncts
from auditor.core.statements import Model
from auditor.core.triangles import Cell, Edge, TriangleRules
from auditor.reading import vocabulary
from auditor.reading.errors import Unreadable
from auditor.reading.names import ROWS, Line
from auditor.reading.notation.parser import Parser
from auditor.reading.notation.ranges import is_condition
from auditor.reading.notation.tokens import plain

_K = Var("k")


def is_about(text: str) -> bool:
    """A triangle defines an entry that another refers to, and never the one under audit."""
    return False


def read(text: str, line: Line | None, edition: int) -> list[Model]:
    if line != ROWS:
        return []
    edges, inner, (low, high), start = _read(text)
    return [Model("triangles", TriangleRules(inner, low, high, tuple(edges.items()), start))]


def _edge(expr: Expr) -> Edge:
    found = line(expr)
    if found is None or any(c.q != 1 or abs(c) > 12 for c in found):
        raise Unreadable("a limit in the triangle's rules is not a small multiple of n plus a constant")
    return whole(found[0]), whole(found[1])


def _cell(right: Expr, k: Expr) -> Cell:
    constant, parents = fmpq(0), []
    for term in e.terms_of(right):
        *scale, last = e.factors_of(term)
        match scale or [e.ONE], last:
            case _, Num(value):
                constant += value
            case [Num(c)], Call("T", (row, place)) if (d := shift_of(row)) is not None and -6 <= d < 0:
                slope, shift = _edge(e.sub(k, place))
                if slope:
                    raise Unreadable("a rule of the triangle reaches across the row")
                parents.append((c, -d, shift))
            case _:
                raise Unreadable("a rule of the triangle is not linear with constant coefficients")
    return Cell(constant, tuple(parents))


def _read(text: str) -> tuple[dict[Edge, Cell], Cell, tuple[int, Edge], int]:
    """The rules at the edges, the inner rule and its range of k, and a row from which all of them apply."""
    parser = Parser(plain(text))
    edges: dict[Edge, Cell] = {}
    inner: list[tuple[Cell, tuple[int, Edge]]] = []
    start, prose, zeros = 0, [], list[Expr]()
    while parser.next.kind != "end":
        if parser.next.text != "T" or parser.peek(1).text != "(":
            prose.append(parser.next.text)
            parser.at += 1
            continue
        chain = [parser.expression()]
        while parser.take("="):
            chain.append(parser.expression())
        conditions = _conditions(parser)
        *places, right = chain
        bounds = [affine(e.sub(c.args[1], c.args[0])) or {} for c in conditions if c.name in ("<", "<=")]
        outside = right == e.ZERO and [c.name for c in conditions] == ["or"] and places == [e.call("T", e.N, _K)]
        zeros += conditions[0].args if outside else ()
        if (len(bounds) < len(conditions) and not outside) or any(b.get("n", 1) <= 0 and "k" not in b for b in bounds):
            raise Unreadable("a rule of the triangle has a condition other than a range")
        start = max(
            [
                start,
                *(
                    int((-b[""] / b["n"]).ceil()) + (c.name == "<")
                    for b, c in zip(bounds, conditions, strict=False)
                    if b.keys() == {"", "n"}
                ),
            ]
        )
        for place in places if not outside else ():
            match place:
                case Call("T", (e.N, Var("k"))):
                    inner.append((_cell(right, _K), _span(conditions)))
                case Call("T", (e.N, k)) if _edge(k) not in edges:
                    edges[_edge(k)] = _cell(right, k)
                case Call("T", (Num(row), Num())):
                    start = max(start, whole(row) + 1)
                case _:
                    raise Unreadable("a rule of the triangle is not for T(n,k) or for one edge")
    if len(inner) != 1 or not any(slope for slope, _ in edges) or vocabulary.restricts(" ".join(prose)):
        raise Unreadable("the triangle is not defined by one inner rule and its edges")
    low, high = inner[0][1]
    left, right_edge = min([(0, low), *edges]), max([high, *edges])
    if not all(_is_outside(zero, left, right_edge) for zero in zeros):
        raise Unreadable("a rule of the triangle puts zeros inside it")
    return edges, *inner[0], start


def _is_outside(condition: Expr, left: Edge, right: Edge) -> bool:
    """Whether it speaks only of places before the first row or beyond these edges."""
    match condition:
        case Call("<" | "<=" as relation, (below, above)):
            closed = int(relation == "<=")
            if below == _K:
                return _edge(e.add(above, e.num(closed))) <= left
            if above == _K:
                return _edge(e.sub(below, e.num(closed))) >= right
            return below == e.N and _edge(e.add(above, e.num(closed))) <= (0, 1)
    return False


def _conditions(parser: Parser) -> list[Call]:
    found: list[Expr] = []
    while True:
        begin = parser.at
        while parser.take(",", "and", "for", "if"):
            pass
        try:
            item = parser.comparison() if begin < parser.at and parser.next.text != "T" else e.ZERO
            item = e.call("or", item, parser.comparison()) if parser.take("or") else item
        except Unreadable:
            item = e.ZERO
        if isinstance(item, Call) and item.name == "range":
            item = e.call("and", e.call("<=", item.args[1], item.args[0]), e.call("<=", item.args[0], item.args[2]))
        if not is_condition(item):
            parser.at = begin
            return [part for part in found if isinstance(part, Call)]
        found += conjuncts(item)


def _span(conditions: list[Call]) -> tuple[int, Edge]:
    lows = [(_edge(c.args[0]), c.name == "<") for c in conditions if c.args[1] == _K]
    highs = [(_edge(c.args[1]), c.name == "<") for c in conditions if c.args[0] == _K]
    match lows, highs:
        case [((0, low), above)], [((slope, high), below)] if slope > 0 and low + above >= 0:
            if sum("k" in e.free_variables(c) for c in conditions) == 2:
                return low + above, (slope, high - below)
    raise Unreadable("the inner rule of the triangle has no range of k")

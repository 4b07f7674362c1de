"""Colourings: by the nodes of a graph, with mistakes, and on a cylinder."""

from __future__ import annotations

from auditor.core.arrays.formulas import HERE, Cell, Formula, op
from auditor.core.arrays.model import (
    DOWN,
    RIGHT,
    Along,
    Arrays,
    Clause,
    Introduced,
    Regions,
    Register,
    Rule,
    Size,
    Window,
    parts_of,
)
from auditor.reading.names.arrays import solids
from auditor.reading.names.arrays.directions import Cells, both_ways, opposite
from auditor.reading.names.arrays.elements import Conditions, tallied
from auditor.reading.names.arrays.numbers import IT, THAT, UNEQUAL
from auditor.reading.names.arrays.pairs import cornered, pairwise
from auditor.reading.names.arrays.parsing import Either, Grammar, Unfit
from auditor.reading.names.arrays.shapes import Facts, assembled
from auditor.reading.names.arrays.solids import Graph

GRAMMAR = Grammar().since(2)
_FROM_ZERO = cornered((opposite(DOWN), opposite(RIGHT)), op("=", IT, 0))
_LARGEST_GRID = 8


def _labelled(labels: tuple[Size, Size], graph: Graph, cells: Cells) -> Facts:
    nodes = solids.order(graph)
    if labels != (Size(0, 0), Size(0, nodes - 1)):
        raise Unfit("the labels are not the nodes of the graph")
    arcs = {*graph, *((b, a) for a, b in graph)}
    steps = [
        op("and", op("=", IT, node), op("in", THAT, *sorted(b for a, b in arcs if a == node))) for node in range(nodes)
    ]
    clause = Clause("every array movement", pairwise(True, cells, op("or", *steps)))
    return ("low", labels[0]), ("high", labels[1]), ("clause", clause)


GRAMMAR.same("movement", "and every array movement to a <neighbors> move")
GRAMMAR.rule("edge", "<count> <count>")(lambda a, b: (a, b))
GRAMMAR.rule("fact", "<range> label node|vertice of a graph with edge <edge&> <movement> along a edge of this graph")(
    _labelled
)
GRAMMAR.phrases("clause", {"the array starting at|with 0": _FROM_ZERO})
GRAMMAR.phrases("grid", {"square grid": solids.square_grid, "fully triangulated": solids.triangular_grid})


@GRAMMAR.rule("model", "<head> where <range> label node of the <grid> graph <movement> along a edge of this graph")
def _by_a_grid(head: Facts, labels: tuple[Size, Size], grid: solids.Family, cells: Cells) -> Arrays | None:
    """The name does not say which node has which label, so no other clause may follow."""
    for graph in map(grid, range(2, _LARGEST_GRID + 1)):
        if solids.order(graph) == labels[1].constant + 1:
            return assembled(plain(head) + _labelled(labels, graph, cells))
    return None


def plain(head: Facts) -> Facts:
    """A head that gives nothing but a shape and values."""
    if dict(head).keys() - {"rows", "columns", "low", "high"}:
        raise Unfit
    return head


GRAMMAR.phrases("solid", {f"{name}|{name.replace('hedron', 'hedral')}": name for name in solids.VERTICES})
GRAMMAR.phrases("solid_part", {"face": "face", "vertice|node|corner": "vertex", "edge": "edge"})
GRAMMAR.phrases("crossing", {"across|through": True, "along": False})
GRAMMAR.phrases("from_zero", {"starting with 0 | with the array starting at|with 0": _FROM_ZERO})


@GRAMMAR.rule(
    "model",
    "<head> [<from_zero>] where <range> label [the] <solid_part> of a <solid> <movement>"
    " <crossing> a [corresponding] [<solid>] <solid_part> [<from_zero>]",
)
def _by_a_solid(
    head: Facts,
    before: Conditions | None,
    labels: tuple[Size, Size],
    part: str,
    solid: str,
    cells: Cells,
    across: bool,
    again: str | None,
    passage: str,
    after: Conditions | None,
) -> Arrays | None:
    """All nodes are alike, so a start at 0 means the same under every labelling. Other clauses might not."""
    graph = {
        ("face", True, "edge"): solids.FACES[solid],
        ("vertex", False, "edge"): solids.VERTICES[solid],
        ("edge", True, "vertex"): solids.meeting_edges(solids.VERTICES[solid]),
    }.get((part, across, passage))
    if graph is None or again not in (None, solid):
        return None
    start = [("clause", Clause("starting with 0", _FROM_ZERO))] if before or after else []
    return assembled((*plain(head), *start, *_labelled(labels, graph, cells)))


GRAMMAR.phrases("clause", {"[new] color introduced in row major [<range>] order": (Introduced(),)})
GRAMMAR.rule("palette", "<size> [-] coloring")(lambda size: (("low", Size(0, 0)), ("high", size.less(Size(0, 1)))))
GRAMMAR.rule("palette", "<values> coloring")(lambda values: values)


@GRAMMAR.rule("model", "defective <palette> of|on a <head> connected <bearings> with <listed> mistake <facts>")
def _defective(palette: Facts, head: Facts, cells: Cells, times: Formula, facts: Facts) -> Arrays | None:
    mistakes = tallied(pairwise(True, both_ways(cells), UNEQUAL), times)
    return assembled((*palette, *head, ("clause", Clause("mistakes", mistakes)), *facts)) if mistakes else None


def _seam(way: Cell, length: Size) -> Conditions:
    """The ends of each line differ."""
    if not length.slope:
        last = Cell(way.i * (length.constant - 1), way.j * (length.constant - 1))
        return (Window(op("!=", HERE, last), (HERE, last)),)
    ends = Register("first", None, op("if", op("present", "first"), "first", HERE)), Register("last", None, HERE)
    return (Along(way, Rule(ends, at_end=op("!=", "first", "last"))),)


@GRAMMAR.rule("model", "<palette> of|on a <shape> array circular in the <size> direction <facts>")
def _on_a_cylinder(palette: Facts, shape: Facts, around: Size, facts: Facts) -> Either:
    proper = Clause("colorings", pairwise(True, (RIGHT, DOWN), UNEQUAL))
    clauses = (value for name, value in facts if name == "clause")
    if any(isinstance(part, Regions) for clause in clauses for part in parts_of(clause.conditions)):
        raise Unfit("a region is not followed round a cylinder")
    ways = [way for way, side in ((RIGHT, "columns"), (DOWN, "rows")) if dict(shape)[side] == around]
    return Either(
        assembled((*palette, *shape, ("clause", proper), ("clause", Clause("circular", _seam(way, around))), *facts))
        for way in ways
    )

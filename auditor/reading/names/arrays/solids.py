"""Graphs that names give by a description. A graph is its edges, on the nodes 0, 1, 2, ..."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations, product
from typing import TypeAlias, TypeVar

Graph: TypeAlias = tuple[tuple[int, int], ...]
Family: TypeAlias = Callable[[int], Graph]
_Node = TypeVar("_Node")


def _joining(nodes: Sequence[_Node], adjacent: Callable[[_Node, _Node], bool]) -> Graph:
    return tuple((a, b) for a, b in combinations(range(len(nodes)), 2) if adjacent(nodes[a], nodes[b]))


def order(graph: Graph) -> int:
    return max(map(max, graph), default=0) + 1


def _dual(graph: Graph) -> Graph:
    """Of a solid whose faces are all its triangles."""
    faces = [set(face) for face in combinations(range(order(graph)), 3) if set(combinations(face, 2)) <= set(graph)]
    return _joining(faces, lambda a, b: len(a & b) == 2)


def meeting_edges(graph: Graph) -> Graph:
    return _joining(graph, lambda a, b: bool(set(a) & set(b)))


def square_grid(side: int) -> Graph:
    return _joining(list(product(range(side), repeat=2)), lambda a, b: abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1)


def triangular_grid(side: int) -> Graph:
    nodes = [(i, j) for i in range(side) for j in range(i + 1)]
    return _joining(nodes, lambda a, b: (b[0] - a[0], b[1] - a[1]) in ((0, 1), (1, 0), (1, 1)))


def _icosahedron() -> Graph:
    """Two poles, and a band of ten nodes that lie nearer to each pole in turn."""
    band = _joining(range(10), lambda a, b: (b - a) % 10 in (1, 2, 8, 9))
    return (*band, *((node, 10 + node % 2) for node in range(10)))


_OCTAHEDRON = _joining(range(6), lambda a, b: a + b != 5)
VERTICES = {
    "tetrahedron": _joining(range(4), lambda a, b: True),
    "octahedron": _OCTAHEDRON,
    "cube": _dual(_OCTAHEDRON),
    "icosahedron": _icosahedron(),
    "dodecahedron": _dual(_icosahedron()),
}
_DUALS = ("tetrahedron", "tetrahedron"), ("cube", "octahedron"), ("icosahedron", "dodecahedron")
FACES = {solid: VERTICES[dual] for pair in _DUALS for solid, dual in (pair, pair[::-1])}

"""Colourings, necklaces, tallies, filters and the like, each against a count written for it directly."""

# ruff: noqa: E501 - a case reads best as one line of words and one of code

from collections import Counter
from itertools import combinations, groupby, pairwise, permutations, product

import pytest

from auditor.kernel.lemmas.arrays import counter
from auditor.reading.errors import Unreadable
from auditor.reading.names.arrays import read_model, read_models
from tests.support.enumeration import grids, lines, listed

H, V, D, A = (0, 1), (1, 0), (1, 1), (1, -1)
MOVEMENT = "and every array movement to a horizontal or vertical neighbor moves"


def terms(name, last):
    return counter(read_model(name), 1_000_000).terms(1, last)


def pairs(g, *ways):
    return [pair for way in ways for line in lines(g, *way) for pair in pairwise(line)]


def runs(g, size, *ways):
    return [tuple(line[k : k + size]) for way in ways for line in lines(g, *way) for k in range(len(line) - size + 1)]


def blocks(g, rows=2, columns=2):
    span = list(product(range(rows), range(columns)))
    return {(i, j): {(a, b): g[i + a, j + b] for a, b in span} for i, j in g if (i + rows - 1, j + columns - 1) in g}


def turns(block):
    """The clockwise and the counterclockwise increases round a block of two rows or two columns."""
    rows = lines(block, *H) if (2, 0) not in block else [column[::-1] for column in lines(block, *V)]
    ring = rows[0] + rows[1][::-1] + rows[0][:1]
    return sum(a < b for a, b in pairwise(ring)), sum(a > b for a, b in pairwise(ring))


def oblongs(g):
    return [*blocks(g, 2, 3).values(), *blocks(g, 3, 2).values()]


def measured(g, measure):
    return {place: measure(block) for place, block in blocks(g).items()}


def near(g, i, j):
    return [p for p in ((i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)) if p in g]


def straight(g):
    for start in g:
        region = [start]
        for place in region:
            region += [p for p in near(g, *place) if g[p] == g[start] and p not in region]
        if len({i for i, _ in region}) > 1 and len({j for _, j in region}) > 1:
            return False
    return True


def ordered(g):
    return all(lines(g, *way) == sorted(lines(g, *way)) for way in (H, V))


def in_order(g):
    firsts = list(dict.fromkeys(g.values()))
    return firsts == list(range(len(firsts)))


def cancel(values):
    sums = {0}
    for value in values:
        sums = {total + sign * value for total in sums for sign in (1, -1)}
    return 0 in sums


def followed(g, late):
    steps = pairs(g, V)
    return any(b == a + 1 and late(a) in steps[k + 1 :] for k, (a, b) in enumerate(steps))


def ascents(line):
    return line[0] == 0 and all(line[k] <= 1 + sum(a < b for a, b in pairwise(line[:k])) for k in range(len(line)))


def falls(line):
    return sum(a > b for a, b in pairwise(line))


def striped(g):
    counts = measured(g, lambda b: (b[0, 0] == b[1, 1]) + (b[0, 1] == b[1, 0]))
    return all(a == b for a, b in pairs(counts, H)) and all(a != b for a, b in pairs(counts, V))


# The name, the sides and the values at n, the last n, and the condition.
CASES = [
    (f"Path graph coloring a rectangular array: number of n X 2 0..3 arrays where 0..3 label nodes of a graph with edges 0,1 1,2 2,0 2,3 {MOVEMENT} along an edge of this graph, with the array starting at 0",
     lambda n: (n, 2, range(4)), 3, lambda g: g[0, 0] == 0 and all({*p} in ({0, 1}, {1, 2}, {0, 2}, {2, 3}) for p in pairs(g, H, V))),
    (f"Rolling cube footprints: number of n X 2 0..5 arrays starting with 0 where 0..5 label faces of a cube {MOVEMENT} across a corresponding cube edge",
     lambda n: (n, 2, range(6)), 2, lambda g: g[0, 0] == 0 and all(a // 2 != b // 2 for a, b in pairs(g, H, V))),
    (f"n X 2 0..7 arrays where 0..7 label vertices of a cube {MOVEMENT} along a corresponding cube edge",
     lambda n: (n, 2, range(8)), 2, lambda g: all(a ^ b in (1, 2, 4) for a, b in pairs(g, H, V))),
    (f"n X 2 0..8 arrays where 0..8 label nodes of the square grid graph {MOVEMENT} along an edge of this graph",
     lambda n: (n, 2, range(9)), 2, lambda g: all(abs(a // 3 - b // 3) + abs(a % 3 - b % 3) == 1 for a, b in pairs(g, H, V))),
    (f"n X 2 0..5 arrays where 0..5 label nodes of the fully triangulated graph {MOVEMENT} along an edge of this graph",
     lambda n: (n, 2, range(6)), 2, lambda g: all(f"{min(p)}{max(p)}" in "01 02 12 13 14 24 34 25 45" for p in pairs(g, H, V))),
    ("defective 3-colorings of an n X 2 0..2 array connected horizontally and antidiagonally with exactly two mistakes, and colors introduced in row-major 0..2 order",
     lambda n: (n, 2, range(3)), 4, lambda g: in_order(g) and sum(a == b for a, b in pairs(g, H, A)) == 2),
    ("0..2 colorings of an n X 4 array circular in the 4 direction",
     lambda n: (n, 4, range(3)), 2, lambda g: all(a != b for a, b in pairs(g, H, V)) and all(r[0] != r[-1] for r in lines(g, *H))),
    ("0..2 colorings of a 2 X (n+1) array circular in the n+1 direction",
     lambda n: (2, n + 1, range(3)), 3, lambda g: all(a != b for a, b in pairs(g, H, V)) and all(r[0] != r[-1] for r in lines(g, *H))),
    ("(n+2) X 3 binary arrays with every 3 X 3 subblock having three equal elements in a row horizontally, vertically or nw-to-se diagonally exactly two ways",
     lambda n: (n + 2, 3, range(2)), 2, lambda g: all(sum(len({*r}) == 1 for r in runs(b, 3, H, V, D)) == 2 for b in blocks(g, 3, 3).values())),
    ("(n+2) X 3 0..2 arrays with every 3 X 3 subblock having three strictly increasing elements in a row horizontally or vertically, exactly one way",
     lambda n: (n + 2, 3, range(3)), 1, lambda g: runs(g, 3, H, V).count((0, 1, 2)) == 1),
    ("(n+1) X 3 0..2 arrays with every 2 X 3 or 3 X 2 subblock having an unequal number of clockwise and counterclockwise edge increases",
     lambda n: (n + 1, 3, range(3)), 2, lambda g: all(len({*turns(b)}) == 2 for b in oblongs(g))),
    ("(n+1) X 2 0..2 arrays with every 2 X 2 subblock having exactly one counterclockwise and two clockwise edge increases",
     lambda n: (n + 1, 2, range(3)), 3, lambda g: all(turns(b) == (2, 1) for b in blocks(g).values())),
    ("(n+1) X 2 0..2 arrays with no 2 X 2 subblock having the same number of counterclockwise edge increases as its vertical neighbors",
     lambda n: (n + 1, 2, range(3)), 3, lambda g: all(a != b for a, b in pairs(measured(g, lambda b: turns(b)[1]), V))),
    ("(n+1) X 2 0..2 arrays with each 2 X 2 subblock containing one of one value, one of another, and two of the last",
     lambda n: (n + 1, 2, range(3)), 3, lambda g: all(sorted(Counter(b.values()).values()) == [1, 1, 2] for b in blocks(g).values())),
    ("(n+1) X 2 0..2 arrays with no 2 X 2 subblock having exactly two nonzero entries (2 maximizes T(1,1))",
     lambda n: (n + 1, 2, range(3)), 3, lambda g: all(sum(map(bool, b.values())) != 2 for b in blocks(g).values())),
    ("(n+1) X 2 0..2 arrays with no 2 X 2 subblock having a diagonal absolute difference less than its antidiagonal absolute difference",
     lambda n: (n + 1, 2, range(3)), 3, lambda g: all(abs(b[0, 0] - b[1, 1]) >= abs(b[0, 1] - b[1, 0]) for b in blocks(g).values())),
    ("(n+1) X 3 binary arrays with every 2 X 2 subblock in a row having an equal number of equal diagonal or equal antidiagonal elements, adjacent rows differing in this number",
     lambda n: (n + 1, 3, range(2)), 3, striped),
    ("n X 3 binary arrays with no 2 X 2 circuit having pattern 0011 in any orientation",
     lambda n: (n, 3, range(2)), 4, lambda g: not any(sum(b.values()) == 2 and b[0, 0] != b[1, 1] for b in blocks(g).values())),
    ("length n+3 0..2 arrays with every value 0..2 appearing at least once in every consecutive 4 elements",
     lambda n: (n + 3, 1, range(3)), 4, lambda g: all(len({*r}) == 3 for r in runs(g, 4, V))),
    ("length n+3 binary arrays with at most 2 of every adjacent 4 bits set (=50% duty cycle)",
     lambda n: (n + 3, 1, range(2)), 5, lambda g: all(sum(r) <= 2 for r in runs(g, 4, V))),
    ("n X 2 1..3 arrays containing at least one of each value, with 1 in the upper right corner, and rows considered as a single number in nondecreasing order",
     lambda n: (n, 2, range(1, 4)), 4, lambda g: len({*g.values()}) == 3 and g[0, 1] == 1 and lines(g, *H) == sorted(lines(g, *H))),
    ("n X 2 0..2 arrays with no two neighbors of any element equal to each other",
     lambda n: (n, 2, range(3)), 4, lambda g: all(g[p] != g[q] for place in g for p, q in combinations(near(g, *place), 2))),
    ("n X 2 0..2 arrays with every 2 immediately preceded by both a 1 and a 0",
     lambda n: (n, 2, range(3)), 4, lambda g: all({g.get((i - 1, j)), g.get((i, j - 1))} == {0, 1} for i, j in g if g[i, j] == 2)),
    ("n X 3 binary arrays with every 0 a horizontal or vertical neighbor to some 1",
     lambda n: (n, 3, range(2)), 3, lambda g: all(g[p] or any(g[q] for q in near(g, *p)) for p in g)),
    ("n X 3 binary arrays with all horizontally or vertically connected equal values in a straight line",
     lambda n: (n, 3, range(2)), 4, straight),
    ("n X 3 binary arrays with an element zero only if there are an even number of ones to its left and an even number of ones above it",
     lambda n: (n, 3, range(2)), 4, lambda g: all(line[k] or sum(line[:k]) % 2 == 0 for line in lines(g, *H) + lines(g, *V) for k in range(len(line)))),
    ("arrays of -2..2 integers x(1..n) with every x(i) in a subsequence of length 2 or 3 with sum zero",
     lambda n: (n, 1, range(-2, 3)), 5, lambda g: len(g) == len({k + d for size in (2, 3) for k, r in enumerate(runs(g, size, V)) if not sum(r) for d in range(size)})),
    ("length n -2..2 arrays with adjacent elements differing in absolute value",
     lambda n: (n, 1, range(-2, 3)), 4, lambda g: all(abs(a) != abs(b) for a, b in pairs(g, V))),
    ("n X 3 0..2 arrays with b(i,j) = x(i,j)-x(i,j-1) such that columns of b(i,j) are nondecreasing",
     lambda n: (n, 3, range(3)), 3, lambda g: all(g[i, j] - g[i, j - 1] >= g[i - 1, j] - g[i - 1, j - 1] for i, j in g if i and j)),
    ("length n 0..2 arrays with no adjacent pair x,x+1 followed at any distance by x+1,x",
     lambda n: (n, 1, range(3)), 6, lambda g: not followed(g, lambda x: (x + 1, x))),
    ("length 5 0..n arrays with no adjacent pair x,x+1 repeated",
     lambda n: (5, 1, range(n + 1)), 3, lambda g: not followed(g, lambda x: (x, x + 1))),
    ("length n+1 0..2 arrays with the sum of adjacent differences multiplied by some arrangement of +-1 equal to zero",
     lambda n: (n + 1, 1, range(3)), 7, lambda g: cancel(b - a for a, b in pairs(g, V))),
    ("length n+1 0..3 arrays with the sum of the maximum of each adjacent pair multiplied by some arrangement of +-1 equal to zero",
     lambda n: (n + 1, 1, range(4)), 6, lambda g: cancel(map(max, pairs(g, V)))),
    ("length 4 0..n arrays with the sum of the minimum of each adjacent pair multiplied by some arrangement of +-1 equal to zero",
     lambda n: (4, 1, range(n + 1)), 4, lambda g: cancel(map(min, pairs(g, V)))),
    ("strings of numbers x(i=1..3) in 0..n with sum i*x(i) equal to n*3",
     lambda n: (3, 1, range(n + 1)), 1, lambda g: g[0, 0] + 2 * g[1, 0] + 3 * g[2, 0] == 3),
    ("n X 2 nonnegative integer arrays with each row and column increasing from zero by 0, 1 or 2",
     lambda n: (n, 2, range(5)), 3, lambda g: not any(g[p] for p in g if 0 in p) and all(0 <= b - a <= 2 for a, b in pairs(g, H, V))),
    ("n X 3 nonnegative integer arrays each row and column an ascent sequence",
     lambda n: (n, 3, range(4)), 2, lambda g: all(map(ascents, lines(g, *H) + lines(g, *V)))),
    ("n X 3 arrays with rows being permutations of 0..2 and no column j greater than column j-1 in all rows",
     lambda n: (n, 3, range(3)), 3, lambda g: all(len({*r}) == 3 for r in lines(g, *H)) and not any(all(r[j] > r[j - 1] for r in lines(g, *H)) for j in (1, 2))),
    ("n X 3 arrays with each row a permutation of 1..3 having at least as many downsteps as the preceding row",
     lambda n: (n, 3, range(1, 4)), 3, lambda g: all(len({*r}) == 3 for r in lines(g, *H)) and all(falls(a) <= falls(b) for a, b in pairwise(lines(g, *H)))),
]  # fmt: skip


@pytest.mark.parametrize(("name", "board", "last", "holds"), CASES, ids=range(len(CASES)))
def test_a_construction(name, board, last, holds):
    assert terms(name, last) == [sum(map(holds, grids(*board(n)))) for n in range(1, last + 1)]


@pytest.mark.parametrize(
    ("nodes", "part", "solid", "passage", "degree", "triangles"),
    [
        (4, "faces", "tetrahedron", "across an edge", 3, 4),
        (8, "faces", "octahedron", "across an edge", 3, 0),
        (12, "faces", "dodecahedron", "across an edge", 5, 20),
        (20, "faces", "icosahedron", "across an edge", 3, 0),
        (12, "vertices", "icosahedron", "along an edge", 5, 20),
        (12, "edges", "cube", "across a corner", 4, 8),
    ],
)
def test_the_graph_of_a_solid(nodes, part, solid, passage, degree, triangles):
    head = f"0..{nodes - 1} arrays where 0..{nodes - 1} label {part} of a {solid} {MOVEMENT} {passage}"
    assert terms(f"n X 1 {head}", 3) == [nodes, nodes * degree, nodes * degree**2]
    circular = read_model(f"2 X n {head}".replace("or vertical", "vertical or antidiagonal"))
    assert bool(counter(circular, 1_000_000).terms(2, 2)[0]) == bool(triangles)


@pytest.mark.parametrize("reversal", ["allowing", "not allowing"])
@pytest.mark.parametrize(
    ("clause", "holds"),
    [
        ("with sum zero with no three beads in a row equal", lambda w: not sum(w) and not w[0] == w[1] == w[2]),
        ("with first differences in -1..1", lambda w: abs(w[0] - w[1]) <= 1),
        ("avoiding the patterns z z+1 z+2 and z z-1 z-2", lambda w: (w[1] - w[0], w[2] - w[1]) not in ((1, 1), (-1, -1))),
    ],
)  # fmt: skip
def test_necklaces(reversal, clause, holds):
    def count(n):
        words = product(range(-n, n + 1), repeat=5)
        ways = (1, -1) if reversal == "allowing" else (1,)
        classes = {frozenset((w[k:] + w[:k])[::way] for k in range(5) for way in ways) for w in words}
        return sum(all(map(holds, spellings)) for spellings in classes)

    model = read_model(f"5-bead necklaces labeled with numbers -n..n {reversal} reversal, {clause}")
    assert listed(model, 1) == count(1)


@pytest.mark.parametrize("kernel", [(1, 1), (1, 2, 1), (-1, 2, -1)])
def test_the_maxima_of_a_convolution(kernel):
    def peaks(word):
        places = range(-1, len(word) + len(kernel))
        values = [sum(w * word[i - k] for k, w in enumerate(kernel) if 0 <= i - k < len(word)) for i in places]
        levels = [(-99, None)] + [
            (value, [*group][-1]) for value, group in groupby(range(len(values)), values.__getitem__)
        ]
        return tuple(b[1] for a, b, c in zip(levels, levels[1:], levels[2:], strict=False) if a[0] < b[0] > c[0])

    name = (
        "binary arrays indicating the locations of trailing edge maxima of a random length-n 0..2 array"
        f" extended with zeros and convolved with {','.join(map(str, kernel))}"
    )
    assert terms(name, 6) == [len(set(map(peaks, product(range(3), repeat=n)))) for n in range(1, 7)]


def test_the_determinants_of_a_hidden_array():
    def image(g):
        return tuple(measured(g, lambda b: b[0, 0] * b[1, 1] - b[0, 1] * b[1, 0]).values())

    name = "n X 2 (-1,0,1) arrays of determinants of 2 X 2 subblocks of some (n+1) X 3 binary array with rows and columns of the latter in lexicographically nondecreasing order"
    assert terms(name, 3) == [len({image(g) for g in grids(n + 1, 3, range(2)) if ordered(g)}) for n in (1, 2, 3)]


def test_a_sum_with_another_array():
    def count(n):
        others = [h for h in grids(n, 2, range(2)) if sum(h.values()) <= 1]
        return sum(any(ordered({p: g[p] + h[p] for p in g}) for h in others) for g in grids(n, 2, range(2)))

    name = "n X 2 binary arrays whose sum with another n X 2 binary array containing no more than a single 1 has rows and columns in lexicographically nondecreasing order"
    assert terms(name, 4) == [count(n) for n in (1, 2, 3, 4)]


def test_values_that_only_their_steps_bound():
    def count(n):
        return sum(all(0 < abs(a - b) <= n for a, b in pairwise((0, *w, 0))) for w in product(range(4 * n), repeat=3))

    name = "length 5 nonnegative integer arrays starting and ending with 0 with adjacent elements unequal but differing by no more than n"
    assert terms(name, 3) == [count(n) for n in (1, 2, 3)]


@pytest.mark.parametrize(
    ("words", "holds"),
    [
        ("every value within 1 of its king move distance from the upper left", lambda g: all(abs(g[p] - max(p)) <= 1 for p in g)),
        ("lower right its king-move distance away minus 1", lambda g: g[max(g)] == max(max(g)) - 1),
    ],
)  # fmt: skip
def test_values_that_climb_with_the_moves_of_a_king(words, holds):
    def count(n):
        places = list(product(range(n), range(3)))
        arrays = (dict(zip(places, v, strict=True)) for v in product(*(range(max(p) + 1) for p in places)))
        return sum(holds(g) and all(b - a in (0, 1) for a, b in pairs(g, H, V, D)) for g in arrays)

    name = f"n X 3 nonnegative integer arrays with upper left 0 and {words} and every value increasing by 0 or 1 with every step right, diagonally se or down"
    assert terms(name, 4) == [count(n) for n in (1, 2, 3, 4)]


def test_restricted_displacements():
    expected = [
        sum(all(v - k in (-2, 0, 1) for k, v in enumerate(p)) for p in permutations(range(n))) for n in range(1, 7)
    ]
    assert terms("permutations of 1..n with displacements restricted to {-2,0,1}", 6) == expected


def test_movements_under_a_pressure_limit():
    def count(n):
        board = dict.fromkeys(product(range(n), range(3)))
        return sum(max(Counter(ends).values()) <= 2 for ends in product(*(near(board, *p) for p in board)))

    name = "city-block distance 1, pressure limit 2 movements in an nX3 array with each element moving exactly one horizontally or vertically and no element acquiring more than two neighbors"
    assert terms(name, 3) == [count(n) for n in (1, 2, 3)]


def test_a_diagonal_neighbor_named_by_two_directions():
    def holds(g):
        behind = {(i, j): [g[p] for p in ((i - 1, j), (i - 1, j - 1), (i, j - 1)) if p in g] for i, j in g}
        return not any(values and g[p] * len(values) == sum(values) for p, values in behind.items())

    name = "n X 2 0..2 arrays with no element equal the average of immediate neighbors vertically above, diagonally above and left, and horizontally left of it"
    expected = [sum(map(holds, grids(n, 2, range(3)))) for n in (1, 2, 3)]
    assert expected in [counter(model, 100_000).terms(1, 3) for model in read_models(name)]


@pytest.mark.parametrize(
    "name",
    [
        "Partial sums: number of length n binary words",
        "With no long pattern: number of length n binary words",
        "length n binary words (at most 9 ones)",
        "length n binary words (with -1 modulo 3 = 1)",
        "4-bead necklaces labeled with numbers 0..n starting with 0",
        "4-bead bracelets labeled with numbers 0..n not allowing reversal",
        f"n X 2 0..4 arrays where 0..4 label faces of a cube {MOVEMENT} across a cube edge",
        f"n X 2 0..5 arrays where 0..5 label faces of a cube {MOVEMENT} across a cube edge, ending with 1",
        "defective 4-colorings of an n X 2 0..2 array connected vertically with exactly one mistake",
        "0..2 colorings of an n X 4 array circular in the 5 direction",
    ],
)
def test_what_would_change_the_count_is_refused(name):
    with pytest.raises(Unreadable):
        read_model(name)

"""Regions, boards, whole words and contents of subblocks, each against a count written from its words."""

# ruff: noqa: E501 - a case reads best as one line of words and one of code

from collections import Counter
from fractions import Fraction
from itertools import accumulate, combinations, pairwise, permutations, product

import pytest

from auditor.kernel.lemmas.arrays import counter
from auditor.reading.errors import Unreadable
from auditor.reading.names.arrays import read_model, read_models
from tests.support.enumeration import listed

ROOK = [(0, 1), (1, 0), (0, -1), (-1, 0)]
KING = [step for step in product((-1, 0, 1), repeat=2) if any(step)]


def terms(name, last):
    return counter(read_model(name), 1_000_000).terms(1, last)


def fillings(places, values):
    return (dict(zip(places, filling, strict=True)) for filling in product(values, repeat=len(places)))


def rectangles(rows, columns, values):
    return fillings(list(product(range(rows), range(columns))), values)


def around(g, place, steps=ROOK):
    return [p for p in ((place[0] + i, place[1] + j) for i, j in steps) if p in g]


def flood(g, value, starts, steps=ROOK):
    reached = [place for place in starts if g[place] == value]
    for place in reached:
        reached += [p for p in around(g, place, steps) if g[p] == value and p not in reached]
    return set(reached)


def connected(g, value, steps=ROOK):
    places = [place for place in g if g[place] == value]
    return flood(g, value, places[:1], steps) == set(places)


def crosses(g, value, axis):
    return any(p[axis] == max(g)[axis] for p in flood(g, value, [p for p in g if p[axis] == 0]))


def corners(g):
    return [g[i, j] for i in (0, max(g)[0]) for j in (0, max(g)[1])]


def blocks(g):
    return {(i, j): [g[i + a, j + b] for a in (0, 1) for b in (0, 1)] for i, j in g if (i + 1, j + 1) in g}


def block_pairs(g, steps=ROOK):
    found = blocks(g)
    return [(found[p], found[q]) for p in found for q in around(found, p, steps)]


def rises(b):
    return (b[0] < b[1]) + (b[2] < b[3]) + (b[0] < b[2]) + (b[1] < b[3])


def lines(g):
    return [[g[p] for p in g if p[axis] == k] for axis in (0, 1) for k in range(max(g)[axis] + 1)]


def in_sequence(line):
    firsts = list(dict.fromkeys(line))
    return firsts == list(range(len(firsts)))


# fmt: off
RECTANGLES = [
    (3, 2, "with all 1s connected", lambda g: connected(g, 1)),
    (3, 2, "with all 1s king-move connected", lambda g: connected(g, 1, KING)),
    (2, 3, "containing at least one of each value, and all equal values connected", lambda g: len(set(g.values())) == 3 and all(connected(g, v) for v in range(3))),
    (3, 2, "with all 1s connected and a path of 1s from top row to bottom row", lambda g: connected(g, 1) and crosses(g, 1, 0)),
    (3, 2, "with a path of adjacent 1's and no path of adjacent 0's from left column to right column", lambda g: crosses(g, 1, 1) and not crosses(g, 0, 1)),
    (3, 2, "with no path of adjacent 1's or adjacent 0's from top to bottom or side to side", lambda g: not any(crosses(g, v, axis) for v in (0, 1) for axis in (0, 1))),
    (3, 2, "with a path of 1s from top to bottom or side to side", lambda g: crosses(g, 1, 0) or crosses(g, 1, 1)),
    (3, 2, "with path of adjacent 1's from upper right corner to lower left corner", lambda g: (max(g)[0], 0) in flood(g, 1, [(0, 2)])),
    (3, 2, "with all corners 1, and no element having more than 2 neighbors with the same value", lambda g: corners(g) == [1] * 4 and all(sum(g[q] == g[p] for q in around(g, p)) <= 2 for p in g)),
    (2, 3, "with all 2s connected, 1 in the upper right corner, 2 in the lower left corner", lambda g: connected(g, 2) and corners(g)[1:3] == [1, 2]),
    (2, 3, "with no value appearing more than 3 times", lambda g: max(Counter(g.values()).values()) <= 3),
    (2, 3, "with new values introduced in each row and column in sequential order starting with zero", lambda g: all(map(in_sequence, lines(g)))),
    (3, 2, "with all 2X2 subblocks having the same four values", lambda g: all(sorted(a) == sorted(b) for a, b in block_pairs(g))),
    (2, 3, "colored with the sets of distinct values in every 2X2 subblock", lambda g: all(set(a) != set(b) for a, b in block_pairs(g))),
    (3, 2, "with no 2X2 subblock being a reflection across the shared element pair of any horizontal or vertical neighbor", lambda g: not any(a[::2] == b[1::2] for a, b in block_pairs(g, [(0, 1)])) and not any(a[:2] == b[2:] for a, b in block_pairs(g, [(1, 0)]))),
    (3, 2, "with the number of rightwards and downwards edge increases in each 2X2 subblock differing from the number in all its horizontal and vertical neighbors", lambda g: all(rises(a) != rises(b) for a, b in block_pairs(g))),
    (2, 3, "with every 2X2 subblock having at least two equal elements connected horizontally or vertically", lambda g: all(a in (b, c) or d in (b, c) for a, b, c, d in blocks(g).values())),
    (2, 3, "with every 2X2 subblock sum of squares less than 7", lambda g: all(sum(v * v for v in b) < 7 for b in blocks(g).values())),
    (2, 3, "with every 2X2 subblock two extreme terms minus its two median terms equal to 1", lambda g: all(2 * (min(b) + max(b)) - sum(b) == 1 for b in blocks(g).values())),
]
# fmt: on


@pytest.mark.parametrize(("width", "letters", "clause", "holds"), RECTANGLES, ids=[case[2] for case in RECTANGLES])
def test_a_clause_on_a_rectangle(width, letters, clause, holds):
    expected = [sum(map(holds, rectangles(n, width, range(letters)))) for n in (1, 2, 3, 4)]
    assert terms(f"n X {width} 0..{letters - 1} arrays {clause}", 4) == expected


def test_the_second_senses():
    def count(holds):
        return [sum(map(holds, rectangles(n, 3, (0, 1)))) for n in (1, 2, 3)]

    def second(clause):
        return counter(read_models(f"n X 3 binary arrays with {clause}")[1], 100_000).terms(1, 3)

    assert second("all 1s connected") == count(lambda g: 1 in g.values() and connected(g, 1))
    assert second("no element having more than 2 neighbors with the same value") == count(
        lambda g: all(max(Counter(g[q] for q in around(g, p)).values()) <= 2 for p in g)
    )


def rising(x):
    return all(a <= b for a, b in pairwise(x))


def signed_to_zero(values):
    choices = product((1, -1), repeat=len(values))
    return any(sum(s * v for s, v in zip(signs, values, strict=True)) == 0 for signs in choices)


def sums_before(x, k):
    return {sum(chosen) for size in (1, 2) for chosen in combinations(x[max(k - 3, 0) : k], size)}


# fmt: off
WORDS = [
    (4, "nondecreasing average value", lambda x: rising([Fraction(total, k) for k, total in enumerate(accumulate(x), 1)])),
    (4, "not more than two numbers equal", lambda x: max(Counter(x).values()) <= 2),
    (4, "the sum of the absolute values of adjacent differences equal to 3", lambda x: sum(abs(a - b) for a, b in pairwise(x)) == 3),
    (3, "the sum of two elements equal to twice the third", lambda x: any(a + b == 2 * c for a, b, c in permutations(x))),
    (4, "the sum ahead of each element differing from the sum following that element by 2 or less", lambda x: all(abs(sum(x[:k]) - sum(x[k + 1 :])) <= 2 for k in range(4))),
    (5, "no sum of consecutive elements equal to a disjoint adjacent sum of an equal number of elements", lambda x: not any(sum(x[a : a + k]) == sum(x[a + k : a + 2 * k]) for k in (1, 2) for a in range(6 - 2 * k))),
    (5, "each after the second equal to the sum of one or two of the preceding three", lambda x: all(x[k] in sums_before(x, k) for k in (2, 3, 4))),
    (5, "the sum of second differences multiplied by some arrangement of +-1 equal to zero", lambda x: signed_to_zero([x[k] - 2 * x[k + 1] + x[k + 2] for k in range(3)])),
    (6, "no three disjoint pairs in any consecutive six terms having the same sum", lambda x: len({sorted(x)[k] + sorted(x)[5 - k] for k in range(3)}) > 1),
]
# fmt: on


@pytest.mark.parametrize(("length", "clause", "holds"), WORDS, ids=[case[1] for case in WORDS])
def test_a_clause_on_a_short_word(length, clause, holds):
    model = read_model(f"length {length} 0..n arrays with {clause}")
    for n in (1, 2, 3):
        assert listed(model, n) == sum(map(holds, product(range(n + 1), repeat=length)))


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5])
def test_values_that_occur_almost_equally_often(n):
    model = read_model("length 4 0..n arrays with 0..n occur with instance counts within one of each other")
    counts = ([x.count(v) for v in range(n + 1)] for x in product(range(n + 1), repeat=4))
    assert listed(model, n) == sum(max(found) - min(found) <= 1 for found in counts)


def test_arrangements():
    expected = [sum(sum(x) == 0 and 0 not in x for x in combinations(range(-n, n + 1), 3)) for n in range(1, 7)]
    assert terms("strictly increasing arrangements of 3 nonzero numbers in -n..n with sum zero", 6) == expected


def test_each_number_the_sum_of_two_others():
    def holds(x):
        return all(any((a + b) % 4 == v for a, b in combinations(x[:k] + x[k + 1 :], 2)) for k, v in enumerate(x))

    expected = [sum(rising(x) and holds(x) for x in product(range(4), repeat=n + 2)) for n in range(1, 6)]
    assert (
        terms("nondecreasing arrangements of n+2 numbers in 0..3 with each number being the sum mod 4 of two others", 5)
        == expected
    )


def test_all_pairs_and_triples_of_positions():
    def pairs(x, n):
        return [
            {x[i] + x[j], x[i + 1] + x[j + 1], -x[i] - x[j + 1], -x[i + 1] - x[j]}
            for i, j in product(range(n), repeat=2)
        ]

    def triples(x, n):
        shifts = list(product((0, 1), repeat=3))
        return [
            {(x[i + t] + x[j + u] + x[k + v]) * (-1) ** (t + u + v) for t, u, v in shifts}
            for i, j, k in product(range(n), repeat=3)
        ]

    for sets, values, positions in (
        (pairs, "x(i)+x(j), x(i+1)+x(j+1), -(x(i)+x(j+1)), and -(x(i+1)+x(j))", "i<=n and j<=n"),
        (triples, "set{t,u,v in 0,1}((x[i+t]+x[j+u]+x[k+v])*(-1)^(t+u+v))", "i,j,k<=n"),
    ):
        words = {n: product((-1, 0, 1), repeat=n + 1) for n in (1, 2, 3, 4)}
        expected = [sum(all(len(s) in (2, 4) for s in sets(x, n)) for x in words[n]) for n in words]
        name = f"-1..1 arrays x(i) of n+1 elements i=1..n+1 with {values} having two or four distinct values for every {positions}"
        assert terms(name, 4) == expected


@pytest.mark.parametrize(("more", "allowed"), [("", (1, 2, 3, 4)), (" and two or three distinct values", (2, 3))])
def test_symmetric_matrices_with_zero_sums(more, allowed):
    def count(side):
        halves = fillings([(i, j) for i in range(side) for j in range(i + 1)], range(-2, 3))
        matrices = (half | {(j, i): v for (i, j), v in half.items()} for half in halves)
        return sum(all(sum(b) == 0 and len(set(b)) in allowed for b in blocks(g).values()) for g in matrices)

    assert terms(f"(n+1)X(n+1) -2..2 symmetric matrices with every 2X2 subblock having sum zero{more}", 2) == [
        count(2),
        count(3),
    ]


# A board as it is drawn: a place is a row and a distance from the middle, in half cells.
W, E, NW, NE, SW, SE = SIX = (0, -2), (0, 2), (-1, -1), (-1, 1), (1, -1), (1, 1)


def drawn(*lengths):
    return [(i, j) for i, length in enumerate(lengths) for j in range(1 - length, length, 2)]


def links(g, *steps):
    return [(g[p], g[q]) for p in g for q in around(g, p, steps)]


def rows(g):
    return [[g[p] for p in g if p[0] == i] for i in range(max(g)[0] + 1)]


TRIANGLE, HEXAGON, LOWER = drawn(1, 2, 3), drawn(2, 3, 2), [(i, j) for i in range(3) for j in range(i + 1)]
# fmt: off
BOARDS = [
    (TRIANGLE, "3X3X3 triangular 0..n arrays with some element plus some adjacent element totalling 2 exactly once", lambda g: sum(a + b == 2 for a, b in links(g, E, SW, SE)) == 1),
    (TRIANGLE, "3X3X3 triangular 0..n arrays with some element less than a w, nw or ne neighbor exactly once", lambda g: sum(a < b for a, b in links(g, W, NW, NE)) == 1),
    (TRIANGLE, "3X3X3 triangular 0..n arrays with no element lying outside the (possibly reversed) range delimited by its sw and se neighbors", lambda g: all(sorted([g[i, j], g[i + 1, j - 1], g[i + 1, j + 1]])[1] == g[i, j] for i, j in g if i < 2)),
    (TRIANGLE, "3X3X3 triangular 0..n arrays with every horizontal row nondecreasing, and first elements of rows nonincreasing", lambda g: all(map(rising, rows(g))) and rising([-row[0] for row in rows(g)])),
    (HEXAGON, "side-2 hexagonal 0..n arrays with every row having the same average value, and last elements of rows nondecreasing", lambda g: len({Fraction(sum(row), len(row)) for row in rows(g)}) == 1 and rising([row[-1] for row in rows(g)])),
    (HEXAGON, "side-2 hexagonal 0..n arrays with values nondecreasing E, SW and SE", lambda g: all(a <= b for a, b in links(g, E, SW, SE))),
    (HEXAGON, "side-2 hexagonal 0..n arrays with every element equal to exactly two neighbors", lambda g: all(sum(g[p] == g[q] for q in around(g, p, SIX)) == 2 for p in g)),
    (LOWER, "lower triangles of a 3X3 0..n array with all row and column sums even", lambda g: all(sum(line) % 2 == 0 for line in lines(g))),
    (LOWER, "lower triangles of a 3X3 0..n array with no element differing from any of its vertical or antidiagonal neighbors by more than one", lambda g: all(abs(a - b) <= 1 for a, b in links(g, (1, 0), (1, -1)))),
]
# fmt: on


@pytest.mark.parametrize(("places", "name", "holds"), BOARDS, ids=[case[1] for case in BOARDS])
def test_a_clause_on_a_board(places, name, holds):
    for n in (1, 2):
        assert listed(read_model(name), n) == sum(map(holds, fillings(places, range(n + 1))))


def test_permutations_with_close_labels():
    def holds(x):
        return all(abs(v - k) <= 2 for k, v in enumerate(x)) and all(
            max(x[k : k + 3]) - min(x[k : k + 3]) <= 3 for k in range(len(x) - 2)
        )

    name = "length n arrays of permutations of 0..n-1 with each element moved by -2 to 2 places and every three consecutive elements having its maximum within 3 of its minimum"
    assert terms(name, 7) == [sum(map(holds, permutations(range(n)))) for n in range(1, 8)]


def test_permutations_with_sorted_lines():
    def holds(x):
        near = all(abs(v // 2 - k // 2) + abs(v % 2 - k % 2) in (0, 2) for k, v in enumerate(x))
        return near and rising([x[k : k + 2] for k in range(0, len(x), 2)]) and x[::2] < x[1::2]

    name = "n X 2 arrays of permutations of 0..n*2-1 filled by rows with each element moved a city block distance of 0 or 2, and rows and columns in increasing lexicographic order"
    assert terms(name, 4) == [sum(map(holds, permutations(range(2 * n)))) for n in (1, 2, 3, 4)]


def test_images_of_runs_and_subblocks():
    minima = [
        {tuple(min(x[k : k + 3]) for k in range(n)) for x in product(range(3), repeat=n + 2)} for n in (1, 2, 3, 4)
    ]
    name = "n element 0..2 arrays with each element the minimum of 3 adjacent elements of a random 0..2 array of n+2 elements"
    assert terms(name, 4) == list(map(len, minima))
    stresses = [
        {tuple(a + d - b - c for a, b, c, d in blocks(g).values()) for g in rectangles(n + 1, 3, (0, 1))}
        for n in (1, 2, 3)
    ]
    name = "nX2 -2..2 arrays of 2X2 subblock diagonal sums minus antidiagonal sums for some (n+1)X3 binary array"
    assert terms(name, 3) == list(map(len, stresses))


def test_a_climb_that_stays_near_the_distance_of_a_king():
    def holds(g):
        ends = g[0, 0] == 0 and g[max(g)] == max(max(g)) - 1
        return (
            ends
            and all(abs(g[p] - max(p)) <= 1 for p in g)
            and all(b - a in (0, 1) for a, b in links(g, (0, 1), (1, 0), (1, 1)))
        )

    name = "n X 3 nonnegative integer arrays with upper left 0 and lower right its king-move distance away minus 1 and every value within 1 of its king move distance from the upper left and every value increasing by 0 or 1 with every step right, diagonally se or down"
    assert terms(name, 3) == [sum(map(holds, rectangles(n, 3, range(3)))) for n in (1, 2, 3)]


@pytest.mark.parametrize(
    "name",
    [
        "n X 3 binary arrays with all 1s knight-move connected",
        "0..2 colorings of an n X 4 array circular in the 4 direction with all 1s connected",
        "n X 3 black square binary arrays with all 1s connected",
        "(n+1)X(n+1) -2..2 symmetric matrices with every 2X2 subblock having two distinct values",
        "(n+1)X(n+1) 0..2 symmetric matrices with every 2X2 subblock having sum zero",
        "(n+1)X(n+2) -2..2 symmetric matrices with every 2X2 subblock having sum zero",
        "-1..1 arrays x(i) of n+2 elements i=1..n+2 with x(i)+x(j) and x(i+1) having two distinct values for every i,j<=n",
        "3X3X3 triangular 0..n arrays with no element equal to any vertical neighbor",
        "3X3X3 triangular 0..n arrays with no element equal to any diagonal neighbor",
        "3X3X3 triangular 0..n arrays with no three equal elements in a row",
        "3X3X4 triangular 0..n arrays",
        "lower triangles of a 3X3 0..n array with every 2X2 subblock having two distinct values",
        "lower triangles of a 3X3 0..n array with upper right element zero",
        "n X 2 binary arrays with nondecreasing average value",
        "length n arrays of permutations of 0..n-1 with each element moved by -2 to 2 places and no element equal to 1",
    ],
)
def test_what_the_model_would_not_mean_is_refused(name):
    with pytest.raises(Unreadable):
        read_model(name)

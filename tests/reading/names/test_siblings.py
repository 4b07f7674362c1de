"""Members of subblocks, progressions, measures as elements and sliding ranges, each against a direct count."""

# ruff: noqa: E501 - a case reads best as one line of words and one of code

from collections import Counter
from itertools import combinations, pairwise, product

import pytest

from auditor.kernel.lemmas.arrays import counter
from auditor.reading.errors import Unreadable
from auditor.reading.names.arrays import read_model, read_models
from tests.support.enumeration import grids, lines

H, V, D, A = (0, 1), (1, 0), (1, 1), (1, -1)


def terms(model, last):
    return counter(model, 1_000_000).terms(1, last)


def runs(g, size, *ways):
    return [line[k : k + size] for way in ways for line in lines(g, *way) for k in range(len(line) - size + 1)]


def squares(g):
    """The 2 X 2 subblocks, each listed clockwise."""
    return {(i, j): [g[i, j], g[i, j + 1], g[i + 1, j + 1], g[i + 1, j]] for i, j in g if (i + 1, j + 1) in g}


def sums(g):
    return {place: sum(block) for place, block in squares(g).items()}


def determinants(g):
    return {place: a * d - b * c for place, (a, b, d, c) in squares(g).items()}


def ordered(g, *ways):
    return all(lines(g, *way) == sorted(lines(g, *way)) for way in ways)


def near(g, place, *ways):
    return [g[p] for i, j in ways for sign in (1, -1) if (p := (place[0] + sign * i, place[1] + sign * j)) in g]


def unique(values):
    return len(set(values)) == len(values)


def are_sums(values, modulus):
    values = list(values)
    return [any((a + b) % modulus == v for a, b in combinations(values[:k] + values[k + 1 :], 2)) for k, v in enumerate(values)]  # fmt: skip


def twins(g, p):
    """The distances to the other elements of the same value."""
    return [abs(p[0] - q[0]) + abs(p[1] - q[1]) for q in g if q != p and g[q] == g[p]]


def shares(g):
    """For each element, the numbers of its equal and of its unequal neighbours."""
    return [(same := near(g, p, H, V).count(g[p]), len(near(g, p, H, V)) - same) for p in g]


# The columns, the least and the greatest value, the clause, and the condition. There are n+1 rows.
CASES = [
    (3, 0, 1, "each element of every 2 X 2 subblock being the sum mod 2 of two others",
     lambda g: all(all(are_sums(b, 2)) for b in squares(g).values())),
    (2, 0, 2, "no element of any 2 X 2 subblock being the sum of two others",
     lambda g: not any(any(are_sums(b, 99)) for b in squares(g).values())),
    (2, 0, 2, "no 2 X 2 subblock having every element the sum mod 3 of two others",
     lambda g: not any(all(are_sums(b, 3)) for b in squares(g).values())),
    (3, 0, 1, "each 2 X 2 subblock containing two of each value",
     lambda g: all(sorted(b) == [0, 0, 1, 1] for b in squares(g).values())),
    (2, 1, 3, "no 2 X 2 subblock containing each value at least once, and upper left element 1",
     lambda g: g[0, 0] == 1 and all(len({*b}) < 3 for b in squares(g).values())),
    (2, 0, 2, "every 2 X 2 subblock having the absolute values of all six edge and diagonal differences no larger than 1",
     lambda g: all(max(b) - min(b) <= 1 for b in squares(g).values())),
    (2, 0, 2, "every 2 X 2 subblock having counterclockwise pattern 0012 or 0011 and upper left element zero",
     lambda g: g[0, 0] == 0 and all(any(p in "".join(map(str, b[::-1] * 2)) for p in ("0012", "0011")) for b in squares(g).values())),
    (2, 0, 2, "every 2 X 2 subblock summing to a nonzero multiple of 3",
     lambda g: {*sums(g).values()} <= {3, 6}),
    (3, 0, 1, "rows and columns of determinants of all 2 X 2 subblocks lexicographically nondecreasing",
     lambda g: ordered(determinants(g), H, V)),
    (3, 0, 1, "columns of 2 X 2 subblock sums lexicographically nondecreasing",
     lambda g: ordered(sums(g), V)),
    (3, 0, 1, "no adjacent 2 X 2 subblocks having the same sum",
     lambda g: all(a != b for a, b in runs(sums(g), 2, H, V))),
    (3, 0, 1, "no two diagonally adjacent 2 X 2 subblock determinants equal",
     lambda g: all(a != b for a, b in runs(determinants(g), 2, D))),
    (3, 0, 1, "no 2 X 2 subblock having the same sum as any horizontal or antidiagonal neighbor",
     lambda g: all(a != b for a, b in runs(sums(g), 2, H, A))),
    (2, 0, 2, "entries increasing mod 3 by 0 or 1 rightwards and downwards, starting with upper left zero",
     lambda g: g[0, 0] == 0 and all((b - a) % 3 < 2 for a, b in runs(g, 2, H, V))),
    (2, 0, 2, "entries decreasing by 0 or 1 rightwards and antidiagonally upwards",
     lambda g: all(a - b in (0, 1) for a, b in runs(g, 2, H)) and all(b - a in (0, 1) for a, b in runs(g, 2, A))),
    (3, 0, 1, "no nondecreasing sequence of length 3 horizontally or antidiagonally downwards",
     lambda g: not any(a <= b <= c for a, b, c in runs(g, 3, H, A))),
    (2, 0, 2, "no decreasing sequence of length 2 horizontally or diagonally upwards",
     lambda g: all(a <= b for a, b in runs(g, 2, H)) and all(b <= a for a, b in runs(g, 2, D))),
    (3, 0, 1, "no more than two of any consecutive three bits set in any row or diagonal",
     lambda g: all(sum(run) <= 2 for run in runs(g, 3, H, D))),
    (2, 0, 2, "the absolute differences of each element with its horizontal and antidiagonal neighbors unique",
     lambda g: all(unique([abs(g[p] - v) for v in near(g, p, H, A)]) for p in g)),
    (2, 0, 2, "the sums of each element with its horizontal and vertical neighbors distinct",
     lambda g: all(unique([g[p] + v for v in near(g, p, H, V)]) for p in g)),
    (2, 1, 3, "no element with value z exactly a city block distance of z from another element with value z",
     lambda g: not any(g[p] in twins(g, p) for p in g)),
    (2, 1, 3, "every element with value z within a city block distance of z of another element with value z",
     lambda g: all(any(distance <= g[p] for distance in twins(g, p)) for p in g)),
    (3, 0, 1, "every element equal to at most half of its horizontal and vertical neighbors",
     lambda g: all(same <= other for same, other in shares(g))),
    (3, 0, 1, "no element equal to exactly half of its horizontal and vertical neighbors",
     lambda g: all(same != other for same, other in shares(g))),
    (3, 0, 1, "no element equal to a strict minority of its horizontal and vertical neighbors",
     lambda g: all(same >= other for same, other in shares(g))),
    (3, 0, 1, "no 1 equal to any right-handed knight move neighbor and no adjacent rows equal",
     lambda g: not any(g[p] and 1 in near(g, p, (-2, 1), (1, 2)) for p in g) and all(a != b for a, b in pairwise(lines(g, *H)))),
    (3, 0, 1, "no two adjacent rows having the same sum",
     lambda g: all(sum(a) != sum(b) for a, b in pairwise(lines(g, *H)))),
    (3, 0, 1, "no two adjacent rows or columns equal",
     lambda g: all(a != b for way in (H, V) for a, b in pairwise(lines(g, *way)))),
]  # fmt: skip


@pytest.mark.parametrize(("columns", "low", "high", "clause", "holds"), CASES, ids=[case[3] for case in CASES])
def test_a_clause(columns, low, high, clause, holds):
    expected = [sum(map(holds, grids(n + 1, columns, range(low, high + 1)))) for n in (1, 2, 3)]
    assert terms(read_model(f"(n+1) X {columns} {low}..{high} arrays with {clause}"), 3) == expected


def test_downwards_after_a_slant_is_no_further_direction():
    name = "n X 3 0..2 arrays with no increasing sequence of length 3 horizontally or antidiagonally downwards"
    assert len(read_models(name)) == 1


@pytest.mark.parametrize(("words", "holds"), [("each", all), ("no", lambda truths: not any(truths))])
def test_arrangements_in_any_order(words, holds):
    name = f"arrangements of n+2 numbers in 0..3 with {words} number being the sum mod 4 of two others"
    expected = [sum(holds(are_sums(word, 4)) for word in product(range(4), repeat=n + 2)) for n in (1, 2, 3)]
    assert terms(read_model(name), 3) == expected


@pytest.mark.parametrize(
    ("length", "reach", "clause", "holds"),
    [
        (4, "n", "no value appearing more than 2 times", lambda w: max(Counter(w).values()) <= 2),
        ("n", 3, "no value appearing more than 2 times", lambda w: max(Counter(w).values()) <= 2),
        (3, "n", "no adjacent elements equal and no element equal to 3", lambda w: 3 not in w and w[0] != w[1] != w[2]),
    ],
)
def test_a_range_that_slides(length, reach, clause, holds):
    def count(n):
        last, width = (n if size == "n" else size for size in (length, reach))
        return sum(map(holds, product(*(range(i, i + width + 1) for i in range(1, last + 1)))))

    name = f"length {length} arrays x(i), i=1..{length} with x(i) in i..i+{reach} and {clause}"
    assert terms(read_model(name), 5) == [count(n) for n in range(1, 6)]


@pytest.mark.parametrize(("hand", "side"), [("right", 1), ("left", -1)])
def test_handed_knights(hand, side):
    moves = {0, *(out * (2 - side * 1j) for out in (1, 1j, -1, -1j))}

    def count(n):
        board = [complex(x, -y) for y in range(n) for x in range(3)]
        ends = product(*([cell + move for move in moves if cell + move in board] for cell in board))
        return sum(map(unique, ends))

    name = (
        f"n X 3 array permutations with every element making zero or one {hand}-handed knight moves (out 2, {hand} 1)"
    )
    assert terms(read_model(name), 4) == [count(n) for n in (1, 2, 3, 4)]


@pytest.mark.parametrize(("color", "parities"), [("black", (0, 1)), ("white", (1, 0))])
def test_the_upper_left_square_has_either_color(color, parities):
    def count(n, parity):
        cells = [(i, j) for i in range(n + 1) for j in range(3) if (i + j) % 2 == parity]
        arrays = (dict(zip(cells, values, strict=True)) for values in product(range(3), repeat=len(cells)))
        return sum(all(g[p] not in near(g, p, D, A) for p in g) for g in arrays)

    name = f"(n+1) X 3 {color}-square subarrays of 0..2 arrays with no element equal to any diagonal or antidiagonal neighbor"
    assert [terms(model, 3) for model in read_models(name)] == [[count(n, p) for n in (1, 2, 3)] for p in parities]
    assert len(read_models(name, edition=1)) == 1


@pytest.mark.parametrize(
    "name",
    [
        "n X 3 array permutations with every element making zero or one right-handed knight moves (out 2, left 1)",
        "length 4 arrays x(i), i=1..5 with x(i) in i..i+n",
        "length 4 0..2 arrays x(i), i=1..4 with x(i) in i..i+n",
        "length n arrays x(i), i=1..n with x(i) in i..i+2 and no adjacent elements equal",
        "length 4 arrays x(i), i=1..4 with x(i) in i..i+n up to reversal",
        "n X 2 0..2 arrays with no 2 X 2 subblock having the absolute values of the edge differences equal to 1",
        "n X 2 -1..1 arrays with no element with value z a city block distance of z from another element with value z",
        "n X 2 0..n arrays with each 2 X 2 subblock containing two of each value",
    ],
)
def test_what_has_no_plain_meaning_is_refused(name):
    with pytest.raises(Unreadable):
        read_model(name)

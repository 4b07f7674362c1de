"""Each kind of clause, against a predicate written for it directly."""

# ruff: noqa: E501 - a case reads best as one line of words and one of code

from itertools import combinations, pairwise, permutations, product

import pytest

from auditor.kernel.lemmas.arrays import counter
from auditor.reading.names.arrays import read_model
from tests.support.enumeration import grids, lines

H, V, D, A = (0, 1), (1, 0), (1, 1), (1, -1)


def around(g, place, *axes):
    places = [(place[0] + s * i, place[1] + s * j) for i, j in axes for s in (1, -1)]
    return [g[p] for p in places if p in g]


def alike(g, place, *axes):
    return around(g, place, *axes).count(g[place])


def runs(g, size, *ways):
    return [tuple(line[k : k + size]) for way in ways for line in lines(g, *way) for k in range(len(line) - size + 1)]


def blocks(g, size=2):
    """Each subblock by its top left place, as its elements in row-major order."""
    span = list(product(range(size), repeat=2))
    return {(i, j): [g[i + a, j + b] for a, b in span] for i, j in g if (i + size - 1, j + size - 1) in g}


def measured(g, measure):
    return {place: measure(*block) for place, block in blocks(g).items()}


def ascending(items):
    return list(items) == sorted(items)


def unimodal(line):
    return any(ascending(line[: k + 1]) and ascending(line[k:][::-1]) for k in range(len(line)))


def in_order(g):
    firsts = list(dict.fromkeys(g.values()))
    return firsts == list(range(len(firsts)))


def repeats(line):
    return [a for a, b in pairwise(line) if a == b]


def binary(line):
    return int("".join(map(str, line)), 2)


def mistakes(g):
    return sum(a > b for way in (H, V) for a, b in pairwise(lines(g, *way)))


CLAUSES = [
    (2, "with every element equal to 0, 1 or 3 king-move adjacent elements, with upper left element zero",
     lambda g: g[0, 0] == 0 and all(alike(g, p, H, V, D, A) in (0, 1, 3) for p in g)),
    (2, "with each 1 horizontally or antidiagonally adjacent to 1 or 2 neighboring 1s",
     lambda g: all(alike(g, p, H, A) in (1, 2) for p in g if g[p])),
    (2, "with no element unequal to a strict majority of its horizontal, vertical and diagonal neighbors",
     lambda g: all(2 * alike(g, p, H, V, D) >= len(around(g, p, H, V, D)) for p in g)),
    (2, "with no 1 equal to more than one of its horizontal and vertical neighbors, with the exception of exactly two elements",
     lambda g: sum(g[p] and alike(g, p, H, V) > 1 for p in g) == 2),
    (2, "with no element equal to fewer vertical neighbors than horizontal neighbors",
     lambda g: all(alike(g, p, V) >= alike(g, p, H) for p in g)),
    (3, "with every nonzero element less than or equal to some NW, E or S neighbor",
     lambda g: all(not v or any(v <= g.get((i + a, j + b), -1) for a, b in ((-1, -1), H, V)) for (i, j), v in g.items())),
    (3, "with no element equal to any value at offset (-2,-1) (-1,1) or (0,-1) and new values introduced in order 0..2",
     lambda g: in_order(g) and all(v != g.get((i + a, j + b)) for (i, j), v in g.items() for a, b in ((-2, -1), (-1, 1), (0, -1)))),
    (3, "with each element horizontally or vertically next to at least one element with value (x(i,j)+1) mod 3",
     lambda g: all((g[p] + 1) % 3 in around(g, p, H, V) for p in g)),
    (3, "with every element next to itself plus and minus one within the range 0..2 horizontally or antidiagonally",
     lambda g: all({g[p] - 1, g[p] + 1} & {0, 1, 2} <= set(around(g, p, H, A)) for p in g)),
    (3, "with each element x equal to the number of its horizontal and vertical neighbors equal to 1,2,0 for x=0,1,2",
     lambda g: all(g[p] == around(g, p, H, V).count((g[p] + 1) % 3) for p in g)),
    (3, "with no element equal to the sum mod 3 of its horizontal and vertical neighbors",
     lambda g: all(g[p] != sum(around(g, p, H, V)) % 3 for p in g)),
    (3, "with some element plus some horizontally or vertically adjacent neighbor totalling two exactly once",
     lambda g: sum(sum(pair) == 2 for pair in runs(g, 2, H, V)) == 1),
    (3, "with no entry increasing mod 3 by 2 rightwards or downwards",
     lambda g: all((b - a) % 3 != 2 for a, b in runs(g, 2, H, V))),
    (3, "with 1 appearing before 0, and 0 appearing before 2 in row major order",
     lambda g: list(dict.fromkeys(g.values())) in ([1], [1, 0], [1, 0, 2])),
    (2, "avoiding 0 0 1 and 1 1 1 horizontally and 0 1 0 vertically",
     lambda g: not {(0, 0, 1), (1, 1, 1)} & set(runs(g, 3, H)) and (0, 1, 0) not in runs(g, 3, V)),
    (2, "without the pattern 0 1 antidiagonally or vertically", lambda g: (0, 1) not in runs(g, 2, A, V)),
    (3, "avoiding the pattern z z+1 z in any row or column",
     lambda g: not any(a == c == b - 1 for a, b, c in runs(g, 3, H, V))),
    (3, "with rows and diagonals unimodal and columns nondecreasing",
     lambda g: all(map(unimodal, lines(g, *H) + lines(g, *D))) and all(map(ascending, lines(g, *V)))),
    (2, "with antidiagonals and columns unimodal", lambda g: all(map(unimodal, lines(g, *A) + lines(g, *V)))),
    (3, "with rows lexicographically nondecreasing and columns lexicographically nonincreasing",
     lambda g: ascending(lines(g, *H)) and ascending(lines(g, *V)[::-1])),
    (2, "with rows and columns in lexicographic nondecreasing order but with exactly one mistake", lambda g: mistakes(g) == 1),
    (2, "with each row divisible by 3 and each column not divisible by 5, read as a binary number with top and left"
     " being the most significant bits",
     lambda g: all(binary(r) % 3 == 0 for r in lines(g, *H)) and all(binary(c) % 5 for c in lines(g, *V))),
    (2, "with every repeated value in every row and column unequal to the previous repeated value",
     lambda g: all(a != b for line in lines(g, *H) + lines(g, *V) for a, b in pairwise(repeats(line)))),
    (3, "with no element equal to one plus the sum of elements to its left or two plus the sum of the elements"
     " antidiagonally to its northeast, modulo 3",
     lambda g: all(v != (c + sum(line[:k])) % 3 for c, way in ((1, H), (2, A)) for line in lines(g, *way) for k, v in enumerate(line))),
    (3, "with every 2 X 2 subblock having two or four distinct values", lambda g: all(len(set(b)) in (2, 4) for b in blocks(g).values())),
    (3, "with no 2X2 subblock having its maximum diagonal element less than the absolute difference of its antidiagonal elements",
     lambda g: all(max(a, d) >= abs(b - c) for a, b, c, d in blocks(g).values())),
    (3, "with every 2 X 2 subblock nonsingular", lambda g: all(a * d != b * c for a, b, c, d in blocks(g).values())),
    (2, "with each 2 X 2 subblock having clockwise pattern 0000 or 0011",
     lambda g: all(f"{a}{b}{d}{c}" in ("0000", "0011", "0110", "1100", "1001") for a, b, c, d in blocks(g).values())),
    (2, "with no 3 X 3 subblock diagonal sum 0 and no row sum 1",
     lambda g: all(sum(b[::4]) and 1 not in (sum(b[:3]), sum(b[3:6]), sum(b[6:])) for b in blocks(g, 3).values())),
    (3, "with the maximum plus the lower median minus the minimum of every 2X2 subblock equal",
     lambda g: len(set(measured(g, lambda *b: max(b) + sorted(b)[1] - min(b)).values())) <= 1),
    (2, "with the number of clockwise edge increases in every 2X2 subblock differing from each horizontal or vertical neighbor",
     lambda g: all(p != q for p, q in runs(measured(g, lambda a, b, c, d: (a < b) + (b < d) + (d < c) + (c < a)), 2, H, V))),
    (2, "with the sum of each 2X2 subblock maximum and minimum lexicographically nondecreasing rowwise and columnwise",
     lambda g: not mistakes(measured(g, lambda *b: max(b) + min(b)))),
    (3, "with nondecreasing x(i,j)-x(i,j-1) in the i direction and nondecreasing min(x(i,j),x(i-1,j)) in the j direction",
     lambda g: all(b - a <= d - c and min(a, c) <= min(b, d) for a, b, c, d in blocks(g).values())),
    (2, "with nondecreasing sum of every two consecutive values in every row and column",
     lambda g: all(a <= c for a, _, c in runs(g, 3, H, V))),
    (3, "containing all values 0..2 with no adjacent elements equal",
     lambda g: len(set(g.values())) == 3 and all(a != b for a, b in runs(g, 2, H, V))),
    (2, "with 3 ones and no two ones adjacent", lambda g: sum(g.values()) == 3 and (1, 1) not in runs(g, 2, H, V)),
]  # fmt: skip

WORD_CLAUSES = [
    ("with each element differing from at least one neighbor by 2 or more, starting with 0",
     lambda w: w[0] == 0 and all(any(abs(v - u) >= 2 for u in w[max(k - 1, 0) : k + 2]) for k, v in enumerate(w))),
    ("without any two consecutive increases or two consecutive decreases",
     lambda w: not any(a < b < c or a > b > c for a, b, c in zip(w, w[1:], w[2:], strict=False))),
    ("with no pair in any consecutive three terms totalling exactly 3",
     lambda w: all(sum(pair) != 3 for k in range(len(w) - 2) for pair in combinations(w[k : k + 3], 2))),
    ("with every three consecutive terms having the sum of some two elements equal to twice the third",
     lambda w: all(any(3 * v == sum(w[k : k + 3]) for v in w[k : k + 3]) for k in range(len(w) - 2))),
    ("with no four elements in a row with pattern abba (with a!=b)",
     lambda w: not any(w[k] == w[k + 3] != w[k + 1] == w[k + 2] for k in range(len(w) - 3))),
    ("with no repeated value differing from the previous repeated value by other than plus two or minus 1",
     lambda w: all(b - a in (2, -1) for a, b in pairwise(repeats(w)))),
    ("with at most one downstep in every 3 consecutive neighbor pairs",
     lambda w: all(sum(a > b for a, b in pairwise(w[k : k + 4])) <= 1 for k in range(len(w) - 3))),
    ("with every leading partial sum divisible by 2 or 3",
     lambda w: all(sum(w[:k]) % 6 not in (1, 5) for k in range(len(w) + 1))),
    ("with sum divisible by 3", lambda w: sum(w) % 3 == 0),
]  # fmt: skip


def terms(text, last):
    return counter(read_model(text), 100_000).terms(1, last)


@pytest.mark.parametrize("by_columns", [False, True])
@pytest.mark.parametrize(("letters", "clause", "holds"), CLAUSES, ids=[case[1][:60] for case in CLAUSES])
def test_a_clause_about_arrays(letters, clause, holds, by_columns):
    width, last = (3, 4) if letters == 2 else (2, 3)
    shape = f"{width} X n" if by_columns else f"n X {width}"
    sides = [(width, n) if by_columns else (n, width) for n in range(1, last + 1)]
    expected = [sum(map(holds, grids(*side, range(letters)))) for side in sides]
    assert terms(f"Number of {shape} 0..{letters - 1} arrays {clause}.", last) == expected


@pytest.mark.parametrize(("clause", "holds"), WORD_CLAUSES, ids=[case[0][:60] for case in WORD_CLAUSES])
def test_a_clause_about_words(clause, holds):
    expected = [sum(map(holds, product(range(4), repeat=n))) for n in range(1, 7)]
    assert terms(f"length n 0..3 arrays {clause}", 6) == expected


def test_sums_of_rows():
    expected = [sum(ascending([sum(row) for row in lines(g, *H)]) for g in grids(n, 2, range(3))) for n in (1, 2, 3)]
    assert terms("n X 2 0..2 arrays with row sums nondecreasing", 3) == expected


def test_a_circular_word():
    words = [list(product(range(4), repeat=n)) for n in range(1, 6)]
    expected = [sum(all(abs(w[k] - w[k - 1]) <= 1 for k in range(len(w))) for w in group) for group in words]
    assert terms("length n circular 0..3 words with adjacent elements differing by at most 1", 5) == expected


def test_a_scale_factor_divides_exactly():
    assert [str(term) for term in terms("1/4 the number of length n 0..2 arrays", 2)] == ["3/4", "9/4"]


def test_the_squares_of_one_colour():
    def holds(g):
        return next(iter(g.values())) == 0 and all((g[p] + 1) % 2 in around(g, p, D, A) for p in g)

    expected = [sum(map(holds, grids(n + 1, 4, range(2), lambda i, j: (i + j) % 2))) for n in (1, 2, 3, 4)]
    name = (
        "white square subarrays of (n+1) X 4 binary arrays with each element diagonally or antidiagonally next to"
        " at least one element with value 1-x(i,j), and upper left element zero"
    )
    assert terms(name, 4) == expected


def test_the_images_of_a_hidden_array():
    expected = [
        len({tuple(min([g[p], *around(g, p, H, A)]) for p in g) for g in grids(3, n, range(2))}) for n in (1, 2, 3, 4)
    ]
    name = (
        "3 X n arrays of the minimum value of corresponding elements and their horizontal or antidiagonal neighbors"
        " in a random 0..1 3 X n array"
    )
    assert terms(name, 4) == expected


def test_permutations_with_bounded_moves():
    def count(places):
        steps = {(0, 0), (0, 1), (1, -1), (-1, 0)}
        return sum(
            all((q[0] - p[0], q[1] - p[1]) in steps for p, q in zip(places, image, strict=True))
            for image in permutations(places)
        )

    name = (
        "n X 2 arrays of permutations of 0..2*n-1 with each element having directed index change 0,0 0,1 1,-1 or -1,0"
    )
    assert terms(name, 4) == [count(list(product(range(n), range(2)))) for n in (1, 2, 3, 4)]


def test_occupancies_after_moves():
    def count(n):
        named = {place: place for place in product(range(n), range(2))}
        return len({tuple(sorted(targets)) for targets in product(*([p, *around(named, p, H, V)] for p in named))})

    name = "n X 2 arrays of occupancy after each element stays put or moves to some horizontal or vertical neighbor"
    assert terms(name, 3) == [count(n) for n in (1, 2, 3)]

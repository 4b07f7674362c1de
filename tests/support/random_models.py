"""Seeded random formulas, conditions and counting models."""

from dataclasses import replace
from itertools import product

from auditor.core.arrays.formulas import HERE, Cell, op
from auditor.core.arrays.model import (
    Along,
    Arrays,
    Clause,
    Derived,
    Exceptions,
    Introduced,
    Regions,
    Register,
    Rule,
    Size,
    Throughout,
    Totals,
    Tuples,
    Window,
)

KING = [Cell(i, j) for i, j in product((-1, 0, 1), repeat=2) if i or j]
NEAR = [HERE, *KING, Cell(2, 0), Cell(0, 2), Cell(-2, 1), Cell(1, -2)]


def number(rng, leaves, depth=2, make=op):
    if not depth or rng.random() < 0.2:
        return rng.choice([*leaves, *leaves, 1])
    name = rng.choice(["+", "*", "sum", "min", "max", "distinct", "lower median", "upper median"])
    return make(name, *(number(rng, leaves, depth - 1, make) for _ in range(rng.randint(2, 3))))


def truth(rng, leaves, make=op):
    def atom():
        return make(rng.choice(["=", "!=", "!=", "<", "<=", "in"]), *(number(rng, leaves, d, make) for d in (1, 2)))

    return rng.choice([atom(), make("not", atom()), make("or", atom(), atom()), make("if", atom(), atom(), atom())])


def rule(rng):
    registers = Register("p", None, HERE), Register("q", 0, op("mod", number(rng, ["q", "p", HERE]), 3))
    return Rule(registers, rng.choice([1, truth(rng, ["p", "q", HERE])]), rng.choice([1, truth(rng, ["p", "q"])]))


def condition(rng, depth=1):
    kind = rng.choice(["window", "block", "along"] + ["derived", "exceptions"] * depth)
    if kind == "window":
        return Window(truth(rng, rng.sample(NEAR, 3)))
    if kind == "block":
        cells = rng.sample(NEAR, 3)
        return Window(truth(rng, cells), tuple(cells[:2]))
    if kind == "along":
        return Along(rng.choice(KING), rule(rng))
    if kind == "exceptions":
        inner = tuple(condition(rng, 0) for _ in range(rng.randint(1, 2)))
        return Exceptions(inner, tuple(rng.sample(range(4), 2)), rng.random() < 0.3)
    rows, columns = rng.randint(1, 2), rng.randint(1, 2)
    cells = [Cell(i, j) for i, j in product(range(rows), range(columns))]
    return Derived(op("mod", number(rng, cells), 3), rows, columns, (condition(rng, 0),))


def random_model(rng):
    width, letters = rng.choice([(1, 3), (2, 2), (2, 2), (3, 2), (2, 3)])
    sides = [Size(1, rng.randint(0, 1)), Size(0, width)]
    by_columns = rng.random() < 0.5
    total = Register("t", 0, op("mod", op("+", "t", HERE), 3))
    extras = [
        Introduced(),
        Introduced(((letters - 1, 0),)),
        Throughout(Rule((total,), at_end=op("=", "t", 1))),
        Totals(Cell(1, 0) if by_columns else Cell(0, 1), (Window(op("<=", HERE, Cell(1, 0)), (HERE, Cell(1, 0))),)),
    ]
    conditions = (condition(rng), *rng.choice([[], [condition(rng)], [rng.choice(extras)]]))
    model = Arrays(*sides[:: -1 if by_columns else 1], Size(0, 0), Size(0, letters - 1), (Clause("", conditions),))
    if rng.random() < 0.2:
        cells = rng.sample(KING, 2)
        model = replace(
            model, image=Window(op("sum", number(rng, [HERE, *cells])), rng.choice([(HERE,), (HERE, cells[0])]))
        )
    return model


def arrays(rng, conditions, width, letters):
    sides = [Size(rng.choice([1, 1, 1, 2]), rng.randint(0, 1)), Size(0, width)]
    return Arrays(*sides[:: rng.choice([1, -1])], Size(0, 0), Size(0, letters - 1), (Clause("", tuple(conditions)),))


def with_regions(rng):
    borders = [(Cell(-1, 0),), (Cell(1, 0),), (Cell(0, -1),), (Cell(0, 1),)]
    borders += [above + beside for above in borders[:2] for beside in borders[2:]]

    def regions(value):
        steps = rng.choice([(Cell(0, 1), Cell(1, 0)), tuple(KING), tuple(rng.sample(KING, rng.randint(1, 3)))])
        return Regions(value, steps, rng.random() < 0.6, tuple(rng.sample(borders, rng.randint(0, 3))))

    conditions = [regions(value) for value in rng.sample(range(2), rng.randint(1, 2))]
    if rng.random() < 0.2:
        conditions = [Exceptions(tuple(conditions), (1,))]
    return arrays(rng, conditions, *rng.choice([(1, 3), (2, 2), (3, 2), (3, 2), (4, 2)]))


def with_tuples(rng):
    cells = [Cell(i, j) for i, j in product(range(rng.randint(1, 2)), range(rng.randint(2, 3)))]
    test = op("or", truth(rng, cells), op("=", cells[0], cells[-1]), op("=", cells[1], 7))
    return Arrays(Size(1, 0), Size(0, 1), Size(0, 0), Size(0, 2), (Clause("", (Tuples(test),)),))


def with_holes(rng):
    """A fixed shape that lacks some cells, over an alphabet of n + 1 values."""
    cells = tuple(rng.sample([Cell(i, j) for i, j in product(range(3), range(3))], rng.randint(3, 6)))
    conditions = [condition(rng, 0), rng.choice([Throughout(rule(rng)), Introduced(), condition(rng, 0)])]
    return Arrays(Size(0, 3), Size(0, 3), Size(0, 0), Size(1, 0), (Clause("", tuple(conditions)),), squares=cells)


def alike_in_letters(rng):
    """Conditions that look only at which cells are equal, and at times one that does not."""

    def pattern(cells):
        first, second = (op(rng.choice(["=", "!="]), *rng.sample(cells, 2)) for _ in range(2))
        return rng.choice([op("or", first, second), op("!=", op("distinct", *cells), rng.randint(1, 3))])

    near, block = rng.sample(NEAR, 3), [HERE, Cell(0, 1), Cell(1, 0), Cell(1, 1)]
    previous = Register("p", None, HERE), Register("q", None, "p")
    options = [
        Window(pattern(near), tuple(near[: rng.randint(1, 3)])),
        Along(rng.choice(KING), Rule(previous, op("or", op("not", op("present", "q")), pattern(["p", "q", HERE])))),
        Exceptions((Window(pattern(block), (HERE, Cell(1, 1))),), (1,), rng.random() < 0.5),
        Derived(op("distinct", *block), 2, 2, (condition(rng, 0),)),
        rng.choice([Introduced(), Introduced(), Window(op("<=", HERE, 1), (HERE, Cell(1, 1)))]),
    ]
    model = arrays(rng, rng.sample(options, rng.randint(1, 3)), *rng.choice([(1, 4), (2, 3), (2, 3)]))
    return replace(model, image=Window(pattern(near))) if rng.random() < 0.2 else model


def on_subblocks(rng):
    """Conditions that bands can hold, and at times one that they cannot."""

    def window():
        rows, columns = rng.choice([(2, 2), (2, 2), (3, 1), (1, 3), (3, 2), (2, 3)])
        cells = [Cell(i, j) for i, j in product(range(rows), range(columns))]
        return Window(op("and", *(truth(rng, cells) for _ in range(rng.randint(1, 2)))), (cells[0], cells[-1]))

    way = rng.choice(KING)
    value = op("mod", number(rng, [HERE, Cell(0, 1), Cell(1, 0), Cell(1, 1)]), 3)
    rising = Derived(value, 2, 2, (Window(op("<=", HERE, way), (HERE, way)),))
    others = rng.choice([[], [rising], [Introduced()], [condition(rng)]])
    return arrays(rng, [window(), *others], *rng.choice([(2, 3), (3, 2), (4, 2)]))

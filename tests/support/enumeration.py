"""Counting by listing every array: the meaning of a counting model, written with no automaton."""

from itertools import pairwise, product, takewhile

from auditor.core.arrays.formulas import HERE, cells_of, evaluate
from auditor.core.arrays.model import (
    Along,
    Derived,
    Exceptions,
    Introduced,
    Regions,
    Throughout,
    Totals,
    Tuples,
    Window,
)


def grids(rows, columns, values, keep=lambda i, j: True):
    """Each array, as a mapping from (i, j) to its value, in row-major order."""
    places = [place for place in product(range(rows), range(columns)) if keep(*place)]
    return (dict(zip(places, filling, strict=True)) for filling in product(values, repeat=len(places)))


def lines(grid, di, dj):
    starts = [(i, j) for i, j in grid if (i - di, j - dj) not in grid]
    runs = (takewhile(grid.__contains__, [(i + k * di, j + k * dj) for k in range(len(grid))]) for i, j in starts)
    return [[grid[place] for place in run] for run in runs]


def regions(grid, value, steps):
    left, found = {place for place in grid if grid[place] == value}, []
    while left:
        found.append(region := [left.pop()])
        for i, j in region:
            near = {(i + sign * di, j + sign * dj) for di, dj in steps for sign in (1, -1)} & left
            region += near
            left -= near
    return found


def _reaches(region, border, grid):
    return any(all((i + di, j + dj) not in grid for di, dj in border) for i, j in region)


def _value(formula, grid, i, j, n):
    return evaluate(formula, {"n": n} | {cell: grid.get((i + cell.i, j + cell.j)) for cell in cells_of(formula)})


def _sites(window, grid, n):
    reach = range(-4, 4 + max(map(max, grid), default=0))
    places = (
        [(i - window.inside[0].i, j - window.inside[0].j) for i, j in grid] if window.inside else product(reach, reach)
    )
    inside = [(i, j) for i, j in places if all((i + cell.i, j + cell.j) in grid for cell in window.inside)]
    return {(i, j): _value(window.test, grid, i, j, n) for i, j in inside}


def _breaks(rule, line, n):
    state = {register.name: evaluate(register.start, {"n": n}) for register in rule.registers}
    for element in line:
        values = state | {HERE: element, "n": n}
        if not evaluate(rule.always, values):
            return True
        state = {register.name: evaluate(register.update, values) for register in rule.registers}
    return not evaluate(rule.at_end, state | {"n": n})


def _faults(conditions, grid, values, n):
    total = 0
    for condition in conditions:
        match condition:
            case Window():
                total += sum(not truth for truth in _sites(condition, grid, n).values())
            case Along(direction, rule):
                total += sum(_breaks(rule, line, n) for line in lines(grid, *direction))
            case Throughout(rule):
                total += _breaks(rule, grid.values(), n)
            case Derived(value, rows, columns, inner):
                corners = [(i, j) for i, j in grid if (i + rows - 1, j + columns - 1) in grid]
                total += _faults(inner, {(i, j): _value(value, grid, i, j, n) for i, j in corners}, values, n)
            case Totals(direction, inner):
                sums = map(sum, lines(grid, *direction))
                total += _faults(inner, {(k, 0): value for k, value in enumerate(sums)}, values, n)
            case Exceptions(inner, counts, excluded):
                total += (_faults(inner, grid, values, n) in counts) == excluded
            case Introduced(pairs):
                word = [grid[place] for place in sorted(grid)]
                total += any(b in word and a not in word[: word.index(b)] for a, b in pairs or pairwise(values))
            case Regions(value, steps, alone, borders):
                found = regions(grid, value, steps)
                spans = any(all(_reaches(region, border, grid) for border in borders) for region in found)
                total += (alone and len(found) > 1) or (bool(borders) and not spans)
            case Tuples(test):
                cells = cells_of(test)
                starts = range(len(grid) - max(cell.i for cell in cells))
                total += not all(
                    evaluate(test, {"n": n} | {cell: grid[places[cell.j] + cell.i, 0] for cell in cells})
                    for places in product(starts, repeat=1 + max(cell.j for cell in cells))
                )
    return total


def listed(model, n):
    """The count at n, before it is divided by the scale factor."""
    values = range(model.low.at(n), model.high.at(n) + 1)
    arrays = grids(model.rows.at(n), model.columns.at(n), values, model.has)
    if model.columns.slope:
        arrays = (dict(sorted(grid.items(), key=lambda item: item[0][::-1])) for grid in arrays)
    accepted = [grid for grid in arrays if not _faults(model.conditions, grid, values, n)]
    if model.image:
        return len({tuple(_sites(model.image, grid, n).values()) for grid in accepted})

    def orbit(word):
        complement = tuple(values[0] + values[-1] - value for value in word)
        images = {"reversal": word[::-1], "complement": complement, "reversed complement": complement[::-1]}
        return frozenset([word, *(images[name] for name in model.symmetries)])

    return len({orbit(tuple(grid.values())) for grid in accepted})

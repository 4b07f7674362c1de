"""A model in plain lines, written from the model itself so that a reader can confirm how a name was read."""

from __future__ import annotations

from auditor.core.arrays.formulas import AGGREGATES, COMPARISONS, Cell, Formula, Op, cells_of, substitute
from auditor.core.arrays.model import (
    Along,
    Arrays,
    Condition,
    Derived,
    Exceptions,
    Introduced,
    Regions,
    Rule,
    Throughout,
    Totals,
    Tuples,
    Window,
)

_LONGEST = 700
_LINES = {
    (0, 1): "row, from the left",
    (0, -1): "row, from the right",
    (1, 0): "column, from the top",
    (-1, 0): "column, from the bottom",
    (1, 1): "diagonal, from the top left",
    (-1, -1): "diagonal, from the bottom right",
    (1, -1): "antidiagonal, from the top right",
    (-1, 1): "antidiagonal, from the bottom left",
}
_SIDES = {(-1, 0): "top", (1, 0): "bottom", (0, -1): "left", (0, 1): "right"}
_BINDING = {"if": 0, "or": 1, "and": 2, "not": 3, **dict.fromkeys(COMPARISONS, 4), "mod": 5, "+": 6, "*": 7}


class _Writer:
    def __init__(self, word: bool, array: str = "x") -> None:
        self._word, self._array = word, array

    def formula(self, formula: Formula, binding: int = 0, here: str | None = None) -> str:
        if isinstance(formula, Cell):
            indices = zip("i" if self._word and not formula.j else "ij", formula, strict=False)
            return here or f"{self._array}({','.join(f'{v}{d:+}' if d else v for v, d in indices)})"
        if not isinstance(formula, Op):
            return "none" if formula is None else str(formula)
        name, args = formula
        if name in ("and", "or", "+", "*") and len(args) == 1:
            return self.formula(args[0], binding, here)
        if name == "+" and isinstance(args[0], int):
            args = (*args[1:], args[0]) if args[0] else args[1:]
        own = _BINDING.get(name, -1)
        parts = [self.formula(arg, own + (name != "+"), here) for arg in args]
        if name in AGGREGATES or own < 0 or name in ("prime", "present"):
            return f"{name}({', '.join(parts)})"
        if name == "if":
            text = f"{parts[1]} if {parts[0]} else {parts[2]}"
        elif name == "not":
            text = f"not {self.formula(args[0], 5, here)}"
        elif name == "in":
            text = f"{parts[0]} in {{{', '.join(parts[1:])}}}"
        elif name == "*":
            text = "*".join(parts).replace("-1*", "-", 1) if args[0] == -1 else "*".join(parts).removeprefix("1*")
        else:
            text = f" {name} ".join(parts).replace("+ -", "- ")
        return f"({text})" if own < binding else text

    def _where(self, inside: tuple[Cell, ...]) -> str:
        if not inside:
            return "at every position, in the array or outside it"
        if inside == (Cell(0, 0),):
            return "at every element"
        return f"wherever {' and '.join(map(self.formula, dict.fromkeys(inside)))} exist"

    def _rule(self, rule: Rule) -> str:
        parts = [
            f"{name} starts as {self.formula(start)} and becomes {self.formula(update, 1, 'v')}"
            for name, start, update in rule.registers
        ]
        if rule.always != 1:
            parts.append(f"before each update {self.formula(rule.always, 0, 'v')}")
        if rule.at_end != 1:
            parts.append(f"at the end {self.formula(rule.at_end)}")
        return "; ".join(parts)

    def conditions(self, conditions: tuple[Condition, ...]) -> str:
        return "; and ".join(map(self._condition, conditions))

    def image(self, image: Window) -> str:
        return f"Counted: the distinct arrays of {self.formula(image.test)}, taken {self._where(image.inside)}."

    def _condition(self, condition: Condition) -> str:
        match condition:
            case Window(test, inside):
                return f"{self._where(inside)}, {self.formula(test)}"
            case Along(direction, rule):
                return f"for the elements v of each {_LINES[direction]}, {self._rule(rule)}"
            case Throughout(rule):
                return f"for all the elements v, {self._rule(rule)}"
            case Derived(value, rows, columns, inner):
                derived = _Writer(self._word, "y")
                return (
                    f"in the array y of {self.formula(value)} over the {rows} X {columns} subblocks, "
                    f"[{derived.conditions(inner)}]"
                )
            case Totals(direction, inner):
                line = _LINES[direction].partition(",")[0]
                return f"in the word y of {line} sums, [{_Writer(True, 'y').conditions(inner)}]"
            case Exceptions(inner, counts, excluded):
                times = " or ".join(map(str, counts))
                return f"the number of failures of [{self.conditions(inner)}] is {'not ' * excluded}{times}"
            case Regions(value, steps, alone, borders):
                ways = ", ".join(dict.fromkeys(_LINES[step].partition(",")[0] for step in steps))
                sides = ("-".join(_SIDES.get(cell, str(tuple(cell))) for cell in border) for border in borders)
                parts = ["form at most one region"] * alone
                parts += [f"have a region that reaches the {' and the '.join(sides)}"] * bool(borders)
                return f"the {value}s, joined to the next in a {ways}, {' and '.join(parts)}"
            case Tuples(test):
                names: dict[str | Cell, str] = {c: f"x(p{c.j + 1}{f'+{c.i}' * bool(c.i)})" for c in cells_of(test)}
                return f"for all positions p1, p2, ... at which these exist, {self.formula(substitute(test, names))}"
            case Introduced(None):
                return "in row-major order, no value comes before the first occurrence of the value below it"
            case Introduced(pairs):
                return "in row-major order, " + ", ".join(f"no {b} before the first {a}" for a, b in pairs or ())


def describe(model: Arrays) -> tuple[str, ...]:
    word = model.columns == (0, 1)
    writer = _Writer(word)
    rows, columns, low, high = (writer.formula(s.formula) for s in (model.rows, model.columns, model.low, model.high))
    shape = f"Words x(i) of length {rows}" if word else f"Arrays x(i,j) with {rows} rows and {columns} columns"
    lines = [f"{shape}, over the values {low}..{high}."]
    if model.legend:
        lines.append(model.legend)
    if isinstance(model.squares, tuple):
        lines.append(f"Only the cells {' '.join(f'({i},{j})' for i, j in model.squares)} exist, counting from 0.")
    elif model.squares is not None:
        lines.append(f"Only the cells with i + j {'odd' if model.squares else 'even'} exist.")
    lines += [f"The value {value} occurs {writer.formula(times.formula)} times." for value, times in model.content]
    for words, conditions in model.clauses:
        meaning = writer.conditions(conditions)
        if len(meaning) > _LONGEST:
            meaning = meaning[:_LONGEST] + " .."
        lines.append(f'"{words}": {meaning or "a remark, which adds no condition"}.')
    if model.image:
        lines.append(writer.image(model.image))
    if model.symmetries:
        lines.append(f"Counted up to {', '.join(model.symmetries)}.")
    if model.divisor != 1:
        lines.append(f"The count is divided by {model.divisor}.")
    return tuple(lines)

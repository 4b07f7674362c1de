"""Give the names in a formula their meanings: `where` clauses, descriptions in words, and custom."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import partial

from auditor.core import expr as e
from auditor.core.affine import affine, line, shift_of
from auditor.core.expr import Big, Call, Const, Expr, Term, Var, conjunction
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation import notes
from auditor.reading.notation.built_in_terms import BuiltInTerms
from auditor.reading.notation.classics import BY_LETTER, BY_WORD, CLASSICS, TRIANGLES
from auditor.reading.notation.clauses import Clause, Sheet, head, is_initial, is_lower_limit
from auditor.reading.notation.conventions import by_convention
from auditor.reading.notation.hypergeom import terminated
from auditor.reading.notation.infinite_sums import cut_off
from auditor.reading.notation.ranges import is_condition
from auditor.reading.notation.spellings import FUNCTIONS
from auditor.reading.notation.tokens import SERIES_VARIABLES
from auditor.reading.notation.unfolding import (
    MAX_NODES,
    built_in,
    is_integer,
    is_whole,
    may_change_branch,
    plainly,
    provided,
    unfolded,
)

_FORMS = ("list", "coefficient")
_GF = r"(?i:g\. ?f|generating (?:function|series)|\bo?gf\b)"


class Definitions:
    """Resolves the names of one line. A series that is defined by an equation is left as an "unknown:" call."""

    def __init__(self, sheet: Sheet, choices: Choices, subject: Clause, strict: bool) -> None:
        self._sheet, self._choices, self._subject, self.strict = sheet, choices, subject, strict
        self._clauses = [clause for clause in sheet.clauses if clause is not subject and not is_initial(clause)]
        self._derives = any("diff" in names_in(side) for clause in sheet.clauses for side in clause.chain)
        self._active: list[str] = []
        self._indices: frozenset[str] = frozenset()
        """The variables in scope that are indices, whatever their letters."""
        self._nodes = self._cuts = 0
        self._built_in = BuiltInTerms(sheet)
        self.unknowns: set[str] = set()
        self.equations: dict[str, tuple[Expr, Expr]] = {}
        self.recursive: dict[str, tuple[Clause, Expr]] = {}
        self.used: list[Clause] = []
        self.explained: set[str] = set()
        """The names that the line itself has given a meaning."""
        self.customary: set[str] = set()
        self.valued: set[str] = set()
        """The helpers with a formula whose stated values are part of the statement, as a recursive one's always are."""
        self.ranges: list[Expr] = []
        """The lower limits that follow a definition. The formula that uses it is stated only within them."""
        self.in_series = False
        self.variable = "x"

    def resolve(self, expr: Expr, bound: frozenset[str]) -> Expr:
        self._nodes += 1
        if self._nodes > MAX_NODES or len(self._active) > 12:
            raise Unreadable(f"the formula passes the limit of {MAX_NODES} parts or 12 nested definitions")
        if type(expr) is e.Num or (type(expr) is Var and expr.name in bound):
            return expr
        if type(expr) in (e.Add, e.Mul, e.Pow):
            return e.rebuild(expr, partial(self.resolve, bound=bound))
        match expr:
            case Var(name) if name not in bound:
                return self._apply(name, None, bound)
            case Big("sum" | "product" as operator, variable, low, high, body) if (
                self.in_series and variable == self.variable
            ):
                body = e.substitute(body, {variable: Var(f"{variable}_")})
                return self.resolve(Big(operator, f"{variable}_", low, high, body), bound)
            case Big(operator, variable, low, high, body):
                self._refuse_capture(variable, body, bound)
                limits, first = (self.resolve(low, bound), self.resolve(high, bound)), len(self._built_in.met)
                total = Big(operator, variable, *limits, self._under(body, bound, {variable: operator != "integral"}))
                self._built_in.moved(first, {variable: e.add(_whole_below(limits[0]), Var(variable))})
                if limits[1] != e.INFINITY or operator != "sum" or self.in_series or not (finite := cut_off(total)):
                    return total
                self._sheet.doubts.append("a sum to infinity was cut where its binomial leaves the triangle")
                self._cuts += 1
                return finite
            case Call("coefficient" | "reversion" as name, (body, Var(variable), outer)):
                if name == "reversion" and variable not in self._seen_from_a_definition(frozenset([variable])):
                    raise Unreadable(f'it is not clear in which variable "{variable}" is reverted')
                before, self.in_series = self.in_series, True
                inner = self._under(body, bound, {variable: False})
                self.in_series = before
                return e.call(name, inner, Var(variable), self.resolve(outer, bound))
            case Call(name, args) if name not in FUNCTIONS and name not in _FORMS and not is_condition(expr):
                if name == "range":
                    raise Unreadable("a range stands outside a sum")
                return self._apply(name, tuple(self.resolve(argument, bound) for argument in args), bound)
            case Term(name, index) if name != "a":
                index = self.resolve(index, bound)
                is_series = self.in_series and self._is_series(index)
                return generating(name, index) if is_series else self._built_in.term(name, index)
        return self._conventional(e.rebuild(expr, lambda child: self.resolve(child, bound)))

    def _refuse_capture(self, variable: str, body: Expr, bound: frozenset[str]) -> None:
        """A name that the line defines by n or x must not be used where that letter has been given a second meaning."""
        if variable not in bound or self._sheet.edition < 2:
            return
        plain = {f[0]: c.chain[1:] for c in self._clauses if (f := head(c.chain[0])) and not f[1]}
        names = set(e.free_variables(body) & plain.keys())
        for _ in plain:
            names |= {used for name in names & plain.keys() for side in plain[name] for used in e.free_variables(side)}
        if variable in names:
            raise Unreadable(f'"{variable}" has two meanings where a definition uses it', self._sheet.text)

    def _under(self, body: Expr, bound: frozenset[str], is_index: Mapping[str, bool]) -> Expr:
        """The body, in which these further variables are bound, each as an index or as the variable of a series."""
        outer = self._indices
        self._indices = outer.difference(is_index).union(name for name, index in is_index.items() if index)
        try:
            return self.resolve(body, bound.union(is_index))
        finally:
            self._indices = outer

    def _at_arguments(self, value: Expr, arguments: dict[str, Expr], first: int, cuts: int) -> Expr:
        """A helper's formula was read as if its parameters were whole, so a fractional argument brings a condition."""
        value = e.substitute(value, arguments)
        for index in self._built_in.moved(first, arguments):
            value = e.call("at_index", index, value)
        for argument in arguments.values() if self._cuts > cuts else ():
            value = value if is_whole(argument) else provided(is_integer(argument), value)
        return value

    def take_one_link(self, clause: Clause, why: str) -> None:
        """One equation of a chain will do for a premise, but a claim is judged whole."""
        if self.strict:
            raise Unreadable(f"{why}; give each a line of its own", self._sheet.text, clause.position)
        self._sheet.doubts.append(why)

    def _conventional(self, expr: Expr) -> Expr:
        if not isinstance(expr, Call):
            return expr
        if expr.name != "hypergeom" or self.in_series:
            return by_convention(expr, self._choices, self._sheet.doubts)
        self._cuts += 1
        return terminated(expr)

    def _apply(self, name: str, arguments: tuple[Expr, ...] | None, bound: frozenset[str]) -> Expr:
        """What a name, with its arguments if it has any, stands for."""
        argument = arguments[0] if arguments else Var(self.variable)
        if name in self.recursive and arguments and len(arguments) == 1:
            return Term(name, argument)
        if name in self._active and self.in_series:
            self.unknowns.add(name)
        if name in self.unknowns and len(arguments or "x") == 1:
            return e.call(f"unknown:{name}", argument)
        problem = None
        for clause in self._clauses:
            try:
                if (value := self._defined(clause, name, arguments, bound)) is not None:
                    self.used.append(clause)
                    self.explained.add(name)
                    return value
            except Unreadable as error:
                problem = problem or error
        if (value := self._described(name, arguments, bound) or self._solved(name, argument, bound)) is not None:
            self.explained.add(name)
            return value
        if problem is None and (value := self._customary(name, arguments, bound)) is not None:
            return value
        raise problem or Unreadable(f'"{name}" is not defined', self._sheet.text, self._position(name))

    def _position(self, name: str) -> int:
        found = re.search(rf"(?<![A-Za-z]){re.escape(name)}(?![a-z])", self._sheet.text)
        return found.start() if found else 0

    def _defined(
        self, clause: Clause, name: str, arguments: tuple[Expr, ...] | None, bound: frozenset[str]
    ) -> Expr | None:
        heads = [found[1] for part in clause.chain[:2] if (found := head(part)) and found[0] == name]
        if not heads or head(clause.chain[0]) is None or name in self._active or len(clause.chain) == len(heads):
            return None
        parameters = max(heads, key=len)
        if arguments and not parameters and self.in_series:
            parameters = (self.variable,)
        if len(parameters) != len(arguments or (parameters if self.in_series else ())):
            return None
        if clause.otherwise or not all(map(is_lower_limit, clause.conditions)):
            raise Unreadable(f'"{name}" is defined by cases', self._sheet.text, clause.position)
        if clause.conditions and parameters:
            self._sheet.doubts.append(f'the range after "{name}" may be its own or that of the whole')
        if parameters and not arguments:
            self._sheet.doubts.append(f'"{name}" stands both alone and as a function')
        values = dict(zip(parameters, arguments or [Var(self.variable)], strict=False))
        is_index = {parameter: not (self.in_series and self._is_series(values[parameter])) for parameter in values}
        is_series = list(is_index.values()) == [False]
        problem = Unreadable(f'"{name}" is not defined')
        for other in self._clauses if parameters and not is_series else ():
            another_case = not head(other.chain[0]) or (other is not clause and (other.conditions or other.otherwise))
            if len(other.chain) > 1 and getattr(other.chain[0], "name", "") == name and another_case:
                raise Unreadable(f'"{name}" is defined by cases', self._sheet.text, other.position)
        if len(clause.chain) > len(heads) + 1 and self.strict:
            self.take_one_link(clause, f'it gives "{name}" several formulas')
        for body in clause.chain[len(heads) :]:
            if not self.in_series and any(isinstance(node, Call) and node.name == name for node in e.walk(body)):
                if len(parameters) != 1:
                    raise Unreadable(
                        f'the recurrence of "{name}" is not in one index', self._sheet.text, clause.position
                    )
                self.recursive[name] = clause, e.ZERO
                self.recursive[name] = (
                    clause,
                    e.substitute(self._under(body, frozenset(), is_index), {parameters[0]: e.N}),
                )
                return Term(name, values[parameters[0]])
            if values.get(self.variable, Var(self.variable)) != Var(self.variable):
                for parameter in parameters:
                    self._refuse_capture(parameter, body, bound)
            self._active.append(name)
            outer, so_far = self.variable, (len(self._built_in.met), self._cuts)
            own = parameters[0] if self.in_series and len(parameters) == 1 else outer
            self.variable = own if is_series else outer
            try:
                value = self._under(body, self._seen_from_a_definition(bound), is_index)
            except Unreadable as error:
                problem = error
                continue
            finally:
                self._active.pop()
                self.variable = outer
            if name not in self.unknowns:
                if self._derives and (len(parameters) > 1 or (parameters and self._other_variables(value, own, outer))):
                    raise self._in_two_variables(name)
                if any(not is_index[p] and may_change_branch(value, p, values[p]) for p in values):
                    raise Unreadable(f'a change of sign in its argument may move a root in "{name}" to another branch')
                return self._at_arguments(self._completed(value, name, values, clause, is_series), values, *so_far)
            if own != outer and outer in e.free_variables(value):
                return self._level(name, value, own, outer)
            if e.free_variables(value) - {own}:
                raise self._in_two_variables(name)
            self.equations[name] = e.call(f"unknown:{name}", e.X), e.substitute(value, {own: e.X})
            return e.call(f"unknown:{name}", values.get(own, Var(outer)))
        raise problem

    @staticmethod
    def _other_variables(value: Expr, own: str, outer: str) -> frozenset[str]:
        return e.free_variables(value) & {outer, *SERIES_VARIABLES} - {own}

    def _in_two_variables(self, name: str) -> Unreadable:
        """A derivative or an equation is in one variable, and a second would be taken for that."""
        return Unreadable(f'"{name}" depends on two variables', self._sheet.text, self._position(name))

    def _is_series(self, argument: Expr) -> bool:
        """Whether a helper's argument is a series, and no index."""
        return bool((e.free_variables(argument) - self._indices) & {self.variable, *SERIES_VARIABLES})

    def _seen_from_a_definition(self, bound: frozenset[str]) -> frozenset[str]:
        """A definition may use its caller's indices, but not in place of a name that the line itself defines."""
        heads = (head(clause.chain[0]) for clause in self._clauses if len(clause.chain) > 1)
        return bound - ({found[0] for found in heads if found and not found[1]} - {self.variable})

    def _completed(self, value: Expr, name: str, arguments: dict[str, Expr], clause: Clause, is_series: bool) -> Expr:
        """A helper's formula, within its range, and with the values that the line states for it apart from that.

        In a premise, a value that the formula gives anyway is left out, which keeps that plain.
        """
        parameters = list(arguments)
        apart = (
            self.strict and arguments and (arguments != {"n": e.N} or self._subject.conditions or self._sheet.for_all)
        )
        falling = "n" in arguments and (affine(arguments["n"]) or {"n": e.MINUS_ONE.value}).get("n", 0) < 0
        elsewhere = any("n" not in e.free_variables(argument) for argument in arguments.values())
        if clause.conditions and (apart or falling or elsewhere):
            if parameters != ["n"]:
                raise Unreadable(
                    f'it is not clear what the range after "{name}" limits', self._sheet.text, clause.position
                )
            value = e.call("if", conjunction(clause.conditions), value, e.NO_VALUE)
        else:
            self.ranges += clause.conditions
        stated = [c for c in self._sheet.clauses if is_initial(c) and len(parameters) == 1 and not is_series]
        pairs = [(p.args[0], c.chain[-1]) for c in stated for p in c.chain if isinstance(p, Call) and p.name == name]
        if pairs:
            self.valued.add(name)
        for index, given in pairs:
            meant = self.resolve(given, frozenset())
            if value == e.ZERO:  # last, it would pass for an Iverson bracket
                value = value if meant == value else e.call("if", e.call("!=", Var(parameters[0]), index), value, meant)
            elif self.strict or not plainly(e.call("=", unfolded(e.substitute(value, {parameters[0]: index})), meant)):
                value = e.call("if", e.call("=", Var(parameters[0]), index), meant, value)
        return value

    def _level(self, name: str, value: Expr, level: str, variable: str) -> Expr:
        """A continued fraction G(k) = f(x, G(k+1)) whose levels are all alike."""
        unknown = e.call(f"unknown:{name}", Var(variable))
        steps = [
            shift_of(e.substitute(n.args[0], {level: e.N}))
            for n in e.walk(value)
            if isinstance(n, Call) and n.name == unknown.name
        ]
        ends = any(is_initial(c) and name in names_in(c.chain[0]) for c in self._sheet.clauses)
        if ends or not all(step and step > 0 for step in steps):
            raise Unreadable(f'"{name}" is a recursion that may end', self._sheet.text, self._position(name))
        value = e.transform(value, lambda n: unknown if isinstance(n, Call) and n.name == unknown.name else n)
        if level in e.free_variables(value) or level in SERIES_VARIABLES:
            raise self._in_two_variables(name)
        self.equations[name] = e.call(unknown.name, e.X), e.substitute(value, {variable: e.X})
        return unknown

    def _solved(self, name: str, argument: Expr, bound: frozenset[str]) -> Expr | None:
        """An unknown series, if a line such as `x*C^2 - C + 1 = 0` holds its name."""
        for clause in self._clauses if self.in_series else ():
            free = len(clause.chain) == 2 and clause not in self.used and not head(clause.chain[0])
            held = {found for side in clause.chain for found in names_in(side)}
            held |= {
                found
                for other in self._clauses
                if getattr(other.chain[0], "name", "") in held
                for side in other.chain
                for found in names_in(side)
            }
            if free and name in held:
                self.used.append(clause)
                self.define(name, clause.chain[0], clause.chain[1], bound)
                return e.call(f"unknown:{name}", argument)
        return None

    def define(self, name: str, left: Expr, right: Expr, bound: frozenset[str]) -> None:
        self.unknowns.add(name)
        left, right = self.resolve(left, bound), self.resolve(right, bound)
        if e.free_variables(e.sub(left, right)) - {self.variable}:
            raise self._in_two_variables(name)
        self.equations[name] = e.substitute(left, {self.variable: e.X}), e.substitute(right, {self.variable: e.X})

    def _described(self, name: str, arguments: tuple[Expr, ...] | None, bound: frozenset[str]) -> Expr | None:
        """The meaning that words give: "c(x) is the g.f. of A000108", "F = A000045", "C() is a Catalan number"."""
        pattern = (
            rf"(?<![\w*^/+-]){re.escape(name)}(?:\([a-z,]*\))?(?: ?= ?\w\(\w\))?(?: ?=| is| "
            r"the| denotes?| being| are| given| as in| defined|:| o?\.?g\.f)"
        )
        for found in re.finditer(pattern, self._sheet.text):
            words = re.split(
                r";|,? and \w(?:\(\w\))? |, \w\(\w\)|\. [A-Z](?!\d)", self._sheet.text[found.start() + len(name) :]
            )[0]
            words = words[:160]
            number = re.search(r"A\d{6}", words)
            word = next((word for word in (*BY_WORD, "harmonic") if word in words.lower()), None)
            target = number[0] if number else BY_WORD.get(word or "")
            if re.search(r"\w\) ?/|\d\*|\^", words[: number.start()] if number else words[:12]):
                continue
            if (target or word) and not notes.only_names(words, word):
                if self.strict:
                    raise Unreadable(f'the description of "{name}" is not understood', self._sheet.text, found.start())
                self._sheet.doubts.append(f'"{name}" is described in words that were not all understood')
            if target and self.in_series and re.search(_GF, words) and not re.search(r"(?i)e\.g\.f|exponential", words):
                return generating(target, arguments[0] if arguments else Var(self.variable))
            if number and arguments and len(arguments) == 2 and not self.in_series:
                return self._customary(number[0], arguments, bound)
            if arguments and "harmonic" in words.lower() and len(arguments) <= 2:
                return Call("harmonic", arguments)
            if target and arguments and len(arguments) == 1 and not re.search(_GF, words):
                return self._built_in.term(target, arguments[0], by_number=False)
        return None

    def _customary(self, name: str, arguments: tuple[Expr, ...] | None, bound: frozenset[str]) -> Expr | None:
        if arguments is None and name in ("Pi", "e"):
            return Const(name)
        if len(arguments or ()) == 2 and (name == "C" or name in TRIANGLES):
            call = Call(TRIANGLES.get(name, "binomial"), arguments or ())
            return call if call.name == "stirling1" and self.strict else self._conventional(call)
        if arguments and len(arguments) == 2 and re.fullmatch(r"A\d{6}", name):
            return _on_diagonal(name, *arguments)
        value: Expr | None = None
        if arguments is None and name in ("phi", "I", "i"):
            value = built_in("(1+sqrt(5))/2" if name == "phi" else "sqrt(-1)")
        elif self.in_series and name in "CcM" and (not arguments or self.variable in e.free_variables(arguments[0])):
            value = generating(BY_LETTER[name], arguments[0] if arguments else Var(self.variable))
        elif arguments and name in "Hh" and len(arguments) <= 2:
            value = Call("harmonic", arguments)
        elif arguments and name in "CFL" and len(arguments) == 1:
            value = self._built_in.term(BY_LETTER[name], arguments[0], by_number=False)
        if value is not None:
            self.customary.add(name)
            self._sheet.doubts.append(f'"{name}" is not defined, and was given its customary meaning')
        return value


def _whole_below(limit: Expr) -> Expr:
    return limit if is_whole(limit) else e.call("floor", limit)


def generating(number: str, argument: Expr) -> Expr:
    """The ordinary generating function of an entry."""
    known = CLASSICS.get(number, (0, None, None))[2]
    return e.substitute(built_in(known), {"x": argument}) if known else e.call(f"gf:{number}", argument)


def _on_diagonal(number: str, row: Expr, place: Expr) -> Term:
    """T(n + c, slope*n + d) as a term of the sequence "A-number/slope,shift" of the entries T(n, slope*n + shift)."""
    shift, found = shift_of(row), line(place)
    if shift is None or found is None or any(c.q != 1 for c in found):
        raise Unreadable(f"the entries of the table {number} that it names do not lie on one diagonal")
    return Term(f"{number}/{found[0]},{found[1] - found[0] * shift}", row)


def names_in(expr: Expr) -> set[str]:
    return {node.name for node in e.walk(expr) if isinstance(node, Var | Call)}

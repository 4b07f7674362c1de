"""Expressions in OEIS notation, by recursive descent.

A generated parser does not fit: whether `Q(1-x)` is a call or a product depends on the rest of the line, and a
formula ends wherever prose begins.
"""

from __future__ import annotations

from itertools import accumulate

from flint import fmpz

from auditor.core import expr as e
from auditor.core.expr import Call, Expr, Term, Var
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation import constructs
from auditor.reading.notation.ambiguities import doubts_about
from auditor.reading.notation.ranges import comparison, congruence, is_condition, is_remainder, refuse_shared_modulus
from auditor.reading.notation.spellings import FUNCTIONS
from auditor.reading.notation.tokens import CLOSERS, SERIES_VARIABLES, VARIABLES, Token, defined_names, plain, tokenize

MAX_NESTING = 50
_ENDS_A_PRODUCT = frozenset("+-),=")
_SMALL = {str(i): e.num(i) for i in range(100)}
_RELATIONS = ("=", "==", "<", "<=", ">", ">=", "!=")


class Parser:
    def __init__(self, text: str, choices: Choices | None = None) -> None:
        self.text, self.choices = text, choices or Choices()
        self._alone, self._called = defined_names(text)
        self.tokens = tokenize(text, self._alone | self._called)
        self._keys = [token.text.lower() if token.kind in ("symbol", "word") else None for token in self.tokens]
        self.at = 0
        self.doubts = doubts_about(text, self.choices.edition)
        self._depth = 0
        self._terms: dict[int, tuple[Expr, int] | Unreadable] = {}

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def peek(self, ahead: int) -> Token:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def take(self, *texts: str) -> str | None:
        if (key := self._keys[self.at]) not in texts:
            return None
        self.at += 1
        return key

    def expect(self, text: str) -> None:
        if not self.take(text):
            raise self.error(f'expected "{text}"')

    def error(self, cause: str) -> Unreadable:
        return Unreadable(cause, self.text, self.next.position)

    def expression(self) -> Expr:
        terms = [self.term()]
        while sign := self.take("+", "-"):
            terms.append(self.term() if sign == "+" else e.neg(self.term()))
        if not (operator := self.take("mod", "%")):
            return terms[0] if len(terms) == 1 else e.add(*terms)
        if len(terms) > 1 or len(e.factors_of(terms[0])) > 1 or isinstance(terms[0], e.Big):
            self.doubts.append('"mod" may apply to all that precedes it, or to the last part')
        first = len(terms) - 1 if len(terms) > 1 and self.choices.pick("mod", 2) else 0
        return e.add(*terms[:first], e.call("mod", e.add(*terms[first:]), self._modulus(operator)))

    def _modulus(self, operator: str) -> Expr:
        """After "mod" an author may mean a whole product, but a program's "%" takes only the next factor."""
        start = self.at
        modulus = self.term()
        depths = accumulate(
            (t.text in ("(", "[", "{")) - (t.text in (")", "]", "}")) for t in self.tokens[start : self.at]
        )
        outer = [token.text for token, depth in zip(self.tokens[start:], depths, strict=False) if not depth]
        if (len(e.factors_of(modulus)) > 1 and len(outer) > 1) or "*" in outer or "/" in outer:
            if operator == "%" and self.choices.edition >= 2:
                raise self.error('it is not clear how much of the product "%" takes; use brackets')
            self.doubts.append("the modulus may be the whole product, or its first factor")
        return modulus

    def term(self) -> Expr:
        """A product. Results are remembered by position, so that looking ahead never costs exponential time."""
        start = self.at
        if start not in self._terms:
            try:
                self._terms[start] = self._product(), self.at
            except Unreadable as error:
                self._terms[start] = error
        found = self._terms[start]
        if isinstance(found, Unreadable):
            raise found
        self.at = found[1]
        return found[0]

    def _product(self) -> Expr:
        factors, divided = [self._signed()], False
        while True:
            if self._keys[self.at] in _ENDS_A_PRODUCT:
                return factors[0] if len(factors) == 1 else e.mul(*factors)
            spaced, last = self.next.spaced, self.tokens[self.at - 1]
            exponent = self.tokens[self.at - 2].text == "^"
            of_number = exponent and self.choices.edition >= 2 and self.tokens[self.at - 3].kind == "number"
            if operator := self.take("*", "/"):
                divided = operator == "/"
                factors.append(e.power(self._signed(), e.MINUS_ONE) if divided else self._signed())
            elif (factor := self._juxtaposed()) is not None:
                if (spaced and "*" in self.text) or isinstance(factors[-1], Term):
                    self.doubts.append("two factors stand side by side where a sign may have been lost")
                if spaced and isinstance(factor, e.Num) and self.choices.edition >= 2:
                    self.doubts.append("a number after it may be a factor, a year or a label")
                if not spaced and exponent and (isinstance(factor, Var) or last.kind == "name" or of_number):
                    self.doubts.append("a factor follows an exponent, and may be part of it")
                if divided:
                    self.doubts.append('a product without "*" follows a "/"')
                tight = divided and self.choices.pick("division", 2)
                factors.append(e.power(factor, e.MINUS_ONE) if tight else factor)
            else:
                return e.mul(*factors)

    def _juxtaposed(self) -> Expr | None:
        token, before, start = self.next, self.tokens[self.at - 1], self.at
        if token.kind == "number" and before.text in (")", "]", "!"):
            if self.peek(1).text != "^":
                self.doubts.append("a number follows a bracket with no sign between them")
        elif token.kind not in ("name", "function") and token.text not in ("(", "["):
            return None
        try:
            return self._power()
        except Unreadable:
            if not token.spaced or token.text not in ("(", "["):
                raise
            self.at = start  # a remark or a range in brackets, after the formula
            return None

    def _signed(self) -> Expr:
        self._depth += 1
        try:
            if self._depth > MAX_NESTING:
                raise self.error(f"the formula passes the limit of {MAX_NESTING} nested levels")
            if sign := self.take("+", "-"):
                return self._signed() if sign == "+" else e.neg(self._signed())
            return self._power()
        finally:
            self._depth -= 1

    def _power(self) -> Expr:
        opener, value = self.next.text, self.primary()
        if self._keys[self.at] not in ("_", "!", "'", "^"):
            return value
        if opener == "(" and self.take("_"):
            self.doubts.append("(x)_k may be the rising factorial or the falling one")
            value = e.call("pochhammer", value, self.script())
        for _ in range(4):
            if not (mark := self.take("!", "'")):
                break
            if mark == "!" and self.tokens[self.at - 1].spaced and not self.next.spaced and self.next.kind == "name":
                raise self.error('"!n" may be a subfactorial')
            if mark == "'":
                value = constructs.derivative(value)
            else:
                value = e.call("double_factorial" if self.take("!") else "factorial", value)
                if self.next.text == "!":
                    raise self.error("a multifactorial is not understood")
        if not self.take("^"):
            return value
        signed = int(self.next.text == "-")
        if self.choices.edition >= 2 and self.peek(signed).text == "1" and self.peek(signed + 1).text == "/":
            self.doubts.append("the fraction may be meant as the exponent")
        bracketed, exponent = self.next.text == "(", self._signed()
        if (
            self.choices.edition >= 2
            and bracketed
            and self.next.text == "("
            and not self.next.spaced
            and value == e.MINUS_ONE
        ):
            self.doubts.append("a factor follows an exponent, and may be part of it")
        return e.power(value, exponent)

    def script(self) -> Expr:
        """A subscript or an upper limit. With no brackets round it, it must plainly end after one symbol."""
        bare, value = self.next.text not in CLOSERS, self.primary()
        if bare and not self.next.spaced and (self.next.kind in ("name", "number") or self.next.text in ("+", "-")):
            raise self.error("it is not clear where the index ends; put it in brackets")
        return value

    def primary(self) -> Expr:
        token, start = self.next, self.at
        if token.kind == "number":
            self.at += 1
            return _SMALL.get(token.text) or e.num(fmpz(token.text))
        if token.kind == "name":
            return self._name()
        if token.kind == "function":
            return self._function()
        if token.text == "(" and self.peek(1).text.startswith("d/d") and self.peek(2).text == ")":
            self.at += 3
            self.take("*")
            return self._derivative(self.tokens[start + 1].text[-1])
        if token.text in CLOSERS:
            return self._bracket()
        if self.take("series") and (self.peek(0).text.lower() == "reversion"):
            self.at += 1
            series = self.expression() if self.take("of") else self._bracket()
            if self.choices.edition >= 2 and self.next.text in ("*", "/", "^", "(") and self.tokens[start + 2].spaced:
                self.doubts.append("the reversion may be of its first bracket, or of the whole product")
            return constructs.reversion(self, [series])
        self.at = start
        if token.kind == "end":
            raise self.error("the formula stops short")
        raise self.error(f'"{token.text}" is not part of a formula')

    def _derivative(self, variable: str) -> Expr:
        start = self.at
        if isinstance(body := self.term(), e.Mul) and self.choices.edition >= 2:
            self.doubts.append("the derivative may be of the whole product or of its first factor")
        if self.choices.edition >= 2 and self.next.text in ("+", "-") and self.tokens[start].text != "(":
            self.doubts.append("the derivative may or may not take in what follows it")
        return e.call("diff", body, Var(variable))

    def _bracket(self) -> Expr:
        opener, start = self.next.text, self.at
        items = self.items()
        if len(items) == 1 and opener == "[" and is_condition(items[0]):
            return e.call("if", items[0], e.ONE, e.ZERO)
        if len(items) != 1 or is_condition(items[0]) or (isinstance(items[0], Call) and items[0].name == "range"):
            self.at = start
            raise self.error("the bracket does not hold one expression")
        if opener == "[":
            inner = items[0]
            match inner:
                case e.Pow(Var(name) as variable, index) if name in SERIES_VARIABLES and e.free_variables(index):
                    self.take("*")
                    series = self.term()
                    if self.choices.edition >= 2 and self.next.text in ("+", "-") and self.peek(1).kind == "number":
                        self.doubts.append("the series may or may not take in what follows it")
                    return e.call("coefficient", series, variable, index)
            self.doubts.append("square brackets may group or may round down")
            if self.choices.pick("square brackets", 2):
                return e.call("floor", inner)
        if opener == "{" and any(token.text in ("/", "sqrt") for token in self.tokens[start : self.at]):
            self.doubts.append("braces may group or may take the fractional part")
        return items[0]

    def items(self, lists: bool = False) -> list[Expr]:
        """What a bracket holds, separated by commas: expressions, conditions, ranges and, if allowed, lists."""
        closer = CLOSERS.get(self.next.text)
        if closer is None:
            raise self.error("expected a bracket")
        self.at += 1
        found: list[Expr] = []
        while not self.take(closer):
            if found and not self.take(",", ";"):
                raise self.error(f'expected "{closer}"')
            if lists and self.next.text in ("[", "{"):
                start = self.at
                listed = self.items()
                if self.peek(1).kind == "number" and self.take("/"):
                    divisor = self.primary()
                    listed = [e.div(item, divisor) for item in listed]
                if self.next.text in (",", ";", closer):
                    found.append(Call("list", tuple(listed)))
                    continue
                self.at = start
            found.append(self.condition())
        return found

    def condition(self) -> Expr:
        """An expression, a range such as k=0..n, or comparisons joined by "and" and "or"."""
        parts = [self.comparison()]
        while joint := self.take("and", "or"):
            if len(parts) > 50:
                raise self.error("the condition passes the limit of 50 parts")
            if joint == "and" and len(parts) > 1 and getattr(parts[-1], "name", "") == "or":
                raise self.error('a condition that mixes "and" with "or" is not understood')
            parts.append(e.call(joint, parts[-1], self.comparison()))
        if len(parts) > 1:
            refuse_shared_modulus(parts[-1])
        return parts[-1]

    def comparison(self) -> Expr:
        sides, relations = [self.expression()], []
        if self._keys[start := self.at] in (")", ","):
            return sides[0]
        self.take("is")
        if parity := self.take("even", "odd"):
            return e.call("=", e.call("mod", sides[0], e.num(2)), e.num(int(parity == "odd")))
        self.at = start
        if self.take("|"):
            return e.call("divides", sides[0], self.expression())
        while relation := self.take(*_RELATIONS):
            if self.tokens[self.at - 2].text == "!" and relation == "=" and not self.tokens[self.at - 1].spaced:
                raise self.error('"!=" may be a factorial or "not equal"; put a space before or inside it')
            relations.append(relation)
            sides.append(self.expression())
        if relations == ["="] and self.take("..", "...", "to"):
            return e.call("range", *sides, self.expression())
        if relations and self.next.text == "(" and self.peek(1).text == "mod":
            self.at += 2
            modulus = self.expression()
            self.expect(")")
            return congruence(sides, relations, modulus)
        if self.choices.edition >= 2 and relations and is_remainder(sides[-1]) and self.tokens[self.at - 1].text != ")":
            self.doubts.append('"mod" may give a remainder or mark a congruence')
        return comparison(sides, relations)

    def _name(self) -> Expr:
        name = self.next.text
        self.at += 1
        if name.startswith("d/d"):
            return self._derivative(name[-1])
        if name[:2] in ("I_", "J_"):
            return e.call(f"Bessel{name[0]}", e.num(int(name[2])), *self._arguments(name, (1,)))
        if name[1:2] == "_" and name[0] in "aCFHL" and name not in self._alone | self._called:
            index: Expr = e.num(fmpz(name[2:])) if name[2:].isdigit() else Var(name[2:])
            return Term("a", index) if name[0] == "a" else e.call(name[0], index)
        if name in "aCFHL" and self.take("_"):
            index = self._bracket()
            return Term("a", index) if name == "a" else e.call(name, index)
        primes = 0
        while self.peek(primes).text == "'":
            primes += 1
        if not self._is_call(name, primes):
            if name[1:].isdigit() and len(name) == 7:
                self.at -= 1
                raise self.error("an A-number needs an index")
            applied = self.next.text == "(" and not self.next.spaced and self.peek(1).text != name
            if self.choices.edition >= 2 and name in self._alone and applied:
                self.doubts.append(f'"{name}" may multiply the bracket after it, or be applied to it')
            return e.INFINITY if name == "infinity" else Var(name)
        self.at += primes
        arguments = self._arguments(name, (1, 2, 3, 4))
        sequence = name == "a" or (len(name) == 7 and name[1:].isdigit())
        value: Expr = Term(name, arguments[0]) if sequence and len(arguments) == 1 else e.call(name, *arguments)
        for _ in range(min(primes, MAX_NESTING)):
            value = constructs.derivative(value)
            # B'(u) is B' at u, not the derivative of B(u).
            if not (isinstance(arguments[0], Var) and arguments[0].name in SERIES_VARIABLES):
                value = e.div(value, constructs.derivative(arguments[0]))
        return value

    def _is_call(self, name: str, primes: int) -> bool:
        if self.peek(primes).text != "(" and not (name == "a" and self.next.text == "["):
            return False
        lone = self.peek(primes + 1).text in SERIES_VARIABLES and self.peek(primes + 2).text == ")"
        if name == "a" or primes or len(name) == 7:
            return True
        if name in self._alone and name not in VARIABLES:
            described = f"{name} = g.f" in self.text or f"{name} is the" in self.text or f"{name} = A0" in self.text
            return (
                lone or (described and self.peek(1).text != name) or (name in self._called and name not in self._bare())
            )
        if name in ("e", "i", "Pi", "phi") and not self.next.spaced and name not in self._alone:
            return True  # phi(n) is Euler's function, and pi(n) counts primes
        if name in VARIABLES or name in ("e", "Pi", "phi"):
            return name not in "nxz" and (name in self._called or (lone and name == "y")) and name not in self._alone
        return True

    def _bare(self) -> set[str]:
        """Names that stand somewhere as an operand, with no bracket after them."""
        pairs = zip(self.tokens, self.tokens[1:], strict=False)
        return {
            token.text for token, after in pairs if token.kind == "name" and after.text in ("^", "*", "+", "-", ")")
        }

    def _arguments(self, name: str, counts: tuple[int, ...], lists: bool = False) -> list[Expr]:
        start = self.at
        arguments = self.items(lists)
        if len(arguments) not in counts or any(map(is_condition, arguments[name == "if" :])):
            self.at = start
            raise self.error(f"{name} is given the wrong arguments")
        return arguments

    def _function(self) -> Expr:
        name = self.next.text
        self.at += 1
        if name in ("sum", "product", "integral"):
            return constructs.big(self, name)
        if name[0].isdigit():
            return constructs.hypergeometric_by_counts(self, int(name[0]), int(name[2]))
        if self.take("'"):
            self.doubts.append(f"the prime on {name} may or may not reach into its argument")
            return constructs.derivative(e.call(name, *self._arguments(name, FUNCTIONS[name][0])))
        arguments = self._arguments(name, FUNCTIONS[name][0], name == "hypergeom")
        if name == "sqrt":
            return e.power(arguments[0], e.HALF)
        if name == "reversion":
            return constructs.reversion(self, arguments)
        if name == "hypergeom":
            lists = [p if isinstance(p, Call) and p.name == "list" else e.call("list", p) for p in arguments[:2]]
            return e.call("hypergeom", *lists, arguments[2])
        if (name == "if" and not is_condition(arguments[0])) or (name == "diff" and not isinstance(arguments[1], Var)):
            raise self.error(f"{name} is given the wrong arguments")
        return e.call(name, *arguments)


def parse_formula(text: str) -> Expr:
    """One expression, or an equation or comparison.

    >>> from auditor.core.printer import show
    >>> show(parse_formula("2n(n-1)a(n-1) = Sum(k^2, k=0..n)"))
    '2*n*(n - 1)*a(n - 1) = Sum_{k=0..n} k^2'
    """
    parser = Parser(plain(text))
    result = parser.condition()
    if parser.next.kind != "end":
        raise parser.error(f'"{parser.next.text}" is not part of the formula')
    return result

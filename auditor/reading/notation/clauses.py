"""Cut a line into its formulas, with their labels and conditions, and the prose between them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from auditor.core import expr as e
from auditor.core.expr import Call, Expr, Term, Var, conjuncts
from auditor.reading.choices import Choices
from auditor.reading.errors import Unreadable
from auditor.reading.notation.notes import is_label
from auditor.reading.notation.parser import Parser
from auditor.reading.notation.ranges import is_condition, refuse_shared_modulus

MAX_REMARKS = 300
FEW = 8
"""A range or a stated value that reaches no further than this is only about the first terms."""
_FILLERS = ("and", "with", "where", "then", "thereafter", "here", "also", "let", "while", "in", "which")
_CONDITION_WORDS = ("for", "if", "when", "whenever")
_OPENS_A_CONDITION = frozenset((*_CONDITION_WORDS, "(", "valid", "holds", "all", "even", "odd", "n"))
_RESUMES = ("where", "with", "satisfies", "satisfying", "satisfy", "then", "by", "recurrence")
_ANY_INDEX = re.compile(r"(?:all|any|every|each) (?:integers? )?n\b(?: in Z\b)?+(?! ?[<>=]| (?:in|such|that|not|of)\b)")


@dataclass
class Clause:
    """A chain of expressions joined by "="."""

    chain: list[Expr]
    position: int
    sentence: int
    label: str | None = None
    """ "ogf", "egf", or "expansion" where it does not say which."""
    conditions: list[Expr] = field(default_factory=list)
    otherwise: bool = False
    damage: Unreadable | None = None
    """Why a part of the chain was left out."""
    remark: bool = False
    """Whether it stands in a later sentence that begins with prose."""
    part: int = 0
    """Counts the full stops and semicolons before it."""
    leading: int = 0
    """How many of its conditions stand in the first phrase before it."""


@dataclass(frozen=True)
class Prose:
    text: str
    position: int
    sentence: int
    error: Unreadable
    """Why it is no formula."""
    part: int


class Sheet:
    def __init__(self, text: str, choices: Choices) -> None:
        self._parser = parser = Parser(text, choices)
        self.text, self.doubts, self.edition = text, parser.doubts, choices.edition
        self.clauses: list[Clause] = []
        self.prose: list[Prose] = []
        self.for_all = False
        """Whether the line says "for all n"."""
        self.unplaced = False
        """Whether a condition heads words, and so belongs to no formula."""
        self._sentence = self._part = self._heading = 0
        self._label: str | None = None
        self._waiting: list[Expr] = []
        self._otherwise = self._remark = self._adjacent = self._heads_prose = False
        self._group: list[Clause] = []
        while parser.next.kind != "end":
            self._step()
        self._close_sentence()

    def _step(self) -> None:
        parser, token = self._parser, self._parser.next
        adjacent, self._adjacent = self._adjacent, False
        self._part += token.text in (".", ";")
        if parser.take("."):
            self._close_sentence()
        elif parser.take(";"):
            self._group = []
        elif token.kind in ("ogf", "egf"):
            parser.at += 1
            self._label = token.kind
            parser.take("=", "is")
        elif token.text.lower() == "expansion" and parser.peek(1).text == "of":
            parser.at += 2
            self._label = self._label or "expansion"
        elif parser.take("otherwise", "else"):
            if adjacent and not self._group[-1].conditions:
                self._group[-1].otherwise = True
            else:
                self._otherwise = True
        elif self._condition(adjacent) or parser.take(",", ":", "{", "}", *_FILLERS):
            pass
        else:
            self._formula()

    def _close_sentence(self) -> None:
        general = [clause for clause in self.clauses if not is_initial(clause)]
        if self._waiting and general and not self._heads_prose:
            self._refuse_stray(self._waiting, general[-1] is self.clauses[-1])
            general[-1].conditions += self._waiting
        if self._sentence in [c.sentence for c in self.clauses[-1:]] + [p.sentence for p in self.prose[-1:]]:
            self._sentence += 1
        self.unplaced |= bool(self._waiting and self._heads_prose)
        self._waiting, self._group, self._remark, self._heads_prose = [], [], False, False

    def _condition(self, adjacent: bool) -> bool:
        """Read `for n > 0 and even`, `(n >= 2)` or the like, and give it to the formula that it belongs to."""
        parser, start = self._parser, self._parser.at
        if parser.next.kind != "number" and parser.next.text.lower() not in _OPENS_A_CONDITION:
            return False
        words = [token.text.lower() for token in parser.tokens[max(start - 1, 0) : start + 2]]
        widens = re.search(r"^also (?:for|if|when)\b|\beven (?:for|if|when)$", " ".join(words))
        if widens and any(clause.sentence == self._sentence for clause in self.clauses):
            raise parser.error("these words may add to the range, and do not narrow it")
        bracket = parser.take("(")
        parser.take("valid", "holds")
        found: list[Expr] = []
        if parser.take(*_CONDITION_WORDS) and (whole := _ANY_INDEX.match(self.text, parser.next.position)):
            while parser.next.position < whole.end():
                parser.at += 1
            self.for_all = True
        elif not (found := self._requirements()):
            parser.at = start
            return False
        if bracket and not parser.take(")"):
            parser.at = start
            return False
        general = [clause for clause in self._group if not is_initial(clause)]
        closes = parser.next.text in (".", ";", "") or parser.next.text.lower() in (*_FILLERS, *_CONDITION_WORDS)
        joined = start > 0 and parser.tokens[start - 1].text in ("and", "where") and parser.peek(1).kind == "name"
        heads = parser.next.text == ":" or (joined and parser.next.text in (",", "then"))
        if general and (closes or not general[-1].conditions or adjacent) and not heads:
            if general[-1].conditions and parser.tokens[start - 1].text == "and" and parser.tokens[start].text == "for":
                raise parser.error('"and for" may add to the range or narrow it')
            self._refuse_stray(found, general[-1] is self._group[-1])
            general[-1].conditions += found
        elif self._group and adjacent and isinstance(self._group[-1].chain[0], e.Num):
            self._group[-1].conditions += found
        else:
            self._refuse_stray(found, not (adjacent and self._group and is_initial(self._group[-1])))
            self._heading = self._heading if self._waiting else len(found)
            self._waiting += found
        return True

    def _refuse_stray(self, conditions: list[Expr], beside_its_formula: bool) -> None:
        """Beside a stated value, only a lower limit can be meant for another formula."""
        if not beside_its_formula and not all(map(is_lower_limit, conditions)):
            raise self._parser.error("the condition stands beside a stated value, so it is not clear what it limits")

    def _requirements(self) -> list[Expr]:
        parser = self._parser
        found = self._requirement()
        while found and len(found) < 20:
            end, joint = parser.at, parser.take("and", "or")
            if not (more := self._requirement() if joint or parser.next.text in ("even", "odd") else []):
                parser.at = end
                break
            after_or = self.edition >= 2 and joint == "and" and getattr(found[-1], "name", "") == "or"
            if after_or or (joint == "or" and len(found) + len(more) > 2):
                raise parser.error('a range that mixes "and" with "or" is not understood')
            found = [e.call("or", *found, *more)] if joint == "or" else found + more
            if len(more) == 1 and parser.tokens[parser.at - 1].text not in ("even", "odd", "n"):
                refuse_shared_modulus(e.conjunction(found))
        return found

    def _requirement(self) -> list[Expr]:
        parser = self._parser
        found: list[Expr] = []
        end = parser.at
        every = parser.take("all")
        if parity := parser.take("even", "odd"):
            self.for_all |= bool(every)
            found.append(e.call("=", e.call("mod", e.N, e.num(2)), e.num(int(parity == "odd"))))
            end = parser.at + (parser.next.text == "n")
        try:
            item = parser.comparison() if parser.next.text == "n" or parser.next.kind == "number" else e.ZERO
        except Unreadable:
            item = e.ZERO
        if isinstance(item, Call) and item.name == "range" and item.args[0] == e.N:
            item = e.call("and", e.call("<=", item.args[1], e.N), e.call("<=", e.N, item.args[2]))
        if is_condition(item) and e.free_variables(item) == {"n"} and _is_about_index(item):
            return [*found, *conjuncts(item)]
        parser.at = end
        return found

    def _formula(self) -> None:
        parser, start = self._parser, self._parser.at
        position = parser.next.position
        listed = parser.next.text == "(" and parser.peek(2).text == "=" and parser.peek(1).kind == "name"
        if listed:  # parameters in brackets: (k=0, j=-1)
            parser.at += 1
            return
        inherited = self._group[-1].chain[0] if self._group and self._group[-1].conditions else None
        try:
            if inherited:
                parser.take("=")
            chain = [parser.expression()]
        except Unreadable as error:
            self._skip_prose(start, error)
            return
        damage = None
        while parser.take("="):
            element = parser.at
            try:
                chain.append(parser.expression())
            except Unreadable as error:
                damage = damage or error
                self._skip_element(element)
        stray = parser.next.kind in ("symbol", "number") and parser.next.text not in (*",;.:}([", ")" * self._listing())
        if stray:
            damage = damage or parser.error(f'"{parser.next.text}" is not part of the formula')
            chain.pop()
        another_case = parser.next.text in (*_CONDITION_WORDS, "otherwise") or self._otherwise
        if len(chain) == 1 and inherited and another_case and not damage:
            chain.insert(0, inherited)
        lone = len(chain) == 1 and isinstance(chain[0], Var | Term | e.Num) and not self._label
        described = len(chain) == 1 and head(chain[0]) and (parser.next.kind in ("word", "ogf") or damage)
        spoilt = len(chain) == 1 and damage and (stray or not self._label or head(chain[0]))
        if not chain or spoilt or lone or (described and not self._label):
            self._skip_prose(start, damage or parser.error("expected an equation"))
            return
        clause = Clause(
            chain,
            position,
            self._sentence,
            self._label,
            self._waiting,
            self._otherwise,
            damage,
            self._remark,
            self._part,
            self._heading if self._waiting else 0,
        )
        self._refuse_stray(clause.conditions, not is_initial(clause))
        self.clauses.append(clause)
        self._group.append(clause)
        self._label, self._waiting, self._otherwise, self._adjacent = None, [], False, True
        if stray:
            self._skip_prose(parser.at, damage or parser.error("expected an equation"))

    def _listing(self) -> bool:
        before = self.text[: self._parser.next.position]
        return bool(re.search(r"\((?:\w ?= ?-?\d+,? ?)+$", before[-80:]))

    def _skip_element(self, start: int) -> None:
        parser, depth = self._parser, 0
        parser.at = start
        while (
            parser.next.kind != "end" and parser.next.text != "." and (depth or parser.next.text not in ("=", ",", ";"))
        ):
            if not depth and parser.next.text in (*_RESUMES, "and"):
                return
            depth = max(0, depth + (parser.next.text in "([{") - (parser.next.text in ")]}"))
            parser.at += 1

    def _skip_prose(self, start: int, error: Unreadable) -> None:
        """Pass over words up to the next place where a formula may begin."""
        parser, depth = self._parser, 0
        parser.at = start
        if len(self.prose) == MAX_REMARKS:
            raise parser.error(f"the text passes the limit of {MAX_REMARKS} pieces of prose")
        first = parser.next
        opening = words_only = not any(clause.sentence == self._sentence for clause in self.clauses)
        while (token := parser.next).kind != "end" and (parser.at == start or depth or not self._resumes(words_only)):
            letter = token.text in ("s", "a", "D", "P") and parser.peek(1).text != "("
            words_only = words_only and (
                token.kind == "word" or letter or depth > 0 or token.text in ("-", "'", "(", "[")
            )
            depth = max(0, depth + (token.text in ("(", "[")) - (token.text in (")", "]")))
            parser.at += 1
        text = self.text[first.position : parser.next.position].strip()
        if self._waiting and self.clauses and not is_label(text):
            self._heads_prose = True  # "For n > 20 see A000051." sets no range, but it may speak of one
            self.doubts.append("a later remark about some n may limit it")
        self.prose.append(Prose(text, first.position, self._sentence, error, self._part))
        self._remark = self._remark or (opening and bool(self.clauses) and first.kind == "word" and not is_label(text))

    def _resumes(self, announced: bool) -> bool:
        """Whether the prose ends here. `announced` says that its sentence has held nothing but words so far."""
        before, token, after = (self._parser.peek(i) for i in (-1, 0, 1))
        formula = token.kind in ("name", "number", "function") or token.text in ("(", "+", "-", "{")
        if token.text in (",", ";", ":", ".") or (token.text in ("and", "=") and after.kind == "name"):
            return True
        if before.text in ("with", "by"):
            return token.kind != "word"
        if before.text in _RESUMES or (formula and before.text in ("equation", "relation")):
            return True
        if announced and (token.kind in ("ogf", "egf") or (token.text == "(" and after.text in _CONDITION_WORDS)):
            return True
        one_more_word = after.kind in ("word", "ogf", "egf") and token.text in ("(", "a", "-")
        begins = token.text.lower() in _CONDITION_WORDS or (formula and not one_more_word)
        return announced and begins and not self.clauses and before.text not in ("-", "order", "degree")


def is_lower_limit(condition: Expr) -> bool:
    match condition:
        case Call("<" | "<=", (e.Num(), Var("n"))):
            return True
    return False


def _is_about_index(condition: Expr) -> bool:
    """Whether it compares n, or a residue of n, with numbers."""
    return all(
        not isinstance(node, Term | e.Pow | e.Big)
        and (not isinstance(node, Call) or is_condition(node) or node.name == "mod")
        for node in e.walk(condition)
    )


def is_initial(clause: Clause) -> bool:
    """Whether it is a value such as a(0) = a(1) = 1."""
    first = clause.chain[0]
    arguments = (first.index,) if isinstance(first, Term) else first.args if isinstance(first, Call) else ()
    return (
        len(clause.chain) > 1
        and len(arguments) == 1
        and e.integer(arguments[0]) is not None
        and not any(e.free_variables(part) for part in clause.chain)
    )


def head(expr: Expr) -> tuple[str, tuple[str, ...]] | None:
    """The name and parameters, if the expression could be the left side of a definition."""
    if isinstance(expr, Var):
        return (expr.name, ()) if expr.name not in ("n", "x") else None
    if isinstance(expr, Call) and len(expr.name) <= 2 and expr.name not in ("if", "or") and expr.name[0].isalpha():
        parameters = tuple(argument.name for argument in expr.args if isinstance(argument, Var))
        return (expr.name, parameters) if len(parameters) == len(expr.args) else None
    return None

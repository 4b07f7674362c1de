"""Terms of the built-in sequences, whose formulas are sure only at whole indices from the offset on."""

from __future__ import annotations

from auditor.core import expr as e
from auditor.core.affine import affine
from auditor.core.expr import Expr, Term
from auditor.reading.notation.classics import CLASSICS
from auditor.reading.notation.clauses import Sheet
from auditor.reading.notation.unfolding import built_in, is_whole


class BuiltInTerms:
    """Keeps the index of each term on a line, since an enclosing sum or a helper's argument may yet move it."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self.met: list[tuple[str, Expr]] = []

    def term(self, name: str, index: Expr, by_number: bool = True) -> Expr:
        """A term of an entry: by its formula, if that is built in."""
        if not (formula := name in CLASSICS and CLASSICS[name][1]):
            return Term(name, index)
        self.met.append((name, index))
        self._doubt_offset(name, index if by_number or self._sheet.edition >= 2 else e.N)
        value = e.substitute(built_in(formula), {"n": index})
        return e.call("at_index", index, value) if _needs_condition(name, index) else value

    def moved(self, first: int, values: dict[str, Expr]) -> list[Expr]:
        """Put these values into the indices that were met from the `first` on. Gives those that are no longer whole."""
        fractional = []
        for i, (name, old) in enumerate(self.met[first:], first):
            self.met[i] = name, (index := e.substitute(old, values))
            if self._sheet.edition >= 2:
                self._doubt_offset(name, index)
            if is_whole(old) and _needs_condition(name, index):
                fractional.append(index)
        return fractional

    def _doubt_offset(self, name: str, index: Expr) -> None:
        form = affine(index) or {"": e.MINUS_ONE.value}
        if min(form.values()) < 0 or form[""] < CLASSICS[name][0]:
            self._sheet.doubts.append(f"before its offset {name} may be 0, or may follow its formula")


def _needs_condition(name: str, index: Expr) -> bool:
    """Catalan brings its own when it is unfolded."""
    return not is_whole(index) and CLASSICS[name][1] != "Catalan(n)"

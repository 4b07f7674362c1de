"""Finds the lemma that gives a family of models its meaning: the module of that name in `lemmas`."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec
from typing import Any, Protocol, cast

from auditor.core.evaluate import Evaluator
from auditor.core.printer import show_statement
from auditor.core.statements import Definition, Model, Statement
from auditor.core.terms import Terms
from auditor.core.wellformed import IllFormed
from auditor.kernel.sequences import Modelled
from auditor.kernel.workspace import Workspace


class Family(Protocol):
    """What such a module defines."""

    DATA: Any
    """The type of a model's data, by which it is read from a certificate."""

    def sequence(self, data: Any, terms: Terms, evaluator: Evaluator, workspace: Workspace) -> Modelled:
        """The sequence that the data defines. Raises Unsupported for data that has no meaning."""

    def describe(self, data: Any) -> tuple[str, ...]:
        """The data's printed form, a line for each part."""


def family(name: str) -> Family:
    path = f"{__package__}.lemmas.{name}"
    if not (name.isidentifier() and find_spec(path) and hasattr(module := import_module(path), "DATA")):
        raise IllFormed(f'there is no family of models "{name[:40]}"; a later release of auditor may have it')
    return cast(Family, module)


def printed(statement: Statement | Definition) -> tuple[str, ...]:
    if isinstance(statement, Model):
        return family(statement.family).describe(statement.data)
    return (show_statement(statement),)

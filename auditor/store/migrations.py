"""Brings a database written by an earlier release up to the present schema."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from sqlalchemy import Connection, update

from auditor.store.schema import about

if TYPE_CHECKING:
    from alembic.operations import Operations

STEPS: list[Callable[[Operations], None]] = []
"""STEPS[k] turns version k + 1 into version k + 2. A released step is never changed."""


def latest() -> int:
    return len(STEPS) + 1


def upgrade(connection: Connection, version: int) -> None:
    """Apply the steps after `version`, in the caller's transaction: SQLite rolls schema changes back too."""
    from alembic.migration import MigrationContext
    from alembic.operations import Operations

    operations = Operations(MigrationContext.configure(connection))
    for step in STEPS[version - 1 :]:
        step(operations)
    connection.execute(update(about).values(schema_version=latest()))

"""The pool that the settings ask for: this machine's workers, or a cluster."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from auditor.runner.pool import LocalPool, Pool
from auditor.runner.settings import Settings, cores


@contextmanager
def open_pool(settings: Settings, warn: Callable[[str], None], warm: bool) -> Iterator[Pool]:
    """With `warm`, a local worker begins its imports at once."""
    pool: Pool
    if settings.scheduler:
        from auditor.runner.cluster import ClusterPool

        pool = ClusterPool(settings.scheduler, settings.jobs, settings.memory, warn)
    else:
        pool = LocalPool(settings.jobs or cores(), settings.memory, warm)
    with closing(pool):
        yield pool

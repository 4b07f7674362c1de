"""Decides subjects on a Dask cluster. Each Dask thread supervises a worker of ours, so the limits are the same."""

from __future__ import annotations

import logging
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import cache
from typing import TYPE_CHECKING, Any

from auditor.deciding import plugins
from auditor.deciding.messages import Effort
from auditor.errors import InputError
from auditor.runner.inputs import tool
from auditor.runner.pool import DECIDE, Round, play_on
from auditor.runner.worker import Cancelled, Stopped, Worker

if TYPE_CHECKING:
    from auditor.reading.subject import Subject

_here = threading.local()


class ClusterPool:
    """A subject travels with its task and the results come back with the reply, so no disk is shared."""

    def __init__(self, address: str, size: int | None, memory: int, warn: Callable[[str], None]) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("--scheduler needs Dask: install auditor with its `cluster` extra") from None
        self._dask: Any = distributed
        self._address, self._memory, self._closed = address, memory, False
        # Its client logs tracebacks for failures that we report ourselves.
        for name in ("distributed", "distributed.client"):
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)
        try:
            self._client = self._dask.Client(address, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"no Dask scheduler answers there ({error})", address) from error
        try:
            if not self._client.nthreads():
                warn(f"{address}: waiting for a worker to join the cluster")
                self._client.wait_for_workers(1)
            self.size = size or max(1, sum(self._client.nthreads().values()))
        except BaseException:
            self.close()
            raise

    def play(self, subject: Subject, effort: Effort, skip: frozenset[int]) -> Round:
        # As bytes, which Dask neither searches for futures nor unpacks on the scheduler.
        job = pickle.dumps((subject, effort, skip))
        try:
            played: Round = self._client.submit(_remote, _edition(), self._memory, job, pure=False).result()
        except self._dask.KilledWorker:
            return Round((), (), Stopped("crash", "every Dask worker that took this sequence was lost"), 0.0)
        except (Exception, CancelledError) as error:
            if self._closed:
                raise Cancelled from None
            cause = str(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__
            raise InputError(
                f"the cluster failed: {cause}. The same command goes on from here", self._address
            ) from error
        return played

    def close(self) -> None:
        self._closed = True
        self._client.close()


@cache
def _edition() -> str:
    return f"{tool()} with provers {plugins.fingerprint()}"


def _remote(edition: str, memory: int, job: bytes) -> Round:
    if edition != _edition():
        raise InputError(f"a Dask worker has auditor {_edition()}, not {edition}; install the same everywhere")
    if getattr(_here, "memory", None) != memory:
        if hasattr(_here, "worker"):
            _here.worker.close()
        _here.worker, _here.memory = Worker(DECIDE, memory), memory
    return play_on(_here.worker, *pickle.loads(job))

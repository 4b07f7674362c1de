"""Find the provers: those of the entry-point group `auditor.provers`, and those in `provers/families`."""

from __future__ import annotations

import hashlib
import pkgutil
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import TYPE_CHECKING

from auditor.errors import InputError

if TYPE_CHECKING:
    from auditor.provers import Problem, Proof, Prover

_GROUP = "auditor.provers"
# Where several can prove a claim, the earlier gives the plainer proof. Other plugins follow by name.
_ORDER = ("burnside", "closed-form", "recurrence", "telescoping", "generating-function", "algebraic", "transfer-matrix")


@dataclass(frozen=True)
class _Broken:
    summary: str

    def prove(self, problem: Problem) -> Proof | None:
        return None


@cache
def _entry_points() -> dict[str, EntryPoint]:
    found = {point.name: point for point in entry_points(group=_GROUP)}
    for module in pkgutil.iter_modules([str(Path(__file__).parents[1] / "provers" / "families")]):
        name = module.name.replace("_", "-")
        found[name] = EntryPoint(name, f"auditor.provers.families.{module.name}:PROVER", _GROUP)
    return {name: found[name] for name in (*_ORDER, *sorted(found)) if name in found}


@cache
def installed() -> dict[str, Prover]:
    """Every prover by name. One that fails to load says so in its summary, and does nothing."""
    provers: dict[str, Prover] = {}
    for name, point in _entry_points().items():
        try:
            prover = point.load()
            provers[name] = (
                prover if isinstance(prover.summary, str) and callable(prover.prove) else _Broken("is not a prover")
            )
        except Exception as error:
            provers[name] = _Broken(f"could not be loaded: {type(error).__name__}: {error}")
    return provers


@cache
def fingerprint() -> str:
    """Changes when the set of provers, or the version of one, does."""
    points = _entry_points().values()
    versions = {point.dist: point.dist.version for point in points if point.dist}
    lines = (f"{point.name} {point.value} {point.dist and versions[point.dist]}" for point in points)
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def check_names(names: Iterable[str]) -> None:
    for name in names:
        if name not in _entry_points():
            raise InputError(f'there is no prover "{name}"; those installed are {", ".join(_entry_points())}')

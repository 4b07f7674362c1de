"""Settles OEIS conjectures in bulk, with proofs that a small kernel verifies.

The names listed here are the public API, which docs/api.md describes. Each is imported on first use.
"""

from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from auditor.api import audit_claim, check, export, history, reaudit, run, status
    from auditor.errors import InputError
    from auditor.results import Checked, Result
    from auditor.version import __version__

__all__ = [
    "Checked",
    "InputError",
    "Result",
    "__version__",
    "audit_claim",
    "check",
    "export",
    "history",
    "reaudit",
    "run",
    "status",
]
_HOMES = {"Checked": "results", "InputError": "errors", "Result": "results", "__version__": "version"}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return __all__

"""Every test is offline, and blind to the settings of whoever runs it, unless it says otherwise."""

import os
from collections.abc import Iterator

import pytest

# Were offline mode ever switched off without naming a site, requests would go to the discard port of this machine.
NOWHERE = "http://127.0.0.1:9"


@pytest.fixture(scope="session", autouse=True)
def _offline() -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith("AUDITOR_") or name.lower().endswith("_proxy"):
                patch.delenv(name)
        patch.setenv("AUDITOR_OFFLINE", "1")
        patch.setenv("AUDITOR_OEIS_URL", NOWHERE)
        yield

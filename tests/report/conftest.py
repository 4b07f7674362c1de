import os
import shutil

import pytest

# Read on import, before the fixture that hides the user's settings.
_EXISTING = os.environ.get("AUDITOR_TEST_REPORT")


@pytest.fixture(scope="session")
def existing_report():
    return _EXISTING


@pytest.fixture(scope="session")
def program():
    def find(name):
        if path := shutil.which(name):
            return path
        return (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{name} is not on the PATH")

    return find

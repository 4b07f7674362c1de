import pytest

from tests.support.trouble import Trouble


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def trouble(tmp_path, monkeypatch):
    return Trouble(tmp_path / "trouble", monkeypatch)

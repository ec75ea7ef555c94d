import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["support.window"]

os.environ["QT_QPA_PLATFORM"] = os.environ.get("TREEDITOR_TEST_PLATFORM", "offscreen")
os.environ["TREEDITOR_MIRROR"] = "off"  # a test that downloads names a loopback server of its own
# Tests see the corpora only by asking for them, through `corpora`.
REAL_DATA = os.environ.pop("TREEDITOR_DATA", None) or os.environ.get("TREEDITOR_TEST_DATA")
os.environ["TREEDITOR_TEST_DATA"] = REAL_DATA or ""  # for worker processes

settings.register_profile(
    "quick", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("fuzz", settings.get_profile("quick"), derandomize=False, max_examples=20_000)
settings.load_profile(os.environ.get("TREEDITOR_HYPOTHESIS", "quick"))


@pytest.fixture(scope="session", autouse=True)
def session_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TREEDITOR_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("TREEDITOR_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(autouse=True)
def empty_home(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("TREEDITOR_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture(scope="session")
def corpora():
    """`corpora("macula", "oshb")` is the data folder. Without them the test is skipped, or in CI fails."""

    def require(*names):
        missing = [name for name in names if not REAL_DATA or not Path(REAL_DATA, name).is_dir()]
        if missing:
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop(f"TREEDITOR_DATA lacks {', '.join(missing)}")
        return Path(REAL_DATA)

    return require


@pytest.fixture
def cli(capsys):
    """`cli("convert", ...)` gives the exit status, standard output and standard error."""
    from treeditor.cli import main

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run

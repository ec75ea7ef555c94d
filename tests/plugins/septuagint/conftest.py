import pytest

from support import greek
from treeditor.documents.workspace import Workspace


@pytest.fixture
def data(tmp_path):
    greek.install(tmp_path / "data")
    return tmp_path / "data"


@pytest.fixture
def open_greek(data, tmp_path):
    """`open_greek()` is the test verses beside the sample, under one project. It can be given other Greek."""

    def open_one(text=greek.VERSES, method="prosody", project=tmp_path / "project"):
        greek.install(data, text)
        document = Workspace(data, project, "rules").open("septuagint")
        document.method = method
        return document

    return open_one

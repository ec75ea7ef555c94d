import pytest

from support.hybrid import write_corpus
from treeditor.documents.workspace import Workspace
from treeditor.model.progress import no_progress
from treeditor_plugins.hybrid.formats.quran import Quran
from treeditor_plugins.hybrid.parsing.settings import QUICK
from treeditor_plugins.hybrid.trained import model_path, train_and_save


@pytest.fixture
def data(tmp_path):
    write_corpus(tmp_path / "data")
    return tmp_path / "data"


@pytest.fixture
def document(data, tmp_path):
    return Workspace(data, tmp_path / "project").open("quran")


@pytest.fixture(scope="session")
def small_corpus(tmp_path_factory):
    return Quran(write_corpus(tmp_path_factory.mktemp("data")))


@pytest.fixture(scope="session")
def small_graphs(small_corpus):
    return [graph for _, graph in small_corpus.graphs(pytest.fail)]


@pytest.fixture(scope="session")
def small_model(small_graphs, tmp_path_factory):
    path = tmp_path_factory.mktemp("model") / "parser.npz"
    train_and_save(small_graphs, path, no_progress, settings=QUICK._replace(networks=2, epochs=25))
    return path


@pytest.fixture
def trained(small_model):
    """As if `hybrid train` had been run."""
    model_path().parent.mkdir(parents=True)
    model_path().write_bytes(small_model.read_bytes())

import numpy as np
import pytest

from treeditor.learning.model_file import ModelFile
from treeditor.model.errors import InputError


def contents(arrays, header):
    return arrays["weight"].tolist(), header


@pytest.mark.parametrize("header", [None, "header"])
def test_earlier_formats_are_read_and_later_ones_refused(tmp_path, header):
    first, second = (ModelFile("toy", contents, format=number, header=header) for number in (1, 2))
    first.save(tmp_path / "old.npz", {"weight": np.arange(2)})
    second.save(tmp_path / "new.npz", {"weight": np.arange(3)})
    assert second.load(tmp_path / "old.npz") == ([0, 1], {"format": 1})
    with pytest.raises(InputError, match=r"new\.npz: the model is from another release"):
        first.load(tmp_path / "new.npz")


def test_a_trained_model_is_used_before_the_shipped_one_and_read_again_when_replaced(tmp_path):
    file = ModelFile("toy", contents, tmp_path / "shipped.npz", header="header")
    for number, path in enumerate((file.shipped, file.trained, file.trained)):
        file.save(path, {"weight": np.array([number])}, {"word": "אוֹר"})
        assert file.load() == ([number], {"format": 1, "word": "אוֹר"})
        assert file.load() is file.load()


def test_a_missing_file_and_a_missing_array_are_named(tmp_path):
    file = ModelFile("toy", contents, advice="try again")
    with pytest.raises(InputError, match=r"toy\.npz: the model cannot be read"):
        file.load()
    file.save(file.trained, {"other": np.zeros(1)})
    with pytest.raises(InputError, match=r"toy\.npz: the model is damaged.*weight.*try again"):
        file.load()

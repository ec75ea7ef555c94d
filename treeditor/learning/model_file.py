"""Trained models on disk: archives of NumPy arrays and JSON, which are read without running code."""

import json
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

import numpy as np

from treeditor.formats.text import replacing
from treeditor.learning.arrays import Array, Arrays
from treeditor.library.folder import user_folder
from treeditor.model.errors import InputError

Model = TypeVar("Model")


def trained_path(name: str) -> Path:
    """Where `treeditor train` leaves a model."""
    return user_folder() / "models" / f"{name}.npz"


@dataclass
class ModelFile(Generic[Model]):
    """One kind of model: where it is kept, and how it is written and read.

    `build` makes the model from a file's arrays and its header, which always has "format". It should try the model
    out: whatever it raises is reported as damage to the file.
    """

    name: str
    build: Callable[[Arrays, Mapping[str, Any]], Model]
    shipped: Path | None = None
    advice: str = "train it again or delete it"
    format: int = 1  # the version that is written; it and all before it are read
    header: str | None = None  # the array that holds a JSON header, if the model has one
    max_megabytes: int = 256  # unpacked
    _latest: tuple[object, Model] | None = field(default=None, init=False, repr=False)

    @property
    def trained(self) -> Path:
        return trained_path(self.name)

    @property
    def in_use(self) -> Path:
        """A model trained on this machine is used before the shipped one."""
        return self.trained if self.shipped is None or self.trained.exists() else self.shipped

    def load(self, path: Path | None = None) -> Model:
        """The latest model is remembered for as long as its file is unchanged."""
        path = path or self.in_use
        try:
            status = path.stat()
        except OSError as error:
            raise InputError(path, f"the model cannot be read ({error.strerror})") from error
        stamp, latest = (path, status.st_mtime_ns, status.st_size), self._latest
        if latest is None or latest[0] != stamp:
            latest = self._latest = stamp, self._read(path)
        return latest[1]

    def save(self, path: Path, arrays: Arrays, header: Mapping[str, Any] | None = None, compress: bool = True) -> None:
        """An uncompressed file loads about three times as fast."""
        named: dict[str, Any] = dict(arrays)
        if self.header:
            text = json.dumps({"format": self.format, **(header or {})}, ensure_ascii=False)
            named[self.header] = np.frombuffer(text.encode(), np.uint8)
        else:
            named["format"] = np.array(self.format)
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            (np.savez_compressed if compress else np.savez)(file, **named)
        self._latest = None  # a coarse clock may give the new file the old one's stamp

    def _read(self, path: Path) -> Model:
        try:
            arrays = self._unpacked(path)
            if self.header:
                header = json.loads(arrays.pop(self.header).tobytes())
            else:
                header = {"format": int(arrays.pop("format"))}
            if header["format"] not in range(1, self.format + 1):
                raise InputError(path, f"the model is from another release of treeditor; {self.advice}")
            return self.build(arrays, header)
        except InputError:
            raise
        except Exception as error:  # zipfile, zlib, json and numpy each have their own
            raise InputError(path, f"the model is damaged or cannot be read ({error}); {self.advice}") from error

    def _unpacked(self, path: Path) -> dict[str, Array]:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > self.max_megabytes << 20:
                raise InputError(path, f"the model unpacks to more than {self.max_megabytes} MB, the limit")
        with np.load(path, allow_pickle=False) as file:
            return dict(file)

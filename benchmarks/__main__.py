"""Run every benchmark, or those named: python -m benchmarks [TOPIC...] [--data DIR]

A benchmark is a module here with `measure(data)`, which yields what was measured and the result.
"""

import argparse
import os
import pkgutil
import platform
import tempfile
from importlib import import_module
from pathlib import Path

from treeditor.learning.threads import use_one_thread
from treeditor.library.folder import data_folder
from treeditor.model.errors import TreeditorError


def main() -> None:
    use_one_thread()  # as the program does
    topics = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.name[0] != "_"]
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=", ".join(topics))
    parser.add_argument("--data", type=Path, metavar="DIR")
    arguments = parser.parse_args()
    if unknown := set(arguments.topics) - set(topics):
        parser.error(f"there is no topic {unknown.pop()}")
    data = data_folder(arguments.data).resolve()
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for topic in arguments.topics or topics:
        print(f"\n{topic}")
        with tempfile.TemporaryDirectory() as home:  # the user's own project and settings are never touched
            os.environ.update(TREEDITOR_HOME=home, TREEDITOR_CACHE=str(Path(home, "cache")), TREEDITOR_DATA=str(data))
            try:
                for name, result in import_module(f"benchmarks.{topic}").measure(data):
                    print(f"  {name}: {result}", flush=True)
            except TreeditorError as error:
                print(f"  not measured: {error}")


if __name__ == "__main__":
    main()

"""How many threads NumPy may use."""

import os


def use_one_thread() -> None:
    """The models' matrices are small, and further threads only spin, on the cores that the window needs.

    It takes effect if NumPy has not been imported yet, and the user's own setting stays.
    """
    for library in ("OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")

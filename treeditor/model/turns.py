"""Python's threads take turns, so long work on another thread gives way while the user waits for the main one."""

import threading
import time

_LONGEST = 0.05  # seconds, in case the main thread never yields its turn, or is itself waiting for that work

_yielded = threading.Event()
_until = 0.0


def take_turn() -> None:
    global _until
    _until = time.monotonic() + _LONGEST
    _yielded.clear()


def yield_turn() -> None:
    _yielded.set()


def give_way() -> None:
    """To be called between the pieces of long work."""
    if (left := _until - time.monotonic()) > 0 and threading.current_thread() is not threading.main_thread():
        _yielded.wait(left)

"""The latest results of some work, each good only for what it was made from."""

import threading
from typing import Generic, TypeVar

Value = TypeVar("Value")

_LIMIT = 200  # more than the longest chapter's verses


class Memory(Generic[Value]):
    def __init__(self, limit: int = _LIMIT) -> None:
        self._limit, self._lock = limit, threading.Lock()
        self._known: dict[object, tuple[object, Value]] = {}

    def recall(self, key: object, made_from: object) -> Value | None:
        known = self._known.get(key)
        if known is None or known[0] is made_from:
            return known[1] if known else None
        # Kept under the equal thing that is now in use, which need not then be compared part by part again.
        return self.remember(key, made_from, known[1]) if known[0] == made_from else None

    def remember(self, key: object, made_from: object, value: Value) -> Value:
        with self._lock:
            self._known.pop(key, None)
            self._known[key] = (made_from, value)
            if len(self._known) > self._limit:
                del self._known[next(iter(self._known))]
        return value

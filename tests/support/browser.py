"""Headless Chromium, driven over a pipe. It can reach no host."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest

_FLAGS = (
    *("--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe", "--window-size=1366,900"),
    *("--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"),
)


class Browser:
    def __init__(self, commands, answers):
        self._commands, self._answers = commands, answers
        self._count, self._unread, self._session = 0, b"", {}
        self.events = []
        target = self.ask("Target.createTarget", url="about:blank")["targetId"]
        self._session = self.ask("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Network", "Log", "Runtime"):
            self.ask(f"{domain}.enable")

    def ask(self, method, **parameters):
        self._count += 1
        message = {"id": self._count, "method": method, "params": parameters, **self._session}
        os.write(self._commands, json.dumps(message).encode() + b"\0")
        return self._until(lambda answer: answer.get("id") == self._count)["result"]

    def _until(self, wanted):
        while True:
            while b"\0" not in self._unread:
                more = os.read(self._answers, 1 << 20)
                assert more, "Chromium has ended"
                self._unread += more
            message, _, self._unread = self._unread.partition(b"\0")
            self.events.append(answer := json.loads(message))
            if wanted(answer):
                return answer

    def open(self, path):
        self.ask("Page.navigate", url=path.as_uri())
        while not self.value("location.protocol == 'file:' && document.readyState == 'complete'"):
            pass
        self.value("document.fonts.ready.then(() => true)")

    def value(self, script):
        return self.ask("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)["result"].get(
            "value"
        )

    def point_at(self, element):
        """Move the mouse to the middle of the element that a script gives."""
        x, y = self.value(f"(r => [r.x + r.width / 2, r.y + r.height / 2])(({element}).getBoundingClientRect())")
        self.ask("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)


@contextmanager
def chromium(folder):
    program = shutil.which("chromium") or shutil.which("google-chrome")
    if program is None or not shutil.which("bash") or os.name != "posix":
        pytest.skip("Chromium is not installed")
    # It reads commands from descriptor 3, and answers on 4.
    command = ["bash", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null', "-", program, *_FLAGS, f"--user-data-dir={folder}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            yield Browser(process.stdin.fileno(), process.stdout.fileno())
        finally:
            process.terminate()

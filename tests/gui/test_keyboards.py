"""Shortcuts under other keyboard layouts, with real key presses on a virtual screen."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt

from treeditor.gui.features.keyboard import latin_key

CODES = {"n": 57, "p": 33, "t": 28, "a": 38, "l": 46, "z": 52, "w": 25, "ctrl": 37, "shift": 50, "esc": 9}  # X11's

_SESSION = """
import json, subprocess, sys
from treeditor.gui.start import start_qt
qt = start_qt()
from PySide6.QtCore import QDeadlineTimer, QThread
from treeditor.gui import application

codes, layouts = json.loads(sys.argv[1]), sys.argv[2:]
window = application.open_window("", engine="rules")
application.finish_opening(window)
fired = []
for _, action in window.menus.actions():
    action.triggered.disconnect()
    action.setEnabled(True)
    names = [each.toString() for each in action.shortcuts()]
    action.triggered.connect(lambda _=False, names=names: fired.extend(names))

def wait(done):
    patience = QDeadlineTimer(10_000)
    while not done() and not patience.hasExpired():
        qt.processEvents()
        QThread.msleep(2)

def press(keys):
    held = [str(codes[key]) for key in keys.lower().split("+")]
    moves = [("keydown", code) for code in held] + [("keyup", code) for code in reversed(held)]
    subprocess.run(["xdotool", *(word for move in moves for word in move)], check=True)

subprocess.run(["xdotool", "windowfocus", str(window.winId())], check=True)
wait(window.isActiveWindow)
results = {}
for layout in layouts:
    press("esc")  # the server gives xdotool's keyboard its first layout only when it is used
    subprocess.run(["setxkbmap", layout], check=True)
    window.board.setFocus()
    results[layout] = seen = {}
    for keys in ("N", "P", "T", "A", "W", "Shift+A", "Ctrl+L", "Ctrl+Z", "Ctrl+Shift+Z"):
        fired.clear()
        for _, action in window.menus.actions():
            action.setEnabled(True)
        press(keys)
        wait(lambda: fired)
        seen[keys] = list(fired)
    field = window.toolbar.reference
    field.clear()
    field.setFocus()
    press("n")
    wait(field.text)
    seen["typed"] = field.text()
print(json.dumps(results))
"""
TYPED = {"us": "n", "il": "מ", "il,us": "מ", "gr": "ν", "ara": "ى"}


def test_shortcuts_go_by_the_key_and_typing_by_the_layout():
    if not all(map(shutil.which, ("xvfb-run", "xdotool", "setxkbmap"))):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("this needs xvfb, xdotool and x11-xkb-utils")
    command = ["xvfb-run", "-a", sys.executable, "-c", _SESSION, json.dumps(CODES), *TYPED]
    output = subprocess.check_output(command, env=os.environ | {"QT_QPA_PLATFORM": "xcb"}, timeout=600)
    for layout, seen in json.loads(output).items():
        assert seen.pop("typed") == TYPED[layout]
        assert [(layout, keys, fired) for keys, fired in seen.items() if keys not in fired] == []


@pytest.mark.parametrize(
    "written, place, shifted",
    [("A", "Q", False), (",", "M", False), ("?", "M", True), (",", "W", False), ("Ü", "[", False), ("€", "E", False)],
)
def test_latin_layouts_keep_their_own_keys(written, place, shifted):
    assert latin_key(ord(written), place, shifted) is None


def test_no_action_needs_the_keys_that_windows_takes_for_altgr(window):
    both = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier

    def is_altgr(keys):
        return keys[0].keyboardModifiers() & both == both and keys[0].key() <= sys.maxunicode

    keyed = [action for _, action in window.menus.actions() if action.shortcuts()]
    assert [action.text() for action in keyed if all(map(is_altgr, action.shortcuts()))] == []

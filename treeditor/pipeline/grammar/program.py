"""Running `vislcg3`, within limits of time and memory."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from treeditor.model.errors import InputError
from treeditor.pipeline.grammar.source import Grammar, defused, restored

PROGRAM = "vislcg3"
SECONDS = 10.0  # for a chapter at most, which a sound grammar does in a fraction of one

_MOST_MEMORY = 2 << 30
_MOST_OUTPUT = 32 << 20
_NO_LIMIT = "1000000"  # words in a window, so that a sentence is never cut
_OPTIONS = ("--trace", "--dep-delimit", "--soft-limit", _NO_LIMIT, "--hard-limit", _NO_LIMIT)
_CONTROL_PICTURES = re.compile("[\u2400-\u2426]+")  # as which it quotes line breaks; few fonts have them
_ERROR = re.compile(r"Error: (.*)")
_LINE = re.compile(r" (?:on|before) line ([0-9]+)")


class Hang(InputError):
    """The grammar did not finish."""


def run_grammar(grammar: Grammar, stream: str, project: Path) -> str:
    """In an empty folder, and without the variables from which vislcg3 takes further options."""
    program = _program(grammar, project)
    environment = {name: value for name, value in os.environ.items() if not name.upper().startswith("CG3_")}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        copy, given, output, messages = (Path(name, each) for each in (grammar.path.name, "in", "out", "messages"))
        copy.write_bytes(grammar.harmless_text.encode())
        given.write_bytes(defused(stream).encode())
        with given.open("rb") as stdin, output.open("wb") as stdout, messages.open("wb") as stderr:
            try:
                process = subprocess.Popen(
                    [program, "--grammar", copy.name, *_OPTIONS],
                    stdin=stdin,
                    stdout=stdout,
                    stderr=stderr,
                    cwd=name,
                    env=environment,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
            except OSError as error:
                raise InputError(grammar.path, f"{program} could not be started: {error.strerror}") from error
            status = _wait(process, grammar)
        if status:
            raise _failure(grammar, _text(messages), status)
        return _text(output)


def _program(grammar: Grammar, project: Path) -> str:
    """Windows looks in the current folder first, where a stranger's project could have put a program of that name."""
    found = shutil.which(PROGRAM)
    if not found or not Path(found).is_absolute() or Path(found).parent.is_relative_to(project / "converter"):
        raise InputError(
            grammar.path,
            f"it needs the program {PROGRAM}, which is not installed or not on the PATH. Install CG-3 (on Debian and "
            "Ubuntu: sudo apt install cg3), or rename this file to work without it",
        )
    return found


def _wait(process: "subprocess.Popen[bytes]", grammar: Grammar) -> int:
    try:
        if sys.platform == "linux":
            import resource

            with suppress(OSError, ValueError):  # it has ended already, or has lower limits
                resource.prlimit(process.pid, resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
                resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (_MOST_OUTPUT, _MOST_OUTPUT))
        return process.wait(SECONDS)
    except subprocess.TimeoutExpired:
        cause = f"{PROGRAM} did not finish in {SECONDS:g} seconds, and was stopped"
        raise Hang(
            grammar.path, f"{cause}. Look for a rule that applies again and again, as with REPEAT or ADDCOHORT"
        ) from None
    finally:
        process.kill()
        process.wait()


def _text(path: Path) -> str:
    with path.open("rb") as file:
        return restored(file.read(_MOST_OUTPUT).decode(errors="replace"))


def _failure(grammar: Grammar, messages: str, status: int) -> InputError:
    if error := _ERROR.search(messages):
        line = _LINE.search(error[1])
        cause = _CONTROL_PICTURES.sub(" ", _LINE.sub("", error[1], count=1)).strip()[:300]
        last = grammar.text.rstrip("\n").count("\n") + 1
        return InputError(grammar.path, f"{PROGRAM} says: {cause}", min(int(line[1]), last) if line else None)
    last_words = messages.strip().rpartition("\n")[2][:300]
    cause = f"{PROGRAM} stopped with status {status}, as it does when a rule adds words or tags without end"
    return Hang(grammar.path, f"{cause}. It said: {last_words}" if last_words else cause)

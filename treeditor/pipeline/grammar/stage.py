"""One state of a project's grammar, applied to the converter's trees."""

from collections.abc import Sequence
from pathlib import Path

from treeditor.library.etcbc import Etcbc
from treeditor.model.errors import EditError, InputError
from treeditor.pipeline.conversion import Conversion, Passage
from treeditor.pipeline.grammar.cohorts import END_OF_SENTENCE, stream_of
from treeditor.pipeline.grammar.program import PROGRAM, Hang, run_grammar
from treeditor.pipeline.grammar.results import revised
from treeditor.pipeline.grammar.source import read_grammar
from treeditor.pipeline.memory import Memory


class GrammarStage:
    def __init__(self, path: Path, project: Path, data: Path | None) -> None:
        self._grammar, self._project = read_grammar(path, project), project
        self._etcbc = Etcbc(data) if data and "bhsa" in self._grammar.text.lower() else None
        self._known = Memory[Conversion]()
        self._hang: Hang | None = None  # so that nobody waits for it twice

    def revise(self, passages: Sequence[Passage], conversions: Sequence[Conversion]) -> list[Conversion]:
        pairs = list(zip(passages, conversions, strict=True))
        found = {pair[0].id: known for pair in pairs if (known := self._known.recall(pair[0].id, pair))}
        missing = [pair for pair in pairs if pair[0].id not in found]
        for (passage, conversion), output in zip(missing, self._run(missing) if missing else (), strict=True):
            try:
                sentence = revised(conversion.sentence, output, self._grammar)
            except EditError as error:
                raise InputError(self._grammar.path, f"in {passage.verses[0].ref.label}, {error}") from None
            result = conversion._replace(sentence=sentence)
            found[passage.id] = self._known.remember(passage.id, (passage, conversion), result)
        return [found[passage.id] for passage in passages]

    def _run(self, pairs: Sequence[tuple[Passage, Conversion]]) -> list[str]:
        """The output for each sentence."""
        if self._hang:
            raise Hang(*self._hang.args)
        stream = "".join(stream_of(passage.verses, conversion, self._etcbc) for passage, conversion in pairs)
        try:
            outputs = run_grammar(self._grammar, stream, self._project).split(END_OF_SENTENCE)[:-1]
        except Hang as hang:
            first, last = pairs[0][0].verses[0].ref, pairs[-1][0].verses[-1].ref
            place = first.label + f"-{last.verse}" * (last != first)
            self._hang = Hang(hang.path, f"in {place}, {hang.cause}")
            raise self._hang from None
        if len(outputs) != len(pairs):
            raise InputError(self._grammar.path, f"{PROGRAM} gave {len(outputs)} sentences back for {len(pairs)}")
        return outputs

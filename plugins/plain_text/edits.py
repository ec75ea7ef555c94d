"""What an annotator can say about a text, each as an `Edit` that holds the correction and the trees that follow."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from treeditor.plugin import Constituent, Edit, EditError, Morpheme, Record, Ref, Span, Step, System, hooks, put
from treeditor.plugin.editing import Treebank, correction
from treeditor.plugin.hebrew import MAX_PIECES, consonants, cross

from . import corrections as said
from .carrying import after, carry, follow_ids, follow_words, new_ids
from .corrections import MORPHEMES, PARSE, PARSES, PIN, WHOLE_VERSE, WORDING, Piece, read_corrections
from .frozen import freeze
from .pasted import read_pasted
from .reading import Reading, align, parses, pinned, read_morphemes, read_verse
from .source import ACCENTS, TextSource
from .text import by_word, text_unit


class VerseEditor:
    """Builds the edits of one verse as it now stands."""

    def __init__(self, treebank: Treebank, source: TextSource, ref: Ref) -> None:
        self._treebank, self._source, self._ref = treebank, source, ref
        self._unit = source.unit(ref)
        self.reading = source.reading(ref)
        self.verse, self.corrections = self.reading.verse, self.reading.corrections

    def morphemes(self, word: int) -> list[Morpheme]:
        """The written morphemes of a word, counted from 0."""
        if not 0 <= word < len(self.verse.words):
            raise EditError(f"The verse has {len(self.verse.words)} words; there is no word {word + 1}.")
        return [morpheme for morpheme in by_word(self.verse.morphemes)[word] if morpheme.text]

    def pieces(self, word: int) -> list[Piece]:
        """A word's pieces, with only the tags and lemmas that the annotator gave."""
        return list(
            self.corrections.pieces.get(word) or [Piece(consonants(each.text)) for each in self.morphemes(word)]
        )

    def check(self, word: int, pieces: Sequence[Piece]) -> None:
        was = self.morphemes(word)
        letters = consonants(self.verse.words[word].text)
        if "".join(piece.letters for piece in pieces) != letters or not all(piece.letters for piece in pieces):
            raise EditError(f"The pieces must join to spell {letters}.")
        if len(pieces) > MAX_PIECES:
            raise EditError(f"A word has at most {MAX_PIECES} morphemes.")
        for piece in pieces:
            _check_piece(piece, [morpheme.morph for morpheme in was])

    def trying(self, word: int, pieces: Sequence[Piece]) -> tuple[Morpheme, ...]:
        """The verse's morphemes as `set_pieces` would leave them."""
        corrections = self.corrections._replace(pieces=self.corrections.pieces | {word: tuple(pieces)})
        return read_morphemes(self._source.given(self._ref), corrections, self.verse.morphemes)

    def restore(self, word: int) -> Edit:
        """Withdraw what was said of a word's boundaries and tags."""
        others = [morpheme for morpheme in self.verse.morphemes if morpheme.word != word + 1]
        fresh = read_morphemes(self._source.given(self._ref), self.corrections._replace(pieces={}))
        seen = sorted([*others, *by_word(fresh)[word]], key=lambda morpheme: morpheme.word)
        return self._revise("Restore word", [Step(self._unit, MORPHEMES, said.word_key(word), None)], seen=seen)

    def set_pieces(self, word: int, pieces: Sequence[Piece]) -> Edit:
        """Move a word's boundaries, tag its pieces, or both."""
        self.check(word, pieces)
        was = self.morphemes(word)
        record = said.morphemes_record(word, pieces, was)
        for earlier in self._records():
            if (earlier.kind, earlier.key) == (record.kind, record.key):
                first = {name: value for name, value in earlier.data.items() if name.startswith("was_")}
                record = record._replace(data={**record.data, **first}, note=earlier.note)
        moved = [piece.letters for piece in pieces] != [consonants(morpheme.text) for morpheme in was]
        return self._revise("Move boundary" if moved else "Change tag", [put(self._unit, record)])

    def pin(self, bracket: Span) -> Edit:
        """Require a phrase from one morpheme to another."""
        if not 0 <= bracket[0] < bracket[1] < len(self.verse.morphemes):
            raise EditError("A pinned phrase needs two words or more.")
        for pin, other in self.pins().items():
            if cross(bracket, other):
                raise EditError(f"That would cross the pinned phrase {pin.letters}. Unpin it first.")
        record = said.pin_record(said.pin_of(self.verse.morphemes, bracket))
        held = any((node.first, node.last) == bracket for node in self.verse.tree.walk())
        return self._revise("Pin phrase", [put(self._unit, record)], self.verse.tree if held else None)

    def pins(self) -> dict[said.Pin, Span]:
        return pinned(self.verse.morphemes, self.corrections.pins)

    def unpin(self, pin: said.Pin) -> Edit:
        chosen = self.verse.tree if self._source.stored_reading(self._ref).corrections.rank > 1 else None
        return self._revise("Unpin phrase", [Step(self._unit, PIN, pin.key, None)], chosen)

    def parses(self) -> tuple[list[Constituent], int]:
        """The best few trees, and the index of the one shown. That is -1 if another model made it."""
        trees = parses(self._ref, self.verse.morphemes, self.corrections.pins, self.reading.system, PARSES)
        return trees, trees.index(self.verse.tree) if self.verse.tree in trees else -1

    def try_parse(self, direction: int) -> str:
        """Show the next (1) or previous (-1) of the best few parses, without storing it. Says which it is."""
        trees, shown = self.parses()
        index = shown + direction if shown >= 0 else 0
        if not 0 <= index < len(trees):
            raise EditError(f"This is the last of {len(trees)} parses." if index > 0 else "This is the best parse.")
        self._source.try_parse(self._ref, trees[index], index + 1)
        return f"Parse {index + 1} of {len(trees)}"

    def keep_parse(self) -> Edit:
        """Store the parse that is on trial."""
        if self._ref not in self._source.on_trial():
            raise EditError("No other parse is shown. Press ] to see the next.")
        return self._revise(f"Choose parse {self.corrections.rank}", [], self.verse.tree)

    def reword(self, text: str) -> Edit:
        """Emend the verse. The words that stay keep their corrections."""
        verses = read_pasted(" ".join(text.splitlines()), "the verse", by_line=True)
        words, given = verses[0].words, self._source.given(self._ref).words
        record = said.wording_record(words, given) if words != given else None
        moves = carry(self._unit, self._records(), partial(follow_words, moved=align(self.corrections.words, words)))
        return self._revise("Edit wording", [*moves, Step(self._unit, WORDING, WHOLE_VERSE, record)])

    def analyse_again(self) -> Edit:
        """Let today's models decide all that was not corrected."""
        return self._revise("Analyse again", [], seen=())

    def _records(self) -> Sequence[Record]:
        return self._source.project.records(self._unit)

    def _revise(
        self,
        description: str,
        steps: list[Step],
        tree: Constituent | None = None,
        seen: Sequence[Morpheme] | None = None,
    ) -> Edit:
        """Without a `tree` the verse is parsed anew, and a choice among its old parses lapses."""
        source, given = self._source, self._source.given(self._ref)
        if tree is None:
            steps = [*steps, Step(self._unit, PARSE, WHOLE_VERSE, None)]
        elif self._ref in source.on_trial():
            steps = [*steps, said.parse_step(self._unit, self.corrections.rank)]
        corrections = read_corrections(given.words, after(self._unit, self._records(), steps))
        if tree is None:
            reading = read_verse(
                given, corrections, self.reading.system, self.verse.morphemes if seen is None else seen
            )
        else:
            reading = Reading(replace(self.verse, tree=tree), corrections, self.reading.system)
        analysis = self._treebank.analyse(self._ref)
        frozen = put(source.frozen_unit(self._ref), freeze(reading))
        steps = list(correction(analysis, description, [*steps, frozen]).steps)
        ids = new_ids(self.verse, reading.verse, align(self.corrections.words, corrections.words))
        for unit in analysis.units:  # an arc from another verse of the sentence may end in this one
            steps += carry(unit, after(unit, source.project.records(unit), steps), partial(follow_ids, ids=ids))
        return Edit(description, tuple(steps))


def _check_piece(piece: Piece, also_allowed: Sequence[str]) -> None:
    if piece.morph and piece.morph not in hooks.tagger().known_morphs() and piece.morph not in also_allowed:
        raise EditError(f"“{piece.morph[:20]}” is not an Open Scriptures morphology code, such as Ncmsa or Vqp3ms.")
    if piece.lemma and not (piece.morph and consonants(piece.lemma) and piece.lemma.isprintable()):
        raise EditError("A lemma is a Hebrew word, and needs a tag beside it.")
    if "|" in piece.lemma or len(piece.lemma) > 100:
        raise EditError("A lemma has at most 100 characters, and no “|”.")


def set_accent_system(source: TextSource, system: System | None) -> Edit:
    """For the whole text; None has it detected. Corrected verses are parsed anew, unless their parse was chosen."""
    record = Record(ACCENTS, ACCENTS, {"system": system}) if system else None
    steps = [*source.groundwork(()), Step(text_unit(source.text.id), ACCENTS, ACCENTS, record)]
    kept = set(source.project.units(source.prefix))
    for given in source.text.verses:
        if source.frozen_unit(given.ref) in kept and (old := source.stored_reading(given.ref)).corrections.rank == 1:
            reading = read_verse(given, old.corrections, system, old.verse.morphemes)
            steps.append(put(source.frozen_unit(given.ref), freeze(reading)))
    return Edit("Set accent system", tuple(steps))


def remove_text(source: TextSource) -> Edit:
    """Take a text and all its corrections out of the project."""
    project = source.project
    records = [(unit, record) for unit in project.units(source.prefix) for record in project.records(unit)]
    return Edit("Remove text", tuple(Step(unit, record.kind, record.key, None) for unit, record in records))

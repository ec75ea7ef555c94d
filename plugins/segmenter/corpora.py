"""The training data: MACULA for Biblical Hebrew, and the files of Zeldes's RFTokenizer for Modern Hebrew."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from treeditor.plugin import InputError, Morpheme, Progress, Verse, no_progress
from treeditor.plugin.files import read_text
from treeditor.plugin.hebrew import written_words
from treeditor.plugin.learning import SPELLINGS, macula_verses

from .boundaries.counting import Example
from .boundaries.lexicon import WordList

# What decides which prefixes and suffixes a stem can take: for a verb, its conjugation.
_CLASSES = ("Nc", "Np", "Ng", "A", "R", "P", "S", "pq", "w", "ijh", "v", "ca", "rs")
_MAX_TAGS = 30
_MODERN_TRAINING = "SPMRL_train_gold.tab"
_MODERN_TESTS = {
    "SPMRL dev": "SPMRL_dev_gold.tab",
    "SPMRL test": "SPMRL_test_gold.tab",
    "Wiki5K": "Wiki5K_test_gold.tab",
}


class Biblical:
    def __init__(self, data: Path) -> None:
        self._data = data

    def training(self, progress: Progress = no_progress) -> tuple[list[Example], None]:
        return list(biblical_examples(macula_verses(self._data, "train", progress))), None

    def tests(self) -> dict[str, list[Example]]:
        dev = list(biblical_examples(macula_verses(self._data, "dev")))
        return {
            f"dev, {name}": [Example(tuple(map(spelling, example.pieces))) for example in dev]
            for name, spelling in SPELLINGS.items()
            if dev
        }


class Modern:
    def __init__(self, folder: Path) -> None:
        """`folder` is the package's data folder, or the package, or the folder that it was installed into."""
        places = (folder, folder / "data", folder / "rftokenizer" / "data")
        found = next((place for place in places if (place / _MODERN_TRAINING).is_file()), None)
        if found is None:
            raise InputError(folder, f"this is not the data folder of rftokenizer: it has no {_MODERN_TRAINING}")
        self._folder = found

    def training(self, progress: Progress = no_progress) -> tuple[list[Example], WordList]:
        return _modern_examples(self._folder / _MODERN_TRAINING), _modern_word_list(self._folder)

    def tests(self) -> dict[str, list[Example]]:
        paths = {name: self._folder / file for name, file in _MODERN_TESTS.items()}
        return {name: _modern_examples(path) for name, path in paths.items() if path.exists()}


def biblical_examples(verses: Sequence[Verse]) -> Iterator[Example]:
    for number, verse in enumerate(verses):
        words = written_words(verse.morphemes)
        for index, word in enumerate(words):
            tags = tuple(_class_bit(piece.morph) for piece in word)
            in_name = index > 0 and _of_compound(words[index - 1][-1]) and _of_compound(word[0])
            yield Example(tuple(piece.text for piece in word), tags, word[0].language == "A", in_name)
        if number % 4:  # a list of words may not say where its verses end
            yield Example(())


def _of_compound(morpheme: Morpheme) -> bool:
    """MACULA gives a Strong's number to a name of several words, and none to its members."""
    return morpheme.morph.startswith("Np") and not morpheme.strong


@cache
def _class_bit(morph: str) -> int:
    for index, name in enumerate(_CLASSES):
        if morph[2:3] in name if morph[:1] == "V" else morph.startswith(name):
            return 1 << index
    return 1 << len(_CLASSES)


def _modern_examples(path: Path) -> list[Example]:
    """A word a line, then a tab and the word again with | between its pieces."""
    examples = []
    for number, (word, cut, *_) in _rows(path):
        pieces = tuple(cut.split("|")) if word != "|" else (word,)
        if "".join(pieces) != word or not all(pieces):
            raise InputError(path, f"the pieces “{cut[:60]}” do not make the word “{word[:60]}”", number)
        examples.append(Example(pieces))
    if not examples:
        raise InputError(path, "it is empty")
    return examples


def _modern_word_list(folder: Path) -> WordList:
    """heb.lex has a word, a part of speech and a lemma on each line, heb.frq a word and its count."""
    bits: dict[str, int] = {}
    tags: dict[str, int] = {}
    lemmas: dict[tuple[str, str], None] = {}
    for number, (word, tag, *lemma) in _rows(folder / "heb.lex"):
        tags[word] = tags.get(word, 0) | bits.setdefault(tag, 1 << len(bits))
        lemmas[word, lemma[0] if lemma else word] = None
        if len(bits) > _MAX_TAGS:
            raise InputError(folder / "heb.lex", f"it has more than {_MAX_TAGS} parts of speech, the limit", number)
    frequencies = {}
    for number, (word, count, *_) in _rows(folder / "heb.frq"):
        if not count.isdecimal() or len(count) > 9:
            raise InputError(folder / "heb.frq", f"“{count[:60]}” is not a count", number)
        frequencies[word] = int(count)
    return WordList(tags, frequencies, list(lemmas), bits.get("PROPN", 0))


def _rows(path: Path) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if line.strip():
            columns = [column.strip() for column in line.split("\t")]
            if len(columns) < 2:
                raise InputError(path, "a line needs two columns with a tab between them", number)
            yield number, columns

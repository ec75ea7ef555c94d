"""Tagged Greek as the parsers see it: words without their punctuation, and never with their heads."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from treeditor.plugin import Sentence, TreeditorError
from treeditor.plugin.hebrew import nfc

from .text.spelling import plain

MAX_WORDS = 400
LORD = "κυριοσ"  # an adjective to the lexicons, and in the Septuagint a noun

_NOMINAL = frozenset({"NOUN", "PROPN", "PRON", "ADJ", "NUM"})
_POSTPOSITIVES = frozenset({"δε", "γαρ", "ουν", "μεν", "τε"})
_RELATIVES = frozenset({"ὅ", "ὃ", "ἥ", "ἣ", "οἵ", "οἳ", "αἵ", "αἳ"})
_STOPS = frozenset(".·;:?!")
_ANY: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class Token:
    id: str
    form: str
    lemma: str
    upos: str
    features: dict[str, frozenset[str]]  # an ambiguous form has several values: Case=Acc,Nom
    before: str  # the punctuation between it and the word before

    def has(self, name: str, *values: str) -> bool:
        return not self.features.get(name, _ANY).isdisjoint(values)

    def value(self, name: str) -> str:
        return ",".join(sorted(self.features.get(name, _ANY)))

    def agrees(self, other: "Token", *names: str) -> bool:
        """Whether none of these features tells the two apart."""
        pairs = ((self.features.get(name), other.features.get(name)) for name in names)
        return all(not ours or not theirs or ours & theirs for ours, theirs in pairs)

    @property
    def verbal(self) -> bool:
        return self.upos in ("VERB", "AUX")

    @property
    def finite(self) -> bool:
        return self.verbal and not self.has("VerbForm", "Part", "Inf")

    @property
    def nominal(self) -> bool:
        return self.upos in _NOMINAL

    @property
    def letters(self) -> str:
        return plain(self.lemma)

    @property
    def relative(self) -> bool:
        """The treebank tags some relatives as articles (ὅ, ἥ); their accent gives them away."""
        accented = self.upos == "DET" and self.form in _RELATIVES
        return accented or self.has("PronType", "Rel") or self.letters in ("οσ", "οσοσ", "οστισ")

    @property
    def article(self) -> bool:
        return self.upos == "DET" and not self.relative

    @property
    def postpositive(self) -> bool:
        """Whether it stands second in its clause, inside whatever phrase comes first."""
        return self.letters in _POSTPOSITIVES

    @property
    def after_stop(self) -> bool:
        return not _STOPS.isdisjoint(self.before)


class Tree(NamedTuple):
    """Arcs over a sentence's tokens."""

    heads: list[int]  # -1 for the root
    labels: list[str]


def tokens_of(sentence: Sentence, made: bool = False) -> list[Token]:
    """Raises an error if the sentence cannot be parsed. `made` is for tags that are not the treebank's own.

    Such a text may give capitals to Κύριος and to the first words of a book, so only its names keep theirs.
    """
    tokens: list[Token] = []
    before = ""
    for word in sentence.words:
        if word.upos == "PUNCT":
            before += nfc(word.form)  # which also folds the Greek question mark and high stop into ; and ·
        else:
            capital = word.upos != "PROPN" and word.form[:1].isupper() and word.lemma.islower()
            if (
                tokens
                and not before
                and capital
                and not (made and (word.upos in ("NOUN", "ADJ") or word.form.isupper()))
            ):
                before = "“"  # editions open a speech with a capital
            lemma = nfc(word.form.lower() if word.lemma == "_" else word.lemma)
            upos = "NOUN" if (word.upos, plain(lemma)) == ("ADJ", LORD) else word.upos
            form = word.form.lower() if made and capital and before != "“" else word.form
            tokens.append(Token(word.id, nfc(form), lemma, upos, _features(word.feats), before))
            before = ""
    name = f"sentence {sentence.id}"
    if len(sentence.words) > MAX_WORDS:
        raise TreeditorError(f"{name} has more than {MAX_WORDS} words, the limit. Give a verse to a sentence.")
    if len(tokens) > 2 and not any(plain(token.form) for token in tokens):
        raise TreeditorError(f"{name} is not in Greek letters.")
    return tokens


def lacks_tags(sentence: Sentence) -> bool:
    inflected = [word for word in sentence.words if word.upos in ("VERB", "AUX", "NOUN", "DET", "X")]
    lacks_features = len(inflected) > 2 and not any("=" in word.feats for word in sentence.words)
    return lacks_features or any(word.upos in ("_", "") for word in sentence.words)


@lru_cache(4096)
def _features(text: str) -> dict[str, frozenset[str]]:
    pairs = (pair.partition("=") for pair in text.split("|"))
    return {name: frozenset(values.split(",")) for name, _, values in pairs if values}

"""The sentences that may be learned from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path

from treeditor.plugin import EditError, InputError, Sentence, Word
from treeditor.plugin.editing import check_label, is_tree
from treeditor.plugin.hebrew import nfc
from treeditor.plugin.learning import split_of

from ..corpus import Corpus, Greek
from ..greek import Token, Tree, tokens_of
from ..tagging.lexicon import Lexicon, Reading, Tagged
from ..text.brenton import brenton_file, cleaned, read_brenton
from ..text.spelling import is_word, plain, standard
from .silver import Silver

_LONGEST_SILVER = 48  # words; longer verses cost much, and their trees are the least sure


def training_sentences(corpus: Corpus) -> list[Greek]:
    places = [place for place in corpus.places if all(split_of(*ref[:2]) == "train" for ref in place.refs)]
    sentences = [greek for greek in (place.read() for place in places) if greek.tokens]
    if not sentences:
        raise InputError(
            corpus.path, "it has no sentences outside Genesis 1-30 and Deuteronomy 1-12, which are held out"
        )
    for greek in sentences:
        file, words = greek.place.file, [greek.given.by_id[token.id] for token in greek.tokens]
        try:
            if greek.untagged:
                raise EditError("It is not tagged.")
            for word in words:
                check_label(word.label)
            if not is_tree({word.id: (word.head, word.label) for word in words}):
                raise EditError("Its heads do not make a tree.")
        except EditError as error:
            cause = f"training needs the right tree of sentence {greek.place.id}. {error}"
            raise InputError(file.path, cause, greek.place.line) from error
    return sentences


def gold_tree(greek: Greek) -> Tree:
    index_of = {token.id: index for index, token in enumerate(greek.tokens)}
    words = [greek.given.by_id[token.id] for token in greek.tokens]
    return Tree([index_of.get(word.head, -1) for word in words], [word.label for word in words])


def tagged_words(greek: Greek) -> list[Tagged]:
    return [Tagged(nfc(word.form), Reading(nfc(word.lemma), word.upos, word.feats)) for word in greek.given.words]


def silver_trees(verses: Sequence[Silver], gold: Sequence[Greek]) -> Iterator[tuple[list[Token], Tree]]:
    """A word takes the treebank's tags where it has that form in that case, so that the two corpora look alike."""
    lexicon = Lexicon.counted(word for greek in gold for word in tagged_words(greek))

    @cache
    def respelled(form: str, theirs: Reading) -> Reading:
        verb = theirs.upos in ("VERB", "AUX")
        for ours, _ in lexicon.exactly(standard(form)).most_common():
            if verb == (ours.upos in ("VERB", "AUX")) and theirs.value("Case") in ours.value("Case"):
                return ours
        return theirs

    for words, tree in verses:
        if tree and 1 < len(tree.heads) <= _LONGEST_SILVER and any(tree.labels):
            readings = [reading if reading.upos == "PUNCT" else respelled(form, reading) for form, reading in words]
            tagged = [
                Word(str(n), w.form, *r[:2], feats=r.feats)
                for n, (w, r) in enumerate(zip(words, readings, strict=True))
            ]
            yield tokens_of(Sentence("", tuple(tagged), ()), made=True), tree


def repunctuated(sentences: Sequence[Greek], brenton: Path) -> dict[str, list[Token]]:
    """By id, the treebank's words with Brenton's punctuation: he has more commas, and no capital for a speech."""
    books = {ref.book for greek in sentences for ref in greek.place.refs}
    files = [(path, book) for book in books if (path := brenton_file(brenton, book)).is_file()]
    texts = {verse.ref: cleaned(verse.raw) for file in files for verse in read_brenton(*file)}
    found = {}
    for greek in sentences:
        theirs = [word for ref in greek.place.refs for word in texts.get(ref, "").split()]
        marks = ["", *(word[-1] if not is_word(word[-1]) and word[-1] != "ʼ" else "" for word in theirs)]
        tokens = [
            replace(
                token,
                form=token.form if token.upos == "PROPN" else token.form.lower(),
                before=token.before.replace("“", ","),
            )
            for token in greek.tokens
        ]
        matcher = SequenceMatcher(None, [plain(t.form)[:4] for t in tokens], [plain(w)[:4] for w in theirs], False)
        for ours, other, size in matcher.get_matching_blocks():
            for step in range(size):
                tokens[ours + step] = replace(tokens[ours + step], before=marks[other + step])
        if theirs:
            found[greek.place.id] = tokens
    return found

"""The gold sentences that may be learned from."""

from treeditor.plugin import EditError, InputError
from treeditor.plugin.editing import check_label, is_tree
from treeditor.plugin.learning import split_of

from ..corpus import Corpus, Greek
from ..greek import Tree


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

"""The sample as a treebank to search and correct, and short names for its words."""

from treeditor.documents.verse import edits
from treeditor.library.sample import SampleSource
from treeditor.model.hebrew import consonants
from treeditor.model.reference import ref_of_id
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import Project


def sample_treebank(folder, data=None):
    return Treebank(SampleSource(), Project(folder, "Test"), data, "rules")


def gen(verse, word, piece=1):
    """The id of a morpheme of Genesis 1."""
    return f"o01001{verse:03}{word:03}{piece}"


def analysis_of(treebank, node):
    return treebank.analyse(ref_of_id(node))


def correct(treebank, word, head=None, label=None, swap=False):
    treebank.project.apply(edits.attach(analysis_of(treebank, word), word, head, label, swap))


def approve(treebank, word):
    treebank.project.apply(edits.review(analysis_of(treebank, word), "approved"))


def arc(treebank, word):
    found = analysis_of(treebank, word).sentence.by_id[word]
    return found.head, found.label


def letters(results):
    """Each match as its verse and its nodes' consonants."""
    return [(hit.sentence.title, *(consonants(hit.text_of(node)) for node in hit.nodes.values())) for hit in results]

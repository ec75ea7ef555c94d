"""How often the tagger agrees with a corpus."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..tagging.lemmas import family
from ..tagging.tagger import Tagger
from ..text.spelling import plain
from .silver import Silver
from .tagging import Verse


def on_treebank(tagger: Tagger, verses: Iterable[Verse]) -> str:
    """Exact matches, with punctuation, as UD's scorer counts them."""
    right: defaultdict[str, list[bool]] = defaultdict(list)
    for verse in verses:
        for (_, gold), ours in zip(verse.words, tagger.tag([w.form for w in verse.words], verse.hebrew), strict=True):
            for name, field in (("UPOS", "upos"), ("features", "feats"), ("lemmas", "lemma")):
                right[name].append(getattr(gold, field) == getattr(ours, field))
    return _shares(right)


def against_glaux(tagger: Tagger, verses: Iterable[Silver]) -> str:
    """The conventions differ, so a feature counts where both give it, and an ambiguous one agrees with each value."""
    right: defaultdict[str, list[bool]] = defaultdict(list)
    for words, _ in verses:
        for (_, theirs), ours in zip(words, tagger.tag([word.form for word in words]), strict=True):
            if theirs.upos != "PUNCT":
                right["word class"].append(family(theirs) == family(ours))
                right["lemma"].append(plain(theirs.lemma) == plain(ours.lemma))
                for name in ("Case", "Number", "Gender", "Mood", "Tense", "Voice"):
                    if theirs.value(name) and ours.value(name):
                        right[name.lower()].append(theirs.value(name) in ours.value(name))
    return _shares(right)


def _shares(right: Mapping[str, Sequence[bool]]) -> str:
    return ", ".join(f"{name} {100 * sum(each) / len(each):.2f}" for name, each in sorted(right.items()))

"""Which Hebrew words each Greek stem renders, counted in MACULA's own citations of the Septuagint."""

from collections import Counter, defaultdict

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.editing import Source
from treeditor.plugin.learning import split_of

from ..alignment import stem

_RAREST = 0.02


def count_lexicon(source: Source, progress: Progress = no_progress) -> dict[str, dict[str, float]]:
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    chapters = [chapter for chapter in source.chapters() if split_of(*chapter) == "train"]
    for done, chapter in enumerate(chapters):
        progress(done, len(chapters))
        for verse in source.chapter(*chapter):
            for morpheme in verse.morphemes:
                if morpheme.strong and (greek := stem(morpheme.greek)):
                    counts[greek][morpheme.strong] += 1
    lexicon = {}
    for greek, renders in sorted(counts.items()):
        total = renders.total() + 2  # so that a single citation is not taken for a certainty
        lexicon[greek] = {strong: round(n / total, 2) for strong, n in renders.items() if n / total >= _RAREST}
    return lexicon

import json
from dataclasses import replace

import pytest

from treeditor.library.labelled import labelled_sentences
from treeditor.model.genres import genre_of
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.sentence_ids import verses_of_id
from treeditor.workbench.evaluation.converter import by_genre
from treeditor.workbench.evaluation.labelled import judge_labelled
from treeditor.workbench.evaluation.scoring import total


def sentence(verses, arcs, confidence=None):
    """Each arc is `111>121:obj`: verse, word and morpheme of Job 1, for the word and for its head."""

    def name(short):
        return ROOT if short == "0" else f"o1800100{short[0]}00{short[1:]}"

    rows = (arc.replace(">", ":").split(":") for arc in arcs.split())
    words = tuple(Word(name(word), "", head=name(head), label=label) for word, head, label in rows)
    return Sentence(f"Masoretic-Job-1:{verses}-hbo", words, (), confidence)


GOLD = sentence(1, "111>0:root 121>111:nsubj 122>121:det 131>111:obj")


@pytest.mark.parametrize(
    ("arcs", "exact"),
    [
        ("111>0:root 121>111:nsubj 122>121:det 131>111:obj", True),
        ("111>0:root 121>111:nsubj 131>111:obj", True),  # two words as one
        ("111>0:root 121>111:nsubj 122>121:det 131>132:det 132>111:obj", True),  # one as two
        ("111>0:root 121>111:nsubj 122>121:det 131>111:obj 132>111:obl", False),  # both pieces hang outside
        ("111>0:root 121>111:obj 131>111:obj", False),
        ("111>0:root 121>111:nsubj 122>121:det 131>121:obj", False),
    ],
)
def test_words_may_be_divided_otherwise(arcs, exact):
    [judged] = judge_labelled([GOLD], [sentence(1, arcs)])
    assert (judged.exact, total([judged]).las == 100) == (exact, exact)


def test_sentences_may_be_divided_otherwise():
    two = sentence("1-2", "111>0:root 211>0:root")
    apart = [sentence(1, "111>0:root", 0.9), sentence(2, "211>0:root", 0.5)]
    joined = [sentence("1-2", "111>0:root 211>111:parataxis", 0.95)]
    [right], [wrong] = judge_labelled([two], apart), judge_labelled([two], joined)
    assert (right.exact, right.rejoined, right.confidence) == (True, False, 0.45)
    assert (wrong.exact, wrong.rejoined, total([wrong]).las) == (False, True, 50)
    [longer] = judge_labelled([apart[0]], joined)
    assert (longer.exact, longer.rejoined, total([longer]).las) == (False, True, 100)
    [poetry, _] = by_genre([right, wrong]).json()
    assert [poetry[name] for name in ("genre", "exact", "sure", "sure_but_wrong")] == ["Poetry", 50, 1, 1]


def test_an_exported_file_is_scored_by_its_macula_ids():
    numbers = {word.id: str(number) for number, word in enumerate(GOLD.words, 1)} | {ROOT: ROOT}
    words = (w._replace(id=numbers[w.id], head=numbers[w.head], misc=f"Ref[MACULA]={w.id}") for w in GOLD.words)
    assert judge_labelled([GOLD], [replace(GOLD, words=tuple(words))])[0].exact


def test_the_halves_are_apart_and_every_sentence_is_whole():
    scoring, training = labelled_sentences("scoring"), labelled_sentences("training")
    assert len({each.id for each in scoring + training}) == len(scoring) + len(training) >= 600
    assert [row[1] for row in by_genre(judge_labelled(scoring, scoring)).rows] == [75, 75, 75, 75, 300]
    for each in scoring + training:
        assert genre_of(verses_of_id(each.id).first) != "torah"
        assert all(
            word.head in (ROOT, *each.by_id) and (word.head == ROOT) == (word.label == "root") for word in each.words
        )


def test_the_scoring_half_shows_only_totals(cli, corpora):
    options = ("--data", corpora("macula"), "--engine", "rules", "--range", "Dan 2-3", "--errors", "--json")
    results = json.loads(cli("evaluate", "genres", "genres-training", *options)[1])
    assert results["genres"]["genres"][0]["genre"] == "Aramaic"
    assert 70 < results["genres"]["las"] <= 100
    assert {"labels", "wrong_arcs"} <= results["genres-training"].keys() - results["genres"].keys()

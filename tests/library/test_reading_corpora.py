import pytest

from treeditor.library import frequencies
from treeditor.library.lexicon import entry_of
from treeditor.library.macula import MaculaSource
from treeditor.library.numbering import OtherNumbering, as_text, completed, in_hebrew, label_in
from treeditor.library.oshb import Oshb
from treeditor.library.translation import Translation
from treeditor.model.errors import InputError
from treeditor.model.hebrew import consonants
from treeditor.model.reference import Ref, parse_reference
from treeditor.workbench.reading.occurrences import grouped, occurrences
from treeditor.workbench.reading.word import facts_of


@pytest.fixture(scope="module")
def data(corpora):
    return corpora("macula", "bsb", "oshb", "lexicon", "versification")


@pytest.fixture(scope="module")
def bible(data):
    return MaculaSource(data / "macula")


def word(bible, reference, letters):
    verse = bible.verse(parse_reference(reference))
    return verse, next(each for each in verse.morphemes if consonants(each.text) == letters)


@pytest.mark.parametrize(
    "reference, opening, letters, english",
    [
        ("Ps 23:1", "A Psalm of David. The LORD", "דוד", "of David"),
        ("Ps 51:2", "When Nathan", "נתן", "When Nathan"),
        ("Ps 51:3", "Have mercy", "אלהים", "O God"),
        ("Isa 8:23", "Nevertheless", "זבלון", "of Zebulun"),
        ("Gen 32:1", "Early the next morning", "לבן", "Laban"),
        ("Jonah 2:1", "Now the LORD had appointed", "דג", "fish"),
        ("Mal 3:23", "Behold, I will send", "אליה", "Elijah"),
    ],
)
def test_english_stands_under_the_hebrew_number_and_is_linked(bible, data, reference, opening, letters, english):
    verse, morpheme = word(bible, reference, letters)
    pieces = Translation(data).of(bible.chapter(*verse.ref[:2]))[verse.ref]
    assert "".join(piece.text for piece in pieces).startswith(opening)
    assert english in " ".join(piece.text for piece in pieces if morpheme.id in piece.morphemes)


@pytest.mark.parametrize("damaged", ["32JONBSB.SFM", "32.alignment.json"])
@pytest.mark.parametrize("content", ["", "[1", '{"records": [{"source": 1}]}'])
def test_a_damaged_translation_is_named(bible, tmp_path, damaged, content):
    (tmp_path / "bsb").mkdir()
    files = {"32JONBSB.SFM": "\\c 1\n\\v 1 Words", "32.alignment.json": '{"records": []}', damaged: content}
    for name, text in files.items():
        (tmp_path / "bsb" / name).write_text(text)
    with pytest.raises(InputError, match=damaged):
        Translation(tmp_path).of(bible.chapter("JON", 1))


@pytest.mark.parametrize(
    "ref, ketiv, qere",
    [(Ref("RUT", 3, 5), "", "אלי"), (Ref("2KI", 11, 4), "המאיות", "המאות"), (Ref("RUT", 3, 12), "אם", "")],
)
def test_ketiv_and_qere_are_anchored_on_maculas_words(bible, data, ref, ketiv, qere):
    (variant,) = Oshb(data).variants(*ref[:2])[ref]
    assert (consonants(variant.ketiv), consonants(variant.qere)) == (ketiv, qere)
    anchored = "".join(each.text for each in bible.verse(ref).morphemes if each.id in variant.morphemes)
    assert consonants(anchored) == (qere or "כי")


def test_the_dictionary_tells_homographs_apart_and_knows_the_article(bible, data):
    def definition(reference, letters):
        return facts_of(bible, *word(bible, reference, letters), data).entry.definition

    assert definition("Ps 23:1", "רע") == "pasture" and definition("Gen 1:1", "ה") == "the"
    assert entry_of(data, word(bible, "Gen 1:1", "ה")[1]).definition == "the"
    assert entry_of(data, word(bible, "Jonah 1:4", "סער")[1]).definition == "tempest"


def test_a_suffix_and_an_unstated_subject_have_their_referents(bible, data):
    assert [each.morpheme.gloss for each in facts_of(bible, *word(bible, "Jonah 1:3", "ירד"), data).subjects] == [
        "Jonah"
    ]
    assert [each.morpheme.gloss for each in facts_of(bible, *word(bible, "Ps 23:3", "ו"), data).referents] == ["LORD"]


def test_frequency_and_occurrences_agree_whatever_happens_to_the_cache(data, tmp_path, monkeypatch):
    monkeypatch.setenv("TREEDITOR_CACHE", str(tmp_path / "cache"))
    (tmp_path / "jonah").mkdir()
    for path in (data / "macula").glob("32-*"):
        (tmp_path / "jonah" / path.name).write_bytes(path.read_bytes())
    jonah = MaculaSource(tmp_path / "jonah")
    _, called = word(jonah, "Jonah 1:2", "קרא")
    found = occurrences(jonah, called)
    assert len(found) == 8 and len(grouped(found)["qal"]["with אֶל"]) == 5
    (cache,) = (tmp_path / "cache").rglob("*.json")
    cache.write_text(cache.read_text().replace("0:3", "0:9"))
    frequencies._table.cache_clear()
    assert sum(frequencies.chapters_with(jonah, called.strong).values()) == 8


@pytest.mark.parametrize(
    "name, typed, hebrew",
    [
        ("english", "Mal 4:5", "MAL 3:23"),
        ("english", "Ps 51:1", "PSA 51:3"),
        ("english", "Ps 51", "PSA 51:1-PSA 51:21"),
        ("english", "Ps 51:1-2", "PSA 51:3-PSA 51:4"),
        ("english", "Ps 51 title", "PSA 51:1-PSA 51:2"),
        ("english", "Joel 2:28-3:1", "JOL 3:1-JOL 4:1"),
        ("english", "Ruth", "RUT 1:1-RUT 4:22"),
        ("english", "all", "all"),
        ("greek", "Ps 22", "PSA 23:1-PSA 23:6"),
        ("greek", "Jer 38:31", "JER 31:31"),
        ("greek", "Neh 1:1", "NEH 1:1"),
    ],
)
def test_other_numberings(data, name, typed, hebrew):
    assert as_text(in_hebrew(typed, name, data)) == hebrew


def test_every_english_label_leads_back_to_its_verse(bible, data):
    for chapter in [("PSA", 51), ("PSA", 13), ("PSA", 23), ("MAL", 3), ("NUM", 25), ("1SA", 21), ("ISA", 63)]:
        for verse in bible.chapter(*chapter):
            assert in_hebrew(label_in(verse.ref, "english", data), "english", data).covers(verse.ref)


def test_a_refusal_offers_the_other_number(data, cli):
    with pytest.raises(OtherNumbering) as refusal:
        in_hebrew("Mal 4:5", "hebrew", data)
    assert refusal.value.offer == "Mal 3:23"
    status, _, error = cli("prosody", "Mal 4:5", "--data", data)
    assert status == 1 and "The English Mal 4:5 is Mal 3:23 here." in error
    assert cli("--numbering", "english", "prosody", "Mal", "4:5", "--data", data) == cli(
        "prosody", "Mal 3:23", "--data", data
    )


def test_a_numbering_that_is_not_installed_is_refused(cli):
    status, _, error = cli("prosody", "Gen 1:1", "--numbering", "english")
    assert status == 1 and "data download versification" in error


@pytest.mark.parametrize(
    "typed, read", [("53:7", "ISA 53:7"), ("7", "ISA 40:7"), ("1 Sam 2", "1 Sam 2"), ("2 3", "ISA 2:3")]
)
def test_a_reference_is_completed_from_the_verse_on_show(typed, read):
    assert completed(typed, Ref("ISA", 40, 3)) == read


@pytest.mark.parametrize("name, typed", [("hebrew", "Ps 51:3"), ("english", "Ps 51:1"), ("greek", "Ps 50:3")])
def test_the_septuagint_is_reached_in_any_numbering(data, corpora, cli, name, typed):
    options = ("--open", "septuagint", "--engine", "rules", "--data", corpora("brenton"))
    status, output, _ = cli("convert", typed, "--numbering", name, *options)
    assert status == 0 and output.count("# sent_id") == 1 and "-50:3-" in output

"""A few Septuagint verses, tagged and parsed for the tests. The analyses are model-labelled."""

_FEATURES = {
    **{case[0]: f"Case={case}" for case in ("Nom", "Acc", "Gen", "Dat", "Voc")},
    **{"m": "Gender=Masc", "f": "Gender=Fem", "n": "Gender=Neut", "s": "Number=Sing", "p": "Number=Plur"},
    **{"I": "Mood=Ind|Tense=Past|VerbForm=Fin", "M": "Mood=Imp|VerbForm=Fin", "P": "VerbForm=Part"},
    **{"X": "VerbForm=Inf", "1": "Person=1", "2": "Person=2", "3": "Person=3", "R": "PronType=Rel"},
    **{"S": "PronType=Prs", "T": "PronType=Dem", "F": "Reflex=Yes", "O": "Polarity=Neg"},
}
CODES = "".join(_FEATURES)


def conllu(identifier, words):
    """`words` is `form lemma UPOS features head label`, between semicolons. `_FEATURES` has the features' letters."""
    rows = [[*word.split(), "_", "_", "_"][:6] for word in words.split(";")]
    lines = [f"# sent_id = {identifier}", "# text = " + " ".join(row[0] for row in rows)]
    for number, (form, lemma, upos, codes, head, label) in enumerate(rows, 1):
        features = "|".join(sorted("|".join(_FEATURES[code] for code in codes.strip("_")).split("|"))) or "_"
        lines.append("\t".join((str(number), form, lemma, upos, "_", features, head, label, "_", "_")))
    return "\n".join(lines) + "\n\n"


BEGINNING = conllu(
    "Genesis-1:1",
    "ἐν ἐν ADP _ 2 case; ἀρχῇ ἀρχή NOUN Dfs 3 obl; ἐποίησεν ποιέω VERB I3s 0 root; ὁ ὁ DET Nms 5 det;"
    "θεὸς θεός NOUN Nms 3 nsubj; τὸν ὁ DET Ams 7 det; οὐρανὸν οὐρανός NOUN Ams 3 obj; καὶ καί CCONJ _ 10 cc;"
    "τὴν ὁ DET Afs 10 det; γῆν γῆ NOUN Afs 7 conj; . . PUNCT _ 10 punct",
)
FORMLESS = conllu(
    "Genesis-1:2",
    "ἡ ὁ DET Nfs 3 det; δὲ δέ CCONJ _ 5 cc; γῆ γῆ NOUN Nfs 5 nsubj; ἦν εἰμί AUX I3s 5 cop;"
    "ἀόρατος ἀόρατος ADJ Nfs 0 root; καὶ καί CCONJ _ 7 cc; ἀκατασκεύαστος ἀκατασκεύαστος ADJ Nfs 5 conj",
)
LIGHT = conllu(
    "Genesis-1:3",
    "καὶ καί CCONJ _ 2 cc; εἶπεν λέγω VERB I3s 0 root; ὁ ὁ DET Nms 4 det; θεός θεός NOUN Nms 2 nsubj;"
    "γενηθήτω γίνομαι VERB M3s 2 ccomp; φῶς φῶς NOUN Nns 5 nsubj; καὶ καί CCONJ _ 8 cc;"
    "ἐγένετο γίνομαι VERB I3s 2 conj; φῶς φῶς NOUN Nns 8 nsubj",
)
PRAISE = conllu(  # Psalm 117 in the Hebrew
    "Psalms-116:1",
    "αἰνεῖτε αἰνέω VERB M2p 0 root; τὸν ὁ DET Ams 3 det; κύριον κύριος NOUN Ams 1 obj; πάντα πᾶς ADJ Vnp 6 amod;"
    "τὰ ὁ DET Vnp 6 det; ἔθνη ἔθνος NOUN Vnp 1 vocative; ἐπαινέσατε ἐπαινέω VERB M2p 1 parataxis;"
    "αὐτόν αὐτός PRON SAms3 7 obj; πάντες πᾶς ADJ Vmp 11 amod; οἱ ὁ DET Vmp 11 det; λαοί λαός NOUN Vmp 7 vocative",
)
SMALLEST = conllu(  # which the Hebrew Bible does not have
    "Psalms-151:1",
    "μικρὸς μικρός ADJ Nms 0 root; ἤμην εἰμί AUX I1s 1 cop; ἐν ἐν ADP _ 5 case; τοῖς ὁ DET Dmp 5 det;"
    "ἀδελφοῖς ἀδελφός NOUN Dmp 1 obl; μου ἐγώ PRON SGs1 5 nmod:poss",
)
VERSES = BEGINNING + FORMLESS + LIGHT + PRAISE + SMALLEST


def install(data, text=VERSES):
    """Put Greek where the downloaded corpus goes. Returns its file."""
    path = data / "ptnk-grc" / "verses.conllu"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def arcs(text):
    return [tuple(line.split("\t")[6:8]) for line in text.splitlines() if line.partition("\t")[0].isdecimal()]

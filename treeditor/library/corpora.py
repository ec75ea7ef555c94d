"""The corpora that can be downloaded: what each is for, its credit and licence, and where its files are."""

from typing import NamedTuple


class Origin(NamedTuple):
    """A folder of a repository on GitHub, at a pinned commit."""

    repository: str
    commit: str
    folder: str
    pattern: str  # of its files in the data folder
    prefix: str = ""  # what the repository's file names start with, and ours do not
    archive: bool = False  # whether its files are so many that the repository's archive is the better way


class Corpus(NamedTuple):
    name: str
    title: str
    use: str
    credit: str
    licence: str
    origins: tuple[Origin, ...]
    caution: str = ""  # what the user must know before downloading


RECOMMENDED_SET = "recommended"  # stands for these, wherever a corpus is named for download
RECOMMENDED = ("macula", "bsb", "lexicon", "versification", "oshb")  # all that a reader needs, and free for any use

_NON_COMMERCIAL = "For non-commercial use only."

CORPORA = {
    corpus.name: corpus
    for corpus in (
        Corpus(
            "macula",
            "MACULA Hebrew",
            "The Hebrew Bible, with morphology, glosses and constituency trees.",
            "Biblica and Clear Bible. MACULA Hebrew Linguistic Datasets, available at "
            "https://github.com/Clear-Bible/macula-hebrew/",
            "CC BY 4.0",
            (
                Origin(
                    "CenterBLC/MT-LXX",
                    "bd7574053ee29d2fb5172ffc3bb037c54faaf8f5",
                    "xml/2025-04-24/",
                    "*-lowfat.xml",
                    archive=True,
                ),
            ),
        ),
        Corpus(
            "bsb",
            "Berean Standard Bible",
            "An English translation, linked to the Hebrew word by word.",
            "Berean Standard Bible (CC0); alignments by Mission Mutual (CC BY 4.0) "
            "and Bridge Connectivity Solutions (Apache 2.0).",
            "CC0 and others",
            (
                Origin(
                    "BibleAquifer/BereanStandardBible",
                    "dcb6765cb3bb4362857b465353c83c38484ae9e0",
                    "eng/usfm/",
                    "*.SFM",
                    archive=True,
                ),
                Origin(
                    "BibleAquifer/BereanStandardBible",
                    "dcb6765cb3bb4362857b465353c83c38484ae9e0",
                    "eng/alignments/",
                    "*.alignment.json",
                    archive=True,
                ),
                Origin(
                    "Bridgeconn/berean-build",
                    "e43162838f8e8ffc8acebf11f5cd8d24f2b1b4ea",
                    "output/bsb_usfms/",
                    "bsb_*.usfm",
                ),
            ),
        ),
        Corpus(
            "lexicon",
            "Hebrew lexicon",
            "Strong's dictionary, and part of Brown-Driver-Briggs.",
            "Open Scriptures Hebrew Bible project.",
            "CC BY 4.0",
            (Origin("openscriptures/HebrewLexicon", "21c9add13bc727d3a951361778e97e3ff7afd1ce", "", "*.xml"),),
        ),
        Corpus(
            "versification",
            "Verse numbers",
            "The verse numbers of English Bibles and of the Septuagint.",
            "SIL International.",
            "MIT",
            (
                Origin(
                    "sillsdev/libpalaso",
                    "d10a05e11c7fcfa7c86f9aa14c4658ea8c1a1d30",
                    "SIL.Scripture/Resources/",
                    "*.vrs.txt",
                ),
            ),
        ),
        Corpus(
            "bhsa",
            "BHSA",
            "The ETCBC's word features. They improve the dependency trees, and place the published override files.",
            "Eep Talstra Centre for Bible and Computer (ETCBC).",
            "CC BY-NC 4.0",
            (Origin("ETCBC/bhsa", "4db00e2157915495e1a4d3d57e41223df24775da", "tf/2021/", "*.tf"),),
            _NON_COMMERCIAL,
        ),
        Corpus(
            "ctt",
            "BHSA clause hierarchy",
            "The ETCBC's clauses and phrase functions. They improve the arcs between clauses.",
            "Eep Talstra Centre for Bible and Computer (ETCBC).",
            "as CC BY-NC 4.0",
            (Origin("ETCBC/CTT", "66596c2ecf001acd07d253bc69379e888a17f0d8", "", "*/*/*.CTT", archive=True),),
            f"{_NON_COMMERCIAL} It states no licence of its own, so treat it as the BHSA.",
        ),
        Corpus(
            "oshb",
            "Open Scriptures Hebrew Bible",
            "Text and morphology in OSIS, with ketiv and qere, and divisions to check the cantillation trees by.",
            "Open Scriptures Hebrew Bible project.",
            "CC BY 4.0",
            (
                Origin(
                    "openscriptures/morphhb", "d0b5c35da03fda1cf37e80ccdaa0cf432963a60d", "wlc/", "*.xml", archive=True
                ),
            ),
        ),
        Corpus(
            "mam",
            "Miqra according to the Masorah",
            "An edition that tells legarmeh from paseq, to check the accents by. Five books are missing.",
            "Hebrew Wikisource.",
            "CC BY-SA 4.0",
            (
                Origin(
                    "bdenckla/MAM-for-Sefaria",
                    "0818558676bd9087092a9965db1fd1c277a722db",
                    "csv/",
                    "*.csv",
                    archive=True,
                ),
            ),
        ),
        Corpus(
            "ptnk-hbo",
            "UD Ancient Hebrew PTNK",
            "Checked dependency trees of the Torah and Ruth, to score against and to train on.",
            "Daniel Swanson.",
            "CC BY-NC 4.0",
            (
                Origin(
                    "UniversalDependencies/UD_Ancient_Hebrew-PTNK",
                    "ae920a13d587528d808bf6a55190d0bf2a130b69",
                    "",
                    "dev.conllu",
                    "hbo_ptnk-ud-",
                ),
            ),
            _NON_COMMERCIAL,
        ),
        Corpus(
            "brenton",
            "Brenton's Septuagint",
            "The whole Greek Old Testament, to read and parse beside the Hebrew.",
            "Lancelot Brenton's text, from the Brenton LXX LaTeX print project.",
            "public domain",
            (
                Origin(
                    "mrgreekgeek/Brenton-LXX-Latex-print-project",
                    "d20e1156d0673b15872be587c2871761836cb930",
                    "grcbrent_xetex/",
                    "*.tex",
                    archive=True,
                ),
            ),
        ),
        Corpus(
            "ptnk-grc",
            "UD Ancient Greek PTNK",
            "Gold dependency trees of parts of the Septuagint.",
            "Swanson, Bussert and Tyers; morphology by John Barach.",
            "CC BY-SA 4.0",
            (
                Origin(
                    "UniversalDependencies/UD_Ancient_Greek-PTNK",
                    "18b3047746d762784297e25d4c4227be7f1cebcd",
                    "",
                    "*.conllu",
                    "grc_ptnk-ud-",
                ),
            ),
        ),
        Corpus(
            "glaux",
            "GLAUx Septuagint",
            "Greek with automatic tags and trees. Only for training the Greek models.",
            "GLAUx, by Alek Keersmaekers.",
            "CC BY-SA 4.0",
            (Origin("alekkeersmaekers/glaux", "7266decf66ca8f7a710bb01bba0ffeaffaf6704b", "xml/", "*.xml"),),
        ),
        Corpus(
            "morphgnt",
            "MorphGNT",
            "The tagged Greek New Testament. Only for training the Greek models.",
            "MorphGNT; text of the SBL Greek New Testament.",
            "CC BY-SA 3.0",
            (Origin("morphgnt/sblgnt", "aaed91e57c8e4a8dc9a2383e129ca5e75fe6393d", "", "*.txt", archive=True),),
            "The SBLGNT text has a licence of its own.",
        ),
        Corpus(
            "quran",
            "Quranic Treebank",
            "Hybrid dependency-constituency graphs of the Quran, with morphology and text.",
            "Kais Dukes and the Quranic Arabic Corpus; text by Tanzil.",
            "text CC BY-ND 3.0",
            (
                Origin(
                    "kaisdukes/quranic-corpus-api",
                    "17a9062416eccc332111ef3e84f74072d709e187",
                    "src/main/resources/data/",
                    "*.*",
                ),
            ),
            "Its authors ask that this draft data not be passed on.",
        ),
    )
}

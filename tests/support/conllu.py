"""CoNLL-U typed for the tests, with each thing in it that editors are known to get wrong."""


def conllu(text):
    """Columns may be set apart by any spaces."""
    lines = [line.strip() for line in text.strip().split("\n")]
    return "\n".join(line if line.startswith("#") else "\t".join(line.split()) for line in lines) + "\n\n"


SPANISH = conllu("""
    # newdoc
    # sent_id = z9
    # text = Dámelo, dice x=1 del mar.
    1-3 Dámelo _ _ _ _ _ _ _ SpaceAfter=No
    1 Da dar VERB _ Mood=Imp|Number=Sing|VerbForm=Fin 5 ccomp _ Gloss=give
    2 me yo PRON _ Person=1|PronType=Prs 1 iobj _ _
    3 lo él PRON _ Person=3|PronType=Prs 1 obj _ _
    4 , , PUNCT _ _ 1 punct _ _
    5 dice decir VERB _ Mood=Ind|Tense=Pres|VerbForm=Fin 0 root _ Zeta=1|checked|Alpha=a=b
    6 x=1 x=1 SYM _ _ 5 nsubj _ _
    7-8 del _ _ _ _ _ _ _ _
    7 de de ADP _ _ 9 case _ _
    8 el el DET _ Definite=Def|PronType=Art 9 det _ _
    9 mar mar NOUN _ Gender=Masc|Number=Sing 5 obl _ SpaceAfter=No
    10 . . PUNCT _ _ 5 punct _ _
""")
GAPPED = conllu("""
    # sent_id = a1
    # text = Ruth gleans barley and Boaz wheat
    1 Ruth Ruth PROPN _ _ 2 nsubj 2:nsubj _
    2 gleans glean VERB _ _ 0 root 0:root _
    3 barley barley NOUN _ Number=Sing 2 obj 2:obj _
    4 and and CCONJ _ _ 5 cc 5.1:cc _
    5 Boaz Boaz PROPN _ _ 2 conj 5.1:nsubj _
    5.1 gleans glean VERB _ _ _ _ 2:conj CopyOf=2
    6 wheat wheat NOUN _ _ 5 orphan 5.1:obj _
""")
HEBREW = conllu("""
    # sent_id = m5
    # text = וּבְבֵיתוֹ ישב
    1-4 וּבְבֵיתוֹ _ _ _ _ _ _ _ _
    1 וּ ו CCONJ _ _ 5 cc _ _
    2 בְ ב ADP _ _ 3 case _ _
    3 בֵית בית NOUN _ _ 5 obl _ _
    4 וֹ הוא PRON _ PronType=Prs 3 nmod:poss _ _
    5 ישב ישב VERB _ _ 0 root _ _
""")
MALFORMED = "# sent_id = broken\n1\tonly\tthree\n\n"
TREEBANK = SPANISH + GAPPED + HEBREW

SAVED_FORMS = {
    "plain": lambda text: text.encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "UTF-16 and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "mixed line endings": lambda text: text.replace("_\n", "_\r\n").encode(),
    "no final blank line": lambda text: text[:-1].encode(),
    "no final line feed": lambda text: text[:-2].encode(),
    "more blank lines": lambda text: ("\n" + text.replace("\n\n", "\n \n\t\n\n")).encode(),
    "spaces at line ends": lambda text: text.replace("\n", " \n").encode(),
    "tabs at line ends": lambda text: text.replace("\n", "\t\n").encode(),
    "spaces for tabs": lambda text: text.replace("\t", "    ").encode(),
    "one space for a tab": lambda text: text.replace("\t", " ").encode(),
    "joined files": lambda text: text.replace("\n\n#", "\n\n\ufeff#").encode(),
    "closing comment": lambda text: (text + "# the end\n").encode(),
}


def saved(folder, content=TREEBANK, name="test.conllu"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path

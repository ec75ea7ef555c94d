"""Queries to start from. Together they show most of the syntax."""

EXAMPLES = {
    "A Hebrew word, pointed or not": "אור",
    "Words in a row": "ויאמר אלהים",
    "A gloss": "light",
    "Grammatical terms together": "hiphil wayyiqtol plural",
    "A lemma in one conjugation": "X [lemma=אמר, conjugation=wayyiqtol]",
    "A morphology code, with wildcards": "X [morph=V?w3?s]",
    "An accent on a verb": "X [accent=zaqef*, upos=VERB]",
    "A MACULA rule": "P [rule=PrepNp]",
    "A phrase that the accents cut across": "P [crossing=yes]",
    "An object cut off from its verb by an atnah": "pattern {\n  V -[obj]-> O\n  cut(V, O) = atnah\n}",
    "A subject before its verb": "pattern {\n  V [upos=VERB]\n  V -[nsubj]-> S\n  S << V\n}",
    "A finite verb with no subject": "pattern { V [VerbForm=Fin] }\nwithout { V -[nsubj|csubj]-> * }",
    "MACULA’s object under another label": "X [role=o, deprel<>obj|ccomp|xcomp]",
    "A construct noun in a PP": "pattern {\n  P [phrase=pp]\n  X [state=construct]\n  P contains X\n}",
    "Arcs that cross": "pattern {\n  e1: A -> B\n  e2: C -> D\n  e1 >< e2; A << C\n}",
    "Doubtful arcs not yet approved": "pattern { X [probability < 0.5] }\nwithout { meta.status = approved }",
}

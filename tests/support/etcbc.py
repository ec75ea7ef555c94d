"""A made-up BHSA. Its first five verses are the sample's, and nearly every other has one word."""

from treeditor.library.bhsa import BOOK_ORDER
from treeditor.library.sample import SampleSource
from treeditor.model.bhsa import BhsaWord
from treeditor.model.books import BY_CODE
from treeditor.model.hebrew import SOF_PASUQ, consonants


def write_bhsa(data):
    sample = {verse.ref: [consonants(m.text) for m in verse.morphemes] for verse in SampleSource().chapter("GEN", 1)}
    words, trailers = [], []
    for book in BOOK_ORDER:
        for chapter, verses in enumerate(BY_CODE[book].verses, 1):
            for verse in range(1, verses + 1):
                unclosed = (book, chapter, verse) == ("1KI", 16, 26)
                own = sample.get((book, chapter, verse), ["דבר"] * (23 if unclosed else 1))
                words += own
                trailers += [" "] * (len(own) - 1) + [" " if unclosed else SOF_PASUQ]
    features = dict.fromkeys(BhsaWord._fields[2:], (f"1-{len(words)}\tNA",))
    features |= {"otype": [f"1-{len(words)}\tword"], "g_cons_utf8": words, "trailer_utf8": trailers}
    features |= {"qere_utf8": [], "qere_trailer_utf8": [], "lex": ["X" if word else "H" for word in words]}
    (data / "bhsa").mkdir(parents=True)
    for name, lines in features.items():
        text = "@node\n@valueType=str\n\n" + "".join(line + "\n" for line in lines)
        (data / "bhsa" / f"{name}.tf").write_text(text, encoding="utf-8")
    return data


def ctt_line(number, depth, text, verse=1, mother="  << WayX", kind=".", status=".", text_type="N"):
    return f" GEN 01,{verse:02} 3sgM WayX {mother:>9} {text_type:7} 1 {number:10} {depth:2}{kind}{status}   {text}\n"

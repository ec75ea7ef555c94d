"""Small MACULA files in both formats, which hold the same made-up verse."""


def _word(tag, number, text, attributes):
    reference = "ref" if tag == "w" else "word"
    return f'<{tag} xml:id="o08001001{number}" {reference}="RUT 1:1!{int(number[:3])}" {attributes}>{text}</{tag}>'


def _leaf(category, number, text, attributes, above=""):
    return f'<Node Cat="{category}" {above}>{_word("m", number, text, attributes)}</Node>'


def _node(category, rule, *children, head=0):
    return f'<Node Cat="{category}" Rule="{rule}" Head="{head}" nodeId="x">{"".join(children)}</Node>\n'


_AND = ("0011", "וַ", 'morph="C"')
_WENT = ("0012", "יֵּ֖לֶךְ", 'morph="Vqw3ms" after="" gloss="he.went"')
_TO = ("0021", "לַ", 'morph="Rd"')
_THE = ("0021ה", "", 'morph="Td"')
_FIELD = ("0022", "שָּׂדֶ֑ה", 'morph="Ncmsa" after=" " english="field"')
_BETH = ("0031", "בֵּ֥ית", 'morph="Np" after=" "')
_LEHEM = ("0041", "לֶ֖חֶם", 'morph="Np" after=" "')
_GOOD = ("0051", "טֽוֹב", 'morph="Aamsa" after="׃"')

LOWFAT = f"""<?xml version="1.0" encoding="UTF-8"?>
<chapter id="RUT 9"><sentence id="RUT 1:1"><p><milestone unit="verse">RUT 1:1</milestone> text</p>
<wg>
  {_word("w", _AND[0], _AND[1], _AND[2] + ' class="cj"')}
  <wg class="cl" rule="CLaCL">
    <wg class="cl" rule="V-PP">
      {_word("w", _WENT[0], _WENT[1], _WENT[2] + ' class="verb" role="v" greek="ἐχῆλθεν"')}
      <wg class="pp" rule="PrepNp" role="pp" head="true">
        {_word("w", _TO[0], _TO[1], _TO[2] + ' class="prep"')}
        <wg class="np" rule="DetNP">
          {_word("w", _THE[0], _THE[1], _THE[2] + ' class="art"')}
          {_word("w", _FIELD[0], _FIELD[1], _FIELD[2] + ' class="noun" greek="ξώραν"')}
        </wg>
      </wg>
    </wg>
    <wg class="cl" rule="P2CL">{_word("w", _GOOD[0], _GOOD[1], _GOOD[2] + ' class="adj" role="p"')}</wg>
    <wg class="cl" rule="Np2CL"><c role="">{_word("w", *_BETH)}{_word("w", *_LEHEM)}</c></wg>
  </wg>
</wg>
</sentence></chapter>
"""

_COMPOUND = f'<Node Cat="noun"><c>{_word("m", *_BETH)}{_word("m", *_LEHEM)}</c></Node>'
_FIELD_NP = _node("np", "N2NP", _leaf("noun", *_FIELD, 'Greek="ξώραν"'))
_PP = _node(
    "pp",
    "PrepNp",
    _node("pp", "P2PP", _leaf("prep", *_TO)),
    _node("np", "DetNP", _leaf("art", *_THE), _FIELD_NP, head=1),
    head=1,
)
_VERB = _node("V", "Vp2V", _node("vp", "V2VP", _leaf("verb", *_WENT, 'Greek="ἐχῆλθεν"')))
_JUXTAPOSED = _node(
    "CL",
    "ClCl2",
    _node("CL", "P2CL", _node("P", "Adjp2P", _node("adjp", "Adj2Adjp", _leaf("adj", *_GOOD)))),
    _node("CL", "Np2CL", _node("np", "N2NP", _COMPOUND)),
    head=1,
)
_CLAUSES = _node("CL", "CLaCL", _node("CL", "V-PP", _VERB, _node("PP", "Pp2PP", _PP)), _JUXTAPOSED, head=1)
_TOP = _node("S", "", _node("cjp", "Cj2Cjp", _leaf("cj", *_AND)), _CLAUSES, head=1)

NODES = f"""<?xml version="1.0" encoding="UTF-8"?>
<Sentences><Sentence verse="RUT 1:1"><Trees><Tree>{_TOP}</Tree>
<Tree><Node Cat="S"/></Tree></Trees></Sentence></Sentences>
"""

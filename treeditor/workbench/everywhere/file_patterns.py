"""“The same construction” in a file, where a correction is whatever differs from the sentence as it was opened."""

from collections.abc import Sequence

from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.conllu.sheet import tree_problems
from treeditor.formats.conllu.block import Line
from treeditor.formats.conllu.sentences import sentence_of
from treeditor.model.errors import EditError
from treeditor.workbench.everywhere.changes import SUBJECT
from treeditor.workbench.everywhere.patterns import Pattern, arc_pattern, isolated, named_pattern
from treeditor.workbench.everywhere.rule_change import RuleChange
from treeditor.workbench.rewriting.graph import features_of
from treeditor.workbench.rewriting.rules import parse_rule
from treeditor.workbench.search.composing import block
from treeditor.workbench.search.tokens import quoted


def file_pattern(document: ConlluDocument, key: str, selected: Sequence[str]) -> Pattern:
    """Of the selected word's correction, or else the first corrected word's."""
    old, new = document.original(key), document.block(key)
    if old is None or [word.form for word in old.words] != [word.form for word in new.words]:
        raise EditError("This sentence's words have changed, so no other has the same. Use Search, Rewrite.")
    title = new.comment("sent_id") or f"Sentence {key[1:]}"
    for was, now in sorted(zip(old.words, new.words, strict=True), key=lambda pair: pair[0].id not in selected):
        if (was.head, was.deprel) != (now.head, now.deprel):
            if tree_problems(old) or tree_problems(new):
                raise EditError("An arc can be fixed everywhere only from one whole tree to another.")
            before, after = sentence_of(old, ""), sentence_of(new, "")
            if pattern := arc_pattern(title, before, {w.id: (w.head, w.label) for w in after.words}, was.id, {}):
                return pattern
        if _tags(was) != _tags(now):
            return _of_tags(title, was, now)
    raise EditError("Correct an arc or a word's tags first. Then it can be fixed everywhere.")


def _tags(word: Line) -> dict[str, str]:
    tags = {"lemma": word.lemma, "upos": word.upos, "xpos": word.xpos, "Gloss": word.gloss, **features_of(word)}
    return {name: value for name, value in tags.items() if value not in ("", "_")}


def _of_tags(title: str, was: Line, now: Line) -> Pattern:
    old, new = _tags(was), _tags(now)
    changed = [name for name in {**old, **new} if old.get(name) != new.get(name)]

    def query(*names: str) -> str:
        values = {"form": was.form, **old}
        tests = [f"{name}={quoted(values[name])}" if name in values else f"!{name}" for name in dict.fromkeys(names)]
        return block("pattern", [f"{SUBJECT} [{', '.join(tests)}]"])

    queries = {"words": query("form", "lemma", "upos", *changed), "word": query("lemma", "upos", *changed)}
    commands = [
        f"{SUBJECT}.{name} = {quoted(new[name])}" if name in new else f"del_feat {SUBJECT}.{name}" for name in changed
    ]
    rule = parse_rule(f"{queries['word']}\n{block('commands', commands)}", usual_in_feats=features_of(now))
    summary = ", ".join(f"{name} {isolated(old.get(name, '–'))} → {isolated(new.get(name, '–'))}" for name in changed)
    return named_pattern(title, was.id, was.form, summary, RuleChange(rule, in_file=True), queries)

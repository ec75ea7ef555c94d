"""Where direct speech begins and ends."""

from ..conjugations import IMPERATIVE, IMPERFECT, INFINITIVE, PARTICIPLE, PERFECT, WAYYIQTOL, WEQATAL
from ..draft import Draft, Term
from ..lexicon import SAY
from .run import Run

_CRYING = ("קרא", "צעק", "זעק", "ענה", "שבע", "שאל", "פלל", "דבר")


def may_quote(previous: Term, clause: Term, run: Run) -> bool:
    return speaker_of(previous, clause, run) is not None


def speaker_of(previous: Term, clause: Term, run: Run) -> Term | None:
    """The last verb of saying in the previous clause, if it still lacks what was said and this clause may be that."""
    draft = run.draft
    for term in reversed(draft.terms[previous.index : clause.index]):
        if term.upos != "VERB" or (term.key != SAY and term.hebrew not in _CRYING):
            continue
        path = [term, *term.ancestors()]
        if previous not in path or any(step.label == "acl:relcl" for step in path[: path.index(previous)]):
            continue
        if term.key != SAY and ((term is not previous and term.label != "conj") or not _is_cried(term, clause, run)):
            continue
        if draft.child(term, "obj", "ccomp", "xcomp") or run.is_narrative(clause):
            return None
        if clause.marker and any(each.form == INFINITIVE and each.key != SAY for each in draft.children(term, "advcl")):
            return None  # "he said to destroy them" is complete (Ps 106:23)
        if clause.joiner and not _opens_speech(term, clause, draft):
            return None
        return term
    return None


def _is_cried(verb: Term, clause: Term, run: Run) -> bool:
    """After "cry" or "swear", speech shows by a change of person or mood (Isa 40:3, "a voice cries, Prepare")."""
    is_reported = verb.person not in ("1", "2") and verb.form in (WAYYIQTOL, PERFECT, PARTICIPLE, WEQATAL)
    is_naming = verb.key == "קרא" and verb.morph.startswith("VNp")  # "is called"
    if clause.joiner or is_naming or not is_reported:
        return False
    if clause.marker:
        return verb.key == "שבע" and clause.marker in ("אם", "כי")
    return run.is_volitive(clause) or (verb.form == WAYYIQTOL and run.verb(clause).person in ("1", "2"))


def _opens_speech(verb: Term, clause: Term, draft: Draft) -> bool:
    """A speech may begin with "and" only where it is announced, as in "he said, And now"."""
    return verb.form in (WAYYIQTOL, INFINITIVE) or is_messenger_formula(verb, draft) or not clause.form


def is_messenger_formula(clause: Term, draft: Draft) -> bool:
    """כֹּה אָמַר "thus says"."""
    is_said = clause.key == SAY and clause.form == PERFECT
    return is_said and any(term.key == "כה" for term in draft.children(clause, "advmod"))


def ends_quotation(speaker: Term, first: Term, clause: Term, run: Run) -> bool:
    """Whether the clause goes on at the speaker's own level. `first` heads the quotation."""
    draft, verb = run.draft, run.verb(clause)
    if speaker.form == INFINITIVE:  # לֵאמֹר has the tense of the verb before it
        speaker = run.verb(speaker.head or speaker)
    if is_messenger_formula(clause, draft):
        return is_messenger_formula(speaker, draft)
    if run.is_narrative(clause):
        if clause.aramaic or (clause.key == SAY and speaker.form == WAYYIQTOL):
            return True
        if speaker.form != WAYYIQTOL and (draft.poetic or is_messenger_formula(speaker, draft)):
            return False
        return verb.person in ("3", speaker.person)  # "I heard and was afraid" is still speech (Gen 3:10)
    if clause.aramaic and clause.key == "ענה":
        return True
    if (
        speaker.form == WAYYIQTOL
        and clause.joiner
        and verb.form == PERFECT
        and verb.person == "3"
        and run.is_volitive(first)
    ):
        return any(term.key == "לא" for term in draft.children(clause, "advmod"))  # Gen 45:1, "and no one stood"
    if verb.form == speaker.form == WEQATAL:  # Gen 12:12, "they will say, She is his wife; and they will kill me"
        speaks_of_future = run.verb(first).form in (IMPERFECT, IMPERATIVE, WEQATAL, PARTICIPLE)
        return clause.key == SAY or (verb.morph[3:] == speaker.morph[3:] and not speaks_of_future)
    replies = clause.key == SAY and verb.form == WEQATAL and bool(clause.joiner)  # Isa 40:6, "and he said, What?"
    return replies and draft.poetic and speaker.form in (PARTICIPLE, IMPERFECT)

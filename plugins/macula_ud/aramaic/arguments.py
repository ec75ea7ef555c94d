"""The arguments of Aramaic predicates, where they are not marked as in Hebrew."""

from ..conjugations import PASSIVE_PARTICIPLE, PERFECT
from ..draft import Draft, Term
from ..lexicon import keys

# Verbs whose לְ is that of an object in the simple stem or the pael; most causatives have it too.
_TRANSITIVE = keys(
    "חזא חזה כפת כנש בעא פלח קטל ברך שבח הדר שיזב חבל רמה רמא שאל אכל דקק בנא מנא מנה שבק רום מחא רבה בלא "
    "סתר חשל רעע דוש גדד קצץ בדר נטל נטר בהל סעד צבע טרד עקר רפס חתם שמש בטל"
)
_WITH_RECIPIENT = keys("יבל גלה גלא ידע חוא חוה תוב קרב יסף נתן יהב")
_DECREES = ("טעם", "אסר", "קים")


def is_transitive(verb: Term) -> bool:
    """Whether לְ with it is likelier to mark an object than a recipient."""
    causative = verb.morph[1:2] in ("h", "a", "e") and verb.key not in _WITH_RECIPIENT
    active = verb.morph[1:2] in ("q", "p", "h", "a", "e", "o") and verb.form != PASSIVE_PARTICIPLE
    return active and (causative or verb.key in _TRANSITIVE)


def mark_object(noun: Term, verb: Term, draft: Draft) -> None:
    """לְ marks a definite object, as אֵת does (Dan 6:17, "they brought Daniel")."""
    marker = draft.child(noun, "case")
    if marker is None or marker.key != "ל" or verb.upos != "VERB" or draft.child(verb, "obj", "ccomp"):
        return
    if draft.child(marker, "fixed"):
        return
    is_goal = verb.key in ("רמה", "רמא") and noun.upos == "NOUN" and noun.hebrew != "איש"
    is_coded = marker.morph == "To" and verb.key not in ("סגד", "אמר", *_WITH_RECIPIENT)
    if is_coded or (is_transitive(verb) and not is_goal):
        noun.settle(verb, "obj", "ל marks the object")


def complete_decree(clause: Term, head: Term, draft: Draft) -> None:
    """What a decree orders is its content, and no relative clause (Ezra 7:13, "a decree that they may go")."""
    if clause.label == "acl:relcl":
        if head.key in _DECREES and clause.form not in (PERFECT, "") and clause.morph[1:2] != "Q":
            clause.settle(head, "acl", "the content of a decree")
    elif head.key in ("שים", "שום") and clause.marker in ("ל", "אשר"):
        decree = next((term for term in draft.children(head, "nsubj", "obj") if term.key in _DECREES), None)
        if decree and not draft.child(decree, "acl", "acl:relcl"):
            clause.settle(decree, "acl", "the content of a decree")


def resume_subject(predicate: Term, pronoun: Term, draft: Draft) -> None:
    """In "you, he is the head of gold" the pronoun is the subject, and no copula (Dan 2:38; compare Deut 4:35)."""
    topic = draft.child(pronoun, "nsubj")
    if topic:
        reason = "a pronoun resumes the subject"
        inside = [term for term in draft.children(pronoun, "appos") if term is not predicate]
        draft.promote(predicate, pronoun, "nsubj", reason)
        for term in inside:
            term.head = predicate
        topic.settle(predicate, "dislocated", reason)
        pronoun.sure_arc = True

"""Rules that build clauses and join them. The copula counts as a verb until `promote_predicate`."""

from ..greek import Token
from ..text.spelling import plain
from .phrase_rules import coordinate, is_function_word
from .subtree import Node


def _lemmas(text: str) -> frozenset[str]:
    return frozenset(map(plain, text.split()))


_SPEAKING = _lemmas("λέγω εἶπον φημί ἐρῶ ἀποκρίνομαι ἐρωτάω")
_WITH_CLAUSE = _SPEAKING | _lemmas("ὁράω εἶδον οἶδα γινώσκω γιγνώσκω ἀκούω ἀναγγέλλω ἀπαγγέλλω")
_MOVING = _lemmas("ἔρχομαι εἰσέρχομαι ἐξέρχομαι ἀπέρχομαι πορεύομαι ἀναβαίνω καταβαίνω οἴχομαι ἥκω ἀνίστημι")
_TIMES = _lemmas("ἡμέρα ἔτος νύξ μήν ἐνιαυτός καιρός χρόνος ὥρα ἑσπέρα πρωί σήμερον")


def _among(token: Token, lemmas: frozenset[str]) -> bool:
    return plain(token.lemma) in lemmas


def _role(word: Node, verb: Node) -> str:
    """The case tells the role: ἐνετειλάμην σοι has an indirect object, γινώσκω ἐγώ a subject."""
    token = word.token
    if token.has("VerbForm", "Inf"):
        return "obl" if word.substantive else "advcl" if _among(verb.token, _MOVING) else "xcomp"
    if token.verbal and not word.substantive:
        return "advcl"
    if _among(token, _TIMES) and not token.has("Case", "Nom"):
        return "obl:tmod"
    if word.child("case") and not word.attributive:
        return "obl"
    if not word.substantive:
        return {"ADV": "advmod", "INTJ": "discourse", "PART": "discourse"}.get(token.upos, "dep")
    if word.attributive and (article := word.child("nsubj")):
        token = article.token
    subject = "nsubj:pass" if verb.token.value("Voice") == "Pass" else "nsubj"
    has_subject = verb.child("nsubj", "nsubj:pass")
    if token.has("Case", "Nom") or "Case" not in token.features:
        if not has_subject and not (token.has("Case", "Acc") and not verb.token.has("Person", "3")):
            return subject
        if not token.has("Case", "Acc") and "Case" in token.features:
            return "xcomp"
    if token.has("Case", "Dat"):
        return "iobj"
    if token.value("Case") == "Gen":
        return "obl"
    if token.value("Case") == "Voc":
        return "vocative"
    if verb.token.has("VerbForm", "Inf") and verb.substantive and token.upos == "PRON" and not has_subject:
        return subject
    return "xcomp" if verb.child("obj") else "obj"


def relative_clause(left: Node, right: Node) -> bool:
    """A relative clause modifies the nearest noun of its pronoun's gender and number (Gen 3:3, ξύλου, ὅ ἐστιν)."""
    if not right.token.finite or not right.relative or right.introduced:
        return False
    words = [*right.opening(), *right.children]
    pronoun = next(node.token for node in words if node.token.relative)
    nouns = [node for node in left.edge() if node.token.nominal and not node.token.has("PronType", "Prs")]
    agreeing = [noun for noun in nouns if noun.token.agrees(pronoun, "Gender", "Number")]
    heads = [noun for noun in agreeing or nouns if noun.label not in ("amod", "det", "nummod", "appos")]
    return bool(heads) and right.attach(heads[0], "acl:relcl")


def dependent_after(left: Node, right: Node) -> bool:
    """A phrase depends on the verb before it (Gen 1:3, εἶπεν ὁ θεός)."""
    if right.clause or right.introduced or right.first.after_stop:
        return False
    if right.token.relative or right.token.upos == "INTJ" or right.token.has("Polarity", "Neg"):
        return False  # these open a clause
    verbs = [node for node in left.edge() if node.token.verbal or node.clause]
    if right.first.before:
        if verbs and _among(verbs[0].token, _SPEAKING):
            return False
        verbs = [verb for verb in verbs if verb.label != "acl:relcl"]
    if right.token.has("VerbForm", "Part") and right.token.has("Case", "Nom"):
        verbs = [verb for verb in verbs if verb.token.finite]
    return bool(verbs) and right.attach(verbs[0], _role(right, verbs[0]))


def dependent_before(left: Node, right: Node) -> bool:
    """A phrase depends on the verb after it, which takes over its conjunction (Lee's μετὰ Λαβὰν παρῴκησα)."""
    if left.clause or right.introduced or right.first.after_stop or right.relative:
        return False
    if not right.token.finite:
        governs = right.token.verbal and not right.substantive and (left.token.upos == "ADV" or left.child("case"))
        if not (governs and left.introduced) and not (left.token.has("Polarity", "Neg") and right.token.verbal):
            return False
    if is_function_word(left) and not left.token.article:
        return False
    left.hand_over(right, "cc", "mark")
    if left.token.article:
        return left.attach(right, "nsubj")
    return left.attach(right, _role(left, right))


def verbless_clause(left: Node, right: Node) -> bool:
    """With no verb, a subject depends on its predicate (Gen 1:2, σκότος ἐπάνω τῆς ἀβύσσου)."""
    if left.clause or right.token.verbal or right.introduced or right.first.before:
        return False
    if left.token.upos in ("ADV", "INTJ") and not left.child("case"):
        left.hand_over(right, "cc", "mark")
        return left.attach(right, _role(left, right))
    if not left.token.nominal or right.clause or (left.child("case") and right.child("case")):
        return False
    if left.token.has("Case", "Nom") and not left.child("case") and left.token.upos != "ADJ":
        if right.token.upos == "PRON" and not right.child("case"):
            return right.attach(left, _role(right, left))
        left.hand_over(right, "cc", "mark")
        return left.attach(right, "nsubj")
    return right.attach(left, _role(right, left))


def subordinate_first(left: Node, right: Node) -> bool:
    """A subordinate clause depends on the main clause that follows it (Gen 18:3, εἰ ἄρα εὗρον χάριν)."""
    mark = left.child("mark")
    if not (left.clause and right.clause and mark) or right.introduced or right.first.after_stop or right.relative:
        return False
    if mark.token.letters in ("οτι", "γαρ", "ινα"):
        return False
    left.hand_over(right, "cc")
    return left.attach(right, "advcl")


def clause_after(left: Node, right: Node) -> bool:
    """A clause is quoted by, subordinate to or coordinated with the one before it (Gen 1:3, καὶ ἐγένετο φῶς)."""
    return left.clause and right.clause and join_clauses(left, right)


def join_clauses(left: Node, right: Node) -> bool:
    edge = left.edge()
    verbs = [node for node in edge if node.clause or node.token.verbal] or [left]
    clauses = [node for node in verbs if node.clause and node.label != "acl:relcl"] or [left]
    mark, conjunction = right.child("mark"), right.child("cc")
    if mark and not conjunction:
        asks = mark.token.letters in ("οτι", "ει") and _among(verbs[0].token, _WITH_CLAUSE)
        head = verbs[0] if asks else clauses[0]
        right.attach(head, "ccomp" if asks and not head.child("obj") else "advcl")
    elif _among(verbs[0].token, _SPEAKING) and not conjunction and not right.first.before.startswith("."):
        right.attach(verbs[0], "ccomp")
    elif conjunction:
        return coordinate(_conjunct(clauses, right), right)
    else:
        narrative = clauses[0].token.lemma == "γίνομαι" and _narrates(clauses[0].token)
        right.attach(clauses[0], "conj" if narrative else "advcl" if right.relative else "parataxis")
    # What was joined to the clause may go on with the story, and not with the speech or the reason.
    for later in [child for child in right.children if child.label == "conj" and _narrates(child.token)]:
        if not _narrates(right.token) or later.first.after_stop:
            coordinate(clauses[-1], later)
    return True


def _narrates(token: Token) -> bool:
    return token.has("Tense", "Past") and token.has("Mood", "Ind") and token.has("Person", "3")


def _conjunct(clauses: list[Node], right: Node) -> Node:
    if _narrates(right.token):
        return clauses[-1]
    alike = (
        node
        for node in clauses
        if node.label != "advcl" or node.token.value("Mood") == right.token.value("Mood") == "Sub"
    )
    return next(alike, clauses[-1])


def promote_predicate(copula: Node) -> None:
    """The copula does not head its clause; the predicate does (Gen 1:2, ἡ γῆ ἦν ἀόρατος)."""
    subject = copula.child("nsubj")
    if subject and subject.token.upos == "ADJ" and not subject.child("det"):
        predicate: Node | None = subject
        if other := copula.child("xcomp"):
            other.attach(copula, "nsubj")
    else:
        predicate = copula.child("xcomp") or copula.child("obl") or copula.child("obj")
        if not predicate and subject and not copula.token.has("Person", "3") and subject.token.upos != "PRON":
            predicate = subject
    if predicate:
        predicate.attach(copula.head, copula.label)
        copula.hand_over(predicate, *(child.label for child in copula.children))
        copula.attach(predicate, "cop")

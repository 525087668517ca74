"""Attach each construction in one way, whichever way its treebank chose."""

from .tree import NOMINALS, PREDICATES, VERBS, Tree, Word
from .vocabulary import COVERBS, PAUSES

_FUNCTION_KINDS = ("localiser", "etc", "de", "prep", "link", "coord", "aspect")


def normalise_arcs(tree: Tree) -> None:
    for rule in (_coverb, _lower_function_word, _quantity, _settle_role):
        for word in tree:
            rule(word)


def _coverb(word: Word) -> None:
    """GSD makes 在, 由 and 以 verbs, with the main verb above them or below."""
    if word.kind != "verb" or word.text not in COVERBS:
        return
    later = [child for child in word.dependents("ccomp") if child.start > word.start]
    objects = word.dependents("obj")
    if later and word.text != "用":
        verb = later[0]
        objects = objects or verb.dependents("subj")[:1]
        if objects:
            verb.replace(word, "adverbial")
            objects[0].attach(word, "obj")
            _hand_over(word, verb, keep=objects[0])
            word.kind = "prep"
    elif objects and word.role == "mod" and word.text in ("在", "对", "与"):
        word.kind = "prep"
    elif objects and word.head and _leads_up_to(word, word.head):
        _hand_over(word, word.head, keep=objects[0])
        word.kind, word.role = "prep", "adverbial"


def _leads_up_to(word: Word, verb: Word) -> bool:
    if word.role != "clause" or word.start > verb.start or word.has("aspect"):
        return False
    return word.text in (
        "在",
        "于",
        "随",
        "随着",
        "除",
        "除了",
        "通过",
        "透过",
    ) or not any(between.text in PAUSES for between in word.until(verb))


def _hand_over(word: Word, verb: Word, keep: Word) -> None:
    for child in word.dependents():
        if child is not keep:
            is_postposition = child.kind == "localiser" and child.start > word.start
            child.attach(keep if is_postposition else verb, child.role)


def _lower_function_word(word: Word) -> None:
    """Put a preposition, localiser or 等 below the phrase that it marks."""
    if word.kind not in _FUNCTION_KINDS:
        return
    content = [child for child in word.dependents() if child.role != "func"]
    if word.kind == "prep":
        content = [child for child in content if child.start > word.start][:1]
    else:
        content = [child for child in content if child.start < word.start]
    if content:
        phrase = content[-1]
        phrase.replace(word, "func")
        for child in word.dependents():
            child.attach(phrase, child.role)
    elif word.head:
        word.role = "func"


def _quantity(word: Word) -> None:
    """A number or determiner depends on the classifier after it."""
    after = word.after
    if word.kind in ("num", "det") and word.role == "mod":
        if after.kind == "clf" and word not in after.ancestors():
            word.attach(after, "mod")


def _settle_role(word: Word) -> None:
    """UD v1 has one label for a noun's modifier and a verb's, and Sinica none at all."""
    head = word.head
    if head is None:
        return
    precedes = word.start < head.start
    if word.role == "mod" and head.kind in PREDICATES:
        word.role = "adverbial"
    elif word.role in ("clause", "adverbial") and head.kind in NOMINALS and precedes:
        is_predicate = any(s.start < head.start for s in head.dependents("subj"))
        is_apart = any(other.text in PAUSES for other in word.until(head))
        if not is_predicate and not is_apart and word.kind != "adv":
            word.role = "mod"
    elif word.role == "func" and word.kind == "adv":
        word.role = "adverbial"
    if word.role == "adverbial" and not precedes and head.kind in VERBS | {"adj"}:
        word.role = "comp"

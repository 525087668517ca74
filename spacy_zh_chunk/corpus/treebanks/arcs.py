"""Attach each construction in one way, whichever way its treebank chose."""

from .tree import NOMINALS, PREDICATES, VERBS, Role, Tree, Word
from .vocabulary import COVERBS, MODALS, PAUSES, PIVOT_VERBS, WORD_COORDINATORS

_FUNCTION_KINDS = ("localiser", "etc", "de", "prep", "link", "coord", "aspect")


def normalise_arcs(tree: Tree) -> None:
    for rule in (
        _parenthesis,
        _raise_verb,
        _lower_auxiliary,
        _result,
        _coverb,
        _lower_function_word,
        _stray_preposition,
        _adverbial_marker,
        _preposition_of_modifier,
        _comparison,
        _quantity,
        _word_coordination,
        _lift_clause,
        _settle_role,
        _pivot,
        _unchain,
    ):
        for word in tree:
            rule(word)


def raise_copula(copula: Word) -> None:
    """Make a copula the head of its clause. GSD takes the verb before 得 for one."""
    predicate = copula.head
    if predicate is None or predicate.start < copula.start:
        return
    copula.replace(predicate, "comp" if copula.after.text == "得" else "obj")
    for child in predicate.dependents():
        is_later_clause = child.start > predicate.start and (
            child.role == "clause" or child.kind == "particle" or _has_own_verb(child)
        )
        if child.start < copula.start or is_later_clause:
            child.attach(copula, child.role)


def _raise_verb(word: Word) -> None:
    """想 and 请 govern the next verb, though UD may hang them below it."""
    verb = word.head
    if word.role != "func" or verb is None or verb.start < word.start:
        return
    if word.kind == "cop":
        raise_copula(word)
    elif word.kind == "verb":
        outer = [w for w in verb.children if w.start < word.start or w.kind == "de"]
        _demote(verb, word, "ccomp", outer)


def _lower_auxiliary(word: Word) -> None:
    """无法 and a negating 没有 are no main verbs, though GSD may make them so."""
    is_adverb = word.text in ("没有", "是否")
    if word.kind not in ("verb", "cop") or not (is_adverb or word.text in MODALS):
        return
    verbs = [verb for verb in word.dependents("ccomp") if verb.start > word.start]
    if verbs and not word.dependents("obj") and not verbs[0].dependents("subj"):
        word.kind = "adv" if is_adverb else "aux"
        _demote(word, verbs[0], "adverbial", word.dependents())


def _demote(word: Word, child: Word, role: Role, others: list[Word]) -> None:
    """Put a word below its child, which also takes the `others`."""
    child.replace(word, role)
    for other in others:
        if other is not child:
            other.attach(child, other.role)


def _parenthesis(word: Word) -> None:
    """GSD v1 heads a sentence by the remark in brackets that ends it."""
    openers = [child for child in word.children if child.text == "("]
    if not openers or word.start < openers[0].start:
        return
    earlier = [child for child in word.dependents() if child.start < openers[0].start]
    if clauses := [child for child in earlier if child.role == "clause"]:
        _demote(word, clauses[-1], "appos", earlier)


def _result(word: Word) -> None:
    """What follows 扩展到 belongs to 扩展."""
    if word.role == "result" and word.head:
        for child in word.dependents():
            child.attach(word.head, child.role)


def _has_own_verb(word: Word) -> bool:
    is_copular = word.kind == "cop" or word.has("cop")
    return word.role == "conj" and (is_copular or bool(word.dependents("subj")))


def _is_apart(left: Word, right: Word) -> bool:
    return any(word.text in PAUSES for word in left.until(right))


def _coverb(word: Word) -> None:
    """GSD makes 在, 由 and 以 verbs, with the main verb above them or below."""
    if word.kind != "verb" or word.text not in COVERBS:
        return
    later = [child for child in word.dependents("ccomp") if child.start > word.start]
    objects = word.dependents("obj")
    if later and (objects := objects or later[0].dependents("subj")[:1]):
        later[0].replace(word, "adverbial")
        objects[0].attach(word, "obj")
        _make_preposition(word, objects[0], later[0])
    elif objects and word.role == "mod" and word.text in ("在", "对", "与"):
        word.kind = "prep"
    elif objects and word.head and _leads_up_to(word, word.head):
        word.role = "adverbial"
        _make_preposition(word, objects[0], word.head)


def _leads_up_to(word: Word, verb: Word) -> bool:
    if word.role != "clause" or word.start > verb.start or word.has("aspect"):
        return False
    is_rarely_verb = word.text in ("在", "于", "随", "随着", "除", "除了", "透过")
    return is_rarely_verb or not _is_apart(word, verb)


def _make_preposition(word: Word, obj: Word, verb: Word) -> None:
    word.kind = "prep"
    for child in word.dependents():
        if child is not obj:
            is_postposition = child.kind == "localiser" and child.start > word.start
            child.attach(obj if is_postposition else verb, child.role)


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
        _demote(word, phrase, "func", word.dependents())
        if phrase.role == "func":
            phrase.role = "mod"
    elif word.head:
        word.role = "func"


def _stray_preposition(word: Word) -> None:
    """GSD hangs 把, 被 and a preposition after a verb on the verb, not on the noun."""
    verb = word.head
    if word.kind != "prep" or verb is None or verb.kind not in PREDICATES:
        return
    follows = word.start > verb.start
    if not follows and word.text not in ("把", "将", "被", "遭", "为", "由"):
        return
    for noun in verb.dependents("subj", "obj", "ccomp", "adverbial", "mod"):
        if noun.start > word.start and (follows or noun.start < verb.start):
            if follows or (noun.kind in NOMINALS and not noun.has("prep")):
                word.attach(noun, "func")
                noun.role = "adverbial"
            return


def _preposition_of_modifier(word: Word) -> None:
    """In the subject or object 对历史的兴趣, 对 marks 历史."""
    noun = word.head
    if word.kind == "prep" and noun and noun.role in ("subj", "obj"):
        for modifier in noun.dependents("mod"):
            if word.start < modifier.start and modifier.has("de"):
                word.attach(modifier, "func")
                return


def _comparison(word: Word) -> None:
    """跟 is a preposition in 甲跟乙一样."""
    second = word.head
    if word.text not in ("跟", "和", "与", "同") or word.kind != "coord" or not second:
        return
    first = second.head
    if second.role == "conj" and first and first.head:
        after = second.after.after if second.after.text == "不" else second.after
        if after.text in ("一样", "差不多"):
            word.kind = "prep"
            second.attach(first.head, "adverbial")


def _adverbial_marker(word: Word) -> None:
    """地 and 的 belong to the phrase that they close."""
    head = word.head
    if (
        word.kind != "de"
        or word.text == "得"
        or head is None
        or head.start < word.start
    ):
        return
    chain = [word.before, *word.before.ancestors()]
    for phrase in chain:
        if phrase.head is head and phrase.start < word.start and word not in chain:
            word.attach(phrase, "func")
            if word.text == "地":
                phrase.role = "adverbial"
            return


def _quantity(word: Word) -> None:
    """A number or determiner depends on the classifier after it."""
    after = word.after
    is_quantifier = word.kind in ("num", "det") and word.role == "mod"
    if is_quantifier and after.kind == "clf" and word not in after.ancestors():
        word.attach(after, "mod")


def _word_coordination(word: Word) -> None:
    """GSD often reads 讨论并通过 as a chain of clauses, headed by the second."""
    first, second = word.before, word.after
    if word.kind != "coord" or word.text not in WORD_COORDINATORS:
        return
    if first.head is second:
        earlier = [child for child in second.children if child.start < first.start]
        _demote(second, first, "conj", earlier)
    elif second.head is first:
        second.role = "conj"


def _lift_clause(word: Word) -> None:
    """A clause after a pause does not belong to the noun phrase before the pause."""
    noun = word.head
    if word.kind not in PREDICATES or word.role not in ("clause", "ccomp", "conj"):
        return
    if noun is None or noun.kind not in NOMINALS or noun.start > word.start:
        return
    if noun.role in ("obj", "comp") and _is_apart(noun, word):
        word.attach(noun.head, "clause")


def _settle_role(word: Word) -> None:
    """UD v1 has one label for a noun's modifier and a verb's."""
    head = word.head
    if head is None:
        return
    precedes = word.start < head.start
    if word.role == "mod" and head.kind in PREDICATES:
        word.role = "adverbial"
    elif word.role in ("clause", "adverbial") and head.kind in NOMINALS and precedes:
        is_predicate = bool(head.dependents("subj"))
        if not is_predicate and word.kind != "adv" and not _is_apart(word, head):
            word.role = "mod"
    elif word.role == "func" and word.kind == "adv":
        word.role = "adverbial"
    if word.role == "adverbial" and not precedes and head.kind in PREDICATES:
        word.role = "comp"


def _pivot(word: Word) -> None:
    """The noun between 让 and the next verb is the object of 让."""
    if word.kind not in VERBS or word.text not in PIVOT_VERBS or word.dependents("obj"):
        return
    for verb in word.dependents("ccomp"):
        subjects = verb.dependents("subj")
        if subjects and word.start < subjects[0].start:
            subjects[0].attach(word, "obj")
            return


def _unchain(word: Word) -> None:
    """Make each clause of a chain a root, as treebanks disagree on its head."""
    head = word.head
    if word.role != "clause" or head is None or head.role != "clause":
        return
    left, right = (word, head) if word.start < head.start else (head, word)
    is_framed = any(
        child.kind == "prep" and child.start < word.start < head.start
        for child in head.children
    )
    if head.head is None and _is_apart(left, right) and not is_framed:
        word.attach(None, "clause")

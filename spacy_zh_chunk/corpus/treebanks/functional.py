"""Functional chunks: subject, predicate, object and the rest."""

from itertools import groupby

from ...annotation import Mark
from .classes import ends_clause
from .edges import enclose, trim
from .phrases import is_attached
from .tree import NOMINALS, PREDICATES, QUANTITIES, Tree, Word, mark
from .vocabulary import EVENT_UNITS, MEASURING_VERBS, PAUSES, PIVOT_VERBS, TIME_UNITS

#: For each word, the head of its chunk and the chunk's label.
Owners = dict[Word, tuple[Word, str]]

_OUTSIDE = ("punct", "link", "coord")


def functional_chunks(tree: Tree) -> list[Mark] | None:
    """The chunks, or None for a bare noun phrase, whose function no tree shows."""
    clauses = [word for word in tree if word.head is None]
    if len(clauses) == 1 and _is_fragment(clauses[0]):
        return None
    owners: Owners = {}
    for word in clauses:
        if label := _label(word):
            owners |= dict.fromkeys(word.subtree(), (word, label))
        elif word.kind in _OUTSIDE or word.kind == "de":
            clauses += word.children
        else:
            owners |= dict.fromkeys(_predicate_words(word), (word, "P"))
            clauses += [child for child in word.children if child not in owners]
    for word in tree:
        _correct_by_surface(word, owners)
    return [
        mark(enclose(words) if owner[1] in "SOJ" else words, owner[1])
        for owner, run in groupby(tree, owners.get)
        if owner and (words := _strip(list(run)))
    ]


def _is_fragment(root: Word) -> bool:
    if root.kind not in NOMINALS or root.has("prep", "localiser", "particle", "intj"):
        return False
    return not root.dependents("subj", "adverbial", "clause", "ccomp", "vocative")


def _label(word: Word) -> str | None:
    """The label of a word's whole phrase. None opens it, or leaves it outside."""
    head = word.head
    if word.kind in _OUTSIDE:
        return None
    if word.kind in ("aside", "intj") or word.role == "vocative":
        return "T"
    if word.kind in ("particle", "aspect", "de"):
        return "Y" if ends_clause(word) else None
    if word.kind in NOMINALS and _is_parenthesis(word):
        return "T"
    if head is None:
        return _label_root(word)
    if word.start < head.start:
        return _label_before(word, head)
    return _label_after(word, head)


def _is_parenthesis(word: Word) -> bool:
    words = trim(word.subtree())
    return words[0].before.text == "(" and words[-1].after.text == ")"


def _label_root(word: Word) -> str | None:
    if _is_closed(word) or word.kind == "adv":
        return "D"
    if not _is_fragment(word):
        return None
    if word.kind in ("time", "place"):
        return "D"
    # A noun phrase on its own is the topic of what follows, or else a last predicate.
    return None if trim(word.subtree())[-1].after.after.kind == "edge" else "S"


def _is_closed(word: Word) -> bool:
    """Whether a preposition or postposition makes one adverbial of a phrase."""
    if word.kind not in PREDICATES:
        return word.has("prep", "localiser") and not word.dependents("subj")
    words = trim(word.subtree())
    return any(
        end.head is word and end.kind in ("prep", "localiser")
        for end in _strip(words)[:1] + words[-1:]
    )


def _label_before(word: Word, head: Word) -> str | None:
    is_clause = word.kind in PREDICATES or bool(word.dependents("subj"))
    if _is_closed(word) and (is_clause or word.has("prep")):
        return "D"
    if word.role in ("subj", "obj", "ccomp"):
        if _is_setting(word, head):
            return "D"
        return None if is_clause and not _is_de_phrase(word) else "S"
    if word.role in ("clause", "conj", "appos"):
        if is_clause:
            return "D" if _is_de_phrase(word) else None
        if word.kind in ("noun", "name", "pron") and not word.has("localiser"):
            return None if head.dependents("subj") else "S"
    return "D"


def _is_setting(word: Word, verb: Word) -> bool:
    """A time or place is an adverbial, unless the clause describes it."""
    is_described = verb.kind != "verb" and len(verb.dependents("subj")) == 1
    return not is_described and (
        word.kind in ("time", "place") or word.has("localiser")
    )


def _is_de_phrase(word: Word) -> bool:
    """Whether 的 or 地 closes a clause that leads straight on (我买的是书)."""
    last = (trim(word.subtree()) or [word])[-1]
    return last.kind == "de" and not ends_clause(last)


def _label_after(word: Word, head: Word) -> str | None:
    is_apart = any(other.text in PAUSES for other in head.until(word.subtree()[0]))
    is_clause = word.kind in PREDICATES or bool(word.dependents("subj"))
    if word.role == "appos" and not is_clause:
        return "T"
    if _follows_de(word) or (head.kind == word.kind == "adj" and word.before is head):
        return "C"
    if word.role in ("clause", "conj") and (is_clause or is_apart):
        return "D" if _is_closed(word) else None
    if word.role == "result" or word.has("prep"):
        return "C" if head.kind != "cop" else "O"
    if head.kind == "cop":
        is_phrase = word.kind == "adj" and not word.dependents("subj")
        return "O" if not is_clause or is_phrase or _ends_in_de(word) else None
    if is_clause and word.role != "comp":
        return "O" if word.role == "obj" and _ends_in_de(word) else None
    if word.kind not in NOMINALS or _is_extent(word, head):
        return "C"
    return "J" if _is_pivot(word, head) else "O"


def _ends_in_de(word: Word) -> bool:
    last = (trim(word.subtree()) or [word])[-1]
    return "的" in (last.text, last.after.text)


def _follows_de(word: Word) -> bool:
    first = word.subtree()[0]
    return any(w.kind == "de" and w.text == "得" for w in (first, first.before))


def _is_extent(word: Word, verb: Word) -> bool:
    """Whether a quantity says how long, how often or by how much."""
    if word.kind not in QUANTITIES or verb.text in MEASURING_VERBS:
        return False
    return verb.kind == "adj" or word.text in TIME_UNITS | EVENT_UNITS


def _is_pivot(word: Word, verb: Word) -> bool:
    if verb.text not in PIVOT_VERBS:
        return False
    after = word.subtree()[-1].after
    return any(
        later.kind in PREDICATES
        and later.subtree()[0] is after
        and after.kind not in _OUTSIDE
        and not later.dependents("subj")
        for later in verb.dependents("ccomp", "clause")
    )


def _predicate_words(head: Word) -> list[Word]:
    if head.kind not in PREDICATES:
        parts = head.dependents("mod", "appos", "conj", "func")
        parts = [
            w
            for w in parts
            if w.kind not in (*PREDICATES, "particle") or w.role == "mod"
        ]
        return [head, *(word for part in parts for word in part.subtree())]
    return [head]


def _correct_by_surface(word: Word, owners: Owners) -> None:
    """Auxiliaries and particles go with their neighbours, whatever the tree says."""
    owner, previous = owners.get(word), owners.get(word.before)
    is_alone = owner is None or owner[0] is word or owner != owners.get(word.after)
    if previous and previous[1] == "P":
        if is_attached(word) or (word.kind == "de" and word.text == "得"):
            owners[word] = previous
            return
    elif previous and word.text == "的" and previous[1] == "O" and is_alone:
        if previous[0].head and previous[0].head.kind == "cop":
            owners[word] = previous
    elif previous and word.role == "func" and word.kind in ("etc", "localiser"):
        owners[word] = previous
    if owner and owner[1] == "P":
        _take_auxiliaries(word, owners)


def _take_auxiliaries(word: Word, owners: Owners) -> None:
    first = word.before
    while word.kind in PREDICATES and (first.kind == "aux" or is_attached(first.after)):
        if first not in owners or owners[first][1] not in "DP":
            break
        owners[first] = owners[word]
        first = first.before


def _strip(words: list[Word]) -> list[Word]:
    """Leave connectives and punctuation at the edges outside."""
    inner = [word for word in words if word.kind not in _OUTSIDE]
    return trim(inner[0].until(inner[-1])) if inner else []

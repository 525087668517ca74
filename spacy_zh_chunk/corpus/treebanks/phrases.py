"""Phrase chunks: NP, VP, ADJP and the rest."""

from typing import NamedTuple

from ...annotation import Mark
from .tree import NOMINALS, NOUNS, QUANTITIES, VERBS, Tree, Word, mark
from .vocabulary import ERA, PERIOD, TIME_UNITS, TITLE

_LABELS = {
    "adj": "ADJP",
    "adv": "ADVP",
    "prep": "PP",
    "time": "TP",
    "place": "SP",
    "localiser": "SP",
    "link": "CONJP",
    "particle": "INTJP",
    "intj": "INTJP",
    "aside": "INDP",
    **dict.fromkeys(NOUNS, "NP"),
    **dict.fromkeys([*VERBS, "aspect"], "VP"),
}


class Phrase(NamedTuple):
    words: list[Word]
    head: Word
    label: str


def phrase_chunks(phrases: list[Phrase]) -> list[Mark]:
    return [mark(phrase.words, phrase.label) for phrase in phrases]


def find_phrases(tree: Tree) -> list[Phrase]:
    """Go from the right: a chunk ends in its head, or in what is attached after it."""
    phrases = []
    last = list(tree)[-1]
    while last.kind != "edge":
        head = last
        while is_attached(head):
            head = head.before
        first = head
        while _extends(first.before, first, head):
            first = first.before
        words = first.until(last)
        if label := _label(words, head):
            phrases.append(Phrase(words, head, label))
        last = first.before
    return phrases[::-1]


def is_attached(word: Word) -> bool:
    """Whether a word belongs with the verb, adjective or quantity before it."""
    before = word.before
    if word.text in ("多", "半", "余") and before.kind == "clf":
        return word.after.kind not in ("noun", "clf") and word.role != "clause"
    if word.text in ("不", "没", "一") and before.kind in (*VERBS, "adj"):
        return word.after.role == "result" or is_repeat(word.after)
    if is_repeat(word):
        return True
    if word.kind == "aspect" or word.role == "result":
        return before.kind in (*VERBS, "adj", "aspect") or (
            before.text == "不" and before.before.kind == "verb"
        )
    return False


def is_repeat(word: Word) -> bool:
    """Whether a word is the second half of 研究研究, 看一看 or 好不好."""
    if word.kind not in (*VERBS, "adj"):
        return False
    first = word.before
    if first.text in ("不", "没", "一", "了"):
        first = first.before
    is_alike = first.text in (word.text, word.text[0]) and first.kind in (*VERBS, "adj")
    return is_alike and (word.text != "是" or first is not word.before)


def _extends(word: Word, first: Word, head: Word) -> bool:
    """Whether `word` joins the chunk that so far runs from `first` to `head`."""
    if head.kind in VERBS:
        if word.kind == "aux" and is_repeat(word):
            return True
        if first is not head and (is_repeat(first) or is_attached(first)):
            return True
        return word.kind in ("adv", "aux") and not is_attached(word)
    if head.kind in ("adj", "adv"):
        return word.kind == "adv"
    if head.kind == "particle":
        return word.kind == "particle"
    return head.kind in NOMINALS and _modifies(word, first, head)


def _modifies(word: Word, first: Word, head: Word) -> bool:
    if word.kind == "adv":
        return word.head is first and first.kind == "adj"
    if word.kind == "time":
        if head.kind == "time":
            return True
        if not ERA.fullmatch(word.text) and not _is_enclosed(word):
            return False
    if word.kind not in NOMINALS and word.kind != "adj":
        return False
    if head.kind == "place" or first.text == "之一" or _is_title_and_name(word, first):
        return False
    if word.kind in ("num", "det") and first.kind == "clf":
        return True
    if head.kind in QUANTITIES and word.kind not in (*QUANTITIES, "adj"):
        return False
    while word.role == "conj" and word.head:
        word = word.head
    if word.role != "mod" or word.head is None or word.head.start < first.start:
        return False
    if word.has("prep") or word.dependents("subj", "obj"):
        return False
    if head.kind == "time" and word.kind in NOUNS:
        is_qualifier = word.kind == "name" or PERIOD.fullmatch(head.text) is not None
        return is_qualifier and word.head.start <= head.start
    # Treebanks often hang a noun on a far head when it plainly modifies the next.
    return word.head.start <= head.start or (
        word.kind in NOUNS and first.kind in NOUNS and head.role == "mod"
    )


def _is_enclosed(word: Word) -> bool:
    """Whether an earlier modifier reaches over this word to the same noun."""
    before = word.before
    return (
        before.kind in NOUNS | QUANTITIES
        and before.role == word.role == "mod"
        and before.head is word.head
    )


def _is_title_and_name(left: Word, right: Word) -> bool:
    if right.kind == "name" and TITLE.fullmatch(left.text):
        return True
    return (
        left.kind == "name"
        and len(left.text) > 1
        and right.text in ("先生", "女士", "小姐", "博士", "教授", "议员", "老师")
    )


def _label(words: list[Word], head: Word) -> str | None:
    if head.kind not in QUANTITIES:
        return _LABELS.get(head.kind)
    is_definite = any(word.kind == "det" for word in words)
    if head.text in TIME_UNITS and (is_definite or words[0].text.startswith("第")):
        return "TP"
    return "NP" if is_definite else "MP"

"""Give each word the class that it has in its sentence, whatever the treebank's tag."""

from . import vocabulary as lists
from .tree import NOMINALS, NOUNS, PREDICATES, VERBS, Kind, Tree, Word

_ASPECTS = ("了", "着", "过")


def classify_words(tree: Tree) -> None:
    for rule in (_particle, _connective, _time_or_place, _verbal, _content):
        for word in tree:
            if word.kind not in ("punct", "aside"):
                word.kind = rule(word) or word.kind


def find_nominalisations(tree: Tree) -> None:
    """A verb straight before the noun that it modifies acts as a noun (分配办法)."""
    for word in tree:
        is_attributive = word.kind == "verb" and word.role == "mod"
        is_bare = all(child.role in ("subj", "mod") for child in word.children)
        if is_attributive and is_bare and word.after.kind in NOUNS and word.text[1:]:
            word.kind = "noun"
            for child in word.children:
                child.role = "mod"


def ends_clause(word: Word) -> bool:
    """Whether nothing but final particles follows before the next pause."""
    after = word.after
    while after.text in lists.FINAL_PARTICLES:
        after = after.after
    return after.kind in ("punct", "edge")


def _particle(word: Word) -> Kind | None:
    text, before = word.text, word.before
    if text == "的":
        return "de"
    if text in ("地", "得", "之") and word.kind in ("particle", "prep", "link"):
        return "de"
    if text in lists.ETCETERAS and word.kind not in ("verb", "prep", "link"):
        return None if before.kind == "num" and word.role != "func" else "etc"
    if text in _ASPECTS and word.kind in ("aux", "particle", "aspect"):
        if before.kind in VERBS or text != "了":
            return "aspect"
        return "particle" if ends_clause(word) else "aspect"
    if text == "所" and word.role in ("func", "adverbial"):
        return "aux"
    if (
        text in ("来", "去")
        and word.kind in ("adv", "link")
        and word.after.kind in VERBS
    ):
        return "aux"
    return None


def _connective(word: Word) -> Kind | None:
    text = word.text
    if text == "、" or not any(map(str.isalnum, text)):
        return "punct"
    if text == "并" and word.after.text[:1] in ("不", "没", "未", "非", "无"):
        return "adv"
    if text in lists.WORD_COORDINATORS:
        return "coord" if _joins_words(word) else "link"
    if text in lists.CONNECTIVES and not (text == "另外" and word.role == "mod"):
        return None if len(text) == 1 and word.kind in NOUNS else "link"
    if text in lists.CAUSALS and word.head:
        return "link" if word.head.kind in PREDICATES else "prep"
    if text in lists.COORDINATORS and word.kind in ("coord", "adv", "link"):
        opens_clause = word.before.text in lists.PAUSES and text == "或者"
        return "link" if opens_clause or word.before.kind == "edge" else "coord"
    if text == "以" and word.kind in ("adv", "link"):
        return "link"
    if text in ("只有", "唯有") and word.kind == "prep":
        return "link"
    if word.kind == "coord":
        return "prep" if text in ("至", "到", "比") else _adverb_or_link(word)
    return _adverb_or_link(word) if word.kind == "link" else None


def _joins_words(word: Word) -> bool:
    """并 joins two verbs (讨论并通过), and 而 two adjectives (简单而有效)."""
    kind = "verb" if word.text == "并" else "adj"
    before, after = word.before, word.after
    if after.kind == "adv" and kind == "adj":
        after = after.after
    is_linked = before.head is after or after.head is before
    is_conjunct = after.role == "conj" and after.head is before
    return is_conjunct or (before.kind == after.kind == kind and is_linked)


def _adverb_or_link(word: Word) -> Kind:
    if word.text in ("连", "除了", "为了", "从", "由"):
        return "prep"
    adverbs = ("又", "也", "再", "还", "就", "才", "却", "则", "既", "来", "一边", "越")
    return "adv" if word.text in adverbs else "link"


def _time_or_place(word: Word) -> Kind | None:
    text = word.text
    if text in lists.WHOLE_WORDS["localiser"] and ends_clause(word):
        return "localiser"
    if text == "来" and word.before.text in lists.TIME_UNITS and word.kind != "verb":
        return "localiser"
    if text in lists.LOCALISERS and _is_postposed(word):
        is_part_of_date = text in ("初", "末", "底") and word.before.kind == "time"
        return "time" if is_part_of_date else "localiser"
    if word.kind in VERBS:
        return None
    if text in lists.TIME_LOCALISERS or lists.ERA.fullmatch(text):
        return "time"
    if (
        text in ("半", "钟")
        and word.before.kind == "time"
        and word.before.text[-1] == "点"
    ):
        return "time"
    if text in ("世纪", "时代") and word.before.text in ("个", "一个"):
        return "noun"
    if lists.TIME.fullmatch(text) and (len(text) > 1 or word.kind == "noun"):
        return "time"
    if lists.PLACE.fullmatch(text):
        return "place"
    if text in ("这里", "那里", "哪里", "这儿", "那儿", "哪儿", "这边", "那边"):
        return "pron"
    if text in ("东", "南", "西", "北", "左", "右") and word.role != "mod":
        return "place"
    if word.kind == "localiser" and not _is_postposed(word):
        return "noun" if word.role == "mod" else "place"
    return None


def _is_postposed(word: Word) -> bool:
    before = word.before
    if before.kind in ("edge", "prep", "link", "de") or before.text in lists.PAUSES:
        return False
    if word.kind == "adv":
        return word.text[-1] in "前后" and before.kind in ("time", "clf")
    if word.kind in VERBS or word.kind in ("aspect", "particle", "name"):
        return False
    if word.kind == "clf" and before.kind == "num":
        return False
    if word.role in ("func", "clause") and word.head:
        return word.head.start < word.start
    return word.kind != "det" and any(c.start < word.start for c in word.children)


def _verbal(word: Word) -> Kind | None:
    text = word.text
    if text in ("是", "就是", "像是") and word.kind in ("verb", "aux", "adv"):
        return "cop"
    if text == "而是":
        return "cop"
    if text in ("请", "想", "需要") and word.kind in ("intj", "aux"):
        return "verb"
    if text == "别" and word.kind == "verb" and word.after.kind in VERBS:
        return "adv"
    if text in lists.APPROXIMATORS and word.after.kind == "num":
        return "adv"
    if text in ("被", "遭") and word.kind in ("prep", "aux"):
        is_agentless = word.after.kind == "adj" and word.head is word.after
        return "aux" if word.after.kind == "verb" or is_agentless else "prep"
    if text in ("别", "没", "没有", "在") and word.kind == "aux":
        return "adv"
    if text in lists.MODALS and word.kind == "adv":
        return "aux"
    if _is_result(word):
        word.role = "result"
        return "verb"
    if (
        word.kind in VERBS
        and word.role == "func"
        and text in ("于", "在", "至", "自", "向", "给")
    ):
        return "prep"
    if word.kind == "verb" and word.role == "func" and text in ("以", "由"):
        return "prep"
    return None


def _is_result(word: Word) -> bool:
    before = word.before
    if before.text in ("不", "了", "得") and word.head is before.before:
        before = before.before
    is_potential = word.text == "了" and word.kind == "verb"
    if before.kind not in ("verb", "adj"):
        return False
    if word.text not in lists.RESULTS and not is_potential:
        return False
    if word.text == "为" and word.kind == "prep":
        noun = word.head
        return noun is not None and noun.kind in NOMINALS and noun.head is before
    if word.kind not in ("verb", "cop", "adj", "prep", "particle", "aspect"):
        return False
    if word.kind == "prep" and word.text == "到":
        return before.kind == "verb"
    is_bare = all(child.role == "func" or child.text == "不" for child in word.children)
    is_below = word.head is before or (
        before.role == "result" and word.head is before.head
    )
    return is_below and (word.role == "func" or is_bare)


def _content(word: Word) -> Kind | None:
    if word.text in lists.TIME_UNITS and word.before.kind in ("num", "clf", "det"):
        return "clf"
    if word.text in lists.CLASSIFIERS and word.before.kind == "num":
        return "clf" if word.kind == "noun" and word.before.text != "一个" else None
    if word.text in lists.WHOLE_WORDS["num"] or (word.text, word.kind) == ("点", "adv"):
        return "num"
    if word.text in ("什么", "甚么"):
        return "pron"
    if word.kind == "clf" and word.before.kind not in ("num", "det", "adj"):
        return None if word.role == "mod" and not word.children else "noun"
    if word.text in ("许多", "很多", "一些", "不少", "大量", "多数", "所有", "其他"):
        return "det" if word.role == "mod" else None
    if word.text in ("这样", "那样") and word.role != "adverbial":
        return "pron"
    if word.kind == "adj" and _is_transitive(word):
        return "verb"
    if word.kind in ("verb", "adj") and _is_nominalised(word):
        return "noun"
    if word.role == "adverbial" and not word.has("prep", "de", "localiser"):
        is_bare = all(child.kind == "adv" for child in word.children)
        precedes = word.head is not None and word.start < word.head.start
        is_manner = word.kind in ("adj", "verb") or word.text in lists.MANNERS
        if is_bare and precedes and is_manner and word.after.kind != "de":
            return "adv"
    return None


def _is_transitive(word: Word) -> bool:
    if word.dependents("obj") and word.after.kind in NOUNS:
        return True
    phrases = word.dependents("adverbial")
    return any(w.text in ("把", "被") for p in phrases for w in (p, *p.children))


def _is_nominalised(word: Word) -> bool:
    if word.dependents("subj", "obj", "ccomp", "result") or word.has("aspect", "aux"):
        return False
    if any(mod.has("de") and mod.kind in NOMINALS for mod in word.dependents("mod")):
        return True
    if word.kind == "adj" or word.dependents("adverbial") or word.has("de", "adv"):
        return False
    if word.role == "obj":
        return word.head is not None and word.head.kind != "cop"
    return word.role == "subj" or (word.role == "mod" and len(word.text) > 1)

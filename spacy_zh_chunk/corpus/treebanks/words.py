"""Regroup a treebank's tokens into PKU's words, with structured words kept whole."""

import re

from .tree import NOUNS, Tree, Word, fuse, split
from .vocabulary import ASIDES, DOUBLE_SURNAMES, NAME_DOTS, PAUSES, WHOLE_WORDS

_WHOLE_KINDS = {text: kind for kind, texts in WHOLE_WORDS.items() for text in texts}
_ADVERB_AND_VERB = re.compile(r"([也都不则亦又才正更仍却只还均皆])([是为])|(不)(会)")
_YEAR = re.compile(r"前?\d{3,4}|[〇○零一二三四五六七八九0]{3,4}")
_SMALL_NUMBER = re.compile(r"\d\d?|[一二两三四五六七八九十廿卅]{1,3}")
_LONGEST_ASIDE = max(map(len, ASIDES))


def regroup_words(tree: Tree) -> None:
    for rule in (_aside, _whole_word, _number, _affix, _name, _date, _verb_suffix):
        for word in tree:
            rule(word)
    for word in tree:
        if word.kind != "noun" and (found := _ADVERB_AND_VERB.fullmatch(word.text)):
            word.kind = "cop" if found[2] else "aux"
            split(word, 1, "adv", "adverbial")


def _aside(word: Word) -> None:
    if word.before.kind not in ("edge", "punct", "link", "adv"):
        return
    words = [word]
    while len(words) <= _LONGEST_ASIDE and words[-1].kind != "edge":
        text = "".join(part.text for part in words)
        if text in ASIDES and (len(words) == 1 or words[-1].after.text in PAUSES):
            fuse(words, "aside")
            return
        words.append(words[-1].after)


def _whole_word(word: Word) -> None:
    after = word.after
    kind = _WHOLE_KINDS.get(word.text + after.text)
    if kind is None or after.kind == "edge":
        return
    if word.text == "一" and word.before.kind in ("num", "time"):
        return
    if word.text == "为" and after.text == "了" and word.before.kind == "verb":
        return
    if kind == "localiser" and after.after.text not in PAUSES:
        return
    if word.text == "之" and after.after.kind in ("clf", "noun"):
        return
    if word.head is after or after.head is word or kind not in ("verb", "time"):
        fuse([word, after], kind)


def _number(word: Word) -> None:
    after = word.after
    if word.text in ("第", "$") and after.kind == "num":
        word = fuse([word, after], "num")
    while word.kind == "num" and word.text not in _WHOLE_KINDS:
        after = word.after
        if after.text in ("分之", ".", ":", "/") and after.after.kind == "num":
            word = fuse([word, after, after.after], "num")
        elif after.text in ("%", "多", "余") or _continues_number(word, after):
            word = fuse([word, after], "num")
        else:
            break


def _continues_number(word: Word, after: Word) -> bool:
    is_linked = word.head is after or word.head is after.head
    return after.kind == "num" and is_linked and not word.text.startswith("第")


def _affix(word: Word) -> None:
    before, after = word.before, word.after
    if word.kind == "prefix" or (word.text == "前" and _is_preposed(word)):
        if after.kind in ("punct", "edge"):
            word.kind = "adj"
        else:
            _affix(
                fuse([word, after], "noun" if after.kind == "suffix" else after.kind)
            )
    elif word.kind == "suffix" or word.text == "们":
        if before.kind in ("punct", "edge", "de") or before.text == "等":
            word.kind = "noun"
        elif word.text == "化" and word.role not in ("subj", "obj", "mod"):
            fuse([before, word], "verb")
        else:
            fuse([before, word], "noun")


def _is_preposed(word: Word) -> bool:
    return (
        word.kind == "prep" and word.head is not None and word.start < word.head.start
    )


def _name(word: Word) -> None:
    after = word.after
    if word.text in NAME_DOTS and {word.before.kind, after.kind} <= NOUNS:
        fuse([word.before, word, after], "name")
    elif word.kind == after.kind == "name" and word.head is after:
        is_surname = len(word.text) == 1 or word.text in DOUBLE_SURNAMES
        if is_surname and len(after.text) <= 2 and not word.text.isascii():
            fuse([word, after], "name")


def _date(word: Word) -> None:
    """A date is one word (1998年), but a duration is a number and a classifier."""
    if word.kind == "num" and _is_date(word, word.after.text):
        fuse([word, word.after], "time")


def _is_date(number: Word, unit: str) -> bool:
    before, beyond = number.before, number.after.after
    if unit in ("年代", "年度", "世纪"):
        return True
    if unit == "年":
        is_reign = before.role == "mod" and before.kind in ("name", "time")
        return bool(_YEAR.fullmatch(number.text)) or is_reign or before.text == "公元"
    if not _SMALL_NUMBER.fullmatch(number.text):
        return False
    if unit in ("日", "号", "分"):
        is_day = unit == "日" and number.text.isdigit()
        return is_day or before.kind == "time" or before.text.endswith("月")
    if unit == "点":
        is_clock = beyond.kind != "noun" or beyond.text in ("钟", "半")
        return number.text != "一" and is_clock
    return unit in ("月", "月份", "时", "点钟")


def _verb_suffix(word: Word) -> None:
    """GSD cuts 位于 and 成为 in two."""
    after = word.after
    if word.kind not in ("verb", "adj") or len(word.text) > 1 or word.role == "func":
        return
    is_suffix = after.text in ("于", "为", "成", "到", "给", "自", "出", "向", "往")
    if is_suffix and after.role in ("func", "result") and word in after.ancestors():
        fuse([word, after], "verb")

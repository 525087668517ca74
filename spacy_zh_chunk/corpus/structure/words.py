"""The structure of one PKU word, after section 2 of Sun, Fang, Ding and Zhou."""

import re
from functools import cache

from ...word_tree import WordTree
from .character_trees import HEADLESS, LEFT_HEADED, RIGHT_HEADED
from .evidence import ADMINISTRATIVE_SUFFIXES, NOUN_TAGS, SETTLEMENT_SUFFIXES, Evidence

# The closed classes. The open ones, of noun affixes, are counted in `Evidence`.
PRONOUN_PREFIXES = frozenset("本各该每某")
_VERB_PREFIXES = frozenset("反抗防超")
_FUNCTION_PREFIXES = _VERB_PREFIXES | frozenset("不无非最易可")
_DIRECTIONS = frozenset("走入出回向往到")
_LOCALISERS = frozenset("上下前后内外里中边旁间畔")
_LONG_SUFFIXES = ("主义", "阶级")
# These take a prefix into their stem: [[低 收入] 者], but [总 [工程 师]].
_WIDE_SUFFIXES = frozenset("者学性化级")

_NUMERAL = r"[\d〇○零一二两三四五六七八九十廿百千万亿几]+"
_ORDINAL = re.compile(f"第{_NUMERAL}")
_DATE = re.compile(f"({_NUMERAL}|[元正腊])([年月日号时点分秒]|年度|月份|世纪|年代)")
_DYNASTY = re.compile("([夏商周秦汉晋隋唐宋辽金元明清])([朝代])")
_NATION = re.compile("([中华欧英美法德俄日韩苏汉藏蒙清])([军语文方裔式])")
_SCHOOL = re.compile("([大中小]+)(学)")
# Words for a kind of place, whose last character is no suffix of the whole name.
_LONG_GENERICS = ("地区", "新区", "特区")

_PROPER_TAGS = frozenset({"ns", "nt", "nz"})
_NOMINAL_TAGS = NOUN_TAGS | {"b"}
_OPEN_TAGS = _NOMINAL_TAGS | {"v", "vd", "a", "ad", "s", "t", "f", "l"}

#: The kind of a node, and the length of its first part.
_Cut = tuple[str, int]
_PREFIX: _Cut = ("prefix", 1)


def _match_series(word: str, tag: str) -> re.Match[str] | None:
    """The stem and suffix of a word in a parallel series, such as 大学, 中学, 小学."""
    if tag == "t":
        return _DATE.fullmatch(word) or _DYNASTY.fullmatch(word)
    return _NATION.fullmatch(word) or _SCHOOL.fullmatch(word)


class WordAnalyser:
    """Gives a word the same tree wherever it occurs, alone or as a stem."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self.analyse = cache(self._analyse)

    def _analyse(self, word: str, tag: str) -> WordTree:
        """`tag` counts only for a word that the training part does not have."""
        tag = self._evidence.tags.get(word, tag)
        if match := _match_series(word, tag):
            return WordTree.join(*match.groups(), kind="suffix")
        cut = self._cut(word, tag) if len(word) > 1 else None
        if cut is None:
            return WordTree(word)
        kind, at = cut
        first, last = word[:at], word[at:]
        if kind == "prefix":
            return WordTree.join(first, self._stem(last, tag), kind=kind)
        # A settlement's name is opaque: 岭 is no suffix in 凤凰岭村.
        is_opaque = tag == "ns" and last in SETTLEMENT_SUFFIXES
        return WordTree.join(
            first if is_opaque else self._stem(first, tag), last, kind=kind
        )

    def _stem(self, text: str, word_tag: str) -> WordTree:
        if len(text) == 2 and text not in self._evidence.tags:
            return WordTree(text)  # 中长 in 中长期 is no noun like 部长
        return self.analyse(text, "ns" if word_tag in _PROPER_TAGS else "n")

    def _cut(self, word: str, tag: str) -> _Cut | None:
        if _ORDINAL.fullmatch(word) or self._has_pronoun_prefix(word, tag):
            return _PREFIX
        if tag not in _OPEN_TAGS or word in self._evidence.settlements:
            return None
        if len(word) > 2:
            return self._long_cut(word, tag)
        # Most words of two characters are plain compounds: only closed classes divide.
        if self._has_short_prefix(word):
            return _PREFIX
        return ("suffix", 1) if self._has_short_suffix(word, tag) else None

    def _has_pronoun_prefix(self, word: str, tag: str) -> bool:
        if tag != "r" or word[0] not in PRONOUN_PREFIXES or len(word) > 3:
            return False
        return self._evidence.tags.get(word[1:]) not in ("p", "r")  # 各自, 某某

    def _has_short_prefix(self, word: str) -> bool:
        stem_tag = self._evidence.tags.get(word[1])
        if word[0] == "最":
            return stem_tag in ("a", "Ag")
        if word[0] == "易":
            return stem_tag in ("v", "Vg")
        if word[0] not in _VERB_PREFIXES or stem_tag in ("v", "u", "p"):
            return False
        split = self._evidence.splits.get(word)
        return split.head == LEFT_HEADED if split else stem_tag in NOUN_TAGS

    def _has_short_suffix(self, word: str, tag: str) -> bool:
        stem_tag, suffix = self._evidence.tags.get(word[0]), word[1]
        if tag == "n":
            return suffix in "者们" or (suffix == "长" and stem_tag not in ("a", "d"))
        if tag == "ns":
            return suffix in SETTLEMENT_SUFFIXES and suffix != "乡"  # 新乡 is a city
        if tag == "s":
            return suffix in _LOCALISERS and stem_tag not in ("f", "a", "v")
        if suffix == "化":
            return tag in ("v", "vn") and stem_tag in ("a", "Ag")
        is_verb = tag == stem_tag == "v" and word[0] not in "来出进行"  # 来往, 行走
        return is_verb and suffix in _DIRECTIONS

    def _long_cut(self, word: str, tag: str) -> _Cut | None:
        if word.endswith(_LONG_SUFFIXES) and len(word) > 3:
            has_prefix = word[0] in "反非新" and word[1:] in self._evidence.tags
            return _PREFIX if has_prefix else ("suffix", len(word) - 2)
        suffix = "suffix", len(word) - 1
        if tag in _PROPER_TAGS:
            return suffix if self._has_name_suffix(word, tag) else None
        if self._has_both_affixes(word):
            return _PREFIX if self._is_prefix_outer(word) else suffix
        if self._has_suffix(word, tag):
            return suffix
        return _PREFIX if self._has_prefix(word, tag) else None

    def _has_name_suffix(self, word: str, tag: str) -> bool:
        evidence, suffix = self._evidence, word[-1]
        if suffix in ADMINISTRATIVE_SUFFIXES and tag == "ns":
            return not word.endswith(_LONG_GENERICS)
        split = evidence.splits.get(word)
        if self._is_compound(word) or (split and split.right != suffix):
            return False
        if word[:-1] in evidence.tags and suffix in evidence.marked_suffixes:
            return True
        is_place = tag == "ns"
        return suffix in (
            evidence.place_suffixes if is_place else evidence.name_suffixes
        )

    def _has_both_affixes(self, word: str) -> bool:
        evidence = self._evidence
        split = evidence.splits.get(word)
        return (
            len(word) > 3
            and self._is_prefix(word[0])
            and word[-1] in evidence.reliable_suffixes
            and word[1:-1] in evidence.tags
            and (split is None or 1 in (len(split.left), len(split.right)))
        )

    def _is_prefix_outer(self, word: str) -> bool:
        if word[0] == "非":
            return True
        is_wide = word[-1] in _WIDE_SUFFIXES or word[-2] == "学"
        return not is_wide and word[:-1] not in self._evidence.tags

    def _has_suffix(self, word: str, tag: str) -> bool:
        evidence, stem, suffix = self._evidence, word[:-1], word[-1]
        if suffix not in evidence.suffixes or self._is_compound(word):
            return False
        is_reliable = suffix in evidence.reliable_suffixes
        is_clear = is_reliable and stem in evidence.tags
        if tag == "l" and not is_clear:
            return False
        if split := evidence.splits.get(word):
            # The heads in the trees are noisy, so a clear suffix overrules them.
            return split.right == suffix and (split.head == RIGHT_HEADED or is_clear)
        if stem in evidence.tags:
            is_commoner = evidence.counts[stem] >= evidence.counts[word[1:]]
            return is_commoner or not self._has_prefix(word, tag)
        if word[1:] in evidence.tags:
            return is_reliable and evidence.is_word(stem)
        is_loan = len(word) == 3 and not evidence.phonetic.isdisjoint(stem)  # 巧克力
        return evidence.is_word(stem) or (is_reliable and not is_loan)

    def _has_prefix(self, word: str, tag: str) -> bool:
        evidence, stem = self._evidence, word[1:]
        if not self._is_prefix(word[0]) or (tag == "l" and len(word) > 3):
            return False
        if word[0] not in _FUNCTION_PREFIXES and tag not in _NOMINAL_TAGS:
            return False  # 好意思, 强有力
        if split := evidence.splits.get(word):
            is_clear = stem in evidence.tags
            return split.right == stem and (split.head != HEADLESS or is_clear)
        return evidence.is_word(stem) and not self._is_compound(word)

    def _is_prefix(self, character: str) -> bool:
        return character in _FUNCTION_PREFIXES or character in self._evidence.prefixes

    def _is_compound(self, word: str) -> bool:
        """Whether the word ends in another, as 人民日报 does, and not in a suffix."""
        evidence = self._evidence
        if word[:-1] in evidence.tags and word[-1] in evidence.reliable_suffixes:
            return False
        return any(
            word[at:] in evidence.tags
            or (word[:at] in evidence.tags and evidence.is_word(word[at:]))
            for at in range(2, len(word) - 1)
        )

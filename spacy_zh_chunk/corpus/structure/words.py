"""The structure of one PKU word, after section 2 of Sun, Fang, Ding and Zhou."""

import re
from functools import cache

from ...word_tree import WordTree
from .character_trees import HEADLESS, LEFT_HEADED, RIGHT_HEADED
from .evidence import ADMINISTRATIVE_SUFFIXES, Evidence

PRONOUN_PREFIXES = frozenset("本各该每某")
NOUN_TAGS = frozenset({"n", "Ng", "vn", "an", "j", "ns", "nt", "nz"})

# The closed classes. The open ones, of noun affixes, are counted in `Evidence`.
_VERB_PREFIXES = frozenset("反抗防超")
_FUNCTION_PREFIXES = _VERB_PREFIXES | frozenset("不无非最易可代")
_DIRECTIONS = frozenset("走入出进回向往到")
_LOCALISERS = frozenset("上下前后内外里中边旁间畔")
_LONG_SUFFIXES = ("主义", "阶级")
# Suffixes that keep their sense after a single character: [记 者], [部 长].
_SHORT_STEM_SUFFIXES = frozenset("者们长")

_NUMERAL = r"[\d〇○零一二两三四五六七八九十廿百千万亿几]+"
_ORDINAL = re.compile(f"(第)({_NUMERAL})")
_DATE = re.compile(
    f"({_NUMERAL}|元|正|腊)(年|月|日|号|时|点|分|秒|年度|月份|世纪|年代)"
)
_DYNASTY = re.compile("([夏商周秦汉晋隋唐宋辽金元明清])([朝代])")
_SCHOOL = re.compile("([大中小]+)(学)")
_NUMBER = re.compile(_NUMERAL)

_PROPER_TAGS = frozenset({"ns", "nt", "nz"})
_OPEN_TAGS = NOUN_TAGS | {"v", "vd", "a", "ad", "b", "s", "t", "f", "l"}

# The kind of a node, and the length of its first part.
Cut = tuple[str, int]


class WordAnalyser:
    """Gives a word the same tree wherever it occurs, alone or as a stem."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self.analyse = cache(self._analyse)

    def _analyse(self, word: str, tag: str) -> WordTree:
        """`tag` counts only for a word that the training part does not have."""
        tag = self._evidence.tags.get(word, tag)
        cut = self._cut(word, tag) if len(word) > 1 else None
        if cut is None:
            return WordTree(word)
        kind, at = cut
        stem_tag = "ns" if tag in _PROPER_TAGS else "n"
        if kind == "prefix":
            return WordTree.join(
                word[:at], self.analyse(word[at:], stem_tag), kind=kind
            )
        return WordTree.join(self.analyse(word[:at], stem_tag), word[at:], kind=kind)

    def _cut(self, word: str, tag: str) -> Cut | None:
        if _ORDINAL.fullmatch(word):
            return "prefix", 1
        date = _DATE.fullmatch(word) if tag == "t" else None
        if match := date or _DYNASTY.fullmatch(word) or _SCHOOL.fullmatch(word):
            return "suffix", match.end(1)
        if tag == "r" and word[0] in PRONOUN_PREFIXES:
            is_noun = self._evidence.tags.get(word[1:], "n") in NOUN_TAGS | {"q", "f"}
            return ("prefix", 1) if is_noun else None
        if word.endswith("们"):
            return "suffix", len(word) - 1
        if tag not in _OPEN_TAGS or word in self._evidence.settlements:
            return None
        return (
            self._short_cut(word, tag) if len(word) == 2 else self._long_cut(word, tag)
        )

    def _short_cut(self, word: str, tag: str) -> Cut | None:
        """Most words of two characters are plain compounds: only closed classes cut."""
        split = self._evidence.splits.get(word)
        if split and split.head == HEADLESS:
            return None
        first, last = word
        first_tag, last_tag = (self._evidence.tags.get(c, "") for c in word)
        is_verb = tag in ("v", "vn", "vd")
        takes_object = split.head == LEFT_HEADED if split else last_tag in NOUN_TAGS
        if (
            (first in _VERB_PREFIXES and takes_object and last_tag not in ("v", "u"))
            or (first == "最" and last_tag in ("a", "Ag"))
            or (first == "易" and last_tag in ("v", "Vg"))
        ):
            return "prefix", 1
        if (
            (tag == "n" and last in _SHORT_STEM_SUFFIXES and first_tag != "a")
            or (tag == "ns" and last in ADMINISTRATIVE_SUFFIXES and last != "州")
            or (tag == "s" and last in _LOCALISERS and first_tag in NOUN_TAGS)
            or (is_verb and last in _DIRECTIONS and first_tag == "v")
            or (is_verb and last == "化" and first_tag in ("a", "Ag"))
        ):
            return "suffix", 1
        return None

    def _long_cut(self, word: str, tag: str) -> Cut | None:
        if word.endswith(_LONG_SUFFIXES) and len(word) > 3:
            has_prefix = word[0] in "反非" and self._evidence.is_word(word[1:])
            return ("prefix", 1) if has_prefix else ("suffix", len(word) - 2)
        prefix = self._has_prefix(word, tag)
        suffix = self._has_suffix(word, tag)
        if prefix and suffix:
            prefix = self._prefix_is_outer(word)
        if prefix:
            return "prefix", 1
        return ("suffix", len(word) - 1) if suffix else None

    def _has_prefix(self, word: str, tag: str) -> bool:
        evidence, prefix, stem = self._evidence, word[0], word[1:]
        is_affix = prefix in _FUNCTION_PREFIXES or evidence.marked_prefixes[prefix] > 1
        if not (is_affix and evidence.is_prefix(prefix)):
            return False
        if split := evidence.splits.get(word):
            return split.left == prefix and (
                split.head != HEADLESS
                or (tag not in _PROPER_TAGS and stem in evidence.tags)
            )
        return (
            tag not in _PROPER_TAGS
            and self._is_stem(stem)
            and not self._is_compound(word)
        )

    def _has_suffix(self, word: str, tag: str) -> bool:
        evidence, stem, suffix = self._evidence, word[:-1], word[-1]
        if not evidence.is_suffix(suffix):
            return False
        if tag == "ns" and suffix in ADMINISTRATIVE_SUFFIXES:
            return not word.endswith(("地区", "新区"))
        if split := evidence.splits.get(word):
            is_headed = split.head == RIGHT_HEADED
            is_sure = evidence.is_reliable_suffix(suffix)
            if tag in _PROPER_TAGS:
                return split.right == suffix and is_sure
            return split.right == suffix and (
                is_headed or (is_sure and stem in evidence.tags)
            )
        if tag in _PROPER_TAGS:
            return evidence.is_reliable_suffix(suffix) and not self._is_compound(word)
        if self._is_compound(word):
            return False
        if evidence.is_word(stem):
            return tag != "l" or len(word) == 3 or evidence.is_reliable_suffix(suffix)
        return (
            tag != "l"
            and evidence.is_reliable_suffix(suffix)
            and not (len(word) == 3 and word[1:] in evidence.tags)
        )

    def _prefix_is_outer(self, word: str) -> bool:
        """With no character tree to say, the stem that is a word is the inner one."""
        if word[:-1] in self._evidence.tags:
            return False
        return word[1:] in self._evidence.tags or word[0] in "副总非"

    def _is_stem(self, text: str) -> bool:
        evidence = self._evidence
        return evidence.is_word(text) or (
            evidence.is_word(text[:-1])
            and len(text) > 2
            and evidence.is_reliable_suffix(text[-1])
        )

    def _is_compound(self, word: str) -> bool:
        """Whether the word ends in another, as 人民日报 does, and not in a suffix."""
        evidence = self._evidence
        return (
            len(word) > 3
            and word[:-1] not in evidence.tags
            and any(
                word[at:] in evidence.tags and evidence.is_word(word[:at])
                for at in range(2, len(word) - 1)
            )
        )

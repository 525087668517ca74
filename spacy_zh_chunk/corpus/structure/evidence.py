"""What the annotated corpora say about words and affixes."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from opencc import OpenCC

from ...annotation import Sentence
from ...word_tree import WordTree
from ..treebanks import read_conllu
from .character_trees import HEADLESS, RIGHT_HEADED, Split, splits

SETTLEMENT_SUFFIXES = frozenset("省市县镇乡村")
ADMINISTRATIVE_SUFFIXES = SETTLEMENT_SUFFIXES | frozenset("区州")
NOUN_TAGS = frozenset({"n", "Ng", "vn", "an", "j", "ns", "nt", "nz"})

# An affix is productive if it is seen on this many different stems.
_PRODUCTIVE_STEMS = 4
# A suffix is reliable if it was split from this share of the words that end in it.
_RELIABLE_SHARE = 0.7
# The same share for a suffix that the treebank has after a proper name.
_NAME_SHARE = 0.5
# A suffix is bound if it ends a long noun this many times as often as it stands free.
_BOUND_RATIO = 4


class AffixMark(NamedTuple):
    """An affix that a treebank writes as a token, with the word that it joins."""

    affix: str
    stem: str
    is_prefix: bool
    is_on_name: bool


class Evidence:
    """Word lists, and sets of affixes chosen by the number of stems that they take."""

    def __init__(
        self,
        sentences: Iterable[Sentence],
        character_trees: Iterable[WordTree],
        affix_marks: Iterable[AffixMark],
    ) -> None:
        tagged = [list(zip(s.forms, s.tags or (), strict=True)) for s in sentences]
        marks = set(affix_marks)
        self.counts = Counter(word for sentence in tagged for word, _ in sentence)
        #: The commonest PKU tag of each word, personal names aside.
        self.tags = _commonest_tags(tagged)
        #: How each word, and each part of one, divides in the character trees.
        self.splits = _commonest_splits(character_trees)
        #: Names of provinces and towns, as in 黑龙江省, whatever they end in.
        self.settlements = _settlements(self.tags)
        #: Characters that mostly spell foreign sounds, such as 克 and 斯.
        self.phonetic = _phonetic_characters(tagged)

        prefixed = [(m.affix, m.stem) for m in marks if m.is_prefix]
        suffixed = [(m.affix, m.stem) for m in marks if not m.is_prefix]
        long = [split for word, split in self.splits.items() if len(word) > 2]
        nouns = [w for w, tag in self.tags.items() if tag == "n" and len(w) == 3]
        #: Prefixes that the treebank marks and that are productive.
        self.prefixes = {prefix for prefix, _ in prefixed} & _productive(
            prefixed
            + [(s.left, s.right) for s in long if s.head != HEADLESS]
            + [(w[0], w[1:]) for w in nouns if self._is_only_stem(w[1:], w[:2])]
        )
        #: Characters that are productive as the head of a word.
        self.suffixes = _productive(
            suffixed
            + [(s.right, s.left) for s in long if s.head == RIGHT_HEADED]
            + [(w[2], w[:2]) for w in nouns if self._is_only_stem(w[:2], w[1:])]
        )
        #: Suffixes that are productive in the treebank alone.
        self.marked_suffixes = _productive(suffixed)
        #: Suffixes that hardly occur without a stem, even if PKU writes them apart.
        self.bound_suffixes = self.marked_suffixes & _bound_endings(tagged)

        # 副市长 is no evidence against 长.
        unprefixed = [split for split in long if split.left not in self.prefixes]
        shares = _suffix_shares(suffixed, unprefixed)
        #: Suffixes that are safe to split from a stem that is not a known word.
        self.reliable_suffixes = {c for c in shares if shares[c] >= _RELIABLE_SHARE}
        on_names = {m.affix for m in marks if m.is_on_name and not m.is_prefix}
        #: Suffixes of proper names (河, 队), not sounds in transliterations (顿, 斯).
        self.name_suffixes = {c for c in on_names if shares.get(c, 0) >= _NAME_SHARE}
        #: Those of them that many place names end in.
        self.place_suffixes = self.name_suffixes & _productive(
            [(w[-1], w[:-1]) for w, tag in self.tags.items() if tag == "ns"]
        )

    def is_word(self, text: str) -> bool:
        """Whether `text` is a PKU word or a node of a character tree."""
        return text in self.tags or text in self.splits

    def _is_only_stem(self, stem: str, rival: str) -> bool:
        return stem in self.tags and not self.is_word(rival)


def read_affix_marks(path: str | Path) -> Iterator[AffixMark]:
    """The affixes of the GSD treebank, in simplified script."""
    simplify = OpenCC("t2s").convert
    for sentence in read_conllu(path):
        words = zip(sentence.forms, sentence.tags or (), strict=False)
        for (left, left_tag), (right, right_tag) in pairwise(words):
            if left_tag.startswith("PF"):
                is_on_name = right_tag == "NNP"
                yield AffixMark(simplify(left), simplify(right), True, is_on_name)
            if right_tag.startswith("SF"):
                is_on_name = left_tag == "NNP"
                yield AffixMark(simplify(right), simplify(left), False, is_on_name)


def _productive(affixes_and_stems: list[tuple[str, str]]) -> set[str]:
    stems = Counter(affix for affix, _ in set(affixes_and_stems))
    return {affix for affix, count in stems.items() if count >= _PRODUCTIVE_STEMS}


def _suffix_shares(
    marked: list[tuple[str, str]], word_splits: list[Split]
) -> dict[str, float]:
    """How often people split each productive last character from its word."""
    # In longer words the trees often prefer a last part of two characters.
    triples = [split for split in word_splits if len(split.left + split.right) == 3]
    heads = marked + [(s.right, s.left) for s in triples if s.head == RIGHT_HEADED]
    cuts = Counter(suffix for suffix, _ in heads)
    ends = Counter([suffix for suffix, _ in marked] + [s.right[-1] for s in triples])
    return {c: cuts[c] / ends[c] for c in _productive(heads) if len(c) == 1}


def _bound_endings(sentences: list[list[tuple[str, str]]]) -> set[str]:
    bound: Counter[str] = Counter()
    free: Counter[str] = Counter()
    for sentence in sentences:
        for (_, previous_tag), (word, tag) in pairwise([("", ""), *sentence]):
            if len(word) > 2 and tag in NOUN_TAGS:
                bound[word[-1]] += 1
            elif len(word) == 1 and previous_tag not in NOUN_TAGS:
                free[word] += 1
    return {end for end, count in bound.items() if count >= _BOUND_RATIO * free[end]}


def _phonetic_characters(sentences: list[list[tuple[str, str]]]) -> set[str]:
    words = {word for sentence in sentences for word in sentence}
    # PKU splits Chinese names, so a long personal name is a foreign one.
    foreign = Counter(c for w, tag in words if tag == "nr" and len(w) > 2 for c in w)
    native = Counter(c for w, tag in words if tag in ("n", "v", "a") for c in w)
    return {c for c, count in foreign.items() if count > max(native[c], 2)}


def _settlements(tags: dict[str, str]) -> set[str]:
    return {
        word[:-1]
        for word, tag in tags.items()
        if tag == "ns" and word[-1] in SETTLEMENT_SUFFIXES
        if word[-2:-1] not in ADMINISTRATIVE_SUFFIXES
    }


def _commonest_tags(sentences: list[list[tuple[str, str]]]) -> dict[str, str]:
    counts = Counter(word for sentence in sentences for word in sentence)
    rarest_first = reversed(counts.most_common())
    return {word: tag for (word, tag), _ in rarest_first if tag != "nr"}


def _commonest_splits(trees: Iterable[WordTree]) -> dict[str, Split]:
    counts = Counter(split for tree in trees for split in splits(tree))
    return {s.left + s.right: s for s, _ in reversed(counts.most_common())}

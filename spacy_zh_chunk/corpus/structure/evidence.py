"""What the annotated corpora say about words and affixes."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from opencc import OpenCC

from ...annotation import Sentence
from ...errors import FileError
from ...files import read_lines
from ...word_tree import WordTree
from .character_trees import HEADLESS, RIGHT_HEADED, Split, splits

ADMINISTRATIVE_SUFFIXES = frozenset("省市县区镇乡村州")

# An affix is productive if people marked it on this many different stems.
_PRODUCTIVE_STEMS = 4
# It is reliable if they marked it on this share of the words that end in it.
_RELIABLE_SHARE = 0.7
_CONLLU_COLUMNS = 10


class Evidence:
    """Word lists and affix counts. Counts are of types, so rare words weigh alike."""

    def __init__(
        self,
        sentences: Iterable[Sentence],
        character_trees: Iterable[WordTree],
        affix_marks: Iterable[WordTree],
    ) -> None:
        #: The commonest PKU tag of each word, personal names aside.
        self.tags = _commonest_tags(sentences)
        #: How each word, and each part of one, divides in the character trees.
        self.splits = _commonest_splits(character_trees)
        marks = set(affix_marks)
        #: The number of stems that each affix has in the treebank.
        self.marked_prefixes = Counter(
            m.leaves()[0] for m in marks if m.kind == "prefix"
        )
        self.marked_suffixes = Counter(
            m.leaves()[1] for m in marks if m.kind == "suffix"
        )
        long = [split for word, split in self.splits.items() if len(word) > 2]
        self._prefix_stems = self.marked_prefixes + Counter(
            split.left for split in long if split.head != HEADLESS
        )
        self._suffix_stems = self.marked_suffixes + Counter(
            split.right for split in long if split.head == RIGHT_HEADED
        )
        self._endings = self.marked_suffixes + Counter(s.right[-1] for s in long)
        places = [word for word, tag in self.tags.items() if tag == "ns"]
        #: Names of provinces and towns, as in 黑龙江省, whatever they end in.
        self.settlements = {
            place[:-1]
            for place in places
            if place[-1] in "省市县" and place[-2:-1] not in ADMINISTRATIVE_SUFFIXES
        }

    def is_word(self, text: str) -> bool:
        """Whether `text` is a PKU word or a node of a character tree."""
        return text in self.tags or text in self.splits

    def is_prefix(self, text: str) -> bool:
        """Whether `text` is productive before a stem."""
        return self._prefix_stems[text] >= _PRODUCTIVE_STEMS

    def is_suffix(self, text: str) -> bool:
        """Whether `text` is productive as the head after a stem."""
        return self._suffix_stems[text] >= _PRODUCTIVE_STEMS

    def is_reliable_suffix(self, character: str) -> bool:
        """Whether a long word that ends in `character` nearly always divides there."""
        needed = _RELIABLE_SHARE * self._endings[character]
        return self.is_suffix(character) and self._suffix_stems[character] >= needed


def read_affix_marks(path: str | Path) -> Iterator[WordTree]:
    """Each affix that the GSD treebank marks, with its stem, in simplified script."""
    simplify = OpenCC("t2s").convert
    for (left, left_tag), (right, right_tag) in pairwise(_tagged_words(path)):
        if left_tag.startswith("PF"):
            yield WordTree.join(simplify(left), simplify(right), kind="prefix")
        if right_tag.startswith("SF"):
            yield WordTree.join(simplify(left), simplify(right), kind="suffix")


def _tagged_words(path: str | Path) -> Iterator[tuple[str, str]]:
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() and not line.startswith("#"):
            columns = line.split("\t")
            if len(columns) != _CONLLU_COLUMNS:
                raise FileError(path, number, "expected ten CoNLL-U columns")
            yield columns[1], columns[4]


def _commonest_tags(sentences: Iterable[Sentence]) -> dict[str, str]:
    counts: Counter[tuple[str, str]] = Counter()
    for sentence in sentences:
        counts.update(zip(sentence.forms, sentence.tags or (), strict=True))
    return {
        word: tag for (word, tag), _ in reversed(counts.most_common()) if tag != "nr"
    }


def _commonest_splits(trees: Iterable[WordTree]) -> dict[str, Split]:
    counts = Counter(split for tree in trees for split in splits(tree))
    return {s.left + s.right: s for s, _ in reversed(counts.most_common())}

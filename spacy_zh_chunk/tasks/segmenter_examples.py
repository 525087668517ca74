"""Words and trees as the tags that the segmenter learns."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import repeat

import numpy as np

from ..annotation import Sentence
from ..crf import Sequences, Table
from ..text.alphabet import Alphabet
from ..text.units import Units, find_units
from ..word_tree import WordTree
from . import structure_tags
from .labeller import Lesson
from .segmenter import STAGE, Segmenter, unit_sequences
from .words import renumber

#: A root unit's tag, by whether it opens and whether it closes the root.
_ROOT_TAGS = {
    (True, True): "S",
    (True, False): "B",
    (False, True): "E",
    (False, False): "M",
}


def sentence_trees(sentence: Sentence) -> list[WordTree]:
    return sentence.trees or [WordTree(form) for form in sentence.forms]


@lru_cache(maxsize=1 << 16)
def _character_tags(tree: WordTree) -> list[str]:
    return structure_tags.encode(structure_tags.encodable(tree))


def sentence_tags(sentence: Sentence) -> list[str]:
    """One tag for each character."""
    tags = ["S"] * len(sentence.text)
    for (start, end), tree in zip(
        sentence.words or (), sentence_trees(sentence), strict=True
    ):
        tags[start:end] = _character_tags(tree)
    return tags


def _unit_tags(sentence: Sentence, units: Units) -> list[str]:
    by_char, tags = sentence_tags(sentence), []
    for start, end in zip(units.starts.tolist(), units.ends.tolist(), strict=True):
        first, last = by_char[start], by_char[end - 1]
        is_root = first in "BMES"
        tags.append(_ROOT_TAGS[first in "BS", last not in "BM"] if is_root else first)
    return tags


def segmenter_lesson(
    segmenter: Segmenter,
    alphabet: Alphabet,
    sentences: Sequence[Sentence],
    lexicons: Iterable[Table] | None = None,
) -> Lesson:
    """`lexicons` gives each sentence its word lists, in place of the segmenter's."""
    blocks, tags = [], []
    for sentence, lexicon in zip(
        sentences, lexicons or repeat(segmenter.lexicon), strict=False
    ):
        units = find_units(alphabet, sentence.text)
        blocks.append(unit_sequences(segmenter.crf.template, lexicon, units).columns)
        tags.extend(_unit_tags(sentence, units))
    bounds = np.cumsum([0, *(block.shape[1] for block in blocks)], dtype=np.intp)
    names, numbers = np.unique(tags, return_inverse=True)
    gold = renumber(numbers, tuple(names.tolist()), segmenter.labels).astype(np.int32)
    return Lesson(STAGE, Sequences(np.concatenate(blocks, axis=1), bounds), gold)

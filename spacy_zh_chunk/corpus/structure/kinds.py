"""Telling prefixes, suffixes and surnames apart in trees that have only brackets."""

from collections import Counter
from collections.abc import Iterable

from ...word_tree import WordTree
from .names import is_surname

# A part of two characters is a suffix (主义) once it is seen with this many stems.
_LONG_SUFFIX_STEMS = 3


def infer_kinds(trees: Iterable[WordTree]) -> list[WordTree]:
    """The same trees with kinds, from counts over all of them: pass a whole corpus.

    A node that joins several words, such as `[身体 健康]`, is left without a kind.
    """
    words = list(trees)
    distinct = set(words)
    pairs = {
        (node.parts[0].text, node.parts[1].text)
        for word in distinct
        for _, _, node in word.nodes()
        if len(node.parts) == 2
    }
    firsts = Counter(left for left, _ in pairs)
    lasts = Counter(right for _, right in pairs)

    def label(node: WordTree) -> WordTree:
        if not node.parts:
            return node
        kind = node.kind or _kind(node, firsts, lasts)
        return WordTree.join(*map(label, node.parts), kind=kind)

    labelled = {word: label(word) for word in distinct}
    return [labelled[word] for word in words]


def _kind(node: WordTree, firsts: Counter[str], lasts: Counter[str]) -> str:
    """`firsts` and `lasts` count the partners that a part has on each side."""
    if len(node.parts) != 2:
        return ""
    left, right = node.parts
    is_shorter = len(left.text) == 1 < len(right.text)
    is_freer = firsts[left.text] >= lasts[right.text]
    is_given_name = not right.parts and len(right.text) <= 2
    if is_surname(left.text) and is_given_name and (is_shorter or is_freer):
        return "name"
    if is_shorter or (len(node.text) == 2 and firsts[left.text] > lasts[right.text]):
        return "prefix"
    if len(right.text) == 1:
        return "suffix"
    is_long_suffix = not right.parts and lasts[right.text] >= _LONG_SUFFIX_STEMS
    return "suffix" if is_long_suffix else ""

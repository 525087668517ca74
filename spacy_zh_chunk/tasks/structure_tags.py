"""Word structure as one tag for each character (Sun, Fang, Ding and Zhou).

B, M, E and S spell a root, N a surname, P and T a prefix, and F and H a suffix, which
G continues. A surname joins the root first, then the affixes in the order F, P, H, T.

Two kinds of tag go beyond those ten, and occur only where a tree needs them: H2, T2,
H3, ... carry the order on, and Q continues a prefix.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise

from ..errors import ZhChunkError
from ..word_tree import WordTree

TAGS = ("B", "M", "E", "S", "N", "P", "T", "F", "H", "G")

_ORDER = "FPHT"
# A tag's first letter says what it does; a number after it affects only the order.
_PREFIXES = frozenset("PT")
_SUFFIXES = frozenset("FH")
_WORD_STARTS = frozenset("BSNPT")
_WORD_ENDS = frozenset("ESFHG")
_CONTINUATIONS = frozenset("MEGQ")


def may_follow(previous: str | None, tag: str | None) -> bool:
    """Whether two tags can be neighbours. None is the edge of the sequence."""
    if previous is None:
        return tag is None or tag[0] in _WORD_STARTS
    if tag is None:
        return previous[0] in _WORD_ENDS
    left, right = previous[0], tag[0]
    if left in "BM":
        return right in "ME"
    if left == "N":
        return right in "NBS"
    if left in _PREFIXES and right in _PREFIXES:
        return _rank(previous) >= _rank(tag)
    if left in _SUFFIXES and right in _SUFFIXES:
        return _rank(previous) <= _rank(tag)
    if left not in _WORD_ENDS:
        return right in _WORD_STARTS or right == "Q"
    if right == "G":
        return left not in "ES"
    return right in _WORD_STARTS or right in _SUFFIXES


def starts_word(previous: str | None, tag: str | None) -> bool:
    """Whether a word boundary lies between two tags. An edge is one."""
    if previous is None or tag is None:
        return True
    return previous[0] in _WORD_ENDS and tag[0] in _WORD_STARTS


def starts_leaf(previous: str | None, tag: str | None) -> bool:
    """Whether a boundary of the finest segmentation lies between two tags."""
    if previous is None or tag is None:
        return True
    return tag not in _CONTINUATIONS and not previous == tag == "N"


def encodable(tree: WordTree) -> WordTree:
    """The tree as one root with affixes: a stem of several words becomes that root.

    `[[身体 健康] 者]` gives `[身体健康 者]`. Only its kind tells `[社会 主义]` from
    such a stem, so give a tree its kinds first.
    """
    if not tree.parts:
        return tree
    if len(tree.parts) != 2:
        return WordTree(tree.text)
    left, right = tree.parts
    if _side(tree) == "suffix":
        return WordTree.join(_as_stem(left), right.text, kind=tree.kind)
    return WordTree.join(left.text, _as_stem(right), kind=tree.kind)


def encode(tree: WordTree) -> list[str]:
    """One tag for each character. A node without a kind is read by its shape."""
    affixes: list[tuple[str, str]] = []
    core = tree
    while core.parts and not _is_name(core):
        side = _side(core)
        stem, *rest = core.parts if side == "suffix" else reversed(core.parts)
        if len(rest) != 1 or rest[0].parts:
            raise ZhChunkError(f"{tree} is not a root with affixes: use encodable()")
        affixes.append((side, rest[0].text))
        core = stem
    return _add_affixes(_core_tags(core), affixes[::-1])


def decode(units: Sequence[str], tags: Sequence[str]) -> list[WordTree]:
    """The words of a sequence that `may_follow` admits. Each unit has one tag."""
    # The first step restores roots and long affixes, the second attaches the affixes.
    words: list[list[tuple[str, str]]] = []
    for unit, (previous, tag) in zip(units, pairwise([None, *tags]), strict=True):
        assert tag is not None
        if starts_word(previous, tag):
            words.append([(unit, tag)])
        elif starts_leaf(previous, tag):
            words[-1].append((unit, tag))
        else:
            text, first_tag = words[-1][-1]
            words[-1][-1] = (text + unit, first_tag)
    return [_attach(leaves) for leaves in words]


def _rank(tag: str) -> int:
    """An affix's place in the order of attachment: even for suffixes, else odd."""
    return _ORDER.index(tag[0]) + 2 * (int(tag[1:] or 1) - 1)


def _affix_tag(rank: int) -> str:
    return _ORDER[rank] if rank < len(_ORDER) else f"{'HT'[rank % 2]}{rank // 2}"


def _side(node: WordTree) -> str:
    """Whether the part that is added to the stem is a "prefix" or a "suffix"."""
    if node.kind:
        return "suffix" if node.kind == "suffix" else "prefix"
    left, right = node.parts[0], node.parts[-1]
    is_prefix = not left.parts and (right.parts or len(left.text) < len(right.text))
    return "prefix" if is_prefix else "suffix"


def _is_name(node: WordTree) -> bool:
    return node.kind == "name" and len(node.parts) == 2 and node.depth == 1


def _as_stem(node: WordTree) -> WordTree:
    is_phrase = not node.kind and node.depth == 1 and min(map(len, node.leaves())) > 1
    return WordTree(node.text) if is_phrase else encodable(node)


def _core_tags(core: WordTree) -> list[str]:
    if core.parts:
        surname, given_name = core.parts
        return ["N"] * len(surname.text) + _core_tags(given_name)
    return ["S"] if len(core.text) == 1 else ["B", *"M" * (len(core.text) - 2), "E"]


def _add_affixes(tags: list[str], affixes: list[tuple[str, str]]) -> list[str]:
    """Put the tags of (side, text) affixes, innermost first, round a root's tags."""
    sides = [side for side, _ in groupby(side for side, _ in affixes)]
    rank = 0
    for side, text in affixes:
        is_prefix = side == "prefix"
        if rank % 2 != is_prefix:
            # P would decode alike, but the paper writes a prefix outside F as T.
            rank += 3 if sides == ["suffix", "prefix"] else 1
        affix = [_affix_tag(rank), *("Q" if is_prefix else "G") * (len(text) - 1)]
        tags = affix + tags if is_prefix else tags + affix
    return tags


def _attach(leaves: list[tuple[str, str]]) -> WordTree:
    """Build a word from the text and first tag of each of its leaves."""
    if len(leaves) == 1:
        return WordTree(leaves[0][0])
    root = next(i for i, (_, tag) in enumerate(leaves) if tag in "BS")
    tree = WordTree(leaves[root][0])
    before, after = leaves[:root], leaves[:root:-1]  # both end next to the root
    if before and before[-1][1] == "N":
        tree = WordTree.join(before.pop()[0], tree, kind="name")
    while before or after:
        if before and (not after or _rank(before[-1][1]) < _rank(after[-1][1])):
            tree = WordTree.join(before.pop()[0], tree, kind="prefix")
        else:
            tree = WordTree.join(tree, after.pop()[0], kind="suffix")
    return tree

"""Coordinate structures and their conjuncts."""

from itertools import pairwise
from typing import NamedTuple

from ...annotation import CONJUNCT_LABEL, COORD_LABEL, Mark
from .edges import enclose, trim
from .tree import PREDICATES, Tree, Word
from .vocabulary import PAUSES, WORD_COORDINATORS

# In a list with several markers, the loosest makes the outer structure.
_LOOSENESS = {"、": 0, "以及": 3, "及": 2, "或": 2, "或者": 2, "或是": 2}


class Conjunct(NamedTuple):
    first: Word
    last: Word


Structure = list[Conjunct]


def coordination_marks(structures: list[Structure]) -> tuple[list[Mark], list[Mark]]:
    """The spans of the structures, and those of their conjuncts."""
    coords = [Mark(s[0].first.start, s[-1].last.end, COORD_LABEL) for s in structures]
    conjuncts = [
        Mark(first.start, last.end, CONJUNCT_LABEL)
        for structure in structures
        for first, last in structure
    ]
    return sorted(coords, key=_outer_first), sorted(conjuncts, key=_outer_first)


def _outer_first(mark: Mark) -> tuple[int, int]:
    return mark.start, -mark.end


def find_structures(tree: Tree) -> list[Structure]:
    structures: list[Structure] = []
    for word in tree:
        if word.role == "conj" and word.head and word.head.start < word.start:
            continue
        for heads, gaps in _marked_runs(_members(word)):
            for structure in _nest(_conjuncts(heads, gaps), gaps):
                # Only a tree with crossing arcs gives a structure that fails this.
                if all(_is_compatible(structure, other) for other in structures):
                    structures.append(structure)
    return structures


def _members(first: Word) -> list[Word]:
    members = [first]
    for member in members:
        members += [w for w in member.dependents("conj") if w.start > member.start]
    return sorted(members, key=lambda word: word.start)


def _marked_runs(members: list[Word]) -> list[tuple[list[Word], list[list[Word]]]]:
    """Cut a list of conjuncts' heads wherever no marker stands between two."""
    runs: list[tuple[list[Word], list[list[Word]]]] = [([members[0]], [])]
    for left, right in pairwise(members):
        if gap := _gap(left, right, members):
            runs[-1][0].append(right)
            runs[-1][1].append(gap)
        else:
            runs.append(([right], []))
    return [run for run in runs if run[1]]


def is_marker(word: Word) -> bool:
    return word.kind == "coord" or word.text == "、"


def _gap(left: Word, right: Word, members: list[Word]) -> list[Word]:
    """The markers between two conjuncts, with any comma beside them."""
    between = left.until(right)[1:-1]
    markers = [word for word in between if is_marker(word)]
    own = [word for word in markers if word.head in members]
    edge = right.subtree()[0]
    found = own or [word for word in markers if word.after is edge]
    if not found:
        return []
    first = last = found[-1]
    while first.before is not left and _fills_gap(first.before):
        first = first.before
    while last.after is not right and _fills_gap(last.after):
        last = last.after
    if first.before is not left and _crosses_clauses(left, first.before):
        return []
    return first.until(last)


def _fills_gap(word: Word) -> bool:
    return is_marker(word) or word.text == ","


def _crosses_clauses(head: Word, end: Word) -> bool:
    return any(word.text in PAUSES and word.text != "," for word in head.until(end))


def _conjuncts(heads: list[Word], gaps: list[list[Word]]) -> Structure:
    firsts = [_left_edge(heads, gaps[0]), *(gap[-1].after for gap in gaps)]
    lasts = [*(gap[0].before for gap in gaps), _right_edge(heads, gaps[-1])]
    conjuncts = list(map(Conjunct, firsts, lasts))
    opening, closing = firsts[0].until(lasts[0]), firsts[-1].until(lasts[-1])
    conjuncts[0] = Conjunct(enclose(trim(opening) or opening)[0], lasts[0])
    conjuncts[-1] = Conjunct(firsts[-1], enclose(trim(closing) or closing)[-1])
    return conjuncts


def _left_edge(heads: list[Word], gap: list[Word]) -> Word:
    """Take the first conjunct's modifiers, from the nearest, until one is shared."""
    head = edge = heads[0]
    if gap[-1].text in WORD_COORDINATORS and heads[1].before is gap[-1]:
        return head
    for child in reversed(head.dependents()):
        if child.start < head.start and child.kind != "punct":
            if _is_shared(child, heads[1:]):
                break
            edge = child.subtree()[0]
    return edge


def _is_shared(word: Word, others: list[Word]) -> bool:
    """UD hangs a shared modifier on the first conjunct, as it does a private one.

    A bare modifier of a noun counts as private. Any other is private only if a later
    conjunct has one like it.
    """
    if word.role in ("clause", "conj") or word.kind in ("link", "coord"):
        return True
    if word.shared is not None:
        return word.shared
    if word.role == "mod" and not word.has("de"):
        return False
    return not any(
        _are_alike(word, child)
        for other in others
        for child in other.children
        if child.start < other.start
    )


def _are_alike(one: Word, other: Word) -> bool:
    if one.role == "func":
        return one.kind == other.kind
    if one.role == "adverbial":
        return other.role == "adverbial" and one.has("prep") == other.has("prep")
    return one.role == other.role and one.has("de") == other.has("de")


def _right_edge(heads: list[Word], gap: list[Word]) -> Word:
    """Take what follows the last conjunct's head, unless it closes the whole list."""
    head = edge = heads[-1]
    previous_end = gap[0].before
    for child in head.dependents():
        if child.start < head.start or child.kind == "punct":
            continue
        if child.role == "func":
            is_own = child.kind == "aspect" or child.kind == previous_end.kind != "etc"
        elif head.kind in PREDICATES and child.role not in ("result", "ccomp"):
            is_own = child.shared is False or previous_end is not heads[-2]
            is_own = is_own or len(head.text) == 1 or gap[-1].text == "、"
        else:
            is_own = child.role != "conj" and not head.has("etc")
        words = trim(child.subtree()) or [child]
        if not is_own or any(word.text in PAUSES for word in edge.until(words[0])):
            break
        edge = words[-1]
    return edge


def _nest(conjuncts: Structure, gaps: list[list[Word]]) -> list[Structure]:
    """Treebanks list A和B以及C flat. Group it by its markers."""
    markers = [next(w.text for w in reversed(gap) if is_marker(w)) for gap in gaps]
    if len(set(markers)) < 2 or set(markers[:-1]) == {"、"}:
        return [conjuncts] if gaps else []
    outer = _outer_markers(markers)
    cuts = [i + 1 for i, marker in enumerate(markers) if marker in outer]
    groups = list(pairwise([0, *cuts, len(conjuncts)]))
    structures = [
        [Conjunct(conjuncts[i].first, conjuncts[j - 1].last) for i, j in groups]
    ]
    for start, stop in groups:
        structures += _nest(conjuncts[start:stop], gaps[start : stop - 1])
    return structures


def _outer_markers(markers: list[str]) -> set[str]:
    looseness = {marker: _LOOSENESS.get(marker, 1) for marker in markers}
    loosest = max(looseness.values())
    words = [marker for marker in markers if marker != "、"]
    # In A和B、C和D the pause parts pairs.
    if (
        "、" in markers
        and len(words) > 1
        and looseness[words[0]] == looseness[words[-1]]
    ):
        return {"、"}
    return {marker for marker in markers if looseness[marker] == loosest}


def _is_compatible(one: Structure, other: Structure) -> bool:
    if one[-1].last.end <= other[0].first.start:
        return True
    if other[-1].last.end <= one[0].first.start:
        return True
    return _is_within(one, other) or _is_within(other, one)


def _is_within(inner: Structure, outer: Structure) -> bool:
    start, end = inner[0].first.start, inner[-1].last.end
    return any(first.start <= start and end <= last.end for first, last in outer)

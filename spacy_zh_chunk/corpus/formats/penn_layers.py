"""The flat layers that follow from a Penn-style tree."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from ...annotation import (
    CONJUNCT_LABEL,
    CONJUNCTS_KEY,
    COORD_LABEL,
    SPANS_KEYS,
    Mark,
    Sentence,
)
from .layers import outer_first

_PUNCTUATION = {"PU", ",", ".", ":", "``", "''", "-LRB-", "-RRB-"}
_OUTSIDE = _PUNCTUATION | {"DEC", "DEG", "DEV", "DER", "CC"}
_CLAUSES = {"IP", "CP", "S", "SBAR", "", "ROOT", "TOP"}
# Verb compounds and classifiers, which the treebank brackets below the phrase.
_WORD_LEVEL = {"VCD", "VCP", "VNV", "VPT", "VRD", "VSB", "CLP"}
_VERBS = {"VV", "VA", "VC", "VE", "AS"} | _WORD_LEVEL - {"CLP"}
_ROLES = {
    "SBJ": "S",
    "TPC": "S",
    "OBJ": "O",
    "IO": "O",
    "PRD": "O",
    "EXT": "C",
    "VOC": "T",
    "IJ": "T",
    "PRN": "T",
    "FLR": "T",
    "SP": "Y",
}
_LINKS = _OUTSIDE | {"CS", "MSP"}


@dataclass
class Node:
    """A phrase, or a word with its tag as the label. It covers `words[first:stop]`."""

    label: str
    functions: frozenset[str] = frozenset()
    children: list["Node"] = field(default_factory=list)
    word: str = ""
    first: int = 0
    stop: int = 0

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def annotate(tree: Node) -> Sentence:
    """Words, tags, chunks, coordination and, given function tags, functional chunks."""
    _number(tree, 0)
    nodes = list(tree.walk())
    leaves = [node for node in nodes if node.word]
    sentence = Sentence.from_words([n.word for n in leaves], [n.label for n in leaves])
    coords = [parts for node in nodes if len(parts := _conjuncts(node)) > 1]
    layers = {
        SPANS_KEYS["chunks"]: list(_chunks(tree)),
        SPANS_KEYS["coords"]: [
            Mark(c[0].start, c[-1].end, COORD_LABEL) for c in coords
        ],
        CONJUNCTS_KEY: [mark for parts in coords for mark in parts],
    }
    if any(not node.functions.isdisjoint(_ROLES) for node in nodes):
        layers[SPANS_KEYS["functional"]] = _merge_predicates(_roles(tree))
    for key, spans in layers.items():
        sentence.spans[key] = outer_first(sentence.mark_words(*span) for span in spans)
    return sentence


def _number(node: Node, first: int) -> int:
    node.first = first
    node.stop = first + bool(node.word)
    for child in node.children:
        node.stop = _number(child, node.stop)
    return node.stop


def _cover(nodes: list[Node], label: str) -> Mark:
    return Mark(nodes[0].first, nodes[-1].stop, label)


def _chunks(node: Node) -> Iterator[Mark]:
    """Each run of words directly under a phrase is a chunk with the phrase's label."""

    def is_content(child: Node) -> bool:
        if child.word:
            return child.label not in _OUTSIDE
        return child.label in _WORD_LEVEL

    for content, run in groupby(node.children, is_content):
        if not content:
            for child in run:
                yield from _chunks(child)
        elif node.label:
            yield _cover(list(run), node.label)


def _conjuncts(node: Node) -> list[Mark]:
    """The runs of children between a phrase's markers, if it has any."""

    def is_marker(child: Node) -> bool:
        return child.label == "CC" or child.word == "、"

    if not any(map(is_marker, node.children[1:])):
        return []
    runs = groupby(node.children, lambda c: is_marker(c) or c.word in tuple("，,；;"))
    conjuncts = []
    for parting, run in runs:
        kept = [c for c in run if c.label not in _PUNCTUATION and c.label != "ETC"]
        if kept and not parting:
            conjuncts.append(_cover(kept, CONJUNCT_LABEL))
    return conjuncts


def _roles(node: Node) -> Iterator[Mark]:
    """Open clauses and verb phrases, and give each of their other children a role."""
    for child, after in zip(node.children, [*node.children[1:], None], strict=False):
        role = next(
            (_ROLES[n] for n in _ROLES if n in {child.label, *child.functions}), ""
        )
        if child.label in _LINKS:
            continue
        if child.label in _VERBS:
            yield _cover([child], "P")
        elif child.label == "VP" or (child.label in _CLAUSES and role != "T"):
            yield from _roles(child)
        elif role == "O" and after and after.label == "IP" and not _has_subject(after):
            yield _cover([child], "J")
        elif role:
            yield _cover([child], role)
        elif any(leaf.label not in _LINKS for leaf in child.walk() if leaf.word):
            follows_verb = any(
                c.label in _VERBS and c.stop <= child.first for c in node.children
            )
            yield _cover([child], "C" if follows_verb else "D")


def _has_subject(clause: Node) -> bool:
    return any("SBJ" in child.functions for child in clause.children)


def _merge_predicates(marks: Iterator[Mark]) -> list[Mark]:
    """Join a verb to the auxiliary before it and the aspect marker after it."""
    merged: list[Mark] = []
    for mark in marks:
        if merged and mark.label == "P" and merged[-1][1:] == (mark.start, "P"):
            mark = mark._replace(start=merged.pop().start)
        merged.append(mark)
    return merged

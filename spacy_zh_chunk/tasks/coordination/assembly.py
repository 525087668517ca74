"""From each marker's pair of conjuncts to lists that nest and never cross."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...annotation import CONJUNCT_LABEL, COORD_LABEL
from ...crf.table import Floats
from ...errors import ZhChunkError
from ..words import Found

MODES = ("nested", "flat", "longest")

#: The words `first:start` and `stop:end` are conjuncts, with this probability.
Link = tuple[int, int, int, int, float]


def check_mode(mode: str) -> None:
    if mode not in MODES:
        raise ZhChunkError(f"unknown mode {mode!r}; choose from {', '.join(MODES)}")


class Structures(NamedTuple):
    """Both come in order of their starts, the longer first."""

    coords: Found
    conjuncts: Found


@dataclass(slots=True)
class _Structure:
    #: The start and end of each conjunct in turn.
    edges: list[int]
    #: The structures directly inside this one.
    inner: list["_Structure"]
    confidence: float


def assemble(links: Iterable[Link], mode: str) -> Structures:
    """Join links, which come in the order of their markers.

    Two links that share a conjunct make a list. Where two disagree, the later one gives
    way: it is cut to fit into a conjunct, or widened to hold a whole structure.
    """
    root = _Structure([0, sys.maxsize], [], 1.0)
    path, made = [root], []
    for first, start, stop, end, chance in links:
        if start <= path[-1].edges[-2]:
            continue
        while path[-1].edges[-1] <= start:
            path.pop()
        edges = path[-1].edges
        if end > edges[-1] and first <= edges[-2]:
            # Neither holds the other, so they are parts of one list.
            edges[-1] = start
            path.pop()
            edges = path[-1].edges
        if stop < edges[-1]:
            first = first if first > edges[-2] else edges[-2]
            end = end if end < edges[-1] else edges[-1]
            structure = _attach(path[-1].inner, first, start, stop, end)
            structure.confidence *= chance
            path.append(structure)
            if len(structure.edges) == 4:
                made.append(structure)
    if mode == "flat":
        made = [structure for structure in made if not structure.inner]
    return _spans(root.inner if mode == "longest" else made)


def _attach(
    siblings: list[_Structure], first: int, start: int, stop: int, end: int
) -> _Structure:
    """Carry on the last of the structures before a marker, or add one to them."""
    if siblings and first >= (edges := siblings[-1].edges)[-2]:
        if first == edges[-2] or start == edges[-1]:
            edges[-1:] = start, stop, end
            return siblings[-1]
        first = max(first, edges[-1])
    inner = []
    while siblings and siblings[-1].edges[-1] > first:
        inner.append(siblings.pop())
        first = min(first, inner[-1].edges[0])
    siblings.append(_Structure([first, start, stop, end], inner[::-1], 1.0))
    return siblings[-1]


def _spans(structures: list[_Structure]) -> Structures:
    outer = [edge for s in structures for edge in (s.edges[0], s.edges[-1])]
    inner = [edge for s in structures for edge in s.edges]
    confidence = np.array([s.confidence for s in structures], np.float32)
    return Structures(
        _in_order(outer, COORD_LABEL, confidence), _in_order(inner, CONJUNCT_LABEL)
    )


def _in_order(edges: list[int], label: str, confidence: Floats | None = None) -> Found:
    array = np.array(edges, np.intp)
    firsts, stops = array[::2], array[1::2]
    found = Found(firsts, stops, np.zeros(len(firsts), np.intp), (label,), confidence)
    return found.select(np.lexsort((-stops, firsts)))

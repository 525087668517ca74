"""Annotated structures as the right reading of each marker."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...annotation import Mark, Sentence
from ...crf.table import Indices, Keys
from ..columns import Columns
from ..words import Words
from .candidates import WINDOW, Candidates
from .markers import LEAD_INS, Markers, word_kinds

#: The keys in `Sentence.spans` of the structures and of their conjuncts.
SpanKeys = tuple[str, str]

_MALFORMED = "are not made of two or more conjuncts"
_UNMARKED = "have conjuncts that no known one-word marker joins"
_OUT_OF_REACH = (
    f"have a conjunct with over {WINDOW} words, a pause or an unpaired bracket"
)


class Gold(NamedTuple):
    #: The markers that there is something to learn from.
    markers: Markers
    #: The words in each one's left and right conjunct, or zeros.
    sizes: Indices
    #: For each reason, the text of the structures that are not learnt in full.
    skipped: dict[str, list[str]]


def _outer_first(mark: Mark) -> tuple[int, int]:
    return mark.start, -mark.end


def structures(sentence: Sentence, keys: SpanKeys) -> Iterator[tuple[Mark, list[Mark]]]:
    """Each structure with its conjuncts, or with none if they do not make it up."""
    conjuncts = sorted(sentence.spans.get(keys[1], ()), key=_outer_first)
    for coord in sentence.spans[keys[0]]:
        own: list[Mark] = []
        # This passes over the conjuncts that hold the structure or coincide with it.
        place = bisect_left(conjuncts, (coord.start, 1 - coord.end), key=_outer_first)
        while place < len(conjuncts) and conjuncts[place].start < coord.end:
            if not own or conjuncts[place].start >= own[-1].end:
                own.append(conjuncts[place])
            place += 1
        is_whole = len(own) > 1 and (own[0].start, own[-1].end) == coord[:2]
        yield coord, own if is_whole else []


def marker_forms(sentence: Sentence, keys: SpanKeys) -> Iterator[str]:
    """The text of each marker."""
    for _, conjuncts in structures(sentence, keys):
        for left, right in pairwise(conjuncts):
            gap = sentence.text[left.end : right.start].strip()
            if gap:
                yield gap.lstrip(LEAD_INS).strip() or gap[-1]


def read_gold(
    columns: Columns,
    forms: tuple[str, ...],
    sentences: Sequence[Sentence],
    keys: SpanKeys,
) -> Gold:
    """`columns` has the words of the sentences, and `forms` the model's markers."""
    words, kinds = columns.words, word_kinds(columns, forms)
    markers = Markers.find(kinds)
    links, owners, malformed = _links(words, sentences, keys)
    numbers, sizes = _match(markers, links)
    marked = numbers >= 0
    learnt = marked.copy()
    learnt[marked] = _in_reach(
        columns, kinds, markers.select(numbers[marked]), sizes[marked]
    )
    # Where the annotation cannot be followed, a marker is no example of "none" either.
    usable = np.ones(len(markers.places), bool)
    doubtful = np.r_[links[~learnt, 1:3], _to_words(words, malformed)]
    for first, stop in zip(*markers.places.searchsorted(doubtful.T), strict=True):
        usable[first:stop] = False
    usable[numbers[learnt]] = True
    targets = np.zeros((len(usable), 2), np.intp)
    targets[numbers[learnt]] = sizes[learnt]
    faults = {
        _MALFORMED: malformed,
        _UNMARKED: owners[~marked],
        _OUT_OF_REACH: owners[marked & ~learnt],
    }
    skipped = {
        reason: [words.text[start:end] for start, end in np.unique(ranges, axis=0)]
        for reason, ranges in faults.items()
        if len(ranges)
    }
    return Gold(markers.select(usable), targets[usable], skipped)


def _links(
    words: Words, sentences: Sequence[Sentence], keys: SpanKeys
) -> tuple[Indices, Indices, Indices]:
    """The word ranges of neighbouring conjuncts, the characters of the structure that
    each such pair is in, and those of the malformed structures."""
    rows, malformed = [], []
    for offset, sentence in zip(words.offsets.tolist(), sentences, strict=False):
        for coord, conjuncts in structures(sentence, keys):
            if not conjuncts:
                malformed.append([offset + edge for edge in coord[:2]])
            for left, right in pairwise(conjuncts):
                rows.append([offset + e for e in (*left[:2], *right[:2], *coord[:2])])
    table = np.array(rows, np.intp).reshape(-1, 6)
    links = np.c_[_to_words(words, table[:, :2]), _to_words(words, table[:, 2:4])]
    return links, table[:, 4:], np.array(malformed, np.intp).reshape(-1, 2)


def _to_words(words: Words, ranges: Indices) -> Indices:
    """The words that ranges of characters touch."""
    starts, ends = ranges.T
    return np.c_[
        words.ends.searchsorted(starts, "right"), words.starts.searchsorted(ends)
    ]


def _match(markers: Markers, links: Indices) -> tuple[Indices, Indices]:
    """The number of each link's marker or -1, and the sizes of its conjuncts."""
    first, start, stop, end = links.T
    numbers = markers.places.searchsorted(stop - 1)
    starts, places = (np.append(array, -1).take(numbers) for array in markers)
    fits = (starts == start) & (places == stop - 1)
    return np.where(fits, numbers, -1), np.c_[start - first, end - stop]


def _in_reach(
    columns: Columns, kinds: Keys, markers: Markers, sizes: Indices
) -> NDArray[np.bool_]:
    exists = Candidates(columns, kinds, markers).exists
    found = np.take_along_axis(exists, sizes.clip(0, WINDOW)[..., None], axis=2)[..., 0]
    left, right = (found & (sizes > 0) & (sizes <= WINDOW)).T
    return left & right


def describe_skipped(reason: str, texts: Sequence[str]) -> str:
    return (
        f"{len(texts)} coordinate structures, such as {texts[0][:40]!r}, {reason}; "
        "the markers concerned are skipped"
    )

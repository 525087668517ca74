"""Treebank sentences with PKU words and tags, as further data for the segmenter and tagger.

Models that know only the newspapers of 1998 stumble on the names and terms of other text.
The treebanks have such text, but under other standards. So the newspaper models label it,
constrained by those parts of the treebanks' annotation on which all standards agree.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..annotation import SPANS_KEYS, Sentence
from ..crf import CRF, Grammar
from ..tasks.analysis import Parts, join_words, segment
from ..tasks.columns import Columns
from ..tasks.segmenter import Segmentation
from ..tasks.words import Words
from ..word_tree import WordTree

#: For a kind of word: its tags in GSD, UD and Sinica, the PKU tags that it may have, and
#: the greatest length at which it is sure to be no more than one PKU word.
_KINDS = [
    (re.compile(r"NNP|PROPN|Nb.*|Nca"), "nr ns nt nz j nx", 8),
    (
        re.compile(r"NN|NOUN|Na.*|Nc[bc]|Nv.*"),
        "n vn an Ng nz ns nt j l t Tg s f q m r b nx",
        3,
    ),
    (re.compile(r"VV|VC|MD|VERB|V[A-GJ-L_].*"), "v vn vd Vg i l p", 2),
    (re.compile(r"JJ|ADJ|A"), "a ad an Ag b z i l r m v vn", 2),
    (re.compile(r"RB|ADV|D[abdfh].*"), "d Dg ad vd c r l i v t", 1),
]
_PREFIXES, _SUFFIXES = ("PFA",), ("SFN", "SFV", "SFA")
_NOUN = 2
_WELL_KNOWN = 10
_EDGE_KEYS = [SPANS_KEYS[layer] for layer in ("chunks", "base", "functional")]


def relabel(sentences: Sequence[Sentence], parts: Parts) -> list[Sentence]:
    """The sentences with words, trees and tags in the standard of `parts`."""
    kinds = [_word_kinds(sentence) for sentence in sentences]
    found = [
        _segment(s, known, parts) for s, known in zip(sentences, kinds, strict=True)
    ]
    words = join_words(parts, found)
    trees = [WordTree(form) for form in words.forms()]
    for i, tree in zip(*parts["segmenter"].structures(found, words), strict=True):
        trees[i] = tree
    bounds = [list(zip(x.starts.tolist(), x.ends.tolist(), strict=True)) for x in found]
    masks = [
        known.get(word, 0)
        for known, row in zip(kinds, bounds, strict=True)
        for word in row
    ]
    tags = _tag(words, masks, parts)
    return [
        Sentence(sentence.text, row, tags[a:b], trees[a:b])
        for sentence, row, a, b in zip(
            sentences, bounds, words.texts, words.texts[1:], strict=False
        )
    ]


def _word_kinds(sentence: Sentence) -> dict[tuple[int, int], int]:
    """The number in `_KINDS`, from 1, of each of the treebank's words that has a kind."""
    return {
        word: number
        for word, tag in zip(sentence.words or (), sentence.tags or (), strict=True)
        for number, (pattern, _, _) in enumerate(_KINDS, 1)
        if pattern.fullmatch(tag)
    }


def _segment(
    sentence: Sentence, kinds: dict[tuple[int, int], int], parts: Parts
) -> Segmentation:
    edges = {
        e
        for key in _EDGE_KEYS
        for mark in sentence.spans.get(key, ())
        for e in mark[:2]
    }
    whole = [
        (start, end)
        for (start, end), kind in kinds.items()
        if end - start <= _KINDS[kind - 1][2]
        and edges.isdisjoint(range(start + 1, end))
    ]
    whole = _merge(
        whole
        + [x for x in _affixed(sentence) if edges.isdisjoint(range(x[0] + 1, x[1]))]
    )
    starts, ends = np.array(whole, np.intp).reshape(-1, 2).T
    return segment(
        parts, sentence.text, (starts, ends), np.array(sorted(edges), np.intp)
    )


def _affixed(sentence: Sentence) -> list[tuple[int, int]]:
    """Each affix that GSD marks, with its stem: together they are a structured word."""
    tagged = zip(sentence.words or (), sentence.tags or (), strict=True)
    return [
        (left[0], right[1])
        for (left, left_tag), (right, right_tag) in pairwise(tagged)
        if (left_tag in _PREFIXES and right_tag.isalpha())
        or (left_tag.isalpha() and right_tag in _SUFFIXES)
    ]


def _merge(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(ranges):
        if merged and start < merged[-1][1]:
            start, end = merged[-1][0], max(end, merged.pop()[1])
        merged.append((start, end))
    return merged


def _tag(words: Words, masks: list[int], parts: Parts) -> list[str]:
    tagger, columns = parts["tagger"], Columns(words, parts)
    allowed = [frozenset(tags.split()).__contains__ for _, tags, _ in _KINDS]
    crf = CRF.from_dict(
        tagger.crfs["tags"].to_dict(), lambda tags: Grammar(tags, masks=allowed)
    )
    sequences = columns.sequences(crf.template)._replace(
        choices=np.array(masks, np.int32)
    )
    forced, free = crf.best_path(sequences), tagger.tag(columns)
    tags, counts = [], parts["semclass"].tag_counts
    is_decided = tagger.shapes[columns("shape")] > 0
    for i, form in enumerate(words.forms()):
        seen, tag = counts.get(words.alphabet.fold(form), {}), crf.labels[forced[i]]
        # If PKU knows the word well and never tags it so, the standards differ on it.
        if is_decided[i] or (sum(seen.values()) >= _WELL_KNOWN and tag not in seen):
            tag = crf.labels[free[i]]
        # The treebank says noun. Where PKU often does too, the model's guess of a verb used
        # as one would only teach it its own bias.
        elif (
            masks[i] == _NOUN
            and tag == "vn"
            and 2 * seen.get("n", 0) > seen.get(tag, 0)
        ):
            tag = "n"
        tags.append(tag)
    return tags

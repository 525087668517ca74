"""From raw text to tagged words."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..crf.table import Indices
from ..lexicons.user_dictionary import UserDictionary
from ..text.units import Units, find_units
from .columns import Columns
from .segmenter import Ranges, Segmentation, cut_at, keep_whole
from .words import Words

#: Trained parts by their role, such as "segmenter".
Parts = Mapping[str, Any]


def segment(
    parts: Parts,
    text: str,
    tokens: Ranges | None = None,
    cuts: Indices | None = None,
    dictionary: UserDictionary | None = None,
) -> Segmentation:
    """Find the words of a text. No word splits one of `tokens`. Where that allows,
    words end at `cuts`, and each match of the dictionary is a word."""
    units = find_units(parts["alphabet"], text)
    if cuts is not None:
        cut_at(units, cuts)
    matches = []
    if dictionary is not None:
        matches = dictionary.find(text, _can_cut(len(text), units, tokens))
    if matches:
        starts, ends = np.array([match[:2] for match in matches], np.intp).T
        cut_at(units, np.r_[starts, ends])
        units = keep_whole(units, (starts, ends))
    if tokens is not None:
        units = keep_whole(units, tokens)
    return parts["segmenter"].segment(text, units, matches)


def _can_cut(size: int, units: Units, tokens: Ranges | None) -> list[bool]:
    """For each offset, whether it is outside every unit and token."""
    depth = np.zeros(size + 2, np.int32)
    for starts, ends in [units[:2], *([tokens] if tokens else [])]:
        depth[starts + 1] += 1
        depth[ends] -= 1
    return (depth.cumsum() == 0).tolist()


def join_words(parts: Parts, found: Sequence[Segmentation]) -> Words:
    return Words.join(parts["alphabet"], [item[:3] for item in found])


def listed_tags(words: Words, found: Sequence[Segmentation]) -> dict[int, str]:
    """The tags that the user's dictionary gives, by word number."""
    return {
        int(words.starts.searchsorted(offset + start)): tag
        for offset, item in zip(words.offsets.tolist(), found, strict=False)
        for start, _, tag in item.matches
        if tag
    }


def add_tags(
    parts: Parts, words: Words, fixed: Mapping[int, str] | None = None
) -> Words:
    """The same words with the tagger's tags."""
    tagger = parts["tagger"]
    tags = tagger.tag(Columns(words, parts), fixed)
    return replace(words, tags=tags, tagset=tagger.labels, cache=dict(words.cache))

"""Cutting a sentence into the pieces that a format writes one by one."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from ...annotation import Mark, Sentence

NO_TAG = "_"


class Piece(NamedTuple):
    """A word, or a part of one. It holds no white space."""

    start: int
    end: int
    #: The index of its word, if the sentence has words.
    word: int | None
    tag: str


def cut_pieces(sentence: Sentence, marks: Iterable[Mark]) -> list[Piece]:
    """The words (or else characters), cut again at white space and at the marks."""
    words = sentence.words or []
    owners = {i: n for n, (start, end) in enumerate(words) for i in range(start, end)}
    edges = {edge for span in (*words, *marks) for edge in span[:2]}
    pieces = []
    for run in re.finditer(r"\S+", sentence.text):
        inner = range(run.start() + 1, run.end())
        cuts = [i for i in inner if i in edges or i not in owners]
        for start, end in pairwise([run.start(), *cuts, run.end()]):
            word = owners.get(start)
            tag = sentence.tags[word] if sentence.tags and word is not None else ""
            pieces.append(Piece(start, end, word, tag or NO_TAG))
    return pieces

"""The labels of column files: IOB1, IOB2, BIESO, BILOU, BMES and the seven tags."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ...annotation import COORD_LABEL, Mark
from ...errors import FileError
from .lines import Line
from .pieces import Piece

_ONE = r"O|[BIESLUMFG](?:[-_][^|]+)?"
# Nested spans are stacked, outer first: B-COORD|B-CONJ.
_LABEL = re.compile(rf"(?:{_ONE})(?:\|(?:{_ONE}))*")
_SYNONYMS = str.maketrans("LUMFG", "ESIII")


class Scheme(NamedTuple):
    """What a corpus's labels mean."""

    #: Whether every span has a first and a last label, so that a lone one is a fault.
    closed: bool
    #: The letter of a word outside every span.
    outside: str


def is_label(field: str) -> bool:
    return _LABEL.fullmatch(field) is not None


def is_segmentation(labels: set[str]) -> bool:
    """Whether the labels are bare and leave nothing outside, as those of words do."""
    return labels <= set("BMIES")


def marks_coordination(labels: set[str], layer: str) -> bool:
    """Whether labels say that they mark coordination, or are asked to and can."""
    types = {part[2:] for label in labels for part in label.split("|")} - {""}
    if COORD_LABEL in types or not labels.isdisjoint("FG"):
        return True
    return layer == "coords" and len(types) <= 1


def find_scheme(labels: set[str], layer: str) -> Scheme:
    letters = {part[0] for label in labels for part in label.split("|")}
    seven_tags = layer == "coords" and labels <= set("BFGIMES")
    closed = "B" in letters and not letters.isdisjoint("EL")
    return Scheme(closed, "S" if seven_tags else "O")


def decode_labels(labels: list[Line], scheme: Scheme, path: str | Path) -> list[Mark]:
    """The spans that a sentence's labels give, counted in rows."""
    numbers = [number for number, _ in labels]
    stacks = (label.split("|") for _, label in labels)
    return [
        mark
        for level in zip_longest(*stacks, fillvalue=scheme.outside)
        for mark in _decode_level(zip(numbers, level, strict=True), scheme, path)
    ]


def _decode_level(
    labels: Iterable[Line], scheme: Scheme, path: str | Path
) -> Iterator[Mark]:
    start, kind = None, ""
    for row, (number, label) in enumerate(labels):
        letter = "O" if label == scheme.outside else label[0].translate(_SYNONYMS)
        continues = start is not None and letter in "IE" and label[2:] == kind
        if scheme.closed and not continues and (start is not None or letter in "IE"):
            cause = "has no start" if start is None else "follows a span with no end"
            raise FileError(path, number, f"the label {label} {cause}")
        if not continues:
            if start is not None:
                yield Mark(start, row, kind)
            start, kind = None if letter == "O" else row, label[2:]
        if start is not None and letter in "ES":
            yield Mark(start, row + 1, kind)
            start = None
    if start is not None:
        if scheme.closed:
            raise FileError(
                path, number, f"the sentence ends inside a span, at {label}"
            )
        yield Mark(start, row + 1, kind)


def encode_labels(pieces: list[Piece], marks: list[Mark]) -> list[str]:
    """The IOB2 label of each piece of text, for marks that are sorted outer first."""
    labels = []
    waiting = marks[::-1]
    around: list[Mark] = []
    for start, end, *_ in pieces:
        around = [mark for mark in around if mark.end > start]
        stack = [f"I-{mark.label}" for mark in around]
        while waiting and waiting[-1].start < end:
            around.append(waiting.pop())
            stack.append(f"B-{around[-1].label}")
        labels.append("|".join(stack) or "O")
    return labels

"""Finding the conjuncts of a coordination that a corpus marks only as a whole."""

import re

from ...annotation import (
    CONJUNCT_LABEL,
    CONJUNCTS_KEY,
    COORD_LABEL,
    SPANS_KEYS,
    Mark,
    Sentence,
)
from ...errors import ZhChunkError
from .layers import outer_first
from .lines import excerpt

_MAIN = "以及|或者|或是|和|与|與|及|或|暨"
# These are so common inside words that raw text is cut at them as a last resort.
_MINOR = "跟|同|并|並|而"
_MARKER = re.compile(f"、|{_MAIN}|{_MINOR}")
_COMMAS = "，,；;"

Range = tuple[int, int]


def is_marker(word: str) -> bool:
    return _MARKER.fullmatch(word) is not None


def add_coords(sentence: Sentence, marks: list[Mark]) -> None:
    """Keep marks as structures and conjuncts, and find the latter if there are none."""
    conjuncts = [mark for mark in marks if mark.label == CONJUNCT_LABEL]
    coords = [m._replace(label=COORD_LABEL) for m in marks if m.label != CONJUNCT_LABEL]
    sentence.spans[SPANS_KEYS["coords"]] = outer_first(coords)
    sentence.spans[CONJUNCTS_KEY] = outer_first(
        conjuncts or (m for c in coords for m in split_conjuncts(sentence, c, coords))
    )


def split_conjuncts(sentence: Sentence, coord: Mark, coords: list[Mark]) -> list[Mark]:
    """Cut a structure at the markers that lie outside the `coords` nested in it.

    Markers are sought among the words, or in the text if there are no words.
    """
    inner = [c for c in coords if coord.start <= c.start < c.end <= coord.end]
    hidden = {i for c in inner if c != coord for i in range(c.start, c.end)}
    if sentence.words is None:
        cuts = _markers_in_text(sentence.text, coord, hidden)
    else:
        cuts = _marker_words(sentence, coord, hidden)
    cuts = cuts or _find(f"[{_COMMAS}]", sentence.text, coord[:2], hidden)
    conjuncts = _between(sentence.text, coord, cuts)
    if len(conjuncts) < 2:
        text = excerpt(sentence.text[coord.start : coord.end])
        raise ZhChunkError(f"no marker such as 、 or 和 parts the conjuncts of {text}")
    return conjuncts


def _marker_words(sentence: Sentence, coord: Mark, hidden: set[int]) -> list[Range]:
    words = sentence.words or []
    tags = [tag.lower() for tag in sentence.tags or [""] * len(words)]
    inside = [
        (word, tag)
        for word, tag in zip(words, tags, strict=True)
        if coord.start < word[0] and word[1] < coord.end and word[0] not in hidden
    ]
    listed = [(w, tag) for w, tag in inside if is_marker(sentence.text[slice(*w)])]
    # A tag tells the preposition 和 from the marker, and shows markers not on the list.
    return [word for word, tag in listed if tag != "p"] or [
        word for word, tag in inside if tag in ("c", "cc", "caa", "cconj")
    ]


def _markers_in_text(text: str, coord: Mark, hidden: set[int]) -> list[Range]:
    cuts = _find("、", text, coord[:2], hidden)
    # In a list, a marker word can only join the last two conjuncts. They are taken to
    # be as long as the others, up to two characters, so that 美国、共和国 stays whole.
    start = cuts[-1][1] if cuts else coord.start
    least = min(2, cuts[0][0] - coord.start) if cuts else 1
    window = start + least, coord.end - least
    words = _find(_MAIN, text, window, hidden)
    if not cuts and not words:
        words = _find(_MINOR, text, window, hidden)
    if len(words) > 1:
        raise ZhChunkError(
            f"the conjuncts of {excerpt(text[coord.start : coord.end])} are "
            "ambiguous; put spaces round the marker"
        )
    return cuts + words


def _find(pattern: str, text: str, window: Range, hidden: set[int]) -> list[Range]:
    matches = re.compile(pattern).finditer(text, *window)
    return [match.span() for match in matches if match.start() not in hidden]


def _between(text: str, coord: Mark, cuts: list[Range]) -> list[Mark]:
    starts = [coord.start, *(end for _, end in cuts)]
    ends = [*(start for start, _ in cuts), coord.end]
    marks = []
    for start, end in zip(starts, ends, strict=True):
        part = text[start:end]
        if core := part.strip(f" {_COMMAS}"):
            first = start + part.index(core)
            marks.append(Mark(first, first + len(core), CONJUNCT_LABEL))
    return marks

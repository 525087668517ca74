"""The format of the sample corpus: a text, then a bracketed line for each layer."""

import re
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from ...annotation import CONJUNCTS_KEY, SPANS_KEYS, Mark, Sentence
from ...errors import ZhChunkError
from .brackets import parse_chunks
from .coords import parse_coords
from .lines import at_line, excerpt, filled_lines

FIELD = re.compile(r"\s*(text|chunks|base|functional|coords)[:：]")


def read_sample(path: str | Path, encoding: str | None = None) -> Iterator[Sentence]:
    """Read the sentences. Each starts at a `text:` line, and has no gold words."""
    sentence = None
    for number, line in filled_lines(path, encoding):
        if line.lstrip().startswith("#"):
            continue
        with at_line(path, number):
            name, value = _split_field(line)
            if name == "text":
                if sentence:
                    yield sentence
                sentence = Sentence(value)
            elif sentence is None:
                raise ZhChunkError(f"a text: line must come before {name}:")
            else:
                _add_layer(sentence, name, value)
    if sentence:
        yield sentence


def _split_field(line: str) -> tuple[str, str]:
    match = FIELD.match(line)
    if not match:
        raise ZhChunkError(
            f"{excerpt(line)} does not start with text:, chunks:, base:, "
            "functional: or coords:"
        )
    if not (value := line[match.end() :].strip()):
        raise ZhChunkError(f"nothing follows {match[1]}:")
    return match[1], value


def _add_layer(sentence: Sentence, layer: str, line: str) -> None:
    key = SPANS_KEYS[layer]
    if key in sentence.spans:
        raise ZhChunkError(f"the sentence has a second {layer}: line")
    if layer != "coords":
        sentence.spans |= _align(parse_chunks(line, key), sentence.text)
    elif line == "-":
        sentence.spans |= {key: [], CONJUNCTS_KEY: []}
    else:
        sentence.spans |= _align(parse_coords(line), sentence.text)


def _align(source: Sentence, text: str) -> dict[str, list[Mark]]:
    """Move spans onto a text that differs from their own only in white space."""
    found, expected = "".join(source.text.split()), "".join(text.split())
    if found != expected:
        same = [a == b for a, b in zip_longest(found, expected)].index(False)
        raise ZhChunkError(
            f"the line has {excerpt(found[same:])} "
            f"where the text has {excerpt(expected[same:])}"
        )
    moved = dict(zip(_visible(source.text), _visible(text), strict=True))
    return {
        key: [
            Mark(moved[start], moved[end - 1] + 1, label) for start, end, label in marks
        ]
        for key, marks in source.spans.items()
    }


def _visible(text: str) -> list[int]:
    return [index for index, char in enumerate(text) if not char.isspace()]

"""CoNLL and CRF++ columns: a word on each line, and a blank line after a sentence."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import compress, pairwise
from pathlib import Path

from ...annotation import (
    SPANS_KEYS,
    Mark,
    Sentence,
)
from ...errors import FileError
from .conjuncts import add_coords
from .labels import (
    Scheme,
    decode_labels,
    encode_labels,
    find_scheme,
    is_label,
    is_segmentation,
    marks_coordination,
)
from .layers import FLAT_LAYERS, layer_marks
from .lines import at_line, excerpt
from .pieces import NO_TAG, Piece, cut_pieces
from .spacing import rejoin, space_foreign
from .tables import Table, read_tables

#: The label of a chunk whose corpus gives it none, as in plain B, I and O.
UNTYPED_LABEL = "CHUNK"


@dataclass
class _Layout:
    """What the columns of a file hold."""

    tagged: bool
    #: None if the last column holds no labels.
    scheme: Scheme | None
    #: Whether each row is a character rather than a word.
    by_character: bool
    #: The layer that the labels mark.
    layer: str


def read_columns(
    path: str | Path, encoding: str | None = None, layer: str = "chunks"
) -> list[Sentence]:
    """Read a column file. The word is first, the tag second and the label last."""
    tables = read_tables(path, encoding, layer)
    if not tables:
        return []
    layout = _find_layout(tables, layer)
    if layout.scheme:
        _check_breaks(tables, path)
    sentences = [_drop_spaces(_read_sentence(t, layout, path)) for t in tables]
    return sentences if layout.by_character else space_foreign(sentences)


def _find_layout(tables: list[Table], layer: str) -> _Layout:
    rows = [row for table in tables for _, row in table]
    width = len(rows[0])
    last = Counter(row[-1] for row in rows)
    labels = {cell for cell in last if is_label(cell)}
    labelled = width > 1 and 2 * sum(last[label] for label in labels) > len(rows)
    tagged = width > 1 + labelled and _are_tags({row[1] for row in rows})
    by_character = labelled and not tagged and all(len(row[0]) == 1 for row in rows)
    if layer in ("words", "tags") and by_character and "O" not in labels:
        layer = "words"
    elif marks_coordination(labels, layer):
        layer = "coords"
    elif by_character and is_segmentation(labels):
        layer = "words"
    elif layer not in FLAT_LAYERS:
        layer = "chunks"
    scheme = find_scheme(labels, layer) if labelled else None
    return _Layout(tagged, scheme, by_character, layer)


def _are_tags(cells: set[str]) -> bool:
    """Whether a column holds tags, not blanks or another layer's labels."""
    labels = all(map(is_label, cells)) and any("-" in cell for cell in cells)
    return not labels and cells != {NO_TAG}


def _check_breaks(tables: list[Table], path: str | Path) -> None:
    """Refuse a blank line inside a span, which IOB2 shows and IOB1 does not."""
    edges = [(table[0][1][-1], table[-1][1][-1]) for table in tables]
    suspects = [
        table[0]
        for table, ((_, last), (first, _)) in zip(
            tables[1:], pairwise(edges), strict=True
        )
        if last != "O" and first == f"I{last[1:]}"
    ]
    openings = Counter(first[0] for first, _ in edges)
    if suspects and openings["I"] == len(suspects) <= openings["B"]:
        number, row = suspects[0]
        cause = f"the sentence starts with {row[-1]}; is the blank line above it stray?"
        raise FileError(path, number, cause)


def _read_sentence(table: Table, layout: _Layout, path: str | Path) -> Sentence:
    tags = [row[1] for _, row in table] if layout.tagged else None
    sentence = Sentence.from_words((row[0] for _, row in table), tags)
    if layout.by_character:
        sentence = rejoin(sentence, "")
    if layout.scheme is None:
        return sentence
    for number, row in table:
        if not is_label(row[-1]):
            cause = f"{excerpt(row[-1])} is not a label such as B-NP, I-NP or O"
            raise FileError(path, number, cause)
    spans = decode_labels([(n, row[-1]) for n, row in table], layout.scheme, path)
    marks = [sentence.mark_words(*span) for span in spans]
    if layout.layer == "words":
        return _segmented(sentence.text, marks)
    if layout.by_character:
        sentence.words = None
    if layout.layer == "coords":
        with at_line(path, table[0][0]):
            add_coords(sentence, marks)
    else:
        typed = [mark._replace(label=mark.label or UNTYPED_LABEL) for mark in marks]
        sentence.spans[SPANS_KEYS[layout.layer]] = typed
    return sentence


def _drop_spaces(sentence: Sentence) -> Sentence:
    """A row for white space is part of the text, but no word."""
    kept = [not form.isspace() for form in sentence.forms]
    sentence.words = sentence.words and list(compress(sentence.words, kept))
    sentence.tags = sentence.tags and list(compress(sentence.tags, kept))
    return sentence


def _segmented(text: str, marks: list[Mark]) -> Sentence:
    tags = [mark.label for mark in marks]
    words = [(mark.start, mark.end) for mark in marks]
    return Sentence(text, words, tags if all(tags) else None)


def format_columns(sentence: Sentence, layers: Iterable[str]) -> str:
    """Tab-separated rows: word, tag if there are tags, and IOB2 for each layer.

    The result has no final line end. The column of `structure` holds the word's tree.
    """
    layers = [layer for layer in layers if layer in SPANS_KEYS]
    marks = {
        name: layer_marks(sentence, name) for name in layers if name != "structure"
    }
    pieces = cut_pieces(sentence, (mark for each in marks.values() for mark in each))
    columns = [[sentence.text[piece.start : piece.end] for piece in pieces]]
    if sentence.tags:
        columns.append([piece.tag for piece in pieces])
    for layer in layers:
        if layer in marks:
            columns.append(encode_labels(pieces, marks[layer]))
        else:
            columns.append([_tree_cell(sentence, piece) for piece in pieces])
    return "\n".join("\t".join(row) for row in zip(*columns, strict=True))


def _tree_cell(sentence: Sentence, piece: Piece) -> str:
    if sentence.trees is None or piece.word is None:
        return sentence.text[piece.start : piece.end]
    return " ".join(str(sentence.trees[piece.word]).split())


def format_segmentation(sentence: Sentence) -> str:
    """A row for each character, with B, M, E or S for its place in its word."""
    rows: list[str] = []
    for word in " ".join(sentence.forms).split():
        letters = "S" if len(word) == 1 else "B" + "M" * (len(word) - 2) + "E"
        rows += map("\t".join, zip(word, letters, strict=True))
    return "\n".join(rows)

"""CoNLL and CRF++ columns: a word on each line, and a blank line after a sentence."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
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
)
from .layers import flat_key, layer_marks
from .lines import Line, at_line, blocks, excerpt
from .pieces import NO_TAG, Piece, cut_pieces
from .spacing import rejoin, space_foreign

#: The label of a chunk whose corpus gives it none, as in plain B, I and O.
UNTYPED_LABEL = "CHUNK"
_HEADINGS = {"word", "token", "form", "char", "id", "词", "词语", "字", "詞", "詞語"}

Row = tuple[int, list[str]]


@dataclass
class _Layout:
    """What the columns of a file hold."""

    tagged: bool
    #: None if the last column holds no labels.
    scheme: Scheme | None
    #: Whether each row is a character rather than a word.
    by_character: bool
    #: Whether the labels mark words rather than chunks.
    segments: bool


def read_columns(
    path: str | Path, encoding: str | None = None, layer: str = "chunks"
) -> list[Sentence]:
    """Read a column file. The word is first, the tag second and the label last."""
    tables = _read_tables(path, encoding)
    if not tables:
        return []
    layout = _find_layout(tables, layer)
    sentences = [_read_sentence(table, layout, layer, path) for table in tables]
    return sentences if layout.by_character else space_foreign(sentences)


def split_fields(line: str) -> list[str]:
    """Split at tabs and ASCII spaces. U+3000 may be a word."""
    return re.findall(r"[^ \t]+", line)


def _read_tables(path: str | Path, encoding: str | None) -> list[list[Row]]:
    found = [
        [line for line in block if not line[1].startswith("-DOCSTART-")]
        for block in blocks(path, encoding)
    ]
    widths = Counter(
        len(split_fields(line))
        for block in found
        for _, line in block
        if not line.startswith("#")
    )
    if not widths:
        return []
    width = widths.most_common(1)[0][0]
    tables = [rows for block in found if (rows := list(_rows(block, width, path)))]
    _drop_heading(tables[0])
    tables = [table for table in tables if table]
    if width > 2 and all(map(_is_numbered, tables)):
        return [[(number, row[1:]) for number, row in table] for table in tables]
    return tables


def _rows(block: list[Line], width: int, path: str | Path) -> Iterator[Row]:
    for number, line in block:
        fields = split_fields(line)
        if len(fields) > width and "\t" in line:  # a word with a space in it
            fields = [field.strip(" ") for field in line.strip(" \t").split("\t")]
        elif len(fields) == width - 1 and line[0] == " " and line[1] in " \t":
            fields = [" ", *fields]  # a row for a space
        if line.startswith("#") and _is_comment(fields, width, block[0][0] == number):
            continue
        if len(fields) != width:
            cause = f"{excerpt(line)} has {len(fields)} columns, the others {width}"
            raise FileError(path, number, cause)
        yield number, fields


def _is_comment(fields: list[str], width: int, opens_block: bool) -> bool:
    """Tell a comment from a row for the word "#"."""
    if len(fields) != width or "=" in fields[1:]:
        return True
    return opens_block and width > 2 and not is_label(fields[-1])


def _drop_heading(table: list[Row]) -> None:
    first, *_, last = table[0][1] * 2
    labelled = len(table) > 1 and is_label(table[1][1][-1])
    if first.lower() in _HEADINGS and labelled and not is_label(last):
        del table[0]


def _is_numbered(table: list[Row]) -> bool:
    return all(row[0] == str(index) for index, (_, row) in enumerate(table, 1))


def _find_layout(tables: list[list[Row]], layer: str) -> _Layout:
    rows = [row for table in tables for _, row in table]
    width = len(rows[0])
    last = Counter(row[-1] for row in rows)
    labels = {field for field in last if is_label(field)}
    labelled = width > 1 and 2 * sum(last[label] for label in labels) > len(rows)
    tagged = width > 1 + labelled and any(row[1] != NO_TAG for row in rows)
    if labelled and tagged:
        # The second column may be another layer of labels.
        tagged = not all(is_label(row[1]) for row in rows) or not any(
            "-" in row[1] for row in rows
        )
    by_character = labelled and not tagged and all(len(row[0]) == 1 for row in rows)
    if layer in ("words", "tags"):
        segments = by_character and "O" not in labels
    else:
        segments = by_character and layer != "coords" and is_segmentation(labels)
    scheme = find_scheme(labels, layer) if labelled else None
    return _Layout(tagged, scheme, by_character, segments)


def _read_sentence(
    table: list[Row], layout: _Layout, layer: str, path: str | Path
) -> Sentence:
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
    if layout.segments:
        return _segmented(sentence.text, marks)
    if layout.by_character:
        sentence.words = None
    if layer == "coords":
        with at_line(path, table[0][0]):
            add_coords(sentence, marks)
    else:
        typed = [mark._replace(label=mark.label or UNTYPED_LABEL) for mark in marks]
        sentence.spans[flat_key(layer)] = typed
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

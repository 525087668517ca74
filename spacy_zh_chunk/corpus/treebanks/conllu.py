"""The CoNLL-U format of Universal Dependencies, versions 1 and 2."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...annotation import Sentence
from ...errors import FileError
from ...files import read_lines
from .layers import derive_spans
from .ud_scheme import Row, build_tree

# CONJ is version 1's name for CCONJ.
_UNIVERSAL_TAGS = frozenset(
    {"ADJ", "ADP", "ADV", "AUX", "CCONJ", "CONJ", "DET", "INTJ", "NOUN", "NUM", "PART"}
    | {"PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"}
)
_COLUMNS = 10
_WORD_ID = re.compile(r"[0-9]{1,9}")
_RANGE_OR_EMPTY_NODE = re.compile(r"[0-9]{1,9}[-.][0-9]{1,9}")


def read_conllu(path: str | Path, encoding: str | None = None) -> Iterator[Sentence]:
    """Read a CoNLL-U file. A sentence without a tree has only words and tags."""
    for rows in _read_rows(path, encoding):
        sentence = _join(rows)
        if any(row.head != "_" for row in rows):
            _check_tree(path, rows)
            sentence.spans = derive_spans(build_tree(sentence, rows))
        yield sentence


def _read_rows(path: str | Path, encoding: str | None) -> Iterator[list[Row]]:
    """Group the word lines. Ids part the sentences, so blank lines may stray."""
    rows: list[Row] = []
    token_end, token_misc = 0, ""
    for number, line in enumerate(read_lines(path, encoding), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        ident, form, _, upos, xpos, _, head, deprel, _, misc = _fields(
            path, number, line
        )
        if _RANGE_OR_EMPTY_NODE.fullmatch(ident):
            if "-" in ident:
                token_end, token_misc = int(ident.partition("-")[2]), misc
            continue
        if ident == "1" and rows:
            yield rows
            rows = []
        if ident != str(len(rows) + 1):
            cause = f"expected word id {len(rows) + 1}, found {ident!r}"
            raise FileError(path, number, cause)
        if head != "_" and upos not in _UNIVERSAL_TAGS:
            cause = f"{upos[:20]!r} is not a universal tag, which the layers need"
            raise FileError(path, number, cause)
        if token_end > int(ident):
            misc = "SpaceAfter=No"
        elif token_end:
            token_end, misc = 0, token_misc
        spaced = "SpaceAfter=No" not in misc.split("|")
        rows.append(Row(number, form, upos, xpos, head, deprel, spaced))
    if rows:
        yield rows


def _fields(path: str | Path, number: int, line: str) -> list[str]:
    fields = line.strip().split("\t")
    if len(fields) != _COLUMNS and len(line.split()) == _COLUMNS:
        fields = line.split()
    if len(fields) != _COLUMNS:
        cause = f"expected {_COLUMNS} tab-separated columns, found {len(fields)}"
        raise FileError(path, number, cause)
    if "" in fields:
        raise FileError(path, number, f"column {fields.index('') + 1} is empty")
    return [field.strip() or field for field in fields]


def _join(rows: list[Row]) -> Sentence:
    tags = [row.upos if row.xpos == "_" else row.xpos for row in rows]
    # Older files do not record SpaceAfter, and Chinese has no space after each word.
    if all(row.spaced for row in rows):
        sentence = Sentence.from_words(row.form for row in rows)
    else:
        sentence = Sentence("", [])
        assert sentence.words is not None
        for row in rows:
            start = len(sentence.text)
            sentence.words.append((start, start + len(row.form)))
            sentence.text += row.form + " " * (row.spaced and row is not rows[-1])
    sentence.tags = None if set(tags) == {"_"} else tags
    return sentence


def _check_tree(path: str | Path, rows: list[Row]) -> None:
    for row in rows:
        if not _WORD_ID.fullmatch(row.head) or int(row.head) > len(rows):
            cause = f"head {row.head!r} is not 0 or a word id up to {len(rows)}"
            raise FileError(path, row.line, cause)
    rooted = {0}
    for ident in range(1, len(rows) + 1):
        trail = set()
        while ident not in rooted:
            if ident in trail:
                cause = f"the heads of word {ident} form a cycle"
                raise FileError(path, rows[ident - 1].line, cause)
            trail.add(ident)
            ident = int(rows[ident - 1].head)
        rooted |= trail

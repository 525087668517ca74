"""The rows of a column file, whatever parts its cells and whatever surrounds them."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from pathlib import Path

from ...errors import FileError
from ...files import read_lines
from .labels import is_label
from .lines import Line, excerpt

_HEADINGS = {"word", "token", "form", "char", "id", "词", "词语", "字", "詞", "詞語"}
_SAMPLE_ROWS = 2000
_QUOTED = re.compile(r'"((?:[^"]|"")+)"')

Row = tuple[int, list[str]]
Table = list[Row]
Splitter = Callable[[str], list[str]]


def read_tables(path: str | Path, encoding: str | None, layer: str) -> list[Table]:
    """The numbered rows of each sentence. Words come first, and any labels last."""
    lines = list(enumerate(read_lines(path, encoding), 1))
    split = find_splitter([line for _, line in lines[:_SAMPLE_ROWS]])
    runs = groupby(lines, lambda line: _is_boundary(line[1], split))
    blocks = [list(run) for boundary, run in runs if not boundary]
    widths = Counter(
        len(split(line)) for block in blocks for _, line in block if line[0] != "#"
    )
    if not widths:
        return []
    width = widths.most_common(1)[0][0]
    tables = [rows for b in blocks if (rows := list(_rows(b, split, width, path)))]
    heading = _pop_heading(tables[0])
    tables = [table for table in tables if table]
    first = int(width > 2 and all(map(_is_numbered, tables)))
    sample = [row for table in tables for _, row in table][:_SAMPLE_ROWS]
    last = heading.index(layer) if layer in heading else label_column(sample)
    stop = width if last is None else last + 1
    return [[(number, row[first:stop]) for number, row in table] for table in tables]


def find_splitter(lines: list[str]) -> Splitter:
    """Split at white space, unless only commas or semicolons bring out labels."""
    for split in (_split_spaced, partial(_split_csv, ","), partial(_split_csv, ";")):
        if label_column([row for line in lines if (row := split(line))]):
            return split
    return _split_spaced


def label_column(rows: list[list[str]]) -> int | None:
    """The last column, after the first, in which most rows have a label.

    Bare B, M, E and S count only at the end of a row: further left, they are features.
    """
    counts = Counter(
        index
        for row in rows
        for index, cell in enumerate(row)
        if index
        and is_label(cell)
        and (index == len(row) - 1 or cell not in tuple("BMES"))
    )
    return max(
        (i for i, count in counts.items() if 2 * count > len(rows)), default=None
    )


def _split_spaced(line: str) -> list[str]:
    # U+3000 may be a word, so only ASCII white space parts cells.
    return _unquote(re.findall(r"[^ \t]+", line), line)


def _split_csv(delimiter: str, line: str) -> list[str]:
    if len(line) > csv.field_size_limit() or "\0" in line:
        return [line]
    return [cell for cell in next(csv.reader([line], delimiter=delimiter), []) if cell]


def _unquote(cells: list[str], line: str) -> list[str]:
    """Undo the quoting that a spreadsheet adds to tab-separated cells."""
    if '"' not in line or "\t" not in line:
        return cells
    return [
        m[1].replace('""', '"') if (m := _QUOTED.fullmatch(cell)) else cell
        for cell in cells
    ]


def _is_boundary(line: str, split: Splitter) -> bool:
    blank = not line.replace('""', "").strip() or not split(line)
    return blank or line.startswith("-DOCSTART-")


def _rows(
    block: list[Line], split: Splitter, width: int, path: str | Path
) -> Iterator[Row]:
    for number, line in block:
        cells = split(line)
        if len(cells) > width and "\t" in line:  # a word with a space in it
            cells = [cell.strip(" ") for cell in line.strip(" \t").split("\t")]
            cells = _unquote(cells, line)
        elif len(cells) == width - 1 and line.startswith(("  ", " \t")):
            cells = [" ", *cells]  # a row for a space
        if line.startswith("#") and _is_comment(cells, width, block[0][0] == number):
            continue
        if len(cells) != width or "" in cells:
            count = len(cells) - cells.count("")
            cause = f"{excerpt(line)} has {count} columns, the others {width}"
            raise FileError(path, number, cause)
        yield number, cells


def _is_comment(cells: list[str], width: int, opens_block: bool) -> bool:
    """Tell a comment from a row for the word "#"."""
    if any(map(is_label, cells[1:])) and "=" not in cells:
        return False
    return len(cells) != width or "=" in cells or (opens_block and width > 2)


def _pop_heading(table: Table) -> list[str]:
    """Take a row of column names off the top, if there is one."""
    names = [cell.lower() for cell in table[0][1]]
    labelled = [any(map(is_label, row[1:])) for _, row in table[:2]]
    named = labelled == [False, True] or names[-1] in ("tag", "pos", "词性", "詞性")
    if names[0] not in _HEADINGS or not named:
        return []
    del table[0]
    return names


def _is_numbered(table: Table) -> bool:
    return all(row[0] == str(index) for index, (_, row) in enumerate(table, 1))

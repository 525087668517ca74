"""Telling the corpus formats apart by the start of a file."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from ...errors import FileError
from ...files import read_chunks
from .bracket_syntax import mostly_tagged
from .layers import FLAT_LAYERS
from .lines import filled_lines
from .sample import FIELD
from .tables import find_splitter, label_column

_SAMPLE_LINES = 2000
_SAMPLE_WIDTH = 2000
_ZLIB_HEADER = b"\x78\x9c"

_JSON = re.compile(r"""\s*(\[?\s*\{\s*["']\w+["']\s*:|[\[{]\s*$)""")
_SINICA = re.compile(r"\s*(#\d\S*\s+)?[A-Za-z][^\s(]*\(\S*:\S*\)")
_PENN_LEAF = re.compile(r"\(\s*[^\s()/]+\s+[^\s()]+\s*\)")
_CONLLU_ROW = re.compile(r"\s*\d[\d.-]*(\s+\S+){5,}\s+(\d+|_)(\s+\S+){3}\s*$")
_TAG = re.compile(r"[A-Za-z][^\s/\]]*|[!-/:-@`]{1,2}")
# Brackets that are no markup: escaped ones, and words such as `[/w`.
_LITERAL = re.compile(r"\\.|(?<![^\s\[])[][{}](?=/[A-Za-z])")
# The end of a name in the People's Daily corpus, as in `银行/n]nt`.
_NAME_END = re.compile(r"(/\w+)\]/?[\w-]+(?![^\s\]}])")
# The first item after an opening bracket, if it has no tag and more items follow.
_LABEL = re.compile(r"\[\s*([^\s\[\]{}/]+)\s+(?=[^\s\]])")
_NESTING = re.compile(r"\[[^\]]*\[")


def detect_format(
    path: str | Path, *, layer: str = "chunks", encoding: str | None = None
) -> str:
    """The name of a file's format.

    `layer` settles what the file cannot: `[名词 学生]` is a chunk or a word structure.
    """
    suffix = Path(path).suffix.lower()
    if next(read_chunks(path), b"").startswith(_ZLIB_HEADER) or suffix == ".spacy":
        return "spacy"
    sample = islice(filled_lines(path, encoding), _SAMPLE_LINES)
    lines = [line[:_SAMPLE_WIDTH] for _, line in sample]
    if not lines:
        raise FileError(path, None, "the corpus is empty")
    if suffix in (".jsonl", ".conllu"):
        return suffix[1:]
    if _most(map(_SINICA.match, lines)):
        return "sinica"
    lines = [line for line in lines if not line.lstrip().startswith("#")] or lines
    if _JSON.match(lines[0]):
        return "jsonl"
    if _most(map(FIELD.match, lines)):
        return "sample"
    if _most(map(_CONLLU_ROW.match, lines)):
        return "conllu"
    if _is_penn(lines):
        return "penn"
    if _is_columns(lines, layer):
        return "columns"
    return _line_format("\n".join(lines), layer)


def _most(flags: Iterable[object]) -> bool:
    tally = Counter(map(bool, flags))
    return tally[True] > tally[False]


def _is_penn(lines: list[str]) -> bool:
    trees = [line.strip() for line in lines if not line.lstrip().startswith("<")]
    leaves = any(map(_PENN_LEAF.search, trees))
    return leaves and _most(line.startswith(("(", ")")) for line in trees)


def _is_columns(lines: list[str], layer: str) -> bool:
    rows = list(filter(None, map(find_splitter(lines), lines)))
    bracketed = _most("[" in line and "]" in line for line in lines)
    if bracketed or not _most(len(row) > 1 for row in rows):
        return False
    if label_column(rows):
        return True
    width = Counter(map(len, rows)).most_common(1)[0][0]
    if mostly_tagged(row[0] for row in rows):
        return False
    return _most(
        len(row) == width and (layer == "tags" or _TAG.fullmatch(row[1]))
        for row in rows
        if width == 2 or len(rows) > 1
    )


def _line_format(text: str, layer: str) -> str:
    """Choose among the formats that hold a sentence on each line."""
    text = _NAME_END.sub(r"\1", _LITERAL.sub("x", text))
    labels = _LABEL.findall(text)
    labelled = 2 * len(labels) > text.count("[")
    tagged = mostly_tagged(re.findall(r"[^\s\[\]{}]+", _LABEL.sub(" ", text)))
    if labelled and (tagged or _most(re.match("[A-Za-z]", x) for x in labels)):
        return "brackets"
    if layer == "coords" and ("]" in text or "{" in text):
        return "coords"
    if "{[" in text and ("]}" in text or not tagged):
        return "coords"
    if tagged:
        return "pku"
    if "]" not in text and not _NESTING.search(text):
        return "words"
    # Labels repeat, as the first parts of words do not.
    varied = len(set(labels)) > max(20, len(labels) / 4)
    if layer in FLAT_LAYERS and not varied and not _NESTING.search(text):
        return "brackets"
    # In plain segmented text, a bracket is a word and so stands alone.
    return "structures" if layer == "structure" or re.search(r"\[\S", text) else "words"

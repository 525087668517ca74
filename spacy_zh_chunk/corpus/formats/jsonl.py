"""JSON lines: an object for each sentence, with spans as character offsets."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...annotation import SPANS_KEYS, Mark, Sentence
from ...docs import read_trees
from ...errors import ZhChunkError
from ...files import MAX_DEPTH, check_depth
from ...word_tree import WordTree
from .conjuncts import add_coords
from .layers import check_spans, flat_key, outer_first
from .lines import at_line, excerpt, filled_lines

# Other programs take these for line ends, so they must not appear bare.
_LINE_BREAKS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def read_jsonl(
    path: str | Path, encoding: str | None = None, layer: str = "chunks"
) -> Iterator[Sentence]:
    """Read the sentences. A plain list of spans is taken to be `layer`."""
    for number, line in filled_lines(path, encoding):
        with at_line(path, number):
            yield _read_record(_load(line), layer)


def _parse_float(number: str) -> int | float:
    """Data frames write the offset 2 as 2.0."""
    return int(value) if (value := float(number)).is_integer() else value


def _load(line: str) -> dict[str, Any]:
    if line.strip() in ("[", "{"):
        raise ZhChunkError("JSON must have one whole object on each line, with no list")
    try:
        record = json.loads(line.strip(), parse_float=_parse_float)
    except RecursionError:
        raise ZhChunkError(f"brackets are nested more than {MAX_DEPTH} deep") from None
    except ValueError as error:
        cause = str(error).replace("line 1 ", "").partition(" (char")[0]
        raise ZhChunkError(f"the line is not valid JSON: {cause}") from None
    if not isinstance(record, dict) or not isinstance(record.get("text"), str):
        raise ZhChunkError('each line must be one JSON object, with a string as "text"')
    if any("\ud800" <= char <= "\udfff" for char in record["text"]):
        raise ZhChunkError('"text" holds half of a surrogate pair')
    return record


def _read_record(record: dict[str, Any], layer: str) -> Sentence:
    sentence = Sentence(record["text"])
    if record.get("words") is not None:
        sentence.words = _read_words(_as_list(record["words"], "words"), sentence.text)
    if record.get("tags") is not None:
        sentence.tags = _for_each_word(record, "tags", sentence)
        if not all(isinstance(tag, str) for tag in sentence.tags):
            raise ZhChunkError('"tags" must be strings')
    spans = record.get("spans")
    if isinstance(spans, dict):
        for key, group in spans.items():
            marks = _read_marks(group, sentence.text)
            sentence.spans[SPANS_KEYS.get(key) or key] = marks
    elif spans is not None and layer == "coords":
        add_coords(sentence, _read_marks(spans, sentence.text))
    elif spans is not None:
        sentence.spans[flat_key(layer)] = _read_marks(spans, sentence.text)
    if record.get("trees") is not None:
        sentence.spans.pop(SPANS_KEYS["structure"], None)
        trees = _for_each_word(record, "trees", sentence)
        sentence.trees = [_read_tree(tree, 1) for tree in trees]
        if [tree.text for tree in sentence.trees] != sentence.forms:
            raise ZhChunkError('"trees" do not spell the words')
    read_trees(sentence)
    check_spans(sentence)
    return sentence


def _as_list(value: Any, name: str) -> list[Any]:
    if not isinstance(value, list):
        raise ZhChunkError(f'"{name}" must be a list')
    return value


def _for_each_word(record: dict[str, Any], name: str, sentence: Sentence) -> list[Any]:
    values = _as_list(record[name], name)
    if sentence.words is None or len(values) != len(sentence.words):
        count = len(sentence.words or ())
        raise ZhChunkError(f'there are {len(values)} "{name}" for {count} "words"')
    return values


def _read_words(words: list[Any], text: str) -> list[tuple[int, int]]:
    bounds = []
    position = 0
    for word in words:
        if not isinstance(word, list) or len(word) != 2:
            raise ZhChunkError(f"the word {excerpt(str(word))} is not [start, end]")
        start, end = word
        _check_range(start, end, text)
        if start < position:
            raise ZhChunkError(f"the word {word} starts before the last one ends")
        bounds.append((start, end))
        position = end
    return bounds


def _read_marks(spans: Any, text: str) -> list[Mark]:
    marks = []
    for span in _as_list(spans, "spans"):
        fields = [span.get(f) for f in Mark._fields] if isinstance(span, dict) else span
        if not isinstance(fields, list) or len(fields) != 3 or None in fields:
            raise ZhChunkError(
                f"{excerpt(str(span))} needs a start, an end and a label"
            )
        start, end, label = fields
        _check_range(start, end, text)
        if not isinstance(label, str) or not label:
            raise ZhChunkError(f"the label of {start}-{end} is empty or not a string")
        # A span's own text shows offsets that count bytes or UTF-16 units.
        if (
            isinstance(span, dict)
            and span.get("text", text[start:end]) != text[start:end]
        ):
            raise ZhChunkError(
                f"{start}-{end} is {excerpt(text[start:end])} in the text, "
                f"not {excerpt(str(span['text']))}"
            )
        marks.append(Mark(start, end, label))
    return outer_first(marks)


def _check_range(start: Any, end: Any, text: str) -> None:
    if type(start) is not int or type(end) is not int:
        raise ZhChunkError(
            f"the offsets {excerpt(f'{start!r}, {end!r}')} are not integers"
        )
    if not 0 <= start < end <= len(text):
        raise ZhChunkError(
            f"{start}-{end} is not a range in a text of {len(text)} characters"
        )


def _read_tree(tree: Any, depth: int) -> WordTree:
    check_depth(depth)
    if isinstance(tree, str) and tree:
        return WordTree(tree)
    if not isinstance(tree, dict) or not isinstance(tree.get("kind", ""), str):
        raise ZhChunkError(
            'a tree must be a string, or an object with "kind" and "parts"'
        )
    parts = [_read_tree(p, depth + 1) for p in _as_list(tree.get("parts"), "parts")]
    text = "".join(part.text for part in parts)
    return WordTree(text, tuple(parts), tree.get("kind", ""))


def format_jsonl(sentence: Sentence) -> str:
    """One line of JSON with all that the sentence holds."""
    spans = {
        k: [mark._asdict() for mark in marks] for k, marks in sentence.spans.items()
    }
    record: dict[str, Any] = {
        "text": sentence.text,
        "spans": spans,
        "words": sentence.words,
        "tags": sentence.tags,
        "trees": sentence.trees and [_write_tree(tree) for tree in sentence.trees],
    }
    known = {name: value for name, value in record.items() if value is not None}
    return json.dumps(known, ensure_ascii=False).translate(_LINE_BREAKS)


def _write_tree(tree: WordTree) -> str | dict[str, Any]:
    if not tree.parts:
        return tree.text
    return {"kind": tree.kind, "parts": [_write_tree(part) for part in tree.parts]}

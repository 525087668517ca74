"""Writing a corpus, whole or not at all."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from ..annotation import Sentence
from ..errors import ZhChunkError
from ..files import atomic_file
from .formats.brackets import format_chunks
from .formats.columns import format_columns, format_segmentation
from .formats.coords import format_coords
from .formats.docbin import format_docbin
from .formats.jsonl import format_jsonl
from .formats.layers import (
    FLAT_LAYERS,
    check_layer,
    check_spans,
    has_layer,
    layer_marks,
)
from .formats.pieces import cut_pieces
from .pku import NAMES_KEY
from .structure import format_structures


def format_brackets(sentence: Sentence, layer: str, *, tagged: bool = False) -> str:
    """One line in the layer's own style, such as `[NP 他] [VP 买了] [NP 两本书] 。`.

    With `tagged`, chunks and coordination hold `word/tag` items if there are tags.
    """
    check_layer(layer)
    if layer == "coords":
        return format_coords(sentence, tagged)
    if layer in FLAT_LAYERS or layer == "tags":
        marks = layer_marks(sentence, layer)
        return format_chunks(sentence, marks, tagged or layer == "tags")
    trees = sentence.trees if layer == "structure" else None
    return format_structures(replace(sentence, trees=trees))


def _write_brackets(sentence: Sentence, layer: str) -> str:
    _check_names(sentence, layer, r"[\s/]", r"\s|^\d")
    return format_brackets(sentence, layer, tagged=True)


def _write_columns(sentence: Sentence, layer: str) -> str:
    if layer == "structure":
        raise ZhChunkError("word trees need brackets, jsonl or spacy")
    _check_names(sentence, layer, r"[\s|]", r"\s")
    if layer == "words":
        return format_segmentation(sentence) + "\n"
    return format_columns(sentence, [layer]) + "\n"


def _write_pku(sentence: Sentence, layer: str) -> str:
    if layer in ("coords", "structure"):
        raise ZhChunkError(f"the {layer} layer needs brackets, jsonl or spacy")
    if sentence.tags is None:
        raise ZhChunkError("it has no tags")
    _check_names(sentence, layer, r"[\s/\]]", r"[\s/\]]")
    for form in sentence.forms:
        if len(form) > 1 and "[" in form:
            raise ZhChunkError(f"the word {form!r} would open a name")
    flat = layer in FLAT_LAYERS
    marks = layer_marks(sentence, layer) if flat else sentence.spans.get(NAMES_KEY, [])
    starts = {mark.start for mark in marks}
    labels = {mark.end: mark.label for mark in marks}
    return "  ".join(
        "[" * (piece.start in starts)
        + f"{sentence.text[piece.start : piece.end]}/{piece.tag}"
        + (f"]{labels[piece.end]}" if piece.end in labels else "")
        for piece in cut_pieces(sentence, marks)
    )


def _check_names(sentence: Sentence, layer: str, in_label: str, in_tag: str) -> None:
    """Refuse labels and tags with characters that the format keeps for itself."""
    for mark in layer_marks(sentence, layer):
        if not mark.label or re.search(in_label, mark.label):
            raise ZhChunkError(f"the label {mark.label!r} needs jsonl or spacy")
    for tag in sentence.tags or ():
        if re.search(in_tag, tag):
            raise ZhChunkError(f"the tag {tag!r} needs jsonl or spacy")


_FORMATTERS: dict[str, Callable[[Sentence, str], str]] = {
    "jsonl": lambda sentence, layer: format_jsonl(sentence),
    "columns": _write_columns,
    "brackets": _write_brackets,
    "pku": _write_pku,
}
WRITE_FORMATS = (*_FORMATTERS, "spacy")


def write_corpus(
    sentences: Iterable[Sentence], path: str | Path, *, layer: str, format: str
) -> None:
    """Write the sentences. `jsonl` and `spacy` keep every layer, the others `layer`."""
    check_layer(layer)
    if format not in WRITE_FORMATS:
        choices = ", ".join(WRITE_FORMATS)
        raise ZhChunkError(f"cannot write the format {format!r}; choose from {choices}")
    if format == "spacy":
        with atomic_file(path, "wb") as file:
            file.write(format_docbin(sentences))
        return
    with atomic_file(path) as file:
        for number, sentence in enumerate(sentences, 1):
            try:
                check_spans(sentence)
                # Written bare, it would read back as a sentence that has no spans.
                if format != "jsonl" and not has_layer(sentence, layer):
                    raise ZhChunkError(f"it has no {layer} layer")
                file.write(_FORMATTERS[format](sentence, layer) + "\n")
            except ZhChunkError as error:
                cause = f"cannot write sentence {number} as {format}: {error}"
                raise ZhChunkError(cause) from None

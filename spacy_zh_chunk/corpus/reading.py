"""Reading a corpus in any format."""

import os
import re
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from ..annotation import CONJUNCTS_KEY, SPANS_KEYS, Sentence
from ..errors import FileError, ZhChunkError
from ..files import read_chunks
from .formats.brackets import read_brackets
from .formats.columns import read_columns
from .formats.coords import read_coords
from .formats.detect import detect_format
from .formats.docbin import read_docbin
from .formats.jsonl import read_jsonl
from .formats.layers import FLAT_LAYERS, LAYERS, check_layer, has_layer
from .formats.penn import read_penn
from .formats.sample import read_sample
from .formats.words import read_words
from .pku import NAMES_KEY, read_pku
from .structure import read_structures
from .treebanks import read_conllu, read_sinica

_READERS: dict[str, Callable[..., Iterable[Sentence]]] = {
    "columns": read_columns,
    "conllu": read_conllu,
    "sinica": read_sinica,
    "penn": read_penn,
    "pku": read_pku,
    "words": read_words,
    "brackets": read_brackets,
    "coords": read_coords,
    "structures": read_structures,
    "sample": read_sample,
    "jsonl": read_jsonl,
    "spacy": lambda path, encoding: read_docbin(path),
}
READ_FORMATS = tuple(_READERS)
# These formats do not say which layer their spans belong to.
_UNNAMED = ("columns", "brackets", "jsonl")
_BRACKET_STYLES = {"coords": "coords", "structure": "structures"}
_NOT_CORPUS = re.compile(r"[.~].*|(readme|licen[cs]e|copying)\b.*|.*(\.md|~)", re.I)


def read_corpus(
    path: str | Path,
    *,
    layer: str = "chunks",
    format: str | None = None,
    encoding: str | None = None,
) -> list[Sentence]:
    """Read a file, standard input ("-") or all the corpus files under a folder.

    The format and the encoding of each file are detected unless they are given. Each
    file must hold `layer`, though some of its sentences may not be annotated for it.
    """
    check_layer(layer)
    if format is not None and format not in _READERS:
        choices = ", ".join(_READERS)
        raise ZhChunkError(f"unknown corpus format {format!r}; choose from {choices}")
    if str(path) == "-" or not (os.path.isfile(path) or os.path.isdir(path)):
        return _read_stream(path, layer, format, encoding)
    files = _corpus_files(Path(path)) if os.path.isdir(path) else [path]
    return [s for file in files for s in _read_file(file, layer, format, encoding)]


def _corpus_files(folder: Path) -> list[Path]:
    files = [
        file
        for file in sorted(folder.rglob("*"))
        if file.is_file()
        and not any(map(_NOT_CORPUS.fullmatch, file.relative_to(folder).parts))
    ]
    if not files:
        raise FileError(folder, None, "the folder holds no corpus files")
    return files


def _read_stream(
    path: str | Path, layer: str, format: str | None, encoding: str | None
) -> list[Sentence]:
    """Read a pipe by way of a copy, since detection and reading each take a pass."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "corpus")
        with copy.open("wb") as file:
            file.writelines(read_chunks(path))
        try:
            return _read_file(copy, layer, format, encoding)
        except FileError as error:
            raise FileError(path, error.line, error.cause) from None


def _read_file(
    path: str | Path, layer: str, format: str | None, encoding: str | None
) -> list[Sentence]:
    if format == "brackets":
        format = _BRACKET_STYLES.get(layer, format)
    format = format or detect_format(path, layer=layer, encoding=encoding)
    options = {"layer": layer} if format in _UNNAMED else {}
    sentences = list(_READERS[format](path, encoding, **options))
    if not any(sentence.text.strip() for sentence in sentences):
        raise FileError(path, None, "the corpus is empty")
    if format == "pku" and layer in FLAT_LAYERS:
        _take_names_as(SPANS_KEYS[layer], sentences)
    if not any(has_layer(sentence, layer) for sentence in sentences):
        cause = f"read as {format}, the corpus has no {layer} layer"
        raise FileError(path, None, f"{cause}; it holds {_contents(sentences)}")
    return sentences


def _take_names_as(key: str, sentences: list[Sentence]) -> None:
    if any(sentence.spans[NAMES_KEY] for sentence in sentences):
        for sentence in sentences:
            sentence.spans[key] = list(sentence.spans[NAMES_KEY])


def _contents(sentences: list[Sentence]) -> str:
    layers = [name for name in LAYERS if any(has_layer(s, name) for s in sentences)]
    keys = {key for s in sentences for key, marks in s.spans.items() if marks}
    others = [
        f"spans[{key!r}]"
        for key in sorted(keys - {*SPANS_KEYS.values(), CONJUNCTS_KEY})
    ]
    return ", ".join(layers + others) or "only text"

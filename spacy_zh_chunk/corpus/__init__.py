"""Corpus readers, writers and treebank converters."""

from .formats.columns import format_columns
from .formats.detect import detect_format
from .formats.jsonl import format_jsonl
from .formats.layers import LAYERS, has_layer
from .reading import READ_FORMATS, read_corpus
from .writing import WRITE_FORMATS, format_brackets, write_corpus

__all__ = [
    "LAYERS",
    "READ_FORMATS",
    "WRITE_FORMATS",
    "detect_format",
    "format_brackets",
    "format_columns",
    "format_jsonl",
    "has_layer",
    "read_corpus",
    "write_corpus",
]

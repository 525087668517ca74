"""Span columns for a Spark DataFrame. It needs the `spark` extra."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

from spacy.language import Language

from .annotation import CONJUNCTS_KEY, SPANS_KEYS
from .errors import ZhChunkError
from .layers import group_marks, layer_marks
from .lexicons.user_dictionary import Source, read_entries
from .pipeline import check_layers, open_pipeline

try:
    import pandas as pd
    from pyspark.sql import DataFrame
    from pyspark.sql.functions import col, pandas_udf
    from pyspark.sql.types import StringType
except ImportError as error:
    raise ImportError(
        f"{error}: install spacy_zh_chunk with its [spark] extra"
    ) from error

__all__ = ["add_spans"]

_SPANS = "array<struct<start:int, end:int, label:string, text:string>>"
_RESULT = "_zh_chunk_result"

Entries = tuple[tuple[str, str], ...]


@lru_cache(maxsize=4)
def _pipeline(layers: tuple[str, ...], model: str | None, entries: Entries) -> Language:
    """Spark reuses a worker from task to task, so this runs once in each."""
    return open_pipeline(model, layers, user_dict=entries)


def _columns(layers: Iterable[str]) -> list[str]:
    keys = [SPANS_KEYS.get(layer, layer) for layer in layers]
    return [*keys, CONJUNCTS_KEY] if "coords" in keys else keys


def _spans(doc: Any, text: str, column: str) -> list[dict[str, Any]]:
    layer = {"word_structure": "structure", "semclass": "semclass"}.get(column)
    marks = layer_marks(doc, layer) if layer else group_marks(doc, column) or []
    return [{**mark._asdict(), "text": text[mark.start : mark.end]} for mark in marks]


def add_spans(
    frame: DataFrame,
    column: str = "text",
    layers: Iterable[str] = ("chunks",),
    *,
    model: str | Path | None = None,
    user_dict: Source | None = None,
) -> DataFrame:
    """Add a column of (start, end, label, text) for each layer, named as in `doc.spans`.

    A null text gives null, and an empty one an empty array. `model` is a path or a package
    that every worker has; `user_dict` is read here and sent to them.
    """
    chosen = tuple(check_layers(layers))
    names = _columns(chosen)
    if not names:
        raise ZhChunkError("give at least one layer")
    if column not in frame.columns or not isinstance(
        frame.schema[column].dataType, StringType
    ):
        raise ZhChunkError(f"the DataFrame has no string column {column!r}")
    if taken := [name for name in frame.columns if name.lower() in names]:
        raise ZhChunkError(
            f"the DataFrame already has a column {taken[0]!r}; rename it first"
        )
    entries = tuple(read_entries(user_dict or ()).items())
    settings = chosen, None if model is None else str(model), entries

    def annotate(batches: Iterator[pd.Series]) -> Iterator[pd.DataFrame]:
        nlp = _pipeline(*settings)
        for batch in batches:
            texts = [text if isinstance(text, str) else None for text in batch]
            docs = nlp.pipe(text or "" for text in texts)
            rows = [
                [None if text is None else _spans(doc, text, name) for name in names]
                for text, doc in zip(texts, docs, strict=True)
            ]
            yield pd.DataFrame(rows, columns=names, dtype=object)

    udf: Any = pandas_udf
    schema = ", ".join(f"{name} {_SPANS}" for name in names)
    result = udf(annotate, schema)(col(f"`{column.replace('`', '``')}`"))
    return frame.withColumn(_RESULT, result).select("*", f"{_RESULT}.*").drop(_RESULT)

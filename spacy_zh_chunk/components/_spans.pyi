from typing import Any

from numpy.typing import NDArray
from spacy.tokens import Span, SpanGroup

def append_spans(
    group: SpanGroup, span: Span, rows: NDArray[Any], first: int, stop: int
) -> None: ...

"""Scoring Examples by character offset.

spaCy's own span scorer passes over a predicted span that does not align with the gold
tokens, which inflates precision.
"""

from collections.abc import Iterable
from itertools import accumulate
from typing import Any

from spacy.tokens import Doc
from spacy.training import Example

from ..annotation import Mark
from ..scoring import Counts, score_marks


def _marks(doc: Doc, key: str) -> list[Mark]:
    """Offsets leave out white space, in which an Example's two texts may differ."""
    offset = list(accumulate((not char.isspace() for char in doc.text), initial=0))
    spans = doc.spans.get(key, ())
    return [Mark(offset[s.start_char], offset[s.end_char], s.label_) for s in spans]


def _prf(counts: Counts) -> dict[str, float]:
    return {"p": counts.precision, "r": counts.recall, "f": counts.f}


def score_spans(
    examples: Iterable[Example], *, spans_key: str, **_: Any
) -> dict[str, Any]:
    """`spans_{key}_p`, `_r`, `_f` and `_per_type`, over the examples that have the key."""
    annotated = [eg for eg in examples if spans_key in eg.reference.spans]
    scores = score_marks(
        (_marks(eg.reference, spans_key) for eg in annotated),
        (_marks(eg.predicted, spans_key) for eg in annotated),
    )
    per_type = {label: _prf(counts) for label, counts in scores.by_label.items()}
    results = {**_prf(scores.overall), "per_type": per_type}
    return {
        f"spans_{spans_key}_{k}": v if annotated else None for k, v in results.items()
    }

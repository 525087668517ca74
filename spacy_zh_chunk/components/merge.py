"""`zh_merge_chunks`: one token for each chunk. spaCy's own merger needs a parse."""

from typing import Any

from spacy.tokens import Doc, Span, Token
from spacy.util import filter_spans

from ..errors import ZhChunkError
from .groups import realign

#: The retokenizer compares each merge with all the others that it holds.
_MERGES_AT_ONCE = 2000
_FUNCTION_WORDS = ("PART", "PUNCT", "SPACE")


class ChunkMerger:
    def __init__(self, spans_key: str, labels: list[str] | None) -> None:
        self.spans_key = spans_key
        self.only = labels

    def __call__(self, doc: Doc) -> Doc:
        if self.spans_key not in doc.spans:
            raise ZhChunkError(
                f"zh_merge_chunks finds no doc.spans[{self.spans_key!r}]; "
                "add it after the component that writes them"
            )
        group = doc.spans[self.spans_key]
        realign(group, thorough=True)
        # Merging across one of these would damage an entity or a sentence.
        edges = {edge for entity in doc.ents for edge in (entity.start, entity.end)}
        edges.update(token.i for token in doc if token.is_sent_start)
        ranges = [
            (span.start, span.end, _head(span).i)
            for span in filter_spans(
                s for s in group if not self.only or s.label_ in self.only
            )
            if len(span) > 1 and edges.isdisjoint(range(span.start + 1, span.end))
        ]
        # From the end, so that the token numbers still to come stay valid.
        for stop in range(len(ranges), 0, -_MERGES_AT_ONCE):
            with doc.retokenize() as retokenizer:
                for start, end, head in ranges[max(stop - _MERGES_AT_ONCE, 0) : stop]:
                    attrs: dict[str | int, Any] = {
                        "TAG": doc[head].tag,
                        "POS": doc[head].pos,
                    }
                    retokenizer.merge(doc[start:end], attrs=attrs)
        for other in doc.spans.values():
            realign(other)
        return doc


def _head(span: Span) -> Token:
    """The token whose tag the merged one takes."""
    content = [token for token in span if token.pos_ not in _FUNCTION_WORDS] or list(
        span
    )
    is_verbal = span.label_.upper().startswith("VP") or span.label_ == "P"
    verbs = [token for token in content if is_verbal and token.pos_ == "VERB"]
    return (verbs or content)[-1]

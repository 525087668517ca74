"""The names under which spaCy finds the components. setup.cfg lists them as entry points."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.util import registry
from thinc.api import Model

from .base import build_crf
from .chunker import Chunker
from .coord import CoordinationFinder
from .merge import ChunkMerger
from .scorers import score_spans
from .semclass import SemanticClassifier
from .tagger import Tagger
from .tokenizer import Tokenizer
from .word_structure import WordStructure

Scorer = Callable[..., dict[str, Any]]

_COMMON = {"model": None, "user_dict": None, "use_doc_tokens": False}
_SCORER = {"scorer": {"@scorers": "spacy_zh_chunk.span_scorer.v1"}}


@registry.architectures("spacy_zh_chunk.CRF.v1")
def make_crf(template: str | None = None) -> Model:  # type: ignore[type-arg]
    """An untrained model over a template file, by default that of the shipped model."""
    return build_crf(template)


@registry.scorers("spacy_zh_chunk.span_scorer.v1")
def make_span_scorer() -> Scorer:
    return score_spans


@registry.tokenizers("spacy_zh_chunk.Tokenizer.v1")
def make_tokenizer(
    granularity: str = "coarse", model: str | None = None, user_dict: Any = None
) -> Callable[[Language], Tokenizer]:
    return lambda nlp: Tokenizer(nlp.vocab, granularity, model, user_dict)


@Language.factory(
    "zh_chunker",
    assigns=["doc.spans"],
    default_config={
        **_COMMON,
        **_SCORER,
        "scheme": "phrase",
        "spans_key": None,
    },
    default_score_weights={
        "spans_chunks_f": 1.0,
        "spans_base_chunks_f": 1.0,
        "spans_functional_chunks_f": 1.0,
    },
)
def make_chunker(
    nlp: Language,
    name: str,
    model: Any,
    scheme: str,
    spans_key: str | None,
    user_dict: Any,
    use_doc_tokens: bool,
    scorer: Scorer | None,
) -> Chunker:
    return Chunker(
        nlp.vocab,
        name,
        model,
        scheme=scheme,
        spans_key=spans_key,
        user_dict=user_dict,
        use_doc_tokens=use_doc_tokens,
        scorer=scorer,
    )


@Language.factory(
    "zh_coord",
    assigns=["doc.spans"],
    default_config={
        **_COMMON,
        **_SCORER,
        "mode": "nested",
        "spans_key": "coords",
        "conjuncts_key": "conjuncts",
    },
    default_score_weights={"spans_coords_f": 1.0},
)
def make_coord(
    nlp: Language,
    name: str,
    model: Any,
    mode: str,
    spans_key: str,
    conjuncts_key: str,
    user_dict: Any,
    use_doc_tokens: bool,
    scorer: Scorer | None,
) -> CoordinationFinder:
    return CoordinationFinder(
        nlp.vocab,
        name,
        model,
        mode=mode,
        spans_key=spans_key,
        conjuncts_key=conjuncts_key,
        user_dict=user_dict,
        use_doc_tokens=use_doc_tokens,
        scorer=scorer,
    )


@Language.factory(
    "zh_tagger",
    assigns=["token.tag", "token.pos", "token.is_sent_start"],
    default_config=_COMMON,
    default_score_weights={"tag_acc": 1.0},
)
def make_tagger(
    nlp: Language, name: str, model: Any, user_dict: Any, use_doc_tokens: bool
) -> Tagger:
    return Tagger(
        nlp.vocab, name, model, user_dict=user_dict, use_doc_tokens=use_doc_tokens
    )


@Language.factory(
    "zh_word_structure",
    assigns=["doc.spans", "token._.word_structure"],
    default_config={**_COMMON, **_SCORER, "spans_key": "word_structure"},
    default_score_weights={"spans_word_structure_f": 1.0},
)
def make_word_structure(
    nlp: Language,
    name: str,
    model: Any,
    spans_key: str,
    user_dict: Any,
    use_doc_tokens: bool,
    scorer: Scorer | None,
) -> WordStructure:
    return WordStructure(
        nlp.vocab,
        name,
        model,
        spans_key=spans_key,
        user_dict=user_dict,
        use_doc_tokens=use_doc_tokens,
        scorer=scorer,
    )


@Language.factory(
    "zh_semclass",
    assigns=["token._.semclass", "token._.word_cluster"],
    default_config={**_COMMON, "level": 4, "depth": 6, "thesaurus": None},
)
def make_semclass(
    nlp: Language,
    name: str,
    model: str | None,
    level: int,
    depth: int,
    thesaurus: str | None,
    user_dict: Any,
    use_doc_tokens: bool,
) -> SemanticClassifier:
    return SemanticClassifier(
        nlp.vocab,
        name,
        model,
        level=level,
        depth=depth,
        thesaurus=thesaurus,
        user_dict=user_dict,
        use_doc_tokens=use_doc_tokens,
    )


@Language.factory(
    "zh_merge_chunks",
    requires=["doc.spans"],
    retokenizes=True,
    default_config={"spans_key": "chunks", "labels": None},
)
def make_merge_chunks(
    nlp: Language, name: str, spans_key: str, labels: list[str] | None
) -> ChunkMerger:
    return ChunkMerger(spans_key, labels)

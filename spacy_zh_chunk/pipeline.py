"""A ready pipeline."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from .components import factories  # noqa: F401 (registers them)
from .components.dictionary import add_entries
from .errors import ZhChunkError
from .lexicons.user_dictionary import Source, read_entries
from .parts import locate

#: For each layer: the factory, the component's name and config, and its model's role.
LAYERS: dict[str, tuple[str, str, dict[str, Any], str]] = {
    "chunks": ("zh_chunker", "zh_chunker", {}, "chunks"),
    "base": ("zh_chunker", "zh_base_chunker", {"scheme": "base"}, "base"),
    "functional": (
        "zh_chunker",
        "zh_functional_chunker",
        {"scheme": "functional"},
        "functional",
    ),
    "coords": ("zh_coord", "zh_coord", {}, "coords"),
    "structure": ("zh_word_structure", "zh_word_structure", {}, "segmenter"),
    "semclass": ("zh_semclass", "zh_semclass", {}, "semclass"),
}
_TAGGER: tuple[str, str, dict[str, Any], str] = ("zh_tagger", "zh_tagger", {}, "tagger")


def check_layers(layers: Iterable[str] | str) -> list[str]:
    """The layers, each once, in the order in which they run."""
    asked = [layers] if isinstance(layers, str) else list(layers)
    for layer in asked:
        if layer not in LAYERS:
            raise ZhChunkError(
                f"unknown layer {layer!r}; choose from {', '.join(LAYERS)}"
            )
    return [layer for layer in LAYERS if layer in asked]


def load(
    layers: Iterable[str] | None = None,
    *,
    granularity: str = "coarse",
    user_dict: Source | None = None,
    model: str | Path | None = None,
) -> Language:
    """A pipeline with word tokens, tags, sentences and the given layers, or all of them.

    `granularity="fine"` makes the parts of words the tokens. `user_dict` is a file, or
    a list of words or (word, tag) pairs. `model` is a folder of your own models; the
    shipped ones stand in for those that it lacks.
    """
    chosen = check_layers(LAYERS if layers is None else layers)
    components = [_TAGGER, *(LAYERS[layer] for layer in chosen)]
    roles = ["segmenter", *(role for *_, role in components)]
    own = {role: str(model) for role in roles if model and locate(role, model)}
    if model and not own:
        raise ZhChunkError(f"{model} holds no model for {', '.join(roles)}")
    tokenizer = {
        "@tokenizers": "spacy_zh_chunk.Tokenizer.v1",
        "granularity": granularity,
        "model": own.get("segmenter"),
    }
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
    if user_dict is not None:
        add_entries(nlp.vocab, read_entries(user_dict))
    for factory, name, config, role in components:
        component: Any = nlp.add_pipe(
            factory, name, config={**config, "model": own.get(role)}
        )
        # Components load their models lazily, but a fault should show here.
        _ = component.parts
    return nlp

"""A ready pipeline."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.util import is_package

from .components import factories  # noqa: F401 (registers them)
from .components.base import Component
from .components.dictionary import add_entries
from .errors import ModelError, ZhChunkError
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
    if model and Path(model).is_file():
        raise ZhChunkError(f"{model} is a file; give the folder that holds it")
    own = {role: str(model) for role in roles if model and locate(role, model)}
    if model and not own:
        raise ZhChunkError(f"{model} holds no model for {', '.join(roles)}")
    nlp = _blank(granularity, own.get("segmenter"))
    if user_dict is not None:
        add_entries(nlp.vocab, read_entries(user_dict))
    for factory, name, config, role in components:
        component: Any = nlp.add_pipe(
            factory, name, config={**config, "model": own.get(role)}
        )
        # Components load their models lazily, but a fault should show here.
        _ = component.parts
    return nlp


def _blank(granularity: str = "coarse", model: str | None = None) -> Language:
    tokenizer = {
        "@tokenizers": "spacy_zh_chunk.Tokenizer.v1",
        "granularity": granularity,
        "model": model,
    }
    return spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})


def assemble(
    parts: Mapping[str, Any], layers: Iterable[str], given: bool = False
) -> Language:
    """A pipeline around parts that are in memory. `given` sets `use_doc_tokens`."""
    nlp: Any = _blank()
    nlp.tokenizer.resources.use(parts)
    for factory, name, config, _ in [_TAGGER, *(LAYERS[layer] for layer in layers)]:
        nlp.add_pipe(
            factory, name, config={**config, "use_doc_tokens": given}
        ).use_parts(parts)
    return nlp


def pipeline_layers(nlp: Language) -> list[str]:
    found = [pipe.layer for _, pipe in nlp.pipeline if isinstance(pipe, Component)]
    return [layer for layer in LAYERS if layer in found]


def open_pipeline(
    model: str | None, layers: Iterable[str] | None, **settings: Any
) -> Language:
    """What `--model` names: a saved or installed pipeline, or else what `load` takes.

    A pipeline keeps its own layers by default, and gets shipped ones for those it lacks.
    """
    is_saved = model is not None and (Path(model) / "config.cfg").is_file()
    if model is None or not (
        is_saved or (not Path(model).exists() and is_package(model))
    ):
        return load(["chunks"] if layers is None else layers, model=model, **settings)
    if settings.get("granularity", "coarse") != "coarse":
        raise ZhChunkError(
            "a saved pipeline has its own tokenizer; leave out the granularity"
        )
    try:
        nlp = spacy.load(Path(model) if is_saved else model)
    except ZhChunkError:
        raise
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise ModelError(f"cannot open the pipeline {model}: {error}") from error
    if settings.get("user_dict") is not None:
        add_entries(nlp.vocab, read_entries(settings["user_dict"]))
    present = pipeline_layers(nlp)
    wanted = (present or ["chunks"]) if layers is None else check_layers(layers)
    for name, pipe in nlp.pipeline:
        if isinstance(pipe, Component) and pipe.layer in set(present) - set(wanted):
            nlp.disable_pipe(name)
    for layer in wanted:
        if layer not in present:
            factory, name, config, _ = LAYERS[layer]
            nlp.add_pipe(
                factory,
                f"{name}_shipped" if name in nlp.component_names else name,
                config=config,
            )
    return nlp

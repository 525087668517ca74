"""From a user's corpus to a pipeline."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from spacy.language import Language

from ..about import __version__
from ..annotation import SPANS_KEYS, Sentence
from ..corpus.structure import infer_kinds
from ..crf import Recipe
from ..errors import FileError
from ..files import atomic_directory
from ..parts import SUFFIX, PartStore
from ..pipeline import LAYERS, assemble
from ..recipes import Recipes, load_recipes
from ..tasks.analysis import Parts, segment
from ..tasks.structure_tags import encodable
from .coordination import train_coordination
from .labellers import train_spans, train_tagger, without_columns
from .segmenter import train_segmenter

logger = logging.getLogger(__name__)

#: The role of each trainable layer's model, which is also its default template.
LAYER_ROLES = {
    **{layer: role for layer, (*_, role) in LAYERS.items() if layer != "semclass"},
    "words": "segmenter",
    "tags": "tagger",
}
#: Words are worth relearning when the shipped ones hide this share of a corpus's spans.
_TOO_MANY_HIDDEN = 0.05
#: In characters.
_SMALL_CORPUS = 50_000
_SMALL_FIT = {"c2": 0.1, "max_iterations": 50}
_SENTENCES_TO_CHECK = 2000


def default_recipes(role: str, sentences: Sequence[Sentence]) -> Recipes:
    """The shipped model's template. Its priors and cut-offs suit a large corpus and would
    starve a small one, on which L-BFGS is quick enough."""
    recipes = load_recipes(role)
    if (
        role == "coords"
        or sum(len(sentence.text) for sentence in sentences) > _SMALL_CORPUS
    ):
        return recipes
    return {
        stage: Recipe(r.features, r.encoding, options=_SMALL_FIT)
        for stage, r in recipes.items()
    }


def train_pipeline(
    sentences: Sequence[Sentence],
    layer: str,
    recipes: Recipes,
    parts: PartStore,
    own_words: bool = False,
) -> Language:
    """Train one layer into `parts`. With `own_words`, the pipeline also learns the
    corpus's segmentation and tags, and the layer is trained on those."""
    role = LAYER_ROLES[layer]
    if role == "segmenter" or own_words:
        own = (
            recipes if role == "segmenter" else default_recipes("segmenter", sentences)
        )
        parts["segmenter"] = train_segmenter(
            _with_kinds(sentences), parts["alphabet"], own
        )
    has_tags = all(sentence.tags is not None for sentence in sentences)
    if role == "tagger" or (own_words and has_tags):
        own = recipes if role == "tagger" else default_recipes("tagger", sentences)
        parts["tagger"] = train_tagger(sentences, parts, own)
        # The shipped phrase chunker would be lost among tags that it has never seen.
        recipes = without_columns(recipes, "chunks")
    if layer == "coords":
        parts[role] = train_coordination(sentences, parts, recipes, own_words)
    elif role == layer:
        parts[role] = train_spans(layer, sentences, parts, recipes, own_words)
    if role == layer and not own_words:
        _check_words(sentences, SPANS_KEYS[layer], parts)
    nlp = assemble(parts, [layer] if layer in LAYERS else [], given=own_words)
    nlp.meta["name"] = f"{layer}_model"
    nlp.meta["version"] = "1.0.0"
    nlp.meta["description"] = f"The {layer} layer, trained with spacy_zh_chunk."
    if not own_words:
        nlp.meta["license"] = (
            "Holds spacy_zh_chunk's models: research and non-commercial use"
        )
    nlp.meta["requirements"] = [f"spacy_zh_chunk>={__version__}"]
    return nlp


def _with_kinds(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Brackets do not say which part is the affix, but the tags must."""
    trees = infer_kinds(
        [tree for sentence in sentences for tree in sentence.trees or ()]
    )
    if flattened := [tree for tree in trees if str(encodable(tree)) != str(tree)]:
        logger.warning(
            "%d words, such as %s, have a stem of several words; it is learnt as one root",
            len(flattened),
            flattened[0],
        )
    stream = iter(trees)
    return [
        replace(s, trees=s.trees and [next(stream) for _ in s.trees]) for s in sentences
    ]


def _check_words(sentences: Sequence[Sentence], key: str, parts: Parts) -> None:
    hidden = total = 0
    for sentence in sentences[:_SENTENCES_TO_CHECK]:
        found = segment(parts, sentence.text)
        starts, ends = set(found.starts.tolist()), set(found.ends.tolist())
        total += len(sentence.spans[key])
        hidden += sum(
            a not in starts or b not in ends for a, b, _ in sentence.spans[key]
        )
    if hidden > _TOO_MANY_HIDDEN * total:
        logger.warning(
            "%.0f%% of the spans start or end inside a word of the shipped segmenter and "
            "cannot be found; if the corpus marks its words, try --own-words",
            100 * hidden / total,
        )


def check_output(path: Path) -> None:
    """Refuse to replace anything but an earlier pipeline."""
    if path.exists() and not path.is_dir():
        raise FileError(path, None, "this is a file, not a folder")
    names = {item.name for item in path.iterdir()} if path.exists() else set()
    own = {"config.cfg", "meta.json", "tokenizer", "vocab"}
    components = {name for name in names if any((path / name).glob(f"*{SUFFIX}"))}
    if others := sorted(names - own - components if own <= names else names):
        cause = f"the folder is not empty, and {others[0]} is no part of a pipeline to replace"
        raise FileError(path, None, cause)


def save_pipeline(nlp: Language, path: Path) -> None:
    check_output(path)
    with atomic_directory(path) as folder:
        nlp.to_disk(folder)

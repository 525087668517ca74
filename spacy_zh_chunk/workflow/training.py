"""Training the models that ship, and those of the papers' setting, two at a time."""

import logging
import shutil
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import srsly

from ..annotation import Mark, Sentence
from ..corpus import has_layer
from ..parallel import run_jobs
from ..parts import PartStore, save_parts
from ..recipes import load_recipes
from ..tasks.semclass import SemanticClasses
from ..training.adaptation import relabel
from ..training.alphabet import build_alphabet
from ..training.clusters import build_clusters, find_paths, train_names
from ..training.coordination import train_coordination
from ..training.labellers import (
    chunks_out_of_fold,
    predict_spans,
    tag_counts,
    train_spans,
    train_tagger,
)
from ..training.segmenter import train_segmenter
from .workspace import SAMPLE, TREEBANKS, Workspace

logger = logging.getLogger(__name__)

#: The layers that are also trained on a treebank's own words and tags.
GOLD_LAYERS = {"gsd": ("chunks", "base", "functional"), "sinica": ("chunks", "coords")}
#: The nearest Sinica tag to each of GSD's.
_SINICA_TAGS = dict(
    pair.split("=")
    for line in (
        "NN=Na SFN=Na NNP=Nb FW=Nb NNB=Nf CD=Neu PRP=Nh PRD=Nep DT=Nep PFA=A JJ=VH",
        "VV=VC VC=V_11 MD=Dbab RB=Dd AS=Di IN=P21 BB=P07 CC=Caa EC=Caa DEC=DE DEV=DE",
        ",=COMMACATEGORY .=PERIODCATEGORY",
    )
    for pair in line.split()
)
_WORD_ROLES = ("segmenter", "tagger")
#: The sample corpus is small, but has the only present-day text and the rarest labels.
_SAMPLE_WEIGHT = 3
#: PKU paragraphs, labelled by the default chunker, that teach the one without a tagger.
_TAUGHT_PARAGRAPHS = 4000


def _run(*jobs: Callable[[], None]) -> None:
    list(run_jobs(jobs))


def train_words(space: Workspace) -> None:
    shutil.rmtree(space.training, ignore_errors=True)
    if not space.has_public_corpora:
        logger.info(
            "the sample corpus has no words or tags, so the shipped models are used"
        )
        roles = "alphabet", "semclass", "segmenter", "tagger", "clusters"
        save_parts({role: PartStore()[role] for role in roles}, space.models)
        return
    logger.info("building the alphabet and the table of Cilin classes")
    alphabet = build_alphabet()
    counts = tag_counts(space.read("pku", "train"), {"alphabet": alphabet})
    semclass = SemanticClasses.build(alphabet, counts)
    save_parts({"alphabet": alphabet, "semclass": semclass}, space.models)
    _run(
        *(
            partial(_train_word_model, space, role, [], space.newspaper)
            for role in _WORD_ROLES
        )
    )
    treebanks = [s for name in TREEBANKS for s in space.read(name, "train")]
    more = relabel(treebanks, space.parts(space.newspaper))
    _run(
        *(
            partial(_train_word_model, space, role, more, space.models)
            for role in _WORD_ROLES
        )
    )


def _train_word_model(
    space: Workspace, role: str, more: list[Sentence], folder: Path
) -> None:
    logger.info("training the %s for %s", role, folder)
    sentences, parts = space.read("derived", "train") + more, space.parts()
    if role == "tagger":
        # Users also give it words in PKU's own standard, in which 江 and 泽民 are two.
        own = space.read("pku", "train")
        sentences[1 : len(own) : 2] = own[1::2]
        save_parts({role: train_tagger(sentences, parts, load_recipes(role))}, folder)
    else:
        model = train_segmenter(sentences, parts["alphabet"], load_recipes(role))
        save_parts({role: model}, folder)


def weighted_training_set(space: Workspace, layer: str) -> list[Sentence]:
    return space.training_set(layer) + space.read(SAMPLE, "train", layer) * (
        _SAMPLE_WEIGHT - 1
    )


def train_layers(space: Workspace) -> None:
    """The final segmenter and tagger have seen the treebanks and are too good on them, so
    the layers learn from what the newspaper models make of that text."""
    _run(partial(_train_chunks, space), partial(_hold_out_chunks, space))
    higher = [
        partial(_train_higher, space, layer)
        for layer in ("functional", "base", "coords")
    ]
    _run(partial(_train_without_tagger, space), *higher)


def _train_chunks(space: Workspace) -> None:
    logger.info("training the phrase chunker")
    sentences, parts = (
        weighted_training_set(space, "chunks"),
        space.parts(space.newspaper),
    )
    model = train_spans("chunks", sentences, parts, load_recipes("chunks"))
    save_parts({"chunks": model}, space.models)


def _hold_out_chunks(space: Workspace) -> None:
    sentences, parts = space.training_set("chunks"), space.parts(space.newspaper)
    marks = chunks_out_of_fold(sentences, parts, load_recipes("chunks"))
    by_text = {s.text: group for s, group in zip(sentences, marks, strict=True)}
    srsly.write_json(space.training / "chunks-out-of-fold.json", by_text)


def held_out_chunks(
    space: Workspace, sentences: Sequence[Sentence]
) -> list[list[Mark]]:
    by_text = dict(srsly.read_json(space.training / "chunks-out-of-fold.json"))
    return [[Mark(*mark) for mark in by_text[sentence.text]] for sentence in sentences]


def _train_higher(space: Workspace, layer: str) -> None:
    logger.info("training the %s layer", layer)
    sentences, parts = weighted_training_set(space, layer), space.parts(space.newspaper)
    lower = held_out_chunks(space, sentences)
    model = _trainer(layer)(sentences, parts, load_recipes(layer), lower=lower)
    save_parts({layer: model}, space.models)


def self_labelled(space: Workspace) -> list[Sentence]:
    """PKU's training part, with the chunks that the chunker finds on its gold tags."""
    sentences, parts = space.read("derived", "train"), space.parts()
    marks = predict_spans(parts["chunks"], sentences, parts, given=True)
    return [
        replace(s, spans={"chunks": m}) for s, m in zip(sentences, marks, strict=True)
    ]


def _train_without_tagger(space: Workspace) -> None:
    logger.info("clustering words, and training the chunker that needs no tagger")
    sentences, parts = (
        weighted_training_set(space, "chunks"),
        space.parts(space.newspaper),
    )
    if space.has_public_corpora:
        pku = self_labelled(space)
        paths = find_paths(space.training_set("chunks") + pku, parts)
        parts["clusters"] = build_clusters(paths, parts, train_names(pku, parts))
        save_parts({"clusters": parts["clusters"]}, space.models)
        sentences += pku[:: len(pku) // _TAUGHT_PARAGRAPHS + 1]
    model = train_spans("chunks", sentences, parts, load_recipes("chunks-clusters"))
    save_parts({"chunks": model}, space.models / "clusters")


def train_gold(space: Workspace) -> None:
    space.gold.mkdir(parents=True, exist_ok=True)
    if space.has_public_corpora:
        _run(*(partial(_train_on_treebank, space, name) for name in GOLD_LAYERS))
    else:
        logger.info(
            "the sample corpus has no gold words or tags, so this step is skipped"
        )


def _train_on_treebank(space: Workspace, name: str) -> None:
    parts, sentences = space.parts(), space.read(name, "train")
    recipes = load_recipes("chunks")
    parts["chunks"] = train_spans("chunks", sentences, parts, recipes, given=True)
    held_out = chunks_out_of_fold(sentences, parts, recipes, given=True)
    for layer in GOLD_LAYERS[name][1:]:
        chosen = [
            i for i, sentence in enumerate(sentences) if has_layer(sentence, layer)
        ]
        known, lower = [sentences[i] for i in chosen], [held_out[i] for i in chosen]
        if name == "sinica":
            # Sinica has only 900 structures to learn from, so GSD lends its own.
            more = list(map(_with_sinica_tags, space.read("gsd", "train")))
            known = known * 2 + more
            lower = lower * 2 + predict_spans(parts["chunks"], more, parts, given=True)
        parts[layer] = _trainer(layer)(known, parts, load_recipes(layer), True, lower)
    save_parts({layer: parts[layer] for layer in GOLD_LAYERS[name]}, space.gold / name)


def _with_sinica_tags(sentence: Sentence) -> Sentence:
    tagged = zip(sentence.forms, sentence.tags or (), strict=True)
    tags = [
        "Cab" if form == "等" else _SINICA_TAGS.get(tag, tag) for form, tag in tagged
    ]
    return replace(sentence, tags=tags)


def _trainer(layer: str) -> Callable[..., Any]:
    return train_coordination if layer == "coords" else partial(train_spans, layer)

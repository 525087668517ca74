"""Speed and accuracy against other systems, on the PKU test text, in one run on one core.

    pip install ".[benchmark]"
    python -m spacy project run all
    python benchmarks/speed.py

The systems take turns, and each one's best time counts, so all are warm.
"""

import argparse
import gc
import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jieba
import jieba.posseg
import numpy as np
import peers
import spacy
from threadpoolctl import threadpool_limits

import spacy_zh_chunk
from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.evaluation import evaluate, gold_marks
from spacy_zh_chunk.parts import load_parts
from spacy_zh_chunk.pipeline import LAYERS
from spacy_zh_chunk.scoring import score_marks
from spacy_zh_chunk.tables import format_sections, percent
from spacy_zh_chunk.tasks.analysis import add_tags, segment
from spacy_zh_chunk.tasks.columns import Columns
from spacy_zh_chunk.tasks.examples import read_words
from spacy_zh_chunk.tasks.words import Words
from spacy_zh_chunk.text import _scan
from spacy_zh_chunk.workflow.workspace import Workspace

#: The claims, each as the system that should be faster and the other one.
RATIOS = [
    ("load(['chunks'])", "jieba.cut"),
    ("load(['chunks']), new vocab", "jieba.cut"),
    ("load(['chunks'])", "jieba.posseg"),
    ("blank('zh') + zh_chunker", "jieba.posseg"),
    ("load(), all layers", "jieba.posseg"),
    ("our segmenter", "LTP segmenter"),
    ("our tagger", "LTP tagger"),
    ("our decoder", "sklearn-crfsuite"),
    ("load(['chunks'])", "spaCy ner"),
]


class System(NamedTuple):
    name: str
    run: Callable[[], Iterable[Any]]
    accuracy: str


def word_f(corpus: Sequence[Sentence], found: Iterable[list[str]]) -> float:
    predicted = (gold_marks(Sentence.from_words(words), "words") for words in found)
    return percent(
        score_marks((gold_marks(s, "words") for s in corpus), predicted).overall.f
    )


def pipelines(space: Workspace, texts: list[str]) -> Iterator[System]:
    """Raw text to finished Docs."""

    def system(name: str, nlp: Any, layer: str | None) -> System:
        score = ""
        if layer:
            corpus = (
                space.read("derived", "test")
                if layer == "structure"
                else space.read("gsd", "test", layer)
            )
            score = f"{layer} F {percent(evaluate(nlp, corpus, layer).overall.f)}"
        return System(name, lambda: nlp.pipe(texts), score)

    for layer in LAYERS:
        scored = None if layer == "semclass" else layer
        yield system(f"load([{layer!r}])", spacy_zh_chunk.load([layer]), scored)
    yield system("load(), all layers", spacy_zh_chunk.load(), None)
    yield System(
        "load(['chunks']), new vocab",
        lambda: spacy_zh_chunk.load(["chunks"]).pipe(texts),
        "",
    )
    blank = spacy.blank("zh")
    blank.add_pipe("zh_chunker")
    yield system("blank('zh') + zh_chunker", blank, "chunks")
    ner, gsd = peers.ner(space), space.read("gsd", "test")
    entities = (
        [Mark(e.start_char, e.end_char, e.label_) for e in ner(s.text).ents]
        for s in gsd
    )
    f = percent(score_marks((s.spans["chunks"] for s in gsd), entities).overall.f)
    yield System("spaCy ner", lambda: ner.pipe(texts), f"chunks F {f}")


def segmenters(space: Workspace, texts: list[str]) -> Iterator[System]:
    """Raw text to lists of words, scored against PKU's own words."""
    parts, pku = load_parts(("segmenter",)), space.read("pku", "test")
    for name, cut in [
        ("our segmenter", lambda text: _scan.slices(*segment(parts, text)[:3])),
        ("jieba.cut", jieba.lcut),
        ("jieba.posseg", lambda text: [pair.word for pair in jieba.posseg.cut(text)]),
        ("spacy-pkuseg", peers.pkuseg(space).cut),
        ("LTP segmenter", peers.ltp(space, tagger=False).predict),
    ]:
        score = f"words F {word_f(pku, map(cut, texts))}"
        yield System(name, lambda cut=cut: map(cut, texts), score)


def taggers(space: Workspace) -> Iterator[System]:
    """Lists of PKU's own words to lists of tags."""
    parts, pku = load_parts(("tagger",)), space.read("pku", "test")
    paragraphs, ltp = [s.forms for s in pku], peers.ltp(space, tagger=True)

    def ours() -> Iterator[list[str]]:
        for batch in spacy.util.minibatch(paragraphs, 200):
            edges = [np.cumsum([0, *map(len, forms)]) for forms in batch]
            pieces = [
                ("".join(f), e[:-1], e[1:]) for f, e in zip(batch, edges, strict=True)
            ]
            yield add_tags(parts, Words.join(parts["alphabet"], pieces)).tag_names()

    gold = np.concatenate([sentence.tags for sentence in pku])
    for name, run in [
        ("our tagger", ours),
        ("LTP tagger", lambda: map(ltp.predict, paragraphs)),
    ]:
        yield System(
            name, run, f"tags {percent((np.concatenate([*run()]) == gold).mean())}%"
        )


def decoders(space: Workspace) -> Iterator[System]:
    """Tagged words to chunk tags, with one set of weights."""
    estimator, crf = peers.crfsuite(space)
    parts = space.parts()
    words = read_words(parts, space.read("pku", "test"), given=False)
    ready = Columns(words, parts).sequences(crf.template)

    def ours() -> Iterator[Any]:
        words.cache.clear()
        yield crf.best_path(Columns(words, parts).sequences(crf.template))

    def theirs() -> Iterator[Any]:
        return map(estimator.predict_single, peers.string_features(crf.template, ready))

    same = percent((np.concatenate([*theirs()]).astype(int) == next(ours())).mean())
    yield System("our decoder", ours, "")
    yield System("sklearn-crfsuite", theirs, f"{same}% of tags the same")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--project", type=Path, default=Path())
    parser.add_argument("--rounds", type=int, default=4)
    args = parser.parse_args()
    space = Workspace(args.project)
    texts = [sentence.text for sentence in space.read("pku", "test")]
    systems = [
        *pipelines(space, texts),
        *segmenters(space, texts),
        *taggers(space),
        *decoders(space),
    ]
    threadpool_limits(1)
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    # The corpora and the peers' models would otherwise be charged to whoever set off a
    # garbage collection.
    gc.freeze()
    best = dict.fromkeys((system.name for system in systems), float("inf"))
    for _ in range(args.rounds):
        for system in systems:
            start = time.perf_counter()
            deque(system.run(), maxlen=0)
            best[system.name] = min(best[system.name], time.perf_counter() - start)
    size = sum(map(len, texts))
    rates = [
        {
            "system": name,
            "k characters/s": round(size / best[name] / 1000),
            "accuracy": accuracy,
        }
        for name, _, accuracy in systems
    ]
    ratios = [
        {"system": a, "against": b, "times as fast": best[b] / best[a]}
        for a, b in RATIOS
    ]
    print(
        format_sections([(f"Speed on {size:,} characters", rates), ("Ratios", ratios)])
    )


if __name__ == "__main__":
    main()

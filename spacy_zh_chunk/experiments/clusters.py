"""Tables 4 and 5 of Sun, Wang, Liu and Guan, on GSD's gold words. Clusters and models
here come from GSD's 99k training words with derived labels; the paper had 445k words of
the MSRA corpus, which is not public."""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import spacy

from ..annotation import Sentence
from ..crf import Recipe
from ..lexicons.brown import brown_clusters
from ..lexicons.clustering import prune
from ..tables import Row, Section
from ..tasks.examples import gold_words
from ..training.clusters import MIN_COUNT, build_clusters, find_paths, word_forms
from ..workflow.workspace import Workspace
from .trials import Trial, by_sgd, f_score, run_trials

_PAPER_BY_DEPTH = {5: 81.93, 6: 82.69, 7: 82.59, 8: 82.57, 9: 82.53, 10: 82.41}
_BROWN_CLUSTERS = 56
_WHOLE_PATH = 99


def _recipe(column: str | None, model: str = "memm") -> dict[str, Recipe]:
    """The paper's template: words and one kind of class in a window of five."""
    lines = ["prefix1[0]", "suffix1[0]"]
    for name in filter(None, ["word", column]):
        lines += [f"{name}[0] @-2..2", f"{name}[0] {name}[1] @-2..1"]
    recipe = Recipe(
        lines, min_count=4, min_count_joined=4, model=model, options={"c2": 0.5}
    )
    return {"chunks": by_sgd(recipe)}


def run(space: Workspace) -> Iterator[Section]:
    parts, train = space.parts(), space.read("gsd", "train")
    names = parts["clusters"].recogniser, parts["clusters"].gazetteers
    paths = find_paths(train, parts, given=True)
    entropy, brown = (
        {"clusters": build_clusters(found, parts, names).to_bytes()}
        for found in (paths, _brown_paths(train, parts))
    )
    tests = [space.read("gsd", split) for split in ("dev", "test")]
    trial = Trial(space, {}, train, tests, blobs=entropy)
    trials: dict[Any, Trial] = {
        (model, depth): replace(trial, recipes=_recipe(f"cluster{depth}", model))
        for model in ("memm", "crf")
        for depth in _PAPER_BY_DEPTH
    }
    untagged = [[replace(s, tags=None) for s in corpus] for corpus in (train, *tests)]
    trials |= {
        "words": replace(trial, recipes=_recipe(None)),
        "automatic": replace(
            trial, recipes=_recipe("tag"), train=untagged[0], tests=untagged[1:]
        ),
        "brown": replace(trial, recipes=_recipe(f"cluster{_WHOLE_PATH}"), blobs=brown),
        "gold": replace(trial, recipes=_recipe("tag")),
    }
    f = {
        name: list(map(f_score, outcome))
        for name, outcome in run_trials(trials).items()
    }
    by_depth: list[Row] = [
        {
            "depth": depth,
            "clusters": len(set(prune(paths, depth).values())),
            **{
                f"{model.upper()} {split}": score
                for model in ("memm", "crf")
                for split, score in zip(("dev", "test"), f[model, depth], strict=True)
            },
            "paper": paper,
        }
        for depth, paper in _PAPER_BY_DEPTH.items()
    ]
    yield "Table 4: F by depth of pruning, GSDSimp", by_depth
    best = max(_PAPER_BY_DEPTH, key=lambda depth: f["memm", depth][0])
    table5 = [
        ("words alone", "words", 75.14),
        ("automatic PKU tags", "automatic", 81.50),
        ("Brown clusters", "brown", 76.21),
        (f"entropy clusters, depth {best} (best on dev)", ("memm", best), 82.69),
        ("gold tags", "gold", 91.02),
    ]
    yield (
        "Table 5: F of a MEMM by kind of class, GSDSimp test",
        [
            {"features": name, "F": f[key][1], "paper": paper}
            for name, key, paper in table5
        ],
    )
    yield "The two shipped chunkers: time on the PKU test text", _timings(space)


def _brown_paths(train: Sequence[Sentence], parts: Any) -> dict[str, str]:
    words = gold_words(parts, train)
    forms = word_forms(words)
    counts = Counter(forms)
    sentences = (
        forms[a:b] for a, b in zip(words.bounds, words.bounds[1:], strict=False)
    )
    paths = brown_clusters(sentences, _BROWN_CLUSTERS)
    return {word: path for word, path in paths.items() if counts[word] >= MIN_COUNT}


def _timings(space: Workspace) -> list[Row]:
    texts = [sentence.text for sentence in space.read("pku", "test")]
    seconds = {}
    for name, model in [("default", None), ("clusters, no tagger", "clusters")]:
        tokenizer = {"@tokenizers": "spacy_zh_chunk.Tokenizer.v1"}
        nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
        nlp.add_pipe("zh_chunker", config={"model": model})
        times = []
        for _ in range(4):
            start = time.process_time()
            for _ in nlp.pipe(texts):
                pass
            times.append(time.process_time() - start)
        seconds[name] = min(times)
    return [
        {"chunker": n, "time against the default": t / seconds["default"]}
        for n, t in seconds.items()
    ]

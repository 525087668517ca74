"""The other systems, trained on the workflow's splits and kept in training/peers."""

import contextlib
import pickle
import random
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import sklearn_crfsuite
import spacy
import spacy_pkuseg
from ltp_extension import perceptron
from spacy.language import Language
from spacy.training import Example

from spacy_zh_chunk.annotation import Sentence
from spacy_zh_chunk.crf import CRF, Sequences, Template
from spacy_zh_chunk.crf.fitting import pack
from spacy_zh_chunk.files import atomic_directory
from spacy_zh_chunk.recipes import load_recipes
from spacy_zh_chunk.tasks.columns import Columns
from spacy_zh_chunk.tasks.examples import carry_spans, read_words
from spacy_zh_chunk.tasks.schemes import Scheme
from spacy_zh_chunk.workflow.workspace import Workspace

EPOCHS = 3


def _trained(space: Workspace, name: str, train: Callable[[Path], None]) -> Path:
    folder = space.training / "peers" / name
    if not folder.exists():
        print(f"training {name}", file=sys.stderr)
        with atomic_directory(folder) as staged, contextlib.redirect_stdout(sys.stderr):
            train(staged)
    return folder


def _write(path: Path, sentences: Sequence[Sentence], tagged: bool = False) -> str:
    with path.open("w", encoding="utf-8") as file:
        for s in sentences:
            items = (
                map("/".join, zip(s.forms, s.tags or (), strict=True))
                if tagged
                else s.forms
            )
            print(*items, file=file)
    return str(path)


def pkuseg(space: Workspace) -> Any:
    def train(folder: Path) -> None:
        files = [
            _write(folder / f"{x}.txt", space.read("pku", x)) for x in ("train", "dev")
        ]
        spacy_pkuseg.train(*files, str(folder), train_iter=EPOCHS)

    # Given a folder, pkuseg downloads nothing.
    return spacy_pkuseg.pkuseg(str(_trained(space, "pkuseg", train).resolve()))


def ltp(space: Workspace, tagger: bool) -> Any:
    def train(folder: Path) -> None:
        sentences = space.read("pku", "train")
        tags = sorted({tag for sentence in sentences for tag in sentence.tags or ()})
        trainer = perceptron.POSTrainer(tags) if tagger else perceptron.CWSTrainer()
        trainer.epoch, trainer.verbose = EPOCHS, False
        trainer.algorithm = perceptron.Algorithm("AP", 1)
        trainer.load_train_data(_write(folder / "train.txt", sentences, tagger))
        trainer.train().save(str(folder / "model.bin"))

    folder = _trained(space, "ltp-tagger" if tagger else "ltp-segmenter", train)
    return (perceptron.POSModel if tagger else perceptron.CWSModel).load(
        str(folder / "model.bin")
    )


def ner(space: Workspace) -> Language:
    """spaCy's default entity recogniser over characters, with chunks as its entities."""

    def train(folder: Path) -> None:
        spacy.util.fix_random_seed(0)
        nlp = spacy.blank("zh")
        nlp.add_pipe("ner")
        examples = [
            Example.from_dict(nlp.make_doc(s.text), {"entities": s.spans["chunks"]})
            for s in space.training_set("chunks")
        ]
        optimizer = nlp.initialize(lambda: examples)
        for _ in range(EPOCHS):
            random.shuffle(examples)
            for batch in spacy.util.minibatch(examples, 32):
                nlp.update(batch, sgd=optimizer, drop=0.1)
        nlp.to_disk(folder)

    return spacy.load(_trained(space, "ner", train))


def string_features(
    template: Template, sequences: Sequences
) -> Iterator[list[list[str]]]:
    """A template's features as Python strings. The columns' values come ready made, which
    spares CRFsuite the look-ups that its users would also do in Python."""
    reach = max(abs(offset) for feature in template.features for _, offset in feature)
    for start, stop in pairwise(sequences.bounds.tolist()):
        padded = {
            name: ["<"] * reach
            + list(map(str, row[start:stop].tolist()))
            + [">"] * reach
            for name, row in zip(template.columns, sequences.columns, strict=True)
        }
        yield [
            [
                f"{number}="
                + "|".join([padded[name][i + offset] for name, offset in feature])
                for number, feature in enumerate(template.features)
            ]
            for i in range(reach, reach + stop - start)
        ]


def crfsuite(space: Workspace) -> tuple[sklearn_crfsuite.CRF, CRF]:
    """The phrase chunker fitted on string features, and the same weights in our engine."""
    recipe, parts = load_recipes("chunks")["chunks"], space.parts(space.newspaper)
    template, sentences = Template(recipe.features), space.training_set("chunks")
    words = read_words(parts, sentences, False, ["chunks"])
    gold = carry_spans(words, [sentence.spans["chunks"] for sentence in sentences])
    scheme, sequences = (
        Scheme("BIESO", gold.labels),
        Columns(words, parts).sequences(template),
    )

    def train(folder: Path) -> None:
        tags = scheme.encode(gold, len(words)).astype(str).tolist()
        estimator = sklearn_crfsuite.CRF(
            recipe.algorithm, all_possible_transitions=True, **recipe.options
        )
        labels = (tags[a:b] for a, b in pairwise(sequences.bounds))
        estimator.fit(string_features(template, sequences), labels)
        (folder / "model.pickle").write_bytes(pickle.dumps(estimator))

    estimator = pickle.loads(
        (_trained(space, "crfsuite", train) / "model.pickle").read_bytes()
    )
    names = (
        x
        for items in string_features(template, sequences)
        for item in items
        for x in item
    )
    key_of = dict(zip(names, template.keys(sequences).ravel().tolist(), strict=True))
    renamed: Any = SimpleNamespace(
        state_features_={
            (str(key_of[x]), y): w for (x, y), w in estimator.state_features_.items()
        },
        transition_features_=estimator.transition_features_,
        classes_=estimator.classes_,
    )
    return estimator, pack(renamed, replace(recipe, min_weight=0), scheme.grammar())

"""Fine-tuning on the sample corpus's training part, scored on its test part from raw text.
The starting model was trained on the treebanks alone, and has seen neither part. The
sample corpus is model-labelled."""

import random
from collections.abc import Iterator

from spacy.training import Example
from spacy.util import minibatch
from thinc.api import Adam

from ..docs import doc_from_sentence
from ..evaluation import evaluate
from ..pipeline import assemble
from ..tables import Section, prf
from ..training.custom import default_recipes
from ..training.labellers import train_spans
from ..workflow.workspace import SAMPLE, TREEBANKS, Workspace

# As in configs/finetune.cfg.
_EPOCHS = 5
_BATCH = 8
_LEARN_RATE = 0.02


def run(space: Workspace) -> Iterator[Section]:
    train, test = (space.read(SAMPLE, split) for split in ("train", "test"))
    parts, rows = space.parts(), []

    def report(name: str) -> None:
        rows.append({"model": name, **prf(evaluate(nlp, test, "chunks").overall)})

    for name, sentences in [
        ("the sample corpus alone", train),
        ("the treebanks alone", space.training_set("chunks", TREEBANKS)),
    ]:
        recipes = default_recipes("chunks", sentences)
        parts["chunks"] = train_spans(
            "chunks", sentences, space.parts(space.newspaper), recipes
        )
        nlp = assemble(parts, ["chunks"])
        report(name)
    examples = [
        Example(nlp.make_doc(s.text), doc_from_sentence(nlp.vocab, s)) for s in train
    ]
    optimizer, shuffler = Adam(_LEARN_RATE), random.Random(0)
    for _ in range(_EPOCHS):
        shuffler.shuffle(examples)
        for batch in minibatch(examples, _BATCH):
            nlp.update(batch, sgd=optimizer)
    report("the treebanks, then fine-tuned")
    yield "Phrase chunks", rows

from dataclasses import replace

import numpy as np
import pytest

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus.formats.coords import parse_coords
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.parts import PartStore, part_from_bytes
from spacy_zh_chunk.recipes import load_recipes
from spacy_zh_chunk.tasks.columns import Columns
from spacy_zh_chunk.tasks.coordination import Coordinator
from spacy_zh_chunk.tasks.coordination.gold import read_gold
from spacy_zh_chunk.tasks.coordination.likelihood import Likelihood
from spacy_zh_chunk.tasks.examples import read_words
from spacy_zh_chunk.training.coordination import (
    predict_coordination,
    train_coordination,
)

KEYS = "coords", "conjuncts"
LINES = [
    "工厂的 {[产量] 和 [质量]} 都 提高 了",
    "{[苹果] 、 [香蕉] 和 [葡萄]} 等 水果",
    "{[{[数学] 和 [物理]} 的 教材] ， 以及 [化学 的 习题]}",
    "你 要 {[咖啡] 加上 [牛奶]}",
    "我 跟 她 借 书",
]
CORPUS = [parse_coords(line) for line in LINES]
PARTS = PartStore()


def train(sentences, **settings):
    recipes = {s: replace(r, **settings) for s, r in load_recipes("coords").items()}
    return train_coordination(sentences, PARTS, recipes)


def test_a_saved_model_finds_what_it_was_taught_with_a_new_marker():
    model = part_from_bytes("coords", train(CORPUS * 10).to_bytes(), "the model")
    assert "加上" in model.labels
    assert predict_coordination(model, CORPUS, PARTS) == [s.spans for s in CORPUS]
    assert predict_coordination(model, [], PARTS) == []


def test_the_gradient_is_that_of_the_loss():
    model = Coordinator.blank(load_recipes("coords"), ["加上"])
    parts = {role: PARTS[role] for role in ("alphabet", "tagger", *model.needs)}
    columns = Columns(read_words(parts, CORPUS, False, KEYS), parts)
    loss = Likelihood(model, columns, read_gold(columns, model.labels, CORPUS, KEYS))
    random = np.random.default_rng(0)
    sizes = [len(labels) for _, labels in loss.stages.values()]
    scores, steps = ([random.normal(size=n) for n in sizes] for _ in range(2))
    value, gradients = loss(*scores)
    moved, _ = loss(*(x + 1e-6 * dx for x, dx in zip(scores, steps, strict=True)))
    slope = sum(g @ dx for g, dx in zip(gradients, steps, strict=True))
    assert (moved - value) / 1e-6 == pytest.approx(slope, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "conjuncts", "reason"),
    [
        ("老师和学生", [(0, 2)], "are not made of two or more conjuncts"),
        ("老师学生", [(0, 2), (2, 4)], "no known one-word marker"),
        ("老师，校长和学生", [(0, 5), (6, 8)], "a pause"),
    ],
)
def test_what_cannot_be_learnt_is_reported(text, conjuncts, reason, caplog):
    spans = {
        "coords": [Mark(0, len(text), "COORD")],
        "conjuncts": [Mark(*edges, "CONJ") for edges in conjuncts],
    }
    faulty = Sentence(text, spans=spans)
    train([*CORPUS, faulty])
    [message] = caplog.messages
    assert text in message
    assert reason in message
    with pytest.raises(ZhChunkError, match="no coordinate structure"):
        train([faulty])


def test_corpora_without_the_layer():
    with pytest.raises(ZhChunkError, match="no spans of the coords layer"):
        train(CORPUS[-1:])
    with pytest.raises(ZhChunkError, match=r"does not mark .* in '茶和糖'"):
        train([*CORPUS, Sentence("茶和糖")])


def test_options_of_crfsuite_are_refused():
    with pytest.raises(ZhChunkError, match="only options are c2 and max_iterations"):
        train(CORPUS, options={"c1": 0.1})

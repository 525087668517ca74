"""Training the spaCy way."""

import subprocess
import sys

import numpy as np
import pytest
import spacy
from spacy.cli.train import train
from spacy.training import Example
from thinc.api import Adam

from spacy_zh_chunk import ZhChunkError
from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus import write_corpus
from spacy_zh_chunk.corpus.structure import infer_kinds, parse_structures
from spacy_zh_chunk.crf import Sequences
from spacy_zh_chunk.docs import doc_from_sentence

BLANK = {"model": {"@architectures": "spacy_zh_chunk.CRF.v1"}}
TEXT = "他买了两本书。"


def examples_of(nlp, sentences):
    return [
        Example(nlp.make_doc(s.text), doc_from_sentence(nlp.vocab, s))
        for s in sentences
    ]


def teach(nlp, examples, rounds=15):
    optimizer = Adam(0.2)
    return [sum(nlp.update(examples, sgd=optimizer).values()) for _ in range(rounds)]


def word_corpus():
    trees = infer_kinds(parse_structures("[林 志浩] 是 [总 [工程 师]] 。"))
    sentence = Sentence.from_words(
        [tree.text for tree in trees], ["名", "动", "名", "标"]
    )
    sentence.trees = trees
    return [sentence]


@pytest.mark.parametrize(
    ("scheme", "key"),
    [
        ("phrase", "chunks"),
        ("base", "base_chunks"),
        ("functional", "functional_chunks"),
    ],
)
def test_overfit_then_save_and_load(sample, tmp_path, scheme, key):
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_chunker", config={**BLANK, "scheme": scheme})
    examples = examples_of(nlp, sample["train"][:6])
    nlp.initialize(lambda: examples)
    losses = teach(nlp, examples)
    assert losses[-1] < losses[0] / 20
    score = nlp.evaluate(examples)[f"spans_{key}_f"]
    nlp.to_disk(tmp_path)
    assert spacy.load(tmp_path).evaluate(examples)[f"spans_{key}_f"] == score > 0.9


def test_tagger_and_word_structure_learn():
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_tagger", config=BLANK)
    nlp.add_pipe("zh_word_structure", config=BLANK)
    examples = examples_of(nlp, word_corpus())
    nlp.initialize(lambda: examples)
    teach(nlp, examples)
    doc = nlp("林志浩是总工程师。")
    assert (doc[3].tag_, str(doc[4]._.word_structure)) == ("动", "[总 [工程 师]]")


def test_fine_tuning_changes_only_its_own_copy(nlp, brackets):
    tuned = spacy.blank("zh")
    tuned.add_pipe("zh_chunker")
    tuned.initialize()
    marks = [Mark(0, 1, "NP"), Mark(1, 3, "VP"), Mark(3, 5, "MP"), Mark(5, 6, "NP")]
    teach(tuned, examples_of(tuned, [Sentence(TEXT, spans={"chunks": marks})]))
    assert brackets(tuned(TEXT)) == "[NP 他] [VP 买了] [MP 两本] [NP 书] 。"
    assert brackets(nlp(TEXT)) == "[NP 他] [VP 买了] [NP 两本书] 。"
    with pytest.warns(
        UserWarning, match=r"no training example has doc.spans\['chunks'\]"
    ):
        tuned.update(examples_of(tuned, [Sentence(TEXT)]))
    with pytest.raises(ZhChunkError, match="no label '名词'"):
        teach(
            tuned,
            examples_of(
                tuned, [Sentence(TEXT, spans={"chunks": [Mark(0, 1, "名词")]})]
            ),
        )


def test_the_components_model_is_a_thinc_model_over_its_crfs():
    chunker = spacy.blank("zh").add_pipe("zh_chunker")
    (crf,) = chunker.part.crfs.values()
    inputs = [
        Sequences(
            np.ones((len(crf.template.columns), 3), np.uint32),
            np.array([0, 3], np.intp),
        )
    ]
    [(scores, transitions)] = chunker.model.predict(inputs)
    assert chunker.model.layers == [crf.layer]
    assert (scores.shape, transitions.shape) == ((3, 48), (48, 48))


def test_an_untrained_model_says_so(brackets):
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_chunker", config=BLANK)
    with pytest.raises(ZhChunkError, match="untrained"):
        nlp(TEXT)
    with pytest.raises(ZhChunkError, match="no training example"):
        nlp.initialize(lambda: examples_of(nlp, [Sentence(TEXT)]))
    with pytest.warns(UserWarning, match="takes the shipped model"):
        nlp.initialize()
    assert brackets(nlp(TEXT)) == "[NP 他] [VP 买了] [NP 两本书] 。"


def test_the_scorer_counts_spans_that_miss_the_gold_tokens():
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_chunker")
    gold = Sentence.from_words(["他买", "了", "两本书"])
    gold.spans["chunks"] = [Mark(3, 6, "NP")]
    scores = nlp.evaluate(examples_of(nlp, [gold]))
    assert (scores["spans_chunks_p"], scores["spans_chunks_r"]) == (1 / 3, 1)


@pytest.mark.parametrize(
    "name",
    ["chunks", "base", "functional", "coords", "finetune", "tagger", "word_structure"],
)
def test_configs_train(root, sample, tmp_path, name):
    sentences = (
        word_corpus() if name in ("tagger", "word_structure") else sample["train"][::9]
    )
    if name == "tagger":
        sentences[0].trees = None
    data = str(tmp_path / "data.spacy")
    write_corpus(sentences, data, layer="chunks", format="spacy")
    overrides = {
        "paths.train": data,
        "paths.dev": data,
        "training.max_epochs": 12,
        "training.eval_frequency": 10,
    }
    train(root / "configs" / f"{name}.cfg", tmp_path, overrides=overrides)
    trained = spacy.load(tmp_path / "model-best")
    (key,) = (
        k for k, weight in trained.config["training"]["score_weights"].items() if weight
    )
    assert trained.evaluate(examples_of(trained, sentences))[key] > 0.8


def test_the_other_spacy_commands(root, sample, tmp_path):
    def run(*args):
        command = [sys.executable, "-m", "spacy", *map(str, args)]
        result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    for split, sentences in sample.items():
        write_corpus(
            sentences, tmp_path / f"{split}.spacy", layer="chunks", format="spacy"
        )
    run(
        "debug",
        "data",
        root / "configs/chunks.cfg",
        "--paths.train",
        "train.spacy",
        "--paths.dev",
        "test.spacy",
    )
    run("assemble", root / "configs/semclass.cfg", "classes")
    assert spacy.load(tmp_path / "classes")("他是一位翻译")[-1]._.semclass == "Ae16B"
    run("assemble", root / "configs/finetune.cfg", "model")
    assert "NP" in run("evaluate", "model", "test.spacy", "--spans-key", "chunks")
    run("package", "model", ".", "--build", "none")
    assert "spacy_zh_chunk" in next(
        tmp_path.glob("zh_*/meta.json")
    ).read_text().replace("-", "_")

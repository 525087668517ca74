import os
from dataclasses import replace

import numpy as np
import pytest

from spacy_zh_chunk.corpus import read_corpus
from spacy_zh_chunk.crf import Grammar, Recipe, Sequences, Template
from spacy_zh_chunk.crf.fitting import ALGORITHMS, attributes, fit, pack, run_crfsuite
from spacy_zh_chunk.crf.layer import state_entries
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.parts import load_parts
from spacy_zh_chunk.tasks.columns import Columns
from spacy_zh_chunk.tasks.examples import carry_spans, read_words
from spacy_zh_chunk.tasks.schemes import Scheme

RECIPE = Recipe(
    ["word[0] @-1..1", "tag[0] tag[1] @-1..0"], options={"max_iterations": 12}
)
TOY = Sequences(
    np.array([[1, 2, 1, 2, 3, 1]], np.uint32), np.array([0, 2, 2, 6], np.intp)
)
TOY_GOLD = np.array([0, 1, 0, 1, 1, 0], np.int32)


def check_against_crfsuite(train, test, recipe, given):
    parts = load_parts(("tagger",))
    words = read_words(parts, train, given, ["chunks"])
    found = carry_spans(words, [sentence.spans["chunks"] for sentence in train])
    scheme, template = Scheme("BIESO", found.labels), Template(recipe.features)
    seen, gold = np.unique(scheme.encode(found, len(words)), return_inverse=True)
    estimator = run_crfsuite(recipe, Columns(words, parts).sequences(template), gold)
    # CRFsuite has no constraints, so neither has the model here.
    model = pack(estimator, recipe, Grammar([scheme.tags[i] for i in seen]))
    unseen = Columns(read_words(parts, test, given), parts).sequences(template)
    items = attributes(template.keys(unseen), unseen)
    theirs = [
        int(label) for sequence in items for label in estimator.predict_single(sequence)
    ]
    assert len(set(theirs)) > 10
    assert model.best_path(unseen).tolist() == theirs


def test_decoder_gives_crfsuites_paths_on_the_sample(sample):
    check_against_crfsuite(sample["train"], sample["test"], RECIPE, given=False)


def test_decoder_gives_crfsuites_paths_on_conll2000(corpora):
    sentences = read_corpus(corpora / "conll2000" / "test.txt")
    check_against_crfsuite(sentences[:400], sentences[400:], RECIPE, given=True)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("model", ["crf", "memm"])
def test_every_algorithm_learns(algorithm, model):
    recipe = Recipe(["a[0]"], algorithm=algorithm, model=model)
    many = Sequences(np.tile(TOY.columns, 20), np.arange(0, 121, 6, dtype=np.intp))
    crf = fit(recipe, Grammar("xy"), many, np.tile(TOY_GOLD, 20))
    assert crf.best_path(many).tolist() == TOY_GOLD.tolist() * 20


@pytest.mark.skipif(
    os.name != "posix", reason="the C library's generator is out of reach"
)
def test_an_online_fit_is_repeatable():
    random = np.random.default_rng(0)
    data = Sequences(
        random.integers(1, 9, (1, 60), np.uint32), np.arange(0, 61, 3, dtype=np.intp)
    )
    gold, recipe = random.integers(0, 2, 60, np.int32), Recipe(["a[0]"], algorithm="pa")
    first, second = (
        state_entries(fit(recipe, Grammar("xy"), data, gold).layer) for _ in range(2)
    )
    assert first.values.tolist() == second.values.tolist()


def test_cut_offs_drop_rare_features():
    def n_features(**cut_offs):
        crf = fit(
            Recipe(["a[0]", "a[0] a[1]"], **cut_offs), Grammar("xy"), TOY, TOY_GOLD
        )
        return len(set(state_entries(crf.layer).keys.tolist()))

    assert n_features() - n_features(min_count=2) == 1
    assert n_features() - n_features(min_count_joined=2) == 4


@pytest.mark.parametrize(
    ("change", "message"),
    [({"algorithm": "magic"}, "unknown algorithm"), ({"options": {"c9": 1}}, "c9")],
)
def test_bad_recipes_are_named(change, message):
    with pytest.raises(ZhChunkError, match=message):
        fit(replace(Recipe(["a[0]"]), **change), Grammar("xy"), TOY, TOY_GOLD)


def test_no_data_is_an_error_and_not_a_crash():
    empty = Sequences(np.zeros((1, 0), np.uint32), np.zeros(1, np.intp))
    with pytest.raises(ZhChunkError, match="nothing to train on"):
        fit(Recipe(["a[0]"]), Grammar("xy"), empty, TOY_GOLD[:0])

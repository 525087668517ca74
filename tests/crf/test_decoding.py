"""The kernels against sums over every path."""

from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from thinc.api import Adam

from spacy_zh_chunk.crf import CRF, Sequences, Template
from spacy_zh_chunk.crf.layer import finish_update
from spacy_zh_chunk.crf.weights import Entries
from spacy_zh_chunk.tasks.schemes import Scheme

TEMPLATE = Template(["a[0] @-1..1", "a[0] b[0]"])
seeds = st.integers(0, 10_000)
encodings = st.sampled_from(["BIESO", "IOB2"])


class Case:
    """A random model and input, scored the slow way."""

    def __init__(self, seed, encoding="BIESO", lengths=(3,), local=False, scale=2):
        random = np.random.default_rng(seed)
        self.scheme = Scheme(encoding, ["X", "Y"])
        grammar, n = self.scheme.grammar(), len(self.scheme.tags)
        bounds = np.cumsum([0, *lengths], dtype=np.intp)
        self.input = Sequences(
            random.integers(0, 4, (2, bounds[-1]), np.uint32), bounds
        )
        keys = TEMPLATE.keys(self.input)
        self.weights = {
            key: random.normal(0, scale, n) * (random.random(n) < random.random())
            for key in np.unique(keys[keys != 0]).tolist()
        }
        rows = [(k, i, w) for k, row in self.weights.items() for i, w in enumerate(row)]
        self.moves = random.normal(0, scale, (grammar.width,) * 2).astype(np.float32)
        entries = Entries.collect(*np.array(rows).reshape(-1, 3).T)
        self.crf = CRF(TEMPLATE, grammar, entries, self.moves, local=local)
        self.scores = np.array(
            [sum(self.weights[k] for k in row if k) for row in keys.tolist()]
        )

    def paths(self):
        """Each well-formed path of the first sequence, with its probability."""
        tags, length, found = self.scheme.tags, self.input.bounds[1], {}
        for path in product(range(len(tags)), repeat=length):
            names = [None, *(tags[i] for i in path), None]
            if all(self.scheme.may_follow(*pair) for pair in pairwise(names)):
                found[path] = np.exp(self.score(path))
        return {path: weight / sum(found.values()) for path, weight in found.items()}

    def score(self, path):
        total, n = 0.0, len(self.scheme.tags)
        for i, label in enumerate(path):
            row = self.scores[i] + (self.moves[path[i - 1], :n] if i else 0)
            total += row[label] - (np.log(np.exp(row).sum()) if self.crf.local else 0)
        return total


@given(seeds, encodings, st.integers(1, 3), st.booleans())
def test_best_path_and_confidence_match_enumeration(seed, encoding, length, local):
    case = Case(seed, encoding, (length, 0, 2), local)
    paths = case.paths()
    decoding = case.crf.decode(case.input, case.scheme.carry_on)
    assert paths[tuple(decoding.path[:length])] == pytest.approx(max(paths.values()))
    assert decoding.path.tolist() == case.crf.best_path(case.input).tolist()

    def spans(path):
        return list(zip(*case.scheme.decode(np.array(path, np.int32))[:3], strict=True))

    for span in spans(decoding.path[:length]):
        expected = sum(p for path, p in paths.items() if span in spans(path))
        (actual,) = decoding.confidence(np.array([span[0]]), np.array([span[1]]))
        assert actual == pytest.approx(expected, abs=0.02)


@given(seeds, encodings, st.lists(st.integers(0, 70), min_size=1, max_size=4))
def test_wild_weights_still_give_well_formed_paths(seed, encoding, lengths):
    case = Case(seed, encoding, [1, *lengths], scale=60)
    decoding = case.crf.decode(case.input)
    for start, stop in pairwise(case.input.bounds):
        tags = [None, *(case.scheme.tags[i] for i in decoding.path[start:stop]), None]
        assert all(case.scheme.may_follow(*pair) for pair in pairwise(tags))
    assert np.isfinite(decoding.closed).all() and np.isfinite(decoding.link).all()


def test_blocks_do_not_change_the_path():
    case = Case(1, lengths=[900, 3000, 5, 1500])
    whole = case.crf.best_path(case.input)
    for start, stop in pairwise(case.input.bounds):
        columns = case.input.columns[:, start:stop].copy()
        alone = case.crf.best_path(
            Sequences(columns, np.array([0, stop - start], np.intp))
        )
        assert alone.tolist() == whole[start:stop].tolist()


def test_loss_is_the_negative_log_likelihood():
    case = Case(3)
    for path, probability in list(case.paths().items())[::7]:
        loss = case.crf.update(case.input, np.array(path, np.int32))
        assert loss == pytest.approx(-np.log(probability), abs=1e-3)


@pytest.mark.parametrize("name", ["D", "T", "b"])
def test_gradient_matches_finite_differences(name):
    case = Case(5, lengths=(4, 1, 3), scale=0.7)
    crf, layer = case.crf, case.crf.layer
    gold = Case(6, lengths=(4, 1, 3)).crf.best_path(case.input)
    crf.update(case.input, gold)
    gradient, values = layer.get_grad(name).copy(), layer.get_param(name)
    assert np.abs(gradient).max() > 0.1
    for index in np.ndindex(values.shape):
        losses = []
        for step in (0.02, -0.04):
            values[index] += step
            losses.append(crf.update(case.input, gold))
        values[index] += 0.02
        assert (losses[0] - losses[1]) / 0.04 == pytest.approx(
            gradient[index], abs=2e-3
        )


def test_what_is_learnt_survives_saving():
    case, other = Case(7, lengths=(6, 5)), Case(8, lengths=(9,))
    optimizer = Adam(0.3, use_averages=True)
    golds = [
        Case(9, lengths=np.diff(x.input.bounds)).crf.best_path(x.input)
        for x in (case, other)
    ]
    for _ in range(60):
        for example, gold in zip((case, other), golds, strict=True):
            case.crf.update(example.input, gold)
            finish_update(case.crf.layer, optimizer)
    restored = CRF.from_dict(case.crf.to_dict(), lambda _: case.crf.grammar)
    for example, gold in zip((case, other), golds, strict=True):
        assert case.crf.best_path(example.input).tolist() == gold.tolist()
        assert restored.best_path(example.input).tolist() == gold.tolist()

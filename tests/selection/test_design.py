from collections import Counter
from itertools import combinations

import numpy as np

from spacy_zh_chunk.selection.factors import build_factors, design, template_lines
from spacy_zh_chunk.selection.orthogonal import l32
from spacy_zh_chunk.selection.validation import stratified_folds


def test_the_array_is_orthogonal():
    columns = list(zip(*l32(), strict=True))
    assert len(set(l32())) == 32
    assert [len(set(column)) for column in columns] == [4] * 9 + [2] * 4
    for left, right in combinations(columns, 2):
        pairs = Counter(zip(left, right, strict=True))
        assert len(pairs) == len(set(left)) * len(set(right))
        assert len(set(pairs.values())) == 1


def test_runs_become_templates():
    factors = build_factors("word", "tag", ["a[0]", "b[0]", "c[0]", "d[0]"])
    assert len({tuple(template_lines(factors, run)) for run in design(factors)}) == 32
    assert template_lines(factors, [1, 3, 0, 0, 0, 1, 0, 0, 1, 0, 0]) == [
        "word[0] @-1..1",
        "word[0] word[1] @-3..2",
        "tag[0] @0..0",
        "tag[0] tag[1] tag[2] @-1..-1",
        "b[0]",
    ]


def test_folds_share_out_even_a_rare_label():
    gold = np.random.default_rng(0).integers(0, 3, 600)
    gold[:30:3] = 3
    folds = stratified_folds(np.arange(0, 601, 3), gold, 5).repeat(3)
    counts = np.array([np.bincount(gold[folds == fold]) for fold in range(5)])
    assert counts[:, 3].tolist() == [2] * 5
    assert np.ptp(counts, axis=0).max() <= 4

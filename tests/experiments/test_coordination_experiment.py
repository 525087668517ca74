import pytest

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.experiments.coordination import (
    corpus_report,
    paper_grid,
    score_both_ways,
)
from spacy_zh_chunk.parts import load_parts


def sentence(line, coords, conjuncts):
    result = Sentence.from_words(
        *zip(*(w.split("/") for w in line.split()), strict=True)
    )
    result.spans["coords"] = [result.mark_words(*r, "COORD") for r in coords]
    result.spans["conjuncts"] = [result.mark_words(*r, "CONJ") for r in conjuncts]
    return result


CORPUS = [
    sentence("买/v 茶/n 和/c 糖/n", [(1, 4)], [(1, 2), (3, 4)]),
    sentence(
        "刀/n 和/c 叉/n 以及/c 白/a 餐巾/n",
        [(0, 6), (0, 3)],
        [(0, 3), (0, 1), (2, 3), (4, 6)],
    ),
    sentence("我/r 跟/p 她/r 借/v 书/n", [], []),
]


def test_corpus_report():
    assert corpus_report(CORPUS) == {
        "sentences": 3,
        "sentences_with_structures": 2,
        "structures": {"nested": 3, "flat": 2, "longest": 2},
        "conjuncts": 6,
        "markers": {"和": 2, "以及": 1},
        "depths": {1: 2, 2: 1},
        "lengths": {3: 2, 6: 1},
        "weighted_mean_length": {2: 4, 3: 4, 4: 2, 5: 2, 6: 2, 7: 0},
    }
    with pytest.raises(ZhChunkError, match="no spans of the coords layer"):
        corpus_report([Sentence("茶和糖")])


def test_the_papers_measure_forgives_wrong_boundaries():
    whole, part = [Mark(0, 5, "COORD")], [Mark(1, 5, "COORD")]
    scores = score_both_ways([whole] * 697, [whole] * 550 + [part] * 130 + [[]] * 17)
    names = "paper_precision", "paper_recall", "paper_f", "recall"
    assert [round(scores[n] * 100, 2) for n in names] == [80.88, 97.0, 88.21, 78.91]


def test_the_grid():
    rows = paper_grid(CORPUS * 5, CORPUS, load_parts(("alphabet",)))
    assert len({(row["template"], row["mode"], row["test"]) for row in rows}) == 12
    assert [row["gold"] for row in rows[:6]] == [15, 3, 10, 2, 10, 2]
    assert {row["f"] for row in rows} == {1.0}

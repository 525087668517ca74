import re

import pytest

from spacy_zh_chunk.annotation import Mark
from spacy_zh_chunk.corpus import read_corpus
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.scoring import Counts, bootstrap_interval, score_marks

NP, VP = Mark(0, 2, "NP"), Mark(2, 4, "VP")


def test_offsets_label_and_sentence_must_all_agree():
    gold = [[NP, VP], [NP], []]
    predicted = [[NP, Mark(2, 4, "PP")], [Mark(0, 3, "NP")], [NP]]
    scores = score_marks(map(iter, gold), map(iter, predicted))
    assert scores.by_label == {
        "NP": Counts(2, 3, 1),
        "PP": Counts(0, 1, 0),
        "VP": Counts(1, 0, 0),
    }
    overall = scores.overall
    assert (overall.precision, overall.recall, overall.f) == (1 / 4, 1 / 3, 2 / 7)


def test_a_repeated_prediction_is_right_once():
    assert score_marks([[NP]], [[NP, NP]]).overall == Counts(1, 2, 1)


def test_nothing_scores_zero():
    overall = score_marks([], []).overall
    assert (overall.precision, overall.recall, overall.f) == (0, 0, 0)
    assert bootstrap_interval([], []) == (0, 0)


def test_sentences_must_pair_up():
    with pytest.raises(ZhChunkError, match="number of sentences"):
        score_marks([[NP], [NP]], [[NP]])


def test_the_interval_is_seeded_and_near_the_binomial_one():
    gold, predicted = [[NP]] * 400, [[NP], [VP]] * 200
    interval = bootstrap_interval(gold, predicted)
    assert interval == pytest.approx((0.451, 0.549), abs=0.01)
    assert interval == bootstrap_interval(gold, predicted)


def test_reader_and_scorer_agree_with_conlleval(corpora, tmp_path):
    source = corpora / "conll2000" / "conlleval-input.txt"
    # The gold labels are the last column once the predicted ones are cut off.
    (tmp_path / "gold").write_text(re.sub(r" \S+$", "", source.read_text(), flags=re.M))
    scores = score_marks(
        *(
            [s.spans["chunks"] for s in read_corpus(path)]
            for path in (tmp_path / "gold", source)
        )
    )

    def numbers(text):
        return [float(number) for number in re.findall(r"(?<= )[\d.]*\d", text)]

    def percentages(counts):
        return [round(100 * x, 2) for x in (counts.precision, counts.recall, counts.f)]

    totals, overall, *types = (
        (corpora / "conll2000" / "conlleval-result.txt").read_text().splitlines()
    )
    assert scores.overall == Counts(*numbers(totals)[1:])
    assert percentages(scores.overall) == numbers(overall)[1:]
    assert {
        label: [*percentages(c), c.predicted] for label, c in scores.by_label.items()
    } == {line.split(":")[0].strip(): numbers(line) for line in types}

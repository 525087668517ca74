import numpy as np
import pytest

from spacy_zh_chunk.crf import Sequences, Template
from spacy_zh_chunk.recipes import load_recipes
from spacy_zh_chunk.tasks.coordination import paper
from spacy_zh_chunk.tasks.words import Found


def spell_tags(path):
    return "".join(paper.TAGS[tag] for tag in path)


def test_seven_tags():
    spans = Found(np.array([1, 4]), np.array([4, 11]), np.zeros(2, int), ("COORD",))
    path = paper.encode(spans, 12)
    assert spell_tags(path) == "SBFEBFGIMMES"
    found = paper.decode(path)
    assert (found.firsts.tolist(), found.stops.tolist()) == ([1, 4], [4, 11])


@pytest.mark.parametrize(("n", "tags"), [(2, "SS"), (3, "BFE"), (7, "BFGIMME")])
def test_the_grammar_admits_only_whole_structures(n, tags):
    crf = paper.SevenTagLabeller.blank(load_recipes("coords-paper-1"), []).crfs["tags"]
    bias = crf.layer.get_param("b")
    bias[paper.TAGS.index("M")], bias[paper.TAGS.index("S")] = 9, -1
    columns = np.ones((len(crf.template.columns), n), np.uint32)
    assert spell_tags(crf.best_path(Sequences(columns, np.array([0, n])))) == tags


def test_the_first_template_has_eighteen_features_and_a_bias():
    assert len(Template(load_recipes("coords-paper-1")["tags"].features).features) == 19


def test_pinyin():
    assert [paper.spell(w) for w in ("老师", "们", "、")] == ["lao3shi1", "men5", "wu2"]

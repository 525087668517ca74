import numpy as np
import pytest

from spacy_zh_chunk.annotation import Sentence
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.parts import load_parts
from spacy_zh_chunk.tasks.columns import Columns
from spacy_zh_chunk.tasks.coordination.candidates import WINDOW, Candidates
from spacy_zh_chunk.tasks.coordination.features import Features, item_template
from spacy_zh_chunk.tasks.coordination.markers import MARKERS, Kind, Markers, word_kinds
from spacy_zh_chunk.tasks.examples import gold_words


def candidates(line):
    """The candidates in words such as `买/v`, where the tag n may be left out."""
    pairs = [item.partition("/")[::2] for item in line.split()]
    sentence = Sentence.from_words([w for w, _ in pairs], [t or "n" for _, t in pairs])
    parts = load_parts(("alphabet",))
    columns = Columns(gold_words(parts, [sentence]), parts)
    kinds = word_kinds(columns, MARKERS)
    return Candidates(columns, kinds, Markers.find(kinds))


def texts(found):
    forms = found.columns.words.forms()
    return ["".join(forms[a:b]) for a, b in zip(*found.ranges, strict=True)]


def column(line, feature):
    found = candidates(line)
    features = Features(item_template([feature]), item_template([f"left_{feature}"]))
    values = features.describe(found)[0].tolist()
    return {text: v for text, v in zip(texts(found), values, strict=True) if text}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("好 ， 买 茶 和 糖 。 走", "茶 买茶 糖"),
        ("茶 ， 以及 糖", "茶 糖"),
        ("看 《 春 》 与 “ 秋 ， 冬 ”", "《春》 看《春》 “秋，冬”"),
        ("他 （ 茶 或 糖 ） 走", "茶 糖"),
        ('" 茶 " 與 " 糖 "', '"茶" "糖"'),
        ("和 糖", "糖"),
    ],
)
def test_conjuncts_keep_within_clauses_and_brackets(line, expected):
    assert [text for text in texts(candidates(line)) if text] == expected.split()


def test_the_window_is_bounded():
    assert candidates("茶 " * 40 + "和 糖").sizes.max() == WINDOW


def test_alike_compares_an_edge_with_the_same_end_of_the_other_conjunct():
    assert column("买/v 红 茶 和 红 糖 茶", "alike_word[0]") == {
        "茶": 1,
        "红茶": 2,
        "买红茶": 1,
        "红": 1,
        "红糖": 1,
        "红糖茶": 2,
    }


def test_kinds_inside_and_beyond_a_conjunct():
    line = "买/v 他 的 茶 和 糖"
    assert column(line, "holds[0]")["他的茶"] == Kind.DE + 1
    assert column(line, "border[0]")["他的茶"] == Kind.VERB + 1
    assert column(line, "next[0]")["茶"] == Kind.DE + 1
    assert column(line, "beyond[0]")["茶"] == Kind.DE + Kind.VERB + 1
    assert column(line, "next[0]")["买他的茶"] == 1


def test_pairs_compare_their_conjuncts():
    found = candidates("红/a 茶 和 白/a 砂糖")
    pairs = item_template(["diff_chars[0] same_run_tag[0]"])
    features = Features(item_template(["size[0]"]), pairs)
    lefts = np.array([texts(found).index(text) for text in ("红茶", "茶")])
    rights = np.array([texts(found).index("白砂糖")] * 2)
    items = features.pair_items(features.describe(found), lefts, rights)
    assert items.columns.tolist() == [[5, 4], [2, 1]]


@pytest.mark.parametrize(
    ("edge", "pair", "message"),
    [
        ("word[0]", "diff_size[0]", "unknown column 'word'"),
        ("edge_word[4]", "diff_size[0]", r"edge_word\[4\] is out of reach"),
        ("size[1]", "diff_size[0]", r"size\[1\] is out of reach"),
        ("size[0]", "edge_word[0]", "unknown column of pairs, 'edge_word'"),
    ],
)
def test_faults_in_a_template(edge, pair, message):
    with pytest.raises(ZhChunkError, match=message):
        Features(item_template([edge]), item_template([pair]))

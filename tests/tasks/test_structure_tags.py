from itertools import pairwise, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_zh_chunk.corpus.structure import infer_kinds, parse_structures
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.tasks.structure_tags import (
    TAGS,
    decode,
    encodable,
    encode,
    may_follow,
    starts_leaf,
    starts_word,
)
from spacy_zh_chunk.word_tree import WordTree

TABLE_1 = """
[江 泽民] [兰 红光] [王 元] [第 一] [第 三十五] [第 108] [本 镇] [各 族] [该 校]
[副 教授] [软 组织] [代 总理] [超 额] [抗 旱] [反 党] [不 景气] [最 高] [易 燃]
[黑龙江 省] [镇江 市] [加利福尼亚 州] [一九一四 年] [十一 月] [清 朝]
[支持 者] [实习 生] [收割 机] [信息 化] [冲 走] [闯 入] [湖 边] [门 前] [校 内]
[总 [工程 师]] [[古 [人 类]] 学] [[北京 市] 人] [[[无 政府] 主义] 者]
"""

texts = st.text("甲乙丙丁", min_size=1, max_size=3)


@st.composite
def affix_trees(draw):
    tree = WordTree(draw(texts))
    if draw(st.booleans()):
        tree = WordTree.join(draw(texts), tree, kind="name")
    for kind in draw(st.lists(st.sampled_from(["prefix", "suffix"]), max_size=9)):
        parts = (draw(texts), tree) if kind == "prefix" else (tree, draw(texts))
        tree = WordTree.join(*parts, kind=kind)
    return tree


any_trees = st.recursive(
    st.builds(WordTree, texts),
    lambda parts: st.builds(
        lambda some, kind: WordTree.join(*some, kind=kind),
        st.lists(parts, min_size=2, max_size=3),
        st.sampled_from(["", "prefix", "suffix", "name"]),
    ),
    max_leaves=8,
)


def tree(brackets):
    return parse_structures(brackets)[0]


def is_admitted(tags):
    return all(may_follow(*pair) for pair in pairwise([None, *tags, None]))


@pytest.mark.parametrize(
    ("brackets", "tags"),
    [
        ("克林顿", "B M E"),
        ("[游泳 队]", "B E F"),
        ("[总 教练]", "P B E"),
        ("[总 [工程 师]]", "T B E F"),
        ("[[低 收入] 者]", "P B E H"),
        ("[[副 [部 长]] 级]", "P S F H"),
        ("[[[无 政府] 主义] 者]", "P B E H G H"),
        ("[社会 主义]", "B E F G"),
        ("[前 [[副 [部 长]] 们]]", "T P S F H"),
        ("[[非 [[低 收入] 者]] 们]", "T P B E H H2"),
        ("[人民 [日 报]]", "T Q S F"),
    ],
)
def test_tags(brackets, tags):
    assert encode(tree(brackets)) == tags.split()
    assert list(map(str, decode(tree(brackets).text, tags.split()))) == [brackets]


def test_names():
    assert encode(WordTree.join("林", "志浩", kind="name")) == list("NBE")
    assert encode(WordTree.join("欧阳", "明", kind="name")) == list("NNS")


@pytest.mark.parametrize("prepare", [list, infer_kinds])
def test_table_1_round_trips_through_the_ten_tags(prepare):
    trees = prepare(parse_structures(TABLE_1))
    tags = [tag for word in trees for tag in encode(word)]
    assert set(tags) <= set(TAGS)
    decoded = decode("".join(word.text for word in trees), tags)
    assert " ".join(map(str, decoded)).split() == TABLE_1.split()


@settings(max_examples=200)
@given(st.lists(affix_trees(), max_size=3))
def test_any_affix_trees_round_trip(trees):
    tags = [tag for word in trees for tag in encode(word)]
    assert is_admitted(tags)
    assert decode("".join(word.text for word in trees), tags) == trees


@given(affix_trees())
def test_a_tree_without_kinds_round_trips(word):
    assert str(decode(word.text, encode(tree(str(word))))[0]) == str(word)
    assert encodable(word) == word


@given(any_trees)
def test_any_tree_can_be_made_encodable(word):
    simpler = encodable(word)
    assert list(map(str, decode(word.text, encode(simpler)))) == [str(simpler)]


def test_every_admitted_sequence_decodes_at_the_promised_boundaries():
    units = "abcd"
    for tags in filter(is_admitted, product([*TAGS, "Q", "H2"], repeat=len(units))):
        words = decode(units, tags)
        steps = list(zip(units, pairwise([None, *tags]), strict=True))
        assert "".join(word.text for word in words) == units
        assert [word.text[0] for word in words] == [
            u for u, pair in steps if starts_word(*pair)
        ]
        leaves = [leaf for word in words for leaf in word.leaves()]
        assert [leaf[0] for leaf in leaves] == [
            u for u, pair in steps if starts_leaf(*pair)
        ]


@pytest.mark.parametrize(
    "tags", ["F", "B", "P", "N", "BS", "SG", "PF", "NPS", "SHF", "PTS"]
)
def test_impossible_sequences(tags):
    assert not is_admitted(tags)


def test_a_unit_may_be_a_run():
    assert decode(["1998", "年"], "SF") == [WordTree.join("1998", "年", kind="suffix")]


@pytest.mark.parametrize(
    ("brackets", "flat"),
    [("[[身体 健康] 者]", "[身体健康 者]"), ("[[大 中 小] 学]", "[大中小 学]")],
)
def test_a_stem_of_several_words_becomes_one_root(brackets, flat):
    assert str(encodable(tree(brackets))) == flat


def test_encode_refuses_what_it_would_lose():
    with pytest.raises(ZhChunkError, match="not a root with affixes"):
        encode(tree("[[大 中 小] 学]"))

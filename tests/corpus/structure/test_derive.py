from itertools import islice

import pytest

from spacy_zh_chunk.annotation import Sentence
from spacy_zh_chunk.corpus.pku import read_pku
from spacy_zh_chunk.corpus.structure import (
    StructureDeriver,
    format_structures,
    parse_structures,
)
from spacy_zh_chunk.corpus.structure.character_trees import read_character_trees
from spacy_zh_chunk.errors import FileError
from spacy_zh_chunk.tasks.structure_tags import TAGS, decode, encode


def tagged(line):
    words, tags = zip(*(token.split("/") for token in line.split()), strict=True)
    return Sentence.from_words(words, list(tags))


def character_tree(word):
    a, b, c = word
    return f"( NN y ( NN x ( NN b {a} )  ( NN i {b} )  )  ( NN i {c} )  ) \n"


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """Has seen 师 on four stems, one of them in the treebank, and 匠 on one."""
    folder = tmp_path_factory.mktemp("evidence")
    trees, treebank = folder / "trees.zpar", folder / "gsd.conllu"
    trees.write_text(
        "".join(map(character_tree, ["工程师", "设计师", "摄影师", "泥瓦匠"])), "utf-8"
    )
    treebank.write_text(
        "1\t會計\t_\tNOUN\tNN\t_\t2\tcase:suff\t_\t_\n2\t師\t_\tPART\tSFN\t_\t0\troot\t_\t_\n",
        "utf-8",
    )
    return StructureDeriver.learn([tagged("研究/v 教练/n 门/n 冲/v")], trees, treebank)


@pytest.fixture(scope="module")
def pku_train(corpora):
    return list(islice(read_pku(corpora / "pku-199801" / "199801.txt"), 14_588))


@pytest.fixture(scope="module")
def full(corpora, pku_train):
    return StructureDeriver.learn(
        pku_train,
        corpora / "word-structures" / "word.inner.zpar",
        corpora / "ud-gsd-r1.4" / "zh-ud-train.conllu",
    )


@pytest.mark.parametrize(
    ("line", "brackets", "tags"),
    [
        ("调酒师/n 泥瓦匠/n 研究/v", "[调酒 师] 泥瓦匠 研究", "n n v"),
        ("副/b 总/b 设计师/n 们/k", "[[副 [总 [设计 师]]] 们]", "n"),
        ("一/m 副/q 手套/n", "一 副 手套", "m q n"),
        ("非/h 紧急/a ”/w 式/k", "[非 紧急] ” 式", "b w k"),
        ("该/r 校/Ng 该县/r 各/r 部门/n", "[该 校] [该 县] 各 部门", "r r r n"),
        ("第108/m 2024年/t 今年/t", "[第 108] [2024 年] 今年", "m t t"),
        ("门前/s 冲走/v", "[门 前] [冲 走]", "s v"),
        ("苏州市/ns 人/n", "[[苏州 市] 人]", "n"),
        (
            "周/nr 小雨/nr 欧阳/nr 明/nr 克林顿/nr",
            "[周 小雨] [欧阳 明] 克林顿",
            "nr nr nr",
        ),
        ("小雨/nr 王/nr 元/nr 和/c 老周/nr", "小雨 [王 元] 和 [老 周]", "nr nr c nr"),
        ("周/nr 李/nr 小雨/nr", "[周 [李 小雨]]", "nr"),
        ("spaCy/nx 3/m", "spaCy 3", "nx m"),
    ],
)
def test_rules(small, line, brackets, tags):
    derived = small.apply(tagged(line))
    assert format_structures(derived) == brackets
    assert derived.tags == tags.split()
    assert derived.forms == [tree.text for tree in derived.trees]


def test_a_space_keeps_words_apart(small):
    sentence = Sentence("教练 们", [(0, 2), (3, 4)], ["n", "k"])
    assert small.apply(sentence).forms == ["教练", "们"]


@pytest.mark.parametrize(
    "line", ["工程师", "( NN y ( NN b 工 ) )", "( NN y ( NN b 工 ) ( NN i 程 )"]
)
def test_malformed_character_trees(tmp_path, line):
    path = tmp_path / "trees.zpar"
    path.write_text(character_tree("工程师") + line, "utf-8")
    with pytest.raises(FileError, match="zpar:2: expected one binary character tree"):
        list(read_character_trees(path))


@pytest.mark.parametrize(
    ("tag", "brackets"),
    [
        ("n", "[副 教授] [软 组织] [代 总理] [支持 者] [实习 生] [收割 机] [大 学]"),
        ("n", "[总 [工程 师]] [[古 人类] 学] [[[无 政府] 主义] 者] [[低 收入] 者]"),
        ("n", "[[副 [部 长]] 级] [[国防 部] 长] [[区块 链] 化] [扫码 器]"),
        ("n", "研究 国家 巧克力 市场经济 高新技术"),
        ("v", "[超 额] [抗 旱] [反 党] [信息 化] [闯 入] 反映"),
        ("a", "[不 景气] [最 高] [易 燃]"),
        ("ns", "[黑龙江 省] [镇江 市] [加利福尼亚 州] 黑龙江 华盛顿 凡尔赛"),
        ("t", "[一九一四 年] [十一 月] [清 朝] 现代"),
        ("nz", "[英 语] [中 文] [蒙古 族] [新华 社]"),
        ("s", "[湖 边] [校 内]"),
    ],
)
def test_the_classes_of_the_paper(full, tag, brackets):
    for tree in parse_structures(brackets):
        assert format_structures(full.apply(tagged(f"{tree.text}/{tag}"))) == str(tree)


def test_pku_words_survive_and_ten_tags_suffice(full, pku_train):
    trees = set()
    for sentence in pku_train[::5]:
        derived = full.apply(sentence)
        trees.update(derived.trees)
        assert set(sentence.words) <= {
            (offset + start, offset + end)
            for (offset, _), tree in zip(derived.words, derived.trees, strict=True)
            for start, end, _ in tree.nodes()
        }
    for tree in trees:
        assert set(encode(tree)) <= set(TAGS)
        assert decode(tree.text, encode(tree)) == [tree]

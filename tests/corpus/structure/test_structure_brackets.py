import pytest

from spacy_zh_chunk.annotation import Sentence
from spacy_zh_chunk.corpus.structure import (
    format_structures,
    infer_kinds,
    parse_structures,
    read_structures,
)
from spacy_zh_chunk.errors import FileError


def read(tmp_path, text):
    path = tmp_path / "trees.txt"
    path.write_text(text, encoding="utf-8")
    return list(read_structures(path))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("[周 小雨] 是 [总 [设计 师]]", ["周小雨", "是", "总设计师"]),
        ("[[大 中 小] 学] spaCy 3", ["大中小学", "spaCy", "3"]),
        (r"\[ [a\\b 型] \] New\ York", ["[", "a\\b型", "]", "New York"]),
    ],
)
def test_round_trip(tmp_path, line, words):
    (sentence,) = read(tmp_path, f"\n{line}\n")
    assert sentence.forms == words
    assert format_structures(sentence) == line


def test_words_without_trees_are_written_bare():
    assert format_structures(Sentence.from_words(["你", "好"])) == "你 好"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("[总 经理", "not closed"),
        ("经理]", "closes nothing"),
        ("[ ]", "empty"),
        ("经理\\", "backslash"),
        ("[副 " * 101 + "手" + "]" * 101, "more than 100 deep"),
    ],
)
def test_malformed_lines(tmp_path, line, cause):
    with pytest.raises(FileError, match=f"trees.txt:2: .*{cause}"):
        read(tmp_path, f"好\n{line}\n")


def test_the_deepest_tree_allowed_can_be_used(tmp_path):
    line = "[副 " * 100 + "手" + "]" * 100
    (sentence,) = read(tmp_path, line)
    assert str(infer_kinds(sentence.trees)[0]) == format_structures(sentence) == line


def test_infer_kinds():
    kinds = {
        "[周 小雨]": "name",
        "[欧阳 明]": "name",
        "[王 元]": "name",
        "[副 教授]": "prefix",
        "[各 族]": "prefix",
        "[各 省]": "prefix",
        "[门 前]": "suffix",
        "[设计 师]": "suffix",
        "[现实 主义]": "suffix",
        "[浪漫 主义]": "suffix",
        "[身体 健康]": "",
        "[大 中 小]": "",
        "研究": "",
    }
    trees = infer_kinds(parse_structures(" ".join([*kinds, "[[[无 政府] 主义] 者]"])))
    nested = trees.pop()
    assert {str(tree): tree.kind for tree in trees} == kinds
    assert [n.kind for _, _, n in nested.nodes() if n.parts] == [
        "suffix",
        "suffix",
        "prefix",
    ]

import pytest

from spacy_zh_chunk.annotation import Mark
from spacy_zh_chunk.corpus.pku import read_pku
from spacy_zh_chunk.errors import FileError


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "pku.txt"
    path.write_text(text, encoding=encoding)
    return list(read_pku(path))


@pytest.mark.parametrize("label", ["nt", "/nt"])
def test_both_editions_give_the_same_words(tmp_path, label):
    full = f"20240101-01-001-001/m  [南山/ns  图书馆/n]{label}  今天/t  开门/v\n\n"
    (first,) = read(tmp_path, full, "gbk")
    (second,) = read(tmp_path, "南山/ns 图书馆/n 今天/t 开门/v")
    assert first.forms == second.forms == ["南山", "图书馆", "今天", "开门"]
    assert first.tags == second.tags == ["ns", "n", "t", "v"]
    assert first.spans["names"] == [Mark(0, 5, "nt")]
    assert second.spans["names"] == []


def test_words_with_slashes_and_brackets(tmp_path):
    (sentence,) = read(tmp_path, "[/w 1/2/CD //w ]/w [[/w 甲/n]nz")
    assert sentence.forms == ["[", "1/2", "/", "]", "[", "甲"]
    assert sentence.tags == ["w", "CD", "w", "w", "w", "n"]
    assert sentence.spans["names"] == [Mark(6, 8, "nz")]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("你好", "expected word/tag"),
        ("你好/", "expected word/tag"),
        ("/n", "expected word/tag"),
        ("[南山/ns 图书馆/n", "not closed"),
        ("图书馆/n]nt", "not opened"),
    ],
)
def test_malformed_lines(tmp_path, line, cause):
    with pytest.raises(FileError, match=f"pku.txt:3: .*{cause}"):
        read(tmp_path, f"好/a\n\n{line}\n")


def test_the_whole_corpus(corpora):
    sizes = [len(s.words) for s in read_pku(corpora / "pku-199801" / "199801.txt")]
    assert (len(sizes), sum(sizes)) == (19_484, 1_121_447)

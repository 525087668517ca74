import pytest

from spacy_zh_chunk.errors import FileError
from spacy_zh_chunk.lexicons.user_dictionary import read_entries


def read(tmp_path, text):
    (tmp_path / "words.txt").write_text(text, "utf-8")
    return read_entries(tmp_path / "words.txt")


@pytest.mark.parametrize(
    "line",
    [
        "星河 nz",
        "星河\tnz",
        "星河 12 nz",
        "星河 nz 12",
        "星河\t0.5\tnz",
        "星河,12,nz",
        "星河;nz",
        "星河，nz",
        "星河/nz",
        '"星河"\tnz',
        " 星河\u3000nz ",
    ],
)
def test_ways_to_write_a_tag(tmp_path, line):
    assert read(tmp_path, f"# 注释\n\n{line}\n") == {"星河": "nz"}


@pytest.mark.parametrize(
    "word",
    [
        "iPhone 15 Pro",
        "Windows 11",
        "华为 Mate",
        "维生素 C",
        "TCP/IP",
        "km/h",
        "吃一堑，长一智",
        "#话题#",
        "7,999",
    ],
)
def test_words_with_separators_stay_whole(tmp_path, word):
    assert read(tmp_path, word) == {word: ""}


def test_other_columns(tmp_path):
    assert read(tmp_path, "云计算 5\n小米 14\t\n星河 名词\nPython nx\n区块链,,") == {
        "云计算": "",
        "小米 14": "",
        "星河": "名词",
        "Python": "nx",
        "区块链": "",
    }


@pytest.mark.parametrize("line", ["星河\tn\tv", "\t12\tnz"])
def test_a_bad_line_is_named(tmp_path, line):
    with pytest.raises(FileError, match=r"words\.txt:2"):
        read(tmp_path, f"好\n{line}")

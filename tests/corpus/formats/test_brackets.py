import pytest

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus import format_brackets
from spacy_zh_chunk.errors import FileError


@pytest.mark.parametrize(
    "line",
    [
        "[np-ZX 新/a 教学楼/n ] 。/w",
        "[np-ZX 新/a 教学楼/n]。/w",
        "[ np-ZX\t新/a\u3000教学楼/n ]  。/w ",
    ],
)
def test_tagged_items_are_words(read, line):
    [sentence] = read(line, "base")
    assert (sentence.forms, sentence.tags) == (["新", "教学楼", "。"], ["a", "n", "w"])
    assert sentence.spans == {"base_chunks": [Mark(0, 4, "np-ZX")]}


def test_items_without_tags_are_no_words(read):
    marks = [Mark(0, 2, "名词"), Mark(2, 8, "数量")]
    assert read("[名词 时速] [数量 90km/h] 。") == [
        Sentence("时速90km/h。", spans={"chunks": marks})
    ]


def test_literal_brackets(read):
    line = r"[VP 见] \[ [NP 注\\1] \]{"
    [sentence] = read(line)
    assert (sentence.text, format_brackets(sentence, "chunks")) == (r"见[注\1]{", line)
    assert read("[VP 见/v ] [/w [NP 1/2/m ] ]/w")[0].forms == ["见", "[", "1/2", "]"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("[NP 他 [VP 来]", "never closes"),
        ("[NP 他]] 来", "closes nothing"),
        ("[NP] 来", "needs a label"),
        ("[] 来", "empty"),
        ("[S [NP 他] 来]", "chunks are flat"),
        ("[NP " * 5000, "more than 100 deep"),
    ],
    ids=lambda value: value[:12],
)
def test_faults_are_named(read, line, message):
    with pytest.raises(FileError, match=f":3: .*{message}"):
        read(f"[NP 你] [VP 走]\n\n{line}")


def test_a_missing_tag_is_a_fault(read):
    with pytest.raises(FileError, match="'楼' has no tag"):
        read("[np 新/a 楼 ] 。/w")


NESTED = "{[{[中国] 和 [日本]} 的学者] 以及 [欧洲的同行]}"
LIST = "{[北京]、[上海] 和 [广州]} 等城市"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (NESTED, NESTED),
        (LIST, LIST),
        ("{[北京/ns] 、/w [上海/ns] 和/c [广州/ns]} 等/u 城市/n", LIST),
        ("{北京/ns 、/w 上海/ns 和/c 广州/ns} 等/u 城市/n", LIST),
        ("[ 北京/ns 、/w 上海/ns 和/c 广州/ns ] 等/u 城市/n", LIST),
        ("[北京、上海 和 广州] 等 城市", LIST),
        ("{北京、上海和广州}等城市", LIST),
        ("{{中国和日本}的学者以及欧洲的同行}", NESTED),
        ("{[中国 和 日本] 的 学者 以及 欧洲 的 同行}", NESTED),
        ("{王国、共和国}", "{[王国]、[共和国]}"),
        ("{和平与发展}", "{[和平] 与 [发展]}"),
        ("{茶/n 还是/c 咖啡/n}", "{[茶] 还是 [咖啡]}"),
        ("{唱歌/v 和/c 常/d 跟/p 他/r 聊天/v}", "{[唱歌] 和 [常跟他聊天]}"),
        ("{[东方/s 大学/n]nt 和/c [城市/n 银行/n]nt}", "{[东方大学] 和 [城市银行]}"),
    ],
)
def test_coordination(read, line, expected):
    assert format_brackets(read(line, "coords")[0], "coords") == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("{[猫] 和 狗}", "only one conjunct"),
        ("[猫] 和 [狗]", "no braces"),
        ("{[猫} 和 狗]", "closes nothing"),
        ("{猫狗}", "no marker"),
        ("{共和国和王国}", "ambiguous"),
    ],
)
def test_faults_in_coordination_are_named(read, line, message):
    with pytest.raises(FileError, match=f":2: .*{message}"):
        read(f"{LIST}\n{line}", "coords")

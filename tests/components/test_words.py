"""The tokenizer, the tagger, word structure and the user's dictionary."""

import pytest
import spacy

import spacy_zh_chunk
from spacy_zh_chunk import ZhChunkError


def with_tokenizer(**settings):
    tokenizer = {"@tokenizers": "spacy_zh_chunk.Tokenizer.v1", **settings}
    return spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})


def words(doc):
    return " ".join(token.text for token in doc)


def test_two_grains():
    assert words(with_tokenizer()("林志浩是总工程师")) == "林志浩 是 总工程师"
    assert (
        words(with_tokenizer(granularity="fine")("林志浩是总工程师"))
        == "林 志浩 是 总 工程 师"
    )
    with pytest.raises(ZhChunkError, match="granularity"):
        with_tokenizer(granularity="medium")


def test_tags(nlp):
    doc = nlp("他 买了书。")
    assert [(t.tag_, t.pos_) for t in doc] == [
        ("r", "PRON"),
        ("v", "VERB"),
        ("u", "PART"),
        ("n", "NOUN"),
        ("w", "PUNCT"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("林志浩是总工程师", "[林 志浩] 是 [总 [工程 师]]"),
        ("克林顿在1998年研究经济", "克林顿 在 [1998 年] 研究 经济"),
        ("他是一名程序员", "他 是 一 名 [程序 员]"),
        ("很多订阅者喜欢她", "很多 [订阅 者] 喜欢 她"),
    ],
)
def test_structure(nlp, brackets, text, expected):
    assert brackets(nlp(text), "structure") == expected


def test_parts_for_a_search_index(nlp):
    assert nlp("总工程师")[0]._.word_structure.all_parts() == [
        "总工程师",
        "总",
        "工程师",
        "工程",
        "师",
    ]


def test_spans_are_the_nodes_that_line_up_with_tokens(nlp):
    def nodes(pipeline):
        doc = pipeline("他是总工程师")
        return [(span.text, span.label_) for span in doc.spans["word_structure"]]

    fine = spacy_zh_chunk.load(["structure"], granularity="fine")
    assert nodes(nlp) == [("总工程师", "PREFIX")]
    assert nodes(fine) == [
        ("总工程师", "PREFIX"),
        ("总", "PART"),
        ("工程师", "SUFFIX"),
        ("工程", "PART"),
        ("师", "PART"),
    ]
    assert {str(token._.word_structure) for token in fine("总工程师")} == {
        "[总 [工程 师]]"
    }


def test_the_dictionary_holds_for_tokens_tags_and_chunks(brackets):
    entries = [("修好了服务", "nz"), "iPhone 15 Pro", ("买了", "自定义")]
    for granularity in ("coarse", "fine"):
        nlp = spacy_zh_chunk.load(
            ["chunks"], user_dict=entries, granularity=granularity
        )
        doc = nlp("他買了iPhone 15 Pro和修好了服務")
        assert [token.text for token in doc] == [
            "他",
            "買了",
            "iPhone 15 Pro",
            "和",
            "修好了服務",
        ]
        assert (doc[1].tag_, doc[4].tag_) == ("自定义", "nz")
        assert brackets(doc).endswith("和 [NP 修好了服務]")


def test_a_prefix_of_an_entry_is_no_match():
    nlp = spacy_zh_chunk.load([], user_dict={"学": "A", "学生会主席": "B"})
    assert [(t.text, t.tag_) for t in nlp("学生会开会") if t.tag_ in "AB"] == [
        ("学", "A")
    ]
    assert [(t.text, t.tag_) for t in nlp("学生会主席")] == [("学生会主席", "B")]


def test_an_entry_does_not_match_inside_a_run():
    assert (
        words(with_tokenizer(user_dict=["Phone", "99元"])("iPhone卖999元"))
        == "iPhone 卖 999 元"
    )


def test_the_dictionary_is_saved_and_outlives_its_file(brackets, tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes(
        "\r\n修好了服务器 5 n\r\n蓝牙耳机\tnz\r\nNew York\r\n".encode("gbk")
    )
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_chunker", config={"user_dict": str(path)})
    nlp.to_disk(tmp_path / "saved")
    path.unlink()
    assert brackets(spacy.load(tmp_path / "saved")("我喜欢修好了服务器")).endswith(
        "[NP 修好了服务器]"
    )
    with pytest.raises(ZhChunkError, match=r"words\.txt"):
        with_tokenizer(user_dict=str(path))("你好")


def test_a_sourced_component_brings_its_dictionary(brackets, tmp_path):
    source = spacy.blank("zh")
    source.add_pipe("zh_chunker", config={"user_dict": [["修好了服务器", "n"]]})
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_chunker", source=source)
    nlp.to_disk(tmp_path)
    for pipeline in (nlp, spacy.load(tmp_path)):
        assert brackets(pipeline("我喜欢修好了服务器")).endswith("[NP 修好了服务器]")


@pytest.mark.parametrize("entry", ["", 5, ("词", "n", "x"), ("词", 5)])
def test_a_bad_entry_is_quoted(entry):
    with pytest.raises(ZhChunkError, match="a dictionary entry is"):
        spacy_zh_chunk.load([], user_dict=[entry])

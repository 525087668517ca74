"""What users really bring."""

import opencc
import pytest
import spacy
from hypothesis import example, given
from hypothesis import strategies as st

import spacy_zh_chunk
from spacy_zh_chunk.pipeline import LAYERS

PIECES = [
    *[
        "我们",
        "在",
        "北京",
        "和",
        "上海",
        "、",
        "买了",
        "总工程师",
        "的",
        "臺灣",
        "。",
        "，",
        "！",
        "“",
        "”",
        "《",
        "》",
        "（",
        "）",
        "…",
        "iPhone",
        "15",
        "7,999",
        "％",
        "ＡＢ１",
    ],
    *[
        "https://example.com/a?b=1",
        "a@example.com",
        "👨‍👩‍👧",
        "🇨🇳",
        "1️⃣",
        "𠮷",
        "e\u0301",
        "\u0301",
    ],
    *[
        "ﬃ",
        "㍿",
        "İ",
        " ",
        "  ",
        "\u3000",
        "\r\n",
        "\n",
        "\t",
        "\u200b",
        "\u200d",
        "\ufeff",
        "\0",
        "\x1f",
    ],
]
texts = st.lists(
    st.sampled_from(PIECES) | st.characters(codec="utf-8"), max_size=14
).map("".join)
WIDE = {i: i + 0xFEE0 for i in range(0x21, 0x7F)} | {0x20: 0x3000}
NARROW = {wide: narrow for narrow, wide in WIDE.items()}


@pytest.fixture(scope="module", params=["coarse", "fine", "char", "jieba"])
def any_nlp(request):
    if request.param in ("coarse", "fine"):
        return spacy_zh_chunk.load(granularity=request.param)
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": request.param}}})
    for factory, name, config, _ in reversed(LAYERS.values()):
        nlp.add_pipe(factory, name, config=config)
    nlp.add_pipe("zh_tagger")
    return nlp


def offsets(doc):
    return {
        k: [(s.start_char, s.end_char, s.label_) for s in g]
        for k, g in doc.spans.items()
    }


@given(texts)
@example("")
@example("   ")
@example(" 我们")
@example("\u3000\u3000北京\r\n和上海\u200b")
def test_text_and_offsets_hold(any_nlp, text):
    doc = any_nlp(text)
    assert doc.text == text
    assert len(doc.spans) == 6
    for key, group in doc.spans.items():
        for span in group:
            assert (
                span.text
                == text[span.start_char : span.end_char]
                == span.text.strip()
                != ""
            )
        assert not (key.endswith("chunks") and group.has_overlap)
    for token in doc:
        tree = token._.word_structure
        assert tree is None or token.text.strip() in tree.text
    assert "".join(sentence.text_with_ws for sentence in doc.sents) == text
    assert all(clause.predicate.label_ == "P" for clause in doc._.clauses)
    for layer in LAYERS:
        assert spacy_zh_chunk.render(doc, layer).startswith("<div")


@given(texts)
def test_width_does_not_matter(nlp, text):
    assert offsets(nlp(text.translate(WIDE))) == offsets(nlp(text.translate(NARROW)))


def test_script_does_not_matter(nlp, sample):
    convert = opencc.OpenCC("s2tw").convert
    texts = [sentence.text for sentence in sample["test"]]
    assert sum(convert(text) != text for text in texts) > 150
    assert [t for t in texts if offsets(nlp(convert(t))) != offsets(nlp(t))] == []


@pytest.mark.parametrize(
    "run",
    [
        *[
            "iPhone",
            "7,999",
            "3.14",
            "12:30",
            "2026-01-15",
            "50%",
            "¥199",
            "RTX-4090Ti",
            "C++",
            "TCP/IP",
            "café",
            "ＡＢＣ１２",
        ],
        *[
            "https://example.com/a_b?c=1&d=2#e",
            "www.example.com",
            "first.last+x@example.com",
        ],
        *["👨‍👩‍👧", "👍🏽", "🇨🇳", "1️⃣", "❤️"],
    ],
)
def test_runs_are_not_cut_inside(any_nlp, run):
    doc = any_nlp(f"他发来{run}，我收到了。")
    edges = {
        edge for group in offsets(doc).values() for span in group for edge in span[:2]
    }
    assert edges.isdisjoint(range(4, 3 + len(run)))
    assert any(run in t._.word_structure.leaves() for t in doc if t._.word_structure)


def test_a_product_and_its_price(nlp):
    words = [token.text for token in nlp("新款iPhone 15 Pro售价7,999元")]
    assert words[-6:] == ["iPhone", "15", "Pro", "售价", "7,999", "元"]


def test_emoji_and_invisible_characters_leave_chunks_alone(nlp, brackets):
    assert brackets(nlp("我买了两本书😀")) == "[NP 我] [VP 买了] [NP 两本书] 😀"
    assert nlp("工\u200b程师来了")[0].text == "工\u200b程师"


@pytest.mark.parametrize(
    "sentences",
    [
        ["他来了。", "你呢？！", "好"],
        ["他说：“走吧。”", "我们就走了。"],
        ['他说："走吧。"', "我们就走了。"],
        ["价格是3.5元.", "详见www.example.com?a=1。"],
        ["我读过《你好吗？》这本书...还行。"],
        [" 标题\n\n", "正文"],
    ],
)
def test_sentences(nlp, sentences):
    assert [s.text_with_ws for s in nlp("".join(sentences)).sents] == sentences

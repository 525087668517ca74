from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.docs import doc_from_sentence, sentence_from_doc
from spacy_zh_chunk.word_tree import WordTree

VOCAB = Vocab()
ENGINEER = WordTree("工程师", (WordTree("工程"), WordTree("师")), "suffix")
CHIEF = WordTree("总工程师", (WordTree("总"), ENGINEER), "prefix")


def test_words_become_tokens_and_spaces_stay():
    sentence = Sentence(" 买 iPhone  15", [(1, 2), (3, 9), (11, 13)], ["v", "nx", "m"])
    sentence.spans = {"chunks": [Mark(3, 13, "NP")], "coords": []}
    doc = doc_from_sentence(VOCAB, sentence)
    assert [token.text_with_ws for token in doc] == [" ", "买 ", "iPhone ", " ", "15"]
    assert sentence_from_doc(doc) == sentence


def test_a_word_is_cut_where_a_span_ends_inside_it():
    sentence = Sentence(
        "实验室里", [(0, 4)], ["s"], spans={"chunks": [Mark(0, 3, "NP")]}
    )
    doc = doc_from_sentence(VOCAB, sentence)
    assert [(token.text, token.tag_) for token in doc] == [("实验室", "s"), ("里", "s")]
    assert doc.spans["chunks"][0].text == "实验室"


def test_word_trees_travel_as_spans():
    sentence = Sentence.from_words(["总工程师", "来"], ["n", "v"])
    sentence.trees = [CHIEF, WordTree("来")]
    doc = doc_from_sentence(VOCAB, sentence)
    assert [f"{span.label_} {span}" for span in doc.spans["word_structure"]] == [
        "PREFIX 总工程师", "PART 总", "SUFFIX 工程师", "PART 工程", "PART 师",
    ]  # fmt: skip
    assert sentence_from_doc(doc) == sentence


def test_a_stretch_without_a_span_is_a_leaf():
    doc = Doc(VOCAB, words=["总", "工程", "师"], spaces=[False] * 3)
    doc.spans["word_structure"] = [
        Span(doc, 1, 3, "SUFFIX"),
        Span(doc, 0, 3, "PREFIX"),
        Span(doc, 2, 3, "PART"),
    ]
    assert sentence_from_doc(doc).trees == [CHIEF]


@given(st.text("书a \n\u3000😀", max_size=8), st.sets(st.integers(0, 8)))
def test_any_text_and_spans_survive(text, offsets):
    edges = sorted(offset for offset in offsets if offset <= len(text))
    marks = [Mark(*pair, "NP") for pair in zip(edges[::2], edges[1::2], strict=False)]
    sentence = Sentence(text, spans={"chunks": marks})
    assert sentence_from_doc(doc_from_sentence(VOCAB, sentence)) == sentence

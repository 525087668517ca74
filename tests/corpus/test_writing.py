from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus import WRITE_FORMATS, read_corpus, write_corpus
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.word_tree import WordTree

WORDS = Sentence.from_words(
    ["老师", "和", "同学们", "来", "。"], ["n", "c", "n", "v", "w"]
)
STUDENTS = WordTree("同学们", (WordTree("同学"), WordTree("们")), "suffix")
ANNOTATED = {
    "tags": WORDS,
    "words": replace(WORDS, tags=None),
    "functional": replace(
        WORDS, spans={"functional_chunks": [Mark(0, 6, "S"), Mark(6, 7, "P")]}
    ),
    "coords": replace(
        WORDS,
        spans={
            "coords": [Mark(0, 6, "COORD")],
            "conjuncts": [Mark(0, 2, "CONJ"), Mark(3, 6, "CONJ")],
        },
    ),
    "structure": replace(
        WORDS,
        trees=[
            STUDENTS if form == "同学们" else WordTree(form) for form in WORDS.forms
        ],
    ),
}
IMPOSSIBLE = {
    ("words", "pku"),
    ("coords", "pku"),
    ("structure", "pku"),
    ("structure", "columns"),
}


def round_trip(sentences, path, layer, format):
    write_corpus(sentences, path, layer=layer, format=format)
    result = read_corpus(path, layer=layer)
    for sentence in result:
        sentence.spans.pop("names", None)
    return result


@pytest.mark.parametrize("format", WRITE_FORMATS)
@pytest.mark.parametrize("layer", ANNOTATED)
def test_what_is_written_reads_back(tmp_path, layer, format):
    sentences = [ANNOTATED[layer]] * 2
    if (layer, format) in IMPOSSIBLE:
        with pytest.raises(ZhChunkError, match="cannot write sentence 1"):
            round_trip(sentences, tmp_path / "out", layer, format)
        assert not list(tmp_path.iterdir())
    elif (layer, format) == ("structure", "brackets"):
        result = round_trip(sentences, tmp_path / "out", layer, format)
        assert [str(sentence.trees[2]) for sentence in result] == ["[同学 们]"] * 2
    else:
        assert round_trip(sentences, tmp_path / "out", layer, format) == sentences


@pytest.mark.parametrize("format", WRITE_FORMATS)
@given(
    st.lists(
        st.tuples(st.text("书a1[]{}/\\#|", min_size=1, max_size=3), st.booleans()),
        max_size=4,
    ),
    st.booleans(),
)
def test_awkward_words_survive_or_are_refused(tmp_path_factory, format, items, tagged):
    items = [*items, ("我们", True)]
    sentence = Sentence.from_words(
        (word for word, _ in items), ["x"] * len(items) if tagged else None
    )
    sentence.spans["chunks"] = [
        sentence.mark_words(i, i + 1, "NP") for i, item in enumerate(items) if item[1]
    ]
    try:
        [result] = round_trip(
            [sentence], tmp_path_factory.getbasetemp() / "awkward", "chunks", format
        )
    except ZhChunkError as error:
        assert str(error).startswith("cannot write sentence 1 as pku")
    else:
        assert (result.text, result.tags, result.spans) == (
            sentence.text,
            sentence.tags,
            sentence.spans,
        )


@pytest.mark.parametrize("format", ["columns", "brackets"])
def test_punctuation_may_be_a_tag(tmp_path, format):
    sentence = replace(
        WORDS,
        tags=["/", "...", "-LRB-", "]", ","],
        spans={"chunks": [Mark(0, 2, "NP")]},
    )
    assert round_trip([sentence], tmp_path / "out", "chunks", format) == [sentence]


@pytest.mark.parametrize("format", ["columns", "brackets", "pku"])
def test_what_a_format_cannot_say_is_refused(tmp_path, format):
    spaced = replace(WORDS, spans={"chunks": [Mark(0, 2, "noun phrase")]})
    for sentence, message in [
        (spaced, "'noun phrase' needs jsonl"),
        (WORDS, "no chunks layer"),
    ]:
        with pytest.raises(ZhChunkError, match=message):
            write_corpus([sentence], tmp_path / "out", layer="chunks", format=format)

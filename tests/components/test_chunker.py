import contextlib
import io

import pytest
import spacy
import spacy_pkuseg
from spacy.tokens import Doc

import spacy_zh_chunk
from spacy_zh_chunk import ZhChunkError
from spacy_zh_chunk.evaluation import evaluate

TEXT = "三名工程师修好了服务器。"
CHUNKS = "[NP 三名工程师] [VP 修好了] [NP 服务器] 。"


def pipeline(segmenter="char", **config):
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": {"segmenter": segmenter}}})
    nlp.add_pipe("zh_chunker", config=config)
    return nlp


@pytest.mark.parametrize(
    ("layer", "text", "expected"),
    [
        ("chunks", "他买了两本书。", "[NP 他] [VP 买了] [NP 两本书] 。"),
        ("chunks", "他買了兩本書。", "[NP 他] [VP 買了] [NP 兩本書] 。"),
        (
            "chunks",
            "昨天她在实验室里遇到了老师和同学。",
            "[TP 昨天] [NP 她] [PP 在] [NP 实验室] [SP 里] [VP 遇到了] [NP 老师] 和 [NP 同学] 。",
        ),
        (
            "base",
            "他从上海寄了三个包裹。",
            "[np-SG 他] [pp-JB 从上海] [vp-AD 寄了] [mp-ZX 三个] [np-SG 包裹] 。",
        ),
        (
            "functional",
            "我们的老师昨天表扬了两名学生。",
            "[S 我们的老师] [D 昨天] [P 表扬了] [O 两名学生] 。",
        ),
    ],
)
def test_chunks(nlp, brackets, layer, text, expected):
    assert brackets(nlp(text), layer) == expected


@pytest.mark.parametrize("segmenter", ["char", "jieba"])
def test_after_spacys_tokenizers(brackets, segmenter):
    nlp = pipeline(segmenter)
    doc = nlp(TEXT)
    assert brackets(doc) == CHUNKS
    assert [token.text for token in doc] == [token.text for token in nlp.make_doc(TEXT)]
    assert [chunk.text for chunk in doc.noun_chunks] == ["三名工程师", "服务器"]


def test_after_a_real_pkuseg_model(brackets, tmp_path):
    corpus = tmp_path / "words.txt"
    corpus.write_text(
        "三 名 工程师 修好 了 服务器 。\n他 买 了 两 本 书 。\n" * 20, "utf-8"
    )
    with contextlib.redirect_stdout(io.StringIO()):
        spacy_pkuseg.train(str(corpus), str(corpus), str(tmp_path), train_iter=3)
    nlp = pipeline("pkuseg")
    nlp.tokenizer.initialize(pkuseg_model=str(tmp_path), pkuseg_user_dict="default")
    doc = nlp(TEXT)
    assert "工程师" in [token.text for token in doc]
    assert brackets(doc) == CHUNKS


def test_a_word_never_splits_a_token(brackets):
    nlp = pipeline()
    words = ["三名", "工程", "师", "修好", "了", "服务器", "。"]
    assert brackets(nlp(Doc(nlp.vocab, words, [False] * 7))) == CHUNKS
    doc = nlp(Doc(nlp.vocab, ["他买", "了", "New York", "的", "书"], [False] * 5))
    assert not doc.spans["chunks"].has_overlap
    assert "New York" in [chunk.text for chunk in doc.noun_chunks]


def test_use_doc_tokens_takes_the_docs_words_and_tags(brackets):
    nlp = pipeline(use_doc_tokens=True)

    def chunks(tag):
        return brackets(
            nlp(Doc(nlp.vocab, ["咕噜", "苹果"], [False] * 2, tags=[tag, "n"]))
        )

    assert chunks("v") == "[VP 咕噜] [NP 苹果]"
    assert chunks("nz") == "[NP 咕噜苹果]"


def test_chunk_tags_and_noun_chunks_follow_a_custom_key():
    doc = pipeline(spans_key="mine")("他买了两本书。")
    assert list(doc.spans) == ["mine"]
    assert [t._.chunk_tag for t in doc] == [
        "S-NP",
        "B-VP",
        "E-VP",
        "B-NP",
        "I-NP",
        "E-NP",
        "O",
    ]
    assert [chunk.text for chunk in doc[1:].noun_chunks] == ["两本书"]


def test_a_base_chunks_two_tags(nlp):
    doc = nlp("他从上海来。")
    chunk = doc.spans["base_chunks"][1]
    assert (chunk.text, chunk._.chunk_syntax, chunk._.chunk_relation) == (
        "从上海",
        "pp",
        "JB",
    )
    assert doc.spans["chunks"][0]._.chunk_syntax is None


def test_the_chunker_without_a_tagger(brackets):
    nlp = pipeline(model="clusters")
    assert brackets(nlp(TEXT)) == CHUNKS
    assert "tagger" not in nlp.get_pipe("zh_chunker").parts


def test_confident_chunks_are_more_often_right(nlp, sample):
    sure, unsure = [], []
    for sentence in sample["test"]:
        doc = nlp(sentence.text)
        for span in doc.spans["chunks"]:
            is_right = (span.start_char, span.end_char, span.label_) in sentence.spans[
                "chunks"
            ]
            (sure if span._.confidence > 0.9 else unsure).append(is_right)
    assert sum(sure) / len(sure) > 0.92 > 0.8 > sum(unsure) / len(unsure)
    assert doc[0:0]._.confidence is None


@pytest.mark.parametrize(
    ("layer", "floor"),
    [("chunks", 0.83), ("base", 0.72), ("functional", 0.8), ("coords", 0.65)],
)
def test_shipped_models_on_the_sample(nlp, sample, layer, floor):
    assert evaluate(nlp, sample["test"], layer).overall.f > floor


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"scheme": "deep"}, "unknown scheme"),
        ({"model": "no/such"}, "no/such does not exist"),
    ],
)
def test_bad_settings(config, message):
    with pytest.raises(ZhChunkError, match=message):
        pipeline(**config)(TEXT)


def test_load_takes_a_choice_of_layers():
    assert list(spacy_zh_chunk.load(layers=["functional"])(TEXT).spans) == [
        "functional_chunks"
    ]
    with pytest.raises(ZhChunkError, match="unknown layer 'chunk'"):
        spacy_zh_chunk.load(["chunk"])

"""spaCy's contracts, for all the layers at once."""

import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span

import spacy_zh_chunk
from spacy_zh_chunk.components import batch
from spacy_zh_chunk.pipeline import LAYERS

TEXT = "总工程师和副市长昨天参观了北京、上海的工厂。 他们很满意！"


@pytest.fixture(scope="module")
def texts(sample):
    return [TEXT, "", " ", *(sentence.text for sentence in sample["test"][::9])]


def test_every_entry_point_loads():
    assert (
        len([point.load() for point in distribution("spacy_zh_chunk").entry_points])
        == 10
    )


def test_disk_bytes_and_pickle(nlp, snapshot, tmp_path):
    expected = snapshot(nlp(TEXT))
    nlp.to_disk(tmp_path)
    rebuilt = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    for copy in (spacy.load(tmp_path), rebuilt, pickle.loads(pickle.dumps(nlp))):
        assert snapshot(copy(TEXT)) == expected


def test_docs_survive_docbin_bytes_copy_and_pickle(nlp, snapshot):
    doc = nlp(TEXT)
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    copies = [
        *DocBin(store_user_data=True).from_bytes(data).get_docs(nlp.vocab),
        Doc(nlp.vocab).from_bytes(doc.to_bytes()),
        pickle.loads(pickle.dumps(doc)),
        doc.copy(),
    ]
    assert [snapshot(copy) for copy in copies] == [snapshot(doc)] * 4


def test_a_plain_docbin_keeps_what_follows_from_spans(nlp):
    doc = nlp(TEXT)
    (copy,) = DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(nlp.vocab)
    assert [t._.chunk_tag for t in copy] == [t._.chunk_tag for t in doc]
    assert len(copy._.clauses) == len(doc._.clauses) > 1
    assert copy[0]._.word_structure is None


@pytest.mark.parametrize("batch_size", [1, 3, 1000])
def test_batch_size_does_not_matter(nlp, snapshot, texts, batch_size):
    docs = nlp.pipe(texts, batch_size=batch_size)
    assert list(map(snapshot, docs)) == [snapshot(nlp(text)) for text in texts]


def test_running_twice_and_from_threads(nlp, snapshot, texts):
    expected = [snapshot(nlp(text)) for text in texts]
    assert [snapshot(nlp(nlp(text))) for text in texts] == expected
    with ThreadPoolExecutor(4) as pool:
        assert list(map(snapshot, pool.map(nlp, texts * 5))) == expected * 5


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_several_processes(tmp_path, method):
    script = tmp_path / "run.py"
    script.write_text(
        f"""
import multiprocessing, sys
import spacy_zh_chunk

def view(doc):
    spans = [(s.text, s._.confidence) for group in doc.spans.values() for s in group]
    return spans, [(t._.word_structure, t._.semclass) for t in doc], [c.text for c in doc.noun_chunks]

if __name__ == "__main__":
    multiprocessing.set_start_method({method!r})
    nlp, texts = spacy_zh_chunk.load(user_dict=["很满意"]), [{TEXT!r}, "", "他来了"] * 2
    assert [view(d) for d in nlp.pipe(texts, n_process=2, batch_size=2)] == [view(nlp(t)) for t in texts]
    assert not [name for name in sys.modules if name.startswith(("sklearn", "spacy_zh_chunk.corpus"))]
""",
        "utf-8",
    )
    result = subprocess.run(
        [sys.executable, script], capture_output=True, text=True, timeout=200
    )
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("layer", LAYERS)
def test_each_component_works_alone(nlp, brackets, layer):
    factory, _, config, _ = LAYERS[layer]
    alone = spacy.blank("zh")
    alone.add_pipe(factory, config=config)
    assert brackets(alone(TEXT), layer) == brackets(nlp(TEXT), layer)


def test_memory_zones(snapshot):
    nlp = spacy_zh_chunk.load()
    with nlp.memory_zone():
        expected = snapshot(nlp(TEXT))
    assert "总工程师" not in nlp.vocab.strings
    with nlp.memory_zone():
        assert snapshot(nlp(TEXT)) == expected
    assert snapshot(nlp(TEXT)) == expected


def test_each_doc_is_segmented_once(nlp, monkeypatch, texts):
    monkeypatch.setattr(batch, "segment", None)
    assert len(list(nlp.pipe(texts, batch_size=4))) == len(texts)


def test_existing_annotation_is_left_alone(nlp):
    words = ["他", "来", "了", "。", "她", "走", "了"]
    starts = [True, False, True, False, False, False, False]
    doc = Doc(nlp.vocab, words, [False] * 7, tags=["PN", *[""] * 6], sent_starts=starts)
    doc.ents = [Span(doc, 0, 1, "PERSON")]
    doc = nlp(doc)
    assert [token.tag_ for token in doc[:2]] == ["PN", "v"]
    assert [sentence.text for sentence in doc.sents] == ["他来", "了。她走了"]
    assert [(entity.text, entity.label_) for entity in doc.ents] == [("他", "PERSON")]


def test_from_docs_shifts_everything(nlp, snapshot):
    docs = [nlp(TEXT), nlp(""), nlp("老师和学生来了。")]
    merged = Doc.from_docs(docs)
    assert snapshot(merged)[2:] == tuple(
        snapshot(docs[0])[i] + snapshot(docs[2])[i] for i in (2, 3)
    )
    last = merged.spans["coords"][-1]
    assert [conjunct.text for conjunct in last._.conjuncts] == ["老师", "学生"]
    assert last._.confidence is None


def test_as_doc_keeps_word_values_and_claims_no_chunks(nlp):
    span = nlp(TEXT)[2:5]
    part = span.as_doc(copy_user_data=True)
    assert [t._.word_structure for t in part] == [t._.word_structure for t in span]
    assert (list(part.noun_chunks), part[0]._.chunk_tag, part._.clauses) == ([], "", [])
    assert span.as_doc()[0]._.word_structure is None


def test_retokenising_leaves_nothing_stale(nlp):
    original = nlp("三名工程师修好了服务器。")
    doc = original.copy()
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:3])
    assert [span.text for span in doc.spans["chunks"]] == [
        "三名工程师",
        "修好了",
        "服务器",
    ]
    assert [span.text for span in doc.spans["word_structure"]] == ["服务器"]
    assert (doc[0]._.chunk_tag, doc[0]._.word_structure, doc[0]._.semclass) == (
        "S-NP",
        None,
        None,
    )
    # A merge and a split together keep the number of tokens.
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[1:-2])
        retokenizer.split(doc[-2], ["服务", "器"], heads=[(doc[-2], 1), doc[0]])
    assert [chunk.text for chunk in doc.noun_chunks] == ["三名工程师", "服务器"]
    assert [token._.chunk_tag for token in doc] == ["S-NP", "S-VP", "B-NP", "E-NP", "O"]
    assert str(doc[3]._.word_structure) == "[服务 器]"
    assert [span.text for span in nlp(doc).spans["word_structure"]][-3:] == [
        "服务器",
        "服务",
        "器",
    ]


def test_merging_chunks():
    nlp = spacy_zh_chunk.load(["chunks", "functional"])
    nlp.add_pipe("zh_merge_chunks")
    doc = nlp("三名工程师修好了服务器。")
    assert [(t.text, t.pos_) for t in doc[:2]] == [
        ("三名工程师", "NOUN"),
        ("修好了", "VERB"),
    ]
    assert doc._.clauses[0].objects[0].text == "服务器"


def test_merging_spares_entities_and_needs_spans():
    nlp = spacy.blank("zh")
    merge = nlp.add_pipe("zh_merge_chunks", config={"labels": ["NP"]})
    with pytest.raises(spacy_zh_chunk.ZhChunkError, match="add it after"):
        nlp("他来了")
    doc = nlp.add_pipe("zh_chunker", first=True)(nlp.make_doc("北京的老师买了两本书"))
    doc.ents = [Span(doc, 7, 8, "CARDINAL")]
    assert [token.text for token in merge(doc)] == [
        "北京",
        "的",
        "老师",
        "买",
        "了",
        "两",
        "本",
        "书",
    ]

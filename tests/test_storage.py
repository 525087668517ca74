import numpy as np
import pytest
import spacy

import spacy_zh_chunk
from spacy_zh_chunk import storage
from spacy_zh_chunk.errors import ModelError
from spacy_zh_chunk.parts import SHIPPED, part_from_bytes

BLOB = (SHIPPED / "chunks.zhm").read_bytes()


def test_data_and_arrays_round_trip():
    data = {
        "名": [1, None],
        "a": np.arange(6, dtype=">u2").reshape(2, 3),
        "b": np.zeros(0, "f2"),
    }
    loaded = storage.loads(storage.dumps(data))
    assert loaded["名"] == [1, None]
    assert loaded["a"].tolist() == [[0, 1, 2], [3, 4, 5]]
    assert loaded["b"].shape == (0,)


@pytest.mark.parametrize(
    ("blob", "message"),
    [
        (b"", "truncated"),
        (BLOB[:20], "truncated"),
        (BLOB[:-1], "truncated or altered"),
        (BLOB[:999] + bytes([BLOB[999] ^ 1]) + BLOB[1000:], "truncated or altered"),
        (BLOB[:8] + b"\x63" + BLOB[9:], "version 99.*upgrade"),
        (b"\x80\x04 a pickle", "not a spacy_zh_chunk model"),
        ((SHIPPED / "tagger.zhm").read_bytes(), "holds a tagger"),
        (storage.dumps({"kind": "chunker"}), "not a valid model"),
    ],
    ids=range(8),
)
def test_a_bad_model_file_is_named(tmp_path, blob, message):
    (tmp_path / "chunks.zhm").write_bytes(blob)
    with pytest.raises(ModelError, match=f"chunks.zhm.*{message}"):
        spacy_zh_chunk.load(["chunks"], model=tmp_path)


def test_weights_that_would_reach_outside_the_scores_are_refused():
    data = storage.loads(BLOB)
    data["crfs"]["chunks"]["states"]["labels"][0] = 999
    with pytest.raises(ModelError, match="belongs to no label"):
        part_from_bytes("chunks", storage.dumps(data), "model")


def test_a_saved_pipeline_never_falls_back_on_shipped_parts(tmp_path):
    spacy_zh_chunk.load(["chunks"]).to_disk(tmp_path)
    (tmp_path / "zh_chunker" / "tagger.zhm").unlink()
    with pytest.raises(ModelError, match=r"tagger\.zhm"):
        spacy.load(tmp_path)


def test_the_shipped_models_fit_their_budget():
    assert sum(path.stat().st_size for path in SHIPPED.rglob("*.zhm")) < 30e6

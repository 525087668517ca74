import pytest

from spacy_zh_chunk.corpus import read_corpus


@pytest.fixture
def read(tmp_path):
    """Read a text as a corpus file whose name gives no hint of its format."""

    def read(text, layer="chunks", **options):
        (tmp_path / "corpus").write_text(text, encoding="utf-8")
        return read_corpus(tmp_path / "corpus", layer=layer, **options)

    return read

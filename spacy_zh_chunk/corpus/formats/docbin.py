"""spaCy's binary format, DocBin."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy.tokens import DocBin
from spacy.vocab import Vocab

from ...annotation import Sentence
from ...docs import doc_from_sentence, sentence_from_doc
from ...errors import FileError, ZhChunkError
from ...files import read_chunks
from .layers import check_spans


def read_docbin(path: str | Path) -> Iterator[Sentence]:
    """Read each Doc as one sentence."""
    data = b"".join(read_chunks(path))
    try:
        docs = list(DocBin().from_bytes(data).get_docs(Vocab()))
    except Exception:  # spaCy passes on whatever zlib, msgpack and numpy raise
        raise FileError(path, None, "this is not a DocBin, or it is damaged") from None
    for number, doc in enumerate(docs, 1):
        try:
            sentence = sentence_from_doc(doc)
            check_spans(sentence)
        except ZhChunkError as error:
            raise FileError(path, None, f"in document {number}, {error}") from None
        yield sentence


def format_docbin(sentences: Iterable[Sentence]) -> bytes:
    """The bytes of a DocBin with a Doc for each sentence."""
    vocab = Vocab()
    return DocBin(docs=(doc_from_sentence(vocab, s) for s in sentences)).to_bytes()

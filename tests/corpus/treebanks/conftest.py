from collections import defaultdict

import pytest

from spacy_zh_chunk.corpus.treebanks import read_conllu, read_sinica


@pytest.fixture
def write(tmp_path):
    def write(text):
        path = tmp_path / "trees"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def parse(write):
    """Read one Sinica line, or a UD tree written as `form/UPOS[.XPOS]/head/deprel`."""

    def parse(tree):
        if "Head:" in tree:
            return next(read_sinica(write(tree)))
        lines = []
        for ident, token in enumerate(tree.split(), 1):
            form, tags, head, deprel = token.split("/")
            upos, _, xpos = tags.partition(".")
            fields = [ident, form, "_", upos, xpos or "_", "_", head, deprel, "_", "_"]
            lines.append("\t".join(map(str, fields)))
        return next(read_conllu(write("\n".join(lines))))

    return parse


@pytest.fixture
def brackets(parse):
    """Convert a tree and print the given layers in brackets."""

    def brackets(tree, *keys):
        sentence = parse(tree)
        marks = [mark for key in keys for mark in sentence.spans[key]]
        before, after = defaultdict(str), defaultdict(str)
        for start, end, label in sorted(
            marks, key=lambda m: (m.start, -m.end, m.label)
        ):
            opener, closer = {"COORD": "{}", "CONJ": "[]"}.get(
                label, (f"[{label} ", "]")
            )
            before[start] += opener
            after[end - 1] = closer + after[end - 1]
        return "".join(before[i] + c + after[i] for i, c in enumerate(sentence.text))

    return brackets

"""Reading a layer back from an annotated Doc, by character offset."""

from spacy.tokens import Doc, SpanGroup

from .annotation import CONJUNCTS_KEY, SPANS_KEYS, Mark
from .components.extensions import unpack_tree
from .components.groups import find_groups
from .components.records import read_records
from .docs import tree_marks
from .errors import ZhChunkError
from .word_tree import WordTree


def _absent(layer: str) -> ZhChunkError:
    return ZhChunkError(
        f"the Doc has no {layer} layer; run a pipeline that has it, "
        f"such as spacy_zh_chunk.load(layers=[{layer!r}])"
    )


def marks_of(group: SpanGroup) -> list[Mark]:
    return [Mark(span.start_char, span.end_char, span.label_) for span in group]


def group_marks(doc: Doc, key: str) -> list[Mark] | None:
    """The spans whose default key is `key`, if the Doc has such a group."""
    return next(map(marks_of, find_groups(doc, key)), None)


def word_trees(doc: Doc) -> list[tuple[int, WordTree]]:
    """Each word's start and tree, whatever the Doc's tokens."""
    rows = read_records(doc, "structure")
    if rows is None:
        raise _absent("structure")
    return [(start, unpack_tree(hit.fields[0] or hit.text)) for start, hit in rows]


def word_classes(doc: Doc, field: int = 0) -> list[Mark]:
    """Each word that has a Cilin class (`field` 0) or a cluster (1), labelled with it."""
    rows = read_records(doc, "semclass")
    if rows is None:
        raise _absent("semclass")
    return [
        Mark(i, i + len(h.text), h.fields[field]) for i, h in rows if h.fields[field]
    ]


def layer_marks(doc: Doc, layer: str) -> list[Mark]:
    """All that a picture of the layer shows."""
    if layer == "structure":
        return [
            m for i, tree in word_trees(doc) if tree.parts for m in tree_marks(tree, i)
        ]
    if layer == "semclass":
        return word_classes(doc)
    marks = group_marks(doc, SPANS_KEYS[layer])
    if marks is None:
        raise _absent(layer)
    return (
        marks + (group_marks(doc, CONJUNCTS_KEY) or []) if layer == "coords" else marks
    )

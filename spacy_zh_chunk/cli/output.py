"""An annotated Doc in each text format of `zh-chunk annotate`."""

from collections.abc import Callable, Sequence

from spacy.tokens import Doc

from ..annotation import CONJUNCTS_KEY, SPANS_KEYS, Sentence
from ..components.groups import find_groups
from ..corpus import format_brackets, format_columns, format_jsonl
from ..layers import group_marks, marks_of, word_classes, word_trees
from ..visualize import render


def _sentence(doc: Doc, layers: Sequence[str]) -> Sentence:
    """The layers under their default keys, and the words if their structure is asked."""
    sentence = Sentence(doc.text)
    keys = [SPANS_KEYS[layer] for layer in layers if layer in SPANS_KEYS]
    for key in [*keys, CONJUNCTS_KEY] if "coords" in layers else keys:
        sentence.spans[key] = group_marks(doc, key) or []
    if "structure" in layers:
        trees = word_trees(doc)
        sentence.words = [(start, start + len(tree.text)) for start, tree in trees]
        sentence.trees = [tree for _, tree in trees]
    return sentence


def _brackets(doc: Doc, layers: Sequence[str]) -> str:
    """One line for each layer, which is named if there are several."""
    sentence, lines = _sentence(doc, layers), []
    for layer in layers:
        if layer == "semclass":
            classes = Sentence(doc.text, spans={"chunks": word_classes(doc)})
            line = format_brackets(classes, "chunks")
        else:
            shown = (
                sentence
                if layer == "structure"
                else Sentence(doc.text, spans=sentence.spans)
            )
            line = format_brackets(shown, layer)
        lines.append(f"{layer}: {line}" if len(layers) > 1 else line)
    return "\n".join(lines) + "\n" * (1 + (len(layers) > 1))


def _jsonl(doc: Doc, layers: Sequence[str]) -> str:
    sentence = _sentence(doc, layers)
    # JSON can say what a pipeline of the user's calls its groups, and hold them all.
    sentence.spans = {
        g.name: marks_of(g) for key in sentence.spans for g in find_groups(doc, key)
    }
    if "semclass" in layers:
        sentence.spans["semclass"] = word_classes(doc)
        sentence.spans["word_cluster"] = word_classes(doc, field=1)
    return format_jsonl(sentence) + "\n"


def _conll(doc: Doc, layers: Sequence[str]) -> str:
    sentence = _sentence(doc, layers)
    tokens = [token for token in doc if not token.is_space]
    if sentence.words is None:
        sentence.words = [(token.idx, token.idx + len(token)) for token in tokens]
    if not sentence.words:
        return ""
    tags = {token.idx: token.tag_ for token in tokens}
    sentence.tags = [tags.get(start) or "_" for start, _ in sentence.words]
    rows = format_columns(sentence, layers).split("\n")
    if "semclass" in layers:
        classes = {
            i: label
            for start, end, label in word_classes(doc)
            for i in range(start, end)
        }
        start = 0
        for i, row in enumerate(rows):
            form = row.partition("\t")[0]
            start = sentence.text.index(form, start)
            rows[i] = f"{row}\t{classes.get(start, '_')}"
            start += len(form)
    return "\n".join(rows) + "\n\n"


def _html(doc: Doc, layers: Sequence[str]) -> str:
    return "".join(render(doc, layer) for layer in layers)


FORMATTERS: dict[str, Callable[[Doc, Sequence[str]], str]] = {
    "brackets": _brackets,
    "jsonl": _jsonl,
    "conll": _conll,
    "html": _html,
}

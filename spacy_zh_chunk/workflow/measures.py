"""The figures of the accuracy report, each as rows of a table."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from spacy.language import Language

from ..annotation import Mark, Sentence
from ..evaluation import Marks, compare, evaluate
from ..layers import word_trees
from ..scoring import bootstrap_interval, score_marks
from ..tables import Row, percent, prf
from ..tasks.base_chunks import split_label

#: A way to score a layer: what each label counts as, or None to leave its spans out.
View = Callable[[str], str | None]


def _only(labels: str, merged: bool, label: str) -> str | None:
    return None if label not in labels.split() else "" if merged else label


VIEWS: dict[str, dict[str, View]] = {
    "chunks": {
        "all": str,
        "NP, TP and MP boundaries": partial(_only, "NP TP MP", True),
    },
    "base": {
        "boundary": lambda label: "",
        "boundary + syntax": lambda label: split_label(label)[0],
        "boundary + relation": lambda label: split_label(label)[1],
        "boundary + syntax + relation": str,
    },
    "functional": {
        "boundary": lambda label: "",
        "boundary + function": str,
        "S and O": partial(_only, "S O", False),
    },
}
_BANDS = (0, 0.5, 0.7, 0.9, 0.99, 1)
_AFFIX_TAGS = ("SFN", "PFA")


def view_rows(layer: str, gold: Marks, predicted: Marks) -> list[Row]:
    def seen(marks: Marks, view: View) -> Marks:
        relabelled = (((a, b, view(label)) for a, b, label in group) for group in marks)
        return [
            [Mark(a, b, x) for a, b, x in group if x is not None]
            for group in relabelled
        ]

    return [
        {
            "measure": name,
            **prf(score_marks(seen(gold, view), seen(predicted, view)).overall),
        }
        for name, view in VIEWS[layer].items()
    ]


def interval_row(nlp: Language, sentences: Sequence[Sentence], gold: str | None) -> Row:
    """Coordination's exact-span score. The test parts are small, so F has an interval."""
    marks = compare(nlp, sentences, "coords", gold)
    counts, (low, high) = score_marks(*marks).overall, bootstrap_interval(*marks)
    interval = f"{percent(low):.1f} to {percent(high):.1f}"
    return {"structures": counts.gold, **prf(counts), "95% interval of F": interval}


def word_rows(
    nlp: Language, pku: Sequence[Sentence], derived: Sequence[Sentence]
) -> list[Row]:
    return [
        {
            "standard": name,
            "words, F": percent(evaluate(nlp, corpus, "words").overall.f),
            "tags on gold words, %": percent(
                evaluate(nlp, corpus, "tags", "words").overall.recall
            ),
        }
        for name, corpus in [
            ("structured words merged", derived),
            ("PKU's own words", pku),
        ]
    ]


def node_rows(
    nlp: Language, pku: Sequence[Sentence], gsd: Sequence[Sentence]
) -> list[Row]:
    """Word structure against labels that people made."""

    def share(sentences: Sequence[Sentence], tags: Sequence[str], inner: bool) -> Row:
        found = total = 0
        for sentence, doc in zip(
            sentences, nlp.pipe(s.text for s in sentences), strict=True
        ):
            nodes = {
                (offset + start, offset + end)
                for offset, tree in word_trees(doc)
                for start, end, node in tree.nodes()
                if not (inner and node is tree)
            }
            tagged = zip(sentence.words or (), sentence.tags or (), strict=True)
            wanted = [word for word, tag in tagged if not tags or tag in tags]
            found, total = found + len(nodes.intersection(wanted)), total + len(wanted)
        return {"tokens": total, "%": percent(found / total)}

    return [
        {
            "measure": "GSDSimp's SFN and PFA found inside a word",
            **share(gsd, _AFFIX_TAGS, True),
        },
        {"measure": "PKU's words found as a word or a node", **share(pku, (), False)},
    ]


def confidence_rows(
    nlp: Language, sentences: Sequence[Sentence], key: str
) -> list[Row]:
    spans = [
        (
            span._.confidence,
            Mark(span.start_char, span.end_char, span.label_) in s.spans[key],
        )
        for s, doc in zip(sentences, nlp.pipe(s.text for s in sentences), strict=True)
        for span in doc.spans[key]
    ]
    rows: list[Row] = []
    for low, high in pairwise(_BANDS):
        band = [(sure, right) for sure, right in spans if low < sure <= high]
        if band:
            mean, precision = (
                percent(sum(values) / len(band)) for values in zip(*band, strict=True)
            )
            rows.append(
                {
                    "confidence": f"{low} to {high}",
                    "spans": len(band),
                    "mean": mean,
                    "P": precision,
                }
            )
    return rows

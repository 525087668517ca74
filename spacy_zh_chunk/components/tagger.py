"""`zh_tagger`: `token.tag_`, `token.pos_` and sentence starts, where a Doc has none."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.attrs import POS, SENT_START, TAG
from spacy.parts_of_speech import IDS
from spacy.scorer import Scorer
from spacy.training import Example

from ..annotation import Sentence
from ..tasks.columns import Columns
from ..tasks.examples import gold_words
from ..tasks.labeller import Lesson
from ..tasks.words import Words
from .base import Component
from .batch import Batch

_PKU_TAGS = {
    "ADJ": "a Ag b Bg z",
    "ADP": "p f",
    "ADV": "d Dg ad vd",
    "CCONJ": "c",
    "INTJ": "e o",
    "NOUN": "n Ng an vn s t Tg q Qg j na",
    "NUM": "m Mg",
    "PART": "u Ug y Yg h k",
    "PRON": "r Rg",
    "PROPN": "nr ns nt nz",
    "PUNCT": "w",
    "SPACE": "_SP",
    "VERB": "v Vg vv vvn i l",
    "X": "nx x",
}
_UNIVERSAL = IDS | {
    tag: IDS[pos] for pos, tags in _PKU_TAGS.items() for tag in tags.split()
}
_ATTRS = [TAG, POS, SENT_START]


class Tagger(Component):
    roles = ("tagger",)
    layer = "tags"

    def analyse(self, batch: Batch) -> tuple[Words, dict[int, str]]:
        words = self.columns(batch).words
        return words, batch.fixed_tags(words, self.parts, self.cfg["use_doc_tokens"])

    def annotate(self, batch: Batch, result: tuple[Words, dict[int, str]]) -> None:
        docs = batch.docs
        values = np.concatenate([doc.to_array(_ATTRS) for doc in docs])
        if not len(values):
            return
        words, fixed = result
        firsts, stops = batch.tokens_of(words.starts, words.ends)
        names, numbers = _token_tags(words, fixed, firsts, stops, len(values))
        table = [
            (batch.vocab.strings.add(name), _UNIVERSAL.get(name, 0)) for name in names
        ]
        ours = np.array(table, np.uint64).take(numbers, axis=0)
        untagged = values[:, :1] == 0
        np.copyto(values[:, :2], ours, where=untagged & (values[:, :2] == 0))
        _add_sentences(values[:, 2].view(np.int64), batch, firsts[words.bounds[:-1]])
        for doc, (a, b) in zip(
            docs, pairwise(batch.first_tokens.tolist()), strict=True
        ):
            if a < b:
                doc.from_array(_ATTRS, values[a:b])

    def score(self, examples: Iterable[Example], **_: Any) -> dict[str, Any]:
        return Scorer.score_token_attr(examples, "tag")

    def gold_labels(self, sentence: Sentence) -> Iterable[str] | None:
        return sentence.tags if sentence.tags and all(sentence.tags) else None

    def lessons(self, sentences: Sequence[Sentence]) -> Iterator[Lesson]:
        words = gold_words(self.parts, sentences)
        return self.part.lessons(Columns(words, self.parts), words.tag_names())


def _token_tags(
    words: Words, fixed: dict[int, str], firsts: Any, stops: Any, n_tokens: int
) -> tuple[list[str], Any]:
    """The tag names, and for each token the number of its word's tag."""
    assert words.tags is not None
    names = list(dict.fromkeys([*words.tagset, *fixed.values(), "_SP"]))
    tags = words.tags.copy()
    tags[list(fixed)] = [names.index(tag) for tag in fixed.values()]
    numbers = np.full(n_tokens, names.index("_SP"))
    lengths = stops - firsts
    shift = (firsts - lengths.cumsum() + lengths).repeat(lengths)
    numbers[np.arange(len(shift)) + shift] = tags.repeat(lengths)
    return names, numbers


def _add_sentences(starts: Any, batch: Batch, firsts: Any) -> None:
    """Mark sentence starts in each Doc that has none past its first token."""
    sizes = np.diff(batch.first_tokens)
    owner = np.arange(len(sizes)).repeat(sizes)
    opens_doc = np.diff(owner, prepend=-1) != 0
    has_sentences = np.bincount(owner[(starts != 0) & ~opens_doc], minlength=len(sizes))
    ours = np.where(opens_doc, 1, -1)
    # White space at the start of a Doc belongs to its first sentence.
    ours[firsts[1:][np.diff(owner[firsts]) == 0]] = 1
    np.copyto(starts, ours, where=has_sentences[owner] == 0)

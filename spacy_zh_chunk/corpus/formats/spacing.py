"""Where a text that was rebuilt from its words gets spaces, and where it has none."""

import re
from dataclasses import replace
from itertools import accumulate

from ...annotation import Mark, Sentence

_CHINESE = re.compile("[\u3000-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]")


def has_chinese(text: str) -> bool:
    return _CHINESE.search(text) is not None


def rejoin(sentence: Sentence, gap: str) -> Sentence:
    """The same words and spans, with `gap` between every two words."""
    if not sentence.words:
        return sentence
    forms = sentence.forms
    offsets = accumulate((len(form) + len(gap) for form in forms), initial=0)
    words = [(i, i + len(form)) for i, form in zip(offsets, forms, strict=False)]
    moved = {
        old + i: new + i
        for (old, end), (new, _) in zip(sentence.words, words, strict=True)
        for i in range(end - old)
    }
    spans = {
        key: [
            Mark(moved[start], moved[end - 1] + 1, label) for start, end, label in marks
        ]
        for key, marks in sentence.spans.items()
    }
    return replace(sentence, text=gap.join(forms), words=words, spans=spans)


def space_foreign(sentences: list[Sentence]) -> list[Sentence]:
    """Put spaces between the words of a corpus that has no Chinese at all."""
    if any(has_chinese(sentence.text) for sentence in sentences):
        return sentences
    return [rejoin(sentence, " ") for sentence in sentences]

"""Who did what: functional chunks grouped around their predicates."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

from spacy.tokens import Span

_SENTENCE_END = re.compile(r"[。．.！!？?\n\r]")
_PAUSE = re.compile(r"[，,；;：:]")
_OPEN_ENDINGS = ("", "等", "等等")


@dataclass(frozen=True)
class Clause:
    """A predicate with its dependants. The subject may be shared with other clauses."""

    predicate: Span
    subject: Span | None = None
    objects: tuple[Span, ...] = ()
    adverbials: tuple[Span, ...] = ()
    complements: tuple[Span, ...] = ()

    def distribute(self) -> Iterator["Clause"]:
        """This clause once for each conjunct of a coordinated subject or object.

        It needs the `coords` layer; without that, or without a coordination, it yields
        one equal clause.
        """
        subjects = [None] if self.subject is None else _alternatives(self.subject)
        for subject in subjects:
            for objects in product(*map(_alternatives, self.objects)):
                yield replace(self, subject=subject, objects=objects)


def _alternatives(phrase: Span) -> list[Span]:
    """The conjuncts of a coordination that heads the phrase, or else the phrase."""
    doc = phrase.doc
    for end in range(phrase.end, max(phrase.start, phrase.end - 3), -1):
        if doc[end : phrase.end].text not in _OPEN_ENDINGS:
            continue
        for start in range(phrase.start, end):
            if conjuncts := doc[start:end]._.conjuncts:
                return [
                    span for conjunct in conjuncts for span in _alternatives(conjunct)
                ]
    return [phrase]


def find_clauses(chunks: Iterable[Span]) -> list[Clause]:
    return [clause for sentence in _sentences(chunks) for clause in _group(sentence)]


def _sentences(chunks: Iterable[Span]) -> Iterator[list[tuple[Span, bool]]]:
    """The chunks of each sentence, each with whether a pause comes before it."""
    sentence: list[tuple[Span, bool]] = []
    for chunk in chunks:
        gap = chunk.doc[sentence[-1][0].end : chunk.start].text if sentence else ""
        if _SENTENCE_END.search(gap):
            yield sentence
            sentence = []
        sentence.append((chunk, bool(_PAUSE.search(gap))))
    yield sentence


def _group(sentence: list[tuple[Span, bool]]) -> list[Clause]:
    """Subjects and adverbials go with the next predicate, objects and complements with
    the last. A predicate with no subject of its own shares one: that of the predicate
    before it or, after a pause, the one that opened the stretch before the pause."""
    clauses: list[Clause] = []
    adverbials: list[Span] = []
    subject = topic = None
    opening = True
    for chunk, pause in sentence:
        label = chunk.label_
        if pause and not opening:
            subject, opening = topic, True
        if label == "P":
            clauses.append(Clause(chunk, subject, adverbials=tuple(adverbials)))
            adverbials = []
            topic, opening = subject if opening else topic, False
        elif label == "D":
            adverbials.append(chunk)
        elif clauses and label in ("O", "J"):
            clauses[-1] = replace(clauses[-1], objects=(*clauses[-1].objects, chunk))
        elif clauses and label == "C":
            clauses[-1] = replace(
                clauses[-1], complements=(*clauses[-1].complements, chunk)
            )
        if label in ("S", "J"):
            subject = chunk
    if clauses and adverbials:
        clauses[-1] = replace(
            clauses[-1], adverbials=(*clauses[-1].adverbials, *adverbials)
        )
    return clauses

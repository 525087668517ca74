"""Base chunks, labelled by syntax and inner relation. They refine the phrase chunks."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...annotation import Mark
from .coordination import Structure
from .phrases import Phrase, is_attached, is_repeat
from .tree import NOMINALS, NOUNS, QUANTITIES, VERBS, Word, mark
from .vocabulary import DEGREES, EVENT_UNITS, NEGATIONS

_SYNTAX = {
    "time": "tp",
    "place": "sp",
    "localiser": "sp",
    "num": "mp",
    "clf": "mp",
    "det": "np",
    "adj": "ap",
    "adv": "dp",
    "aside": "dp",
    **dict.fromkeys(NOUNS, "np"),
    **dict.fromkeys(VERBS, "vp"),
}


class Chunk(NamedTuple):
    words: list[Word]
    syntax: str
    relation: str


def base_chunks(phrases: list[Phrase], structures: list[Structure]) -> list[Mark]:
    chunks = list(_word_lists(structures))
    taken = {word for chunk in chunks for word in chunk.words}
    for phrase in phrases:
        for is_taken, run in groupby(phrase.words, taken.__contains__):
            if not is_taken:
                chunks += _divide(list(run), phrase)
    chunks.sort(key=lambda chunk: chunk.words[0].start)
    for rule in (_with_localiser, _with_object, _with_auxiliary):
        joined: list[Chunk] = []
        for chunk in chunks:
            touches = joined and joined[-1].words[-1].after is chunk.words[0]
            if touches and (both := rule(joined[-1], chunk)):
                joined[-1] = both
            else:
                joined.append(chunk)
        chunks = joined
    return [
        mark(chunk.words, f"{chunk.syntax}-{chunk.relation}")
        for chunk in chunks
        if (chunk.syntax, chunk.relation) != ("pp", "SG")
    ]


def _word_lists(structures: list[Structure]) -> Iterator[Chunk]:
    for structure in structures:
        first, last = structure[0].first, structure[-1].last
        if last.kind in _SYNTAX and all(c.first is c.last for c in structure):
            yield Chunk(first.until(last), _SYNTAX[last.kind], "LH")


def _divide(words: list[Word], phrase: Phrase) -> list[Chunk]:
    head = phrase.head
    if head.kind == "prep":
        return [Chunk(words, "pp", "SG")]
    if head not in words or head.kind in ("adv", "aside", "localiser"):
        is_nominal = all(word.kind in NOMINALS for word in words)
        return _divide_nominal(words) if is_nominal else _singles(words)
    if phrase.label in ("TP", "MP"):
        return [Chunk(words, phrase.label.lower(), _flat_relation(words))]
    if head.kind in NOMINALS:
        return _divide_nominal(words)
    return _divide_predicate(words, head) if head.kind in _SYNTAX else []


def _singles(words: list[Word]) -> list[Chunk]:
    return [Chunk([w], _SYNTAX[w.kind], "SG") for w in words if w.kind in _SYNTAX]


def _flat_relation(words: list[Word]) -> str:
    """Dates and quantities have one shape, however a treebank draws them."""
    if len(words) == 1:
        return "SG"
    if is_attached(words[-1]):
        return "AD"
    return "LN" if len(words) > 2 and words[-1].kind == "time" else "ZX"


def _divide_nominal(words: list[Word]) -> list[Chunk]:
    chunks = []
    for is_quantity, run in groupby(words, _is_in_quantity):
        rest = list(run)
        if is_quantity:
            chunks.append(Chunk(rest, "mp", _flat_relation(rest)))
            continue
        while rest:
            chunks.append(_longest_ending(rest))
            del rest[-len(chunks[-1].words) :]
    return chunks


def _is_in_quantity(word: Word) -> bool:
    if word.kind == "det":
        return word.after.kind in ("num", "clf")
    return word.kind in QUANTITIES


def _longest_ending(words: list[Word]) -> Chunk:
    """The most words at the end that all modify the last, or each the next."""
    last = words[-1]
    syntax = _SYNTAX.get(last.kind, "np")
    fan = chain = min(2, len(words))
    while fan < len(words) and _reaches(words[-fan - 1], last):
        fan += 1
    while chain < len(words) and words[-chain - 1].head is words[-chain]:
        chain += 1
    if chain > fan:
        return Chunk(words[-chain:], syntax, "LN")
    return Chunk(words[-fan:], syntax, "ZX" if fan > 1 else "SG")


def _reaches(word: Word, last: Word) -> bool:
    return word.head is not None and word.head.start >= last.start


def _divide_predicate(words: list[Word], head: Word) -> list[Chunk]:
    syntax = _SYNTAX[head.kind]
    cut = words.index(head)
    before, core = words[:cut], words[cut:]
    if len(core) > 1:
        return [*_singles(before), Chunk(core, syntax, _suffix_relation(core))]
    while head.kind == "adj" and before and before[-1].text in DEGREES | NEGATIONS:
        core.insert(0, before.pop())
    return [*_singles(before), Chunk(core, syntax, "ZX" if core[1:] else "SG")]


def _suffix_relation(words: list[Word]) -> str:
    if any(map(is_repeat, words[1:])):
        return "CD"
    return "SB" if any(word.role == "result" for word in words[1:]) else "AD"


def _with_localiser(left: Chunk, right: Chunk) -> Chunk | None:
    noun, localiser = left.words[0], right.words[0]
    if left.relation != "SG" or localiser.kind != "localiser":
        return None
    if noun.kind == "time":
        return Chunk([noun, localiser], "tp", "ZX")
    return Chunk([noun, localiser], "sp", "ZX") if noun.kind in NOUNS else None


def _with_object(left: Chunk, right: Chunk) -> Chunk | None:
    word, obj = left.words[0], right.words[0]
    if not left.relation == right.relation == "SG" or obj.kind not in NOMINALS:
        return None
    if any(child is not word and child.kind != "punct" for child in obj.children):
        return None
    if word.kind == "prep" and word.head is obj:
        return Chunk([word, obj], "pp", "JB")
    if word.kind in VERBS and obj.head is word and obj.role in ("obj", "comp"):
        return Chunk([word, obj], "vp", "SB" if obj.text in EVENT_UNITS else "PO")
    return None


def _with_auxiliary(left: Chunk, right: Chunk) -> Chunk | None:
    word = left.words[-1]
    is_auxiliary = word.kind == "aux" or (word.kind == "adv" and word.text in NEGATIONS)
    if is_auxiliary and left.relation in ("SG", "ZX") and right[1:] == ("vp", "SG"):
        return Chunk(left.words + right.words, "vp", "ZX")
    return None

"""Put the tags and relations of UD v1 and v2 into the common dependency form."""

from typing import NamedTuple

from ...annotation import Sentence
from .arcs import raise_copula
from .tree import Kind, Role, Tree, Word
from .vocabulary import fold


class Row(NamedTuple):
    """What the converter needs of one word line."""

    line: int
    form: str
    upos: str
    xpos: str
    head: str
    deprel: str
    spaced: bool


# GSD's own tags are the same in every release, unlike its universal ones.
_XPOS_KINDS: dict[str, Kind] = {
    "NNB": "clf",
    "RB": "adv",
    "JJ": "adj",
    "VC": "cop",
    "BB": "prep",
    "AS": "aspect",
    "DEC": "de",
    "DEV": "de",
    "UH": "particle",
    "PFA": "prefix",
    "PFN": "prefix",
    "SFN": "suffix",
    "SFA": "suffix",
    "SFV": "suffix",
}
_UPOS_KINDS: dict[str, Kind] = {
    "PROPN": "name",
    "X": "name",
    "PRON": "pron",
    "DET": "det",
    "NUM": "num",
    "VERB": "verb",
    "AUX": "aux",
    "ADJ": "adj",
    "ADV": "adv",
    "ADP": "prep",
    "CONJ": "coord",
    "CCONJ": "coord",
    "SCONJ": "link",
    "PART": "particle",
    "INTJ": "intj",
    "PUNCT": "punct",
    "SYM": "punct",
}
_RELATIONS: dict[Role, str] = {
    "subj": "nsubj nsubjpass dislocated obj:periph",
    "obj": "obj dobj iobj",
    "mod": "nmod amod det nummod clf compound acl:relcl case:suff case:pref flat name "
    "foreign fixed mwe goeswith",
    "appos": "appos",
    "conj": "conj",
    "adverbial": "advmod neg obl nmod:tmod",
    "comp": "compound:ext",
    "result": "compound:vv compound:dir compound:vo",
    "ccomp": "ccomp xcomp csubj csubjpass",
    "vocative": "vocative",
    "func": "case mark aux auxpass cop cc punct discourse",
}
_ROLES = {name: role for role, names in _RELATIONS.items() for name in names.split()}
_ROLES["compound:svc"] = "clause"
_HEAD_FIRST = ("flat", "foreign", "name", "clf")


def build_tree(sentence: Sentence, rows: list[Row]) -> Tree:
    words = [
        Word(start, end, fold(row.form), _kind(row))
        for (start, end), row in zip(sentence.words or (), rows, strict=True)
    ]
    for word, row in zip(words, rows, strict=True):
        head = int(row.head)
        word.attach(words[head - 1] if head else None, _role(row))
    tree = Tree(words)
    for word, row in zip(words, rows, strict=True):
        if row.deprel.startswith(_HEAD_FIRST):
            _head_last(word)
    for word, row in zip(words, rows, strict=True):
        if row.deprel == "cop":
            raise_copula(word)
    return tree


def _kind(row: Row) -> Kind:
    if row.deprel == "clf":
        return "clf"
    if row.deprel.startswith("case") and row.xpos == "JJ":
        return "prefix"
    if row.upos == "SYM" and row.xpos == "ADD":
        return "name"
    return _XPOS_KINDS.get(row.xpos) or _UPOS_KINDS.get(row.upos, "noun")


def _role(row: Row) -> Role:
    # UD v1 gives 的 the relation of the relative clause that it closes.
    if row.xpos == "DEC" and row.deprel == "acl:relcl":
        return "func"
    return _ROLES.get(row.deprel) or _ROLES.get(row.deprel.partition(":")[0], "clause")


def _head_last(word: Word) -> None:
    """UD heads a name by its first part, and a quantity by its number."""
    head = word.head
    if head is None or head.start > word.start:
        return
    if word.kind in ("verb", "aux", "adj", "adv"):
        word.role = "clause"
        return
    word.replace(head, "mod")
    for child in head.dependents():
        if child.role != "mod" or child.start > head.start or child.has("de"):
            child.attach(word, child.role)

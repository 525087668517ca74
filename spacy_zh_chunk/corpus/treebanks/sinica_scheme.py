"""Put Sinica's phrases, with their heads and semantic roles, into dependency form."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...annotation import Sentence
from .arcs import raise_copula
from .tree import PREDICATES, Kind, Role, Tree, Word, split
from .vocabulary import DEGREES, MODALS, fold


@dataclass(eq=False)
class Node:
    """A phrase, or a word if it has a form."""

    role: str
    tag: str
    form: str = ""
    children: list["Node"] = field(default_factory=list)

    def leaves(self) -> Iterator["Node"]:
        if self.form:
            yield self
        for child in self.children:
            yield from child.leaves()


# The first prefix that fits decides.
_KINDS: dict[tuple[str, ...], Kind] = {
    ("Caa",): "coord",
    ("Cab",): "etc",
    ("C",): "link",
    ("DE", "Str"): "de",
    ("DM", "Nf"): "clf",
    ("Di",): "aspect",
    ("Dbab",): "aux",
    ("D",): "adv",
    ("I",): "intj",
    ("Nb", "Nca"): "name",
    ("Ncd", "Ng"): "localiser",
    ("Nd",): "time",
    ("Neu", "Neqb"): "num",
    ("Ne",): "det",
    ("Nh",): "pron",
    ("P",): "prep",
    ("T",): "particle",
    ("V_1",): "cop",
    ("A", "VH11", "VH13", "VH15", "VH21"): "adj",
    ("V",): "verb",
}
_ARGUMENTS = {"agent", "theme", "experiencer", "causer", "goal", "range", "topic"}
_FUNCTION_KINDS = {"coord", "etc", "link", "de", "aspect", "prep", "particle", "punct"}
_DETERMINER = re.compile(r"[这那哪每各该此本某另整全上下前后同]+")
_NUMBER = re.compile(r"[第好]?[\d.零〇○一二两三四五六七八九十百千万亿几数半多余廿卅]+")


def build_tree(sentence: Sentence, root: Node) -> Tree:
    words = {
        leaf: Word(start, end, fold(leaf.form), _kind(leaf))
        for leaf, (start, end) in zip(root.leaves(), sentence.words or (), strict=True)
    }
    tree = Tree(words.values())
    _convert(root, words).role = "clause"
    for leaf, word in words.items():
        if leaf.tag == "DM":
            _split_quantity(word)
        elif leaf.tag == "VH16" and (word.before.text in DEGREES or word.has("de")):
            # This class is an adjective or its causative (丰富).
            word.kind = "adj"
        elif word.text == "是" and leaf.role == "epistemics":
            word.kind = "cop"
            raise_copula(word)
    return tree


def _kind(leaf: Node) -> Kind:
    if leaf.role == "punct" or not any(map(str.isalnum, leaf.form)):
        return "punct"
    if leaf.tag.startswith("Db") and fold(leaf.form).removeprefix("不") in MODALS:
        return "aux"
    if leaf.role == "deixis":
        return "aux"
    if leaf.tag in ("Ta", "Nes") and fold(leaf.form) in ("来", "去", "有"):
        return "verb"
    kinds = (kind for tags, kind in _KINDS.items() if leaf.tag.startswith(tags))
    return next(kinds, "noun")


def _convert(node: Node, words: dict[Node, Word]) -> Word:
    """Link the words of a phrase and return its head. The reader bounds the depth."""
    if node.form:
        return words[node]
    heads = {child: _convert(child, words) for child in node.children}
    head_child = _head_child(node)
    head = heads.pop(head_child)
    is_nominal = node.tag.startswith(("N", "DM"))
    if node.tag == "NP" and head_child.form and head.kind in PREDICATES:
        head.kind = "noun"
    is_coordinated = bool(head.dependents("conj"))
    for child, word in heads.items():
        word.attach(head, _role(child, word, head, is_nominal))
        word.shared = is_coordinated
    return head


def _head_child(node: Node) -> Node:
    """The content word heads a phrase, where Sinica picks 的, 和 or a preposition."""
    for role in ("DUMMY1", "DUMMY", "head", "Head", "DUMMY2"):
        if found := [child for child in node.children if child.role == role]:
            is_compound = node.tag.startswith("N") and role == "Head"
            return found[-1] if is_compound else found[0]
    content = [child for child in node.children if child.role != "punct"]
    return (content or node.children)[-1]


def _role(node: Node, word: Word, head: Word, in_nominal: bool) -> Role:
    follows = word.start > head.start
    if node.form and word.kind in _FUNCTION_KINDS:
        return "func"
    if node.role == "particle":
        return "result"
    if node.role.startswith("DUMMY"):
        return "conj"
    if node.role == "Head" and word.kind == "localiser":
        return "func"
    if node.role == "apposition":
        return "appos"
    if in_nominal:
        return "appos" if follows and not node.form else "mod"
    if node.tag.startswith("得"):
        return "comp"
    if node.tag in ("VP", "S") or node.role == "Head":
        return "ccomp" if node.role in _ARGUMENTS else "clause"
    if node.role in _ARGUMENTS and node.tag != "PP":
        return "obj" if follows else "subj"
    return "comp" if follows else "adverbial"


def _split_quantity(word: Word) -> None:
    """Sinica writes determiner, number and classifier as one word."""
    parts: list[tuple[re.Pattern[str], Kind]] = [(_DETERMINER, "det"), (_NUMBER, "num")]
    for pattern, kind in parts:
        if found := pattern.match(word.text):
            if found[0] == word.text:
                word.kind = kind
                return
            split(word, found.end(), kind, "mod")

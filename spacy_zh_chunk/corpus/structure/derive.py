"""Deriving word structure over the PKU corpus."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ...annotation import Sentence
from ...errors import ZhChunkError
from ...word_tree import WordTree
from .character_trees import read_character_trees
from .evidence import ADMINISTRATIVE_SUFFIXES, NOUN_TAGS, Evidence, read_affix_marks
from .names import join_names
from .words import PRONOUN_PREFIXES, WordAnalyser

# PKU writes these apart from some nouns and not from others: 总/b 教练/n, 总书记/n.
_TITLE_PREFIXES = frozenset("副总")
_SUFFIX_TAGS = {"型": "b", "式": "b", "化": "v"}


class _Word(NamedTuple):
    tree: WordTree
    tag: str


class StructureDeriver:
    """Turns PKU sentences into a word-structure corpus. The labels are derived."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._analyser = WordAnalyser(evidence)

    @classmethod
    def learn(
        cls,
        pku_train: Iterable[Sentence],
        character_trees_path: str | Path,
        gsd_train_conllu_path: str | Path,
    ) -> "StructureDeriver":
        """Count words and affixes. Give it training parts only."""
        trees = read_character_trees(character_trees_path)
        return cls(Evidence(pku_train, trees, read_affix_marks(gsd_train_conllu_path)))

    def apply(self, sentence: Sentence) -> Sentence:
        """The sentence with structured words merged, and a tag and a tree for each.

        Every word of `sentence` stays a word or becomes a node of one.
        """
        words: list[_Word] = []
        bounds: list[tuple[int, int]] = []
        for start, stretch in _stretches(sentence):
            for word in self._merge_suffixes(_merge_prefixes(self._words(stretch))):
                words.append(word)
                bounds.append((start, start + len(word.tree.text)))
                start += len(word.tree.text)
        tags, trees = [word.tag for word in words], [word.tree for word in words]
        return Sentence(sentence.text, bounds, tags, trees, dict(sentence.spans))

    def _words(self, tagged: list[tuple[str, str]]) -> Iterator[_Word]:
        for tag, run in groupby(tagged, key=lambda word: word[1]):
            if tag == "nr":
                for name in join_names([form for form, _ in run]):
                    yield _Word(name, tag)
            else:
                for form, _ in run:
                    yield _Word(self._analyser.analyse(form, tag), tag)

    def _merge_suffixes(self, words: list[_Word]) -> list[_Word]:
        merged: list[_Word] = []
        for word in words:
            tag = self._suffixed_tag(merged[-1], word) if merged else None
            if tag:
                tree = WordTree.join(merged.pop().tree, word.tree, kind="suffix")
                word = _Word(tree, tag)
            merged.append(word)
        return merged

    def _suffixed_tag(self, stem: _Word, suffix: _Word) -> str | None:
        """The tag of the word that the two make, if they make one."""
        text = suffix.tree.text
        if len(text) > 1 or stem.tag == "w":
            return None
        if suffix.tag == "k":
            return _SUFFIX_TAGS.get(text, "n")
        is_noun = stem.tag in NOUN_TAGS and len(stem.tree.text) > 1
        if not is_noun or suffix.tag not in ("n", "Ng"):
            return None
        if text == "人":
            return "n" if stem.tag in ("ns", "nz") else None
        if text not in self._evidence.bound_suffixes:
            return None
        return "ns" if stem.tag == "ns" and text in ADMINISTRATIVE_SUFFIXES else "n"


def _stretches(sentence: Sentence) -> list[tuple[int, list[tuple[str, str]]]]:
    """The start and the tagged words of each stretch that has no space in it."""
    if sentence.words is None or sentence.tags is None:
        raise ZhChunkError("deriving word structure needs words with PKU tags")
    stretches: list[tuple[int, list[tuple[str, str]]]] = []
    previous_end = None
    for (start, end), tag in zip(sentence.words, sentence.tags, strict=True):
        if start != previous_end:
            stretches.append((start, []))
        stretches[-1][1].append((sentence.text[start:end], tag))
        previous_end = end
    return stretches


def _merge_prefixes(words: Iterable[_Word]) -> list[_Word]:
    merged: list[_Word] = []
    for word in reversed(list(words)):
        tag = _prefixed_tag(word, merged[-1]) if merged else None
        if tag:
            tree = WordTree.join(word.tree, merged.pop().tree, kind="prefix")
            word = _Word(tree, tag)
        merged.append(word)
    return merged[::-1]


def _prefixed_tag(prefix: _Word, stem: _Word) -> str | None:
    """The tag of the word that the two make, if they make one."""
    text = prefix.tree.text
    if len(text) > 1 or stem.tag == "w":
        return None
    if prefix.tag == "h":
        return "n" if stem.tag in NOUN_TAGS else "b"
    if prefix.tag == "b" and text in _TITLE_PREFIXES and stem.tag in NOUN_TAGS:
        return "n"
    if prefix.tag == "r" and text in PRONOUN_PREFIXES and len(stem.tree.text) == 1:
        return "r" if stem.tag in ("n", "Ng", "q") else None
    return None

"""Words and their structure from one character CRF (Sun, Fang, Ding and Zhou)."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..crf import CRF, Grammar, Recipe, Sequences, Table, Template
from ..crf.model import Path
from ..crf.table import Indices, Keys
from ..errors import ZhChunkError
from ..storage import Part
from ..text import _scan
from ..text.units import CUT, JOINED, Units
from ..word_tree import WordTree
from .structure_tags import decode, may_follow, starts_leaf, starts_word
from .words import Words

#: The starts and the ends of ranges of characters, in order and without overlap.
Ranges = tuple[Indices, Indices]

#: The section of a template file.
STAGE = "characters"
#: The longest entry of a word list that is looked for, in units.
LONGEST_ENTRY = 5
#: A word list's number is its bit in the lexicon's values.
WORD_LISTS = ("listed", "word", "leaf")
_MATCHES = [f"{name}_{at}" for name in WORD_LISTS for at in ("begin", "end", "over")]
UNIT_COLUMNS = ("char", "class", "general", "repeat", *_MATCHES)


def word_grammar(labels: Sequence[str]) -> Grammar:
    # In the order of the links CUT and JOINED.
    links: list[Callable[[str, str], bool]] = [
        starts_word,
        lambda a, b: not starts_word(a, b),
    ]
    return Grammar(labels, may_follow, links)


def unit_sequences(template: Template, lexicon: Table, units: Units) -> Sequences:
    """The columns that a template names, for these units."""
    values = units.values
    table: Keys = np.empty((len(UNIT_COLUMNS), len(values)), np.uint32)
    _scan.describe_units(values, units.classes, table)
    lexicon.match_runs(values, LONGEST_ENTRY, table[4:])
    return Sequences(table.take(_rows(template), axis=0), units.lines, units.links)


@lru_cache(maxsize=16)
def _rows(template: Template) -> Indices:
    if not set(template.columns) <= set(UNIT_COLUMNS):
        raise ZhChunkError(
            f"a segmenter's template can use only {', '.join(UNIT_COLUMNS)}"
        )
    return np.array([UNIT_COLUMNS.index(name) for name in template.columns])


class Segmentation(NamedTuple):
    text: str
    #: The words, by character offset.
    starts: Indices
    ends: Indices
    #: The units and their tags, which hold the words' structure.
    units: Units
    path: Path
    #: The start, end and tag of each match of the user's dictionary.
    matches: Sequence[tuple[int, int, str]]


class Segmenter(Part):
    kind = "segmenter"

    def __init__(self, crf: CRF, lexicon: Table) -> None:
        self.crf = crf
        self.crfs = {STAGE: crf}
        self.labels = crf.labels
        self.lexicon = lexicon
        self.word_cuts, self.leaf_cuts = (
            np.array([[test(a, b) for b in crf.labels] for a in crf.labels], np.uint8)
            for test in (starts_word, starts_leaf)
        )

    @classmethod
    def blank(cls, recipes: Mapping[str, Recipe], labels: Sequence[str]) -> "Segmenter":
        """A model with no weights and no word lists."""
        grammar = word_grammar(list(dict.fromkeys([*"BMES", *labels])))
        return cls(CRF(Template(recipes[STAGE].features), grammar), Table([], []))

    @property
    def needs(self) -> tuple[str, ...]:
        return ("alphabet",)

    def segment(
        self, text: str, units: Units, matches: Sequence[tuple[int, int, str]] = ()
    ) -> Segmentation:
        """The best words that the units' links allow."""
        path = self.crf.best_path(
            unit_sequences(self.crf.template, self.lexicon, units)
        )
        starts, ends = _scan.join_units(units.starts, units.ends, path, self.word_cuts)
        return Segmentation(text, starts, ends, units, path, matches)

    def leaves(self, found: Segmentation) -> Ranges:
        """The finest parts of the words. A word from the user's dictionary stays whole."""
        units = found.units
        starts, ends = _scan.join_units(*units[:2], found.path, self.leaf_cuts)
        if not found.matches:
            return starts, ends
        keep = np.ones(len(starts), bool)
        for start, end, _ in found.matches:
            keep[starts.searchsorted(start, "right") : starts.searchsorted(end)] = False
        return starts[keep], ends[np.append(keep[1:], True)]

    def structures(
        self, found: Sequence[Segmentation], words: Words
    ) -> tuple[Indices, list[WordTree]]:
        """Which of the joined `words` have structure, and their trees."""
        counts = [len(item.path) for item in found]
        path = np.concatenate([item.path for item in found])
        starts = np.concatenate([item.units.starts for item in found])
        starts += words.offsets[:-1].repeat(counts)
        firsts = np.append(starts.searchsorted(words.starts), len(path))
        inner_cuts = (self.leaf_cuts > self.word_cuts)[path[:-1], path[1:]].nonzero()[0]
        which = np.unique(firsts.searchsorted(inner_cuts, side="right") - 1)
        offsets = starts - words.starts.repeat(np.diff(firsts))
        # A word's tree follows from its text, its units and their tags.
        steps = (offsets * len(self.crf.labels) + path).tolist()
        ranges = zip(firsts[which].tolist(), firsts[which + 1].tolist(), strict=True)
        return which, [
            _build_tree(self.crf.labels, form, tuple(steps[first:stop]))
            for form, (first, stop) in zip(words.forms(which), ranges, strict=True)
        ]

    def to_dict(self) -> dict[str, Any]:
        return {"crf": self.crf.to_dict(), "lexicon": self.lexicon.to_dict()}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Segmenter":
        crf = CRF.from_dict(data["crf"], word_grammar)
        return cls(crf, Table.from_dict(data["lexicon"]))


@lru_cache(maxsize=1 << 15)
def _build_tree(labels: tuple[str, ...], form: str, steps: tuple[int, ...]) -> WordTree:
    offsets, tags = zip(*(divmod(step, len(labels)) for step in steps), strict=True)
    units = [form[start:end] for start, end in pairwise([*offsets, len(form)])]
    (tree,) = decode(units, [labels[tag] for tag in tags])
    return tree


def cut_at(units: Units, offsets: Indices) -> None:
    """Ask for a word boundary at each offset that is not inside a unit."""
    after = units.starts.searchsorted(offsets)
    inner = (after > 0) & (after < len(units.starts))
    after, offsets = after[inner], offsets[inner]
    units.links[after[units.ends[after - 1] <= offsets]] = CUT


def keep_whole(units: Units, ranges: Ranges) -> Units:
    """Forbid word boundaries inside the ranges, even at white space."""
    starts, ends = ranges
    if not len(starts):
        return units
    holder = starts.searchsorted(units.ends[:-1] - 1, side="right") - 1
    joined = (holder >= 0) & (units.starts[1:] < ends[holder])
    units.links[1:][joined] = JOINED
    if len(units.lines) == 2:
        return units
    inner = units.lines[1:-1]
    kept = inner[units.links[inner] != JOINED]
    return units._replace(lines=np.r_[0, kept, units.lines[-1]])

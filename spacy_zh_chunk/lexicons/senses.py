"""Choosing a word's Cilin class by its part of speech.

This is the algorithm of the semantic-class chunking paper. A word in one class takes
that class. For a word in several:

1. In each class, find the members that have a single part of speech.
2. They vote for the part of speech of the class.
3. The word takes the class whose part of speech matches its tag.
4. If several match, the most votes per member wins.
5. If none matches, the word has no class.
"""

from collections import Counter
from collections.abc import Callable, KeysView, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from .cilin import SYNONYMS, Entry, Thesaurus, truncate

__all__ = ["SenseChooser", "truncate"]

# The parts of speech that a PKU tag matches, best first; any other tag matches its
# first letter (Ng is n, Vg is v). A verb used as a noun (vn) still names the activity,
# so 翻译/vn is translating and not a translator.
_MATCHES = {
    "vn": ("v", "n"),
    "vd": ("v", "d"),
    "an": ("a", "n"),
    "ad": ("a", "d"),
    "b": ("a", "n"),
    "Bg": ("a", "n"),
    "z": ("a",),
    "s": ("f", "n"),
    "f": ("f", "n"),
    "t": ("t", "n"),
    "nr": ("nr",),
    "ns": ("ns", "n"),
    "j": ("ns", "n"),
    "i": ("v", "a", "d", "n"),
    "l": ("v", "a", "d", "n"),
}
# Abbreviations, idioms and set phrases are tagged for their form, and any word can be
# someone's name. These tags say nothing of a member's part of speech.
_SILENT_TAGS = frozenset({"j", "i", "l", "nr"})
# Nearly every frequent word has a few stray tags in a corpus.
_SINGLE_SHARE = 0.9
# Many classes are too small to have a voter. When none matches, the vote is held
# again in the classes above them.
_VOTING_LEVELS = (5, 4, 3)


class _Poll(NamedTuple):
    votes: Counter[str]
    size: int


def _matches(tag: str) -> tuple[str, ...]:
    return _MATCHES.get(tag, (tag[:1].lower(),))


class SenseChooser:
    """Finds the class of a tagged word, in either script.

    `fold` normalises text one character for one, and `tag_counts` gives the PKU tags
    of a folded word in a corpus. The chooser pickles if they do. Threads may share it:
    a memo only ever receives finished values, which are the same whoever computes them.
    """

    def __init__(
        self,
        thesaurus: Thesaurus,
        tag_counts: Callable[[str], Mapping[str, int]],
        fold: Callable[[str], str],
    ) -> None:
        self.thesaurus = thesaurus
        self._tag_counts = tag_counts
        self._fold = fold
        self._entries = _index(thesaurus, fold)
        self._polls: dict[str | Entry, _Poll] = {}
        self._winners: dict[str, dict[str, Entry]] = {}

    def words(self) -> KeysView[str]:
        """Every word of the thesaurus, folded."""
        return self._entries.keys()

    def choose(self, word: str, tag: str) -> str | None:
        """The level-5 code of `word` when it has the PKU tag `tag`."""
        entry = self._entry(self._fold(word), tag)
        return entry.code if entry else None

    def synonyms(self, word: str, tag: str) -> list[str]:
        """The other words with the chosen sense, as the thesaurus spells them."""
        word = self._fold(word)
        entry = self._entry(word, tag)
        if entry is None or entry.mark != SYNONYMS:
            return []
        return [w for w in dict.fromkeys(entry.words) if self._fold(w) != word]

    def _entry(self, word: str, tag: str) -> Entry | None:
        entries = self._entries.get(word, ())
        if len(entries) < 2:
            return entries[0] if entries else None
        if word not in self._winners:
            self._winners[word] = self._elect(word)
        winners = self._winners[word]
        return next((winners[part] for part in _matches(tag) if part in winners), None)

    def _elect(self, word: str) -> dict[str, Entry]:
        """The word's class for each part of speech that one of its classes has."""
        # The word would cast the same vote in all its classes and carry the small ones.
        own_vote = self._vote(word)
        winners: dict[str, Entry] = {}
        for level in _VOTING_LEVELS:
            weights: dict[str, dict[Entry, tuple[float, int]]] = {}
            for entry in self._entries[word]:
                votes, size = self._poll(entry, level)
                votes = votes - own_vote
                for part, count in votes.items():
                    if count == max(votes.values()):
                        weights.setdefault(part, {})[entry] = (count / size, count)
            for part, by_entry in weights.items():
                winners.setdefault(part, max(by_entry, key=by_entry.__getitem__))
        return winners

    def _poll(self, entry: Entry, level: int) -> _Poll:
        code = truncate(entry.code, level)
        # Two unrelated entries can share a full code.
        key = entry if code == entry.code else code
        if key not in self._polls:
            words = entry.words if key is entry else self.thesaurus.members(code)
            members = set(map(self._fold, words))
            votes = Counter(part for word in members for part in self._vote(word))
            self._polls[key] = _Poll(votes, len(members))
        return self._polls[key]

    def _vote(self, word: str) -> Counter[str]:
        """One vote for the word's part of speech, or none unless it has just one."""
        parts: Counter[str] = Counter()
        for tag, count in self._tag_counts(word).items():
            if tag not in _SILENT_TAGS:
                parts[_matches(tag)[0]] += count
        least = _SINGLE_SHARE * parts.total()
        return Counter(part for part, count in parts.items() if count >= least)


def _index(
    thesaurus: Thesaurus, fold: Callable[[str], str]
) -> dict[str, tuple[Entry, ...]]:
    """The entries of each folded word."""
    words = [word for entry in thesaurus.entries for word in entry.words]
    owners = [entry for entry in thesaurus.entries for _ in entry.words]
    # One long call to `fold` costs far less than one for each word.
    folded = fold("".join(words))
    bounds = pairwise(accumulate(map(len, words), initial=0))
    index: dict[str, tuple[Entry, ...]] = {}
    for (start, end), entry in zip(bounds, owners, strict=True):
        word = folded[start:end]
        known = index.get(word, ())
        if entry not in known:
            index[word] = (*known, entry)
    return index

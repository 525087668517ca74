"""The user's dictionary, kept in the vocab's lookups.

There the tokenizer and every component find it, and it is saved with the pipeline.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from spacy.vocab import Vocab

from ..lexicons.user_dictionary import UserDictionary
from ..text.alphabet import Alphabet

_TABLE = "zh_user_dict"
_KEY = "entries"


def add_entries(vocab: Vocab, entries: Mapping[str, str]) -> None:
    if not entries:
        return
    if not vocab.lookups.has_table(_TABLE):
        vocab.lookups.add_table(_TABLE)
    table = vocab.lookups.get_table(_TABLE)
    # A new object each time, since its identity tells whether it has changed.
    table[_KEY] = {**table.get(_KEY, {}), **entries}


def add_missing(vocab: Vocab, entries: Mapping[str, str]) -> None:
    known = get_entries(vocab)
    add_entries(vocab, {word: entries[word] for word in entries.keys() - known.keys()})


def get_entries(vocab: Vocab) -> Mapping[str, str]:
    lookups = vocab.lookups
    return lookups.get_table(_TABLE)[_KEY] if lookups.has_table(_TABLE) else {}


def get_dictionary(vocab: Vocab, alphabet: Alphabet) -> UserDictionary | None:
    entries = get_entries(vocab)
    return _compile(_Identity(entries), alphabet) if entries else None


@dataclass(eq=False)
class _Identity:
    """Entries as a cache key, compared without being read."""

    entries: Mapping[str, str]

    def __hash__(self) -> int:
        return id(self.entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Identity) and other.entries is self.entries


@lru_cache(maxsize=8)
def _compile(key: _Identity, alphabet: Alphabet) -> UserDictionary:
    return UserDictionary(key.entries, alphabet.fold)

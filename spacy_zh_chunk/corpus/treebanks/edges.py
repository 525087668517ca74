"""Where a span of several words starts and ends, with regard to punctuation."""

from .tree import Word
from .vocabulary import BRACKETS

_OPENERS = {closer: opener for opener, closer in BRACKETS.items()}


def trim(words: list[Word]) -> list[Word]:
    """Drop the punctuation at both ends, but keep brackets and quotes in pairs."""
    content = [word for word in words if word.kind != "punct"]
    if not content:
        return []
    first, last = content[0], content[-1]
    unclosed: list[str] = []
    for word in first.until(last):
        if word.text in BRACKETS:
            unclosed.append(word.text)
        elif unclosed and word.text == BRACKETS[unclosed[-1]]:
            unclosed.pop()
        elif first.before.text == _OPENERS.get(word.text):
            first = first.before
    after = last.after
    while unclosed and after.kind == "punct":
        if after.text == BRACKETS[unclosed[-1]]:
            last = after
            unclosed.pop()
        after = after.after
    return first.until(last)


def enclose(words: list[Word]) -> list[Word]:
    """Take in the brackets or quotes that stand right around the words."""
    first, last = words[0], words[-1]
    while BRACKETS.get(first.before.text) == last.after.text:
        first, last = first.before, last.after
    return first.until(last)

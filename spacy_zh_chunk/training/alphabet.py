"""Building the alphabet from Unicode's tables and OpenCC's."""

import sys
import unicodedata

import numpy as np
import opencc

from ..text import signs
from ..text.alphabet import Alphabet

_WIDTH_TAGS = ("<wide>", "<narrow>", "<small>", "<vertical>", "<font>")
_KANGXI_RADICALS = range(0x2F00, 0x2FD6)
_HAN_BLOCKS = (range(0x3400, 0xA000), range(0x20000, 0x32400))
_EMOJI_BLOCKS = (
    range(0x231A, 0x23FB),
    range(0x2600, 0x27C0),
    range(0x2B00, 0x2B56),
    range(0x1F000, 0x1FB00),
)

#: Each key stands for all the characters of its value. OpenCC leaves 著 alone because
#: simplified text has it too (著名), so only merging it with 着 makes the scripts agree.
_VARIANTS = {
    '"': "“”„「」『』〝〞",
    "'": "‘’",
    "—": "─―–━",
    "-": "‐‑−",
    "·": "・•‧∙",
    "〇": "○",
    "~": "〜",
    ":": "∶︰",
    "《": "〈",
    "》": "〉",
    "[": "【〔〖",
    "]": "】〕〗",
    "着": "著",
    "你": "妳",
    "它": "牠",
    "么": "麽",
}
_SIGNS = {
    signs.NUMERAL: "〇零一二两三四五六七八九十百千万亿",
    signs.FULL_STOP: "。",
    signs.TITLE_CLOSER: "》",
    signs.NEWLINE: "\n\r\v\f\x85\u2028\u2029",
    signs.JOINER: "\u200d",
}
_CLOSERS = "”」』〞｣"


def build_alphabet() -> Alphabet:
    folds = _find_folds()
    sign_of = np.array([_sign(chr(i)) for i in range(sys.maxunicode + 1)], np.uint8)
    for sign, chars in _SIGNS.items():
        sign_of[list(map(ord, chars))] = sign
    sources = np.array(list(map(ord, folds)), np.uint32)
    targets = np.array(list(map(ord, folds.values())), np.uint32)
    sign_of[sources] = sign_of[targets]
    sign_of[list(map(ord, _CLOSERS))] = signs.CLOSER
    return Alphabet(sources, targets, sign_of)


def _find_folds() -> dict[str, str]:
    steps = {}
    for point in range(sys.maxunicode + 1):
        parts = unicodedata.decomposition(chr(point)).split()
        is_width = len(parts) == 2 and parts[0] in _WIDTH_TAGS
        if is_width or len(parts) == 1 or point in _KANGXI_RADICALS:
            steps[chr(point)] = chr(int(parts[-1], 16))
    han = [chr(point) for block in _HAN_BLOCKS for point in block]
    for config in ("t2s", "hk2s", "tw2s"):
        simple = opencc.OpenCC(config).convert("\n".join(han)).split("\n")
        for char, result in zip(han, simple, strict=True):
            if char != result and len(result) == 1:
                steps.setdefault(char, result)
    steps |= {char: target for target, chars in _VARIANTS.items() for char in chars}
    for target in _VARIANTS:
        steps.pop(target, None)
    folds = {char: _follow(char, steps) for char in sorted(steps)}
    return {char: target for char, target in folds.items() if char != target}


def _follow(char: str, steps: dict[str, str]) -> str:
    """The end of a chain of folds, or the lowest character of a cycle."""
    chain = [char]
    while (char := steps.get(char, char)) not in chain:
        chain.append(char)
    return min(chain[chain.index(char) :])


def _sign(char: str) -> int:
    point, category = ord(char), unicodedata.category(char)
    if char.isspace():
        return signs.SPACE
    if "!" <= char <= "~":
        return point
    if category[0] == "M" or 0x1F3FB <= point <= 0x1F3FF or 0xE0020 <= point <= 0xE007F:
        return signs.EXTENDER
    if category in ("Cc", "Cf"):
        return signs.INVISIBLE
    if 0x1F1E6 <= point <= 0x1F1FF:
        return signs.FLAG_LETTER
    if category in ("So", "Sm", "Cn") and any(
        point in block for block in _EMOJI_BLOCKS
    ):
        return signs.EMOJI
    if category == "Sc":
        return signs.CURRENCY
    if category[0] in "PS":
        return signs.PUNCTUATION
    if category[0] == "L" and (point < 0x2E80 or 0xAC00 <= point <= 0xD7A3):
        return signs.LETTER
    return signs.HAN

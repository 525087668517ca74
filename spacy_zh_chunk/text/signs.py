"""One byte for each kind of character, so that scanners can treat any script as ASCII.

Printable ASCII, after folding, is its own sign. The values are part of the model format,
and `_scan.pyx` repeats those that it needs.
"""

SPACE = ord(" ")
NEWLINE = ord("\n")
#: Chinese characters, and whatever has no other sign.
HAN = 0x80
NUMERAL = 0x81
PUNCTUATION = 0x82
EMOJI = 0x83
#: Combining marks and emoji modifiers: part of the character before.
EXTENDER = 0x84
JOINER = 0x85
#: Zero-width and control characters, which features do not see.
INVISIBLE = 0x86
FLAG_LETTER = 0x87
FULL_STOP = 0x88
#: Closing quotation marks.
CLOSER = 0x89
TITLE_CLOSER = 0x8A
#: Letters outside ASCII, of scripts that put spaces between words.
LETTER = 0x8B
CURRENCY = 0x8C

"""Loops over characters and words that would be too slow in Python."""
import numpy

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t

cdef enum:  # See signs.py.
    HAN = 0x80
    NUMERAL = 0x81
    EXTENDER = 0x84
    JOINER = 0x85
    INVISIBLE = 0x86
    FULL_STOP = 0x88
    CLOSER = 0x89
    TITLE_CLOSER = 0x8A
    LETTER = 0x8B
    RUN_CODES = 0x110000  # Past Unicode, so no character has such a value.


cdef inline bint is_digit(uint8_t sign) noexcept:
    return c'0' <= sign <= c'9'


cdef inline uint32_t classify(uint8_t sign) noexcept:
    if sign == HAN:
        return c'H'
    if sign == NUMERAL:
        return c'C'
    if is_digit(sign):
        return c'B'
    if c'a' <= sign <= c'z' or c'A' <= sign <= c'Z' or sign == LETTER:
        return c'A'
    return c'D'


def sign_classes():
    """The class of each sign."""
    return numpy.array([classify(sign) for sign in range(256)], numpy.uint32)


cdef uint32_t run_value(const uint8_t* signs, Py_ssize_t n, uint32_t* kind) noexcept:
    """Letters, or how many digits (days and years differ), or some other number."""
    cdef Py_ssize_t i, digits = 0
    for i in range(n):
        if classify(signs[i]) == c'A':
            kind[0] = c'A'
            return RUN_CODES
        digits += is_digit(signs[i])
    kind[0] = c'B' if digits else c'D'
    if digits == n:
        return RUN_CODES + min(n, 5)
    if not digits:
        return RUN_CODES + 6
    return RUN_CODES + 7 + (signs[n - 1] == c'%')


def find_units(const uint32_t[::1] codes, bytes sign_bytes, list runs):
    """The fields of `Units`. `runs` holds (start, end, stands alone) in order."""
    cdef const uint8_t* signs = sign_bytes
    cdef Py_ssize_t size = len(sign_bytes), i = 0, n = 0, end, run = 0, run_start
    offsets = numpy.empty((2, size), numpy.intp)
    features = numpy.empty((2, size), numpy.uint32)
    link_array = numpy.empty(size, numpy.uint8)
    cdef Py_ssize_t[:, ::1] span = offsets
    cdef uint32_t[:, ::1] feature = features
    cdef uint8_t[::1] links = link_array
    cdef bint cut = False, alone, new_line = False
    cdef list lines = [0]
    cdef uint8_t sign
    run_start = runs[0][0] if runs else size
    while i < size:
        sign = signs[i]
        if sign == EXTENDER or sign == JOINER:
            if n and span[1, n - 1] == i:
                span[1, n - 1] = i + 1
            i += 1
            continue
        if sign == c' ' or sign == c'\n' or sign == INVISIBLE:
            cut |= sign != INVISIBLE
            new_line |= sign == c'\n'
            i += 1
            continue
        if new_line and n:
            lines.append(n)
        alone = False
        if i == run_start:
            _, end, alone = runs[run]
            feature[0, n] = run_value(signs + i, end - i, &feature[1, n])
            run += 1
            run_start = runs[run][0] if run < len(runs) else size
        else:
            end = i + 1
            feature[0, n] = codes[i]
            feature[1, n] = classify(sign)
        span[0, n] = i
        span[1, n] = end
        links[n] = cut or alone
        cut, new_line = alone, False
        n += 1
        i = end
    lines.append(n)
    return (
        offsets[0, :n], offsets[1, :n], features[0, :n], features[1, :n],
        link_array[:n], numpy.array(lines, numpy.intp),
    )


def join_units(
    const Py_ssize_t[::1] starts,
    const Py_ssize_t[::1] ends,
    const int32_t[::1] path,
    const uint8_t[:, ::1] cuts,
):
    """The starts and ends of the pieces that result from cutting between two units
    where `cuts[tag before, tag after]` is true."""
    cdef Py_ssize_t i, n = 0
    result = numpy.empty((2, path.shape[0]), numpy.intp)
    cdef Py_ssize_t[:, ::1] pieces = result
    for i in range(path.shape[0]):
        if i == 0 or cuts[path[i - 1], path[i]]:
            pieces[0, n] = starts[i]
            n += 1
        pieces[1, n - 1] = ends[i]
    return result[0, :n], result[1, :n]


def slices(str text, const Py_ssize_t[::1] starts, const Py_ssize_t[::1] ends):
    cdef Py_ssize_t i
    return [text[starts[i]:ends[i]] for i in range(starts.shape[0])]


def cut_tokens(str text, const Py_ssize_t[::1] starts, const Py_ssize_t[::1] ends):
    """Tokens, their trailing spaces and their offsets, as a Doc holds them. What lies
    between two words, less one space, is a token too."""
    cdef list tokens = [], spaces = []
    cdef Py_ssize_t i, done = 0, n = starts.shape[0], size = len(text), start
    cdef bint space
    result = numpy.empty(2 * n + 1, numpy.uint64)
    cdef uint64_t[::1] offsets = result
    for i in range(n + 1):
        start = starts[i] if i < n else size
        if done < start:
            offsets[len(tokens)] = done
            tokens.append(text[done:start])
            spaces.append(False)
        if i < n:
            space = ends[i] < size and text[ends[i]] == " "
            offsets[len(tokens)] = start
            tokens.append(text[start:ends[i]])
            spaces.append(space)
            done = ends[i] + space
    return tokens, spaces, result[:len(tokens)]


def find_sentences(
    const uint8_t[::1] signs,
    const Py_ssize_t[::1] starts,
    const Py_ssize_t[::1] ends,
    const Py_ssize_t[::1] texts,
):
    """The first word of each sentence, and the number of words.

    Text `t` has the words `texts[t]:texts[t + 1]`. A sentence ends with its text, at a
    line break, or after 。 ! ? or a full stop and any marks that close with them.
    """
    cdef list bounds = []
    cdef Py_ssize_t t, i, j
    cdef bint ending, broken, quoting, closes
    cdef uint8_t sign, before
    for t in range(texts.shape[0] - 1):
        ending = quoting = False
        before = 0
        for i in range(texts[t], texts[t + 1]):
            sign = signs[starts[i]]
            broken = i == texts[t]
            if not broken:
                for j in range(ends[i - 1], starts[i]):
                    broken |= signs[j] == c'\n'
            quoting &= not broken
            closes = sign == CLOSER or sign == c')' or sign == c']'
            if sign == c'"':
                closes, quoting = quoting, not quoting
            if sign == TITLE_CLOSER or sign == c',' or (sign == c'.' and before == c'.'):
                ending = False  # A mark inside a title or a list, or an ellipsis.
            if broken or (ending and not closes and not is_stop(sign)):
                bounds.append(i)
                ending = False
            if is_stop(signs[ends[i] - 1]) or (
                sign == c'.' and ends[i] == starts[i] + 1
                and before != c'.' and not is_digit(before)
            ):
                ending = True
            before = signs[ends[i] - 1]
    bounds.append(starts.shape[0])
    return numpy.array(bounds, numpy.intp)


cdef inline bint is_stop(uint8_t sign) noexcept:
    return sign == FULL_STOP or sign == c'!' or sign == c'?'


def describe_units(
    const uint32_t[::1] values, const uint32_t[::1] classes, uint32_t[:, ::1] out
):
    """Fill four rows: the value, the class, the class in place of any value but a
    Chinese character's, and whether the unit repeats one of the two before it."""
    cdef Py_ssize_t i
    for i in range(values.shape[0]):
        out[0, i] = values[i]
        out[1, i] = classes[i]
        out[2, i] = values[i] if classes[i] == c'H' else classes[i]
        out[3, i] = (i > 0 and values[i] == values[i - 1]) + 2 * (
            i > 1 and values[i] == values[i - 2]
        )

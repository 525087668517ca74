"""Filling span groups quickly, through spaCy's Python interface alone."""
from libc.stdint cimport uint64_t


def append_spans(group, span, const uint64_t[:, ::1] rows, Py_ssize_t first, Py_ssize_t stop):
    """Append `rows[first:stop]`, each a start, end, start_char, end_char and label.

    A group copies what it is given, so one scratch `span` of its Doc serves for all. A
    new Span would build three Tokens each time.
    """
    cdef Py_ssize_t i
    append = group.append
    for i in range(first, stop):
        span.start = rows[i, 0]
        span.end = rows[i, 1]
        span.start_char = rows[i, 2]
        span.end_char = rows[i, 3]
        span.label = rows[i, 4]
        append(span)

"""Constrained Viterbi and forward-backward over batches of sequences.

`scores` has a row for each item from `bounds[0]` on. Minus infinity forbids a label or
a transition.
"""
import numpy

from libc.math cimport INFINITY, log
from libc.stdint cimport int32_t, uint8_t

from .kernel cimport add_scaled, list_at_least, max_plus, row_max, row_sum


def constrain(
    float[:, ::1] scores,
    const Py_ssize_t[::1] bounds,
    const float[:, ::1] edges,
    const float[:, ::1] masks,
    const int32_t[::1] choices,
):
    """Add `edges` to each sequence's first and last item and `masks[choices[i]]` to
    item `i`, then shift each row so that its best score is zero."""
    cdef Py_ssize_t width = scores.shape[1], base = bounds[0], s, i, j
    cdef float top
    cdef float* row
    for s in range(bounds.shape[0] - 1):
        if bounds[s] < bounds[s + 1]:
            add_scaled(&scores[bounds[s] - base, 0], &edges[0, 0], 1, width)
            add_scaled(&scores[bounds[s + 1] - 1 - base, 0], &edges[1, 0], 1, width)
    for i in range(scores.shape[0]):
        row = &scores[i, 0]
        if choices is not None:
            add_scaled(row, &masks[choices[base + i], 0], 1, width)
        top = row_max(row, width)
        for j in range(width):
            row[j] -= top


def viterbi(
    float[:, ::1] scores,
    const Py_ssize_t[::1] bounds,
    const float[:, :, ::1] transitions,
    const int32_t[:, :, ::1] reach,
    const float[:, :, ::1] floors,
    const uint8_t[::1] links,
    int32_t[::1] path,
):
    """Write the best path into `path`, using up `scores`.

    The step into item `i` takes `transitions[links[i]]`. `reach` gives the range of
    labels that may follow each label. When label `a` leads, with a score of zero, a label
    `b` that scores under `floors[link, a, b]` is worse whatever follows, and is passed
    over. The forward pass keeps only maxima, which vectorises; the way back finds the one
    predecessor that it needs.
    """
    cdef Py_ssize_t width = scores.shape[1], base = bounds[0]
    cdef Py_ssize_t s, i, j, k, n, low, link = 0, label
    cdef float[::1] best = numpy.empty(width, numpy.float32)
    cdef int32_t[::1] alive = numpy.empty(width + 1, numpy.int32)
    cdef float top, value
    cdef float* row
    with nogil:
        for s in range(bounds.shape[0] - 1):
            for i in range(bounds[s], bounds[s + 1]):
                row = &scores[i - base, 0]
                # Scores are kept near zero, or a long sequence would lose precision.
                top = row_max(row, width)
                for j in range(width):
                    row[j] -= top
                alive[0] = 0
                list_at_least(row, NULL, 0, width, &alive[0])
                path[i] = alive[0]
                if i + 1 == bounds[s + 1]:
                    break
                if links is not None:
                    link = links[i + 1]
                for j in range(width):
                    best[j] = -INFINITY
                n = list_at_least(row, &floors[link, path[i], 0], 0, width, &alive[0])
                for k in range(n):
                    j = alive[k]
                    low = reach[link, j, 0]
                    max_plus(
                        &best[low], &transitions[link, j, low], row[j], reach[link, j, 1] - low
                    )
                add_scaled(row + width, &best[0], 1, width)
            for i in range(bounds[s + 1] - 2, bounds[s] - 1, -1):
                row = &scores[i - base, 0]
                if links is not None:
                    link = links[i + 1]
                label, top = path[i + 1], -INFINITY
                n = list_at_least(row, &floors[link, path[i], 0], 0, width, &alive[0])
                for k in range(n):
                    j = alive[k]
                    value = row[j] + transitions[link, j, label]
                    path[i] = j if value > top else path[i]
                    top = value if value > top else top


def forward(
    float[:, ::1] factors,
    const Py_ssize_t[::1] bounds,
    const float[:, ::1] steps,
    const int32_t[:, ::1] reach,
    float floor,
    bint with_total,
):
    """Turn `factors`, the exponentiated scores, into each label's probability given the
    items so far. Labels under `floor` are not followed.

    Returns the weight that reached each label from the item before, and the summed log
    partition function if `with_total`.
    """
    cdef Py_ssize_t width = factors.shape[1], base = bounds[0], s, i, j, k, low
    cdef int32_t[::1] alive = numpy.empty(width + 1, numpy.int32)
    result = numpy.zeros((factors.shape[0], width), numpy.float32)
    cdef float[:, ::1] inflow = result
    cdef double log_total = 0
    cdef float total
    cdef float* row
    cdef float* flow
    with nogil:
        for s in range(bounds.shape[0] - 1):
            for i in range(bounds[s] - base, bounds[s + 1] - base):
                row = &factors[i, 0]
                flow = &inflow[i, 0]
                if i > bounds[s] - base:
                    for k in range(list_at_least(row - width, NULL, floor, width, &alive[0])):
                        j = alive[k]
                        low = reach[j, 0]
                        add_scaled(
                            flow + low, &steps[j, low], row[j - width], reach[j, 1] - low
                        )
                    for j in range(width):
                        row[j] *= flow[j]
                # The perceptron's scores can be so far apart that everything underflows.
                total = max(row_sum(row, width), 1e-30)
                if with_total:
                    log_total += log(total)
                total = 1 / total
                for j in range(width):
                    row[j] *= total
    return result, log_total


def backward(
    float[:, ::1] beliefs,
    const float[:, ::1] inflow,
    const Py_ssize_t[::1] bounds,
    const float[:, ::1] steps_back,
    float floor,
    float[:, ::1] pairs,
):
    """Turn the beliefs that `forward` left into marginals.

    `steps_back` is its `steps` transposed. If `pairs` is given, `pairs * steps_back`
    becomes the expected count of each transition, as (to, from).
    """
    cdef Py_ssize_t width = beliefs.shape[1], base = bounds[0], s, i, j, k
    cdef int32_t[::1] alive = numpy.empty(width + 1, numpy.int32)
    cdef float[::1] support = numpy.empty(width, numpy.float32)
    cdef float share
    cdef float* row
    with nogil:
        for s in range(bounds.shape[0] - 1):
            for i in range(bounds[s + 1] - base - 1, bounds[s] - base, -1):
                row = &beliefs[i - 1, 0]
                for j in range(width):
                    support[j] = 0
                for k in range(list_at_least(row + width, NULL, floor, width, &alive[0])):
                    j = alive[k]
                    if inflow[i, j] > 1e-30:
                        share = beliefs[i, j] / inflow[i, j]
                        add_scaled(&support[0], &steps_back[j, 0], share, width)
                        if pairs is not None:
                            add_scaled(&pairs[j, 0], row, share, width)
                for j in range(width):
                    row[j] *= support[j]

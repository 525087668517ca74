"""Feature hashing, hash tables and scoring, over plain arrays.

Callers pass arrays whose shapes agree; `Template` and `Layout` see to that.
"""
import numpy

from libc.stdint cimport int32_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from .kernel cimport SLOTS, add_scaled, find_value, hash_key, hash_step, home_bucket, prefetch

cdef enum:
    BEFORE = 0x7FFFFFFE  # What a feature sees past either end of its sequence.
    AFTER = 0x7FFFFFFF
    BLOCK = 32  # Items whose look-ups are in flight together, to hide memory latency.
    SPARSE = 2  # Weights in a sparse row, as in weights.py.
    AHEAD = 24


def fill_table(const uint32_t[::1] keys, const uint32_t[::1] values):
    """A table of buckets, with about three keys in each so that few are full."""
    cdef Py_ssize_t i, slot, bucket, n_buckets = keys.shape[0] // 3 + 1
    memory = numpy.zeros((n_buckets + 1) * 2 * SLOTS, numpy.uint32)
    to_cache_line = -memory.ctypes.data % 64 // 4
    result = memory[to_cache_line:][:n_buckets * 2 * SLOTS].reshape(n_buckets, -1)
    cdef uint32_t[:, ::1] table = result
    for i in range(keys.shape[0]):
        if i + AHEAD < keys.shape[0]:
            prefetch(&table[home_bucket(keys[i + AHEAD], n_buckets), 0])
        if not keys[i]:
            continue
        bucket, slot = home_bucket(keys[i], n_buckets), 0
        while table[bucket, slot] and table[bucket, slot] != keys[i]:
            slot += 1
            if slot == SLOTS:
                bucket, slot = (bucket + 1) % n_buckets, 0
        table[bucket, slot] = keys[i]
        table[bucket, SLOTS + slot] = values[i]
    return result


cdef inline void replace_keys(
    const uint32_t* table, size_t n_buckets, uint32_t* keys, Py_ssize_t n
) noexcept nogil:
    """Replace each key by its value, or by zero."""
    cdef Py_ssize_t i
    for i in range(min(n, <Py_ssize_t>AHEAD)):
        prefetch(table + 2 * SLOTS * home_bucket(keys[i], n_buckets))
    for i in range(n):
        if i + AHEAD < n:
            prefetch(table + 2 * SLOTS * home_bucket(keys[i + AHEAD], n_buckets))
        keys[i] = find_value(table, n_buckets, keys[i])


def look_up(const uint32_t[:, ::1] slots, uint32_t[::1] keys):
    """Replace each key by its value, or by zero."""
    replace_keys(&slots[0, 0], slots.shape[0], &keys[0], keys.shape[0])


def combine(const uint32_t[::1] left, const uint32_t[::1] right):
    """One key for each pair of values."""
    result = numpy.empty(left.shape[0], numpy.uint32)
    cdef uint32_t[::1] keys = result
    cdef Py_ssize_t i
    for i in range(left.shape[0]):
        keys[i] = hash_key(hash_step(hash_step(1, left[i]), right[i]))
    return result


def hash_runs(
    const uint32_t[::1] values, const Py_ssize_t[::1] starts, const Py_ssize_t[::1] ends
):
    """One key for each run `values[start:end]`. Zeros inside a run are passed over."""
    result = numpy.empty(starts.shape[0], numpy.uint32)
    cdef uint32_t[::1] keys = result
    cdef Py_ssize_t i, j
    cdef uint64_t state
    for i in range(starts.shape[0]):
        state = 1
        for j in range(max(starts[i], 0), min(ends[i], values.shape[0])):
            if values[j]:
                state = hash_step(state, values[j])
        keys[i] = hash_key(state)
    return result


def match_runs(
    const uint32_t[:, ::1] slots,
    const uint32_t[::1] values,
    Py_ssize_t longest,
    uint32_t[:, ::1] out,
):
    """Find the runs of 2 to `longest` values whose `hash_runs` key is in a table.

    The table's values are bit sets of lists. For list `k`, rows `3k` to `3k + 2` of
    `out` get the length of the longest run that starts at, ends at and passes over
    each item, or 1.
    """
    cdef Py_ssize_t n = values.shape[0], width = longest - 1, i, j, k, length
    cdef uint32_t[::1] found = numpy.zeros(n * width + 1, numpy.uint32)
    cdef uint64_t state
    cdef uint32_t lists
    for i in range(n):
        state = hash_step(1, values[i])
        for j in range(i + 1, min(i + longest, n)):
            state = hash_step(state, values[j])
            found[i * width + j - i - 1] = hash_key(state)
    replace_keys(&slots[0, 0], slots.shape[0], &found[0], n * width)
    out[:, :] = 1
    for i in range(n):
        for length in range(2, longest + 1):
            lists = found[i * width + length - 2]
            k = 0
            while lists and k + 2 < out.shape[0]:
                if lists & 1:
                    out[k, i] = length
                    j = i + length - 1
                    out[k + 1, j] = max(out[k + 1, j], <uint32_t>length)
                    for j in range(i + 1, i + length - 1):
                        out[k + 2, j] = max(out[k + 2, j], <uint32_t>length)
                lists >>= 1
                k += 3


cdef class Extractor:
    """A compiled template: feature `f` joins `atoms[edges[f]:edges[f + 1]]`, each a
    column and an offset. It does not fire where one of them holds zero."""

    cdef const int32_t[:, ::1] atoms
    cdef const int32_t[::1] edges
    cdef const uint32_t[::1] seeds

    def __init__(self, atoms, edges, seeds):
        self.atoms = atoms
        self.edges = edges
        self.seeds = seeds

    cdef void hash_block(
        self,
        const uint32_t* columns,
        Py_ssize_t stride,
        Py_ssize_t first,
        Py_ssize_t stop,
        Py_ssize_t start,
        Py_ssize_t n,
        uint32_t* keys,
    ) noexcept nogil:
        """Hash `n` items from `start`, of the sequence `first:stop`, by feature."""
        cdef uint64_t[BLOCK] states
        cdef uint32_t[BLOCK] fires
        cdef Py_ssize_t feature, atom, i, offset, low, high
        cdef const uint32_t* column
        cdef uint32_t value
        for feature in range(self.seeds.shape[0]):
            for i in range(n):
                states[i] = self.seeds[feature]
                fires[i] = 1
            for atom in range(self.edges[feature], self.edges[feature + 1]):
                column = columns + self.atoms[atom, 0] * stride
                offset = start + self.atoms[atom, 1]
                low = min(max(first - offset, 0), n)
                high = max(min(stop - offset, n), low)
                for i in range(low):
                    states[i] = hash_step(states[i], BEFORE)
                for i in range(low, high):
                    value = column[offset + i]
                    states[i] = hash_step(states[i], value)
                    fires[i] &= value != 0
                for i in range(high, n):
                    states[i] = hash_step(states[i], AFTER)
            for i in range(n):
                keys[feature * n + i] = hash_key(states[i]) * fires[i]

    def keys(self, const uint32_t[:, ::1] columns, const Py_ssize_t[::1] bounds):
        """The key of each feature at each item, or zero: an array (items, features)."""
        cdef Py_ssize_t n_features = self.seeds.shape[0], base = bounds[0]
        cdef Py_ssize_t s, start, n, i, feature
        result = numpy.empty((bounds[bounds.shape[0] - 1] - base, n_features), "uint32")
        cdef uint32_t[:, ::1] out = result
        cdef uint32_t[::1] block = numpy.empty(BLOCK * n_features, numpy.uint32)
        for s in range(bounds.shape[0] - 1):
            for start in range(bounds[s], bounds[s + 1], BLOCK):
                n = min(<Py_ssize_t>BLOCK, bounds[s + 1] - start)
                self.hash_block(
                    &columns[0, 0], columns.shape[1], bounds[s], bounds[s + 1],
                    start, n, &block[0],
                )
                for i in range(n):
                    for feature in range(n_features):
                        out[start - base + i, feature] = block[feature * n + i]
        return result

    def score(
        self,
        const uint32_t[:, ::1] columns,
        const Py_ssize_t[::1] bounds,
        const uint32_t[:, ::1] slots,
        const uint16_t[::1] targets,
        const float[::1] weights,
        const float[::1] bias,
    ):
        """Sum each item's weights, laid out as `Layout` describes."""
        cdef Py_ssize_t n_features = self.seeds.shape[0], width = bias.shape[0]
        cdef Py_ssize_t base = bounds[0], s, start, n, i, j, feature
        result = numpy.empty((bounds[bounds.shape[0] - 1] - base, width), "float32")
        cdef float[:, ::1] out = result
        scratch = bytearray(5 * BLOCK * n_features * sizeof(uint32_t))
        cdef uint32_t* block = <uint32_t*><char*>scratch
        # The place of each row of weights, followed by that of its item's scores.
        cdef uint32_t* dense = block + BLOCK * n_features
        cdef uint32_t* sparse = dense + 2 * BLOCK * n_features
        cdef Py_ssize_t n_dense, n_sparse
        cdef uint32_t place
        cdef float* rows
        cdef float* row
        with nogil:
            for s in range(bounds.shape[0] - 1):
                start = bounds[s]
                while start < bounds[s + 1]:
                    n = min(<Py_ssize_t>BLOCK, bounds[s + 1] - start)
                    self.hash_block(
                        &columns[0, 0], columns.shape[1], bounds[s], bounds[s + 1],
                        start, n, &block[0],
                    )
                    replace_keys(&slots[0, 0], slots.shape[0], &block[0], n * n_features)
                    # Sorting the rows by kind first avoids a branch on each one.
                    n_dense = n_sparse = 0
                    for feature in range(n_features):
                        for i in range(n):
                            place = block[feature * n + i]
                            prefetch(&weights[place >> 1])
                            dense[n_dense] = sparse[n_sparse] = place >> 1
                            dense[n_dense + 1] = sparse[n_sparse + 1] = i * width
                            n_dense += 2 * (place & 1)
                            n_sparse += 2 * ((place != 0) & ~place & 1)
                    rows = &out[start - base, 0]
                    for i in range(n):
                        memcpy(rows + i * width, &bias[0], width * sizeof(float))
                    for i in range(0, n_sparse, 2):
                        prefetch(&targets[sparse[i]])
                    for i in range(0, n_dense, 2):
                        if i + 16 < n_dense:
                            # The rest of a later row: a cache line holds 16 weights.
                            for j in range(16, width + 15, 16):
                                prefetch(&weights[dense[i + 16] + min(j, width - 1)])
                        add_scaled(rows + dense[i + 1], &weights[dense[i]], 1, width)
                    for i in range(0, n_sparse, 2):
                        row = rows + sparse[i + 1]
                        for j in range(SPARSE):
                            row[targets[sparse[i] + j]] += weights[sparse[i] + j]
                    start += n
        return result


def gather_rows(const uint32_t[:, ::1] rows, const float[:, ::1] table, float[:, ::1] out):
    """Add to `out[i]` the rows of `table` that `rows[i]` names, counting from 1."""
    cdef Py_ssize_t i, j
    for i in range(rows.shape[0]):
        for j in range(rows.shape[1]):
            if rows[i, j]:
                add_scaled(&out[i, 0], &table[rows[i, j] - 1, 0], 1, out.shape[1])


def scatter_rows(const uint32_t[:, ::1] rows, float[:, ::1] table, const float[:, ::1] d_out):
    """The gradient of `gather_rows`, added to `table`."""
    cdef Py_ssize_t i, j
    for i in range(rows.shape[0]):
        for j in range(rows.shape[1]):
            if rows[i, j]:
                add_scaled(&table[rows[i, j] - 1, 0], &d_out[i, 0], 1, d_out.shape[1])

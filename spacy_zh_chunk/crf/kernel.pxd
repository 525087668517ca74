from libc.stdint cimport int32_t, uint32_t, uint64_t


cdef extern from "kernel.h" nogil:
    const int SLOTS
    void prefetch(const void* address)
    uint64_t hash_step(uint64_t state, uint32_t value)
    uint32_t hash_key(uint64_t state)
    size_t home_bucket(uint32_t key, size_t n_buckets)
    uint32_t find_value(const uint32_t* table, size_t n_buckets, uint32_t key)
    Py_ssize_t list_at_least(
        const float* row, const float* floors, float floor, Py_ssize_t n, int32_t* places
    )
    void add_scaled(float* out, const float* row, float factor, Py_ssize_t n)
    void max_plus(float* out, const float* row, float offset, Py_ssize_t n)
    float row_max(const float* row, Py_ssize_t n)
    float row_sum(const float* row, Py_ssize_t n)

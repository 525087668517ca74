from libc.stdint cimport uint32_t, uint64_t


cdef extern from "kernel.h" nogil:
    const int LANES
    void prefetch(const void* address)
    uint64_t hash_step(uint64_t state, uint32_t value)
    uint32_t hash_key(uint64_t state)
    size_t home_slot(uint32_t key, size_t n_slots)
    size_t find_slot(const uint32_t* slots, size_t n_slots, uint32_t key)
    void add_scaled(float* out, const float* row, float factor, Py_ssize_t n)
    void max_plus(float* out, const float* row, float offset, Py_ssize_t n)
    float row_max(const float* row, Py_ssize_t n)
    float row_sum(const float* row, Py_ssize_t n)

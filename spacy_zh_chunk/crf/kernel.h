/* Hashing and vector arithmetic for the Cython modules.
 *
 * The hash functions are part of the model format: stored weights are found by them.
 * Score rows are padded to a multiple of LANES, so the fixed inner loops below become
 * single SIMD instructions on any 64-bit processor, with no machine-specific flags. */
#ifndef ZH_KERNEL_H
#define ZH_KERNEL_H
#include <stddef.h>
#include <stdint.h>

#define LANES 4

#if defined(__GNUC__)
#define prefetch(address) __builtin_prefetch(address)
#else
#define prefetch(address) ((void)0)
#endif

static inline uint64_t hash_step(uint64_t state, uint32_t value) {
    state = (state ^ value) * 0x9E3779B97F4A7C15ULL;
    return state ^ (state >> 32);
}

/* Zero means "absent" everywhere, so no key is zero. */
static inline uint32_t hash_key(uint64_t state) {
    return (uint32_t)state ? (uint32_t)state : 1;
}

static inline size_t home_slot(uint32_t key, size_t n_slots) {
    return (size_t)(((uint64_t)(key * 0x9E3779B1U) * n_slots) >> 32);
}

/* The slot that holds `key`, or the empty one where it belongs. A slot is a key and a
 * value. */
static inline size_t find_slot(const uint32_t *slots, size_t n_slots, uint32_t key) {
    size_t slot = home_slot(key, n_slots);
    while (slots[2 * slot] != key && slots[2 * slot] != 0)
        slot = slot + 1 == n_slots ? 0 : slot + 1;
    return slot;
}

#if defined(__GNUC__)
/* GCC does not always see the vector in a loop this short, so it is spelt out. */
typedef float lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

static inline void add_scaled(float *out, const float *row, float factor, ptrdiff_t n) {
    for (ptrdiff_t i = 0; i < n; i += LANES)
        *(lanes *)(out + i) += *(const lanes *)(row + i) * factor;
}
#else
static inline void add_scaled(float *out, const float *row, float factor, ptrdiff_t n) {
    for (ptrdiff_t i = 0; i < n; i++) out[i] += row[i] * factor;
}
#endif

#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
static inline void max_plus(float *out, const float *row, float offset, ptrdiff_t n) {
    for (ptrdiff_t i = 0; i < n; i += LANES) {
        __m128 value = _mm_add_ps(_mm_loadu_ps(row + i), _mm_set1_ps(offset));
        _mm_storeu_ps(out + i, _mm_max_ps(value, _mm_loadu_ps(out + i)));
    }
}
#else
static inline void max_plus(float *out, const float *row, float offset, ptrdiff_t n) {
    for (ptrdiff_t i = 0; i < n; i++)
        out[i] = row[i] + offset > out[i] ? row[i] + offset : out[i];
}
#endif

static inline float row_max(const float *row, ptrdiff_t n) {
    float top[LANES] = {row[0], row[1], row[2], row[3]};
    for (ptrdiff_t i = LANES; i < n; i += LANES) max_plus(top, row + i, 0, LANES);
    top[0] = top[0] > top[1] ? top[0] : top[1];
    top[2] = top[2] > top[3] ? top[2] : top[3];
    return top[0] > top[2] ? top[0] : top[2];
}

static inline float row_sum(const float *row, ptrdiff_t n) {
    float sum[LANES] = {0, 0, 0, 0};
    for (ptrdiff_t i = 0; i < n; i += LANES) add_scaled(sum, row + i, 1, LANES);
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}
#endif

/* Hashing and vector arithmetic for the Cython modules.
 *
 * The hash functions are part of the model format: stored weights are found by them.
 * Score rows are padded to a multiple of LANES, so the fixed inner loops below become
 * single SIMD instructions on any 64-bit processor, with no machine-specific flags. */
#ifndef ZH_KERNEL_H
#define ZH_KERNEL_H
#include <stddef.h>
#include <stdint.h>

#if defined(__SSE2__) || defined(_M_X64)
#define HAVE_SSE2
#include <emmintrin.h>
#endif

#define LANES 4
#define SLOTS 8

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

/* A bucket of a hash table is one cache line: SLOTS keys, then their values. */
static inline size_t home_bucket(uint32_t key, size_t n_buckets) {
    return (size_t)(((uint64_t)(key * 0x9E3779B1U) * n_buckets) >> 32);
}

/* Whether a key is there is a coin toss, so the search compares all slots and does not
 * branch on it. Only a full bucket, which is rare, passes it on to the next. */
static inline uint32_t find_value(const uint32_t *table, size_t n_buckets, uint32_t key) {
    uint32_t value = 0;
    for (size_t i = home_bucket(key, n_buckets);; i = i + 1 == n_buckets ? 0 : i + 1) {
        const uint32_t *keys = table + 2 * SLOTS * i;
#ifdef HAVE_SSE2
        const __m128i *line = (const __m128i *)keys, wanted = _mm_set1_epi32((int)key);
        __m128i found = _mm_or_si128(
            _mm_and_si128(_mm_cmpeq_epi32(_mm_loadu_si128(line), wanted),
                          _mm_loadu_si128(line + 2)),
            _mm_and_si128(_mm_cmpeq_epi32(_mm_loadu_si128(line + 1), wanted),
                          _mm_loadu_si128(line + 3)));
        found = _mm_or_si128(found, _mm_srli_si128(found, 8));
        value |= (uint32_t)_mm_cvtsi128_si32(_mm_or_si128(found, _mm_srli_si128(found, 4)));
#else
        for (int j = 0; j < SLOTS; j++) value |= keys[SLOTS + j] * (keys[j] == key);
#endif
        if (!keys[SLOTS - 1]) return value;
    }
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

#ifdef HAVE_SSE2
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

/* List the places where `row` is at least `floor`, or `floors` if given, and count them.
 * Nobody can guess which will pass, so there is no branch on that. */
static inline ptrdiff_t list_at_least(const float *row, const float *floors, float floor,
                                      ptrdiff_t n, int32_t *places) {
    ptrdiff_t count = 0;
#if defined(HAVE_SSE2) && defined(__GNUC__)
    for (ptrdiff_t first = 0; first < n; first += 64) {
        uint64_t bits = 0;
        for (ptrdiff_t i = first; i < n && i < first + 64; i += LANES) {
            __m128 least = floors ? _mm_loadu_ps(floors + i) : _mm_set1_ps(floor);
            __m128 passed = _mm_cmpge_ps(_mm_loadu_ps(row + i), least);
            bits |= (uint64_t)_mm_movemask_ps(passed) << (i - first);
        }
        for (; bits; bits &= bits - 1) places[count++] = first + __builtin_ctzll(bits);
    }
#else
    for (ptrdiff_t i = 0; i < n; i++) {
        places[count] = (int32_t)i;
        count += row[i] >= (floors ? floors[i] : floor);
    }
#endif
    return count;
}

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

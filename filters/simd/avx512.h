/* The operations of AVX-512 (F and BW). */
#ifndef FILTERS_SIMD_AVX512_H
#define FILTERS_SIMD_AVX512_H

#include <immintrin.h>

#include "filters/kernels.h"

typedef __m512i vec;
enum { LANES = 32, REGISTERS = 32, GATHERED_SAMPLES = 16, WINDOW_PIXELS = 32 };

#define vec_add _mm512_add_epi16
#define vec_add_saturated _mm512_adds_epi16
#define vec_subtract _mm512_sub_epi16
#define vec_subtract_saturated _mm512_subs_epi16
#define vec_min _mm512_min_epi16
#define vec_max _mm512_max_epi16
#define vec_mean_unsigned _mm512_avg_epu16
#define vec_and _mm512_and_si512
#define vec_xor _mm512_xor_si512
#define vec_scale _mm512_mulhrs_epi16
#define vec_multiply_high _mm512_mulhi_epu16
#define vec_dot_pairs _mm512_madd_epi16
#define vec_add32 _mm512_add_epi32
#define vec_min32 _mm512_min_epi32
#define vec_max32 _mm512_max_epi32
#define vec_zip_low _mm512_unpacklo_epi16
#define vec_zip_high _mm512_unpackhi_epi16
#define vec_zip_low32 _mm512_unpacklo_epi32
#define vec_zip_high32 _mm512_unpackhi_epi32
#define vec_pack _mm512_packs_epi32
#define vec_root _mm512_sqrt_ps
#define vec_splat _mm512_set1_epi16
#define vec_splat32 _mm512_set1_epi32

static inline vec vec_load(const void *src)
{
    return _mm512_loadu_si512(src);
}

/* GCC would load it again for each use, and loads are what these loops wait for. */
static inline vec vec_load_once(const void *src)
{
    vec words = vec_load(src);
    __asm__("" : "+v"(words));
    return words;
}

static inline void vec_store(void *dst, vec words)
{
    _mm512_storeu_si512(dst, words);
}

static inline vec vec_shift_left(vec words, int bits)
{
    return _mm512_mullo_epi16(words, vec_splat((int16_t)(1 << bits)));
}

static inline vec vec_shift_right32(vec sums, int bits)
{
    return _mm512_srav_epi32(sums, vec_splat32(bits));
}

static inline vec vec_load_bytes(const uint8_t *src)
{
    return _mm512_cvtepu8_epi16(_mm256_loadu_si256((const void *)src));
}

static inline vec vec_order_packed(vec packed)
{
    return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), packed);
}

static inline void vec_store_high_bytes(uint8_t *dst, vec words)
{
    _mm256_storeu_si256((void *)dst, _mm512_cvtepi16_epi8(_mm512_srli_epi16(words, 8)));
}

static inline vec vec_if_greater(vec a, vec b, vec then, vec otherwise)
{
    return _mm512_mask_blend_epi16(_mm512_cmpgt_epi16_mask(a, b), otherwise, then);
}

static inline int vec_count_unequal(vec a, vec b)
{
    return _mm_popcnt_u32(_mm512_cmpneq_epi16_mask(a, b));
}

static inline vec vec_gather_pairs(const int16_t *src, int pair,
                                   const struct resampler_group *group, int first)
{
    vec places = vec_add(vec_load(group->pixels[first]), vec_splat((int16_t)(2 * pair)));
    return _mm512_permutexvar_epi16(places, vec_load_once(src + group->quad_start[0]));
}

static inline bool vec_any_greater(vec a, vec b)
{
    return _mm512_cmpgt_epi16_mask(a, b);
}

static inline void vec_lower_by_quads(int16_t *dst, vec words)
{
    _mm_storeu_si128((void *)dst,
                     _mm_min_epi16(_mm512_cvtepi64_epi16(words), _mm_loadu_si128((void *)dst)));
}

static inline vec vec_running_sum32(vec terms)
{
    vec zero = vec_splat(0);
    terms = vec_add32(terms, _mm512_alignr_epi32(terms, zero, 15));
    terms = vec_add32(terms, _mm512_alignr_epi32(terms, zero, 14));
    terms = vec_add32(terms, _mm512_alignr_epi32(terms, zero, 12));
    return vec_add32(terms, _mm512_alignr_epi32(terms, zero, 8));
}

static inline vec vec_splat_last32(vec terms)
{
    return _mm512_permutexvar_epi32(vec_splat32(15), terms);
}

static inline vec vec_look_up_bytes(const uint8_t table[16], vec places)
{
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)table)),
                               places);
}

static inline vec vec_pick_odd(vec even, vec odd)
{
    return _mm512_mask_blend_epi16(0xAAAAAAAA, even, odd);
}

static inline void vec_store_zipped(int16_t *dst, vec first, vec second)
{
    vec low = vec_zip_low(first, second), high = vec_zip_high(first, second);
    vec_store(dst,
              _mm512_permutex2var_epi64(low, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), high));
    vec_store(dst + LANES,
              _mm512_permutex2var_epi64(low, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), high));
}

static inline void vec_store_interleaved(int16_t *dst, const vec *sources,
                                         const struct interleaving *how, int channels)
{
    for (int part = 0; part < channels; part++) {
        vec places = vec_load(how->words[part]),
            words = _mm512_permutex2var_epi16(sources[0], places, sources[1]);
        for (int c = 2; c < channels; c++)
            words =
                _mm512_mask_permutexvar_epi16(words, how->word_masks[part][c], places, sources[c]);
        vec_store(dst + LANES * part, words);
    }
}

#endif

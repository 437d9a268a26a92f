/* The kernels for AVX2. */
#include <immintrin.h>

#include "filters/kernels.h"

typedef __m256i vec;
enum { LANES = 16, REGISTERS = 16, GATHERED_SAMPLES = 4, WINDOW_PIXELS = 8 };

#define vec_add _mm256_add_epi16
#define vec_add_saturated _mm256_adds_epi16
#define vec_subtract _mm256_sub_epi16
#define vec_subtract_saturated _mm256_subs_epi16
#define vec_min _mm256_min_epi16
#define vec_max _mm256_max_epi16
#define vec_mean_unsigned _mm256_avg_epu16
#define vec_and _mm256_and_si256
#define vec_xor _mm256_xor_si256
#define vec_scale _mm256_mulhrs_epi16
#define vec_multiply_high _mm256_mulhi_epu16
#define vec_dot_pairs _mm256_madd_epi16
#define vec_add32 _mm256_add_epi32
#define vec_min32 _mm256_min_epi32
#define vec_max32 _mm256_max_epi32
#define vec_zip_low _mm256_unpacklo_epi16
#define vec_zip_high _mm256_unpackhi_epi16
#define vec_zip_low32 _mm256_unpacklo_epi32
#define vec_zip_high32 _mm256_unpackhi_epi32
#define vec_pack _mm256_packs_epi32
#define vec_root _mm256_sqrt_ps
#define vec_splat _mm256_set1_epi16
#define vec_splat32 _mm256_set1_epi32

static inline vec vec_load(const void *src)
{
    return _mm256_loadu_si256(src);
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
    _mm256_storeu_si256(dst, words);
}

static inline vec vec_shift_left(vec words, int bits)
{
    return _mm256_mullo_epi16(words, vec_splat((int16_t)(1 << bits)));
}

static inline vec vec_shift_right32(vec sums, int bits)
{
    return _mm256_srav_epi32(sums, vec_splat32(bits));
}

static inline __m128i load_half(const void *src)
{
    return _mm_loadu_si128(src);
}

static inline void store_half(void *dst, __m128i half)
{
    _mm_storeu_si128(dst, half);
}

static inline vec vec_load_bytes(const uint8_t *src)
{
    return _mm256_cvtepu8_epi16(load_half(src));
}

static inline vec vec_order_packed(vec packed)
{
    return _mm256_permute4x64_epi64(packed, _MM_SHUFFLE(3, 1, 2, 0));
}

static inline void vec_store_high_bytes(uint8_t *dst, vec words)
{
    vec bytes = _mm256_srli_epi16(words, 8);
    store_half(dst, _mm256_castsi256_si128(vec_order_packed(_mm256_packus_epi16(bytes, bytes))));
}

static inline vec vec_if_greater(vec a, vec b, vec then, vec otherwise)
{
    return _mm256_blendv_epi8(otherwise, then, _mm256_cmpgt_epi16(a, b));
}

static inline int vec_count_unequal(vec a, vec b)
{
    return _mm_popcnt_u32(~(unsigned)_mm256_movemask_epi8(_mm256_cmpeq_epi16(a, b))) >> 1;
}

static inline vec vec_gather_pairs(const int16_t *src, int pair,
                                   const struct resampler_group *group, int first)
{
    const int32_t *starts = group->quad_start + first / 4;

    vec windows = _mm256_set_m128i(load_half(src + starts[1]), load_half(src + starts[0]));
    return _mm256_shuffle_epi8(
        windows, vec_add(vec_load(group->quad_bytes[first]), vec_splat((int16_t)(0x404 * pair))));
}

/* Up to this step, the pairs of eight samples lie within one load. */
#define NEAR_STEP 0.85

static inline vec vec_gather_near_pairs(const int16_t *src, const struct resampler_group *group,
                                        int first)
{
    vec window = _mm256_broadcastsi128_si256(load_half(src + group->quad_start[first / 4]));
    return _mm256_shuffle_epi8(window, vec_load(group->octet_bytes[first]));
}

static inline bool vec_any_greater(vec a, vec b)
{
    return _mm256_movemask_epi8(_mm256_cmpgt_epi16(a, b));
}

static inline void vec_lower_by_quads(int16_t *dst, vec words)
{
    __m128i pairs = _mm256_castsi256_si128(
        _mm256_permutevar8x32_epi32(words, _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0)));
    __m128i firsts = _mm_shuffle_epi8(pairs, _mm_set_epi64x(0, 0x0D0C090805040100));
    _mm_storel_epi64((void *)dst, _mm_min_epi16(firsts, _mm_loadl_epi64((void *)dst)));
}

static inline vec vec_running_sum32(vec terms)
{
    terms = vec_add32(terms, _mm256_slli_si256(terms, 4));
    terms = vec_add32(terms, _mm256_slli_si256(terms, 8));
    vec lasts = _mm256_shuffle_epi32(terms, 0xFF);
    return vec_add32(terms, _mm256_permute2x128_si256(lasts, lasts, 0x08));
}

static inline vec vec_splat_last32(vec terms)
{
    return _mm256_permutevar8x32_epi32(terms, vec_splat32(7));
}

static inline vec vec_look_up_bytes(const uint8_t table[16], vec places)
{
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_half(table)), places);
}

static inline vec vec_pick_odd(vec even, vec odd)
{
    return _mm256_blend_epi16(even, odd, 0xAA);
}

static inline void vec_store_zipped(int16_t *dst, vec first, vec second)
{
    vec low = vec_zip_low(first, second), high = vec_zip_high(first, second);
    vec_store(dst, _mm256_permute2x128_si256(low, high, 0x20));
    vec_store(dst + LANES, _mm256_permute2x128_si256(low, high, 0x31));
}

static inline void vec_store_interleaved(int16_t *dst, const vec *sources,
                                         const struct interleaving *how, int channels)
{
    for (int part = 0; part < channels; part++) {
        vec words = _mm256_setzero_si256();
        for (int c = 0; c < channels; c++) {
            vec shuffle = _mm256_broadcastsi128_si256(load_half(how->bytes[part][c]));
            words = _mm256_or_si256(words, _mm256_shuffle_epi8(sources[c], shuffle));
        }
        store_half(dst + 8 * part, _mm256_castsi256_si128(words));
        store_half(dst + 8 * (channels + part), _mm256_extracti128_si256(words, 1));
    }
}

#include "filters/simd/all_kernels.h"

const struct kernels avx2_kernels = {.name = "avx2", KERNEL_LIST};

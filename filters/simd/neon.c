/* The kernels for NEON on 64-bit ARM. */
#include <arm_neon.h>

#include "filters/kernels.h"

typedef int16x8_t vec;
enum { LANES = 8, REGISTERS = 32, GATHERED_SAMPLES = 4, WINDOW_PIXELS = 8 };

#define vec_add vaddq_s16
#define vec_add_saturated vqaddq_s16
#define vec_subtract vsubq_s16
#define vec_subtract_saturated vqsubq_s16
#define vec_min vminq_s16
#define vec_max vmaxq_s16
#define vec_and vandq_s16
#define vec_xor veorq_s16
#define vec_scale vqrdmulhq_s16
#define vec_zip_low vzip1q_s16
#define vec_zip_high vzip2q_s16
#define vec_load_once vec_load
#define vec_root vsqrtq_f32
#define vec_splat vdupq_n_s16

/* The same bits, as another type. */
#define as_sums vreinterpretq_s32_s16
#define of_sums vreinterpretq_s16_s32
#define as_unsigned vreinterpretq_u16_s16
#define of_unsigned vreinterpretq_s16_u16
#define as_bytes vreinterpretq_u8_s16
#define of_bytes vreinterpretq_s16_u8

static inline vec vec_load(const void *src)
{
    return of_bytes(vld1q_u8(src));
}

static inline void vec_store(void *dst, vec words)
{
    vst1q_u8(dst, as_bytes(words));
}

static inline vec vec_splat32(int32_t sum)
{
    return of_sums(vdupq_n_s32(sum));
}

static inline vec vec_add32(vec a, vec b)
{
    return of_sums(vaddq_s32(as_sums(a), as_sums(b)));
}

static inline vec vec_min32(vec a, vec b)
{
    return of_sums(vminq_s32(as_sums(a), as_sums(b)));
}

static inline vec vec_max32(vec a, vec b)
{
    return of_sums(vmaxq_s32(as_sums(a), as_sums(b)));
}

static inline vec vec_mean_unsigned(vec a, vec b)
{
    return of_unsigned(vrhaddq_u16(as_unsigned(a), as_unsigned(b)));
}

static inline vec vec_multiply_high(vec a, vec b)
{
    uint32x4_t low = vmull_u16(vget_low_u16(as_unsigned(a)), vget_low_u16(as_unsigned(b)));
    uint32x4_t high = vmull_high_u16(as_unsigned(a), as_unsigned(b));
    return of_unsigned(vuzp2q_u16(vreinterpretq_u16_u32(low), vreinterpretq_u16_u32(high)));
}

static inline vec vec_dot_pairs(vec a, vec b)
{
    return of_sums(vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)));
}

static inline vec vec_zip_low32(vec a, vec b)
{
    return of_sums(vzip1q_s32(as_sums(a), as_sums(b)));
}

static inline vec vec_zip_high32(vec a, vec b)
{
    return of_sums(vzip2q_s32(as_sums(a), as_sums(b)));
}

static inline vec vec_pack(vec low, vec high)
{
    return vqmovn_high_s32(vqmovn_s32(as_sums(low)), as_sums(high));
}

static inline vec vec_shift_left(vec words, int bits)
{
    return vshlq_s16(words, vec_splat((int16_t)bits));
}

static inline vec vec_shift_right32(vec sums, int bits)
{
    return of_sums(vshlq_s32(as_sums(sums), vdupq_n_s32(-bits)));
}

static inline vec vec_load_bytes(const uint8_t *src)
{
    return of_unsigned(vmovl_u8(vld1_u8(src)));
}

static inline vec vec_order_packed(vec packed)
{
    return packed;
}

static inline void vec_store_high_bytes(uint8_t *dst, vec words)
{
    vst1_u8(dst, vshrn_n_u16(as_unsigned(words), 8));
}

static inline vec vec_if_greater(vec a, vec b, vec then, vec otherwise)
{
    return vbslq_s16(vcgtq_s16(a, b), then, otherwise);
}

static inline int vec_count_unequal(vec a, vec b)
{
    return LANES + vaddvq_s16(of_unsigned(vceqq_s16(a, b)));
}

static inline vec shuffle_bytes(vec words, vec places)
{
    return of_bytes(vqtbl1q_u8(as_bytes(words), as_bytes(places)));
}

static inline vec vec_gather_pairs(const int16_t *src, int pair,
                                   const struct resampler_group *group, int first)
{
    vec window = vec_load(src + group->quad_start[first / 4]);
    return shuffle_bytes(
        window, vec_add(vec_load(group->quad_bytes[first]), vec_splat((int16_t)(0x404 * pair))));
}

static inline bool vec_any_greater(vec a, vec b)
{
    return vmaxvq_u16(vcgtq_s16(a, b));
}

static inline void vec_lower_by_quads(int16_t *dst, vec words)
{
    dst[0] = (int16_t)(words[0] < dst[0] ? words[0] : dst[0]);
    dst[1] = (int16_t)(words[QUAD] < dst[1] ? words[QUAD] : dst[1]);
}

static inline vec vec_running_sum32(vec terms)
{
    terms = vec_add32(terms, vextq_s16(vec_splat(0), terms, 6));
    return vec_add32(terms, vextq_s16(vec_splat(0), terms, 4));
}

static inline vec vec_splat_last32(vec terms)
{
    return of_sums(vdupq_laneq_s32(as_sums(terms), 3));
}

static inline vec vec_look_up_bytes(const uint8_t table[16], vec places)
{
    return shuffle_bytes(vec_load(table), places);
}

static inline vec vec_pick_odd(vec even, vec odd)
{
    return vbslq_s16(as_unsigned(vec_splat32(0xFFFF)), even, odd);
}

static inline void vec_store_zipped(int16_t *dst, vec first, vec second)
{
    vec_store(dst, vec_zip_low(first, second));
    vec_store(dst + LANES, vec_zip_high(first, second));
}

static inline void vec_store_interleaved(int16_t *dst, const vec *sources,
                                         const struct interleaving *how, int channels)
{
    for (int part = 0; part < channels; part++) {
        vec words = vec_splat(0);
        for (int c = 0; c < channels; c++)
            words = vorrq_s16(words, shuffle_bytes(sources[c], vec_load(how->bytes[part][c])));
        vec_store(dst + LANES * part, words);
    }
}

#include "filters/simd/all_kernels.h"

const struct kernels neon_kernels = {.name = "neon", KERNEL_LIST};

/* The kernels that work on bits, in vectors. */
#ifndef FILTERS_SIMD_BIT_KERNELS_H
#define FILTERS_SIMD_BIT_KERNELS_H

#include "filters/simd/arithmetic.h"
#include "filters/tmds_coder.h"

enum { ONES_SHIFT = 12 }; /* a word keeps its count of ones here, until it is balanced */

/* What each nibble gives; 0 always gives 0. The ones, and those but for bit 0. */
static const uint8_t ONES[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4},
                     UPPER_ONES[16] = {0, 0, 1, 1, 1, 1, 2, 2, 1, 1, 2, 2, 2, 2, 3, 3};
/* The running XOR of a byte that has only this low, or high, nibble. */
static const uint8_t RUNNING[2][16] = {{0x00, 0xFF, 0xFE, 0x01, 0xFC, 0x03, 0x02, 0xFD, 0xF8, 0x07,
                                        0x06, 0xF9, 0x04, 0xFB, 0xFA, 0x05},
                                       {0x00, 0xF0, 0xE0, 0x10, 0xC0, 0x30, 0x20, 0xD0, 0x80, 0x70,
                                        0x60, 0x90, 0x40, 0xB0, 0xA0, 0x50}};

static inline bits by_nibbles(const uint8_t table[16], bits nibbles)
{
    return (bits)vec_look_up_bytes(table, (vec)nibbles);
}

static void make_words(int16_t *row, uint32_t *pairs, int count)
{
    for (int i = 0; i < count; i += LANES) {
        bits values = (bits)vec_load(row + i), low = values >> 8 & 0x0F, high = values >> 12;
        vec ones = (vec)(by_nibbles(UPPER_ONES, low) + by_nibbles(ONES, high)),
            three = vec_splat(3);
        bits word = by_nibbles(RUNNING[0], low) ^ by_nibbles(RUNNING[1], high) ^
                    (bits)vec_if_greater(ones, three, vec_splat(0xAA), vec_splat(TMDS_USES_XOR));
        bits word_ones = by_nibbles(ONES, word & 0x0F) + by_nibbles(ONES, word >> 4 & 0x0F);
        vec kind = vec_if_greater(ones, three, (vec)word_ones, (vec)(word_ones + WORD_KINDS / 2));
        vec_store(row + i, (vec)(word | word_ones << ONES_SHIFT));
        vec_store(pairs + i / 2, vec_dot_pairs(kind, splat_two(WORD_KINDS, 1)));
    }
}

/* The first word of each pair goes by the rule of tmds_inverts(). */
static void invert_words(int16_t *row, const uint32_t *states, int count)
{
    typedef int16_t words __attribute__((vector_size(sizeof(vec))));
    for (int i = 0; i < count; i += LANES) {
        bits word = (bits)vec_load(row + i);
        words disparity = ((words)vec_load(states + i / 2 - 1) & STATE_MASK) - BALANCED_STATE,
              surplus = (words)(word >> ONES_SHIFT) - 4;
        vec second =
            (vec)(~(sums)vec_load(states + i / 2) << (31 - __builtin_ctz(SECOND_IS_INVERTED)));
        vec against = vec_pick_odd((vec)(disparity * surplus - (words)(word >> 8 & 1)), second);
        word &= 0x1FF;
        vec_store(row + i,
                  vec_if_greater(vec_splat(0), against, (vec)word, (vec)(word ^ TMDS_INVERSION)));
    }
}

static void encode_tmds(int16_t *row, const struct tmds_coder *coder, int count)
{
    uint32_t *pairs = coder->scratch + BLOCK / 2;
    make_words(row, pairs, count);
    tmds_follow_disparity(coder, pairs, count / 2);
    invert_words(row, pairs, count);
}

#endif

/* The kernels that work on bits, in plain C. */
#ifndef FILTERS_PLAIN_BIT_KERNELS_H
#define FILTERS_PLAIN_BIT_KERNELS_H

#include "filters/plain/arithmetic.h"
#include "filters/tmds_coder.h"

static inline uint16_t ones_in(uint16_t byte)
{
    uint16_t twos = (uint16_t)(byte - (byte >> 1 & 0x55)),
             fours = (uint16_t)((twos & 0x33) + (twos >> 2 & 0x33));
    return (uint16_t)((fours + (fours >> 4)) & 0x0F);
}

static inline uint16_t word_for(uint16_t byte)
{
    uint16_t running = byte;
    for (int distance = 1; distance < 8; distance *= 2)
        running ^= (uint16_t)(running << distance);
    /* With XNOR, every other bit is the opposite. */
    return (uint16_t)((running & 0xFF) ^ (ones_in(byte & 0xFE) > 3 ? 0xAA : TMDS_USES_XOR));
}

static inline uint16_t kind_of(uint16_t word)
{
    return (uint16_t)(ones_in(word & 0xFF) + WORD_KINDS / 2 * (word >> 8));
}

static void encode_tmds(int16_t *restrict row, const struct tmds_coder *coder, int count)
{
    uint32_t *restrict pairs = coder->scratch + BLOCK / 2;
    for (int i = 0; i < count; i++)
        row[i] = (int16_t)word_for((uint16_t)row[i] >> 8);
    for (int i = 0; i < count / 2; i++)
        pairs[i] = (uint32_t)(kind_of((uint16_t)row[2 * i]) * WORD_KINDS +
                              kind_of((uint16_t)row[2 * i + 1]));
    tmds_follow_disparity(coder, pairs, count / 2);
    for (int i = 0; i < count / 2; i++) {
        int disparity = (int)(pairs[i - 1] & STATE_MASK) - BALANCED_STATE;
        uint16_t word = (uint16_t)row[2 * i];
        row[2 * i] ^= tmds_inverts(ones_in(word & 0xFF), word >> 8, disparity) ? TMDS_INVERSION : 0;
        row[2 * i + 1] ^= pairs[i] & SECOND_IS_INVERTED ? TMDS_INVERSION : 0;
    }
}

#endif

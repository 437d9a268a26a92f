/* The code of DVI 1.0, figure 3-5. A byte becomes a word: the running XOR of its bits, with bit
 * 8 set; or their running XNOR, if that changes less often. The word may then be inverted, to
 * keep the running disparity between ones and zeros low.
 *
 * That disparity is all that vectors cannot work out. They look it up for two words at a time,
 * with one shift. */
#ifndef FILTERS_TMDS_CODER_H
#define FILTERS_TMDS_CODER_H

#include <stdbool.h>
#include <stdint.h>

#include "filters/kernels.h"
#include "filters/pool.h"

enum {
    TMDS_USES_XOR = 0x100,
    TMDS_INVERSION = 0x2FF,
    WORD_KINDS = 18, /* the ones in a word's low byte; plus 9 if it uses XOR */
    /* A state is 0 for a disparity of -8, and this much more for each 2 up to 8. */
    STATE_BITS = 7,
    BALANCED_STATE = 4 * STATE_BITS,
    STATE_MASK = 63,
    SECOND_IS_INVERTED = 64,
};

struct tmds_coder {
    /* By the kinds of two words. Shifted right by the state before them, each has the state after
     * them and SECOND_IS_INVERTED in its low bits. */
    uint64_t steps[WORD_KINDS * WORD_KINDS];
    uint32_t *scratch;
};

/* For rows of up to `count` values. NULL when memory runs out. */
struct tmds_coder *tmds_coder_new(struct pool *pool, int count);

/* The disparity may be in any unit. */
static inline bool tmds_inverts(int ones, int uses_xor, int disparity)
{
    return (int16_t)(disparity * (ones - 4)) >= uses_xor;
}

/* Each pair of kinds gives way to what its step leaves, and pairs[-1] gets the state before them
 * all. */
static inline void tmds_follow_disparity(const struct tmds_coder *coder, uint32_t *pairs, int count)
{
    uint64_t state = pairs[-1] = BALANCED_STATE;
    for (uint32_t *block = pairs; block < pairs + count; block += BLOCK / 2)
#pragma GCC unroll 16
        for (int i = 0; i < BLOCK / 2; i++) {
            state = coder->steps[block[i]] >> (state & STATE_MASK);
            block[i] = (uint32_t)state;
        }
}

#endif

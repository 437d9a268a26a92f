#include "filters/tmds_coder.h"

/* Returns whether the word is inverted, and counts its symbol into the disparity. */
static bool balance(int kind, int *disparity)
{
    int ones = kind % (WORD_KINDS / 2), uses_xor = kind / (WORD_KINDS / 2);
    bool inverts = tmds_inverts(ones, uses_xor, *disparity);
    *disparity += 2 * ((inverts ? 9 - ones : ones) + uses_xor) - 10;
    return inverts;
}

static uint64_t step_from(int state, int first_kind, int second_kind)
{
    int disparity = 2 * (state - BALANCED_STATE) / STATE_BITS;
    balance(first_kind, &disparity);
    bool inverts = balance(second_kind, &disparity);
    /* No byte gives the kinds that would leave the range. */
    unsigned next = (unsigned)(BALANCED_STATE + disparity / 2 * STATE_BITS) & STATE_MASK;
    return next | (inverts ? SECOND_IS_INVERTED : 0);
}

struct tmds_coder *tmds_coder_new(struct pool *pool, int count)
{
    struct tmds_coder *coder = pool_array(pool, 1, sizeof *coder);
    if (!coder)
        return NULL;
    for (int pair = 0; pair < WORD_KINDS * WORD_KINDS; pair++)
        for (int state = 0; state <= 2 * BALANCED_STATE; state += STATE_BITS)
            coder->steps[pair] |= step_from(state, pair / WORD_KINDS, pair % WORD_KINDS) << state;
    coder->scratch = pool_array(pool, (size_t)whole_blocks(count), sizeof *coder->scratch);
    return coder->scratch ? coder : NULL;
}

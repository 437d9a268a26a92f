#include "pipeline/shuffle.h"

#include <libavutil/macros.h>

/* SplitMix64. */
static int random_below(int limit, uint64_t *state)
{
    uint64_t bits = *state += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return (int)((bits ^ bits >> 31) % (uint64_t)limit);
}

void shuffle(int *order, int count, uint64_t *state)
{
    for (int i = count - 1; i > 0; i--) {
        int other = random_below(i + 1, state);
        FFSWAP(int, order[i], order[other]);
    }
}

void shuffle_again(int *order, int count, uint64_t *state)
{
    int last = order[count - 1];
    do
        shuffle(order, count, state);
    while (count > 1 && order[0] == last);
}

/* What a chain of equipment has done to test signals, as the mean of the first frames. Each
 * instrument knows its signal by its shape, and passes over other lines. */
#ifndef MONITOR_CHAIN_CHAIN_H
#define MONITOR_CHAIN_CHAIN_H

#include "monitor/measure/readings.h"

enum { STAIRS = 6, PULSE_POINTS = 241 };

struct mean {
    double sum, count;
};

/* Starts zeroed. */
struct chain {
    int frames;
    struct mean response[RESPONSE_COUNT];
    struct mean bar_mv, pulse_mv[PULSE_POINTS];
    struct mean chroma_gain, chroma_delay_us;
    struct mean stair_mv[STAIRS];
    double complex stair_chroma[STAIRS]; /* sums, with the lowest step's phase as 0 */
    struct mean noise_power;             /* as a share of white's */
};

extern const double RESPONSE_MHZ[RESPONSE_COUNT];

void chain_measure(struct chain *chain, const struct receiver *receiver);
void chain_report(const struct chain *chain, struct readings *readings);

static inline void mean_add(struct mean *mean, double value)
{
    mean->sum += value;
    mean->count++;
}

/* NAN if nothing was added. */
static inline double mean_of(struct mean mean)
{
    return mean.count > 0 ? mean.sum / mean.count : NAN;
}

static inline bool chain_has_response(const struct chain *chain)
{
    return chain->response[0].count > 0;
}

#endif

#include "monitor/receive/holding_dac.h"

#include <string.h>

#include "filters/design.h"

enum { REACH = 12 };

static double complex droop_at(double frequency, const void *context)
{
    (void)context;
    return sinc(frequency);
}

/* The end samples stand for what lies beyond the feed. */
static void hold_more(struct holding_dac *dac)
{
    float *ends[TVENC_MAX_CHANNELS];
    for (int c = 0; c < dac->feed.channel_count; c++)
        ends[c] = dac->rows[c] + dac->held;
    int count = dac->source->read(dac->source, ends);
    dac->ended = count == 0;
    for (int c = 0; c < dac->feed.channel_count; c++)
        for (int i = 0; i < REACH; i++) {
            if (dac->ended)
                ends[c][i] = ends[c][-1];
            else if (dac->held == 0)
                ends[c][-1 - i] = ends[c][0];
        }
    dac->held += count;
}

static int read_drooped(struct feed *feed, float *const *channels)
{
    struct holding_dac *dac = (struct holding_dac *)feed;
    while (!dac->ended && dac->held <= REACH)
        hold_more(dac);
    int count = dac->held - (dac->ended ? 0 : REACH);
    dac->held -= count;
    for (int c = 0; c < feed->channel_count; c++) {
        fir_run(&dac->droop, kernels_find(NULL), channels[c], dac->rows[c], count);
        memmove(dac->rows[c] - REACH, dac->rows[c] + count - REACH, 2 * REACH * sizeof(float));
    }
    return count;
}

bool holding_dac_init(struct holding_dac *dac, struct pool *pool, struct feed *source)
{
    *dac = (struct holding_dac){{source->channel_count, source->rate_hz, read_drooped}, source};
    struct fir parts[2];
    if (!fir_for_response(parts, pool, REACH, droop_at, NULL))
        return false;
    dac->droop = parts[0];
    for (int c = 0; c < source->channel_count; c++) {
        dac->rows[c] = float_row(pool, FEED_BLOCK + REACH, REACH);
        if (!dac->rows[c])
            return false;
    }
    return true;
}

/* A feed as a DAC that holds each sample would give it: with a droop towards the top of the
 * band. */
#ifndef MONITOR_RECEIVE_HOLDING_DAC_H
#define MONITOR_RECEIVE_HOLDING_DAC_H

#include "encoder/tvenc.h"
#include "monitor/receive/dsp.h"
#include "monitor/receive/feed.h"

struct holding_dac {
    struct feed feed;
    struct feed *source;
    struct fir droop;
    int held; /* samples that wait for those after them */
    bool ended;
    float *rows[TVENC_MAX_CHANNELS];
};

bool holding_dac_init(struct holding_dac *dac, struct pool *pool, struct feed *source);

#endif

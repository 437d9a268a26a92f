/* Turns DVI, as symbols or as bits with their clock, into the five wires of VGA. */
#ifndef MONITOR_RECEIVE_TMDS_DECODER_H
#define MONITOR_RECEIVE_TMDS_DECODER_H

#include "monitor/receive/dsp.h"
#include "monitor/receive/feed.h"

struct tmds_decoder {
    struct feed feed; /* R, G, B, H and V, from 0 to 700 mV */
    struct feed *source;
    float *block[4];
    int control; /* the latest, of channel 0 */
    /* While a word's bits come in. */
    unsigned words[3];
    int bit_count;
    bool clock_was_high;
};

/* A source of three channels has the symbols' numbers; one of four, bits. */
bool tmds_decoder_init(struct tmds_decoder *decoder, struct pool *pool, struct feed *source);

#endif

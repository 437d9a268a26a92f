/* What the standards' tables say that a signal should be. */
#ifndef MONITOR_RECEIVE_EXPECTATION_H
#define MONITOR_RECEIVE_EXPECTATION_H

#include "encoder/standards/rf_forms.h"
#include "encoder/standards/signals.h"
#include "filters/kernels.h"

/* It points into itself, and must not move. */
struct expectation {
    const struct standard *standard;
    struct standard custom_standard; /* made of a modeline */
    const struct kernels *kernels;   /* to decode it with */
    struct raster raster;
    tvenc_ratio pixel_clock_hz, line_rate_hz;
    bool progressive;        /* one field of an interlaced standard */
    bool pixel_exact;        /* a sample is a pixel, and no edge is shaped */
    bool is_for_holding_dac; /* the samples are corrected for its droop; the owner sets this */
    double step_mv;          /* of a DAC with fewer bits than the samples; else 0 */

    char signal_name[64];
    enum carriage_kind carriage;
    const struct colour_system *colour; /* NULL if no channel has a subcarrier */
    const struct rf_system *rf_system;  /* NULL unless the signal is rf */
    struct rf_system rf;                /* which it then points to */
    double rf_half_width_hz;

    /* Before any carriage. */
    int channel_count;
    struct expected_channel {
        const struct channel_kind *kind;
        bool subcarrier;
        struct levels levels;
    } channels[TVENC_MAX_CHANNELS];
};

/* For the signal that `info` names, at a rate that need not be its own. */
void expectation_init(struct expectation *expected, const tvenc_info *info, tvenc_ratio rate_hz);

static inline bool expects_tmds(const struct expectation *expected)
{
    return expected->carriage == CARRIED_AS_SYMBOLS || expected->carriage == CARRIED_AS_BITS;
}

static inline bool expects_secam(const struct expectation *expected)
{
    return expected->colour && expected->colour->encoding == COLOUR_SECAM;
}

#endif

/* A configuration, checked, with every default filled in. */
#ifndef ENCODER_PLAN_PLAN_H
#define ENCODER_PLAN_PLAN_H

#include "base/numbers.h"
#include "encoder/data/allocation.h"
#include "encoder/standards/rf_forms.h"
#include "encoder/standards/signals.h"
#include "encoder/standards/standards.h"
#include "filters/kernels.h"

/* Lines are rendered in steps of this many to a millivolt, which spans +-1280 mV. */
#define UNITS_PER_MV 25.6

static inline int16_t in_units(double mv)
{
    return (int16_t)round_int(clamp_double(mv * UNITS_PER_MV, -INT16_MAX, INT16_MAX));
}

struct channel {
    const struct channel_kind *kind;
    struct levels levels; /* of a logic channel, sync is when asserted and black when not */
    enum sync_role sync;  /* these two as the configuration leaves them */
    bool subcarrier;
    double low_mv, high_mv; /* what an integer spans */
    double legal_mv[2];     /* as in its kind; zeros if it is not legalised */
    double luma_bandwidth_hz, chroma_bandwidth_hz;
};

/* From black to white, in units. */
static inline double channel_swing(const struct channel *channel)
{
    return (channel->levels.white - channel->levels.black) * UNITS_PER_MV;
}

struct plan {
    tvenc_config config; /* its pointers are cleared, as they belong to the caller */
    const struct kernels *kernels;
    const struct standard *standard;
    struct standard custom_standard; /* made of the configuration's modeline */
    struct raster raster;
    const struct colour_system *colour; /* NULL if no channel has a subcarrier */
    char signal_name[64];
    const struct carriage *carriage;
    int first_carried;                      /* the first of the channels that it takes */
    struct rf_system rf;                    /* all zeros unless the signal is rf */
    double rf_band_hz[2], rf_channel_hz[2]; /* from the vision carrier, before any mirroring */
    bool is_digital;
    int channel_count;
    struct channel channels[TVENC_MAX_CHANNELS];

    /* What is written: the channels themselves, or what carries them. */
    int wire_count;
    tvenc_channel wires[TVENC_MAX_CHANNELS];
    int oversampling; /* samples written for each one composed */

    tvenc_ratio rate_hz, pixel_clock_hz, line_rate_hz, samples_per_line;
    double samples_per_clock;
    int max_line_samples;

    struct allocation allocation;
    char notice[400]; /* empty if all fits */
};

/* Adds a clause to its notice. */
void plan_notice(struct plan *plan, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The plan points into itself, and must not move. */
tvenc_status plan_make(struct plan *plan, const tvenc_config *config, tvenc_error *error);

#endif

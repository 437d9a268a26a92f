/* A sound carrier. Its modulation is slow, so that is worked out at points some samples apart,
 * and interpolated. */
#ifndef ENCODER_SOUND_CARRIER_H
#define ENCODER_SOUND_CARRIER_H

#include "encoder/carriage/tuned_carrier.h"
#include "encoder/sound/system.h"

/* Those of one line, in samples since the start of frame 0. */
struct points {
    int64_t first_sample;
    int spacing, count;
    int64_t line_start;
};

/* What its points hold. */
enum carrier_form {
    CARRIER_BY_PHASE,
    CARRIER_BY_IQ,
    CARRIER_BY_WIDE_IQ, /* for sidebands that reach 400 kHz */
};

struct sound_carrier {
    const struct plan *plan;
    int16_t amplitude;
    int spacing, tap_count; /* of the points, and of what interpolates them */

    /* By phase. The owner fills in `phases` for each line. */
    struct tuned_phase centre;
    struct phased_carrier phased;
    int16_t *phases;

    /* By I and Q. The owner fills in `points`. */
    struct tuned_carrier tuned;
    struct resampler_table table;
    int16_t *points[2], *rows[2];
};

struct carrier_request {
    int64_t hz;   /* from the vision carrier */
    double share; /* of its amplitude */
    enum carrier_form form;
};

bool sound_carrier_init(struct sound_carrier *carrier, struct pool *pool,
                        const struct sound_setting *setting, struct carrier_request request);

/* Sets each to a row with room for the points of any line. */
bool sound_carrier_rows(const struct sound_carrier *carrier, struct pool *pool,
                        int16_t **const *rows, int count);

struct points sound_carrier_points(const struct sound_carrier *carrier,
                                   const struct line_time *time);

/* Adds a line to `iq`: the first for a carrier by I and Q, the second for one by phase. */
void sound_carrier_add(const struct sound_carrier *carrier, int16_t *const iq[2],
                       const struct line_time *time);
void sound_carrier_add_phases(const struct sound_carrier *carrier, int16_t *const iq[2],
                              const struct line_time *time);

/* `times` the phase of a steady tone at each point. */
void put_tone_phases(int16_t *phases, struct points points, const struct tuned_phase *tone,
                     uint32_t times);

#endif

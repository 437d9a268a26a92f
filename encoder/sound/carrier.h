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

struct sound_carrier {
    const struct plan *plan;
    int16_t amplitude;
    int spacing;
    struct tuned_carrier tuned;
    struct resampler_table table;
    struct phased_carrier phased; /* for a narrow one */
    int16_t *points[2], *rows[2];
    int16_t *phases; /* for the owner */
};

struct carrier_request {
    int64_t hz;   /* from the vision carrier */
    double share; /* of its amplitude */
    bool is_wide; /* its sidebands reach 400 kHz */
};

bool sound_carrier_init(struct sound_carrier *carrier, struct pool *pool,
                        const struct sound_setting *setting, struct carrier_request request);

/* Sets each to a row with room for the points of any line. */
bool sound_carrier_rows(const struct sound_carrier *carrier, struct pool *pool,
                        int16_t **const *rows, int count);

struct points sound_carrier_points(const struct sound_carrier *carrier,
                                   const struct line_time *time);

/* Adds a line to `iq`: from I and Q in the carrier's points, or if it is narrow, from its phases.
 */
void sound_carrier_add(const struct sound_carrier *carrier, int16_t *const iq[2],
                       const struct line_time *time);
void sound_carrier_add_phases(const struct sound_carrier *carrier, int16_t *const iq[2],
                              const struct line_time *time);

/* `times` the phase of a steady tone at each point. */
void put_tone_phases(int16_t *phases, struct points points, const struct tuned_phase *tone,
                     uint32_t times);

#endif

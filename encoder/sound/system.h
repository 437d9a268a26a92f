/* How sound goes beside a vision carrier, on one carrier or several. Each system has a file, and a
 * row in the table of system.c. */
#ifndef ENCODER_SOUND_SYSTEM_H
#define ENCODER_SOUND_SYSTEM_H

#include "encoder/plan/timeline.h"
#include "filters/pool.h"

/* A system keeps its state in the `sound` that it opens. */
struct sound_system {
    double peak_share; /* of all its carriers together, beside the vision carrier's amplitude */
    double reach_hz;   /* above the RF system's sound carrier */

    /* `vision_peak` is that amplitude, in units. NULL when memory runs out. */
    void *(*open)(struct pool *pool, const struct plan *plan, double vision_peak);
    void (*start_frame)(void *sound, const tvenc_frame *frame);
    void (*add_line)(void *sound, int16_t *const iq[2], const struct line_time *time);
};

extern const struct sound_system fm_sound, am_sound;

/* For a plan that has its RF system. */
const struct sound_system *sound_system_of(const struct plan *plan);

#endif
